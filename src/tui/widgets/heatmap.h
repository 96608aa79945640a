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

#endif
