/* The trail is the panes and views that Esc goes back through, as from Align to the matrix entry
 * that opened it. It is kept by watching the state, so a command that opens another pane or view
 * need do nothing for Esc to return from it. */
#ifndef APP_STATE_TRAIL_H
#define APP_STATE_TRAIL_H

#include "app/state/settings.h"

enum { TRAIL_DEPTH = 16, TRAIL_MAX_VIEWS = 16 };

/* A pane, and the value of each setting whose name ends in "-view". */
typedef struct {
    pane_id pane;
    setting_text views[TRAIL_MAX_VIEWS];
} trail_place;

typedef struct {
    trail_place here, before[TRAIL_DEPTH];
    size_t count;
} trail;

/* Notes where the state stands. No place is on the trail twice, and coming back to a view from
 * within its pane drops the views that were seen since. */
void trail_follow(trail *way, const app_state *state);
/* Notes the place without adding to the trail, for views that undo has changed. */
void trail_stay(trail *way, const app_state *state);
/* Empties the trail, after a move that Esc should not take back, such as choosing a pane by
 * name. */
void trail_restart(trail *way, const app_state *state);
/* Takes the state to the place before, which there must be. */
void trail_return(trail *way, app_state *state);

#endif
