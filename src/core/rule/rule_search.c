/* The search for a short rule. It starts from an inner code on the residues, and takes off one
 * symbol at a time for as long as a table of some shape (a modulus and a tail) can be filled.
 * For each shape it lists what the entries demand of each other, and then looks for their words
 * by local search. Released rules depend on every constant here. */
#include "core/rule/rule_search.h"

#include "core/base/bitset.h"
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/metric/bits.h"
#include "core/rule/close_pairs.h"
#include "core/rule/rule.h"
#include "core/schemes/scheme.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* What the entries of a table of one shape demand of each other, for the rule to be valid.
 * Overhangs and slacks are those of close_pairs.h. */

enum { DEMANDS_MAX_ENTRIES = 64 };

typedef struct {
    const fcidc_alphabet *alphabet;
    unsigned t, entries;
    bool hopeless; /* two messages within 2t have different values and one entry */
    /* For each ordered pair of entries, and each overhang by length and then counting order: 1 more
     * than the largest slack of a close pair, or 0 if there is none. */
    size_t overhangs;
    uint8_t *slacks;
    /* Pairs of entries with the same slacks both ways share a relation, named by one such pair. */
    unsigned relations;
    uint16_t relation_of[DEMANDS_MAX_ENTRIES][DEMANDS_MAX_ENTRIES];
    uint8_t example[DEMANDS_MAX_ENTRIES * DEMANDS_MAX_ENTRIES][2];
} rule_demands;

enum { DEMANDS_MAX_BITS = 12 }; /* of a redundancy */

static size_t words_shorter_than(const fcidc_alphabet *alphabet, unsigned length)
{
    return (fcidc_word_count(alphabet, length) - 1) / (alphabet->size - 1);
}

static uint8_t *slacks_of(const rule_demands *demands, unsigned a, unsigned b)
{
    return &demands->slacks[(a * demands->entries + b) * demands->overhangs];
}

static bool note_pair(void *user, const close_pair *pair)
{
    rule_demands *demands = user;
    uint8_t *slack = slacks_of(demands, pair->entries[0], pair->entries[1]) +
                     words_shorter_than(demands->alphabet, pair->overhang.length) +
                     pair->overhang.bits;
    *slack = (uint8_t)MAX_OF(*slack, pair->slack + 1);
    demands->hopeless = pair->entries[0] == pair->entries[1];
    return !demands->hopeless;
}

static uint16_t find_relation(rule_demands *demands, uint8_t a, uint8_t b)
{
    const size_t size = demands->overhangs;
    for (unsigned relation = 0; relation < demands->relations; relation++) {
        const uint8_t *pair = demands->example[relation];
        if (memcmp(slacks_of(demands, a, b), slacks_of(demands, pair[0], pair[1]), size) == 0 &&
            memcmp(slacks_of(demands, b, a), slacks_of(demands, pair[1], pair[0]), size) == 0) {
            return (uint16_t)relation;
        }
    }
    demands->example[demands->relations][0] = a;
    demands->example[demands->relations][1] = b;
    return (uint16_t)demands->relations++;
}

/* Lists the demands for a table of one shape. The caller frees `slacks`, also after a failure. */
static fcidc_status demands_init(rule_demands *demands, const pair_query *query,
                                 const fcidc_control *control, fcidc_error *error)
{
    const fcidc_alphabet *alphabet = query->counter->alphabet;
    const unsigned entries = query->modulus << query->tail * alphabet->width;
    *demands = (rule_demands){.alphabet = alphabet,
                              .t = query->t,
                              .entries = entries,
                              .overhangs = words_shorter_than(alphabet, query->t + 1)};
    demands->slacks = calloc((size_t)entries * entries, demands->overhangs);
    if (demands->slacks == NULL) {
        return FAIL_MEMORY(error);
    }
    TRY(pairs_visit(query, note_pair, demands, control, error));
    for (uint8_t a = 0; a < entries && !demands->hopeless; a++) {
        for (uint8_t b = 0; b < entries; b++) {
            demands->relation_of[a][b] = find_relation(demands, a, b);
        }
    }
    return FCIDC_OK;
}

enum { MAX_WORDS = 1 << DEMANDS_MAX_BITS };

/* The overhang stands before the other words if `side` is 0, and before `word` if it is 1. */
static void bar_overhang(const rule_demands *demands, fcidc_word word, fcidc_word overhang,
                         unsigned side, uint64_t *sets)
{
    const fcidc_alphabet *alphabet = demands->alphabet;
    const unsigned r = word.length;
    const size_t count = fcidc_word_count(alphabet, r);
    const size_t limbs = bitset_limbs(count);
    const fcidc_word before[2] = {overhang, {0, 0}};
    uint64_t others[MAX_WORDS];
    for (size_t other = 0; other < count; other++) {
        others[other] = before[side].bits << r * alphabet->width | other;
    }
    uint8_t lcs[MAX_WORDS];
    fcidc_lcs_many_in(alphabet, fcidc_word_join_in(alphabet, before[!side], word), others,
                      before[side].length + r, count, lcs);
    uint64_t within[DEMANDS_MAX_BITS + 1][MAX_WORDS / 64]; /* by the deletions that they need */
    memset(within, 0, (MAX_OF(r, demands->t) + 1) * sizeof *within);
    for (size_t other = 0; other < count; other++) {
        bitset_add(within[r - lcs[other]], other);
    }
    for (unsigned slack = 0; slack < demands->t; slack++) {
        bitset_unite(within[slack + 1], within[slack], limbs);
    }
    const size_t place = words_shorter_than(alphabet, overhang.length) + overhang.bits;
    for (unsigned relation = 0; relation < demands->relations; relation++) {
        const uint8_t *pair = demands->example[relation];
        const unsigned slack = slacks_of(demands, pair[side], pair[!side])[place];
        if (slack > 0) {
            bitset_unite(&sets[relation * limbs], within[slack - 1], limbs);
        }
    }
}

/* For each relation, adds to a set of the words of r symbols those that the second entry cannot
 * have while the first has `word`. Returns the work done. */
static uint64_t demands_bar(const rule_demands *demands, fcidc_word word, uint64_t *sets)
{
    for (unsigned length = 0; length <= demands->t; length++) {
        for (uint64_t bits = 0; bits < fcidc_word_count(demands->alphabet, length); bits++) {
            bar_overhang(demands, word, (fcidc_word){bits, length}, 0, sets);
            bar_overhang(demands, word, (fcidc_word){bits, length}, 1, sets);
        }
    }
    return 2 * demands->overhangs * fcidc_word_count(demands->alphabet, word.length);
}

/* The breakout method: an entry in conflict takes the word whose conflicts weigh least, and
 * conflicts that it cannot escape grow heavier. Released rules depend on every detail here. */

enum { MAX_LIMBS = (1 << DEMANDS_MAX_BITS) / 64, MAX_WEIGHT = 200, PLANES = 16 };

typedef struct {
    const rule_demands *demands;
    unsigned r;
    size_t word_count, limbs;
    uint64_t **barred; /* by word, the sets of demands_bar; each is made when first needed */
    uint64_t words[DEMANDS_MAX_ENTRIES];
    uint64_t conflicts[DEMANDS_MAX_ENTRIES]; /* sets of entries */
    uint8_t weights[DEMANDS_MAX_ENTRIES][DEMANDS_MAX_ENTRIES];
    fcidc_random random;
    control_poller poller;
} breakout;

/* The words that entry `to` cannot have, because of the word of entry `from`. */
static const uint64_t *barred_by(const breakout *b, unsigned from, unsigned to)
{
    return &b->barred[b->words[from]][b->demands->relation_of[from][to] * b->limbs];
}

static bool assign(breakout *b, unsigned entry, uint64_t word)
{
    assert(b->demands->relations > 0 && b->limbs > 0);
    if (b->barred[word] == NULL) {
        b->barred[word] = calloc(b->demands->relations, b->limbs * sizeof(uint64_t));
        if (b->barred[word] == NULL) {
            return false;
        }
        b->poller.spent += demands_bar(b->demands, (fcidc_word){word, b->r}, b->barred[word]) / 2;
    }
    b->words[entry] = word;
    b->conflicts[entry] = 0;
    for (unsigned other = 0; other < b->demands->entries; other++) {
        const uint64_t conflict = bitset_has(barred_by(b, entry, other), b->words[other]);
        b->conflicts[entry] |= conflict << other;
        b->conflicts[other] = (b->conflicts[other] & ~(UINT64_C(1) << entry)) | conflict << entry;
    }
    return true;
}

static size_t random_member(breakout *b, const uint64_t *set, size_t limbs)
{
    size_t member = bitset_next(set, limbs, 0);
    for (uint64_t skip = fcidc_random_below(&b->random, bitset_count(set, limbs)); skip > 0;
         skip--) {
        member = bitset_next(set, limbs, member + 1);
    }
    return member;
}

/* The words of least weight for an entry. Bit i of every word's weight is in planes[i]. */
static void lightest_words(breakout *b, unsigned entry, uint64_t *best)
{
    const size_t limbs = b->limbs;
    unsigned total = 0;
    for (unsigned other = 0; other < b->demands->entries; other++) {
        total += b->weights[entry][other];
    }
    const unsigned depth = bits_width(total);
    uint64_t planes[MAX_LIMBS][PLANES];
    memset(planes, 0, limbs * sizeof *planes);
    for (unsigned other = 0; other < b->demands->entries; other++) {
        const uint64_t *barred = barred_by(b, other, entry);
        const unsigned weight = b->weights[entry][other];
        for (size_t limb = 0; limb < limbs; limb++) {
            uint64_t carry = 0;
            for (unsigned i = 0; i < depth; i++) {
                const uint64_t added = barred[limb] & (0 - (uint64_t)(weight >> i & 1));
                const uint64_t sum = planes[limb][i] ^ added;
                const uint64_t next = (planes[limb][i] & added) | (sum & carry);
                planes[limb][i] = sum ^ carry;
                carry = next;
            }
        }
    }
    for (size_t limb = 0; limb < limbs; limb++) {
        best[limb] = bits_mask((unsigned)b->word_count);
    }
    for (unsigned i = depth; i-- > 0;) {
        uint64_t any = 0;
        for (size_t limb = 0; limb < limbs; limb++) {
            any |= best[limb] & ~planes[limb][i];
        }
        for (size_t limb = 0; limb < limbs && any != 0; limb++) {
            best[limb] &= ~planes[limb][i];
        }
    }
}

static void weigh_conflicts(breakout *b, unsigned entry)
{
    for (uint64_t left = b->conflicts[entry]; left != 0; left &= left - 1) {
        const unsigned other = bits_lowest(left);
        b->weights[other][entry] = ++b->weights[entry][other];
        if (b->weights[entry][other] < MAX_WEIGHT) {
            continue;
        }
        for (unsigned i = 0; i < b->demands->entries; i++) {
            for (unsigned j = 0; j < b->demands->entries; j++) {
                b->weights[i][j] -= b->weights[i][j] / 2;
            }
        }
    }
}

static fcidc_status resolve_conflicts(breakout *b, uint64_t effort, bool *found, fcidc_error *error)
{
    const unsigned entries = b->demands->entries;
    for (unsigned entry = 0; entry < entries; entry++) {
        if (!assign(b, entry, 0)) {
            return FAIL_MEMORY(error);
        }
    }
    while (b->poller.spent < effort) {
        uint64_t in_conflict = 0;
        for (unsigned entry = 0; entry < entries; entry++) {
            in_conflict |= b->conflicts[entry];
        }
        if (in_conflict == 0) {
            *found = true;
            break;
        }
        b->poller.progress.done = b->poller.spent;
        if (!poller_spend(&b->poller, entries * (2 * b->limbs + 4))) {
            return FAIL_STOPPED(error);
        }
        const unsigned entry = (unsigned)random_member(b, &in_conflict, 1);
        uint64_t best[MAX_LIMBS];
        lightest_words(b, entry, best);
        const bool stuck = bitset_has(best, b->words[entry]);
        if (!assign(b, entry, random_member(b, best, b->limbs))) {
            return FAIL_MEMORY(error);
        }
        if (stuck) {
            weigh_conflicts(b, entry);
        }
    }
    return FCIDC_OK;
}

/* Looks for words of r symbols that meet the demands, for `effort` units of counted work. They are
 * written only if `found`. */
static fcidc_status breakout_search(const rule_demands *demands, unsigned r, uint64_t effort,
                                    const fcidc_control *control, uint64_t *words, bool *found,
                                    fcidc_error *error)
{
    const size_t word_count = fcidc_word_count(demands->alphabet, r);
    breakout b = {.demands = demands,
                  .r = r,
                  .word_count = word_count,
                  .limbs = bitset_limbs(word_count),
                  .barred = calloc(word_count, sizeof *b.barred),
                  .poller = poller_start(control, "searching for a rule", effort)};
    if (b.barred == NULL) {
        return FAIL_MEMORY(error);
    }
    memset(b.weights, 1, sizeof b.weights);
    *found = false;
    const fcidc_status status = resolve_conflicts(&b, effort, found, error);
    if (*found) {
        memcpy(words, b.words, demands->entries * sizeof *words);
    }
    for (size_t word = 0; word < word_count; word++) {
        free(b.barred[word]);
    }
    free((void *)b.barred);
    return status;
}

enum {
    MAX_TAIL_BITS = 3,
    MAX_OVERHANG_BITS = 8,  /* the work for each word doubles with each */
    MAX_INNER_BITS = 15,    /* a longer inner code is not beaten within DEMANDS_MAX_BITS */
    EFFORT_A_WORD = 1 << 14 /* for one shape and length: about 0.1 ms */
};

typedef struct {
    rule_counter counter;
    unsigned least_modulus;
    uint64_t left, most; /* effort: in all, and for one shape and length */
    fcidc_rule_table best;
    uint64_t words[DEMANDS_MAX_ENTRIES];
} rule_search;

static bool residues_separate(const rule_counter *counter, unsigned t, unsigned modulus)
{
    uint64_t rivals[FCIDC_RULE_MAX_MODULUS];
    counter_rivals(counter, t, modulus, rivals);
    for (unsigned residue = 0; residue < modulus; residue++) {
        if (rivals[residue] >> residue & 1) {
            return false;
        }
    }
    return true;
}

static fcidc_status try_shape(rule_search *search, const pair_query *shape, unsigned r,
                              const fcidc_control *control, bool *found, fcidc_error *error)
{
    const uint64_t effort =
        MIN_OF(EFFORT_A_WORD * fcidc_word_count(search->counter.alphabet, r), search->most);
    if (effort > search->left) {
        return FCIDC_OK;
    }
    rule_demands demands;
    fcidc_status status = demands_init(&demands, shape, control, error);
    if (status == FCIDC_OK && !demands.hopeless) {
        status = breakout_search(&demands, r, effort, control, search->words, found, error);
        search->left -= *found ? 0 : effort;
    }
    free(demands.slacks);
    if (*found) {
        search->best = (fcidc_rule_table){shape->t, r, shape->modulus, shape->tail, search->words};
    }
    return status;
}

/* Small tables come first. A larger modulus can help: runs on DNA at t = 2 saves a base with 8. */
static fcidc_status try_length(rule_search *search, unsigned r, const fcidc_control *control,
                               bool *found, fcidc_error *error)
{
    const rule_counter *counter = &search->counter;
    const unsigned least = search->least_modulus;
    const unsigned most = counter->kind == FCIDC_FUNCTION_MAXRUN ? counter->top + 1 : 2 * least;
    *found = false;
    for (unsigned entries = least; entries <= DEMANDS_MAX_ENTRIES; entries++) {
        for (unsigned bits = 0; bits <= MAX_TAIL_BITS && !*found;
             bits += counter->alphabet->width) {
            const pair_query shape = {counter, search->best.t, entries >> bits,
                                      bits / counter->alphabet->width, 0};
            if (shape.modulus << bits == entries && least <= shape.modulus &&
                shape.modulus <= most) {
                TRY(try_shape(search, &shape, r, control, found, error));
            }
        }
    }
    return FCIDC_OK;
}

static fcidc_status shorten(rule_search *search, const fcidc_control *control, fcidc_error *error)
{
    const unsigned width = search->counter.alphabet->width;
    const fcidc_rule_table *best = &search->best;
    bool found = best->t * width <= MAX_OVERHANG_BITS && best->r * width <= MAX_INNER_BITS;
    /* Some two messages of different values are 2 apart, so they need t symbols. */
    while (found && best->r > best->t) {
        TRY(try_length(search, MIN_OF(best->r - 1, DEMANDS_MAX_BITS / width), control, &found,
                       error));
    }
    return FCIDC_OK;
}

static fcidc_status check_found(const fcidc_rule *rule, unsigned t, const fcidc_control *control,
                                fcidc_error *error)
{
    fcidc_rule_verdict verdict;
    TRY(fcidc_rule_prove(rule, t, control, &verdict, error));
    fcidc_rule_verdict_free(&verdict);
    return verdict.valid
               ? FCIDC_OK
               : FAIL(error, FCIDC_SELF_CHECK_FAILED, "the rule found fails at k = %zu", verdict.k);
}

fcidc_status rule_find_within(const fcidc_alphabet *alphabet, const char *definition, unsigned t,
                              uint64_t effort, const fcidc_control *control, fcidc_rule **rule,
                              fcidc_error *error)
{
    TRY(number_check("t", t, 1, FCIDC_MAX_T, error));
    rule_search search = {.least_modulus = 1, .left = effort, .most = effort / 16};
    TRY(counter_init(&search.counter, alphabet, definition, error));
    while (!residues_separate(&search.counter, t, search.least_modulus)) {
        search.least_modulus++; /* at most to 2t + 1, or the number of levels */
    }
    search.best =
        (fcidc_rule_table){.t = t, .modulus = search.least_modulus, .words = search.words};
    TRY(scheme_inner_code(search.counter.alphabet, search.least_modulus, &(fcidc_recipe){.t = t},
                          control, search.words, &search.best.r, error));
    TRY(shorten(&search, control, error));
    fcidc_rule *made = NULL;
    TRY(fcidc_rule_new(alphabet, definition, &search.best, &made, error));
    const fcidc_status status = check_found(made, t, control, error);
    if (status == FCIDC_OK) {
        *rule = made;
    } else {
        fcidc_rule_release(made);
    }
    return status;
}

fcidc_status fcidc_rule_find(const fcidc_alphabet *alphabet, const char *definition, unsigned t,
                             const fcidc_control *control, fcidc_rule **rule, fcidc_error *error)
{
    return rule_find_within(alphabet, definition, t, UINT64_MAX, control, rule, error);
}

/* Zeros at the end of every word change no distance. */
static fcidc_status lengthen(const fcidc_rule *found, unsigned r, fcidc_rule **rule,
                             fcidc_error *error)
{
    const fcidc_alphabet *alphabet = found->counter.alphabet;
    fcidc_rule_table table = found->table;
    if (table.r > r) {
        return FAIL(error, FCIDC_NO_CODE, "the shortest rule found has %u %s, and r is fixed at %u",
                    table.r, table.r == 1 ? alphabet->unit : alphabet->units, r);
    }
    uint64_t words[DEMANDS_MAX_ENTRIES];
    for (size_t i = 0; i < table.modulus * fcidc_word_count(alphabet, table.tail); i++) {
        words[i] = table.words[i] << (r - table.r) * alphabet->width;
    }
    table.r = r;
    table.words = words;
    return fcidc_rule_new(alphabet, found->definition, &table, rule, error);
}

fcidc_status rule_of_recipe(const fcidc_alphabet *alphabet, const char *definition,
                            const fcidc_recipe *recipe, const fcidc_control *control,
                            fcidc_rule **rule, fcidc_error *error)
{
    fcidc_rule *found = NULL;
    TRY(fcidc_rule_find(alphabet, definition, recipe->t, control, &found, error));
    const fcidc_status status =
        lengthen(found, recipe->fixed_length ? recipe->r : found->table.r, rule, error);
    fcidc_rule_release(found);
    return status;
}

static uint8_t entry_of(const void *user, fcidc_word message)
{
    const fcidc_rule *rule = user;
    return (uint8_t)rule_entry(rule->counter.alphabet, rule->table.modulus, rule->table.tail,
                               rule_read(rule, message));
}

fcidc_status rule_scheme(const fcidc_function *function, const fcidc_recipe *recipe,
                         const fcidc_control *control, fcidc_scheme **scheme, fcidc_error *error)
{
    const fcidc_alphabet *alphabet = fcidc_function_alphabet(function);
    const char *definition = fcidc_function_definition(function);
    if (definition == NULL) {
        return FAIL(error, FCIDC_NOT_APPLICABLE,
                    "a function from a table is known at one k only, so it has no rule");
    }
    fcidc_rule *rule = NULL;
    TRY(rule_of_recipe(alphabet, definition, recipe, control, &rule, error));
    const fcidc_rule_table *table = &rule->table;
    const unsigned room = alphabet->max_length - fcidc_function_k(function);
    const fcidc_status status =
        table->r <= room
            ? scheme_of_table(function, table, entry_of, rule, scheme, error)
            : FAIL(error, FCIDC_PAST_LIMIT,
                   "the rule has %u %s, and %u-%s codewords leave room for %u", table->r,
                   alphabet->units, alphabet->max_length, alphabet->unit, room);
    if (status == FCIDC_OK) {
        snprintf((*scheme)->rule, sizeof(*scheme)->rule, "A message's class is %s.",
                 fcidc_rule_describe(rule).text);
    }
    fcidc_rule_release(rule);
    return status;
}
