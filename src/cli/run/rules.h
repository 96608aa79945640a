/* What the commands say of the invocation's rule. */
#ifndef CLI_RUN_RULES_H
#define CLI_RUN_RULES_H

#include "cli/run/report.h"

/* "runs, t = 1"; in JSON it also adds function, t and r. */
phrase rules_report_setting(invocation *work);

/* Proves it for every k, or reports the witness. Sets the exit status. */
fcidc_status rules_verify(invocation *work);

#endif
