/* The files that were last saved or opened, kept in the state folder. A guest has none. */
#ifndef APP_SCRIPT_RECENT_H
#define APP_SCRIPT_RECENT_H

#include "app/state/app_data.h"

enum { RECENT_MAX = 5 };

typedef struct {
    char paths[RECENT_MAX][MAX_PATH]; /* absolute, the latest first */
    size_t count;
} recent_files;

/* Those that are gone are left out. */
void recent_read(const app *self, recent_files *recent);

/* The list is only a convenience, so a failure to write it is not reported. */
void recent_note(const app *self, const char *path);

#endif
