/* An alignment of sequences: wrapped, with long equal stretches folded, or as numbers. */
#ifndef IO_WRITE_LONG_ALIGNMENT_H
#define IO_WRITE_LONG_ALIGNMENT_H

#include "io/write/writer.h"

#include <fcidc/sequence.h>

typedef struct {
    fcidc_sequence words[2];
    size_t splits[2];
    fcidc_sequence_alignment *alignment;
    unsigned t; /* if not 0, the distance is set against 2t + 2 */
} long_alignment;

void write_long_alignment(writer *out, const long_alignment *subject);

#endif
