/* Undo and redo, as copies of the state. */
#ifndef APP_STATE_UNDO_H
#define APP_STATE_UNDO_H

#include "app/state/state.h"

/* A state can hold a large code, so a guest's history is shallow. */
enum { HISTORY_DEPTH = 1000, HISTORY_SHALLOW_DEPTH = 50 };

typedef struct {
    app_state *states[HISTORY_DEPTH];
    bool shallow;
    size_t done;  /* states before the current one */
    size_t count; /* those, then the ones that were undone */
} history;

/* Remembers the state before a change, and forgets what was undone. */
fcidc_status history_push(history *past, const app_state *before, fcidc_error *error);

/* False if there is nothing to undo or redo. */
bool history_undo(history *past, app_state *state);
bool history_redo(history *past, app_state *state);

/* The latest state that undo could bring back with unsaved work in it; NULL if none. */
const app_state *history_unsaved(const history *past);

/* The last version of each separate piece of unsaved work, the latest first. */
typedef struct {
    const app_state *states[HISTORY_DEPTH + 1];
    size_t count;
} unsaved_work;

unsaved_work history_unsaved_work(const history *past, const app_state *current);

/* The oldest of those, unless that is the current state; or NULL. */
const app_state *history_earlier_work(const history *past, const app_state *current);
/* Marks the earlier versions of the work that has been saved, but no other work. */
void history_mark_saved(history *past, const app_state *saved);

void history_clear(history *past);

#endif
