/* The SVG forms that are drawings and not tables. */
#ifndef IO_WRITE_PICTURES_H
#define IO_WRITE_PICTURES_H

#include "io/write/results.h"

#include <fcidc/loss.h>

void picture_matrix(writer *out, const fcidc_matrix *matrix, const matrix_caption *caption);

/* `heading` and `caption` are lines of text to go above and below the words. */
void picture_alignment(writer *out, const alignment_subject *subject, const char *heading,
                       const char *caption);

/* `subject` names the code. */
void picture_loss(writer *out, const fcidc_loss *found, const char *subject);

#endif
