#include "tui/widgets/scrollbar.h"

#include "core/base/number.h"

enum { LEAST_TRACKED = 11 }; /* a shorter bar would tell little, and keeps only its arrows */

static void put_glyph(panel bar, int y, uint32_t glyph, role style)
{
    put_cell(bar, 0, y, (screen_cell){.glyph = glyph, .role = (uint8_t)style});
}

void draw_scrollbar(panel rows, uint64_t first, uint64_t count)
{
    const panel bar = panel_from(rows, rows.width - 1, 0);
    const uint64_t shown = MIN_OF((uint64_t)bar.height, count - MIN_OF(first, count));
    const bool above = first > 0;
    const bool below = first + shown < count;
    if (bar.height == 0 || shown >= count) {
        return;
    }
    const int track = bar.height - above - below;
    const int length = MAX_OF((int)(track * (double)shown / (double)count), 1);
    const int start = (int)((track - length) * ((double)first / (double)(count - shown)) + 0.5);
    for (int y = 0; bar.height >= LEAST_TRACKED && y < track; y++) {
        const bool thumb = y >= start && y < start + length;
        put_glyph(bar, above + y, thumb ? U'▓' : U'░', thumb ? ROLE_MUTED : ROLE_BORDER);
    }
    if (above) {
        put_glyph(bar, 0, U'▴', ROLE_KEY);
    }
    if (below) {
        put_glyph(bar, bar.height - 1, U'▾', ROLE_KEY);
    }
}
