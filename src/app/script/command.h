/* The one table of commands. */
#ifndef APP_SCRIPT_COMMAND_H
#define APP_SCRIPT_COMMAND_H

#include "app/app.h"

/* On failure the state is unchanged. One that has awaited a job fails, and is run again. */
typedef fcidc_status command_handler(app *self, const statement *call, fcidc_error *error);

typedef enum { FROM_USER = 1, FROM_SCRIPT = 2, FROM_LESSON = 4 } command_origin;

enum {
    ANYWHERE = FROM_USER | FROM_SCRIPT | FROM_LESSON,
    USES_FILES = 8, /* not for guests */
    UNLISTED = 16   /* it serves keys, the mouse or saved states */
};

typedef struct {
    fcidc_choice about;
    const char *usage;
    size_t least, most; /* arguments */
    unsigned flags;     /* its origins, and the two above */
    fcidc_choice_list *first_argument;
    command_handler *run;
} command;

/* NULL past the last. */
const command *command_at(size_t index);
const fcidc_choice *command_choice(size_t index);
fcidc_status command_named(const char *name, const command **found, fcidc_error *error);

bool command_is_for_typing(const command *which, bool restricted);

fcidc_status command_run(app *self, const statement *call, command_origin origin,
                         fcidc_error *error);

/* Finds, before anything runs, what could never run. */
fcidc_status command_check_script(const script *source, command_origin origin, fcidc_error *error);

#endif
