/* For vt and maxrun: whether a message of a given value can have arrived as a given word. */
#ifndef CORE_CODEC_REACH_H
#define CORE_CODEC_REACH_H

#include "core/base/control.h"

#include <fcidc/sequence.h>

/* The messages are what dropping `dropped` symbols of the word and adding `added` can give. */
typedef struct {
    const fcidc_alphabet *alphabet;
    const uint8_t *symbols;
    size_t length;
    unsigned dropped, added; /* dropped ≤ length */
    uint32_t value;          /* that some message of their length has */
} reach_question;

typedef fcidc_status reach_test(const reach_question *question, control_poller *poller,
                                bool *reached, fcidc_error *error);

reach_test reach_syndrome, reach_longest_run;

#endif
