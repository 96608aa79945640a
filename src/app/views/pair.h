/* The selected pair, as the words that Align and Channel show. When k is too long for a list of all
 * messages, the selection is two places in a seeded random sample, and the functions called long_
 * make the messages and their codewords. */
#ifndef APP_VIEWS_PAIR_H
#define APP_VIEWS_PAIR_H

#include "app/views/current_code.h"

typedef struct {
    const fcidc_alphabet *alphabet;
    long_word words[2];
    row_state rows[2];
    bool encoded;    /* false for bare messages, while either row is empty */
    bool has_values; /* the words begin with messages, or are the code's own */
    bool same_value;
    fcidc_label values[2];
    unsigned needed;
    bool by_matrix;       /* `needed` is an entry of a matrix */
    bool is_long;         /* there is then one alignment, no LCS table and no view of lines */
    uint64_t index;       /* of the alignment wanted, modulo their count */
    aligned_pair aligned; /* zeros, until pair_align */
} pair_view;

/* Gives the words and their values, without aligning them. There is nothing to free. */
fcidc_status pair_describe(const app *self, pair_view *pair, fcidc_error *error);
/* The same at a long k, for message A and its neighbour at any place. */
void pair_describe_neighbour(const app *self, size_t place, pair_view *pair);

/* Fills `aligned`, which the caller frees with aligned_pair_free. */
fcidc_status pair_align(pair_view *pair, fcidc_error *error);
/* Gives only the alignment's numbers, and leaves nothing to free. */
fcidc_status pair_measure(pair_view *pair, fcidc_alignment *alignment, fcidc_error *error);

/* The error for what only short words have. */
fcidc_status pair_require_short(const pair_view *pair, const char *what, fcidc_error *error);
/* That for the LCS table, which also needs insertions and deletions. */
fcidc_status pair_require_table(const pair_view *pair, fcidc_error *error);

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

/* Reads two typed short words in the alphabet that they are in, which for empty ones is the
 * state's. */
fcidc_status pair_parse(const app_state *state, const char *a, const char *b, pair_view *pair,
                        fcidc_error *error);

enum { LONG_PAGE = 50 }; /* the symbols that a cursor passes at a page key */

/* Whether that place in the sample holds a message that the user typed. */
bool long_is_typed(const app_state *state, pair_side side, size_t place);

/* Message A follows from the seed and its place, and a longer k adds to its end. One that was typed
 * is cut or continued likewise. */
long_word long_message(const app_state *state);

/* The value of a word's message. False without a code, or if the message has another length. */
bool long_value(const app *self, const long_word *word, int64_t *value);

/* The place of message A in the table of the code, which must be there. */
size_t long_table_entry(const app *self);
/* The row that Build keeps in view: the one moved to, or else that of message A. */
size_t long_table_cursor(const app *self);

/* The codeword of message A, at any k. False if it has none. */
bool long_sent(const app *self, long_word *sent);
/* What arrives of it. */
const long_word *long_received(const app_state *state, const long_word *sent);

#endif
