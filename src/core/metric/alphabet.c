#include <fcidc/alphabet.h>

#include "core/base/error.h"

#include <string.h>

#define ALPHABET(kind, width, ...)                                                                 \
    {                                                                                              \
        kind, 1 << (width), width, FCIDC_MAX_K / (width), FCIDC_MAX_LENGTH / (width), __VA_ARGS__  \
    }
#define DNA(digits, allowed)                                                                       \
    ALPHABET(FCIDC_DNA, 2, "DNA", "base", "bases", "ACGT", "ACGTacgtACGUacgu" digits, allowed)

const fcidc_alphabet fcidc_binary =
    ALPHABET(FCIDC_BINARY, 1, "binary", "bit", "bits", "01", "01", "0 or 1");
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

const fcidc_alphabet *fcidc_alphabet_detect(const char *text, const fcidc_alphabet *otherwise)
{
    const size_t bit = strcspn(text, fcidc_binary.accepted);
    const size_t base = strcspn(text, fcidc_dna.accepted);
    return bit < base ? &fcidc_binary : base < bit ? &fcidc_dna : otherwise;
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
