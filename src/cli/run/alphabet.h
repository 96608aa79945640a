/* The alphabet of a call. An option, the function gc, a word or a file may each settle it, and they
 * must agree. Until one does it is binary. */
#ifndef CLI_RUN_ALPHABET_H
#define CLI_RUN_ALPHABET_H

#include "cli/run/invocation.h"

/* Settles it from --alphabet and -f, if they tell. */
fcidc_status alphabet_from_options(invocation *work);

/* Settles it, or fails if it is settled otherwise. `source` is named in errors. */
fcidc_status alphabet_settle(invocation *work, const fcidc_alphabet *alphabet, const char *source);

/* The same from a word as it was typed. Parse that in `spelling`, which on request takes digits. */
fcidc_status alphabet_from_word(invocation *work, const char *text,
                                const fcidc_alphabet **spelling);

/* That of --alphabet, or NULL. */
const fcidc_alphabet *alphabet_asked(const invocation *work);

/* Says, once in a run, that the U of a word will come back as T. */
void alphabet_note_uracil(invocation *work, const char *word);

#endif
