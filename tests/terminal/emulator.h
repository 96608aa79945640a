/* What a user would see, given the bytes that a program writes: libvterm plays the terminal. */
#ifndef TESTS_TERMINAL_EMULATOR_H
#define TESTS_TERMINAL_EMULATOR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct emulator emulator;

enum { DEFAULT_COLOUR = -1 };

typedef struct {
    uint32_t glyph;
    int ink, paper;
    bool bold, underlined, reversed;
} seen_cell;

emulator *emulator_new(int width, int height);
void emulator_free(emulator *view);

/* Also blanks the screen, so that only a full redraw brings it back. */
void emulator_resize(emulator *view, int width, int height);

void emulator_feed(emulator *view, const char *bytes, size_t length);

/* All the bytes so far, without any NULs. */
const char *emulator_transcript(const emulator *view);
size_t emulator_byte_count(const emulator *view);

/* Whether the last word on a private mode, such as 1049, was to set it. */
bool emulator_mode_is_set(const emulator *view, int mode);

/* A line for each row. Valid until the next call. */
const char *emulator_text(emulator *view);

seen_cell emulator_cell(const emulator *view, int x, int y);

/* Changes with any character, colour or emphasis from that row down. */
uint64_t emulator_fingerprint(const emulator *view, int first_row);

#endif
