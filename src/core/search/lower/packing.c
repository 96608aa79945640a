/* A fractional packing bound, by multiplicative weights on the descendants. Take messages whose
 * codewords can never share a descendant, and give every word of length n − t a weight. If the
 * lightest codewords of the messages together outweigh all those words, there is no code. The
 * weights come from letting each message in turn take its lightest codeword and make that
 * codeword's descendants heavier; this approaches the linear programming bound, in whole numbers
 * throughout. */
#include "core/base/number.h"
#include "core/metric/bits.h"
#include "core/metric/descendants.h"
#include "core/search/lower/lower.h"

#include <math.h>

enum {
    MAX_BITS = 12,            /* the messages differ only in their last bits */
    MAX_INCIDENCES = 1 << 25, /* from a codeword to a descendant */
    MEAN_WEIGHT = 1 << 16,
    PASSES = 256,
    PASSES_PER_CHECK = 8
};

typedef struct {
    search_worker *worker;
    const fcidc_alphabet *alphabet;
    unsigned r, k, t; /* k counts the symbols in which the messages differ */
    unsigned r_bits;
    size_t count; /* of messages */
    uint32_t messages[1 << MAX_BITS];
    uint32_t *first; /* for each codeword, the place of its first descendant */
    uint32_t *descendants;
    size_t weight_count;
    uint32_t *weights;
} packing_state;

/* Codewords are at least as far apart as their messages (Lemma 3.18), so two of one value share no
 * descendant if the messages are over 2t apart. Two of different values must not. */
static void choose_messages(packing_state *packing)
{
    const uint32_t *values = fcidc_function_values(packing->worker->problem->function);
    for (uint32_t x = 0; x < fcidc_word_count(packing->alphabet, packing->k); x++) {
        bool apart = true;
        size_t i = 0;
        for (; i < packing->count && apart; i++) {
            const uint32_t y = packing->messages[i];
            apart =
                values[x] != values[y] ||
                fcidc_distance_in(packing->alphabet, (fcidc_word){x, packing->k},
                                  (fcidc_word){y, packing->k}) > fcidc_confusion_radius(packing->t);
        }
        packing->messages[packing->count] = x;
        packing->count += apart;
        if (!worker_spend(packing->worker, 3 * i)) {
            return;
        }
    }
}

static bool list_descendants(packing_state *packing)
{
    search_worker *worker = packing->worker;
    const unsigned length = packing->k + packing->r;
    const size_t codewords = packing->count << packing->r_bits;
    const size_t most = descendants_most_in(packing->alphabet, length, packing->t);
    uint64_t *list = worker_alloc(worker, most, sizeof *list);
    packing->first = worker_alloc(worker, codewords + 1, sizeof *packing->first);
    packing->descendants = worker_alloc(worker, codewords * most, sizeof *packing->descendants);
    packing->weight_count = problem_words(worker->problem, length - packing->t);
    packing->weights = worker_alloc(worker, packing->weight_count, sizeof *packing->weights);
    if (list == NULL || packing->first == NULL || packing->descendants == NULL ||
        packing->weights == NULL) {
        return false;
    }
    for (size_t i = 0; i < codewords; i++) {
        const fcidc_word codeword = fcidc_word_join_in(
            packing->alphabet, (fcidc_word){packing->messages[i >> packing->r_bits], packing->k},
            (fcidc_word){i & bits_mask(packing->r_bits), packing->r});
        const size_t count = descendants_list_in(packing->alphabet, codeword, packing->t, list);
        for (size_t j = 0; j < count; j++) {
            packing->descendants[packing->first[i] + j] = (uint32_t)list[j];
        }
        packing->first[i + 1] = packing->first[i] + (uint32_t)count;
        if (!worker_spend_at(worker, packing->r, 20 + 6 * count)) {
            return false;
        }
    }
    return true;
}

static size_t lightest_codeword(const packing_state *packing, size_t message, uint64_t *weight)
{
    const size_t begin = message << packing->r_bits;
    const size_t end = (message + 1) << packing->r_bits;
    size_t lightest = begin;
    *weight = UINT64_MAX;
    for (size_t codeword = begin; codeword < end; codeword++) {
        uint64_t sum = 0;
        for (size_t i = packing->first[codeword]; i < packing->first[codeword + 1]; i++) {
            sum += packing->weights[packing->descendants[i]];
        }
        if (sum < *weight) {
            *weight = sum;
            lightest = codeword;
        }
    }
    worker_spend(packing->worker, packing->first[end] - packing->first[begin] + 4 * (end - begin));
    return lightest;
}

static uint64_t total_weight(const packing_state *packing)
{
    uint64_t total = 0;
    for (size_t i = 0; i < packing->weight_count; i++) {
        total += packing->weights[i];
    }
    worker_spend(packing->worker, packing->weight_count);
    return total;
}

/* One pass of multiplicative weights. Later passes take smaller steps, and no weight becomes 0. */
static void reweigh(packing_state *packing, unsigned pass)
{
    const uint64_t mean = total_weight(packing) / packing->weight_count + 1;
    for (size_t i = 0; i < packing->weight_count; i++) {
        const uint64_t weight =
            pass > 0 ? packing->weights[i] * (uint64_t)MEAN_WEIGHT / mean + 1 : MEAN_WEIGHT;
        packing->weights[i] = (uint32_t)MIN_OF(weight, UINT32_MAX / 2);
    }
    for (size_t message = 0; message < packing->count && worker_spend(packing->worker, 0);
         message++) {
        uint64_t ignored;
        const size_t codeword = lightest_codeword(packing, message, &ignored);
        for (size_t i = packing->first[codeword]; i < packing->first[codeword + 1]; i++) {
            uint32_t *weight = &packing->weights[packing->descendants[i]];
            *weight = MIN_OF(*weight + *weight / (4 + pass / 16), UINT32_MAX / 2);
        }
    }
}

/* What the messages need and what there is, at the current weights. */
static fcidc_certificate weigh(packing_state *packing)
{
    fcidc_certificate certificate = certificate_of(packing->messages, packing->count);
    for (size_t message = 0; message < packing->count && worker_spend(packing->worker, 0);
         message++) {
        uint64_t weight;
        lightest_codeword(packing, message, &weight);
        certificate.needed += weight;
    }
    certificate.total = total_weight(packing);
    certificate.prefix = packing->worker->problem->k - packing->k;
    certificate.weight_count = packing->weight_count;
    certificate.weights = packing->weights;
    return certificate;
}

static void refute(search_worker *worker, unsigned r)
{
    const unsigned t = worker->problem->widest - 1;
    packing_state packing = {
        .worker = worker,
        .alphabet = worker->problem->alphabet,
        .r = r,
        .r_bits = problem_bits(worker->problem, r),
        .t = t,
        .k = MIN_OF(worker->problem->k, MAX_BITS / worker->problem->alphabet->width)};
    while (packing.k > 0 &&
           ldexp((double)descendants_most_in(worker->problem->alphabet, packing.k + r, t),
                 (int)problem_bits(worker->problem, packing.k + r)) > MAX_INCIDENCES) {
        packing.k--;
    }
    if (packing.k == 0 || packing.k + r < t) {
        return;
    }
    choose_messages(&packing);
    if (!list_descendants(&packing)) {
        return;
    }
    for (unsigned pass = 0; pass < PASSES && worker_spend_at(worker, r, 0); pass++) {
        reweigh(&packing, pass);
        if ((pass + 1) % PASSES_PER_CHECK != 0) {
            continue;
        }
        const fcidc_certificate load = weigh(&packing);
        if (load.needed > load.total) {
            incumbent_certify(
                worker->incumbent, r + 1, load,
                "at length %u, weighted descendants of %zu messages outweigh all words", r,
                packing.count);
            return;
        }
        /* needed / total rises most in the first passes, so give up if it is still far below 1. */
        if ((double)load.needed / (double)load.total < 1 - 6.0 / (pass + 1)) {
            return;
        }
    }
}

void packing_run(search_worker *worker)
{
    if (!problem_is_insdel(worker->problem)) {
        return;
    }
    /* What fails at one length fails at every greater one. */
    for (unsigned r = UINT_MAX; r != incumbent_length_to_refute(worker->incumbent) &&
                                !incumbent_closed(worker->incumbent) && worker_spend(worker, 0);) {
        r = incumbent_length_to_refute(worker->incumbent);
        const worker_block *mark = worker_mark(worker);
        refute(worker, r);
        worker_release(worker, mark);
    }
}
