/* The channel that inserts and deletes symbols, and the decoder of Remark 3.4. Under substitutions
 * the channel changes symbols instead, and a word of another length than the code's is undecodable.
 */
#ifndef FCIDC_CHANNEL_H
#define FCIDC_CHANNEL_H

#include <fcidc/code.h>

enum { FCIDC_MAX_RECEIVED = 128, FCIDC_MAX_FITS = 64 };

/* What arrives. It is text, since insertions can take a codeword past 64 bits. */
typedef struct {
    char text[FCIDC_MAX_RECEIVED + 1];
} fcidc_received;

/* Reads 0 to 128 symbols, and keeps them in the alphabet's own letters. */
fcidc_status fcidc_received_parse_in(const fcidc_alphabet *alphabet, const char *text,
                                     fcidc_received *word, fcidc_error *error);
/* Deletes the symbol at `position`, from 0. False, and no change, if there is none. */
bool fcidc_received_delete(fcidc_received *word, unsigned position);
/* Inserts a symbol before `position`. False, and no change, past the end or if the word is full. */
bool fcidc_received_insert_in(const fcidc_alphabet *alphabet, fcidc_received *word,
                              unsigned position, unsigned symbol);

/* Under substitutions `deletes` is false, and `bit` takes the place of the symbol at `position`. */
typedef struct {
    bool deletes;      /* otherwise it inserts */
    unsigned position; /* from 0 */
    unsigned bit;      /* the symbol deleted or inserted: a bit or a base */
} fcidc_edit;

/* Makes one random error and says which. Deletion and insertion are equally likely where both are
 * possible, and so are all positions and all inserted symbols. A substitution takes any of the
 * other symbols, and leaves an empty word as it is. */
fcidc_edit fcidc_received_random_edit_in(const fcidc_alphabet *alphabet, fcidc_received *word,
                                         fcidc_random *random);
/* Makes `count` such errors, one after another; a later one may undo an earlier one. */
void fcidc_received_corrupt_in(const fcidc_alphabet *alphabet, fcidc_received *word, unsigned count,
                               fcidc_random *random);

/* The fewest errors that turn `sent` into `word`, as fcidc_distance_in counts them. */
unsigned fcidc_received_distance_in(const fcidc_alphabet *alphabet, const fcidc_received *word,
                                    fcidc_word sent);

typedef enum {
    FCIDC_DECODED,    /* the codewords within t all have one value */
    FCIDC_AMBIGUOUS,  /* they have several values */
    FCIDC_UNDECODABLE /* there is none */
} fcidc_decoding_outcome;

typedef struct {
    size_t index; /* of the codeword */
    unsigned distance;
} fcidc_fit;

typedef struct {
    fcidc_decoding_outcome outcome;
    uint32_t value;   /* if decoded */
    size_t fit_count; /* codewords within t */
    size_t listed;    /* up to FCIDC_MAX_FITS, in code order; of two values or more if ambiguous */
    fcidc_fit fits[FCIDC_MAX_FITS];
} fcidc_decoding;

/* Finds the codewords within t errors of `word`. */
fcidc_status fcidc_decode(const fcidc_code *code, unsigned t, const fcidc_received *word,
                          const fcidc_control *control, fcidc_decoding *decoding,
                          fcidc_error *error);

/* A case is a codeword with one distinct word that up to t errors make of it. */
typedef struct {
    uint64_t cases;
    uint64_t correct; /* decoded to the value sent; the others are ambiguous */
    uint64_t shared;  /* correct although several codewords fit */
    size_t words_done;
    /* The first case that is not correct, and the first shared one, if there are any. Cases go by
     * codeword, then by length, then in counting order. */
    size_t failed_index, shared_index;
    fcidc_received failed_word, shared_word;
} fcidc_trial;

/* Decodes every case. On FCIDC_STOPPED the counts cover the first `words_done` codewords. */
fcidc_status fcidc_try_all_errors(const fcidc_code *code, unsigned t, const fcidc_control *control,
                                  fcidc_trial *trial, fcidc_error *error);

#define FCIDC_BINARY_FORMS_OF_CHANNEL
#include <fcidc/binary.h>

#endif
