/* The built-in functions, each read off a few counts that grow with the message bit by bit. */
#ifndef CORE_FUNCTION_BUILTIN_H
#define CORE_FUNCTION_BUILTIN_H

#include <fcidc/function.h>

typedef struct {
    uint32_t number; /* the place in counting order */
    uint8_t length;
    uint8_t last_bit;
    uint8_t weight;
    uint8_t moment; /* the sum of the positions of the ones, counted from 1 */
    uint8_t runs, last_run, longest_run;
} word_counts;

/* The messages in counting order. Neighbours share a prefix, so a step costs two bits on average.
 */
typedef struct {
    unsigned k;
    word_counts prefix[FCIDC_MAX_K + 1]; /* by length; prefix[k] is the message */
} message_iterator;

void message_iterator_start(message_iterator *iterator, unsigned k);
/* After the last message comes the first again. */
void message_iterator_next(message_iterator *iterator);

int64_t builtin_value(fcidc_function_kind kind, const word_counts *message);

/* The paper's message for a value, given by its place; false if the paper names none. */
bool builtin_representative(fcidc_function_kind kind, unsigned k, uint32_t value,
                            fcidc_word *message);

#endif
