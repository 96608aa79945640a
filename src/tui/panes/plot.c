#include "tui/panes/plot.h"

#include "app/views/bounds_list.h"
#include "core/base/number.h"

enum { LEFT = 17 };

static const struct {
    const char *name;
    screen_cell marker;
} lines[SERIES_COUNT] = {
    [SERIES_UPPER] = {"upper bound", {U'▼', .role = ROLE_REDUNDANCY}},
    [SERIES_LOWER] = {"lower bound", {U'▲', .role = ROLE_MESSAGE}},
    [SERIES_IDENTITY] = {"identity ≥", {'i', .role = ROLE_MUTED}},
    [SERIES_CHOSEN] = {NULL, {U'●', .role = ROLE_GOOD}},
};

/* One of the two is 1. */
typedef struct {
    int bits_a_row, rows_a_bit;
} plot_scale;

static plot_scale scale_for(const plot_result *points, int height)
{
    int highest = 1;
    for (unsigned i = 0; i < SERIES_COUNT * points->count; i++) {
        highest = MAX_OF(highest, points->bits[i % SERIES_COUNT][i / SERIES_COUNT]);
    }
    const int rows = MAX_OF(height - 1, 1);
    return (plot_scale){(highest - 1) / rows + 1, MAX_OF(rows / highest, 1)};
}

static int row_of(panel plot, plot_scale scale, int bits)
{
    return plot.height - 1 - (bits + scale.bits_a_row / 2) / scale.bits_a_row * scale.rows_a_bit;
}

/* A point steps aside for those of earlier series that stand at its height. */
static int crowding(panel plot, plot_scale scale, const plot_result *points, int line, unsigned i)
{
    int earlier = 0;
    for (int other = 0; other < line; other++) {
        earlier +=
            points->bits[other][i] != NO_POINT && row_of(plot, scale, points->bits[other][i]) ==
                                                      row_of(plot, scale, points->bits[line][i]);
    }
    return MIN_OF(earlier, 2);
}

static void draw_axes(panel plot, plot_scale scale)
{
    panel_fill(panel_part(plot, LEFT - 1, 0, 1, plot.height), ROLE_BORDER, U'│');
    for (int bits = 0; row_of(plot, scale, bits) >= 0; bits += scale.bits_a_row) {
        put_right(plot, LEFT - 2, row_of(plot, scale, bits), ROLE_MUTED, "%d", bits);
    }
    put(plot, 0, 0, ROLE_MUTED, "bits");
}

static const char *chosen_name(size_t row)
{
    if (row == ROW_SEARCH) {
        return "optimum";
    }
    return row >= ROW_FIRST_CONSTRUCTION
               ? fcidc_construction_choice(row - ROW_FIRST_CONSTRUCTION)->name
               : fcidc_bound_info_of(row - ROW_FIRST_BOUND)->statement;
}

static bool is_sound(size_t row)
{
    return row == ROW_SEARCH || row >= ROW_FIRST_CONSTRUCTION ||
           fcidc_bound_info_of(row - ROW_FIRST_BOUND)->standing == FCIDC_SOUND;
}

void plot_draw(const app *self, panel area)
{
    const plot_result *const points = job_result(self, JOB_PLOT);
    const bool by_k = self->state.bounds.view == BOUNDS_BY_K;
    const size_t row = self->state.bounds.row;
    put(area, 0, 0, ROLE_TEXT,
        "The best quick bounds as %s grows, at %s = %u, and the chosen row%s.", by_k ? "k" : "t",
        by_k ? "t" : "k", by_k ? self->state.t : self->state.k,
        is_sound(row) ? "" : " (not sound)");
    if (points == NULL) {
        draw_job(panel_from(area, 0, 2), self, JOB_PLOT);
        return;
    }
    const panel plot = panel_part(area, 0, 1, area.width, area.height - 3 - SERIES_COUNT);
    const panel numbers = panel_from(area, 0, 1 + plot.height);
    const int pitch =
        MIN_OF(MAX_OF((area.width - LEFT) / (by_k ? FCIDC_MAX_K : FCIDC_MAX_T), 3), 7);
    const plot_scale scale = scale_for(points, plot.height);
    draw_axes(plot, scale);
    put(numbers, 2, 0, ROLE_HEADING, "%s", by_k ? "k" : "t");
    for (int line = 0; line < SERIES_COUNT; line++) {
        screen_cell marker = lines[line].marker;
        if (line == SERIES_CHOSEN && !is_sound(row)) {
            marker = (screen_cell){U'✗', .role = ROLE_BAD};
        }
        put_cell(numbers, 0, 1 + line, marker);
        put(numbers, 2, 1 + line, (role)marker.role, "%s",
            line == SERIES_CHOSEN ? chosen_name(row) : lines[line].name);
        for (unsigned i = 0; i < points->count; i++) {
            const int bits = points->bits[line][i];
            const int end = LEFT + ((int)i + 1) * pitch;
            put_right(numbers, end, 0,
                      i + 1 == (by_k ? self->state.k : self->state.t) ? ROLE_MARKED : ROLE_HEADING,
                      "%u", i + 1);
            put_right(numbers, end, 1 + line, (role)marker.role, bits == NO_POINT ? "-" : "%d",
                      bits);
            if (bits != NO_POINT) {
                put_cell(plot, end - 1 - crowding(plot, scale, points, line, i),
                         row_of(plot, scale, bits), marker);
            }
        }
    }
    put(numbers, 0, 1 + SERIES_COUNT, ROLE_MUTED,
        "Up and down choose the row. A dash: it does not apply, or takes too long.");
}
