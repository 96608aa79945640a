#include "io/write/svg.h"

#include "core/base/text.h"
#include "io/write/escape.h"
#include "io/write/width.h"

#include <inttypes.h>
#include <string.h>

enum { BASELINE_DROP = 4 }; /* centres text by hand: renderers disagree on dominant-baseline */

void svg_begin(FILE *stream, int width, int height)
{
    fprintf(stream,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
            "viewBox=\"0 0 %d %d\" font-family=\"monospace\" font-size=\"13\" "
            "xml:space=\"preserve\">\n",
            width, height, width, height);
    svg_box(stream, 0, 0, width, height, SVG_PAPER);
}

void svg_end(FILE *stream)
{
    fputs("</svg>\n", stream);
}

void svg_box(FILE *stream, int x, int y, int width, int height, uint32_t colour)
{
    fprintf(stream,
            "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"#%06" PRIx32 "\"/>\n", x, y,
            width, height, colour);
}

void svg_line(FILE *stream, int x1, int y1, int x2, int y2, uint32_t colour, bool dashed)
{
    fprintf(stream,
            "<line x1=\"%d\" y1=\"%d\" x2=\"%d\" y2=\"%d\" stroke=\"#%06" PRIx32
            "\" stroke-width=\"1.5\"%s/>\n",
            x1, y1, x2, y2, colour, dashed ? " stroke-dasharray=\"5 3\"" : "");
}

void svg_text(FILE *stream, int x, int y, svg_anchor anchor, uint32_t colour, const char *text)
{
    if (anchor == SVG_UPWARDS) {
        fprintf(stream, "<text transform=\"translate(%d %d) rotate(-90)\"", x + BASELINE_DROP, y);
    } else {
        fprintf(stream, "<text x=\"%d\" y=\"%d\"", x, y + BASELINE_DROP);
    }
    if (anchor == SVG_CENTRE || anchor == SVG_RIGHT) {
        fprintf(stream, " text-anchor=\"%s\"", anchor == SVG_CENTRE ? "middle" : "end");
    }
    fprintf(stream, " fill=\"#%06" PRIx32 "\">", colour);
    escape_xml(stream, text);
    fputs("</text>\n", stream);
}

/* Monospaced fonts often end with Cyrillic. A later character may come from a fallback font, in
 * which it is about square, so allow it two columns. */
static int columns_of(uint32_t character)
{
    enum { AFTER_CYRILLIC = 0x530 };
    if (width_of_character(character) == 0) {
        return 0;
    }
    const bool is_ours = strcmp(ascii_spelling(character), "?") != 0;
    return character < AFTER_CYRILLIC || is_ours ? 1 : 2;
}

int svg_width(const char *text)
{
    int columns = 0;
    while (*text != '\0') {
        const char *first = text;
        const uint32_t character = text_next(&text);
        columns += escape_is_hidden(character) ? 4 * (int)(text - first) : columns_of(character);
    }
    return columns * SVG_CHARACTER;
}
