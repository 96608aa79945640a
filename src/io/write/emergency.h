/* The user's unsaved work, held ready in memory so that a signal handler can write it to a file if
 * the program crashes. */
#ifndef IO_WRITE_EMERGENCY_H
#define IO_WRITE_EMERGENCY_H

#include <stddef.h>

/* Keeps a copy of the path and the text, in place of the last. With an empty path the text is for
 * emergency_print instead. If memory runs out, the last copy stays. */
void emergency_set(const char *path, const char *text, size_t size);
void emergency_clear(void);

typedef enum { EMERGENCY_NOTHING, EMERGENCY_WRITTEN, EMERGENCY_FAILED } emergency_outcome;

/* Writes the file whole or not at all, making its folders. Async-signal-safe, on any thread. */
emergency_outcome emergency_write(void);

/* Call it after emergency_write: prints the text if its path was empty. Async-signal-safe. */
void emergency_print(int descriptor);

#endif
