#include "core/greedy/ball_union.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/greedy/requirements.h"
#include "core/metric/banded_lcs.h"
#include "core/metric/vector.h"

#include <assert.h>
#include <stdlib.h>

enum { WORK_PER_STEP = 2 }; /* of one ball by one symbol, with its look-ahead */

typedef struct {
    uint64_t centre;
    unsigned radius; /* in deletions */
} ball;

typedef struct {
    const greedy_turn *turn;
    ball *at;
    size_t count;
} ball_list;

/* The candidates that begin with one prefix. */
typedef struct {
    banded_lcs *balls; /* those that hold any of them; its child's follow on the stack */
    size_t count;
    int left; /* symbols still to choose */
    int room; /* the sum of the tolerances; if less than `left`, the list may be incomplete */
    int tolerance[FCIDC_MAX_SYMBOLS]; /* the most copies still to come in a free candidate */
    uint64_t rank;                    /* of the first */
} subtree;

struct ball_union {
    const greedy_instance *instance;
    unsigned r;
    vector_path path;
    subtree root;
    banded_lcs stack[];
};

/* Rows share few words: for runs at k = 10, 1,024 rows have 81. */
static bool add_ball(void *user, size_t row, unsigned needed)
{
    ball_list *list = user;
    const uint64_t centre = list->turn->words[row];
    size_t i = 0;
    while (i < list->count && list->at[i].centre != centre) {
        i++;
    }
    if (i == list->count) {
        list->at[list->count++] = (ball){centre, 0};
    }
    list->at[i].radius = MAX_OF(list->at[i].radius, requirement_radius(needed));
    return true;
}

static int largest_first(const void *left, const void *right)
{
    const ball *a = left;
    const ball *b = right;
    if (a->radius != b->radius) {
        return a->radius > b->radius ? -1 : 1;
    }
    return (a->centre > b->centre) - (a->centre < b->centre);
}

/* By the triangle inequality, for two different centres. */
static bool lies_inside(ball inner, ball outer, const greedy_turn *turn)
{
    return inner.radius < outer.radius &&
           fcidc_distance_in(turn->instance->alphabet, (fcidc_word){inner.centre, turn->r},
                             (fcidc_word){outer.centre, turn->r}) <=
               2 * (outer.radius - inner.radius);
}

static void keep_maximal(ball_list *list)
{
    qsort(list->at, list->count, sizeof *list->at, largest_first);
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        size_t outer = 0;
        while (outer < kept && !lies_inside(list->at[i], list->at[outer], list->turn)) {
            outer++;
        }
        if (outer == kept) {
            list->at[kept++] = list->at[i];
        }
    }
    list->count = kept;
}

static fcidc_status union_of(const ball_list *list, const fcidc_control *control,
                             ball_union **balls, fcidc_error *error)
{
    const unsigned r = list->turn->r;
    const size_t bytes = sizeof(ball_union) + (r + 1) * list->count * sizeof(banded_lcs);
    TRY(control_afford(control, (double)bytes, "the words that block this row", error));
    ball_union *made = malloc(bytes);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    const unsigned width = list->turn->instance->alphabet->width;
    subtree root = {.balls = made->stack, .count = list->count, .left = (int)r};
    for (size_t i = 0; i < list->count; i++) {
        const fcidc_word centre = {list->at[i].centre, r};
        root.balls[i] = banded_lcs_start(width, centre, list->at[i].radius, (fcidc_word){0, 0});
    }
    for (unsigned symbol = 0; symbol >> width == 0; symbol++) {
        int most = root.left;
        for (size_t i = 0; i < list->count; i++) {
            most = banded_lcs_tolerance(width, &root.balls[i], symbol, most);
        }
        root.tolerance[symbol] = most;
        root.room += most;
    }
    made->instance = list->turn->instance;
    made->r = r;
    made->path = vector_best();
    made->root = root;
    *balls = made;
    return FCIDC_OK;
}

fcidc_status ball_union_new(const greedy_turn *turn, control_poller *poller, ball_union **balls,
                            fcidc_error *error)
{
    assert(turn->instance->prefix == 0);
    ball_list list = {turn, malloc((turn->row + 1) * sizeof *list.at), 0};
    if (list.at == NULL) {
        return FAIL_MEMORY(error);
    }
    poller->spent += requirements_visit(turn, add_ball, &list);
    poller->spent += list.count * (turn->row / 8 + list.count * turn->r / 8);
    keep_maximal(&list);
    const fcidc_status status = union_of(&list, poller->control, balls, error);
    free(list.at);
    return status;
}

/* Appends a symbol to the prefix. That uses up exactly one of the copies of it that may follow, so
 * only the other tolerances are worked out again. A ball that this symbol would enter has left the
 * parent a tolerance of 0 for it, so no ball is read after it has been entered. */
ALWAYS_INLINE void descend(unsigned width, const subtree *node, unsigned symbol, unsigned r,
                           subtree *child)
{
    const int left = node->left - 1;
    const int same = node->tolerance[symbol] - 1;
    int tolerance[FCIDC_MAX_SYMBOLS]; /* by the difference from `symbol`, as an exclusive or */
    int room = 0;
    FOR_EACH_SYMBOL (change, width) {
        tolerance[change] = change == 0 ? same : MIN_OF(node->tolerance[symbol ^ change], left);
        room += tolerance[change];
    }
    room = same < 0 ? -1 : room;
    banded_lcs *const balls = node->balls + node->count;
    size_t count = 0;
    for (const banded_lcs *from = node->balls; from < balls && room >= left; from++) {
        banded_lcs_read(width, from, symbol, r, &balls[count]);
        room = 0;
        FOR_EACH_SYMBOL (change, width) {
            if (change != 0) {
                tolerance[change] =
                    banded_lcs_tolerance(width, &balls[count], symbol ^ change, tolerance[change]);
            }
            room += tolerance[change];
        }
        count += balls[count].lacking <= left;
    }
    *child = (subtree){.balls = balls, .count = count, .left = left, .room = room};
    FOR_EACH_SYMBOL (change, width) {
        child->tolerance[symbol ^ change] = tolerance[change];
    }
}

ALWAYS_INLINE void descend_bit(const subtree *node, unsigned bit, unsigned r, subtree *child)
{
    descend(1, node, bit, r, child);
}

ALWAYS_INLINE void descend_base(const subtree *node, unsigned base, unsigned r, subtree *child)
{
    descend(2, node, base, r, child);
}

/* Not for vectors: the later paths count bits in one instruction. */
FOR_EACH_PATH(descend_bit, (const subtree *node, unsigned bit, unsigned r, subtree *child),
              (node, bit, r, child));
FOR_EACH_PATH(descend_base, (const subtree *node, unsigned base, unsigned r, subtree *child),
              (node, base, r, child));

/* Returns true when the search is over. */
static bool search_below(const ball_union *balls, const subtree *node, control_poller *poller,
                         rank_search *search)
{
    const unsigned width = balls->instance->alphabet->width;
    if (node->room < node->left) {
        return rank_search_skip(search, node->rank | bits_mask((unsigned)node->left * width));
    }
    search->found = node->count == 0;
    if (search->found || !poller_spend(poller, WORK_PER_STEP * node->count << (2 * width - 1))) {
        return true;
    }
    const unsigned place = ((unsigned)node->left - 1) * width;
    const uint64_t last = bits_mask(width);
    for (uint64_t digit = search->next >> place & last; digit <= last; digit++) {
        const uint64_t rank = node->rank | digit << place;
        const uint64_t candidate = instance_candidate(balls->instance, balls->r, rank).bits;
        subtree child;
        (width == 1 ? descend_bit_on : descend_base_on)[balls->path](
            node, (unsigned)(candidate >> place & last), balls->r, &child);
        child.rank = rank;
        if (search_below(balls, &child, poller, search)) {
            return true;
        }
    }
    return false;
}

bool ball_union_search(ball_union *balls, control_poller *poller, rank_search *search)
{
    search_below(balls, &balls->root, poller, search);
    return !poller->stopped;
}
