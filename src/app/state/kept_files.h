/* The files in which work is kept: the one that `save` writes, and those of visits cut off. */
#ifndef APP_STATE_KEPT_FILES_H
#define APP_STATE_KEPT_FILES_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/stat.h>

enum { MAX_PATH = 4096 };

/* A file that the work on the screen came from or went to. */
typedef struct {
    char path[MAX_PATH]; /* empty for none */
    struct stat seen;    /* when it was read or written */
    size_t changes;      /* in the undo history once it was opened; before that lies other work */
} kept_file;

/* Notes the file as it is now. */
void kept_file_note(kept_file *file, const char *path);
/* Whether `path` names that file, and nobody has changed it since. */
bool kept_file_is_unchanged(const kept_file *file, const char *path);

typedef struct {
    char *path;
    time_t when;
    char problem[160], holds[96];
} recovered_visit;

typedef struct {
    recovered_visit *visits; /* the newest first */
    size_t count;
} recovered_list;

/* Takes a visit off the list, and leaves its file alone. */
void recovered_list_remove(recovered_list *list, size_t index);
void recovered_list_clear(recovered_list *list);

#endif
