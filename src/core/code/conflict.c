/* The methods of conflict.h, and the choice among them by estimated time. */
#include "core/code/conflict.h"
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/metric/bits.h"
#include "core/metric/descendants.h"
#include "core/metric/word.h"
#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Compares all pairs: best for small codes, and for large t. */

enum { CHUNK = 2048, BLOCK = 32, PAIRS_PER_TASK = 1 << 21 };

/* A fixed count lets the compiler use vectors. */
static uint8_t block_maximum(const uint8_t *lcs)
{
    uint8_t most = 0;
    for (size_t i = 0; i < BLOCK; i++) {
        most = MAX_OF(most, lcs[i]);
    }
    return most;
}

size_t conflict_partner(const word_list *list, size_t b, size_t from, size_t to)
{
    const fcidc_word word = {list->words[b], list->length};
    const unsigned too_long =
        list->length - MIN_OF(fcidc_confusable_unmatched(list->alphabet, list->t), list->length);
    uint8_t lcs[CHUNK + BLOCK];
    for (size_t first = from; first < to; first += CHUNK) {
        const size_t count = MIN_OF((size_t)CHUNK, to - first);
        fcidc_matches_many_in(list->alphabet, word, list->words + first, list->length, count, lcs);
        memset(lcs + count, 0, BLOCK);
        for (size_t block = 0; block < count; block += BLOCK) {
            const size_t end = block_maximum(lcs + block) < too_long ? 0 : block + BLOCK;
            for (size_t i = block; i < MIN_OF(end, count); i++) {
                if (lcs[i] >= too_long && list->values[first + i] != list->values[b]) {
                    return first + i;
                }
            }
        }
    }
    return to;
}

typedef struct {
    const word_list *list;
    size_t rows_per_task;
    atomic_size_t first;
} pair_search;

static void check_rows(void *context, size_t task, unsigned worker)
{
    (void)worker;
    pair_search *search = context;
    const size_t begin = task * search->rows_per_task;
    for (size_t b = begin; b < begin + search->rows_per_task && b < search->first; b++) {
        if (conflict_partner(search->list, b, 0, b) < b) {
            conflict_report(&search->first, b);
        }
    }
}

static fcidc_status find_by_pairs(const word_list *list, const fcidc_control *control,
                                  size_t *first, fcidc_error *error)
{
    pair_search search = {list, PAIRS_PER_TASK / list->size, list->size};
    const size_t tasks = (list->size + search.rows_per_task - 1) / search.rows_per_task;
    if (!control_run_tasks(control, VERIFYING, tasks, check_rows, &search)) {
        return FAIL_STOPPED(error);
    }
    *first = search.first;
    return FCIDC_OK;
}

static double cost_by_pairs(const word_list *list, const fcidc_control *control)
{
    (void)control;
    const double size = (double)list->size;
    /* Nanoseconds a pair and a symbol; longer words need lanes twice as wide. */
    const double per_symbol = list->length * list->alphabet->width <= 32 ? 0.02 : 0.04;
    const double steps = alphabet_is_insdel(list->alphabet) ? list->length : 6;
    return size * size / 2 * steps * per_symbol;
}

const conflict_method conflict_by_pairs = {find_by_pairs, cost_by_pairs};

/* Notes for every shorter word the first codeword that deletions can turn into it, one length at a
 * time. The cost does not grow with t, but needs an array of all shorter words: best for many short
 * words. Needs t ≥ 1. */

enum { MOST_BITS = 24 };

typedef struct {
    uint32_t number; /* the word's index + 1; 0 for none */
    uint32_t value;
} ancestor;

/* Whenever two values meet, the later word is a conflict and the earlier goes on. So the first
 * conflict is found, though not every later one. */
static size_t pass_down(const fcidc_alphabet *alphabet, fcidc_word word, ancestor above,
                        ancestor *level, size_t *first)
{
    uint64_t shorter[MOST_BITS];
    const size_t count = descendants_list_in(alphabet, word, 1, shorter);
    for (size_t i = 0; i < count; i++) {
        ancestor *cell = &level[shorter[i]];
        if (cell->number != 0 && cell->value != above.value) {
            *first = MIN_OF(*first, (size_t)MAX_OF(cell->number, above.number) - 1);
        }
        if (cell->number == 0 || cell->number > above.number) {
            *cell = above;
        }
    }
    return count;
}

static fcidc_status find_by_levels(const word_list *list, const fcidc_control *control,
                                   size_t *first, fcidc_error *error)
{
    /* A level of `size` words begins at `size`. */
    const unsigned width = list->alphabet->width;
    size_t size = (size_t)fcidc_word_count(list->alphabet, list->length - 1);
    ancestor *levels = calloc(2 * size, sizeof *levels);
    if (levels == NULL) {
        return FAIL_MEMORY(error);
    }
    control_poller poller = poller_start(control, VERIFYING, list->t);
    *first = list->size;
    for (uint32_t i = 0; i < *first && !poller.stopped; i++) {
        const fcidc_word word = {list->words[i], list->length};
        const ancestor itself = {i + 1, list->values[i]};
        poller_spend(&poller, pass_down(list->alphabet, word, itself, levels + size, first));
    }
    for (unsigned deleted = 1; deleted < list->t; deleted++, size >>= width) {
        poller.progress.done = deleted;
        for (size_t bits = 0; bits < size && poller_spend(&poller, 1); bits++) {
            const fcidc_word word = {bits, list->length - deleted};
            if (levels[size + bits].number != 0) {
                poller.spent += pass_down(list->alphabet, word, levels[size + bits],
                                          levels + (size >> width), first);
            }
        }
    }
    free(levels);
    return poller.stopped ? FAIL_STOPPED(error) : FCIDC_OK;
}

static double cost_by_levels(const word_list *list, const fcidc_control *control)
{
    const unsigned bits = (list->length - 1) * list->alphabet->width + 1;
    if (!alphabet_is_insdel(list->alphabet) || list->t == 0 || bits > MOST_BITS ||
        sizeof(ancestor) << bits > control_memory(control)) {
        return INFINITY;
    }
    /* Clearing and reading a cell, and a deletion at each symbol of a word that is passed down. */
    const double cells = (double)((size_t)1 << bits);
    const double passed_down = (double)list->size + (list->t > 1 ? cells / 2 : 0);
    return 3 * cells + 2 * passed_down * list->length;
}

const conflict_method conflict_by_levels = {find_by_levels, cost_by_levels};

/* Looks for a t-deletion descendant that two values share (Prop. 3.5): best for large codes at
 * small t. The descendants are split by prefix until the words that can give a prefix have one
 * value, or until the rest fits a small index from descendant to value. So all descendants are
 * never held at once. */

enum {
    INDEX_BITS = 15,
    CELLS_PER_WORD = 64, /* at most, for the index to be worth clearing */
    FEW_WORDS = 3,       /* are compared in pairs */
    LEAST_STACK = 256,
    SAMPLED_WORDS = 16
};

/* A word from which the prefix has been taken with as few deletions as can be. Taking the prefix 1
 * from 00110 at t = 3 deletes two zeros, and leaves the rest 10 with one deletion to spare. */
typedef struct {
    uint64_t rest; /* its next symbol is the highest */
    uint32_t value;
    unsigned index : 24;
    unsigned spare : 8; /* deletions still to make */
} word_suffix;

typedef struct {
    uint32_t value_of[1 << INDEX_BITS]; /* a value + 1 */
    uint64_t descendants[1 << INDEX_BITS];
    word_suffix stack[];
} workspace;

typedef struct {
    const word_list *list;
    const fcidc_control *control;
    unsigned task_length; /* of the prefix that a task takes */
    size_t capacity;      /* of each stack */
    workspace *spaces[CONTROL_MAX_THREADS];
    atomic_size_t first;
    atomic_bool stopped;
} prefix_search;

typedef struct {
    prefix_search *search;
    workspace *space;
    control_poller poller;
} prefix_task;

static inline bool take_symbol(unsigned width, word_suffix *word, unsigned symbol)
{
    const uint64_t every = width == 1 ? UINT64_MAX : BASE_LOW_BITS;
    const uint64_t copies = symbols_nonzero(width, word->rest ^ symbol * every) ^ every;
    const unsigned skipped = (64 - bits_width(copies | 1)) >> (width - 1);
    const bool possible = (copies != 0) & (skipped <= word->spare);
    word->rest = word->rest << skipped * width << width;
    word->spare = (word->spare - skipped) & UINT8_MAX;
    return possible;
}

/* Copies the words that can go on with `symbol`, past it, and returns how many there are. */
static inline size_t take_from_all(unsigned width, const word_suffix *words, size_t count,
                                   unsigned symbol, word_suffix *taken)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        word_suffix word = words[i];
        const bool possible = take_symbol(width, &word, symbol);
        taken[kept] = word;
        kept += possible;
    }
    return kept;
}

static inline bool take_prefix(unsigned width, word_suffix *word, fcidc_word prefix)
{
    unsigned done = 0;
    while (done < prefix.length && take_symbol(width, word, word_symbol(width, prefix, done))) {
        done++;
    }
    return done == prefix.length;
}

static void check_pairs(prefix_task *task, const word_suffix *words, size_t count)
{
    const word_list *list = task->search->list;
    for (size_t b = 1; b < count; b++) {
        for (size_t a = 0; a < b; a++) {
            const fcidc_word one = {list->words[words[a].index], list->length};
            const fcidc_word other = {list->words[words[b].index], list->length};
            if (words[a].value != words[b].value &&
                fcidc_distance_in(list->alphabet, one, other) <= fcidc_confusion_radius(list->t)) {
                conflict_report(&task->search->first, words[b].index);
            }
        }
    }
    task->poller.spent += count * list->length / 2;
}

static void check_by_index(prefix_task *task, const word_suffix *words, size_t count, unsigned left)
{
    const fcidc_alphabet *alphabet = task->search->list->alphabet;
    uint32_t *value_of = task->space->value_of;
    uint64_t *descendants = task->space->descendants;
    memset(value_of, 0, sizeof *value_of << left * alphabet->width);
    for (size_t i = 0; i < count; i++) {
        const unsigned length = left + words[i].spare;
        const fcidc_word rest = {length == 0 ? 0 : words[i].rest >> (64 - length * alphabet->width),
                                 length};
        const uint32_t value = words[i].value + 1;
        const size_t found = descendants_list_in(alphabet, rest, words[i].spare, descendants);
        bool shared = false;
        for (size_t j = 0; j < found; j++) {
            uint32_t *cell = &value_of[descendants[j]];
            shared |= (*cell != 0) & (*cell != value);
            *cell = value;
        }
        if (shared) {
            conflict_report(&task->search->first, words[i].index);
        }
        if (shared || !poller_spend(&task->poller, found + 2)) {
            return;
        }
    }
}

/* `words` is the top of the stack, in the order of the list, and their descendants have `left` more
 * symbols. Returns false if the stack is too small. */
static bool check_prefix(prefix_task *task, word_suffix *words, size_t count, unsigned left)
{
    const size_t limit = task->search->first;
    while (count > 0 && words[count - 1].index >= limit) {
        count--;
    }
    size_t alike = 1;
    while (alike < count && words[alike].value == words[0].value) {
        alike++;
    }
    if (alike >= count || !poller_spend(&task->poller, count + 4)) {
        return true;
    }
    if (count <= FEW_WORDS) {
        check_pairs(task, words, count);
        return true;
    }
    const unsigned width = task->search->list->alphabet->width;
    if (left * width <= INDEX_BITS && (size_t)1 << left * width <= count * CELLS_PER_WORD) {
        check_by_index(task, words, count, left);
        return true;
    }
    word_suffix *below = words + count;
    if ((size_t)(below - task->space->stack) + count > task->search->capacity) {
        return false;
    }
    for (unsigned symbol = 0; symbol >> width == 0; symbol++) {
        const size_t kept = width == 1 ? take_from_all(1, words, count, symbol, below)
                                       : take_from_all(2, words, count, symbol, below);
        if (!check_prefix(task, below, kept, left - 1)) {
            return false;
        }
    }
    return true;
}

/* Stacks the words that can give a prefix. Returns more than the capacity if they do not fit. */
static size_t select_words(prefix_task *task, fcidc_word prefix)
{
    const word_list *list = task->search->list;
    const unsigned width = list->alphabet->width;
    const bool is_whole = prefix.length + list->t == list->length;
    const size_t limit = task->search->first;
    word_suffix *stack = task->space->stack;
    size_t count = 0;
    for (uint32_t i = 0; i < limit && poller_spend(&task->poller, 2); i++) {
        word_suffix word = {list->words[i] << (64 - list->length * width), list->values[i],
                            i & (FCIDC_MAX_CODE_SIZE - 1), list->t & UINT8_MAX};
        const bool gives =
            width == 1 ? take_prefix(1, &word, prefix) : take_prefix(2, &word, prefix);
        /* If the prefix is a whole descendant, only two words matter: the first, and the first
         * of another value. */
        if (!gives || (is_whole && count > 0 && (count > 1 || word.value == stack[0].value))) {
            continue;
        }
        if (count == task->search->capacity) {
            return count + 1;
        }
        stack[count++] = word;
    }
    return count;
}

/* Checks the descendants with a prefix. If their words overflow the stack, it reads the list again
 * for each longer prefix. */
static void check_from_list(prefix_task *task, fcidc_word prefix)
{
    const word_list *list = task->search->list;
    const size_t count = select_words(task, prefix);
    if (count > task->search->capacity ||
        !check_prefix(task, task->space->stack, count, list->length - list->t - prefix.length)) {
        for (unsigned symbol = 0; symbol < list->alphabet->size; symbol++) {
            check_from_list(task,
                            fcidc_word_join_in(list->alphabet, prefix, (fcidc_word){symbol, 1}));
        }
    }
}

static void run_task(void *context, size_t index, unsigned worker)
{
    prefix_search *search = context;
    const fcidc_progress progress = {VERIFYING, index,
                                     fcidc_word_count(search->list->alphabet, search->task_length)};
    prefix_task task = {
        search, search->spaces[worker], {.control = search->control, .progress = progress}};
    check_from_list(&task, (fcidc_word){index, search->task_length});
    if (task.poller.stopped) {
        search->stopped = true;
    }
}

static size_t least_memory(void)
{
    return sizeof(workspace) + LEAST_STACK * sizeof(word_suffix);
}

static fcidc_status find_by_descendants(const word_list *list, const fcidc_control *control,
                                        size_t *first, fcidc_error *error)
{
    const size_t memory = MAX_OF(control_memory(control), least_memory());
    fcidc_control limited = control_copy(control);
    limited.threads = (unsigned)MIN_OF(control_threads(control), memory / least_memory());
    prefix_search search = {.list = list, .control = control, .first = list->size};
    search.task_length =
        MIN_OF((bits_width(limited.threads) + 2) / list->alphabet->width, list->length - list->t);
    search.capacity = MIN_OF((memory / limited.threads - sizeof(workspace)) / sizeof(word_suffix),
                             4 * list->size + LEAST_STACK);
    fcidc_status status = FCIDC_OK;
    for (unsigned i = 0; i < limited.threads && status == FCIDC_OK; i++) {
        search.spaces[i] = malloc(sizeof(workspace) + search.capacity * sizeof(word_suffix));
        status = search.spaces[i] == NULL ? FAIL_MEMORY(error) : FCIDC_OK;
    }
    const size_t tasks = (size_t)fcidc_word_count(list->alphabet, search.task_length);
    if (status == FCIDC_OK &&
        (!control_run_tasks(&limited, VERIFYING, tasks, run_task, &search) || search.stopped)) {
        status = FAIL_STOPPED(error);
    }
    for (unsigned i = 0; i < limited.threads; i++) {
        free(search.spaces[i]);
    }
    *first = search.first;
    return status;
}

/* The words listed under all prefixes of `depth` symbols, judging by a sample. */
static double words_at_depth(const word_list *list, unsigned depth)
{
    fcidc_random random = {0};
    double sum = 0;
    for (unsigned i = 0; i < SAMPLED_WORDS; i++) {
        const fcidc_word word = {list->words[fcidc_random_below(&random, list->size)],
                                 list->length};
        sum += (double)descendants_count_in(
            list->alphabet, fcidc_word_slice_in(list->alphabet, word, 0, depth + list->t), list->t);
    }
    return sum / SAMPLED_WORDS * (double)list->size;
}

/* A word costs about 2.5 ns for each branch of a split, 4 ns for each descendant that enters the
 * index, and 100 ns where it is compared in pairs. */
static double cost_by_descendants(const word_list *list, const fcidc_control *control)
{
    if (!alphabet_is_insdel(list->alphabet) || control_memory(control) < least_memory()) {
        return INFINITY;
    }
    const unsigned length = list->length - list->t;
    double total = 0;
    double prefixes = 1;
    for (unsigned depth = 0; (length - depth) * list->alphabet->width > INDEX_BITS; depth++) {
        const double words = words_at_depth(list, depth);
        total += 2.5 * list->alphabet->size * words;
        if (words < prefixes * FEW_WORDS) {
            return total + 100 * words;
        }
        prefixes *= list->alphabet->size;
    }
    return total + 4 * words_at_depth(list, length);
}

const conflict_method conflict_by_descendants = {find_by_descendants, cost_by_descendants};

/* Deals the places into 2t + 1 sets. Words within 2t substitutions agree on the whole of one set,
 * so only the words in one group, which agree there, are compared: best for large codes at small t.
 */

enum { GROUP_BITS = 16, GROUPS = 1 << GROUP_BITS };

typedef struct {
    const word_list *list;
    uint64_t *words;            /* by group, and within it in the order of the list */
    uint32_t *values, *indices; /* of those words */
    uint32_t *group, *starts;   /* of each word of the list, and of each group */
    size_t rows_per_task;
    atomic_size_t first;
} group_search;

/* Words that disagree may share a group, which only costs time. */
static uint32_t group_of(uint64_t word, uint64_t places)
{
    return (uint32_t)(bits_hash(word & places) >> (64 - GROUP_BITS));
}

static uint64_t places_in_set(const word_list *list, unsigned set)
{
    const unsigned width = list->alphabet->width;
    uint64_t places = 0;
    for (unsigned i = set; i < list->length; i += fcidc_confusion_radius(list->t) + 1) {
        places |= bits_mask(width) << i * width;
    }
    return places;
}

static void check_in_groups(void *context, size_t task, unsigned worker)
{
    (void)worker;
    group_search *search = context;
    word_list sorted = *search->list;
    sorted.words = search->words;
    sorted.values = search->values;
    const size_t end = MIN_OF((task + 1) * search->rows_per_task, sorted.size);
    for (size_t b = task * search->rows_per_task; b < end; b++) {
        const size_t index = search->indices[b];
        if (index < search->first &&
            conflict_partner(&sorted, b, search->starts[search->group[index]], b) < b) {
            conflict_report(&search->first, index);
        }
    }
}

static bool check_set(group_search *search, unsigned set, const fcidc_control *control)
{
    const word_list *list = search->list;
    const uint64_t places = places_in_set(list, set);
    for (size_t i = 0; i < list->size; i++) {
        search->group[i] = group_of(list->words[i], places);
    }
    memset(search->starts, 0, (GROUPS + 1) * sizeof *search->starts);
    number_group(search->group, (uint32_t)list->size, GROUPS, search->starts, search->indices);
    size_t largest = 0;
    for (size_t i = 0; i < list->size; i++) {
        search->words[i] = list->words[search->indices[i]];
        search->values[i] = list->values[search->indices[i]];
        largest = MAX_OF(largest, i - search->starts[search->group[search->indices[i]]]);
    }
    search->rows_per_task = PAIRS_PER_TASK / (largest + CHUNK);
    const size_t tasks = (list->size + search->rows_per_task - 1) / search->rows_per_task;
    return control_run_tasks(control, VERIFYING, tasks, check_in_groups, search);
}

static size_t numbers_for_groups(const word_list *list)
{
    return 3 * list->size + GROUPS + 1;
}

static fcidc_status find_by_places(const word_list *list, const fcidc_control *control,
                                   size_t *first, fcidc_error *error)
{
    uint64_t *words = malloc(list->size * sizeof *words);
    uint32_t *numbers = malloc(numbers_for_groups(list) * sizeof *numbers);
    fcidc_status status = words == NULL || numbers == NULL ? FAIL_MEMORY(error) : FCIDC_OK;
    if (status == FCIDC_OK) {
        const size_t size = list->size;
        group_search search = {
            list, words, numbers, numbers + size, numbers + 2 * size, numbers + 3 * size, 0, size};
        for (unsigned set = 0; set <= fcidc_confusion_radius(list->t) && status == FCIDC_OK;
             set++) {
            status = check_set(&search, set, control) ? FCIDC_OK : FAIL_STOPPED(error);
        }
        *first = search.first;
    }
    free(words);
    free(numbers);
    return status;
}

/* The share of pairs that are compared is judged by a sample. A word costs about 60 ns a set. */
static double cost_by_places(const word_list *list, const fcidc_control *control)
{
    enum { SAMPLED_PAIRS = 1024 };
    const size_t bytes =
        list->size * sizeof(uint64_t) + numbers_for_groups(list) * sizeof(uint32_t);
    if (alphabet_is_insdel(list->alphabet) || bytes > control_memory(control)) {
        return INFINITY;
    }
    fcidc_random random = {0};
    double total = 0;
    for (unsigned set = 0; set <= fcidc_confusion_radius(list->t); set++) {
        const uint64_t places = places_in_set(list, set);
        double together = 0;
        for (unsigned i = 0; i < SAMPLED_PAIRS; i++) {
            const uint64_t word = list->words[fcidc_random_below(&random, list->size)];
            together +=
                ((word ^ list->words[fcidc_random_below(&random, list->size)]) & places) == 0;
        }
        total += together / SAMPLED_PAIRS * cost_by_pairs(list, control) +
                 60.0 * (double)list->size + GROUPS;
    }
    return total;
}

const conflict_method conflict_by_places = {find_by_places, cost_by_places};

/* Below this many nanoseconds, estimating another method would cost more than it could save. */
enum { NOT_WORTH_CHOOSING = 200000 };

fcidc_status conflict_find(const word_list *list, const fcidc_control *control, size_t *first,
                           fcidc_error *error)
{
    static const conflict_method *const others[] = {&conflict_by_levels, &conflict_by_descendants,
                                                    &conflict_by_places};
    assert(list->size >= 1 && list->size <= FCIDC_MAX_CODE_SIZE);
    assert(list->length >= 1 && list->t <= list->length);
    const conflict_method *best = &conflict_by_pairs;
    double least = best->cost(list, control);
    for (size_t i = 0; i < COUNT_OF(others) && least > NOT_WORTH_CHOOSING; i++) {
        const double cost = others[i]->cost(list, control);
        if (cost < least) {
            best = others[i];
            least = cost;
        }
    }
    TRY(best->find(list, control, first, error));
    assert(*first >= 1 && *first <= list->size); /* word 0 has no earlier word */
    return FCIDC_OK;
}
