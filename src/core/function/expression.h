/* Integer expressions with C's operators, over the built-in functions, k and x1 … xk. */
#ifndef CORE_FUNCTION_EXPRESSION_H
#define CORE_FUNCTION_EXPRESSION_H

#include <fcidc/function.h>

/* The built-in functions, each read off a few counts that grow with the message. */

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

/* The paper's binary message for a value, given by its place; `otherwise` if it names none. */
uint64_t builtin_representative(fcidc_function_kind kind, unsigned k, uint32_t value,
                                uint64_t otherwise);

/* Expressions. */

enum {
    EXPRESSION_MAX_LENGTH = 1024, /* characters */
    EXPRESSION_MAX_DEPTH = 64     /* brackets, signs and conditionals inside one another */
};

typedef enum {
    NODE_NUMBER,
    NODE_LENGTH,
    NODE_BUILTIN,
    NODE_SYMBOL,
    NODE_NEGATE,
    NODE_NOT,
    NODE_COMPLEMENT,
    NODE_MULTIPLY,
    NODE_DIVIDE,
    NODE_REMAINDER,
    NODE_ADD,
    NODE_SUBTRACT,
    NODE_SHIFT_LEFT,
    NODE_SHIFT_RIGHT,
    NODE_LESS,
    NODE_AT_MOST,
    NODE_GREATER,
    NODE_AT_LEAST,
    NODE_EQUAL,
    NODE_UNEQUAL,
    NODE_BIT_AND,
    NODE_BIT_XOR,
    NODE_BIT_OR,
    NODE_AND,
    NODE_OR,
    NODE_CONDITIONAL
} expression_node_kind;

typedef struct {
    expression_node_kind kind;
    uint16_t column;      /* of the operator, from 1 */
    uint16_t operands[3]; /* indices of earlier nodes */
    int64_t number;       /* the number, the fcidc_function_kind, or a symbol's position from 1 */
} expression_node;

typedef struct {
    const char *text;
    uint16_t root;
    uint16_t count;
    expression_node nodes[EXPRESSION_MAX_LENGTH]; /* each takes at least a character */
} expression;

/* The result points at `text`. */
fcidc_status expression_parse(const fcidc_alphabet *alphabet, const char *text, unsigned k,
                              expression *parsed, fcidc_error *error);

/* The built-in function that the whole expression is, or else FCIDC_FUNCTION_CUSTOM. */
static inline fcidc_function_kind expression_builtin(const expression *parsed)
{
    const expression_node *root = &parsed->nodes[parsed->root];
    return root->kind == NODE_BUILTIN ? (fcidc_function_kind)root->number : FCIDC_FUNCTION_CUSTOM;
}

/* Prints it anew from its parse: numbers in decimal, and only the brackets that it needs. */
fcidc_status expression_reprint(const fcidc_alphabet *alphabet, const char *text, unsigned k,
                                char printed[EXPRESSION_MAX_LENGTH + 1], fcidc_error *error);

/* The value at the message where `iterator` stands. */
fcidc_status expression_evaluate(const expression *parsed, const message_iterator *iterator,
                                 int64_t *value, fcidc_error *error);

/* One arithmetic, comparing or bitwise operator. False where it has no value. */
bool expression_combine(expression_node_kind kind, int64_t a, int64_t b, int64_t *result);

/* For an expression that reads no symbol and one count, of which parity and majority are functions:
 * its value at any k. */
fcidc_status expression_evaluate_count(const expression *parsed, int64_t count, int64_t k,
                                       int64_t *value, fcidc_error *error);

/* Whether it reads k, as majority does. */
bool expression_reads_length(const expression *parsed);

enum { EXPRESSION_MAX_PERIOD = 256 };

/* For an expression of one count: a period of its values from a count of `least` on, whatever k is.
 * It is 1 for a constant, and 0 if none is seen. */
unsigned expression_period_from(const expression *parsed, int64_t least);

#endif
