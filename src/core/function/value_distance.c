/* How close a function's values come to one another: function distances and function balls. */
#include "core/base/bitset.h"
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/metric/neighbours.h"
#include "core/metric/word.h"
#include <assert.h>
#include <fcidc/function.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* A set of small numbers on every word of one length, carried to the words one symbol shorter or
 * longer. Two messages are within 2t exactly when t deletions can make them equal (Prop. 3.5), so
 * this answers questions about all pairs in about k steps a message. Under substitutions the sets
 * are carried to the words of the same length that are one substitution away. */

typedef struct {
    unsigned width;  /* of a symbol */
    unsigned length; /* of the words */
    size_t limbs;    /* in a set */
    uint64_t *sets;  /* a bitset for each word, in counting order */
    uint64_t *spare;
    bool substitutes;
} word_sets;

static inline size_t word_sets_count(const word_sets *level)
{
    return (size_t)1 << level->length * level->width;
}

static inline uint64_t *word_sets_at(const word_sets *level, size_t word)
{
    return level->sets + word * level->limbs;
}

/* A word is a head followed by a tail, and with `tails` possible tails its place in counting order
 * is head · tails + tail. Editing the end of the head therefore maps whole ranges to ranges.
 * With the head 10 and 4 tails, deleting the 0 maps 1000 … 1011 to 100 … 111 in one union. */

enum { WORDS_A_TASK = 1024 };

static void word_sets_free(word_sets *level)
{
    free(level->sets);
    free(level->spare);
    level->sets = level->spare = NULL;
}

/* Empty sets, with room for 0 … capacity − 1, on the messages of a function. */
static fcidc_status word_sets_init(word_sets *level, const fcidc_function *function,
                                   size_t capacity, const fcidc_control *control,
                                   fcidc_error *error)
{
    *level = (word_sets){.width = fcidc_function_alphabet(function)->width,
                         .length = fcidc_function_k(function),
                         .limbs = bitset_limbs(capacity),
                         .substitutes = !alphabet_is_insdel(fcidc_function_alphabet(function))};
    const size_t size = word_sets_count(level) * level->limbs;
    TRY(control_afford(control, (level->substitutes ? 2 : 1.5) * (double)size * sizeof(uint64_t),
                       "the sets of function values", error));
    level->sets = calloc(size, sizeof(uint64_t));
    level->spare = calloc(level->substitutes ? size : size >> level->width, sizeof(uint64_t));
    if (level->sets == NULL || level->spare == NULL) {
        word_sets_free(level);
        return FAIL_MEMORY(error);
    }
    return FCIDC_OK;
}

typedef struct {
    const word_sets *from;
    word_sets to;
    size_t task_size;
} step;

static void carry(const step *s, size_t to, size_t from, size_t words)
{
    bitset_unite(word_sets_at(&s->to, to), word_sets_at(s->from, from), words * s->to.limbs);
}

/* Repeating the head's last symbol would give a word that an earlier place gives too. */
static void gather_insertions(const step *s, size_t word, size_t words, size_t tails)
{
    const size_t head = word / tails;
    const unsigned width = s->to.width;
    for (size_t symbol = 0; symbol >> width == 0; symbol++) {
        if (tails == word_sets_count(&s->to) || symbol != (head & bits_mask(width))) {
            carry(s, word, (head << width | symbol) * tails + word % tails, words);
        }
    }
}

/* Likewise only the first symbol of each run need be deleted. */
static void gather_deletions(const step *s, size_t word, size_t words, size_t tails)
{
    const size_t head = word / tails;
    const size_t kept = head >> s->to.width;
    if (tails == word_sets_count(s->from) || ((head ^ kept) & bits_mask(s->to.width)) != 0) {
        carry(s, word, kept * tails + word % tails, words);
    }
}

/* Changing the last symbol of the head. Where the head is empty, the word keeps its own set. */
static void gather_substitutions(const step *s, size_t word, size_t words, size_t tails)
{
    if (tails == word_sets_count(s->from)) {
        carry(s, word, word, words);
        return;
    }
    for (size_t change = 1; change >> s->to.width == 0; change++) {
        carry(s, word, word ^ change * tails, words);
    }
}

static void gather(void *context, size_t task, unsigned worker)
{
    (void)worker;
    const step *s = context;
    const bool shorter = s->to.length < s->from->length;
    const size_t most_tails = word_sets_count(shorter ? &s->to : s->from);
    const size_t first = task * s->task_size;
    memset(word_sets_at(&s->to, first), 0, s->task_size * s->to.limbs * sizeof(uint64_t));
    for (unsigned bits = 0; most_tails >> bits != 0; bits += s->to.width) {
        const size_t tails = (size_t)1 << bits;
        const size_t words = MIN_OF(tails, s->task_size);
        for (size_t word = first; word < first + s->task_size; word += words) {
            if (s->to.substitutes) {
                gather_substitutions(s, word, words, tails);
            } else if (shorter) {
                gather_insertions(s, word, words, tails);
            } else {
                gather_deletions(s, word, words, tails);
            }
        }
    }
}

/* Moves to the words one symbol shorter, or longer (up to k). Each gets the union of the sets of
 * the words one insertion or deletion away. Under substitutions the length stays, and each gets
 * those within one. False if stopped. */
static bool word_sets_move(word_sets *level, bool shorter, const fcidc_control *control,
                           const char *phase)
{
    step s = {level, *level, 0};
    s.to.sets = level->spare;
    s.to.spare = level->sets;
    if (!level->substitutes) {
        assert(!shorter || level->length > 0);
        s.to.length = shorter ? level->length - 1 : level->length + 1;
    }
    const size_t words = word_sets_count(&s.to);
    s.task_size = MIN_OF(words, (size_t)WORDS_A_TASK);
    const bool finished = control_run_tasks(control, phase, words / s.task_size, gather, &s);
    *level = s.to;
    return finished;
}

/* Function distances. Two values meet on a word that is a descendant of a message of each, and they
 * are 2j apart if the longest such word is j symbols shorter than a message. Under substitutions
 * they are j apart if one takes j moves to reach a message of the other. */

enum { POLL_STEPS = 256 };

static const char distance_phase[] = "function distances";

typedef struct {
    uint32_t values;
    uint8_t *distances;
    uint64_t *met; /* for each value, the set of those that it has met */
    /* The values whose distance from some greater value is still unknown. */
    uint64_t open[FCIDC_MAX_DISTANCE_VALUES / BITSET_LIMB_BITS];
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
    control_poller poller = poller_start(control, distance_phase, messages);
    for (size_t message = 0; message < messages && poller_step(&poller, message, POLL_STEPS);
         message++) {
        bitset_add(word_sets_at(level, message), values[message]);
        bitset_add(m->open, values[message]);
    }
    return !poller.stopped;
}

static bool meet_on_level(const fcidc_function *function, const word_sets *level, meetings *m,
                          const fcidc_control *control)
{
    const size_t words = word_sets_count(level);
    control_poller poller = poller_start(control, distance_phase, words);
    for (size_t word = 0; word < words && poller_step(&poller, word, POLL_STEPS); word++) {
        const uint64_t *set = word_sets_at(level, word);
        if (level->substitutes) {
            bitset_unite(m->met + fcidc_function_values(function)[word] * level->limbs, set,
                         level->limbs);
        } else if (word == 0 || memcmp(set, set - level->limbs, level->limbs * sizeof *set) != 0) {
            meet(m, set, level->limbs);
        }
    }
    return !poller.stopped;
}

static bool settle_rows(meetings *m, uint8_t distance, const fcidc_control *control)
{
    memset(m->open, 0, sizeof m->open);
    control_poller poller = poller_start(control, distance_phase, m->values);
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
    const uint8_t each = (uint8_t)fcidc_alphabet_metric(fcidc_function_alphabet(function))->step;
    for (uint8_t distance = each; open; distance += each) {
        assert(level->length > 0); /* all values meet on the empty word at the latest */
        if (!word_sets_move(level, true, control, distance_phase) ||
            !meet_on_level(function, level, m, control) || !settle_rows(m, distance, control)) {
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

/* The first of the longest words that messages of both values can become by deletions. Under
 * substitutions, the first of the second value's messages that are nearest to the first value.
 * `moves` gets its distance from the first value. */
static bool find_meeting(const fcidc_function *function, const uint32_t ends[2], word_sets *level,
                         const fcidc_control *control, fcidc_word *common, unsigned *moves)
{
    const uint32_t *values = fcidc_function_values(function);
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
                (level->substitutes ? values[word] == ends[1]
                                    : bitset_has(word_sets_at(level, word), 1))) {
                *common = (fcidc_word){word, level->length};
                return true;
            }
        }
        ++*moves;
    } while (word_sets_move(level, true, control, distance_phase));
    return false;
}

static bool find_ancestor(const fcidc_function *function, uint32_t value, fcidc_word common,
                          unsigned moves, const fcidc_control *control, fcidc_word *ancestor)
{
    uint32_t size = 0;
    const uint32_t *messages = fcidc_function_class(function, value, &size);
    control_poller poller = poller_start(control, distance_phase, size);
    for (uint32_t i = 0; i < size && poller_step(&poller, i, POLL_STEPS); i++) {
        *ancestor = (fcidc_word){messages[i], fcidc_function_k(function)};
        if (fcidc_distance_in(fcidc_function_alphabet(function), *ancestor, common) == moves) {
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
    unsigned moves = 0;
    const bool finished =
        find_meeting(function, ends, &level, control, &common, &moves) &&
        find_ancestor(function, u, common, moves, control, &pair[0]) &&
        find_ancestor(function, v, common, level.substitutes ? 0 : moves, control, &pair[1]);
    word_sets_free(&level);
    return finished ? FCIDC_OK : FAIL_STOPPED(error);
}

/* Function balls: one by listing its words, or all at once by carrying the values to the words t
 * symbols shorter and back, or through 2t substitutions. */

static const char ball_phase[] = "function balls";

typedef struct {
    const fcidc_function *function;
    control_poller poller;
    uint64_t *seen; /* a bitset of values */
    uint32_t count;
    size_t visited;
} ball_values;

static bool note_value(void *user, uint32_t message, unsigned distance)
{
    (void)distance;
    ball_values *ball = user;
    const uint32_t value = fcidc_function_values(ball->function)[message];
    ball->count += !bitset_has(ball->seen, value);
    bitset_add(ball->seen, value);
    return poller_step(&ball->poller, ball->visited++, POLL_STEPS) &&
           ball->count < fcidc_function_value_count(ball->function);
}

fcidc_status fcidc_function_ball(const fcidc_function *function, uint32_t message, unsigned t,
                                 const fcidc_control *control, uint32_t **values, uint32_t *count,
                                 fcidc_error *error)
{
    const fcidc_word centre = {message, fcidc_function_k(function)};
    TRY(number_check("t", t, 0, FCIDC_MAX_T, error));
    TRY(number_check("a message's place", message, 0, fcidc_function_size(function) - 1, error));
    const size_t limbs = bitset_limbs(fcidc_function_value_count(function));
    ball_values ball = {function, poller_start(control, ball_phase, 0),
                        calloc(limbs, sizeof *ball.seen), 0, 0};
    if (ball.seen == NULL) {
        return FAIL_MEMORY(error);
    }
    neighbours_visit_in(fcidc_function_alphabet(function), centre, t, fcidc_function_size(function),
                        note_value, &ball);
    uint32_t *list = ball.poller.stopped ? NULL : malloc(MAX_OF(ball.count, 1) * sizeof *list);
    if (list == NULL) {
        free(ball.seen);
        return ball.poller.stopped ? FAIL_STOPPED(error) : FAIL_MEMORY(error);
    }
    *values = list;
    *count = ball.count;
    BITSET_FOR_EACH (value, ball.seen, limbs) {
        *list++ = (uint32_t)value;
    }
    free(ball.seen);
    return FCIDC_OK;
}

typedef struct {
    uint32_t size, least, greatest;
} ball_extent;

/* Adds the values from `first` on that fit in a set to every ball, leaving the sets empty. */
static bool add_batch(const fcidc_function *function, uint32_t first, unsigned t, word_sets *level,
                      const fcidc_control *control, ball_extent *balls)
{
    const uint32_t *values = fcidc_function_values(function);
    const size_t messages = word_sets_count(level);
    control_poller poller = poller_start(control, ball_phase, messages);
    for (size_t message = 0; message < messages; message++) {
        if (!poller_step(&poller, message, POLL_STEPS)) {
            return false;
        }
        if (values[message] >= first && values[message] - first < level->limbs * BITSET_LIMB_BITS) {
            bitset_add(word_sets_at(level, message), values[message] - first);
        }
    }
    const unsigned depth = MIN_OF(t, level->length);
    for (unsigned i = 0; i < 2 * depth; i++) {
        if (!word_sets_move(level, i < depth, control, ball_phase)) {
            return false;
        }
    }
    poller = poller_start(control, ball_phase, messages);
    for (size_t message = 0; message < messages; message++) {
        if (!poller_step(&poller, message, POLL_STEPS)) {
            return false;
        }
        uint64_t *set = word_sets_at(level, message);
        ball_extent *ball = &balls[message];
        for (size_t i = 0; i < level->limbs; i++) {
            if (set[i] != 0) {
                const uint32_t base = first + (uint32_t)i * BITSET_LIMB_BITS;
                ball->least = ball->size == 0 ? base + bits_lowest(set[i]) : ball->least;
                ball->greatest = base + bits_width(set[i]) - 1;
                ball->size += bits_count(set[i]);
                set[i] = 0;
            }
        }
    }
    return true;
}

static fcidc_locality summarise(const ball_extent *balls, uint32_t messages)
{
    fcidc_locality locality = {.contiguous = true};
    for (uint32_t message = 0; message < messages; message++) {
        const ball_extent *ball = &balls[message];
        if (ball->size > locality.lambda) {
            locality.lambda = ball->size;
            locality.widest = message;
        }
        if (locality.contiguous && ball->greatest - ball->least >= ball->size) {
            locality.contiguous = false;
            locality.gapped = message;
        }
    }
    assert(locality.lambda > 0); /* a ball holds the value of its centre */
    return locality;
}

fcidc_status fcidc_function_locality(const fcidc_function *function, unsigned t,
                                     const fcidc_control *control, fcidc_locality *locality,
                                     fcidc_error *error)
{
    enum { LOG_MOST_WORK = 32, VALUES_A_BATCH = 512 };
    const unsigned k = fcidc_function_k(function);
    const uint32_t messages = fcidc_function_size(function);
    const uint32_t values = fcidc_function_value_count(function);
    const uint64_t most_values = (UINT64_C(1) << LOG_MOST_WORK) / messages;
    TRY(number_check("t", t, 0, FCIDC_MAX_T, error));
    if (values > most_values) {
        return FAIL(error, FCIDC_PAST_LIMIT,
                    "the function has %" PRIu32 " values; examining every function ball at k = %u "
                    "allows at most %" PRIu64,
                    values, k, most_values);
    }
    TRY(control_afford(control, (double)messages * sizeof(ball_extent), "the function balls",
                       error));
    word_sets level;
    TRY(word_sets_init(&level, function, MIN_OF(values, (uint32_t)VALUES_A_BATCH), control, error));
    ball_extent *balls = calloc(messages, sizeof *balls);
    fcidc_status status = balls == NULL ? FAIL_MEMORY(error) : FCIDC_OK;
    for (uint32_t first = 0; status == FCIDC_OK && first < values; first += VALUES_A_BATCH) {
        if (!add_batch(function, first, t, &level, control, balls)) {
            status = FAIL_STOPPED(error);
        }
    }
    if (status == FCIDC_OK) {
        *locality = summarise(balls, messages);
    }
    free(balls);
    word_sets_free(&level);
    return status;
}
