#include "core/search/clashes.h"

#include "core/base/number.h"

enum {
    LEAST_WEIGHT = 12,    /* so that no one addition upsets the search */
    ADDITIONS_PER_ROW = 4 /* between halvings */
};

bool clashes_begin(search_worker *worker, size_t rows, clash_set *clashes)
{
    if (rows > CLASHES_MAX_ROWS) {
        return false;
    }
    *clashes = (clash_set){.rows = rows,
                           .pairs = worker_take(worker, rows * rows / 2, sizeof *clashes->pairs),
                           .place = worker_take(worker, rows * rows, sizeof *clashes->place),
                           .weights = worker_take(worker, rows * rows, sizeof *clashes->weights)};
    for (size_t pair = 0; pair < rows * rows && clashes->weights != NULL; pair++) {
        clashes->weights[pair] = LEAST_WEIGHT;
    }
    return clashes->pairs != NULL && clashes->place != NULL && clashes->weights != NULL &&
           worker_spend(worker, rows * rows);
}

static void set_place(clash_set *clashes, size_t a, size_t b, size_t place)
{
    clashes->place[a * clashes->rows + b] = clashes->place[b * clashes->rows + a] = (uint32_t)place;
}

void clashes_toggle(clash_set *clashes, size_t a, size_t b)
{
    const size_t place = clashes->place[a * clashes->rows + b];
    if (place == 0) {
        clashes->pairs[clashes->count][0] = (uint16_t)a;
        clashes->pairs[clashes->count][1] = (uint16_t)b;
        set_place(clashes, a, b, ++clashes->count);
        return;
    }
    const uint16_t *last = clashes->pairs[--clashes->count];
    clashes->pairs[place - 1][0] = last[0];
    clashes->pairs[place - 1][1] = last[1];
    set_place(clashes, last[0], last[1], place);
    set_place(clashes, a, b, 0);
}

void clashes_add_weight(search_worker *worker, clash_set *clashes)
{
    worker_spend(worker, 2 * clashes->count + clashes->rows / ADDITIONS_PER_ROW);
    for (size_t i = 0; i < clashes->count; i++) {
        const uint16_t *pair = clashes->pairs[i];
        uint16_t *weight = &clashes->weights[pair[0] * clashes->rows + pair[1]];
        *weight = (uint16_t)MIN_OF(*weight + 1, UINT16_MAX);
        clashes->weights[pair[1] * clashes->rows + pair[0]] = *weight;
    }
    if (++clashes->additions % (ADDITIONS_PER_ROW * clashes->rows) == 0) {
        for (size_t pair = 0; pair < clashes->rows * clashes->rows; pair++) {
            clashes->weights[pair] = (uint16_t)((clashes->weights[pair] + LEAST_WEIGHT) / 2);
        }
    }
}
