/* Intervals for N⁽¹⁾ and N⁽²⁾, the least length of words that meet a matrix of requirements.
 * They come from formulas, and in a thorough evaluation from a search too. The formulas are for
 * insertions and deletions, and no bound for substitutions comes here. */
#include "core/base/binomial.h"
#include "core/base/control.h"
#include "core/base/number.h"
#include "core/bounds/ball_counting.h"
#include "core/bounds/bound_context.h"
#include "core/metric/syndrome.h"
#include "core/search/interval.h"
#include "core/search/lower/lower.h"

#include <assert.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { SEARCH_EFFORT = 100 };

/* Codes of `size` words pairwise `distance` apart that are known without a search. */
static void offer_known_codes(const fcidc_alphabet *alphabet, fcidc_interval *interval,
                              uint32_t size, unsigned distance, unsigned at_least)
{
    interval_offer(interval, MAX_OF(at_least, distance / 2 * symbols_to_count(alphabet, size)),
                   alphabet->kind == FCIDC_BINARY ? "counting in binary with each bit repeated"
                                                  : "counting in base 4 with each base repeated");
    if (distance == 4) {
        /* One of the VT classes has at least its share of the words. */
        unsigned n = at_least;
        while (ceil(pow(alphabet->size, n) / syndrome_count(alphabet->width, n)) < size) {
            n++;
        }
        interval_offer(interval, n, "a VT code");
    }
    interval_offer(interval, count_uniform(alphabet, size, distance, at_least).length,
                   "Lemma 3.37");
}

/* The words that t insertions make of different codewords are different, and equally many. */
static unsigned packing_length(const fcidc_alphabet *alphabet, uint32_t size, unsigned t)
{
    unsigned n = 0;
    while (size * binomial_ball(alphabet->size, n + t, t) > pow(alphabet->size, n + t)) {
        n++;
    }
    return n;
}

static fcidc_interval estimate_uniform(const fcidc_alphabet *alphabet, uint32_t size,
                                       unsigned distance, unsigned at_least)
{
    fcidc_interval interval = {0};
    interval_raise(&interval, at_least, "the definition");
    if (size >= 2 && distance >= 2) {
        const bool binary = alphabet->kind == FCIDC_BINARY;
        if (binary) {
            interval_raise(&interval, ratio_ceiling(formula_plotkin_uniform(size, distance)),
                           "Cor. 3.35");
        }
        interval_raise(&interval, symbols_to_count(alphabet, size) + distance / 2 - 1,
                       "Lemma 2.14");
        interval_raise(&interval, pigeonhole_length(alphabet, size, distance / 2),
                       binary ? "two of three words sharing a majority bit"
                              : "two of five words sharing their commonest base");
        interval_raise(&interval, packing_length(alphabet, size, distance / 2 - 1),
                       "packing insertion balls");
    }
    offer_known_codes(alphabet, &interval, size, distance, at_least);
    return interval;
}

static fcidc_interval estimate_profile(const fcidc_alphabet *alphabet,
                                       const matrix_profile *profile, unsigned at_least)
{
    const uint32_t size = (uint32_t)profile->size;
    if (profile->uniform) {
        return estimate_uniform(alphabet, size, profile->largest, at_least);
    }
    fcidc_interval interval = {0};
    interval_raise(&interval, at_least, "the definition");
    interval_raise(&interval, profile->largest / 2, "the largest entry");
    if (alphabet->kind == FCIDC_BINARY) {
        interval_raise(&interval, ratio_ceiling(formula_plotkin(size, profile->sum)), "Lemma 3.34");
    }
    offer_known_codes(alphabet, &interval, size, profile->largest, at_least);
    interval_offer(&interval, count_rows(alphabet, profile->rows, size, at_least).length,
                   "Lemma 3.37");
    return interval;
}

static bool same_entries(const fcidc_matrix *a, const fcidc_matrix *b)
{
    const size_t size = fcidc_matrix_size(a);
    bool same = size == fcidc_matrix_size(b);
    for (size_t row = 1; same && row < size; row++) {
        for (size_t column = 0; same && column < row; column++) {
            same = fcidc_matrix_entry(a, row, column) == fcidc_matrix_entry(b, row, column);
        }
    }
    return same;
}

/* Several statements lead to the same matrix, so each is searched once. */
static fcidc_status search_once(const bound_context *context, const fcidc_matrix *matrix,
                                unsigned at_least, fcidc_interval *found)
{
    shared_work *shared = context->shared;
    for (size_t i = 0; i < shared->search_count; i++) {
        const finished_search *done = &shared->searches[i];
        if (done->at_least == at_least && same_entries(done->matrix, matrix)) {
            *found = done->interval;
            return FCIDC_OK;
        }
    }
    const fcidc_search_options options = {.effort = SEARCH_EFFORT};
    uint64_t words[MAX_SEARCHED_ROWS];
    TRY(fcidc_search_length(matrix, at_least, &options, context->control, found, words,
                            context->error));
    /* A search that is stopped still returns FCIDC_OK, but what it has found varies from run to
     * run, so it must not become a bound. */
    TRY(control_check(context->control, "searching", 0, 0, context->error));
    if (shared->search_count < MAX_SEARCHES) {
        shared->searches[shared->search_count++] =
            (finished_search){fcidc_matrix_retain(matrix), at_least, *found};
    }
    return FCIDC_OK;
}

static bool worth_searching(const bound_context *context, size_t size,
                            const fcidc_interval *interval)
{
    return !context->quick && size <= MAX_SEARCHED_ROWS && interval->lower < interval->upper &&
           interval->lower < context->alphabet->max_length;
}

static fcidc_status narrow(const bound_context *context, const fcidc_matrix *matrix,
                           unsigned at_least, fcidc_interval *interval)
{
    fcidc_interval found;
    const fcidc_status status = search_once(context, matrix, at_least, &found);
    if (status == FCIDC_OK) {
        interval_raise(interval, found.lower, found.lower_proof);
        if (found.has_upper) {
            interval_offer(interval, found.upper, found.upper_source);
        }
    }
    /* What is too large to search keeps its estimate. */
    return status == FCIDC_PAST_LIMIT ? FCIDC_OK : status;
}

static void name_length(known_length *length, const char *what, unsigned at_least)
{
    if (at_least > 0) {
        snprintf(length->name, sizeof length->name, "N⁽²⁾(%s; %u)", what, at_least);
    } else {
        snprintf(length->name, sizeof length->name, "N⁽¹⁾(%s)", what);
    }
}

fcidc_status length_of_uniform(const bound_context *context, uint32_t size, unsigned distance,
                               unsigned at_least, known_length *length)
{
    char what[32];
    snprintf(what, sizeof what, "%u, %u", size, distance);
    name_length(length, what, at_least);
    length->interval = estimate_uniform(context->alphabet, size, distance, at_least);
    if (!worth_searching(context, size, &length->interval)) {
        return FCIDC_OK;
    }
    fcidc_matrix *matrix;
    TRY(fcidc_matrix_uniform_in(context->alphabet, size, distance, &matrix, context->error));
    const fcidc_status status = narrow(context, matrix, at_least, &length->interval);
    fcidc_matrix_release(matrix);
    return status;
}

fcidc_status length_of_matrix(const bound_context *context, const fcidc_matrix *matrix,
                              const char *what, unsigned at_least, known_length *length)
{
    matrix_profile profile;
    TRY(profile_matrix(matrix, context->control, &profile, context->error));
    name_length(length, what, at_least);
    length->interval = estimate_profile(context->alphabet, &profile, at_least);
    free(profile.rows);
    if (!worth_searching(context, profile.size, &length->interval)) {
        return FCIDC_OK;
    }
    return narrow(context, matrix, at_least, &length->interval);
}

fcidc_status length_over(const bound_context *context, fcidc_matrix_kind kind,
                         fcidc_matrix_over over, known_length *length)
{
    const bool type1 = kind == FCIDC_MATRIX_TYPE1;
    char what[48];
    snprintf(what, sizeof what, "type %d matrix of %s", type1 ? 1 : 2,
             over == FCIDC_OVER_MESSAGES ? "all messages"
             : over == FCIDC_OVER_VALUES ? "the values"
                                         : "the representatives");
    fcidc_matrix *matrix;
    TRY(context_matrix(context, kind, over, &matrix));
    const fcidc_status status =
        length_of_matrix(context, matrix, what, type1 ? 0 : context->k, length);
    fcidc_matrix_release(matrix);
    return status;
}

fcidc_status length_of_messages(const bound_context *context, fcidc_matrix_kind kind,
                                known_length *length)
{
    TRY(bound_needs_search(context));
    TRY(bound_limit_k(context, 0, 6));
    /* The representatives are some of the rows, and far easier to settle. */
    known_length some;
    TRY(length_over(context, kind, FCIDC_OVER_REPRESENTATIVES, &some));
    TRY(length_over(context, kind, FCIDC_OVER_MESSAGES, length));
    interval_raise(&length->interval, some.interval.lower, "the representatives alone");
    return FCIDC_OK;
}

fcidc_status length_give(const bound_context *context, const known_length *length, unsigned less,
                         const char *premise)
{
    const fcidc_interval *interval = &length->interval;
    assert(interval->has_upper); /* a formula gives one, however long */
    const bool lower = context->bound->info->side == FCIDC_SIDE_LOWER;
    const bool exact = interval->lower == interval->upper;
    const char *relation = lower ? "≥" : "≤";
    const int value = (int)(lower ? interval->lower : interval->upper) - (int)less;
    char minus[16] = "";
    char doubt[sizeof interval->lower_proof + 80] = "";
    if (less > 0) {
        snprintf(minus, sizeof minus, " − %u", less);
    }
    if (!exact) {
        snprintf(doubt, sizeof doubt, "; the length is only known to lie in %u…%u (%s end: %s)",
                 interval->lower, interval->upper, lower ? "lower" : "upper",
                 lower ? interval->lower_proof : interval->upper_source);
    }
    bound_give(context, value, "%s%sr %s %s%s %s %d%s", premise, premise[0] != '\0' ? ": " : "",
               relation, length->name, minus, exact ? "=" : relation, value, doubt);
    context->bound->exact = exact;
    return FCIDC_OK;
}

fcidc_status length_give_uniform(const bound_context *context, uint32_t size, unsigned distance,
                                 unsigned at_least, const char *premise)
{
    known_length length;
    TRY(length_of_uniform(context, size, distance, at_least, &length));
    return length_give(context, &length, 0, premise);
}

fcidc_status length_give_estimates(const bound_context *context, distance_estimate estimate,
                                   const char *what)
{
    fcidc_matrix *matrix;
    TRY(estimates_matrix(context->function, context->t, estimate, context->control, &matrix,
                         context->error));
    known_length length;
    const fcidc_status status = length_of_matrix(context, matrix, what, context->k, &length);
    fcidc_matrix_release(matrix);
    return status == FCIDC_OK ? length_give(context, &length, 0, "") : status;
}
