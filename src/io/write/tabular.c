#include "io/write/tabular.h"

#include "core/base/number.h"
#include "io/write/escape.h"
#include "io/write/latex_text.h"
#include "io/write/svg.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum {
    GAP = 2,                   /* between columns */
    LATEX_PAGE_LINES = 41,     /* lines on a page, with the headings */
    LATEX_PROSE_LINES = 8,     /* kept free on a page for a row that has paragraphs */
    LATEX_CROWDED_COLUMNS = 6, /* from this many on, columns stand only an \enspace apart */
    LATEX_ENSPACE = 5,
    LATEX_WIDEST = 36, /* a text column wider than this is set as a paragraph */
    ROWS_BETWEEN_POLLS = 64,
    STRIPE = 0xf0f0f0,
    USUAL_FACT_WIDTH = 7
};

static const double prose_share = 0.35; /* of the page's width, for a paragraph */

typedef enum {
    CELL_TEXT,    /* may be anything */
    CELL_WORD,    /* a string that needs no escaping */
    CELL_LITERAL, /* a number or a truth value */
    CELL_BLANK
} cell_kind;

static unsigned width_of(const tabular_column *column)
{
    return MAX_OF(column->width, (unsigned)strlen(column->key));
}

static int svg_left_of(const tabular *table, size_t column)
{
    unsigned before = 0;
    for (size_t i = 0; i < column; i++) {
        before += width_of(&table->columns[i]) + GAP;
    }
    return SVG_MARGIN + (int)before * SVG_CHARACTER;
}

static void put_plain(tabular *table, size_t column, const char *text)
{
    char shown[WRITER_MAX_TEXT];
    const unsigned used = writer_show(table->out, shown, sizeof shown, text);
    const unsigned room = width_of(&table->columns[column]);
    const unsigned spare = room > used ? room - used : 0;
    const bool right = table->columns[column].kind == COLUMN_NUMBER;
    table->owed = (column == 0 ? GAP : table->owed + GAP) + (right ? spare : 0);
    if (used > 0) {
        fprintf(table->out->stream, "%*s%s", (int)table->owed, "", shown);
        table->owed = 0;
    }
    table->owed += right ? 0 : spare;
}

static void put_json(tabular *table, size_t column, cell_kind kind, const char *text)
{
    FILE *stream = table->out->stream;
    fputs(column > 0 ? ", \"" : table->row > 0 ? ",\n    {\"" : "\n    {\"", stream);
    fputs(table->columns[column].key, stream);
    fputs("\": ", stream);
    if (kind == CELL_TEXT) {
        writer_json_value(table->out, writer_json_text(text));
    } else {
        fprintf(stream, kind == CELL_WORD ? "\"%s\"" : "%s", kind == CELL_BLANK ? "null" : text);
    }
}

static bool is_prose(const tabular_column *column)
{
    return column->kind == COLUMN_TEXT && column->width > LATEX_WIDEST;
}

static void put_latex(tabular *table, size_t column, cell_kind kind, const char *text)
{
    FILE *stream = table->out->stream;
    double width = kind == CELL_WORD ? latex_bits_width(strlen(text)) : latex_width(text);
    if (kind == CELL_TEXT && is_prose(&table->columns[column])) {
        const double room = prose_share * LATEX_PAGE_WIDTH;
        latex_write_paragraph(stream, text, room);
        /* Ragged lines are about three quarters full. */
        table->latex.row_lines =
            MAX_OF(table->latex.row_lines, (unsigned)ceil(width / (0.75 * room)));
        width = room;
    } else if (kind == CELL_TEXT) {
        latex_write(stream, text);
    } else if (kind == CELL_WORD) {
        fprintf(stream, "\\texttt{%s}", text);
    } else {
        fprintf(stream, text[0] == '-' ? "$%s$" : "%s", text);
    }
    table->latex.widths[column] = fmax(table->latex.widths[column], width);
}

static bool is_crowded(const tabular *table)
{
    return table->column_count >= LATEX_CROWDED_COLUMNS;
}

static void end_latex_row(tabular *table)
{
    table->latex.lines += MAX_OF(table->latex.row_lines, 1);
    table->latex.row_lines = 0;
    double width = LATEX_COLUMN_GAP;
    for (size_t i = 0; i < table->column_count; i++) {
        const int gap = is_crowded(table) ? LATEX_ENSPACE : LATEX_COLUMN_GAP;
        width += table->latex.widths[i] + (i > 0 ? gap : 0);
    }
    writer_check_page(table->out, width, table->latex.lines * LATEX_ROW_HEIGHT);
}

/* Line 0 holds the headings. */
static void put_svg(tabular *table, uint64_t line, size_t column, const char *text)
{
    FILE *stream = table->svg.body.stream;
    const int top = SVG_MARGIN + (int)line * SVG_LINE;
    if (column == 0 && line % 2 == 1) {
        const int width = svg_left_of(table, table->column_count) - SVG_MARGIN;
        svg_box(stream, SVG_MARGIN - SVG_CHARACTER, top, width, SVG_LINE, STRIPE);
    }
    const bool right = table->columns[column].kind == COLUMN_NUMBER;
    const int x =
        right ? svg_left_of(table, column + 1) - GAP * SVG_CHARACTER : svg_left_of(table, column);
    svg_text(stream, x, top + SVG_LINE / 2, right ? SVG_RIGHT : SVG_LEFT, SVG_INK, text);
    const int end = (right ? x : x + svg_width(text)) + SVG_MARGIN;
    table->svg.width = MAX_OF(table->svg.width, end);
}

static void end_svg(tabular *table)
{
    FILE *stream = table->out->stream;
    if (memory_text_close(&table->svg.body, FCIDC_OK, &table->out->failure) == FCIDC_OK) {
        svg_begin(stream, table->svg.width, 2 * SVG_MARGIN + ((int)table->row + 1) * SVG_LINE);
        fputs(table->svg.body.text, stream);
        svg_end(stream);
    }
    free(table->svg.body.text);
}

static void put_cell(tabular *table, uint64_t line, size_t column, cell_kind kind, const char *text)
{
    FILE *stream = table->out->stream;
    const bool last = column + 1 == table->column_count;
    switch (table->out->format) {
    case FORMAT_TEXT:
        put_plain(table, column, text);
        fputs(last ? "\n" : "", stream);
        break;
    case FORMAT_JSON:
        put_json(table, column, kind, text);
        fputs(last ? "}" : "", stream);
        break;
    case FORMAT_CSV:
        if (kind == CELL_TEXT) {
            escape_csv(stream, text);
        } else {
            fputs(text, stream);
        }
        fputc(last ? '\n' : ',', stream);
        break;
    case FORMAT_LATEX:
        put_latex(table, column, kind, text);
        fputs(last ? " \\\\\n" : " & ", stream);
        if (last) {
            end_latex_row(table);
        }
        break;
    case FORMAT_SVG:
        put_svg(table, line, column, text);
        break;
    }
}

/* A tabular cannot break across pages, so a long table is cut into several. */
static bool is_page_full(const tabular *table)
{
    unsigned next_row = 1;
    for (size_t i = 0; i < table->column_count; i++) {
        next_row = is_prose(&table->columns[i]) ? LATEX_PROSE_LINES : next_row;
    }
    return table->latex.lines + next_row > LATEX_PAGE_LINES;
}

static void put_headings(tabular *table)
{
    FILE *stream = table->out->stream;
    const bool latex = table->out->format == FORMAT_LATEX;
    if (latex) {
        table->latex.lines = 0;
        fputs("\\begin{tabular}{", stream);
        for (size_t i = 0; i < table->column_count; i++) {
            const tabular_column *column = &table->columns[i];
            fputs(i > 0 && is_crowded(table) ? "@{\\enspace}" : "", stream);
            if (is_prose(column)) {
                fprintf(stream, "p{%g\\linewidth}", prose_share);
            } else {
                fputc(column->kind == COLUMN_NUMBER ? 'r' : 'l', stream);
            }
        }
        fputs("}\n\\hline\n", stream);
    }
    for (size_t i = 0; i < table->column_count; i++) {
        put_cell(table, 0, i, CELL_TEXT, table->columns[i].key);
    }
    fputs(latex ? "\\hline\n" : "", stream);
}

void tabular_begin(tabular *table, writer *out, const char *key, const tabular_column *columns,
                   size_t column_count, uint64_t row_count)
{
    const bool printed = out->format == FORMAT_LATEX || out->format == FORMAT_SVG;
    *table = (tabular){
        .out = out, .columns = columns, .column_count = column_count, .row_count = row_count};
    table->open =
        writer_admits(out, printed ? row_count : 0, WRITE_MAX_PRINTED_ROWS, "rows") &&
        writer_admits(out, printed ? column_count : 0, WRITE_MAX_PRINTED_COLUMNS, "columns");
    if (!table->open) {
        return;
    }
    if (out->format == FORMAT_JSON) {
        writer_json_key(out, key);
        fputc('[', out->stream);
        return;
    }
    if (out->format == FORMAT_SVG) {
        table->svg.width = svg_left_of(table, column_count);
        if (memory_text_open(&table->svg.body, &table->out->failure) != FCIDC_OK) {
            table->open = false;
            return;
        }
    }
    put_headings(table);
}

bool tabular_keep_going(tabular *table)
{
    return table->row % ROWS_BETWEEN_POLLS == 0
               ? writer_keep_going(table->out, table->row, table->row_count)
               : writer_ok(table->out);
}

static void fill(tabular *table, cell_kind kind, const char *text)
{
    if (!table->open) {
        return;
    }
    if (table->out->format == FORMAT_LATEX && table->column == 0 && is_page_full(table)) {
        fputs("\\hline\n\\end{tabular}\n\n\\noindent\n", table->out->stream);
        put_headings(table);
    }
    put_cell(table, table->row + 1, table->column, kind, text);
    if (++table->column == table->column_count) {
        table->column = 0;
        table->row++;
    }
}

void tabular_text(tabular *table, const char *text)
{
    const bool is_word = table->columns[table->column].kind == COLUMN_WORD &&
                         text[strspn(text, table->out->alphabet->letters)] == '\0';
    fill(table, is_word ? CELL_WORD : CELL_TEXT, text);
}

void tabular_label(tabular *table, const char *label, bool numeric)
{
    if (numeric && writer_is_integer(label)) {
        fill(table, CELL_LITERAL, label);
    } else {
        tabular_text(table, label);
    }
}

void tabular_word(tabular *table, fcidc_word word)
{
    fill(table, CELL_WORD, writer_word(table->out, word).text);
}

void tabular_number(tabular *table, int64_t number)
{
    char text[24];
    snprintf(text, sizeof text, "%" PRId64, number);
    fill(table, CELL_LITERAL, text);
}

void tabular_count(tabular *table, uint64_t count)
{
    char text[24];
    snprintf(text, sizeof text, "%" PRIu64, count);
    fill(table, CELL_LITERAL, text);
}

void tabular_real(tabular *table, double number)
{
    char text[32];
    snprintf(text, sizeof text, "%.*g", table->out->format == FORMAT_LATEX ? 4 : 10, number);
    fill(table, isfinite(number) ? CELL_LITERAL : CELL_BLANK, isfinite(number) ? text : "");
}

void tabular_flag(tabular *table, bool flag)
{
    if (table->out->format == FORMAT_JSON || table->out->format == FORMAT_CSV) {
        fill(table, CELL_LITERAL, flag ? "true" : "false");
    } else {
        fill(table, CELL_LITERAL, flag ? "yes" : "no");
    }
}

void tabular_blank(tabular *table)
{
    fill(table, CELL_BLANK, "");
}

void tabular_json(tabular *table, json_t *value)
{
    char *text = value == NULL ? NULL : json_dumps(value, WRITER_JSON_FLAGS);
    if (text == NULL && writer_ok(table->out)) {
        (void)FAIL_MEMORY(&table->out->failure);
    }
    fill(table, CELL_LITERAL, text == NULL ? "null" : text);
    free(text);
    json_decref(value);
}

void tabular_end(tabular *table)
{
    static const char *const endings[] = {[FORMAT_TEXT] = "",
                                          [FORMAT_JSON] = "\n  ]",
                                          [FORMAT_CSV] = "",
                                          [FORMAT_LATEX] = "\\hline\n\\end{tabular}\n",
                                          [FORMAT_SVG] = ""};
    if (table->open) {
        fputs(endings[table->out->format], table->out->stream);
    }
    if (table->open && table->out->format == FORMAT_SVG) {
        end_svg(table);
    }
    table->open = false;
}

static void fill_with(tabular *table, const json_t *value)
{
    if (json_is_string(value)) {
        tabular_text(table, json_string_value(value));
    } else if (json_is_integer(value)) {
        tabular_number(table, json_integer_value(value));
    } else if (json_is_boolean(value)) {
        tabular_flag(table, json_is_true(value));
    } else {
        tabular_blank(table);
    }
}

void tabular_of_facts(writer *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    json_t *facts = json_vpack_ex(NULL, 0, format, arguments);
    va_end(arguments);
    if (facts == NULL && writer_ok(out)) {
        (void)FAIL_MEMORY(&out->failure);
    } else if (out->format != FORMAT_TEXT && out->format != FORMAT_JSON) {
        tabular_column columns[WRITE_MAX_PRINTED_COLUMNS];
        size_t count = 0;
        for (void *at = json_object_iter(facts); at != NULL && count < WRITE_MAX_PRINTED_COLUMNS;
             at = json_object_iter_next(facts, at)) {
            const char *text = json_string_value(json_object_iter_value(at));
            const unsigned width = text == NULL ? USUAL_FACT_WIDTH : writer_width(out, text);
            columns[count++] = (tabular_column){json_object_iter_key(at), COLUMN_TEXT, width};
        }
        tabular table;
        tabular_begin(&table, out, "", columns, count, 1);
        for (size_t i = 0; i < count; i++) {
            fill_with(&table, json_object_get(facts, columns[i].key));
        }
        tabular_end(&table);
    }
    json_decref(facts);
}
