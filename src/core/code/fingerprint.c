/* Users store fingerprints, so this hash never changes. */
#include <fcidc/code.h>

#include <inttypes.h>
#include <stdio.h>

/* One round of SplitMix64, which is a bijection in each argument. */
static uint64_t mix(uint64_t hash, uint64_t next)
{
    return fcidc_random_next(&(fcidc_random){hash ^ next});
}

static uint64_t hash_text(const char *text)
{
    uint64_t hash = 0;
    for (; *text != '\0'; text++) {
        hash = mix(hash, (unsigned char)*text);
    }
    return hash;
}

fcidc_fingerprint fcidc_code_fingerprint(const fcidc_code *code)
{
    const uint64_t *words = fcidc_code_words(code);
    const uint32_t *values = fcidc_code_values(code);
    /* A sum, so that the order of the words does not count. */
    uint64_t sum = fcidc_code_alphabet(code)->kind;
    for (size_t i = 0; i < fcidc_code_size(code); i++) {
        sum += mix(hash_text(fcidc_code_label(code, values[i]).text), words[i]);
    }
    const uint64_t hash = mix(mix(sum, fcidc_code_length(code)), fcidc_code_r(code));
    fcidc_fingerprint fingerprint;
    snprintf(fingerprint.text, sizeof fingerprint.text, "%012" PRIx64, hash >> 16);
    return fingerprint;
}
