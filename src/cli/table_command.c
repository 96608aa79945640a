#include "cli/grid_state.h"
#include "cli/report.h"

#include "core/base/control.h"

#include <inttypes.h>
#include <math.h>

typedef struct {
    job *work;
    char name[48]; /* of the cell, for the progress line */
} cell_watcher;

static void show_cell(void *user, const fcidc_interval *interval, const fcidc_code *code)
{
    (void)code;
    const cell_watcher *watcher = user;
    char subject[sizeof watcher->work->timer.subject];
    snprintf(subject, sizeof subject,
             interval->has_upper ? "%s: %u to %u bits" : "%s: at least %u bits", watcher->name,
             interval->lower, interval->upper);
    watch_set_subject(&watcher->work->timer, subject);
}

static fcidc_status search_cell(const grid *table, grid_attempt *attempt, fcidc_code **code)
{
    job *work = table->work;
    const grid_place place = attempt->place;
    cell_watcher watcher = {.work = work};
    char name[24];
    writer_show(&work->out, name, sizeof name, table->functions[place.function]->name);
    snprintf(watcher.name, sizeof watcher.name, "%s, k = %u, t = %u", name, place.k, place.t);
    watch_set_subject(&work->timer, watcher.name);
    fcidc_function *function = NULL;
    TRY(grid_function_at(table, place, &function));
    const fcidc_search_options options = {
        .seed = job_seed(work), .improved = show_cell, .user = &watcher};
    const double overall = work->timer.deadline;
    const double started = control_clock();
    work->timer.deadline = fmin(overall, started + work->time_limit);
    const fcidc_status status = fcidc_search_optimal(function, place.t, &options, &work->control,
                                                     &attempt->interval, code, &work->error);
    work->timer.deadline = overall;
    fcidc_function_release(function);
    attempt->code = *code;
    attempt->seconds = control_clock() - started;
    attempt->time_limit = watch_interrupted() ? 0 : work->time_limit;
    return status;
}

static fcidc_status attempt_cell(grid_state *state, grid_place place)
{
    job *work = state->table->work;
    grid_attempt attempt = {.place = place};
    fcidc_code *code = NULL;
    bool improved = false;
    fcidc_status status = search_cell(state->table, &attempt, &code);
    if (status == FCIDC_PAST_LIMIT) { /* one cell too large does not spoil the others */
        job_note(work, "%s at k = %u, t = %u is left out: %s",
                 state->table->functions[place.function]->name, place.k, place.t,
                 work->error.message);
        return FCIDC_OK;
    }
    if (status == FCIDC_OK) {
        status = grid_state_save(state, &attempt);
    }
    if (status == FCIDC_OK) {
        status = grid_absorb(state->table, &attempt, &improved);
    }
    fcidc_code_release(code);
    return status;
}

static fcidc_status attempt_open_cells(grid_state *state)
{
    job *work = state->table->work;
    for (grid_place place = {0}; grid_next(state->table, &place);) {
        const grid_cell *cell = grid_cell_at(state->table, place);
        if (!control_keep_going(&work->control, "searching", 0, 0)) {
            return FAIL_STOPPED(&work->error);
        }
        if (!report_is_exact(&cell->interval) && cell->time_limit < work->time_limit) {
            TRY(attempt_cell(state, place));
        }
    }
    return FCIDC_OK;
}

static fcidc_status merge_files(grid_state *state)
{
    job *work = state->table->work;
    for (size_t i = 0; i < work->asked.operand_count; i++) {
        TRY(grid_state_merge(state, work->asked.operands[i]));
    }
    grid_place first = {0};
    return grid_next(state->table, &first)
               ? FCIDC_OK
               : FAIL(&work->error, FCIDC_BAD_INPUT,
                      "the state files hold none of the cells asked for");
}

static fcidc_status check_call(job *work)
{
    const option_value *shard = &work->asked.values[OPTION_SHARD];
    const size_t files = work->asked.operand_count;
    if (shard->number > shard->second) {
        return FAIL(&work->error, FCIDC_BAD_INPUT, "in --shard %s, I must be from 1 to %" PRIu64,
                    shard->text, shard->second);
    }
    if (!job_has(work, OPTION_MERGE) && files > 0) {
        return FAIL(&work->error, FCIDC_BAD_INPUT,
                    "unexpected argument '%.80s'; state files go with --merge, or one with --state",
                    work->asked.operands[0]);
    }
    if (job_has(work, OPTION_MERGE) && files == 0 && !job_has(work, OPTION_STATE)) {
        return FAIL(&work->error, FCIDC_BAD_INPUT, "--merge needs the names of state files");
    }
    return FCIDC_OK;
}

static fcidc_status fill(grid *table, grid_state *state, job *work)
{
    TRY(grid_start(table, work));
    TRY(grid_state_open(state, table));
    TRY(job_allow_stop(work, job_has(work, OPTION_MERGE) ? merge_files(state)
                                                         : attempt_open_cells(state)));
    const bool stopped = work->verdict == EXIT_UNDECIDED;
    if (table->function_count == 0) {
        return FAIL_STOPPED(&work->error);
    }
    grid_print(table);
    if (stopped) {
        job_tell(work, "Stopped %s.%s", job_stop_cause(work).text,
                 state->stream != NULL ? " The same command resumes." : "");
        work->verdict = EXIT_UNDECIDED;
    }
    return FCIDC_OK;
}

fcidc_status run_table(job *work)
{
    TRY(check_call(work));
    grid table;
    grid_state state = {0};
    const fcidc_status status = fill(&table, &state, work);
    grid_state_close(&state);
    grid_free(&table);
    return status;
}
