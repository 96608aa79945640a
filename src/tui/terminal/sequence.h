/* What a sequence of bytes from the terminal means. Sequences are given without their ESC. */
#ifndef TUI_TERMINAL_SEQUENCE_H
#define TUI_TERMINAL_SEQUENCE_H

#include "tui/terminal/terminal.h"

/* Whether `next` is the last byte of the sequence that has begun as `so_far`. */
bool sequence_ends_with(const char *so_far, char next);

/* Whether these bytes are one sequence of the commonest kind, such as "[A" or "[1;5q". */
bool sequence_is_whole(const unsigned char *bytes, size_t length);

/* False for a sequence that means nothing to us. */
bool sequence_event(const char *sequence, terminal_event *event);

/* From xterm's button code and a position counted from 1. */
bool sequence_mouse_event(long button, long column, long row, terminal_event *event);

#endif
