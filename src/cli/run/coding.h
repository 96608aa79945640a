/* The code that encode and decode work with, at any k. */
#ifndef CLI_RUN_CODING_H
#define CLI_RUN_CODING_H

#include "cli/run/invocation.h"

/* Leaves it in the invocation, from --code or from -c, and checks --fingerprint. A list of
 * codewords is left there as the code too. */
fcidc_status coding_load(invocation *work);

/* Makes that list for any code that is small enough to have one. */
fcidc_status coding_list_codewords(invocation *work);

/* Reads the first operand into the invocation's sequence. */
fcidc_status coding_read_operand(invocation *work);

/* Whether the values are written as numbers. */
bool coding_is_numeric(const invocation *work);

/* Warns if another machine may build another code from the same options, and says what to do. */
void coding_warn_of_solver(invocation *work);

#endif
