#include <fcidc/channel.h>

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/channel/edit.h"
#include "core/metric/lcs.h"
#include "core/metric/word.h"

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
    } else {
        fcidc_received_insert_in(alphabet, word, edit.position, edit.bit);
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
    unsigned length = 0;
    for (; word->text[length] != '\0'; length++) {
        const int symbol = fcidc_alphabet_symbol(alphabet, word->text[length]);
        state =
            symbol < 0 ? state : lcs_step_in(alphabet->width, &pattern, state, (unsigned)symbol);
    }
    return length + sent.length - 2 * lcs_length(state);
}
