/* The function, code and matrix that a command line names. Each loader leaves it in the invocation.
 */
#ifndef CLI_RUN_INPUTS_H
#define CLI_RUN_INPUTS_H

#include "cli/run/invocation.h"

fcidc_recipe inputs_recipe(const invocation *work);

/* Passes a status on, and has the column of a fault in `definition` pointed at. */
fcidc_status inputs_blame(invocation *work, const char *definition, fcidc_status status);

/* From -f and -k, or from --function-file. */
fcidc_status inputs_function(invocation *work);

/* A code from a file, and its function if it has one. Or else a rule, which is not proved here, and
 * whose t stands for a missing -t. */
fcidc_status inputs_code_or_rule(invocation *work, const char *path);

/* That rule's code and function at -k. */
fcidc_status inputs_code_of_rule(invocation *work);

/* From --code, or else built by -c for the function. */
fcidc_status inputs_code(invocation *work);

/* Fails if an option of the greedy comes with another construction. */
fcidc_status inputs_check_recipe(invocation *work);

bool inputs_have_requirements(const invocation *work);

/* The matrix from -M and -d, or from --matrix. */
fcidc_status inputs_requirements(invocation *work);

/* The literals in --model, which the caller frees. */
fcidc_status inputs_model(invocation *work, int32_t **literals, size_t *count);

/* Reads the first operand as a message, and lets its length stand for a missing -k. */
fcidc_status inputs_message(invocation *work, fcidc_word *message);

/* Fails unless the message has k symbols. */
fcidc_status inputs_check_message(invocation *work, fcidc_word message, unsigned k);

#endif
