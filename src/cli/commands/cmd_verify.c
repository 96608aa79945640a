/* fcidc verify: checks a code from a file, or proves a rule for every k. If either fails, it
 * gives a witness: two codewords of different values that can arrive as the same word. */
#include "cli/commands/command_list.h"
#include "cli/run/inputs.h"
#include "cli/run/reporting.h"
#include "io/write/aligned_pair.h"

#include <fcidc/sequence.h>

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Aligns the two codewords of a witness, for the word that both become by deletions. */
static fcidc_status align_witness(invocation *work, const fcidc_rule_verdict *verdict,
                                  aligned_pair *pair)
{
    const size_t length = strlen(verdict->words[0]);
    fcidc_sequence words[2] = {{0}};

    fcidc_status status = FCIDC_OK;
    for (unsigned side = 0; side < 2 && status == FCIDC_OK; side++) {
        status = fcidc_sequence_parse(invocation_alphabet(work), verdict->words[side], length,
                                      &words[side], &work->error);
    }
    if (status == FCIDC_OK) {
        status =
            aligned_pair_find(invocation_alphabet(work), words, (size_t[]){verdict->k, verdict->k},
                              NULL, NULL, pair, &work->error);
    }
    fcidc_sequence_free(&words[0]);
    fcidc_sequence_free(&words[1]);
    return status;
}

static void report_rule_witness(invocation *work, const fcidc_rule_verdict *verdict,
                                const char *received)
{
    const unsigned t = invocation_number(work, OPTION_T);
    const int k = (int)verdict->k;
    const char *a = verdict->words[0], *b = verdict->words[1];
    const char *comma = a[k] != '\0' ? "," : "";
    const size_t deletions = strlen(a) - strlen(received);
    invocation_tell(
        work,
        "Invalid at k = %d, and at no smaller k: %.*s%s%s and %.*s%s%s, of values %" PRId64
        " and %" PRId64
        ", are %zu apart, and %u is needed. After %zu deletion%s both can arrive as %s.",
        k, k, a, comma, a + k, k, b, comma, b + k, verdict->values[0], verdict->values[1],
        2 * deletions, invocation_distance_needed(work), deletions, writer_plural(deletions),
        received[0] != '\0' ? received : "the empty word");
    writer_say_hanging(&work->out, WRITER_UNWRAPPED,
                       "To see why: fcidc align %.*s%s%s %.*s%s%s -t %u", k, a, comma, a + k, k, b,
                       comma, b + k, t);
    writer_json(&work->out, "{s{si ss ss si ss sI sI}}", "witness", "k", k, "a", a, "b", b,
                "distance", (int)(2 * deletions), "received", received, "value_a",
                (json_int_t)verdict->values[0], "value_b", (json_int_t)verdict->values[1]);
    work->verdict = EXIT_CHECK_FAILED;
}

/* `verdict` is NULL if the proof was stopped or cannot decide. */
static void report_proof(invocation *work, const fcidc_rule_verdict *verdict, const char *received,
                         fcidc_status status)
{
    writer *out = invocation_begin_output(work);
    const bool fails = verdict != NULL && !verdict->valid;
    json_t *valid = verdict != NULL ? json_boolean(verdict->valid) : json_null();
    writer_say(out, "The rule for %s, with r = %u", report_rule_setting(work).text,
               fcidc_rule_table_of(work->rule)->r);
    writer_json(out, "{sO}", "valid", valid);
    if (fails) {
        report_rule_witness(work, verdict, received);
    } else if (verdict != NULL) {
        writer_say(
            out, "Valid for every k: any two codewords of different values are at least %u apart.",
            invocation_distance_needed(work));
    } else if (status == FCIDC_STOPPED) {
        invocation_tell_stopped(work, "Not verified: the proof was stopped");
    } else {
        invocation_tell(work, "Undecided: %s.", work->error.message);
    }
    if (!fails) {
        writer_json(out, "{sn}", "witness");
    }
    tabular_of_facts(out, "{so so ss? ss?}", "valid", valid, "k",
                     fails ? json_integer((json_int_t)verdict->k) : json_null(), "a",
                     fails ? verdict->words[0] : NULL, "b", fails ? verdict->words[1] : NULL);
}

static fcidc_status verify_rule(invocation *work)
{
    fcidc_rule_verdict verdict = {.valid = true};
    const fcidc_status proved = fcidc_rule_prove(work->rule, invocation_number(work, OPTION_T),
                                                 &work->control, &verdict, &work->error);
    TRY(invocation_allow_stop(work, proved == FCIDC_PAST_LIMIT ? FCIDC_STOPPED : proved));
    aligned_pair pair = {0};
    const fcidc_status status = verdict.valid ? FCIDC_OK : align_witness(work, &verdict, &pair);
    if (status == FCIDC_OK) {
        report_proof(work, proved == FCIDC_OK ? &verdict : NULL, pair.common, proved);
    }
    aligned_pair_free(&pair);
    fcidc_rule_verdict_free(&verdict);
    return status;
}

/* Says how many words and pairs were checked, so that the user can tell if the file was misread. */
static fcidc_status report_coverage(invocation *work)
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
    writer *const out = invocation_begin_output(work);
    if (status != FCIDC_OK) {
        invocation_tell_stopped(work, "The largest t is not known: the check was stopped");
    } else if (beyond.valid) {
        writer_say(out, "There is no pair to tell apart, so every t will do.");
    } else if (t < 0) {
        writer_say(out, "No t will do, not even 0: %s and %s are the same word.",
                   report_named(work, beyond.a).text, report_named(work, beyond.b).text);
    } else {
        writer_say(out, "The largest t that the code corrects%s is %d: %s and %s are %u apart.",
                   writer_under_metric(out->alphabet), t, report_named(work, beyond.a).text,
                   report_named(work, beyond.b).text, beyond.distance);
    }
    *largest = status == FCIDC_OK ? json_integer(t) : json_null();
    writer_json(out, "{sO}", "largest_t", *largest);
    return FCIDC_OK;
}

fcidc_status run_verify(invocation *work)
{
    TRY(inputs_code_or_rule(work, work->asked.operands[0]));
    if (work->rule != NULL && !invocation_has(work, OPTION_K)) {
        TRY(request_refuse(&work->asked, OPTIONS(OPTION_LARGEST_T), "needs -k with a rule",
                           &work->error));
        return verify_rule(work);
    }
    TRY(work->rule != NULL ? inputs_code_of_rule(work) : FCIDC_OK);
    const unsigned t = invocation_number(work, OPTION_T);
    fcidc_verdict verdict;
    const fcidc_status checked =
        fcidc_verify(work->code, t, &work->control, &verdict, &work->error);
    TRY(invocation_allow_stop(work, checked));
    writer_json(invocation_begin_output(work), "{si si}", "t", t, "r", fcidc_code_r(work->code));
    report_verdict(work, checked == FCIDC_OK ? &verdict : NULL);
    report_fingerprint(work);
    TRY(checked == FCIDC_OK ? report_coverage(work) : FCIDC_OK);
    json_t *largest = NULL;
    TRY(invocation_has(work, OPTION_LARGEST_T) ? report_largest_t(work, &largest) : FCIDC_OK);
    report_verdict_row(work, checked == FCIDC_OK ? &verdict : NULL, largest);
    return FCIDC_OK;
}
