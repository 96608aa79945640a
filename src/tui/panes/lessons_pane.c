/* The list of lessons, over the panes. */
#include "app/script/lesson.h"
#include "tui/panes/panes.h"

static void lessons_draw(const app *self, panel area)
{
    const size_t count = lesson_built_in_count();
    flow text = {panel_from(area, 0, 1), .x = 0};
    flow_put(&text, ROLE_TEXT,
             "A lesson drives the real panes, a step at a time. All keys keep "
             "working, and the next step finds its own way back. Finished lessons are ticked.");
    const panel rows = panel_part(area, 0, flow_break(&text) + 2, 73, area.height);
    const panel list = panel_part(rows, 0, 0, rows.width - 1, rows.height);
    /* A blank line stands before the lesson that was left. */
    const size_t lines = count + (self->lesson.source != NULL ? 2 : 0);
    const size_t first =
        scroll_list(rows, self->overlay_row + (self->overlay_row == count), lines).first;
    for (size_t i = 0; i < count + (self->lesson.source != NULL); i++) {
        const int y = (int)i + (i == count) - (int)first;
        if (i < count) {
            put(list, 2, y, ROLE_TEXT, "  %-12s %s", built_in_lessons[i].about.name,
                lesson_title_of(built_in_lessons[i].text).text);
            if ((self->finished_lessons & BIT(i)) != 0) {
                put(list, 2, y, ROLE_GOOD, "✓");
            }
            panel_link(panel_part(list, 0, y, list.width, 1), "lesson %s",
                       built_in_lessons[i].about.name);
        } else {
            put(list, 2, y, ROLE_TEXT, "Back to step %zu of “%s”", self->lesson.step,
                lesson_title_of(self->lesson.text).text);
            panel_link(panel_part(list, 0, y, list.width, 1), "lesson-step %zu", self->lesson.step);
        }
        if (i == self->overlay_row) {
            mark_row(list, y, true);
        }
    }
}

const pane_descriptor lessons_pane = {
    .controls = &lessons_controls,
    .draw = lessons_draw,
};
