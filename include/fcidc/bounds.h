/* Bounds on the optimal redundancy r (Def. 3.6) of one function at one t: the paper's, and a few
 * that follow from its statements. Those for substitutions have names that begin with "hamming".
 *
 * All text is plain UTF-8 without line breaks, and quotes no text of the user's. */
#ifndef FCIDC_BOUNDS_H
#define FCIDC_BOUNDS_H

#include <fcidc/function.h>

typedef enum { FCIDC_SIDE_LOWER, FCIDC_SIDE_UPPER } fcidc_side;

typedef enum {
    FCIDC_SOUND,
    FCIDC_CONDITIONAL, /* rests on a hypothesis that is not checked */
    FCIDC_UNSOUND      /* as printed, it fails for some k and t */
} fcidc_standing;

/* The names of the two enums above: "lower", "upper"; "sound", "conditional", "unsound". */
const fcidc_choice *fcidc_side_choice(size_t index);
const fcidc_choice *fcidc_standing_choice(size_t index);

/* What is known of a bound before it is evaluated. The strings are static. */
typedef struct {
    const char *name;      /* short and stable, such as "plotkin-subset" */
    const char *statement; /* such as "Lemma 3.34"; at most 14 columns */
    const char *title;     /* at most 34 columns */
    fcidc_side side;
    fcidc_standing standing;
    const char *formula;    /* in general */
    const char *conditions; /* its hypotheses and what the symbols mean, in sentences */
} fcidc_bound_info;

/* The number of bounds. */
size_t fcidc_bound_count(void);
/* Bound `index`, or NULL past the last. Lower bounds come first, each side in the paper's order. */
const fcidc_bound_info *fcidc_bound_info_of(size_t index);
/* The same, with the formula as it reads for an alphabet. An evaluated bound points to this. */
const fcidc_bound_info *fcidc_bound_info_in(const fcidc_alphabet *alphabet, size_t index);
/* Whether the argument for bound `index` holds for an alphabet. Otherwise it is binary only. */
bool fcidc_bound_holds_in(const fcidc_alphabet *alphabet, size_t index);
/* The one metric that bound `index` is proved for, or NULL past the last. Under another it
 * evaluates to FCIDC_BOUND_OTHER_FUNCTION, with that reason. */
const fcidc_metric *fcidc_bound_metric(size_t index);
/* Whether bound `index` is no formula, but what a search of rule.h proves for every k. */
bool fcidc_bound_is_search(size_t index);
/* Looks a bound up by name. The error lists names that begin alike. */
fcidc_status fcidc_bound_find(const char *name, size_t *index, fcidc_error *error);

typedef enum {
    FCIDC_BOUND_APPLIES,
    FCIDC_BOUND_OTHER_FUNCTION, /* it is about another function or metric: not worth listing */
    FCIDC_BOUND_UNMET,          /* a hypothesis fails for this function, alphabet, k or t */
    FCIDC_BOUND_SKIPPED         /* too large to compute, or left out of a quick evaluation */
} fcidc_bound_outcome;

enum { FCIDC_MAX_BOUND_TEXT = 511 };

typedef struct {
    const fcidc_bound_info *info;
    fcidc_bound_outcome outcome;
    char reason[FCIDC_MAX_BOUND_TEXT + 1]; /* why it does not apply; empty if it does */
    /* The rest is set only if it applies. */
    double value;  /* the formula's own value, which may be a fraction or negative */
    unsigned bits; /* the whole number of symbols, from 0, that the value implies */
    /* False if the formula is an N⁽¹⁾ or N⁽²⁾ that is only known to lie in an interval; the value
     * is then the end of that interval that keeps the bound sound. */
    bool exact;
    char working[FCIDC_MAX_BOUND_TEXT + 1]; /* the formula with its numbers filled in */
    /* For an unsound bound, its smallest failure with k ≥ 2. Empty in a quick evaluation. */
    char counterexample[FCIDC_MAX_BOUND_TEXT + 1];
} fcidc_bound;

typedef enum {
    /* Formulas and counting alone: milliseconds at small k, and no call into search.h. */
    FCIDC_BOUNDS_QUICK,
    /* Also searches for N⁽¹⁾ and N⁽²⁾, with a counted effort, so results are reproducible. */
    FCIDC_BOUNDS_THOROUGH
} fcidc_bounds_depth;

/* An evaluation. It keeps what several bounds share, so one thread at a time may use it. */
typedef struct fcidc_bounds fcidc_bounds;

/* Starts an evaluation, at once. Retains the function. */
fcidc_status fcidc_bounds_new(const fcidc_function *function, unsigned t, fcidc_bounds_depth depth,
                              fcidc_bounds **bounds, fcidc_error *error);

enum { FCIDC_MAX_BOUND_K = 100000 };

/* The same without a table of all messages, so at any k up to FCIDC_MAX_BOUND_K. Bounds that need
 * one are skipped. FCIDC_PAST_LIMIT unless the function is vt, or an expression of k and one of
 * runs, maxrun, weight and gc. It is for insertions and deletions only. */
fcidc_status fcidc_bounds_new_at(const fcidc_alphabet *alphabet, const char *definition, unsigned k,
                                 unsigned t, fcidc_bounds_depth depth, fcidc_bounds **bounds,
                                 fcidc_error *error);
/* Frees an evaluation. */
void fcidc_bounds_free(fcidc_bounds *bounds);

/* Evaluates bound `index`; they may be taken in any order. A bound that does not apply is no
 * failure. After FCIDC_STOPPED the evaluation can still be used. */
fcidc_status fcidc_bounds_evaluate(fcidc_bounds *bounds, size_t index, const fcidc_control *control,
                                   fcidc_bound *bound, fcidc_error *error);

/* The optimal redundancy lies in lower … upper. Only sound bounds take part. */
typedef struct {
    unsigned lower, upper; /* 0 and UINT_MAX while no bound of that side has been evaluated */
    const fcidc_bound_info *lower_from, *upper_from; /* the first that is best; NULL likewise */
} fcidc_bound_pair;

/* The best pair among the bounds evaluated so far. */
fcidc_bound_pair fcidc_bounds_so_far(const fcidc_bounds *bounds);

/* The best pair among all bounds, in one call; both ends exist. On FCIDC_STOPPED it writes the pair
 * reached. */
fcidc_status fcidc_bounds_best(const fcidc_function *function, unsigned t, fcidc_bounds_depth depth,
                               const fcidc_control *control, fcidc_bound_pair *pair,
                               fcidc_error *error);

/* The same for the identity on k symbols: what it costs to protect the whole message. */
fcidc_status fcidc_bounds_identity_in(const fcidc_alphabet *alphabet, unsigned k, unsigned t,
                                      fcidc_bounds_depth depth, const fcidc_control *control,
                                      fcidc_bound_pair *pair, fcidc_error *error);

#define FCIDC_BINARY_FORMS_OF_BOUNDS
#include <fcidc/binary.h>

#endif
