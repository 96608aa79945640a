/* A matrix as a heatmap: its tiles, the labels along its axes, and its legend. A tile stands for
 * one entry, or for a square of entries when the view is zoomed out. */
#ifndef TUI_WIDGETS_HEATMAP_H
#define TUI_WIDGETS_HEATMAP_H

#include "app/views/heat_layout.h"
#include "tui/widgets/canvas.h"

typedef struct {
    const heat_layout *layout;
    const heat_result *heat;
    bool locked;
    int low, high; /* the ends of the colour scale, in hundredths */
} heatmap;

heatmap heatmap_of(const heat_layout *layout, const heat_result *heat, heat_scale scale);

void heatmap_draw(panel grid, const heatmap *map);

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

/* The whole matrix in small, with the part that is shown. A click on it goes there. Like the
 * legend, it is drawn below what `text` holds. */
void heat_draw_overview(flow *text, const heat_layout *layout);

/* What a tile stands for, the marks, and the scale. */
void heat_draw_legend(flow *text, const heatmap *map);

#endif
