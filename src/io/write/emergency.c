#include "io/write/emergency.h"

#include "io/write/output.h"

#include <fcntl.h>
#include <limits.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    char path[PATH_MAX], temporary[PATH_MAX];
    size_t size;
    char text[];
} prepared_file;

/* A thread takes ownership by an atomic exchange, so a file is never freed while a signal handler
 * is writing it. */
static prepared_file *_Atomic prepared;
static prepared_file *_Atomic for_terminal;

void emergency_set(const char *path, const char *text, size_t size)
{
    prepared_file *const file = malloc(sizeof *file + size);
    if (file == NULL || snprintf(file->temporary, PATH_MAX, "%s.tmp", path) >= PATH_MAX) {
        free(file);
        return;
    }
    snprintf(file->path, PATH_MAX, "%s", path);
    file->size = size;
    memcpy(file->text, text, size);
    free(atomic_exchange(&prepared, file));
}

void emergency_clear(void)
{
    free(atomic_exchange(&prepared, NULL));
}

emergency_outcome emergency_write(void)
{
    prepared_file *const file = atomic_exchange(&prepared, NULL);
    if (file == NULL || file->path[0] == '\0') {
        atomic_store(&for_terminal, file);
        return EMERGENCY_NOTHING;
    }
    output_make_folders(file->path);
    const int descriptor = open(file->temporary, O_WRONLY | O_CREAT | O_EXCL, S_IRUSR | S_IWUSR);
    if (descriptor < 0) {
        return EMERGENCY_FAILED;
    }
    const bool whole = output_write_all(descriptor, file->text, file->size);
    if (close(descriptor) == 0 && whole && rename(file->temporary, file->path) == 0) {
        return EMERGENCY_WRITTEN;
    }
    unlink(file->temporary);
    return EMERGENCY_FAILED;
}

void emergency_print(int descriptor)
{
    const prepared_file *const file = atomic_load(&for_terminal);
    if (file != NULL) {
        (void)output_write_all(descriptor, file->text, file->size);
    }
}
