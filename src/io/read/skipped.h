/* Words in text that is skipped, such as titles. Whether "10" there is a lost word or a number
 * shows only once the length of the table's words is known. */
#ifndef IO_READ_SKIPPED_H
#define IO_READ_SKIPPED_H

#include "core/base/control.h"

#include <fcidc/metric.h>

/* All zeros is empty. */
typedef struct {
    /* The first with a word of each alphabet and length, or 0. */
    size_t word_line[FCIDC_DNA + 1][FCIDC_MAX_LENGTH + 1];
    size_t number_line; /* the first with a number after a colon, or 0 */
} skipped_words;

/* Looks through `size` bytes of one line, or until the poller is stopped. */
void skipped_add(skipped_words *skipped, const char *text, size_t size, size_t line,
                 control_poller *poller);

/* Whether the line has a word of that length or, for length 0, begins with a number. */
bool skipped_has_word(const char *text, size_t size, const fcidc_alphabet *alphabet,
                      unsigned length, control_poller *poller);

#endif
