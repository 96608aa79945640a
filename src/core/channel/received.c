/* A received word: making errors in it, and decoding it. */
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/channel/edit.h"
#include "core/metric/batch.h"
#include "core/metric/lcs.h"
#include "core/metric/word.h"
#include <fcidc/channel.h>
#include <string.h>

fcidc_status fcidc_received_parse_in(const fcidc_alphabet *alphabet, const char *text,
                                     fcidc_received *word, fcidc_error *error)
{
    TRY(word_check_text(alphabet, text, FCIDC_MAX_RECEIVED, error));
    size_t i = 0;
    for (; text[i] != '\0'; i++) {
        word->text[i] = alphabet->letters[fcidc_alphabet_symbol(alphabet, text[i])];
    }
    word->text[i] = '\0';
    return FCIDC_OK;
}

bool fcidc_received_delete(fcidc_received *word, unsigned position)
{
    const size_t length = strlen(word->text);
    if (position >= length) {
        return false;
    }
    memmove(word->text + position, word->text + position + 1, length - position);
    return true;
}

bool fcidc_received_insert_in(const fcidc_alphabet *alphabet, fcidc_received *word,
                              unsigned position, unsigned symbol)
{
    const size_t length = strlen(word->text);
    if (position > length || length == FCIDC_MAX_RECEIVED) {
        return false;
    }
    memmove(word->text + position + 1, word->text + position, length - position + 1);
    word->text[position] = alphabet->letters[MIN_OF(symbol, alphabet->size - 1)];
    return true;
}

fcidc_edit fcidc_received_random_edit_in(const fcidc_alphabet *alphabet, fcidc_received *word,
                                         fcidc_random *random)
{
    fcidc_edit edit = edit_draw(alphabet, strlen(word->text), FCIDC_MAX_RECEIVED, random);
    if (edit.deletes) {
        edit.bit = (unsigned)fcidc_alphabet_symbol(alphabet, word->text[edit.position]);
        fcidc_received_delete(word, edit.position);
    } else if (alphabet_is_insdel(alphabet)) {
        fcidc_received_insert_in(alphabet, word, edit.position, edit.bit);
    } else if (word->text[0] != '\0') {
        const int old = fcidc_alphabet_symbol(alphabet, word->text[edit.position]);
        edit.bit ^= (unsigned)MAX_OF(old, 0);
        word->text[edit.position] = alphabet->letters[edit.bit];
    }
    return edit;
}

void fcidc_received_corrupt_in(const fcidc_alphabet *alphabet, fcidc_received *word, unsigned count,
                               fcidc_random *random)
{
    for (unsigned i = 0; i < count; i++) {
        fcidc_received_random_edit_in(alphabet, word, random);
    }
}

unsigned fcidc_received_distance_in(const fcidc_alphabet *alphabet, const fcidc_received *word,
                                    fcidc_word sent)
{
    const lcs_pattern pattern = lcs_pattern_in(alphabet->width, sent);
    lcs_state state = LCS_START;
    const bool insdel = alphabet_is_insdel(alphabet);
    unsigned length = 0;
    for (; word->text[length] != '\0'; length++) {
        const int symbol = fcidc_alphabet_symbol(alphabet, word->text[length]);
        state = symbol < 0 ? state
                           : matches_step(alphabet->width, insdel, &pattern, state,
                                          (unsigned)symbol, length);
    }
    return insdel ? length + sent.length - 2 * lcs_length(state)
                  : MAX_OF(length, sent.length) - lcs_length(state);
}

/* The decoder of Remark 3.4: compare the received word with every codeword. */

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
    /* The text is read as two fcidc_word. One longer still is not within t of any codeword. */
    const size_t received = strlen(word->text);
    const size_t split = MIN_OF(received, alphabet->max_length);
    const size_t rest = MIN_OF(received - split, alphabet->max_length);
    const fcidc_word head = word_from_text(alphabet, word->text, split);
    const fcidc_word tail = word_from_text(alphabet, word->text + split, rest);
    const unsigned length = fcidc_code_length(code);
    const bool insdel = alphabet_is_insdel(alphabet);
    const unsigned step = fcidc_alphabet_metric(alphabet)->step;
    const unsigned farthest = insdel ? length + (unsigned)received : length;
    const size_t size = insdel || received == length ? fcidc_code_size(code) : 0;
    *decoding = (fcidc_decoding){.outcome = FCIDC_UNDECODABLE};
    for (size_t first = 0; first < size; first += CHUNK) {
        TRY(control_check(control, "decoding", first, size, error));
        uint8_t lcs[CHUNK];
        const size_t count = MIN_OF(size - first, CHUNK);
        lcs_many(vector_best(), alphabet, head, tail, fcidc_code_words(code) + first, length, count,
                 lcs);
        for (size_t i = 0; i < count; i++) {
            const fcidc_fit fit = {first + i, farthest - step * lcs[i]};
            if (fit.distance <= t) {
                add_fit(decoding, fit, fcidc_code_values(code)[fit.index]);
            }
        }
    }
    return FCIDC_OK;
}
