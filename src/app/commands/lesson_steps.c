/* The commands in which lessons are written. */
#include "app/commands/commands.h"
#include "app/script/answers.h"
#include "app/script/exercise.h"
#include "app/script/facts.h"
#include "app/script/lesson.h"
#include "app/state/wording.h"

#include <string.h>

/* A title is read from the lesson's text, and a note by the caption that it follows. */
static fcidc_status do_nothing(app *self, const statement *call, fcidc_error *error)
{
    (void)self;
    (void)call;
    (void)error;
    return FCIDC_OK;
}

static fcidc_status expand_block(app *self, const char *text, char expanded[LESSON_MAX_CAPTION],
                                 fcidc_error *error)
{
    return text != NULL ? facts_expand(self, text, expanded, LESSON_MAX_CAPTION, error)
                        : FAIL(error, FCIDC_BAD_INPUT,
                               "the caption must follow, on lines that begin with '|'");
}

static fcidc_status expand_text(app *self, const statement *call, char expanded[LESSON_MAX_CAPTION],
                                fcidc_error *error)
{
    if (call->count > 1 && call->block != NULL) {
        return FAIL(error, FCIDC_BAD_INPUT, "a caption goes after `%s` or on '|' lines, not both",
                    call->words[0]);
    }
    return expand_block(self, call->count > 1 ? call->rests[1] : call->block, expanded, error);
}

/* The open lesson, before anything of the new step is known. */
static lesson_state blank_step(const lesson_state *lesson)
{
    return (lesson_state){.source = lesson->source,
                          .text = lesson->text,
                          .step = lesson->step,
                          .steps = lesson->steps,
                          .reached = lesson->step,
                          .changes_before = lesson->changes_before,
                          .shown = lesson->shown};
}

/* Adds the notes that follow the caption. The step appears whole or not at all. */
static fcidc_status show_step(app *self, lesson_state *step, fcidc_error *error)
{
    const script *const source = step->source;
    for (size_t i = lesson_step_end(source, step->step);
         i < source->count && lesson_is_note(&source->statements[i]); i++) {
        const statement *const note = &source->statements[i];
        TRY(expand_text(self, note,
                        strcmp(note->words[0], "with-hint") == 0 ? step->hint : step->details,
                        error));
    }
    self->lesson = *step;
    return FCIDC_OK;
}

static fcidc_status do_say(app *self, const statement *call, fcidc_error *error)
{
    lesson_state step = blank_step(&self->lesson);
    TRY(expand_text(self, call, step.caption, error));
    return show_step(self, &step, error);
}

static fcidc_status do_ask(app *self, const statement *call, fcidc_error *error)
{
    lesson_state step = blank_step(&self->lesson);
    TRY(fact_find(self, call->rests[1], strlen(call->rests[1]), &step.answer, error));
    TRY(expand_block(self, call->block, step.caption, error));
    snprintf(step.hint, sizeof step.hint, "%s",
             wording_in(app_alphabet(self), answer_default_hint(call->words[1])).text);
    step.kind = answer_kind_of(call->words[1]);
    step.asks = ASKS_OPEN;
    return show_step(self, &step, error);
}

static fcidc_status do_exercise(app *self, const statement *call, fcidc_error *error)
{
    lesson_state step = blank_step(&self->lesson);
    TRY(expand_block(self, call->rests[1], step.goal, error));
    TRY(exercise_check_goal(step.goal, error));
    TRY(expand_block(self, call->block, step.caption, error));
    step.exercise = EXERCISE_OPEN;
    step.has_solution = lesson_solution_end(step.source, step.step) > 0;
    return show_step(self, &step, error);
}

static fcidc_status do_solution(app *self, const statement *call, fcidc_error *error)
{
    char text[LESSON_MAX_CAPTION] = "";
    fcidc_error why;
    if (exercise_require(self, self->lesson.goal, &why) != FCIDC_OK) {
        return FAIL(error, FCIDC_BAD_INPUT, "the solution misses the goal: %.200s", why.message);
    }
    if (call->count > 1 || call->block != NULL) {
        TRY(expand_text(self, call, text, error));
    }
    memcpy(self->lesson.solution, text, sizeof text);
    self->lesson.exercise = EXERCISE_SHOWN;
    self->lesson.detailed = false;
    return FCIDC_OK;
}

#define OF_TEXT(flags, handler) "[TEXT]", 0, REST, FROM_LESSON | (flags), NULL, handler

static const command commands[] = {
    {{"title", "name a lesson"}, "TEXT", 1, REST, IN_FILES | NO_JOBS, NULL, do_nothing},
    {{"say", "end a step with a caption"}, OF_TEXT(0, do_say)},
    {{"ask", "end a step with a question about a fact"},
     "FACT",
     1,
     REST,
     FROM_LESSON,
     NULL,
     do_ask},
    {{"exercise", "end a step with something to make true"},
     "GOAL",
     1,
     REST,
     FROM_LESSON,
     NULL,
     do_exercise},
    {{"with-hint", "give that question or exercise a hint"}, OF_TEXT(NO_JOBS, do_nothing)},
    {{"with-details", "give that step details behind a key"}, OF_TEXT(NO_JOBS, do_nothing)},
    {{"solution", "end the commands that solve that exercise"}, OF_TEXT(0, do_solution)},
};

const command_list lesson_step_commands = LIST_OF(commands);
