/* Words that are given as text. */
#ifndef CORE_METRIC_WORD_H
#define CORE_METRIC_WORD_H

#include <fcidc/metric.h>

/* Accepts up to `limit` characters, each a symbol. */
fcidc_status word_check_text(const fcidc_alphabet *alphabet, const char *text, size_t limit,
                             fcidc_error *error);

/* The same with one mark between the blocks allowed, and gives the text after it. */
fcidc_status word_check_blocks(const fcidc_alphabet *alphabet, const char *text, size_t limit,
                               size_t *split, const char **redundancy, fcidc_error *error);

/* The word that the first `length` characters spell; they must be valid, and fit a word. */
fcidc_word word_from_text(const fcidc_alphabet *alphabet, const char *text, size_t length);

#endif
