/* The code that encode and decode work with, at any k. */
#ifndef CLI_RUN_CODEC_H
#define CLI_RUN_CODEC_H

#include "cli/run/invocation.h"

/* Leaves it in the invocation, from --code or from -c, and checks --fingerprint. A list of
 * codewords is left there as the code too. */
fcidc_status codec_load(invocation *work);

/* Makes that list for any code that is small enough to have one. */
fcidc_status codec_tabulate(invocation *work);

/* Lets a message's length stand for -k, unless that or a table gives it. */
fcidc_status codec_take_k(invocation *work, size_t length);

/* Reads the first operand into the invocation's sequence. */
fcidc_status codec_read_operand(invocation *work);

/* Whether the values are written as numbers. */
bool codec_is_numeric(const invocation *work);

#endif
