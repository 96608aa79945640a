/* What batch.c calls on each path. */
#ifndef CORE_METRIC_KERNEL_H
#define CORE_METRIC_KERNEL_H

#include "core/metric/batch.h"

typedef struct {
    void (*fill)(lcs_panel *panel, const uint64_t *words);
    void (*rows)(const lcs_panel *panel, const uint64_t *rows, size_t count,
                 uint8_t lcs[][PANEL_WORDS]);
    /* The text is in two parts, the last one first. */
    void (*many)(const fcidc_alphabet *alphabet, const fcidc_word text[2], const uint64_t *others,
                 unsigned length, size_t count, uint8_t *lcs);
} lcs_kernel;

extern const lcs_kernel kernel_portable, kernel_avx2, kernel_avx512;

#endif
