/* The commands, by the file that holds them, and what those files share. */
#ifndef APP_COMMANDS_COMMANDS_H
#define APP_COMMANDS_COMMANDS_H

#include "app/input/controls.h"
#include "app/jobs/scheduler.h"

#include <fcidc/loss.h>

/* Those of no one pane. */
extern const command_list general_commands, file_commands, lesson_step_commands;

/* Each pane has a file that defines NAME_controls. */
#define CONTROLS_NAME(id, name, title) name##_controls,
extern const pane_controls EACH_PANE(CONTROLS_NAME) help_controls, lessons_controls,
    recovered_controls, offers_controls, welcome_controls, sheet_controls, long_build_controls,
    long_align_controls, long_channel_controls, simulation_controls, too_long_controls;

/* Gives a pane the focus, even if it is already on the screen, so that a script runs alike at every
 * screen size. */
void reveal(app *self, pane_id pane);
/* The same for Align, in its view of lines. */
void reveal_lines(app *self);

/* Selects a pair that the loss was counted for, and shows it so. */
void reveal_loss_pair(app *self, const fcidc_loss_pair *pair);

/* Assigns a setting, as one change for undo if it changes the problem. */
fcidc_status apply_setting(app *self, const char *name, const char *value, fcidc_error *error);
fcidc_status apply_number(app *self, const char *name, uint64_t value, fcidc_error *error);

fcidc_status apply_construction(app *self, unsigned construction, fcidc_error *error);

/* Moves a setting `steps` values on, round the end of its list. */
fcidc_status apply_neighbour(app *self, const char *name, int steps, fcidc_error *error);
/* Sets k to the greatest that has a list of all messages. */
fcidc_status apply_longest_listed(app *self, fcidc_error *error);
/* Sets k as a key or a click does: if the construction cannot reach it, one that can is taken in
 * the same change. A script changes k alone. */
fcidc_status apply_length(app *self, const char *k, fcidc_error *error);
/* For words that were typed in an alphabet: changes to it, if it is another, and says so. */
fcidc_status adopt_alphabet(app *self, const fcidc_alphabet *alphabet, fcidc_error *error);

/* Argument `index` as a number, or `fallback` if there is none. */
fcidc_status number_argument(const statement *call, size_t index, const char *name, uint64_t low,
                             uint64_t high, uint64_t fallback, uint64_t *value, fcidc_error *error);

fcidc_status path_argument(const char *name, char path[MAX_PATH], fcidc_error *error);
/* For a file that is read between two keys: a pipe or a device could keep the explorer waiting. */
fcidc_status refuse_special_file(const char *path, fcidc_error *error);

/* True if the user has been asked, and the command `line` will come again with the answer. */
bool asks_to_overwrite(app *self, const char *line, const char *path, output_policy *policy);

#endif
