/* The limit on the length of a codeword, with one wording for every refusal. */
#ifndef CORE_CODE_LENGTH_H
#define CORE_CODE_LENGTH_H

#include "core/base/error.h"

static inline fcidc_status code_check_length(unsigned k, unsigned r, fcidc_error *error)
{
    if (r > FCIDC_MAX_LENGTH - k) {
        return FAIL(error, FCIDC_PAST_LIMIT,
                    "codewords are limited to %d bits, so r is at most %u at k = %u, not %u",
                    FCIDC_MAX_LENGTH, FCIDC_MAX_LENGTH - k, k, r);
    }
    return FCIDC_OK;
}

#endif
