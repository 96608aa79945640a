#include "cli/commands/commands.h"
#include "cli/run/fingerprint.h"
#include "cli/run/inputs.h"
#include "cli/run/report.h"
#include "cli/run/rules.h"

#include <inttypes.h>
#include <stdlib.h>

/* A file that was misread shows in these two figures. */
static fcidc_status report_extent(invocation *work)
{
    const size_t size = fcidc_code_size(work->code);
    const uint32_t *values = fcidc_code_values(work->code);
    uint32_t *earlier = calloc(size, sizeof *earlier); /* words of each value */
    if (earlier == NULL) {
        return FAIL_MEMORY(&work->error);
    }
    uint64_t pairs = 0;
    for (size_t i = 0; i < size; i++) {
        pairs += i - earlier[values[i]]++;
    }
    free(earlier);
    writer_say(&work->out, "The check covers %zu word%s and %" PRIu64 " pair%s of different %s.",
               size, writer_plural(size), pairs, pairs == 1 ? "" : "s",
               write_code_is_bare(work->code) ? "words" : "values");
    writer_json(&work->out, "{sI sI}", "word_count", (json_int_t)size, "pair_count",
                (json_int_t)pairs);
    return FCIDC_OK;
}

/* Sets `largest` to the number, or to null if the search for it was stopped. */
static fcidc_status report_largest_t(invocation *work, json_t **largest)
{
    int t = 0;
    fcidc_verdict beyond;
    const fcidc_status status =
        fcidc_code_largest_t(work->code, &work->control, &t, &beyond, &work->error);
    TRY(invocation_allow_stop(work, status));
    writer *const out = invocation_present(work);
    if (status != FCIDC_OK) {
        invocation_tell(work, "The largest t is not known: the check was stopped %s.",
                        invocation_stop_cause(work).text);
    } else if (beyond.valid) {
        writer_say(out, "There is no pair to tell apart, so every t will do.");
    } else if (t < 0) {
        writer_say(out, "No t will do, not even 0: %s and %s are the same word.",
                   report_named(work, beyond.a).text, report_named(work, beyond.b).text);
    } else {
        writer_say(out, "The largest t that the code corrects is %d: %s and %s are %u apart.", t,
                   report_named(work, beyond.a).text, report_named(work, beyond.b).text,
                   beyond.distance);
    }
    *largest = status == FCIDC_OK ? json_integer(t) : json_null();
    writer_json(out, "{sO}", "largest_t", *largest);
    return FCIDC_OK;
}

fcidc_status run_verify(invocation *work)
{
    TRY(inputs_code_or_rule(work, work->asked.operands[0]));
    if (work->rule != NULL && !invocation_has(work, OPTION_K)) {
        TRY(request_refuse(&work->asked, WITH(LARGEST_T), "needs -k with a rule", &work->error));
        return rules_verify(work);
    }
    TRY(work->rule != NULL ? inputs_code_of_rule(work) : FCIDC_OK);
    const unsigned t = invocation_number(work, OPTION_T);
    fcidc_verdict verdict;
    const fcidc_status checked =
        fcidc_verify(work->code, t, &work->control, &verdict, &work->error);
    TRY(invocation_allow_stop(work, checked));
    writer_json(invocation_present(work), "{si si}", "t", t, "r", fcidc_code_r(work->code));
    report_verdict(work, checked == FCIDC_OK ? &verdict : NULL);
    fingerprint_report(work);
    TRY(checked == FCIDC_OK ? report_extent(work) : FCIDC_OK);
    json_t *largest = NULL;
    TRY(invocation_has(work, OPTION_LARGEST_T) ? report_largest_t(work, &largest) : FCIDC_OK);
    report_verdict_row_with(work, checked == FCIDC_OK ? &verdict : NULL, largest);
    return FCIDC_OK;
}
