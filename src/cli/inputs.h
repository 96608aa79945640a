/* The function, code and matrix that a command line names. Each loader leaves it in the job. */
#ifndef CLI_INPUTS_H
#define CLI_INPUTS_H

#include "cli/job.h"

fcidc_recipe inputs_recipe(const job *work);

/* Passes a status on, and has the column of a fault in `definition` pointed at. */
fcidc_status inputs_blame(job *work, const char *definition, fcidc_status status);

/* From -f and -k, or from --function-file. */
fcidc_status inputs_function(job *work);

/* A code from a file, and its function if it has one. */
fcidc_status inputs_code_file(job *work, const char *path);

/* From --code, or else built by -c for the function. */
fcidc_status inputs_code(job *work);

/* Fails if an option of the greedy comes with another construction. */
fcidc_status inputs_check_recipe(job *work);

bool inputs_have_requirements(const job *work);

/* The matrix from -M and -d, or from --matrix. */
fcidc_status inputs_requirements(job *work);

/* The literals in --model, which the caller frees. */
fcidc_status inputs_model(job *work, int32_t **literals, size_t *count);

/* Reads the first operand as a message, and lets its length stand for a missing -k. */
fcidc_status inputs_message(job *work, fcidc_word *message);

/* Fails unless the message has k bits. */
fcidc_status inputs_check_message(job *work, fcidc_word message, unsigned k);

#endif
