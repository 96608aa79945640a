/* Completion of file names on the `:` line, from their folder or from the recent files. */
#ifndef APP_INPUT_FILE_COMPLETION_H
#define APP_INPUT_FILE_COMPLETION_H

#include "app/state/app_data.h"

/* The folder is read again at every key, so only this many of its entries are. */
enum { COMPLETION_MAX_ENTRIES = 5000 };

/* What can follow the text before the caret. */
typedef struct {
    size_t replaced;         /* the bytes before the caret that Tab removes */
    char addition[MAX_PATH]; /* what it then inserts */
    bool is_offer;           /* typing replaces that again */
    char advice[640];        /* the words that fit, or how the command is used */
} completion;

/* Leaves `found` alone unless the caret is in a file's name, and there is something to say. */
void complete_file_name(const app *self, completion *found);

#endif
