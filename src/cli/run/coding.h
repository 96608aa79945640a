/* What encode and decode share: loading their code as a codec, which works at any k without a
 * list of all codewords, and making sure that sender and receiver hold the same code. */
#ifndef CLI_RUN_CODING_H
#define CLI_RUN_CODING_H

#include "cli/run/invocation.h"

/* Sets the invocation's `codec` from --code or -c, and fails if --fingerprint does not match it.
 * If the codec was made from a list of codewords, `code` is set too. */
fcidc_status coding_load(invocation *work);

/* Sets `code` to the list of all codewords, if the code is small enough to have one. */
fcidc_status coding_list_codewords(invocation *work);

/* Reads the first operand into the invocation's sequence. */
fcidc_status coding_read_operand(invocation *work);

/* Whether the values are written as numbers. */
bool coding_is_numeric(const invocation *work);

/* Warns if another machine may build another code from the same options, and says what to do. */
void coding_warn_of_solver(invocation *work);

#endif
