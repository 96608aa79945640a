/* Balls around a word: listing one, counting one, and the size of the largest. */
#include "core/base/binomial.h"
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/hash.h"
#include "core/base/number.h"
#include "core/metric/batch.h"
#include "core/metric/bits.h"
#include "core/metric/descendants.h"
#include "core/metric/lcs.h"
#include "core/metric/neighbours.h"
#include "core/metric/word.h"
#include <assert.h>
#include <math.h>
#include <stdlib.h>

/* Lists a ball by growing its words from the left, and never grows a prefix that leads nowhere. */

typedef struct {
    const fcidc_alphabet *alphabet;
    fcidc_ball_kind kind;
    lcs_pattern pattern;
    unsigned t, length;
    fcidc_ball_visitor *visit;
    void *user;
    char text[FCIDC_MAX_LENGTH + FCIDC_MAX_T + 1];
} ball_traversal;

/* Whether some word of the ball starts with the `done` symbols that led to `state`. */
static bool can_complete(const ball_traversal *ball, lcs_state state, unsigned done)
{
    switch (ball->kind) {
    case FCIDC_BALL_DELETIONS:
        return lcs_of_prefix(state, done + ball->t) == done;
    case FCIDC_BALL_INSERTIONS:
        return done <= ball->t || lcs_of_prefix(state, done - ball->t) == done - ball->t;
    default:
        return lcs_of_prefix(state, done) + ball->t >= done;
    }
}

static bool grow(ball_traversal *ball, lcs_state state, unsigned done)
{
    if (done == ball->length) {
        return ball->visit(ball->user, ball->text);
    }
    for (unsigned symbol = 0; symbol < ball->alphabet->size; symbol++) {
        const lcs_state next = lcs_step_in(ball->alphabet->width, &ball->pattern, state, symbol);
        ball->text[done] = ball->alphabet->letters[symbol];
        if (can_complete(ball, next, done + 1) && !grow(ball, next, done + 1)) {
            return false;
        }
    }
    return true;
}

/* The same for the words that differ from the centre in at most `spare` more places. */
static bool substitute(ball_traversal *ball, fcidc_word centre, unsigned spare, unsigned done)
{
    if (done == ball->length) {
        return ball->visit(ball->user, ball->text);
    }
    for (unsigned symbol = 0; symbol < ball->alphabet->size; symbol++) {
        const unsigned cost = symbol != word_symbol(ball->alphabet->width, centre, done);
        ball->text[done] = ball->alphabet->letters[symbol];
        if (cost <= spare && !substitute(ball, centre, spare - cost, done + 1)) {
            return false;
        }
    }
    return true;
}

/* Whether a ball is all the words within some number of substitutions, and if so how many. */
static bool is_hamming_ball(const fcidc_alphabet *alphabet, fcidc_ball_kind kind, unsigned t,
                            unsigned *radius)
{
    *radius = kind == FCIDC_BALL_INSDEL ? fcidc_confusion_radius(t) : t;
    return kind == FCIDC_BALL_SUBSTITUTIONS ||
           (kind == FCIDC_BALL_INSDEL && !alphabet_is_insdel(alphabet));
}

void fcidc_ball_visit_in(const fcidc_alphabet *alphabet, fcidc_ball_kind kind, fcidc_word centre,
                         unsigned t, fcidc_ball_visitor *visit, void *user)
{
    if (t > FCIDC_MAX_T || (kind == FCIDC_BALL_DELETIONS && t > centre.length)) {
        return;
    }
    ball_traversal ball = {
        alphabet, kind, lcs_pattern_in(alphabet->width, centre), t, centre.length, visit, user, ""};
    if (kind == FCIDC_BALL_DELETIONS) {
        ball.length -= t;
    } else if (kind == FCIDC_BALL_INSERTIONS) {
        ball.length += t;
    }
    unsigned radius = 0;
    if (is_hamming_ball(alphabet, kind, t, &radius)) {
        substitute(&ball, centre, radius, 0);
    } else if (alphabet_is_insdel(alphabet)) {
        grow(&ball, LCS_START, 0);
    }
}

typedef struct {
    lcs_pattern centre;
    unsigned width, k, t;
    size_t end;
    neighbours_visitor *visit;
    void *user;
    uint64_t work;
} neighbour_traversal;

static bool visit_below(neighbour_traversal *ball, fcidc_word head, lcs_state state)
{
    if (head.length == ball->k) {
        return ball->visit(ball->user, (uint32_t)head.bits, 2 * (ball->k - lcs_length(state)));
    }
    const unsigned width = ball->width;
    ball->work += 1U << width;
    for (unsigned symbol = 0; symbol >> width == 0; symbol++) {
        const fcidc_word longer = {head.bits << width | symbol, head.length + 1};
        const lcs_state next = lcs_step_in(width, &ball->centre, state, symbol);
        if (longer.bits << (ball->k - longer.length) * width < ball->end &&
            lcs_of_prefix(next, longer.length) + ball->t >= longer.length &&
            !visit_below(ball, longer, next)) {
            return false;
        }
    }
    return true;
}

/* The same under substitutions. `word` is the centre with `distance` changes, all before its last
 * `open` bits. A next change that lowers a symbol gives words before it, the earlier the farther
 * left; one that raises a symbol gives words after it. */
static bool visit_changed(neighbour_traversal *ball, uint64_t word, unsigned open,
                          unsigned distance)
{
    const unsigned width = ball->width;
    const uint64_t last = bits_mask(width);
    open = distance < fcidc_confusion_radius(ball->t) ? open : 0;
    ball->work += 2;
    for (unsigned after = open; after > 0;) {
        after -= width;
        for (uint64_t fall = word >> after & last; fall > 0; fall--) {
            if (!visit_changed(ball, word - (fall << after), after, distance + 1)) {
                return false;
            }
        }
    }
    if (word >= ball->end || !ball->visit(ball->user, (uint32_t)word, distance)) {
        return false;
    }
    for (unsigned after = 0; after < open; after += width) {
        for (uint64_t rise = 1; rise <= (~word >> after & last); rise++) {
            if (!visit_changed(ball, word + (rise << after), after, distance + 1)) {
                return false;
            }
        }
    }
    return true;
}

uint64_t neighbours_visit_in(const fcidc_alphabet *alphabet, fcidc_word centre, unsigned t,
                             size_t end, neighbours_visitor *visit, void *user)
{
    neighbour_traversal ball = {lcs_pattern_in(alphabet->width, centre),
                                alphabet->width,
                                centre.length,
                                t,
                                end,
                                visit,
                                user,
                                0};
    if (alphabet_is_insdel(alphabet)) {
        visit_below(&ball, (fcidc_word){0, 0}, LCS_START);
    } else {
        visit_changed(&ball, centre.bits, centre.length * alphabet->width, 0);
    }
    return ball.work;
}

/* |D_t|·|I_t| counts words several times, and takes the largest D_t. Each error is therefore
 * discounted by a rough factor: 3 for bits and 3/2 for bases. */
size_t neighbours_estimate_in(const fcidc_alphabet *alphabet, unsigned k, unsigned t)
{
    const uint64_t all = fcidc_word_count(alphabet, k);
    if (!alphabet_is_insdel(alphabet)) {
        return (size_t)hamming_volume(alphabet->size, k, fcidc_confusion_radius(t));
    }
    if (4 * t > k * alphabet->width) {
        return (size_t)all;
    }
    uint64_t size =
        descendants_most_in(alphabet, k, t) * supersequences_count_in(alphabet, k - t, t);
    for (unsigned i = 0; i < t; i++) {
        size = size * alphabet->width / 3;
    }
    return (size_t)MIN_OF(size, all);
}

/* Counts the ball of radius 2t by dynamic programming on the centre's Levenshtein automaton.
 * Prefixes with the same LCS state have the same completions, so layer i keeps only the states of
 * the prefixes of length i that can still end in the ball, and how many prefixes reach each.
 *
 * For the centre 0011 and t = 1, with a state written as the positions of its zeros:
 *
 *     layer 3   {0 1} 000 010 100    {0 2} 101    {0 1 2} 001    {0 2 3} 011
 *     layer 4   {0 1 2} 0001 0010 0101 1001    {0 1 3} 0110 0111 1011    {0 1 2 3} 0011
 *
 * The last layer counts 4 + 3 + 1 = 8 words. */

enum {
    BATCH_SLOTS = 128, /* whose successors are prefetched together */
    POLL_BATCHES = 512
};

typedef struct {
    lcs_state state;
    uint64_t prefixes; /* 0 in an empty slot */
} state_count;

/* A hash table with linear probing, in the first `size` of `room` slots. The others are empty.
 * Unlike that of base/hash.h it has the entries in the slots, so that one prefetch finds both. */
typedef struct {
    state_count *slots;
    size_t room, size, used;
} layer;

typedef struct {
    lcs_pattern pattern;
    unsigned width, length, t;
    const fcidc_control *control;
} ball_count;

/* Forgets what the step to `done` symbols has put out of reach, so that more prefixes share a
 * state, and returns false if nothing is left. Zero number l of a state is where a match of l bits
 * ends at the earliest. That match is out of reach if it skips more than t bits of either word.
 *
 * In the example 0111 arrives as {0 2 3}. Its matches of 1 and 2 bits have skipped too much of it,
 * so where they end does not matter: they move to the start, and 0111 joins 0110 in {0 1 3}. */
static bool canonicalise(lcs_state *state, unsigned done, unsigned t)
{
    uint64_t ends = ~*state;
    unsigned longest = bits_count(ends);
    /* Only the newest match can have skipped too much of the centre. */
    if (bits_width(ends) > longest + t) {
        ends &= bits_mask(bits_width(ends) - 1);
        longest--;
    }
    if (done > t + 1) {
        /* Matches shorter than done − t are lost. Earlier steps have moved all but the last. */
        const unsigned lost = done - t - 1;
        const uint64_t unmoved = ends & ~bits_mask(lost - 1);
        ends = (unmoved & (unmoved - 1)) | bits_mask(lost);
    }
    *state = ~ends;
    return longest + t >= done;
}

static size_t home_of(const layer *in, lcs_state state)
{
    const uint64_t folded = state ^ state >> 29;
    return hash_home((hash_key){&folded, sizeof folded}, in->size);
}

static void layer_add(layer *to, state_count added)
{
    size_t at = home_of(to, added.state);
    while (to->slots[at].prefixes != 0 && to->slots[at].state != added.state) {
        at = at + 1 < to->size ? at + 1 : 0;
    }
    to->used += to->slots[at].prefixes == 0;
    to->slots[at].state = added.state;
    to->slots[at].prefixes += added.prefixes;
}

/* Makes an empty layer large enough for all that can follow `from`. With 9/8 slots for each
 * successor of a state the layer is at most 8/9 full. */
static fcidc_status make_room(const ball_count *ball, const layer *from, layer *to,
                              fcidc_error *error)
{
    to->size = (from->used << ball->width) * 9 / 8 + 1;
    to->used = 0;
    if (to->size > to->room) {
        free(to->slots);
        to->slots = NULL;
        to->room = to->size + to->size / 2;
        TRY(control_afford(ball->control, (double)(from->room + to->room) * sizeof(state_count),
                           "counting this ball", error));
        to->slots = calloc(to->room, sizeof(state_count));
    }
    return to->slots != NULL ? FCIDC_OK : FAIL_MEMORY(error);
}

/* Empties some slots into the next layer. Looking up a batch at a time hides the cache misses. */
static void advance_batch(const ball_count *ball, state_count *slots, size_t count, unsigned done,
                          layer *to)
{
    state_count taken[BATCH_SLOTS + 1];
    size_t taken_count = 0;
    for (size_t i = 0; i < count; i++) {
        taken[taken_count] = slots[i];
        taken_count += slots[i].prefixes != 0;
        slots[i].prefixes = 0;
    }
    state_count next[FCIDC_MAX_SYMBOLS * BATCH_SLOTS];
    size_t next_count = 0;
    for (size_t i = 0; i < taken_count << ball->width; i++) {
        const state_count *before = &taken[i >> ball->width];
        const unsigned symbol = (unsigned)(i & bits_mask(ball->width));
        lcs_state state = lcs_step_in(ball->width, &ball->pattern, before->state, symbol);
        const bool alive = canonicalise(&state, done + 1, ball->t);
        __builtin_prefetch(&to->slots[home_of(to, state)]);
        next[next_count] = (state_count){state, before->prefixes};
        next_count += alive;
    }
    for (size_t i = 0; i < next_count; i++) {
        layer_add(to, next[i]);
    }
}

/* Moves the prefixes of `done` symbols in `from` on to the next layer. */
static fcidc_status advance(const ball_count *ball, layer *from, unsigned done, layer *to,
                            fcidc_error *error)
{
    TRY(make_room(ball, from, to, error));
    control_poller poller = poller_start(ball->control, "counting the ball", ball->length);
    for (size_t i = 0; i < from->size; i += BATCH_SLOTS) {
        if (!poller_step(&poller, done, POLL_BATCHES)) {
            return FAIL_STOPPED(error);
        }
        advance_batch(ball, from->slots + i, MIN_OF(from->size - i, BATCH_SLOTS), done, to);
    }
    assert(to->used > 0 && to->used < to->size); /* the centre's own prefix; an end to probing */
    return FCIDC_OK;
}

static fcidc_status count_insdel(const ball_count *ball, uint64_t *size, fcidc_error *error)
{
    layer layers[2] = {{0}};
    fcidc_status status = make_room(ball, &layers[1], &layers[0], error);
    if (status == FCIDC_OK) {
        layer_add(&layers[0], (state_count){LCS_START, 1});
    }
    for (unsigned done = 0; done < ball->length && status == FCIDC_OK; done++) {
        status = advance(ball, &layers[done % 2], done, &layers[(done + 1) % 2], error);
    }
    if (status == FCIDC_OK) {
        const layer *last = &layers[ball->length % 2];
        *size = 0;
        for (size_t i = 0; i < last->size; i++) {
            *size += last->slots[i].prefixes;
        }
    }
    free(layers[0].slots);
    free(layers[1].slots);
    return status;
}

fcidc_status fcidc_ball_size_in(const fcidc_alphabet *alphabet, fcidc_ball_kind kind,
                                fcidc_word centre, unsigned t, const fcidc_control *control,
                                uint64_t *size, fcidc_error *error)
{
    TRY(number_check("t", t, 0, FCIDC_MAX_T, error));
    TRY(number_check("the length of a word", centre.length, 0, alphabet->max_length, error));
    unsigned radius = 0;
    if (is_hamming_ball(alphabet, kind, t, &radius)) {
        *size = hamming_volume(alphabet->size, centre.length, radius);
    } else if (kind == FCIDC_BALL_INSDEL) {
        const ball_count ball = {lcs_pattern_in(alphabet->width, centre), alphabet->width,
                                 centre.length, t, control};
        return count_insdel(&ball, size, error);
    } else if (kind == FCIDC_BALL_DELETIONS) {
        TRY(fcidc_require_insdel(alphabet, "the deletion ball", error));
        *size = descendants_count_in(alphabet, centre, t);
    } else {
        TRY(fcidc_require_insdel(alphabet, "the insertion ball", error));
        *size = supersequences_count_in(alphabet, centre.length, t);
    }
    return *size < UINT64_MAX ? FCIDC_OK
                              : FAIL(error, FCIDC_PAST_LIMIT, "the ball has more than 2^64 words");
}

enum { MOST_BITS_SEARCHED = 13, MOST_BASES_SEARCHED = 7, ROWS = 64 };

/* A word of n bits whose maximal alternating segments have lengths s_1 … s_m has a ball of
 * (n + 1 − m)(n − 1) + 2 − Σ (s_i − 1)(s_i − 2)/2 words at t = 1 (see Bar-Lev, Etzion and Yaakobi,
 * "On Levenshtein Balls with Radius One"). The sum is convex, so for each m segments of nearly
 * equal length are best. */
static double largest_for_one_error(double n)
{
    double largest = 0;
    for (unsigned segments = 1; (n + 1 - segments) * (n - 1) + 2 > largest; segments++) {
        const double s = floor(n / segments);
        const double longer = n - s * segments;
        const double size = (n + 1 - segments) * (n - 1) + 2 - longer * s * (s - 1) / 2 -
                            (segments - longer) * (s - 1) * (s - 2) / 2;
        largest = fmax(largest, size);
    }
    return largest;
}

ALWAYS_INLINE void count_close(const uint8_t *restrict lcs, size_t rows, uint8_t least,
                               uint16_t *restrict sizes)
{
    for (size_t i = 0; i < rows; i++) {
        for (size_t j = 0; j < PANEL_WORDS; j++) {
            sizes[j] = (uint16_t)(sizes[j] + (lcs[i * PANEL_WORDS + j] >= least));
        }
    }
}

FOR_EACH_PATH(count_close, (const uint8_t *lcs, size_t rows, uint8_t least, uint16_t *sizes),
              (lcs, rows, least, sizes));

static unsigned largest_around(const fcidc_alphabet *alphabet, const uint64_t centres[PANEL_WORDS],
                               unsigned length, unsigned t)
{
    const uint64_t all = fcidc_word_count(alphabet, length);
    const size_t rows = (size_t)MIN_OF(all, ROWS);
    lcs_panel panel;
    lcs_panel_fill(&panel, vector_best(), alphabet, centres, length);
    uint16_t sizes[PANEL_WORDS] = {0};
    for (uint64_t first = 0; first < all; first += ROWS) {
        uint64_t words[ROWS];
        for (size_t i = 0; i < ROWS; i++) {
            words[i] = first + i;
        }
        uint8_t lcs[ROWS][PANEL_WORDS] __attribute__((aligned(64)));
        lcs_panel_rows(&panel, words, rows, lcs);
        count_close_on[panel.path]((const uint8_t *)lcs, rows, (uint8_t)(length - t), sizes);
    }
    unsigned largest = 0;
    for (size_t j = 0; j < PANEL_WORDS; j++) {
        largest = MAX_OF(largest, sizes[j]);
    }
    return largest;
}

/* Reversal and renaming the symbols keep the size of a ball, so the first centre of each such class
 * is enough. */
static double largest_by_search(const fcidc_alphabet *alphabet, unsigned length, unsigned t)
{
    const uint64_t end = fcidc_word_count(alphabet, length - 1);
    double largest = 0;
    for (fcidc_word centre = {0, length}; centre.bits < end;) {
        uint64_t centres[PANEL_WORDS] = {0};
        for (size_t count = 0; count < PANEL_WORDS && centre.bits < end; centre.bits++) {
            const fcidc_word reversed = word_reverse_in(alphabet->width, centre);
            if (centre.bits == word_least_renaming(alphabet->width, centre) &&
                centre.bits <= word_least_renaming(alphabet->width, reversed)) {
                centres[count++] = centre.bits;
            }
        }
        largest = fmax(largest, largest_around(alphabet, centres, length, t));
    }
    return largest;
}

/* Lemma 2.12 for a word of n runs. */
static double lemma_bound(unsigned q, unsigned n, unsigned t)
{
    double deletions = 1; /* C(n + t − 1, t), in which n + t may not fit an unsigned */
    for (unsigned i = 0; i < t && isfinite(deletions); i++) {
        deletions = deletions * ((double)n + i) / (i + 1);
    }
    return deletions * binomial_ball(q, n, t);
}

fcidc_largest_ball fcidc_ball_largest_in(const fcidc_alphabet *alphabet, unsigned length,
                                         unsigned t)
{
    const double all = exp2((double)length * alphabet->width);
    if (t == 0) {
        return (fcidc_largest_ball){1, true};
    }
    if (!alphabet_is_insdel(alphabet)) {
        const double size = 2.0 * t >= length ? all : binomial_ball(alphabet->size, length, 2 * t);
        return (fcidc_largest_ball){fmin(all, size), true};
    }
    /* A word that cycles through q symbols holds every word of 1/q its length, rounded down. */
    if (t >= length - length / alphabet->size) {
        return (fcidc_largest_ball){all, true};
    }
    const bool binary = alphabet->kind == FCIDC_BINARY;
    if (t == 1) {
        /* With more than two symbols, the same paper finds n²(q − 1) − n + 2. */
        const double n = length;
        return (fcidc_largest_ball){
            binary ? largest_for_one_error(n) : n * n * (alphabet->size - 1) - n + 2, true};
    }
    if (length <= (binary ? MOST_BITS_SEARCHED : MOST_BASES_SEARCHED)) {
        return (fcidc_largest_ball){largest_by_search(alphabet, length, t), true};
    }
    return (fcidc_largest_ball){fmin(all, lemma_bound(alphabet->size, length, t)), false};
}
