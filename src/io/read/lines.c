#include "io/read/lines.h"

#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

/* The bytes of a source, with gzip undone. */
typedef struct {
    read_source source;
    control_poller poller; /* counts the bytes, both stored and unpacked */
    int descriptor;        /* −1 for bytes in memory */
    lines_progress progress;
    bool gzipped, in_member;
    z_stream inflater; /* its input is what is left of `stored`, gzipped or not */
    unsigned char stored[LINES_BLOCK];
} byte_stream;

struct line_stream {
    byte_stream bytes;
    const char *encoding; /* to convert from, or NULL */
    iconv_t converter;
    size_t waiting; /* bytes of `unconverted` */
    bool invalid;   /* those bytes are no character, which is an error once they are reached */
    bool ended;
    size_t at, end; /* what is left of `text` */
    size_t next_cr; /* the first CR from `at` on, or `end`; looked for again once it is passed */
    bool after_cr;  /* a line feed would belong to the last line */
    bool in_line;   /* the last part had no line end */
    char unconverted[LINES_BLOCK / 4]; /* a byte can become three, and all must fit in a block */
    char text[LINES_LONGEST + 2 * LINES_BLOCK];
};

enum { WAIT_MS = 100, MAGIC_SIZE = 4, GZIP_WINDOW = 16 + MAX_WBITS };

static fcidc_status cannot_read(fcidc_error *error)
{
    return FAIL(error, FCIDC_IO_FAILED, "cannot be read: %s", strerror(errno));
}

static fcidc_status spend(byte_stream *stream, size_t bytes, fcidc_error *error)
{
    stream->poller.progress =
        (fcidc_progress){"reading", stream->progress.taken, stream->progress.size};
    return poller_spend(&stream->poller, bytes) ? FCIDC_OK : FAIL_STOPPED(error);
}

/* Reads bytes as they are stored; 0 at the end. */
static fcidc_status read_stored(byte_stream *stream, void *bytes, size_t room, size_t *got,
                                fcidc_error *error)
{
    ssize_t count = -1;
    if (stream->source.bytes != NULL) {
        count = (ssize_t)MIN_OF(room, stream->progress.size - stream->progress.taken);
        memcpy(bytes, stream->source.bytes + stream->progress.taken, (size_t)count);
    }
    while (count < 0) {
        struct pollfd waiting = {.fd = stream->descriptor, .events = POLLIN};
        if (stream->progress.size == 0) {
            /* A pipe may give nothing for any length of time, so ask the control at each wait. */
            TRY(spend(stream, POLL_PERIOD, error));
            if (poll(&waiting, 1, WAIT_MS) <= 0) {
                continue;
            }
        }
        count = read(stream->descriptor, bytes, room);
        if (count < 0 && errno != EINTR && errno != EAGAIN) {
            return cannot_read(error);
        }
    }
    *got = (size_t)count;
    stream->progress.taken += *got;
    return spend(stream, *got, error);
}

/* Starts to unpack gzip, and refuses other packed formats by name. */
static fcidc_status detect_packing(byte_stream *stream, fcidc_error *error)
{
    static const struct {
        const char *magic, *what, *command;
    } others[] = {{"BZh", "compressed with bzip2, and only gzip is read:", "bzcat"},
                  {"\xfd\x37zX", "compressed with xz, and only gzip is read:", "xzcat"},
                  {"\x28\xb5\x2f\xfd", "compressed with zstd, and only gzip is read:", "zstdcat"},
                  {"PK\x03\x04", "a workbook or a zip archive, not text: save the sheet as CSV, or",
                   "unzip -p"}};
    z_stream *inflater = &stream->inflater;
    inflater->next_in = stream->stored;
    for (size_t got = 1; got > 0 && inflater->avail_in < MAGIC_SIZE;
         inflater->avail_in += (uInt)got) {
        TRY(read_stored(stream, stream->stored + inflater->avail_in,
                        LINES_BLOCK - inflater->avail_in, &got, error));
    }
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        if (memcmp(stream->stored, others[i].magic, strlen(others[i].magic)) == 0) {
            return FAIL(error, FCIDC_BAD_INPUT,
                        "this is %s pipe it through %s, and give - as the file", others[i].what,
                        others[i].command);
        }
    }
    /* No text starts with the first byte of gzip's two, so one alone is a truncated file. */
    if (stream->stored[0] == 0x1f && (inflater->avail_in == 1 || stream->stored[1] == 0x8b)) {
        if (inflateInit2(inflater, GZIP_WINDOW) != Z_OK) {
            return FAIL_MEMORY(error);
        }
        stream->gzipped = true;
    }
    return FCIDC_OK;
}

static fcidc_status open_source(byte_stream *stream, read_source source,
                                const fcidc_control *control, fcidc_error *error)
{
    *stream = (byte_stream){.source = source,
                            .poller = poller_start_late(control, "reading", 0),
                            .descriptor = -1,
                            .progress.size = source.size};
    if (source.bytes == NULL) {
        struct stat about;
        /* Without O_NONBLOCK, a named pipe would wait here for its writer, and not be stopped. */
        stream->descriptor = strcmp(source.name, "-") == 0
                                 ? dup(STDIN_FILENO)
                                 : open(source.name, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
        if (stream->descriptor < 0 || fstat(stream->descriptor, &about) != 0) {
            return cannot_read(error);
        }
        stream->progress.size = S_ISREG(about.st_mode) ? (uint64_t)about.st_size : 0;
    }
    return FCIDC_OK;
}

/* A file may hold several gzip streams ("members"), as bgzip writes them, and zeros after the last.
 */
static fcidc_status read_gzipped(byte_stream *stream, void *bytes, size_t room, size_t *got,
                                 fcidc_error *error)
{
    z_stream *inflater = &stream->inflater;
    inflater->next_out = bytes;
    inflater->avail_out = (uInt)room;
    while (inflater->avail_out == room) {
        size_t stored = inflater->avail_in;
        if (stored == 0) {
            TRY(read_stored(stream, stream->stored, LINES_BLOCK, &stored, error));
            inflater->next_in = stream->stored;
            inflater->avail_in = (uInt)stored;
        }
        if (!stream->in_member && stored == 0) {
            break;
        }
        if (!stream->in_member && *inflater->next_in == 0) {
            inflater->next_in++;
            inflater->avail_in--;
            continue;
        }
        const int result = inflate(inflater, Z_NO_FLUSH);
        stream->in_member = result != Z_STREAM_END;
        if (result == Z_STREAM_END) {
            inflateReset(inflater);
        } else if (result == Z_MEM_ERROR) {
            return FAIL_MEMORY(error);
        } else if (result == Z_BUF_ERROR) {
            return FAIL(error, FCIDC_BAD_INPUT, "the gzip data is truncated");
        } else if (result != Z_OK) {
            return FAIL(error, FCIDC_BAD_INPUT, "the gzip data is damaged (%s)",
                        inflater->msg != NULL ? inflater->msg : zError(result));
        }
    }
    *got = room - inflater->avail_out;
    return spend(stream, *got, error);
}

/* Gives 1 to `room` ≤ LINES_BLOCK bytes, or 0 at the end. */
static fcidc_status read_unpacked(byte_stream *stream, void *bytes, size_t room, size_t *got,
                                  fcidc_error *error)
{
    z_stream *left = &stream->inflater;
    if (stream->gzipped) {
        TRY(read_gzipped(stream, bytes, room, got, error));
    } else if (left->avail_in == 0) {
        TRY(read_stored(stream, bytes, room, got, error));
    } else {
        *got = MIN_OF(room, left->avail_in);
        memcpy(bytes, left->next_in, *got);
        left->next_in += *got;
        left->avail_in -= (uInt)*got;
    }
    stream->progress.unpacked += *got;
    return FCIDC_OK;
}

/* UTF-16 or UTF-32, by a byte-order mark or else by the zero bytes that ASCII characters have in
 * them. NULL for any other text, which has no zeros. */
static const char *detect_wide_encoding(const unsigned char *head, size_t size)
{
    static const struct {
        const char *bytes;
        size_t size;
        const char *encoding;
    } marks[] = {{"\xEF\xBB\xBF", 3, NULL},
                 {"\xFF\xFE\0\0", 4, "UTF-32LE"}, /* before UTF-16LE, whose mark it begins with */
                 {"\0\0\xFE\xFF", 4, "UTF-32BE"},
                 {"\xFF\xFE", 2, "UTF-16LE"},
                 {"\xFE\xFF", 2, "UTF-16BE"}};
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (size >= marks[i].size && memcmp(head, marks[i].bytes, marks[i].size) == 0) {
            return marks[i].encoding;
        }
    }
    if (size >= 4 && head[1] == 0 && head[2] == 0 && (head[0] == 0) != (head[3] == 0)) {
        return head[0] != 0 ? "UTF-32LE" : "UTF-32BE";
    }
    size_t zeros[2] = {0, 0}; /* at even and at odd offsets */
    for (size_t i = 0; i < size; i++) {
        zeros[i % 2] += head[i] == 0;
    }
    if ((4 * zeros[0] > size) == (4 * zeros[1] > size)) {
        return NULL;
    }
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

/* Appends the waiting bytes to the text, but for a character that is not yet complete. */
static void convert(line_stream *lines)
{
    char *from = lines->unconverted;
    char *to = lines->text + lines->end;
    size_t room = LINES_BLOCK;
    lines->invalid = iconv(lines->converter, &from, &lines->waiting, &to, &room) == (size_t)-1 &&
                     errno != EINVAL;
    memmove(lines->unconverted, from, lines->waiting);
    lines->end += LINES_BLOCK - room;
}

/* Reads the first bytes, and starts to convert them if they need it. */
static fcidc_status start_text(line_stream *lines, lines_encoding choice, fcidc_error *error)
{
    enum { HEAD = 1024, EARLY_HEAD = 4 };
    const char *encoding = "WINDOWS-1252";
    if (choice != LINES_WINDOWS_1252) {
        const size_t enough = choice == LINES_DETECT ? HEAD : EARLY_HEAD;
        TRY(detect_packing(&lines->bytes, error));
        for (size_t got = 1; got > 0 && lines->end < enough; lines->end += got) {
            TRY(read_unpacked(&lines->bytes, lines->text + lines->end, HEAD - lines->end, &got,
                              error));
        }
        memcpy(lines->bytes.progress.first, lines->text, sizeof lines->bytes.progress.first);
        encoding = detect_wide_encoding((unsigned char *)lines->text, lines->end);
    }
    if (encoding == NULL) {
        return FCIDC_OK;
    }
    lines->converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)lines->converter == -1) {
        return FAIL(error, FCIDC_IO_FAILED, "this system cannot decode %s: save the file as UTF-8",
                    encoding);
    }
    lines->encoding = encoding;
    lines->waiting = lines->end;
    lines->end = 0;
    memcpy(lines->unconverted, lines->text, lines->waiting);
    convert(lines);
    return FCIDC_OK;
}

fcidc_status lines_open(read_source source, lines_encoding encoding, const fcidc_control *control,
                        line_stream **lines, fcidc_error *error)
{
    line_stream *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    fcidc_status status = open_source(&made->bytes, source, control, error);
    if (status == FCIDC_OK) {
        status = start_text(made, encoding, error);
    }
    if (status == FCIDC_OK) {
        *lines = made;
    } else {
        lines_close(made);
    }
    return status;
}

void lines_close(line_stream *lines)
{
    if (lines == NULL) {
        return;
    }
    if (lines->encoding != NULL) {
        iconv_close(lines->converter);
    }
    if (lines->bytes.gzipped) {
        inflateEnd(&lines->bytes.inflater);
    }
    if (lines->bytes.descriptor >= 0) {
        close(lines->bytes.descriptor);
    }
    free(lines);
}

const lines_progress *lines_progress_of(const line_stream *lines)
{
    return &lines->bytes.progress;
}

/* Moves the unfinished line to the front of the text, and appends up to a block. */
static fcidc_status read_more(line_stream *lines, fcidc_error *error)
{
    lines->end -= lines->at;
    memmove(lines->text, lines->text + lines->at, lines->end);
    lines->at = lines->next_cr = 0;
    size_t got = 0;
    if (lines->encoding == NULL) {
        TRY(read_unpacked(&lines->bytes, lines->text + lines->end, LINES_BLOCK, &got, error));
        lines->end += got;
    } else if (!lines->invalid) {
        TRY(read_unpacked(&lines->bytes, lines->unconverted + lines->waiting,
                          sizeof lines->unconverted - lines->waiting, &got, error));
        lines->waiting += got;
        convert(lines);
    }
    lines->ended = got == 0;
    lines->bytes.progress.misencoded = lines->ended && lines->waiting > 0;
    return lines->bytes.progress.misencoded
               ? FAIL(error, FCIDC_BAD_INPUT, "not valid UTF-8 or %s: save the file as UTF-8",
                      lines->encoding)
               : FCIDC_OK;
}

static size_t find(const line_stream *lines, char character, size_t end)
{
    const char *found = memchr(lines->text + lines->at, character, end - lines->at);
    return found != NULL ? (size_t)(found - lines->text) : end;
}

/* Where the line at `at` stops, or `end` if its end has not been read yet. */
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

fcidc_status lines_next_part(line_stream *lines, text_line *line, fcidc_error *error)
{
    size_t stop = find_line_end(lines);
    while (stop == lines->end && !lines->ended && stop - lines->at <= LINES_LONGEST) {
        TRY(read_more(lines, error));
        stop = find_line_end(lines);
    }
    const bool has_end = stop < lines->end;
    const bool found = has_end || stop > lines->at;
    lines->bytes.progress.lines += found && !lines->in_line;
    *line = (text_line){found ? lines->text + lines->at : NULL, stop - lines->at,
                        lines->bytes.progress.lines, lines->in_line, has_end};
    lines->in_line = !has_end;
    lines->after_cr = has_end && lines->text[stop] == '\r';
    lines->at = stop + has_end;
    return FCIDC_OK;
}

/* The bytes of the blank at one end of the text, or 0. A blank is a space, a tab, a no-break space,
 * a byte-order mark or the end-of-file mark of DOS. */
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
    do {
        TRY(lines_next_part(lines, line, error));
        if (line->length <= LINES_LONGEST) {
            trim(line);
        }
    } while (line->text != NULL && (line->length == 0 || line->is_rest));
    return FCIDC_OK;
}
