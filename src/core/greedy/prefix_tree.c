#include "core/greedy/prefix_tree.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/greedy/instance.h"
#include "core/metric/vector.h"

/* The first so many blockers of a root are listed without polling. Otherwise a run that is stopped
 * and resumed often might never finish a root. */
enum { UNSTOPPABLE_BLOCKERS = 1 << 16 };

void prefix_tree_attach(prefix_tree *tree, control_poller *poller, fcidc_error *error)
{
    tree->poller = poller;
    tree->error = error;
    tree->status = FCIDC_OK;
}

static bool spend(prefix_tree *tree, uint64_t work)
{
    if (!poller_spend(tree->poller, work) && tree->status == FCIDC_OK) {
        tree->status = FAIL_STOPPED(tree->error);
    }
    return tree->status == FCIDC_OK;
}

static bool reserve(prefix_tree *tree, size_t count)
{
    if (count * sizeof(banded_lcs) > tree->memory.capacity && tree->status == FCIDC_OK) {
        const size_t bytes = (count + count / 2 + 64) * sizeof(banded_lcs);
        tree->status = control_afford(tree->poller->control, (double)bytes,
                                      "the words that block this row", tree->error);
        if (tree->status == FCIDC_OK && buffer_reserve(&tree->memory, bytes) == NULL) {
            tree->status = FAIL_MEMORY(tree->error);
            tree->memory.failed = false; /* a later call may try again */
        }
        tree->stack = tree->memory.data;
    }
    return tree->status == FCIDC_OK;
}

static bool add_blocker(void *user, size_t row, unsigned needed)
{
    prefix_tree *tree = user;
    if (!reserve(tree, tree->root.count + 1)) {
        return false;
    }
    if (tree->root.count >= UNSTOPPABLE_BLOCKERS && !spend(tree, 8)) {
        return false;
    }
    const greedy_turn *turn = &tree->turn;
    const fcidc_word word =
        instance_word(turn->instance, row, (fcidc_word){turn->words[row], turn->r});
    const fcidc_word message = instance_word(turn->instance, turn->row, (fcidc_word){0, 0});
    banded_lcs *added = &tree->stack[tree->root.count];
    const unsigned radius = requirement_radius(turn->instance, needed);
    *added = alphabet_is_insdel(turn->instance->alphabet)
                 ? banded_lcs_start(turn->instance->alphabet->width, word, radius, message)
                 : (banded_lcs){.state = word.bits, .lacking = (int)turn->r - (int)radius};
    added->tag = (uint32_t)row;
    tree->root.count += added->lacking <= (int)turn->r;
    tree->root.blocked = tree->root.blocked || added->lacking <= 0;
    return true;
}

static void clear_root(prefix_tree *tree, const greedy_turn *turn)
{
    tree->turn = *turn;
    tree->root = (prefix_node){.left = turn->r * turn->instance->alphabet->width};
}

void prefix_tree_start_one(prefix_tree *tree, const greedy_turn *turn, size_t row, unsigned needed)
{
    clear_root(tree, turn);
    add_blocker(tree, row, needed);
}

void prefix_tree_start(prefix_tree *tree, const greedy_turn *turn)
{
    clear_root(tree, turn);
    const uint64_t work = requirements_visit(turn, add_blocker, tree);
    tree->poller->spent += work + tree->root.count * (turn->instance->prefix + 2);
}

void prefix_tree_free(prefix_tree *tree)
{
    buffer_free(&tree->memory);
}

/* Whether the copies of each symbol that the blockers tolerate are too few to fill `left` places.
 * This sees dead ends long before any one word blocks them: if one blocker tolerates two more zeros
 * and another two more ones, no five bits escape both. */
ALWAYS_INLINE bool leaves_no_room(unsigned width, const banded_lcs *blockers, size_t count,
                                  int left)
{
    int tolerance[FCIDC_MAX_SYMBOLS] = {left, left, left, left};
    int room = left;
    for (size_t i = 0; i < count && room >= left; i++) {
        room = 0;
        FOR_EACH_SYMBOL (symbol, width) {
            tolerance[symbol] =
                banded_lcs_tolerance(width, &blockers[i], symbol, tolerance[symbol]);
            room += tolerance[symbol];
        }
    }
    return room < left;
}

/* Steps the parent's blockers by the child's last symbol, and lists those that can still block.
 * `child` is passed in marked as blocked, and is returned unchanged if it is. */
ALWAYS_INLINE prefix_node read_symbol(unsigned width, prefix_tree *tree, const prefix_node *node,
                                      prefix_node child)
{
    const greedy_turn *turn = &tree->turn;
    const uint64_t candidate = instance_candidate(turn->instance, turn->r, child.rank).bits;
    const unsigned symbol = (unsigned)(candidate >> child.left & bits_mask(width));
    const unsigned length = turn->instance->prefix + turn->r;
    const int left = (int)(child.left / width);
    banded_lcs *const list = tree->stack + child.first;
    size_t count = 0;
    int least_lacking = FCIDC_MAX_LENGTH;
    for (const banded_lcs *from = tree->stack + node->first; from < list; from++) {
        banded_lcs_read(width, from, symbol, length, &list[count]);
        if (list[count].lacking == 0) {
            return child;
        }
        least_lacking = MIN_OF(least_lacking, list[count].lacking);
        count += list[count].lacking <= left;
    }
    /* Looking ahead can succeed only near a block, and pays only above a large subtree. */
    if ((least_lacking - 1) << width < left && count <= bits_mask(child.left)) {
        tree->poller->spent += 2 * count << width;
        if (leaves_no_room(width, list, count, left)) {
            return child;
        }
    }
    child.count = count;
    child.blocked = false;
    return child;
}

/* The look-ahead under substitutions, by Plotkin's argument. At each place a candidate agrees with
 * at least as many of some blockers as have the rarest symbol there, and in all they allow only so
 * many agreements. It is tried on the 2, 3, … tightest blockers, and for bits on their pairs. */
static bool must_agree_too_often(unsigned width, const banded_lcs *blockers, size_t count,
                                 unsigned left)
{
    enum { TIGHTEST = 24 };
    const banded_lcs *tight[TIGHTEST + 1];
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        size_t at = kept;
        for (; at > 0 && tight[at - 1]->lacking > blockers[i].lacking; at--) {
            tight[at] = tight[at - 1];
        }
        tight[at] = &blockers[i];
        kept += kept < TIGHTEST;
    }
    uint8_t copies[FCIDC_MAX_LENGTH][FCIDC_MAX_SYMBOLS] = {{0}};
    uint8_t rarest[FCIDC_MAX_LENGTH] = {0};
    int spare = 0;
    for (size_t i = 0; i < kept && spare >= 0; i++) {
        for (size_t j = 0; width == 1 && j < i; j++) {
            const int forced =
                (int)bits_count((tight[i]->state ^ tight[j]->state) & bits_mask(left));
            if (forced > tight[i]->lacking + tight[j]->lacking - 2) {
                return true;
            }
        }
        spare += tight[i]->lacking - 1;
        for (unsigned place = 0; place < left; place++) {
            copies[place][tight[i]->state >> place * width & bits_mask(width)]++;
            uint8_t fewest = UINT8_MAX;
            for (unsigned symbol = 0; symbol >> width == 0; symbol++) {
                fewest = MIN_OF(fewest, copies[place][symbol]);
            }
            spare -= fewest - rarest[place];
            rarest[place] = fewest;
        }
    }
    return spare < 0;
}

/* As read_symbol, under substitutions. */
static prefix_node compare_symbol(prefix_tree *tree, const prefix_node *node, prefix_node child)
{
    enum { FEWEST_BITS = 8 }; /* below which looking ahead costs more than it saves */
    const greedy_turn *turn = &tree->turn;
    const unsigned width = turn->instance->alphabet->width;
    const uint64_t candidate = instance_candidate(turn->instance, turn->r, child.rank).bits;
    const uint64_t place = bits_mask(width) << child.left;
    const unsigned left = child.left / width;
    banded_lcs *const list = tree->stack + child.first;
    size_t count = 0;
    for (const banded_lcs *from = tree->stack + node->first; from < list; from++) {
        const int32_t lacking = from->lacking - (((from->state ^ candidate) & place) == 0);
        if (lacking == 0) {
            return child;
        }
        list[count] = *from;
        list[count].lacking = lacking;
        count += lacking <= (int)left;
    }
    if (child.left >= FEWEST_BITS) {
        tree->poller->spent += count + 16 * left;
        if (must_agree_too_often(width, list, count, left)) {
            return child;
        }
    }
    child.count = count;
    child.blocked = false;
    return child;
}

prefix_node prefix_tree_child(prefix_tree *tree, const prefix_node *node, unsigned half)
{
    const bool binary = tree->turn.instance->alphabet->width == 1;
    prefix_node child = {node->first + node->count, 0, node->left - 1, true, node->rank};
    child.rank |= (uint64_t)half << child.left;
    if (!binary && child.left % 2 == 1) {
        return (prefix_node){node->first, node->count, child.left, !spend(tree, 1), child.rank};
    }
    if (!spend(tree, node->count + 4) || !reserve(tree, child.first + node->count)) {
        return child;
    }
    if (!alphabet_is_insdel(tree->turn.instance->alphabet)) {
        return compare_symbol(tree, node, child);
    }
    return binary ? read_symbol(1, tree, node, child) : read_symbol(2, tree, node, child);
}

/* The matches that a blocker gains from the last symbols of a candidate. */
static unsigned matches_gained(const fcidc_alphabet *alphabet, const banded_lcs *blocker,
                               fcidc_word rest)
{
    const unsigned width = alphabet->width;
    if (!alphabet_is_insdel(alphabet)) {
        const uint64_t mask = bits_mask(rest.length * width);
        return rest.length - word_mismatches(width, blocker->state & mask, rest.bits & mask);
    }
    return lcs_length(lcs_read_in(width, &blocker->word, blocker->state, rest)) -
           lcs_length(blocker->state);
}

size_t prefix_tree_blocker(prefix_tree *tree, const prefix_node *node, uint64_t rank)
{
    const greedy_turn *turn = &tree->turn;
    const uint64_t candidate = instance_candidate(turn->instance, turn->r, rank).bits;
    const unsigned width = turn->instance->alphabet->width;
    const fcidc_word rest = {candidate, (node->left + width - 1) / width};
    size_t first = SIZE_MAX;
    for (size_t i = node->first; i < node->first + node->count; i++) {
        const banded_lcs *each = &tree->stack[i];
        if (each->tag < first &&
            (int)matches_gained(turn->instance->alphabet, each, rest) >= each->lacking) {
            first = each->tag;
        }
    }
    tree->poller->spent += node->count * (node->left / 2 + 1);
    return first;
}
