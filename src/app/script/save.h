/* The whole state, written as the script that restores it. */
#ifndef APP_SCRIPT_SAVE_H
#define APP_SCRIPT_SAVE_H

#include "app/script/script.h"
#include "app/state/app_data.h"

#define SAVE_HEADING "# A saved state."

/* With a `visit`, its lesson and tallies are saved too. The caller frees the text. */
fcidc_status save_to_text(const app_state *state, const app *visit, char **text,
                          fcidc_error *error);
fcidc_status save_to_file(const app_state *state, const app *visit, const char *path,
                          output_policy policy, fcidc_error *error);

/* Whether a script was written by these, and not by hand. */
bool save_is_listing(const char *text);

/* Such a script up to its `reset`. */
void save_opening(const app *visit, FILE *stream);

/* The two parts of such a script that follow its `reset`. The first depends only on the user's data
 * and the uniform distance. */
fcidc_status save_user_data(const app_state *state, FILE *stream, fcidc_error *error);
void save_choices(const app_state *state, FILE *stream);

/* The user's function, code or matrix as the CSV that a saved state holds. Free its text. */
fcidc_status save_as_csv(user_data_kind kind, const references *data, memory_text *csv,
                         fcidc_error *error);

/* The command that puts two words in Align. */
void save_words(FILE *stream, const long_word words[2], unsigned needed, bool are_long);

#endif
