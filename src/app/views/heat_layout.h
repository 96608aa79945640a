/* Which part of the matrix the heatmap shows, and how large. */
#ifndef APP_VIEWS_HEAT_LAYOUT_H
#define APP_VIEWS_HEAT_LAYOUT_H

#include "app/state/app_data.h"

/* The places that a tile takes along an axis: columns, rows or half rows. */
typedef struct {
    int start, end;
    bool begins_class; /* its first message has another value than that of the tile before */
} heat_span;

typedef struct {
    size_t count, cursor; /* tiles */
    int extent;
    bool has_rules; /* a place is left free before each tile that begins a class */
    heat_span tiles[HEAT_MAX_SIDE];
} heat_axis;

typedef struct {
    const fcidc_matrix *matrix;
    const fcidc_function *grouping; /* by whose classes the rows are grouped, or NULL */
    unsigned zoom, widest_zoom;     /* the second shows the whole matrix, and fills the room */
    bool numbers;
    bool halves;    /* `down` counts half rows */
    int label_rows; /* above the tiles */
    int fold;       /* characters of a column's word in each of those; 0 if they are not folded */
    fcidc_window window;
    fcidc_matrix_place cursor;
    heat_axis across, down;
} heat_layout;

/* False while there is no matrix. */
bool heat_layout_of(const app *self, heat_layout *layout);

/* The value of a row that is a message of a function. */
uint32_t heat_value_at(const heat_layout *layout, size_t row);

/* Moves the selection to an entry. */
void heat_select(app *self, const fcidc_matrix *matrix, fcidc_matrix_place place);

#endif
