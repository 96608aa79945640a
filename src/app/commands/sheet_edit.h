/* Changes to the worksheet. Each is one step for undo, and on failure nothing has changed. */
#ifndef APP_COMMANDS_SHEET_EDIT_H
#define APP_COMMANDS_SHEET_EDIT_H

#include "app/commands/commands.h"
#include "app/views/sheet_view.h"

/* Makes the sheet the current code. It starts from the words on the screen if `copy` is set, or if
 * it is empty and a build has begun. */
fcidc_status edit_open(app *self, bool copy, fcidc_error *error);

/* Gives a row a word, and opens the sheet if need be. The first word fixes r. */
fcidc_status edit_assign(app *self, size_t row, fcidc_word word, fcidc_error *error);

/* Gives the empty rows their words in `filled`. */
fcidc_status edit_fill(app *self, const fcidc_sheet *filled, word_author author,
                       fcidc_error *error);

typedef enum { CLEAR_ROW, CLEAR_SUPPLIED, CLEAR_SHEET, CLEAR_KEPT } clear_scope;

/* Empties a row, those that the user did not fill, or all; or drops the words of other problems. */
fcidc_status edit_clear(app *self, clear_scope scope, size_t row, fcidc_error *error);

/* Makes the function a table of the user's, in which the message has this value. */
fcidc_status edit_value(app *self, size_t message, const char *value, fcidc_error *error);

/* Moves the cursor, and selects the row with its first rival from row `from` on. */
void edit_go_to(app *self, size_t row, size_t from);

/* Selects the two words of a conflict. */
void edit_select(app *self, const fcidc_conflict *conflict);

/* The first empty row from this one on, wrapping round; the row itself if all are filled. */
size_t edit_next_empty(const app_state *state, size_t row);

#endif
