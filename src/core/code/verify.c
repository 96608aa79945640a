/* The verifier: it splits a code into parts that cannot conflict with one another, searches each
 * with conflict.h, and explains the first conflict. */
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/hash.h"
#include "core/base/number.h"
#include "core/code/conflict.h"
#include "core/metric/bits.h"
#include "core/metric/word.h"
#include <assert.h>
#include <fcidc/code.h>
#include <stdlib.h>

/* Codewords are at least as far apart as their redundancies (Lemma 3.18). Take the graph whose
 * vertices are the distinct redundancy words, with an edge between two that are within 2t and do
 * not serve one and the same value. Words can conflict only within a connected component of it. */

enum { MOST_VERTICES = 1 << 12, POLL_STEPS = 256 };
#define SEVERAL_VALUES UINT32_MAX

typedef struct {
    size_t count;
    uint64_t redundancy[MOST_VERTICES];
    uint32_t value[MOST_VERTICES]; /* of all codewords with it, or SEVERAL_VALUES */
    uint16_t component[MOST_VERTICES];
    size_t ends[MOST_VERTICES]; /* of each component, once the words are sorted */
    size_t component_count;
    uint32_t slots[2 * MOST_VERTICES]; /* a hash table of vertices + 1 */
    uint16_t vertex_of[];              /* each word */
} redundancy_graph;

static hash_key key_of_vertex(const void *user, uint32_t number)
{
    const redundancy_graph *graph = user;
    return (hash_key){&graph->redundancy[number - 1], sizeof *graph->redundancy};
}

/* Returns false if there are too many. */
static bool find_vertices(const word_list *list, unsigned r, redundancy_graph *graph)
{
    for (size_t i = 0; i < list->size; i++) {
        const uint64_t redundancy = list->words[i] & bits_mask(r * list->alphabet->width);
        uint32_t *slot =
            hash_find(graph->slots, COUNT_OF(graph->slots),
                      (hash_key){&redundancy, sizeof redundancy}, key_of_vertex, graph);
        if (*slot == 0) {
            if (graph->count == MOST_VERTICES) {
                return false;
            }
            graph->redundancy[graph->count] = redundancy;
            graph->value[graph->count] = list->values[i];
            *slot = (uint32_t)++graph->count;
        }
        graph->vertex_of[i] = (uint16_t)(*slot - 1);
        if (graph->value[graph->vertex_of[i]] != list->values[i]) {
            graph->value[graph->vertex_of[i]] = SEVERAL_VALUES;
        }
    }
    return true;
}

/* A breadth-first search. `order` has the vertices that are placed, then the others, and their
 * redundancy words move with them. */
static bool find_components(const word_list *list, unsigned r, redundancy_graph *graph,
                            const fcidc_control *control)
{
    uint16_t order[MOST_VERTICES];
    uint8_t lcs[MOST_VERTICES];
    uint64_t *words = graph->redundancy;
    const unsigned unmatched = fcidc_confusable_unmatched(list->alphabet, list->t);
    for (size_t i = 0; i < graph->count; i++) {
        order[i] = (uint16_t)i;
    }
    control_poller poller = poller_start(control, VERIFYING, graph->count);
    for (size_t done = 0, placed = 0; done < graph->count; done++) {
        if (!poller_step(&poller, done, POLL_STEPS)) {
            return false;
        }
        if (done == placed) {
            graph->component_count++;
            placed++;
        }
        graph->component[order[done]] = (uint16_t)(graph->component_count - 1);
        const uint32_t value = graph->value[order[done]];
        fcidc_matches_many_in(list->alphabet, (fcidc_word){words[done], r}, words + placed, r,
                              graph->count - placed, lcs + placed);
        for (size_t i = placed; i < graph->count; i++) {
            const uint16_t vertex = order[i];
            const uint64_t word = words[i];
            if (lcs[i] + unmatched >= r &&
                (value == SEVERAL_VALUES || value != graph->value[vertex])) {
                order[i] = order[placed];
                words[i] = words[placed];
                order[placed] = vertex;
                words[placed++] = word;
            }
        }
    }
    return true;
}

static void sort_by_component(redundancy_graph *graph, size_t size, uint32_t *indices)
{
    for (size_t i = 0; i < size; i++) {
        graph->ends[graph->component[graph->vertex_of[i]]]++;
    }
    for (size_t component = 0, begin = 0; component < graph->component_count; component++) {
        const size_t members = graph->ends[component];
        graph->ends[component] = begin;
        begin += members;
    }
    for (size_t i = 0; i < size; i++) {
        indices[graph->ends[graph->component[graph->vertex_of[i]]]++] = (uint32_t)i;
    }
    assert(graph->ends[graph->component_count - 1] == size);
}

/* Copies some words, without the symbols at either end that they all share, which change no
 * distance. The copy is empty if they have one value. */
static word_list copy_component(const word_list *list, const uint32_t *indices, size_t count,
                                uint64_t *words, uint32_t *values)
{
    uint64_t varying = 0;
    bool mixed = false;
    for (size_t i = 0; i < count; i++) {
        words[i] = list->words[indices[i]];
        values[i] = list->values[indices[i]];
        varying |= words[i] ^ words[0];
        mixed = mixed || values[i] != values[0];
    }
    const unsigned width = list->alphabet->width;
    const unsigned after = varying == 0 ? 0 : bits_lowest(varying) / width * width;
    const unsigned length = (bits_width(varying >> after | 1) + width - 1) / width;
    for (size_t i = 0; i < count; i++) {
        words[i] = words[i] >> after & bits_mask(length * width);
    }
    return (word_list){list->alphabet,    words,  values,
                       mixed ? count : 0, length, MIN_OF(list->t, length)};
}

static fcidc_status check_components(const word_list *list, redundancy_graph *graph,
                                     const fcidc_control *control, size_t *first,
                                     fcidc_error *error)
{
    uint32_t *indices = calloc(list->size, sizeof *indices);
    uint64_t *words = malloc(list->size * sizeof *words);
    uint32_t *values = malloc(list->size * sizeof *values);
    fcidc_status status = FCIDC_OK;
    if (indices == NULL || words == NULL || values == NULL) {
        status = FAIL_MEMORY(error);
    } else {
        sort_by_component(graph, list->size, indices);
    }
    *first = list->size;
    for (size_t component = 0; component < graph->component_count && status == FCIDC_OK;
         component++) {
        const size_t begin = component > 0 ? graph->ends[component - 1] : 0;
        const word_list part =
            copy_component(list, indices + begin, graph->ends[component] - begin, words, values);
        size_t found = 0;
        status = part.size > 0 ? conflict_find(&part, control, &found, error) : FCIDC_OK;
        if (status == FCIDC_OK && found < part.size) {
            *first = MIN_OF(*first, indices[begin + found]);
        }
    }
    free(indices);
    free(words);
    free(values);
    return status;
}

fcidc_status conflict_find_by_components(const word_list *list, unsigned r,
                                         const fcidc_control *control, size_t *first,
                                         fcidc_error *error)
{
    const size_t bytes = sizeof(redundancy_graph) + list->size * sizeof(uint16_t);
    const size_t with_copies = bytes + list->size * (sizeof(uint64_t) + 2 * sizeof(uint32_t));
    if (2 * with_copies > control_memory(control)) {
        return conflict_find(list, control, first, error);
    }
    fcidc_control rest = control_copy(control);
    rest.memory_limit = control_memory(control) - with_copies;
    redundancy_graph *graph = calloc(1, bytes);
    if (graph == NULL) {
        return FAIL_MEMORY(error);
    }
    fcidc_status status = FCIDC_OK;
    if (!find_vertices(list, r, graph)) {
        status = conflict_find(list, &rest, first, error);
    } else if (!find_components(list, r, graph, control)) {
        status = FAIL_STOPPED(error);
    } else {
        status = check_components(list, graph, &rest, first, error);
    }
    free(graph);
    return status;
}

/* Most invalid codes fail within their first words, so these are checked by themselves first. */
enum { FIRST_WORDS = 512 };
enum { COUNTED_AT_ONCE = 2048 };

static fcidc_status verify(const fcidc_code *code, unsigned t, const fcidc_control *control,
                           fcidc_verdict *verdict, fcidc_error *error)
{
    const unsigned length = fcidc_code_length(code);
    const word_list list = {fcidc_code_alphabet(code),
                            fcidc_code_words(code),
                            fcidc_code_values(code),
                            fcidc_code_size(code),
                            length,
                            MIN_OF(t, length)};
    word_list head = list;
    head.size = MIN_OF(list.size, (size_t)FIRST_WORDS);
    size_t b = 0;
    if (head.size > 0) {
        TRY(conflict_find(&head, control, &b, error));
    }
    if (b == head.size && head.size < list.size) {
        TRY(conflict_find_by_components(&list, fcidc_code_r(code), control, &b, error));
    }
    if (b == list.size) {
        *verdict = (fcidc_verdict){.valid = true};
        return FCIDC_OK;
    }
    const size_t a = conflict_partner(&list, b, 0, b);
    if (a == b) {
        return FAIL(error, FCIDC_SELF_CHECK_FAILED,
                    "the verifier objects to word %zu but finds no word too close to it", b + 1);
    }
    fcidc_alignment alignment;
    TRY(fcidc_align_in(fcidc_code_alphabet(code), fcidc_code_word(code, a),
                       fcidc_code_word(code, b), 0, &alignment, error));
    assert(alignment.distance <= fcidc_confusion_radius(t) && list.values[a] != list.values[b]);
    *verdict = (fcidc_verdict){false, a, b, alignment.distance, alignment.common};
    if (!alphabet_is_insdel(list.alphabet)) {
        verdict->received = word_halfway(list.alphabet->width, fcidc_code_word(code, a).word,
                                         fcidc_code_word(code, b).word);
    }
    return FCIDC_OK;
}

fcidc_status fcidc_verify(const fcidc_code *code, unsigned t, const fcidc_control *control,
                          fcidc_verdict *verdict, fcidc_error *error)
{
    TRY(number_check("t", t, 1, FCIDC_MAX_T, error));
    return verify(code, t, control, verdict, error);
}

fcidc_status fcidc_code_largest_t(const fcidc_code *code, const fcidc_control *control, int *t,
                                  fcidc_verdict *beyond, fcidc_error *error)
{
    const uint32_t *const values = fcidc_code_values(code);
    size_t same = 0;
    while (same < fcidc_code_size(code) && values[same] == values[0]) {
        same++;
    }
    *beyond = (fcidc_verdict){.valid = true};
    *t = (int)fcidc_code_length(code);
    /* Two values conflict at t = length if not before. */
    for (unsigned tried = 1; same < fcidc_code_size(code) && beyond->valid; tried++) {
        TRY(verify(code, tried, control, beyond, error));
        *t = (int)tried - 1;
    }
    if (*t == 0) {
        fcidc_verdict shared;
        TRY(verify(code, 0, control, &shared, error));
        if (!shared.valid) {
            *t = -1;
            *beyond = shared;
        }
    }
    return FCIDC_OK;
}

fcidc_status fcidc_code_conflicts(const fcidc_code *code, unsigned t, const fcidc_control *control,
                                  uint64_t *count, fcidc_error *error)
{
    TRY(number_check("t", t, 1, FCIDC_MAX_T, error));
    const uint32_t *const values = fcidc_code_values(code);
    const unsigned length = fcidc_code_length(code);
    const unsigned unmatched = fcidc_confusable_unmatched(fcidc_code_alphabet(code), t);
    uint64_t found = 0;
    for (size_t b = 1; b < fcidc_code_size(code); b++) {
        TRY(control_check(control, "counting conflicts", b, fcidc_code_size(code), error));
        for (size_t first = 0; first < b; first += COUNTED_AT_ONCE) {
            uint8_t lcs[COUNTED_AT_ONCE];
            const size_t size = MIN_OF((size_t)COUNTED_AT_ONCE, b - first);
            fcidc_matches_many_in(fcidc_code_alphabet(code), fcidc_code_word(code, b).word,
                                  fcidc_code_words(code) + first, length, size, lcs);
            for (size_t i = 0; i < size; i++) {
                found += lcs[i] + unmatched >= length && values[first + i] != values[b];
            }
        }
    }
    *count = found;
    return FCIDC_OK;
}
