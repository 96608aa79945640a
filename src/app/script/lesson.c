#include "app/script/lesson.h"

#include "app/script/command.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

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

bool lesson_is_caption(const statement *call)
{
    return strcmp(call->words[0], "say") == 0 || strcmp(call->words[0], "ask") == 0;
}

size_t lesson_count_steps(const script *source)
{
    size_t steps = 0;
    for (size_t i = 0; i < source->count; i++) {
        steps += lesson_is_caption(&source->statements[i]);
    }
    return steps;
}

static fcidc_status check_lesson(const script *source, fcidc_error *error)
{
    TRY(command_check_script(source, FROM_LESSON, error));
    if (source->count == 0 || !lesson_is_caption(&source->statements[source->count - 1])) {
        return FAIL(error, FCIDC_BAD_INPUT, "%s: a lesson must end with `say` or `ask`",
                    source->name);
    }
    return FCIDC_OK;
}

fcidc_status lesson_open(app *self, const char *name, const char *text, fcidc_error *error)
{
    lesson_state fresh = {0};
    TRY(script_parse(name, text, strlen(text), &fresh.source, error));
    fcidc_status status = check_lesson(fresh.source, error);
    if (status == FCIDC_OK && (fresh.text = strdup(text)) == NULL) {
        status = FAIL_MEMORY(error);
    }
    if (status != FCIDC_OK) {
        lesson_clear(&fresh);
        return status;
    }
    fresh.steps = lesson_count_steps(fresh.source);
    lesson_clear(&self->lesson);
    self->lesson = fresh;
    lesson_go_to(self, 1);
    return FCIDC_OK;
}

static const fcidc_choice *built_in_choice(size_t index)
{
    return index < lesson_built_in_count() ? &built_in_lessons[index].about : NULL;
}

fcidc_status lesson_open_built_in(app *self, const char *name, fcidc_error *error)
{
    size_t index = 0;
    TRY(fcidc_choose(built_in_choice, "lesson", name, &index, error));
    return lesson_open(self, name, built_in_lessons[index].text, error);
}

fcidc_status lesson_open_named(app *self, const char *name, fcidc_error *error)
{
    const fcidc_status status = lesson_open_built_in(self, name, error);
    if (status != FCIDC_BAD_INPUT || self->restricted ||
        (access(name, F_OK) != 0 && strpbrk(name, "./") == NULL)) {
        return status;
    }
    char *text = NULL;
    TRY(read_text((read_source){.name = name}, SCRIPT_MAX_BYTES, NULL, &text, error));
    const fcidc_status opened = lesson_open(self, name, text, error);
    free(text);
    return opened;
}

void lesson_go_to(app *self, size_t step)
{
    lesson_state *const lesson = &self->lesson;
    lesson->step = step;
    lesson->shown = true;

    self->overlay = 0;
    size_t end = 0;
    while (step > 0) {
        step -= lesson_is_caption(&lesson->source->statements[end++]);
    }
    runner_replay(self, lesson->source, end);
}

void lesson_give_up_step(lesson_state *lesson)
{
    lesson->step = lesson->reached;
    if (lesson->reached == 0) {
        lesson_clear(lesson);
    }
}

bool lesson_is_asking(const lesson_state *lesson)
{
    return lesson->shown && lesson->asks == ASKS_OPEN && lesson->step == lesson->reached;
}

void lesson_clear(lesson_state *lesson)
{
    script_free(lesson->source);
    free(lesson->text);
    *lesson = (lesson_state){0};
}
