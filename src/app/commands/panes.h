/* What the keys that all panes share do in each of them. */
#ifndef APP_COMMANDS_PANES_H
#define APP_COMMANDS_PANES_H

#include "app/app.h"
#include "app/views/paging.h"

typedef fcidc_status pane_mover(app *self, direction way, fcidc_error *error);
typedef fcidc_status pane_action(app *self, fcidc_error *error);
typedef fcidc_status pane_stepper(app *self, fcidc_stride stride, int64_t count,
                                  fcidc_error *error);
typedef fcidc_status pane_cycler(app *self, int steps, fcidc_error *error);

pane_mover setup_move, matrix_move, build_move, align_move, channel_move, bounds_move, claims_move,
    lessons_move;
pane_action setup_choose, matrix_choose, build_choose, align_choose, channel_choose, bounds_choose,
    claims_choose, lessons_choose;
pane_stepper build_step, align_step, channel_step;
pane_action build_end, align_end, channel_end;
pane_cycler setup_next_message, build_next_free, align_next_alignment, claims_next_failure;

#endif
