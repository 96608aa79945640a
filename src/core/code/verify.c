#include <fcidc/code.h>

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/code/conflict.h"

#include <assert.h>

/* Most invalid codes fail within their first words, so these are checked by themselves first. */
enum { FIRST_WORDS = 512 };

fcidc_status fcidc_verify(const fcidc_code *code, unsigned t, const fcidc_control *control,
                          fcidc_verdict *verdict, fcidc_error *error)
{
    TRY(number_check("t", t, 1, FCIDC_MAX_T, error));
    const unsigned length = fcidc_code_length(code);
    const word_list list = {fcidc_code_words(code), fcidc_code_values(code), fcidc_code_size(code),
                            length, MIN_OF(t, length)};
    word_list head = list;
    head.size = MIN_OF(list.size, (size_t)FIRST_WORDS);
    size_t b = 0;
    TRY(conflict_find(&head, control, &b, error));
    if (b == head.size && head.size < list.size) {
        TRY(conflict_find_by_components(&list, fcidc_code_r(code), control, &b, error));
    }
    if (b == list.size) {
        *verdict = (fcidc_verdict){.valid = true};
        return FCIDC_OK;
    }
    const size_t a = conflict_partner(&list, b, 0, b);
    if (a == b) {
        return FAIL(error, FCIDC_SELF_CHECK_FAILED,
                    "the verifier objects to word %zu but finds no word too close to it", b + 1);
    }
    fcidc_alignment alignment;
    TRY(fcidc_align(fcidc_code_word(code, a), fcidc_code_word(code, b), 0, &alignment, error));
    assert(alignment.distance <= 2 * t && list.values[a] != list.values[b]);
    *verdict = (fcidc_verdict){false, a, b, alignment.distance, alignment.common};
    return FCIDC_OK;
}
