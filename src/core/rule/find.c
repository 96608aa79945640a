/* The search for a short rule. It starts from an inner code on the residues, and takes off one
 * symbol at a time for as long as a table of some shape can be filled. Released rules depend on
 * every constant here. */
#include "core/rule/find.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/rule/breakout.h"
#include "core/schemes/scheme.h"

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
    demands_free(&demands);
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

static fcidc_status check(const fcidc_rule *rule, unsigned t, const fcidc_control *control,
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
    const fcidc_status status = check(made, t, control, error);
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
