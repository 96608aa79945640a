/* The map of a row's candidates: how many in each stretch are free, and who blocks the others. */
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/greedy/prefix_tree.h"
#include "core/greedy/snapshot.h"

enum {
    ALWAYS_EXACT = 20,       /* bits of a rank */
    COUNTING_WORK = 1 << 23, /* beyond that, shared among the stretches before they give up */
    SAMPLING_WORK = 1 << 23,
    FEWEST_SAMPLES = 4,
    MOST_SAMPLES = 256
};

typedef struct {
    prefix_tree tree;
    fcidc_stretch *stretches;
    size_t count;
    unsigned stretch_bits;
    uint64_t give_up_at; /* on the poller */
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

/* Returns false if that takes too long. */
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
    const uint64_t until = map->tree.poller->spent + SAMPLING_WORK / map->count;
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
        const bool must_count = map->tree.root.left <= ALWAYS_EXACT;
        map->give_up_at = must_count ? UINT64_MAX : poller->spent + COUNTING_WORK / map->count;
        if (!count_below(map, node, begin_stretch(map, node->rank))) {
            sample_below(map, node, begin_stretch(map, node->rank));
        }
    }
}

fcidc_status fcidc_frame_map(const fcidc_frame *frame, size_t count, const fcidc_control *control,
                             fcidc_stretch *stretches, fcidc_error *error)
{
    const greedy_turn turn = snapshot_turn(frame);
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
