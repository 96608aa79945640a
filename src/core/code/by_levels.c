/* Carries the first word above each descendant down, one deletion at a time. The cost does not grow
 * with t, but needs an array of all shorter words: best for many short words. Needs t ≥ 1. */
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/code/conflict.h"
#include "core/metric/descendants.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_BITS = 24 };

typedef struct {
    uint32_t number; /* the word's index + 1; 0 for none */
    uint32_t value;
} ancestor;

/* Whenever two values meet, the later word is a conflict and the earlier goes on. So the first
 * conflict is found, though not every later one. */
static size_t pass_down(const fcidc_alphabet *alphabet, fcidc_word word, ancestor above,
                        ancestor *level, size_t *first)
{
    uint64_t shorter[MOST_BITS];
    const size_t count = descendants_list_in(alphabet, word, 1, shorter);
    for (size_t i = 0; i < count; i++) {
        ancestor *cell = &level[shorter[i]];
        if (cell->number != 0 && cell->value != above.value) {
            *first = MIN_OF(*first, (size_t)MAX_OF(cell->number, above.number) - 1);
        }
        if (cell->number == 0 || cell->number > above.number) {
            *cell = above;
        }
    }
    return count;
}

static fcidc_status find(const word_list *list, const fcidc_control *control, size_t *first,
                         fcidc_error *error)
{
    /* A level of `size` words begins at `size`. */
    const unsigned width = list->alphabet->width;
    size_t size = (size_t)fcidc_word_count(list->alphabet, list->length - 1);
    ancestor *levels = calloc(2 * size, sizeof *levels);
    if (levels == NULL) {
        return FAIL_MEMORY(error);
    }
    control_poller poller = poller_start(control, VERIFYING, list->t);
    *first = list->size;
    for (uint32_t i = 0; i < *first && !poller.stopped; i++) {
        const fcidc_word word = {list->words[i], list->length};
        const ancestor itself = {i + 1, list->values[i]};
        poller_spend(&poller, pass_down(list->alphabet, word, itself, levels + size, first));
    }
    for (unsigned deleted = 1; deleted < list->t; deleted++, size >>= width) {
        poller.progress.done = deleted;
        for (size_t bits = 0; bits < size && poller_spend(&poller, 1); bits++) {
            const fcidc_word word = {bits, list->length - deleted};
            if (levels[size + bits].number != 0) {
                poller.spent += pass_down(list->alphabet, word, levels[size + bits],
                                          levels + (size >> width), first);
            }
        }
    }
    free(levels);
    return poller.stopped ? FAIL_STOPPED(error) : FCIDC_OK;
}

static double cost(const word_list *list, const fcidc_control *control)
{
    const unsigned bits = (list->length - 1) * list->alphabet->width + 1;
    if (list->t == 0 || bits > MOST_BITS || sizeof(ancestor) << bits > control_memory(control)) {
        return INFINITY;
    }
    /* Clearing and reading a cell, and a deletion at each symbol of a word that is passed down. */
    const double cells = (double)((size_t)1 << bits);
    const double passed_down = (double)list->size + (list->t > 1 ? cells / 2 : 0);
    return 3 * cells + 2 * passed_down * list->length;
}

const conflict_method conflict_by_levels = {find, cost};
