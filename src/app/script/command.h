/* What a command is, and running one. The commands themselves are in app/commands. */
#ifndef APP_SCRIPT_COMMAND_H
#define APP_SCRIPT_COMMAND_H

#include "app/script/script.h"
#include "app/state/app_data.h"

/* On failure the state is unchanged. One that has awaited a job fails, and is run again. */
typedef fcidc_status command_handler(app *self, const statement *call, fcidc_error *error);

typedef enum { FROM_USER = 1, FROM_SCRIPT = 2, FROM_LESSON = 4 } command_origin;

enum {
    ANYWHERE = FROM_USER | FROM_SCRIPT | FROM_LESSON,
    NO_LESSON = FROM_USER | FROM_SCRIPT,
    IN_FILES = FROM_SCRIPT | FROM_LESSON,
    USES_FILES = 8, /* not for guests */
    UNLISTED = 16,  /* left out of help and completion: it serves keys, the mouse or saved states */
    NO_JOBS = 32,   /* it neither reads a job's result nor needs a job to finish it */
    TAKES_REST = 64 /* its last argument is the rest of the line, of any number of words */
};

typedef struct command {
    const char *name, *summary;
    /* The arguments as the help shows them, such as "A [B]". This also decides how many are
     * accepted: one for each word, and those in brackets may be left out. */
    const char *usage;
    unsigned flags;                    /* where it may come from, and the four above */
    fcidc_choice_list *first_argument; /* the names that completion offers; or NULL */
    command_handler *run;
} command;

typedef struct {
    const command *items;
    size_t count;
} command_list;

/* Initialises such a list from an array. */
#define LIST_OF(array)                                                                             \
    {                                                                                              \
        (array), COUNT_OF(array)                                                                   \
    }

/* False also for an unknown command. */
bool command_needs_no_jobs(const app *self, const statement *call);

fcidc_status command_register(app *self, command_list list, fcidc_error *error);

/* NULL if there is none. */
const command *command_named(const app *self, const char *name);

bool command_is_for_typing(const command *which, bool restricted);

fcidc_status command_run(app *self, const statement *call, command_origin origin,
                         fcidc_error *error);

/* Refuses an unknown command, one in the wrong place, and a wrong number of arguments. */
fcidc_status command_check(const app *self, const statement *call, command_origin origin,
                           fcidc_error *error);
/* The same for every command of a script, before anything runs. */
fcidc_status command_check_script(const app *self, const script *source, command_origin origin,
                                  fcidc_error *error);

#endif
