#include "cli/grid/grid_state.h"

#include "cli/run/certificate_json.h"
#include "cli/run/inputs.h"
#include "cli/run/reporting.h"
#include "core/base/control.h"
#include "core/base/number.h"
#include "io/write/output.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

/* Lines on DNA have a later version, since a release from before DNA would misread them as
 * binary. Lines that are not insdel have a later one still, for the same reason. */
enum { BINARY_VERSION = 1, VERSION_WITH_ALPHABET = 2, VERSION_WITH_METRIC = 3 };

static const char record_opening[] = "{\"fcidc_table\":";

/* The redundancies of all messages in counting order, with a space between. */
static json_t *format_redundancies(const fcidc_code *code)
{
    if (code == NULL) {
        return json_null();
    }
    const unsigned r = fcidc_code_r(code);
    const size_t size = fcidc_code_size(code);
    char *text = malloc(size * (r + 1));
    if (text == NULL) {
        return NULL;
    }
    for (size_t x = 0; x < size; x++) {
        const fcidc_blocks blocks = fcidc_code_word(code, x);
        memcpy(text + x * (r + 1),
               fcidc_word_format_in(fcidc_code_alphabet(code), blocks.word).text + blocks.split, r);
        text[x * (r + 1) + r] = ' ';
    }
    json_t *string = json_stringn_nocheck(text, size * (r + 1) - 1);
    free(text);
    return string;
}

/* The line, without its newline, or NULL if memory runs out. The caller frees it. */
static char *format_record(const grid *sweep, const grid_attempt *attempt)
{
    const fcidc_interval *interval = &attempt->interval;
    const fcidc_alphabet_kind kind = invocation_alphabet(sweep->work)->kind;
    const char *const metric = writer_metric_name(invocation_alphabet(sweep->work));
    const int version = metric != NULL         ? VERSION_WITH_METRIC
                        : kind != FCIDC_BINARY ? VERSION_WITH_ALPHABET
                                               : BINARY_VERSION;
    const grid_cell *cell = grid_cell_at(sweep, attempt->place);
    json_t *record = json_pack(
        "{si ss* ss* so ss si si si so so so sf sf so so}", "fcidc_table", version, "alphabet",
        version == BINARY_VERSION ? NULL : fcidc_alphabet_choice(kind)->name, "metric", metric,
        "function", writer_json_text(sweep->functions[attempt->place.function]->name),
        "fingerprint", sweep->fingerprint, "k", attempt->place.k, "t", attempt->place.t, "lower",
        interval->lower, "upper", report_upper_json(interval), "lower_proof",
        writer_json_text(interval->lower_proof), "upper_source",
        writer_json_text(interval->has_upper ? interval->upper_source : ""), "seconds",
        round(attempt->seconds * 1000) / 1000, "time_limit", attempt->time_limit, "redundancies",
        format_redundancies(attempt->code), "certificate",
        certificate_to_json(invocation_alphabet(sweep->work),
                            grid_certificate(cell, interval->lower)));
    char *line = record == NULL ? NULL : json_dumps(record, WRITER_JSON_FLAGS | JSON_COMPACT);
    json_decref(record);
    return line;
}

static fcidc_status parse_redundancies(const fcidc_alphabet *alphabet, const json_t *string,
                                       size_t size, unsigned r, uint64_t *words, fcidc_error *error)
{
    const char *text = json_string_value(string);
    if (text == NULL || json_string_length(string) != size * (r + 1) - 1) {
        return FAIL(error, FCIDC_BAD_INPUT, "the code does not have %zu words of %u %s", size, r,
                    alphabet->units);
    }
    for (size_t x = 0; x < size; x++) {
        fcidc_word_text spelt = {""};
        fcidc_word word;
        memcpy(spelt.text, text + x * (r + 1), r);
        TRY(fcidc_word_parse_in(alphabet, spelt.text, &word, error));
        words[x] = word.bits;
    }
    return FCIDC_OK;
}

static fcidc_status rebuild_code(const grid *sweep, const grid_attempt *attempt,
                                 const json_t *redundancies, fcidc_code **code)
{
    fcidc_error *error = &sweep->work->error;
    const fcidc_alphabet *const alphabet = invocation_alphabet(sweep->work);
    const size_t size = (size_t)fcidc_word_count(alphabet, attempt->place.k);
    const unsigned r = attempt->interval.upper;
    fcidc_function *function = NULL;
    TRY(grid_function_at(sweep, attempt->place, &function));
    uint64_t *words = calloc(size, sizeof *words);
    if (words == NULL) {
        fcidc_function_release(function);
        return FAIL_MEMORY(error);
    }
    fcidc_status status = parse_redundancies(alphabet, redundancies, size, r, words, error);
    if (status == FCIDC_OK) {
        status = fcidc_code_new(function, r, words, code, error);
    }
    free(words);
    fcidc_function_release(function);
    TRY(status);
    fcidc_verdict verdict;
    TRY(fcidc_verify(*code, attempt->place.t, &sweep->work->control, &verdict, error));
    return verdict.valid ? FCIDC_OK : FAIL(error, FCIDC_BAD_INPUT, "the saved code is not valid");
}

static fcidc_status check_version(const json_t *record, fcidc_error *error)
{
    const json_t *version = json_object_get(record, "fcidc_table");
    if (!json_is_integer(version)) {
        return FAIL(error, FCIDC_BAD_INPUT, "this is not a line of a table's state");
    }
    if (json_integer_value(version) < BINARY_VERSION ||
        json_integer_value(version) > VERSION_WITH_METRIC) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "this line has format version %" JSON_INTEGER_FORMAT
                    ", and this release reads %d to %d",
                    json_integer_value(version), BINARY_VERSION, VERSION_WITH_METRIC);
    }
    return FCIDC_OK;
}

/* Fails unless a line is of the table's alphabet. In a merge, the first line decides that if the
 * options do not. */
static fcidc_status check_alphabet(invocation *work, const json_t *record)
{
    size_t kind = FCIDC_BINARY;
    if (json_integer_value(json_object_get(record, "fcidc_table")) >= VERSION_WITH_ALPHABET) {
        const char *const name = json_string_value(json_object_get(record, "alphabet"));
        TRY(fcidc_choose(fcidc_alphabet_choice, "alphabet", name != NULL ? name : "", &kind,
                         &work->error));
    }
    if (!invocation_has(work, OPTION_MERGE) && work->alphabet_source[0] == '\0') {
        TRY(alphabet_settle(work, &fcidc_binary, "a table without --alphabet"));
    }
    return alphabet_settle(work, fcidc_alphabet_of((fcidc_alphabet_kind)kind),
                           work->alphabet_source[0] != '\0' ? "this cell" : "the first cell");
}

/* The same for the metric. */
static fcidc_status check_metric(grid *sweep, const json_t *record)
{
    invocation *const work = sweep->work;
    size_t kind = FCIDC_INSDEL;
    const json_t *const named = json_object_get(record, "metric");
    if (named != NULL ||
        json_integer_value(json_object_get(record, "fcidc_table")) >= VERSION_WITH_METRIC) {
        TRY(fcidc_choose(fcidc_metric_choice, "metric",
                         json_is_string(named) ? json_string_value(named) : "", &kind,
                         &work->error));
    }
    const bool merges = invocation_has(work, OPTION_MERGE);
    if (merges && !sweep->has_saved_cell) {
        metric_from_file(work, fcidc_metric_of((fcidc_metric_kind)kind));
    }
    sweep->has_saved_cell = true;
    if (kind == invocation_metric(work)->kind) {
        return FCIDC_OK;
    }
    return FAIL(&work->error, FCIDC_BAD_INPUT,
                "the metrics conflict: this cell is %s, but %s is %s",
                fcidc_metric_choice(kind)->name,
                invocation_has(work, OPTION_METRIC) ? "--metric"
                : merges                            ? "the first cell"
                                                    : "a table without --metric",
                fcidc_metric_choice(invocation_metric(work)->kind)->name);
}

static fcidc_status read_number(const json_t *record, const char *key, unsigned low, unsigned high,
                                unsigned *number, fcidc_error *error)
{
    const json_t *value = json_object_get(record, key);
    if (!json_is_integer(value) || json_integer_value(value) < 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "%s is missing, or is not a whole number", key);
    }
    TRY(number_check(key, (uint64_t)json_integer_value(value), low, high, error));
    *number = (unsigned)json_integer_value(value);
    return FCIDC_OK;
}

/* A line need not have one: earlier releases wrote none. */
static fcidc_status read_certificate(const grid *sweep, const json_t *object,
                                     const grid_attempt *attempt)
{
    fcidc_error *error = &sweep->work->error;
    fcidc_certificate *certificate = NULL;
    if (object == NULL || json_is_null(object)) {
        return FCIDC_OK;
    }
    TRY(certificate_from_json(invocation_alphabet(sweep->work), attempt->place.k, object,
                              &certificate, error));
    if (certificate->r + 1 != attempt->interval.lower) {
        fcidc_certificate_free(certificate);
        return FAIL(error, FCIDC_BAD_INPUT, "the certificate is not for the lower bound %u",
                    attempt->interval.lower);
    }
    grid_keep_certificate(grid_cell_at(sweep, attempt->place), certificate);
    return FCIDC_OK;
}

/* Checks a line and, if its cell is `inside` the grid, verifies its code again. The caller releases
 * `code`, which the attempt also points to. A certificate goes straight to its cell. */
static fcidc_status read_record(grid *sweep, json_t *record, grid_attempt *attempt,
                                fcidc_code **code, bool *inside)
{
    fcidc_error *error = &sweep->work->error;
    fcidc_interval *interval = &attempt->interval;
    *attempt =
        (grid_attempt){.interval.has_upper = !json_is_null(json_object_get(record, "upper"))};
    TRY(check_version(record, error));
    TRY(check_alphabet(sweep->work, record));
    TRY(check_metric(sweep, record));
    const fcidc_alphabet *const alphabet = invocation_alphabet(sweep->work);
    const char *name = NULL;
    const char *fingerprint = NULL;
    const char *proof = NULL;
    const char *source = NULL;
    json_error_t fault;
    if (json_unpack_ex(record, &fault, 0, "{ss ss ss ss sF sF}", "function", &name, "fingerprint",
                       &fingerprint, "lower_proof", &proof, "upper_source", &source, "seconds",
                       &attempt->seconds, "time_limit", &attempt->time_limit) != 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "%s", fault.text);
    }
    snprintf(interval->lower_proof, sizeof interval->lower_proof, "%s", proof);
    snprintf(interval->upper_source, sizeof interval->upper_source, "%s", source);
    TRY(read_number(record, "k", 1, alphabet->max_k, &attempt->place.k, error));
    TRY(read_number(record, "t", 1, FCIDC_MAX_T, &attempt->place.t, error));
    TRY(read_number(record, "lower", 0, UINT16_MAX, &interval->lower, error));
    TRY(grid_locate(sweep, name, fingerprint, &attempt->place, inside));
    if (attempt->place.function < sweep->function_count &&
        strcmp(fingerprint, sweep->fingerprint) == 0) {
        TRY(read_certificate(sweep, json_object_get(record, "certificate"), attempt));
    }
    if (!*inside || !interval->has_upper) {
        return FCIDC_OK;
    }
    TRY(read_number(record, "upper", 0, alphabet->max_length - attempt->place.k, &interval->upper,
                    error));
    TRY(rebuild_code(sweep, attempt, json_object_get(record, "redundancies"), code));
    attempt->code = *code;
    return FCIDC_OK;
}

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
    char *line = format_record(state->sweep, attempt);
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
    fcidc_status status = read_record(state->sweep, record, &attempt, &code, &inside);
    if (status == FCIDC_OK && inside) {
        status = grid_add_attempt(state->sweep, &attempt, &improved);
    }
    if (status == FCIDC_OK && improved && saves) {
        status = grid_state_save(state, &attempt);
    }
    fcidc_code_release(code);
    return status;
}

/* Whether a line that does not parse is what a crash leaves: no newline, and either the start of
 * one of our records or only NUL bytes. Anything else is not ours to remove. */
static bool is_cut_short(const char *line, size_t length)
{
    const size_t written = strlen(line);
    const size_t opening = strlen(record_opening);
    return line[length - 1] != '\n' &&
           strncmp(line, record_opening, written < opening ? written : opening) == 0 &&
           (written > 0 || memcmp(line, line + 1, length - 1) == 0);
}

typedef struct {
    off_t whole; /* bytes in the file, less any line that was cut short */
    bool cut_short;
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
    } else if (is_cut_short(line, length)) {
        ending->cut_short = true;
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
    } else if (ending->cut_short) {
        invocation_note(work, "%s:%zu: this last line was cut short, and is left out", path,
                        number);
    }
    free(line);
    return status;
}

/* O_NONBLOCK keeps the open from hanging on a named pipe, which take_file then refuses. */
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
    if ((ending.cut_short && ftruncate(descriptor, ending.whole) != 0) ||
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
