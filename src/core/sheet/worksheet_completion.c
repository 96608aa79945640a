/* Whether a sheet can be completed, and hints that follow from that. */
#include "core/base/bitset.h"
#include "core/base/control.h"
#include "core/bounds/backtrack.h"
#include "core/search/sat/solver.h"
#include "core/sheet/blockers.h"

/* A search among only the codes that keep the sheet's words. Its lower bound holds only for
 * those. */
typedef struct {
    search_incumbent incumbent; /* first, so that sheet_of can cast a pointer to it */
    const fcidc_sheet *sheet;
} completion_search;

static const fcidc_sheet *sheet_of(const search_worker *worker)
{
    return ((const completion_search *)worker->incumbent)->sheet;
}

static void report(search_worker *worker, bool exists, const uint64_t *words, const char *method)
{
    if (exists) {
        worker_offer(worker, sheet_of(worker)->r, words, method);
    } else {
        incumbent_prove(worker->incumbent, sheet_of(worker)->r + 1, "%s", method);
    }
}

static void by_backtracking(search_worker *worker)
{
    uint64_t words[FCIDC_SHEET_MAX_WORDS];
    bool exists = false;
    if (backtrack_complete(sheet_of(worker), &worker->control, &exists, words, NULL) == FCIDC_OK) {
        report(worker, exists, words, "backtracking");
    }
}

/* A filled row has one candidate, and an empty row all. */
static uint64_t *given_domains(search_worker *worker, const search_csp *csp,
                               const csp_relations *relations)
{
    uint64_t *const sets = worker_alloc(worker, csp->nodes, relations->limbs * sizeof *sets);
    for (size_t row = 0; row < worker->problem->rows && sets != NULL; row++) {
        fcidc_word word;
        const bool filled = fcidc_sheet_word(sheet_of(worker), row, &word);
        for (size_t candidate = 0; candidate < relations->count; candidate++) {
            if (!filled || relations->words[candidate] == word.bits) {
                bitset_add(&sets[csp->node_of[row] * relations->limbs], candidate);
            }
        }
    }
    return sets;
}

static void by_solver(search_worker *worker)
{
    const search_problem *const problem = worker->problem;
    const unsigned r = sheet_of(worker)->r;
    search_csp csp;
    csp_relations relations;
    /* A proof needs every word as a candidate. */
    if (!fcidc_search_has_solver() || bits_mask(problem_bits(problem, r)) >= CSP_MAX_WORDS ||
        !(problem->matrix != NULL
              ? csp_of_matrix(worker, problem->rows, &csp)
              : csp_of_classes(worker, (csp_classes){.depth = problem->k}, &csp)) ||
        !csp_relations_at(worker, &csp, r, CSP_MAX_WORDS, &relations) ||
        (csp.given = given_domains(worker, &csp, &relations)) == NULL) {
        return;
    }
    uint16_t choice[FCIDC_SHEET_MAX_WORDS];
    uint64_t words[FCIDC_SHEET_MAX_WORDS];
    const fcidc_answer answer = solver_decide(worker, &csp, &relations, UINT64_MAX / 2, choice);
    for (size_t row = 0; row < problem->rows && answer == FCIDC_CODE_EXISTS; row++) {
        words[row] = relations.words[choice[csp.node_of[row]]];
    }
    if (answer != FCIDC_UNDECIDED) {
        report(worker, answer == FCIDC_CODE_EXISTS, words, "the solver");
    }
}

static fcidc_status search(const fcidc_sheet *sheet, const fcidc_control *control,
                           fcidc_answer *answer, fcidc_sheet *completed, fcidc_error *error)
{
    /* The effort of backtracking is counted in polls, which overstate its work. */
    static const search_strategy strategies[] = {{"backtracking", by_backtracking, 8, false},
                                                 {"solving", by_solver, 1, false}};
    /* Counted effort makes the two take turns, so the completion is the same on every run. */
    const fcidc_search_options options = {.effort = UINT64_MAX};
    const search_problem problem = sheet->function != NULL
                                       ? problem_of_function(sheet->function, sheet->t)
                                       : problem_of_matrix(sheet->matrix);
    uint64_t best[FCIDC_SHEET_MAX_WORDS];
    completion_search both = {.sheet = sheet};
    incumbent_init(&both.incumbent, problem, &options, sheet->r, best);
    portfolio_run(&both.incumbent, strategies, COUNT_OF(strategies), control);
    incumbent_best(&both.incumbent, completed->words);
    fcidc_interval interval;
    TRY(incumbent_finish(&both.incumbent, &interval, NULL, error));
    if (interval.has_upper) {
        for (completed->count = 0; completed->count < problem.rows; completed->count++) {
            completed->rows[completed->count] = completed->count;
        }
        *answer = FCIDC_CODE_EXISTS;
    } else if (interval.lower > sheet->r) {
        *answer = FCIDC_NO_CODE_EXISTS;
    }
    return FCIDC_OK;
}

static fcidc_status check(const fcidc_sheet *sheet, const fcidc_sheet *completed,
                          fcidc_error *error)
{
    bool sound = fcidc_sheet_conflicts(completed) == 0;
    for (size_t i = 0; i < sheet->count; i++) {
        sound &= completed->words[sheet->rows[i]] == sheet->words[i];
    }
    return sound ? FCIDC_OK
                 : FAIL(error, FCIDC_SELF_CHECK_FAILED, "a completion does not fit the sheet");
}

static fcidc_status decide(const fcidc_sheet *sheet, const fcidc_control *control,
                           fcidc_answer *answer, fcidc_sheet *completed, fcidc_error *error)
{
    const size_t rows = fcidc_sheet_size(sheet);
    fcidc_dead_end dead_end = {.found = fcidc_sheet_conflicts(sheet) > 0};
    if (!dead_end.found) {
        TRY(fcidc_sheet_dead_end(sheet, control, &dead_end, error));
    }
    if (dead_end.found || rows > FCIDC_SHEET_MAX_WORDS) {
        *answer = dead_end.found ? FCIDC_NO_CODE_EXISTS : FCIDC_UNDECIDED;
        return FCIDC_OK;
    }
    *completed = *sheet;
    TRY(fcidc_sheet_fill(completed, control, error));
    if (completed->count == rows) {
        *answer = FCIDC_CODE_EXISTS;
    } else {
        TRY(search(sheet, control, answer, completed, error));
    }
    return *answer == FCIDC_CODE_EXISTS ? check(sheet, completed, error) : FCIDC_OK;
}

fcidc_status fcidc_sheet_complete(const fcidc_sheet *sheet, const fcidc_control *control,
                                  fcidc_answer *answer, fcidc_sheet *completed, fcidc_error *error)
{
    *answer = FCIDC_UNDECIDED;
    const fcidc_status status = decide(sheet, control, answer, completed, error);
    return status == FCIDC_STOPPED ? FCIDC_OK : status;
}

/* For a sheet that cannot be completed. */
static fcidc_status find_way_out(const fcidc_sheet *sheet, const fcidc_control *control,
                                 fcidc_hint *hint, fcidc_error *error)
{
    fcidc_answer answer = FCIDC_NO_CODE_EXISTS;
    fcidc_sheet completed;
    fcidc_sheet fewer = *sheet;
    hint->kind = FCIDC_HINT_STUCK;
    for (size_t i = sheet->count; i-- > 0;) {
        fewer = *sheet;
        fcidc_sheet_clear(&fewer, (size_t)sheet->rows[i]);
        TRY(fcidc_sheet_complete(&fewer, control, &answer, &completed, error));
        if (answer == FCIDC_CODE_EXISTS) {
            *hint = (fcidc_hint){.kind = FCIDC_HINT_CLEAR, .row = (size_t)sheet->rows[i]};
            return FCIDC_OK;
        }
        if (!control_keep_going(control, "looking for a way out", 0, 0)) {
            return FCIDC_OK;
        }
    }
    if (fewer.count > 0) {
        fewer.count = 0;
        TRY(fcidc_sheet_complete(&fewer, control, &answer, &completed, error));
    }
    hint->kind = answer == FCIDC_NO_CODE_EXISTS ? FCIDC_HINT_LONGER : FCIDC_HINT_STUCK;
    return FCIDC_OK;
}

fcidc_status fcidc_sheet_hint(const fcidc_sheet *sheet, size_t row, const fcidc_control *control,
                              fcidc_hint *hint, fcidc_error *error)
{
    fcidc_sheet others = *sheet;
    fcidc_sheet completed;
    fcidc_answer answer = FCIDC_UNDECIDED;
    fcidc_sheet_clear(&others, row);
    TRY(fcidc_sheet_complete(&others, control, &answer, &completed, error));
    *hint = (fcidc_hint){FCIDC_HINT_SAFE_WORD, row, {0, sheet->r}};
    if (answer == FCIDC_NO_CODE_EXISTS) {
        return find_way_out(&others, control, hint, error);
    }
    if (answer == FCIDC_CODE_EXISTS) {
        fcidc_sheet_word(&completed, row, &hint->word);
        return FCIDC_OK;
    }
    blocker_list list;
    blockers_list(&others, row, &list);
    hint->kind =
        blockers_first_free(&list, bits_mask(FCIDC_SHEET_EXACT_LENGTH), NULL, &hint->word.bits)
            ? FCIDC_HINT_FREE_WORD
            : FCIDC_HINT_NONE;
    return FCIDC_OK;
}
