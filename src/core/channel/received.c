#include "core/channel/received.h"

#include "core/base/error.h"
#include "core/metric/lcs.h"
#include "core/metric/word.h"

#include <string.h>

fcidc_status fcidc_received_parse(const char *text, fcidc_received *word, fcidc_error *error)
{
    TRY(word_check_text(text, FCIDC_MAX_RECEIVED, error));
    memmove(word->text, text, strlen(text) + 1);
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

bool fcidc_received_insert(fcidc_received *word, unsigned position, unsigned bit)
{
    const size_t length = strlen(word->text);
    if (position > length || length == FCIDC_MAX_RECEIVED) {
        return false;
    }
    memmove(word->text + position + 1, word->text + position, length - position + 1);
    word->text[position] = bit != 0 ? '1' : '0';
    return true;
}

fcidc_edit fcidc_received_random_edit(fcidc_received *word, fcidc_random *random)
{
    const size_t length = strlen(word->text);
    const bool heads = fcidc_random_below(random, 2) == 0;
    fcidc_edit edit = {.deletes = (heads && length > 0) || length == FCIDC_MAX_RECEIVED};
    edit.position = (unsigned)fcidc_random_below(random, edit.deletes ? length : length + 1);
    if (edit.deletes) {
        edit.bit = word->text[edit.position] == '1';
        fcidc_received_delete(word, edit.position);
    } else {
        edit.bit = (unsigned)fcidc_random_below(random, 2);
        fcidc_received_insert(word, edit.position, edit.bit);
    }
    return edit;
}

void fcidc_received_corrupt(fcidc_received *word, unsigned count, fcidc_random *random)
{
    for (unsigned i = 0; i < count; i++) {
        fcidc_received_random_edit(word, random);
    }
}

received_bits received_bits_of(const fcidc_received *word)
{
    const size_t length = strlen(word->text);
    const size_t head = length < FCIDC_MAX_LENGTH ? length : FCIDC_MAX_LENGTH;
    return (received_bits){word_from_text(word->text, head),
                           word_from_text(word->text + head, length - head)};
}

unsigned fcidc_received_distance(const fcidc_received *word, fcidc_word sent)
{
    const received_bits bits = received_bits_of(word);
    const lcs_pattern pattern = lcs_pattern_of(sent);
    const lcs_state state = lcs_read(&pattern, lcs_read(&pattern, LCS_START, bits.head), bits.tail);
    return bits.head.length + bits.tail.length + sent.length - 2 * lcs_length(state);
}
