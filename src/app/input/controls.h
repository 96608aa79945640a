/* How a pane or an overlay is driven: its commands, its keys, and what the shared keys do in it.
 * The key bar, the help and the manual's lists are made from these. */
#ifndef APP_INPUT_CONTROLS_H
#define APP_INPUT_CONTROLS_H

#include "app/input/keys.h"
#include "app/script/command.h"
#include "app/views/paging.h"

enum { MAX_BOUND_KEYS = 9 };

typedef struct {
    const char *label; /* the keys, as shown */
    const char *hint;  /* for the key bar; NULL to stay out of it */
    const char *help;  /* NULL to stay out of the help */
    struct {
        key_code key;
        const char *command;
    } keys[MAX_BOUND_KEYS]; /* none, if it only explains a shared key */
} binding;

typedef struct {
    const binding *items;
    size_t count;
} binding_list;

/* On DNA the keys of the bases take the place of those of the bits. */
typedef struct {
    const char *replaces; /* the label of one of the pane's bindings */
    binding keys;
} dna_binding;

#define BASE_KEYS(command)                                                                         \
    {                                                                                              \
        {'a', command " A"}, {'c', command " C"}, {'g', command " G"}, {'t', command " T"},        \
            {'A', command " A"}, {'C', command " C"}, {'G', command " G"},                         \
        {                                                                                          \
            'T', command " T"                                                                      \
        }                                                                                          \
    }

/* Something other than a setting that `next NAME` and `previous NAME` go through. */
typedef struct {
    const char *name;
    fcidc_status (*advance)(app *self, int steps, fcidc_error *error);
} sequence;

/* Only `move` is required. */
typedef struct pane_controls {
    command_list commands; /* they and the sequences work whichever pane has the focus */
    struct {
        const sequence *items;
        size_t count;
    } sequences;
    binding_list keys; /* they win over the shared ones */
    const dna_binding *on_dna;
    /* Optional: while the pane is in a mode, these keys win over its others. */
    bool (*in_mode)(const app_state *state);
    binding_list mode_keys;

    fcidc_status (*move)(app *self, direction way, fcidc_error *error);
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

extern const binding_list lesson_keys, follower_keys;

/* The keys that all panes or all overlays share. NULL past the last. */
const binding *binding_shared(size_t index);

/* One of a pane's keys, as it is in an alphabet. */
const binding *binding_in(fcidc_alphabet_kind alphabet, const pane_controls *controls,
                          size_t index);

/* Those that work now: the class's, the lesson's, the pane's, then the shared ones. An earlier one
 * wins a key. NULL past the last. */
const binding *binding_active(const app *self, size_t index);

/* The command that a key gives; NULL if it does nothing here. On DNA a key that types a base wins
 * over a lesson's key, unless a question is open. */
const char *binding_command(const app *self, key_code key);

#endif
