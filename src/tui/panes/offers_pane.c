/* The teacher's list of the students' offers, over the panes. */
#include "tui/panes/panes.h"

static void offers_draw(const app *self, panel area)
{
    const offer_summary *const list = self->class.offers.data;
    flow text = {panel_from(area, 0, 1), .x = 0};
    flow_put(&text, ROLE_HEADING, "Work that students have offered. ");
    flow_put(&text, ROLE_TEXT, "Only you see this list, and the offer that you open.");
    const panel rows = panel_from(area, 0, flow_break(&text) + 2);
    const list_page page =
        scroll_list(rows, self->overlay_row, self->class.offers.size / sizeof *list);
    for (size_t i = page.first; i < page.end; i++) {
        const panel line = panel_part(rows, 0, (int)(i - page.first), rows.width - 2, 1);
        const int x = put(line, 2, 0, ROLE_MUTED, "%3zu  ", list[i].number);
        put(line, x, 0, ROLE_TEXT, "%s", list[i].text);
        panel_link(line, "offers %zu", list[i].number);
        if (i == self->overlay_row) {
            mark_row(line, 0, true);
        }
    }
}

const pane_descriptor offers_pane = {
    .controls = &offers_controls,
    .draw = offers_draw,
};
