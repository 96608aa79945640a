/* Every bound, every construction and a short search for one problem, and the best interval that
 * they leave together. */
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/search/interval.h"
#include <assert.h>
#include <fcidc/codec.h>
#include <fcidc/compare.h>
#include <math.h>
#include <string.h>

bool fcidc_interval_narrow(fcidc_interval *interval, const fcidc_interval *other)
{
    const bool raised = interval_raise(interval, other->lower, other->lower_proof);
    return (other->has_upper && interval_offer(interval, other->upper, other->upper_source)) ||
           raised;
}

static const char by_search[] = "the search";

/* A search's interval also takes in the bounds that are searches, each under its title. */
static const char *name_of_end(const char *text)
{
    for (size_t i = 0; i < fcidc_bound_count(); i++) {
        if (fcidc_bound_is_search(i) && strcmp(fcidc_bound_info_of(i)->title, text) == 0) {
            return fcidc_bound_info_of(i)->statement;
        }
    }
    return by_search;
}

/* A tie goes to what is easiest to follow: a construction, then a statement, then the search. */
fcidc_interval fcidc_compare_interval(const fcidc_interval *of_bounds,
                                      const fcidc_attempt *attempts, const fcidc_interval *search)
{
    fcidc_interval best = {0};
    for (fcidc_construction c = 0; attempts != NULL && c < FCIDC_CONSTRUCTION_COUNT; c++) {
        if (attempts[c].valid) {
            const bool searched = fcidc_construction_method(c) == FCIDC_BY_SEARCH;
            interval_offer(&best, attempts[c].r,
                           searched ? by_search : fcidc_construction_choice(c)->name);
        }
    }
    if (of_bounds != NULL) {
        fcidc_interval_narrow(&best, of_bounds);
    }
    if (search != NULL && search->lower > 0) {
        interval_raise(&best, search->lower, name_of_end(search->lower_proof));
    }
    if (search != NULL && search->has_upper) {
        interval_offer(&best, search->upper, name_of_end(search->upper_source));
    }
    return best;
}

/* Brings the comparison's best interval up to date, and tells the caller. */
static void best_update(fcidc_comparison *comparison, const fcidc_compare_options *options)
{
    comparison->best =
        fcidc_compare_interval(&comparison->of_bounds, comparison->attempts, &comparison->search);
    if (options->updated != NULL) {
        options->updated(options->user);
    }
}

/* The part of a comparison that makes codes: a short search, and every construction. */

typedef struct {
    const fcidc_function *function; /* NULL if the messages are too many to list */
    const fcidc_alphabet *alphabet;
    const char *definition;
    unsigned k, t;
} compared_problem;

/* Some constructions would run for days where the bounds take a moment. */
static const double usual_seconds = 0.5;

/* Past this many bits the search gets a deadline too, since its first bounds and code, which do not
 * count as effort, can be slow. */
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

/* `started` is when options->seconds began to run, by control_clock. After a stop it still goes
 * through the constructions, so that each has its reason. */
static fcidc_status codes_compare(const compared_problem *problem,
                                  const fcidc_compare_options *options, double started,
                                  const fcidc_control *control, fcidc_comparison *comparison,
                                  fcidc_error *error)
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

_Static_assert((int)FCIDC_CONSTRUCTION_COUNT <= (int)FCIDC_CONSTRUCTION_SLOTS,
               "a slot for each construction");

/* On a tie the later evaluation names the end, as its values are the ones that stay listed. */
static void take_pair(fcidc_interval *interval, fcidc_bound_pair pair)
{
    fcidc_interval later = {0};
    if (pair.lower_from != NULL) {
        interval_raise(&later, pair.lower, pair.lower_from->statement);
    }
    if (pair.upper_from != NULL) {
        interval_offer(&later, pair.upper, pair.upper_from->statement);
    }
    fcidc_interval_narrow(&later, interval);
    *interval = later;
}

static void take_search(fcidc_interval *search, const fcidc_bound *bound)
{
    if (bound->outcome == FCIDC_BOUND_APPLIES && bound->info->side == FCIDC_SIDE_LOWER) {
        interval_raise(search, bound->bits, bound->info->title);
    } else if (bound->outcome == FCIDC_BOUND_APPLIES) {
        interval_offer(search, bound->bits, bound->info->title);
    }
}

/* The formulas come first, then the searches. A bound that does not end in time keeps the value
 * that it had. */
static fcidc_status evaluate_each(fcidc_bounds *evaluation, const fcidc_compare_options *options,
                                  const fcidc_control *control, fcidc_comparison *comparison,
                                  fcidc_error *error)
{
    for (unsigned searches = 0; searches < 2; searches++) {
        for (size_t i = 0; i < fcidc_bound_count(); i++) {
            if (fcidc_bound_is_search(i) != searches ||
                (options->only != NULL && !options->only[i])) {
                continue;
            }
            fcidc_bound bound;
            TRY(fcidc_bounds_evaluate(evaluation, i, control, &bound, error));
            comparison->bounds[i] = bound;
            if (searches) {
                take_search(&comparison->search, &bound);
            } else {
                take_pair(&comparison->of_bounds, fcidc_bounds_so_far(evaluation));
            }
            best_update(comparison, options);
        }
    }
    return FCIDC_OK;
}

static fcidc_status evaluate_at(const compared_problem *problem, fcidc_bounds_depth depth,
                                const fcidc_compare_options *options, const fcidc_control *control,
                                fcidc_comparison *comparison, fcidc_error *error)
{
    fcidc_bounds *evaluation = NULL;
    TRY(problem->function != NULL
            ? fcidc_bounds_new(problem->function, problem->t, depth, &evaluation, error)
            : fcidc_bounds_new_at(problem->alphabet, problem->definition, problem->k, problem->t,
                                  depth, &evaluation, error));
    const fcidc_status status = evaluate_each(evaluation, options, control, comparison, error);
    fcidc_bounds_free(evaluation);
    if (status != FCIDC_OK || options->only != NULL || problem->function == NULL) {
        return status;
    }
    fcidc_bound_pair identity;
    TRY(fcidc_bounds_identity_in(problem->alphabet, problem->k, problem->t, depth, control,
                                 &identity, error));
    take_pair(&comparison->identity, identity);
    best_update(comparison, options);
    return FCIDC_OK;
}

static fcidc_status compare(const compared_problem *problem, const fcidc_compare_options *options,
                            const fcidc_control *control, fcidc_comparison *comparison,
                            fcidc_error *error)
{
    const double started = control_clock();
    memset(comparison, 0, sizeof *comparison);
    comparison->attempt_count = options->with_codes ? FCIDC_CONSTRUCTION_COUNT : 0;
    assert(fcidc_bound_count() <= FCIDC_BOUND_SLOTS);
    fcidc_status status =
        evaluate_at(problem, FCIDC_BOUNDS_QUICK, options, control, comparison, error);
    if (status == FCIDC_OK && options->depth != FCIDC_BOUNDS_QUICK) {
        status = evaluate_at(problem, options->depth, options, control, comparison, error);
    }
    if (options->with_codes && (status == FCIDC_OK || status == FCIDC_STOPPED)) {
        status = codes_compare(problem, options, started, control, comparison, error);
    }
    const fcidc_interval *best = &comparison->best;
    if (best->has_upper && best->lower > best->upper) {
        return FAIL(error, FCIDC_SELF_CHECK_FAILED, "r >= %u by %s, but r <= %u by %s", best->lower,
                    best->lower_proof, best->upper, best->upper_source);
    }
    return status;
}

fcidc_status fcidc_compare(const fcidc_function *function, unsigned t,
                           const fcidc_compare_options *options, const fcidc_control *control,
                           fcidc_comparison *comparison, fcidc_error *error)
{
    const compared_problem problem = {function, fcidc_function_alphabet(function), NULL,
                                      fcidc_function_k(function), t};
    return compare(&problem, options, control, comparison, error);
}

fcidc_status fcidc_compare_at(const fcidc_alphabet *alphabet, const char *definition, unsigned k,
                              unsigned t, const fcidc_compare_options *options,
                              const fcidc_control *control, fcidc_comparison *comparison,
                              fcidc_error *error)
{
    fcidc_function *function = NULL;
    memset(comparison, 0, sizeof *comparison);
    if (k <= alphabet->max_k) {
        TRY(fcidc_function_new_in(alphabet, definition, k, control, &function, error));
    }
    const fcidc_status status = compare(&(compared_problem){function, alphabet, definition, k, t},
                                        options, control, comparison, error);
    fcidc_function_release(function);
    return status;
}
