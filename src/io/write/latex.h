/* Any text in LaTeX's text mode, in ASCII and with no package, and the room that it takes. */
#ifndef IO_WRITE_LATEX_H
#define IO_WRITE_LATEX_H

#include <stdio.h>

/* In points, of the article class at its default size. */
enum {
    LATEX_PAGE_WIDTH = 345,
    LATEX_PAGE_HEIGHT = 550,
    LATEX_ROW_HEIGHT = 12,
    LATEX_COLUMN_GAP = 12 /* of a tabular, half on either side */
};

/* Accents, Greek letters and common symbols become commands. Any other character would stop
 * pdflatex, and is written as [U+4E2D]. */
void latex_write(FILE *stream, const char *text);
/* For a paragraph `width` points wide: a longer word may break. */
void latex_write_paragraph(FILE *stream, const char *text, double width);

/* An estimate, in points, that errs on the wide side. */
double latex_width(const char *text);
/* Exact, for digits in typewriter type. */
double latex_bits_width(size_t count);

#endif
