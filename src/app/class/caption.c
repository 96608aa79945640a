#include "app/class/caption.h"

#include "app/script/lesson.h"

#include <string.h>

/* FNV-1a. It depends only on the lesson, so answers still count when a presenter starts again. */
static uint64_t id_of(const lesson_state *lesson)
{
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    for (const char *byte = lesson->text; *byte != '\0'; byte++) {
        hash = (hash ^ (unsigned char)*byte) * UINT64_C(0x100000001b3);
    }
    return hash + lesson->step;
}

static step_kind kind_of(const lesson_state *lesson)
{
    if (lesson->asks != ASKS_NOTHING) {
        return lesson->asks == ASKS_OPEN ? STEP_QUESTION : STEP_REVEALED;
    }
    if (lesson->exercise != EXERCISE_NONE) {
        return lesson->exercise == EXERCISE_OPEN ? STEP_EXERCISE : STEP_SOLVED;
    }
    return STEP_CAPTION;
}

static void copy_if(bool wanted, char to[LESSON_MAX_CAPTION], const char *from)
{
    snprintf(to, LESSON_MAX_CAPTION, "%s", wanted ? from : "");
}

void caption_describe(const lesson_state *lesson, class_step *step)
{
    memset(step, 0, sizeof *step);
    if (!lesson->shown) {
        return;
    }
    step->kind = kind_of(lesson);
    step->id = id_of(lesson);
    step->number = lesson->step;
    step->count = lesson->steps;
    step->hinted = lesson->hinted;
    step->detailed = lesson->detailed;
    step->answer_kind = lesson->kind;
    snprintf(step->title, sizeof step->title, "%s", lesson_title_of(lesson->text).text);
    copy_if(true, step->caption, lesson->caption);
    copy_if(lesson->hinted, step->hint, lesson->hint);
    copy_if(lesson->detailed, step->details, lesson->details);
    copy_if(step->kind == STEP_EXERCISE, step->goal, lesson->goal);
    copy_if(step->kind == STEP_REVEALED || step->kind == STEP_SOLVED, step->solution,
            step->kind == STEP_REVEALED ? lesson->answer.text : lesson->solution);
}

void caption_show(const class_step *step, lesson_state *lesson)
{
    lesson_clear(lesson);
    lesson->shown = step->kind != STEP_NONE;
    lesson->step = lesson->reached = step->number;
    lesson->steps = step->count;
    lesson->hinted = step->hinted;
    lesson->detailed = step->detailed;
    copy_if(true, lesson->caption, step->caption);
    copy_if(true, lesson->hint, step->hint);
    copy_if(true, lesson->details, step->details);
    copy_if(true, lesson->goal, step->goal);
    copy_if(step->kind == STEP_SOLVED, lesson->solution, step->solution);
    if (step->kind == STEP_QUESTION || step->kind == STEP_REVEALED) {
        lesson->asks = step->kind == STEP_QUESTION ? ASKS_OPEN : ASKS_RIGHT;
    } else if (step->kind == STEP_EXERCISE || step->kind == STEP_SOLVED) {
        lesson->exercise = step->kind == STEP_EXERCISE ? EXERCISE_OPEN : EXERCISE_SHOWN;
    }
}
