#include "app/state/script_state.h"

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
    return lesson->shown && lesson->source == NULL;
}

bool lesson_is_asking(const lesson_state *lesson)
{
    return lesson->shown && lesson->asks == ASKS_OPEN && lesson->step == lesson->reached;
}

bool lesson_is_waiting(const lesson_state *lesson)
{
    return lesson->shown && lesson->exercise == EXERCISE_OPEN && lesson->step == lesson->reached;
}

bool lesson_is_plain(const lesson_state *lesson)
{
    return lesson->shown && !lesson->detailed;
}
