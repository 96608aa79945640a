/* Expressions, evaluated in 64 bits. Whatever C leaves undefined is an error here. */
#include "core/function/expression.h"

#include "core/base/error.h"

#include <inttypes.h>

typedef struct {
    const expression *parsed;
    const message_iterator *iterator; /* NULL if only the count is known */
    int64_t count, k;
    const char *fault; /* the first one met; later values mean nothing */
    unsigned fault_column;
} evaluation;

static int64_t fault(evaluation *e, const expression_node *node, const char *cause)
{
    if (e->fault == NULL) {
        e->fault = cause;
        e->fault_column = node->column;
    }
    return 0;
}

static int64_t overflow(evaluation *e, const expression_node *node)
{
    return fault(e, node, "overflow of 64-bit integers");
}

static int64_t divide(evaluation *e, const expression_node *node, int64_t a, int64_t b)
{
    if (b == 0) {
        return fault(e, node, "division by zero");
    }
    if (a == INT64_MIN && b == -1) {
        return node->kind == NODE_DIVIDE ? overflow(e, node) : 0;
    }
    return node->kind == NODE_DIVIDE ? a / b : a % b;
}

/* Multiplies by 2^b, or divides by it and rounds down, whatever the sign of a. */
static int64_t shift(evaluation *e, const expression_node *node, int64_t a, int64_t b)
{
    if (b < 0 || b > 63) {
        return fault(e, node, b < 0 ? "a negative shift" : "overflow: a shift by more than 63");
    }
    if (node->kind == NODE_SHIFT_RIGHT) {
        return a < 0 ? ~(~a >> b) : a >> b;
    }
    int64_t result = 0;
    return __builtin_mul_overflow(a, UINT64_C(1) << b, &result) ? overflow(e, node) : result;
}

static int64_t combine(evaluation *e, const expression_node *node, int64_t a, int64_t b)
{
    int64_t result = 0;
    switch (node->kind) {
    case NODE_MULTIPLY:
        return __builtin_mul_overflow(a, b, &result) ? overflow(e, node) : result;
    case NODE_ADD:
        return __builtin_add_overflow(a, b, &result) ? overflow(e, node) : result;
    case NODE_SUBTRACT:
        return __builtin_sub_overflow(a, b, &result) ? overflow(e, node) : result;
    case NODE_DIVIDE:
    case NODE_REMAINDER:
        return divide(e, node, a, b);
    case NODE_SHIFT_LEFT:
    case NODE_SHIFT_RIGHT:
        return shift(e, node, a, b);
    case NODE_LESS:
        return a < b;
    case NODE_AT_MOST:
        return a <= b;
    case NODE_GREATER:
        return a > b;
    case NODE_AT_LEAST:
        return a >= b;
    case NODE_EQUAL:
        return a == b;
    case NODE_UNEQUAL:
        return a != b;
    case NODE_BIT_AND:
        return a & b;
    case NODE_BIT_XOR:
        return a ^ b;
    default:
        return a | b;
    }
}

bool expression_combine(expression_node_kind kind, int64_t a, int64_t b, int64_t *result)
{
    evaluation e = {0};
    *result = combine(&e, &(expression_node){.kind = kind}, a, b);
    return e.fault == NULL;
}

static int64_t builtin_of(const evaluation *e, fcidc_function_kind kind)
{
    if (e->iterator != NULL) {
        return builtin_value(kind, &e->iterator->prefix[e->k]);
    }
    if (kind == FCIDC_FUNCTION_MAJORITY) {
        return 2 * e->count > e->k;
    }
    return kind == FCIDC_FUNCTION_PARITY ? e->count % 2 : e->count;
}

static int64_t value_of(evaluation *e, uint16_t index)
{
    const expression_node *node = &e->parsed->nodes[index];
    switch (node->kind) {
    case NODE_NUMBER:
        return node->number;
    case NODE_LENGTH:
        return e->k;
    case NODE_BUILTIN:
        return builtin_of(e, (fcidc_function_kind)node->number);
    case NODE_SYMBOL:
        return e->iterator != NULL ? e->iterator->prefix[node->number].last : 0;
    default:
        break;
    }
    const int64_t first = value_of(e, node->operands[0]);
    switch (node->kind) {
    case NODE_NEGATE:
        return first == INT64_MIN ? overflow(e, node) : -first;
    case NODE_NOT:
        return !first;
    case NODE_COMPLEMENT:
        return ~first;
    case NODE_AND:
        return first && value_of(e, node->operands[1]);
    case NODE_OR:
        return first || value_of(e, node->operands[1]);
    case NODE_CONDITIONAL:
        return value_of(e, node->operands[first ? 1 : 2]);
    default:
        return combine(e, node, first, value_of(e, node->operands[1]));
    }
}

fcidc_status expression_evaluate(const expression *parsed, const message_iterator *iterator,
                                 int64_t *value, fcidc_error *error)
{
    evaluation e = {.parsed = parsed, .iterator = iterator, .k = iterator->k};
    *value = value_of(&e, parsed->root);
    if (e.fault == NULL) {
        return FCIDC_OK;
    }
    char message[FCIDC_MAX_K + 1] = "";
    for (unsigned i = 0; i < iterator->k; i++) {
        message[i] = iterator->alphabet->letters[iterator->prefix[i + 1].last];
    }
    error_set(error, FCIDC_BAD_INPUT, "%s at message %s", e.fault, message);
    expression_locate(parsed->text, e.fault_column, error);
    return FCIDC_BAD_INPUT;
}

fcidc_status expression_evaluate_count(const expression *parsed, int64_t count, int64_t k,
                                       int64_t *value, fcidc_error *error)
{
    evaluation e = {.parsed = parsed, .count = count, .k = k};
    *value = value_of(&e, parsed->root);
    if (e.fault == NULL) {
        return FCIDC_OK;
    }
    error_set(error, FCIDC_BAD_INPUT, "%s at a count of %" PRId64 " and k = %" PRId64, e.fault,
              count, k);
    expression_locate(parsed->text, e.fault_column, error);
    return FCIDC_BAD_INPUT;
}
