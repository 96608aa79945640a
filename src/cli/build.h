/* The greedy runs of the build command. */
#ifndef CLI_BUILD_H
#define CLI_BUILD_H

#include "cli/job.h"

/* Takes the job's run to its end, writing the trace if one is asked for. If it is stopped, says
 * how far it came. */
fcidc_status build_run_greedy(job *work, const trace_subject *subject, fcidc_frame **end);

/* The whole command, for -M and -d or --matrix. */
fcidc_status build_for_requirements(job *work);

#endif
