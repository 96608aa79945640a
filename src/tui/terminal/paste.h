/* Pasted text, which must never be taken for keys. */
#ifndef TUI_TERMINAL_PASTE_H
#define TUI_TERMINAL_PASTE_H

#include <stdbool.h>
#include <stddef.h>

/* For terminals that do not mark a paste. Scripts, key repeat and slow links also deliver many
 * bytes at once, so speed tells nothing; what tells is that the bytes which would act as keys read
 * as prose or as words. What goes into a prompt, or follows a colon, is not judged. */
bool paste_is_likely(const unsigned char *burst, size_t length, bool in_prompt);

/* Leaves a string of printable UTF-8, with one space for each run of other bytes inside it.
 * `text` has room for length + 1 bytes. */
void paste_make_one_line(char *text, size_t length);

#endif
