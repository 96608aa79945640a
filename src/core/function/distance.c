/* Function distances. Two values meet on a word that is a descendant of a message of each, and they
 * are 2j apart if the longest such word is j symbols shorter than a message. */
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/function/word_sets.h"

#include <fcidc/function.h>

#include <assert.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { POLL_STEPS = 256 };

static const char phase[] = "function distances";

typedef struct {
    uint32_t values;
    uint8_t *distances;
    uint64_t *met; /* a set for each value */
    uint64_t
        open[FCIDC_MAX_DISTANCE_VALUES / BITSET_LIMB_BITS]; /* yet to meet some greater value */
} meetings;

/* Only greater values are tracked, as the matrix is symmetric. */
static void meet(meetings *m, const uint64_t *set, size_t limbs)
{
    size_t end = limbs;
    while (end > 0 && set[end - 1] == 0) {
        end--;
    }
    for (size_t i = 0; i < end; i++) {
        for (uint64_t rest = set[i] & m->open[i]; rest != 0; rest &= rest - 1) {
            bitset_unite(m->met + (i * BITSET_LIMB_BITS + bits_lowest(rest)) * limbs + i, set + i,
                         end - i);
        }
    }
}

/* Gives the pairs that have just met their distance. True if `u` is still open. */
static bool settle_row(meetings *m, uint32_t u, uint8_t distance)
{
    const uint64_t *met = m->met + u * bitset_limbs(m->values);
    uint8_t *row = m->distances + (size_t)u * m->values;
    bool open = false;
    for (uint32_t v = u + 1; v < m->values; v++) {
        if (row[v] == 0 && bitset_has(met, v)) {
            row[v] = m->distances[(size_t)v * m->values + u] = distance;
        }
        open |= row[v] == 0;
    }
    return open;
}

static bool enter_messages(const fcidc_function *function, word_sets *level, meetings *m,
                           const fcidc_control *control)
{
    const uint32_t *values = fcidc_function_values(function);
    const size_t messages = word_sets_count(level);
    control_poller poller = poller_start(control, phase, messages);
    for (size_t message = 0; message < messages && poller_step(&poller, message, POLL_STEPS);
         message++) {
        bitset_add(word_sets_at(level, message), values[message]);
        bitset_add(m->open, values[message]);
    }
    return !poller.stopped;
}

static bool meet_on_level(const word_sets *level, meetings *m, const fcidc_control *control)
{
    const size_t words = word_sets_count(level);
    control_poller poller = poller_start(control, phase, words);
    for (size_t word = 0; word < words && poller_step(&poller, word, POLL_STEPS); word++) {
        const uint64_t *set = word_sets_at(level, word);
        if (word == 0 || memcmp(set, set - level->limbs, level->limbs * sizeof *set) != 0) {
            meet(m, set, level->limbs);
        }
    }
    return !poller.stopped;
}

static bool settle_rows(meetings *m, uint8_t distance, const fcidc_control *control)
{
    memset(m->open, 0, sizeof m->open);
    control_poller poller = poller_start(control, phase, m->values);
    for (uint32_t u = 0; u < m->values && poller_step(&poller, u, POLL_STEPS); u++) {
        if (settle_row(m, u, distance)) {
            bitset_add(m->open, u);
        }
    }
    return !poller.stopped;
}

static bool measure(const fcidc_function *function, word_sets *level, meetings *m,
                    const fcidc_control *control)
{
    if (!enter_messages(function, level, m, control)) {
        return false;
    }
    bool open = m->values > 1;
    for (uint8_t distance = 2; open; distance += 2) {
        assert(level->length > 0); /* all values meet on the empty word at the latest */
        if (!word_sets_shorten(level, control, phase) || !meet_on_level(level, m, control) ||
            !settle_rows(m, distance, control)) {
            return false;
        }
        open = bitset_next(m->open, level->limbs, 0) != BITSET_END;
    }
    return true;
}

fcidc_status fcidc_function_distances(const fcidc_function *function, const fcidc_control *control,
                                      uint8_t **distances, fcidc_error *error)
{
    const uint32_t values = fcidc_function_value_count(function);
    if (values > FCIDC_MAX_DISTANCE_VALUES) {
        return FAIL(error, FCIDC_PAST_LIMIT,
                    "the function has %" PRIu32 " values; function distances allow at most %d",
                    values, FCIDC_MAX_DISTANCE_VALUES);
    }
    TRY(control_afford(control, 1.125 * values * values, "the function distances", error));
    word_sets level;
    TRY(word_sets_init(&level, function, values, control, error));
    meetings m = {.values = values,
                  .distances = calloc(values, values),
                  .met = calloc(values, level.limbs * sizeof *m.met)};
    fcidc_status status = FCIDC_OK;
    if (m.distances == NULL || m.met == NULL) {
        status = FAIL_MEMORY(error);
    } else if (!measure(function, &level, &m, control)) {
        status = FAIL_STOPPED(error);
    } else {
        *distances = m.distances;
        m.distances = NULL;
    }
    free(m.distances);
    free(m.met);
    word_sets_free(&level);
    return status;
}

/* The first of the longest words that messages of both values can become by deletions. */
static bool find_meeting(const fcidc_function *function, const uint32_t ends[2], word_sets *level,
                         const fcidc_control *control, fcidc_word *common)
{
    for (size_t end = 0; end < 2; end++) {
        uint32_t size = 0;
        const uint32_t *messages = fcidc_function_class(function, ends[end], &size);
        for (uint32_t i = 0; i < size; i++) {
            bitset_add(word_sets_at(level, messages[i]), end);
        }
    }
    do {
        for (size_t word = 0; word < word_sets_count(level); word++) {
            if (bitset_has(word_sets_at(level, word), 0) &&
                bitset_has(word_sets_at(level, word), 1)) {
                *common = (fcidc_word){word, level->length};
                return true;
            }
        }
    } while (word_sets_shorten(level, control, phase));
    return false;
}

static bool find_ancestor(const fcidc_function *function, uint32_t value, fcidc_word common,
                          const fcidc_control *control, fcidc_word *ancestor)
{
    uint32_t size = 0;
    const uint32_t *messages = fcidc_function_class(function, value, &size);
    control_poller poller = poller_start(control, phase, size);
    for (uint32_t i = 0; i < size && poller_step(&poller, i, POLL_STEPS); i++) {
        *ancestor = (fcidc_word){messages[i], fcidc_function_k(function)};
        if (fcidc_lcs_in(fcidc_function_alphabet(function), *ancestor, common) == common.length) {
            return true;
        }
    }
    return false;
}

fcidc_status fcidc_function_closest_pair(const fcidc_function *function, uint32_t u, uint32_t v,
                                         const fcidc_control *control, fcidc_word pair[2],
                                         fcidc_error *error)
{
    TRY(number_check("a value's place", MAX_OF(u, v), 0, fcidc_function_value_count(function) - 1,
                     error));
    word_sets level;
    TRY(word_sets_init(&level, function, 2, control, error));
    const uint32_t ends[2] = {u, v};
    fcidc_word common = {0, 0};
    const bool finished = find_meeting(function, ends, &level, control, &common) &&
                          find_ancestor(function, u, common, control, &pair[0]) &&
                          find_ancestor(function, v, common, control, &pair[1]);
    word_sets_free(&level);
    return finished ? FCIDC_OK : FAIL_STOPPED(error);
}
