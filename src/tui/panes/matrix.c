/* Matrix: the heatmap with its axes, the list of kinds, and the legend. */
#include "core/base/number.h"
#include "tui/panes/matrix_entry.h"
#include "tui/panes/panes.h"
#include "tui/widgets/heat_labels.h"
#include "tui/widgets/heat_legend.h"

enum { SIDE_GAP = 3, SIDE_WIDTH = 18, WIDEST_SIDE = 26, FORMULA_ROWS = 2 };
enum { KIND_ROWS = 3, KIND_WIDTH = 10 };

/* Between the sentence and the formula. */
static panel body_of(panel area)
{
    return panel_part(area, 0, 1, area.width, area.height - 1 - FORMULA_ROWS);
}

static int matrix_measure(const app *self, panel area, viewport *view)
{
    const heat_margin margin = heat_margin_of(area, current_matrix(self));
    view->heat_width = MAX_OF(area.width - margin.width - SIDE_GAP - SIDE_WIDTH, 0);
    view->heat_height = MAX_OF(body_of(area).height - 1, 0);
    view->half_blocks =
        area.surface->picture.traits.unicode && area.surface->picture.traits.heat_colours;
    return view->heat_height;
}

/* The kinds that need a code make the second column. */
static void draw_kinds(const app *self, panel area)
{
    for (int i = 0; fcidc_matrix_kind_choice((size_t)i) != NULL; i++) {
        const char *const name = fcidc_matrix_kind_choice((size_t)i)->name;
        const bool present = i == (int)self->state.matrix.kind;
        const panel place =
            panel_part(area, i / KIND_ROWS * KIND_WIDTH, i % KIND_ROWS, KIND_WIDTH, 1);
        put(place, 0, 0, present ? ROLE_MARKED : ROLE_MUTED, "%s%s", present ? "•" : " ", name);
        panel_link(place, "set kind %s", name);
    }
}

static void describe_rows(flow *text, const fcidc_matrix *matrix)
{
    const fcidc_matrix_spec *const spec = fcidc_matrix_spec_of(matrix);
    const size_t size = fcidc_matrix_size(matrix);
    const char *rows = "";
    const char *order = "";
    if (spec != NULL && spec->function == NULL) {
        rows = "words";
    } else if (spec != NULL) {
        rows = fcidc_matrix_over_choice(spec->over)->name;
        if (spec->over == FCIDC_OVER_MESSAGES) {
            order = spec->order == FCIDC_ORDER_BY_VALUE ? ", by value" : ", in counting order";
        }
    }
    flow_put(text, ROLE_TEXT, "%zu×%zu %s%s", size, size, rows, order);
    flow_break(text);
}

/* Where it is short, the description of the rows gives way to the legend. */
static void draw_side(const app *self, panel side, const heat_layout *layout)
{
    const heat_result *const heat = job_result(self, JOB_HEAT);
    const bool zoomed = layout->zoom < layout->widest_zoom;
    const int gap = side.height >= 21;
    flow text = {.area = side};
    if (self->state.construction != USER_MATRIX) {
        draw_kinds(self, side);
        text.y = KIND_ROWS + (side.height >= 16);
    }
    if (side.height >= 16 || (!zoomed && layout->window.side == 1)) {
        describe_rows(&text, layout->matrix);
        text.y += gap;
    }
    if (zoomed) {
        heat_draw_overview(&text, layout);
        text.y += gap;
    }
    if (heat != NULL) {
        const heatmap map = heatmap_of(layout, heat, self->state.matrix.scale);
        heat_draw_legend(&text, &map);
    }
}

static void matrix_draw(const app *self, panel area)
{
    const fcidc_choice *const kind = fcidc_matrix_kind_choice(self->state.matrix.kind);
    if (self->state.construction == USER_MATRIX) {
        put(area, 0, 0, ROLE_TEXT, "Your matrix: the distance that each pair of words must keep.");
    } else {
        put(area, put(area, 0, 0, ROLE_HEADING, "%s: ", kind->name), 0, ROLE_TEXT, "%s",
            kind->summary);
    }
    const panel body = body_of(area);
    heat_layout layout;
    if (!heat_layout_of(self, &layout)) {
        const int side = MAX_OF(body.width - SIDE_WIDTH, 0);
        draw_job(panel_part(body, 0, 1, side - 1, body.height), self, JOB_MATRIX);
        draw_kinds(self, panel_from(body, side, 0));
        return;
    }
    if (lesson_is_asking(&self->lesson)) {
        put(area, 0, 2, ROLE_MUTED, "The matrix waits for your answer.");
        return;
    }
    const heat_margin margin = heat_margin_of(area, layout.matrix);
    const panel grid =
        panel_part(body, margin.width, layout.label_rows, layout.across.extent, body.height);
    const heat_result *const heat = job_result(self, JOB_HEAT);
    if (heat != NULL) {
        const heatmap map = heatmap_of(&layout, heat, self->state.matrix.scale);
        heatmap_draw(grid, &map);
    } else {
        draw_job(grid, self, JOB_HEAT);
    }
    heat_draw_labels(body, &margin, &layout);
    draw_side(self,
              panel_part(body, margin.width + grid.width + SIDE_GAP, 0, WIDEST_SIDE, body.height),
              &layout);
    draw_matrix_entry(self, panel_from(area, 0, area.height - FORMULA_ROWS), &layout);
}

const pane_descriptor matrix_pane = {
    .controls = &matrix_controls,
    .jobs = BIT(JOB_HEAT) | BIT(JOB_MATRIX) | BIT(JOB_CELL),
    .draw = matrix_draw,
    .measure = matrix_measure,
};
