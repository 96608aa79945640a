/* A word of up to 1,200 symbols as plain data, packed since every copy of the state holds some. */
#ifndef APP_STATE_LONG_WORD_H
#define APP_STATE_LONG_WORD_H

#include <fcidc/sequence.h>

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
/* The other way. False if it is too long. */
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

/* Aligns two words, by their blocks or as they are. Free the result with free(). */
fcidc_status long_word_align(const long_word words[2], bool blocks,
                             fcidc_sequence_alignment **alignment, fcidc_error *error);
fcidc_status long_word_distance(const long_word *a, const long_word *b, size_t *distance,
                                fcidc_error *error);

#endif
