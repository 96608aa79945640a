#include "core/compare/codes.h"

#include "core/base/control.h"
#include "core/base/error.h"
#include "core/compare/best.h"

#include <fcidc/codec.h>

#include <math.h>

/* Some constructions would run for days where the bounds take a moment. */
static const double usual_seconds = 0.5;

/* For longer messages the search's opening, which is not counted as effort, can itself be slow. */
enum { SHORT_MESSAGE_BITS = 8, SEARCH_EFFORT = 400 };

fcidc_status fcidc_compare_construction(const fcidc_function *function, const fcidc_recipe *recipe,
                                        const fcidc_control *control, fcidc_attempt *attempt)
{
    *attempt = (fcidc_attempt){0};
    fcidc_code *code = NULL;
    fcidc_verdict verdict;
    fcidc_status status = fcidc_construct(function, recipe, control, &code, &attempt->failure);
    if (status == FCIDC_OK) {
        status = fcidc_verify(code, recipe->t, control, &verdict, &attempt->failure);
    }
    if (status == FCIDC_OK) {
        *attempt = (fcidc_attempt){.built = true, .valid = verdict.valid, .r = fcidc_code_r(code)};
    }
    fcidc_code_release(code);
    return status;
}

fcidc_status fcidc_compare_codec(const fcidc_alphabet *alphabet, const char *definition, unsigned k,
                                 const fcidc_recipe *recipe, const fcidc_control *control,
                                 fcidc_attempt *attempt)
{
    *attempt = (fcidc_attempt){0};
    if (!fcidc_construction_has_codec(recipe->construction)) {
        return FAIL(&attempt->failure, FCIDC_PAST_LIMIT,
                    "it lists all messages, so it allows k up to %u", alphabet->max_k);
    }
    fcidc_codec *codec = NULL;
    TRY(fcidc_codec_new(alphabet, definition, k, recipe, control, &codec, &attempt->failure));
    *attempt = (fcidc_attempt){.built = true, .valid = true, .r = fcidc_codec_r(codec)};
    fcidc_codec_release(codec);
    return FCIDC_OK;
}

/* The caller's control, with a deadline added. */
typedef struct {
    fcidc_control control;
    const fcidc_control *outer;
    double usual, deadline;
} time_share;

static bool within_share(void *user, const fcidc_progress *progress)
{
    const time_share *share = user;
    return control_keep_going(share->outer, progress->phase, progress->done, progress->total) &&
           control_clock() < share->deadline;
}

/* Starts the first of `parts` shares, and returns the time. */
static double begin_share(time_share *share, const fcidc_compare_options *options, double started,
                          size_t parts)
{
    const double now = control_clock();
    const double left = started + options->seconds - now;
    share->deadline = now + (options->seconds > 0 ? left / (double)parts : share->usual);
    return now;
}

static fcidc_status search_briefly(const fcidc_function *function, unsigned t, uint64_t seed,
                                   const fcidc_control *control, fcidc_interval *interval,
                                   fcidc_error *error)
{
    const fcidc_search_options options = {.seed = seed, .effort = SEARCH_EFFORT};
    fcidc_interval found;
    fcidc_code *code = NULL;
    const fcidc_status status =
        fcidc_search_optimal(function, t, &options, control, &found, &code, error);
    fcidc_code_release(code);
    if (status == FCIDC_OK) {
        fcidc_interval_narrow(&found, interval);
        *interval = found;
    }
    return status == FCIDC_PAST_LIMIT || status == FCIDC_STOPPED ? FCIDC_OK : status;
}

fcidc_status codes_compare(const compared_problem *problem, const fcidc_compare_options *options,
                           double started, const fcidc_control *control,
                           fcidc_comparison *comparison, fcidc_error *error)
{
    const fcidc_function *function = problem->function;
    const unsigned t = problem->t;
    const size_t count = comparison->attempt_count;
    time_share share = {
        .control = {within_share, &share, control_threads(control), control_memory(control)},
        .outer = control,
        .usual = function != NULL ? usual_seconds : INFINITY};
    const bool timed = problem->k * problem->alphabet->width > SHORT_MESSAGE_BITS;
    begin_share(&share, options, started, count + 1);
    if (function != NULL) {
        TRY(search_briefly(function, t, options->seed, timed ? &share.control : control,
                           &comparison->search, error));
    }
    bool cut_short = timed && control_clock() >= share.deadline;
    best_update(comparison, options);
    for (fcidc_construction c = 0; c < count; c++) {
        fcidc_attempt *attempt = &comparison->attempts[c];
        const fcidc_recipe recipe = {.construction = c, .t = t, .seed = options->seed};
        const double began = begin_share(&share, options, started, count - c);
        const fcidc_status status =
            function != NULL
                ? fcidc_compare_construction(function, &recipe, &share.control, attempt)
                : fcidc_compare_codec(problem->alphabet, problem->definition, problem->k, &recipe,
                                      &share.control, attempt);
        if (status == FCIDC_NO_MEMORY || status == FCIDC_SELF_CHECK_FAILED) {
            return FAIL(error, status, "%s", attempt->failure.message);
        }
        if (status == FCIDC_STOPPED) {
            error_set(&attempt->failure, status, "not finished in %.2g s", control_clock() - began);
            cut_short = true;
        }
        best_update(comparison, options);
    }
    const bool stopped = !control_keep_going(control, "comparing", count, count);
    return stopped || (cut_short && options->seconds > 0) ? FAIL_STOPPED(error) : FCIDC_OK;
}
