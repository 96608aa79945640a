#include "cli/commands/commands.h"
#include "cli/run/invocation.h"
#include "core/base/control.h"

#include <fcidc/claims.h>

#include <ctype.h>
#include <stdlib.h>

enum { HANG = 6, PROSE_WIDTH = 72 };

typedef struct {
    bool wanted, checked;
    fcidc_error error;
    fcidc_claim claim;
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
    slot->checked = slot->wanted &&
                    fcidc_claim_check(index, &all->control, &slot->claim, &slot->error) == FCIDC_OK;
}

static void say_finding(writer *out, const fcidc_finding *finding, bool with_command)
{
    writer_say_hanging(out, HANG, "    %s: %s %s", finding->part,
                       finding->holds ? "holds for" : "FAILS as printed, within", finding->range);
    if (!finding->holds) {
        writer_say_hanging(out, HANG, "      counterexample: %s", finding->counterexample);
    }
    if (finding->note[0] != '\0') {
        writer_say_hanging(out, HANG, "      note: %s", finding->note);
    }
    if ((with_command || !finding->holds) && finding->exhibit.command[0] != '\0') {
        writer_say_hanging(out, WRITER_UNWRAPPED, "      see: %s", finding->exhibit.command);
    }
}

static void say_claim(writer *out, const fcidc_claim *claim, bool with_commands)
{
    const fcidc_claim_info *info = claim->info;
    const bool numbered = isdigit((unsigned char)info->id[0]);
    if (numbered) {
        writer_say_hanging(out, HANG, "%c%s %s: %s", toupper((unsigned char)info->kind[0]),
                           info->kind + 1, info->id, info->summary);
    } else {
        writer_say_hanging(out, HANG, "%s: %s", info->id, info->summary);
    }
    for (size_t i = 0; i < claim->finding_count; i++) {
        say_finding(out, &claim->findings[i], with_commands);
    }
}

static json_t *text_or_null(const char *text)
{
    return writer_json_text(text[0] != '\0' ? text : NULL);
}

static json_t *findings_as_json(const fcidc_claim *claim)
{
    json_t *findings = json_array();
    for (size_t i = 0; i < claim->finding_count; i++) {
        const fcidc_finding *finding = &claim->findings[i];
        findings = writer_json_append(
            findings,
            json_pack("{so sb so so so so}", "part", writer_json_text(finding->part), "holds",
                      finding->holds, "range", writer_json_text(finding->range), "counterexample",
                      text_or_null(finding->counterexample), "note", text_or_null(finding->note),
                      "command", text_or_null(finding->exhibit.command)));
    }
    return findings;
}

static void list_claims(writer *out, const claim_slot *slots, size_t checked)
{
    static const tabular_column columns[] = {{"id", COLUMN_TEXT, 0},
                                             {"holds", COLUMN_TEXT, 0},
                                             {"range", COLUMN_TEXT, PROSE_WIDTH},
                                             {"counterexample", COLUMN_TEXT, PROSE_WIDTH},
                                             {"kind", COLUMN_TEXT, 0},
                                             {"summary", COLUMN_TEXT, PROSE_WIDTH},
                                             {"parts", COLUMN_TEXT, 0}};
    const size_t width = out->format == FORMAT_JSON ? 7 : out->format == FORMAT_CSV ? 6 : 4;
    tabular listing;
    tabular_begin(&listing, out, "claims", columns, width, checked);
    for (size_t i = 0; i < fcidc_claim_count(); i++) {
        if (!slots[i].checked) {
            continue;
        }
        const fcidc_claim *claim = &slots[i].claim;
        tabular_text(&listing, claim->info->id);
        tabular_flag(&listing, claim->holds);
        tabular_text(&listing, claim->findings[claim->chief].range);
        if (claim->holds) {
            tabular_blank(&listing);
        } else {
            tabular_text(&listing, claim->findings[claim->chief].counterexample);
        }
        if (out->format != FORMAT_LATEX) {
            tabular_text(&listing, claim->info->kind);
            tabular_text(&listing, claim->info->summary);
        }
        if (out->format == FORMAT_JSON) {
            tabular_json(&listing, findings_as_json(claim));
        }
    }
    tabular_end(&listing);
}

static void report_claims(invocation *work, const claim_slot *slots)
{
    writer *out = invocation_present(work);
    size_t wanted = 0;
    size_t checked = 0;
    size_t holding = 0;
    for (size_t i = 0; i < fcidc_claim_count(); i++) {
        wanted += slots[i].wanted;
        if (slots[i].checked) {
            checked++;
            holding += slots[i].claim.holds;
            say_claim(out, &slots[i].claim, work->asked.operand_count > 0);
        }
    }
    if (out->format != FORMAT_TEXT) {
        list_claims(out, slots, checked);
    }
    writer_blank_line(out);
    writer_say(
        out, "Of %zu statement%s checked, %zu held over the range given and %zu failed as printed.",
        checked, writer_plural(checked), holding, checked - holding);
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
    claim_slot *slots = calloc(fcidc_claim_count(), sizeof *slots);
    if (slots == NULL) {
        return FAIL_MEMORY(&work->error);
    }
    const fcidc_status status = check_claims(work, slots);
    free(slots);
    return status;
}
