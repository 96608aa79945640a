/* The whole state, written as the script that restores it. */
#ifndef APP_SCRIPT_SAVE_H
#define APP_SCRIPT_SAVE_H

#include "app/state/app.h"

/* `lesson` may be NULL. The caller frees the text. */
fcidc_status save_to_text(const app_state *state, const lesson_state *lesson, char **text,
                          fcidc_error *error);
fcidc_status save_to_file(const app_state *state, const lesson_state *lesson, const char *path,
                          output_policy policy, fcidc_error *error);

/* Whether a script was written by these, and not by hand. */
bool save_is_listing(const char *text);

/* The command that puts two words in Align. */
void save_words(FILE *stream, fcidc_blocks a, fcidc_blocks b, unsigned needed);

#endif
