/* An alignment as two rows of bits with a line for each match. */
#include "io/write/pictures.h"

#include "core/base/number.h"
#include "io/write/svg.h"

enum {
    BIT = 26,       /* from one bit to the next */
    BLOCK_GAP = 12, /* between message and redundancy */
    LEFT = SVG_MARGIN + 3 * SVG_CHARACTER,
    TOP_OF_A = SVG_MARGIN + SVG_LINE,
    TOP_OF_B = TOP_OF_A + 3 * BIT,
    CAPTION = TOP_OF_B + BIT + 2 * SVG_LINE,
    MESSAGE_COLOUR = 0xcfe3f5,
    REDUNDANCY_COLOUR = 0xfaeab8
};

static int left_of(fcidc_blocks blocks, unsigned position)
{
    return LEFT + (int)position * BIT + (position >= blocks.split ? BLOCK_GAP : 0);
}

static void draw_word(FILE *stream, fcidc_blocks blocks, const char *name, int top, int label_y)
{
    svg_text(stream, SVG_MARGIN, top + BIT / 2, SVG_LEFT, SVG_INK, name);
    for (unsigned i = 0; i < blocks.word.length; i++) {
        const int x = left_of(blocks, i);
        svg_box(stream, x + 1, top, BIT - 2, BIT,
                i < blocks.split ? MESSAGE_COLOUR : REDUNDANCY_COLOUR);
        svg_text(stream, x + BIT / 2, top + BIT / 2, SVG_CENTRE, SVG_INK,
                 fcidc_word_bit(blocks.word, i) ? "1" : "0");
    }
    if (blocks.split < blocks.word.length) {
        const char *message = blocks.split > 2 ? "message" : blocks.split > 0 ? "m" : "";
        svg_text(stream, LEFT, label_y, SVG_LEFT, SVG_INK, message);
        svg_text(stream, left_of(blocks, blocks.split), label_y, SVG_LEFT, SVG_INK, "redundancy");
    }
}

void picture_alignment(writer *out, fcidc_blocks a, fcidc_blocks b,
                       const fcidc_alignment *alignment, const char *caption)
{
    const char *key = alignment->n12 + alignment->n21 > 0 ? "Dashed: a cross-block match." : "";
    const int longest = left_of(a, MAX_OF(a.word.length, b.word.length) + 2);
    const int text = SVG_MARGIN + MAX_OF(svg_width(caption), svg_width(key));
    svg_begin(out->stream, MAX_OF(longest, text) + SVG_MARGIN, CAPTION + SVG_LINE + SVG_MARGIN);
    draw_word(out->stream, a, "A", TOP_OF_A, TOP_OF_A - SVG_LINE / 2);
    draw_word(out->stream, b, "B", TOP_OF_B, TOP_OF_B + BIT + SVG_LINE / 2);
    for (unsigned i = 0; i < alignment->lcs; i++) {
        const fcidc_match match = alignment->matches[i];
        const bool crosses = (match.a < a.split) != (match.b < b.split);
        svg_line(out->stream, left_of(a, match.a) + BIT / 2, TOP_OF_A + BIT,
                 left_of(b, match.b) + BIT / 2, TOP_OF_B, crosses ? SVG_ALERT : SVG_INK, crosses);
    }
    svg_text(out->stream, SVG_MARGIN, CAPTION, SVG_LEFT, SVG_INK, caption);
    svg_text(out->stream, SVG_MARGIN, CAPTION + SVG_LINE, SVG_LEFT, SVG_INK, key);
    svg_end(out->stream);
}
