/* encode and decode with --input. */
#ifndef CLI_COMMANDS_BULK_H
#define CLI_COMMANDS_BULK_H

#include "cli/run/invocation.h"

fcidc_status bulk_encode(invocation *work);
fcidc_status bulk_decode(invocation *work);

#endif
