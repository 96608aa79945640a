/* What can be read from a frame, which is a snapshot of a greedy run: its words, its code, and
 * which candidates are free. */
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/code/code.h"
#include "core/greedy/instance.h"
#include "core/greedy/prefix_tree.h"
#include "core/metric/descendants.h"
#include <stdlib.h>

static inline greedy_turn frame_turn(const fcidc_frame *frame)
{
    const fcidc_position position = frame->state.position;
    return (greedy_turn){frame->instance, position.r, position.row, frame->words->at};
}

fcidc_frame *fcidc_frame_retain(const fcidc_frame *frame)
{
    return refcount_retain(frame);
}

void fcidc_frame_release(fcidc_frame *frame)
{
    if (refcount_release(frame)) {
        instance_release(frame->instance);
        kept_words_release(frame->words);
        free(frame);
    }
}

const fcidc_alphabet *fcidc_frame_alphabet(const fcidc_frame *frame)
{
    return frame->instance->alphabet;
}

fcidc_greedy_state fcidc_frame_state(const fcidc_frame *frame)
{
    return frame->state;
}

size_t fcidc_frame_item(const fcidc_frame *frame, size_t row)
{
    return instance_item(frame->instance, row);
}

fcidc_word fcidc_frame_word(const fcidc_frame *frame, size_t row)
{
    return (fcidc_word){frame->words->at[row], frame->state.position.r};
}

fcidc_word fcidc_frame_candidate(const fcidc_frame *frame, uint64_t rank)
{
    return instance_candidate(frame->instance, frame->state.position.r, rank);
}

uint64_t fcidc_frame_rank(const fcidc_frame *frame, fcidc_word candidate)
{
    return instance_rank(frame->instance, candidate);
}

bool fcidc_frame_blocked(const fcidc_frame *frame, fcidc_word candidate, fcidc_block *block)
{
    return fcidc_frame_blocked_at(frame, frame->state.position.row, candidate, block);
}

bool fcidc_frame_blocked_at(const fcidc_frame *frame, size_t row, fcidc_word word,
                            fcidc_block *block)
{
    const greedy_turn turn = frame_turn(frame);
    fcidc_block unwanted;
    return requirements_first_unmet(&turn, row, word, block != NULL ? block : &unwanted);
}

/* Explains why a run has ended with no word of length r for `row`. */
static fcidc_status explain_failure(const greedy_instance *instance, unsigned r, size_t row,
                                    fcidc_error *error)
{
    const char *noun = instance->function == NULL ? "row"
                       : instance->by_value       ? "value"
                                                  : "message";
    const fcidc_label label = fcidc_matrix_label(instance->matrix, instance_item(instance, row));
    if (instance->recipe.fixed_length) {
        return FAIL(
            error, FCIDC_NO_CODE,
            "the greedy finds no word of length r = %u for %s %s (%zu of %zu); that does not "
            "prove that no code of this length exists",
            r, noun, label.text, row + 1, instance->rows);
    }
    return FAIL(error, FCIDC_PAST_LIMIT,
                "the greedy finds no word of length r = %u for %s %s (%zu of %zu), and one %s more "
                "would pass the limit of %u %s a codeword",
                r, noun, label.text, row + 1, instance->rows, instance->alphabet->unit,
                instance->alphabet->max_length, instance->alphabet->units);
}

fcidc_status fcidc_frame_code(const fcidc_frame *frame, fcidc_code **code, fcidc_error *error)
{
    const greedy_instance *instance = frame->instance;
    const fcidc_position position = frame->state.position;
    if (!frame->state.ended) {
        return FAIL(error, FCIDC_BAD_INPUT, "the run has not ended: %zu of %zu rows have a word",
                    position.row, instance->rows);
    }
    if (!frame->state.complete) {
        return explain_failure(instance, position.r, position.row, error);
    }
    return fcidc_frame_code_so_far(frame, code, error);
}

static bool kept_word(const void *user, size_t message, uint64_t *redundancy)
{
    const fcidc_frame *frame = user;
    const greedy_instance *instance = frame->instance;
    const size_t row = instance_row(
        instance,
        instance->by_value ? fcidc_function_values(instance->function)[message] : message);
    const bool kept = row < frame->state.position.row;
    *redundancy = kept ? frame->words->at[row] : 0;
    return kept;
}

fcidc_status fcidc_frame_code_so_far(const fcidc_frame *frame, fcidc_code **code,
                                     fcidc_error *error)
{
    const fcidc_function *function = frame->instance->function;
    if (function == NULL) {
        return FAIL(error, FCIDC_BAD_INPUT, "a run on a matrix has words but no messages");
    }
    return code_from_source(function, frame->state.position.r, kept_word, frame, code, error);
}

/* The most candidates that have no more than `radius` symbols unmatched in one word. */
static fcidc_largest_ball largest_ball(const greedy_turn *turn, unsigned radius)
{
    const fcidc_alphabet *alphabet = turn->instance->alphabet;
    return alphabet_is_insdel(alphabet)
               ? fcidc_ball_largest_in(alphabet, turn->r, radius)
               : (fcidc_largest_ball){(double)hamming_volume(alphabet->size, turn->r, radius),
                                      true};
}

/* The earlier rows, by the radius within which they block. */
typedef struct {
    const greedy_instance *instance;
    size_t rows[FCIDC_MAX_LENGTH];
} radius_counts;

static bool count_radius(void *user, size_t row, unsigned needed)
{
    (void)row;
    radius_counts *counts = user;
    counts->rows[requirement_radius(counts->instance, needed)]++;
    return true;
}

fcidc_status fcidc_frame_ball_bound(const fcidc_frame *frame, const fcidc_control *control,
                                    fcidc_largest_ball *sum, fcidc_error *error)
{
    const greedy_turn turn = frame_turn(frame);
    radius_counts counts = {turn.instance, {0}};
    requirements_visit(&turn, count_radius, &counts);
    *sum = (fcidc_largest_ball){0, true};
    for (unsigned radius = 0; radius < COUNT_OF(counts.rows); radius++) {
        if (counts.rows[radius] == 0) {
            continue;
        }
        TRY(control_check(control, "summing balls", radius, 0, error));
        const fcidc_largest_ball ball = largest_ball(&turn, radius);
        sum->size += ball.size * (double)counts.rows[radius];
        sum->exact = sum->exact && ball.exact;
    }
    return FCIDC_OK;
}

/* The map of a row's candidates: how many in each stretch are free, and who blocks the others. */

enum {
    ALWAYS_EXACT = 20,       /* up to 2^this candidates are always counted, never sampled */
    COUNTING_WORK = 1 << 23, /* with more, the work allowed for counting, in all stretches */
    SAMPLING_WORK = 1 << 23,
    FEWEST_SAMPLES = 4,
    MOST_SAMPLES = 256
};

typedef struct {
    prefix_tree tree;
    fcidc_stretch *stretches;
    size_t count;
    unsigned stretch_bits;
    unsigned thrift;     /* the work allowed is divided by 2^this */
    uint64_t give_up_at; /* the poller's work at which this stretch is sampled instead */
} map_state;

/* 2^bits, or one less at 64. */
static uint64_t size_of(unsigned bits)
{
    return bits_add_saturating(bits_mask(bits), 1);
}

static bool is_decided(const prefix_node *node)
{
    return node->blocked || node->count == 0;
}

/* Adds candidates that are all free, or all blocked by words listed in `above`. */
static void tally(map_state *map, fcidc_stretch *stretch, const prefix_node *above, bool blocked,
                  uint64_t rank, uint64_t count)
{
    if (blocked && stretch->seen == stretch->free_count && map->tree.status == FCIDC_OK) {
        stretch->blocker = prefix_tree_blocker(&map->tree, above, rank);
    }
    if (!blocked && (stretch->free_count == 0 || rank < stretch->first_free)) {
        stretch->first_free = rank;
    }
    stretch->seen = bits_add_saturating(stretch->seen, count);
    stretch->free_count = bits_add_saturating(stretch->free_count, blocked ? 0 : count);
}

/* Counts the free candidates below a node. Returns false if that takes too long. */
static bool count_below(map_state *map, const prefix_node *node, fcidc_stretch *stretch)
{
    for (unsigned half = 0; half < 2; half++) {
        const prefix_node child = prefix_tree_child(&map->tree, node, half);
        if (is_decided(&child)) {
            tally(map, stretch, node, child.blocked, child.rank, size_of(child.left));
        } else if (map->tree.poller->spent > map->give_up_at ||
                   !count_below(map, &child, stretch)) {
            return false;
        }
    }
    return true;
}

static void sample_below(map_state *map, const prefix_node *node, fcidc_stretch *stretch)
{
    const uint64_t until = map->tree.poller->spent + (SAMPLING_WORK >> map->thrift) / map->count;
    /* Fewer than all, so that a sample cannot pass for a count. */
    const uint64_t most = MIN_OF((uint64_t)MOST_SAMPLES, stretch->size / 2);
    fcidc_random random = {node->rank};
    while (stretch->seen < most &&
           (stretch->seen < FEWEST_SAMPLES || map->tree.poller->spent < until)) {
        const uint64_t rank = node->rank | (fcidc_random_next(&random) & bits_mask(node->left));
        prefix_node above = *node;
        prefix_node below = *node;
        while (!is_decided(&below)) {
            above = below;
            below = prefix_tree_child(&map->tree, &above, rank >> (above.left - 1) & 1);
        }
        tally(map, stretch, &above, below.blocked, rank, 1);
    }
}

static fcidc_stretch *begin_stretch(map_state *map, uint64_t rank)
{
    const size_t index = map->count == 1 ? 0 : (size_t)(rank >> map->stretch_bits);
    map->tree.poller->progress.done = index;
    map->stretches[index] = (fcidc_stretch){.size = size_of(map->stretch_bits)};
    return &map->stretches[index];
}

static void map_below(map_state *map, const prefix_node *above, const prefix_node *node)
{
    control_poller *poller = map->tree.poller;
    if (is_decided(node)) {
        for (uint64_t i = 0; i <= bits_mask(node->left - map->stretch_bits); i++) {
            const uint64_t rank = node->rank + i * size_of(map->stretch_bits);
            fcidc_stretch *stretch = begin_stretch(map, rank);
            if (!poller_spend(poller, 1)) {
                return;
            }
            tally(map, stretch, above, node->blocked, rank, stretch->size);
        }
    } else if (node->left > map->stretch_bits) {
        for (unsigned half = 0; half < 2; half++) {
            const prefix_node child = prefix_tree_child(&map->tree, node, half);
            map_below(map, node, &child);
        }
    } else {
        const bool must_count = map->tree.root.left + map->thrift <= ALWAYS_EXACT;
        map->give_up_at =
            must_count ? UINT64_MAX : poller->spent + (COUNTING_WORK >> map->thrift) / map->count;
        if (!count_below(map, node, begin_stretch(map, node->rank))) {
            sample_below(map, node, begin_stretch(map, node->rank));
        }
    }
}

fcidc_status fcidc_frame_map(const fcidc_frame *frame, size_t count, const fcidc_control *control,
                             fcidc_stretch *stretches, fcidc_error *error)
{
    const greedy_turn turn = frame_turn(frame);
    const unsigned bits = turn.r * turn.instance->alphabet->width;
    if (bits_count(count) != 1 || bits_lowest(count) > bits) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "the number of stretches must be a power of two up to 2^%u, not %zu", bits,
                    count);
    }
    control_poller poller = poller_start(control, "mapping candidates", count);
    map_state map = {.stretches = stretches, .count = count};
    map.stretch_bits = bits - bits_lowest(count);
    prefix_tree_attach(&map.tree, &poller, error);
    prefix_tree_start(&map.tree, &turn);
    map_below(&map, &map.tree.root, &map.tree.root);
    prefix_tree_free(&map.tree);
    if (poller.stopped) {
        return FAIL_STOPPED(error);
    }
    return map.tree.status;
}

/* What each earlier row forbids by itself. */

enum {
    ONE_ROW_THRIFT = 3,     /* many rows are mapped, so each gets an eighth of a map's work */
    UNLISTED_WORK = 1 << 24 /* for the rows that are only counted; then the largest ball serves */
};

typedef struct {
    size_t row;
    unsigned needed;
} requirement;

static bool collect_requirement(void *user, size_t row, unsigned needed)
{
    buffer_append(user, &(requirement){row, needed}, sizeof(requirement));
    return true;
}

static int by_row(const void *left, const void *right)
{
    const requirement *a = left;
    const requirement *b = right;
    return (a->row > b->row) - (a->row < b->row);
}

/* Maps the one row that the tree holds. A sampled stretch counts as wholly forbidden, so that the
 * count stays an upper bound. */
static void map_one_row(map_state *map, size_t count, fcidc_forbidden *set)
{
    map->count = count;
    map->stretch_bits = map->tree.root.left - bits_lowest(count);
    map_below(map, &map->tree.root, &map->tree.root);
    set->count = 0;
    for (size_t i = 0; i < count && map->tree.status == FCIDC_OK && !map->tree.poller->stopped;
         i++) {
        const fcidc_stretch *stretch = &map->stretches[i];
        const bool counted = stretch->seen == stretch->size;
        const uint64_t blocked = stretch->seen - stretch->free_count;
        set->sampled |= !counted;
        set->count += (double)(counted ? blocked : stretch->size);
        /* A share is 1 only if it is the whole, however the division rounds. */
        set->shares[i] =
            MIN_OF((float)blocked / (float)stretch->seen, stretch->free_count > 0 ? 0.999F : 1);
    }
    set->exact = !set->sampled;
}

/* Where only the redundancies are compared, the set is a ball, and up to about this length its size
 * can be computed in milliseconds without listing it. */
static void count_ball(map_state *map, const requirement *of, fcidc_forbidden *set)
{
    enum { QUICK_BITS = 32, BALL_WORK = 1 << 17 };
    const greedy_turn *turn = &map->tree.turn;
    const unsigned radius = requirement_radius(turn->instance, of->needed);
    uint64_t size = 0;
    if (!alphabet_is_insdel(turn->instance->alphabet)) {
        set->count = largest_ball(turn, radius).size; /* all have one size */
        set->exact = true;
    } else if (turn->instance->prefix == 0 && map->tree.root.left <= QUICK_BITS &&
               radius <= FCIDC_MAX_T && poller_spend(map->tree.poller, BALL_WORK) &&
               fcidc_ball_size_in(turn->instance->alphabet, FCIDC_BALL_INSDEL,
                                  (fcidc_word){turn->words[of->row], turn->r}, radius,
                                  map->tree.poller->control, &size, NULL) == FCIDC_OK) {
        set->count = (double)size;
        set->exact = true;
    }
}

static void sum_forbidden(map_state *map, const greedy_turn *turn, const buffer *requirements,
                          size_t room, fcidc_forbidden *listed, fcidc_forbidden_sum *sum)
{
    const fcidc_alphabet *alphabet = turn->instance->alphabet;
    const uint64_t all = fcidc_word_count(alphabet, turn->r);
    const requirement *each = requirements->data;
    control_poller *poller = map->tree.poller;
    uint64_t give_up_at = UNLISTED_WORK;
    double largest[FCIDC_MAX_LENGTH] = {0}; /* by radius, once it is needed */
    for (size_t i = 0; i < requirements->size / sizeof *each && map->tree.status == FCIDC_OK &&
                       poller_spend(poller, 8);
         i++) {
        prefix_tree_start_one(&map->tree, turn, each[i].row, each[i].needed);
        if (map->tree.root.count == 0 && !map->tree.root.blocked) {
            continue;
        }
        fcidc_forbidden set = {.row = each[i].row, .count = (double)all};
        const bool lists = sum->listed < room;
        const bool affordable = lists || poller->spent < give_up_at;
        if (lists) {
            map_one_row(map, (size_t)MIN_OF(all, FCIDC_FORBIDDEN_STRETCHES), &set);
        }
        if (affordable && !set.exact && all > FCIDC_FORBIDDEN_STRETCHES) {
            count_ball(map, &each[i], &set);
        }
        if (affordable && !set.exact && !lists) {
            map_one_row(map, 1, &set);
        }
        if (!set.exact) {
            const unsigned radius = requirement_radius(turn->instance, each[i].needed);
            if (largest[radius] == 0) {
                largest[radius] = largest_ball(turn, radius).size;
            }
            set.count = MIN_OF(set.count, largest[radius]);
        }
        if (lists) {
            listed[sum->listed++] = set;
            give_up_at = poller->spent + UNLISTED_WORK;
        }
        sum->rows++;
        sum->sum += set.count;
        sum->exact &= set.exact;
    }
    /* Past 2^53 a double rounds, so the sum is given a margin that covers every addition. */
    sum->guarantees = sum->sum * (sum->sum < 0x1p53 ? 1 : 1 + 1e-6) < (double)all;
}

fcidc_status fcidc_frame_forbidden(const fcidc_frame *frame, size_t room,
                                   const fcidc_control *control, fcidc_forbidden *listed,
                                   fcidc_forbidden_sum *sum, fcidc_error *error)
{
    const greedy_turn turn = frame_turn(frame);
    buffer requirements = {0};
    requirements_visit(&turn, collect_requirement, &requirements);
    if (requirements.failed) {
        buffer_free(&requirements);
        return FAIL_MEMORY(error);
    }
    if (requirements.size > 0) {
        qsort(requirements.data, requirements.size / sizeof(requirement), sizeof(requirement),
              by_row);
    }
    control_poller poller = poller_start(control, "counting forbidden words", 0);
    fcidc_stretch stretches[FCIDC_FORBIDDEN_STRETCHES];
    map_state map = {.stretches = stretches, .thrift = ONE_ROW_THRIFT};
    prefix_tree_attach(&map.tree, &poller, error);
    *sum = (fcidc_forbidden_sum){.exact = true};
    sum_forbidden(&map, &turn, &requirements, room, listed, sum);
    prefix_tree_free(&map.tree);
    buffer_free(&requirements);
    return poller.stopped ? FAIL_STOPPED(error) : map.tree.status;
}
