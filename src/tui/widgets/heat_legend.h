/* What stands beside a heatmap. Each continues `text`. */
#ifndef TUI_WIDGETS_HEAT_LEGEND_H
#define TUI_WIDGETS_HEAT_LEGEND_H

#include "tui/widgets/heatmap.h"

/* The whole matrix in small, with the part that is shown. A click on it goes there. */
void heat_draw_overview(flow *text, const heat_layout *layout);

/* What a tile stands for, the marks, and the scale. */
void heat_draw_legend(flow *text, const heatmap *map);

#endif
