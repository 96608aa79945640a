#include "app/script/lesson.h"

#include "core/base/error.h"

#include <stdlib.h>
#include <string.h>

size_t lesson_built_in_count(void)
{
    size_t count = 0;
    while (built_in_lessons[count].about.name != NULL) {
        count++;
    }
    return count;
}

lesson_title lesson_title_of(const char *text)
{
    lesson_title title = {"Lesson"};
    for (bool found = false; *text != '\0' && !found;) {
        const size_t length = strcspn(text, "\n");
        statement call;
        found = statement_parse(text, length, &call, NULL) == FCIDC_OK && call.count > 1 &&
                strcmp(call.words[0], "title") == 0;
        if (found) {
            snprintf(title.text, sizeof title.text, "%s", call.rests[1]);
        }
        statement_clear(&call);
        text += length + (text[length] == '\n');
    }
    return title;
}

lesson_title lesson_step_title(const lesson_state *lesson)
{
    if (lesson->impromptu == 0) {
        return lesson_title_of(lesson->text);
    }
    if (lesson->asks != ASKS_NOTHING) {
        return lesson->choices > 0 ? (lesson_title){"Poll"} : (lesson_title){"Question"};
    }
    return lesson->exercise != EXERCISE_NONE ? (lesson_title){"Exercise"} : (lesson_title){"Note"};
}

bool lesson_is_caption(const statement *call)
{
    return statement_is(call, "say") || statement_is(call, "ask") ||
           statement_is(call, "exercise") || statement_is(call, "poll");
}

bool lesson_is_note(const statement *call)
{
    return statement_is(call, "with-hint") || statement_is(call, "with-details");
}

bool lesson_is_solution(const statement *call)
{
    return statement_is(call, "solution");
}

size_t lesson_count_steps(const script *source)
{
    size_t steps = 0;
    for (size_t i = 0; i < source->count; i++) {
        steps += lesson_is_caption(&source->statements[i]);
    }
    return steps;
}

size_t lesson_step_end(const script *source, size_t step)
{
    size_t end = 0;
    while (step > 0) {
        step -= lesson_is_caption(&source->statements[end++]);
    }
    return end;
}

size_t lesson_solution_end(const script *source, size_t step)
{
    for (size_t i = lesson_step_end(source, step);
         i < source->count && !lesson_is_caption(&source->statements[i]); i++) {
        if (lesson_is_solution(&source->statements[i])) {
            return i + 1;
        }
    }
    return 0;
}

void lesson_check_order(script *source, fault_list *faults)
{
    fcidc_error cause;
    const statement *ending = NULL; /* the latest caption or solution */
    bool adjacent = false;          /* only notes have come since */
    bool excused = false;
    for (size_t i = 0; i < source->count; i++) {
        statement *const call = &source->statements[i];
        const char *fault = NULL;
        if (lesson_is_note(call) && !(adjacent && lesson_is_caption(ending))) {
            fault = "come straight after its caption";
        } else if (statement_is(call, "with-hint") && statement_is(ending, "say")) {
            fault = "follow `ask` or `exercise`, or a `poll`";
        } else if (lesson_is_solution(call) && !statement_is(ending, "exercise")) {
            fault = "follow an `exercise` that has none yet";
        }
        if (fault != NULL && !excused) {
            error_set(&cause, FCIDC_BAD_INPUT, "`%s` must %s", call->words[0], fault);
            fault_add(faults, call->line, &cause);
        }
        /* An unknown command may have been meant as the caption. */
        excused = !lesson_is_caption(call) && (excused || call->unknown);
        call->faulty |= fault != NULL;
        ending = lesson_is_caption(call) || lesson_is_solution(call) ? call : ending;
        adjacent = call == ending || lesson_is_note(call);
    }
    if (!adjacent && !excused) {
        error_set(&cause, FCIDC_BAD_INPUT,
                  "a lesson must end with `say` or `ask`, or an `exercise` or its `solution`");
        fault_add(faults, source->count > 0 ? source->statements[source->count - 1].line : 1,
                  &cause);
    }
}

void lesson_give_up_step(lesson_state *lesson)
{
    lesson->step = lesson->reached;
    if (lesson->reached == 0) {
        lesson_clear(lesson);
    }
}

void lesson_clear(lesson_state *lesson)
{
    script_free(lesson->source);
    free(lesson->text);
    *lesson = (lesson_state){0};
}
