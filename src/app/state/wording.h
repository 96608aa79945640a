/* The fixed texts of the help and the hints are written for bits. */
#ifndef APP_STATE_WORDING_H
#define APP_STATE_WORDING_H

#include <fcidc/alphabet.h>

typedef struct {
    char text[160];
} wording;

/* The text with the words "bit" and "bits" changed to the alphabet's. Not for a user's text. */
wording wording_in(const fcidc_alphabet *alphabet, const char *text);

#endif
