/* Adding one bit to a word gives every syndrome (Levenshtein), so only dropping needs a search.
 * Dropping from left to right, drop d takes from the moment the ones after it and, if it is a one,
 * its position less d. */
#include "core/codec/reach.h"

#include "core/base/error.h"

#include <stdlib.h>

enum { LIMB = 64 };

typedef struct {
    uint64_t *sets; /* set d has a bit for each sum that d + 1 drops so far can take */
    size_t limbs;   /* of a set */
    size_t modulus;
    size_t wanted; /* the sum, modulo that, which leaves the value */
} drop_sums;

/* `to` gains the members of `from` below `bound`, each plus `shift`. */
static void add_shifted(uint64_t *to, const uint64_t *from, size_t bound, size_t shift)
{
    const unsigned bits = shift % LIMB;
    to += shift / LIMB;
    for (size_t limb = 0; limb <= bound / LIMB; limb++) {
        to[limb] |= from[limb] << bits;
        to[limb + 1] |= from[limb] >> 1 >> (LIMB - 1 - bits);
    }
}

/* Whether a last drop, after `earlier` others, makes the sum that is wanted. */
static bool completes(const drop_sums *sums, unsigned earlier, size_t taken)
{
    size_t needed = (sums->wanted + sums->modulus - taken) % sums->modulus;
    bool found = earlier == 0 && needed == 0;
    for (; needed < earlier * sums->modulus; needed += sums->modulus) {
        found |= sums->sets[(earlier - 1) * sums->limbs + needed / LIMB] >> needed % LIMB & 1;
    }
    return found;
}

static bool search(const reach_question *question, const drop_sums *sums, size_t ones,
                   control_poller *poller)
{
    const uint8_t *bits = question->symbols;
    size_t run = 0;
    for (size_t i = 0; i < question->length && poller_spend(poller, 1); i++) {
        ones -= bits[i];
        run = i > 0 && bits[i] == bits[i - 1] ? run + 1 : 0;
        /* The drops in a run may as well be its first bits. */
        for (unsigned drop = question->dropped; drop-- > run;) {
            if (drop > i) {
                continue;
            }
            const size_t taken = (ones + bits[i] * (i + 1 - drop)) % sums->modulus;
            uint64_t *const set = sums->sets + drop * sums->limbs;
            if (drop + 1 == question->dropped) {
                if (completes(sums, drop, taken)) {
                    return true;
                }
            } else if (drop == 0) {
                set[taken / LIMB] |= UINT64_C(1) << taken % LIMB;
            } else {
                add_shifted(set, set - sums->limbs, drop * sums->modulus, taken);
                poller->spent += sums->limbs;
            }
        }
    }
    return false;
}

fcidc_status reach_syndrome(const reach_question *question, control_poller *poller, bool *reached,
                            fcidc_error *error)
{
    *reached = question->added > 0;
    if (*reached) {
        return FCIDC_OK;
    }
    uint64_t moment = 0;
    size_t ones = 0;
    for (size_t i = 0; i < question->length; i++) {
        moment += (i + 1) * question->symbols[i];
        ones += question->symbols[i];
    }
    const size_t modulus = question->length - question->dropped + 1;
    drop_sums sums = {.limbs = question->dropped * modulus / LIMB + 2,
                      .modulus = modulus,
                      .wanted = (size_t)((moment + modulus - question->value) % modulus)};
    if (question->dropped == 0) {
        *reached = sums.wanted == 0;
        return FCIDC_OK;
    }
    sums.sets = calloc(question->dropped * sums.limbs, sizeof *sums.sets);
    if (sums.sets == NULL) {
        return FAIL_MEMORY(error);
    }
    *reached = search(question, &sums, ones, poller);
    free(sums.sets);
    return poller->stopped ? FAIL_STOPPED(error) : FCIDC_OK;
}
