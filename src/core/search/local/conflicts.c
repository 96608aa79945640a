#include "core/search/local/conflicts.h"

#include "core/base/number.h"

enum {
    LEAST_WEIGHT = 12,    /* so that no one addition upsets the search; tuned on vt */
    ADDITIONS_PER_ROW = 4 /* between halvings */
};

bool conflicts_begin(search_worker *worker, size_t rows, weighted_conflicts *conflicts)
{
    if (rows > CONFLICTS_MAX_ROWS) {
        return false;
    }
    *conflicts = (weighted_conflicts){
        .rows = rows,
        .pairs = worker_alloc(worker, rows * rows / 2, sizeof *conflicts->pairs),
        .place = worker_alloc(worker, rows * rows, sizeof *conflicts->place),
        .weights = worker_alloc(worker, rows * rows, sizeof *conflicts->weights)};
    for (size_t pair = 0; pair < rows * rows && conflicts->weights != NULL; pair++) {
        conflicts->weights[pair] = LEAST_WEIGHT;
    }
    return conflicts->pairs != NULL && conflicts->place != NULL && conflicts->weights != NULL &&
           worker_spend(worker, rows * rows);
}

static void set_place(weighted_conflicts *conflicts, size_t a, size_t b, size_t place)
{
    conflicts->place[a * conflicts->rows + b] = conflicts->place[b * conflicts->rows + a] =
        (uint32_t)place;
}

void conflicts_toggle(weighted_conflicts *conflicts, size_t a, size_t b)
{
    const size_t place = conflicts->place[a * conflicts->rows + b];
    if (place == 0) {
        conflicts->pairs[conflicts->count][0] = (uint16_t)a;
        conflicts->pairs[conflicts->count][1] = (uint16_t)b;
        set_place(conflicts, a, b, ++conflicts->count);
        return;
    }
    const uint16_t *last = conflicts->pairs[--conflicts->count];
    conflicts->pairs[place - 1][0] = last[0];
    conflicts->pairs[place - 1][1] = last[1];
    set_place(conflicts, last[0], last[1], place);
    set_place(conflicts, a, b, 0);
}

void conflicts_add_weight(search_worker *worker, weighted_conflicts *conflicts)
{
    worker_spend(worker, 2 * conflicts->count + conflicts->rows / ADDITIONS_PER_ROW);
    for (size_t i = 0; i < conflicts->count; i++) {
        const uint16_t *pair = conflicts->pairs[i];
        uint16_t *weight = &conflicts->weights[pair[0] * conflicts->rows + pair[1]];
        *weight = (uint16_t)MIN_OF(*weight + 1, UINT16_MAX);
        conflicts->weights[pair[1] * conflicts->rows + pair[0]] = *weight;
    }
    if (++conflicts->additions % (ADDITIONS_PER_ROW * conflicts->rows) == 0) {
        for (size_t pair = 0; pair < conflicts->rows * conflicts->rows; pair++) {
            conflicts->weights[pair] = (uint16_t)((conflicts->weights[pair] + LEAST_WEIGHT) / 2);
        }
    }
}
