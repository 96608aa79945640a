#include "cli/grid/state.h"

#include "cli/grid/record.h"
#include "core/base/control.h"
#include "io/write/output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LINES_BETWEEN_POLLS = 1024 };
enum { MEMORY_PER_BYTE = 3 }; /* a line is held as read, as parsed and as a code */

static fcidc_status fail_on(const grid_state *state, const char *verb, const char *path)
{
    return FAIL(&state->sweep->work->error, FCIDC_IO_FAILED, "cannot %s %.300s: %s", verb, path,
                strerror(errno));
}

fcidc_status grid_state_save(grid_state *state, const grid_attempt *attempt)
{
    if (state->stream == NULL) {
        return FCIDC_OK;
    }
    char *line = grid_record_format(state->sweep, attempt);
    if (line == NULL) {
        return FAIL_MEMORY(&state->sweep->work->error);
    }
    const int descriptor = fileno(state->stream);
    const off_t before = lseek(descriptor, 0, SEEK_END);
    fcidc_status status = FCIDC_OK;
    if (!output_write_all(descriptor, line, strlen(line)) ||
        !output_write_all(descriptor, "\n", 1) || (fsync(descriptor) != 0 && errno != EINVAL)) {
        status = fail_on(state, "write", state->path);
        (void)!ftruncate(descriptor, before); /* if this fails too, the next run cuts it off */
    }
    free(line);
    return status;
}

static fcidc_status take_record(grid_state *state, json_t *record, bool saves)
{
    grid_attempt attempt;
    fcidc_code *code = NULL;
    bool inside = false;
    bool improved = false;
    fcidc_status status = grid_record_read(state->sweep, record, &attempt, &code, &inside);
    if (status == FCIDC_OK && inside) {
        status = grid_absorb(state->sweep, &attempt, &improved);
    }
    if (status == FCIDC_OK && improved && saves) {
        status = grid_state_save(state, &attempt);
    }
    fcidc_code_release(code);
    return status;
}

/* Only the start of one of our own lines may be thrown away. A crash can also leave NULs. */
static bool is_torn(const char *line, size_t length)
{
    const size_t written = strlen(line);
    const size_t opening = strlen(GRID_RECORD_OPENING);
    return line[length - 1] != '\n' &&
           strncmp(line, GRID_RECORD_OPENING, written < opening ? written : opening) == 0 &&
           (written > 0 || memcmp(line, line + 1, length - 1) == 0);
}

typedef struct {
    off_t whole; /* bytes before a torn line, or else all */
    bool torn;
    bool lacks_newline;
} file_ending;

static fcidc_status take_line(grid_state *state, const char *line, size_t length, bool saves,
                              file_ending *ending)
{
    json_error_t fault;
    json_t *record = json_loadb(line, length, JSON_REJECT_DUPLICATES, &fault);
    fcidc_error *error = &state->sweep->work->error;
    fcidc_status status = FCIDC_OK;
    if (record != NULL) {
        status = take_record(state, record, saves);
    } else if (json_error_code(&fault) == json_error_out_of_memory) {
        status = FAIL_MEMORY(error);
    } else if (is_torn(line, length)) {
        ending->torn = true;
        return FCIDC_OK;
    } else if (strspn(line, " \r\n") < length) {
        status = FAIL(error, FCIDC_BAD_INPUT, "this is not a line of a table's state");
    }
    json_decref(record);
    ending->whole += (off_t)length;
    ending->lacks_newline = line[length - 1] != '\n';
    return status;
}

static fcidc_status take_file(grid_state *state, const char *path, FILE *stream,
                              file_ending *ending)
{
    invocation *work = state->sweep->work;
    struct stat about;
    if (fstat(fileno(stream), &about) != 0 || !S_ISREG(about.st_mode)) {
        return FAIL(&work->error, FCIDC_BAD_INPUT, "%.300s is not a regular file", path);
    }
    TRY(control_afford(&work->control, (double)about.st_size * MEMORY_PER_BYTE, path,
                       &work->error));
    *ending = (file_ending){0};
    char *line = NULL;
    size_t room = 0;
    size_t number = 0;
    control_poller poller = poller_start_late(&work->control, "reading", (uint64_t)about.st_size);
    fcidc_status status = FCIDC_OK;
    for (ssize_t length; status == FCIDC_OK && (length = getline(&line, &room, stream)) > 0;) {
        number++;
        status = poller_step(&poller, (uint64_t)ending->whole, LINES_BETWEEN_POLLS)
                     ? take_line(state, line, (size_t)length, stream != state->stream, ending)
                     : FAIL_STOPPED(&work->error);
    }
    if (status == FCIDC_OK && !feof(stream)) {
        status = fail_on(state, "read", path);
    } else if (status != FCIDC_OK) {
        error_set(&work->error, status, "%.200s:%zu: %s", path, number, work->error.message);
    } else if (ending->torn) {
        invocation_note(work, "%s:%zu: this last line was cut short, and is left out", path,
                        number);
    }
    free(line);
    return status;
}

/* Without waiting, in case it is a pipe, which take_file refuses. */
static fcidc_status open_stream(const grid_state *state, const char *path, int flags, FILE **stream)
{
    const int descriptor = open(path, flags | O_CLOEXEC | O_NONBLOCK, 0666);
    *stream = descriptor < 0 ? NULL : fdopen(descriptor, "r");
    if (*stream != NULL) {
        return FCIDC_OK;
    }
    const fcidc_status status = fail_on(state, "open", path);
    if (descriptor >= 0) {
        close(descriptor);
    }
    return status;
}

fcidc_status grid_state_open(grid_state *state, grid *sweep)
{
    *state = (grid_state){sweep, invocation_text(sweep->work, OPTION_STATE), NULL};
    if (state->path == NULL) {
        return FCIDC_OK;
    }
    TRY(open_stream(state, state->path, O_RDWR | O_CREAT | O_APPEND, &state->stream));
    const int descriptor = fileno(state->stream);
    /* Some network file systems have no locks, which is no reason to refuse. */
    if (flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        return FAIL(&sweep->work->error, FCIDC_IO_FAILED,
                    "%.300s is in use by another run; give each shard a state file of its own",
                    state->path);
    }
    file_ending ending;
    TRY(take_file(state, state->path, state->stream, &ending));
    if ((ending.torn && ftruncate(descriptor, ending.whole) != 0) ||
        (ending.lacks_newline && !output_write_all(descriptor, "\n", 1))) {
        return fail_on(state, "write", state->path);
    }
    return FCIDC_OK;
}

void grid_state_close(grid_state *state)
{
    if (state->stream != NULL) {
        fclose(state->stream);
    }
}

fcidc_status grid_state_merge(grid_state *state, const char *path)
{
    FILE *stream = NULL;
    TRY(open_stream(state, path, O_RDONLY, &stream));
    file_ending ending;
    const fcidc_status status = take_file(state, path, stream, &ending);
    fclose(stream);
    return status;
}
