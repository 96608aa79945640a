#include "tui/caption.h"

#include "app/input/controls.h"
#include "app/script/answers.h"
#include "app/script/lesson.h"
#include "app/script/poll.h"
#include "app/script/tally.h"
#include "core/base/number.h"
#include "io/write/escape.h"

#include <string.h>

/* At the side, the caption leaves a pane more than 80 columns. */
enum { BESIDE_WIDTH = 130, BESIDE_HEIGHT = 27 };
/* With fewer columns left in the line, a ✓ or ✗ would be cut off from its words. */
enum { LEAST_PART = 10 };

enum { MAX_SHOWN = 17 /* bytes of a wrong answer, so that the tally fits */, BAR_CELLS = 8 };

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

/* Each choice, and once they are revealed its votes. */
static void flow_poll(const lesson_state *lesson, const class_step *revealed, flow *text,
                      bool roomy)
{
    int length = 0;
    const char *part = poll_part(lesson->caption, 0, &length);
    size_t total = revealed != NULL ? revealed->tally.others : 0;
    flow_put(text, ROLE_CAPTION, "%.*s", length, part);
    flow_break(text);
    for (unsigned i = 0; revealed != NULL && i < lesson->choices; i++) {
        total += revealed->tally.votes[i];
    }
    for (unsigned i = 0; i < lesson->choices; i++) {
        char choice[LESSON_MAX_CAPTION + 40];
        char votes[40] = "";
        part = poll_part(lesson->caption, i + 1, &length);
        const bool right = revealed != NULL && revealed->solution[0] == part[0];
        const role style = right ? ROLE_GOOD : ROLE_CAPTION;
        if (revealed != NULL) {
            const size_t count = revealed->tally.votes[i];
            snprintf(votes, sizeof votes, " (%zu vote%s)", count, writer_plural(count));
            begin_row(text, roomy, style, count, total);
        }
        snprintf(choice, sizeof choice, "%s%.*s%s", right ? "✓ " : "", length, part, votes);
        /* A choice that would be split over two lines begins a line instead. */
        if (roomy ? revealed == NULL
                  : text->x + text_width(text->area, choice) > text->area.width) {
            flow_break(text);
        }
        flow_put(text, style, "%s", choice);
        text->x += 3;
    }
    if (revealed != NULL && revealed->tally.others > 0) {
        begin_row(text, roomy, ROLE_TEXT, revealed->tally.others, total);
        flow_put(text, ROLE_TEXT, "Other: %zu.", revealed->tally.others);
    }
    flow_break(text);
}

/* The answers so far, for the teacher alone. It does not mark the right one. */
static void flow_running_tally(const question_tally *tally, bool is_poll, flow *text)
{
    size_t count = 0;
    const tally_row *const rows = tally_rows(tally, &count);
    size_t rest = tally->total;
    size_t shown = 0;
    flow_put(text, ROLE_MUTED, "So far:");
    for (size_t votes = tally->total; votes > 0; votes--) {
        for (size_t i = 0; i < count && shown < CLASS_TALLY_ROWS; i++) {
            if (rows[i].count == votes) {
                flow_put(text, ROLE_MUTED, "%s %zu said %.*s", shown++ > 0 ? "," : "", votes,
                         is_poll ? 1 : MAX_SHOWN, rows[i].answer.text);
                rest -= votes;
            }
        }
    }
    if (rest > 0) {
        flow_put(text, ROLE_MUTED, "%s %zu other", shown > 0 ? "," : "", rest);
    }
    flow_put(text, ROLE_MUTED, ". ");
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
        flow_put(text, ROLE_BAD, "✗ %zu other. ", tally->others);
    }
    flow_break(text);
}

static const char *how_to_answer(const lesson_state *lesson)
{
    return lesson->set_aside     ? "Press a to answer"
           : lesson->choices > 0 ? "Type a letter and Enter"
                                 : "Type your answer";
}

/* What follows the caption of a question in a class: how to answer, or the tally. */
static void flow_class_question(const app *self, flow *text, bool roomy)
{
    const class_state *const class = &self->class;
    const class_step *const step = &class->step;
    const char *const answer = class->answer.text;
    if (step->kind == STEP_REVEALED) {
        if (step->choices == 0) {
            flow_tally(step, text, roomy);
        }
        if (step->tally.gone > 0) {
            flow_put(text, ROLE_TEXT, "%zu who answered %s gone. ", step->tally.gone,
                     step->tally.gone == 1 ? "has" : "have");
        }
        if (answer[0] != '\0' && step->choices > 0 && step->solution[0] == '\0') {
            flow_put(text, ROLE_KEY, "You said %s. ", answer);
        } else if (answer[0] != '\0') {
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
        const question_tally *const tally = tally_find(&class->tallies, step->id);
        if (tally != NULL && tally->total > 0) {
            flow_running_tally(tally, step->choices > 0, text);
        }
    } else if (answer[0] != '\0') {
        flow_put(text, ROLE_KEY, "You said %s. %s again to change it. ", answer,
                 how_to_answer(&self->lesson));
    } else {
        flow_put(text, ROLE_KEY, "%s. ", how_to_answer(&self->lesson));
    }
}

typedef struct {
    flow text;
    bool roomy; /* each part is a paragraph */
} caption_flow;

static flow *next_part(caption_flow *caption)
{
    if (caption->roomy) {
        caption->text.y = flow_break(&caption->text) + 1;
    } else if (caption->text.area.width - caption->text.x < LEAST_PART) {
        flow_break(&caption->text);
    }
    return &caption->text;
}

static void flow_question(const lesson_state *lesson, caption_flow *caption)
{
    flow *const text = next_part(caption);
    if (lesson->asks != ASKS_OPEN && lesson_has_no_answer(lesson)) {
        if (lesson->tries > 0) {
            flow_put(text, ROLE_KEY, "You said %s. ", lesson->given.text);
        }
        flow_put(text, ROLE_HEADING, "No choice is right or wrong. ");
    } else if (lesson->asks == ASKS_RIGHT) {
        flow_put(text, ROLE_GOOD, "✓ Right: %s. ", lesson->answer.text);
    } else if (lesson->asks == ASKS_WRONG && lesson->tries == 0) {
        flow_put(text, ROLE_HEADING, "The answer is %s. ", lesson->answer.text);
    } else if (lesson->asks == ASKS_WRONG) {
        flow_put(text, ROLE_BAD, "✗ You said %s; the answer is %s. ", lesson->given.text,
                 lesson->answer.text);
    } else {
        if (lesson->tries > 0) {
            flow_put(text, ROLE_BAD, "✗ \"%s\" is wrong. ", lesson->given.text);
        }
        if (lesson->hinted) {
            flow_put(text, ROLE_WARNING, "Hint: %s ", lesson->hint);
        }
        flow_put(text, ROLE_KEY, "%s%s. ", how_to_answer(lesson),
                 lesson->tries > 0 ? " again" : "");
    }
}

static void flow_exercise(const lesson_state *lesson, caption_flow *caption)
{
    flow *const text = next_part(caption);
    if (lesson->exercise == EXERCISE_SOLVED) {
        flow_put(text, ROLE_GOOD, "✓ Solved. ");
    } else if (lesson->exercise == EXERCISE_SHOWN) {
        flow_put(text, ROLE_HEADING, "This is one solution. %s ", lesson->solution);
    } else if (!lesson->hinted) {
        flow_put(text, ROLE_KEY, "Not solved yet. ");
    } else if (lesson->hint[0] != '\0') {
        flow_put(text, ROLE_WARNING, "Hint: %s ", lesson->hint);
    } else {
        flow_put(text, ROLE_WARNING, "Hint: the goal is %s, but %s. ", lesson->goal,
                 lesson->unmet.message);
    }
}

/* Returns the lines used. */
static int flow_caption(const app *self, panel area, bool roomy)
{
    const lesson_state *const lesson = &self->lesson;
    caption_flow caption = {{.area = area}, roomy};
    if (lesson->step != lesson->reached) {
        flow_put(&caption.text, ROLE_MUTED, "Computing this step…");
        return flow_break(&caption.text);
    }
    const bool in_class = self->class.server != NULL || lesson_is_from_class(lesson);
    if (lesson->choices > 0) {
        const class_step *const step = &self->class.step;
        flow_poll(lesson, in_class && step->kind == STEP_REVEALED ? step : NULL, &caption.text,
                  roomy);
    } else {
        flow_put(&caption.text, ROLE_CAPTION, "%s ", lesson->caption);
    }
    if (lesson->asks != ASKS_NOTHING && in_class) {
        flow_class_question(self, next_part(&caption), roomy);
    } else if (lesson->asks != ASKS_NOTHING) {
        flow_question(lesson, &caption);
    } else if (lesson->exercise != EXERCISE_NONE) {
        flow_exercise(lesson, &caption);
    }
    if (lesson->detailed && lesson->details[0] != '\0') {
        flow_put(next_part(&caption), ROLE_TEXT, "Details: %s", lesson->details);
    }
    return flow_break(&caption.text);
}

static void put_heading(const app *self, panel line, int x)
{
    const lesson_state *const lesson = &self->lesson;
    const bool followed = lesson_is_from_class(lesson);
    if (followed ? lesson->steps > 1 : lesson->impromptu == 0) {
        x = put(line, x, 0, ROLE_HEADING, " %zu/%zu", lesson->step, lesson->steps);
    }
    put(line, x, 0, ROLE_HEADING, " %s ",
        followed ? self->class.step.title : lesson_step_title(lesson).text);
}

static bool is_shown(const app *self)
{
    return self->lesson.shown && self->overlay == 0;
}

int caption_width(const app *self, panel area)
{
    return is_shown(self) && area.width >= BESIDE_WIDTH && area.height >= BESIDE_HEIGHT
               ? MIN_OF(MAX_OF(area.width / 4, 40), 60)
               : 0;
}

int caption_height(const app *self, panel area)
{
    if (!is_shown(self) || caption_width(self, area) > 0) {
        return 0;
    }
    /* A fixed least height keeps the panes still from step to step. */
    const int lines = flow_caption(self, panel_part(area, 1, 0, area.width - 2, 0), false);
    return MIN_OF(1 + MAX_OF(lines, area.width < 120 ? 3 : 2), area.height / 2);
}

/* The keys of this step, then those of every step. Each group is drawn from x on, and returns the
 * column after it. */
static int put_step_keys(const app *self, panel line, int x)
{
    const lesson_state *const lesson = &self->lesson;
    const bool open = lesson_is_asking(lesson) || lesson_is_waiting(lesson);
    if (open && !lesson->hinted) {
        x = put_hint(line, x, " I", "hint ", "lesson-show hint");
    } else if (lesson_is_asking(lesson) || (open && lesson->has_solution)) {
        x = put_hint(line, x, typing_takes(self, self->state.pane, 'G') ? " Esc G" : " G",
                     "solution ", "lesson-show solution");
    }
    if (lesson->details[0] != '\0') {
        x = put_hint(line, x, " D", lesson->detailed ? "less " : "details ", "details");
    }
    return x;
}

static int put_navigation_keys(const lesson_state *lesson, panel line, int x)
{
    if (lesson->impromptu != 0) {
        return put_hint(line, x, " >", "take it away ", "lesson-step next");
    }
    const char *const onwards = lesson->step < lesson->steps ? "next " : "done ";
    x = put_hint(line, x, " >",
                 lesson_is_waiting(lesson) || lesson_is_asking(lesson) ? "skip " : onwards,
                 "lesson-step next");
    x = put_hint(line, x, " <", "back ", "lesson-step back");
    return put_hint(line, x, " L", "leave ", "leave");
}

void draw_caption_below(const app *self, panel area)
{
    enum { NAVIGATION_KEYS = 25, STEP_KEY = 11 };
    const lesson_state *const lesson = &self->lesson;
    if (area.height == 0) {
        return;
    }
    const panel rule = panel_part(area, 0, 0, area.width, 1);
    const int own = lesson_is_asking(lesson) || lesson_is_waiting(lesson)
                        ? STEP_KEY + 1 + (int)strlen(typing_escape(self, 'G'))
                        : 0;
    const int keys = MAX_OF(
        rule.width - NAVIGATION_KEYS - 1 - own - (lesson->details[0] != '\0' ? STEP_KEY : 0), 9);
    panel_fill(rule, ROLE_CAPTION, U'═');
    put_heading(self, panel_part(rule, 0, 0, keys - 1, 1), 1);
    if (!lesson_is_from_class(lesson)) {
        put_navigation_keys(
            lesson, rule,
            MAX_OF(put_step_keys(self, rule, keys), rule.width - NAVIGATION_KEYS - 1));
    }
    flow_caption(self, panel_part(area, 1, 1, area.width - 2, area.height), false);
}

void draw_caption_beside(const app *self, panel area)
{
    const lesson_state *const lesson = &self->lesson;
    const panel inside = panel_part(area, 1, 0, area.width - 2, area.height);
    panel_fill(panel_part(area, 0, 0, area.width, 1), ROLE_CAPTION, U'═');
    put_heading(self, inside, 0);
    const panel text = panel_part(inside, 0, 2, inside.width, inside.height - 5);
    const panel keys = panel_from(area, 0, 3 + MIN_OF(flow_caption(self, text, true), text.height));
    if (!lesson_is_from_class(lesson)) {
        put_navigation_keys(lesson, panel_part(keys, 0, 0, keys.width, 1), 0);
        put_step_keys(self, panel_part(keys, 0, 1, keys.width, 1), 0);
    }
}
