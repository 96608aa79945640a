/* The selected messages and their codewords, when k is too long for a list of all messages. */
#ifndef APP_VIEWS_LONG_PAIR_H
#define APP_VIEWS_LONG_PAIR_H

#include "app/state/app.h"

enum { LONG_PAGE = 50 }; /* the symbols that a cursor passes at a page key */

/* Whether that place in the sample holds a message that the user typed. */
bool long_is_typed(const app_state *state, pair_side side, size_t place);

/* Message A follows from the seed and its place, and a longer k adds to its end. One that was typed
 * is cut or continued likewise. */
long_word long_message(const app_state *state);
/* Message B at a place: A after up to t deletions, each with an insertion. */
long_word long_neighbour(const app_state *state, size_t place);

/* The value of a word's message. False without a code, or if the message has another length. */
bool long_value(const app *self, const long_word *word, int64_t *value);
/* Makes a message its codeword. False without a code. */
bool long_encode(const app *self, long_word *word);

/* The place of message A in the table of the code, which must be there. */
size_t long_table_entry(const app *self);
/* The row that Build keeps in view: the one moved to, or else that of message A. */
size_t long_table_cursor(const app *self);

/* The codeword of message A, at any k. False if it has none. */
bool long_sent(const app *self, long_word *sent);
/* What arrives of it. */
const long_word *long_received(const app_state *state, const long_word *sent);

#endif
