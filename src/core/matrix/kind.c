/* The names of the kinds of matrix, of what they range over, and of their orders. */
#include "core/base/error.h"

#include <fcidc/matrix.h>

const fcidc_choice *fcidc_matrix_kind_choice(size_t index)
{
    static const fcidc_choice kinds[] = {
        {"distance", "the insertions and deletions that turn one message into the other"},
        {"type1", "the distance redundancies need if nothing is lost across the blocks"},
        {"type2", "the distance between redundancies that is enough whatever is lost"},
        {"encoded", "the distance between the two codewords"},
        {"loss", "the distance lost by matching a message with the other's redundancy"},
        {"slack", "the distance between the two codewords, less the 2t + 2 required"},
    };
    return index < COUNT_OF(kinds) ? &kinds[index] : NULL;
}

const fcidc_choice *fcidc_matrix_over_choice(size_t index)
{
    static const fcidc_choice ranges[] = {
        {"messages", "a row for each message"},
        {"values", "a row for each value; an entry is the worst pair of messages"},
        {"representatives", "a row for one chosen message of each value"},
    };
    return index < COUNT_OF(ranges) ? &ranges[index] : NULL;
}

const fcidc_choice *fcidc_matrix_order_choice(size_t index)
{
    static const fcidc_choice orders[] = {
        {"counting", "messages in counting order"},
        {"value", "messages grouped by their value, in ascending order"},
    };
    return index < COUNT_OF(orders) ? &orders[index] : NULL;
}

bool fcidc_matrix_needs_code(fcidc_matrix_kind kind)
{
    return kind == FCIDC_MATRIX_ENCODED || kind == FCIDC_MATRIX_LOSS || kind == FCIDC_MATRIX_SLACK;
}
