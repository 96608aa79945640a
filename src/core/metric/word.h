/* Words that are given as text. */
#ifndef CORE_METRIC_WORD_H
#define CORE_METRIC_WORD_H

#include "core/base/bit_ops.h"
#include "core/metric/bits.h"

#include <fcidc/metric.h>

/* Accepts up to `limit` characters, each a symbol. */
fcidc_status word_check_text(const fcidc_alphabet *alphabet, const char *text, size_t limit,
                             fcidc_error *error);

/* The same with one mark between the blocks allowed, and gives the text after it. */
fcidc_status word_check_blocks(const fcidc_alphabet *alphabet, const char *text, size_t limit,
                               size_t *split, const char **redundancy, fcidc_error *error);

/* The word that the first `length` characters spell; they must be valid, and fit a word. */
fcidc_word word_from_text(const fcidc_alphabet *alphabet, const char *text, size_t length);

/* Message number `place` of k symbols, as text. */
static inline fcidc_word_text message_text(const fcidc_alphabet *alphabet, uint64_t place,
                                           unsigned k)
{
    return fcidc_word_format_in(alphabet, (fcidc_word){place, k});
}

/* Bits and bases under substitutions, by kind. The size of fcidc_alphabet is fixed by programs that
 * link to fcidc_binary, so an alphabet has no field for its metric, and is known by its address. */
extern const fcidc_alphabet hamming_alphabets[2];

static inline bool alphabet_is_insdel(const fcidc_alphabet *alphabet)
{
    return alphabet != &hamming_alphabets[alphabet->kind];
}

/* The alphabet that a handle keeps: that of the same kind and metric, without digits for bases. */
static inline const fcidc_alphabet *alphabet_for_handle(const fcidc_alphabet *alphabet)
{
    return fcidc_alphabet_under(alphabet, fcidc_alphabet_metric(alphabet));
}

#endif
