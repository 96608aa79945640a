#include "app/views/bounds_list.h"

#include <string.h>

static const char code_prefix[] = "code-";

bounds_list bounds_list_of(const app *self)
{
    const bounds_result *const bounds = job_result(self, JOB_BOUNDS);
    bounds_list list = {0};
    for (size_t row = 0; row < ROW_COUNT; row++) {
        if (row >= ROW_FIRST_BOUND && row < ROW_FIRST_CONSTRUCTION) {
            const fcidc_bound *const bound = bounds ? &bounds->of[row - ROW_FIRST_BOUND] : NULL;
            if (bound == NULL || bound->info == NULL ||
                bound->outcome == FCIDC_BOUND_OTHER_FUNCTION) {
                continue;
            }
        }
        if (row <= self->state.bounds.row) {
            list.cursor = list.count;
        }
        list.rows[list.count++] = row;
    }
    return list;
}

row_name bounds_row_name(size_t row)
{
    row_name name = {"search"};
    if (row >= ROW_FIRST_CONSTRUCTION) {
        snprintf(name.text, sizeof name.text, "%s%s", code_prefix,
                 fcidc_construction_choice(row - ROW_FIRST_CONSTRUCTION)->name);
    } else if (row >= ROW_FIRST_BOUND) {
        snprintf(name.text, sizeof name.text, "%s",
                 fcidc_bound_info_of(row - ROW_FIRST_BOUND)->name);
    }
    return name;
}

fcidc_status bounds_row_find(const char *name, size_t *row, fcidc_error *error)
{
    size_t index = 0;
    if (strcmp(name, bounds_row_name(ROW_SEARCH).text) == 0) {
        *row = ROW_SEARCH;
    } else if (strncmp(name, code_prefix, strlen(code_prefix)) == 0) {
        TRY(fcidc_choose(fcidc_construction_choice, "construction", name + strlen(code_prefix),
                         &index, error));
        *row = ROW_FIRST_CONSTRUCTION + index;
    } else {
        TRY(fcidc_bound_find(name, &index, error));
        *row = ROW_FIRST_BOUND + index;
    }
    return FCIDC_OK;
}

static void offer_upper(fcidc_interval *best, unsigned upper, const char *source)
{
    if (!best->has_upper || upper < best->upper) {
        best->has_upper = true;
        best->upper = upper;
        snprintf(best->upper_source, sizeof best->upper_source, "%s", source);
    }
}

static void offer_lower(fcidc_interval *best, unsigned lower, const char *proof)
{
    if (lower > best->lower) {
        best->lower = lower;
        snprintf(best->lower_proof, sizeof best->lower_proof, "%s", proof);
    }
}

fcidc_interval bounds_interval(const app *self)
{
    const bounds_result *const bounds = job_result(self, JOB_BOUNDS);
    const search_result *const search = job_result(self, JOB_SEARCH);
    fcidc_interval best = {0};
    if (bounds != NULL && bounds->best.lower_from != NULL) {
        offer_lower(&best, bounds->best.lower, bounds->best.lower_from->statement);
    }
    for (unsigned i = 0; i < BUILT_IN_CONSTRUCTIONS; i++) {
        if (outcome_of(self, i).kind == OUTCOME_VALID) {
            offer_upper(&best, outcome_of(self, i).r,
                        fcidc_construction_method(i) == FCIDC_BY_SEARCH
                            ? "the search"
                            : fcidc_construction_choice(i)->name);
        }
    }
    if (bounds != NULL && bounds->best.upper_from != NULL) {
        offer_upper(&best, bounds->best.upper, bounds->best.upper_from->statement);
    }
    if (search != NULL) {
        offer_lower(&best, search->interval.lower, "the search");
    }
    if (search != NULL && search->interval.has_upper) {
        offer_upper(&best, search->interval.upper, "the search");
    }
    return best;
}
