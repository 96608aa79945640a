/* The decoder of Remark 3.4: compare the received word with every codeword. */
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/channel/received.h"
#include "core/metric/batch.h"
#include "core/metric/word.h"

enum { CHUNK = 4096 };

static void add_fit(fcidc_decoding *decoding, fcidc_fit fit, uint32_t value)
{
    const bool first_doubt = decoding->outcome == FCIDC_DECODED && value != decoding->value;
    if (decoding->fit_count++ == 0) {
        decoding->outcome = FCIDC_DECODED;
        decoding->value = value;
    } else if (first_doubt) {
        decoding->outcome = FCIDC_AMBIGUOUS;
    }
    if (decoding->listed < FCIDC_MAX_FITS) {
        decoding->fits[decoding->listed++] = fit;
    } else if (first_doubt) {
        decoding->fits[FCIDC_MAX_FITS - 1] = fit; /* the list must show the ambiguity */
    }
}

fcidc_status fcidc_decode(const fcidc_code *code, unsigned t, const fcidc_received *word,
                          const fcidc_control *control, fcidc_decoding *decoding,
                          fcidc_error *error)
{
    TRY(number_check("t", t, 0, FCIDC_MAX_T, error));
    TRY(word_check_text(word->text, FCIDC_MAX_RECEIVED, error));
    const received_bits bits = received_bits_of(word);
    const unsigned length = fcidc_code_length(code);
    const unsigned lengths = length + bits.head.length + bits.tail.length;
    const size_t size = fcidc_code_size(code);
    *decoding = (fcidc_decoding){.outcome = FCIDC_UNDECODABLE};
    for (size_t first = 0; first < size; first += CHUNK) {
        if (!control_keep_going(control, "decoding", first, size)) {
            return FAIL_STOPPED(error);
        }
        uint8_t lcs[CHUNK];
        const size_t count = MIN_OF(size - first, CHUNK);
        lcs_many(vector_best(), bits.head, bits.tail, fcidc_code_words(code) + first, length, count,
                 lcs);
        for (size_t i = 0; i < count; i++) {
            const fcidc_fit fit = {first + i, lengths - 2U * lcs[i]};
            if (fit.distance <= t) {
                add_fit(decoding, fit, fcidc_code_values(code)[fit.index]);
            }
        }
    }
    return FCIDC_OK;
}
