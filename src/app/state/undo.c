#include "app/state/undo.h"

#include "core/base/error.h"

#include <stdlib.h>
#include <string.h>

static void forget(app_state *state)
{
    references_release(&state->user_data);
    free(state);
}

static void truncate_to(history *past, size_t count)
{
    while (past->count > count) {
        forget(past->states[--past->count]);
    }
    past->done = count;
}

/* The oldest state that is not the last version of some unsaved work; if all are, the oldest. */
static size_t oldest_to_forget(const history *past, const app_state *current)
{
    const unsaved_work work = history_unsaved_work(past, current);
    size_t index = 0;
    while (index < work.count && work.states[work.count - 1 - index] == past->states[index]) {
        index++;
    }
    return index < past->count ? index : 0;
}

fcidc_status history_push(history *past, const app_state *before, fcidc_error *error)
{
    app_state *const copy = calloc(1, sizeof *copy);
    if (copy == NULL) {
        return FAIL_MEMORY(error);
    }
    references_assign(copy, before, sizeof *copy);
    truncate_to(past, past->done);
    if (past->count == (past->shallow ? HISTORY_SHALLOW_DEPTH : HISTORY_DEPTH)) {
        const size_t gone = oldest_to_forget(past, before);
        forget(past->states[gone]);
        memmove(past->states + gone, past->states + gone + 1,
                (--past->count - gone) * sizeof(app_state *));
    }
    past->states[past->count++] = copy;
    past->done = past->count;
    return FCIDC_OK;
}

static void exchange(app_state *a, app_state *b)
{
    const app_state kept = *a;
    *a = *b;
    *b = kept;
}

bool history_undo(history *past, app_state *state)
{
    if (past->done == 0) {
        return false;
    }
    exchange(past->states[--past->done], state);
    return true;
}

bool history_redo(history *past, app_state *state)
{
    if (past->done == past->count) {
        return false;
    }
    exchange(past->states[past->done++], state);
    return true;
}

const app_state *history_unsaved(const history *past)
{
    for (size_t i = past->done; i-- > 0;) {
        if (state_is_unsaved(past->states[i])) {
            return past->states[i];
        }
    }
    return NULL;
}

static bool same_problem(const app_state *a, const app_state *b)
{
    if (a->alphabet != b->alphabet || a->metric != b->metric) {
        return false;
    }
    if (a->construction == USER_MATRIX || b->construction == USER_MATRIX) {
        return a->construction == b->construction && a->user_data.matrix == b->user_data.matrix;
    }
    return a->function == b->function && a->k == b->k && a->t == b->t &&
           strcmp(state_definition(a), state_definition(b)) == 0;
}

/* Whether what is unsaved in `earlier` is only an earlier version of what `later` holds. */
static bool supersedes(const app_state *later, const app_state *earlier)
{
    /* A worksheet outlasts a change of the problem, and picks do not. */
    const bool continues = later->restarts == earlier->restarts;
    return (!earlier->sheet.unsaved || continues) &&
           (!earlier->unsaved_picks || (continues && same_problem(later, earlier))) &&
           (!earlier->unsaved_code || later->user_data.code == earlier->user_data.code);
}

unsaved_work history_unsaved_work(const history *past, const app_state *current)
{
    unsaved_work work = {.count = 0};
    for (size_t i = past->done + 1; i-- > 0;) {
        const app_state *const state = i < past->done ? past->states[i] : current;
        bool distinct = state_is_unsaved(state);
        for (size_t j = 0; distinct && j < work.count; j++) {
            distinct = !supersedes(work.states[j], state);
        }
        if (distinct) {
            work.states[work.count++] = state;
        }
    }
    return work;
}

const app_state *history_earlier_work(const history *past, const app_state *current)
{
    const unsaved_work work = history_unsaved_work(past, current);
    return work.count > 0 && work.states[work.count - 1] != current ? work.states[work.count - 1]
                                                                    : NULL;
}

void history_mark_saved(history *past, const app_state *saved)
{
    for (size_t i = 0; i < past->done; i++) {
        if (supersedes(saved, past->states[i])) {
            state_mark_saved(past->states[i]);
        }
    }
}

void history_clear(history *past)
{
    truncate_to(past, 0);
}
