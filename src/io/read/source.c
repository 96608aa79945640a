#include "io/read/source.h"

#include "io/read/encoding.h"
#include "io/read/report.h"
#include "io/read/stream.h"

#include <stdlib.h>
#include <string.h>

const char *read_source_name(read_source source)
{
    return source.bytes == NULL && strcmp(source.name, "-") == 0 ? "standard input" : source.name;
}

static fcidc_status too_large(size_t limit, fcidc_error *error)
{
    const bool whole_mebibytes = limit > 0 && limit % (1 << 20) == 0;
    return FAIL(error, FCIDC_PAST_LIMIT, "larger than the limit of %zu %s",
                whole_mebibytes ? limit >> 20 : limit, whole_mebibytes ? "MiB" : "bytes");
}

/* A pipe or gzip does not tell its size, so it is refused once it has given a byte too many. */
static fcidc_status read_stream(byte_stream *stream, size_t limit, buffer *bytes,
                                fcidc_error *error)
{
    if (stream->size > limit) {
        return too_large(limit, error);
    }
    buffer_reserve(bytes, (size_t)stream->size + STREAM_PIECE);
    for (size_t got = 1; got > 0 && bytes->size <= limit; bytes->size += got) {
        char *room = buffer_reserve(bytes, STREAM_PIECE);
        if (room == NULL) {
            return FAIL_MEMORY(error);
        }
        TRY(stream_read(stream, room, STREAM_PIECE, &got, error));
    }
    return bytes->size <= limit ? FCIDC_OK : too_large(limit, error);
}

fcidc_status read_text(read_source source, size_t limit, const fcidc_control *control,
                       read_notes *notes, char **text, fcidc_error *error)
{
    byte_stream *stream = malloc(sizeof *stream);
    if (stream == NULL) {
        return FAIL_MEMORY(error);
    }
    buffer bytes = {0};
    size_t line = 0;
    fcidc_status status = stream_open(stream, source, control, error);
    if (status == FCIDC_OK) {
        status = read_stream(stream, limit, &bytes, error);
    }
    stream_close(stream);
    free(stream);
    if (status == FCIDC_OK) {
        control_poller poller = poller_start_late(control, "reading", 0);
        status = encoding_decode(&bytes, &poller, notes, &line, error);
    }
    if (status != FCIDC_OK) {
        buffer_free(&bytes);
        read_locate(read_source_name(source), line, error);
        return status;
    }
    *text = bytes.data;
    return FCIDC_OK;
}
