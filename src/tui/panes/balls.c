#include "tui/panes/balls.h"

#include "app/views/pair.h"
#include "core/base/number.h"
#include "tui/widgets/scrollbar.h"

#include <inttypes.h>
#include <string.h>

static void draw_ball(const app *self, panel column, const ball_listing *ball)
{
    const bool own_view = self->state.channel.view == CHANNEL_BALLS;
    const size_t first = own_view ? self->state.channel.ball_row : 0;
    if (ball->counted) {
        put(column, 0, 0, ROLE_TEXT, "%" PRIu64 " word%s", ball->size, writer_plural(ball->size));
    } else {
        put(column, 0, 0, ROLE_MUTED, "%s",
            job_describe(self, JOB_BALLS).running ? "counting…" : "too many to count");
    }
    const size_t rows = (size_t)MIN_OF(MAX_OF(column.height - 1, 0), MAX_BALL_ROWS - 1);
    for (size_t i = 0; i < MIN_OF(ball->listed, rows); i++) {
        /* In counting order it is the ends that differ. */
        const char *const word = ball->words[i].text;
        const int excess = (int)strlen(word) - (column.width - 2);
        put(column, 0, (int)i + 1, ROLE_MUTED, "%s%s", excess > 0 ? ".." : "",
            word[0] == '\0' ? "(empty)"
                            : word + (excess > 0 ? MIN_OF(excess + 2, (int)strlen(word)) : 0));
    }
    draw_scrollbar(panel_part(column, 0, 1, column.width, (int)rows), first,
                   ball->counted ? ball->size : first + ball->listed);
}

void balls_draw(const app *self, panel area)
{
    const balls_result *const balls = job_result(self, JOB_BALLS);
    const unsigned t = self->state.t;
    fcidc_word centre;
    if (balls == NULL || !pair_centre(self, &centre)) {
        draw_job(panel_from(area, 0, 1), self, JOB_BALLS);
        return;
    }
    put(area, 0, 0, ROLE_TEXT, "What errors can make of %s (:ball takes any word).",
        symbols_text(app_alphabet(self), centre, area.width - 50).text);
    const int width = MIN_OF(area.width / BALL_KINDS, MAX_OF((int)(centre.length + 2 * t) + 5, 26));
    put(area, 0, 2, ROLE_HEADING, "D_%u: %u deletion%s", t, t, writer_plural(t));
    put(area, width, 2, ROLE_HEADING, "I_%u: %u insertion%s", t, t, writer_plural(t));
    put(area, 2 * width, 2, ROLE_HEADING, "Ball: within d = %u", fcidc_confusion_radius(t));
    for (int kind = 0; kind < BALL_KINDS; kind++) {
        draw_ball(self, panel_part(area, kind * width, 3, width - 2, area.height),
                  &balls->of[kind]);
    }
}
