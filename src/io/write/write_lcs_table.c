/* The LCS table of two words: A down, B across, and the matches of one alignment marked. */
#include "io/write/write_results.h"

#include "core/base/number.h"
#include "io/write/latex_text.h"
#include "io/write/svg.h"

enum { CELL = 26, LEFT = SVG_MARGIN + CELL, TOP = SVG_MARGIN + 3 * SVG_LINE + CELL };
enum { MATCH_COLOUR = 0xcfe3f5, CROSSING_COLOUR = 0xf6c8a3, LATEX_CELL = 16 };

typedef enum { UNMATCHED, MATCHED, CROSSING } cell_mark;

typedef struct {
    const alignment_subject *subject;
    unsigned rows, columns; /* with those of the empty prefixes */
    char meaning[80];
    fcidc_lcs_table lcs;
    uint8_t marks[FCIDC_MAX_LENGTH + 1][FCIDC_MAX_LENGTH + 1];
} marked_table;

/* The last symbol of a prefix, as text. */
static fcidc_word_text symbol_of(const marked_table *table, unsigned side, unsigned prefix)
{
    fcidc_word_text symbol = {""};
    if (prefix > 0) {
        symbol.text[0] = table->subject->pair.words[side].letters[prefix - 1];
    }
    return symbol;
}

static bool begins_redundancy(const marked_table *table, unsigned side, unsigned prefix)
{
    const aligned_word word = table->subject->pair.words[side];
    return word.split > 0 && prefix == word.split + 1;
}

static void put_plain(writer *out, const marked_table *table)
{
    writer_say(out, "%s", table->meaning);
    writer_say(out, "A match is marked \\, or X if it crosses the blocks.");
    fputs("\nA\\B", out->stream);
    for (unsigned j = 0; j < table->columns; j++) {
        fprintf(out->stream, "%s%4s", begins_redundancy(table, 1, j) ? " |" : "",
                symbol_of(table, 1, j).text);
    }
    for (unsigned i = 0; i < table->rows; i++) {
        fprintf(out->stream, "\n%s%3s", begins_redundancy(table, 0, i) ? "\n" : "",
                symbol_of(table, 0, i).text);
        for (unsigned j = 0; j < table->columns; j++) {
            const unsigned lcs = table->lcs.at[i][j];
            fprintf(out->stream, "%s%*c%u", begins_redundancy(table, 1, j) ? " |" : "",
                    lcs < 10 ? 3 : 2, " \\X"[table->marks[i][j]], lcs);
        }
    }
    fputs("\n\n", out->stream);
}

static void put_csv(FILE *stream, const marked_table *table)
{
    fputs("A\\B", stream);
    for (unsigned j = 0; j < table->columns; j++) {
        fprintf(stream, ",%s", symbol_of(table, 1, j).text);
    }
    for (unsigned i = 0; i < table->rows; i++) {
        fprintf(stream, "\n%s", symbol_of(table, 0, i).text);
        for (unsigned j = 0; j < table->columns; j++) {
            fprintf(stream, ",%u", table->lcs.at[i][j]);
        }
    }
    fputc('\n', stream);
}

static void put_json(writer *out, const marked_table *table)
{
    json_t *rows = json_array();
    for (unsigned i = 0; i < table->rows; i++) {
        json_t *row = json_array();
        for (unsigned j = 0; j < table->columns; j++) {
            row = writer_json_append(row, json_integer(table->lcs.at[i][j]));
        }
        rows = writer_json_append(rows, row);
    }
    write_alignment(out, table->subject);
    writer_json(out, "{so}", "table", rows);
}

static void put_latex(writer *out, const marked_table *table)
{
    static const char *const commands[] = {"", "\\textbf", "\\underline"};
    FILE *const stream = out->stream;
    writer_check_page(out, LATEX_CELL * (table->columns + 2.0),
                      LATEX_ROW_HEIGHT * (table->rows + 1.0));
    fputs("\\noindent\\begin{tabular}{c|", stream);
    for (unsigned j = 0; j < table->columns; j++) {
        fputs(begins_redundancy(table, 1, j) ? "|r@{\\ }" : "r@{\\ }", stream);
    }
    fputs("}\n$A \\backslash B$", stream);
    for (unsigned j = 0; j < table->columns; j++) {
        fprintf(stream, " & \\texttt{%s}", symbol_of(table, 1, j).text);
    }
    for (unsigned i = 0; i < table->rows; i++) {
        fprintf(stream, " \\\\%s\n\\texttt{%s}",
                i == 0 || begins_redundancy(table, 0, i) ? " \\hline" : "",
                symbol_of(table, 0, i).text);
        for (unsigned j = 0; j < table->columns; j++) {
            fprintf(stream, " & %s{%u}", commands[table->marks[i][j]], table->lcs.at[i][j]);
        }
    }
    fputs("\n\\end{tabular}\\par\\medskip\n\n\\noindent ", stream);
    latex_write(stream, write_origin_of(table->subject).text);
    fputs(" A match is bold, or underlined if it crosses the blocks.\n", stream);
}

static void put_picture(FILE *stream, const marked_table *table)
{
    static const char key[] = "Shaded: a match. Framed: one that crosses the blocks.";
    const alignment_origin origin = write_origin_of(table->subject);
    const int right = LEFT + (int)table->columns * CELL;
    const int bottom = TOP + (int)table->rows * CELL;
    const int text = SVG_MARGIN + MAX_OF(svg_width(table->meaning), svg_width(origin.text));
    const char *const lines[] = {origin.text, table->meaning, key};
    svg_begin(stream, MAX_OF(right, text) + SVG_MARGIN, bottom + SVG_MARGIN);
    for (int i = 0; i < (int)COUNT_OF(lines); i++) {
        svg_text(stream, SVG_MARGIN, SVG_MARGIN + i * SVG_LINE, SVG_LEFT, SVG_INK, lines[i]);
    }
    svg_text(stream, LEFT - CELL / 2, TOP - CELL / 2, SVG_CENTRE, SVG_INK, "A\\B");
    for (unsigned i = 0; i < table->rows; i++) {
        const int y = TOP + (int)i * CELL;
        svg_text(stream, LEFT - CELL / 2, y + CELL / 2, SVG_CENTRE, SVG_INK,
                 symbol_of(table, 0, i).text);
        for (unsigned j = 0; j < table->columns; j++) {
            const int x = LEFT + (int)j * CELL;
            char number[4];
            snprintf(number, sizeof number, "%u", table->lcs.at[i][j]);
            if (table->marks[i][j] == CROSSING) {
                svg_box(stream, x, y, CELL, CELL, SVG_ALERT);
            }
            if (table->marks[i][j] != UNMATCHED) {
                svg_box(stream, x + 2, y + 2, CELL - 4, CELL - 4,
                        table->marks[i][j] == CROSSING ? CROSSING_COLOUR : MATCH_COLOUR);
            }
            svg_text(stream, x + CELL / 2, y + CELL / 2, SVG_CENTRE, SVG_INK, number);
        }
        if (i == 0 || begins_redundancy(table, 0, i)) {
            svg_line(stream, SVG_MARGIN, y, right, y, SVG_INK, false);
        }
    }
    for (unsigned j = 0; j < table->columns; j++) {
        const int x = LEFT + (int)j * CELL;
        svg_text(stream, x + CELL / 2, TOP - CELL / 2, SVG_CENTRE, SVG_INK,
                 symbol_of(table, 1, j).text);
        if (j == 0 || begins_redundancy(table, 1, j)) {
            svg_line(stream, x, TOP - CELL, x, bottom, SVG_INK, false);
        }
    }
    svg_end(stream);
}

void write_lcs_table(writer *out, const alignment_subject *subject)
{
    const aligned_pair *const pair = &subject->pair;
    if (!writer_ok(out) ||
        fcidc_require_insdel(pair->alphabet, "the LCS table", &out->failure) != FCIDC_OK) {
        return;
    }
    marked_table table = {subject, .rows = pair->words[0].length + 1,
                          .columns = pair->words[1].length + 1};
    out->alphabet = pair->alphabet;
    snprintf(table.meaning, sizeof table.meaning,
             "L[i,j] is the LCS of the first i %s of A and the first j %s of B.",
             out->alphabet->units, out->alphabet->units);
    fcidc_lcs_table_fill_in(out->alphabet, pair->blocks[0].word, pair->blocks[1].word, &table.lcs);
    for (unsigned i = 0; i < pair->alignment.lcs; i++) {
        const fcidc_match match = pair->alignment.matches[i];
        table.marks[match.a + 1][match.b + 1] =
            aligned_pair_crosses(pair, match.a, match.b) ? CROSSING : MATCHED;
    }
    switch (out->format) {
    case FORMAT_TEXT:
        writer_say(out, "%s", write_origin_of(subject).text);
        put_plain(out, &table);
        writer_say(out, "The corner is the LCS, %u, so d(A,B) = %u.", pair->alignment.lcs,
                   pair->alignment.distance);
        break;
    case FORMAT_JSON:
        put_json(out, &table);
        break;
    case FORMAT_CSV:
        put_csv(out->stream, &table);
        break;
    case FORMAT_LATEX:
        put_latex(out, &table);
        break;
    case FORMAT_SVG:
        put_picture(out->stream, &table);
        break;
    }
}
