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

typedef struct {
    panel area;
    const plot_result *points;
    int highest; /* the bits at the top */
    int pitch;   /* columns from one point to the next */
} chart;

static int highest_of(const plot_result *points)
{
    int highest = 1;
    for (unsigned i = 0; i < SERIES_COUNT * points->count; i++) {
        highest = MAX_OF(highest, points->bits[i % SERIES_COUNT][i / SERIES_COUNT]);
    }
    return highest;
}

static int row_of(const chart *plot, int bits)
{
    const int rows = MAX_OF(plot->area.height - 1, 0);
    return rows - (bits * rows + plot->highest / 2) / plot->highest;
}

/* The last column of a point's numbers. */
static int column_of(const chart *plot, unsigned i)
{
    return LEFT + ((int)i + 1) * plot->pitch - 1;
}

/* A point steps aside for those of earlier series that stand at its height. */
static int crowding(const chart *plot, int line, unsigned i)
{
    int earlier = 0;
    for (int other = 0; other < line; other++) {
        const int bits = plot->points->bits[other][i];
        earlier +=
            bits != NO_POINT && row_of(plot, bits) == row_of(plot, plot->points->bits[line][i]);
    }
    return MIN_OF(earlier, plot->pitch - 1);
}

static void draw_axes(const chart *plot, const char *units)
{
    const int rows = MAX_OF(plot->area.height - 1, 1);
    const int step = (plot->highest + rows - 1) / rows;
    panel_fill(panel_part(plot->area, LEFT - 1, 0, 1, plot->area.height), ROLE_BORDER, U'│');
    for (int bits = 0; bits <= plot->highest; bits += step) {
        put_right(plot->area, LEFT - 2, row_of(plot, bits), ROLE_MUTED, "%d", bits);
        put(plot->area, LEFT - 1, row_of(plot, bits), ROLE_BORDER, "┤");
    }
    put(plot->area, 0, 0, ROLE_MUTED, "%s", units);
}

/* Dots lead the eye from point to point where these are far apart. */
static void join_points(const chart *plot, int line, role style)
{
    const int *const bits = plot->points->bits[line];
    for (unsigned i = 1; plot->pitch >= 5 && i < plot->points->count; i++) {
        if (bits[i - 1] == NO_POINT || bits[i] == NO_POINT) {
            continue;
        }
        const int from = row_of(plot, bits[i - 1]);
        const int to = row_of(plot, bits[i]);
        for (int x = 1; x < plot->pitch; x++) {
            const int y = (from * (plot->pitch - x) + to * x + plot->pitch / 2) / plot->pitch;
            put_cell(plot->area, column_of(plot, i - 1) + x, y,
                     (screen_cell){'.', .role = (uint8_t)style});
        }
    }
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

static screen_cell marker_of(int line, size_t row)
{
    return line == SERIES_CHOSEN && !is_sound(row) ? (screen_cell){U'✗', .role = ROLE_BAD}
                                                   : lines[line].marker;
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
    const chart plot = {panel_part(area, 0, 1 + (area.height > 24), area.width,
                                   area.height - 3 - (area.height > 24) - SERIES_COUNT),
                        points, highest_of(points),
                        MAX_OF((area.width - LEFT) / (int)points->total, 3)};
    const panel numbers = panel_from(area, 0, area.height - 2 - SERIES_COUNT);
    draw_axes(&plot, app_alphabet(self)->units);
    for (int line = 0; line < SERIES_COUNT; line++) {
        join_points(&plot, line, (role)marker_of(line, row).role);
    }
    put(numbers, 2, 0, ROLE_HEADING, "%s", by_k ? "k" : "t");
    for (int line = 0; line < SERIES_COUNT; line++) {
        const screen_cell marker = marker_of(line, row);
        put_cell(numbers, 0, 1 + line, marker);
        put(numbers, 2, 1 + line, (role)marker.role, "%s",
            line == SERIES_CHOSEN ? chosen_name(row) : lines[line].name);
        for (unsigned i = 0; i < points->count; i++) {
            const int bits = points->bits[line][i];
            const int end = column_of(&plot, i) + 1;
            put_right(numbers, end, 0,
                      points->at[i] == (by_k ? self->state.k : self->state.t) ? ROLE_MARKED
                                                                              : ROLE_HEADING,
                      "%u", points->at[i]);
            put_right(numbers, end, 1 + line, (role)marker.role, bits == NO_POINT ? "-" : "%d",
                      bits);
            if (bits != NO_POINT) {
                put_cell(plot.area, end - 1 - crowding(&plot, line, i), row_of(&plot, bits),
                         marker);
            }
        }
    }
    put(numbers, 0, 1 + SERIES_COUNT, ROLE_MUTED,
        "Up and down choose the row. A dash: it does not apply, or takes too long.");
}
