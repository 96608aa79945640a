/* The help, over the panes. */
#include "app/input/help.h"
#include "core/base/number.h"
#include "tui/panes/panes.h"

static void help_draw(const app *self, panel area)
{
    help_text help;
    help_compose(&help, self, HELP_FOR_SCREEN);
    int column = 0;
    for (size_t i = 0; i < help.count; i++) {
        /* Each section has its own column for meanings. */
        if (help.lines[i].meaning == NULL) {
            column = 0;
            for (size_t j = i + 1; j < help.count && help.lines[j].meaning != NULL; j++) {
                column = MAX_OF(column, text_width(area, help.lines[j].term) + 4);
            }
        }
        const int y = (int)i - (int)self->overlay_row;
        if (help.lines[i].meaning == NULL) {
            put(area, 0, y, ROLE_HEADING, "%s", help.lines[i].term);
        } else {
            put(area, 2, y, ROLE_KEY, "%s", help.lines[i].term);
            put(area, column, y, ROLE_TEXT, "%s", help.lines[i].meaning);
        }
    }
    if (self->overlay_row + (size_t)area.height < help.count) {
        put_right(area, area.width, area.height - 1, ROLE_MUTED, " ▾ more");
    }
}

static int help_measure(const app *self, panel area, viewport *view)
{
    (void)self;
    (void)view;
    return area.height;
}

const pane_descriptor help_pane = {
    .controls = &help_controls,
    .draw = help_draw,
    .measure = help_measure,
};
