#include "io/write/writer.h"

#include "core/base/control.h"
#include "core/base/text.h"
#include "io/write/escape.h"
#include "io/write/latex_text.h"
#include "io/write/svg.h"
#include "io/write/width.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const struct {
    fcidc_choice choice;
    const char *ending;
} formats[] = {
    [FORMAT_TEXT] = {{"text", "for reading, with a sentence of explanation"}, ".txt"},
    [FORMAT_JSON] = {{"json", "one object, for scripts"}, ".json"},
    [FORMAT_CSV] = {{"csv", "one table with a header, for spreadsheets"}, ".csv"},
    [FORMAT_LATEX] = {{"latex", "a fragment for \\input that needs no package"}, ".tex"},
    [FORMAT_SVG] = {{"svg", "a picture for slides"}, ".svg"},
};

const fcidc_choice *format_choice(size_t index)
{
    return index < COUNT_OF(formats) ? &formats[index].choice : NULL;
}

bool format_from_path(const char *path, output_format *format)
{
    const char *ending = strrchr(path, '.');
    for (size_t i = 0; ending != NULL && i < COUNT_OF(formats); i++) {
        if (strcasecmp(ending, formats[i].ending) == 0) {
            *format = (output_format)i;
            return true;
        }
    }
    return false;
}

void writer_begin(writer *out, FILE *stream, output_format format, const fcidc_control *control)
{
    *out =
        (writer){.stream = stream, .format = format, .alphabet = &fcidc_binary, .control = control};
}

bool writer_ok(const writer *out)
{
    return out->failure.status == FCIDC_OK;
}

static void check_stream(writer *out)
{
    if (writer_ok(out) && ferror(out->stream)) {
        error_set(&out->failure, FCIDC_IO_FAILED, "cannot write the output: %s", strerror(errno));
    }
}

fcidc_status writer_end(writer *out, fcidc_error *error)
{
    if (out->format == FORMAT_JSON && out->failure.status == FCIDC_STOPPED) {
        writer_json_key(out, "stopped");
        fputs("true", out->stream);
    }
    if (out->has_members && out->alphabet->kind != FCIDC_BINARY) {
        writer_json_key(out, "alphabet");
        fprintf(out->stream, "\"%s\"", fcidc_alphabet_choice(out->alphabet->kind)->name);
    }
    if (out->has_members && writer_metric_name(out->alphabet) != NULL) {
        writer_json_key(out, "metric");
        fprintf(out->stream, "\"%s\"", writer_metric_name(out->alphabet));
    }
    if (out->has_members) {
        fputs("\n}\n", out->stream);
    }
    check_stream(out);
    if (!writer_ok(out) && error != NULL) {
        *error = out->failure;
    }
    return out->failure.status;
}

bool writer_keep_going(writer *out, uint64_t done, uint64_t total)
{
    check_stream(out);
    if (writer_ok(out) && !control_keep_going(out->control, "writing", done, total)) {
        (void)FAIL_STOPPED(&out->failure);
    }
    return writer_ok(out);
}

bool writer_admits(writer *out, uint64_t count, uint64_t limit, const char *things)
{
    if (writer_ok(out) && count > limit) {
        error_set(&out->failure, FCIDC_PAST_LIMIT,
                  "the %s format takes at most %" PRIu64 " %s, and there are %" PRIu64,
                  formats[out->format].choice.name, limit, things, count);
    }
    return writer_ok(out);
}

void writer_check_page(writer *out, double width, double height)
{
    const bool wide = width > LATEX_PAGE_WIDTH;
    if (out->format == FORMAT_LATEX && (wide || height > LATEX_PAGE_HEIGHT)) {
        snprintf(out->warning, sizeof out->warning,
                 "the table is about %.0f pt %s, and an article's page holds %d pt; scale it with "
                 "\\resizebox, from the package graphicx",
                 wide ? width : height, wide ? "wide" : "high",
                 wide ? LATEX_PAGE_WIDTH : LATEX_PAGE_HEIGHT);
    }
}

unsigned writer_show(const writer *out, char *shown, size_t size, const char *text)
{
    char safe[WRITER_MAX_TEXT];
    escape_terminal(out->ascii ? safe : shown, out->ascii ? sizeof safe : size, text);
    if (out->ascii) {
        ascii_copy(shown, size, safe);
    }
    return width_of_text(shown, strlen(shown));
}

unsigned writer_width(const writer *out, const char *text)
{
    char shown[WRITER_MAX_TEXT];
    switch (out->format) {
    case FORMAT_SVG:
        return (unsigned)svg_width(text) / SVG_CHARACTER;
    case FORMAT_LATEX:
        return (unsigned)(latex_width(text) / latex_width("0"));
    default:
        return writer_show(out, shown, sizeof shown, text);
    }
}

static bool is_among(const char *word, size_t length, const char *spaced_list)
{
    char spaced[16];
    snprintf(spaced, sizeof spaced, " %.*s ", (int)length, word);
    return length + 2 < sizeof spaced && strstr(spaced_list, spaced) != NULL;
}

/* The bytes up to the next space at which a line may break. A short formula, such as d = 4, stays
 * on one line. */
static size_t unbroken_length(const char *text)
{
    enum { LONGEST = 36 };
    static const char operators[] = " = < > ≤ ≥ <= >= + − - % × ";
    size_t start = 0;
    size_t end = strcspn(text, " ");
    while (text[end] == ' ') {
        const size_t next = strcspn(text + end + 1, " ");
        const bool binds = is_among(text + start, end - start, operators) ||
                           is_among(text + end + 1, next, operators);
        if (!binds || next == 0 || end + next > LONGEST) {
            break;
        }
        start = end + 1;
        end = start + next;
    }
    return end;
}

static PRINTF_LIKE(3, 0) void say(writer *out, unsigned hang, const char *format, va_list arguments)
{
    if (out->format != FORMAT_TEXT || !writer_ok(out)) {
        return;
    }
    char text[WRITER_MAX_TEXT];
    char shown[WRITER_MAX_TEXT];
    vsnprintf(text, sizeof text, format, arguments);
    writer_show(out, shown, sizeof shown, text);
    unsigned column = 0;
    for (const char *rest = shown; *rest != '\0';) {
        int gap = (int)strspn(rest, " ");
        const char *word = rest + gap;
        const size_t length = unbroken_length(word);
        const unsigned width = width_of_text(word, length);
        rest = word + length;
        if (column > hang && column + (unsigned)gap + width > WRITER_LINE && length > 0) {
            fputc('\n', out->stream);
            column = 0;
            gap = (int)hang;
        }
        fprintf(out->stream, "%*s%.*s", length > 0 ? gap : 0, "", (int)length, word);
        column += (unsigned)gap + width;
    }
    fputc('\n', out->stream);
}

void writer_say(writer *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say(out, 0, format, arguments);
    va_end(arguments);
}

void writer_say_hanging(writer *out, unsigned hang, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say(out, hang, format, arguments);
    va_end(arguments);
}

void writer_blank_line(writer *out)
{
    writer_say(out, "%s", "");
}

void writer_json_key(writer *out, const char *key)
{
    fprintf(out->stream, "%s\n  \"%s\": ", out->has_members ? "," : "{", key);
    out->has_members = true;
}

void writer_json_value(writer *out, json_t *value)
{
    if (value == NULL || json_dumpf(value, out->stream, WRITER_JSON_FLAGS) != 0) {
        check_stream(out);
        if (writer_ok(out)) {
            (void)FAIL_MEMORY(&out->failure);
        }
    }
    json_decref(value);
}

void writer_json(writer *out, const char *format, ...)
{
    /* Pack even if the format is not JSON: json_vpack is what releases the "o" arguments. */
    va_list arguments;
    va_start(arguments, format);
    json_t *members = json_vpack_ex(NULL, 0, format, arguments);
    va_end(arguments);
    if (out->format == FORMAT_JSON && writer_ok(out)) {
        if (members == NULL) {
            (void)FAIL_MEMORY(&out->failure);
        }
        for (void *at = json_object_iter(members); at != NULL;
             at = json_object_iter_next(members, at)) {
            writer_json_key(out, json_object_iter_key(at));
            writer_json_value(out, json_incref(json_object_iter_value(at)));
        }
    }
    json_decref(members);
}

json_t *writer_json_append(json_t *array, json_t *value)
{
    if (json_array_append_new(array, value) != 0) {
        json_decref(array);
        return NULL;
    }
    return array;
}

json_t *writer_json_text(const char *text)
{
    if (text == NULL) {
        return json_null();
    }
    for (const char *rest = text; *rest != '\0';) {
        if (text_next(&rest) == TEXT_INVALID) {
            char shown[WRITER_MAX_TEXT];
            escape_terminal(shown, sizeof shown, text);
            return json_string(shown);
        }
    }
    return json_string(text);
}

bool writer_is_integer(const char *text)
{
    char printed[24];
    snprintf(printed, sizeof printed, "%lld", strtoll(text, NULL, 10));
    return strcmp(printed, text) == 0;
}

json_t *writer_json_label(const char *label, bool numeric)
{
    return numeric && writer_is_integer(label) ? json_integer(strtoll(label, NULL, 10))
                                               : writer_json_text(label);
}

const char *writer_plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

const char *writer_units(const writer *out, uint64_t count)
{
    return count == 1 ? out->alphabet->unit : out->alphabet->units;
}

fcidc_label writer_label_at(const fcidc_code *code, size_t index)
{
    return fcidc_code_label(code, fcidc_code_values(code)[index]);
}

error_count_text writer_errors_to_meet(const fcidc_metric *metric, unsigned distance)
{
    const unsigned count = (distance + 1) / 2;
    error_count_text errors;
    snprintf(errors.text, sizeof errors.text, "%s%u %s%s", distance % 2 == 1 ? "at most " : "",
             count, metric->kind == FCIDC_INSDEL ? "deletion" : metric->error,
             writer_plural(count));
    return errors;
}

const char *writer_on_alphabet(const fcidc_alphabet *alphabet)
{
    static const char *const phrases[][FCIDC_DNA + 1] = {
        [FCIDC_INSDEL] = {"", " on DNA"},
        [FCIDC_HAMMING] = {" under substitutions", " on DNA under substitutions"}};
    return phrases[fcidc_alphabet_metric(alphabet)->kind][alphabet->kind];
}

const char *writer_under_metric(const fcidc_alphabet *alphabet)
{
    return writer_on_alphabet(fcidc_alphabet_under(&fcidc_binary, fcidc_alphabet_metric(alphabet)));
}

const char *writer_metric_name(const fcidc_alphabet *alphabet)
{
    const fcidc_metric_kind kind = fcidc_alphabet_metric(alphabet)->kind;
    return kind == FCIDC_INSDEL ? NULL : fcidc_metric_choice(kind)->name;
}

size_t writer_balls(const fcidc_alphabet *alphabet, const fcidc_ball_kind **kinds)
{
    static const fcidc_ball_kind of_insdel[WRITER_MAX_BALLS] = {
        FCIDC_BALL_DELETIONS, FCIDC_BALL_INSERTIONS, FCIDC_BALL_INSDEL};
    static const fcidc_ball_kind of_hamming[] = {FCIDC_BALL_SUBSTITUTIONS, FCIDC_BALL_INSDEL};
    const bool insdel = fcidc_alphabet_metric(alphabet)->kind == FCIDC_INSDEL;
    *kinds = insdel ? of_insdel : of_hamming;
    return insdel ? COUNT_OF(of_insdel) : COUNT_OF(of_hamming);
}

fcidc_word_text writer_word(const writer *out, fcidc_word word)
{
    return fcidc_word_format_in(out->alphabet, word);
}
