/* fcidc optimal: searches for the least redundancy, or with -r decides one length. --dimacs
 * writes that question for an outside SAT solver, and --model reads its answer back. */
#include "cli/commands/command_list.h"
#include "cli/run/certificate_json.h"
#include "cli/run/inputs.h"
#include "cli/run/reporting.h"
#include "core/base/control.h"
#include "core/search/interval.h"
#include "io/read/read.h"

#include <stdlib.h>
#include <string.h>

enum { MEMORY_PER_BYTE = 10 }; /* about what Jansson needs to parse a code's JSON */

static void report_outcome(invocation *work, const fcidc_interval *interval,
                           const fcidc_certificate *certificate)
{
    if (work->out.format == FORMAT_JSON) {
        writer_json(&work->out, "{so}", "certificate",
                    certificate_to_json(invocation_alphabet(work), certificate));
    }
    report_fingerprint(work);
    if (invocation_has(work, OPTION_SUMMARY)) {
        report_interval_row(work, interval);
    } else if (work->code == NULL) {
        report_nothing(work, "code");
    } else {
        writer_blank_line(&work->out);
        write_code(&work->out, work->code);
    }
}

static fcidc_status search(invocation *work, fcidc_certificate **certificate)
{
    const fcidc_search_options options = report_search_options(work);
    fcidc_interval interval;
    TRY(fcidc_search_optimal_certified(work->function, invocation_number(work, OPTION_T), NULL,
                                       &options, &work->control, &interval, &work->code,
                                       certificate, &work->error));
    TRY(report_check_room(
        work, &interval, invocation_alphabet(work)->max_length - fcidc_function_k(work->function)));
    writer_say(invocation_begin_output(work), "The optimal redundancy of %s",
               report_setting(work).text);
    report_interval(work, "r", &interval);
    if (!interval_is_exact(&interval)) {
        report_undecided(work);
    }
    report_outcome(work, &interval, *certificate);
    return FCIDC_OK;
}

static fcidc_status decide(invocation *work, fcidc_certificate **certificate)
{
    const unsigned r = invocation_number(work, OPTION_R);
    const fcidc_search_options options = report_search_options(work);
    fcidc_interval interval;
    fcidc_answer answer = FCIDC_UNDECIDED;
    TRY(fcidc_search_decide_certified(work->function, invocation_number(work, OPTION_T), r,
                                      &options, &work->control, &answer, &interval, &work->code,
                                      certificate, &work->error));
    writer *out = invocation_begin_output(work);
    writer_say(out, "The optimal redundancy of %s", report_setting(work).text);
    report_interval(work, "r", &interval);
    writer_json(out, "{si so}", "r", r, "exists",
                answer == FCIDC_UNDECIDED ? json_null()
                                          : json_boolean(answer == FCIDC_CODE_EXISTS));
    if (answer == FCIDC_CODE_EXISTS) {
        writer_say(out, "A code with r = %u exists.", r);
    } else if (answer == FCIDC_NO_CODE_EXISTS) {
        invocation_tell(work, "No code with r = %u exists.", r);
        work->verdict = EXIT_CHECK_FAILED;
    } else {
        report_undecided(work);
    }
    report_outcome(work, &interval, *certificate);
    return FCIDC_OK;
}

static bool put_text(void *stream, const char *text, size_t size)
{
    return fwrite(text, 1, size, stream) == size;
}

static fcidc_status parse_result(invocation *work, const char *text,
                                 fcidc_certificate **certificate)
{
    TRY(control_afford(&work->control, (double)strlen(text) * MEMORY_PER_BYTE, "reading it",
                       &work->error));
    json_t *result = NULL;
    TRY(read_json_result(text, &work->control, &result, &work->error));
    const char *const named = json_string_value(json_object_get(result, "metric"));
    fcidc_status status = FCIDC_OK;
    if (named != NULL && !invocation_has(work, OPTION_METRIC) &&
        strcmp(named, invocation_text(work, OPTION_METRIC)) != 0) {
        status =
            FAIL(&work->error, FCIDC_BAD_INPUT,
                 "this result is in the metric %.20s; say with --metric which the instance is for",
                 named);
    } else {
        status = certificate_from_json(invocation_alphabet(work), fcidc_function_k(work->function),
                                       json_object_get(result, "certificate"), certificate,
                                       &work->error);
    }
    json_decref(result);
    return status;
}

/* Reads the certificate in the JSON result that --subset names. The caller frees it. */
static fcidc_status read_subset(invocation *work, fcidc_certificate **certificate)
{
    const read_source source = invocation_source(work, invocation_text(work, OPTION_SUBSET));
    char *text = NULL;
    interrupt_set_reading(true);
    fcidc_status status =
        read_text(source, READ_MAX_BYTES, &work->control, NULL, &text, &work->error);
    interrupt_set_reading(false);
    TRY(status);
    status = parse_result(work, text, certificate);
    free(text);
    return status == FCIDC_OK ? FCIDC_OK
                              : FAIL(&work->error, status, "%.200s: %s", read_source_name(source),
                                     work->error.message);
}

static fcidc_status export_instance(invocation *work, fcidc_certificate **subset)
{
    if (invocation_has(work, OPTION_SUBSET)) {
        TRY(read_subset(work, subset));
    }
    const unsigned t = invocation_number(work, OPTION_T);
    const char *path = invocation_text(work, OPTION_DIMACS);
    const bool to_file = strcmp(path, "-") != 0;
    const unsigned r = invocation_number(work, OPTION_R);
    output_file file;
    TRY(output_open(&file, to_file ? path : NULL, OUTPUT_AWAIT_READER, &work->error));
    if (!to_file) {
        invocation_begin_stream(work);
    }
    const fcidc_status status =
        *subset != NULL ? fcidc_search_dimacs_of(work->function, t, r, (*subset)->messages,
                                                 (*subset)->message_count, &work->control, put_text,
                                                 file.stream, &work->error)
                        : fcidc_search_dimacs(work->function, t, r, &work->control, put_text,
                                              file.stream, &work->error);
    /* If a write failed, go on to output_commit, which reports the cause and keeps no file. */
    if (status != FCIDC_OK && !ferror(file.stream)) {
        output_discard(&file);
        return status;
    }
    TRY(output_commit(&file, &work->error));
    if (!to_file) {
        return FCIDC_OK;
    }
    writer *out = invocation_begin_output(work);
    if (*subset != NULL) {
        writer_say(
            out,
            "%s is for %zu of the messages. If it is unsatisfiable, %s has no code with r = %u.",
            path, (*subset)->message_count, report_setting(work).text, r);
    } else {
        writer_say(out,
                   "%s is satisfiable exactly when %s has a code with r = %u. Give a solver's "
                   "answer to the same command, with --model in place of --dimacs.",
                   path, report_setting(work).text, r);
    }
    writer_json(out, "{si so}", "r", r, "dimacs", writer_json_text(path));
    return FCIDC_OK;
}

static fcidc_status import_model(invocation *work)
{
    const unsigned t = invocation_number(work, OPTION_T);
    const unsigned r = invocation_number(work, OPTION_R);
    int32_t *literals = NULL;
    size_t count = 0;
    TRY(inputs_model(work, &literals, &count));
    const fcidc_status status = fcidc_search_model(work->function, t, r, literals, count,
                                                   &work->control, &work->code, &work->error);
    free(literals);
    TRY(status);
    writer_say(invocation_begin_output(work), "The model gives a code with r = %u for %s.", r,
               report_setting(work).text);
    report_checked_code(work, &(fcidc_verdict){.valid = true}); /* fcidc_search_model verified it */
    return FCIDC_OK;
}

fcidc_status run_optimal(invocation *work)
{
    if (invocation_has(work, OPTION_DIMACS)) {
        const bool to_output = strcmp(invocation_text(work, OPTION_DIMACS), "-") == 0;
        TRY(request_refuse(&work->asked,
                           to_output ? OPTIONS(OUTPUT_OPTIONS) : OPTIONS(OPTION_OUTPUT),
                           "cannot be given with --dimacs", &work->error));
    }
    TRY(inputs_function(work));
    if (invocation_has(work, OPTION_MODEL)) {
        return import_model(work);
    }
    fcidc_certificate *certificate = NULL;
    fcidc_status status;
    if (invocation_has(work, OPTION_DIMACS)) {
        status = export_instance(work, &certificate);
    } else {
        status = (invocation_has(work, OPTION_R) ? decide : search)(work, &certificate);
    }
    fcidc_certificate_free(certificate);
    return status;
}
