/* Codewords are at least as far apart as their redundancies (Lemma 3.18). So words can conflict
 * only within a group: a set of redundancy words that are linked by distances of at most 2t. */
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/code/conflict.h"
#include "core/metric/bits.h"

#include <stdlib.h>

enum { SLOT_BITS = 13, MOST_KINDS = 1 << (SLOT_BITS - 1), POLL_STEPS = 256 };
#define SEVERAL_VALUES UINT32_MAX

/* A "kind" is one of the distinct redundancy words. */
typedef struct {
    size_t count;
    uint64_t redundancy[MOST_KINDS];
    uint32_t value[MOST_KINDS]; /* of all codewords with it, or SEVERAL_VALUES */
    uint16_t group[MOST_KINDS];
    size_t ends[MOST_KINDS]; /* of each group, once the words are sorted */
    size_t group_count;
    uint16_t slots[1 << SLOT_BITS]; /* a hash table of kinds + 1 */
    uint16_t kind_of[];             /* each word */
} grouping;

/* Returns false if there are too many. */
static bool find_kinds(const word_list *list, unsigned r, grouping *kinds)
{
    for (size_t i = 0; i < list->size; i++) {
        const uint64_t redundancy = list->words[i] & bits_mask(r);
        size_t slot = (size_t)(redundancy * UINT64_C(0x9e3779b97f4a7c15) >> (64 - SLOT_BITS));
        while (kinds->slots[slot] != 0 && kinds->redundancy[kinds->slots[slot] - 1] != redundancy) {
            slot = (slot + 1) % COUNT_OF(kinds->slots);
        }
        if (kinds->slots[slot] == 0) {
            if (kinds->count == MOST_KINDS) {
                return false;
            }
            kinds->redundancy[kinds->count] = redundancy;
            kinds->value[kinds->count] = list->values[i];
            kinds->slots[slot] = (uint16_t)++kinds->count;
        }
        kinds->kind_of[i] = (uint16_t)(kinds->slots[slot] - 1);
        if (kinds->value[kinds->kind_of[i]] != list->values[i]) {
            kinds->value[kinds->kind_of[i]] = SEVERAL_VALUES;
        }
    }
    return true;
}

/* A breadth-first search. `order` has the kinds that are placed, then the others, and the two
 * arrays beside it move with it. */
static bool link_kinds(grouping *kinds, unsigned r, unsigned t, const fcidc_control *control)
{
    uint16_t order[MOST_KINDS];
    uint8_t lcs[MOST_KINDS];
    uint64_t *words = kinds->redundancy;
    for (size_t i = 0; i < kinds->count; i++) {
        order[i] = (uint16_t)i;
    }
    control_poller poller = poller_start(control, VERIFYING, kinds->count);
    for (size_t done = 0, placed = 0; done < kinds->count; done++) {
        if (!poller_step(&poller, done, POLL_STEPS)) {
            return false;
        }
        if (done == placed) {
            kinds->group_count++;
            placed++;
        }
        kinds->group[order[done]] = (uint16_t)(kinds->group_count - 1);
        const uint32_t value = kinds->value[order[done]];
        fcidc_lcs_many((fcidc_word){words[done], r}, words + placed, r, kinds->count - placed,
                       lcs + placed);
        for (size_t i = placed; i < kinds->count; i++) {
            const uint16_t kind = order[i];
            const uint64_t word = words[i];
            if (lcs[i] + t >= r && (value == SEVERAL_VALUES || value != kinds->value[kind])) {
                order[i] = order[placed];
                words[i] = words[placed];
                order[placed] = kind;
                words[placed++] = word;
            }
        }
    }
    return true;
}

static void sort_by_group(grouping *kinds, size_t size, uint32_t *indices)
{
    for (size_t i = 0; i < size; i++) {
        kinds->ends[kinds->group[kinds->kind_of[i]]]++;
    }
    for (size_t group = 0, begin = 0; group < kinds->group_count; group++) {
        const size_t members = kinds->ends[group];
        kinds->ends[group] = begin;
        begin += members;
    }
    for (size_t i = 0; i < size; i++) {
        indices[kinds->ends[kinds->group[kinds->kind_of[i]]]++] = (uint32_t)i;
    }
}

/* Copies some words, without the bits at either end that they all share, which change no distance.
 * The copy is empty if they have one value. */
static word_list copy_group(const word_list *list, const uint32_t *indices, size_t count,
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
    const unsigned after = varying == 0 ? 0 : bits_lowest(varying);
    const unsigned length = bits_width(varying >> after | 1);
    for (size_t i = 0; i < count; i++) {
        words[i] = words[i] >> after & bits_mask(length);
    }
    return (word_list){words, values, mixed ? count : 0, length, MIN_OF(list->t, length)};
}

static fcidc_status check_groups(const word_list *list, grouping *kinds,
                                 const fcidc_control *control, size_t *first, fcidc_error *error)
{
    uint32_t *indices = calloc(list->size, sizeof *indices);
    uint64_t *words = malloc(list->size * sizeof *words);
    uint32_t *values = malloc(list->size * sizeof *values);
    fcidc_status status = FCIDC_OK;
    if (indices == NULL || words == NULL || values == NULL) {
        status = FAIL_MEMORY(error);
    } else {
        sort_by_group(kinds, list->size, indices);
    }
    *first = list->size;
    for (size_t group = 0; group < kinds->group_count && status == FCIDC_OK; group++) {
        const size_t begin = group > 0 ? kinds->ends[group - 1] : 0;
        const word_list part =
            copy_group(list, indices + begin, kinds->ends[group] - begin, words, values);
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

fcidc_status conflict_find_by_groups(const word_list *list, unsigned r,
                                     const fcidc_control *control, size_t *first,
                                     fcidc_error *error)
{
    const size_t bytes = sizeof(grouping) + list->size * sizeof(uint16_t);
    const size_t with_copies = bytes + list->size * (sizeof(uint64_t) + 2 * sizeof(uint32_t));
    if (2 * with_copies > control_memory(control)) {
        return conflict_find(list, control, first, error);
    }
    fcidc_control rest = control != NULL ? *control : (fcidc_control){0};
    rest.memory_limit = control_memory(control) - with_copies;
    grouping *kinds = calloc(1, bytes);
    if (kinds == NULL) {
        return FAIL_MEMORY(error);
    }
    fcidc_status status = FCIDC_OK;
    if (!find_kinds(list, r, kinds)) {
        status = conflict_find(list, &rest, first, error);
    } else if (!link_kinds(kinds, r, list->t, control)) {
        status = FAIL_STOPPED(error);
    } else {
        status = check_groups(list, kinds, &rest, first, error);
    }
    free(kinds);
    return status;
}
