#include "cli/inputs.h"
#include "tui/explorer.h"

fcidc_status run_explore(job *work)
{
    const launch_options options = {
        .function = job_text(work, OPTION_FUNCTION),
        .k = job_number(work, OPTION_K),
        .k_given = job_has(work, OPTION_K),
        .recipe = inputs_recipe(work),
        .function_file = job_text(work, OPTION_FUNCTION_FILE),
        .code_file = job_text(work, OPTION_CODE),
        .matrix_file = job_text(work, OPTION_MATRIX),
        .decimal_length = job_number(work, OPTION_DECIMAL),
        .uniform_size = job_number(work, OPTION_SIZE),
        .uniform_distance = job_number(work, OPTION_DISTANCE),
        .at_least = job_number(work, OPTION_AT_LEAST),
        .script = job_text(work, OPTION_SCRIPT),
        .lesson = job_text(work, OPTION_LESSON),
        .render_width = job_number(work, OPTION_RENDER),
        .render_height = (unsigned)work->asked.values[OPTION_RENDER].second,
        .theme = job_text(work, OPTION_THEME),
        .ascii = job_has(work, OPTION_ASCII),
        .no_mouse = job_has(work, OPTION_NO_MOUSE),
        .restricted = job_has(work, OPTION_RESTRICTED),
        .threads = work->control.threads,
        .time_limit = work->asked.values[OPTION_TIME_LIMIT].seconds,
        .memory_limit = job_has(work, OPTION_MEMORY_LIMIT) ? work->control.memory_limit : 0};
    TRY(inputs_blame(work, options.function,
                     fcidc_function_check(options.function, options.k, &work->error)));
    return explorer_run(&options, &work->error);
}
