#include "core/greedy/deletion_index.h"

#include "core/greedy/requirements.h"
#include "core/metric/descendants.h"

#include <assert.h>
#include <stdlib.h>

enum {
    MOST_DELETIONS = 3,
    MOST_BITS = 30,          /* of a descendant */
    MOST_DESCENDANTS = 4526, /* the largest D_3 at 33 bits: C(30, 0) + … + C(30, 3) */
    MOST_CELLS_PER_ROW = 1 << 13,
    WORK_PER_ENTRY = 8,   /* which may miss the cache or touch a new page */
    ANY_OTHER = UINT8_MAX /* the label where no two rows have the same value */
};

typedef struct {
    size_t count;
    uint64_t at[MOST_DESCENDANTS];
} descendant_list;

struct deletion_index {
    const fcidc_alphabet *alphabet;
    unsigned t;
    const uint32_t *values;                    /* NULL if each row has its own_label */
    size_t entered;                            /* rows */
    uint8_t *cells;                            /* 0, or a label */
    descendant_list heads[MOST_DELETIONS + 1]; /* of the present message, by deletions */
    descendant_list scratch;
};

/* The index tries candidates one by one. With few rows or many deletions, skipping them by prefix
 * is quicker. */
static bool pays(const greedy_instance *instance, unsigned t, unsigned bits)
{
    const unsigned most_deletions = instance->prefix > 0 ? MOST_DELETIONS : MOST_DELETIONS - 1;
    return t <= most_deletions && instance->rows >= (size_t)16 << 2 * t && bits <= MOST_BITS &&
           ((size_t)1 << bits) / MOST_CELLS_PER_ROW <= instance->rows;
}

deletion_index *deletion_index_new(const greedy_instance *instance, unsigned r,
                                   const fcidc_control *control)
{
    if (instance->prefix == 0 && instance->uniform == 0) {
        return NULL;
    }
    const bool direct = instance->prefix > 0;
    const unsigned t = direct ? instance->recipe.t : requirement_radius(instance->uniform);
    const size_t values = direct ? fcidc_function_value_count(instance->function) : instance->rows;
    const bool labels_fit = values < ANY_OTHER || values == instance->rows;
    const unsigned bits = (instance->prefix + r - t) * instance->alphabet->width;
    if (t > r || !labels_fit || !pays(instance, t, bits)) {
        return NULL;
    }
    assert(descendants_most_in(instance->alphabet, instance->prefix + r, t) <= MOST_DESCENDANTS);
    const size_t size = (size_t)1 << bits;
    if (size > control_memory(control) / 2) {
        return NULL;
    }
    deletion_index *index = calloc(1, sizeof *index);
    uint8_t *cells = calloc(size, 1);
    if (index == NULL || cells == NULL) {
        free(index);
        free(cells);
        return NULL;
    }
    index->alphabet = instance->alphabet;
    index->t = t;
    index->values = values < instance->rows ? fcidc_function_values(instance->function) : NULL;
    index->cells = cells;
    return index;
}

void deletion_index_free(deletion_index *index)
{
    if (index != NULL) {
        free(index->cells);
        free(index);
    }
}

static uint8_t label_of(const deletion_index *index, const greedy_instance *instance, size_t row)
{
    return index->values != NULL ? (uint8_t)(index->values[instance_item(instance, row)] + 1)
                                 : ANY_OTHER;
}

static bool enter_earlier_rows(deletion_index *index, const greedy_turn *turn,
                               control_poller *poller)
{
    while (index->entered < turn->row) {
        const size_t row = index->entered++;
        const fcidc_word word =
            instance_word(turn->instance, row, (fcidc_word){turn->words[row], turn->r});
        const uint8_t label = label_of(index, turn->instance, row);
        const size_t count =
            descendants_list_in(index->alphabet, word, index->t, index->scratch.at);
        for (size_t i = 0; i < count; i++) {
            index->cells[index->scratch.at[i]] = label;
        }
        if (!poller_spend(poller, WORK_PER_ENTRY * count)) {
            return false;
        }
    }
    return true;
}

/* Whether a descendant of the message, followed by `tail`, belongs to another value. */
static bool is_taken(const deletion_index *index, const descendant_list *heads, fcidc_word tail,
                     uint8_t own_label, uint64_t *work)
{
    const unsigned tail_bits = tail.length * index->alphabet->width;
    for (size_t i = 0; i < heads->count; i++) {
        const uint8_t label = index->cells[heads->at[i] << tail_bits | tail.bits];
        if (label != 0 && label != own_label) {
            *work += i + 2;
            return true;
        }
    }
    *work += heads->count;
    return false;
}

/* The deletions are shared between the message and the candidate in every way. Those all in the
 * message come first, since they need no list for the candidate. */
static bool is_blocked(deletion_index *index, fcidc_word candidate, uint8_t own_label,
                       uint64_t *work)
{
    if (is_taken(index, &index->heads[index->t], candidate, own_label, work)) {
        return true;
    }
    for (unsigned deleted = 1; deleted <= index->t; deleted++) {
        const descendant_list *heads = &index->heads[index->t - deleted];
        const size_t count = heads->count > 0 ? descendants_list_in(index->alphabet, candidate,
                                                                    deleted, index->scratch.at)
                                              : 0;
        *work += count;
        for (size_t i = 0; i < count; i++) {
            const fcidc_word tail = {index->scratch.at[i], candidate.length - deleted};
            if (is_taken(index, heads, tail, own_label, work)) {
                return true;
            }
        }
    }
    return false;
}

bool deletion_index_search(deletion_index *index, const greedy_turn *turn, control_poller *poller,
                           rank_search *search)
{
    if (!enter_earlier_rows(index, turn, poller)) {
        return false;
    }
    const fcidc_word message = instance_word(turn->instance, turn->row, (fcidc_word){0, 0});
    for (unsigned deleted = 0; deleted <= index->t; deleted++) {
        descendant_list *heads = &index->heads[deleted];
        heads->count = descendants_list_in(index->alphabet, message, deleted, heads->at);
    }
    const uint8_t own_label =
        index->values != NULL ? label_of(index, turn->instance, turn->row) : 0;
    for (;; search->next++) {
        uint64_t work = 0;
        search->found = !is_blocked(
            index, instance_candidate(turn->instance, turn->r, search->next), own_label, &work);
        if (search->found || search->next == search->last) {
            return true;
        }
        if (!poller_spend(poller, work)) {
            return false;
        }
    }
}
