/* The greedy runs of the build command. */
#ifndef CLI_COMMANDS_BUILD_GREEDY_H
#define CLI_COMMANDS_BUILD_GREEDY_H

#include "cli/run/invocation.h"

/* Takes the invocation's run to its end, writing the trace if one is asked for. If it is stopped,
 * says how far it came. */
fcidc_status build_run_greedy(invocation *work, const trace_subject *subject, fcidc_frame **end);

/* The whole command, for -M and -d or --matrix. */
fcidc_status build_for_requirements(invocation *work);

#endif
