#include "core/code/fingerprint.h"

#include <inttypes.h>
#include <stdio.h>

uint64_t fingerprint_term(const char *label, uint64_t word)
{
    uint64_t hash = 0;
    for (; *label != '\0'; label++) {
        hash = fingerprint_mix(hash, (unsigned char)*label);
    }
    return fingerprint_mix(hash, word);
}

fcidc_fingerprint fingerprint_finish(const fcidc_alphabet *alphabet, uint64_t sum, size_t length,
                                     unsigned r)
{
    const uint64_t hash = fingerprint_mix(fingerprint_mix(sum + alphabet->kind, length), r);
    fcidc_fingerprint fingerprint;
    snprintf(fingerprint.text, sizeof fingerprint.text, "%012" PRIx64, hash >> 16);
    return fingerprint;
}

fcidc_fingerprint fcidc_code_fingerprint(const fcidc_code *code)
{
    const uint64_t *words = fcidc_code_words(code);
    const uint32_t *values = fcidc_code_values(code);
    uint64_t sum = 0;
    for (size_t i = 0; i < fcidc_code_size(code); i++) {
        sum += fingerprint_term(fcidc_code_label(code, values[i]).text, words[i]);
    }
    return fingerprint_finish(fcidc_code_alphabet(code), sum, fcidc_code_length(code),
                              fcidc_code_r(code));
}
