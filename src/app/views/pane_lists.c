#include "app/views/pane_lists.h"

#include "core/base/number.h"
#include "core/base/text.h"

#include <limits.h>
#include <string.h>

CHOICE_LIST(way_in_choice, {"learn", "Short lessons, with questions and exercises."},
            {"build", "The Gilbert–Varshamov greedy, step by step."},
            {"loss", "Why a code that looks safe can still fail."});

static const char code_prefix[] = "code-";

static const fcidc_bound *bound_in_row(const bounds_result *bounds, size_t row)
{
    return &bounds->comparison.bounds[row - ROW_FIRST_BOUND];
}

/* The first row with the best sound bound of a side; ROW_SEARCH if there is none. */
static size_t best_bound_row(const bounds_result *bounds, fcidc_side side)
{
    size_t best = ROW_SEARCH;
    for (size_t row = ROW_FIRST_BOUND; bounds != NULL && row < ROW_FIRST_CONSTRUCTION; row++) {
        const fcidc_bound *const bound = bound_in_row(bounds, row);
        if (bound->info == NULL || bound->outcome != FCIDC_BOUND_APPLIES ||
            bound->info->side != side || bound->info->standing != FCIDC_SOUND) {
            continue;
        }
        if (best == ROW_SEARCH ||
            (side == FCIDC_SIDE_LOWER ? bound->bits > bound_in_row(bounds, best)->bits
                                      : bound->bits < bound_in_row(bounds, best)->bits)) {
            best = row;
        }
    }
    return best;
}

/* The row of the shortest valid code, or of an upper bound that promises a shorter one. */
static size_t best_upper_row(const app *self, const bounds_result *bounds)
{
    size_t row = best_bound_row(bounds, FCIDC_SIDE_UPPER);
    unsigned to_beat = row != ROW_SEARCH ? bound_in_row(bounds, row)->bits + 1 : UINT_MAX;
    for (unsigned i = 0; i < BUILT_IN_CONSTRUCTIONS; i++) {
        const construction_outcome made = outcome_of(self, i);
        if (made.kind == OUTCOME_VALID && made.r < to_beat) {
            to_beat = made.r;
            row = ROW_FIRST_CONSTRUCTION + i;
        }
    }
    return row;
}

bounds_list bounds_list_of(const app *self)
{
    const bounds_result *const bounds = job_result(self, JOB_BOUNDS);
    const bounds_view view = self->state.bounds.view;
    const bool is_long = state_is_long(&self->state);
    const size_t lower = best_bound_row(bounds, FCIDC_SIDE_LOWER);
    const size_t upper = best_upper_row(self, bounds);
    /* A long k has no search, and the best lower bound stands in for it. */
    const size_t chosen =
        is_long && self->state.bounds.row == ROW_SEARCH ? lower : self->state.bounds.row;
    bounds_list list = {.brief = !self->state.bounds.all_rows && view != BOUNDS_BY_K &&
                                 view != BOUNDS_BY_T && (!is_long || lower != ROW_SEARCH)};
    for (size_t row = is_long ? ROW_FIRST_BOUND : ROW_SEARCH; row < ROW_COUNT; row++) {
        if (list.brief && row != ROW_SEARCH && row != lower && row != upper) {
            continue;
        }
        if (row >= ROW_FIRST_BOUND && row < ROW_FIRST_CONSTRUCTION) {
            const fcidc_bound *const bound = bounds != NULL ? bound_in_row(bounds, row) : NULL;
            if (bound == NULL || bound->info == NULL ||
                bound->outcome == FCIDC_BOUND_OTHER_FUNCTION) {
                continue;
            }
        }
        if (row <= chosen) {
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
    } else if (text_starts_with(name, code_prefix)) {
        TRY(fcidc_choose(fcidc_construction_choice, "construction", name + strlen(code_prefix),
                         &index, error));
        *row = ROW_FIRST_CONSTRUCTION + index;
    } else {
        TRY(fcidc_bound_find(name, &index, error));
        *row = ROW_FIRST_BOUND + index;
    }
    return FCIDC_OK;
}

fcidc_interval bounds_interval(const app *self)
{
    const bounds_result *const bounds = job_result(self, JOB_BOUNDS);
    const search_result *const search = job_result(self, JOB_SEARCH);
    fcidc_attempt attempts[BUILT_IN_CONSTRUCTIONS];
    for (unsigned i = 0; i < BUILT_IN_CONSTRUCTIONS; i++) {
        const construction_outcome made = outcome_of(self, i);
        attempts[i] = (fcidc_attempt){.valid = made.kind == OUTCOME_VALID, .r = made.r};
    }
    fcidc_interval searched = search != NULL ? search->interval : (fcidc_interval){0};
    if (bounds != NULL) {
        fcidc_interval_narrow(&searched, &bounds->comparison.search);
    }
    return fcidc_compare_interval(bounds != NULL ? &bounds->comparison.of_bounds : NULL, attempts,
                                  &searched);
}

row_name range_text(int least, int most)
{
    row_name range;
    snprintf(range.text, sizeof range.text, "%d", least);
    if (most > least) {
        text_append(range.text, sizeof range.text, " %s %d", most == least + 1 ? "or" : "to", most);
    }
    return range;
}

row_name length_text(const fcidc_interval *length)
{
    row_name open;
    snprintf(open.text, sizeof open.text, "%u or more", length->lower);
    return length->has_upper ? range_text((int)length->lower, (int)length->upper) : open;
}

job_id loss_list_job(loss_view view)
{
    static const job_id jobs[] = {[LOSS_PAIRS] = JOB_LOSS,
                                  [LOSS_BY_CONSTRUCTION] = JOB_LOSS_BY_CONSTRUCTION,
                                  [LOSS_BY_R] = JOB_LOSS_BY_R};
    return jobs[view];
}

size_t loss_list_pairs(const fcidc_loss *loss, const fcidc_loss_pair **pairs)
{
    *pairs = loss->listed > 0 ? loss->fatal_pairs : &loss->worst;
    return loss->listed > 0 ? loss->listed : loss->max > 0;
}

size_t loss_list_length(const app *self)
{
    const void *const result = job_result(self, loss_list_job(self->state.loss.view));
    const fcidc_loss_pair *pairs = NULL;
    if (result == NULL) {
        return 0;
    }
    return self->state.loss.view == LOSS_PAIRS
               ? loss_list_pairs(&((const loss_result *)result)->loss, &pairs)
               : ((const loss_table *)result)->count;
}

size_t loss_list_cursor(const app *self)
{
    const size_t length = loss_list_length(self);
    return MIN_OF(self->state.loss.row, length - (length > 0));
}

bool loss_lists_by_r(const app *self)
{
    return self->lesson.detailed ||
           (self->state.loss.view == LOSS_BY_R && self->state.loss.row > 0);
}
