/* Labels may be numbers, so it is mostly the shape that tells them from entries. */
#include "io/read/grid.h"

#include "core/base/buffer.h"
#include "core/base/number.h"
#include "io/read/cell.h"
#include "io/read/index.h"
#include "io/read/report.h"

#include <string.h>

enum { MOST_TITLES = 64 };

typedef struct {
    size_t line;
    size_t count, indent; /* fields, and empty ones at the start */
    size_t numbers;       /* among those after the first that is not empty */
    bool starts_with_number;
    bool counts_up;        /* the fields are like labels: 0, 1, 2 or 1, 2, 3, or words such as 01 */
    size_t first_as_label; /* see label_number */
} row_shape;

#define LABEL_WORD (SIZE_MAX - 1)

/* A small number as itself, LABEL_WORD for what can only be a word, and otherwise INDEX_NONE. */
static size_t label_number(const char *text)
{
    if (text[0] == '0' && text[1] != '\0' && text[strspn(text, "01")] == '\0') {
        return LABEL_WORD;
    }
    return index_number(text);
}

static bool continues_labels(size_t first, size_t label, size_t index)
{
    return first == LABEL_WORD || index_continues(first, label, index);
}

static row_shape shape_of(const rows_row *row)
{
    row_shape shape = {.line = row->line, .count = row->count, .indent = rows_indent(row)};
    shape.starts_with_number = cell_resembles_number(row->fields[shape.indent]);
    shape.first_as_label = label_number(row->fields[shape.indent]);
    shape.counts_up = continues_labels(shape.first_as_label, shape.first_as_label, 0);
    for (size_t i = shape.indent + 1; i < row->count; i++) {
        shape.numbers += cell_resembles_number(row->fields[i]);
        shape.counts_up =
            shape.counts_up &&
            continues_labels(shape.first_as_label, label_number(row->fields[i]), i - shape.indent);
    }
    return shape;
}

static fcidc_status too_large(const rows_reader *reader, size_t line, fcidc_error *error)
{
    return ROWS_FAIL(reader, line, error, FCIDC_PAST_LIMIT,
                     "the matrix is larger than the limit of %d rows and columns", READ_MAX_MATRIX);
}

static fcidc_status read_shapes(rows_reader *reader, buffer *shapes, fcidc_error *error)
{
    for (size_t rows = 0;; rows++) {
        rows_row row;
        TRY(rows_next(reader, &row, error));
        if (row.count == 0) {
            return shapes->failed ? FAIL_MEMORY(error) : FCIDC_OK;
        }
        const row_shape shape = shape_of(&row);
        if (rows > READ_MAX_MATRIX + MOST_TITLES || shape.numbers > READ_MAX_MATRIX) {
            return too_large(reader, row.line, error);
        }
        buffer_append(shapes, &shape, sizeof shape);
    }
}

/* The rows from the first that is mostly numbers. */
typedef struct {
    const row_shape *rows;
    size_t top, end;
    size_t indent, count; /* of most rows */
} block;

/* The commonest; of equals the lowest, as titles and labels are at the top. */
static const row_shape *usual_shape(const row_shape *rows, size_t count)
{
    const row_shape *usual = &rows[count - 1];
    size_t most = 0;
    for (size_t i = count; i-- > most;) {
        size_t alike = 0;
        for (size_t j = 0; j <= i; j++) {
            alike += rows[j].count == rows[i].count && rows[j].indent == rows[i].indent;
        }
        if (alike > most) {
            most = alike;
            usual = &rows[i];
        }
    }
    return usual;
}

static bool is_mostly_numbers(const row_shape *row, size_t usual_count)
{
    const size_t after_first = row->count - row->indent - 1;
    return row->starts_with_number ? 2 * row->numbers >= after_first
                                   : row->count == usual_count && 2 * row->numbers > after_first;
}

static bool first_column_is_text(const block *b, size_t top)
{
    bool text = true;
    for (size_t i = top; i < b->end; i++) {
        text &= !b->rows[i].starts_with_number;
    }
    return text;
}

static bool first_column_counts_up(const block *b, size_t top)
{
    bool counts_up = true;
    for (size_t i = top; i < b->end; i++) {
        counts_up &=
            continues_labels(b->rows[top].first_as_label, b->rows[i].first_as_label, i - top);
    }
    return counts_up;
}

/* A row of full width that begins with an empty field or with text. */
static bool has_corner(const block *b, const row_shape *row)
{
    return row->count == b->count &&
           (row->indent == b->indent + 1 || (row->indent == b->indent && !row->starts_with_number));
}

/* Whether the first row of numbers is really the labels. */
static bool top_is_labels(const block *b)
{
    const row_shape *top = &b->rows[b->top];
    const size_t below = b->end - b->top - 1;
    const size_t columns = b->count - b->indent;
    if (below == 0) {
        return false;
    }
    if (has_corner(b, top)) {
        return top->indent > b->indent || columns == below + 1;
    }
    return top->counts_up && top->count - top->indent == below &&
           (columns == below || columns == below + 1);
}

static fcidc_status check_square(const rows_reader *reader, const block *b, const matrix_grid *grid,
                                 fcidc_error *error)
{
    const size_t columns = b->count - grid->first_column;
    for (size_t i = grid->first_row; i < b->end; i++) {
        const size_t count = b->rows[i].count;
        if (b->rows[i].indent < b->indent) {
            return ROWS_FAIL(reader, b->rows[i].line, error, FCIDC_BAD_INPUT,
                             "the matrix is not square: this row begins further left than others");
        }
        if (count != b->count) {
            return ROWS_FAIL(reader, b->rows[i].line, error, FCIDC_BAD_INPUT,
                             "the matrix is not square: this row has %zu entries, and others %zu",
                             count - MIN_OF(count, grid->first_column), columns);
        }
    }
    if (columns != grid->size) {
        const size_t row = grid->first_row + MIN_OF(columns, grid->size - 1);
        return ROWS_FAIL(reader, b->rows[row].line, error, FCIDC_BAD_INPUT,
                         "the matrix is not square: it has %zu rows and %zu columns", grid->size,
                         columns);
    }
    return grid->size > READ_MAX_MATRIX ? too_large(reader, b->rows[b->top].line, error) : FCIDC_OK;
}

static fcidc_status place(const rows_reader *reader, const block *b, matrix_grid *grid,
                          fcidc_error *error)
{
    const size_t columns = b->count - b->indent;
    const bool numeric_labels = top_is_labels(b);
    const size_t first_row = b->top + numeric_labels;
    const size_t size = b->end - first_row;
    const row_shape *above = first_row > 0 ? &b->rows[first_row - 1] : NULL;
    const bool extra_column = columns == size + 1;
    const bool corner = above != NULL && has_corner(b, above);
    const bool labelled_above =
        above != NULL && (above->count - above->indent == size || (corner && extra_column));
    const bool surely_label_column = first_column_is_text(b, first_row) ||
                                     (corner && above->indent > b->indent) ||
                                     (extra_column && labelled_above);
    const bool label_column =
        surely_label_column || (extra_column && first_column_counts_up(b, first_row));
    *grid = (matrix_grid){.size = size,
                          .first_row = first_row,
                          .first_column = b->indent + label_column,
                          .label_row = labelled_above ? first_row - 1 : ROWS_NO_COLUMN,
                          .first_label = labelled_above ? above->count - size : 0,
                          .label_column = label_column,
                          .side_counts_up = b->rows[first_row].first_as_label != LABEL_WORD &&
                                            first_column_counts_up(b, first_row)};
    read_notes *notes = rows_options(reader)->notes;
    if ((numeric_labels && !corner) || (labelled_above && !label_column)) {
        read_note(notes, "line %zu is read as labels", b->rows[first_row - 1].line);
    } else if (label_column && !surely_label_column) {
        read_note(notes, "the first column is read as labels");
    }
    return check_square(reader, b, grid, error);
}

static fcidc_status find_in(const rows_reader *reader, const row_shape *rows, size_t count,
                            matrix_grid *grid, fcidc_error *error)
{
    if (count > 0) {
        const row_shape *usual = usual_shape(rows, count);
        block b = {rows, 0, count, usual->indent, usual->count};
        for (; b.top < count; b.top++) {
            if (is_mostly_numbers(&rows[b.top], b.count)) {
                return place(reader, &b, grid, error);
            }
        }
    }
    return ROWS_FAIL(reader, count > 0 ? rows[count - 1].line : 0, error, FCIDC_BAD_INPUT,
                     "no matrix: no row consists of whole numbers");
}

fcidc_status grid_find(rows_reader *reader, matrix_grid *grid, fcidc_error *error)
{
    buffer shapes = {0};
    fcidc_status status = read_shapes(reader, &shapes, error);
    if (status == FCIDC_OK) {
        status = find_in(reader, shapes.data, shapes.size / sizeof(row_shape), grid, error);
    }
    buffer_free(&shapes);
    return status;
}
