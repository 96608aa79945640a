/* fcidc claims: checks the paper's statements, several at a time, and writes each verdict with
 * its evidence. */
#include "cli/commands/command_list.h"
#include "cli/run/inputs.h"
#include "cli/run/reporting.h"
#include "core/base/control.h"
#include "core/base/text.h"

#include <fcidc/claims.h>

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>

enum { HANG = 6, PROSE_WIDTH = 72 };

typedef struct {
    bool wanted, checked;
    fcidc_error error;
    fcidc_claim_report report;
} claim_slot;

typedef struct {
    claim_slot *slots;
    fcidc_control control; /* for one claim: the threads go to checking several at once */
} checker;

static void check_one(void *context, size_t index, unsigned worker)
{
    (void)worker;
    const checker *all = context;
    claim_slot *slot = &all->slots[index];
    slot->checked = slot->wanted && fcidc_claim_examine(index, &all->control, &slot->report,
                                                        &slot->error) == FCIDC_OK;
}

static void say_finding(writer *out, const fcidc_finding *finding, const fcidc_evidence *evidence,
                        bool in_full)
{
    static const char *const phrases[] = {
        [FCIDC_CLAIM_HOLDS] = "holds for",
        [FCIDC_CLAIM_REPAIRED] = "HOLDS WITH A STATED REPAIR; as printed it is false within",
        [FCIDC_CLAIM_FAILS] = "FAILS as printed, within"};
    writer_say_hanging(out, HANG, "    %s: %s %s", finding->part, phrases[evidence->verdict],
                       finding->range);
    if (!finding->holds) {
        writer_say_hanging(out, HANG, "      counterexample: %s", finding->counterexample);
    }
    if (evidence->repair != NULL) {
        writer_say_hanging(out, HANG, "      repair: %s", evidence->repair);
    }
    writer_say_hanging(out, HANG, "      non-trivial cases: %" PRIu64 " of %" PRIu64 " (%s)",
                       evidence->nontrivial, evidence->cases, evidence->nontrivial_if);
    for (size_t i = 0; in_full && i < evidence->mutation_count; i++) {
        writer_say_hanging(out, HANG, "      would fail with: %s", evidence->mutations[i]);
    }
    if (evidence->untested[0] != '\0') {
        writer_say_hanging(out, HANG, "      cannot be tested: %s", evidence->untested);
    }
    if (finding->note[0] != '\0') {
        writer_say_hanging(out, HANG, "      note: %s", finding->note);
    }
    if ((in_full || !finding->holds) && finding->exhibit.command[0] != '\0') {
        writer_say_hanging(out, WRITER_UNWRAPPED, "      see: %s", finding->exhibit.command);
    }
}

static void say_claim(writer *out, const fcidc_claim_report *report, bool in_full)
{
    const fcidc_claim *claim = &report->claim;
    const fcidc_claim_info *info = claim->info;
    const bool numbered = isdigit((unsigned char)info->id[0]);
    if (numbered) {
        writer_say_hanging(out, HANG, "%c%s %s: %s", toupper((unsigned char)info->kind[0]),
                           info->kind + 1, info->id, info->summary);
    } else {
        writer_say_hanging(out, HANG, "%s: %s", info->id, info->summary);
    }
    for (size_t i = 0; i < claim->finding_count; i++) {
        say_finding(out, &claim->findings[i], &report->evidence[i], in_full);
    }
}

static json_t *text_or_null(const char *text)
{
    return writer_json_text(text != NULL && text[0] != '\0' ? text : NULL);
}

static json_t *finding_as_json(const fcidc_finding *finding, const fcidc_evidence *evidence)
{
    json_t *mutations = json_array();
    for (size_t i = 0; i < evidence->mutation_count; i++) {
        mutations = writer_json_append(mutations, writer_json_text(evidence->mutations[i]));
    }
    return json_pack("{so sb so so so so ss so sI sI so so so}", "part",
                     writer_json_text(finding->part), "holds", finding->holds, "range",
                     writer_json_text(finding->range), "counterexample",
                     text_or_null(finding->counterexample), "note", text_or_null(finding->note),
                     "command", text_or_null(finding->exhibit.command), "verdict",
                     fcidc_claim_verdict_choice(evidence->verdict)->name, "repair",
                     text_or_null(evidence->repair), "cases", (json_int_t)evidence->cases,
                     "nontrivial_cases", (json_int_t)evidence->nontrivial, "nontrivial_if",
                     writer_json_text(evidence->nontrivial_if), "mutations", mutations, "untested",
                     text_or_null(evidence->untested));
}

/* What each part cannot test, in one cell. */
static void list_untested(tabular *listing, const fcidc_claim_report *report)
{
    char text[FCIDC_MAX_FINDINGS * 256] = "";
    for (size_t i = 0; i < report->claim.finding_count; i++) {

        if (report->evidence[i].untested[0] != '\0') {
            text_append(text, sizeof text, "%s%s: %s", text[0] != '\0' ? "; " : "",
                        report->claim.findings[i].part, report->evidence[i].untested);
        }
    }
    report_optional_cell(listing, text);
}

static void list_claim(tabular *listing, const fcidc_claim_report *report, output_format format)
{
    const fcidc_claim *claim = &report->claim;
    tabular_text(listing, claim->info->id);
    tabular_flag(listing, claim->holds);
    tabular_text(listing, claim->findings[claim->chief].range);
    const char *counterexample = claim->findings[claim->chief].counterexample;
    if (format == FORMAT_LATEX) { /* a page has no room for more columns */
        char text[2 * FCIDC_MAX_CLAIM_TEXT];
        const bool repaired = report->repair != NULL;
        snprintf(text, sizeof text, "%s%s%s", counterexample,
                 repaired ? "; holds with a repair: " : "", repaired ? report->repair : "");
        report_optional_cell(listing, text);
        return;
    }
    report_optional_cell(listing, counterexample);
    tabular_text(listing, claim->info->kind);
    tabular_text(listing, claim->info->summary);
    tabular_text(listing, fcidc_claim_verdict_choice(report->verdict)->name);
    report_optional_cell(listing, report->repair);
    tabular_count(listing, report->nontrivial);
    list_untested(listing, report);
    if (format == FORMAT_JSON) {
        json_t *parts = json_array();
        for (size_t i = 0; i < claim->finding_count; i++) {
            parts = writer_json_append(parts,
                                       finding_as_json(&claim->findings[i], &report->evidence[i]));
        }
        tabular_json(listing, parts);
    }
}

static void list_claims(writer *out, const claim_slot *slots, size_t checked)
{
    static const tabular_column columns[] = {{"id", COLUMN_TEXT, 0},
                                             {"holds", COLUMN_TEXT, 0},
                                             {"range", COLUMN_TEXT, PROSE_WIDTH},
                                             {"counterexample", COLUMN_TEXT, PROSE_WIDTH},
                                             {"kind", COLUMN_TEXT, 0},
                                             {"summary", COLUMN_TEXT, PROSE_WIDTH},
                                             {"verdict", COLUMN_TEXT, 0},
                                             {"repair", COLUMN_TEXT, PROSE_WIDTH},
                                             {"nontrivial_cases", COLUMN_NUMBER, 0},
                                             {"untested", COLUMN_TEXT, PROSE_WIDTH},
                                             {"parts", COLUMN_TEXT, 0}};
    const size_t width =
        out->format == FORMAT_LATEX ? 4 : COUNT_OF(columns) - (out->format != FORMAT_JSON);
    tabular listing;
    tabular_begin(&listing, out, "claims", columns, width, checked);
    for (size_t i = 0; i < fcidc_claim_count(); i++) {
        if (slots[i].checked) {
            list_claim(&listing, &slots[i].report, out->format);
        }
    }
    tabular_end(&listing);
}

/* The paper's Table 1 only repeats other statements, so the text counts its failures separately.
 * In JSON, `verdicts` counts every entry of `claims`. */
static void say_tally(writer *out, const claim_slot *slots, size_t checked)
{
    size_t counts[FCIDC_CLAIM_FAILS + 1] = {0};
    size_t summaries = 0;
    size_t repeated = 0;
    for (size_t i = 0; i < fcidc_claim_count(); i++) {
        if (slots[i].checked) {
            const size_t repeats = fcidc_claim_repeated_failures(&slots[i].report.claim);
            counts[slots[i].report.verdict]++;
            summaries += repeats > 0;
            repeated += repeats;
        }
    }
    const size_t statements = checked - summaries;
    const size_t failed = counts[FCIDC_CLAIM_FAILS] - summaries;
    if (statements > 0 || summaries == 0) {
        writer_say(
            out,
            "Of %zu statement%s checked, %zu held over the range given, %zu held with a stated "
            "repair and %zu failed.",
            statements, writer_plural(statements), counts[FCIDC_CLAIM_HOLDS],
            counts[FCIDC_CLAIM_REPAIRED], failed);
    }
    if (repeated > 0) {
        writer_say(out, "Table 1 repeats %zu failure%s of the paper's statements, and adds none.",
                   repeated, writer_plural(repeated));
    }
    writer_json(out, "{s{sI sI sI} sI sI}", "verdicts", "holds",
                (json_int_t)counts[FCIDC_CLAIM_HOLDS], "repaired",
                (json_int_t)counts[FCIDC_CLAIM_REPAIRED], "fails",
                (json_int_t)counts[FCIDC_CLAIM_FAILS], "failed_statements", (json_int_t)failed,
                "repeated_failures", (json_int_t)repeated);
}

static void report_claims(invocation *work, const claim_slot *slots)
{
    writer *out = invocation_begin_output(work);
    size_t wanted = 0;
    size_t checked = 0;
    for (size_t i = 0; i < fcidc_claim_count(); i++) {
        wanted += slots[i].wanted;
        if (slots[i].checked) {
            checked++;
            say_claim(out, &slots[i].report, work->asked.operand_count > 0);
        }
    }
    if (out->format != FORMAT_TEXT) {
        list_claims(out, slots, checked);
    }
    writer_blank_line(out);
    say_tally(out, slots, checked);
    writer_json(out, "{sI}", "unchecked", (json_int_t)(wanted - checked));
    if (checked < wanted) {
        invocation_tell(work, "Stopped %s, with %zu unchecked.", invocation_stop_cause(work).text,
                        wanted - checked);
        work->verdict = EXIT_UNDECIDED;
    }
}

static fcidc_status check_claims(invocation *work, claim_slot *slots)
{
    for (size_t i = 0; i < fcidc_claim_count(); i++) {
        slots[i].wanted = work->asked.operand_count == 0;
    }
    for (size_t i = 0; i < work->asked.operand_count; i++) {
        size_t index = 0;
        TRY(fcidc_claim_find(work->asked.operands[i], &index, &work->error));
        slots[index].wanted = true;
    }
    checker all = {slots, work->control};
    all.control.threads = 1;
    control_run_tasks(&work->control, "checking claims", fcidc_claim_count(), check_one, &all);
    for (size_t i = 0; i < fcidc_claim_count(); i++) {
        const fcidc_error *error = &slots[i].error;
        if (!slots[i].checked && error->status != FCIDC_OK && error->status != FCIDC_STOPPED) {
            return FAIL(&work->error, error->status, "claim %s: %s", fcidc_claim_info_of(i)->id,
                        error->message);
        }
    }
    report_claims(work, slots);
    return FCIDC_OK;
}

fcidc_status run_claims(invocation *work)
{
    TRY(metric_require_insdel(work, "claims, which checks the paper,"));
    claim_slot *slots = calloc(fcidc_claim_count(), sizeof *slots);
    if (slots == NULL) {
        return FAIL_MEMORY(&work->error);
    }
    const fcidc_status status = check_claims(work, slots);
    free(slots);
    return status;
}
