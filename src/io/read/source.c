#include "io/read/source.h"

#include "core/base/number.h"
#include "io/read/encoding.h"
#include "io/read/report.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_standard_input(read_source source)
{
    return source.bytes == NULL && strcmp(source.name, "-") == 0;
}

const char *read_source_name(read_source source)
{
    return is_standard_input(source) ? "standard input" : source.name;
}

static fcidc_status too_large(size_t limit, fcidc_error *error)
{
    const bool whole_mebibytes = limit > 0 && limit % (1 << 20) == 0;
    return FAIL(error, FCIDC_PAST_LIMIT, "larger than the limit of %zu %s",
                whole_mebibytes ? limit >> 20 : limit, whole_mebibytes ? "MiB" : "bytes");
}

static fcidc_status cannot_read(fcidc_error *error)
{
    return FAIL(error, FCIDC_IO_FAILED, "cannot be read: %s", strerror(errno));
}

/* A pipe does not tell its size, so it is refused once it has given a byte too many. */
static fcidc_status read_descriptor(int descriptor, size_t limit, buffer *bytes, fcidc_error *error)
{
    enum { CHUNK = 1 << 16 };
    struct stat about;
    if (fstat(descriptor, &about) != 0) {
        return cannot_read(error);
    }
    if (S_ISREG(about.st_mode)) {
        if ((uint64_t)about.st_size > limit) {
            return too_large(limit, error);
        }
        buffer_reserve(bytes, (size_t)about.st_size + CHUNK);
    }
    while (bytes->size <= limit) {
        char *room = buffer_reserve(bytes, CHUNK);
        if (room == NULL) {
            return FAIL_MEMORY(error);
        }
        const ssize_t got = read(descriptor, room, CHUNK);
        if (got == 0) {
            return FCIDC_OK;
        }
        if (got < 0 && errno != EINTR) {
            return cannot_read(error);
        }
        bytes->size += (size_t)MAX_OF(got, 0);
    }
    return too_large(limit, error);
}

static fcidc_status read_bytes(read_source source, size_t limit, buffer *bytes, fcidc_error *error)
{
    if (source.bytes != NULL) {
        if (source.size > limit) {
            return too_large(limit, error);
        }
        buffer_reserve(bytes, source.size + 1);
        buffer_append(bytes, source.bytes, source.size);
        return bytes->failed ? FAIL_MEMORY(error) : FCIDC_OK;
    }
    if (is_standard_input(source)) {
        return read_descriptor(STDIN_FILENO, limit, bytes, error);
    }
    const int descriptor = open(source.name, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0) {
        return cannot_read(error);
    }
    const fcidc_status status = read_descriptor(descriptor, limit, bytes, error);
    close(descriptor);
    return status;
}

fcidc_status read_text(read_source source, size_t limit, read_notes *notes, char **text,
                       fcidc_error *error)
{
    buffer bytes = {0};
    size_t line = 0;
    fcidc_status status = read_bytes(source, limit, &bytes, error);
    if (status == FCIDC_OK) {
        status = encoding_decode(&bytes, notes, &line, error);
    }
    if (status != FCIDC_OK) {
        buffer_free(&bytes);
        read_locate(read_source_name(source), line, error);
        return status;
    }
    *text = bytes.data;
    return FCIDC_OK;
}
