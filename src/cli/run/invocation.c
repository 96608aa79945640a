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

/* Polled by all long work, from any thread: draws the progress line, and says whether to go on. */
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
    /* For table the time limit applies to each cell, and not to the whole run. */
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

/* NULL for standard output. */
static const char *output_path(const invocation *work, option_id id)
{
    const char *path = invocation_text(work, id);
    return path != NULL && strcmp(path, "-") != 0 ? path : NULL;
}

/* A state file called "-" is a file of that name, and not standard input. */
static void protect_state(invocation *work, const char *path)
{
    output_protect(&work->inputs, strcmp(path, "-") == 0 ? "./-" : path);
}

/* Records every input file, and fails if an output would overwrite one. */
static fcidc_status protect_inputs(invocation *work)
{
    const request *asked = &work->asked;
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        if (invocation_has(work, id) && option_is_in(id, OPTIONS(INPUT_FILE_OPTIONS))) {
            output_protect(&work->inputs, invocation_text(work, id));
        }
    }
    /* The state is both read and written, and may be among the states that are merged. */
    if (invocation_has(work, OPTION_STATE)) {
        TRY(output_spare_inputs(invocation_text(work, OPTION_STATE), &work->inputs, &work->error));
        protect_state(work, invocation_text(work, OPTION_STATE));
    }
    for (size_t i = 0; i < asked->operand_count; i++) {
        if (asked->command->on_grid) {
            protect_state(work, asked->operands[i]);
        } else if (request_operand_is_file(asked, i)) {
            output_protect(&work->inputs, asked->operands[i]);
        }
    }
    TRY(output_spare_inputs(output_path(work, OPTION_DIMACS), &work->inputs, &work->error));
    return output_spare_inputs(output_path(work, OPTION_OUTPUT), &work->inputs, &work->error);
}

fcidc_status invocation_start(invocation *work)
{
    set_limits(work);
    TRY(protect_inputs(work));
    TRY(output_open(&work->file, output_path(work, OPTION_OUTPUT), OUTPUT_AWAIT_READER,
                    &work->error));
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
    string_list_free(&work->inputs);
    free(work->expression);
    request_free(&work->asked);
}

writer *invocation_begin_stream(invocation *work)
{
    /* Progress would mix with results that may be on their way to the same terminal. */
    struct stat about;
    if (fstat(fileno(work->file.stored), &about) != 0 || !S_ISREG(about.st_mode)) {
        work->progress.shown = false;
    }
    progress_clear(&work->progress);
    work->out.control = &work->control;
    return &work->out;
}

read_source invocation_source(invocation *work, const char *path)
{
    /* Progress would be drawn over what is being typed. */
    if (strcmp(path, "-") == 0 && isatty(STDIN_FILENO)) {
        work->progress.shown = false;
    }
    return (read_source){.name = path};
}

writer *invocation_begin_output(invocation *work)
{
    invocation_begin_stream(work)->control = NULL;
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

fcidc_fingerprint invocation_fingerprint(const invocation *work)
{
    return work->code != NULL ? fcidc_code_fingerprint(work->code)
                              : fcidc_codec_fingerprint(work->codec);
}

void invocation_tell_stopped(invocation *work, const char *opening)
{
    invocation_tell(work, "%s %s.", opening, invocation_stop_cause(work).text);
}
