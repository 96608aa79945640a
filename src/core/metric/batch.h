/* The LCS of many pairs at once. Each vector lane holds the state of lcs.h for one pattern, in 16,
 * 32 or 64 bits, and all lanes read the same text.
 *
 * All of this follows the alphabet's metric: under substitutions, read fcidc_matches_in for LCS. A
 * lane then holds the bits of a word. */
#ifndef CORE_METRIC_BATCH_H
#define CORE_METRIC_BATCH_H

#include "core/metric/batch.h"
#include "core/metric/lcs.h"
#include "core/metric/vector.h"

enum { PANEL_WORDS = 256 };

/* Words of one length, made ready to be the columns of many rows. If they share a head without
 * which they fit narrower lanes, the lanes hold only the rest. */
typedef struct {
    uint64_t match[2 * PANEL_WORDS] __attribute__((aligned(64))); /* by symbol, packed into lanes */
    const fcidc_alphabet *alphabet;
    lcs_pattern head;
    uint64_t first; /* word, and so the head */
    unsigned length, head_length;
    vector_path path;
} lcs_panel;

/* All PANEL_WORDS words are read. */
void lcs_panel_fill(lcs_panel *panel, vector_path path, const fcidc_alphabet *alphabet,
                    const uint64_t *words, unsigned length);

/* lcs[i][j] = LCS(rows[i], word j of the panel), where rows have the panel's length. A row starts
 * from the prefix that it shares with the row before, so sorted rows are fastest: at most two steps
 * a pair in counting order. */
void lcs_panel_rows(const lcs_panel *panel, const uint64_t *rows, size_t count,
                    uint8_t lcs[][PANEL_WORDS]);

/* fcidc_matches_many_in on a chosen path, for the text `head` followed by `tail`. */
void lcs_many(vector_path path, const fcidc_alphabet *alphabet, fcidc_word head, fcidc_word tail,
              const uint64_t *others, unsigned length, size_t count, uint8_t *lcs);

/* The three functions above, as kernel_body.h defines them for one set of vector instructions. */
typedef struct {
    void (*fill)(lcs_panel *panel, const uint64_t *words);
    void (*rows)(const lcs_panel *panel, const uint64_t *rows, size_t count,
                 uint8_t lcs[][PANEL_WORDS]);
    /* The text is in two parts, the last one first. */
    void (*many)(const fcidc_alphabet *alphabet, const fcidc_word text[2], const uint64_t *others,
                 unsigned length, size_t count, uint8_t *lcs);
} lcs_kernel;

/* By the kind of metric. */
extern const lcs_kernel kernel_portable[], kernel_avx2[], kernel_avx512[];

#endif
