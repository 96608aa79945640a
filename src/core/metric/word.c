#include "core/metric/word.h"

#include "core/base/error.h"
#include "core/metric/bits.h"

#include <string.h>

/* `stray` is the index of the first character that is not allowed, or of the end. */
static fcidc_status check_bits(const char *text, size_t stray, size_t bits, size_t limit,
                               fcidc_error *error)
{
    enum { QUOTED = 70 };
    if (text[stray] != '\0') {
        const size_t character = bits + (stray > bits) + 1; /* a mark may take several bytes */
        return FAIL(error, FCIDC_BAD_INPUT,
                    "'%.*s%s' is not a binary word: character %zu must be 0 or 1", QUOTED, text,
                    strlen(text) > QUOTED ? "..." : "", character);
    }
    if (bits > limit) {
        return FAIL(error, FCIDC_BAD_INPUT, "the word has %zu bits; allowed: 0 to %zu", bits,
                    limit);
    }
    return FCIDC_OK;
}

fcidc_status word_check_text(const char *text, size_t limit, fcidc_error *error)
{
    const size_t bits = strspn(text, "01");
    return check_bits(text, bits, bits, limit, error);
}

fcidc_word word_from_text(const char *text, size_t length)
{
    fcidc_word word = {0, (unsigned)length};
    for (size_t i = 0; i < length; i++) {
        word.bits = word.bits << 1 | (text[i] == '1');
    }
    return word;
}

fcidc_status fcidc_word_parse(const char *text, fcidc_word *word, fcidc_error *error)
{
    TRY(word_check_text(text, FCIDC_MAX_LENGTH, error));
    *word = word_from_text(text, strlen(text));
    return FCIDC_OK;
}

/* The bytes of the mark between the blocks with which the text begins; 0 if there is none. */
static size_t split_mark(const char *text)
{
    static const char bar[] = "│";
    return strncmp(text, bar, strlen(bar)) == 0 ? strlen(bar) : text[0] == ',' || text[0] == '|';
}

fcidc_status fcidc_blocks_parse(const char *text, fcidc_blocks *blocks, fcidc_error *error)
{
    const size_t split = strspn(text, "01");
    const size_t second = split + split_mark(text + split);
    const size_t rest = strspn(text + second, "01");
    if (split_mark(text + second + rest) > 0) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "the word has a second comma or bar; allowed: 0, 1 and one comma, | or │ "
                    "between the blocks");
    }
    TRY(check_bits(text, second + rest, split + rest, FCIDC_MAX_LENGTH, error));
    blocks->word =
        fcidc_word_join(word_from_text(text, split), word_from_text(text + second, rest));
    blocks->split = (unsigned)split;
    return FCIDC_OK;
}

fcidc_word_text fcidc_word_format(fcidc_word word)
{
    fcidc_word_text written = {""};
    for (unsigned i = 0; i < word.length; i++) {
        written.text[i] = (char)('0' + fcidc_word_bit(word, i));
    }
    return written;
}

unsigned fcidc_word_bit(fcidc_word word, unsigned position)
{
    return word.bits >> (word.length - 1 - position) & 1;
}

fcidc_word fcidc_word_flip(fcidc_word word, unsigned position)
{
    return (fcidc_word){word.bits ^ (uint64_t)1 << (word.length - 1 - position), word.length};
}

fcidc_word fcidc_word_join(fcidc_word head, fcidc_word tail)
{
    if (head.length == 0) {
        return tail;
    }
    return (fcidc_word){head.bits << tail.length | tail.bits, head.length + tail.length};
}

fcidc_word fcidc_word_slice(fcidc_word word, unsigned first, unsigned length)
{
    if (length == 0) {
        return (fcidc_word){0, 0};
    }
    return (fcidc_word){word.bits >> (word.length - first - length) & bits_mask(length), length};
}

unsigned fcidc_word_runs(fcidc_word word)
{
    return bits_count(word_run_ends(word));
}
