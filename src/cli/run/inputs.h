/* Loading what a command line names: the function, code, rule or matrix. Each loader leaves its
 * result in the invocation, which frees it.
 *
 * The alphabet is decided here too. --alphabet, the function gc, a typed word and a file may
 * each settle it, and they must agree. Until one does, it is binary. It carries the metric,
 * which is that of --metric, or else of the code, matrix or state that is read, or else insdel. */
#ifndef CLI_RUN_INPUTS_H
#define CLI_RUN_INPUTS_H

#include "cli/run/invocation.h"

/* How to build the code, from -c, -t, -r, --rows, --candidates and --seed. */
fcidc_recipe inputs_recipe(const invocation *work);

/* Returns `status`. If that is bad input, it keeps the expression `definition`, so that the
 * error can be shown with a caret under the column at fault. */
fcidc_status inputs_note_expression(invocation *work, const char *definition, fcidc_status status);

/* From -f and -k, or from --function-file. */
fcidc_status inputs_function(invocation *work);

/* Reads a file that holds a code (and so perhaps a function), a rule or a saved state. A rule
 * is not proved here. The t of a rule or a state is used if -t is not given. */
fcidc_status inputs_code_or_rule(invocation *work, const char *path);

/* Makes the loaded rule's code and function at -k. */
fcidc_status inputs_code_of_rule(invocation *work);

/* From --code, or else built by -c for the function. */
fcidc_status inputs_code(invocation *work);

/* A bad call if -c is not for the metric. */
fcidc_status inputs_check_construction(invocation *work);
/* The same, and also if an option of the greedy comes with another construction. */
fcidc_status inputs_check_recipe(invocation *work);

/* Whether a matrix of required distances is given, by -M or --matrix. */
bool inputs_have_requirements(const invocation *work);

/* The matrix from -M and -d, or from --matrix. */
fcidc_status inputs_requirements(invocation *work);

/* The literals in --model, which the caller frees. */
fcidc_status inputs_model(invocation *work, int32_t **literals, size_t *count);

/* Fails unless the metric has codes and bounds for a k too long to list all messages. */
fcidc_status inputs_allow_long(invocation *work);

/* Without -k, takes a message's length, from 1 to `most`, as k. */
fcidc_status inputs_default_k(invocation *work, size_t length, size_t most);

/* Reads the first operand as a message. Without -k or a file to give k, its length is k. */
fcidc_status inputs_message(invocation *work, fcidc_word *message);

/* Fails unless the message has k symbols. */
fcidc_status inputs_check_message(invocation *work, fcidc_word message, unsigned k);

/* Takes the metric of --metric. Settles the alphabet from --alphabet, or from a function that uses
 * gc, if there is either. */
fcidc_status alphabet_from_options(invocation *work);

/* Settles the alphabet, or fails if it is already another. `source` says in that error where
 * this one came from. */
fcidc_status alphabet_settle(invocation *work, const fcidc_alphabet *alphabet, const char *source);

/* The same from a typed word. `spelling` is the alphabet to parse it with: under --alphabet dna,
 * one that also reads the digits 0 to 3 as bases. */
fcidc_status alphabet_from_word(invocation *work, const char *text,
                                const fcidc_alphabet **spelling);

/* The alphabet that --alphabet names, or NULL if it is not given. */
const fcidc_alphabet *alphabet_asked(const invocation *work);

/* Takes the metric that a file tells, unless --metric is given. */
void metric_from_file(invocation *work, const fcidc_metric *metric);

/* A bad call under any other metric, with a message that `what` is for this one only. */
fcidc_status metric_require_insdel(invocation *work, const char *what);

/* Says, once in a run, that the U of a word will come back as T. */
void alphabet_note_uracil(invocation *work, const char *word);

#endif
