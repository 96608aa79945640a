/* What the explorer tells or asks the user, at the foot of the screen. */
#ifndef APP_STATE_NOTICE_H
#define APP_STATE_NOTICE_H

#include "app/state/script_state.h"
#include "core/base/error.h"

typedef struct app app;

/* A yes or no that must be given before anything else. */
typedef struct {
    char text[MAX_PATH + 128]; /* empty if nothing is asked */
    char yes[SCRIPT_MAX_LINE];
    char typed[16]; /* the answer so far */
} question;

void app_tell(app *self, const char *format, ...) PRINTF_LIKE(2, 3);
void app_complain(app *self, const fcidc_error *error);

/* Asks before running the command `yes`. */
void app_ask(app *self, const char *yes, const char *format, ...) PRINTF_LIKE(3, 4);

#endif
