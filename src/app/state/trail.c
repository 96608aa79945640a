#include "app/state/trail.h"

#include <assert.h>
#include <string.h>

/* NULL past the last. */
static const setting *view_setting(size_t index)
{
    for (size_t i = 0; setting_at(i) != NULL; i++) {
        const char *const ending = strrchr(setting_at(i)->about.name, '-');
        if (ending != NULL && strcmp(ending, "-view") == 0 && index-- == 0) {
            return setting_at(i);
        }
    }
    return NULL;
}

static trail_place place_of(const app_state *state)
{
    trail_place place = {.pane = state->pane};
    assert(view_setting(TRAIL_MAX_VIEWS) == NULL);
    for (size_t i = 0; view_setting(i) != NULL; i++) {
        place.views[i] = setting_value(view_setting(i), state);
    }
    return place;
}

static bool same_place(const trail_place *a, const trail_place *b)
{
    bool same = a->pane == b->pane;
    for (size_t i = 0; same && i < TRAIL_MAX_VIEWS; i++) {
        same = strcmp(a->views[i].text, b->views[i].text) == 0;
    }
    return same;
}

void trail_follow(trail *way, const app_state *state)
{
    const trail_place left = way->here;
    way->here = place_of(state);
    if (same_place(&left, &way->here)) {
        return;
    }
    size_t found = 0;
    while (found < way->count && !same_place(&way->before[found], &way->here)) {
        found++;
    }
    if (found < way->count && left.pane == way->here.pane) {
        way->count = found;
        return;
    }
    if (found < way->count) {
        memmove(way->before + found, way->before + found + 1, (--way->count - found) * sizeof left);
    }
    if (way->count == TRAIL_DEPTH) {
        memmove(way->before, way->before + 1, --way->count * sizeof left);
    }
    way->before[way->count++] = left;
}

void trail_stay(trail *way, const app_state *state)
{
    way->here = place_of(state);
}

void trail_restart(trail *way, const app_state *state)
{
    trail_stay(way, state);
    way->count = 0;
}

void trail_return(trail *way, app_state *state)
{
    assert(way->count > 0);
    const trail_place *const place = &way->before[--way->count];
    state->pane = place->pane;
    for (size_t i = 0; view_setting(i) != NULL; i++) {
        setting_assign(view_setting(i), state, place->views[i].text, NULL);
    }
    way->here = place_of(state);
}
