/* The functions behind the rows of the command table, by file. */
#ifndef APP_COMMANDS_HANDLERS_H
#define APP_COMMANDS_HANDLERS_H

#include "app/commands/table.h"

/* general.c */
command_handler run_set, run_undo, run_redo, run_reset, run_cancel, run_retry, run_time_limit,
    run_prompt, run_help, run_quit;

/* Assigns a setting, as one change for undo if it changes the problem. */
fcidc_status apply_setting(app *self, const char *name, const char *value, fcidc_error *error);

/* Argument `index` as a number, or `fallback` if there is none. */
fcidc_status number_argument(const statement *call, size_t index, const char *name, uint64_t low,
                             uint64_t high, uint64_t fallback, uint64_t *value, fcidc_error *error);

/* navigate.c */
command_handler run_pane, run_move, run_choose, run_step, run_back, run_end, run_next, run_previous;
const fcidc_choice *direction_choice(size_t index);
const fcidc_choice *stride_choice(size_t index);

/* Brings a pane onto the screen, and leaves the focus alone if it is there already. */
void reveal(app *self, pane_id pane);

/* matrix.c */
command_handler run_zoom, run_find, run_goto, run_cell;
const fcidc_choice *zoom_choice(size_t index);
const fcidc_choice *target_choice(size_t index);

/* build.c */
command_handler run_jump, run_position, run_pick, run_point, run_play, run_uniform;

/* align.c */
command_handler run_pair, run_words, run_select, run_swap;

/* channel.c */
command_handler run_delete, run_insert, run_corrupt, run_receive, run_try, run_example, run_ball;

/* bounds.c and claims.c */
command_handler run_bound, run_claim;

/* files.c */
command_handler run_save, run_open, run_resume, run_load, run_data, run_export;
const fcidc_choice *export_choice(size_t index);

/* lessons.c */
command_handler run_lessons, run_lesson, run_lesson_text, run_lesson_step, run_leave, run_title,
    run_say, run_ask, run_answer;

#endif
