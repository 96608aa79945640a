/* The context in which one claim of the paper is checked.
 *
 * A check has parts, such as a lower and an upper bound. Each part goes through cases with
 * EXPECT, and has a witness: the view or the command that shows a counterexample, or else an
 * instance. The first failure of the library is kept and makes everything after it do nothing,
 * so a check needs no error handling.
 *
 * A part that holds must have met a non-trivial case, and must name a mutation: a small change
 * that makes it false. The tests apply each mutation, and require a non-trivial counterexample. */
#ifndef CORE_CLAIMS_CLAIM_CONTEXT_H
#define CORE_CLAIMS_CLAIM_CONTEXT_H

#include <fcidc/claims.h>

#include "core/base/error.h"

typedef struct {
    size_t part;
    const char *name; /* the very pointer in that part's evidence; NULL for no mutation */
} claim_mutation;

typedef struct {
    const fcidc_control *control;
    fcidc_error *error;
    fcidc_status status;
    claim_mutation mutation;
    fcidc_claim_report *report;
    /* The current part: */
    fcidc_finding *finding;
    fcidc_evidence *evidence;
    bool repaired; /* it checks the repaired form of the part before */
    bool skipped;  /* another part is mutated */
} claim_context;

typedef void claim_check(claim_context *ctx);

/* Starts the next part. `nontrivial_if` says in words which of its cases count as non-trivial. */
void context_part(claim_context *ctx, const char *part, const char *nontrivial_if,
                  fcidc_exhibit witness);
/* Starts a part that checks the one before with `repair`. */
void context_repair(claim_context *ctx, const char *repair, fcidc_exhibit witness);
/* Ends the last part and gives the verdict. */
fcidc_status context_finish(claim_context *ctx);

/* Keeps a failure. True if there has been none. */
bool context_ok(claim_context *ctx, fcidc_status status);
/* Makes the call only while nothing has failed, so that the first error is the one reported. */
#define ATTEMPT(ctx, call) ((ctx)->status == FCIDC_OK && context_ok((ctx), (call)))
/* Whether the current part is still worth going on with. */
bool context_open(const claim_context *ctx);
/* The same, after asking the control. */
bool context_poll(claim_context *ctx);

/* Lists a mutation of the current part. 1 if it is to be applied, and otherwise 0. */
unsigned mutated(claim_context *ctx, const char *name);

/* One case. Unless `met`, the part fails with this counterexample; only the first is formatted. */
#define EXPECT(ctx, nontrivial, met, ...)                                                          \
    do {                                                                                           \
        if (context_count((ctx), (nontrivial), (met))) {                                           \
            context_refute((ctx), __VA_ARGS__);                                                    \
        }                                                                                          \
    } while (0)

/* Counts a case. True if it is the counterexample. */
bool context_count(claim_context *ctx, bool nontrivial, bool met);
void context_refute(claim_context *ctx, const char *format, ...) PRINTF_LIKE(2, 3);

void context_range(claim_context *ctx, const char *format, ...) PRINTF_LIKE(2, 3);
void context_note(claim_context *ctx, const char *format, ...) PRINTF_LIKE(2, 3);
/* Names what the check cannot test. */
void context_untested(claim_context *ctx, const char *format, ...) PRINTF_LIKE(2, 3);
/* For a witness whose command does not follow from its view. */
void context_command(claim_context *ctx, const char *format, ...) PRINTF_LIKE(2, 3);

static inline unsigned binary_distance(fcidc_word x, fcidc_word y)
{
    return fcidc_distance_in(&fcidc_binary, x, y);
}

/* A word as a string argument. */
#define WORD(word) fcidc_word_format_in(&fcidc_binary, word).text

/* Witnesses. Each is for runs at k = 4 and t = 1, until witness_at() says otherwise. */

fcidc_exhibit witness_nothing(void);
fcidc_exhibit witness_matrix(fcidc_matrix_kind kind, fcidc_matrix_over over);
fcidc_exhibit witness_build(fcidc_construction construction);
fcidc_exhibit witness_bound(const char *name);
/* Well-formed words, in which a comma may mark the split. */
fcidc_exhibit witness_align(const char *a, const char *b);
/* No view, only `fcidc` with these arguments. */
fcidc_exhibit witness_command(const char *arguments);

fcidc_exhibit witness_at(fcidc_exhibit witness, const char *function, unsigned k, unsigned t);

#endif
