#include "io/read/lines.h"

#include "core/base/error.h"

#include <errno.h>
#include <string.h>

enum { WIDEST_UNIT = 4 };

/* By a byte-order mark, or by the zeros of a first character of ASCII. NULL for bytes. */
static const char *wide_encoding(const unsigned char *first)
{
    const bool little = (first[0] == 0xff && first[1] == 0xfe) || (first[0] != 0 && first[1] == 0);
    if (little) {
        return first[2] == 0 && first[3] == 0 ? "UTF-32LE" : "UTF-16LE";
    }
    if (first[0] == 0 && first[1] == 0) {
        return first[3] != 0 ? "UTF-32BE" : NULL;
    }
    return first[0] == 0 || (first[0] == 0xfe && first[1] == 0xff) ? "UTF-16BE" : NULL;
}

fcidc_status lines_open(line_stream *lines, read_source source, const fcidc_control *control,
                        fcidc_error *error)
{
    TRY(stream_open(&lines->bytes, source, control, error));
    for (size_t got = 1; got > 0 && lines->end < WIDEST_UNIT; lines->end += got) {
        TRY(stream_read(&lines->bytes, lines->text + lines->end, WIDEST_UNIT - lines->end, &got,
                        error));
    }
    const char *encoding =
        lines->end == WIDEST_UNIT ? wide_encoding((unsigned char *)lines->text) : NULL;
    if (encoding != NULL) {
        lines->converter = iconv_open("UTF-8", encoding);
        lines->wide = (intptr_t)lines->converter != -1;
        if (!lines->wide) {
            return FAIL(error, FCIDC_IO_FAILED, "is in %s, which this system cannot convert",
                        encoding);
        }
        memcpy(lines->units, lines->text, lines->waiting = lines->end);
        lines->end = 0;
    }
    return FCIDC_OK;
}

void lines_close(line_stream *lines)
{
    if (lines->wide) {
        iconv_close(lines->converter);
    }
    stream_close(&lines->bytes);
}

static fcidc_status convert(line_stream *lines, size_t got, fcidc_error *error)
{
    char *from = lines->units;
    char *to = lines->text + lines->end;
    size_t room = STREAM_PIECE;
    lines->waiting += got;
    if (iconv(lines->converter, &from, &lines->waiting, &to, &room) == (size_t)-1 &&
        (errno != EINVAL || got == 0)) {
        return FAIL(error, FCIDC_BAD_INPUT, "starts as UTF-16 or UTF-32, but is not such text");
    }
    memmove(lines->units, from, lines->waiting);
    lines->end += STREAM_PIECE - room;
    return FCIDC_OK;
}

static fcidc_status read_more(line_stream *lines, fcidc_error *error)
{
    lines->end -= lines->at;
    memmove(lines->text, lines->text + lines->at, lines->end);
    lines->at = lines->next_cr = 0;
    size_t got = 0;
    if (lines->wide) {
        TRY(stream_read(&lines->bytes, lines->units + lines->waiting,
                        sizeof lines->units - lines->waiting, &got, error));
        TRY(convert(lines, got, error));
    } else {
        TRY(stream_read(&lines->bytes, lines->text + lines->end, STREAM_PIECE, &got, error));
        lines->end += got;
    }
    lines->ended = got == 0;
    return FCIDC_OK;
}

static size_t find(const line_stream *lines, char character, size_t end)
{
    const char *found = memchr(lines->text + lines->at, character, end - lines->at);
    return found != NULL ? (size_t)(found - lines->text) : end;
}

/* Where the line at `at` stops, or `end` if that is not yet in sight. */
static size_t find_line_end(line_stream *lines)
{
    if (lines->after_cr && lines->at < lines->end) {
        lines->at += lines->text[lines->at] == '\n';
        lines->after_cr = false;
    }
    if (lines->next_cr <= lines->at) {
        lines->next_cr = find(lines, '\r', lines->end);
    }
    return find(lines, '\n', lines->next_cr);
}

/* Of the blank at one end of the text: a space, a tab, a no-break space, a byte-order mark or the
 * end-of-file mark of DOS. */
static size_t blank_size(const char *text, size_t length, bool at_end)
{
    static const char *const blanks[] = {" ", "\t", "\xc2\xa0", "\xef\xbb\xbf", "\x1a"};
    if (length == 0 || (signed char)text[at_end ? length - 1 : 0] > ' ') {
        return 0;
    }
    for (size_t i = 0; i < COUNT_OF(blanks); i++) {
        const size_t size = strlen(blanks[i]);
        if (size <= length && memcmp(at_end ? text + length - size : text, blanks[i], size) == 0) {
            return size;
        }
    }
    return 0;
}

static void trim(text_line *line)
{
    for (size_t size; (size = blank_size(line->text, line->length, false)) > 0;) {
        line->text += size;
        line->length -= size;
    }
    for (size_t size; (size = blank_size(line->text, line->length, true)) > 0;) {
        line->length -= size;
    }
}

fcidc_status lines_next(line_stream *lines, text_line *line, fcidc_error *error)
{
    for (*line = (text_line){0}; line->length == 0;) {
        const size_t stop = find_line_end(lines);
        const bool whole = stop < lines->end;
        const size_t length = stop - lines->at;
        if (!whole && !lines->ended && length <= LINES_LONGEST) {
            TRY(read_more(lines, error));
            continue;
        }
        if (!whole && length == 0) {
            line->text = NULL;
            break;
        }
        if (!lines->skipping) {
            *line = (text_line){lines->text + lines->at, length, ++lines->number};
        }
        if (line->length <= LINES_LONGEST) {
            trim(line);
        }
        lines->skipping = !whole;
        lines->after_cr = whole && lines->text[stop] == '\r';
        lines->at = stop + whole;
    }
    return FCIDC_OK;
}
