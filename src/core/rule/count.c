/* The count of a whole message: most of the time that encoding takes. */
#include "core/rule/counter.h"

#include "core/base/number.h"
#include "core/sequence/lanes.h"

/* Of weight, gc or runs. For runs it counts where the next symbol differs, so it reads one more. */
static inline uint32_t count_places(fcidc_function_kind kind, const uint8_t *symbols, size_t length)
{
    static const lanes place = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    uint32_t count = 0;
    for (size_t at = 0; at < length;) {
        lanes sums = {0};
        for (unsigned block = 0; block < UINT8_MAX && at < length; block++, at += LANES) {
            const size_t first = MIN_OF(at, length - LANES);
            const lanes read = lanes_load(symbols + first);
            const lanes counted = kind == FCIDC_FUNCTION_RUNS
                                      ? (lanes)(read != lanes_load(symbols + first + 1))
                                  : kind == FCIDC_FUNCTION_GC ? (lanes)(read - 1 < 2)
                                                              : (lanes)(read != 0);
            sums -= counted & (lanes)(place >= (uint8_t)(at - first));
        }
        count += lanes_sum(sums);
    }
    return count;
}

uint32_t counter_count(const rule_counter *counter, const uint8_t *symbols, size_t length)
{
    switch (length > LANES ? counter->kind : FCIDC_FUNCTION_CUSTOM) {
    case FCIDC_FUNCTION_RUNS:
        return count_places(FCIDC_FUNCTION_RUNS, symbols, length - 1) + 1;
    case FCIDC_FUNCTION_GC:
        return count_places(FCIDC_FUNCTION_GC, symbols, length);
    case FCIDC_FUNCTION_WEIGHT:
        return count_places(FCIDC_FUNCTION_WEIGHT, symbols, length);
    default:
        break;
    }
    const unsigned mask = counter_mask(counter, 0);
    fcidc_rule_state state = {0};
    for (size_t i = 0; i < length; i++) {
        state = counter_step(counter, mask, state, symbols[i]);
    }
    return state.count;
}

uint32_t counter_longest_run(const uint8_t *symbols, size_t length)
{
    uint32_t longest = length > 0;
    uint32_t run = 1;
    for (size_t i = 1; i < length; i++) {
        run = run * (symbols[i] == symbols[i - 1]) + 1;
        longest = MAX_OF(longest, run);
    }
    return longest;
}
