/* Checking words that are given as text. */
#ifndef CORE_METRIC_WORD_H
#define CORE_METRIC_WORD_H

#include <fcidc/base.h>

/* Accepts up to `limit` characters, each 0 or 1. */
fcidc_status word_check_text(const char *text, size_t limit, fcidc_error *error);

#endif
