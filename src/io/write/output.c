#include "io/write/output.h"

#include "core/base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum { NEW_FILE_MODE = 0666, NAME_ATTEMPTS = 100, MAX_LINKS = 40 };

static fcidc_status fail_on(const char *path, int cause, fcidc_error *error)
{
    if (path == NULL) {
        return FAIL(error, FCIDC_IO_FAILED, "cannot write the output: %s", strerror(cause));
    }
    return FAIL(error, FCIDC_IO_FAILED, "cannot write %.300s: %s", path, strerror(cause));
}

static fcidc_status fail_as_existing(const char *path, fcidc_error *error)
{
    return FAIL(error, FCIDC_BAD_INPUT, "%.300s already exists", path);
}

bool output_would_replace(const char *path)
{
    struct stat about;
    return stat(path, &about) == 0 && S_ISREG(about.st_mode);
}

/* The caller frees the result. */
static char *path_beside(const char *path, const char *name)
{
    const char *slash = strrchr(path, '/');
    const int folder = slash == NULL || name[0] == '/' ? 0 : (int)(slash + 1 - path);
    char *joined = NULL;
    return asprintf(&joined, "%.*s%s", folder, path, name) < 0 ? NULL : joined;
}

/* Unlike realpath, this also follows a link to a file that is yet to be made. */
static char *follow_links(const char *path)
{
    char *followed = strdup(path);
    char target[PATH_MAX];
    for (unsigned links = 0; followed != NULL && links < MAX_LINKS; links++) {
        const ssize_t length = readlink(followed, target, sizeof target - 1);
        if (length < 0) {
            break;
        }
        target[length] = '\0';
        char *next = path_beside(followed, target);
        free(followed);
        followed = next;
    }
    return followed;
}

/* Identifies a file under any name: by its own stat, or if it does not exist yet, by its folder's
 * stat and its name in that folder. */
typedef struct {
    struct stat about;
    char name[NAME_MAX + 1];
} file_identity;

/* Identifies `path`, or `descriptor` if that is NULL. False for a pipe, a device or the like. */
static bool identify(const char *path, int descriptor, file_identity *file)
{
    file->name[0] = '\0';
    if ((path == NULL ? fstat(descriptor, &file->about) : stat(path, &file->about)) == 0) {
        return S_ISREG(file->about.st_mode);
    }
    char *followed = path == NULL ? NULL : follow_links(path);
    char *folder = followed == NULL ? NULL : path_beside(followed, ".");
    const bool found = folder != NULL && stat(folder, &file->about) == 0;
    if (found) {
        snprintf(file->name, sizeof file->name, "%s", followed + strlen(folder) - 1);
    }
    free(folder);
    free(followed);
    return found;
}

void output_protect(string_list *inputs, const char *path)
{
    char *const *known = string_list_items(inputs);
    for (size_t i = 0; known != NULL && i < inputs->count; i++) {
        if (strcmp(known[i], path) == 0) {
            return;
        }
    }
    string_list_add(inputs, path, strlen(path));
}

fcidc_status output_spare_inputs(const char *path, string_list *inputs, fcidc_error *error)
{
    char *const *names = string_list_items(inputs);
    if (names == NULL) {
        return FAIL_MEMORY(error);
    }
    file_identity output;
    file_identity input;
    const bool replaceable = identify(path, STDOUT_FILENO, &output);
    for (size_t i = 0; replaceable && i < inputs->count; i++) {
        const bool standard = strcmp(names[i], "-") == 0;
        if (identify(standard ? NULL : names[i], STDIN_FILENO, &input) &&
            input.about.st_dev == output.about.st_dev &&
            input.about.st_ino == output.about.st_ino && strcmp(input.name, output.name) == 0) {
            const char *name = path != NULL ? path : "standard output";
            const char *other = standard ? "standard input" : names[i];
            const bool alike = strcmp(name, other) == 0;
            return FAIL(error, FCIDC_BAD_INPUT, "will not write over an input: %.200s%s%.200s",
                        name, alike ? "" : " is the same file as ", alike ? "" : other);
        }
    }
    return FCIDC_OK;
}

size_t output_plain_length(const char *path)
{
    const char *ending = strrchr(path, '.');
    return ending != NULL && strcasecmp(ending, ".gz") == 0 ? (size_t)(ending - path)
                                                            : strlen(path);
}

static int close_gzip(void *packer)
{
    return gzclose(packer) == Z_OK ? 0 : EOF;
}

#ifdef __APPLE__
static int write_gzip(void *packer, const char *bytes, int size)
{
    return gzwrite(packer, bytes, (unsigned)size) == size ? size : -1;
}

static FILE *stream_into(gzFile packer)
{
    return funopen(packer, NULL, write_gzip, NULL, close_gzip);
}
#else
static ssize_t write_gzip(void *packer, const char *bytes, size_t size)
{
    return (ssize_t)gzfwrite(bytes, 1, size, packer);
}

static FILE *stream_into(gzFile packer)
{
    return fopencookie(packer, "w",
                       (cookie_io_functions_t){.write = write_gzip, .close = close_gzip});
}
#endif

/* A stream that compresses into a copy of the descriptor, or NULL. */
static FILE *open_gzip(int descriptor)
{
    const int copy = fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
    gzFile packer = copy < 0 ? NULL : gzdopen(copy, "w");
    FILE *stream = packer == NULL ? NULL : stream_into(packer);
    if (stream == NULL && packer != NULL) {
        gzclose(packer);
    } else if (stream == NULL && copy >= 0) {
        close(copy);
    }
    return stream;
}

/* Opens a file without a name (O_TMPFILE), which vanishes even if the process is killed. Returns −1
 * if the system has no such files. */
static int open_unnamed(const char *path)
{
    int descriptor = -1;
#ifdef O_TMPFILE
    char *folder = path_beside(path, ".");
    if (folder != NULL && access("/proc/self/fd", X_OK) == 0) {
        descriptor = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, NEW_FILE_MODE);
    }
    free(folder);
#else
    (void)path;
#endif
    return descriptor;
}

/* Links the open file `unnamed` to an unused temporary name, or creates a file there if `unnamed`
 * is −1. Returns the descriptor. */
static int name_temporary(output_file *file, int unnamed)
{
    char source[40];
    snprintf(source, sizeof source, "/proc/self/fd/%d", unnamed);
    for (unsigned attempt = 0; attempt < NAME_ATTEMPTS; attempt++) {
        char name[48];
        snprintf(name, sizeof name, ".fcidc-%ld-%u.tmp", (long)getpid(), attempt);
        char *path = path_beside(file->path, name);
        if (path == NULL) {
            return -1;
        }
        int descriptor = -1;
        if (unnamed < 0) {
            descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
        } else if (linkat(AT_FDCWD, source, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0) {
            descriptor = unnamed;
        }
        if (descriptor >= 0) {
            file->temporary = path;
            return descriptor;
        }
        free(path);
        if (errno != EEXIST) {
            break;
        }
    }
    return -1;
}

/* `older` describes the file to be replaced, if there is one: its permissions carry over. */
static int open_temporary(output_file *file, const struct stat *older)
{
    if (older != NULL && access(file->path, W_OK) != 0) {
        return -1;
    }
    int descriptor = open_unnamed(file->path);
    file->unnamed = descriptor >= 0;
    if (descriptor < 0) {
        descriptor = name_temporary(file, -1);
    }
    if (descriptor >= 0 && older != NULL) {
        (void)fchmod(descriptor, older->st_mode & 0777); /* some file systems have no modes */
    }
    return descriptor;
}

/* /dev/stdout may lead to a regular file, which must be continued and not replaced. */
static bool names_a_descriptor(const char *path)
{
    return strncmp(path, "/dev/std", 8) == 0 || strncmp(path, "/dev/fd/", 8) == 0 ||
           strncmp(path, "/proc/self/fd/", 14) == 0;
}

static int open_in_place(const char *path, bool may_wait)
{
    const int descriptor =
        open(path, O_WRONLY | O_APPEND | O_NOCTTY | O_CLOEXEC | (may_wait ? 0 : O_NONBLOCK));
    if (descriptor >= 0 && !may_wait) {
        fcntl(descriptor, F_SETFL, fcntl(descriptor, F_GETFL) & ~O_NONBLOCK);
    }
    return descriptor;
}

fcidc_status output_open(output_file *file, const char *path, output_policy policy,
                         fcidc_error *error)
{
    *file = (output_file){.policy = policy};
    if (path == NULL) {
        file->stream = file->stored = stdout;
        return FCIDC_OK;
    }
    if (path[0] == '\0') {
        return FAIL(error, FCIDC_BAD_INPUT, "the name of the output file is empty");
    }
    struct stat about;
    const bool exists = stat(path, &about) == 0;
    if (!exists && errno != ENOENT) {
        return fail_on(path, errno, error);
    }
    const bool in_place = exists && (!S_ISREG(about.st_mode) || names_a_descriptor(path));
    if (exists && !in_place && policy == OUTPUT_KEEP_EXISTING) {
        return fail_as_existing(path, error);
    }
    file->path = in_place ? strdup(path) : follow_links(path);
    if (file->path == NULL) {
        return FAIL_MEMORY(error);
    }
    const int descriptor = in_place ? open_in_place(path, policy == OUTPUT_AWAIT_READER)
                                    : open_temporary(file, exists ? &about : NULL);
    file->stream = file->stored = descriptor < 0 ? NULL : fdopen(descriptor, "w");
    if (file->stored != NULL && output_plain_length(path) < strlen(path)) {
        file->stream = open_gzip(descriptor);
    }
    if (file->stream != NULL) {
        return FCIDC_OK;
    }
    const int cause = errno;
    if (descriptor >= 0 && file->stored == NULL) {
        close(descriptor);
    }
    output_discard(file);
    return cause == ENXIO && exists && S_ISFIFO(about.st_mode)
               ? FAIL(error, FCIDC_IO_FAILED, "%.300s is a pipe that nothing reads", path)
               : fail_on(path, cause, error);
}

/* These steps return 0 or the errno of the failure. */
static int close_checked(output_file *file)
{
    errno = ferror(file->stream) && errno != 0 ? errno : EIO;
    if (fflush(file->stream) != 0 || ferror(file->stream)) {
        return errno;
    }
    if (file->path == NULL) {
        return 0;
    }
    FILE *stream = file->stream;
    file->stream = NULL;
    if (stream != file->stored && fclose(stream) != 0) {
        return errno;
    }
    const int descriptor = fileno(file->stored);
    if ((file->unnamed || file->temporary != NULL) && fsync(descriptor) != 0 && errno != EINVAL) {
        return errno;
    }
    if (file->unnamed && name_temporary(file, descriptor) < 0) {
        return errno;
    }
    stream = file->stored;
    file->stored = NULL;
    return fclose(stream) == 0 ? 0 : errno;
}

static int put_in_place(output_file *file)
{
    if (file->policy == OUTPUT_KEEP_EXISTING) {
        /* Unlike rename, link fails if the file has appeared meanwhile. Not every file system
         * has hard links, so rename remains the fallback. */
        if (link(file->temporary, file->path) == 0) {
            return 0;
        }
        if (errno == EEXIST || output_would_replace(file->path)) {
            return EEXIST;
        }
    }
    if (rename(file->temporary, file->path) != 0) {
        return errno;
    }
    free(file->temporary);
    file->temporary = NULL;
    return 0;
}

/* A new name outlasts a power cut only once its folder is synced. Not every file system can. */
static void sync_folder_of(char *path)
{
    char *const slash = strrchr(path, '/');
    char *const name = slash != NULL ? slash + 1 : path;
    const char first = *name;
    *name = '\0';
    const int folder = open(slash != NULL ? path : ".", O_RDONLY | O_CLOEXEC);
    *name = first;
    if (folder >= 0) {
        (void)fsync(folder);
        close(folder);
    }
}

fcidc_status output_commit(output_file *file, fcidc_error *error)
{
    int cause = close_checked(file);
    if (cause == 0 && file->temporary != NULL) {
        cause = put_in_place(file);
        sync_folder_of(file->path);
    }
    fcidc_status status = FCIDC_OK;
    if (cause != 0) {
        status = cause == EEXIST ? fail_as_existing(file->path, error)
                                 : fail_on(file->path, cause, error);
    }
    output_discard(file);
    return status;
}

void output_discard(output_file *file)
{
    if (file->stream != NULL && file->stream != file->stored) {
        fclose(file->stream);
    }
    if (file->stored != NULL && file->path != NULL) {
        fclose(file->stored);
    }
    if (file->temporary != NULL) {
        unlink(file->temporary);
    }
    free(file->temporary);
    free(file->path);
    *file = (output_file){0};
}

void output_make_folders(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(path, S_IRWXU) == 0) {
            sync_folder_of(path);
        }
        *slash = '/';
    }
}

bool output_write_all(int descriptor, const char *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        const ssize_t written = write(descriptor, bytes + done, size - done);
        if (written < 0 && errno != EINTR) {
            return false;
        }
        done += written < 0 ? 0 : (size_t)written;
    }
    return true;
}

fcidc_status output_finish(output_file *file, fcidc_status status, fcidc_error *error)
{
    if (status == FCIDC_OK) {
        return output_commit(file, error);
    }
    output_discard(file);
    return status;
}

fcidc_status memory_text_open(memory_text *out, fcidc_error *error)
{
    *out = (memory_text){0};
    out->stream = open_memstream(&out->text, &out->size);
    return out->stream != NULL ? FCIDC_OK : FAIL_MEMORY(error);
}

fcidc_status memory_text_close(memory_text *out, fcidc_status status, fcidc_error *error)
{
    const bool failed = ferror(out->stream) != 0;
    if (fclose(out->stream) != 0 || failed || out->text == NULL) {
        status = FAIL_MEMORY(error);
    }
    if (status != FCIDC_OK) {
        free(out->text);
        out->text = NULL;
    }
    return status;
}
