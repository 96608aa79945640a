/* How a pane or an overlay is driven: its commands, its keys, and what the shared keys do in it.
 * The key bar and the help are made from these. */
#ifndef APP_INPUT_CONTROLS_H
#define APP_INPUT_CONTROLS_H

#include "app/input/keys.h"
#include "app/script/command.h"
#include "app/views/paging.h"

/* What a key of the table in keys.c does in one place. */
typedef struct {
    key_code key;
    const char *command;
    /* For the key bar, where neighbours with the same hint share it; NULL to stay out. */
    const char *hint;
} binding;

/* Puts the arrows on the key bar. */
#define ARROWS(hint)                                                                               \
    {                                                                                              \
        PRESS_UP, "move up", hint                                                                  \
    }

/* A command that opens a line under a label, and gives what is typed there to `command`. */
#define PROMPT_FOR(label, command) "prompt-for \"" label "\" " command
#define PROMPT_FOR_ANSWER PROMPT_FOR("Your answer:", "answer")

typedef struct {
    const binding *items;
    size_t count;
} binding_list;

/* Something other than a setting that `next NAME` and `previous NAME` go through. */
typedef struct {
    const char *name;
    fcidc_status (*advance)(app *self, int steps, fcidc_error *error);
} sequence;

/* Every member is optional. */
typedef struct pane_controls {
    command_list commands; /* they and the sequences work whichever pane has the focus */
    struct {
        const sequence *items;
        size_t count;
    } sequences;
    binding_list keys; /* they win over the shared ones */
    /* Keys that depend on the state. They win over `keys`, and come first on the bar. */
    binding_list (*keys_now)(const app *self);

    fcidc_status (*move)(app *self, direction way, fcidc_error *error);
    /* For an overlay that is a list, in place of `move`: the last place of `overlay_row`. */
    size_t (*last_row)(const app *self);
    /* For the wheel, in a pane of several lists: moves in the one that its drawing has named. */
    fcidc_status (*scroll)(app *self, direction way, const char *list, fcidc_error *error);
    fcidc_status (*choose)(app *self, fcidc_error *error);
    /* Both or neither. A pane without them steps the construction, as Build does. */
    fcidc_status (*step)(app *self, fcidc_stride stride, int64_t count, fcidc_error *error);
    fcidc_status (*end)(app *self, fcidc_error *error);
    /* For Esc: false if the pane had nothing open. */
    bool (*close)(app *self);
    /* For animation: called, in every pane, when no input waits. True if it did something. */
    bool (*tick)(app *self);
} pane_controls;

/* The controls that serve a scope in the current state; see state_shown_as. */
const pane_controls *controls_for_scope(const app *self, unsigned scope);
const pane_controls *controls_in_focus(const app *self);

/* While a mode of typing is on, the keys that it takes are no commands. */
typedef enum { TYPING_OFF, TYPING_WORDS, TYPING_ERRORS, TYPING_ANSWER } typing_mode;

typing_mode typing_mode_in(const app *self, unsigned scope);
bool typing_takes(const app *self, unsigned scope, key_code key);
/* What a text puts before a key that it names: "Esc " if typing takes that key, and else "". */
const char *typing_escape(const app *self, key_code key);

/* The bindings of a scope: the typing mode's, the class's, the lesson's, the pane's, then the
 * shared ones. An earlier one wins a key. NULL past the last. */
const binding *binding_at(const app *self, unsigned scope, size_t index);

/* The one that wins a key; NULL if there is none, or if typing takes the key. */
const binding *binding_of(const app *self, unsigned scope, key_code key);

#endif
