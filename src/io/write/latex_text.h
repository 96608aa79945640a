/* Writes any UTF-8 text as LaTeX source that is ASCII and needs no package, and estimates its width
 * on the page. */
#ifndef IO_WRITE_LATEX_TEXT_H
#define IO_WRITE_LATEX_TEXT_H

#include <stdio.h>

/* Sizes in points, in the article class at 10 pt. */
enum {
    LATEX_PAGE_WIDTH = 345,
    LATEX_PAGE_HEIGHT = 550,
    LATEX_ROW_HEIGHT = 12,
    LATEX_COLUMN_GAP = 12 /* of a tabular, half on either side */
};

/* Accents, Greek letters and common symbols become commands. Any other character would stop
 * pdflatex, and is written as [U+4E2D]. */
void latex_write(FILE *stream, const char *text);
/* The same in a p{} column `width` points wide: ragged right, and a wider word may be broken. */
void latex_write_paragraph(FILE *stream, const char *text, double width);

/* An estimate, in points, that errs on the wide side. */
double latex_width(const char *text);
/* The exact width of `count` characters in typewriter type. */
double latex_bits_width(size_t count);

#endif
