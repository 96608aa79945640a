/* Words that are given as text. */
#ifndef CORE_METRIC_WORD_H
#define CORE_METRIC_WORD_H

#include <fcidc/metric.h>

/* Accepts up to `limit` characters, each 0 or 1. */
fcidc_status word_check_text(const char *text, size_t limit, fcidc_error *error);

/* The word that the first `length` characters spell; they must be valid, and at most 64. */
fcidc_word word_from_text(const char *text, size_t length);

#endif
