/* A file that is held ready in memory, to be written if the program crashes. */
#ifndef IO_WRITE_EMERGENCY_H
#define IO_WRITE_EMERGENCY_H

#include <stddef.h>

/* Replaces the file with a copy of these. An empty path stands for the terminal.
 * Without memory, it stays as it is. */
void emergency_set(const char *path, const char *text, size_t size);
void emergency_clear(void);

typedef enum { EMERGENCY_NOTHING, EMERGENCY_WRITTEN, EMERGENCY_FAILED } emergency_outcome;

/* Writes it whole or not at all, making its folders. Async-signal-safe, on any thread. */
emergency_outcome emergency_write(void);

/* After that, writes a text that was meant for the terminal. Async-signal-safe. */
void emergency_print(int descriptor);

#endif
