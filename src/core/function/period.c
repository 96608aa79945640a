/* Proves that an expression of one count, such as 'runs % 3', is periodic or constant from some
 * count on, by interval arithmetic on its tree. Bounds saturate, since an evaluation that overflows
 * gives no value. */
#include "core/base/bit_ops.h"
#include "core/base/number.h"
#include "core/function/expression.h"

typedef struct {
    int64_t low, high;
} range;

static const range anything = {INT64_MIN, INT64_MAX};

static bool is_point(range a)
{
    return a.low == a.high;
}

static range truth(bool never, bool always)
{
    return (range){always, !never};
}

static range truth_of(range a)
{
    return truth(a.low == 0 && a.high == 0, a.low > 0 || a.high < 0);
}

static range negation(range a)
{
    return (range){!a.high, !a.low};
}

static range less(range a, range b)
{
    return truth(a.low >= b.high, a.high < b.low);
}

static range equal(range a, range b)
{
    return truth(a.high < b.low || b.high < a.low, a.low == b.high && a.high == b.low);
}

static int64_t saturated(expression_node_kind kind, int64_t a, int64_t b)
{
    int64_t result = 0;
    if (expression_combine(kind, a, b, &result)) {
        return result;
    }
    const bool by_signs = kind == NODE_MULTIPLY || kind == NODE_DIVIDE;
    return (by_signs ? (a < 0) != (b < 0) : a < 0) ? INT64_MIN : INT64_MAX;
}

/* For an operator that is monotone in each operand while the other is fixed. */
static range by_corners(expression_node_kind kind, range a, range b)
{
    range result = {INT64_MAX, INT64_MIN};
    for (unsigned corner = 0; corner < 4; corner++) {
        const int64_t value =
            saturated(kind, corner & 1 ? a.high : a.low, corner & 2 ? b.high : b.low);
        result = (range){MIN_OF(result.low, value), MAX_OF(result.high, value)};
    }
    return result;
}

static range combined(expression_node_kind kind, range a, range b)
{
    switch (kind) {
    case NODE_ADD:
    case NODE_SUBTRACT:
    case NODE_MULTIPLY:
        return by_corners(kind, a, b);
    case NODE_DIVIDE:
        return truth_of(b).low ? by_corners(kind, a, b) : anything;
    case NODE_SHIFT_LEFT:
    case NODE_SHIFT_RIGHT:
        return b.low >= 0 && b.high < 64 ? by_corners(kind, a, b) : anything;
    case NODE_LESS:
        return less(a, b);
    case NODE_GREATER:
        return less(b, a);
    case NODE_AT_LEAST:
        return negation(less(a, b));
    case NODE_AT_MOST:
        return negation(less(b, a));
    case NODE_EQUAL:
        return equal(a, b);
    case NODE_UNEQUAL:
        return negation(equal(a, b));
    case NODE_AND:
        return by_corners(NODE_BIT_AND, truth_of(a), truth_of(b));
    case NODE_OR:
        return by_corners(NODE_BIT_OR, truth_of(a), truth_of(b));
    default:
        if (is_point(a) && is_point(b)) {
            return by_corners(kind, a, b);
        }
        return kind == NODE_REMAINDER && a.low >= 0 && a.high < b.low ? a : anything;
    }
}

static bool is_count(const expression_node *node)
{
    return node->kind == NODE_BUILTIN && node->number != FCIDC_FUNCTION_PARITY &&
           node->number != FCIDC_FUNCTION_MAJORITY;
}

static range range_of(const expression *parsed, uint16_t index, int64_t least)
{
    const expression_node *node = &parsed->nodes[index];
    if (node->kind == NODE_NUMBER) {
        return (range){node->number, node->number};
    }
    if (node->kind == NODE_BUILTIN || node->kind == NODE_LENGTH) {
        return (range){is_count(node) ? least : 0, INT64_MAX};
    }
    const range first = range_of(parsed, node->operands[0], least);
    switch (node->kind) {
    case NODE_NEGATE:
        return by_corners(NODE_SUBTRACT, (range){0, 0}, first);
    case NODE_NOT:
        return negation(truth_of(first));
    case NODE_COMPLEMENT:
        return (range){~first.high, ~first.low};
    case NODE_CONDITIONAL:
        return is_point(truth_of(first))
                   ? range_of(parsed, node->operands[truth_of(first).low ? 1 : 2], least)
                   : anything;
    default:
        return combined(node->kind, first, range_of(parsed, node->operands[1], least));
    }
}

bool expression_reads_length(const expression *parsed)
{
    for (unsigned i = 0; i < parsed->count; i++) {
        const expression_node *node = &parsed->nodes[i];
        if (node->kind == NODE_LENGTH ||
            (node->kind == NODE_BUILTIN && node->number == FCIDC_FUNCTION_MAJORITY)) {
            return true;
        }
    }
    return false;
}

/* Whether only +, − and * lie between the node and the count, so that it respects residues. */
static bool is_polynomial(const expression *parsed, uint16_t index)
{
    const expression_node *node = &parsed->nodes[index];
    if (node->kind == NODE_ADD || node->kind == NODE_SUBTRACT || node->kind == NODE_MULTIPLY) {
        return is_polynomial(parsed, node->operands[0]) && is_polynomial(parsed, node->operands[1]);
    }
    return node->kind == NODE_NUMBER || is_count(node);
}

static unsigned period_of(const expression *parsed, uint16_t index, int64_t least)
{
    const expression_node *node = &parsed->nodes[index];
    if (is_point(range_of(parsed, index, least))) {
        return 1;
    }
    if (node->kind == NODE_BUILTIN || node->kind == NODE_LENGTH) {
        return node->kind == NODE_BUILTIN && node->number == FCIDC_FUNCTION_PARITY ? 2 : 0;
    }
    if ((node->kind == NODE_REMAINDER || node->kind == NODE_BIT_AND) &&
        is_polynomial(parsed, node->operands[0]) &&
        range_of(parsed, node->operands[0], least).low >= 0) {
        const range by = range_of(parsed, node->operands[1], least);
        if (is_point(by) && by.low > 0 && by.low <= EXPRESSION_MAX_PERIOD) {
            return node->kind == NODE_REMAINDER ? (unsigned)by.low
                                                : 1U << bits_width((uint64_t)by.low);
        }
    }
    const unsigned operands = node->kind == NODE_CONDITIONAL  ? 3
                              : node->kind <= NODE_COMPLEMENT ? 1
                                                              : 2;
    unsigned period = 1;
    for (unsigned i = 0; i < operands && period > 0 && period <= EXPRESSION_MAX_PERIOD; i++) {
        period = number_lcm(period, period_of(parsed, node->operands[i], least));
    }
    return period <= EXPRESSION_MAX_PERIOD ? period : 0;
}

unsigned expression_period_from(const expression *parsed, int64_t least)
{
    return period_of(parsed, parsed->root, least);
}
