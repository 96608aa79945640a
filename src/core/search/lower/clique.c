#include "core/search/lower/clique.h"

#include "core/base/bitset.h"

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
    uint8_t lcs[1 << CLIQUE_MAX_BITS];
    search->limbs = bitset_limbs(search->count);
    memset(search->conflicts, 0, search->count * search->limbs * sizeof(uint64_t));
    for (size_t a = 0; a < search->count && spend(search, 2 * search->count); a++) {
        fcidc_lcs_many_in(search->worker->problem->alphabet,
                          (fcidc_word){search->words[a], search->r}, search->words, search->r,
                          search->count, lcs);
        for (size_t b = 0; b < search->count; b++) {
            if (lcs[b] + search->gap > search->r) {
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
    if (!find_conflicts(search) || !drop_dominated(search, search->sets) ||
        !reorder(search, search->sets)) {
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
