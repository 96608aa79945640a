#include "support/naive.h"

#include <string.h>

fcidc_word word_of_in(const fcidc_alphabet *alphabet, const char *text)
{
    fcidc_word word = {0, 0};
    for (; text[word.length] != '\0'; word.length++) {
        word.bits = word.bits * alphabet->size +
                    (uint64_t)(strchr(alphabet->letters, text[word.length]) - alphabet->letters);
    }
    return word;
}

fcidc_word random_word_in(const fcidc_alphabet *alphabet, fcidc_random *random, unsigned length)
{
    return (fcidc_word){
        length == 0 ? 0 : fcidc_random_next(random) >> (64 - length * alphabet->width), length};
}

unsigned naive_lcs_in(const fcidc_alphabet *alphabet, fcidc_word a, fcidc_word b)
{
    unsigned row[FCIDC_MAX_LENGTH + 1] = {0};
    for (unsigned i = 0; i < a.length; i++) {
        unsigned diagonal = 0;
        for (unsigned j = 0; j < b.length; j++) {
            const unsigned above = row[j + 1];
            if (((a.bits >> i * alphabet->width ^ b.bits >> j * alphabet->width) &
                 (alphabet->size - 1)) == 0) {
                row[j + 1] = diagonal + 1;
            } else if (row[j] > above) {
                row[j + 1] = row[j];
            }
            diagonal = above;
        }
    }
    return row[b.length];
}

unsigned naive_distance_in(const fcidc_alphabet *alphabet, fcidc_word a, fcidc_word b)
{
    return a.length + b.length - 2 * naive_lcs_in(alphabet, a, b);
}

unsigned naive_hamming_in(const fcidc_alphabet *alphabet, uint64_t a, uint64_t b)
{
    unsigned count = 0;
    for (; a != b; a /= alphabet->size, b /= alphabet->size) {
        count += a % alphabet->size != b % alphabet->size;
    }
    return count;
}

bool naive_valid_in(const fcidc_alphabet *alphabet, const uint64_t *words, const uint32_t *values,
                    size_t size, unsigned length, unsigned t)
{
    for (size_t j = 0; j < size; j++) {
        for (size_t i = 0; i < j; i++) {
            const fcidc_word a = {words[i], length};
            const fcidc_word b = {words[j], length};
            if (values[i] != values[j] && naive_distance_in(alphabet, a, b) < 2 * t + 2) {
                return false;
            }
        }
    }
    return true;
}

fcidc_word word_of(const char *text)
{
    return word_of_in(&fcidc_binary, text);
}

fcidc_word random_word(fcidc_random *random, unsigned length)
{
    return random_word_in(&fcidc_binary, random, length);
}

unsigned naive_lcs(fcidc_word a, fcidc_word b)
{
    return naive_lcs_in(&fcidc_binary, a, b);
}

unsigned naive_distance(fcidc_word a, fcidc_word b)
{
    return naive_distance_in(&fcidc_binary, a, b);
}

bool naive_valid(const uint64_t *words, const uint32_t *values, size_t size, unsigned length,
                 unsigned t)
{
    return naive_valid_in(&fcidc_binary, words, values, size, length, t);
}
