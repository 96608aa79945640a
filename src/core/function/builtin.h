/* The built-in functions, each read off a few counts that grow with the message. */
#ifndef CORE_FUNCTION_BUILTIN_H
#define CORE_FUNCTION_BUILTIN_H

#include <fcidc/function.h>

typedef struct {
    uint32_t number; /* the place in counting order */
    uint8_t length;
    uint8_t last;
    uint8_t weight; /* the symbols other than 0 */
    uint8_t gc;     /* the symbols 1 and 2 */
    uint8_t moment; /* the sum of the positions of the ones, counted from 1 */
    uint8_t runs, last_run, longest_run;
} word_counts;

/* The messages in counting order. Neighbours share a prefix, so a step is short on average. */
typedef struct {
    const fcidc_alphabet *alphabet;
    unsigned k;
    word_counts prefix[FCIDC_MAX_K + 1]; /* by length; prefix[k] is the message */
} message_iterator;

void message_iterator_start(message_iterator *iterator, const fcidc_alphabet *alphabet, unsigned k);
/* After the last message comes the first again. */
void message_iterator_next(message_iterator *iterator);

/* As fcidc_choose, but FCIDC_NOT_APPLICABLE for a function of the other alphabet. */
fcidc_status builtin_find(const fcidc_alphabet *alphabet, const char *what, const char *name,
                          fcidc_function_kind *kind, fcidc_error *error);

int64_t builtin_value(fcidc_function_kind kind, const word_counts *message);

/* The paper's binary message for a value, given by its place; false if the paper names none. */
bool builtin_representative(fcidc_function_kind kind, unsigned k, uint32_t value,
                            fcidc_word *message);

#endif
