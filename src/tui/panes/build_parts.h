/* The parts of Build that all constructions share. */
#ifndef TUI_PANES_BUILD_PARTS_H
#define TUI_PANES_BUILD_PARTS_H

#include "tui/panes/panes.h"

typedef struct {
    fcidc_label name, detail;
    /* The last two are picks that the run has still to come to. */
    enum { WORD_NONE, WORD_WANTED, WORD_KEPT, WORD_PICKED, WORD_HELD, WORD_BLOCKED } has;
    fcidc_word word;
    size_t message; /* selected by a click */
} list_row;

enum { MAX_PINNED = 64 };

typedef struct {
    const char *name, *detail; /* headings; the second may be NULL */
    size_t count, cursor;
    bool has_focus;
    unsigned r;
    void (*describe)(const app *self, size_t index, list_row *row);
    /* Rows to keep in sight if the list is cut, the most important first. With `looks_back`, the
     * room that is left goes to the rows before the cursor, and otherwise to those round it. */
    size_t pinned[MAX_PINNED], pinned_count;
    bool looks_back;
    int text_lines; /* under the list; 0 for the usual number */
} row_list;

/* The list with a rule beside it, a view to its right, and lines of text under both. */
typedef struct {
    panel list, side, text;
    int name_width, detail_width;
} build_layout;

build_layout build_layout_of(const app *self, panel area, const row_list *list);
void draw_row_list(const app *self, panel area, const build_layout *layout, const row_list *list);

/* What the verifier says of the code that is shown. */
void flow_verdict(flow *text, const app *self);
void flow_verdict_advice(flow *text, const app *self);

/* A count, or for an estimate "about" and its first two digits. */
word_text estimate_text(double count, bool exact);

/* Whether the greedy's rows are messages, and not values or rows of the user's matrix. */
bool rows_are_messages(const app_state *state);

/* build_picture.c: what the earlier rows of a greedy run forbid, and what they leave free. */
int picture_least_width(const app *self, const run_result *run);
size_t picture_columns(const app *self, int width, const run_result *run);
void picture_draw(const app *self, panel area, const run_result *run);

/* A row of the run with a redundancy: a codeword such as 0010│101, or in a run on values or on the
 * user's matrix the row's name and the word. It is shortened to `most` columns where it can be. */
word_text row_with_word(const app *self, const run_result *run, size_t row, fcidc_word word,
                        int most);

/* build_classes.c: the whole pane, for a code that is not greedy. */
void classes_draw(const app *self, panel area);

#endif
