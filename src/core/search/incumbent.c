#include "core/search/incumbent.h"

#include "core/base/control.h"
#include "core/base/number.h"
#include "core/code/code.h"
#include "core/search/interval.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void incumbent_init(search_incumbent *incumbent, search_problem problem,
                    const fcidc_search_options *options, unsigned goal, uint64_t *words)
{
    *incumbent = (search_incumbent){.problem = problem,
                                    .goal = goal,
                                    .upper = problem_longest(&problem) + 1,
                                    .lock = PTHREAD_MUTEX_INITIALIZER,
                                    .interval.lower_proof = "no length is negative"};
    incumbent->words = words;
    if (options != NULL) {
        incumbent->options = *options;
    }
}

fcidc_status incumbent_finish(search_incumbent *incumbent, fcidc_interval *interval,
                              fcidc_code **code, fcidc_error *error)
{
    assert((incumbent->code != NULL) ==
           (incumbent->interval.has_upper && incumbent->problem.function != NULL));
    pthread_mutex_destroy(&incumbent->lock);
    fcidc_certificate_free(incumbent->certificate);
    if (incumbent->failed) {
        fcidc_code_release(incumbent->code);
        return FAIL(error, incumbent->failure.status, "%s", incumbent->failure.message);
    }
    *interval = incumbent->interval;
    if (code != NULL) {
        *code = incumbent->code;
    } else {
        fcidc_code_release(incumbent->code);
    }
    return FCIDC_OK;
}

fcidc_certificate *incumbent_take_certificate(search_incumbent *incumbent)
{
    fcidc_certificate *certificate = NULL;
    if (!incumbent->failed) {
        certificate = incumbent->certificate;
        incumbent->certificate = NULL;
    }
    return certificate;
}

bool incumbent_open_at(const search_incumbent *incumbent, unsigned r)
{
    return incumbent->lower <= r && r < incumbent->upper;
}

unsigned incumbent_length_to_find(const search_incumbent *incumbent)
{
    return MIN_OF(incumbent->goal, incumbent->upper - 1);
}

unsigned incumbent_length_to_refute(const search_incumbent *incumbent)
{
    return incumbent->goal != INCUMBENT_NO_GOAL ? incumbent->goal : incumbent->lower;
}

bool incumbent_closed(const search_incumbent *incumbent)
{
    if (incumbent->goal != INCUMBENT_NO_GOAL) {
        return incumbent->failed || !incumbent_open_at(incumbent, incumbent->goal);
    }
    return incumbent->failed || incumbent->lower >= incumbent->upper;
}

static void fail_locked(search_incumbent *incumbent, const fcidc_error *error)
{
    if (!incumbent->failed) {
        incumbent->failure = *error;
        incumbent->failed = true;
    }
}

void incumbent_fail(search_incumbent *incumbent, const fcidc_error *error)
{
    pthread_mutex_lock(&incumbent->lock);
    fail_locked(incumbent, error);
    pthread_mutex_unlock(&incumbent->lock);
}

static void publish(search_incumbent *incumbent)
{
    const fcidc_interval *now = &incumbent->interval;
    /* Readers without the lock rely on this: what they saw decided stays decided. */
    assert(now->lower >= incumbent->lower && (!now->has_upper || now->upper <= incumbent->upper));
    if (now->has_upper && now->lower > now->upper) {
        fcidc_error error;
        error_set(&error, FCIDC_SELF_CHECK_FAILED,
                  "a verified code of length %u contradicts the lower bound %u (%s)", now->upper,
                  now->lower, now->lower_proof);
        fail_locked(incumbent, &error);
    }
    incumbent->lower = now->lower;
    if (now->has_upper) {
        incumbent->upper = now->upper;
    }
    incumbent->version++;
    if (incumbent->options.improved != NULL && !incumbent->failed) {
        incumbent->options.improved(incumbent->options.user, now, incumbent->code);
    }
}

PRINTF_LIKE(4, 0)
static void prove(search_incumbent *incumbent, unsigned lower, const fcidc_certificate *certificate,
                  const char *proof, va_list arguments)
{
    pthread_mutex_lock(&incumbent->lock);
    if (lower > incumbent->lower && !incumbent->sealed) {
        char text[sizeof incumbent->interval.lower_proof];
        vsnprintf(text, sizeof text, proof, arguments);
        interval_raise(&incumbent->interval, lower, text);
        fcidc_certificate_free(incumbent->certificate);
        incumbent->certificate = certificate != NULL ? certificate_copy(certificate) : NULL;
        publish(incumbent);
    }
    pthread_mutex_unlock(&incumbent->lock);
}

void incumbent_prove(search_incumbent *incumbent, unsigned lower, const char *proof, ...)
{
    va_list arguments;
    va_start(arguments, proof);
    prove(incumbent, lower, NULL, proof, arguments);
    va_end(arguments);
}

void incumbent_certify(search_incumbent *incumbent, unsigned lower, fcidc_certificate certificate,
                       const char *proof, ...)
{
    va_list arguments;
    va_start(arguments, proof);
    certificate.k = incumbent->problem.k;
    certificate.r = lower - 1;
    prove(incumbent, lower, incumbent->problem.function != NULL ? &certificate : NULL, proof,
          arguments);
    va_end(arguments);
}

/* A code for a function, or words for a matrix. */
typedef struct {
    unsigned r;
    const fcidc_code *code;
    const uint64_t *words;
    const char *source;
} offered_code;

static void record_offer(search_incumbent *incumbent, offered_code offer, bool valid)
{
    pthread_mutex_lock(&incumbent->lock);
    if (!valid) {
        fcidc_error error;
        error_set(&error, FCIDC_SELF_CHECK_FAILED, "a code from %s is not valid", offer.source);
        fail_locked(incumbent, &error);
    } else if (offer.r < incumbent->upper) {
        fcidc_code_release(incumbent->code);
        incumbent->code = fcidc_code_retain(offer.code);
        if (offer.words != NULL) {
            memcpy(incumbent->words, offer.words, incumbent->problem.rows * sizeof *offer.words);
        }
        interval_offer(&incumbent->interval, offer.r, offer.source);
        publish(incumbent);
    }
    pthread_mutex_unlock(&incumbent->lock);
}

/* Verifies words for a matrix. Only the first PROBLEM_MAX_SCANNED rows are compared: a larger
 * matrix is offered only words that are right by their construction. */
static void offer_words(search_incumbent *incumbent, offered_code offer,
                        const fcidc_control *control)
{
    const size_t rows = MIN_OF(incumbent->problem.rows, (size_t)PROBLEM_MAX_SCANNED);
    uint8_t gaps[PROBLEM_MAX_SCANNED];
    uint8_t matches[PROBLEM_MAX_SCANNED];
    bool valid = true;
    control_poller poller = poller_start_late(control, "verifying", rows);
    for (size_t row = 1; row < rows; row++) {
        if (!poller_step(&poller, row, PROBLEM_ROWS_PER_POLL)) {
            return;
        }
        problem_gaps(&incumbent->problem, row, row, gaps);
        fcidc_matches_many_in(incumbent->problem.alphabet, (fcidc_word){offer.words[row], offer.r},
                              offer.words, offer.r, row, matches);
        for (size_t other = 0; other < row; other++) {
            valid &= matches[other] + gaps[other] <= (int)offer.r;
        }
    }
    record_offer(incumbent, offer, valid);
}

void incumbent_offer_code(search_incumbent *incumbent, const fcidc_code *code, const char *source,
                          const fcidc_control *control)
{
    fcidc_verdict verdict;
    if (fcidc_verify(code, incumbent->problem.t, control, &verdict, NULL) == FCIDC_OK) {
        record_offer(incumbent, (offered_code){fcidc_code_r(code), code, NULL, source},
                     verdict.valid);
    }
}

void incumbent_offer(search_incumbent *incumbent, unsigned r, const uint64_t *words,
                     const char *source, const fcidc_control *control)
{
    if (r >= incumbent->upper || incumbent->sealed) {
        return;
    }
    fcidc_code *code;
    if (incumbent->problem.function == NULL) {
        offer_words(incumbent, (offered_code){r, NULL, words, source}, control);
    } else if (fcidc_code_new(incumbent->problem.function, r, words, &code, NULL) == FCIDC_OK) {
        incumbent_offer_code(incumbent, code, source, control);
        fcidc_code_release(code);
    }
}

unsigned incumbent_best(search_incumbent *incumbent, uint64_t *words)
{
    pthread_mutex_lock(&incumbent->lock);
    const fcidc_code *code = incumbent->code;
    const unsigned r = incumbent->upper;
    for (size_t row = 0; row < incumbent->problem.rows && incumbent->interval.has_upper; row++) {
        words[row] = code != NULL ? code_redundancy(code, row).bits : incumbent->words[row];
    }
    pthread_mutex_unlock(&incumbent->lock);
    return r;
}
