/* The keys that belong to no one pane, and which command a key gives. */
#ifndef APP_INPUT_BINDINGS_H
#define APP_INPUT_BINDINGS_H

#include "app/input/controls.h"

extern const binding_list lesson_keys, follower_keys;

/* The keys that all panes or all overlays share. NULL past the last. */
const binding *binding_shared(size_t index);

/* One of a pane's keys, as it is in an alphabet. */
const binding *binding_in(fcidc_alphabet_kind alphabet, const pane_controls *controls,
                          size_t index);

/* Those that work now: the class's, the lesson's, the pane's, then the shared ones. An earlier one
 * wins a key. NULL past the last. */
const binding *binding_active(const app *self, size_t index);

/* NULL if the key does nothing here. A base wins over a lesson's key, unless a question is open. */
const char *binding_command(const app *self, key_code key);

#endif
