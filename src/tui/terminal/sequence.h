/* What a sequence of bytes from the terminal means. Sequences are given without their ESC. */
#ifndef TUI_TERMINAL_SEQUENCE_H
#define TUI_TERMINAL_SEQUENCE_H

#include "tui/terminal/terminal.h"

/* Whether `next` is the last byte of the sequence that has begun as `so_far`. */
bool sequence_ends_with(const char *so_far, char next);

/* False for a sequence that means nothing to us. */
bool sequence_event(const char *sequence, terminal_event *event);

/* From xterm's button code and a position counted from 1. */
bool sequence_mouse_event(long button, long column, long row, terminal_event *event);

/* The printable character whose UTF-8 starts `text`, or 0. `length` may be NULL. */
key_code sequence_character(const char *text, size_t *length);

#endif
