/* fcidc explore, which is also fcidc with no command: hands the options to the explorer. */
#include "app/state/state.h"
#include "cli/commands/command_list.h"
#include "cli/run/inputs.h"
#include "tui/explorer.h"

/* Whether an option says what to show, so that the first screen would only be in the way. */
static bool has_subject(const invocation *work)
{
    return request_has_any(&work->asked, OPTIONS(CODE_OPTIONS, REQUIREMENT_OPTIONS, OPTION_LESSON,
                                                 OPTION_SCRIPT, OPTION_PRESENT, OPTION_FOLLOW));
}

fcidc_status run_explore(invocation *work)
{
    const bool has_file = work->asked.operand_count > 0;
    TRY(request_refuse(&work->asked, has_file ? OPTIONS(OPTION_SCRIPT, OPTION_LESSON) : NULL,
                       "cannot be given with a file to open", &work->error));
    TRY(alphabet_from_options(work));
    fcidc_recipe recipe = inputs_recipe(work);
    if (invocation_number(work, OPTION_K) > invocation_alphabet(work)->max_k) {
        TRY(inputs_allow_long(work));
    }
    TRY(inputs_check_construction(work));
    /* The default construction lists all messages, so a larger k needs another. */
    if (!invocation_has(work, OPTION_CONSTRUCTION) &&
        invocation_number(work, OPTION_K) > invocation_alphabet(work)->max_k) {
        const bool has_rule =
            fcidc_rule_check(invocation_alphabet(work), invocation_text(work, OPTION_FUNCTION),
                             NULL) == FCIDC_OK;
        recipe.construction = has_rule ? FCIDC_RULE : FCIDC_APPEND;
    }
    const launch_options options = {
        .alphabet = alphabet_asked(work),
        .metric = invocation_metric_asked(work),
        .metric_given = invocation_has(work, OPTION_METRIC),
        .function = invocation_text(work, OPTION_FUNCTION),
        .k = invocation_number(work, OPTION_K),
        .k_given = invocation_has(work, OPTION_K),
        .recipe = recipe,
        .function_file = invocation_text(work, OPTION_FUNCTION_FILE),
        .code_file = invocation_text(work, OPTION_CODE),
        .matrix_file = invocation_text(work, OPTION_MATRIX),
        .decimal_length = invocation_number(work, OPTION_DECIMAL),
        .one_based = invocation_has(work, OPTION_ONE_BASED),
        .list = invocation_text(work, OPTION_LIST),
        .columns = invocation_text(work, OPTION_COLUMNS),
        .uniform_size = invocation_number(work, OPTION_SIZE),
        .uniform_distance = invocation_number(work, OPTION_DISTANCE),
        .at_least = invocation_number(work, OPTION_AT_LEAST),
        .script = has_file ? work->asked.operands[0] : invocation_text(work, OPTION_SCRIPT),
        .lesson = invocation_text(work, OPTION_LESSON),
        .welcome = !has_file && !has_subject(work),
        .lesson_faults = stderr,
        .present = invocation_text(work, OPTION_PRESENT),
        .follow = invocation_text(work, OPTION_FOLLOW),
        .render_width = invocation_number(work, OPTION_RENDER),
        .render_height = (unsigned)work->asked.values[OPTION_RENDER].second,
        .theme = invocation_text(work, OPTION_THEME),
        .ascii = invocation_has(work, OPTION_ASCII),
        .no_mouse = invocation_has(work, OPTION_NO_MOUSE),
        .restricted = invocation_has(work, OPTION_RESTRICTED),
        .control = &work->control,
        .threads = work->control.threads,
        .time_limit = work->asked.values[OPTION_TIME_LIMIT].seconds,
        .memory_limit = invocation_has(work, OPTION_MEMORY_LIMIT) ? work->control.memory_limit : 0};
    TRY(inputs_note_expression(work, options.function,
                               state_check_function(invocation_alphabet(work), options.function,
                                                    options.k, &work->error)));
    work->progress.shown = false; /* it would be left on the screen under the explorer */
    return explorer_run(&options, &work->error);
}
