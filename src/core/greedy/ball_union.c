#include "core/greedy/ball_union.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/greedy/requirements.h"
#include "core/metric/banded_lcs.h"
#include "core/metric/vector.h"

#include <assert.h>
#include <stdlib.h>

enum { WORK_PER_STEP = 2 }; /* of one ball by one bit, with its look-ahead */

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
    int left;         /* bits still to choose */
    int tolerance[2]; /* a free candidate has at most so many more zeros, and ones; at most `left`
                       */
    uint64_t rank;    /* of the first */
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
static bool lies_inside(ball inner, ball outer, unsigned r)
{
    return inner.radius < outer.radius &&
           fcidc_distance((fcidc_word){inner.centre, r}, (fcidc_word){outer.centre, r}) <=
               2 * (outer.radius - inner.radius);
}

static void keep_maximal(ball_list *list)
{
    qsort(list->at, list->count, sizeof *list->at, largest_first);
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        size_t outer = 0;
        while (outer < kept && !lies_inside(list->at[i], list->at[outer], list->turn->r)) {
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
    subtree root = {made->stack, list->count, (int)r, {(int)r, (int)r}, 0};
    for (size_t i = 0; i < list->count; i++) {
        const fcidc_word centre = {list->at[i].centre, r};
        root.balls[i] = banded_lcs_start(centre, list->at[i].radius, (fcidc_word){0, 0});
        for (unsigned bit = 0; bit < 2; bit++) {
            root.tolerance[bit] = banded_lcs_tolerance(&root.balls[i], bit, root.tolerance[bit]);
        }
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

/* If not, the list of balls may be incomplete. */
static inline bool has_room(const subtree *node)
{
    return node->tolerance[0] + node->tolerance[1] >= node->left;
}

/* Appends a bit to the prefix. That uses up exactly one of the copies of this bit that may follow,
 * so only the tolerance of the other bit is worked out again. A ball that this bit would enter has
 * left the parent a tolerance of 0 for it, so no ball is read after it has been entered. */
ALWAYS_INLINE void descend(const subtree *node, unsigned bit, unsigned r, subtree *child)
{
    const int left = node->left - 1;
    const int same = node->tolerance[bit] - 1;
    int other = MIN_OF(node->tolerance[!bit], left);
    banded_lcs *const balls = node->balls + node->count;
    size_t count = 0;
    for (const banded_lcs *from = node->balls; from < balls && same + other >= left; from++) {
        balls[count] = banded_lcs_read(from, bit, r);
        other = banded_lcs_tolerance(&balls[count], !bit, other);
        count += balls[count].lacking <= left;
    }
    *child = (subtree){.balls = balls, .count = count, .left = left};
    child->tolerance[bit] = same;
    child->tolerance[!bit] = other;
}

/* Not for vectors: the later paths count bits in one instruction. */
FOR_EACH_PATH(descend, (const subtree *node, unsigned bit, unsigned r, subtree *child),
              (node, bit, r, child));

/* Returns true when the search is over. */
static bool search_below(const ball_union *balls, const subtree *node, control_poller *poller,
                         rank_search *search)
{
    if (!has_room(node)) {
        return rank_search_skip(search, node->rank | bits_mask((unsigned)node->left));
    }
    search->found = node->count == 0;
    if (search->found || !poller_spend(poller, 2 * WORK_PER_STEP * node->count)) {
        return true;
    }
    const unsigned place = (unsigned)node->left - 1;
    for (uint64_t half = search->next >> place & 1; half < 2; half++) {
        const uint64_t rank = node->rank | half << place;
        const unsigned bit = instance_candidate(balls->instance, balls->r, rank).bits >> place & 1;
        subtree child;
        descend_on[balls->path](node, bit, balls->r, &child);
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
