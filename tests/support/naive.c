#include "support/naive.h"

fcidc_word word_of(const char *text)
{
    fcidc_word word = {0, 0};
    for (; text[word.length] != '\0'; word.length++) {
        word.bits = word.bits * 2 + (text[word.length] == '1');
    }
    return word;
}

fcidc_word random_word(fcidc_random *random, unsigned length)
{
    return (fcidc_word){length == 0 ? 0 : fcidc_random_next(random) >> (64 - length), length};
}

unsigned naive_lcs(fcidc_word a, fcidc_word b)
{
    unsigned row[FCIDC_MAX_LENGTH + 1] = {0};
    for (unsigned i = 0; i < a.length; i++) {
        unsigned diagonal = 0;
        for (unsigned j = 0; j < b.length; j++) {
            const unsigned above = row[j + 1];
            if ((a.bits >> i & 1) == (b.bits >> j & 1)) {
                row[j + 1] = diagonal + 1;
            } else if (row[j] > above) {
                row[j + 1] = row[j];
            }
            diagonal = above;
        }
    }
    return row[b.length];
}

unsigned naive_distance(fcidc_word a, fcidc_word b)
{
    return a.length + b.length - 2 * naive_lcs(a, b);
}

bool naive_valid(const uint64_t *words, const uint32_t *values, size_t size, unsigned length,
                 unsigned t)
{
    for (size_t j = 0; j < size; j++) {
        for (size_t i = 0; i < j; i++) {
            const fcidc_word a = {words[i], length};
            const fcidc_word b = {words[j], length};
            if (values[i] != values[j] && naive_distance(a, b) < 2 * t + 2) {
                return false;
            }
        }
    }
    return true;
}
