/* The steps of a greedy run that have been worked out so far. Steps are numbered from 0; only the
 * kept words and the step at which each row begins are stored.
 *
 * A row that keeps its candidate of rank n takes n + 1 steps, so starts[row + 1] is starts[row] +
 * n + 1, and the state at any step follows by binary search. */
#ifndef CORE_GREEDY_HISTORY_H
#define CORE_GREEDY_HISTORY_H

#include "core/base/uint128.h"
#include "core/greedy/first_free.h"
#include "core/greedy/picks.h"

/* The attempt at one length. */
typedef struct {
    size_t kept, capacity;
    kept_words *words;
    uint128 *starts; /* for rows 0 … kept */
} greedy_pass;

typedef struct {
    greedy_instance *instance;
    greedy_pass passes[FCIDC_MAX_LENGTH + 1]; /* by r, from instance->first_r to `r` */
    unsigned r;
    uint128 known; /* the last step worked out */
    pick_list picks;
    first_free_cache cache;
} greedy_history;

/* Takes over the reference to the instance. Needs history_free even if it fails. */
fcidc_status history_start(greedy_history *history, greedy_instance *instance, fcidc_error *error);
void history_free(greedy_history *history);

/* Works out more steps, until step `limit` is known, or `goal` is reached or passed, or the run
 * has ended. */
fcidc_status history_extend(greedy_history *history, uint128 limit, fcidc_position goal,
                            const fcidc_control *control, fcidc_error *error);

/* Replaces the picks, and forgets the steps that the change may alter. */
fcidc_status history_set_picks(greedy_history *history, const fcidc_pick *picks, size_t count,
                               fcidc_error *error);

/* The state at a known step. */
fcidc_greedy_state history_state(const greedy_history *history, uint128 step);
/* The last known step that is not after `position`; step 0 if there is none. */
uint128 history_step_at(const greedy_history *history, fcidc_position position);

#endif
