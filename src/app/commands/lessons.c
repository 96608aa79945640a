/* Commands for taking lessons, and those in which lessons are written. */
#include "app/commands/commands.h"
#include "app/script/facts.h"
#include "app/script/lesson.h"
#include "app/script/open.h"
#include "core/base/number.h"

#include <string.h>
#include <strings.h>

/* The built-in lessons are listed first, then the one that was left. */
static size_t last_row(const app *self)
{
    return lesson_built_in_count() - (self->lesson.source == NULL);
}

static fcidc_status do_lessons(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    (void)error;
    self->overlay = SCOPE_LESSONS;
    self->overlay_row = self->lesson.source != NULL ? last_row(self) : 0;
    return FCIDC_OK;
}

static fcidc_status lessons_move(app *self, direction way, fcidc_error *error)
{
    (void)error;
    self->overlay_row =
        (size_t)paging_move(self->overlay_row, way, last_row(self), self->view.page, 0);
    return FCIDC_OK;
}

static fcidc_status lessons_choose(app *self, fcidc_error *error)
{
    if (self->overlay_row < lesson_built_in_count()) {
        return lesson_open_built_in(self, built_in_lessons[self->overlay_row].about.name, error);
    }
    if (self->lesson.source != NULL) {
        lesson_go_to(self, self->lesson.step);
    }
    return FCIDC_OK;
}

static fcidc_status do_lesson(app *self, const statement *call, fcidc_error *error)
{
    return lesson_open_built_in(self, call->words[1], error);
}

static fcidc_status do_lesson_text(app *self, const statement *call, fcidc_error *error)
{
    return lesson_open(self, call->words[1], call->block != NULL ? call->block : "", error);
}

/* After the last step the list of lessons opens, on the one that follows. */
static void finish_lesson(app *self)
{
    size_t row = 0;
    while (row < lesson_built_in_count() &&
           strcmp(built_in_lessons[row].about.name, self->lesson.source->name) != 0) {
        row++;
    }
    lesson_clear(&self->lesson);
    self->overlay = SCOPE_LESSONS;
    self->overlay_row = row + 1 < lesson_built_in_count() ? row + 1 : 0;
}

static fcidc_status do_lesson_step(app *self, const statement *call, fcidc_error *error)
{
    const lesson_state *const lesson = &self->lesson;
    uint64_t step = 0;
    if (lesson->source == NULL) {
        return FAIL(error, FCIDC_BAD_INPUT, "no lesson is open; L lists them");
    }
    if (strcmp(call->words[1], "next") == 0) {
        step = lesson->step + 1;
    } else if (strcmp(call->words[1], "back") == 0) {
        step = MAX_OF(lesson->step - 1, 1);
    } else {
        TRY(number_parse("the step", call->words[1], 1, lesson->steps, &step, error));
    }
    if (step <= lesson->steps) {
        lesson_go_to(self, (size_t)step);
    } else if (self->runner.runs[LEVEL_LESSON].source == NULL) {
        finish_lesson(self);
    }
    return FCIDC_OK;
}

static fcidc_status do_leave(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    (void)error;
    if (self->lesson.shown && !runner_is_busy(&self->runner)) {
        app_tell(self, "You have left the lesson. L takes you back to this step.");
    }
    self->lesson.shown = false;
    return FCIDC_OK;
}

/* A title is read from the lesson's text, so that it can be listed before the lesson runs. */
static fcidc_status do_title(app *self, const statement *call, fcidc_error *error)
{
    (void)self;
    (void)call;
    (void)error;
    return FCIDC_OK;
}

static fcidc_status show_caption(app *self, const char *caption, fcidc_error *error)
{
    char text[LESSON_MAX_CAPTION];
    if (caption == NULL) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "the caption must follow, on lines that begin with '|'");
    }
    TRY(facts_expand(self, caption, text, sizeof text, error));
    memcpy(self->lesson.caption, text, sizeof text);
    self->lesson.reached = self->lesson.step;
    self->lesson.asks = ASKS_NOTHING;
    return FCIDC_OK;
}

static fcidc_status do_say(app *self, const statement *call, fcidc_error *error)
{
    if (call->count > 1 && call->block != NULL) {
        return FAIL(error, FCIDC_BAD_INPUT, "a caption goes after `say` or on '|' lines, not both");
    }
    return show_caption(self, call->count > 1 ? call->rests[1] : call->block, error);
}

static fcidc_status do_ask(app *self, const statement *call, fcidc_error *error)
{
    fact_text answer;
    TRY(fact_find(self, call->rests[1], strlen(call->rests[1]), &answer, error));
    TRY(show_caption(self, call->block, error));
    self->lesson.answer = answer;
    self->lesson.asks = ASKS_OPEN;
    return FCIDC_OK;
}

static const char *plain_form(const char *answer)
{
    static const char *const synonyms[][2] = {
        {"y", "yes"}, {"valid", "yes"}, {"n", "no"}, {"invalid", "no"}, {"not valid", "no"}};
    for (size_t i = 0; i < COUNT_OF(synonyms); i++) {
        if (strcasecmp(answer, synonyms[i][0]) == 0) {
            return synonyms[i][1];
        }
    }
    return answer;
}

static bool agrees(const char *given, const char *answer)
{
    return strcasecmp(plain_form(given), plain_form(answer)) == 0;
}

/* The answer is kept as it was typed, but its typography does not make it wrong. */
static bool is_right(const char *given, const char *answer)
{
    statement words;
    const bool parsed = statement_parse(given, strlen(given), &words, NULL) == FCIDC_OK;
    const bool right =
        agrees(given, answer) || (parsed && words.count > 0 && agrees(words.rests[0], answer));
    statement_clear(&words);
    return right;
}

static fcidc_status do_answer(app *self, const statement *call, fcidc_error *error)
{
    lesson_state *const lesson = &self->lesson;
    if (!lesson->shown || lesson->asks == ASKS_NOTHING) {
        return FAIL(error, FCIDC_BAD_INPUT, "nothing has been asked");
    }
    snprintf(lesson->given.text, sizeof lesson->given.text, "%s", call->rests[1]);
    lesson->asks = is_right(lesson->given.text, lesson->answer.text) ? ASKS_RIGHT : ASKS_WRONG;
    return FCIDC_OK;
}

static const command commands[] = {
    {{"lessons", "list the lessons"}, "", 0, 0, NO_LESSON, NULL, do_lessons},
    {{"lesson", "start a built-in lesson"}, "NAME", 1, 1, NO_LESSON, NULL, do_lesson},
    {{"lesson-text", "start the lesson on the lines that follow"},
     "NAME",
     1,
     1,
     FROM_SCRIPT,
     NULL,
     do_lesson_text},
    {{"lesson-step", "go to a step of the lesson"},
     "next|back|N",
     1,
     1,
     NO_LESSON,
     NULL,
     do_lesson_step},
    {{"answer", "answer the lesson's question"}, "TEXT", 1, REST, NO_LESSON, NULL, do_answer},
    {{"leave", "leave the lesson"}, "", 0, 0, NO_LESSON, NULL, do_leave},
    {{"title", "name a lesson"}, "TEXT", 1, REST, IN_FILES, NULL, do_title},
    {{"say", "end a step with a caption"}, "[TEXT]", 0, REST, FROM_LESSON, NULL, do_say},
    {{"ask", "end a step with a question about a fact"},
     "FACT",
     1,
     REST,
     FROM_LESSON,
     NULL,
     do_ask},
};

static const binding keys[] = {
    {"arrows", "choose", NULL, {{0}}},
    {"Enter", "start", NULL, {{PRESS_ENTER, "choose"}}},
};

const pane_controls lessons_controls = {
    .commands = LIST_OF(commands),
    .keys = LIST_OF(keys),
    .move = lessons_move,
    .choose = lessons_choose,
};
