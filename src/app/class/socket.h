/* The Unix socket of a class. No descriptor made here blocks. */
#ifndef APP_CLASS_SOCKET_H
#define APP_CLASS_SOCKET_H

#include "core/base/buffer.h"

#include <fcidc/base.h>

#include <sys/types.h>
#include <sys/un.h>

fcidc_status socket_address(const char *path, struct sockaddr_un *address, fcidc_error *error);

typedef struct {
    int descriptor;
    struct sockaddr_un address;
    dev_t device;
    ino_t inode;
} listener;

/* The socket gets mode 0660. It replaces one on which nothing listens, and no other file. This
 * changes the umask for a moment, so call it before any thread makes files. */
fcidc_status socket_listen(const char *path, listener *opened, fcidc_error *error);
/* Also removes the socket, unless another file has taken its place. */
void socket_unlisten(const listener *self);

/* Each gives a descriptor, or -1 and errno. */
int socket_accept(const listener *self);
int socket_connect(const struct sockaddr_un *address);

/* Each gives the bytes moved, which may be none, or -1 once the connection has ended or memory has
 * run out. */
ssize_t socket_send(int descriptor, const void *bytes, size_t size);
/* Appends what has come, up to `most` bytes. */
ssize_t socket_receive(int descriptor, buffer *input, size_t most);
/* Sends what the socket takes, and drops that from the buffer. */
ssize_t socket_flush(int descriptor, buffer *output);

/* Frees the message. False unless all of it went at once. */
bool socket_send_short(int descriptor, buffer *message);

#endif
