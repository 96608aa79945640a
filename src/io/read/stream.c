#include "io/read/stream.h"

#include "core/base/error.h"
#include "core/base/number.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PATIENCE_MS = 100, MAGIC_SIZE = 4, GZIP_WINDOW = 16 + MAX_WBITS };

static fcidc_status cannot_read(fcidc_error *error)
{
    return FAIL(error, FCIDC_IO_FAILED, "cannot be read: %s", strerror(errno));
}

static fcidc_status spend(byte_stream *stream, size_t bytes, fcidc_error *error)
{
    stream->poller.progress = (fcidc_progress){"reading", stream->taken, stream->size};
    return poller_spend(&stream->poller, bytes) ? FCIDC_OK : FAIL_STOPPED(error);
}

static fcidc_status read_stored(byte_stream *stream, void *bytes, size_t room, size_t *got,
                                fcidc_error *error)
{
    ssize_t count = -1;
    if (stream->source.bytes != NULL) {
        count = (ssize_t)MIN_OF(room, stream->size - stream->taken);
        memcpy(bytes, stream->source.bytes + stream->taken, (size_t)count);
    }
    while (count < 0) {
        struct pollfd waiting = {.fd = stream->descriptor, .events = POLLIN};
        if (stream->size == 0) {
            /* A pipe may take any time over a few bytes, so each wait counts as a whole period. */
            TRY(spend(stream, POLL_PERIOD, error));
            if (poll(&waiting, 1, PATIENCE_MS) <= 0) {
                continue;
            }
        }
        count = read(stream->descriptor, bytes, room);
        if (count < 0 && errno != EINTR && errno != EAGAIN) {
            return cannot_read(error);
        }
    }
    *got = (size_t)count;
    stream->taken += *got;
    return spend(stream, *got, error);
}

static fcidc_status recognise(byte_stream *stream, fcidc_error *error)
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
                        STREAM_PIECE - inflater->avail_in, &got, error));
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

fcidc_status stream_open(byte_stream *stream, read_source source, const fcidc_control *control,
                         fcidc_error *error)
{
    *stream = (byte_stream){.source = source,
                            .poller = poller_start_late(control, "reading", 0),
                            .descriptor = -1,
                            .size = source.size};
    if (source.bytes == NULL) {
        struct stat about;
        /* Without O_NONBLOCK, a named pipe would wait here for its writer, and not be stopped. */
        stream->descriptor = strcmp(source.name, "-") == 0
                                 ? dup(STDIN_FILENO)
                                 : open(source.name, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
        if (stream->descriptor < 0 || fstat(stream->descriptor, &about) != 0) {
            return cannot_read(error);
        }
        stream->size = S_ISREG(about.st_mode) ? (uint64_t)about.st_size : 0;
    }
    return recognise(stream, error);
}

void stream_close(byte_stream *stream)
{
    if (stream->gzipped) {
        inflateEnd(&stream->inflater);
    }
    if (stream->descriptor >= 0) {
        close(stream->descriptor);
    }
}

/* A file may hold several members, as bgzip's do, and zeros after the last. */
static fcidc_status read_gzipped(byte_stream *stream, void *bytes, size_t room, size_t *got,
                                 fcidc_error *error)
{
    z_stream *inflater = &stream->inflater;
    inflater->next_out = bytes;
    inflater->avail_out = (uInt)room;
    while (inflater->avail_out == room) {
        size_t stored = inflater->avail_in;
        if (stored == 0) {
            TRY(read_stored(stream, stream->stored, STREAM_PIECE, &stored, error));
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

fcidc_status stream_read(byte_stream *stream, void *bytes, size_t room, size_t *got,
                         fcidc_error *error)
{
    z_stream *left = &stream->inflater;
    if (stream->gzipped) {
        return read_gzipped(stream, bytes, room, got, error);
    }
    if (left->avail_in == 0) {
        return read_stored(stream, bytes, room, got, error);
    }
    *got = MIN_OF(room, left->avail_in);
    memcpy(bytes, left->next_in, *got);
    left->next_in += *got;
    left->avail_in -= (uInt)*got;
    return FCIDC_OK;
}
