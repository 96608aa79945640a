/* A word is a head followed by a tail, and with `tails` possible tails its place in counting order
 * is head · tails + tail. Editing the end of the head therefore maps whole ranges to ranges.
 * With the head 10 and 4 tails, deleting the 0 maps 1000 … 1011 to 100 … 111 in one union. */
#include "core/function/word_sets.h"

#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

enum { WORDS_A_TASK = 1024 };

fcidc_status word_sets_init(word_sets *level, const fcidc_function *function, size_t capacity,
                            const fcidc_control *control, fcidc_error *error)
{
    *level = (word_sets){.width = fcidc_function_alphabet(function)->width,
                         .length = fcidc_function_k(function),
                         .limbs = bitset_limbs(capacity)};
    const size_t size = word_sets_count(level) * level->limbs;
    TRY(control_afford(control, 1.5 * (double)size * sizeof(uint64_t),
                       "the sets of function values", error));
    level->sets = calloc(size, sizeof(uint64_t));
    level->spare = calloc(size >> level->width, sizeof(uint64_t));
    if (level->sets == NULL || level->spare == NULL) {
        word_sets_free(level);
        return FAIL_MEMORY(error);
    }
    return FCIDC_OK;
}

void word_sets_free(word_sets *level)
{
    free(level->sets);
    free(level->spare);
    level->sets = level->spare = NULL;
}

typedef struct {
    const word_sets *from;
    word_sets to;
    size_t task_size;
} step;

static void carry(const step *s, size_t to, size_t from, size_t words)
{
    bitset_unite(word_sets_at(&s->to, to), word_sets_at(s->from, from), words * s->to.limbs);
}

/* Repeating the head's last symbol would give a word that an earlier place gives too. */
static void gather_insertions(const step *s, size_t word, size_t words, size_t tails)
{
    const size_t head = word / tails;
    const unsigned width = s->to.width;
    for (size_t symbol = 0; symbol >> width == 0; symbol++) {
        if (tails == word_sets_count(&s->to) || symbol != (head & bits_mask(width))) {
            carry(s, word, (head << width | symbol) * tails + word % tails, words);
        }
    }
}

/* Likewise only the first symbol of each run need be deleted. */
static void gather_deletions(const step *s, size_t word, size_t words, size_t tails)
{
    const size_t head = word / tails;
    const size_t kept = head >> s->to.width;
    if (tails == word_sets_count(s->from) || ((head ^ kept) & bits_mask(s->to.width)) != 0) {
        carry(s, word, kept * tails + word % tails, words);
    }
}

static void gather(void *context, size_t task, unsigned worker)
{
    (void)worker;
    const step *s = context;
    const bool shorter = s->to.length < s->from->length;
    const size_t most_tails = word_sets_count(shorter ? &s->to : s->from);
    const size_t first = task * s->task_size;
    memset(word_sets_at(&s->to, first), 0, s->task_size * s->to.limbs * sizeof(uint64_t));
    for (unsigned bits = 0; most_tails >> bits != 0; bits += s->to.width) {
        const size_t tails = (size_t)1 << bits;
        const size_t words = MIN_OF(tails, s->task_size);
        for (size_t word = first; word < first + s->task_size; word += words) {
            if (shorter) {
                gather_insertions(s, word, words, tails);
            } else {
                gather_deletions(s, word, words, tails);
            }
        }
    }
}

static bool move_to(word_sets *level, unsigned length, const fcidc_control *control,
                    const char *phase)
{
    step s = {level, {level->width, length, level->limbs, level->spare, level->sets}, 0};
    const size_t words = word_sets_count(&s.to);
    s.task_size = MIN_OF(words, (size_t)WORDS_A_TASK);
    const bool finished = control_run_tasks(control, phase, words / s.task_size, gather, &s);
    *level = s.to;
    return finished;
}

bool word_sets_shorten(word_sets *level, const fcidc_control *control, const char *phase)
{
    assert(level->length > 0);
    return move_to(level, level->length - 1, control, phase);
}

bool word_sets_lengthen(word_sets *level, const fcidc_control *control, const char *phase)
{
    return move_to(level, level->length + 1, control, phase);
}
