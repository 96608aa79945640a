/* The decoder of Remark 3.4: compare the received word with every codeword. */
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/metric/batch.h"
#include "core/metric/word.h"

#include <fcidc/channel.h>

#include <string.h>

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
    const fcidc_alphabet *alphabet = fcidc_code_alphabet(code);
    TRY(word_check_text(alphabet, word->text, FCIDC_MAX_RECEIVED, error));
    /* What does not fit two words is too long to be within t of any codeword. */
    const size_t received = strlen(word->text);
    const size_t split = MIN_OF(received, alphabet->max_length);
    const size_t rest = MIN_OF(received - split, alphabet->max_length);
    const fcidc_word head = word_from_text(alphabet, word->text, split);
    const fcidc_word tail = word_from_text(alphabet, word->text + split, rest);
    const unsigned length = fcidc_code_length(code);
    const unsigned lengths = length + (unsigned)received;
    const size_t size = fcidc_code_size(code);
    *decoding = (fcidc_decoding){.outcome = FCIDC_UNDECODABLE};
    for (size_t first = 0; first < size; first += CHUNK) {
        if (!control_keep_going(control, "decoding", first, size)) {
            return FAIL_STOPPED(error);
        }
        uint8_t lcs[CHUNK];
        const size_t count = MIN_OF(size - first, CHUNK);
        lcs_many(vector_best(), alphabet, head, tail, fcidc_code_words(code) + first, length, count,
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
