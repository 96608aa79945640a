/* The checking of one claim, part by part.
 *
 * The first failure of the library is kept and makes everything after it do nothing, so a check
 * reads as a plain list of expectations. */
#ifndef CORE_CLAIMS_CONTEXT_H
#define CORE_CLAIMS_CONTEXT_H

#include <fcidc/claims.h>

#include "core/base/error.h"

typedef struct {
    const fcidc_control *control;
    fcidc_error *error;
    fcidc_status status;
    fcidc_claim *claim;
    fcidc_finding *finding; /* the present part */
    uint64_t expectations;  /* in the present part */
} claim_context;

typedef void claim_check(claim_context *ctx);

/* Starts the next part. */
void context_part(claim_context *ctx, const char *part, fcidc_exhibit exhibit);
/* Ends the last part and gives the verdict. */
fcidc_status context_finish(claim_context *ctx);

/* Keeps a failure. True if there has been none. */
bool context_ok(claim_context *ctx, fcidc_status status);
/* Makes the call only while nothing has failed, so that the first error is the one reported. */
#define ATTEMPT(ctx, call) ((ctx)->status == FCIDC_OK && context_ok((ctx), (call)))
/* Whether the present part is still worth going on with. */
bool context_open(const claim_context *ctx);
/* The same, after asking the control. */
bool context_poll(claim_context *ctx);

/* Unless `met`, the part fails with this counterexample. Only the first one is formatted. */
#define EXPECT(ctx, met, ...)                                                                      \
    do {                                                                                           \
        const bool expectation_met = (met);                                                        \
        (ctx)->expectations++;                                                                     \
        if (!expectation_met) {                                                                    \
            context_refute((ctx), __VA_ARGS__);                                                    \
        }                                                                                          \
    } while (0)

void context_refute(claim_context *ctx, const char *format, ...) PRINTF_LIKE(2, 3);
void context_range(claim_context *ctx, const char *format, ...) PRINTF_LIKE(2, 3);
void context_note(claim_context *ctx, const char *format, ...) PRINTF_LIKE(2, 3);
/* For an exhibit whose command does not follow from its view. */
void context_command(claim_context *ctx, const char *format, ...) PRINTF_LIKE(2, 3);

/* A word as a string argument. */
#define WORD(word) fcidc_word_format(word).text

#endif
