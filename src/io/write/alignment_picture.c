/* An alignment as two rows with a line for each match, below that of the blocks apart. */
#include "io/write/pictures.h"

#include "core/base/number.h"
#include "io/write/svg.h"

#include <string.h>

enum {
    SYMBOL = 26,    /* from one symbol to the next */
    BLOCK_GAP = 12, /* between message and redundancy */
    LEFT = SVG_MARGIN + 3 * SVG_CHARACTER,
    TOP = SVG_MARGIN + SVG_LINE,
    DOWN_TO_A = 2 * SVG_LINE, /* from the top of a tier */
    DOWN_TO_B = DOWN_TO_A + 3 * SYMBOL,
    TIER = DOWN_TO_B + SYMBOL + 3 * SVG_LINE / 2,
    MESSAGE_COLOUR = 0xcfe3f5,
    REDUNDANCY_COLOUR = 0xfaeab8
};

static int left_of(fcidc_blocks blocks, unsigned position)
{
    return LEFT + (int)position * SYMBOL + (position >= blocks.split ? BLOCK_GAP : 0);
}

/* By its name and letter, or by the letter alone if the block is short. */
static void name_block(FILE *stream, fcidc_blocks blocks, unsigned side, bool message, int y)
{
    static const char *const names[][2] = {{"redundancy p", "redundancy q"},
                                           {"message x", "message y"}};
    const char *const name = names[message][side];
    const int room = SYMBOL * (int)(message ? blocks.split : blocks.word.length - blocks.split);
    if (room > 0) {
        svg_text(stream, left_of(blocks, message ? 0 : blocks.split), y, SVG_LEFT, SVG_INK,
                 svg_width(name) <= room ? name : strchr(name, ' '));
    }
}

static void draw_word(writer *out, fcidc_blocks blocks, unsigned side, int top)
{
    FILE *const stream = out->stream;
    const fcidc_word_text symbols = writer_word(out, blocks.word);
    svg_text(stream, SVG_MARGIN, top + SYMBOL / 2, SVG_LEFT, SVG_INK, side == 0 ? "A" : "B");
    for (unsigned i = 0; i < blocks.word.length; i++) {
        const int x = left_of(blocks, i);
        svg_box(stream, x + 1, top, SYMBOL - 2, SYMBOL,
                i < blocks.split ? MESSAGE_COLOUR : REDUNDANCY_COLOUR);
        svg_text(stream, x + SYMBOL / 2, top + SYMBOL / 2, SVG_CENTRE, SVG_INK,
                 (char[]){symbols.text[i], '\0'});
    }
    for (int block = 0; block < 2 && blocks.split < blocks.word.length; block++) {
        name_block(stream, blocks, side, block == 0,
                   side == 0 ? top - SVG_LINE / 2 : top + SYMBOL + SVG_LINE / 2);
    }
}

static void draw_tier(writer *out, const fcidc_blocks words[2], const char *how,
                      const fcidc_match *matches, unsigned count, int top)
{
    FILE *const stream = out->stream;
    char title[48];
    snprintf(title, sizeof title, "%s: %u match%s", how, count, count == 1 ? "" : "es");
    svg_text(stream, SVG_MARGIN, top + SVG_LINE / 2, SVG_LEFT, SVG_INK, title);
    draw_word(out, words[0], 0, top + DOWN_TO_A);
    draw_word(out, words[1], 1, top + DOWN_TO_B);
    for (unsigned i = 0; i < count; i++) {
        const fcidc_match match = matches[i];
        const bool crosses = (match.a < words[0].split) != (match.b < words[1].split);
        svg_line(stream, left_of(words[0], match.a) + SYMBOL / 2, top + DOWN_TO_A + SYMBOL,
                 left_of(words[1], match.b) + SYMBOL / 2, top + DOWN_TO_B,
                 crosses ? SVG_ALERT : SVG_INK, crosses);
    }
}

void picture_alignment(writer *out, const alignment_subject *subject, const char *heading,
                       const char *caption)
{
    const fcidc_blocks a = subject->words[0];
    const fcidc_blocks b = subject->words[1];
    const fcidc_alignment *const alignment = &subject->alignment;
    const bool blocks = a.split < a.word.length || b.split < b.word.length;
    const char *key = alignment->n12 + alignment->n21 > 0 ? "Dashed: a cross-block match." : "";
    const int longest = left_of(a, MAX_OF(a.word.length, b.word.length) + 2);
    const int text = MAX_OF(MAX_OF(svg_width(heading), svg_width(caption)), svg_width(key));
    const int bottom = TOP + (1 + blocks) * TIER + SVG_LINE / 2;
    svg_begin(out->stream, MAX_OF(longest, SVG_MARGIN + text) + SVG_MARGIN,
              bottom + SVG_LINE + SVG_MARGIN);
    svg_text(out->stream, SVG_MARGIN, SVG_MARGIN, SVG_LEFT, SVG_INK, heading);
    if (blocks) {
        fcidc_match apart[FCIDC_MAX_LENGTH];
        const unsigned count = fcidc_align_apart_in(out->alphabet, a, b, alignment, apart);
        draw_tier(out, subject->words, "Apart", apart, count, TOP);
    }
    draw_tier(out, subject->words, blocks ? "Together" : "Aligned", alignment->matches,
              alignment->lcs, TOP + blocks * TIER);
    svg_text(out->stream, SVG_MARGIN, bottom, SVG_LEFT, SVG_INK, caption);
    svg_text(out->stream, SVG_MARGIN, bottom + SVG_LINE, SVG_LEFT, SVG_INK, key);
    svg_end(out->stream);
}
