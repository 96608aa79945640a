/* A CSP's constraints at one length, as relations between words. */
#include "core/base/bitset.h"
#include "core/base/number.h"
#include "core/metric/descendants.h"
#include "core/search/csp/csp.h"

#include <stdlib.h>

/* A word with few descendants forbids few others, so the useful candidates come first. Under
 * substitutions all words are alike: they are scattered, from 0 on, so that the first few do not
 * share a prefix. */
static uint64_t rank_of(const search_problem *problem, fcidc_word word)
{
    return problem_is_insdel(problem)
               ? descendants_count_in(problem->alphabet, word, MAX_OF(problem->widest - 1, 1U))
               : (uint32_t)(word.bits * UINT32_C(0x9e3779b1));
}

static bool list_candidates(search_worker *worker, csp_relations *relations)
{
    const unsigned bits = problem_bits(worker->problem, relations->r);
    const size_t all = (size_t)1 << bits;
    relations->words = worker_alloc(worker, all, sizeof *relations->words);
    if (relations->words == NULL) {
        return false;
    }
    for (size_t word = 0; word < all; word++) {
        relations->words[word] =
            rank_of(worker->problem, (fcidc_word){word, relations->r}) << bits | word;
        if (!worker_spend(worker, 200)) {
            return false;
        }
    }
    qsort(relations->words, all, sizeof *relations->words, number_compare);
    for (size_t i = 0; i < relations->count; i++) {
        relations->words[i] &= bits_mask(bits);
    }
    return true;
}

/* `joined` has each candidate after the constraint's tail. */
static void fill_row(const fcidc_alphabet *alphabet, const csp_relations *relations,
                     const csp_constraint *constraint, const uint64_t *joined, size_t candidate,
                     uint64_t *forbidden)
{
    const unsigned longer = relations->r + constraint->tail.length;
    uint8_t matches[CSP_MAX_WORDS];
    if (constraint->own_tail) {
        fcidc_matches_many_in(alphabet, (fcidc_word){joined[candidate], longer}, relations->words,
                              relations->r, relations->count, matches);
    } else {
        fcidc_matches_many_in(alphabet, (fcidc_word){relations->words[candidate], relations->r},
                              joined, longer, relations->count, matches);
    }
    for (size_t limb = 0; limb < relations->limbs; limb++) {
        uint64_t members = 0;
        for (size_t other = MIN_OF(64 * limb + 64, relations->count); other-- > 64 * limb;) {
            members = 2 * members + (matches[other] + constraint->slack >= relations->r);
        }
        forbidden[limb] = members;
    }
}

static uint64_t *list_forbidden_pairs(search_worker *worker, const csp_relations *relations,
                                      const csp_constraint *constraint)
{
    uint64_t *pairs = worker_alloc(worker, relations->count, relations->limbs * sizeof *pairs);
    uint64_t joined[CSP_MAX_WORDS];
    for (size_t i = 0; i < relations->count; i++) {
        joined[i] = fcidc_word_join_in(worker->problem->alphabet, constraint->tail,
                                       (fcidc_word){relations->words[i], relations->r})
                        .bits;
    }
    for (size_t candidate = 0; candidate < relations->count && pairs != NULL; candidate++) {
        fill_row(worker->problem->alphabet, relations, constraint, joined, candidate,
                 &pairs[candidate * relations->limbs]);
        if (!worker_spend_at(worker, relations->r, 50 + relations->count)) {
            return NULL;
        }
    }
    return pairs;
}

bool csp_relations_at(search_worker *worker, const search_csp *csp, unsigned r, size_t most,
                      csp_relations *relations)
{
    if (problem_bits(worker->problem, r) > CSP_MAX_BITS) {
        return false;
    }
    const size_t count =
        MIN_OF(problem_words(worker->problem, r), MIN_OF(most, (size_t)CSP_MAX_WORDS));
    *relations = (csp_relations){r, count, bitset_limbs(count), NULL,
                                 worker_alloc(worker, csp->constraint_count, sizeof(uint64_t *))};
    if (relations->forbidden == NULL || !list_candidates(worker, relations)) {
        return false;
    }
    for (size_t constraint = 0; constraint < csp->constraint_count; constraint++) {
        if (csp->used[constraint]) {
            relations->forbidden[constraint] =
                list_forbidden_pairs(worker, relations, &csp->constraints[constraint]);
            if (relations->forbidden[constraint] == NULL) {
                return false;
            }
        }
    }
    return true;
}
