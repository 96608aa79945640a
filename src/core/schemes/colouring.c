/* The ways to colour a function's values, so that values within distance 2t differ in colour:
 * first the paper's three, and then graph colouring, which suits any function. */
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/base/shuffle.h"
#include "core/base/text.h"
#include "core/metric/neighbours.h"
#include "core/metric/syndrome.h"
#include "core/metric/word.h"
#include "core/schemes/scheme.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { VALUES_NAMED = 10 }; /* of a ball, in a message */

void colour_in_turn(fcidc_scheme *scheme, uint32_t count, uint32_t offset)
{
    scheme->colour_count = count;
    for (uint32_t value = 0; value < scheme->value_count; value++) {
        scheme->colours[value] = (value + offset) % count;
    }
}

fcidc_status colour_by_value(const fcidc_function *function, unsigned t,
                             const fcidc_control *control, fcidc_scheme *scheme, fcidc_error *error)
{
    (void)function, (void)t, (void)control, (void)error;
    colour_in_turn(scheme, scheme->value_count, 0);
    snprintf(scheme->rule, sizeof scheme->rule, "Every value has its own colour, %u in all.",
             scheme->value_count);
    return FCIDC_OK;
}

/* Whether the values, in ascending order, stand for the numbers of runs. */
static bool counts_runs(const fcidc_function *function)
{
    const uint32_t *values = fcidc_function_values(function);
    for (fcidc_word x = {0, fcidc_function_k(function)}; x.bits < fcidc_function_size(function);
         x.bits++) {
        if (values[x.bits] + 1 != fcidc_word_runs_in(fcidc_function_alphabet(function), x)) {
            return false;
        }
    }
    return true;
}

fcidc_status colour_by_runs_residue(const fcidc_function *function, unsigned t,
                                    const fcidc_control *control, fcidc_scheme *scheme,
                                    fcidc_error *error)
{
    (void)control;
    if (fcidc_function_kind_of(function) != FCIDC_FUNCTION_RUNS && !counts_runs(function)) {
        return FAIL(error, FCIDC_NOT_APPLICABLE,
                    "Thm. 5.6 is only for the number of runs, not for %.60s; local and colouring "
                    "carry its idea over to other functions",
                    fcidc_function_name(function));
    }
    /* In any alphabet a deletion removes 0 to 2 runs and an insertion adds 0 to 2, so words within
     * 2t differ by at most 2t runs. AAA and ACA show that they can. */
    const uint32_t modulus = 2 * t + 1;
    if (scheme->value_count < modulus) {
        colour_in_turn(scheme, scheme->value_count, 0);
        snprintf(scheme->rule, sizeof scheme->rule,
                 "The colour stands for the number of runs modulo 2t + 1 = %u; at k = %u only the "
                 "residues 1 to %u occur, numbered from 0.",
                 modulus, scheme->value_count, scheme->value_count);
    } else {
        colour_in_turn(scheme, modulus, 1);
        snprintf(scheme->rule, sizeof scheme->rule,
                 "The colour is the number of runs modulo 2t + 1 = %u, since messages within %u "
                 "differ by at most %u runs.",
                 modulus, 2 * t, 2 * t);
    }
    return FCIDC_OK;
}

/* FCIDC_NOT_APPLICABLE, with the ball and the first value that it skips, if it has a gap. */
static fcidc_status check_ball(const fcidc_function *function, uint32_t message, unsigned t,
                               const fcidc_control *control, fcidc_error *error)
{
    uint32_t *ball = NULL;
    uint32_t count = 0;
    TRY(fcidc_function_ball(function, message, t, control, &ball, &count, error));
    if (ball[count - 1] - ball[0] < count) {
        free(ball);
        return FCIDC_OK;
    }
    char list[VALUES_NAMED * 24 + 32] = "";
    for (uint32_t i = 0; i < MIN_OF(count, (uint32_t)VALUES_NAMED); i++) {
        text_append(list, sizeof list, "%s%.20s", i > 0 ? ", " : "",
                    fcidc_function_label(function, ball[i]).text);
    }
    if (count > VALUES_NAMED) {
        text_append(list, sizeof list, " and %u more", count - VALUES_NAMED);
    }
    uint32_t skipped = ball[0];
    for (uint32_t i = 0; i < count && ball[i] == skipped; i++) {
        skipped++;
    }
    free(ball);
    return FAIL(
        error, FCIDC_NOT_APPLICABLE,
        "Thm. 7.4 needs contiguous function balls, but the ball of radius %u around %s is "
        "{%s}, which skips %.20s; colouring needs no contiguity",
        fcidc_confusion_radius(t),
        message_text(fcidc_function_alphabet(function), message, fcidc_function_k(function)).text,
        list, fcidc_function_label(function, skipped).text);
}

fcidc_status colour_by_locality(const fcidc_function *function, unsigned t,
                                const fcidc_control *control, fcidc_scheme *scheme,
                                fcidc_error *error)
{
    /* With many values the first ball nearly always has a gap, and all of them would take long. */
    TRY(check_ball(function, 0, t, control, error));
    fcidc_locality locality;
    TRY(fcidc_function_locality(function, t, control, &locality, error));
    if (!locality.contiguous) {
        return check_ball(function, locality.gapped, t, control, error);
    }
    const uint32_t lambda = locality.lambda;
    colour_in_turn(scheme, lambda, 0);
    snprintf(scheme->rule, sizeof scheme->rule,
             "Function balls of radius %u are contiguous and hold at most λ = %u, so the values "
             "take λ colours in turn (%s).",
             fcidc_confusion_radius(t), lambda,
             lambda == 2   ? "Cor. 7.6"
             : lambda == 3 ? "Cor. 7.7"
                           : "Lemma 7.3");
    return FCIDC_OK;
}

/* Colours the graph in which two values are joined if their function distance is at most 2t. */

enum {
    MOST_STORED_VALUES = 1024, /* for the graph to be kept as a matrix */
    MOST_PAIRS_LOG2 = 29,      /* of close messages, when it is not */
    RECOLOURING_WORK = 1 << 23,
    MOST_ROUNDS = 200
};
#define UNCOLOURED UINT32_MAX

typedef struct {
    uint32_t size;
    unsigned reach;
    uint8_t *distances;
} value_graph;

static bool joined(const value_graph *graph, uint32_t u, uint32_t v)
{
    return u != v && graph->distances[(size_t)u * graph->size + v] <= graph->reach;
}

/* The least n for which giving value v the colour v mod n is a proper colouring. */
static uint32_t shortest_cycle(const value_graph *graph)
{
    bool is_gap[MOST_STORED_VALUES] = {false};
    for (uint32_t u = 0; u < graph->size; u++) {
        for (uint32_t v = 0; v < u; v++) {
            is_gap[u - v] = is_gap[u - v] || joined(graph, u, v);
        }
    }
    for (uint32_t cycle = 1;; cycle++) {
        uint32_t gap = cycle;
        while (gap < graph->size && !is_gap[gap]) {
            gap += cycle;
        }
        if (gap >= graph->size) {
            return cycle;
        }
    }
}

/* Brélaz's DSATUR: next comes the value whose neighbours have the most colours, then the one with
 * the most neighbours. `seen` has size × size zeros. Returns the number of colours. */
static uint32_t colour_by_saturation(const value_graph *graph, bool *seen, uint32_t *colours)
{
    const uint32_t size = graph->size;
    uint32_t urgency[MOST_STORED_VALUES] = {0};
    uint32_t count = 0;
    for (uint32_t u = 0; u < size; u++) {
        colours[u] = UNCOLOURED;
        for (uint32_t v = 0; v < size; v++) {
            urgency[u] += joined(graph, u, v);
        }
    }
    for (uint32_t done = 0; done < size; done++) {
        uint32_t u = size;
        for (uint32_t v = 0; v < size; v++) {
            u = colours[v] == UNCOLOURED && (u == size || urgency[v] > urgency[u]) ? v : u;
        }
        uint32_t colour = 0;
        while (seen[colour * size + u]) {
            colour++;
        }
        colours[u] = colour;
        count = MAX_OF(count, colour + 1);
        for (uint32_t v = 0; v < size; v++) {
            if (joined(graph, u, v) && !seen[colour * size + v]) {
                seen[colour * size + v] = true;
                urgency[v] += size;
            }
        }
    }
    return count;
}

/* Culberson's iterated greedy: first fit, taking one whole colour after another, never needs more
 * colours than before and often needs fewer. */
static uint32_t recolour(const value_graph *graph, fcidc_random *random, bool *seen,
                         uint32_t *colours, uint32_t count)
{
    const uint32_t size = graph->size;
    uint32_t before[MOST_STORED_VALUES];
    uint32_t order[MOST_STORED_VALUES];
    memcpy(before, colours, size * sizeof *colours);
    memset(seen, 0, (size_t)size * count);
    shuffled_numbers(order, count, random);
    uint32_t used = 0;
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t u = 0; u < size; u++) {
            if (before[u] != order[i]) {
                continue;
            }
            colours[u] = 0;
            while (seen[colours[u] * size + u]) {
                colours[u]++;
            }
            used = MAX_OF(used, colours[u] + 1);
            for (uint32_t v = 0; v < size; v++) {
                seen[colours[u] * size + v] |= joined(graph, u, v);
            }
        }
    }
    return used;
}

static fcidc_status colour_stored_graph(const value_graph *graph, control_poller *poller,
                                        fcidc_scheme *scheme, fcidc_error *error)
{
    const size_t cells = (size_t)graph->size * graph->size;
    bool *seen = calloc(cells, sizeof *seen);
    if (seen == NULL) {
        return FAIL_MEMORY(error);
    }
    uint32_t count = colour_by_saturation(graph, seen, scheme->colours);
    fcidc_random random = {0};
    const size_t rounds = MIN_OF((size_t)MOST_ROUNDS, RECOLOURING_WORK / cells);
    for (size_t round = 0; round < rounds && poller_spend(poller, cells); round++) {
        count = recolour(graph, &random, seen, scheme->colours, count);
    }
    free(seen);
    scheme->colour_count = count;
    const uint32_t cycle = shortest_cycle(graph);
    if (cycle <= count) {
        colour_in_turn(scheme, cycle, 0);
    }
    snprintf(scheme->rule, sizeof scheme->rule,
             "Values within distance %u get different colours: %u in all, %s.", graph->reach,
             scheme->colour_count,
             cycle <= count ? "taken in turn" : "given to the most constrained values first");
    return poller->stopped ? FAIL_STOPPED(error) : FCIDC_OK;
}

typedef struct {
    const uint32_t *values, *colours;
    uint32_t value;
    uint32_t *seen_by; /* for each colour, 1 + the last value with a neighbour of that colour */
} neighbourhood;

static bool see_colour(void *user, uint32_t message, unsigned distance)
{
    (void)distance;
    neighbourhood *around = user;
    if (around->values[message] < around->value) {
        around->seen_by[around->colours[around->values[message]]] = around->value + 1;
    }
    return true;
}

/* First fit in ascending order, finding each value's neighbours as it goes. */
static fcidc_status colour_unstored_graph(const fcidc_function *function, unsigned t,
                                          control_poller *poller, fcidc_scheme *scheme,
                                          fcidc_error *error)
{
    const fcidc_alphabet *alphabet = fcidc_function_alphabet(function);
    const unsigned k = fcidc_function_k(function);
    if ((uint64_t)neighbours_estimate_in(alphabet, k, t) << k * alphabet->width >> MOST_PAIRS_LOG2 >
        0) {
        return FAIL(error, FCIDC_PAST_LIMIT,
                    "colouring is limited to %d values, or else to about 2^%d pairs of messages "
                    "within 2t; at k = %u and t = %u these %u values have more",
                    MOST_STORED_VALUES, MOST_PAIRS_LOG2, k, t, scheme->value_count);
    }
    neighbourhood around = {fcidc_function_values(function), scheme->colours, 0,
                            calloc(scheme->value_count, sizeof *around.seen_by)};
    if (around.seen_by == NULL) {
        return FAIL_MEMORY(error);
    }
    size_t end = 0; /* no message from here on has a colour yet */
    for (; around.value < scheme->value_count && !poller->stopped; around.value++) {
        uint32_t size = 0;
        const uint32_t *messages = fcidc_function_class(function, around.value, &size);
        poller->progress.done = around.value;
        for (uint32_t i = 0; i < size && !poller->stopped; i++) {
            const fcidc_word message = {messages[i], k};
            poller_spend(poller,
                         neighbours_visit_in(alphabet, message, t, end, see_colour, &around));
        }
        end = MAX_OF(end, (size_t)messages[size - 1] + 1);
        uint32_t colour = 0;
        while (around.seen_by[colour] == around.value + 1) {
            colour++;
        }
        scheme->colours[around.value] = colour;
        scheme->colour_count = MAX_OF(scheme->colour_count, colour + 1);
    }
    free(around.seen_by);
    snprintf(scheme->rule, sizeof scheme->rule,
             "Values within distance %u get different colours: %u in all, chosen greedily.",
             fcidc_confusion_radius(t), scheme->colour_count);
    return poller->stopped ? FAIL_STOPPED(error) : FCIDC_OK;
}

/* For t = 1, where each message has its own value. On bits no colouring has fewer than these k +
 * 1 colours, since k + 1 messages share each descendant; on bases 3k + 1 do. */
static void colour_by_syndrome(const fcidc_function *function, fcidc_scheme *scheme)
{
    const unsigned width = fcidc_function_alphabet(function)->width;
    const uint32_t *values = fcidc_function_values(function);
    fcidc_word terms = {0, fcidc_function_k(function)};
    scheme->colour_count = syndrome_count(width, terms.length);
    for (; terms.bits < scheme->value_count; terms.bits++) {
        scheme->colours[values[syndrome_word(width, terms).bits]] =
            syndrome_moment(width, terms, 1) % scheme->colour_count;
    }
    snprintf(scheme->rule, sizeof scheme->rule,
             "Each value has one message, and its VT syndrome is the colour: %s = %u in all%s.",
             width == 1 ? "k + 1" : "4k", scheme->colour_count,
             width == 1 ? ", the fewest possible" : "");
}

fcidc_status colour_by_graph(const fcidc_function *function, unsigned t,
                             const fcidc_control *control, fcidc_scheme *scheme, fcidc_error *error)
{
    if (t == 1 && scheme->value_count == fcidc_function_size(function)) {
        colour_by_syndrome(function, scheme);
        return FCIDC_OK;
    }
    control_poller poller = poller_start(control, "colouring", scheme->value_count);
    if (scheme->value_count > MOST_STORED_VALUES) {
        return colour_unstored_graph(function, t, &poller, scheme, error);
    }
    value_graph graph = {scheme->value_count, fcidc_confusion_radius(t), NULL};
    TRY(fcidc_function_distances(function, control, &graph.distances, error));
    const fcidc_status status = colour_stored_graph(&graph, &poller, scheme, error);
    free(graph.distances);
    return status;
}
