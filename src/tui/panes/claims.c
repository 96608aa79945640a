/* Claims: the paper's statements, each with what computation says of it. */
#include "app/views/paging.h"
#include "core/base/number.h"
#include "tui/panes/panes.h"

static void draw_headline(const app *self, panel area, const claims_result *checked)
{
    size_t failing = 0;
    for (size_t i = 0; checked != NULL && i < checked->count; i++) {
        failing += !checked->of[i].holds;
    }
    put(area, 0, 0, ROLE_TEXT,
        "%zu of the paper's %zu statements checked by computation; %zu fail as printed.",
        checked != NULL ? checked->count : 0, fcidc_claim_count(), failing);
    if (self->jobs.slots[JOB_CLAIMS].status == JOB_FAILED) {
        draw_job(panel_from(area, 0, 1), self, JOB_CLAIMS);
    }
}

static void draw_list(const app *self, panel list, const claims_result *checked)
{
    size_t i = (size_t)paging_first(self->state.claim, fcidc_claim_count(), (uint64_t)list.height);
    for (int y = 0; y < list.height && i < fcidc_claim_count(); y++, i++) {
        const fcidc_claim_info *const info = fcidc_claim_info_of(i);
        const panel line = panel_part(list, 0, y, list.width, 1);
        put(line, 2, 0, ROLE_TEXT, "%s", info->id);
        if (checked != NULL && i < checked->count) {
            put(line, 10, 0, checked->of[i].holds ? ROLE_GOOD : ROLE_BAD, "%s",
                checked->of[i].holds ? "✓" : "✗");
        }
        put(line, 12, 0, ROLE_TEXT, "%s", info->summary);
        panel_link(line, "claim %s", info->id);
        if (i == self->state.claim) {
            mark_row(panel_part(line, 0, 0, 9, 1), 0, true);
        }
    }
}

static void flow_findings(flow *text, const fcidc_claim *claim)
{
    flow_put(text, ROLE_HEADING, "%s (%s): %s", claim->info->id, claim->info->kind,
             claim->info->summary);
    flow_break(text);
    for (size_t n = 0; n < claim->finding_count; n++) {
        const fcidc_finding *const finding =
            &claim->findings[(claim->chief + n) % claim->finding_count];
        flow_put(text, finding->holds ? ROLE_GOOD : ROLE_BAD, "%s %s: ", finding->holds ? "✓" : "✗",
                 finding->part);
        if (finding->holds) {
            flow_put(text, ROLE_TEXT, "holds for %s. ", finding->range);
        } else {
            flow_put(text, ROLE_TEXT, "%s. ", finding->counterexample);
        }
        if (finding->note[0] != '\0') {
            flow_put(text, ROLE_MUTED, "Note: %s.", finding->note);
        }
        flow_break(text);
    }
}

static void claims_draw(const app *self, panel area)
{
    const claims_result *const checked = job_result(self, JOB_CLAIMS);
    const bool known = checked != NULL && self->state.claim < checked->count;
    /* Drawn with no height, the findings tell how much they need. */
    flow text = {panel_part(area, 0, 0, area.width, 0), .indent = 2};
    if (known) {
        flow_findings(&text, &checked->of[self->state.claim]);
    }
    const int rule = MAX_OF(area.height - 1 - MAX_OF(text.y, 7), 5);
    draw_headline(self, area, checked);
    draw_list(self, panel_part(area, 0, 2, area.width, rule - 2), checked);
    panel_fill(panel_part(area, 0, rule, area.width, 1), ROLE_BORDER, U'─');
    text = (flow){panel_from(area, 0, rule + 1), .indent = 2};
    if (known) {
        flow_findings(&text, &checked->of[self->state.claim]);
    } else {
        flow_job(&text, self, JOB_CLAIMS);
    }
}

const pane_descriptor claims_pane = {
    .controls = &claims_controls,
    .jobs = BIT(JOB_CLAIMS),
    .draw = claims_draw,
};
