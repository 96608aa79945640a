/* The explorer's word, short or long: up to 1,200 symbols and a split. Unlike a fcidc_sequence it
 * owns no memory, so a state can be copied; it is packed since undo keeps many such copies. */
#ifndef APP_STATE_LONG_WORD_H
#define APP_STATE_LONG_WORD_H

#include "io/write/aligned_pair.h"

enum { LONG_WORD_MAX = 1200 };

/* It has no padding, so it can be part of a job's request. */
typedef struct {
    uint16_t alphabet;      /* its kind */
    uint16_t length, split; /* the message is the first `split` symbols */
    uint8_t packed[LONG_WORD_MAX / 4];
} long_word;

typedef struct {
    char text[LONG_WORD_MAX + 1];
} long_text;

const fcidc_alphabet *long_word_alphabet(const long_word *word);
unsigned long_word_symbol(const long_word *word, size_t position);
long_text long_word_format(const long_word *word);
/* The sequence lives in `room`. */
fcidc_sequence long_word_unpack(const long_word *word, uint8_t room[LONG_WORD_MAX]);

long_word long_word_of(const fcidc_alphabet *alphabet, fcidc_blocks blocks);
/* Whether the two have the same symbols, wherever they are split. */
bool long_word_equals(const long_word *word, fcidc_word other);
/* The inverse of long_word_of. False if it is too long. */
bool long_word_fits(const long_word *word, fcidc_blocks *blocks);
/* Passes over spaces. One comma or bar may mark the split. */
fcidc_status long_word_parse(const fcidc_alphabet *alphabet, const char *text, long_word *word,
                             fcidc_error *error);

/* These leave the split as it is. There must be room for what is appended. */
void long_word_append(long_word *word, fcidc_word more);
/* Changes a symbol to the next of the alphabet. */
void long_word_flip(long_word *word, size_t position);
/* False, and no change, if there is no such position, or an insertion would pass `most` symbols. */
bool long_word_edit(long_word *word, fcidc_edit edit, size_t most);

/* As aligned_pair_find. A word has no metric of its own, so `alphabet` gives it. */
fcidc_status long_word_align(const fcidc_alphabet *alphabet, const long_word words[2],
                             const uint64_t *index, aligned_pair *pair, fcidc_error *error);
fcidc_status long_word_distance(const long_word *a, const long_word *b, size_t *distance,
                                fcidc_error *error);

#endif
