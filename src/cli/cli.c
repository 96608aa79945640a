#include "cli/cli.h"

#include "cli/args/complete.h"
#include "cli/commands/command_list.h"
#include "cli/run/inputs.h"

#include <fcidc/search.h>

#include <langinfo.h>
#include <stdlib.h>
#include <string.h>

enum { CARET_CONTEXT = 60 }; /* characters shown before the column at fault */

/* If the error names a column of an expression, prints the expression with a caret under it. */
static void point_at_column(invocation *work)
{
    static const char opening[] = "column ";
    const char *mention = strstr(work->error.message, opening);
    if (work->expression == NULL || mention == NULL) {
        return;
    }
    const size_t column = strtoul(mention + strlen(opening), NULL, 10);
    if (column == 0 || column > strlen(work->expression) + 1) {
        return;
    }
    const size_t first = column > CARET_CONTEXT ? column - CARET_CONTEXT : 0;
    char part[WRITER_LINE - 4];
    char shown[WRITER_MAX_TEXT];
    snprintf(part, sizeof part, "%.*s", (int)(column - 1 - first), work->expression + first);
    const unsigned before = writer_show(&work->out, shown, sizeof shown, part);
    snprintf(part, sizeof part, "%s", work->expression + first);
    writer_show(&work->out, shown, sizeof shown, part);
    fprintf(stderr, "    %s\n    %*s^\n", shown, (int)before, "");
}

static exit_status exit_status_of(fcidc_status status)
{
    switch (status) {
    case FCIDC_NOT_APPLICABLE:
    case FCIDC_NO_CODE:
        return EXIT_CHECK_FAILED;
    case FCIDC_STOPPED:
        return EXIT_UNDECIDED;
    default:
        return EXIT_BAD_CALL;
    }
}

static exit_status report_failure(invocation *work, fcidc_status status)
{
    if (interrupt_pipe_closed()) {
        return EXIT_BAD_CALL; /* as in "fcidc ... | head": no message is wanted */
    }
    if (status == FCIDC_STOPPED) {
        const bool to_file = work->file.temporary != NULL || work->file.unnamed;
        invocation_note(work, "stopped %s, before the result was complete%s",
                        invocation_stop_cause(work).text, to_file ? "; no file is written" : "");
        return EXIT_UNDECIDED;
    }
    invocation_note(work, "%s%s", status == FCIDC_SELF_CHECK_FAILED ? "internal error: " : "",
                    work->error.message);
    point_at_column(work);
    return exit_status_of(status);
}

/* Finishes the output. Unless the call itself was bad, JSON stays one whole object, which says
 * why there is no result. */
static fcidc_status end_document(invocation *work, fcidc_status status)
{
    writer *out = &work->out;
    if (status == FCIDC_OK) {
        return writer_end(out, &work->error);
    }
    if (exit_status_of(status) == EXIT_CHECK_FAILED) {
        writer_json(out, "{so}", "error", writer_json_text(work->error.message));
    } else if (status == FCIDC_STOPPED && writer_ok(out)) {
        out->failure = work->error;
    }
    writer_end(out, NULL);
    return status;
}

static fcidc_status print_version(invocation *work)
{
    writer_say(&work->out, "fcidc %s", fcidc_version());
    writer_say(&work->out, "SAT solver: %s", fcidc_search_has_solver() ? "CaDiCaL" : "none");
    return FCIDC_OK;
}

static fcidc_status run(invocation *work)
{
    command_function *chosen = work->asked.command->run;
    if (invocation_has(work, OPTION_HELP) || invocation_has(work, OPTION_VERSION)) {
        chosen = invocation_has(work, OPTION_HELP) ? run_help : print_version;
        work->asked.values[OPTION_OUTPUT].text = NULL;
    }
    TRY(invocation_start(work));
    if (chosen == run_explore) {
        return chosen(work); /* the explorer handles its own signals and output */
    }
    interrupt_catch();
    TRY(alphabet_from_options(work));
    TRY(end_document(work, chosen(work)));
    if (work->out.warning[0] != '\0') {
        invocation_note(work, "warning: %s", work->out.warning);
    }
    return work->is_empty ? FCIDC_OK : output_commit(&work->file, &work->error);
}

int cli_run(int argc, char **argv)
{
    if (argc > 1 && strcmp(argv[1], "--complete") == 0) {
        return complete_print(command_list, argv + 2, (size_t)argc - 2) ? EXIT_DONE
                                                                        : EXIT_CHECK_FAILED;
    }
    invocation work;
    invocation_init(&work);
    fcidc_status status = request_parse(&work.asked, command_list, argc, argv, &work.error);
    work.out.ascii =
        invocation_has(&work, OPTION_ASCII) || strcmp(nl_langinfo(CODESET), "UTF-8") != 0;
    if (status == FCIDC_OK) {
        status = run(&work);
    }
    progress_clear(&work.progress);
    const exit_status verdict = status == FCIDC_OK ? work.verdict : report_failure(&work, status);
    invocation_free(&work);
    return (int)verdict;
}
