#include "io/read/encoding.h"

#include "io/read/report.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

typedef struct {
    const char *bytes;
    size_t size;
    const char *meaning;
} signature;

/* UTF-32LE's mark begins with UTF-16LE's, so it comes first. */
static const signature marks[] = {
    {"\xEF\xBB\xBF", 3, "UTF-8"}, {"\xFF\xFE\0\0", 4, "UTF-32LE"}, {"\0\0\xFE\xFF", 4, "UTF-32BE"},
    {"\xFF\xFE", 2, "UTF-16LE"},  {"\xFE\xFF", 2, "UTF-16BE"},
};

static const signature containers[] = {
    {"\xD0\xCF\x11\xE0", 4, "an Office document, not text: save the sheet as CSV"},
    {"\x1F\x8B", 2, "compressed with gzip twice: unpack it first"},
    {"{\\rtf", 5, "rich text: save it as plain text"},
};

static const signature *signature_of(const buffer *bytes, const signature *list, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (bytes->size >= list[i].size && memcmp(bytes->data, list[i].bytes, list[i].size) == 0) {
            return &list[i];
        }
    }
    return NULL;
}

/* Mostly ASCII in UTF-16 has a zero in every other byte, and no other encoding of text has any. */
static const char *unmarked_utf16(const buffer *bytes)
{
    const unsigned char *data = bytes->data;
    size_t zeros[2] = {0, 0};
    size_t seen = 0;
    for (; seen < bytes->size && seen < 1024; seen++) {
        zeros[seen % 2] += data[seen] == 0;
    }
    if ((4 * zeros[0] > seen) == (4 * zeros[1] > seen)) {
        return NULL;
    }
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

static size_t line_at(const buffer *text, size_t offset)
{
    const char *data = text->data;
    size_t line = 1;
    for (size_t i = 0; i < offset; i++) {
        line += data[i] == '\r' || (data[i] == '\n' && (i == 0 || data[i - 1] != '\r'));
    }
    return line;
}

/* The bytes in the well-formed UTF-8 character of two or more bytes at `s`, or 0 (RFC 3629). */
static size_t multibyte_length(const unsigned char *s, size_t available)
{
    const size_t length = s[0] >= 0xF0 ? 4 : s[0] >= 0xE0 ? 3 : 2;
    if (s[0] < 0xC2 || s[0] > 0xF4 || length > available) {
        return 0;
    }
    for (size_t i = 1; i < length; i++) {
        if (s[i] < 0x80 || s[i] > 0xBF) {
            return 0;
        }
    }
    const bool overlong = (s[0] == 0xE0 && s[1] < 0xA0) || (s[0] == 0xF0 && s[1] < 0x90);
    const bool no_character = (s[0] == 0xED && s[1] > 0x9F) || (s[0] == 0xF4 && s[1] > 0x8F);
    return overlong || no_character ? 0 : length;
}

/* In blocks of a fixed size, which compilers turn into vector code. */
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

static utf8_survey survey_utf8(const buffer *bytes)
{
    const unsigned char *data = bytes->data;
    utf8_survey survey = {bytes->size, false};
    for (size_t i = ascii_blocks_end(data, bytes->size); i < bytes->size; i++) {
        if (data[i] < 0x80) {
            continue;
        }
        const size_t length = multibyte_length(data + i, bytes->size - i);
        if (length > 0) {
            survey.has_multibyte = true;
            i += length - 1;
        } else if (i < survey.first_invalid) {
            survey.first_invalid = i;
        }
    }
    return survey;
}

static fcidc_status convert(buffer *bytes, const char *encoding, control_poller *poller,
                            size_t *line, fcidc_error *error)
{
    enum { CHUNK = 1 << 16 };
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        return FAIL(error, FCIDC_IO_FAILED, "this system cannot decode %s: save the file as UTF-8",
                    encoding);
    }
    buffer text = {0};
    char *in = bytes->data;
    size_t in_left = bytes->size;
    bool valid = true;
    for (char *out; valid && in_left > 0 && poller_spend(poller, CHUNK) &&
                    (out = buffer_reserve(&text, CHUNK)) != NULL;) {
        size_t out_left = CHUNK;
        valid = iconv(converter, &in, &in_left, &out, &out_left) != (size_t)-1 || errno == E2BIG;
        text.size += CHUNK - out_left;
    }
    iconv_close(converter);
    buffer_free(bytes);
    *bytes = text;
    if (poller->stopped) {
        return FAIL_STOPPED(error);
    }
    if (!valid) {
        *line = line_at(&text, text.size);
        return FAIL(error, FCIDC_BAD_INPUT, "not valid UTF-8 or %s: save the file as UTF-8",
                    encoding);
    }
    return text.failed ? FAIL_MEMORY(error) : FCIDC_OK;
}

static fcidc_status refuse_zero_bytes(const buffer *bytes, size_t *line, fcidc_error *error)
{
    const char *zero = memchr(bytes->data, '\0', bytes->size);
    if (zero == NULL) {
        return FCIDC_OK;
    }
    *line = line_at(bytes, (size_t)(zero - (const char *)bytes->data));
    return FAIL(error, FCIDC_BAD_INPUT, "a zero byte: this is not a text file");
}

static fcidc_status to_utf8(buffer *bytes, control_poller *poller, read_notes *notes, size_t *line,
                            fcidc_error *error)
{
    const signature *mark = signature_of(bytes, marks, COUNT_OF(marks));
    const char *encoding = mark != NULL ? mark->meaning : unmarked_utf16(bytes);
    const bool wide = encoding != NULL && strcmp(encoding, "UTF-8") != 0;
    if (wide) {
        TRY(convert(bytes, encoding, poller, line, error));
    }
    TRY(refuse_zero_bytes(bytes, line, error));
    const utf8_survey survey = survey_utf8(bytes);
    if (survey.first_invalid == bytes->size) {
        return FCIDC_OK;
    }
    if (encoding != NULL || survey.has_multibyte) {
        *line = line_at(bytes, survey.first_invalid);
        return FAIL(error, FCIDC_BAD_INPUT,
                    "not UTF-8, though other parts of the file are: save it all as UTF-8");
    }
    read_note(notes, "line %zu is not UTF-8, so the file is read as Windows-1252",
              line_at(bytes, survey.first_invalid));
    return convert(bytes, "WINDOWS-1252", poller, line, error);
}

/* Also drops the byte-order marks that joined files keep, and the Ctrl-Z that DOS ends with. */
static void unify_lines(buffer *text)
{
    char *data = text->data;
    const size_t size = text->size - (text->size > 0 && data[text->size - 1] == '\x1A');
    const signature *mark = &marks[0];
    const bool plain =
        memchr(data, '\r', size) == NULL && memchr(data, mark->bytes[0], size) == NULL;
    size_t kept = plain ? size : 0;
    for (size_t i = kept; i < size; i++) {
        if (data[i] == '\r') {
            i += i + 1 < size && data[i + 1] == '\n';
            data[kept++] = '\n';
        } else if (data[i] == mark->bytes[0] && (kept == 0 || data[kept - 1] == '\n') &&
                   memcmp(data + i, mark->bytes, mark->size) == 0) {
            i += mark->size - 1;
        } else {
            data[kept++] = data[i];
        }
    }
    text->size = kept;
}

fcidc_status encoding_decode(buffer *bytes, control_poller *poller, read_notes *notes, size_t *line,
                             fcidc_error *error)
{
    const signature *container = signature_of(bytes, containers, COUNT_OF(containers));
    if (container != NULL) {
        return FAIL(error, FCIDC_BAD_INPUT, "this is %s", container->meaning);
    }
    TRY(to_utf8(bytes, poller, notes, line, error));
    unify_lines(bytes);
    buffer_append(bytes, "", 1);
    return bytes->failed ? FAIL_MEMORY(error) : FCIDC_OK;
}
