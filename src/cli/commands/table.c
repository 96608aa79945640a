#include "cli/commands/commands.h"
#include "cli/grid/state.h"
#include "cli/run/report.h"
#include "core/base/control.h"
#include "core/search/interval.h"

#include <inttypes.h>
#include <math.h>

typedef struct {
    invocation *work;
    char name[48]; /* of the cell, for the progress line */
} cell_progress;

static void show_cell(void *user, const fcidc_interval *interval, const fcidc_code *code)
{
    (void)code;
    const cell_progress *cell = user;
    char subject[sizeof cell->work->progress.subject];
    snprintf(subject, sizeof subject, "%s: %.24s", cell->name,
             report_reach(cell->work, interval).text);
    progress_set_subject(&cell->work->progress, subject);
}

static fcidc_status search_cell(const grid *sweep, grid_attempt *attempt, fcidc_code **code)
{
    invocation *work = sweep->work;
    const grid_place place = attempt->place;
    cell_progress cell = {.work = work};
    char name[24];
    writer_show(&work->out, name, sizeof name, sweep->functions[place.function]->name);
    snprintf(cell.name, sizeof cell.name, "%s, k = %u, t = %u", name, place.k, place.t);
    progress_set_subject(&work->progress, cell.name);
    fcidc_function *function = NULL;
    TRY(grid_function_at(sweep, place, &function));
    const fcidc_search_options options = {
        .seed = invocation_seed(work), .improved = show_cell, .user = &cell};
    const double overall = work->deadline;
    const double started = control_clock();
    work->deadline = fmin(overall, started + work->time_limit);
    grid_cell *saved = grid_cell_at(sweep, place);
    fcidc_certificate *certificate = NULL;
    const fcidc_status status = fcidc_search_optimal_certified(
        function, place.t, &saved->interval, &options, &work->control, &attempt->interval, code,
        &certificate, &work->error);
    grid_keep_certificate(saved, certificate);
    work->deadline = overall;
    fcidc_function_release(function);
    attempt->code = *code;
    attempt->seconds = control_clock() - started;
    attempt->time_limit = interrupt_received() ? 0 : work->time_limit;
    return status;
}

static fcidc_status attempt_cell(grid_state *state, grid_place place)
{
    invocation *work = state->sweep->work;
    grid_attempt attempt = {.place = place};
    fcidc_code *code = NULL;
    bool improved = false;
    fcidc_status status = search_cell(state->sweep, &attempt, &code);
    if (status == FCIDC_PAST_LIMIT) { /* one cell too large does not spoil the others */
        invocation_note(work, "%s at k = %u, t = %u is left out: %s",
                        state->sweep->functions[place.function]->name, place.k, place.t,
                        work->error.message);
        return FCIDC_OK;
    }
    if (status == FCIDC_OK) {
        status = grid_state_save(state, &attempt);
    }
    if (status == FCIDC_OK) {
        status = grid_absorb(state->sweep, &attempt, &improved);
    }
    fcidc_code_release(code);
    return status;
}

static fcidc_status attempt_open_cells(grid_state *state)
{
    invocation *work = state->sweep->work;
    for (grid_place place = {0}; grid_next(state->sweep, &place);) {
        const grid_cell *cell = grid_cell_at(state->sweep, place);
        if (!control_keep_going(&work->control, "searching", 0, 0)) {
            return FAIL_STOPPED(&work->error);
        }
        TRY(grid_carry(state->sweep, place));
        if (!interval_is_exact(&cell->interval) && cell->time_limit < work->time_limit) {
            TRY(attempt_cell(state, place));
        }
    }
    return FCIDC_OK;
}

static fcidc_status merge_files(grid_state *state)
{
    invocation *work = state->sweep->work;
    for (size_t i = 0; i < work->asked.operand_count; i++) {
        TRY(grid_state_merge(state, work->asked.operands[i]));
    }
    for (grid_place place = {0}; grid_next(state->sweep, &place);) {
        if (grid_cell_at(state->sweep, place)->known) {
            TRY(grid_carry(state->sweep, place));
        }
    }
    grid_place first = {0};
    return grid_next(state->sweep, &first)
               ? FCIDC_OK
               : FAIL(&work->error, FCIDC_BAD_INPUT,
                      "the state files hold none of the cells asked for");
}

static fcidc_status check_call(invocation *work)
{
    const option_value *shard = &work->asked.values[OPTION_SHARD];
    const size_t files = work->asked.operand_count;
    if (shard->number > shard->second) {
        return FAIL(&work->error, FCIDC_BAD_INPUT, "in --shard %s, I must be from 1 to %" PRIu64,
                    shard->text, shard->second);
    }
    if (!invocation_has(work, OPTION_MERGE) && files > 0) {
        return FAIL(&work->error, FCIDC_BAD_INPUT,
                    "unexpected argument '%.80s'; state files go with --merge, or one with --state",
                    work->asked.operands[0]);
    }
    if (invocation_has(work, OPTION_MERGE) && files == 0 && !invocation_has(work, OPTION_STATE)) {
        return FAIL(&work->error, FCIDC_BAD_INPUT, "--merge needs the names of state files");
    }
    return FCIDC_OK;
}

static fcidc_status fill(grid *sweep, grid_state *state, invocation *work)
{
    TRY(grid_start(sweep, work));
    TRY(grid_check_code_files(sweep));
    TRY(grid_state_open(state, sweep));
    TRY(invocation_allow_stop(
        work, invocation_has(work, OPTION_MERGE) ? merge_files(state) : attempt_open_cells(state)));
    const bool stopped = work->verdict == EXIT_UNDECIDED;
    if (sweep->function_count == 0) {
        return FAIL_STOPPED(&work->error);
    }
    grid_print(sweep);
    if (stopped) {
        invocation_tell(work, "Stopped %s.%s", invocation_stop_cause(work).text,
                        state->stream != NULL ? " The same command resumes." : "");
        work->verdict = EXIT_UNDECIDED;
    }
    return FCIDC_OK;
}

fcidc_status run_table(invocation *work)
{
    TRY(check_call(work));
    grid sweep;
    grid_state state = {0};
    const fcidc_status status = fill(&sweep, &state, work);
    grid_state_close(&state);
    grid_free(&sweep);
    return status;
}
