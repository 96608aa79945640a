/* An alignment as two gapped rows, and as numbers. */
#include "io/write/results.h"

#include "core/base/number.h"
#include "io/write/pictures.h"

#include <string.h>

enum { GAP = -1, COLUMNS_A_LINE = 36, LATEX_COLUMNS_A_LINE = 32 };

typedef struct {
    fcidc_blocks words[2];
    bool has_blocks;
    int count;
    int at[2 * FCIDC_MAX_LENGTH][2]; /* each word's position in each column, or GAP */
} gapped_pair;

/* Unmatched message bits go first, so that the blocks of both words line up where they can. */
static void add_unmatched(gapped_pair *pair, unsigned next[2], const unsigned end[2])
{
    for (int block = 0; block < 2; block++) {
        for (int side = 0; side < 2; side++) {
            const unsigned stop =
                block == 0 ? MIN_OF(end[side], pair->words[side].split) : end[side];
            while (next[side] < stop) {
                pair->at[pair->count][side] = (int)next[side]++;
                pair->at[pair->count++][1 - side] = GAP;
            }
        }
    }
}

static void lay_out(gapped_pair *pair, const fcidc_alignment *alignment)
{
    unsigned next[2] = {0, 0};
    for (unsigned i = 0; i < alignment->lcs; i++) {
        const fcidc_match match = alignment->matches[i];
        add_unmatched(pair, next, (const unsigned[]){match.a, match.b});
        pair->at[pair->count][0] = (int)next[0]++;
        pair->at[pair->count++][1] = (int)next[1]++;
    }
    add_unmatched(pair, next,
                  (const unsigned[]){pair->words[0].word.length, pair->words[1].word.length});
}

static char symbol_at(const gapped_pair *pair, int column, int side)
{
    const int position = pair->at[column][side];
    return position == GAP ? '-' : "01"[fcidc_word_bit(pair->words[side].word, (unsigned)position)];
}

static bool in_redundancy(const gapped_pair *pair, int column, int side)
{
    return pair->at[column][side] >= (int)pair->words[side].split;
}

typedef enum { LINK_NONE, LINK_WITHIN, LINK_ACROSS } link_kind;

static link_kind link_at(const gapped_pair *pair, int column)
{
    if (pair->at[column][0] == GAP || pair->at[column][1] == GAP) {
        return LINK_NONE;
    }
    return in_redundancy(pair, column, 0) == in_redundancy(pair, column, 1) ? LINK_WITHIN
                                                                            : LINK_ACROSS;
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

static void put_plain(writer *out, const gapped_pair *pair)
{
    static const char *const links[][3] = {{" ", "│", "╳"}, {" ", "|", "X"}};
    static const char *const names[] = {"    ", "  A ", "    ", "  B ", "    "};
    const char *rows[COUNT_OF(names)][2 * FCIDC_MAX_LENGTH];
    for (int column = 0; column < pair->count; column++) {
        for (int side = 0; side < 2; side++) {
            const char symbol = symbol_at(pair, column, side);
            const char *block = in_redundancy(pair, column, side) ? "r" : "m";
            rows[4 * side][column] = symbol == '-' ? " " : block;
            rows[1 + 2 * side][column] = symbol == '-' ? "-" : symbol == '1' ? "1" : "0";
        }
        rows[2][column] = links[out->ascii][link_at(pair, column)];
    }
    const size_t rulers = pair->has_blocks ? 0 : 1;
    for (int first = 0; first < pair->count; first += COLUMNS_A_LINE) {
        for (size_t row = rulers; row < COUNT_OF(names) - rulers; row++) {
            put_row(out, names[row], rows[row], first, MIN_OF(first + COLUMNS_A_LINE, pair->count));
        }
        fputc('\n', out->stream);
    }
}

static void put_latex_word(FILE *stream, const gapped_pair *pair, int side, int first, int end)
{
    fputs(side == 0 ? "$A$" : "$B$", stream);
    for (int column = first; column < end; column++) {
        const bool underlined = in_redundancy(pair, column, side);
        fprintf(stream, underlined ? " & \\underline{\\texttt{%c}}" : " & \\texttt{%c}",
                symbol_at(pair, column, side));
    }
    fputs(" \\\\\n", stream);
}

static void put_latex(FILE *stream, const gapped_pair *pair, const fcidc_alignment *alignment)
{
    static const char *const links[] = {"", "$|$", "$\\times$"};
    for (int first = 0; first < pair->count; first += LATEX_COLUMNS_A_LINE) {
        const int end = MIN_OF(first + LATEX_COLUMNS_A_LINE, pair->count);
        fprintf(stream, "\\begin{tabular}{l*{%d}{c@{\\,}}}\n", end - first);
        put_latex_word(stream, pair, 0, first, end);
        for (int column = first; column < end; column++) {
            fprintf(stream, " & %s", links[link_at(pair, column)]);
        }
        fputs(" \\\\\n", stream);
        put_latex_word(stream, pair, 1, first, end);
        fputs("\\end{tabular}\n\n", stream);
    }
    if (pair->has_blocks) {
        fprintf(stream,
                "$d(A, B) = d(x, y) + d(p, q) - \\mathrm{loss} = %u + %u - %u = %u$. Redundancy "
                "is underlined; $\\times$ marks a cross-block match.\n",
                alignment->message_distance, alignment->redundancy_distance, alignment->loss,
                alignment->distance);
    } else {
        fprintf(stream, "$\\mathrm{LCS} = %u$, $d(A, B) = %u$.\n", alignment->lcs,
                alignment->distance);
    }
}

static void explain(writer *out, const gapped_pair *pair, const fcidc_alignment *alignment,
                    unsigned t)
{
    const unsigned distance = alignment->distance;
    writer_say(out, "A longest common subsequence is %s, of %u bit%s.",
               alignment->lcs > 0 ? fcidc_word_format(alignment->common).text : "the empty word",
               alignment->lcs, writer_plural(alignment->lcs));
    if (pair->has_blocks) {
        writer_say(out, "  messages (m)      d = %3u   %u matched within them",
                   alignment->message_distance, alignment->n11);
        writer_say(out, "  redundancies (r)  d = %3u   %u matched within them",
                   alignment->redundancy_distance, alignment->n22);
        writer_say(out, "  cross-block loss     %4d   %u + %u matched across (╳)",
                   -(int)alignment->loss, alignment->n12, alignment->n21);
    }
    writer_say(out, "  whole words       d = %3u   %u + %u − 2·%u", distance,
               pair->words[0].word.length, pair->words[1].word.length, alignment->lcs);
    if (t > 0 && distance > 2 * t) {
        writer_say(out, "Since d > 2t = %u, no word can come from both at t = %u.", 2 * t, t);
    } else if (t > 0) {
        writer_say(out, "Since d < 2t + 2 = %u, both can arrive as the same word at t = %u.",
                   2 * t + 2, t);
    }
}

static void put_numbers(writer *out, const gapped_pair *pair, const fcidc_alignment *alignment)
{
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
        out, "{ss ss si si ss si si si si si si si so}", "a",
        fcidc_word_format(pair->words[0].word).text, "b",
        fcidc_word_format(pair->words[1].word).text, "lcs", alignment->lcs, "distance",
        alignment->distance, "common", fcidc_word_format(alignment->common).text,
        "message_distance", alignment->message_distance, "redundancy_distance",
        alignment->redundancy_distance, "loss", alignment->loss, "n11", alignment->n11, "n12",
        alignment->n12, "n21", alignment->n21, "n22", alignment->n22, "matches",
        as_json ? json_incref(matches) : json_string(listed));
    json_decref(matches);
}

static void put_picture(writer *out, const gapped_pair *pair, const fcidc_alignment *alignment,
                        unsigned t)
{
    char caption[160];
    const int used =
        pair->has_blocks
            ? snprintf(caption, sizeof caption, "d(x, y) + d(p, q) − loss = %u + %u − %u = %u",
                       alignment->message_distance, alignment->redundancy_distance, alignment->loss,
                       alignment->distance)
            : snprintf(caption, sizeof caption, "LCS = %u, d = %u", alignment->lcs,
                       alignment->distance);
    if (t > 0) {
        snprintf(caption + used, sizeof caption - (size_t)used, " %s 2t + 2 = %u",
                 alignment->distance < 2 * t + 2 ? "<" : "≥", 2 * t + 2);
    }
    picture_alignment(out, pair->words[0], pair->words[1], alignment, caption);
}

void write_alignment(writer *out, fcidc_blocks a, fcidc_blocks b, const fcidc_alignment *alignment,
                     unsigned t)
{
    if (!writer_ok(out)) {
        return;
    }
    gapped_pair pair = {.words = {a, b},
                        .has_blocks = a.split < a.word.length || b.split < b.word.length};
    lay_out(&pair, alignment);
    if (out->format == FORMAT_TEXT) {
        put_plain(out, &pair);
        explain(out, &pair, alignment, t);
    } else if (out->format == FORMAT_LATEX) {
        put_latex(out->stream, &pair, alignment);
    } else if (out->format == FORMAT_SVG) {
        put_picture(out, &pair, alignment, t);
    } else {
        put_numbers(out, &pair, alignment);
    }
}
