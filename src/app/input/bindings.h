/* The one table of keys. It also yields the key bar, the help and the manual's list. */
#ifndef APP_INPUT_BINDINGS_H
#define APP_INPUT_BINDINGS_H

#include "app/app.h"

enum { MAX_BOUND_KEYS = 8, IN_LESSON = 1 << SCOPE_COUNT };

typedef struct {
    unsigned scopes;   /* a bit for each pane or overlay, or IN_LESSON */
    const char *label; /* the keys, as shown */
    const char *hint;  /* for the key bar; NULL to stay out of it */
    const char *help;  /* NULL to stay out of the help */
    struct {
        key_code key;
        const char *command;
    } keys[MAX_BOUND_KEYS];
} binding;

/* NULL past the last. An earlier one wins a key. */
const binding *binding_at(size_t index);

bool binding_is_active(const app *self, const binding *which);

/* NULL if the key does nothing here. */
const char *binding_command(const app *self, key_code key);

#endif
