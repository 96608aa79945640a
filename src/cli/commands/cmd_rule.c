/* fcidc rule: finds a rule, a small table of redundancies that is a valid code at every k, and a
 * lower bound to show how good it is. */
#include "cli/commands/command_list.h"
#include "cli/run/inputs.h"
#include "cli/run/reporting.h"
#include "io/read/read.h"

static json_t *refuted_messages(const writer *out, const fcidc_rule_bound *bound)
{
    json_t *messages = json_array();
    for (size_t i = 0; i < bound->count; i++) {
        messages =
            writer_json_append(messages, json_sprintf("%s%s", bound->prefix,
                                                      writer_word(out, bound->endings[i]).text));
    }
    return messages;
}

static void report_optimality(invocation *work, const fcidc_rule_bound *bound)
{
    writer *out = &work->out;
    const unsigned r = fcidc_rule_table_of(work->rule)->r;
    if (bound->lower == r) {
        writer_say(out, "  r = %u, optimal for every k ≥ %zu", r, bound->from_k);
    } else if (bound->lower > 0) {
        writer_say(out, "  %u ≤ r ≤ %u for every k ≥ %zu; this rule is not proved shortest",
                   bound->lower, r, bound->from_k);
    } else {
        writer_say(out, "  r ≤ %u for every k; this rule is not proved shortest", r);
    }
    if (r > 0) {
        writer_say_hanging(out, 15, "  at least %2u: %s%s", bound->lower, bound->proof,
                           bound->lower > 0 ? ", and that carries to every larger k" : "");
    }
    writer_say(out, "  at most  %2u: the table below, proved valid for every k", r);
    writer_json(out, "{sb si sI sb ss so}", "valid", true, "lower", bound->lower, "from_k",
                (json_int_t)bound->from_k, "optimal", bound->lower == r, "lower_proof",
                bound->proof, "lower_messages", refuted_messages(out, bound));
    if (work->verdict == EXIT_UNDECIDED) {
        invocation_tell_stopped(work, "The search for a lower bound was stopped");
    }
}

fcidc_status run_rule(invocation *work)
{
    const char *definition = invocation_text(work, OPTION_FUNCTION);
    const unsigned t = invocation_number(work, OPTION_T);
    TRY(metric_require_insdel(work, "a rule"));
    TRY(inputs_note_expression(work, definition,
                               fcidc_rule_find(invocation_alphabet(work), definition, t,
                                               &work->control, &work->rule, &work->error)));
    /* A rule can be read back only as JSON, so "-o rule.json" must not be filled with text. */
    if (invocation_has(work, OPTION_OUTPUT) && !invocation_has(work, OPTION_FORMAT)) {
        format_from_path(invocation_text(work, OPTION_OUTPUT), &work->out.format);
    }
    fcidc_rule_bound bound;
    TRY(invocation_allow_stop(work, fcidc_rule_lower(invocation_alphabet(work), definition, t,
                                                     fcidc_rule_table_of(work->rule)->r, SIZE_MAX,
                                                     &work->control, &bound, &work->error)));
    writer *out = invocation_begin_output(work);
    writer_json(out, "{si}", "version", READ_RULE_VERSION);
    writer_say(out, "A rule for %s", report_rule_setting(work).text);
    report_optimality(work, &bound);
    writer_blank_line(out);
    writer_say(out, "A message's redundancy depends on %s.", fcidc_rule_describe(work->rule).text);
    if (fcidc_rule_counts(work->rule) == FCIDC_FUNCTION_MAXRUN) {
        writer_say(
            out,
            "The level is how often the function changes from maxrun = 1 up to the message's own.");
    }
    writer_blank_line(out);
    write_rule(out, work->rule);
    return FCIDC_OK;
}
