/* Claims: the paper's statements, each with what computation says of it. */
#include "core/base/number.h"
#include "tui/panes/panes.h"

#include <inttypes.h>

enum { LIST_WIDTH = 86, LEAST_DETAIL = 56 };

typedef enum { DETAIL_PLAIN, DETAIL_BRIEF, DETAIL_USUAL, DETAIL_FULL } detail;

static const struct {
    const char *mark;
    role role;
} VERDICTS[] = {[FCIDC_CLAIM_HOLDS] = {"✓", ROLE_GOOD},
                [FCIDC_CLAIM_REPAIRED] = {"≈", ROLE_WARNING},
                [FCIDC_CLAIM_FAILS] = {"✗", ROLE_BAD}};

static void draw_headline(const app *self, panel area, const claims_result *checked)
{
    size_t counts[COUNT_OF(VERDICTS)] = {0};
    size_t repeated = 0;
    for (size_t i = 0; checked != NULL && i < checked->count; i++) {
        const size_t repeats = fcidc_claim_repeated_failures(&checked->of[i].claim);
        counts[checked->of[i].verdict] += repeats == 0;
        repeated += repeats;
    }
    put(area, 0, 0, ROLE_TEXT,
        "%zu of %zu checked: ✓ %zu hold, ≈ %zu hold with a stated repair, ✗ %zu fail.",
        checked != NULL ? checked->count : 0, fcidc_claim_count(), counts[FCIDC_CLAIM_HOLDS],
        counts[FCIDC_CLAIM_REPAIRED], counts[FCIDC_CLAIM_FAILS]);
    if (self->jobs.slots[JOB_CLAIMS].status == JOB_FAILED) {
        draw_job(panel_from(area, 0, 1), self, JOB_CLAIMS);
    } else if (!state_is_insdel(&self->state)) {
        put(area, 0, 1, ROLE_WARNING,
            "These are for insertions and deletions only. Enter changes the metric back.");
    } else if (repeated > 0) {
        put(area, 0, 1, ROLE_TEXT,
            "The other is Table 1, which repeats %zu of those failures and adds none.", repeated);
    }
}

static void draw_list(const app *self, panel list, const claims_result *checked)
{
    const list_page page = scroll_list(list, self->state.claim, fcidc_claim_count());
    for (size_t i = page.first; i < page.end; i++) {
        const fcidc_claim_info *const info = fcidc_claim_info_of(i);
        const panel line = panel_part(list, 0, (int)(i - page.first), list.width - 1, 1);
        put(line, 2, 0, ROLE_TEXT, "%s", info->id);
        if (checked != NULL && i < checked->count) {
            const fcidc_claim_verdict verdict = checked->of[i].verdict;
            put(line, 10, 0, VERDICTS[verdict].role, "%s", VERDICTS[verdict].mark);
        }
        put(line, 12, 0, ROLE_TEXT, "%s", info->summary);
        panel_link(line, "claim %s", info->id);
        if (i == self->state.claim) {
            mark_row(panel_part(line, 0, 0, 9, 1), 0, true);
        }
    }
}

static void flow_evidence(flow *text, const fcidc_evidence *evidence, detail level)
{
    const bool untested = evidence->untested[0] != '\0';
    for (size_t i = 0; i < FCIDC_MAX_CLAIM_WORDS && evidence->code[i] != NULL; i++) {
        const bool last = i + 1 == FCIDC_MAX_CLAIM_WORDS || evidence->code[i + 1] == NULL;
        flow_put(text, ROLE_TEXT, "%s%s%s ", i == 0 ? "The code is " : "", evidence->code[i],
                 last ? "." : ",");
    }
    if (level == DETAIL_PLAIN) {
        return;
    }
    if (level == DETAIL_BRIEF) {
        flow_put(text, ROLE_MUTED, "%" PRIu64 " non-trivial%s. ", evidence->nontrivial,
                 untested ? ", partly untested" : "");
        return;
    }
    flow_put(text, ROLE_MUTED, "Non-trivial cases: %" PRIu64 " (%s). ", evidence->nontrivial,
             evidence->nontrivial_if);
    if (untested) {
        flow_put(text, ROLE_MUTED, "Cannot be tested: %s. ", evidence->untested);
    }
    for (size_t i = 0; level == DETAIL_FULL && i < evidence->mutation_count; i++) {
        flow_put(text, ROLE_MUTED, "%s%s%s ", i == 0 ? "The check would notice: " : "",
                 evidence->mutations[i], i + 1 < evidence->mutation_count ? ";" : ".");
    }
}

static void flow_findings(flow *text, const fcidc_claim_report *report, unsigned chosen,
                          detail level)
{
    const fcidc_claim *const claim = &report->claim;
    flow_line(text, ROLE_HEADING, "%s (%s): %s", claim->info->id, claim->info->kind,
              claim->info->summary);
    for (size_t n = 0; n < claim->finding_count; n++) {
        const size_t part = (claim->chief + n) % claim->finding_count;
        const fcidc_finding *const finding = &claim->findings[part];
        const fcidc_evidence *const evidence = &report->evidence[part];
        const bool marked = claim->finding_count > 1 && n == chosen % claim->finding_count;
        text->y += level == DETAIL_FULL;
        const int top = text->y;
        flow_put(text, VERDICTS[evidence->verdict].role, "%s ", VERDICTS[evidence->verdict].mark);
        flow_put(text, marked ? ROLE_MARKED : VERDICTS[evidence->verdict].role,
                 "%s%s:", marked ? "▸ " : "", finding->part);
        flow_put(text, ROLE_TEXT, " ");
        flow_put(text, ROLE_TEXT, "%s%s. ", finding->holds ? "holds for " : "",
                 finding->holds ? finding->range : finding->counterexample);
        if (evidence->repair != NULL) {
            flow_put(text, ROLE_WARNING, "Repair: %s. ", evidence->repair);
        }
        flow_evidence(text, evidence, level);
        if (finding->note[0] != '\0' && level != DETAIL_PLAIN) {
            flow_put(text, ROLE_MUTED, "Note: %s.", finding->note);
        }
        panel_link(panel_part(text->area, 0, top, text->area.width, flow_break(text) - top),
                   "set claim-part %zu", n);
    }
}

static int rows_needed(panel area, const fcidc_claim_report *report, unsigned part, detail level)
{
    flow text = {panel_part(area, 0, 0, area.width, 0), .indent = 2};
    flow_findings(&text, report, part, level);
    return text.y;
}

static void draw_findings(const app *self, panel area, const fcidc_claim_report *report,
                          detail level)
{
    flow text = {area, .indent = 2};
    if (report == NULL) {
        flow_job(&text, self, JOB_CLAIMS);
        return;
    }
    level = self->lesson.detailed ? level : DETAIL_PLAIN;
    while (level > DETAIL_BRIEF &&
           rows_needed(area, report, self->state.claim_part, level) > area.height) {
        level--;
    }
    flow_findings(&text, report, self->state.claim_part, level);
}

static void claims_draw(const app *self, panel area)
{
    /* The paper's examples are often the very ones that a lesson asks about. */
    if (hide_until_answered(self, EVERY_TOPIC & ~(TOPIC_FREE | TOPIC_DECODING | TOPIC_COUNTS), area,
                            1, "list of claims")) {
        return;
    }
    const claims_result *const checked = job_result(self, JOB_CLAIMS);
    const fcidc_claim_report *const report = checked != NULL && self->state.claim < checked->count
                                                 ? &checked->of[self->state.claim]
                                                 : NULL;
    draw_headline(self, area, checked);
    if (area.width >= LIST_WIDTH + LEAST_DETAIL) {
        draw_list(self, panel_part(area, 0, 2, LIST_WIDTH, area.height), checked);
        panel_fill(panel_part(area, LIST_WIDTH + 1, 2, 1, area.height), ROLE_BORDER, U'│');
        draw_findings(self, panel_from(area, LIST_WIDTH + 3, 2), report, DETAIL_FULL);
        put_details_hint(self, panel_from(area, LIST_WIDTH + 2, 0));
        return;
    }
    const detail level = self->lesson.detailed ? DETAIL_USUAL : DETAIL_PLAIN;
    const int needed =
        report != NULL ? rows_needed(area, report, self->state.claim_part, level) : 0;
    const int rule = MAX_OF(area.height - 1 - MAX_OF(needed, 7), 5);
    draw_list(self, panel_part(area, 0, 2, area.width, rule - 2), checked);
    draw_rule_across(area, rule);
    put_details_hint(self, panel_from(area, 1, rule));
    draw_findings(self, panel_from(area, 0, rule + 1), report, DETAIL_USUAL);
}

const pane_descriptor claims_pane = {
    .controls = &claims_controls,
    .jobs = BIT(JOB_CLAIMS),
    .draw = claims_draw,
};
