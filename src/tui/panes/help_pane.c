/* The help, over the panes. */
#include "app/input/help_text.h"
#include "app/state/app_data.h"
#include "core/base/number.h"
#include "tui/panes/panes.h"

enum { COLUMN_WIDTH = 84 };

static int columns_in(panel area)
{
    return MAX_OF(area.width / COLUMN_WIDTH, 1);
}

/* Two columns, the second for the keys that work everywhere. */
static void draw_keys(const app *self, panel area)
{
    help_text help;
    help_compose(&help, self, HELP_KEYS);
    const bool spaced = help.last_group <= (size_t)area.height + 1;
    panel column = panel_part(area, 0, 0, MIN_OF(area.width / 2 + 2, 46), area.height);
    int indent = 12;
    int y = 0;
    for (size_t i = 0; i < help.count; i++) {
        const help_line *const line = &help.lines[i];
        if (i == help.last_group) {
            column = panel_from(area, column.width, 0);
            indent = 6;
            y = 0;
        }
        if (line->meaning != NULL) {
            put(column, 1, y, ROLE_KEY, "%s", line->term);
            put(column, indent, y++, ROLE_TEXT, "%s", line->meaning);
        } else if (spaced || line->term[0] != '\0') {
            put(column, 0, y++, ROLE_HEADING, "%s", line->term);
        }
    }
}

static void help_draw(const app *self, panel area)
{
    if (!self->help_on_commands) {
        draw_keys(self, area);
        return;
    }
    help_text help;
    help_compose(&help, self, HELP_COMMANDS);
    const int columns = columns_in(area);
    const int width = area.width / columns;
    int indent = 0;
    for (size_t i = 0; i < help.count; i++) {
        /* Each section has its own indent for meanings. */
        if (help.lines[i].meaning == NULL) {
            indent = 0;
            for (size_t j = i + 1; j < help.count && help.lines[j].meaning != NULL; j++) {
                indent = MAX_OF(indent, text_width(area, help.lines[j].term) + 4);
            }
        }
        const int place = (int)i - (int)self->overlay_row;
        if (place < 0 || place >= columns * area.height) {
            continue;
        }
        const panel line =
            panel_part(area, place / area.height * width, place % area.height, width - 1, 1);
        if (help.lines[i].meaning == NULL) {
            put(line, 0, 0, ROLE_HEADING, "%s", help.lines[i].term);
            continue;
        }
        const int end = put(line, 2, 0, ROLE_KEY, "%s", help.lines[i].term);
        const wording meaning = wording_in(app_alphabet(self), help.lines[i].meaning);
        const int latest = line.width - text_width(line, meaning.text);
        put(line, MAX_OF(MIN_OF(indent, latest), end + 2), 0, ROLE_TEXT, "%s", meaning.text);
    }
    /* The columns before the last are in sight too. */
    const size_t before = (size_t)(columns - 1) * (size_t)area.height;
    draw_scrollbar(area, self->overlay_row, help.count - MIN_OF(before, help.count));
}

static int help_measure(const app *self, panel area, viewport *view)
{
    (void)self;
    (void)view;
    return columns_in(area) * area.height;
}

const pane_descriptor help_pane = {
    .controls = &help_controls,
    .draw = help_draw,
    .measure = help_measure,
};
