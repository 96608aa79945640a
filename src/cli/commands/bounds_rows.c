#include "cli/commands/bounds_rows.h"

#include "cli/run/inputs.h"
#include "core/base/control.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const fcidc_bound_info by_search = {"search",
                                           "Def. 3.6",
                                           "a short exact search",
                                           FCIDC_SIDE_LOWER,
                                           FCIDC_SOUND,
                                           "r ≥ n, if no code has a redundancy shorter than n",
                                           "The search has proved it."};

static const fcidc_bound_info best_code = {
    "best-code",
    "Def. 3.3",
    "the shortest code found",
    FCIDC_SIDE_UPPER,
    FCIDC_SOUND,
    "r ≤ the redundancy of any valid code",
    "The code has passed the verifier, or at a large k has a proof."};

static fcidc_bound row_of(const fcidc_bound_info *info, unsigned bits)
{
    return (fcidc_bound){.info = info, .value = bits, .bits = bits, .exact = true};
}

static fcidc_bound search_row(const fcidc_comparison *found)
{
    if (found->search.lower_proof[0] == '\0') {
        return (fcidc_bound){.info = &by_search,
                             .outcome = FCIDC_BOUND_SKIPPED,
                             .reason = "the search could not start"};
    }
    fcidc_bound row = row_of(&by_search, found->search.lower);
    snprintf(row.working, sizeof row.working, "%s", found->search.lower_proof);
    return row;
}

/* As opposed to a rule or a carried refutation, which the search's interval also takes in. */
static bool is_the_search(const char *source)
{
    return strcmp(source, "the search") == 0;
}

static fcidc_bound code_row(const fcidc_comparison *found)
{
    const fcidc_interval codes = fcidc_compare_interval(NULL, found->attempts, &found->search);
    if (!codes.has_upper) {
        return (fcidc_bound){.info = &best_code,
                             .outcome = FCIDC_BOUND_SKIPPED,
                             .reason = "no code was found in time"};
    }
    /* The search is named where it can be, since its result depends least on the machine. */
    const fcidc_interval search = fcidc_compare_interval(NULL, NULL, &found->search);
    const bool searched = is_the_search(search.upper_source) && search.upper == codes.upper;
    fcidc_bound row = row_of(&best_code, codes.upper);
    snprintf(row.working, sizeof row.working, "%s gives r = %u",
             searched ? "a short search" : codes.upper_source, codes.upper);
    return row;
}

static bool needs_codes(const char *name)
{
    return strcmp(name, by_search.name) == 0 || strcmp(name, best_code.name) == 0;
}

static void list_all(bounds_rows *rows, bool has_table)
{
    const fcidc_comparison *found = &rows->comparison;
    for (size_t i = 0; i < fcidc_bound_count(); i++) {
        const fcidc_bound *bound = &found->bounds[i];
        if (bound->info != NULL && bound->outcome != FCIDC_BOUND_OTHER_FUNCTION &&
            (has_table || bound->outcome == FCIDC_BOUND_APPLIES)) {
            rows->bounds[rows->count++] = *bound;
        }
    }
    rows->best = found->best;
    if (found->best.lower > found->of_bounds.lower && is_the_search(found->best.lower_proof)) {
        rows->bounds[rows->count++] = search_row(found);
    }
    if (found->best.has_upper &&
        (!found->of_bounds.has_upper || found->best.upper < found->of_bounds.upper)) {
        rows->bounds[rows->count++] = code_row(found);
    }
}

static bool is_named(const request *asked, const fcidc_bound_info *info)
{
    for (size_t i = 0; i < asked->operand_count; i++) {
        if (strcmp(asked->operands[i], info->name) == 0) {
            return true;
        }
    }
    return false;
}

static void list_named(const request *asked, bounds_rows *rows)
{
    const fcidc_comparison *found = &rows->comparison;
    for (size_t i = 0; i < asked->operand_count; i++) {
        size_t index = 0;
        if (fcidc_bound_find(asked->operands[i], &index, NULL) == FCIDC_OK &&
            found->bounds[index].info != NULL) {
            rows->bounds[rows->count++] = found->bounds[index];
        }
    }
    fcidc_interval of_codes = {0};
    for (size_t i = 0; i < fcidc_bound_count(); i++) {
        const fcidc_bound *bound = &found->bounds[i];
        if (fcidc_bound_is_search(i) && bound->info != NULL &&
            bound->outcome == FCIDC_BOUND_APPLIES) {
            const bool lower = bound->info->side == FCIDC_SIDE_LOWER;
            fcidc_interval_narrow(&of_codes, &(fcidc_interval){.lower = lower ? bound->bits : 0,
                                                               .has_upper = !lower,
                                                               .upper = bound->bits});
        }
    }
    if (is_named(asked, &by_search)) {
        rows->bounds[rows->count++] = search_row(found);
        of_codes.lower = found->search.lower;
    }
    if (is_named(asked, &best_code)) {
        const fcidc_bound row = code_row(found);
        rows->bounds[rows->count++] = row;
        of_codes.has_upper = row.outcome == FCIDC_BOUND_APPLIES;
        of_codes.upper = row.bits;
    }
    rows->best = fcidc_compare_interval(&found->of_bounds, NULL, &of_codes);
}

static fcidc_status compare(invocation *work, fcidc_comparison *found)
{
    const request *asked = &work->asked;
    bool named[FCIDC_BOUND_SLOTS] = {false};
    fcidc_compare_options options = {.depth = FCIDC_BOUNDS_THOROUGH,
                                     .only = asked->operand_count > 0 ? named : NULL,
                                     .with_codes = asked->operand_count == 0,
                                     .seed = invocation_seed(work)};
    for (size_t i = 0; i < asked->operand_count; i++) {
        size_t index = 0;
        if (needs_codes(asked->operands[i])) {
            options.with_codes = true;
        } else {
            TRY(fcidc_bound_find(asked->operands[i], &index, &work->error));
            named[index] = true;
        }
    }
    if (invocation_has(work, OPTION_TIME_LIMIT)) {
        options.seconds = fmax(work->deadline - control_clock(), 0);
    }
    const unsigned t = invocation_number(work, OPTION_T);
    const char *definition = invocation_text(work, OPTION_FUNCTION);
    return invocation_allow_stop(
        work, work->function != NULL
                  ? fcidc_compare(work->function, t, &options, &work->control, found, &work->error)
                  : inputs_blame(work, definition,
                                 fcidc_compare_at(invocation_alphabet(work), definition,
                                                  invocation_number(work, OPTION_K), t, &options,
                                                  &work->control, found, &work->error)));
}

fcidc_status bounds_rows_new(invocation *work, bounds_rows **rows)
{
    const size_t named = work->asked.operand_count;
    const size_t most = named > 0 ? named : fcidc_bound_count() + 2;
    *rows = calloc(1, sizeof **rows + most * sizeof(fcidc_bound));
    if (*rows == NULL) {
        return FAIL_MEMORY(&work->error);
    }
    TRY(compare(work, &(*rows)->comparison));
    if (named > 0) {
        list_named(&work->asked, *rows);
    } else {
        list_all(*rows, work->function != NULL);
    }
    return FCIDC_OK;
}
