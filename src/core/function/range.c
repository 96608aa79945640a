/* Interval arithmetic on an expression of one count. Bounds saturate, since an evaluation that
 * overflows gives no value. */
#include "core/function/expression.h"

#include "core/base/number.h"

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

static range range_of(const expression *parsed, uint16_t index, int64_t least)
{
    const expression_node *node = &parsed->nodes[index];
    if (node->kind == NODE_NUMBER) {
        return (range){node->number, node->number};
    }
    if (node->kind == NODE_BUILTIN) {
        return (range){least, INT64_MAX};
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

bool expression_constant_from(const expression *parsed, int64_t least)
{
    return is_point(range_of(parsed, parsed->root, least));
}
