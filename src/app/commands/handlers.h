/* The functions behind the rows of the command table, by file. */
#ifndef APP_COMMANDS_HANDLERS_H
#define APP_COMMANDS_HANDLERS_H

#include "app/script/command.h"

/* general.c */
command_handler do_set, do_undo, do_redo, do_reset, do_cancel, do_retry, do_time_limit, do_prompt,
    do_help, do_quit;

/* Assigns a setting, as one change for undo if it changes the problem. */
fcidc_status apply_setting(app *self, const char *name, const char *value, fcidc_error *error);

/* Argument `index` as a number, or `fallback` if there is none. */
fcidc_status number_argument(const statement *call, size_t index, const char *name, uint64_t low,
                             uint64_t high, uint64_t fallback, uint64_t *value, fcidc_error *error);

/* navigate.c */
command_handler do_pane, do_move, do_choose, do_step, do_back, do_end, do_next, do_previous;
const fcidc_choice *direction_choice(size_t index);
const fcidc_choice *stride_choice(size_t index);

/* Gives a pane the focus, even if it is in sight, so that a script runs alike at every size. */
void reveal(app *self, pane_id pane);

/* matrix.c */
command_handler do_zoom, do_find, do_goto, do_cell;
const fcidc_choice *zoom_choice(size_t index);
const fcidc_choice *target_choice(size_t index);

/* build.c */
command_handler do_jump, do_position, do_pick, do_point, do_play, do_uniform;

/* align.c */
command_handler do_pair, do_words, do_select, do_swap;

/* channel.c */
command_handler do_delete, do_insert, do_corrupt, do_receive, do_try, do_example, do_ball;

/* bounds.c and claims.c */
command_handler do_bound, do_claim;

/* files.c */
command_handler do_save, do_open, do_resume, do_load, do_data, do_export;
const fcidc_choice *export_choice(size_t index);

/* lessons.c */
command_handler do_lessons, do_lesson, do_lesson_text, do_lesson_step, do_leave, do_title, do_say,
    do_ask, do_answer;

#endif
