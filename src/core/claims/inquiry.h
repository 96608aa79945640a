/* The checking of one claim, part by part.
 *
 * The first failure of the library is kept and makes everything after it do nothing, so a check
 * reads as a plain list of expectations. */
#ifndef CORE_CLAIMS_INQUIRY_H
#define CORE_CLAIMS_INQUIRY_H

#include <fcidc/claims.h>

#include "core/base/error.h"

typedef struct {
    const fcidc_control *control;
    fcidc_error *error;
    fcidc_status status;
    fcidc_claim *claim;
    fcidc_finding *finding; /* the present part */
    uint64_t expectations;  /* in the present part */
} inquiry;

typedef void claim_check(inquiry *q);

/* Starts the next part. */
void inquiry_part(inquiry *q, const char *part, fcidc_exhibit exhibit);
/* Ends the last part and gives the verdict. */
fcidc_status inquiry_finish(inquiry *q);

/* Keeps a failure. True if there has been none. */
bool inquiry_ok(inquiry *q, fcidc_status status);
/* Makes the call only while nothing has failed, so that the first error is the one reported. */
#define ATTEMPT(q, call) ((q)->status == FCIDC_OK && inquiry_ok((q), (call)))
/* Whether the present part is still worth going on with. */
bool inquiry_open(const inquiry *q);
/* The same, after asking the control. */
bool inquiry_poll(inquiry *q);

/* Unless `met`, the part fails with this counterexample. Only the first one is formatted. */
#define EXPECT(q, met, ...)                                                                        \
    do {                                                                                           \
        const bool expectation_met = (met);                                                        \
        (q)->expectations++;                                                                       \
        if (!expectation_met) {                                                                    \
            inquiry_refute((q), __VA_ARGS__);                                                      \
        }                                                                                          \
    } while (0)

void inquiry_refute(inquiry *q, const char *format, ...) PRINTF_LIKE(2, 3);
void inquiry_range(inquiry *q, const char *format, ...) PRINTF_LIKE(2, 3);
void inquiry_note(inquiry *q, const char *format, ...) PRINTF_LIKE(2, 3);
/* For an exhibit whose command does not follow from its view. */
void inquiry_command(inquiry *q, const char *format, ...) PRINTF_LIKE(2, 3);

/* A word as a string argument. */
#define WORD(word) fcidc_word_format(word).text

#endif
