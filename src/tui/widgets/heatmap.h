/* The tiles of a heatmap, and their legend. */
#ifndef TUI_WIDGETS_HEATMAP_H
#define TUI_WIDGETS_HEATMAP_H

#include "app/views/heat_layout.h"
#include "tui/widgets/canvas.h"

/* The characters that the tiles take. */
int heatmap_width(const heat_layout *layout);
int heatmap_height(const heat_layout *layout);

void heatmap_draw(panel grid, const heat_layout *layout, const heat_result *heat);

/* Continues `text` with the ramp, and with what a tile stands for. */
void heatmap_legend(flow *text, const heat_layout *layout, const heat_result *heat);

#endif
