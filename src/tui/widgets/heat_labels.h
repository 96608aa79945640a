/* The labels along the axes of a heatmap. */
#ifndef TUI_WIDGETS_HEAT_LABELS_H
#define TUI_WIDGETS_HEAT_LABELS_H

#include "tui/widgets/heatmap.h"

/* The columns to the left of the tiles. */
typedef struct {
    int label_width;
    int value_width; /* of the column that gives f beside each message; 0 if there is none */
    int width;
} heat_margin;

/* `matrix` may be NULL. */
heat_margin heat_margin_of(panel area, const fcidc_matrix *matrix);

/* In `area` the tiles begin after the margin, and below the layout's rows of labels. */
void heat_draw_labels(panel area, const heat_margin *margin, const heat_layout *layout);

#endif
