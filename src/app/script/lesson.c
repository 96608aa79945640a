#include "app/script/lesson.h"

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
