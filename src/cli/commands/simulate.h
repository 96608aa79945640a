/* decode with --simulate. */
#ifndef CLI_COMMANDS_SIMULATE_H
#define CLI_COMMANDS_SIMULATE_H

#include "cli/run/invocation.h"

fcidc_status simulate_channel(invocation *work);

#endif
