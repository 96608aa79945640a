#include "tui/class_bar.h"

#include "app/script/answers.h"
#include "io/write/escape.h"

#include <string.h>

enum { MAX_SHOWN = 17 /* bytes of a wrong answer, so that the tally fits */, BAR_CELLS = 8 };

int class_bar_height(const app *self)
{
    return self->class.server != NULL || self->class.follower != NULL;
}

/* Puts it at the right end of the line, and gives what is left. */
static panel put_key(panel line, const char *hint, const char *action)
{
    const int x = line.width - text_width(line, hint) - 1;
    put(line, x, 0, ROLE_BAR, "%s", hint);
    panel_link(panel_from(line, x, 0), "%s", action);
    return panel_part(line, 0, 0, x - 1, 1);
}

static void draw_for_teacher(const class_state *class, panel line)
{
    const step_kind kind = class->step.kind;
    if (kind == STEP_QUESTION) {
        line = put_key(line, "G reveal", "lesson-show solution");
    }
    int x = put(line, 1, 0, ROLE_BAR, "Presenting: %zu following", class->count.following);
    if (kind == STEP_QUESTION || kind == STEP_EXERCISE || kind == STEP_SOLVED) {
        x = put(line, x, 0, ROLE_BAR, ", %zu %s", class->count.answered,
                kind == STEP_QUESTION ? "answered" : "solved");
    }
    if (class->trouble.status != FCIDC_OK) {
        put(line, x, 0, ROLE_BAR, "  ✗ %s", class->trouble.message);
    }
}

static const char *standing_of(const class_state *class)
{
    if (class->teacher == TEACHER_AWAITED) {
        return "Waiting for the teacher. You can explore meanwhile.";
    }
    if (class->teacher == TEACHER_GONE) {
        return "The teacher has left. Waiting for their return.";
    }
    if (class->following) {
        return class->behind ? "Still computing the teacher's screen…"
                             : "Following the teacher. Press a key to explore.";
    }
    static const char *const news[] = {[NEWS_NONE] = "Exploring on your own. Your work is kept.",
                                       [NEWS_BEGUN] = "The teacher has begun.",
                                       [NEWS_TASK] = "The teacher has a new task for you.",
                                       [NEWS_SOLUTION] = "The teacher is showing a solution."};
    return news[class->news];
}

static void draw_for_student(const class_state *class, panel line)
{
    line = put_key(line, "J rejoin", "rejoin");
    if (class->trouble.status != FCIDC_OK) {
        put(line, 1, 0, ROLE_BAR, "✗ %s", class->trouble.message);
        return;
    }
    if (class->has_work) {
        line = put_key(line, "K my work", "my-work");
    }
    put(line, 1, 0, ROLE_BAR, "%s", standing_of(class));
}

void draw_class_bar(const app *self, panel line)
{
    if (class_bar_height(self) > 0) {
        (self->class.server != NULL ? draw_for_teacher : draw_for_student)(&self->class, line);
        panel_restyle(line, ROLE_BAR);
    }
}

/* With room, each row of the tally has a line, which begins with a bar for its share. */
static void begin_row(flow *text, bool roomy, role style, size_t count, size_t total)
{
    if (roomy) {
        flow_break(text);
        const size_t cells = total > 0 ? (count * BAR_CELLS + total - 1) / total : 0;
        panel_fill(panel_part(text->area, 0, text->y, (int)cells, 1), style, U'█');
        text->x = BAR_CELLS + 1;
    }
}

static void flow_tally(const class_step *step, flow *text, bool roomy)
{
    const class_tally *const tally = &step->tally;
    size_t total = tally->right + tally->others;
    for (size_t i = 0; i < tally->rows; i++) {
        total += tally->wrong[i].count;
    }
    flow_break(text);
    flow_put(text, ROLE_HEADING, "The answer is %s. ", step->solution);
    begin_row(text, roomy, ROLE_GOOD, tally->right, total);
    flow_put(text, tally->right > 0 ? ROLE_GOOD : ROLE_TEXT, "%s%zu of %zu had it. ",
             tally->right > 0 ? "✓ " : "", tally->right, total);
    for (size_t i = 0; i < tally->rows; i++) {
        const char *const answer = tally->wrong[i].answer.text;
        char start[MAX_SHOWN];
        escape_terminal(start, sizeof start, answer);
        begin_row(text, roomy, ROLE_BAD, tally->wrong[i].count, total);
        flow_put(text, ROLE_BAD, "✗ %zu said “%s%s”. ", tally->wrong[i].count, start,
                 strlen(answer) >= sizeof start ? "…" : "");
    }
    if (tally->others > 0) {
        begin_row(text, roomy, ROLE_BAD, tally->others, total);
        flow_put(text, ROLE_BAD, "✗ %zu said something else. ", tally->others);
    }
    flow_break(text);
}

void flow_class_question(const class_state *class, flow *text, bool roomy)
{
    const class_step *const step = &class->step;
    const char *const answer = class->answer.text;
    if (step->kind == STEP_REVEALED) {
        flow_tally(step, text, roomy);
        if (answer[0] != '\0') {
            const bool right = answers_agree(answer, step->solution, step->answer_kind);
            flow_put(text, right ? ROLE_GOOD : ROLE_BAD, "You said %s: %s. ", answer,
                     right ? "right" : "wrong");
        }
        return;
    }
    if (step->hinted) {
        flow_put(text, ROLE_WARNING, "Hint: %s ", step->hint);
    }
    if (class->server != NULL) {
        flow_put(text, ROLE_KEY, "Answer on your own screen. ");
    } else if (answer[0] != '\0') {
        flow_put(text, ROLE_KEY, "You said %s. Press a to change it. ", answer);
    } else {
        flow_put(text, ROLE_KEY, "Press a to answer. ");
    }
}
