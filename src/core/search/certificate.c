#include "core/search/certificate.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/metric/bits.h"

#include <stdlib.h>
#include <string.h>

enum { FREE_BITS = 8 }; /* at the end of a prefix, where every choice is tried */

fcidc_certificate *fcidc_certificate_new(size_t message_count, size_t weight_count)
{
    fcidc_certificate *made =
        calloc(1, sizeof *made + (message_count + weight_count) * sizeof(uint32_t));
    if (made != NULL) {
        made->message_count = message_count;
        made->weight_count = weight_count;
        made->messages = (uint32_t *)(made + 1);
        made->weights = made->messages + message_count;
    }
    return made;
}

void fcidc_certificate_free(fcidc_certificate *certificate)
{
    free(certificate);
}

static int ascending(const void *a, const void *b)
{
    const uint32_t left = *(const uint32_t *)a;
    const uint32_t right = *(const uint32_t *)b;
    return (left > right) - (left < right);
}

fcidc_certificate *certificate_copy(const fcidc_certificate *certificate)
{
    const size_t count = certificate->message_count;
    fcidc_certificate *copy = fcidc_certificate_new(count, certificate->weight_count);
    if (copy == NULL) {
        return NULL;
    }
    uint32_t *messages = memcpy(copy->messages, certificate->messages, count * sizeof *messages);
    *copy = *certificate;
    copy->messages = messages;
    copy->weights = messages + count;
    qsort(messages, count, sizeof *messages, ascending);
    for (size_t i = 0; i < copy->weight_count; i++) {
        copy->weights[i] = certificate->weights[i];
    }
    return copy;
}

/* Codewords are at least as far apart as their messages (Lemma 3.18), so only those pairs that are
 * within 2t constrain a code. `behind` has the values of the messages behind the prefix. */
static bool keeps_constraints(const fcidc_certificate *certificate, const fcidc_function *from,
                              const uint32_t *behind, unsigned t)
{
    const uint32_t *values = fcidc_function_values(from);
    for (size_t i = 1; i < certificate->message_count; i++) {
        const fcidc_word x = {certificate->messages[i], certificate->k};
        for (size_t j = 0; j < i; j++) {
            const fcidc_word y = {certificate->messages[j], certificate->k};
            if (behind[x.bits] == behind[y.bits] && values[x.bits] != values[y.bits] &&
                fcidc_distance_in(fcidc_function_alphabet(from), x, y) <=
                    fcidc_confusion_radius(t)) {
                return false;
            }
        }
    }
    return true;
}

/* Looks for a prefix behind which the messages keep their constraints. Its last FREE_BITS take
 * every value, and what is before them is constant, or cyclic in either phase. */
static bool find_prefix(const fcidc_certificate *certificate, const fcidc_function *from,
                        const fcidc_function *to, unsigned t, uint64_t *prefix)
{
    const unsigned width = fcidc_function_alphabet(to)->width;
    const unsigned length = fcidc_function_k(to) - certificate->k;
    const unsigned free_bits = MIN_OF(length * width, (unsigned)FREE_BITS);
    const uint64_t heads[] = {0, word_cyclic(width, length).bits,
                              word_cyclic(width, length + 1).bits & bits_mask(length * width)};
    for (size_t i = 0; i < (length * width > free_bits ? COUNT_OF(heads) : 1); i++) {
        for (uint64_t end = 0; end <= bits_mask(free_bits); end++) {
            *prefix = ((heads[i] & ~bits_mask(free_bits)) | end) << certificate->k * width;
            if (keeps_constraints(certificate, from, &fcidc_function_values(to)[*prefix], t)) {
                return true;
            }
        }
    }
    return false;
}

fcidc_status fcidc_certificate_carry(const fcidc_certificate *certificate,
                                     const fcidc_function *from, const fcidc_function *to,
                                     unsigned t, fcidc_certificate **carried, fcidc_error *error)
{
    const unsigned k = fcidc_function_k(to);
    if (fcidc_function_k(from) != certificate->k || k < certificate->k ||
        fcidc_function_alphabet(from) != fcidc_function_alphabet(to)) {
        return FAIL(
            error, FCIDC_BAD_INPUT,
            "a certificate for k = %u carries only from that k upwards, in one alphabet and metric",
            certificate->k);
    }
    uint64_t prefix;
    *carried = NULL;
    if (certificate->weight_count > 0) {
        TRY(fcidc_require_insdel(fcidc_function_alphabet(to), "a certificate by weights", error));
    }
    if (!find_prefix(certificate, from, to, t, &prefix)) {
        return FCIDC_OK;
    }
    fcidc_certificate *copy = certificate_copy(certificate);
    if (copy == NULL) {
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < copy->message_count; i++) {
        copy->messages[i] |= (uint32_t)prefix;
    }
    copy->prefix += copy->weight_count > 0 ? k - copy->k : 0;
    copy->k = k;
    *carried = copy;
    return FCIDC_OK;
}
