/* The histogram of a code's cross-block losses, in SVG. The part of each bar that counts fatal
 * pairs, which only the loss brings too close, has its own colour. */
#include "io/write/write_results.h"

#include "core/base/number.h"
#include "core/base/text.h"
#include "io/write/svg.h"

#include <inttypes.h>

enum {
    LEFT = SVG_MARGIN + 5 * SVG_CHARACTER,
    TOP = SVG_MARGIN + 4 * SVG_LINE,
    PITCH = 26,
    LONGEST = 360,
    LABEL_ROOM = 34 * SVG_CHARACTER,
    BAR_COLOUR = 0x8db8de
};

/* A bar's length in pixels, rounded up so that a count above zero always shows. */
static int length_of(uint64_t count, uint64_t greatest)
{
    return (int)((count * LONGEST + greatest - 1) / greatest);
}

static void draw_bar(FILE *stream, const fcidc_loss *found, unsigned loss, uint64_t greatest)
{
    const int y = TOP + (int)loss / 2 * PITCH;
    const int length = length_of(found->histogram[loss], greatest);
    const uint64_t fatal = found->fatal_histogram[loss];
    char label[64];
    snprintf(label, sizeof label, "%u", loss);
    svg_text(stream, LEFT - SVG_CHARACTER, y, SVG_RIGHT, SVG_INK, label);
    svg_box(stream, LEFT, y - SVG_LINE / 2, length, SVG_LINE, BAR_COLOUR);
    svg_box(stream, LEFT, y - SVG_LINE / 2, length_of(fatal, greatest), SVG_LINE, SVG_ALERT);
    snprintf(label, sizeof label, "%" PRIu64, found->histogram[loss]);
    if (fatal > 0) {
        text_append(label, sizeof label, ", %" PRIu64 " fatal", fatal);
    }
    svg_text(stream, LEFT + length + SVG_CHARACTER, y, SVG_LEFT, SVG_INK, label);
}

void picture_loss(writer *out, const fcidc_loss *found, const char *subject)
{
    char heading[320];
    char extent[128];
    snprintf(heading, sizeof heading, "Cross-block loss: %s", subject);
    char limit[32] = "no loss is possible";
    if (found->limit > 0 || fcidc_alphabet_metric(out->alphabet)->kind == FCIDC_INSDEL) {
        snprintf(limit, sizeof limit, "2·min(k, r) = %u", found->limit);
    }
    snprintf(extent, sizeof extent, "%" PRIu64 " %spairs of different value, %" PRIu64 " fatal; %s",
             found->pairs, found->sampled ? "sampled " : "", found->fatal, limit);
    uint64_t greatest = 1;
    for (unsigned loss = 0; loss <= found->max; loss += 2) {
        greatest = MAX_OF(greatest, found->histogram[loss]);
    }
    const int text = SVG_MARGIN + MAX_OF(svg_width(heading), svg_width(extent));
    svg_begin(out->stream, MAX_OF(LEFT + LONGEST + LABEL_ROOM, text) + SVG_MARGIN,
              TOP + (int)(found->limit / 2 + 1) * PITCH);
    svg_text(out->stream, SVG_MARGIN, SVG_MARGIN + SVG_LINE / 2, SVG_LEFT, SVG_INK, heading);
    svg_text(out->stream, SVG_MARGIN, SVG_MARGIN + 3 * SVG_LINE / 2, SVG_LEFT, SVG_INK, extent);
    svg_text(out->stream, SVG_MARGIN, TOP - PITCH, SVG_LEFT, SVG_INK, "loss pairs");
    for (unsigned loss = 0; loss <= found->limit; loss += 2) {
        draw_bar(out->stream, found, loss, greatest);
    }
    svg_end(out->stream);
}
