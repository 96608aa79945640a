/* fcidc table: searches for the optimal redundancy in each cell of a grid of functions, k and t,
 * or with --merge combines saved results, and prints the grid. The cells and their state files
 * are in cli/grid. */
#include "cli/commands/command_list.h"
#include "cli/grid/grid_cells.h"
#include "cli/grid/grid_state.h"
#include "cli/run/certificate_json.h"
#include "cli/run/reporting.h"
#include "core/base/control.h"
#include "core/base/number.h"
#include "core/search/interval.h"
#include "io/write/latex_text.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

typedef struct {
    char text[32];
} cell_text;

typedef struct {
    size_t cells, exact, missing;
} tally;

static cell_text spell(const grid_cell *cell, bool latex)
{
    const fcidc_interval *interval = &cell->interval;
    cell_text spelt = {"."};
    if (!cell->known) {
        return latex ? (cell_text){""} : spelt;
    }
    if (interval_is_exact(interval)) {
        snprintf(spelt.text, sizeof spelt.text, "%u", interval->lower);
    } else if (interval->has_upper) {
        snprintf(spelt.text, sizeof spelt.text, "%u%s%u", interval->lower, latex ? "--" : "..",
                 interval->upper);
    } else {
        snprintf(spelt.text, sizeof spelt.text, latex ? "$\\ge %u$" : "%u..", interval->lower);
    }
    return spelt;
}

static size_t fill_columns(const grid *sweep, tabular_column *columns, cell_text *headings)
{
    size_t count = 0;
    columns[count++] = (tabular_column){"f", COLUMN_TEXT, 0};
    columns[count++] = (tabular_column){"t", COLUMN_NUMBER, 2};
    for (size_t f = 0; f < sweep->function_count; f++) {
        const unsigned width = writer_width(&sweep->work->out, sweep->functions[f]->name);
        columns[0].width = MAX_OF(columns[0].width, width);
    }
    for (unsigned k = 1; k <= FCIDC_MAX_K; k++) {
        if (!grid_set_has(sweep->k_set, k)) {
            continue;
        }
        snprintf(headings[k].text, sizeof headings[k].text, count == 2 ? "k = %u" : "%u", k);
        tabular_column column = {headings[k].text, COLUMN_NUMBER, 2};
        for (size_t f = 0; f < sweep->function_count; f++) {
            for (unsigned t = 1; t <= FCIDC_MAX_T; t++) {
                const cell_text spelt = spell(&sweep->functions[f]->cells[k][t], false);
                column.width = MAX_OF(column.width, (unsigned)strlen(spelt.text));
            }
        }
        columns[count++] = column;
    }
    return count;
}

static void put_plain(const grid *sweep)
{
    writer *out = &sweep->work->out;
    tabular_column columns[FCIDC_MAX_K + 2];
    cell_text headings[FCIDC_MAX_K + 1];
    writer_say(out, "The optimal redundancy r%s; where it is still open, lower..upper.",
               writer_on_alphabet(out->alphabet));
    writer_blank_line(out);
    tabular rows;
    tabular_begin(&rows, out, "", columns, fill_columns(sweep, columns, headings), 0);
    for (size_t f = 0; f < sweep->function_count; f++) {
        for (unsigned t = 1; t <= FCIDC_MAX_T; t++) {
            if (!grid_set_has(sweep->t_set, t)) {
                continue;
            }
            tabular_text(&rows, sweep->functions[f]->name);
            tabular_count(&rows, t);
            for (unsigned k = 1; k <= FCIDC_MAX_K; k++) {
                if (grid_set_has(sweep->k_set, k)) {
                    tabular_text(&rows, spell(&sweep->functions[f]->cells[k][t], false).text);
                }
            }
        }
    }
    tabular_end(&rows);
    writer_blank_line(out);
}

static void put_latex_rows(FILE *stream, const grid *sweep, const grid_function *function)
{
    const char *name = function->name;
    for (unsigned t = 1; t <= FCIDC_MAX_T; t++) {
        if (!grid_set_has(sweep->t_set, t)) {
            continue;
        }
        latex_write(stream, name);
        name = "";
        fprintf(stream, " & %u", t);
        for (unsigned k = 1; k <= FCIDC_MAX_K; k++) {
            if (grid_set_has(sweep->k_set, k)) {
                fprintf(stream, " & %s", spell(&function->cells[k][t], true).text);
            }
        }
        fputs(" \\\\\n", stream);
    }
    fputs("\\hline\n", stream);
}

static void check_page(const grid *sweep)
{
    tabular_column columns[FCIDC_MAX_K + 2];
    cell_text headings[FCIDC_MAX_K + 1];
    double width = 0;
    for (size_t i = fill_columns(sweep, columns, headings); i-- > 0;) {
        width += columns[i].width * latex_width("0") + LATEX_COLUMN_GAP;
    }
    const size_t rows = 2 + sweep->function_count * (size_t)__builtin_popcount(sweep->t_set);
    writer_check_page(&sweep->work->out, width, (double)rows * LATEX_ROW_HEIGHT);
}

static void put_latex(const grid *sweep)
{
    check_page(sweep);
    FILE *stream = sweep->work->out.stream;
    const int across = __builtin_popcount(sweep->k_set);
    fprintf(stream,
            "%% Optimal redundancy in %s%s. A range is a proved lower bound and a verified code.\n"
            "\\begin{tabular}{lr*{%d}{c}}\n\\hline\n & & \\multicolumn{%d}{c}{$k$} \\\\\n"
            "\\cline{3-%d}\n$f$ & $t$",
            invocation_alphabet(sweep->work)->units,
            writer_under_metric(invocation_alphabet(sweep->work)), across, across, across + 2);
    for (unsigned k = 1; k <= FCIDC_MAX_K; k++) {
        if (grid_set_has(sweep->k_set, k)) {
            fprintf(stream, " & %u", k);
        }
    }
    fputs(" \\\\\n\\hline\n", stream);
    for (size_t f = 0; f < sweep->function_count; f++) {
        put_latex_rows(stream, sweep, sweep->functions[f]);
    }
    fputs("\\end{tabular}\n", stream);
}

static void put_cells(const grid *sweep)
{
    const bool is_json = sweep->work->out.format == FORMAT_JSON;
    const char *const metric = writer_metric_name(invocation_alphabet(sweep->work));
    const tabular_column certificate = {"certificate", COLUMN_TEXT, 0};
    const tabular_column columns[] = {{"function", COLUMN_TEXT, 0},
                                      {"k", COLUMN_NUMBER, 0},
                                      {"t", COLUMN_NUMBER, 0},
                                      {"lower", COLUMN_NUMBER, 0},
                                      {"upper", COLUMN_NUMBER, 0},
                                      {"exact", COLUMN_TEXT, 0},
                                      {"lower_proof", COLUMN_TEXT, 0},
                                      {"upper_source", COLUMN_TEXT, 0},
                                      metric != NULL ? (tabular_column){"metric", COLUMN_TEXT, 0}
                                                     : certificate,
                                      certificate};
    tabular rows;
    tabular_begin(&rows, &sweep->work->out, "cells", columns,
                  COUNT_OF(columns) - !is_json - (metric == NULL), 0);
    for (grid_place place = {0}; grid_next(sweep, &place);) {
        const grid_cell *cell = grid_cell_at(sweep, place);
        if (!cell->known) {
            continue;
        }
        tabular_text(&rows, sweep->functions[place.function]->name);
        tabular_count(&rows, place.k);
        tabular_count(&rows, place.t);
        tabular_count(&rows, cell->interval.lower);
        if (cell->interval.has_upper) {
            tabular_count(&rows, cell->interval.upper);
        } else {
            tabular_blank(&rows);
        }
        tabular_flag(&rows, interval_is_exact(&cell->interval));
        tabular_text(&rows, cell->interval.lower_proof);
        tabular_text(&rows, cell->interval.has_upper ? cell->interval.upper_source : "");
        if (metric != NULL) {
            tabular_text(&rows, metric);
        }
        if (is_json) {
            tabular_json(&rows, certificate_to_json(invocation_alphabet(sweep->work),
                                                    grid_certificate(cell, cell->interval.lower)));
        }
    }
    tabular_end(&rows);
}

/* Prints the grid and sets the exit status. */
static void print_grid(const grid *sweep)
{
    invocation *work = sweep->work;
    writer *out = invocation_begin_output(work);
    tally count = {0};
    for (grid_place place = {0}; grid_next(sweep, &place); count.cells++) {
        count.exact += interval_is_exact(&grid_cell_at(sweep, place)->interval);
        count.missing += !grid_cell_at(sweep, place)->known;
    }
    if (out->format == FORMAT_TEXT) {
        put_plain(sweep);
    } else if (out->format == FORMAT_LATEX) {
        put_latex(sweep);
    } else {
        put_cells(sweep);
    }
    writer_say(out, "Exact: %zu of %s%zu cell%s.", count.exact,
               invocation_has(work, OPTION_SHARD) ? "this shard's " : "", count.cells,
               writer_plural(count.cells));
    writer_json(out, "{sI sI}", "exact_cells", (json_int_t)count.exact, "missing_cells",
                (json_int_t)count.missing);
    if (count.missing > 0) {
        invocation_tell(work, "No result yet for %zu cell%s.", count.missing,
                        writer_plural(count.missing));
    }
    work->verdict = count.exact == count.cells ? EXIT_DONE : EXIT_UNDECIDED;
}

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
             report_interval_text(cell->work, interval).text);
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
        status = grid_add_attempt(state->sweep, &attempt, &improved);
    }
    fcidc_code_release(code);
    return status;
}

/* Searches each cell that is not yet exact, unless it was already given at least this time
 * limit. */
static fcidc_status attempt_open_cells(grid_state *state)
{
    invocation *work = state->sweep->work;
    for (grid_place place = {0}; grid_next(state->sweep, &place);) {
        const grid_cell *cell = grid_cell_at(state->sweep, place);
        TRY(control_check(&work->control, "searching", 0, 0, &work->error));
        TRY(grid_raise_lower(state->sweep, place));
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
            TRY(grid_raise_lower(state->sweep, place));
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
    print_grid(sweep);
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
