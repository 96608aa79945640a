/* Numbers that count up are taken for an index only where they cannot be data, or where the header
 * leaves their column without a name. */
#include "io/read/index.h"

#include "io/read/cell.h"
#include "io/read/columns.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define DIGITS "0123456789"

size_t index_number(const char *text)
{
    enum { MOST_DIGITS = 7 };
    static const char *const marks[][2] = {{"", ""},   {"", "."},  {"", ":"},   {"", ")"},
                                           {"(", ")"}, {"[", "]"}, {"[", ",]"}, {"[,", "]"}};
    const size_t open = strspn(text, "([,");
    const size_t digits = strspn(text + open, DIGITS);
    if (digits == 0 || digits > MOST_DIGITS || (digits > 1 && text[open] == '0')) {
        return INDEX_NONE;
    }
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (strlen(marks[i][0]) == open && strncmp(text, marks[i][0], open) == 0 &&
            strcmp(text + open + digits, marks[i][1]) == 0) {
            return strtoul(text + open, NULL, 10);
        }
    }
    return INDEX_NONE;
}

/* A row that may be the header. */
typedef struct {
    size_t count, indent;
    bool indented, is_keys;
    bool counts_up;   /* 0, 1, 2, as pandas names columns, or R's [,1] [,2] */
    bool names_index; /* in its first field */
    bool names_words, names_value;
} top_row;

static top_row describe_top(const fcidc_alphabet *alphabet, const rows_row *row)
{
    top_row top = {.count = row->count,
                   .indent = rows_indent(row),
                   .indented = row->indented,
                   .is_keys = row->is_keys};
    const char *first = rows_field(row, top.indent);
    top.names_index = strcasecmp(first, "index") == 0 || strcasecmp(first, "id") == 0 ||
                      strcmp(first, "Unnamed: 0") == 0;
    top.counts_up = row->count > 0;
    for (size_t i = top.indent; i < row->count; i++) {
        const char *name = row->fields[i];
        top.counts_up &= index_continues(name[0] == '[', index_number(name), i - top.indent);
        top.names_words |= column_is_named(alphabet, COLUMN_MESSAGE, name) ||
                           column_is_named(alphabet, COLUMN_WORD, name);
        top.names_value |= column_is_named(alphabet, COLUMN_VALUE, name);
    }
    return top;
}

/* The rows of data, by their first fields. Each flag but `has_zeros` holds for every row. */
typedef struct {
    size_t rows;
    size_t count, indent; /* of the first row */
    bool indented;        /* likewise */
    size_t last;          /* the last row's number */
    bool counts_up, are_numbers;
    bool are_marked;    /* as in "1." and "[1,]" */
    bool are_positions; /* R's "[7]" before the seventh item of a vector */
    bool are_symbols, have_one_length;
    bool has_zeros; /* one is a word such as 01 */
    bool precede_words, end_with_symbols;
} first_column;

static fcidc_status describe_column(rows_reader *reader, size_t from, first_column *column,
                                    fcidc_error *error)
{
    enum { SAMPLE_ROWS = 256 };
    const fcidc_alphabet *const alphabet = rows_alphabet(reader);
    rows_row row;
    TRY(rows_seek(reader, from, error));
    TRY(rows_next(reader, &row, error));
    first_column c = {.count = row.count, .indent = rows_indent(&row), .indented = row.indented};
    c.counts_up = c.are_numbers = c.are_marked = c.are_positions = c.are_symbols = true;
    c.have_one_length = c.precede_words = c.end_with_symbols = true;
    const size_t first = index_number(rows_field(&row, c.indent));
    const size_t length = strlen(rows_field(&row, c.indent));
    for (; row.count > 0 && (c.rows < SAMPLE_ROWS || c.are_numbers); c.rows++) {
        const char *text = rows_field(&row, c.indent);
        const size_t size = strlen(text);
        if (c.rows > 0 && c.counts_up && cell_refuse_ellipsis(text, size, error) != FCIDC_OK) {
            rows_locate(reader, row.line, error);
            return FCIDC_BAD_INPUT;
        }
        c.last = index_number(text);
        c.counts_up &= index_continues(first, c.last, c.rows);
        c.are_numbers &= c.last != INDEX_NONE && row.count > c.indent + 1;
        c.are_marked &= strspn(text, DIGITS) < size;
        c.are_positions &= text[0] == '[' && strchr(text, ',') == NULL && c.last > 0;
        c.are_symbols &= cell_is_symbol(alphabet, text);
        c.have_one_length &= size == length;
        c.has_zeros |= size > 1 && text[0] == '0' && fcidc_alphabet_span(alphabet, text) == size;
        c.precede_words &= cell_word_length(alphabet, rows_field(&row, c.indent + 1)) > 1;
        c.end_with_symbols &= cell_is_symbol(alphabet, row.fields[row.count - 1]);
        TRY(rows_next(reader, &row, error));
    }
    *column = c;
    return FCIDC_OK;
}

/* Whether the header has an empty or a missing field over the first column. */
static bool has_corner(const top_row *top, const first_column *column)
{
    return top->count == column->count
               ? top->indent == column->indent + 1
               : top->count + 1 == column->count && top->indented && !column->indented;
}

/* "0", "0,1" and "0,1,2" could also be a word, with or without a value. */
static bool is_default_header(const rows_reader *reader, const top_row *top,
                              const first_column *below)
{
    const size_t names = top->count - top->indent;
    if (top->is_keys || has_corner(top, below) ||
        (top->count + 1 == below->count && below->counts_up && below->last >= 2)) {
        return true;
    }
    if (top->count != below->count || rows_are_bracketed(reader) ||
        rows_options(reader)->decimal_length > 0) {
        return false;
    }
    if (names > 3 || !below->have_one_length) {
        return names > 3;
    }
    if (rows_purpose(reader) == TABLE_OF_FUNCTION) {
        return below->rows >= 2 && (below->rows & (below->rows - 1)) == 0 &&
               (below->has_zeros || below->counts_up || names == 3 || below->rows > 2);
    }
    return below->has_zeros || (names == 3 && below->are_symbols && below->end_with_symbols);
}

static bool is_index(const rows_reader *reader, const top_row *top, const first_column *column)
{
    const bool of_code = rows_purpose(reader) == TABLE_OF_CODE;
    const bool spelt = rows_options(reader)->decimal_length == 0;
    const bool corner = has_corner(top, column);
    const bool one_more = column->count == column->indent + 2;
    if (!column->are_numbers || (top->names_words && top->count == column->count) ||
        (one_more && (!of_code || (corner && top->names_value)))) {
        return false;
    }
    if (column->are_positions) {
        return true;
    }
    if (rows_alphabet(reader) == &fcidc_dna && one_more && !corner && !top->names_words) {
        return false; /* beside letters, numbers serve as names */
    }
    if (column->counts_up) {
        return corner || top->names_index || (column->are_marked && column->last >= 2) ||
               (top->count + 1 == column->count && column->last >= 2) ||
               (spelt && (column->last >= 2 || (of_code && column->precede_words)));
    }
    /* The rows were sorted or filtered. */
    return corner &&
           (column->are_symbols ? column->rows <= 2
                                : column->precede_words || !one_more || !column->have_one_length);
}

fcidc_status index_find(rows_reader *reader, size_t above, rows_view *view, fcidc_error *error)
{
    rows_row row = {0};
    first_column column;
    TRY(rows_seek(reader, above > 0 ? above - 1 : 0, error));
    TRY(above > 0 ? rows_next(reader, &row, error) : FCIDC_OK);
    top_row top = describe_top(rows_alphabet(reader), &row);
    TRY(rows_next(reader, &row, error));
    const top_row numbers = describe_top(rows_alphabet(reader), &row);
    *view = (rows_view){0};
    if (numbers.counts_up && !top.names_words && !top.names_value) {
        TRY(describe_column(reader, above + 1, &column, error));
        if (column.rows > 0 && is_default_header(reader, &numbers, &column)) {
            view->hidden_row = ++above;
            top = numbers;
        }
    }
    TRY(describe_column(reader, above, &column, error));
    if (rows_options(reader)->columns == NULL && is_index(reader, &top, &column)) {
        view->index_from = above + (top.count != column.count);
        view->index_column = column.indent;
        view->is_vector = column.are_positions;
    }
    return FCIDC_OK;
}
