#include "cli/commands/build_greedy.h"

#include "cli/run/inputs.h"
#include "cli/run/report.h"
#include "core/base/control.h"

#include <stdlib.h>

static fcidc_status trace_to_end(invocation *work, const trace_subject *subject)
{
    writer *out = invocation_stream(work);
    writer_blank_line(out);
    write_trace(out, work->greedy, subject, (fcidc_stride)invocation_number(work, OPTION_STRIDE),
                UINT64_MAX);
    writer_blank_line(out);
    work->error = out->failure;
    if (out->failure.status == FCIDC_STOPPED) {
        out->failure.status = FCIDC_OK; /* there is still the position to report */
    }
    return work->error.status;
}

fcidc_status build_run_greedy(invocation *work, const trace_subject *subject, fcidc_frame **end)
{
    const fcidc_status status =
        invocation_has(work, OPTION_TRACE)
            ? trace_to_end(work, subject)
            : fcidc_greedy_go_to_step(work->greedy, UINT64_MAX, &work->control, &work->error);
    if (status == FCIDC_STOPPED) {
        const fcidc_greedy_state state = fcidc_greedy_state_of(work->greedy);
        writer *out = invocation_present(work);
        invocation_tell(work, "The greedy had reached r = %u, with words for %zu of its %zu rows.",
                        state.position.r, state.position.row, state.rows);
        writer_json(out, "{sn sn s{si sI sI}}", "r", "valid", "reached", "r", state.position.r,
                    "row", (json_int_t)state.position.row, "rows", (json_int_t)state.rows);
    }
    TRY(status);
    return fcidc_greedy_frame(work->greedy, end, &work->error);
}

static fcidc_status collect_words(invocation *work, const fcidc_frame *frame)
{
    const fcidc_greedy_state state = fcidc_frame_state(frame);
    if (!state.complete) {
        return fcidc_frame_code(frame, &work->code, &work->error); /* which fails, and says why */
    }
    work->words = calloc(state.rows, sizeof *work->words);
    if (work->words == NULL) {
        return FAIL_MEMORY(&work->error);
    }
    for (size_t row = 0; row < state.rows; row++) {
        work->words[fcidc_frame_item(frame, row)] = fcidc_frame_word(frame, row).bits;
    }
    return FCIDC_OK;
}

static fcidc_status check_words(invocation *work, unsigned length)
{
    enum { BATCH = 1024 };
    const size_t size = fcidc_matrix_size(work->matrix);
    for (size_t row = 1; row < size; row++) {
        if (!control_keep_going(&work->control, "verifying", row, size)) {
            return FAIL_STOPPED(&work->error);
        }
        for (size_t first = 0; first < row; first += BATCH) {
            const size_t count = row - first < BATCH ? row - first : BATCH;
            int16_t needed[BATCH];
            uint8_t lcs[BATCH];
            fcidc_matrix_row(work->matrix, row, first, count, needed);
            fcidc_lcs_many_in(invocation_alphabet(work), (fcidc_word){work->words[row], length},
                              work->words + first, length, count, lcs);
            for (size_t i = 0; i < count; i++) {
                if (2 * ((int)length - lcs[i]) < needed[i]) {
                    return FAIL(&work->error, FCIDC_SELF_CHECK_FAILED,
                                "words %zu and %zu are too close", first + i + 1, row + 1);
                }
            }
        }
    }
    return FCIDC_OK;
}

static void report_heading(invocation *work)
{
    writer_say(invocation_present(work), "First fit for %s", report_requirements(work).text);
}

static void report_words(invocation *work, unsigned length, bool verified)
{
    writer *out = invocation_present(work);
    const bool traced = invocation_has(work, OPTION_TRACE);
    if (!traced) {
        report_heading(work);
    }
    writer_say(out, "The words have r = %u %s; fcidc length searches for the shortest.", length,
               writer_units(out, length));
    if (verified) {
        writer_say(out, "Valid: every pair is as far apart as the matrix requires.");
    } else {
        invocation_tell(work, "Not verified: the check was stopped %s.",
                        invocation_stop_cause(work).text);
    }
    const bool as_row =
        invocation_is_tabular(work) && invocation_has(work, OPTION_SUMMARY) && !traced;
    (as_row ? tabular_of_facts : writer_json)(out, "{si so}", "r", length, "valid",
                                              verified ? json_true() : json_null());
    if (!invocation_has(work, OPTION_SUMMARY) && !(invocation_is_tabular(work) && traced)) {
        writer_blank_line(out);
        write_words(out, work->words, fcidc_matrix_size(work->matrix), length);
    }
}

fcidc_status build_for_requirements(invocation *work)
{
    TRY(request_refuse(&work->asked, WITH(K) | WITH(T) | WITH(CONSTRUCTION),
                       "does not apply to a matrix of requirements", &work->error));
    TRY(inputs_requirements(work));
    const fcidc_recipe recipe = inputs_recipe(work);
    TRY(fcidc_greedy_for_matrix(work->matrix, invocation_number(work, OPTION_AT_LEAST), &recipe,
                                &work->greedy, &work->error));
    if (invocation_has(work, OPTION_TRACE)) {
        report_heading(work);
    }
    fcidc_frame *frame = NULL;
    TRY(build_run_greedy(work, &(trace_subject){.matrix = work->matrix}, &frame));
    const fcidc_status collected = collect_words(work, frame);
    const unsigned length = fcidc_frame_state(frame).position.r;
    fcidc_frame_release(frame);
    TRY(collected);
    const fcidc_status checked = check_words(work, length);
    TRY(invocation_allow_stop(work, checked));
    report_words(work, length, checked == FCIDC_OK);
    return FCIDC_OK;
}
