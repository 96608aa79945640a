/* The selection, as the words that Align and Channel show. */
#ifndef APP_VIEWS_PAIR_H
#define APP_VIEWS_PAIR_H

#include "app/views/long_pair.h"
#include "app/views/present.h"

typedef struct {
    const fcidc_alphabet *alphabet;
    fcidc_blocks words[2];
    row_state rows[2];
    bool encoded;    /* false for bare messages, while either row is empty */
    bool has_values; /* the words begin with messages, or are the code's own */
    bool same_value;
    fcidc_label values[2];
    unsigned needed;
    bool by_matrix; /* `needed` is an entry of a matrix, not 2t + 2 */
    uint64_t index; /* of the alignment, below its count */
    fcidc_alignment alignment;
    /* Of long words, `words` has only the lengths, and `alignment` only the numbers of one. */
    bool is_long;
    long_word long_words[2];
} pair_view;

fcidc_status pair_describe(const app *self, pair_view *pair, fcidc_error *error);
/* The same at a long k, for message A and its neighbour at any place. */
fcidc_status pair_describe_neighbour(const app *self, size_t place, pair_view *pair,
                                     fcidc_error *error);

/* The error for what only short words have. */
fcidc_status pair_require_short(const pair_view *pair, const char *what, fcidc_error *error);

/* Whether either word has both a message and a redundancy. */
bool pair_has_blocks(const pair_view *pair);

/* The bit under the cursor in the chosen word, from 1; 0 if there is no cursor. */
unsigned pair_bit_cursor(const app_state *state, const pair_view *pair);

/* The cells of the LCS table, without its row and column of zeros. */
typedef struct {
    unsigned across, count;
    unsigned cursor; /* from 0, in reading order; only if there are cells */
} table_place;

table_place pair_table_place(const app_state *state, const pair_view *pair);

/* Finds a message, or a word of the user's list. */
bool pair_find_item(const app_state *state, fcidc_word word, size_t *item);

/* What arrives of the selected message's codeword, unless k is long. */
fcidc_received pair_received(const app_state *state, fcidc_blocks codeword);

/* The word whose balls Channel lists: the typed one, or else the selected codeword. */
bool pair_centre(const app *self, fcidc_word *centre);

/* Reads two typed words in the alphabet that they are in, which for empty ones is the state's. */
fcidc_status pair_parse(const app_state *state, const char *a, const char *b,
                        const fcidc_alphabet **alphabet, fcidc_blocks words[2], fcidc_error *error);

#endif
