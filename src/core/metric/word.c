/* The alphabets with their metrics, and words of up to 64 bits: reading, writing, joining and
 * cutting them. */
#include "core/metric/word.h"
#include "core/base/error.h"
#include "core/base/text.h"
#include "core/metric/bits.h"
#include <fcidc/alphabet.h>
#include <string.h>

#define ALPHABET(kind, width, ...)                                                                 \
    {                                                                                              \
        kind, 1 << (width), width, FCIDC_MAX_K / (width), FCIDC_MAX_LENGTH / (width), __VA_ARGS__  \
    }
#define DNA(digits, allowed)                                                                       \
    ALPHABET(FCIDC_DNA, 2, "DNA", "base", "bases", "ACGT", "ACGTacgtACGUacgu" digits, allowed)

#define BINARY ALPHABET(FCIDC_BINARY, 1, "binary", "bit", "bits", "01", "01", "0 or 1")

const fcidc_alphabet hamming_alphabets[2] = {BINARY, DNA("", "A, C, G or T")};
const fcidc_alphabet fcidc_binary = BINARY;
const fcidc_alphabet fcidc_dna = DNA("", "A, C, G or T");
const fcidc_alphabet fcidc_dna_or_digits = DNA("0123", "A, C, G, T or 0 to 3");

const fcidc_choice *fcidc_alphabet_choice(size_t index)
{
    static const fcidc_choice choices[] = {
        [FCIDC_BINARY] = {"binary", "the bits 0 and 1"},
        [FCIDC_DNA] = {"dna", "the bases A, C, G and T, which count as 0 to 3"},
    };
    return index < COUNT_OF(choices) ? &choices[index] : NULL;
}

const fcidc_alphabet *fcidc_alphabet_of(fcidc_alphabet_kind kind)
{
    return kind == FCIDC_DNA ? &fcidc_dna : &fcidc_binary;
}

const fcidc_metric fcidc_insdel = {FCIDC_INSDEL, 2, "insertion or deletion",
                                   "insertions and deletions"};
const fcidc_metric fcidc_hamming = {FCIDC_HAMMING, 1, "substitution", "substitutions"};

const fcidc_choice *fcidc_metric_choice(size_t index)
{
    static const fcidc_choice choices[] = {
        [FCIDC_INSDEL] = {"insdel", "an error inserts or deletes a symbol"},
        [FCIDC_HAMMING] = {"hamming", "an error changes a symbol into another"},
    };
    return index < COUNT_OF(choices) ? &choices[index] : NULL;
}

const fcidc_metric *fcidc_metric_of(fcidc_metric_kind kind)
{
    return kind == FCIDC_HAMMING ? &fcidc_hamming : &fcidc_insdel;
}

const fcidc_metric *fcidc_alphabet_metric(const fcidc_alphabet *alphabet)
{
    return alphabet_is_insdel(alphabet) ? &fcidc_insdel : &fcidc_hamming;
}

const fcidc_alphabet *fcidc_alphabet_under(const fcidc_alphabet *alphabet,
                                           const fcidc_metric *metric)
{
    return metric->kind == FCIDC_HAMMING ? &hamming_alphabets[alphabet->kind]
                                         : fcidc_alphabet_of(alphabet->kind);
}

fcidc_status fcidc_require_insdel(const fcidc_alphabet *alphabet, const char *what,
                                  fcidc_error *error)
{
    return alphabet_is_insdel(alphabet)
               ? FCIDC_OK
               : FAIL(error, FCIDC_NOT_APPLICABLE, "%s is for insertions and deletions only", what);
}

const fcidc_alphabet *fcidc_alphabet_detect(const char *text, const fcidc_alphabet *otherwise)
{
    const size_t bit = strcspn(text, fcidc_binary.accepted);
    const size_t base = strcspn(text, fcidc_dna.accepted);
    if (bit == base) {
        return otherwise;
    }
    const fcidc_alphabet *const found = bit < base ? &fcidc_binary : &fcidc_dna;
    return otherwise != NULL ? fcidc_alphabet_under(found, fcidc_alphabet_metric(otherwise))
                             : found;
}

int fcidc_alphabet_symbol(const fcidc_alphabet *alphabet, char character)
{
    for (unsigned i = 0; alphabet->accepted[i] != '\0'; i++) {
        if (alphabet->accepted[i] == character) {
            return (int)(i & (alphabet->size - 1));
        }
    }
    return -1;
}

size_t fcidc_alphabet_span(const fcidc_alphabet *alphabet, const char *text)
{
    return strspn(text, alphabet->accepted);
}

/* `stray` is the index of the first character that is not allowed, or of the end. */
static fcidc_status check_symbols(const fcidc_alphabet *alphabet, const char *text, size_t stray,
                                  size_t length, size_t limit, fcidc_error *error)
{
    enum { QUOTED = 70 };
    if (text[stray] != '\0') {
        const size_t character = length + (stray > length) + 1; /* a mark may take several bytes */
        return FAIL(error, FCIDC_BAD_INPUT, "'%.*s%s' is not a %s word: character %zu must be %s",
                    QUOTED, text, strlen(text) > QUOTED ? "..." : "", alphabet->name, character,
                    alphabet->allowed);
    }
    if (length > limit) {
        return FAIL(error, FCIDC_BAD_INPUT, "the word has %zu %s; allowed: 0 to %zu", length,
                    alphabet->units, limit);
    }
    return FCIDC_OK;
}

fcidc_status word_check_text(const fcidc_alphabet *alphabet, const char *text, size_t limit,
                             fcidc_error *error)
{
    const size_t length = fcidc_alphabet_span(alphabet, text);
    return check_symbols(alphabet, text, length, length, limit, error);
}

fcidc_word word_from_text(const fcidc_alphabet *alphabet, const char *text, size_t length)
{
    fcidc_word word = {0, (unsigned)length};
    for (size_t i = 0; i < length; i++) {
        word.bits =
            word.bits << alphabet->width | (unsigned)fcidc_alphabet_symbol(alphabet, text[i]);
    }
    return word;
}

fcidc_status fcidc_word_parse_in(const fcidc_alphabet *alphabet, const char *text, fcidc_word *word,
                                 fcidc_error *error)
{
    TRY(word_check_text(alphabet, text, alphabet->max_length, error));
    *word = word_from_text(alphabet, text, strlen(text));
    return FCIDC_OK;
}

/* The bytes of the mark between the blocks with which the text begins; 0 if there is none. */
static size_t split_mark(const char *text)
{
    static const char bar[] = "│";
    return text_starts_with(text, bar) ? strlen(bar) : text[0] == ',' || text[0] == '|';
}

fcidc_status word_check_blocks(const fcidc_alphabet *alphabet, const char *text, size_t limit,
                               size_t *split, const char **redundancy, fcidc_error *error)
{
    *split = fcidc_alphabet_span(alphabet, text);
    const size_t second = *split + split_mark(text + *split);
    const size_t rest = fcidc_alphabet_span(alphabet, text + second);
    if (split_mark(text + second + rest) > 0) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "the word has a second comma or bar; allowed: %s and one comma, | or │ "
                    "between the blocks",
                    alphabet->kind == FCIDC_BINARY ? "0, 1" : alphabet->units);
    }
    *redundancy = text + second;
    return check_symbols(alphabet, text, second + rest, *split + rest, limit, error);
}

fcidc_status fcidc_blocks_parse_in(const fcidc_alphabet *alphabet, const char *text,
                                   fcidc_blocks *blocks, fcidc_error *error)
{
    size_t split = 0;
    const char *second = NULL;
    TRY(word_check_blocks(alphabet, text, alphabet->max_length, &split, &second, error));
    blocks->word = fcidc_word_join_in(alphabet, word_from_text(alphabet, text, split),
                                      word_from_text(alphabet, second, strlen(second)));
    blocks->split = (unsigned)split;
    return FCIDC_OK;
}

fcidc_word_text fcidc_word_format_in(const fcidc_alphabet *alphabet, fcidc_word word)
{
    fcidc_word_text written = {""};
    for (unsigned i = 0; i < word.length; i++) {
        written.text[i] = alphabet->letters[word_symbol(alphabet->width, word, i)];
    }
    return written;
}

unsigned fcidc_word_symbol_in(const fcidc_alphabet *alphabet, fcidc_word word, unsigned position)
{
    return word_symbol(alphabet->width, word, position);
}

fcidc_word fcidc_word_flip_in(const fcidc_alphabet *alphabet, fcidc_word word, unsigned position)
{
    const unsigned symbol = word_symbol(alphabet->width, word, position);
    const uint64_t change = symbol ^ (symbol + 1) % alphabet->size;
    word.bits ^= change << (word.length - 1 - position) * alphabet->width;
    return word;
}

fcidc_word fcidc_word_join_in(const fcidc_alphabet *alphabet, fcidc_word head, fcidc_word tail)
{
    if (head.length == 0) {
        return tail;
    }
    return (fcidc_word){head.bits << tail.length * alphabet->width | tail.bits,
                        head.length + tail.length};
}

fcidc_word fcidc_word_slice_in(const fcidc_alphabet *alphabet, fcidc_word word, unsigned first,
                               unsigned length)
{
    if (length == 0) {
        return (fcidc_word){0, 0};
    }
    return (fcidc_word){word.bits >> (word.length - first - length) * alphabet->width &
                            bits_mask(length * alphabet->width),
                        length};
}

unsigned fcidc_word_runs_in(const fcidc_alphabet *alphabet, fcidc_word word)
{
    return bits_count(word_run_ends_in(alphabet->width, word));
}
