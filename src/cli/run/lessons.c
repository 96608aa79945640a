#include "cli/run/lessons.h"

#include "cli/run/inputs.h"
#include "tui/explorer.h"

fcidc_status lessons_walk(invocation *work, const char *name, lesson_walk *walk)
{
    const launch_options options = {
        .function = invocation_text(work, OPTION_FUNCTION),
        .k = invocation_number(work, OPTION_K),
        .recipe = inputs_recipe(work),
        .ascii = invocation_has(work, OPTION_ASCII),
        .restricted = invocation_has(work, OPTION_RESTRICTED),
        .threads = work->control.threads,
        .memory_limit = invocation_has(work, OPTION_MEMORY_LIMIT) ? work->control.memory_limit : 0};
    walk->control = &work->control;
    return explorer_walk(&options, name, walk, &work->error);
}
