/* Compares all pairs: best for small codes, and for large t. */
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/code/conflict.h"

#include <string.h>

enum { CHUNK = 2048, BLOCK = 32, PAIRS_PER_TASK = 1 << 21 };

/* A fixed count lets the compiler use vectors. */
static uint8_t block_maximum(const uint8_t *lcs)
{
    uint8_t most = 0;
    for (size_t i = 0; i < BLOCK; i++) {
        most = MAX_OF(most, lcs[i]);
    }
    return most;
}

size_t conflict_partner(const word_list *list, size_t b, size_t from, size_t to)
{
    const fcidc_word word = {list->words[b], list->length};
    const unsigned too_long = list->length - list->t;
    uint8_t lcs[CHUNK + BLOCK];
    for (size_t first = from; first < to; first += CHUNK) {
        const size_t count = MIN_OF((size_t)CHUNK, to - first);
        fcidc_lcs_many_in(list->alphabet, word, list->words + first, list->length, count, lcs);
        memset(lcs + count, 0, BLOCK);
        for (size_t block = 0; block < count; block += BLOCK) {
            const size_t end = block_maximum(lcs + block) < too_long ? 0 : block + BLOCK;
            for (size_t i = block; i < MIN_OF(end, count); i++) {
                if (lcs[i] >= too_long && list->values[first + i] != list->values[b]) {
                    return first + i;
                }
            }
        }
    }
    return to;
}

typedef struct {
    const word_list *list;
    size_t rows_per_task;
    atomic_size_t first;
} pair_search;

static void check_rows(void *context, size_t task, unsigned worker)
{
    (void)worker;
    pair_search *search = context;
    const size_t begin = task * search->rows_per_task;
    for (size_t b = begin; b < begin + search->rows_per_task && b < search->first; b++) {
        if (conflict_partner(search->list, b, 0, b) < b) {
            conflict_report(&search->first, b);
        }
    }
}

static fcidc_status find(const word_list *list, const fcidc_control *control, size_t *first,
                         fcidc_error *error)
{
    pair_search search = {list, PAIRS_PER_TASK / list->size, list->size};
    const size_t tasks = (list->size + search.rows_per_task - 1) / search.rows_per_task;
    if (!control_run_tasks(control, VERIFYING, tasks, check_rows, &search)) {
        return FAIL_STOPPED(error);
    }
    *first = search.first;
    return FCIDC_OK;
}

static double cost(const word_list *list, const fcidc_control *control)
{
    (void)control;
    const double size = (double)list->size;
    /* Nanoseconds a pair and a symbol; longer words need lanes twice as wide. */
    const double per_symbol = list->length * list->alphabet->width <= 32 ? 0.02 : 0.04;
    return size * size / 2 * list->length * per_symbol;
}

const conflict_method conflict_by_pairs = {find, cost};
