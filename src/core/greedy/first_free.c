/* The first free candidate for a row: outside a union of balls for a type 2 matrix, by a
 * deletion index or a sieve where that pays, and otherwise in the tree of prefix_tree.h. */
#include "core/greedy/first_free.h"
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/greedy/instance.h"
#include "core/metric/banded_lcs.h"
#include "core/metric/descendants.h"
#include "core/metric/vector.h"
#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* The candidates that a row of a type 2 matrix may not take, as a union of balls around the earlier
 * words. These balls are large and many lie inside others, so only the maximal ones are kept.
 *
 * The search for a candidate outside them is depth first, by prefix. Each prefix knows the most
 * copies of each symbol that may still follow it, and is given up when together they are too few to
 * fill the word. That is the look-ahead of prefix_tree.c, which here pays at every node. */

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
    uint64_t rank;                    /* of its first candidate */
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
    list->at[i].radius =
        MAX_OF(list->at[i].radius, requirement_radius(list->turn->instance, needed));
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

/* For one turn. Free it with free(). */
static fcidc_status ball_union_new(const greedy_turn *turn, control_poller *poller,
                                   ball_union **balls, fcidc_error *error)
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

/* Compiled for each path only because AVX2 processors count bits in one instruction. */
FOR_EACH_PATH(descend_bit, (const subtree *node, unsigned bit, unsigned r, subtree *child),
              (node, bit, r, child));
FOR_EACH_PATH(descend_base, (const subtree *node, unsigned base, unsigned r, subtree *child),
              (node, base, r, child));

/* Returns true when the search is over. */
static bool search_subtree(const ball_union *balls, const subtree *node, control_poller *poller,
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
        if (search_subtree(balls, &child, poller, search)) {
            return true;
        }
    }
    return false;
}

/* A deletion index: it maps each t-deletion descendant of the kept words to their value
 * (Prop. 3.5). With it a candidate costs a few look-ups, however many rows have gone before. */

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
    const uint32_t *values; /* NULL if no two rows have the same value */
    size_t entered;         /* the rows whose descendants are in `cells` */
    uint8_t *cells;         /* by descendant: 0 if no word has it, else label_of its row */
    descendant_list heads[MOST_DELETIONS + 1]; /* of the current message, by deletions */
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

/* NULL if such an index does not suit the run, would not pay, or cannot have the memory. */
static deletion_index *deletion_index_new(const greedy_instance *instance, unsigned r,
                                          const fcidc_control *control)
{
    if (!alphabet_is_insdel(instance->alphabet) ||
        (instance->prefix == 0 && instance->uniform == 0)) {
        return NULL;
    }
    const bool direct = instance->prefix > 0;
    const unsigned t =
        direct ? instance->recipe.t : requirement_radius(instance, instance->uniform);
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

static void deletion_index_free(deletion_index *index)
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

/* As first_free_search. Returns false if it was stopped. */
static bool deletion_index_search(deletion_index *index, const greedy_turn *turn,
                                  control_poller *poller, rank_search *search)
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

/* A sieve, for substitutions: a byte for every candidate, which is 0 if it is free. It is made
 * afresh for each row, unless all pairs need one distance; then each row only adds its ball. */

enum { SIEVE_BITS = 20, CELLS_PER_BLOCKER = 64 };

static bool sieve_pays(const greedy_turn *turn, const fcidc_control *control)
{
    const greedy_instance *instance = turn->instance;
    const uint64_t cells = fcidc_word_count(instance->alphabet, turn->r);
    if (alphabet_is_insdel(instance->alphabet) || cells > control_memory(control) / 2) {
        return false;
    }
    if (instance->uniform > 0) {
        return cells >> MOST_BITS == 0 && cells / MOST_CELLS_PER_ROW <= instance->rows &&
               hamming_volume(instance->alphabet->size, turn->r, instance->uniform - 1) <=
                   1 << SIEVE_BITS;
    }
    const size_t blockers = MIN_OF(turn->row, instance->ball_cost / ENTRIES_PER_BALL_WORD);
    return cells <= 1 << SIEVE_BITS && cells / CELLS_PER_BLOCKER < blockers;
}

/* Marks the words that differ from `word` in fewer than `needed` of its last `bits` bits' symbols,
 * and returns how many there are. */
static uint64_t mark_ball(uint8_t *sieve, unsigned width, uint64_t word, unsigned bits,
                          unsigned needed)
{
    uint64_t count = 1;
    sieve[word] = 1;
    for (unsigned after = 0; needed > 1 && after < bits; after += width) {
        for (uint64_t change = 1; change >> width == 0; change++) {
            count += mark_ball(sieve, width, word ^ change << after, after, needed - 1);
        }
    }
    return count;
}

typedef struct {
    uint8_t *sieve;
    const uint64_t *words;
} centre_marks;

static bool mark_centre(void *user, size_t row, unsigned needed)
{
    const centre_marks *marks = user;
    uint8_t *cell = &marks->sieve[marks->words[row]];
    *cell = MAX_OF(*cell, (uint8_t)needed);
    return true;
}

/* A word lacks at most one less than a word one substitution away. Distances add up place by place,
 * so one pass for each place is enough. */
ALWAYS_INLINE void spread_marks(unsigned width, uint8_t *sieve, size_t cells)
{
    for (size_t stride = 1; stride < cells; stride <<= width) {
        for (uint8_t *head = sieve; head < sieve + cells; head += stride << width) {
            for (uint8_t *cell = head; cell < head + stride; cell++) {
                uint8_t most = 1;
                FOR_EACH_SYMBOL (symbol, width) {
                    most = MAX_OF(most, cell[symbol * stride]);
                }
                FOR_EACH_SYMBOL (symbol, width) {
                    cell[symbol * stride] = MAX_OF(cell[symbol * stride], (uint8_t)(most - 1));
                }
            }
        }
    }
}

static void sieve_fill(first_free_cache *cache, const greedy_turn *turn, control_poller *poller)
{
    const unsigned width = turn->instance->alphabet->width;
    const size_t cells = (size_t)1 << turn->r * width;
    if (turn->instance->uniform > 0) {
        while (cache->sieved < turn->row && !poller->stopped) {
            poller_spend(poller, WORK_PER_ENTRY *
                                     mark_ball(cache->sieve, width, turn->words[cache->sieved++],
                                               turn->r * width, turn->instance->uniform));
        }
    } else if (cache->sieved != turn->row) {
        memset(cache->sieve, 0, cells);
        poller->spent +=
            cells * turn->r / 2 +
            requirements_visit(turn, mark_centre, &(centre_marks){cache->sieve, turn->words});
        if (width == 1) {
            spread_marks(1, cache->sieve, cells);
        } else {
            spread_marks(2, cache->sieve, cells);
        }
        cache->sieved = turn->row;
    }
}

/* As first_free_search. Returns false if it was stopped. */
static bool sieve_search(first_free_cache *cache, const greedy_turn *turn, control_poller *poller,
                         rank_search *search)
{
    sieve_fill(cache, turn, poller);
    while (!poller->stopped) {
        search->found =
            cache->sieve[instance_candidate(turn->instance, turn->r, search->next).bits] == 0;
        if (search->found || rank_search_skip(search, search->next)) {
            return true;
        }
        poller_spend(poller, 1);
    }
    return false;
}

/* Returns true when the search is over. */
static bool search_below(first_free_cache *cache, const prefix_node *node, rank_search *search)
{
    if (cache->tree.status != FCIDC_OK) {
        return true;
    }
    if (!node->blocked && node->count == 0) {
        search->found = true;
        return true;
    }
    if (node->blocked) {
        return rank_search_skip(search, node->rank | bits_mask(node->left));
    }
    for (unsigned half = search->next >> (node->left - 1) & 1; half < 2; half++) {
        const prefix_node child = prefix_tree_child(&cache->tree, node, half);
        if (search_below(cache, &child, search)) {
            return true;
        }
    }
    return false;
}

static void forget_balls(first_free_cache *cache)
{
    free(cache->balls);
    cache->balls = NULL;
}

static fcidc_status search_outside_balls(first_free_cache *cache, const greedy_turn *turn,
                                         control_poller *poller, rank_search *search,
                                         fcidc_error *error)
{
    if (cache->balls == NULL || cache->balls_row != turn->row) {
        forget_balls(cache);
        TRY(ball_union_new(turn, poller, &cache->balls, error));
        cache->balls_row = turn->row;
    }
    search_subtree(cache->balls, &cache->balls->root, poller, search);
    return poller->stopped ? FAIL_STOPPED(error) : FCIDC_OK;
}

fcidc_status first_free_search(first_free_cache *cache, const greedy_turn *turn,
                               control_poller *poller, rank_search *search, fcidc_error *error)
{
    if (turn->instance->type2) {
        return search_outside_balls(cache, turn, poller, search, error);
    }
    if (!cache->chosen) {
        cache->index = deletion_index_new(turn->instance, turn->r, poller->control);
        cache->chosen = true;
    }
    if (cache->index != NULL) {
        return deletion_index_search(cache->index, turn, poller, search) ? FCIDC_OK
                                                                         : FAIL_STOPPED(error);
    }
    if (cache->sieve == NULL && sieve_pays(turn, poller->control)) {
        cache->sieve = calloc((size_t)fcidc_word_count(turn->instance->alphabet, turn->r), 1);
        cache->sieved = 0;
    }
    if (cache->sieve != NULL) {
        return sieve_search(cache, turn, poller, search) ? FCIDC_OK : FAIL_STOPPED(error);
    }
    prefix_tree *tree = &cache->tree;
    prefix_tree_attach(tree, poller, error);
    if (!cache->has_root || tree->turn.row != turn->row) {
        prefix_tree_start(tree, turn);
        cache->has_root = tree->status == FCIDC_OK;
    }
    search_below(cache, &tree->root, search);
    return tree->status;
}

void first_free_cache_forget(first_free_cache *cache)
{
    deletion_index_free(cache->index);
    cache->index = NULL;
    free(cache->sieve);
    cache->sieve = NULL;
    cache->chosen = false;
    cache->has_root = false;
    forget_balls(cache);
}

void first_free_cache_free(first_free_cache *cache)
{
    first_free_cache_forget(cache);
    prefix_tree_free(&cache->tree);
}
