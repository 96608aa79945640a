/* The list of visits that were cut off, over the panes. */
#include "core/base/number.h"
#include "tui/panes/panes.h"

#include <time.h>

static void draw_visit(panel line, const recovered_visit *visit, int problem_width)
{
    char when[32] = "";
    struct tm local;
    if (localtime_r(&visit->when, &local) != NULL) {
        strftime(when, sizeof when, "%Y-%m-%d %H:%M", &local);
    }
    const int x = put(line, 2, 0, ROLE_MUTED, "%s  ", when);
    put(panel_part(line, x, 0, problem_width, 1), 0, 0, ROLE_TEXT, "%s", visit->problem);
    put(line, x + problem_width + 2, 0, ROLE_TEXT, "%s", visit->holds);
}

static void recovered_draw(const app *self, panel area)
{
    const recovered_list *const list = &self->recovered;
    flow text = {panel_from(area, 0, 1), .x = 0};
    flow_put(&text, ROLE_HEADING, "%s ",
             list->count == 1 ? "An earlier visit was cut off. Resume it?"
                              : "Earlier visits were cut off. Resume one?");
    flow_put(&text, ROLE_TEXT, "What you leave stays here, and :visits brings this list back.");
    const panel rows = panel_from(area, 0, flow_break(&text) + 2);
    int problem_width = 0;
    for (size_t i = 0; i < list->count; i++) {
        problem_width = MAX_OF(problem_width, text_width(area, list->visits[i].problem));
    }
    const list_page page = scroll_list(rows, self->overlay_row, list->count);
    for (size_t i = page.first; i < page.end; i++) {
        const panel line = panel_part(rows, 0, (int)(i - page.first), rows.width - 2, 1);
        draw_visit(line, &list->visits[i], MIN_OF(problem_width, rows.width / 3));
        panel_link(line, "resume %zu", i + 1);
        if (i == self->overlay_row) {
            mark_row(line, 0, true);
        }
    }
}

const pane_descriptor recovered_pane = {
    .controls = &recovered_controls,
    .draw = recovered_draw,
};
