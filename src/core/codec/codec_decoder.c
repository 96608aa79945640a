/* Decoding at any k: by an automaton for a counter, by the inner word for vt and maxrun, and by
 * comparison with every codeword for a list. */
#include "core/base/bitset.h"
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/hash.h"
#include "core/base/number.h"
#include "core/codec/codec.h"
#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* For a counter: the states of all messages within t errors of a prefix of the received word.
 *
 * With counts taken relative to the prefix's own, there are only finitely many such sets. They are
 * the states of a deterministic automaton, which is built as far as the words so far have led. */

typedef struct origin_automaton origin_automaton;

enum {
    MAX_SETS = 1 << 16, /* past this or MAX_KEPT origins, the automaton is begun again */
    MAX_KEPT = 1 << 20,
    SLOTS = 2 * MAX_SETS
};

/* The message prefixes that share a counter's state and a length, with the fewest errors that turn
 * any of them into the received prefix. It has no padding, since sets are compared as bytes. */
typedef struct {
    uint16_t ending, run, count;
    uint8_t drift; /* their length less the prefix's, plus t */
    uint8_t errors;
} origin;

/* Sets are numbered from 1, and sorted by drift. */
struct origin_automaton {
    const fcidc_codec *codec;
    unsigned mask;
    /* Counts are stored relative to the prefix's, plus this so that none is negative. It is 0 for
     * a threshold, whose levels are few and are stored as they are. */
    uint32_t own;
    uint32_t count; /* of sets */
    uint32_t start; /* the set of the empty prefix; 0 until it is made */
    /* The set that is being made has a place for every origin, and a bit for each that it holds. */
    size_t counts, runs, places;
    origin *made;
    uint64_t *held;
    origin *kept;                                      /* with room for one set past MAX_KEPT */
    uint32_t ends[MAX_SETS + 1];                       /* of each set in `kept` */
    uint32_t next[(MAX_SETS + 1) * FCIDC_MAX_SYMBOLS]; /* 0 until it is known */
    uint32_t slots[SLOTS];                             /* a hash table of sets */
};

static void origins_free(origin_automaton *automaton)
{
    if (automaton != NULL) {
        free(automaton->made);
        free(automaton->held);
        free(automaton->kept);
        free(automaton);
    }
}

/* NULL if memory runs out. It points at the codec. */
static origin_automaton *origins_new(const fcidc_codec *codec)
{
    origin_automaton *automaton = calloc(1, sizeof *automaton);
    if (automaton == NULL) {
        return NULL;
    }
    const bool has_levels = codec->counter.kind == FCIDC_FUNCTION_MAXRUN;
    automaton->codec = codec;
    automaton->mask = counter_mask(&codec->counter, codec->tail);
    automaton->own = has_levels ? 0 : 2 * codec->t; /* an error changes a count by at most 2 */
    automaton->counts = 1 + (has_levels ? codec->counter.top : 2 * automaton->own);
    automaton->runs = 1 + (has_levels ? FCIDC_RULE_MAX_RUN : 1);
    automaton->places =
        (2 * codec->t + 1) * automaton->counts * automaton->runs * (automaton->mask + 1);
    automaton->made = malloc(automaton->places * sizeof(origin));
    automaton->held = calloc(automaton->places / BITSET_LIMB_BITS + 1, sizeof *automaton->held);
    automaton->kept = malloc((MAX_KEPT + automaton->places) * sizeof(origin));
    if (automaton->made == NULL || automaton->held == NULL || automaton->kept == NULL) {
        origins_free(automaton);
        return NULL;
    }
    return automaton;
}

/* The same messages with one more symbol. */
static inline origin extended(const origin_automaton *automaton, origin from, unsigned symbol)
{
    const fcidc_rule_state state =
        counter_step(&automaton->codec->counter, automaton->mask,
                     (fcidc_rule_state){from.count, from.ending, from.run}, symbol);
    return (origin){state.ending, state.run, (uint16_t)state.count, from.drift, from.errors};
}

static inline void add(origin_automaton *automaton, origin item)
{
    const size_t row = (item.drift * automaton->counts + item.count) * automaton->runs + item.run;
    const size_t place = row * (automaton->mask + 1) + item.ending;
    assert(item.count < automaton->counts && place < automaton->places);
    if (!bitset_has(automaton->held, place) || item.errors < automaton->made[place].errors) {
        bitset_add(automaton->held, place);
        automaton->made[place] = item;
    }
}

/* Empties the set that is being made into `listed`, and returns its size. On the way it adds the
 * messages whose last symbols were deleted, which have a greater drift and so come later. */
static uint32_t list_set(origin_automaton *automaton, origin *listed)
{
    const fcidc_codec *codec = automaton->codec;
    uint32_t count = 0;
    for (size_t limb = 0; limb <= automaton->places / BITSET_LIMB_BITS; limb++) {
        for (uint64_t *held = &automaton->held[limb]; *held != 0; *held &= *held - 1) {
            origin item = listed[count++] =
                automaton->made[limb * BITSET_LIMB_BITS + bits_lowest(*held)];
            item.drift++;
            item.errors++;
            for (unsigned symbol = 0; item.errors <= codec->t && symbol < codec->alphabet->size;
                 symbol++) {
                add(automaton, extended(automaton, item, symbol));
            }
        }
    }
    return count;
}

static hash_key key_of_set(const void *user, uint32_t set)
{
    const origin_automaton *automaton = user;
    const uint32_t first = automaton->ends[set - 1];
    return (hash_key){automaton->kept + first, (automaton->ends[set] - first) * sizeof(origin)};
}

/* The number of the set that is being made, which is kept if it is new. */
static uint32_t number_set(origin_automaton *automaton)
{
    const uint32_t used = automaton->ends[automaton->count];
    origin *const listed = automaton->kept + used;
    const uint32_t count = list_set(automaton, listed);
    uint32_t *slot = hash_find(automaton->slots, SLOTS, (hash_key){listed, count * sizeof *listed},
                               key_of_set, automaton);
    if (*slot == 0) {
        *slot = ++automaton->count;
        automaton->ends[*slot] = used + count;
    }
    return *slot;
}

/* Whether it was full, and is now empty. */
static bool make_room(origin_automaton *automaton)
{
    if (automaton->count < MAX_SETS && automaton->ends[automaton->count] < MAX_KEPT) {
        return false;
    }
    memset(automaton->next, 0, sizeof automaton->next);
    memset(automaton->slots, 0, sizeof automaton->slots);
    automaton->count = automaton->start = 0;
    return true;
}

static void make_start(origin_automaton *automaton)
{
    make_room(automaton);
    add(automaton,
        (origin){.count = (uint16_t)automaton->own, .drift = (uint8_t)automaton->codec->t});
    automaton->start = number_set(automaton);
}

/* The symbol was either sent or inserted. */
static uint32_t make_next(origin_automaton *automaton, uint32_t set, unsigned symbol)
{
    const origin *const first = automaton->kept + automaton->ends[set - 1];
    const origin *const end = automaton->kept + automaton->ends[set];
    const origin *prefix = first;
    while (prefix->errors > 0) {
        prefix++;
    }
    const unsigned gain =
        automaton->own > 0 ? extended(automaton, *prefix, symbol).count - automaton->own : 0;
    for (const origin *from = first; from < end; from++) {
        origin item = extended(automaton, *from, symbol);
        item.count = (uint16_t)(item.count - gain);
        add(automaton, item);
        if (from->errors < automaton->codec->t) {
            add(automaton, (origin){from->ending, from->run, (uint16_t)(from->count - gain),
                                    (uint8_t)(from->drift - 1), (uint8_t)(from->errors + 1)});
        }
    }
    const bool emptied = make_room(automaton);
    const uint32_t next = number_set(automaton);
    if (!emptied) {
        automaton->next[set * FCIDC_MAX_SYMBOLS + symbol] = next;
    }
    return next;
}

static inline fcidc_status advance(origin_automaton *automaton, const uint8_t *symbols,
                                   size_t count, const fcidc_control *control, uint32_t *set,
                                   fcidc_error *error)
{
    uint32_t at = *set;
    for (size_t i = 0; i < count; i++) {
        uint32_t next = automaton->next[(size_t)at * FCIDC_MAX_SYMBOLS + symbols[i]];
        if (next == 0) {
            TRY(control_check(control, "decoding", 0, 0, error));
            next = make_next(automaton, at, symbols[i]);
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
    const origin *const end = automaton->kept + automaton->ends[set];
    for (const origin *item = automaton->kept + automaton->ends[set - 1];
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

/* The word's length must be within t of a codeword's. */
static fcidc_status origins_decode(origin_automaton *automaton, const fcidc_sequence *word,
                                   const fcidc_control *control, fcidc_reading *reading,
                                   fcidc_error *error)
{
    const fcidc_codec *codec = automaton->codec;
    if (automaton->start == 0) {
        make_start(automaton);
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

/* A codeword is within t of a word when, at some split of the word, the distances of its message
 * and its redundancy from the two parts add up to t or less. In a valid code any one gives the
 * value. */

struct fcidc_decoder {
    fcidc_codec *codec;
    origin_automaton *origins; /* for a counter */
};

fcidc_status fcidc_decoder_new(const fcidc_codec *codec, fcidc_decoder **decoder,
                               fcidc_error *error)
{
    fcidc_decoder *made = calloc(1, sizeof *made);
    if (made == NULL ||
        (codec->kind == CODEC_COUNTER && (made->origins = origins_new(codec)) == NULL)) {
        free(made);
        return FAIL_MEMORY(error);
    }
    made->codec = fcidc_codec_retain(codec);
    *decoder = made;
    return FCIDC_OK;
}

void fcidc_decoder_free(fcidc_decoder *decoder)
{
    if (decoder != NULL) {
        origins_free(decoder->origins);
        fcidc_codec_release(decoder->codec);
        free(decoder);
    }
}

static fcidc_status decode_by_list(const fcidc_codec *codec, const fcidc_sequence *word,
                                   const fcidc_control *control, fcidc_reading *reading,
                                   fcidc_error *error)
{
    fcidc_received received;
    fcidc_decoding decoding;
    fcidc_sequence_format(codec->alphabet, word, received.text);
    TRY(fcidc_decode(codec->code, codec->t, &received, control, &decoding, error));
    *reading = (fcidc_reading){decoding.outcome, decoding.value};
    return FCIDC_OK;
}

/* The redundancy that was sent is within t of what follows the first k symbols, since moving the
 * split there costs no more than the message's length is off. Only one word of an inner code can be
 * that close, so it names the value; what is left is to check that a message has it. */
static fcidc_status decode_by_inner_word(const fcidc_codec *codec, const fcidc_sequence *word,
                                         const fcidc_control *control, fcidc_reading *reading,
                                         fcidc_error *error)
{
    const size_t k = codec->k;
    uint32_t value = codec->least;
    while (value <= codec->most && codec_distance(codec, codec_redundancy(codec, value, 0), word,
                                                  MIN_OF(k, word->length)) > codec->t) {
        value++;
    }
    control_poller poller = poller_start_late(control, "decoding", 0);
    const size_t last = value <= codec->most ? MIN_OF(k + codec->t, word->length) + 1 : 0;
    bool reached = false;
    for (size_t split = k - MIN_OF(k, codec->t); split < last && !reached; split++) {
        const size_t common = MIN_OF(split, k);
        const size_t spent = codec_distance(codec, codec_redundancy(codec, value, 0), word, split) +
                             split + k - 2 * common;
        if (spent <= codec->t) {
            /* A symbol can be dropped and added again, so more errors only reach further. */
            const size_t kept = common - MIN_OF(common, (codec->t - spent) / 2);
            const reach_question question = {codec->alphabet,          word->symbols,        split,
                                             (unsigned)(split - kept), (unsigned)(k - kept), value};
            TRY((codec->kind == CODEC_VT ? reach_syndrome : reach_longest_run)(&question, &poller,
                                                                               &reached, error));
        }
    }
    if (reached) {
        *reading = (fcidc_reading){FCIDC_DECODED, value};
    }
    return FCIDC_OK;
}

fcidc_status fcidc_decoder_decode(fcidc_decoder *decoder, const fcidc_sequence *word,
                                  const fcidc_control *control, fcidc_reading *reading,
                                  fcidc_error *error)
{
    const fcidc_codec *codec = decoder->codec;
    const size_t length = codec->k + codec->r;
    *reading = (fcidc_reading){.outcome = FCIDC_UNDECODABLE};
    if (word->length > length + codec->t || word->length + codec->t < length) {
        return FCIDC_OK;
    }
    switch (codec->kind) {
    case CODEC_LIST:
        return decode_by_list(codec, word, control, reading, error);
    case CODEC_COUNTER:
        return origins_decode(decoder->origins, word, control, reading, error);
    default:
        return decode_by_inner_word(codec, word, control, reading, error);
    }
}
