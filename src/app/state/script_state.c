#include "app/state/script_state.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef __APPLE__
#define st_mtim st_mtimespec
#endif

void kept_file_note(kept_file *file, const char *path)
{
    snprintf(file->path, sizeof file->path, "%s", stat(path, &file->seen) == 0 ? path : "");
}

bool kept_file_is_unchanged(const kept_file *file, const char *path)
{
    const struct stat *const seen = &file->seen;
    struct stat now;
    return file->path[0] != '\0' && stat(path, &now) == 0 && now.st_dev == seen->st_dev &&
           now.st_ino == seen->st_ino && now.st_size == seen->st_size &&
           now.st_mtim.tv_sec == seen->st_mtim.tv_sec &&
           now.st_mtim.tv_nsec == seen->st_mtim.tv_nsec;
}

void recovered_list_remove(recovered_list *list, size_t index)
{
    recovered_visit *const visit = &list->visits[index];
    free(visit->path);
    memmove(visit, visit + 1, (--list->count - index) * sizeof *visit);
}

void recovered_list_clear(recovered_list *list)
{
    for (size_t i = 0; i < list->count; i++) {
        free(list->visits[i].path);
    }
    free(list->visits);
    *list = (recovered_list){0};
}

run_level runner_level(const script_runner *runner)
{
    for (unsigned level = RUN_LEVELS; level-- > 0;) {
        if (runner->runs[level].source != NULL) {
            return (run_level)level;
        }
    }
    return RUN_LEVELS;
}

bool runner_is_busy(const script_runner *runner)
{
    return runner_level(runner) != RUN_LEVELS;
}

bool runner_is_repeatable(const script_runner *runner)
{
    return runner->exhibiting || runner->runs[LEVEL_LESSON].source != NULL ||
           (runner->runs[LEVEL_FILE].source != NULL && runner->mode != RUN_RESUMING);
}

bool lesson_is_from_class(const lesson_state *lesson)
{
    return lesson->shown && lesson->source == NULL && lesson->impromptu == 0;
}

bool lesson_is_asking(const lesson_state *lesson)
{
    return lesson->shown && lesson->asks == ASKS_OPEN && lesson->step == lesson->reached;
}

bool lesson_has_no_answer(const lesson_state *lesson)
{
    return lesson->choices > 0 && lesson->answer.text[0] == '\0';
}

bool lesson_is_waiting(const lesson_state *lesson)
{
    return lesson->shown && lesson->exercise == EXERCISE_OPEN && lesson->step == lesson->reached;
}
