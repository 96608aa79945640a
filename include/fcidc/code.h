/* Codes, each a list of words of one length with a value for every word, and their verifier.
 * Handles are immutable and reference counted. */
#ifndef FCIDC_CODE_H
#define FCIDC_CODE_H

#include <fcidc/function.h>

typedef struct fcidc_code fcidc_code;

enum { FCIDC_MAX_CODE_SIZE = 1 << FCIDC_MAX_K }; /* words */

/* The systematic code that sends message x as (x, redundancy[x]). Copies the words of r symbols
 * and retains the function. */
fcidc_status fcidc_code_new(const fcidc_function *function, unsigned r, const uint64_t *redundancy,
                            fcidc_code **code, fcidc_error *error);

/* A code as far as it has been built: as fcidc_code_new, but only for the messages x with
 * filled[x]. If that is all of them, the result is that systematic code. Otherwise it is a partial
 * code: the list of those codewords by ascending message, which may be empty. */
fcidc_status fcidc_code_partial(const fcidc_function *function, unsigned r,
                                const uint64_t *redundancy, const bool *filled, fcidc_code **code,
                                fcidc_error *error);

/* Sets `changed` to a copy of a systematic or partial code in which each of the `count` messages
 * has this redundancy, whose length must be the code's r. */
fcidc_status fcidc_code_assign(const fcidc_code *code, const uint32_t *messages, size_t count,
                               fcidc_word redundancy, fcidc_code **changed, fcidc_error *error);

/* Any list of `size` words of `length` symbols, whose first `split` symbols are the message.
 * values[i] is the value of words[i], as text; both are copied. With `values` NULL each word is its
 * own value, and a word listed twice has two. If there are values and every message occurs once, in
 * any order, the result is the systematic code that fcidc_code_new would give. */
fcidc_status fcidc_code_from_words_in(const fcidc_alphabet *alphabet, const uint64_t *words,
                                      const char *const *values, size_t size, unsigned length,
                                      unsigned split, fcidc_code **code, fcidc_error *error);

/* As fcidc_code_from_words_in, for some of the codewords of a systematic code whose function is not
 * known at the other messages. No message may occur twice. */
fcidc_status fcidc_code_from_part(const fcidc_alphabet *alphabet, const uint64_t *words,
                                  const char *const *values, size_t size, unsigned length,
                                  unsigned split, fcidc_code **code, fcidc_error *error);

/* Takes one more reference, from any thread, and returns the handle. Accepts NULL. */
fcidc_code *fcidc_code_retain(const fcidc_code *code);
/* Drops a reference; the last one frees the code. */
void fcidc_code_release(fcidc_code *code);

/* The same words and values, to be judged under a metric. It is made at once. */
fcidc_status fcidc_code_under(const fcidc_code *code, const fcidc_metric *metric, fcidc_code **same,
                              fcidc_error *error);

/* The alphabet of the words. */
const fcidc_alphabet *fcidc_code_alphabet(const fcidc_code *code);
/* The number of words. */
size_t fcidc_code_size(const fcidc_code *code);
/* The symbols in a codeword, k + r. */
unsigned fcidc_code_length(const fcidc_code *code);
/* The symbols after the message. */
unsigned fcidc_code_r(const fcidc_code *code);
/* The function of a systematic code, in which word x encodes message x; NULL for any other list. */
const fcidc_function *fcidc_code_function(const fcidc_code *code);
/* The function of a partial code; NULL for any other. */
const fcidc_function *fcidc_code_partial_of(const fcidc_code *code);
/* The messages that have no word, in a partial code or one from fcidc_code_from_part; else 0. */
size_t fcidc_code_missing(const fcidc_code *code);
/* A partial code has a row for each message, filled or not. In any other, row i is word i. */
size_t fcidc_code_rows(const fcidc_code *code);
/* The row of codeword `index`. */
size_t fcidc_code_row_of(const fcidc_code *code, size_t index);
/* The index of a row's codeword. False if the row is empty. */
bool fcidc_code_find(const fcidc_code *code, size_t row, size_t *index);
/* Codeword `index` with its split. */
fcidc_blocks fcidc_code_word(const fcidc_code *code, size_t index);
/* The bits of all codewords. The array lives as long as the code. */
const uint64_t *fcidc_code_words(const fcidc_code *code);
/* The value of each codeword, by its place in ascending order. Lives as long as the code. */
const uint32_t *fcidc_code_values(const fcidc_code *code);
/* A value as text. */
fcidc_label fcidc_code_label(const fcidc_code *code, uint32_t value);

enum { FCIDC_FINGERPRINT_DIGITS = 12 };

typedef struct {
    char text[FCIDC_FINGERPRINT_DIGITS + 1]; /* lower-case hexadecimal */
} fcidc_fingerprint;

/* A hash of all that decoding depends on: the alphabet, the words in any order, their split and the
 * text of their values. Like t, the metric is left out. It is the same in every release. It guards
 * against mistakes, not against forgery. */
fcidc_fingerprint fcidc_code_fingerprint(const fcidc_code *code);

typedef struct {
    bool valid;
    /* If not valid, the witness: b is the first word too close to an earlier word of another
     * value, and a the first such earlier word, whatever the method or the number of threads. */
    size_t a, b;
    unsigned distance;
    /* Both arrive as this after distance / 2 deletions, or at most ⌈distance / 2⌉ substitutions. */
    fcidc_word received;
} fcidc_verdict;

/* Decides whether all words of different values are at least 2t + 2 apart (Def. 3.3). */
fcidc_status fcidc_verify(const fcidc_code *code, unsigned t, const fcidc_control *control,
                          fcidc_verdict *verdict, fcidc_error *error);

/* The largest t at which the code is valid, which may be 0 or exceed FCIDC_MAX_T, and as `beyond`
 * the witness at t + 1. If two values share a word it is −1. If there are no two values every t
 * will do: then it is the length, and `beyond` is valid. */
fcidc_status fcidc_code_largest_t(const fcidc_code *code, const fcidc_control *control, int *t,
                                  fcidc_verdict *beyond, fcidc_error *error);

/* Counts the unordered pairs of words of different values that are closer than 2t + 2. It compares
 * all pairs, so fcidc_verify is far quicker at saying that there are none. */
fcidc_status fcidc_code_conflicts(const fcidc_code *code, unsigned t, const fcidc_control *control,
                                  uint64_t *count, fcidc_error *error);

#define FCIDC_BINARY_FORMS_OF_CODE
#include <fcidc/binary.h>

#endif
