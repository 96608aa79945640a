/* Intervals for N⁽¹⁾ and N⁽²⁾: from formulas, and from a search in a thorough evaluation. */
#ifndef CORE_BOUNDS_LENGTH_H
#define CORE_BOUNDS_LENGTH_H

#include "core/bounds/context.h"

typedef struct {
    char name[96]; /* such as "N⁽¹⁾(3, 4)" */
    fcidc_interval interval;
} known_length;

/* `at_least` is K for N⁽²⁾, and 0 for N⁽¹⁾. */
fcidc_status length_of_uniform(const bound_context *context, uint32_t size, unsigned distance,
                               unsigned at_least, known_length *length);
/* `what` names the matrix. */
fcidc_status length_of_matrix(const bound_context *context, const fcidc_matrix *matrix,
                              const char *what, unsigned at_least, known_length *length);

/* N⁽¹⁾ of the type 1 matrix of all messages, or N⁽²⁾ of the type 2 one with K = k. */
fcidc_status length_of_messages(const bound_context *context, fcidc_matrix_kind kind,
                                known_length *length);

/* Answers with the length less `less`, taking the end of the interval that suits the bound's side.
 * `premise` is put before the working and may be empty. */
fcidc_status length_give(const bound_context *context, const known_length *length, unsigned less,
                         const char *premise);

/* Both steps at once. The second takes over the caller's reference to the matrix. */
fcidc_status length_give_uniform(const bound_context *context, uint32_t size, unsigned distance,
                                 unsigned at_least, const char *premise);
fcidc_status length_give_matrix(const bound_context *context, fcidc_matrix *matrix,
                                const char *what, unsigned at_least, const char *premise);

#endif
