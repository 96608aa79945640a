#include "tui/widgets/heat_legend.h"

#include "app/state/settings.h"
#include "core/base/number.h"

#include <string.h>

enum { MOST_LEVELS = 9, LEVELS_OF_GLYPHS = 5, NOTE_WIDTH = 8 };

/* Whether part `index` of `parts` equal ones holds any of `count` entries from `first` on. */
static bool overlaps(size_t size, int index, int parts, size_t first, size_t count)
{
    return first * (size_t)parts < (size_t)(index + 1) * size &&
           (first + count) * (size_t)parts > (size_t)index * size;
}

void heat_draw_overview(flow *text, const heat_layout *layout)
{
    const fcidc_window *const window = &layout->window;
    const size_t size = fcidc_matrix_size(layout->matrix);
    const int height = text->area.height >= 32 ? 8 : text->area.height >= 16 ? 4 : 2;
    const int width = 2 * height;
    const char *const note =
        height > 2 ? "The part in view; 0 shows all." : "In view; 0 shows all.";
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            const bool shown =
                overlaps(size, y, height, window->row, window->down * window->side) &&
                overlaps(size, x, width, window->column, window->across * window->side);
            const panel place = panel_part(text->area, x, text->y + y, 1, 1);
            panel_fill(place, shown ? ROLE_KEY : ROLE_MUTED, shown ? U'█' : U'░');
            panel_link(place, "cell %zu %zu", size * (size_t)(2 * y + 1) / (size_t)(2 * height) + 1,
                       size * (size_t)(2 * x + 1) / (size_t)(2 * width) + 1);
        }
    }
    if (width + 1 + NOTE_WIDTH > text->area.width) {
        text->y += height;
        flow_put(text, ROLE_MUTED, "%s", note);
        flow_break(text);
        return;
    }
    flow beside = {.area = panel_part(text->area, width + 1, text->y, text->area.width, height)};
    flow_put(&beside, ROLE_MUTED, "%s", note);
    text->y += height;
}

static void legend_row(flow *text, const heatmap *map, heat_tile tile, const char *meaning)
{
    for (int x = 0; x < 2; x++) {
        put_cell(text->area, x, text->y, heatmap_swatch(text->area, map, tile));
    }
    put(text->area, 3, text->y++, ROLE_TEXT, "%s", meaning);
}

static void legend_tiles(flow *text, const heat_layout *layout, const heat_result *heat)
{
    const size_t side = layout->window.side;
    flow_put(text, ROLE_TEXT, "A tile is the %s of %zu×%zu entries%s",
             aggregate_choice(heat->aggregate)->summary, side, side,
             heat->differing ? " whose f differs" : "");
    if (heat->exact_rows == layout->window.down) {
        flow_put(text, ROLE_TEXT, ", exact.");
    } else if (heat->exact_rows > 0) {
        flow_put(text, ROLE_WARNING, "; %zu%% exact, the rest sampled.",
                 100 * heat->exact_rows / layout->window.down);
    } else {
        flow_put(text, ROLE_WARNING, ", sampled (%u each).", heat->samples);
    }
    flow_break(text);
}

static void legend_marks(flow *text, const heatmap *map)
{
    const heat_result *const heat = map->heat;
    if (heat->has_violation) {
        const bool many = map->layout->window.side > 1;
        legend_row(text, map, (heat_tile){.violation = true},
                   !heat->losses ? "too close"
                   : many        ? "some fatal (w)"
                                 : "fatal (w)");
    }
    if (heat->has_exempt) {
        legend_row(text, map, (heat_tile){.exempt = true},
                   heat->losses ? "same f: no harm" : "same f: exempt");
    }
    if (heat->has_trial) {
        put(text->area, 0, text->y++, ROLE_TEXT, "?  on trial");
    }
    if (heat->has_empty) {
        put(text->area, 0, text->y++, ROLE_TEXT,
            map->layout->numbers ? ".  no word yet" : "blank: no word yet");
    }
}

static const char *quantity_of(const fcidc_matrix *matrix)
{
    static const char *const names[] = {
        [FCIDC_MATRIX_DISTANCE] = "distance", [FCIDC_MATRIX_TYPE1] = "needs",
        [FCIDC_MATRIX_TYPE2] = "needs",       [FCIDC_MATRIX_ENCODED] = "distance",
        [FCIDC_MATRIX_LOSS] = "loss",         [FCIDC_MATRIX_SLACK] = "slack"};
    const fcidc_matrix_spec *const spec = fcidc_matrix_spec_of(matrix);
    return spec != NULL ? names[spec->kind] : "needs";
}

/* An end of a locked scale also stands for the entries past it. */
static void legend_level(flow *text, const heatmap *map, int hundredths, int decimals)
{
    const heat_result *const heat = map->heat;
    const bool above = heat->has_levels && hundredths == map->high && heat->high > map->high;
    const bool below = heat->has_levels && hundredths == map->low && heat->low < map->low;
    char level[32];
    snprintf(level, sizeof level, "%s %.*f", quantity_of(map->layout->matrix), decimals,
             hundredths / 100.0);
    const char *const shown = above || below ? strchr(level, ' ') + 1 : level;
    legend_row(text, map, (heat_tile){.hundredths = (int16_t)hundredths}, shown);
    if (above || below) {
        put(text->area, 4 + text_width(text->area, shown), text->y - 1, ROLE_WARNING, "%s to %.*f",
            above ? "▴" : "▾", decimals, (above ? heat->high : heat->low) / 100.0);
    }
}

static void legend_scale(flow *text, const heatmap *map)
{
    const heat_layout *const layout = map->layout;
    const bool coloured = text->area.surface->picture.traits.heat_colours;
    const bool means = layout->window.side > 1 && map->heat->aggregate == AGGREGATE_MEAN;
    if (map->locked) {
        put(text->area, 0, text->y++, ROLE_WARNING, "Scale locked (s)");
    } else if (!map->heat->has_levels ||
               (!coloured && layout->numbers && layout->down.extent == (int)layout->down.count)) {
        return;
    }
    /* Entries are even, so a scale of them has a level every 200 hundredths. */
    const int unit = means ? 1 : map->low % 200 == 0 && map->high % 200 == 0 ? 200 : 100;
    const int span = (map->high - map->low) / unit;
    const int most = means || !coloured ? LEVELS_OF_GLYPHS : MOST_LEVELS;
    const int levels = MIN_OF(span + 1, MAX_OF(MIN_OF(text->area.height - text->y, most), 2));
    for (int i = levels; i-- > 0;) {
        legend_level(text, map, map->low + (levels > 1 ? span * i / (levels - 1) * unit : 0),
                     means ? 2 : 0);
    }
    if (!map->locked) {
        put(text->area, 0, text->y++, ROLE_MUTED, "s locks the scale");
    }
}

void heat_draw_legend(flow *text, const heatmap *map)
{
    if (map->layout->window.side > 1) {
        legend_tiles(text, map->layout, map->heat);
    }
    legend_marks(text, map);
    legend_scale(text, map);
}
