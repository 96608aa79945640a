#include <fcidc/sequence.h>

#include "core/base/buffer.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/channel/edit.h"
#include "core/metric/bits.h"
#include "core/metric/word.h"
#include "core/sequence/lanes.h"

#include <stdlib.h>

void fcidc_sequence_free(fcidc_sequence *sequence)
{
    if (sequence != NULL) {
        free(sequence->symbols);
        *sequence = (fcidc_sequence){0};
    }
}

fcidc_status fcidc_sequence_resize(fcidc_sequence *sequence, size_t length, fcidc_error *error)
{
    if (length > sequence->capacity || sequence->symbols == NULL) {
        buffer memory = {.data = sequence->symbols, .capacity = sequence->capacity};
        if (length >= SIZE_MAX / 4 || buffer_reserve(&memory, length) == NULL) {
            return FAIL_MEMORY(error);
        }
        sequence->symbols = memory.data;
        sequence->capacity = memory.capacity;
    }
    sequence->length = length;
    return FCIDC_OK;
}

/* Reads at least LANES bits, or bases spelt as letters. False if there is anything else. */
static bool parse_quickly(bool dna, const char *text, size_t length, uint8_t *symbols)
{
    lanes strays = {0};
    for (size_t at = 0; at < length; at = lanes_next(at, length)) {
        lanes read = lanes_load(text + at);
        if (dna) {
            const lanes upper = read & 0xdf;
            const lanes c = (lanes)(upper == 'C');
            const lanes g = (lanes)(upper == 'G');
            const lanes t = (lanes)((upper & 0xfe) == 'T'); /* or U */
            strays |= ~((lanes)(upper == 'A') | c | g | t);
            read = (c & 1) | (g & 2) | (t & 3);
        } else {
            read ^= '0';
            strays |= read & 0xfe;
        }
        memcpy(symbols + at, &read, LANES);
    }
    return lanes_sum(strays) == 0;
}

fcidc_status fcidc_sequence_parse(const fcidc_alphabet *alphabet, const char *text, size_t length,
                                  fcidc_sequence *sequence, fcidc_error *error)
{
    TRY(fcidc_sequence_resize(sequence, length, error));
    if (length >= LANES &&
        parse_quickly(alphabet->kind == FCIDC_DNA, text, length, sequence->symbols)) {
        return FCIDC_OK;
    }
    for (size_t i = 0; i < length; i++) {
        const int symbol = fcidc_alphabet_symbol(alphabet, text[i]);
        if (symbol < 0) {
            const char quoted[] = {'\'', text[i], '\'', '\0'};
            const bool printable = text[i] >= ' ' && text[i] <= '~';
            sequence->length = 0;
            return FAIL(error, FCIDC_BAD_INPUT, "not a %s word: character %zu must be %s%s%s",
                        alphabet->name, i + 1, alphabet->allowed, printable ? ", not " : "",
                        printable ? quoted : "");
        }
        sequence->symbols[i] = (uint8_t)symbol;
    }
    return FCIDC_OK;
}

fcidc_status fcidc_sequence_parse_blocks(const fcidc_alphabet *alphabet, const char *text,
                                         fcidc_sequence *sequence, size_t *split,
                                         fcidc_error *error)
{
    const char *second = NULL;
    TRY(word_check_blocks(alphabet, text, SIZE_MAX, split, &second, error));
    TRY(fcidc_sequence_resize(sequence, *split + strlen(second), error));
    for (size_t i = 0; i < sequence->length; i++) {
        sequence->symbols[i] = (uint8_t)fcidc_alphabet_symbol(
            alphabet, *(i < *split ? text + i : second + (i - *split)));
    }
    return FCIDC_OK;
}

void fcidc_sequence_format(const fcidc_alphabet *alphabet, const fcidc_sequence *sequence,
                           char *text)
{
    const size_t length = sequence->length;
    const uint8_t *symbols = sequence->symbols;
    const bool dna = alphabet->kind == FCIDC_DNA;
    size_t at = 0;
    for (; length >= LANES && at < length; at = lanes_next(at, length)) {
        const lanes read = lanes_load(symbols + at);
        /* Steps of two from A give A, C, E and G. */
        const lanes spelt = dna ? read + read + 'A' + ((lanes)(read == 2) & ('G' - 'E')) +
                                      ((lanes)(read == 3) & ('T' - 'G'))
                                : read + '0';
        memcpy(text + at, &spelt, LANES);
    }
    for (; at < length; at++) {
        text[at] = alphabet->letters[symbols[at]];
    }
    text[length] = '\0';
}

fcidc_status fcidc_sequence_append(const fcidc_alphabet *alphabet, fcidc_sequence *sequence,
                                   fcidc_word word, fcidc_error *error)
{
    const size_t first = sequence->length;
    TRY(fcidc_sequence_resize(sequence, first + word.length, error));
    for (unsigned i = 0; i < word.length; i++) {
        sequence->symbols[first + i] = (uint8_t)word_symbol(alphabet->width, word, i);
    }
    return FCIDC_OK;
}

fcidc_word fcidc_sequence_word(const fcidc_alphabet *alphabet, const fcidc_sequence *sequence,
                               size_t first, unsigned length)
{
    fcidc_word word = {0, length};
    for (unsigned i = 0; i < length; i++) {
        word.bits = word.bits << alphabet->width | sequence->symbols[first + i];
    }
    return word;
}

fcidc_status fcidc_sequence_random(const fcidc_alphabet *alphabet, size_t length,
                                   fcidc_random *random, fcidc_sequence *sequence,
                                   fcidc_error *error)
{
    sequence->length = 0;
    do {
        const unsigned count = (unsigned)MIN_OF(length - sequence->length, alphabet->max_length);
        const uint64_t bits = fcidc_random_next(random) & bits_mask(count * alphabet->width);
        TRY(fcidc_sequence_append(alphabet, sequence, (fcidc_word){bits, count}, error));
    } while (sequence->length < length);
    return FCIDC_OK;
}

fcidc_status fcidc_sequence_edit(fcidc_sequence *sequence, fcidc_edit edit, fcidc_error *error)
{
    const size_t length = sequence->length;
    if ((size_t)edit.position + edit.deletes > length) {
        return FAIL(error, FCIDC_BAD_INPUT, "a word of length %zu has no position %zu", length,
                    (size_t)edit.position + 1);
    }
    TRY(fcidc_sequence_resize(sequence, edit.deletes ? length - 1 : length + 1, error));
    uint8_t *const at = sequence->symbols + edit.position;
    if (edit.deletes) {
        memmove(at, at + 1, length - edit.position - 1);
    } else {
        memmove(at + 1, at, length - edit.position);
        *at = (uint8_t)edit.bit;
    }
    return FCIDC_OK;
}

fcidc_edit fcidc_sequence_draw_edit(const fcidc_alphabet *alphabet, const fcidc_sequence *sequence,
                                    fcidc_random *random)
{
    fcidc_edit edit = edit_draw(alphabet, sequence->length, SIZE_MAX, random);
    if (edit.deletes) {
        edit.bit = sequence->symbols[edit.position];
    }
    return edit;
}
