#include "core/compare/best.h"

#include "core/search/interval.h"

#include <string.h>

bool fcidc_interval_narrow(fcidc_interval *interval, const fcidc_interval *other)
{
    const bool raised = interval_raise(interval, other->lower, other->lower_proof);
    return (other->has_upper && interval_offer(interval, other->upper, other->upper_source)) ||
           raised;
}

fcidc_interval best_of_pair(fcidc_bound_pair pair)
{
    fcidc_interval interval = {0};
    if (pair.lower_from != NULL) {
        interval_raise(&interval, pair.lower, pair.lower_from->statement);
    }
    if (pair.upper_from != NULL) {
        interval_offer(&interval, pair.upper, pair.upper_from->statement);
    }
    return interval;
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

void best_update(fcidc_comparison *comparison, const fcidc_compare_options *options)
{
    comparison->best =
        fcidc_compare_interval(&comparison->of_bounds, comparison->attempts, &comparison->search);
    if (options->updated != NULL) {
        options->updated(options->user);
    }
}
