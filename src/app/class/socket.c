#include "app/class/socket.h"

#include "core/base/error.h"
#include "core/base/number.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LOCK_TRIES = 200, LOCK_PAUSE_MS = 10 };

fcidc_status socket_address(const char *path, struct sockaddr_un *address, fcidc_error *error)
{
    *address = (struct sockaddr_un){.sun_family = AF_UNIX};
    if (path[0] == '\0' || strlen(path) >= sizeof address->sun_path) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "a socket's path must have 1 to %zu bytes, and this one has %zu",
                    sizeof address->sun_path - 1, strlen(path));
    }
    memcpy(address->sun_path, path, strlen(path));
    return FCIDC_OK;
}

static int without_blocking(int descriptor)
{
    if (descriptor >= 0) {
        fcntl(descriptor, F_SETFL, O_NONBLOCK);
    }
    return descriptor;
}

static int close_failed(int descriptor)
{
    const int cause = errno;
    close(descriptor);
    errno = cause;
    return -1;
}

int socket_connect(const struct sockaddr_un *address)
{
    const int descriptor = without_blocking(socket(AF_UNIX, SOCK_STREAM, 0));
    if (descriptor >= 0 &&
        connect(descriptor, (const struct sockaddr *)address, sizeof *address) != 0) {
        return close_failed(descriptor);
    }
    return descriptor;
}

int socket_accept(const listener *self)
{
    return without_blocking(accept(self->descriptor, NULL, NULL));
}

static fcidc_status cannot_present(const char *path, const char *why, fcidc_error *error)
{
    return FAIL(error, FCIDC_IO_FAILED, "cannot present on %s: %s", path, why);
}

/* Gives a descriptor that holds the lock until it is closed, or -1 and errno. */
static int lock_folder_of(struct sockaddr_un address)
{
    const int folder = open(dirname(address.sun_path), O_RDONLY | O_DIRECTORY);
    for (int tries = 1; folder >= 0 && flock(folder, LOCK_EX | LOCK_NB) != 0; tries++) {
        if (errno != EWOULDBLOCK || tries == LOCK_TRIES) {
            return close_failed(folder);
        }
        poll(NULL, 0, LOCK_PAUSE_MS);
    }
    return folder;
}

/* Names the process that listens at the other end, as far as the system tells. */
static void name_peer(int descriptor, char *text, size_t size)
{
    long process = 0;
#ifdef __linux__
    struct ucred peer;
    if (getsockopt(descriptor, SOL_SOCKET, SO_PEERCRED, &peer, &(socklen_t){sizeof peer}) == 0) {
        process = peer.pid;
    }
#else
    (void)descriptor;
#endif
    char path[40];
    char name[17];
    snprintf(path, sizeof path, "/proc/%ld/comm", process);
    FILE *const file = process > 0 ? fopen(path, "r") : NULL;
    if (file != NULL && fscanf(file, "%16[^\n]", name) == 1) {
        snprintf(text, size, "process %ld (%s), which", process, name);
    } else {
        snprintf(text, size, process > 0 ? "process %ld, which" : "a program that", process);
    }
    if (file != NULL) {
        fclose(file);
    }
}

static fcidc_status remove_stale(const struct sockaddr_un *address, fcidc_error *error)
{
    const char *const path = address->sun_path;
    struct stat existing;
    if (lstat(path, &existing) != 0) {
        return errno == ENOENT ? FCIDC_OK : cannot_present(path, strerror(errno), error);
    }
    if (!S_ISSOCK(existing.st_mode)) {
        return cannot_present(path, "it exists, and is not a socket", error);
    }
    const int probe = socket_connect(address);
    if (probe >= 0 || errno == EAGAIN || errno == EPROTOTYPE) {
        char peer[64];
        name_peer(probe, peer, sizeof peer);
        if (probe >= 0) {
            close(probe);
        }
        return FAIL(error, FCIDC_IO_FAILED,
                    "cannot present on %s: it is in use by %s is still running", path, peer);
    }
    if (errno != ENOENT && (errno != ECONNREFUSED || unlink(path) != 0)) {
        return cannot_present(path, strerror(errno), error);
    }
    return FCIDC_OK;
}

static fcidc_status bind_and_listen(listener *self, fcidc_error *error)
{
    const char *const path = self->address.sun_path;
    self->descriptor = without_blocking(socket(AF_UNIX, SOCK_STREAM, 0));
    if (self->descriptor < 0) {
        return cannot_present(path, strerror(errno), error);
    }
    /* Not by chmod, which would follow a link put there meanwhile. */
    const mode_t mask = umask(S_IXUSR | S_IXGRP | S_IRWXO);
    const bool bound =
        bind(self->descriptor, (const struct sockaddr *)&self->address, sizeof self->address) == 0;
    umask(mask);
    struct stat made;
    if (!bound || listen(self->descriptor, SOMAXCONN) != 0 || lstat(path, &made) != 0) {
        close_failed(self->descriptor);
        return cannot_present(path, strerror(errno), error);
    }
    self->device = made.st_dev;
    self->inode = made.st_ino;
    return FCIDC_OK;
}

fcidc_status socket_listen(const char *path, listener *opened, fcidc_error *error)
{
    TRY(socket_address(path, &opened->address, error));
    /* Two presenters could both find the socket stale, and the second remove the first's. */
    const int lock = lock_folder_of(opened->address);
    if (lock < 0) {
        return cannot_present(
            path, errno == EWOULDBLOCK ? "another program has locked its folder" : strerror(errno),
            error);
    }
    fcidc_status status = remove_stale(&opened->address, error);
    if (status == FCIDC_OK) {
        status = bind_and_listen(opened, error);
    }
    close(lock);
    return status;
}

void socket_unlisten(const listener *self)
{
    /* While it still listens, no other presenter replaces it. */
    struct stat existing;
    if (lstat(self->address.sun_path, &existing) == 0 && existing.st_dev == self->device &&
        existing.st_ino == self->inode) {
        unlink(self->address.sun_path);
    }
    close(self->descriptor);
}

static ssize_t moved(ssize_t result)
{
    return result < 0 && (errno == EAGAIN || errno == EINTR) ? 0 : result;
}

ssize_t socket_send(int descriptor, const void *bytes, size_t size)
{
    return moved(send(descriptor, bytes, size, MSG_NOSIGNAL));
}

ssize_t socket_receive(int descriptor, buffer *input, size_t most)
{
    void *const room = buffer_reserve(input, most);
    const ssize_t result = room != NULL ? recv(descriptor, room, most, 0) : 0;
    input->size += (size_t)MAX_OF(result, 0);
    return result == 0 ? -1 : moved(result);
}

ssize_t socket_flush(int descriptor, buffer *output)
{
    const ssize_t sent = output->failed     ? -1
                         : output->size > 0 ? socket_send(descriptor, output->data, output->size)
                                            : 0;
    buffer_drop(output, (size_t)MAX_OF(sent, 0));
    return sent;
}

bool socket_send_short(int descriptor, buffer *message)
{
    const bool sent = socket_flush(descriptor, message) >= 0 && message->size == 0;
    buffer_free(message);
    return sent;
}
