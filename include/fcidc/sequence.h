/* Words too long for a fcidc_word: their distance and alignment, and errors in them.
 * What takes no alphabet is about insertions and deletions. */
#ifndef FCIDC_SEQUENCE_H
#define FCIDC_SEQUENCE_H

#include <fcidc/channel.h>

enum { FCIDC_MAX_ALIGNED = 20000 }; /* symbols in each word of an alignment */

/* All zeros is the empty sequence. A function that writes one reuses its memory and takes more as
 * it needs. To pass memory of your own through a const pointer, leave the capacity 0. */
typedef struct {
    uint8_t *symbols; /* one in each byte, below the alphabet's size */
    size_t length, capacity;
} fcidc_sequence;

/* Frees its memory and leaves it empty. */
void fcidc_sequence_free(fcidc_sequence *sequence);
/* Sets the length, and keeps the symbols that fit. The caller fills any new ones. */
fcidc_status fcidc_sequence_resize(fcidc_sequence *sequence, size_t length, fcidc_error *error);

/* Reads `length` characters. The error gives the place of one that is no symbol. */
fcidc_status fcidc_sequence_parse(const fcidc_alphabet *alphabet, const char *text, size_t length,
                                  fcidc_sequence *sequence, fcidc_error *error);
/* Reads a word in which one comma, | or │ may mark the split, which is otherwise its length. */
fcidc_status fcidc_sequence_parse_blocks(const fcidc_alphabet *alphabet, const char *text,
                                         fcidc_sequence *sequence, size_t *split,
                                         fcidc_error *error);
/* Writes a letter for each symbol and then a null character, so `text` needs length + 1 bytes. */
void fcidc_sequence_format(const fcidc_alphabet *alphabet, const fcidc_sequence *sequence,
                           char *text);

/* Adds a word at the end. */
fcidc_status fcidc_sequence_append(const fcidc_alphabet *alphabet, fcidc_sequence *sequence,
                                   fcidc_word word, fcidc_error *error);
/* The `length` ≤ max_length symbols from position `first` on, which must lie inside. */
fcidc_word fcidc_sequence_word(const fcidc_alphabet *alphabet, const fcidc_sequence *sequence,
                               size_t first, unsigned length);
/* Makes it `length` uniform symbols. */
fcidc_status fcidc_sequence_random(const fcidc_alphabet *alphabet, size_t length,
                                   fcidc_random *random, fcidc_sequence *sequence,
                                   fcidc_error *error);

/* Makes one deletion or insertion. FCIDC_BAD_INPUT if there is no such position. */
fcidc_status fcidc_sequence_edit(fcidc_sequence *sequence, fcidc_edit edit, fcidc_error *error);
/* The same in an alphabet's metric: under substitutions it changes one symbol. */
fcidc_status fcidc_sequence_edit_in(const fcidc_alphabet *alphabet, fcidc_sequence *sequence,
                                    fcidc_edit edit, fcidc_error *error);
/* Draws an error for fcidc_sequence_edit_in, just as fcidc_received_random_edit_in does. */
fcidc_edit fcidc_sequence_draw_edit(const fcidc_alphabet *alphabet, const fcidc_sequence *sequence,
                                    fcidc_random *random);

/* The fewest insertions and deletions that turn a into b, at any lengths, in |a|·|b| / 64 steps. */
fcidc_status fcidc_sequence_distance(const fcidc_sequence *a, const fcidc_sequence *b,
                                     const fcidc_control *control, size_t *distance,
                                     fcidc_error *error);

/* Matches that follow one another in both words. They lie in one block of each. */
typedef struct {
    size_t a, b; /* the first positions, counted from 0 */
    size_t length;
} fcidc_match_run;

/* The numbers mean what they do in a fcidc_alignment. */
typedef struct {
    size_t lcs, distance, message_distance, redundancy_distance, loss;
    size_t n11, n12, n21, n22;
    size_t count;
    fcidc_match_run stretches[]; /* left to right */
} fcidc_sequence_alignment;

/* One optimal alignment of words whose messages have `split_a` and `split_b` symbols. It crosses
 * the blocks exactly when the loss is positive. Free it with free(). */
fcidc_status fcidc_sequence_align(const fcidc_sequence *a, size_t split_a, const fcidc_sequence *b,
                                  size_t split_b, const fcidc_control *control,
                                  fcidc_sequence_alignment **alignment, fcidc_error *error);

#endif
