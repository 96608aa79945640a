/* All that is known of one problem's optimal redundancy: every bound, every construction and a
 * search, and the interval that they leave together. */
#ifndef FCIDC_COMPARE_H
#define FCIDC_COMPARE_H

#include <fcidc/bounds.h>
#include <fcidc/construct.h>

/* Array sizes. fcidc_bound_count and FCIDC_CONSTRUCTION_COUNT tell how many slots are in use. */
enum { FCIDC_BOUND_SLOTS = 96, FCIDC_CONSTRUCTION_SLOTS = 32 };

/* What became of one construction. */
typedef struct {
    bool built; /* and checked by the verifier */
    bool valid;
    unsigned r;
    fcidc_error failure; /* if it was not built, why */
} fcidc_attempt;

/* Builds a code and verifies it. The status is also that of attempt->failure. */
fcidc_status fcidc_compare_construction(const fcidc_function *function, const fcidc_recipe *recipe,
                                        const fcidc_control *control, fcidc_attempt *attempt);

/* It takes about 170 kB, too much for some threads' stacks. It owns nothing, and may be copied. */
typedef struct {
    fcidc_bound bounds[FCIDC_BOUND_SLOTS]; /* by index; `info` is NULL until one is evaluated */
    fcidc_interval of_bounds; /* from the sound formulas alone, each end by its statement */
    fcidc_interval identity;  /* the same for protecting the whole message */
    size_t attempt_count;
    fcidc_attempt attempts[FCIDC_CONSTRUCTION_SLOTS]; /* by construction */
    fcidc_interval search;                            /* also has the bounds that are searches */
    fcidc_interval best;                              /* as fcidc_compare_interval gives it */
} fcidc_comparison;

/* All zeros asks for the quick value of every bound, and no codes. */
typedef struct {
    fcidc_bounds_depth depth; /* quick values always come first, so that a stop leaves both ends */
    /* NULL, or a flag for each bound: only those are evaluated, and the identity is left out. */
    const bool *only;
    /* Also search briefly, and try every construction with its default recipe and this seed. */
    bool with_codes;
    uint64_t seed;
    /* The time for the whole call. The search and each construction get an equal share of what the
     * bounds leave. With 0 each gets half a second, and one that needs more is merely left out.
     * Either way a search at up to 8 bits or 4 bases is limited by counted effort instead, and so
     * is reproducible. */
    double seconds;
    /* May be NULL. Called from the calling thread whenever the comparison has gained something. */
    void (*updated)(void *user);
    void *user;
} fcidc_compare_options;

/* Fills `comparison`. FCIDC_STOPPED means that the control, or a share of `seconds`, cut some work
 * short; all that the comparison holds is still true. What does not apply is no failure. */
fcidc_status fcidc_compare(const fcidc_function *function, unsigned t,
                           const fcidc_compare_options *options, const fcidc_control *control,
                           fcidc_comparison *comparison, fcidc_error *error);

/* The same for a definition, at any k up to FCIDC_MAX_BOUND_K. Past 20 bits or 10 bases the bounds
 * are those of fcidc_bounds_new_at, and there is no search and no identity. Only the constructions
 * that have a codec are tried, for as long as they need if `seconds` is 0. */
fcidc_status fcidc_compare_at(const fcidc_alphabet *alphabet, const char *definition, unsigned k,
                              unsigned t, const fcidc_compare_options *options,
                              const fcidc_control *control, fcidc_comparison *comparison,
                              fcidc_error *error);

/* As fcidc_compare_construction, for the code of fcidc_codec_new, which is valid by its proof. */
fcidc_status fcidc_compare_codec(const fcidc_alphabet *alphabet, const char *definition, unsigned k,
                                 const fcidc_recipe *recipe, const fcidc_control *control,
                                 fcidc_attempt *attempt);

/* The best interval from sound bounds, an attempt for each construction, and a search; any may be
 * NULL. It serves callers that run these side by side, or search for longer. Each end is named in a
 * few words: a statement, a construction, or "the search". */
fcidc_interval fcidc_compare_interval(const fcidc_interval *of_bounds,
                                      const fcidc_attempt *attempts, const fcidc_interval *search);

/* Takes each end of `other` that is better, with its text; an equal end is taken only where there
 * is no text yet. Returns whether a number changed. */
bool fcidc_interval_narrow(fcidc_interval *interval, const fcidc_interval *other);

/* What the cross-block loss costs: least redundancies under different assumptions about it. */
typedef enum {
    FCIDC_COST_NO_LOSS,    /* if the blocks' distances added: N⁽¹⁾ of the type 1 matrix */
    FCIDC_COST_BEST_CODE,  /* the optimal redundancy */
    FCIDC_COST_WORST_LOSS, /* if every pair lost 2k: N⁽²⁾ of the type 2 matrix, with K = k */
    FCIDC_COST_HAMMING,    /* the optimal redundancy against t substitutions */
    FCIDC_COST_COUNT       /* not a length; a later release may have more */
} fcidc_cost_kind;

/* A short name and a phrase for each kind; NULL past the last. */
const fcidc_choice *fcidc_cost_choice(size_t index);

enum { FCIDC_COST_SLOTS = 6 };

typedef struct {
    size_t count;                             /* the lengths found so far */
    fcidc_interval lengths[FCIDC_COST_SLOTS]; /* by kind; every end is proved */
} fcidc_cost;

/* Finds the next length, which may also narrow earlier ones. Start with zeros, and call it until
 * `count` is FCIDC_COST_COUNT. The effort is counted, so every run gives the same intervals. A
 * failure or a stop leaves `cost` as it was. The metric that the function carries plays no part:
 * the first three lengths are for insertions and deletions. */
fcidc_status fcidc_cost_extend(const fcidc_function *function, unsigned t,
                               const fcidc_control *control, fcidc_cost *cost, fcidc_error *error);

#endif
