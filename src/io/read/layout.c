#include "io/read/layout.h"

#include "io/read/cell.h"
#include "io/read/report.h"

#include <string.h>

/* Generous: a title taken for data gets an error, but data taken for a title would be lost. */
static bool is_data(const rows_reader *reader, const rows_row *row)
{
    const size_t indent = rows_indent(row);
    const size_t fields = row->count - indent;
    size_t numbers = 0;
    for (size_t i = indent; i < row->count; i++) {
        numbers += cell_resembles_number(row->fields[i]);
    }
    if (2 * numbers > fields) {
        return true;
    }
    const char *first = row->fields[indent];
    if (rows_split_at_blanks(reader) && fields - numbers >= 3 && strlen(first) <= 3) {
        return false; /* a sentence, such as "10 words of length 8" */
    }
    const bool like_number = first[0] >= '0' && first[0] <= '9' && strchr(first, ' ') == NULL;
    return cell_resembles_word(first) ||
           (like_number && (fields == 1 || rows_options(reader)->decimal_length > 0));
}

static fcidc_status go_to_row(rows_reader *reader, size_t index, fcidc_error *error)
{
    rows_rewind(reader);
    for (rows_row row; index > 0; index--) {
        TRY(rows_next(reader, &row, error));
    }
    return FCIDC_OK;
}

/* How many of the first rows of a table with no header have each shape. */
typedef struct {
    size_t rows;
    size_t bare;            /* one field, or bits only */
    size_t bits_then_value; /* a field a bit, and one more */
    size_t second_is_word;  /* of two bits or more */
} row_shapes;

static fcidc_status sample_shapes(rows_reader *reader, rows_row row, size_t indent,
                                  row_shapes *shapes, fcidc_error *error)
{
    enum { SAMPLE_ROWS = 256 };
    *shapes = (row_shapes){0};
    for (; row.count > 0 && shapes->rows < SAMPLE_ROWS; shapes->rows++) {
        size_t end = indent;
        while (cell_is_bit(rows_field(&row, end))) {
            end++;
        }
        cell_word second;
        shapes->bare += row.count <= indent + 1 || end == row.count;
        shapes->bits_then_value += end >= indent + 3 && end + 1 >= row.count;
        shapes->second_is_word +=
            cell_read_word(rows_field(&row, indent + 1), 0, "word", &second, NULL) == FCIDC_OK &&
            second.word.length > 1;
        TRY(rows_next(reader, &row, error));
    }
    return FCIDC_OK;
}

static column_layout layout_of(size_t indent, const column_role *roles, size_t count)
{
    column_layout layout = {.width = indent + count, .message_fields = 1};
    for (column_role role = 0; role < COLUMN_ROLES; role++) {
        layout.at[role] = ROWS_NO_COLUMN;
    }
    for (size_t i = 0; i < count; i++) {
        layout.at[roles[i]] = indent + i;
    }
    return layout;
}

static const column_role systematic_roles[] = {COLUMN_MESSAGE, COLUMN_VALUE, COLUMN_REDUNDANCY,
                                               COLUMN_R};
static const column_role list_roles[] = {COLUMN_WORD, COLUMN_VALUE};

static fcidc_status infer_code_layout(rows_reader *reader, rows_row first, column_layout *layout,
                                      fcidc_error *error)
{
    const size_t indent = rows_indent(&first);
    const size_t fields = first.count - indent;
    read_notes *notes = rows_options(reader)->notes;
    row_shapes shapes;
    TRY(sample_shapes(reader, first, indent, &shapes, error));
    if (fields == 1 || 2 * shapes.bare >= shapes.rows) {
        *layout = layout_of(indent, list_roles, 1);
    } else if (shapes.second_is_word == shapes.rows) {
        return ROWS_FAIL(
            reader, first.line, error, FCIDC_BAD_INPUT,
            "the second column could be values, redundancies or more words; keep to "
            "one word a row, or add a header such as word,value or message,redundancy");
    } else if (fields == 2 || fields > COUNT_OF(systematic_roles) ||
               shapes.bits_then_value == shapes.rows) {
        *layout = layout_of(indent, list_roles, 2);
        read_note(notes, "with no header, the columns are read as word and value");
    } else {
        *layout = layout_of(indent, systematic_roles, fields);
        read_note(notes, "with no header, the columns are read as message, value%s",
                  fields == 3 ? " and redundancy" : ", redundancy and r");
    }
    return FCIDC_OK;
}

/* If message and redundancy both take a field a bit, only the 2^k rows tell where one ends. */
static fcidc_status measure_spread_messages(rows_reader *reader, rows_row row,
                                            column_layout *layout, fcidc_error *error)
{
    const size_t at = layout->at[COLUMN_MESSAGE];
    size_t rows = 0;
    for (; row.count > 0; rows++) {
        if (!cell_is_bit(rows_field(&row, at)) || !cell_is_bit(rows_field(&row, at + 1))) {
            return FCIDC_OK;
        }
        TRY(rows_next(reader, &row, error));
    }
    /* The nearest power of two, so that a missing or repeated row is reported as such. */
    while (2 * rows >= (size_t)3 << layout->message_fields) {
        layout->message_fields++;
    }
    return FCIDC_OK;
}

/* Reads up to the first row of data, which is row number `*above`. */
static fcidc_status read_top(rows_reader *reader, table_purpose purpose, column_layout *layout,
                             rows_row *row, size_t *above, fcidc_error *error)
{
    size_t last_title = 0;
    *layout = (column_layout){0};
    for (*above = 0;; ++*above) {
        TRY(rows_next(reader, row, error));
        if (row->count == 0) {
            return ROWS_FAIL(reader, last_title, error, FCIDC_BAD_INPUT, "no row %s",
                             last_title > 0 && layout->header_line == 0
                                 ? "begins with a word of 0s and 1s, and no header names a column "
                                   "message or word"
                                 : "holds a word: the table is empty");
        }
        column_layout found = {0};
        TRY(columns_from_header(reader, row, purpose, &found, error));
        if (found.header_line > 0) {
            *layout = found;
        } else if (layout->header_line > 0 || is_data(reader, row)) {
            break;
        } else {
            last_title = row->line;
        }
    }
    /* Elsewhere a row lost as a title shows as a missing message, or stands above the header. */
    if (last_title > 0 && layout->header_line == 0 && purpose == TABLE_OF_CODE) {
        read_note(rows_options(reader)->notes, "the text up to line %zu is skipped as a title",
                  last_title);
    }
    return FCIDC_OK;
}

fcidc_status layout_find(rows_reader *reader, table_purpose purpose, column_layout *layout,
                         fcidc_error *error)
{
    rows_row first;
    size_t above = 0;
    TRY(read_top(reader, purpose, layout, &first, &above, error));
    if (layout->header_line == 0 && purpose == TABLE_OF_FUNCTION) {
        *layout = layout_of(rows_indent(&first), systematic_roles, 2);
    } else if (layout->header_line == 0) {
        TRY(infer_code_layout(reader, first, layout, error));
    } else if (purpose == TABLE_OF_FUNCTION && !columns_have(layout, COLUMN_VALUE)) {
        return ROWS_FAIL(reader, layout->header_line, error, FCIDC_BAD_INPUT,
                         "the header has no column named value");
    } else if (columns_have(layout, COLUMN_REDUNDANCY)) {
        TRY(measure_spread_messages(reader, first, layout, error));
    }
    return go_to_row(reader, above, error);
}
