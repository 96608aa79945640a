#include "core/codec/origins.h"

#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_SETS = 1 << 16, /* past this or MAX_KEPT origins, the automaton is begun again */
    MAX_KEPT = 1 << 20,
    SLOTS = 2 * MAX_SETS,
    OWN_COUNT = 128 /* stands for the prefix's own count. A threshold's level is kept as it is. */
};

/* Some messages. It has no padding, so sets are compared as bytes. */
typedef struct {
    uint16_t ending, run, count;
    uint8_t drift; /* their length less the prefix's, plus t */
    uint8_t errors;
} origin;

typedef struct {
    origin *items;
    size_t count, capacity;
} origin_list;

/* Sets are numbered from 1. */
struct origin_automaton {
    const fcidc_codec *codec;
    unsigned mask;
    uint32_t own;   /* OWN_COUNT, or 0 for a threshold */
    uint32_t count; /* of sets */
    uint32_t start; /* the set of the empty prefix; 0 until it is made */
    origin_list kept, made;
    uint32_t ends[MAX_SETS + 1];                       /* of each set in `kept` */
    uint32_t next[(MAX_SETS + 1) * FCIDC_MAX_SYMBOLS]; /* 0 until it is known */
    uint32_t slots[SLOTS];                             /* a hash table of sets */
};

origin_automaton *origins_new(const fcidc_codec *codec)
{
    origin_automaton *automaton = calloc(1, sizeof *automaton);
    if (automaton != NULL) {
        automaton->codec = codec;
        automaton->mask = counter_mask(&codec->counter, codec->tail);
        automaton->own = codec->counter.kind == FCIDC_FUNCTION_MAXRUN ? 0 : OWN_COUNT;
    }
    return automaton;
}

void origins_free(origin_automaton *automaton)
{
    if (automaton != NULL) {
        free(automaton->kept.items);
        free(automaton->made.items);
        free(automaton);
    }
}

static fcidc_status reserve(origin_list *list, size_t more, fcidc_error *error)
{
    if (list->count + more > list->capacity) {
        const size_t capacity = 2 * (list->count + more);
        origin *items = realloc(list->items, capacity * sizeof *items);
        if (items == NULL) {
            return FAIL_MEMORY(error);
        }
        list->items = items;
        list->capacity = capacity;
    }
    return FCIDC_OK;
}

/* The same messages with one more symbol. */
static origin extended(const origin_automaton *automaton, origin from, unsigned symbol)
{
    const fcidc_rule_state state =
        counter_step(&automaton->codec->counter, automaton->mask,
                     (fcidc_rule_state){from.count, from.ending, from.run}, symbol);
    return (origin){state.ending, state.run, (uint16_t)state.count, from.drift, from.errors};
}

static uint64_t key_of(origin item)
{
    return (uint64_t)item.drift << 56 | (uint64_t)item.count << 40 | (uint64_t)item.ending << 24 |
           (uint64_t)item.run << 8 | item.errors;
}

static int compare_origins(const void *a, const void *b)
{
    const uint64_t left = key_of(*(const origin *)a);
    const uint64_t right = key_of(*(const origin *)b);
    return (left > right) - (left < right);
}

/* Sorts by drift, and of those that differ only in their errors keeps the one with fewest. */
static void sort_origins(origin_list *list)
{
    qsort(list->items, list->count, sizeof *list->items, compare_origins);
    size_t kept = 1;
    for (size_t i = 1; i < list->count; i++) {
        if (key_of(list->items[i]) >> 8 != key_of(list->items[kept - 1]) >> 8) {
            list->items[kept++] = list->items[i];
        }
    }
    list->count = kept;
}

/* Adds the messages whose last symbols were deleted. */
static fcidc_status add_deletions(origin_automaton *automaton, fcidc_error *error)
{
    origin_list *made = &automaton->made;
    const unsigned size = automaton->codec->alphabet->size;
    for (unsigned errors = 0; errors < automaton->codec->t; errors++) {
        const size_t count = made->count;
        TRY(reserve(made, count * size, error));
        for (size_t i = 0; i < count; i++) {
            for (unsigned symbol = 0; made->items[i].errors == errors && symbol < size; symbol++) {
                origin longer = extended(automaton, made->items[i], symbol);
                longer.drift++;
                longer.errors++;
                made->items[made->count++] = longer;
            }
        }
        sort_origins(made);
    }
    return FCIDC_OK;
}

/* The number of the set that was just made, which is kept if it is new. */
static fcidc_status number_set(origin_automaton *automaton, uint32_t *set, fcidc_error *error)
{
    TRY(add_deletions(automaton, error));
    const origin_list *made = &automaton->made;
    origin_list *kept = &automaton->kept;
    const size_t bytes = made->count * sizeof *made->items;
    uint64_t hash = 0;
    for (size_t i = 0; i < made->count; i++) {
        hash = fcidc_random_next(&(fcidc_random){hash ^ key_of(made->items[i])});
    }
    for (; (*set = automaton->slots[hash % SLOTS]) != 0; hash++) {
        const uint32_t first = automaton->ends[*set - 1];
        if (automaton->ends[*set] - first == made->count &&
            memcmp(kept->items + first, made->items, bytes) == 0) {
            return FCIDC_OK;
        }
    }
    TRY(reserve(kept, made->count, error));
    memcpy(kept->items + kept->count, made->items, bytes);
    kept->count += made->count;
    *set = automaton->slots[hash % SLOTS] = ++automaton->count;
    automaton->ends[*set] = (uint32_t)kept->count;
    return FCIDC_OK;
}

/* Whether it was full, and is now empty. */
static bool make_room(origin_automaton *automaton)
{
    if (automaton->count < MAX_SETS && automaton->kept.count < MAX_KEPT) {
        return false;
    }
    memset(automaton->next, 0, sizeof automaton->next);
    memset(automaton->slots, 0, sizeof automaton->slots);
    automaton->kept.count = automaton->count = automaton->start = 0;
    return true;
}

static fcidc_status make_start(origin_automaton *automaton, fcidc_error *error)
{
    make_room(automaton);
    automaton->made.count = 0;
    TRY(reserve(&automaton->made, 1, error));
    automaton->made.items[automaton->made.count++] =
        (origin){.count = (uint16_t)automaton->own, .drift = (uint8_t)automaton->codec->t};
    return number_set(automaton, &automaton->start, error);
}

/* The symbol was either sent or inserted. */
static fcidc_status make_next(origin_automaton *automaton, uint32_t set, unsigned symbol,
                              uint32_t *next, fcidc_error *error)
{
    const origin *const first = automaton->kept.items + automaton->ends[set - 1];
    const size_t count = automaton->ends[set] - automaton->ends[set - 1];
    origin_list *made = &automaton->made;
    made->count = 0;
    TRY(reserve(made, 2 * count, error));
    unsigned gain = 0;
    for (size_t i = 0; i < count; i++) {
        origin item = first[i];
        const origin sent = made->items[made->count++] = extended(automaton, item, symbol);
        if (item.errors == 0 && automaton->own > 0) {
            gain = sent.count - automaton->own;
        }
        if (item.errors++ < automaton->codec->t) {
            item.drift--;
            made->items[made->count++] = item;
        }
    }
    for (size_t i = 0; i < made->count; i++) {
        made->items[i].count = (uint16_t)(made->items[i].count - gain);
    }
    const bool emptied = make_room(automaton);
    TRY(number_set(automaton, next, error));
    if (!emptied) {
        automaton->next[set * FCIDC_MAX_SYMBOLS + symbol] = *next;
    }
    return FCIDC_OK;
}

static inline fcidc_status advance(origin_automaton *automaton, const uint8_t *symbols,
                                   size_t count, const fcidc_control *control, uint32_t *set,
                                   fcidc_error *error)
{
    uint32_t at = *set;
    for (size_t i = 0; i < count; i++) {
        uint32_t next = automaton->next[(size_t)at * FCIDC_MAX_SYMBOLS + symbols[i]];
        if (next == 0) {
            if (!control_keep_going(control, "decoding", 0, 0)) {
                return FAIL_STOPPED(error);
            }
            TRY(make_next(automaton, at, symbols[i], set, error));
            next = *set;
        }
        at = next;
    }
    *set = at;
    return FCIDC_OK;
}

/* Looks in the set of the first `split` symbols for a message whose redundancy explains the rest.
 */
static bool find_codeword(const origin_automaton *automaton, uint32_t set,
                          const fcidc_sequence *word, size_t split, int64_t *value)
{
    const fcidc_codec *codec = automaton->codec;
    const size_t drift = codec->k + codec->t - split;
    const size_t rest = word->length - split;
    const size_t misfit = MAX_OF(rest, codec->r) - MIN_OF(rest, codec->r);
    if (MAX_OF(split, codec->k) - MIN_OF(split, codec->k) + misfit > codec->t) {
        return false;
    }
    const uint32_t own = automaton->own > 0 ? codec_count(codec, word->symbols, split) : 0;
    const uint64_t intact =
        misfit == 0 ? fcidc_sequence_word(codec->alphabet, word, split, codec->r).bits : 0;
    const origin *const end = automaton->kept.items + automaton->ends[set];
    for (const origin *item = automaton->kept.items + automaton->ends[set - 1];
         item < end && item->drift <= drift; item++) {
        if (item->drift < drift || item->errors + misfit > codec->t) {
            continue;
        }
        const uint32_t count = own + item->count - automaton->own;
        const fcidc_word redundancy = codec_redundancy(codec, count, item->ending);
        const unsigned left = codec->t - item->errors;
        if (misfit == 0 && left < 2 ? redundancy.bits == intact
                                    : codec_distance(codec, redundancy, word, split) <= left) {
            *value = codec->values[count];
            return true;
        }
    }
    return false;
}

fcidc_status origins_decode(origin_automaton *automaton, const fcidc_sequence *word,
                            const fcidc_control *control, fcidc_reading *reading,
                            fcidc_error *error)
{
    const fcidc_codec *codec = automaton->codec;
    if (automaton->start == 0) {
        TRY(make_start(automaton, error));
    }
    uint32_t set = automaton->start;
    const size_t last = MIN_OF(codec->k + codec->t, word->length);
    for (size_t read = 0, split = codec->k - MIN_OF(codec->k, codec->t); split <= last;
         read = split++) {
        TRY(advance(automaton, word->symbols + read, split - read, control, &set, error));
        if (find_codeword(automaton, set, word, split, &reading->value)) {
            reading->outcome = FCIDC_DECODED;
            break;
        }
    }
    return FCIDC_OK;
}
