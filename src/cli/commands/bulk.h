/* encode and decode with --input: a file of many words, handled one record at a time, so that it
 * may be of any size. */
#ifndef CLI_COMMANDS_BULK_H
#define CLI_COMMANDS_BULK_H

#include "cli/run/invocation.h"

/* Encodes, or else decodes, each record. A bad record is reported and skipped, and makes the exit
 * status 2. */
fcidc_status bulk_run(invocation *work, bool encodes);

#endif
