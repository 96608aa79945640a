/* What can follow the text before the caret of the `:` line. */
#ifndef APP_INPUT_COMPLETION_H
#define APP_INPUT_COMPLETION_H

#include "app/state/app.h"

typedef struct {
    char addition[64]; /* what Tab inserts */
    char advice[640];  /* the words that fit, or how the command is used */
} completion;

completion completion_of(const app *self);

#endif
