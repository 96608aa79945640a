#include "cli/job.h"

#include "app/launch.h"
#include "core/base/control.h"
#include "core/base/number.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static unsigned online_cores(void)
{
    const long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return cores < 1 ? 1 : (unsigned)MIN_OF(cores, (long)CONTROL_MAX_THREADS);
}

static void set_limits(job *work)
{
    const command *chosen = work->asked.command;
    const bool searches = chosen->searches || chosen->on_grid ||
                          job_number(work, OPTION_CONSTRUCTION) == FCIDC_OPTIMAL;
    double seconds = searches ? JOB_SEARCH_SECONDS : INFINITY;
    if (job_has(work, OPTION_TIME_LIMIT)) {
        seconds = work->asked.values[OPTION_TIME_LIMIT].seconds;
    }
    unsigned threads =
        job_has(work, OPTION_THREADS) ? job_number(work, OPTION_THREADS) : online_cores();
    uint64_t megabytes = MIN_OF(work->asked.values[OPTION_MEMORY_LIMIT].number, SIZE_MAX >> 20);
    /* On a grid the time limit is each cell's. */
    double overall = chosen->on_grid ? INFINITY : seconds;
    if (job_has(work, OPTION_RESTRICTED)) {
        seconds = fmin(seconds, GUEST_SECONDS);
        overall = fmin(overall, GUEST_SECONDS);
        threads = MIN_OF(threads, (unsigned)GUEST_THREADS);
        megabytes = MIN_OF(megabytes, (uint64_t)GUEST_MEGABYTES);
    }
    work->time_limit = seconds;
    work->timer.deadline = work->timer.started + overall;
    work->control =
        (fcidc_control){watch_keep_going, &work->timer, threads, (size_t)megabytes << 20};
}

fcidc_status job_start(job *work)
{
    set_limits(work);
    const char *path = job_text(work, OPTION_OUTPUT);
    const bool to_file = path != NULL && strcmp(path, "-") != 0;
    TRY(output_open(&work->file, to_file ? path : NULL, OUTPUT_REPLACE, &work->error));
    work->out.stream = work->file.stream;
    work->out.format = (output_format)job_number(work, OPTION_FORMAT);
    return FCIDC_OK;
}

void job_free(job *work)
{
    output_discard(&work->file);
    fcidc_greedy_free(work->greedy);
    fcidc_scheme_free(work->scheme);
    fcidc_matrix_release(work->matrix);
    fcidc_code_release(work->code);
    fcidc_function_release(work->function);
    free(work->words);
    free(work->expression);
    request_free(&work->asked);
}

writer *job_stream(job *work)
{
    /* Progress would mix with results that may be on their way to the same terminal. */
    struct stat about;
    if (fstat(fileno(work->out.stream), &about) != 0 || !S_ISREG(about.st_mode)) {
        work->timer.shows_progress = false;
    }
    watch_clear(&work->timer);
    work->out.control = &work->control;
    return &work->out;
}

writer *job_present(job *work)
{
    job_stream(work)->control = NULL;
    return &work->out;
}

fcidc_status job_allow_stop(job *work, fcidc_status status)
{
    if (status != FCIDC_STOPPED) {
        return status;
    }
    work->verdict = EXIT_UNDECIDED;
    return FCIDC_OK;
}

stop_cause job_stop_cause(const job *work)
{
    stop_cause cause = {"by an interrupt"};
    if (!watch_interrupted()) {
        snprintf(cause.text, sizeof cause.text, "at the time limit of %g s", work->time_limit);
    }
    return cause;
}

void job_note(job *work, const char *format, ...)
{
    char text[WRITER_MAX_TEXT];
    char shown[WRITER_MAX_TEXT];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    writer_show(&work->out, shown, sizeof shown, text);
    watch_clear(&work->timer);
    fflush(stdout); /* keeps the order when both go to one place */
    fprintf(stderr, "fcidc: %s\n", shown);
}

void job_tell(job *work, const char *format, ...)
{
    char text[WRITER_MAX_TEXT];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    writer_say(&work->out, "%s", text);
    if (job_is_tabular(work)) {
        job_note(work, "%s", text);
    }
}
