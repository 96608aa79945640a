/* Build's commands that try a candidate, and give a row its word by hand. */
#ifndef APP_COMMANDS_PICKS_H
#define APP_COMMANDS_PICKS_H

#include "app/commands/commands.h"

/* The run, if it stands at a row that still needs a word. */
const run_result *picks_await_row(app *self, fcidc_error *error);

/* Picks the candidate under the cursor if it is free, and else selects it with its blocker. */
fcidc_status picks_choose(app *self, fcidc_error *error);

/* The commands `pick`, `point`, `unpick` and `picked`. */
fcidc_status picks_pick(app *self, const statement *call, fcidc_error *error);
fcidc_status picks_point(app *self, const statement *call, fcidc_error *error);
fcidc_status picks_unpick(app *self, const statement *call, fcidc_error *error);
fcidc_status picks_hold(app *self, const statement *call, fcidc_error *error);

#endif
