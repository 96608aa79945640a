/* Channel's simulation: how often the value arrives, with the code and with no redundancy. */
#include "core/base/number.h"
#include "tui/panes/panes.h"

#include <inttypes.h>
#include <math.h>

enum { NAME_WIDTH = 9, SHARE_WIDTH = 26, LONGEST_BAR = 50 };

static void draw_rates(const app *self, panel area)
{
    static const char *const names[] = {"deleted", "inserted", "substituted"};
    for (unsigned i = 0; i < RATE_KINDS; i++) {
        const panel line = panel_part(area, 0, (int)i, 24, 1);
        put(line, 2, 0, ROLE_TEXT, "%s", names[i]);
        put_right(line, 23, 0, ROLE_TEXT, "%g%%", 100.0 * self->state.channel.rates[i] / RATE_ONE);
        panel_link(line, "set rate-row %u", i);
        if (i == self->state.channel.rate_row) {
            mark_row(line, 0, area.focused);
        }
    }
    flow text = {panel_part(area, 27, 0, MIN_OF(area.width - 27, 60), RATE_KINDS), .x = 0};
    flow_put(&text, ROLE_MUTED,
             "The chances for each %s. The code is made for %u error%s in all. A "
             "substitution counts as two.",
             app_alphabet(self)->unit, self->state.t, writer_plural(self->state.t));
}

static void draw_tally(panel column, const fcidc_tally *tally, uint64_t trials)
{
    static const role styles[] = {ROLE_GOOD, ROLE_WARNING, ROLE_BAD};
    const uint64_t counts[] = {tally->right, tally->refused, tally->wrong};
    const int room = MIN_OF(column.width - SHARE_WIDTH - 2, LONGEST_BAR);
    for (int i = 0; i < (int)COUNT_OF(counts); i++) {
        const fcidc_estimate found = fcidc_estimate_share(counts[i], trials);
        put_right(column, 7, 1 + i, styles[i], "%.2f%%", 100 * found.share);
        /* Rounded outwards, so that it still holds. */
        put(column, 8, 1 + i, ROLE_MUTED, "%.2f to %.2f", floor(1e4 * found.low) / 100,
            ceil(1e4 * found.high) / 100);
        if (room >= 5) {
            panel_fill(
                panel_part(column, SHARE_WIDTH - 2, 1 + i, (int)lround(found.share * room), 1),
                styles[i], U'█');
        }
    }
}

static void simulation_draw(const app *self, panel area)
{
    const simulation_result *const found = job_result(self, JOB_SIMULATION);
    const int gap = area.height >= 15;
    flow title = {.area = area};
    if (!state_is_insdel(&self->state)) {
        flow_put(&title, ROLE_WARNING,
                 "The simulation is for insertions and deletions only. M changes the metric.");
        return;
    }
    flow_put(&title, ROLE_TEXT,
             "Random messages meet random errors. How often is their value f read right?");
    const int top = flow_break(&title) + gap;
    draw_rates(self, panel_from(area, 0, top));
    area = panel_from(area, 0, top + RATE_KINDS + gap);
    if (found == NULL) {
        draw_job(area, self, JOB_SIMULATION);
        return;
    }
    if (hide_until_answered(self, TOPIC_DECODING | TOPIC_VERDICTS | TOPIC_LENGTHS, area, 0,
                            "result")) {
        return;
    }
    const fcidc_simulation *const counts = &found->counts;
    const unsigned r = fcidc_codec_r(found->refs.codec);
    const int width = MIN_OF((area.width - NAME_WIDTH) / 2, SHARE_WIDTH + LONGEST_BAR + 2);
    const panel coded = panel_part(area, NAME_WIDTH, 0, width, 4);
    const panel bare = panel_part(area, NAME_WIDTH + width, 0, width, 4);
    put(area, 0, 1, ROLE_TEXT, "right");
    put(area, 0, 2, ROLE_TEXT, "refused");
    put(area, 0, 3, ROLE_TEXT, "wrong");
    put(coded, 0, 0, ROLE_HEADING, "With %u %s more", r,
        r == 1 ? app_alphabet(self)->unit : app_alphabet(self)->units);
    put(bare, 0, 0, ROLE_HEADING, "With no redundancy");
    draw_tally(coded, &counts->coded, counts->trials);
    draw_tally(bare, &counts->bare, counts->trials);
    flow text = {panel_from(area, 0, 4 + gap), .x = 0};
    flow_put(&text, ROLE_TEXT,
             "A sample of %" PRIu64 " message%s%s. Each range holds the true share with 95%% "
             "confidence. Refused means that the receiver can name no value. ",
             counts->trials, writer_plural(counts->trials),
             counts->trials < self->state.channel.trials ? " so far" : "");
    if (self->lesson.detailed) {
        flow_put(&text, ROLE_TEXT,
                 "Of the codewords, %.2f%% had no more than t errors. With no redundancy, a word "
                 "is refused if it is no message, as when its length is not k.",
                 100 * fcidc_estimate_share(counts->within_t, counts->trials).share);
    } else {
        flow_put(&text, ROLE_MUTED, "D details");
    }
    flow_break(&text);
    if (current_outcome(self).kind != OUTCOME_VALID) {
        flow_put(&text, ROLE_WARNING, "%s",
                 current_outcome(self).kind == OUTCOME_PARTIAL
                     ? "The code is partial: only its words so far are sent."
                     : "The code is invalid, so even t errors can defeat it.");
    } else if (self->jobs.slots[JOB_SIMULATION].status == JOB_FAILED) {
        flow_job(&text, self, JOB_SIMULATION);
    }
}

const pane_descriptor simulation_pane = {
    .controls = &simulation_controls,
    .jobs = BIT(JOB_SIMULATION),
    .draw = simulation_draw,
};
