/* The tiles of a heatmap. */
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

/* The rows that the tiles take, and the row that names one of them. */
int heatmap_height(const heat_layout *layout);
int heatmap_row_of(const heat_layout *layout, size_t tile);
/* The column in the middle of a tile. */
int heatmap_column_of(const heat_layout *layout, size_t tile);

/* A patch of the tile's colour, or else the character that stands for it. */
screen_cell heatmap_swatch(panel area, const heatmap *map, heat_tile tile);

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

/* The whole matrix in small, with the part that is shown. A click on it goes there. */
void heat_draw_overview(flow *text, const heat_layout *layout);

/* What a tile stands for, the marks, and the scale. */
void heat_draw_legend(flow *text, const heatmap *map);

#endif
