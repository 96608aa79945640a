/* The explorer, on a terminal or rendered as text. */
#ifndef TUI_EXPLORER_H
#define TUI_EXPLORER_H

#include "app/launch.h"

/* Runs until the user quits. The caller reports a failure. */
fcidc_status explorer_run(const launch_options *options, fcidc_error *error);

#endif
