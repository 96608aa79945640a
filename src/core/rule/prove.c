/* Proving that a rule is valid for every k, or finding two codewords that show it is not. */
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/metric/bits.h"
#include "core/rule/close_pairs.h"
#include "core/rule/rule.h"

#include <stdlib.h>

enum { TRIED_K = 64 }; /* fcidc/rule.h documents this limit */

/* Codewords are no closer than their redundancies (Lemma 3.18). That proves an inner code on the
 * residues at any t, however many pairs there are. */
static bool redundancies_suffice(const fcidc_rule *rule, unsigned t)
{
    const fcidc_rule_table *table = &rule->table;
    uint64_t rivals[FCIDC_RULE_MAX_MODULUS];
    counter_rivals(&rule->counter, t, table->modulus, rivals);
    for (unsigned a = 0; a < table->modulus; a++) {
        for (uint64_t left = rivals[a]; left != 0; left &= left - 1) {
            const fcidc_word p = {table->words[a], table->r};
            const fcidc_word q = {table->words[bits_lowest(left)], table->r};
            if (fcidc_distance_in(rule->counter.alphabet, p, q) <= fcidc_confusion_radius(t)) {
                return false;
            }
        }
    }
    return true;
}

typedef struct {
    const fcidc_rule *rule;
    fcidc_rule_verdict verdict; /* its words hold symbols until they are spelt */
} proof;

static bool is_far_enough(void *user, const close_pair *pair)
{
    proof *p = user;
    const fcidc_alphabet *alphabet = p->rule->counter.alphabet;
    const unsigned r = p->rule->table.r;
    const fcidc_word first = {p->rule->words[pair->entries[0]], r};
    const fcidc_word second = fcidc_word_join_in(alphabet, pair->overhang,
                                                 (fcidc_word){p->rule->words[pair->entries[1]], r});
    if (fcidc_lcs_in(alphabet, first, second) + pair->slack < r) {
        return true;
    }
    const size_t k = pair_length(pair);
    uint8_t *const messages[2] = {calloc(k + r + 1, 1), calloc(k + r + 1, 1)};
    if (messages[0] != NULL && messages[1] != NULL) {
        pair_messages(pair, messages);
    }
    p->verdict = (fcidc_rule_verdict){.k = k, .words = {(char *)messages[0], (char *)messages[1]}};
    return false;
}

static fcidc_status spell_witness(proof *p, unsigned side, fcidc_error *error)
{
    const fcidc_alphabet *alphabet = p->rule->counter.alphabet;
    const size_t k = p->verdict.k;
    char *text = p->verdict.words[side];
    if (text == NULL) {
        return FAIL_MEMORY(error);
    }
    const uint8_t *symbols = (const uint8_t *)text;
    const fcidc_rule_state state = fcidc_rule_feed(p->rule, (fcidc_rule_state){0}, symbols, k);
    const fcidc_word redundancy = fcidc_rule_redundancy(p->rule, state);
    for (size_t i = 0; i < k + redundancy.length; i++) {
        text[i] =
            alphabet->letters[i < k ? symbols[i]
                                    : word_symbol(alphabet->width, redundancy, (unsigned)(i - k))];
    }
    return fcidc_rule_value(p->rule, state, k, &p->verdict.values[side], error);
}

static fcidc_status find_witness(proof *p, unsigned t, unsigned max_k, const fcidc_control *control,
                                 fcidc_error *error)
{
    const fcidc_rule_table *table = &p->rule->table;
    const pair_query query = {&p->rule->counter, t, table->modulus, table->tail, max_k};
    fcidc_rule_verdict_free(&p->verdict);
    p->verdict.valid = true;
    TRY(pairs_visit(&query, is_far_enough, p, control, error));
    for (unsigned side = 0; side < 2 && !p->verdict.valid; side++) {
        TRY(spell_witness(p, side, error));
    }
    return FCIDC_OK;
}

static fcidc_status decide(proof *p, unsigned t, const fcidc_control *control, fcidc_error *error)
{
    const fcidc_alphabet *alphabet = p->rule->counter.alphabet;
    if (p->rule->table.tail == 0 && redundancies_suffice(p->rule, t)) {
        return FCIDC_OK;
    }
    if (p->rule->table.r + t > alphabet->max_length) {
        return FAIL(error, FCIDC_PAST_LIMIT, "the proof needs r + t to be at most %u %s, not %u",
                    alphabet->max_length, alphabet->units, p->rule->table.r + t);
    }
    TRY(find_witness(p, t, 0, control, error));
    if (p->verdict.valid || p->verdict.values[0] != p->verdict.values[1]) {
        return FCIDC_OK;
    }
    /* The counts differ but the values do not, so the count and k must be followed exactly. */
    TRY(find_witness(p, t, TRIED_K, control, error));
    if (!p->verdict.valid) {
        return FCIDC_OK;
    }
    return FAIL(error, FCIDC_PAST_LIMIT,
                "the rule is valid up to k = %d, but is not proved beyond: it does not protect the "
                "count itself, and the form of '%.100s' does not prove that its values repeat",
                TRIED_K, p->rule->definition);
}

fcidc_status fcidc_rule_prove(const fcidc_rule *rule, unsigned t, const fcidc_control *control,
                              fcidc_rule_verdict *verdict, fcidc_error *error)
{
    TRY(number_check("t", t, 1, FCIDC_MAX_T, error));
    proof p = {rule, {.valid = true}};
    const fcidc_status status = decide(&p, t, control, error);
    if (status == FCIDC_OK) {
        *verdict = p.verdict;
    } else {
        fcidc_rule_verdict_free(&p.verdict);
    }
    return status;
}

void fcidc_rule_verdict_free(fcidc_rule_verdict *verdict)
{
    for (unsigned side = 0; verdict != NULL && side < 2; side++) {
        free(verdict->words[side]);
        verdict->words[side] = NULL;
    }
}
