/* The steps of a greedy run, written as they are taken. */
#include "io/write/write_results.h"

#include "core/base/number.h"

/* Column widths are guessed before the run. A wider cell just shifts the rest of its row. */
enum { USUAL_LENGTH = 12, USUAL_STEP_DIGITS = 7 };

typedef struct {
    writer *out;
    fcidc_greedy *run;
    const trace_subject *subject;
    fcidc_stride stride;
    uint64_t last;
    fcidc_frame *frame; /* of the current row; still valid after a candidate is rejected */
    tabular table;
} tracer;

static bool rows_are_values(const trace_subject *subject)
{
    return subject->function != NULL && subject->construction == FCIDC_GREEDY_VALUES;
}

static void put_row_name(tracer *trace, size_t row)
{
    const trace_subject *subject = trace->subject;
    const size_t item = fcidc_frame_item(trace->frame, row);
    if (subject->function == NULL) {
        tabular_text(&trace->table, fcidc_matrix_label(subject->matrix, item).text);
    } else if (rows_are_values(subject)) {
        tabular_label(&trace->table, fcidc_function_label(subject->function, (uint32_t)item).text,
                      fcidc_function_is_numeric(subject->function));
    } else {
        tabular_word(&trace->table, (fcidc_word){item, fcidc_function_k(subject->function)});
    }
}

static void put_step(tracer *trace, const fcidc_greedy_state *state)
{
    static const char *const events[] = {[FCIDC_STEP_START] = "started",
                                         [FCIDC_STEP_REJECTED] = "rejected",
                                         [FCIDC_STEP_KEPT] = "kept",
                                         [FCIDC_STEP_PICKED] = "picked",
                                         [FCIDC_STEP_RESTARTED] = "restarted"};
    tabular *table = &trace->table;
    const bool rejected = state->last == FCIDC_STEP_REJECTED;
    tabular_count(table, state->step);
    tabular_count(table, state->position.r);
    tabular_text(table, events[state->last]);
    if (state->last != FCIDC_STEP_RESTARTED) {
        put_row_name(trace, state->position.row - (rejected ? 0 : 1));
        tabular_word(table, state->candidate);
    }
    fcidc_block block;
    if (rejected && fcidc_frame_blocked(trace->frame, state->candidate, &block)) {
        put_row_name(trace, block.row);
        tabular_word(table, block.word);
        tabular_count(table, block.distance);
        tabular_count(table, block.needed);
    }
    while (table->column != 0) {
        tabular_blank(table);
    }
}

static bool rewind_run(tracer *trace)
{
    writer *out = trace->out;
    return writer_ok(out) &&
           fcidc_greedy_go_to_step(trace->run, 0, out->control, &out->failure) == FCIDC_OK;
}

/* Advances by one candidate or codeword, unless that would pass the last step wanted. */
static bool advance(tracer *trace, fcidc_greedy_state *state)
{
    writer *out = trace->out;
    *state = fcidc_greedy_state_of(trace->run);
    if (state->ended || (state->step >= trace->last && trace->last != UINT64_MAX) ||
        fcidc_greedy_move(trace->run, trace->stride, 1, out->control, &out->failure) != FCIDC_OK) {
        return false;
    }
    *state = fcidc_greedy_state_of(trace->run);
    if (state->step > trace->last) {
        fcidc_greedy_go_to_step(trace->run, trace->last, out->control, &out->failure);
        return false;
    }
    return true;
}

/* A trace that is too long to print is refused before any of it is written. */
static uint64_t count_strides(tracer *trace)
{
    uint64_t count = 0;
    fcidc_greedy_state state;
    while (count <= WRITE_MAX_PRINTED_ROWS && advance(trace, &state)) {
        count++;
    }
    if (count > WRITE_MAX_PRINTED_ROWS) {
        error_set(&trace->out->failure, FCIDC_PAST_LIMIT,
                  "the %s format takes at most %d steps of a trace, and this one has more",
                  format_choice(trace->out->format)->name, WRITE_MAX_PRINTED_ROWS);
    }
    return count;
}

static tabular_column row_column(const tracer *trace, const char *key)
{
    const trace_subject *subject = trace->subject;
    if (subject->function == NULL) {
        tabular_column column = {key, COLUMN_TEXT, 0};
        for (size_t row = 0; row < fcidc_matrix_size(subject->matrix); row++) {
            const unsigned width =
                writer_width(trace->out, fcidc_matrix_label(subject->matrix, row).text);
            column.width = MAX_OF(column.width, width);
        }
        return column;
    }
    if (rows_are_values(subject)) {
        return (tabular_column){key, COLUMN_TEXT, write_value_width(trace->out, subject->function)};
    }
    return (tabular_column){key, COLUMN_WORD, fcidc_function_k(subject->function)};
}

void write_trace(writer *out, fcidc_greedy *run, const trace_subject *subject, fcidc_stride stride,
                 uint64_t last)
{
    tracer trace = {.out = out, .run = run, .subject = subject, .stride = stride, .last = last};
    out->alphabet = subject->function != NULL ? fcidc_function_alphabet(subject->function)
                                              : fcidc_matrix_alphabet(subject->matrix);
    uint64_t count = 0;
    unsigned length = USUAL_LENGTH;
    if ((out->format == FORMAT_LATEX || out->format == FORMAT_SVG) && rewind_run(&trace)) {
        count = count_strides(&trace);
        length = fcidc_greedy_state_of(run).position.r;
    }
    if (!rewind_run(&trace)) {
        return;
    }
    const tabular_column columns[] = {{"step", COLUMN_NUMBER, USUAL_STEP_DIGITS},
                                      {"r", COLUMN_NUMBER, 2},
                                      {"event", COLUMN_TEXT, sizeof "restarted" - 1},
                                      row_column(&trace, "row"),
                                      {"candidate", COLUMN_WORD, length},
                                      row_column(&trace, "blocker"),
                                      {"its_word", COLUMN_WORD, length},
                                      {"d", COLUMN_NUMBER, 2},
                                      {"needed", COLUMN_NUMBER, 0}};
    tabular_begin(&trace.table, out, "trace", columns, COUNT_OF(columns), count);
    fcidc_greedy_state state;
    while (tabular_keep_going(&trace.table) && advance(&trace, &state)) {
        if (trace.frame == NULL || state.last != FCIDC_STEP_REJECTED) {
            fcidc_frame_release(trace.frame);
            trace.frame = NULL;
            if (fcidc_greedy_frame(run, &trace.frame, &out->failure) != FCIDC_OK) {
                break;
            }
        }
        put_step(&trace, &state);
    }
    tabular_end(&trace.table);
    fcidc_frame_release(trace.frame);
}
