#include "cli/run/invocation.h"

#include "app/launch.h"
#include "core/base/control.h"
#include "core/base/number.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

void invocation_init(invocation *work)
{
    *work = (invocation){.deadline = INFINITY};
    progress_start(&work->progress, control_clock());
    writer_begin(&work->out, stdout, FORMAT_TEXT, NULL);
}

static bool keep_going(void *user, const fcidc_progress *progress)
{
    invocation *work = user;
    const double now = control_clock();
    progress_update(&work->progress, progress, now);
    return now < work->deadline && !interrupt_received() && !interrupt_pipe_closed();
}

static unsigned online_cores(void)
{
    const long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return cores < 1 ? 1 : (unsigned)MIN_OF(cores, (long)CONTROL_MAX_THREADS);
}

static void set_limits(invocation *work)
{
    const command *chosen = work->asked.command;
    const fcidc_construction construction =
        (fcidc_construction)invocation_number(work, OPTION_CONSTRUCTION);
    const bool searches = chosen->searches || chosen->on_grid ||
                          fcidc_construction_method(construction) == FCIDC_BY_SEARCH;
    double seconds = searches ? INVOCATION_SEARCH_SECONDS : INFINITY;
    if (invocation_has(work, OPTION_TIME_LIMIT)) {
        seconds = work->asked.values[OPTION_TIME_LIMIT].seconds;
    }
    unsigned threads = invocation_has(work, OPTION_THREADS)
                           ? invocation_number(work, OPTION_THREADS)
                           : online_cores();
    uint64_t megabytes = MIN_OF(work->asked.values[OPTION_MEMORY_LIMIT].number, SIZE_MAX >> 20);
    /* On a grid the time limit is each cell's. */
    double overall = chosen->on_grid ? INFINITY : seconds;
    if (invocation_has(work, OPTION_RESTRICTED)) {
        seconds = fmin(seconds, GUEST_SECONDS);
        overall = fmin(overall, GUEST_SECONDS);
        threads = MIN_OF(threads, (unsigned)GUEST_THREADS);
        megabytes = MIN_OF(megabytes, (uint64_t)GUEST_MEGABYTES);
    }
    work->time_limit = seconds;
    work->deadline = work->progress.started + overall;
    work->control = (fcidc_control){keep_going, work, threads, (size_t)megabytes << 20};
}

fcidc_status invocation_start(invocation *work)
{
    set_limits(work);
    const char *path = invocation_text(work, OPTION_OUTPUT);
    const bool to_file = path != NULL && strcmp(path, "-") != 0;
    TRY(output_open(&work->file, to_file ? path : NULL, OUTPUT_REPLACE, &work->error));
    work->out.stream = work->file.stream;
    work->out.format = (output_format)invocation_number(work, OPTION_FORMAT);
    return FCIDC_OK;
}

void invocation_free(invocation *work)
{
    output_discard(&work->file);
    fcidc_greedy_free(work->greedy);
    fcidc_scheme_free(work->scheme);
    fcidc_matrix_release(work->matrix);
    fcidc_sequence_free(&work->sequence);
    fcidc_decoder_free(work->decoder);
    fcidc_codec_release(work->codec);
    fcidc_rule_release(work->rule);
    fcidc_code_release(work->code);
    fcidc_function_release(work->function);
    free(work->words);
    string_list_free(&work->names);
    free(work->expression);
    request_free(&work->asked);
}

writer *invocation_stream(invocation *work)
{
    /* Progress would mix with results that may be on their way to the same terminal. */
    struct stat about;
    if (fstat(fileno(work->out.stream), &about) != 0 || !S_ISREG(about.st_mode)) {
        work->progress.shown = false;
    }
    progress_clear(&work->progress);
    work->out.control = &work->control;
    return &work->out;
}

writer *invocation_present(invocation *work)
{
    invocation_stream(work)->control = NULL;
    return &work->out;
}

fcidc_status invocation_allow_stop(invocation *work, fcidc_status status)
{
    if (status != FCIDC_STOPPED) {
        return status;
    }
    work->verdict = EXIT_UNDECIDED;
    return FCIDC_OK;
}

stop_cause invocation_stop_cause(const invocation *work)
{
    stop_cause cause = {"by an interrupt"};
    if (!interrupt_received()) {
        snprintf(cause.text, sizeof cause.text, "at the time limit of %g s", work->time_limit);
    }
    return cause;
}

void invocation_note(invocation *work, const char *format, ...)
{
    char text[WRITER_MAX_TEXT];
    char shown[WRITER_MAX_TEXT];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    writer_show(&work->out, shown, sizeof shown, text);
    progress_clear(&work->progress);
    fflush(stdout); /* keeps the order when both go to one place */
    fprintf(stderr, "fcidc: %s\n", shown);
}

void invocation_tell(invocation *work, const char *format, ...)
{
    char text[WRITER_MAX_TEXT];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    writer_say(&work->out, "%s", text);
    if (invocation_is_tabular(work)) {
        invocation_note(work, "%s", text);
    }
}
