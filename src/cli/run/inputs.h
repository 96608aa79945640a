/* The function, code and matrix that a command line names. Each loader leaves it in the invocation.
 */
#ifndef CLI_RUN_INPUTS_H
#define CLI_RUN_INPUTS_H

#include "cli/run/invocation.h"

fcidc_recipe inputs_recipe(const invocation *work);

/* Passes a status on, and has the column of a fault in `definition` pointed at. */
fcidc_status inputs_note_expression(invocation *work, const char *definition, fcidc_status status);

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

/* Without -k, takes a message's length, from 1 to `most`, as k. */
fcidc_status inputs_default_k(invocation *work, size_t length, size_t most);

/* Reads the first operand as a message, and lets its length stand for a missing -k. */
fcidc_status inputs_message(invocation *work, fcidc_word *message);

/* Fails unless the message has k symbols. */
fcidc_status inputs_check_message(invocation *work, fcidc_word message, unsigned k);

/* Settles it from --alphabet and -f, if they tell. */
fcidc_status alphabet_from_options(invocation *work);

/* Settles it, or fails if it is settled otherwise. `source` is named in errors. */
fcidc_status alphabet_settle(invocation *work, const fcidc_alphabet *alphabet, const char *source);

/* The same from a word as it was typed. Parse that in `spelling`, which on request takes digits. */
fcidc_status alphabet_from_word(invocation *work, const char *text,
                                const fcidc_alphabet **spelling);

/* That of --alphabet, or NULL. */
const fcidc_alphabet *alphabet_asked(const invocation *work);

/* Says, once in a run, that the U of a word will come back as T. */
void alphabet_note_uracil(invocation *work, const char *word);

#endif
