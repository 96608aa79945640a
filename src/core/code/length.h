/* The limit on the length of a codeword, with one wording for every refusal. */
#ifndef CORE_CODE_LENGTH_H
#define CORE_CODE_LENGTH_H

#include "core/base/error.h"

#include <fcidc/alphabet.h>

static inline fcidc_status code_check_length_in(const fcidc_alphabet *alphabet, unsigned k,
                                                unsigned r, fcidc_error *error)
{
    if (r > alphabet->max_length - k) {
        return FAIL(error, FCIDC_PAST_LIMIT,
                    "codewords are limited to %u %s, so r is at most %u at k = %u, not %u",
                    alphabet->max_length, alphabet->units, alphabet->max_length - k, k, r);
    }
    return FCIDC_OK;
}

#endif
