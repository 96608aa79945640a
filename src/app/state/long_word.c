#include "app/state/long_word.h"

#include "core/base/error.h"

#include <assert.h>

const fcidc_alphabet *long_word_alphabet(const long_word *word)
{
    return fcidc_alphabet_of((fcidc_alphabet_kind)word->alphabet);
}

unsigned long_word_symbol(const long_word *word, size_t position)
{
    return (unsigned)word->packed[position / 4] >> 2 * (position % 4) & 3;
}

static void set_symbol(long_word *word, size_t position, unsigned symbol)
{
    assert(position < LONG_WORD_MAX);
    const unsigned change = symbol ^ long_word_symbol(word, position);
    word->packed[position / 4] ^= (uint8_t)(change << 2 * (position % 4));
}

long_text long_word_format(const long_word *word)
{
    uint8_t room[LONG_WORD_MAX];
    const fcidc_sequence symbols = long_word_unpack(word, room);
    long_text shown;
    fcidc_sequence_format(long_word_alphabet(word), &symbols, shown.text);
    return shown;
}

fcidc_sequence long_word_unpack(const long_word *word, uint8_t room[LONG_WORD_MAX])
{
    for (size_t i = 0; i < word->length; i++) {
        room[i] = (uint8_t)long_word_symbol(word, i);
    }
    return (fcidc_sequence){room, word->length, 0};
}

long_word long_word_of(const fcidc_alphabet *alphabet, fcidc_blocks blocks)
{
    long_word word = {(uint16_t)alphabet->kind, .split = (uint16_t)blocks.split};
    long_word_append(&word, blocks.word);
    return word;
}

bool long_word_fits(const long_word *word, fcidc_blocks *blocks)
{
    uint8_t room[LONG_WORD_MAX];
    const fcidc_alphabet *const alphabet = long_word_alphabet(word);
    const fcidc_sequence symbols = long_word_unpack(word, room);
    if (word->length > alphabet->max_length) {
        return false;
    }
    *blocks = (fcidc_blocks){fcidc_sequence_word(alphabet, &symbols, 0, word->length), word->split};
    return true;
}

bool long_word_equals(const long_word *word, fcidc_word other)
{
    fcidc_blocks own;
    return long_word_fits(word, &own) && own.word.length == other.length &&
           own.word.bits == other.bits;
}

fcidc_status long_word_parse(const fcidc_alphabet *alphabet, const char *text, long_word *word,
                             fcidc_error *error)
{
    char bare[LONG_WORD_MAX + sizeof "│"];
    size_t used = 0;
    for (; *text != '\0' && used + 1 < sizeof bare; text++) {
        bare[used] = *text;
        used += *text != ' ';
    }
    bare[used] = '\0';
    fcidc_sequence read = {0};
    size_t split = 0;
    fcidc_status status = fcidc_sequence_parse_blocks(alphabet, bare, &read, &split, error);
    if (status == FCIDC_OK && (*text != '\0' || read.length > LONG_WORD_MAX)) {
        status = FAIL(error, FCIDC_PAST_LIMIT,
                      "a word has at most %d %s here; the command line takes longer ones",
                      LONG_WORD_MAX, alphabet->units);
    }
    *word = (long_word){(uint16_t)alphabet->kind, .split = (uint16_t)split};
    for (size_t i = 0; status == FCIDC_OK && i < read.length; i++) {
        set_symbol(word, word->length++, read.symbols[i]);
    }
    fcidc_sequence_free(&read);
    return status;
}

void long_word_append(long_word *word, fcidc_word more)
{
    for (unsigned i = 0; i < more.length; i++) {
        set_symbol(word, word->length++, fcidc_word_symbol_in(long_word_alphabet(word), more, i));
    }
}

void long_word_flip(long_word *word, size_t position)
{
    set_symbol(word, position,
               (long_word_symbol(word, position) + 1) % long_word_alphabet(word)->size);
}

bool long_word_edit(long_word *word, fcidc_edit edit, size_t most)
{
    if (edit.deletes ? edit.position >= word->length
                     : edit.position > word->length || word->length >= most) {
        return false;
    }
    if (edit.deletes) {
        for (size_t i = edit.position + 1; i < word->length; i++) {
            set_symbol(word, i - 1, long_word_symbol(word, i));
        }
        set_symbol(word, --word->length, 0);
        return true;
    }
    for (size_t i = word->length++; i > edit.position; i--) {
        set_symbol(word, i, long_word_symbol(word, i - 1));
    }
    set_symbol(word, edit.position, edit.bit);
    return true;
}

fcidc_status long_word_align(const fcidc_alphabet *alphabet, const long_word words[2],
                             const uint64_t *index, aligned_pair *pair, fcidc_error *error)
{
    uint8_t room[2][LONG_WORD_MAX];
    const fcidc_sequence sequences[] = {long_word_unpack(&words[0], room[0]),
                                        long_word_unpack(&words[1], room[1])};
    const size_t splits[] = {words[0].split, words[1].split};
    return aligned_pair_find(alphabet, sequences, splits, index, NULL, pair, error);
}

fcidc_status long_word_distance(const long_word *a, const long_word *b, size_t *distance,
                                fcidc_error *error)
{
    uint8_t room[2][LONG_WORD_MAX];
    const fcidc_sequence words[] = {long_word_unpack(a, room[0]), long_word_unpack(b, room[1])};
    return fcidc_sequence_distance(&words[0], &words[1], NULL, distance, error);
}
