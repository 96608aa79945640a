/* An alignment as two gapped rows, and as numbers. */
#include "io/write/results.h"

#include "core/base/number.h"
#include "io/write/gap_layout.h"
#include "io/write/latex.h"
#include "io/write/pictures.h"

#include <string.h>

enum { COLUMNS_A_LINE = 36, LATEX_COLUMNS_A_LINE = 32 };

static bool has_blocks(const gap_layout *pair)
{
    return pair->words[0].split < pair->words[0].word.length ||
           pair->words[1].split < pair->words[1].word.length;
}

/* Columns `first` … `end` − 1 of a row, without spaces at its end. */
static void put_row(writer *out, const char *name, const char *const *cells, int first, int end)
{
    while (end > first && strcmp(cells[end - 1], " ") == 0) {
        end--;
    }
    fputs(end > first ? name : "", out->stream);
    for (int column = first; column < end; column++) {
        fprintf(out->stream, " %s", cells[column]);
    }
    fputc('\n', out->stream);
}

static void put_plain(writer *out, const gap_layout *pair)
{
    static const char *const links[][3] = {{" ", "│", "╳"}, {" ", "|", "X"}};
    static const char *const blocks[][2] = {{"x", "y"}, {"p", "q"}};
    static const char *const names[] = {"    ", "  A ", "    ", "  B ", "    "};
    const char *rows[COUNT_OF(names)][GAP_MAX_COLUMNS];
    char symbols[2][GAP_MAX_COLUMNS][2] = {0};
    for (int column = 0; column < pair->count; column++) {
        for (int side = 0; side < 2; side++) {
            const char symbol = gap_symbol(pair, column, side);
            const char *block = blocks[gap_in_redundancy(pair, column, side)][side];
            rows[4 * side][column] = symbol == '-' ? " " : block;
            symbols[side][column][0] = symbol;
            rows[1 + 2 * side][column] = symbols[side][column];
        }
        rows[2][column] = links[out->ascii][gap_link(pair, column)];
    }
    const size_t rulers = has_blocks(pair) ? 0 : 1;
    for (int first = 0; first < pair->count; first += COLUMNS_A_LINE) {
        for (size_t row = rulers; row < COUNT_OF(names) - rulers; row++) {
            put_row(out, names[row], rows[row], first, MIN_OF(first + COLUMNS_A_LINE, pair->count));
        }
        fputc('\n', out->stream);
    }
}

static void put_latex_word(FILE *stream, const gap_layout *pair, int side, int first, int end)
{
    fputs(side == 0 ? "$A$" : "$B$", stream);
    for (int column = first; column < end; column++) {
        const bool underlined = gap_in_redundancy(pair, column, side);
        fprintf(stream, underlined ? " & \\underline{\\texttt{%c}}" : " & \\texttt{%c}",
                gap_symbol(pair, column, side));
    }
    fputs(" \\\\\n", stream);
}

static void put_latex(FILE *stream, const gap_layout *pair, const fcidc_alignment *alignment)
{
    static const char *const links[] = {"", "$|$", "$\\times$"};
    for (int first = 0; first < pair->count; first += LATEX_COLUMNS_A_LINE) {
        const int end = MIN_OF(first + LATEX_COLUMNS_A_LINE, pair->count);
        fprintf(stream, "\\begin{tabular}{l*{%d}{c@{\\,}}}\n", end - first);
        put_latex_word(stream, pair, 0, first, end);
        for (int column = first; column < end; column++) {
            fprintf(stream, " & %s", links[gap_link(pair, column)]);
        }
        fputs(" \\\\\n", stream);
        put_latex_word(stream, pair, 1, first, end);
        fputs("\\end{tabular}\n\n", stream);
    }
    if (has_blocks(pair)) {
        fprintf(stream,
                "$d(A, B) = d(x, y) + d(p, q) - \\mathrm{loss} = %u + %u - %u = %u$. In $A = xp$ "
                "and $B = yq$ the redundancy "
                "is underlined; $\\times$ marks a cross-block match.\n",
                alignment->message_distance, alignment->redundancy_distance, alignment->loss,
                alignment->distance);
    } else {
        fprintf(stream, "$\\mathrm{LCS} = %u$, $d(A, B) = %u$.\n", alignment->lcs,
                alignment->distance);
    }
}

static void explain(writer *out, const gap_layout *pair, const fcidc_alignment *alignment,
                    unsigned t)
{
    const unsigned distance = alignment->distance;
    writer_say(out, "A longest common subsequence is %s, of %u %s.",
               alignment->lcs > 0 ? writer_word(out, alignment->common).text : "the empty word",
               alignment->lcs, writer_units(out, alignment->lcs));
    if (has_blocks(pair)) {
        writer_say(out, "  messages      d(x,y) = %3u   %u matched within them",
                   alignment->message_distance, alignment->n11);
        writer_say(out, "  redundancies  d(p,q) = %3u   %u matched within them",
                   alignment->redundancy_distance, alignment->n22);
        writer_say(out, "  cross-block loss      %4d   %u + %u matched across (╳)",
                   -(int)alignment->loss, alignment->n12, alignment->n21);
    }
    writer_say(out, "  whole words   d(A,B) = %3u   %u + %u − 2·%u", distance,
               pair->words[0].word.length, pair->words[1].word.length, alignment->lcs);
    if (t > 0 && distance > fcidc_confusion_radius(t)) {
        writer_say(out, "Since d > 2t = %u, no word can come from both at t = %u.",
                   fcidc_confusion_radius(t), t);
    } else if (t > 0) {
        writer_say(out, "Since d < 2t + 2 = %u, both can arrive as the same word at t = %u.",
                   fcidc_distance_needed(&fcidc_insdel, t), t);
    }
}

/* False if the words differ in k or in r. */
static bool common_r(const alignment_subject *subject, unsigned *r)
{
    const fcidc_blocks *const words = subject->words;
    *r = words[0].word.length - words[0].split;
    return words[0].split == words[1].split && words[0].word.length == words[1].word.length;
}

alignment_origin write_origin_of(const alignment_subject *subject)
{
    char lengths[40] = "";
    unsigned r = 0;
    if (common_r(subject, &r) && (r > 0 || subject->construction != NULL)) {
        snprintf(lengths, sizeof lengths, ", k = %u, r = %u", subject->words[0].split, r);
    }
    const bool made = subject->construction != NULL;
    alignment_origin origin;
    snprintf(origin.text, sizeof origin.text, "%s%s%s%.100s%s%s%s.",
             made ? "Words of " : "Given words", made ? subject->construction : "",
             subject->function != NULL ? " for " : "",
             subject->function != NULL ? subject->function : "", lengths,
             subject->caveat != NULL ? ": " : "", subject->caveat != NULL ? subject->caveat : "");
    return origin;
}

static void put_numbers(writer *out, const alignment_subject *subject)
{
    const fcidc_alignment *const alignment = &subject->alignment;
    unsigned r = 0;
    const bool has_r = common_r(subject, &r);
    char listed[FCIDC_MAX_LENGTH * sizeof " (64,64)"] = "";
    json_t *matches = json_array();
    for (unsigned i = 0; i < alignment->lcs; i++) {
        const int a = alignment->matches[i].a + 1;
        const int b = alignment->matches[i].b + 1;
        const size_t used = strlen(listed);
        snprintf(listed + used, sizeof listed - used, "%s(%d,%d)", i > 0 ? " " : "", a, b);
        matches = writer_json_append(matches, json_pack("[ii]", a, b));
    }
    const bool as_json = out->format == FORMAT_JSON;
    (as_json ? writer_json : tabular_of_facts)(
        out, "{ss ss si si ss si si si si si si si so so ss? ss?}", "a",
        writer_word(out, subject->words[0].word).text, "b",
        writer_word(out, subject->words[1].word).text, "lcs", alignment->lcs, "distance",
        alignment->distance, "common", writer_word(out, alignment->common).text, "message_distance",
        alignment->message_distance, "redundancy_distance", alignment->redundancy_distance, "loss",
        alignment->loss, "n11", alignment->n11, "n12", alignment->n12, "n21", alignment->n21, "n22",
        alignment->n22, "matches", as_json ? json_incref(matches) : json_string(listed), "r",
        has_r ? json_integer(r) : json_null(), "construction", subject->construction, "caveat",
        subject->caveat);
    json_decref(matches);
}

static void put_picture(writer *out, const gap_layout *pair, const alignment_subject *subject)
{
    const fcidc_alignment *const alignment = &subject->alignment;
    const unsigned t = subject->t;
    char caption[160];
    const int used =
        has_blocks(pair)
            ? snprintf(caption, sizeof caption, "d(x,y) + d(p,q) − loss = %u + %u − %u = %u",
                       alignment->message_distance, alignment->redundancy_distance, alignment->loss,
                       alignment->distance)
            : snprintf(caption, sizeof caption, "LCS = %u, d = %u", alignment->lcs,
                       alignment->distance);
    if (t > 0) {
        snprintf(caption + used, sizeof caption - (size_t)used, " %s 2t + 2 = %u",
                 alignment->distance < fcidc_distance_needed(&fcidc_insdel, t) ? "<" : "≥",
                 fcidc_distance_needed(&fcidc_insdel, t));
    }
    picture_alignment(out, subject, write_origin_of(subject).text, caption);
}

void write_alignment(writer *out, const alignment_subject *subject)
{
    if (!writer_ok(out)) {
        return;
    }
    const gap_layout pair =
        gap_layout_of(out->alphabet, subject->words, &subject->alignment, GAPS_BY_BLOCK);
    if (out->format == FORMAT_TEXT) {
        if (subject->construction != NULL) {
            writer_say(out, "%s", write_origin_of(subject).text);
            writer_blank_line(out);
        }
        put_plain(out, &pair);
        explain(out, &pair, &subject->alignment, subject->t);
    } else if (out->format == FORMAT_LATEX) {
        put_latex(out->stream, &pair, &subject->alignment);
        latex_write(out->stream, write_origin_of(subject).text);
        fputc('\n', out->stream);
    } else if (out->format == FORMAT_SVG) {
        put_picture(out, &pair, subject);
    } else {
        put_numbers(out, subject);
    }
}
