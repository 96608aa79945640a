/* Pieces that several panes draw. */
#ifndef TUI_WIDGETS_WIDGETS_H
#define TUI_WIDGETS_WIDGETS_H

#include "app/app.h"
#include "tui/widgets/canvas.h"

typedef struct {
    char text[FCIDC_MAX_LENGTH + 16];
} word_text;

/* "0010│101", shortened in the middle to at most `most` columns. The empty word is "(empty)". */
word_text blocks_text(const fcidc_alphabet *alphabet, fcidc_blocks blocks, int most);
word_text symbols_text(const fcidc_alphabet *alphabet, fcidc_word word, int most);

/* The same with each block in its colour. */
int put_blocks(panel area, int x, int y, const fcidc_alphabet *alphabet, fcidc_blocks blocks,
               int most);

/* The same for a long word. */
int put_long_word(panel area, int x, int y, const long_word *word, int most);

/* A count in full while it is short, such as 1048576; otherwise such as 1.15e18. */
word_text count_text(double count);

/* At most `most` characters of a user's text, ending in two dots if there were more. */
fcidc_label short_text(const char *text, int most);

/* Says what a job is doing, or why it has no result. */
void flow_job(flow *text, const app *self, job_id id);
void draw_job(panel area, const app *self, job_id id);

/* If one of the topics is hidden, says on row y that `what` waits, and returns true. */
bool hide_until_answered(const app *self, unsigned topics, panel area, int y, const char *what);
/* A value of f, or a question mark while values are hidden. */
fcidc_label value_if_shown(const app *self, fcidc_label value);

/* A middle dot, or in ASCII a full stop, since the usual star would look like a mark. */
uint32_t dot_of(panel area);

/* A line through the whole panel. */
void draw_rule_down(panel area, int x);
void draw_rule_across(panel area, int y);

/* A key and its meaning. A click on them gives `action`, unless that is NULL. */
int put_hint(panel line, int x, const char *keys, const char *meaning, const char *action);

/* Says that D shows more, unless it does already. */
void put_details_hint(const app *self, panel line);

/* Marks a row that has been drawn from column 2 on as the one under the cursor. */
void mark_row(panel area, int y, bool focused);

/* Such as "✓ valid" or "too large". */
int put_outcome(panel area, int x, int y, outcome_kind outcome);

/* Says how far a partial code has got, and how to see a whole one again. */
void flow_partial(flow *text, const app *self);

/* Says where the long message A comes from. */
word_text message_origin(const app_state *state);

/* The function's name or expression. */
const char *function_name(const app_state *state);

/* `rows` shows a list of `count` lines from line `first` on, without its heading. If some are out
 * of sight, the last column of `rows` gets a bar, with ▴ or ▾ at each end where the list goes on.
 * The lines should leave that column empty. */
void draw_scrollbar(panel rows, uint64_t first, uint64_t count);

typedef struct {
    size_t first, end;
} list_page;

/* The items to show in `rows`, one to a row, so that the cursor is in sight. Draws the scrollbar.
 */
list_page scroll_list(panel rows, size_t cursor, size_t count);

#endif
