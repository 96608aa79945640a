/* The few shapes that the pictures are made of. Lengths are in pixels, colours 0xRRGGBB. */
#ifndef IO_WRITE_SVG_H
#define IO_WRITE_SVG_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum {
    SVG_MARGIN = 16,
    SVG_LINE = 20,     /* from one line of text to the next */
    SVG_CHARACTER = 8, /* a little over the width of one */
    SVG_INK = 0x1a1a1a,
    SVG_PAPER = 0xffffff,
    SVG_ALERT = 0xd55e00
};

typedef enum { SVG_LEFT, SVG_CENTRE, SVG_RIGHT, SVG_UPWARDS } svg_anchor;

void svg_begin(FILE *stream, int width, int height);
void svg_end(FILE *stream);

void svg_box(FILE *stream, int x, int y, int width, int height, uint32_t colour);
void svg_line(FILE *stream, int x1, int y1, int x2, int y2, uint32_t colour, bool dashed);

/* (x, y) lies on the middle line of the text, which is escaped. */
void svg_text(FILE *stream, int x, int y, svg_anchor anchor, uint32_t colour, const char *text);

/* The width of a text in pixels, erring on the wide side. */
int svg_width(const char *text);

#endif
