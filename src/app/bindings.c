#include "app/bindings.h"

enum {
    SETUP = BIT(PANE_SETUP),
    MATRIX = BIT(PANE_MATRIX),
    BUILD = BIT(PANE_BUILD),
    ALIGN = BIT(PANE_ALIGN),
    CHANNEL = BIT(PANE_CHANNEL),
    BOUNDS = BIT(PANE_BOUNDS),
    CLAIMS = BIT(PANE_CLAIMS),
    PANES = BIT(PANE_COUNT) - 1,
    HELP = BIT(SCOPE_HELP),
    LESSONS = BIT(SCOPE_LESSONS),
    EVERYWHERE = PANES | HELP | LESSONS
};

static const binding bindings[] = {
    {IN_LESSON, "> .", NULL, "the next step", {{'>', "lesson-step next"}, {'.', "lesson-step next"}}},
    {IN_LESSON, "< ,", NULL, "the step before", {{'<', "lesson-step back"}, {',', "lesson-step back"}}},
    {IN_LESSON, "a", NULL, "answer the question", {{'a', "prompt answer"}}},
    {IN_LESSON, "L", NULL, "leave the lesson and keep its screen", {{'L', "leave"}}},

    {SETUP, "arrows", "choose", "left and right pick a list; up and down change it", {{0}}},
    {SETUP, "Enter", "build it", "go to Build; on a value, see it in the matrix", {{PRESS_ENTER, "choose"}}},
    {SETUP, "L", "lessons", NULL, {{'L', "lessons"}}},
    {SETUP, "n N", NULL, "the function ball of the next or previous message", {{'n', "next message"}, {'N', "previous message"}}},
    {SETUP, "p", NULL, "type a function, such as runs % 3", {{'p', "prompt set function"}}},

    {MATRIX, "Enter", "align", "open the pair in Align", {{PRESS_ENTER, "choose"}}},
    {MATRIX, "m M", "kind", "the next or previous kind of matrix", {{'m', "next kind"}, {'M', "previous kind"}}},
    {MATRIX, "v", "over", "over messages, values or representatives", {{'v', "next over"}}},
    {MATRIX, "o", "order", "in counting order, or by value", {{'o', "next order"}}},
    {MATRIX, "+ -", "zoom", "zoom in or out", {{'+', "zoom in"}, {'=', "zoom in"}, {'-', "zoom out"}}},
    {MATRIX, "n", "violation", "the next pair that violates the code", {{'n', "find violation"}}},
    {MATRIX, "w", "worst loss", "the next pair with the worst loss", {{'w', "find loss"}}},
    {MATRIX, "g", "go to", "go to a word", {{'g', "prompt goto"}}},
    {MATRIX, "0", NULL, "fit the whole matrix", {{'0', "set zoom auto"}}},
    {MATRIX, "A", NULL, "what a tile shows: mean, least or greatest", {{'A', "next aggregate"}}},

    {BUILD, "Space", "step", "try one candidate", {{' ', "step"}}},
    {BUILD, "b", "back", "one step back", {{'b', "back"}}},
    {BUILD, "w W", "word", "on or back by a whole codeword", {{'w', "step codeword"}, {'W', "back codeword"}}},
    {BUILD, "e", "end", "let the greedy finish", {{'e', "end"}}},
    {BUILD, "p", "pick", "type a word for this row", {{'p', "prompt pick"}}},
    {BUILD, "P", "play", "play or pause", {{'P', "play"}}},
    {BUILD, "v", "map", "the candidates as a list or as a map", {{'v', "next build-view"}}},
    {BUILD, "arrows", "point", "point at a candidate; at the end, at a row", {{0}}},
    {BUILD, "Enter", NULL, "see why it fails, or pick it; at the end, open the pair", {{PRESS_ENTER, "choose"}}},
    {BUILD, "n", "next free", "point at the next free candidate", {{'n', "next free"}}},
    {BUILD, "r", NULL, "on to the next restart, one bit longer", {{'r', "step length"}}},
    {BUILD, "g 0", NULL, "jump to any step, or to the start", {{'g', "prompt jump"}, {'0', "jump 0"}}},
    {BUILD, "+ -", NULL, "play faster or slower", {{'+', "next speed"}, {'=', "next speed"}, {'-', "previous speed"}}},
    {BUILD, "o O", NULL, "another order of rows, or of candidates", {{'o', "next rows"}, {'O', "next candidates"}}},

    {ALIGN, "arrows", "pair", "change A or B; in the table, move from cell to cell", {{0}}},
    {ALIGN, "p", "type", "type any two words", {{'p', "prompt pair"}}},
    {ALIGN, "n N", "other", "the next or previous optimal alignment", {{'n', "next alignment"}, {'N', "previous alignment"}}},
    {ALIGN, "v", "table", "the alignment or the LCS table", {{'v', "next align-view"}, {PRESS_ENTER, "choose"}}},
    {ALIGN, "Space", "fill it", "fill the table by one cell", {{' ', "step"}}},
    {ALIGN, "b e", NULL, "take a cell back, or fill them all", {{0}}},
    {ALIGN, "w W", NULL, "fill it a row on, or a row back", {{'w', "step codeword"}, {'W', "back codeword"}}},
    {ALIGN, "s", "swap", "swap A and B", {{'s', "swap"}}},

    {CHANNEL, "arrows", NULL, "up and down pick the message; left and right, a bit", {{0}}},
    {CHANNEL, "x", "delete", "delete the bit at the cursor", {{'x', "delete"}, {PRESS_DELETE, "delete"}, {PRESS_BACKSPACE, "delete before"}}},
    {CHANNEL, "o i", "insert 0 1", "insert a 0 or a 1 before it", {{'o', "insert 0"}, {'i', "insert 1"}}},
    {CHANNEL, "r", "random", "send afresh with t random errors", {{'r', "corrupt"}}},
    {CHANNEL, "e", "try all", "try every pattern of up to t errors on every message", {{'e', "try"}}},
    {CHANNEL, "v", "balls", "the channel, or the balls of the word", {{'v', "next channel-view"}}},
    {CHANNEL, "n", "example", "a case that fails, or one in which several messages fit", {{'n', "example"}}},
    {CHANNEL, "Space b", NULL, "one more random error; back to no errors", {{0}}},
    {CHANNEL, "p", NULL, "type what arrives", {{'p', "prompt receive"}}},
    {CHANNEL, "Enter", NULL, "open the codeword and its rival in Align", {{PRESS_ENTER, "choose"}}},

    {BOUNDS, "arrows", "choose", "choose a bound, a construction or the search", {{0}}},
    {BOUNDS, "Enter", "formula or code", "open its formula, or its code", {{PRESS_ENTER, "choose"}}},
    {BOUNDS, "v", "plot", "the list, or a plot as k or t grows", {{'v', "next bounds-view"}}},

    {CLAIMS, "arrows", "choose", "choose a statement", {{0}}},
    {CLAIMS, "Enter", "see it", "open its counterexample, or an instance", {{PRESS_ENTER, "choose"}}},
    {CLAIMS, "n", "next that fails", "the next statement that fails as printed", {{'n', "next failure"}}},

    {HELP, "arrows", "scroll", NULL, {{' ', "move page-down"}, {'b', "move page-up"}}},
    {LESSONS, "arrows", "choose", NULL, {{0}}},
    {LESSONS, "Enter", "start", NULL, {{PRESS_ENTER, "choose"}}},
    {HELP | LESSONS, "Esc", "close", NULL, {{'q', "cancel"}, {'?', "cancel"}, {'L', "cancel"}}},

    {EVERYWHERE, "1-7", "panes", "Setup, Matrix, Build, Align, Channel, Bounds, Claims",
     {{'1', "pane setup"}, {'2', "pane matrix"}, {'3', "pane build"}, {'4', "pane align"},
      {'5', "pane channel"}, {'6', "pane bounds"}, {'7', "pane claims"}}},
    {PANES, "Tab", NULL, "the next pane; with Shift, the one before", {{PRESS_TAB, "next pane"}, {PRESS_BACK_TAB, "previous pane"}}},
    {PANES, "f F", "function", "the next or previous function", {{'f', "next function"}, {'F', "previous function"}}},
    {PANES, "[ ]", "k", "shorter or longer messages", {{'[', "previous k"}, {']', "next k"}}},
    {PANES, "{ }", "t", "fewer or more errors", {{'{', "previous t"}, {'}', "next t"}}},
    {PANES, "c C", "construction", "the next or previous construction", {{'c', "next construction"}, {'C', "previous construction"}}},
    {EVERYWHERE, "arrows hjkl", NULL, "move; the mouse clicks and scrolls",
     {{PRESS_UP, "move up"}, {'k', "move up"}, {PRESS_DOWN, "move down"}, {'j', "move down"},
      {PRESS_LEFT, "move left"}, {'h', "move left"}, {PRESS_RIGHT, "move right"}, {'l', "move right"}}},
    {EVERYWHERE, "PgUp PgDn", NULL, "move by a page", {{PRESS_PAGE_UP, "move page-up"}, {PRESS_PAGE_DOWN, "move page-down"}}},
    {EVERYWHERE, "Home End", NULL, "to the first or the last", {{PRESS_HOME, "move home"}, {PRESS_END, "move end"}}},
    {PANES, "Space b e", NULL, "step, step back, run to the end", {{' ', "step"}, {'b', "back"}, {'e', "end"}}},
    {PANES, "u U", NULL, "undo or redo", {{'u', "undo"}, {'U', "redo"}, {KEY_CONTROL('r'), "redo"}}},
    {PANES, "z", NULL, "on a large screen, one pane or four", {{'z', "next layout"}}},
    {PANES, "L", NULL, "lessons", {{'L', "lessons"}}},
    {EVERYWHERE, ":", NULL, "type a command; Tab completes, up and down recall", {{':', "prompt"}}},
    {EVERYWHERE, "Esc", NULL, "close, or cancel what is being computed", {{PRESS_ESCAPE, "cancel"}}},
    {PANES, "R", NULL, "compute again what was cancelled", {{'R', "retry"}}},
    {PANES, "?", NULL, "this help", {{'?', "help"}, {PRESS_F1, "help"}}},
    {PANES, "q", NULL, "quit", {{'q', "quit"}}},
};

const binding *binding_at(size_t index)
{
    return index < COUNT_OF(bindings) ? &bindings[index] : NULL;
}

bool binding_is_active(const app *self, const binding *which)
{
    const bool in_lesson = self->lesson.shown && self->overlay == 0;
    return (which->scopes & (BIT(app_scope(self)) | (in_lesson ? IN_LESSON : 0))) != 0;
}

const char *binding_command(const app *self, key_code key)
{
    for (size_t i = 0; i < COUNT_OF(bindings); i++) {
        for (size_t j = 0; j < MAX_BOUND_KEYS && binding_is_active(self, &bindings[i]); j++) {
            if (bindings[i].keys[j].key == key) {
                return bindings[i].keys[j].command;
            }
        }
    }
    return NULL;
}
