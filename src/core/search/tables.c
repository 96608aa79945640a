/* A network's rules at one length, as tables of words against words. */
#include "core/base/bitset.h"
#include "core/base/number.h"
#include "core/metric/descendants.h"
#include "core/search/network.h"

#include <stdlib.h>

static int ascending(const void *a, const void *b)
{
    const uint64_t left = *(const uint64_t *)a;
    const uint64_t right = *(const uint64_t *)b;
    return (left > right) - (left < right);
}

/* A word with few descendants bars few others, so the useful candidates come first. */
static bool list_candidates(search_worker *worker, network_tables *tables)
{
    const size_t all = (size_t)1 << tables->r;
    const unsigned t = MAX_OF(worker->problem->widest - 1, 1U);
    tables->words = worker_take(worker, all, sizeof *tables->words);
    if (tables->words == NULL) {
        return false;
    }
    for (size_t word = 0; word < all; word++) {
        tables->words[word] =
            descendants_count((fcidc_word){word, tables->r}, t) << tables->r | word;
        if (!worker_spend(worker, 200)) {
            return false;
        }
    }
    qsort(tables->words, all, sizeof *tables->words, ascending);
    for (size_t i = 0; i < tables->count; i++) {
        tables->words[i] &= bits_mask(tables->r);
    }
    return true;
}

/* `joined` has each candidate after the rule's tail. */
static void fill_row(const network_tables *tables, const network_rule *rule, const uint64_t *joined,
                     size_t candidate, uint64_t *barred)
{
    const unsigned longer = tables->r + rule->tail.length;
    uint8_t lcs[NETWORK_MAX_WORDS];
    if (rule->own_tail) {
        fcidc_lcs_many((fcidc_word){joined[candidate], longer}, tables->words, tables->r,
                       tables->count, lcs);
    } else {
        fcidc_lcs_many((fcidc_word){tables->words[candidate], tables->r}, joined, longer,
                       tables->count, lcs);
    }
    for (size_t limb = 0; limb < tables->limbs; limb++) {
        uint64_t members = 0;
        for (size_t other = MIN_OF(64 * limb + 64, tables->count); other-- > 64 * limb;) {
            members = 2 * members + (lcs[other] + rule->slack >= tables->r);
        }
        barred[limb] = members;
    }
}

static uint64_t *tabulate_rule(search_worker *worker, const network_tables *tables,
                               const network_rule *rule)
{
    uint64_t *table = worker_take(worker, tables->count, tables->limbs * sizeof *table);
    uint64_t joined[NETWORK_MAX_WORDS];
    for (size_t i = 0; i < tables->count; i++) {
        joined[i] = fcidc_word_join(rule->tail, (fcidc_word){tables->words[i], tables->r}).bits;
    }
    for (size_t candidate = 0; candidate < tables->count && table != NULL; candidate++) {
        fill_row(tables, rule, joined, candidate, &table[candidate * tables->limbs]);
        if (!worker_spend_at(worker, tables->r, 50 + tables->count)) {
            return NULL;
        }
    }
    return table;
}

bool network_tabulate(search_worker *worker, const search_network *network, unsigned r, size_t most,
                      network_tables *tables)
{
    if (r > NETWORK_MAX_LENGTH) {
        return false;
    }
    const size_t count = MIN_OF((size_t)1 << r, MIN_OF(most, (size_t)NETWORK_MAX_WORDS));
    *tables = (network_tables){r, count, bitset_limbs(count), NULL,
                               worker_take(worker, network->rule_count, sizeof(uint64_t *))};
    if (tables->table == NULL || !list_candidates(worker, tables)) {
        return false;
    }
    for (size_t rule = 0; rule < network->rule_count; rule++) {
        if (network->used[rule]) {
            tables->table[rule] = tabulate_rule(worker, tables, &network->rules[rule]);
            if (tables->table[rule] == NULL) {
                return false;
            }
        }
    }
    return true;
}
