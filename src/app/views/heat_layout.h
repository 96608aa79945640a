/* Which part of the matrix the heatmap shows, and how large. */
#ifndef APP_VIEWS_HEAT_LAYOUT_H
#define APP_VIEWS_HEAT_LAYOUT_H

#include "app/state/app.h"

typedef struct {
    const fcidc_matrix *matrix;
    unsigned zoom, widest_zoom; /* the second shows the whole matrix */
    int width, height;          /* of a tile in characters; height 0 is a half block */
    bool numbers;
    fcidc_window window;
    fcidc_matrix_place cursor;
} heat_layout;

/* False while there is no matrix. */
bool heat_layout_of(const app *self, heat_layout *layout);

/* Moves the selection to an entry. */
void heat_select(app *self, const fcidc_matrix *matrix, fcidc_matrix_place place);

#endif
