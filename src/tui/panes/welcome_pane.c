/* The first screen: what fcidc is about, and three ways in. */
#include "app/views/pane_lists.h"
#include "core/base/number.h"
#include "tui/panes/panes.h"

enum { TEXT_WIDTH = 70, TITLE_WIDTH = 17 };

/* A message, and what is left of it when its only 1 is deleted. */
static void flow_example(flow *text)
{
    const fcidc_word sent = {.bits = 2, .length = 4};
    const fcidc_word received = {.bits = 0, .length = 3};
    flow_line(text, ROLE_MUTED,
              "Say that f counts the runs of equal bits. Then f(%s) = %u. Delete the 1, and the "
              "receiver finds f(%s) = %u.",
              fcidc_word_format_in(&fcidc_binary, sent).text,
              fcidc_word_runs_in(&fcidc_binary, sent),
              fcidc_word_format_in(&fcidc_binary, received).text,
              fcidc_word_runs_in(&fcidc_binary, received));
}

/* Returns the rows that it takes. Without `roomy`, it keeps to what a small screen holds. */
static int draw_text(const app *self, panel area, bool roomy)
{
    static const char *const titles[WAY_COUNT] = {"Learn", "Build a code", "See the loss"};
    flow text = {.area = area};
    flow_line(&text, ROLE_HEADING, "Function-correcting codes");
    if (roomy) {
        text.y++;
        flow_line(&text, ROLE_TEXT,
                  "On its way, a message may lose or gain a few bits. Often the receiver needs "
                  "only one fact about it, the value of a function f. A code adds bits to the "
                  "message, as few as it can, so that f survives.");
        text.y++;
        flow_example(&text);
    }
    text.y += 1 + roomy;
    for (way_in way = 0; way < WAY_COUNT; way++) {
        const panel row = panel_from(area, 0, text.y);
        flow about = {.area = panel_from(row, TITLE_WIDTH, 0)};
        put(row, 2, 0, ROLE_HEADING, "%s", titles[way]);
        flow_line(&about, ROLE_TEXT, "%s", way_in_choice(way)->summary);
        panel_link(panel_part(row, 0, 0, row.width, about.y), "welcome %s",
                   way_in_choice(way)->name);
        if (way == self->overlay_row) {
            mark_row(panel_part(row, 0, 0, TITLE_WIDTH - 2, 1), 0, true);
        }
        text.y += about.y + roomy;
    }
    return text.y;
}

static void welcome_draw(const app *self, panel area)
{
    const int width = MIN_OF(area.width, TEXT_WIDTH);
    const bool roomy = draw_text(self, panel_part(area, 0, 0, width, 0), true) <= area.height + 1;
    const int rows = draw_text(self, panel_part(area, 0, 0, width, 0), roomy);
    const int top = MAX_OF(area.height - rows, 0) / 2;
    draw_text(self, panel_part(area, (area.width - width) / 2, top, width, area.height), roomy);
}

const pane_descriptor welcome_pane = {
    .controls = &welcome_controls,
    .draw = welcome_draw,
};
