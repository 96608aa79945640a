/* The paper's statements, each checked by computation over a stated range.
 *
 * Claims are independent, so several threads may check different ones at once. A check gives the
 * same result on every run. All text is plain UTF-8 without line breaks. */
#ifndef FCIDC_CLAIMS_H
#define FCIDC_CLAIMS_H

#include <fcidc/construct.h>
#include <fcidc/matrix.h>

/* What is known of a claim before it is checked. The strings are static. */
typedef struct {
    const char *id;      /* the statement's number, such as "5.5"; "table-1" for Table 1 */
    const char *kind;    /* "lemma", "theorem", "proposition", "corollary", "example", … */
    const char *summary; /* a paraphrase of at most 72 columns */
} fcidc_claim_info;

/* The number of claims. */
size_t fcidc_claim_count(void);
/* Claim `index`, in the paper's order, or NULL past the last. */
const fcidc_claim_info *fcidc_claim_info_of(size_t index);
/* Looks a claim up by id. The error lists the allowed ids. */
fcidc_status fcidc_claim_find(const char *id, size_t *index, fcidc_error *error);

typedef enum {
    FCIDC_VIEW_NONE,
    FCIDC_VIEW_MATRIX, /* function, k, t, kind, over, row, column */
    FCIDC_VIEW_BUILD,  /* function, k, t, construction */
    FCIDC_VIEW_ALIGN,  /* t, a, b */
    FCIDC_VIEW_BOUNDS  /* function, k, t, bound */
} fcidc_view;

/* Where something can be seen. Whatever the view, function, k, t and construction are valid. */
typedef struct {
    fcidc_view view;
    const char *function; /* a static definition for fcidc_function_new */
    unsigned k, t;
    fcidc_construction construction;
    fcidc_matrix_kind kind;
    fcidc_matrix_over over;
    size_t row, column; /* from 0, in counting order */
    fcidc_blocks a, b;
    const char *bound; /* a static name for fcidc_bound_find */
    /* A shell command that shows the same; there may be one even without a view, or none. */
    char command[192];
} fcidc_exhibit;

enum { FCIDC_MAX_FINDINGS = 8, FCIDC_MAX_CLAIM_TEXT = 511 };

/* The result for one part of a statement. */
typedef struct {
    const char *part; /* static, such as "simplified forms"; at most 40 columns */
    bool holds;
    char range[96]; /* what was checked, such as "k ≤ 8, t ≤ 3" */
    char counterexample[FCIDC_MAX_CLAIM_TEXT + 1]; /* the smallest in the range; empty if none */
    fcidc_exhibit exhibit;                         /* the counterexample, or else an instance */
    /* Usually empty: what is computed instead, or an edge case that the range leaves out. */
    char note[FCIDC_MAX_CLAIM_TEXT + 1];
} fcidc_finding;

typedef struct {
    const fcidc_claim_info *info;
    bool holds;   /* every part does, as printed */
    size_t chief; /* the finding that speaks for the claim: the first that fails, or else 0 */
    size_t finding_count; /* at least 1 */
    fcidc_finding findings[FCIDC_MAX_FINDINGS];
} fcidc_claim;

/* Checks claim `index`, which takes a second or two at most. One that fails is no failure of the
 * call. */
fcidc_status fcidc_claim_check(size_t index, const fcidc_control *control, fcidc_claim *claim,
                               fcidc_error *error);

/* How many parts of a checked claim fail only because they restate another claim, as those of
 * Table 1 do. If any do, the claim has no failure of its own, and a tally should not count one. */
size_t fcidc_claim_repeated_failures(const fcidc_claim *claim);

/* docs/claims.md gives the standard by which a verdict is reached. */
typedef enum {
    FCIDC_CLAIM_HOLDS,
    FCIDC_CLAIM_REPAIRED, /* false as printed; holds with a stated repair */
    FCIDC_CLAIM_FAILS
} fcidc_claim_verdict;

/* The names of the verdicts, "holds", "repaired" and "fails", each with its wording as summary. */
const fcidc_choice *fcidc_claim_verdict_choice(size_t index);

enum { FCIDC_MAX_MUTATIONS = 4, FCIDC_MAX_CLAIM_WORDS = 4 };

/* How much the check of one part shows. The pointers are to static strings. */
typedef struct {
    fcidc_claim_verdict verdict;
    const char *repair;        /* if repaired, and then the next part checks it; otherwise NULL */
    uint64_t cases;            /* up to the counterexample, if there is one */
    uint64_t nontrivial;       /* those that could have gone wrong; at least 1 */
    const char *nontrivial_if; /* what makes a case non-trivial */
    /* Changes that make the part false, each of which its check detects. A part that holds has at
     * least one. */
    const char *mutations[FCIDC_MAX_MUTATIONS];
    size_t mutation_count;
    char untested[192]; /* usually empty: what the check cannot test */
    /* If the part prints a code for the matrix of its exhibit, the word of each row; else NULLs. */
    const char *code[FCIDC_MAX_CLAIM_WORDS];
} fcidc_evidence;

typedef struct {
    fcidc_claim claim;
    fcidc_claim_verdict verdict;                 /* the worst of its parts' */
    const char *repair;                          /* if repaired; otherwise NULL */
    uint64_t nontrivial;                         /* in all parts */
    fcidc_evidence evidence[FCIDC_MAX_FINDINGS]; /* for each of claim.findings */
} fcidc_claim_report;

/* fcidc_claim_check with the three-way verdict and the evidence. */
fcidc_status fcidc_claim_examine(size_t index, const fcidc_control *control,
                                 fcidc_claim_report *report, fcidc_error *error);

#endif
