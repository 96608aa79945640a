/* fcidc build: constructs a code, by a greedy, from classes of messages or by a search, and
 * verifies it. With -M and -d or --matrix, it runs the greedy on that matrix of required
 * distances instead. */
#include "cli/commands/command_list.h"
#include "cli/run/inputs.h"
#include "cli/run/reporting.h"
#include "core/base/control.h"

#include <inttypes.h>
#include <stdlib.h>

static fcidc_status trace_to_end(invocation *work, const trace_subject *subject)
{
    writer *out = invocation_begin_stream(work);
    writer_blank_line(out);
    write_trace(out, work->greedy, subject, (fcidc_stride)invocation_number(work, OPTION_STRIDE),
                UINT64_MAX);
    writer_blank_line(out);
    work->error = out->failure;
    if (out->failure.status == FCIDC_STOPPED) {
        out->failure.status = FCIDC_OK; /* so that how far it came can still be written */
    }
    return work->error.status;
}

/* Runs the greedy, writing its trace under --trace. If it is stopped, says how far it came. */
static fcidc_status run_greedy_to_end(invocation *work, const trace_subject *subject,
                                      fcidc_frame **end)
{
    const fcidc_status status =
        invocation_has(work, OPTION_TRACE)
            ? trace_to_end(work, subject)
            : fcidc_greedy_go_to_step(work->greedy, UINT64_MAX, &work->control, &work->error);
    if (status == FCIDC_STOPPED) {
        const fcidc_greedy_state state = fcidc_greedy_state_of(work->greedy);
        writer *out = invocation_begin_output(work);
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
        return fcidc_frame_code(frame, &work->code, &work->error); /* fails, with the reason */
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

/* Checks every pair of words against the matrix, independently of the greedy. */
static fcidc_status check_words(invocation *work, unsigned length)
{
    enum { BATCH = 1024 };
    const int step = (int)invocation_metric(work)->step;
    const size_t size = fcidc_matrix_size(work->matrix);
    for (size_t row = 1; row < size; row++) {
        TRY(control_check(&work->control, "verifying", row, size, &work->error));
        for (size_t first = 0; first < row; first += BATCH) {
            const size_t count = row - first < BATCH ? row - first : BATCH;
            int16_t needed[BATCH];
            uint8_t matches[BATCH];
            fcidc_matrix_row(work->matrix, row, first, count, needed);
            fcidc_matches_many_in(invocation_alphabet(work), (fcidc_word){work->words[row], length},
                                  work->words + first, length, count, matches);
            for (size_t i = 0; i < count; i++) {
                if (step * ((int)length - matches[i]) < needed[i]) {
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
    writer_say(invocation_begin_output(work), "Gilbert–Varshamov greedy for %s",
               report_requirements(work).text);
}

static void report_words(invocation *work, unsigned length, bool verified)
{
    writer *out = invocation_begin_output(work);
    const bool traced = invocation_has(work, OPTION_TRACE);
    if (!traced) {
        report_heading(work);
    }
    writer_say(out, "The words have r = %u %s; fcidc length searches for the shortest.", length,
               writer_units(out, length));
    if (verified) {
        writer_say(out, "Valid: every pair is as far apart as the matrix requires.");
    } else {
        invocation_tell_stopped(work, "Not verified: the check was stopped");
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

/* The whole command, for -M and -d or --matrix. */
static fcidc_status build_for_requirements(invocation *work)
{
    TRY(request_refuse(&work->asked, OPTIONS(OPTION_K, OPTION_T, OPTION_CONSTRUCTION),
                       "does not apply to a matrix of requirements", &work->error));
    TRY(inputs_requirements(work));
    const fcidc_recipe recipe = inputs_recipe(work);
    TRY(fcidc_greedy_for_matrix(work->matrix, invocation_number(work, OPTION_AT_LEAST), &recipe,
                                &work->greedy, &work->error));
    if (invocation_has(work, OPTION_TRACE)) {
        report_heading(work);
    }
    fcidc_frame *frame = NULL;
    TRY(run_greedy_to_end(work, &(trace_subject){.matrix = work->matrix}, &frame));
    const fcidc_status collected = collect_words(work, frame);
    const unsigned length = fcidc_frame_state(frame).position.r;
    fcidc_frame_release(frame);
    TRY(collected);
    const fcidc_status checked = check_words(work, length);
    TRY(invocation_allow_stop(work, checked));
    report_words(work, length, checked == FCIDC_OK);
    return FCIDC_OK;
}

static void report_recipe(invocation *work)
{
    const char *name = invocation_text(work, OPTION_CONSTRUCTION);
    writer *out = invocation_begin_output(work);
    writer_say(out, "%s for %s", name, report_setting(work).text);
    writer_json(out, "{ss}", "construction", name);
}

/* Each value's colour, and the word of the inner code for that colour. */
static void list_colours(invocation *work)
{
    const fcidc_scheme *scheme = work->scheme;
    const bool numeric = fcidc_function_is_numeric(work->function);
    const tabular_column columns[] = {write_value_column(&work->out, work->function),
                                      {"colour", COLUMN_NUMBER, 0},
                                      {"inner", COLUMN_WORD, scheme->r}};
    tabular listing;
    writer_blank_line(&work->out);
    tabular_begin(&listing, &work->out, "classes", columns, COUNT_OF(columns), scheme->value_count);
    for (uint32_t value = 0; value < scheme->value_count && tabular_keep_going(&listing); value++) {
        const uint32_t colour = scheme->colours[value];
        tabular_label(&listing, fcidc_function_label(work->function, value).text, numeric);
        tabular_count(&listing, colour);
        tabular_word(&listing, (fcidc_word){scheme->inner[colour], scheme->r});
    }
    tabular_end(&listing);
    writer_blank_line(&work->out);
}

/* A rule's table: each class of messages and its redundancy. */
static void list_entries(invocation *work)
{
    const fcidc_scheme *scheme = work->scheme;
    const fcidc_label last = fcidc_scheme_label(scheme, work->function, scheme->value_count - 1);
    const tabular_column columns[] = {{"class", COLUMN_TEXT, writer_width(&work->out, last.text)},
                                      {"redundancy", COLUMN_WORD, scheme->r}};
    tabular listing;
    writer_blank_line(&work->out);
    tabular_begin(&listing, &work->out, "classes", columns, COUNT_OF(columns), scheme->value_count);
    for (uint32_t entry = 0; entry < scheme->value_count; entry++) {
        tabular_text(&listing, fcidc_scheme_label(scheme, work->function, entry).text);
        tabular_word(&listing, (fcidc_word){scheme->inner[entry], scheme->r});
    }
    tabular_end(&listing);
    writer_blank_line(&work->out);
}

static void report_inner_code(invocation *work)
{
    const fcidc_scheme *scheme = work->scheme;
    writer *out = &work->out;
    const unsigned apart =
        fcidc_inner_distance(invocation_alphabet(work), invocation_number(work, OPTION_T));
    char standing[96] = "it is proved shortest";
    if (scheme->r_lower < scheme->r) {
        snprintf(standing, sizeof standing, "it is not proved shortest, but none has under %u %s",
                 scheme->r_lower, out->alphabet->units);
    }
    writer_say(out,
               "The inner code has %" PRIu32 " word%s of %u %s, pairwise at least %u apart; %s.",
               scheme->colour_count, writer_plural(scheme->colour_count), scheme->r,
               writer_units(out, scheme->r), apart, standing);
    writer_json(out, "{si si sb}", "colours", scheme->colour_count, "inner_lower", scheme->r_lower,
                "inner_shortest", scheme->r_lower == scheme->r);
}

static void report_scheme(invocation *work)
{
    const bool is_rule = fcidc_scheme_is_rule(work->scheme);
    writer_say(&work->out, "%s", work->scheme->rule);
    writer_json(&work->out, "{so}", "rule", writer_json_text(work->scheme->rule));
    if (is_rule) {
        writer_say(&work->out, "Each class has a word. The table is proved valid for every k.");
    } else {
        report_inner_code(work);
    }
    const bool by_default = !invocation_is_tabular(work) && !invocation_has(work, OPTION_SUMMARY);
    if (by_default || invocation_has(work, OPTION_TRACE)) {
        (is_rule ? list_entries : list_colours)(work);
    }
}

static fcidc_status build_by_classes(invocation *work, const fcidc_recipe *recipe)
{
    TRY(fcidc_scheme_new(work->function, recipe, &work->control, &work->scheme, &work->error));
    return fcidc_scheme_code(work->scheme, work->function, &work->code, &work->error);
}

static fcidc_status build_greedily(invocation *work, const fcidc_recipe *recipe)
{
    TRY(fcidc_greedy_new(work->function, recipe, &work->control, &work->greedy, &work->error));
    if (invocation_has(work, OPTION_TRACE)) {
        report_recipe(work);
    }
    fcidc_frame *frame = NULL;
    TRY(run_greedy_to_end(work, &(trace_subject){work->function, recipe->construction, NULL},
                          &frame));
    const fcidc_status status = fcidc_frame_code(frame, &work->code, &work->error);
    fcidc_frame_release(frame);
    return status;
}

/* NULL for a verdict means that the check was stopped. */
static void report_code(invocation *work, const fcidc_verdict *verdict)
{
    const unsigned r = fcidc_code_r(work->code);
    writer_say(&work->out, "The redundancy is r = %u %s.", r, writer_units(&work->out, r));
    report_checked_code(work, verdict);
}

static fcidc_status verify_and_report(invocation *work)
{
    fcidc_verdict verdict;
    const fcidc_status checked = fcidc_verify(work->code, invocation_number(work, OPTION_T),
                                              &work->control, &verdict, &work->error);
    TRY(invocation_allow_stop(work, checked));
    invocation_begin_output(work);
    if (work->greedy == NULL || !invocation_has(work, OPTION_TRACE)) {
        report_recipe(work);
    }
    if (work->scheme != NULL) {
        report_scheme(work);
    }
    report_code(work, checked == FCIDC_OK ? &verdict : NULL);
    return FCIDC_OK;
}

static fcidc_status search_and_report(invocation *work, const fcidc_recipe *recipe)
{
    TRY(request_refuse(&work->asked, OPTIONS(OPTION_TRACE), "does not apply to a search",
                       &work->error));
    fcidc_interval interval = {0};
    const fcidc_status status = fcidc_construct_optimal(work->function, recipe, &work->control,
                                                        &interval, &work->code, &work->error);
    const bool left_open = status == FCIDC_NO_CODE && interval.lower <= recipe->r;
    TRY(invocation_allow_stop(work, left_open ? FCIDC_STOPPED : status));
    report_recipe(work);
    report_interval(work, "the optimum", &interval);
    if (status == FCIDC_STOPPED) {
        report_undecided(work);
    } else if (left_open) {
        invocation_tell(work, "Undecided: %s; fcidc optimal searches for longer.",
                        work->error.message);
    }
    if (work->code == NULL) {
        writer_json(&work->out, "{sn sn sn}", "r", "valid", "fingerprint");
        report_nothing(work, "code");
    } else {
        report_code(work, &(fcidc_verdict){.valid = true}); /* the search verifies its codes */
    }
    return FCIDC_OK;
}

fcidc_status run_build(invocation *work)
{
    if (inputs_have_requirements(work)) {
        return build_for_requirements(work);
    }
    TRY(inputs_check_recipe(work));
    TRY(inputs_function(work));
    const fcidc_recipe recipe = inputs_recipe(work);
    const fcidc_method method = fcidc_construction_method(recipe.construction);
    if (method == FCIDC_BY_SEARCH) {
        return search_and_report(work, &recipe);
    }
    TRY(method == FCIDC_BY_GREEDY ? build_greedily(work, &recipe)
                                  : build_by_classes(work, &recipe));
    return verify_and_report(work);
}
