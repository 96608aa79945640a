/* The clique search for words that are all equally far apart, and the strategy that applies it
 * to clusters of a function's messages. */
#include "core/base/bitset.h"
#include "core/base/number.h"
#include "core/metric/bits.h"
#include "core/metric/descendants.h"
#include "core/search/lower/lower.h"

#include <assert.h>
#include <string.h>

typedef struct {
    search_worker *worker;
    unsigned r, gap;
    size_t wanted;
    size_t count, limbs;
    uint64_t *words;     /* the `count` candidates */
    uint64_t *conflicts; /* for each, the candidates too close to it, itself included */
    uint64_t *sets;      /* at each depth, the candidates left and those to branch on; two spare */
    uint64_t *code;
    bool stopped;
} clique_search;

static uint64_t *conflicts_of(const clique_search *search, size_t candidate)
{
    return &search->conflicts[candidate * search->limbs];
}

static bool spend(clique_search *search, uint64_t work)
{
    search->stopped = !worker_spend_at(search->worker, search->r, work);
    return !search->stopped;
}

static bool find_conflicts(clique_search *search)
{
    uint8_t matches[1 << CLIQUE_MAX_BITS];
    search->limbs = bitset_limbs(search->count);
    memset(search->conflicts, 0, search->count * search->limbs * sizeof(uint64_t));
    for (size_t a = 0; a < search->count && spend(search, 2 * search->count); a++) {
        fcidc_matches_many_in(search->worker->problem->alphabet,
                              (fcidc_word){search->words[a], search->r}, search->words, search->r,
                              search->count, matches);
        for (size_t b = 0; b < search->count; b++) {
            if (matches[b] + search->gap > search->r) {
                bitset_add(conflicts_of(search, a), b);
            }
        }
    }
    return !search->stopped;
}

/* A word is not needed if one that it conflicts with has no conflict that it lacks: any code can
 * swap the first for the second. */
static bool drop_dominated(clique_search *search, uint64_t *kept)
{
    for (bool dropped = true; dropped;) {
        dropped = false;
        BITSET_FOR_EACH (better, kept, search->limbs) {
            uint64_t *conflicts = conflicts_of(search, better);
            bitset_intersect(conflicts, kept, search->limbs);
            uint64_t work = 0;
            BITSET_FOR_EACH (worse, conflicts, search->limbs) {
                work += 4 + search->limbs / 4;
                if (worse != better &&
                    bitset_within(conflicts, conflicts_of(search, worse), search->limbs)) {
                    bitset_remove(kept, worse);
                    dropped = true;
                }
            }
            if (!spend(search, work)) {
                return false;
            }
        }
    }
    return true;
}

/* Keeps the words in `kept`, and puts last the one with most conflicts among those before it. */
static bool reorder(clique_search *search, uint64_t *kept)
{
    uint16_t degrees[1 << CLIQUE_MAX_BITS] = {0};
    BITSET_FOR_EACH (word, kept, search->limbs) {
        degrees[word] =
            (uint16_t)bitset_count_common(conflicts_of(search, word), kept, search->limbs);
    }
    search->count = bitset_count(kept, search->limbs);
    for (size_t place = search->count; place > 0 && spend(search, 8 * search->count);) {
        size_t worst = bitset_next(kept, search->limbs, 0);
        BITSET_FOR_EACH (word, kept, search->limbs) {
            worst = degrees[word] > degrees[worst] ? word : worst;
        }
        bitset_remove(kept, worst);
        BITSET_FOR_EACH (word, conflicts_of(search, worst), search->limbs) {
            degrees[word]--;
        }
        search->words[--place] = worst;
    }
    return !search->stopped && find_conflicts(search);
}

/* Takes out of `left` up to `groups` groups of words that conflict pairwise. */
static uint64_t remove_groups(const clique_search *search, uint64_t *left, size_t groups)
{
    uint64_t *group = search->sets;
    uint64_t work = 0;
    for (size_t i = 0; i < groups; i++) {
        memcpy(group, left, search->limbs * sizeof *group);
        BITSET_FOR_EACH (word, group, search->limbs) {
            bitset_remove(left, word);
            bitset_intersect(group, conflicts_of(search, word), search->limbs);
            work += 4 + search->limbs / 2;
        }
    }
    return work;
}

static uint64_t *left_at(const clique_search *search, size_t depth)
{
    return &search->sets[(2 * depth + 1) * search->limbs];
}

static bool extend(clique_search *search, size_t depth)
{
    if (depth == search->wanted) {
        return true;
    }
    uint64_t *left = left_at(search, depth);
    uint64_t *branches = left + search->limbs;
    memcpy(branches, left, search->limbs * sizeof *left);
    /* The groups are one too few to finish the code, so it needs one of the other words. */
    if (!spend(search, 30 + remove_groups(search, branches, search->wanted - depth - 1))) {
        return false;
    }
    bitset_subtract(left, left, branches, search->limbs);
    BITSET_FOR_EACH (word, branches, search->limbs) {
        search->code[depth] = search->words[word];
        bitset_subtract(left_at(search, depth + 1), left, conflicts_of(search, word),
                        search->limbs);
        if (extend(search, depth + 1)) {
            return true;
        }
        if (search->stopped) {
            return false;
        }
        bitset_add(left, word);
    }
    return false;
}

/* Under substitutions a word can be moved towards another, a symbol at a time, until some two are
 * exactly `gap` apart. Permuting the columns and renaming within each makes those two 0…0 and
 * 0…01…1, so the words that conflict with either are not needed. */
static void fix_closest_pair(const clique_search *search, uint64_t *kept)
{
    const search_problem *problem = search->worker->problem;
    if (problem_is_insdel(problem) || search->gap > search->r) {
        return;
    }
    const size_t pair[] = {0, word_constant(problem->alphabet->width, 1, search->gap).bits};
    for (size_t i = 0; i < COUNT_OF(pair); i++) {
        bitset_subtract(kept, kept, conflicts_of(search, pair[i]), search->limbs);
        bitset_add(kept, pair[i]);
    }
}

static fcidc_answer decide(clique_search *search)
{
    const size_t set_size = bitset_limbs(search->count) * sizeof(uint64_t);
    search->words = worker_alloc(search->worker, search->count, sizeof *search->words);
    search->conflicts = worker_alloc(search->worker, search->count, set_size);
    search->sets = worker_alloc(search->worker, 2 * search->wanted + 2, set_size);
    if (search->words == NULL || search->conflicts == NULL || search->sets == NULL) {
        return FCIDC_UNDECIDED;
    }
    for (size_t word = 0; word < search->count; word++) {
        search->words[word] = word;
    }
    bitset_fill(search->sets, search->count);
    if (!find_conflicts(search)) {
        return FCIDC_UNDECIDED;
    }
    fix_closest_pair(search, search->sets);
    if (!drop_dominated(search, search->sets) || !reorder(search, search->sets)) {
        return FCIDC_UNDECIDED;
    }
    bitset_fill(left_at(search, 0), search->count);
    if (extend(search, 0)) {
        return FCIDC_CODE_EXISTS;
    }
    return search->stopped ? FCIDC_UNDECIDED : FCIDC_NO_CODE_EXISTS;
}

fcidc_answer clique_decide(search_worker *worker, size_t count, unsigned r, unsigned gap,
                           uint64_t *code)
{
    if (problem_bits(worker->problem, r) > CLIQUE_MAX_BITS || count > CLIQUE_MAX_WORDS) {
        return FCIDC_UNDECIDED;
    }
    assert(gap > 0); /* so that every word conflicts with itself */
    clique_search search = {.worker = worker,
                            .r = r,
                            .gap = gap,
                            .wanted = count,
                            .count = problem_words(worker->problem, r)};
    search.code = code;
    const worker_block *mark = worker_mark(worker);
    const fcidc_answer answer = decide(&search);
    worker_release(worker, mark);
    return answer;
}

/* Messages that j deletions turn into one word are at most 2j apart. If they have M values, their
 * redundancies include M words that are 2(t + 1 − j) apart (Lemma 3.14): a uniform code. */

enum { WORK_PER_DEPTH = 1 << 22 };

typedef struct {
    size_t values;
    unsigned gap;
    fcidc_word common;
    uint32_t *messages; /* one of each value */
} message_cluster;

/* The cluster with most values, among all or a spread of the common words. */
static message_cluster richest_cluster(search_worker *worker, unsigned deletions)
{
    const search_problem *problem = worker->problem;
    const uint32_t *values = fcidc_function_values(problem->function);
    const size_t size =
        supersequences_count_in(problem->alphabet, problem->k - deletions, deletions);
    uint32_t *messages = worker_alloc(worker, size, sizeof *messages);
    const worker_block *mark = worker_mark(worker);
    uint64_t *list = worker_alloc(worker, size, sizeof *list);
    uint32_t *seen =
        worker_alloc(worker, fcidc_function_value_count(problem->function), sizeof *seen);
    const bool able = messages != NULL && list != NULL && seen != NULL;
    message_cluster best = {0, problem->widest - deletions, {0, problem->k - deletions}, messages};
    const uint32_t commons = (uint32_t)problem_words(problem, best.common.length);
    const uint32_t stride = (uint32_t)(size * commons / WORK_PER_DEPTH) | 1;
    for (uint32_t common = 0; common < commons && able && worker_spend(worker, 4 * size);
         common += stride) {
        supersequences_list_in(problem->alphabet, (fcidc_word){common, best.common.length},
                               deletions, list);
        size_t count = 0;
        for (size_t i = 0; i < size; i++) {
            const uint64_t message = list[i];
            list[count] = message;
            count += seen[values[message]] <= common;
            seen[values[message]] = common + 1;
        }
        if (count > best.values) {
            best.values = count;
            best.common.bits = common;
            for (size_t i = 0; i < count; i++) {
                messages[i] = (uint32_t)list[i];
            }
        }
    }
    worker_release(worker, mark);
    return best;
}

static void prove(search_worker *worker, const message_cluster *cluster, unsigned lower,
                  const char *reason)
{
    incumbent_certify(
        worker->incumbent, lower, certificate_of(cluster->messages, cluster->values),
        "messages that contain %s have %zu values, and %s no %zu words of %u %s that are "
        "%u apart",
        fcidc_word_format_in(worker->problem->alphabet, cluster->common).text, cluster->values,
        reason, cluster->values, lower - 1, worker->problem->alphabet->units, 2 * cluster->gap);
}

void clusters_run(search_worker *worker)
{
    const search_problem *problem = worker->problem;
    const unsigned count = problem_is_insdel(problem) ? MIN_OF(problem->t, problem->k - 1) : 0;
    message_cluster clusters[FCIDC_MAX_T];
    for (unsigned i = 0; i < count; i++) {
        clusters[i] = richest_cluster(worker, i + 1);
        prove(worker, &clusters[i],
              counting_length(problem->alphabet, clusters[i].values, clusters[i].gap),
              "counting descendants allows");
        /* On bits, counting_bounds() looks for three such words among the first messages. */
        if (problem->alphabet->kind != FCIDC_BINARY) {
            prove(worker, &clusters[i],
                  pigeonhole_length(problem->alphabet, clusters[i].values, clusters[i].gap),
                  "a shared commonest base allows");
        }
    }
    /* A cluster that has a code of one length has one of every greater length. */
    for (unsigned i = 0; i < count && worker_spend(worker, 0);) {
        const unsigned r = incumbent_length_to_refute(worker->incumbent);
        uint64_t words[CLIQUE_MAX_WORDS];
        const fcidc_answer answer =
            clique_decide(worker, clusters[i].values, r, clusters[i].gap, words);
        if (answer == FCIDC_NO_CODE_EXISTS) {
            prove(worker, &clusters[i], r + 1, "a clique search finds");
        }
        i += r == incumbent_length_to_refute(worker->incumbent) && answer != FCIDC_NO_CODE_EXISTS;
        if (incumbent_closed(worker->incumbent)) {
            return;
        }
    }
}
