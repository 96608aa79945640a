#include <fcidc/code.h>

#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/code/conflict.h"

#include <assert.h>

/* Most invalid codes fail within their first words, so these are checked by themselves first. */
enum { FIRST_WORDS = 512 };
enum { COUNTED_AT_ONCE = 2048 };

static fcidc_status verify(const fcidc_code *code, unsigned t, const fcidc_control *control,
                           fcidc_verdict *verdict, fcidc_error *error)
{
    const unsigned length = fcidc_code_length(code);
    const word_list list = {fcidc_code_alphabet(code),
                            fcidc_code_words(code),
                            fcidc_code_values(code),
                            fcidc_code_size(code),
                            length,
                            MIN_OF(t, length)};
    word_list head = list;
    head.size = MIN_OF(list.size, (size_t)FIRST_WORDS);
    size_t b = 0;
    if (head.size > 0) {
        TRY(conflict_find(&head, control, &b, error));
    }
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
    TRY(fcidc_align_in(fcidc_code_alphabet(code), fcidc_code_word(code, a),
                       fcidc_code_word(code, b), 0, &alignment, error));
    assert(alignment.distance <= fcidc_confusion_radius(t) && list.values[a] != list.values[b]);
    *verdict = (fcidc_verdict){false, a, b, alignment.distance, alignment.common};
    return FCIDC_OK;
}

fcidc_status fcidc_verify(const fcidc_code *code, unsigned t, const fcidc_control *control,
                          fcidc_verdict *verdict, fcidc_error *error)
{
    TRY(number_check("t", t, 1, FCIDC_MAX_T, error));
    return verify(code, t, control, verdict, error);
}

fcidc_status fcidc_code_largest_t(const fcidc_code *code, const fcidc_control *control, int *t,
                                  fcidc_verdict *beyond, fcidc_error *error)
{
    const uint32_t *const values = fcidc_code_values(code);
    size_t same = 0;
    while (same < fcidc_code_size(code) && values[same] == values[0]) {
        same++;
    }
    *beyond = (fcidc_verdict){.valid = true};
    *t = (int)fcidc_code_length(code);
    /* Two values conflict at t = length if not before. */
    for (unsigned tried = 1; same < fcidc_code_size(code) && beyond->valid; tried++) {
        TRY(verify(code, tried, control, beyond, error));
        *t = (int)tried - 1;
    }
    if (*t == 0) {
        fcidc_verdict shared;
        TRY(verify(code, 0, control, &shared, error));
        if (!shared.valid) {
            *t = -1;
            *beyond = shared;
        }
    }
    return FCIDC_OK;
}

fcidc_status fcidc_code_conflicts(const fcidc_code *code, unsigned t, const fcidc_control *control,
                                  uint64_t *count, fcidc_error *error)
{
    TRY(number_check("t", t, 1, FCIDC_MAX_T, error));
    const uint32_t *const values = fcidc_code_values(code);
    const unsigned length = fcidc_code_length(code);
    uint64_t found = 0;
    for (size_t b = 1; b < fcidc_code_size(code); b++) {
        if (!control_keep_going(control, "counting conflicts", b, fcidc_code_size(code))) {
            return FAIL_STOPPED(error);
        }
        for (size_t first = 0; first < b; first += COUNTED_AT_ONCE) {
            uint8_t lcs[COUNTED_AT_ONCE];
            const size_t size = MIN_OF((size_t)COUNTED_AT_ONCE, b - first);
            fcidc_lcs_many_in(fcidc_code_alphabet(code), fcidc_code_word(code, b).word,
                              fcidc_code_words(code) + first, length, size, lcs);
            for (size_t i = 0; i < size; i++) {
                found += lcs[i] + t >= length && values[first + i] != values[b];
            }
        }
    }
    *count = found;
    return FCIDC_OK;
}
