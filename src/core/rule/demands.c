#include "core/rule/demands.h"

#include "core/base/bitset.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/metric/bits.h"

#include <stdlib.h>
#include <string.h>

static size_t words_shorter_than(const fcidc_alphabet *alphabet, unsigned length)
{
    return (fcidc_word_count(alphabet, length) - 1) / (alphabet->size - 1);
}

static uint8_t *slacks_of(const rule_demands *demands, unsigned a, unsigned b)
{
    return &demands->slacks[(a * demands->entries + b) * demands->overhangs];
}

static bool note_pair(void *user, const close_pair *pair)
{
    rule_demands *demands = user;
    uint8_t *slack = slacks_of(demands, pair->entries[0], pair->entries[1]) +
                     words_shorter_than(demands->alphabet, pair->overhang.length) +
                     pair->overhang.bits;
    *slack = (uint8_t)MAX_OF(*slack, pair->slack + 1);
    demands->hopeless = pair->entries[0] == pair->entries[1];
    return !demands->hopeless;
}

static uint16_t find_relation(rule_demands *demands, uint8_t a, uint8_t b)
{
    const size_t size = demands->overhangs;
    for (unsigned relation = 0; relation < demands->relations; relation++) {
        const uint8_t *pair = demands->example[relation];
        if (memcmp(slacks_of(demands, a, b), slacks_of(demands, pair[0], pair[1]), size) == 0 &&
            memcmp(slacks_of(demands, b, a), slacks_of(demands, pair[1], pair[0]), size) == 0) {
            return (uint16_t)relation;
        }
    }
    demands->example[demands->relations][0] = a;
    demands->example[demands->relations][1] = b;
    return (uint16_t)demands->relations++;
}

fcidc_status demands_init(rule_demands *demands, const pair_query *query,
                          const fcidc_control *control, fcidc_error *error)
{
    const fcidc_alphabet *alphabet = query->counter->alphabet;
    const unsigned entries = query->modulus << query->tail * alphabet->width;
    *demands = (rule_demands){.alphabet = alphabet,
                              .t = query->t,
                              .entries = entries,
                              .overhangs = words_shorter_than(alphabet, query->t + 1)};
    demands->slacks = calloc((size_t)entries * entries, demands->overhangs);
    if (demands->slacks == NULL) {
        return FAIL_MEMORY(error);
    }
    TRY(pairs_visit(query, note_pair, demands, control, error));
    for (uint8_t a = 0; a < entries && !demands->hopeless; a++) {
        for (uint8_t b = 0; b < entries; b++) {
            demands->relation_of[a][b] = find_relation(demands, a, b);
        }
    }
    return FCIDC_OK;
}

void demands_free(rule_demands *demands)
{
    free(demands->slacks);
    demands->slacks = NULL;
}

enum { MAX_WORDS = 1 << DEMANDS_MAX_BITS };

/* The overhang stands before the other words if `side` is 0, and before `word` if it is 1. */
static void bar_overhang(const rule_demands *demands, fcidc_word word, fcidc_word overhang,
                         unsigned side, uint64_t *sets)
{
    const fcidc_alphabet *alphabet = demands->alphabet;
    const unsigned r = word.length;
    const size_t count = fcidc_word_count(alphabet, r);
    const size_t limbs = bitset_limbs(count);
    const fcidc_word before[2] = {overhang, {0, 0}};
    uint64_t others[MAX_WORDS];
    for (size_t other = 0; other < count; other++) {
        others[other] = before[side].bits << r * alphabet->width | other;
    }
    uint8_t lcs[MAX_WORDS];
    fcidc_lcs_many_in(alphabet, fcidc_word_join_in(alphabet, before[!side], word), others,
                      before[side].length + r, count, lcs);
    uint64_t within[DEMANDS_MAX_BITS + 1][MAX_WORDS / 64]; /* by the deletions that they need */
    memset(within, 0, (MAX_OF(r, demands->t) + 1) * sizeof *within);
    for (size_t other = 0; other < count; other++) {
        bitset_add(within[r - lcs[other]], other);
    }
    for (unsigned slack = 0; slack < demands->t; slack++) {
        bitset_unite(within[slack + 1], within[slack], limbs);
    }
    const size_t place = words_shorter_than(alphabet, overhang.length) + overhang.bits;
    for (unsigned relation = 0; relation < demands->relations; relation++) {
        const uint8_t *pair = demands->example[relation];
        const unsigned slack = slacks_of(demands, pair[side], pair[!side])[place];
        if (slack > 0) {
            bitset_unite(&sets[relation * limbs], within[slack - 1], limbs);
        }
    }
}

uint64_t demands_bar(const rule_demands *demands, fcidc_word word, uint64_t *sets)
{
    for (unsigned length = 0; length <= demands->t; length++) {
        for (uint64_t bits = 0; bits < fcidc_word_count(demands->alphabet, length); bits++) {
            bar_overhang(demands, word, (fcidc_word){bits, length}, 0, sets);
            bar_overhang(demands, word, (fcidc_word){bits, length}, 1, sets);
        }
    }
    return 2 * demands->overhangs * fcidc_word_count(demands->alphabet, word.length);
}
