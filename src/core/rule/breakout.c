/* The breakout method: an entry in conflict takes the word whose conflicts weigh least, and
 * conflicts that it cannot escape grow heavier. Released rules depend on every detail here. */
#include "core/rule/breakout.h"

#include "core/base/bitset.h"
#include "core/base/control.h"
#include "core/base/error.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_LIMBS = (1 << DEMANDS_MAX_BITS) / 64, MAX_WEIGHT = 200, PLANES = 16 };

typedef struct {
    const rule_demands *demands;
    unsigned r;
    size_t word_count, limbs;
    uint64_t **barred; /* by word, the sets of demands_bar; each is made when first needed */
    uint64_t words[DEMANDS_MAX_ENTRIES];
    uint64_t conflicts[DEMANDS_MAX_ENTRIES]; /* sets of entries */
    uint8_t weights[DEMANDS_MAX_ENTRIES][DEMANDS_MAX_ENTRIES];
    fcidc_random random;
    control_poller poller;
} breakout;

/* The words that entry `to` cannot have, because of the word of entry `from`. */
static const uint64_t *barred_by(const breakout *b, unsigned from, unsigned to)
{
    return &b->barred[b->words[from]][b->demands->relation_of[from][to] * b->limbs];
}

static bool assign(breakout *b, unsigned entry, uint64_t word)
{
    assert(b->demands->relations > 0 && b->limbs > 0);
    if (b->barred[word] == NULL) {
        b->barred[word] = calloc(b->demands->relations, b->limbs * sizeof(uint64_t));
        if (b->barred[word] == NULL) {
            return false;
        }
        b->poller.spent += demands_bar(b->demands, (fcidc_word){word, b->r}, b->barred[word]) / 2;
    }
    b->words[entry] = word;
    b->conflicts[entry] = 0;
    for (unsigned other = 0; other < b->demands->entries; other++) {
        const uint64_t conflict = bitset_has(barred_by(b, entry, other), b->words[other]);
        b->conflicts[entry] |= conflict << other;
        b->conflicts[other] = (b->conflicts[other] & ~(UINT64_C(1) << entry)) | conflict << entry;
    }
    return true;
}

static size_t random_member(breakout *b, const uint64_t *set, size_t limbs)
{
    size_t member = bitset_next(set, limbs, 0);
    for (uint64_t skip = fcidc_random_below(&b->random, bitset_count(set, limbs)); skip > 0;
         skip--) {
        member = bitset_next(set, limbs, member + 1);
    }
    return member;
}

/* The words of least weight for an entry. Bit i of every word's weight is in planes[i]. */
static void lightest_words(breakout *b, unsigned entry, uint64_t *best)
{
    const size_t limbs = b->limbs;
    unsigned total = 0;
    for (unsigned other = 0; other < b->demands->entries; other++) {
        total += b->weights[entry][other];
    }
    const unsigned depth = bits_width(total);
    uint64_t planes[MAX_LIMBS][PLANES];
    memset(planes, 0, limbs * sizeof *planes);
    for (unsigned other = 0; other < b->demands->entries; other++) {
        const uint64_t *barred = barred_by(b, other, entry);
        const unsigned weight = b->weights[entry][other];
        for (size_t limb = 0; limb < limbs; limb++) {
            uint64_t carry = 0;
            for (unsigned i = 0; i < depth; i++) {
                const uint64_t added = barred[limb] & (0 - (uint64_t)(weight >> i & 1));
                const uint64_t sum = planes[limb][i] ^ added;
                const uint64_t next = (planes[limb][i] & added) | (sum & carry);
                planes[limb][i] = sum ^ carry;
                carry = next;
            }
        }
    }
    for (size_t limb = 0; limb < limbs; limb++) {
        best[limb] = bits_mask((unsigned)b->word_count);
    }
    for (unsigned i = depth; i-- > 0;) {
        uint64_t any = 0;
        for (size_t limb = 0; limb < limbs; limb++) {
            any |= best[limb] & ~planes[limb][i];
        }
        for (size_t limb = 0; limb < limbs && any != 0; limb++) {
            best[limb] &= ~planes[limb][i];
        }
    }
}

static void weigh_conflicts(breakout *b, unsigned entry)
{
    for (uint64_t left = b->conflicts[entry]; left != 0; left &= left - 1) {
        const unsigned other = bits_lowest(left);
        b->weights[other][entry] = ++b->weights[entry][other];
        if (b->weights[entry][other] < MAX_WEIGHT) {
            continue;
        }
        for (unsigned i = 0; i < b->demands->entries; i++) {
            for (unsigned j = 0; j < b->demands->entries; j++) {
                b->weights[i][j] -= b->weights[i][j] / 2;
            }
        }
    }
}

static fcidc_status run(breakout *b, uint64_t effort, bool *found, fcidc_error *error)
{
    const unsigned entries = b->demands->entries;
    for (unsigned entry = 0; entry < entries; entry++) {
        if (!assign(b, entry, 0)) {
            return FAIL_MEMORY(error);
        }
    }
    while (b->poller.spent < effort) {
        uint64_t troubled = 0;
        for (unsigned entry = 0; entry < entries; entry++) {
            troubled |= b->conflicts[entry];
        }
        if (troubled == 0) {
            *found = true;
            break;
        }
        b->poller.progress.done = b->poller.spent;
        if (!poller_spend(&b->poller, entries * (2 * b->limbs + 4))) {
            return FAIL_STOPPED(error);
        }
        const unsigned entry = (unsigned)random_member(b, &troubled, 1);
        uint64_t best[MAX_LIMBS];
        lightest_words(b, entry, best);
        const bool stuck = bitset_has(best, b->words[entry]);
        if (!assign(b, entry, random_member(b, best, b->limbs))) {
            return FAIL_MEMORY(error);
        }
        if (stuck) {
            weigh_conflicts(b, entry);
        }
    }
    return FCIDC_OK;
}

fcidc_status breakout_search(const rule_demands *demands, unsigned r, uint64_t effort,
                             const fcidc_control *control, uint64_t *words, bool *found,
                             fcidc_error *error)
{
    const size_t word_count = fcidc_word_count(demands->alphabet, r);
    breakout b = {.demands = demands,
                  .r = r,
                  .word_count = word_count,
                  .limbs = bitset_limbs(word_count),
                  .barred = calloc(word_count, sizeof *b.barred),
                  .poller = poller_start(control, "searching for a rule", effort)};
    if (b.barred == NULL) {
        return FAIL_MEMORY(error);
    }
    memset(b.weights, 1, sizeof b.weights);
    *found = false;
    const fcidc_status status = run(&b, effort, found, error);
    if (*found) {
        memcpy(words, b.words, demands->entries * sizeof *words);
    }
    for (size_t word = 0; word < word_count; word++) {
        free(b.barred[word]);
    }
    free((void *)b.barred);
    return status;
}
