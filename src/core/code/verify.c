#include <fcidc/code.h>

#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"

fcidc_status fcidc_verify(const fcidc_code *code, unsigned t, const fcidc_control *control,
                          fcidc_verdict *verdict, fcidc_error *error)
{
    TRY(number_check("t", t, 1, FCIDC_MAX_T, error));
    const uint64_t *words = fcidc_code_words(code);
    const uint32_t *values = fcidc_code_values(code);
    const unsigned length = fcidc_code_length(code);
    uint8_t lcs[1024];
    for (size_t b = 1; b < fcidc_code_size(code); b++) {
        if (!control_keep_going(control, "verifying", b, fcidc_code_size(code))) {
            return FAIL_STOPPED(error);
        }
        for (size_t first = 0; first < b; first += sizeof lcs) {
            const size_t count = MIN_OF(sizeof lcs, b - first);
            fcidc_lcs_many((fcidc_word){words[b], length}, words + first, length, count, lcs);
            for (size_t a = first; a < first + count; a++) {
                if (lcs[a - first] + t >= length && values[a] != values[b]) {
                    fcidc_alignment alignment;
                    TRY(fcidc_align(fcidc_code_word(code, a), fcidc_code_word(code, b), 0,
                                    &alignment, error));
                    *verdict = (fcidc_verdict){false, a, b, alignment.distance, alignment.common};
                    return FCIDC_OK;
                }
            }
        }
    }
    *verdict = (fcidc_verdict){.valid = true};
    return FCIDC_OK;
}
