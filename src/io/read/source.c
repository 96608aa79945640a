#include "io/read/source.h"

#include "core/base/buffer.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "io/read/lines.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const char *read_source_name(read_source source)
{
    return source.bytes == NULL && strcmp(source.name, "-") == 0 ? "standard input" : source.name;
}

void read_locate(const char *name, size_t line, fcidc_error *error)
{
    enum { LONGEST_NAME = 200 }; /* a longer path must not push the cause out */
    if (error == NULL) {
        return;
    }
    const size_t length = strlen(name);
    const size_t cut = length > LONGEST_NAME ? length - LONGEST_NAME : 0;
    char place[24] = "";
    if (line > 0) {
        snprintf(place, sizeof place, ":%zu", line);
    }
    error_set(error, error->status, "%s%s%s: %s", cut > 0 ? "..." : "", name + cut, place,
              error->message);
}

void read_note(read_notes *notes, const char *format, ...)
{
    if (notes == NULL) {
        return;
    }
    text_add_item(notes->text, sizeof notes->text, "; ", "");
    const size_t used = strlen(notes->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(notes->text + used, sizeof notes->text - used, format, arguments);
    va_end(arguments);
}

void read_list_names_add(read_list_names *names, const char *name, size_t size)
{
    enum { SHOWN = 5, LONGEST = 30 };

    if (names->count < SHOWN) {
        text_append(names->text, sizeof names->text, "%s\"%.*s\"", names->count > 0 ? ", " : "",
                    (int)(size < LONGEST ? size : LONGEST), name);
    } else if (names->count == SHOWN) {
        text_append(names->text, sizeof names->text, " and more");
    }
    names->count++;
}

fcidc_status read_refuse_lists(const read_list_names *names, const char *wanted, fcidc_error *error)
{
    return wanted != NULL ? FAIL(error, FCIDC_BAD_INPUT,
                                 "--list must name just one of the lists %s", names->text)
                          : FAIL(error, FCIDC_BAD_INPUT,
                                 "there are %zu lists, %s: choose one with --list NAME",
                                 names->count, names->text);
}

static fcidc_status too_large(size_t limit, fcidc_error *error)
{
    const bool whole_mebibytes = limit > 0 && limit % (1 << 20) == 0;
    return FAIL(error, FCIDC_PAST_LIMIT, "larger than the limit of %zu %s",
                whole_mebibytes ? limit >> 20 : limit, whole_mebibytes ? "MiB" : "bytes");
}

/* Formats that are often taken for plain text. */
static fcidc_status refuse_other_formats(const char *first, fcidc_error *error)
{
    static const char *const formats[][2] = {
        {"\xD0\xCF\x11\xE0", "an Office document, not text: save the sheet as CSV"},
        {"\x1F\x8B", "compressed with gzip twice: unpack it first"},
        {"{\\rtf", "rich text: save it as plain text"},
    };
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (memcmp(first, formats[i][0], strlen(formats[i][0])) == 0) {
            return FAIL(error, FCIDC_BAD_INPUT, "this is %s", formats[i][1]);
        }
    }
    return FCIDC_OK;
}

/* A text on its way through read_text. */
typedef struct {
    size_t limit;
    const fcidc_control *control;
    buffer text;
    bool has_mark;     /* a byte-order mark has been dropped, so the file claims to be Unicode */
    size_t error_line; /* or 0 */
} whole_text;

static size_t line_at(const buffer *text, size_t offset)
{
    size_t line = 1;
    for (size_t i = 0; i < offset; i++) {
        line += ((const char *)text->data)[i] == '\n';
    }
    return line;
}

/* Files that were joined keep their byte-order marks, so one is dropped from any line's start. */
static fcidc_status join_lines(line_stream *lines, whole_text *whole, fcidc_error *error)
{
    static const char mark[3] = {'\xEF', '\xBB', '\xBF'};
    const lines_progress *const progress = lines_progress_of(lines);
    /* A pipe or gzip does not tell its size, so it is refused once it has given too much. */
    while (MAX_OF(progress->size, progress->unpacked) <= whole->limit) {
        text_line line;
        const fcidc_status status = lines_next_part(lines, &line, error);
        if (status != FCIDC_OK || line.text == NULL) {
            return status;
        }
        while (!line.is_rest && line.length >= sizeof mark &&
               memcmp(line.text, mark, sizeof mark) == 0) {
            line.text += sizeof mark;
            line.length -= sizeof mark;
            whole->has_mark = true;
        }
        char *const room = buffer_reserve(&whole->text, line.length + 1);
        if (room == NULL) {
            return FAIL_MEMORY(error);
        }
        memcpy(room, line.text, line.length);
        room[line.length] = '\n';
        whole->text.size += line.length + line.has_end;
    }
    return too_large(whole->limit, error);
}

static fcidc_status load(read_source source, lines_encoding encoding, whole_text *whole,
                         fcidc_error *error)
{
    line_stream *lines = NULL;
    TRY(lines_open(source, encoding, whole->control, &lines, error));
    fcidc_status status = refuse_other_formats(lines_progress_of(lines)->first, error);
    if (status == FCIDC_OK) {
        status = join_lines(lines, whole, error);
    }
    if (lines_progress_of(lines)->misencoded) {
        whole->error_line = line_at(&whole->text, whole->text.size);
    }
    lines_close(lines);
    TRY(status);
    return buffer_reserve(&whole->text, 1) != NULL ? FCIDC_OK : FAIL_MEMORY(error);
}

/* Steps over the ASCII at the start, in blocks of a fixed size, which compilers turn into vector
 * code. */
static size_t ascii_blocks_end(const unsigned char *data, size_t size)
{
    enum { BLOCK = 64 };
    size_t end = 0;
    for (; end + BLOCK <= size; end += BLOCK) {
        unsigned char all = 0;
        for (size_t i = 0; i < BLOCK; i++) {
            all |= data[end + i];
        }
        if (all >= 0x80) {
            break;
        }
    }
    return end;
}

typedef struct {
    size_t first_invalid; /* the size, if all is valid */
    bool has_multibyte;
} utf8_survey;

/* `data` has a null character after its `size` bytes, and none among them. */
static utf8_survey survey_utf8(const char *data, size_t size)
{
    utf8_survey survey = {size, false};
    for (const char *at = data + ascii_blocks_end((const unsigned char *)data, size);
         *at != '\0';) {
        const size_t place = (size_t)(at - data);
        const uint32_t character = text_next(&at);
        if (character == TEXT_INVALID) {
            survey.first_invalid = MIN_OF(survey.first_invalid, place);
        } else {
            survey.has_multibyte |= character >= 0x80;
        }
    }
    return survey;
}

/* Text that is not UTF-8 is taken for Windows-1252, unless some of it shows that it is neither. */
static fcidc_status ensure_utf8(whole_text *whole, read_notes *notes, fcidc_error *error)
{
    buffer bytes = whole->text;
    const char *const zero = memchr(bytes.data, '\0', bytes.size);
    if (zero != NULL) {
        whole->error_line = line_at(&bytes, (size_t)(zero - (const char *)bytes.data));
        return FAIL(error, FCIDC_BAD_INPUT, "a zero byte: this is not a text file");
    }
    ((char *)bytes.data)[bytes.size] = '\0';
    const utf8_survey survey = survey_utf8(bytes.data, bytes.size);
    if (survey.first_invalid == bytes.size) {
        return FCIDC_OK;
    }
    const size_t line = line_at(&bytes, survey.first_invalid);
    if (whole->has_mark || survey.has_multibyte) {
        whole->error_line = line;
        return FAIL(error, FCIDC_BAD_INPUT,
                    "not UTF-8, though other parts of the file are: save it all as UTF-8");
    }
    read_note(notes, "line %zu is not UTF-8, so the file is read as Windows-1252", line);
    whole->text = (buffer){0};
    const fcidc_status status =
        load((read_source){"", bytes.data, bytes.size}, LINES_WINDOWS_1252, whole, error);
    buffer_free(&bytes);
    return status;
}

fcidc_status read_text(read_source source, size_t limit, const fcidc_control *control,
                       read_notes *notes, char **text, fcidc_error *error)
{
    whole_text whole = {.limit = limit, .control = control};
    fcidc_status status = load(source, LINES_DETECT, &whole, error);
    if (status == FCIDC_OK) {
        status = ensure_utf8(&whole, notes, error);
    }
    if (status != FCIDC_OK) {
        buffer_free(&whole.text);
        read_locate(read_source_name(source), whole.error_line, error);
        return status;
    }
    char *const made = whole.text.data;
    size_t size = whole.text.size;
    while (size > 0 && made[size - 1] == '\x1A') { /* DOS ends a file with Ctrl-Z */
        size--;
    }
    made[size] = '\0';
    *text = made;
    return FCIDC_OK;
}
