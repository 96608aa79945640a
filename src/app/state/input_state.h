/* What has been typed and not yet run: the queue of keys, and the `:` line. */
#ifndef APP_STATE_INPUT_STATE_H
#define APP_STATE_INPUT_STATE_H

#include "app/state/script_state.h"

enum { INPUT_DEPTH = 64, INPUT_MAX_COMMAND = 128 };

typedef struct {
    uint32_t key; /* a key_code; 0 for a command */
    char command[INPUT_MAX_COMMAND];
} input_item;

typedef struct {
    input_item items[INPUT_DEPTH];
    size_t first, count;
    char deferred[SCRIPT_MAX_LINE]; /* the command that is waiting for a result */
    bool typed;                     /* it came from the : line, so giving it up must be told */
} input_queue;

enum { PROMPT_HISTORY = 100 };

typedef struct {
    bool open;
    char text[SCRIPT_MAX_LINE];
    size_t caret; /* in bytes */
    char *history[PROMPT_HISTORY];
    size_t remembered, recalled;
} prompt;

#endif
