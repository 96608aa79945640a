/* A user's matrix of required distances. Its labels may be numbers, so it is mostly the shape of
 * the table that tells them from the entries. */
#include "core/base/number.h"
#include "io/read/rows.h"

#include <stdlib.h>
#include <string.h>

/* Where the entries and the labels stand among the rows of the table. */
typedef struct {
    size_t size;
    size_t first_row, first_column; /* of the entries */
    size_t label_row;               /* ROWS_NO_COLUMN if there is none */
    size_t first_label;             /* its field that stands over the first column of entries */
    bool label_column;              /* just before the entries */
    bool side_counts_up;            /* those labels are 0, 1, 2 or 1, 2, 3 */
} matrix_grid;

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
    return READ_FAIL(rows_file(reader)->name, line, error, FCIDC_PAST_LIMIT,
                     "the matrix is larger than the limit of %d rows and columns", READ_MAX_MATRIX);
}

static fcidc_status read_shapes(rows_reader *reader, buffer *shapes, fcidc_error *error)
{
    for (size_t rows = 0;; rows++) {
        rows_row row;
        TRY(rows_peek(reader, ROWS_AS_WRITTEN, rows, &row, error));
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

/* The commonest shape. A tie goes to the later row, as titles and labels are at the top. */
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

/* Whether a row has the corner cell of a labelled matrix: it is of full width, and begins with an
 * empty field or with text. */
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
            return READ_FAIL(rows_file(reader)->name, b->rows[i].line, error, FCIDC_BAD_INPUT,
                             "the matrix is not square: this row begins further left than others");
        }
        if (count != b->count) {
            return READ_FAIL(rows_file(reader)->name, b->rows[i].line, error, FCIDC_BAD_INPUT,
                             "the matrix is not square: this row has %zu entries, and others %zu",
                             count - MIN_OF(count, grid->first_column), columns);
        }
    }
    if (columns != grid->size) {
        const size_t row = grid->first_row + MIN_OF(columns, grid->size - 1);
        return READ_FAIL(rows_file(reader)->name, b->rows[row].line, error, FCIDC_BAD_INPUT,
                         "the matrix is not square: it has %zu rows and %zu columns", grid->size,
                         columns);
    }
    return grid->size > READ_MAX_MATRIX ? too_large(reader, b->rows[b->top].line, error) : FCIDC_OK;
}

/* Tells the labels, along the top and down the side, from the entries. */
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
    read_notes *notes = rows_file(reader)->options.notes;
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
    return READ_FAIL(rows_file(reader)->name, count > 0 ? rows[count - 1].line : 0, error,
                     FCIDC_BAD_INPUT, "no matrix: no row consists of whole numbers");
}

/* The sample is the whole table here, as labels show only by making it other than square. */
static fcidc_status find_grid(rows_reader *reader, matrix_grid *grid, fcidc_error *error)
{
    buffer shapes = {0};
    fcidc_status status = read_shapes(reader, &shapes, error);
    if (status == FCIDC_OK) {
        status = find_in(reader, shapes.data, shapes.size / sizeof(row_shape), grid, error);
    }
    buffer_free(&shapes);
    return status;
}

typedef struct {
    rows_reader *reader;
    matrix_grid grid;
    string_list label_texts;
    char **labels;      /* NULL until there are some for every row */
    bool side_is_index; /* the first column only numbers the rows */
    uint8_t *entries;
    size_t *lines; /* of each row; 0 until it is read */
} matrix_reading;

static fcidc_status add_label(matrix_reading *m, const char *label, size_t line, fcidc_error *error)
{
    const size_t size = strlen(label);
    if (size == 0) {
        return READ_FAIL(rows_file(m->reader)->name, line, error, FCIDC_BAD_INPUT,
                         "a label is empty");
    }
    if (size > FCIDC_MAX_LABEL) {
        return READ_FAIL(rows_file(m->reader)->name, line, error, FCIDC_PAST_LIMIT,
                         "a label has %zu bytes; the limit is %d", size, FCIDC_MAX_LABEL);
    }
    string_list_add(&m->label_texts, label, size);
    if (m->label_texts.count == m->grid.size) {
        m->labels = string_list_items(&m->label_texts);
        return m->labels != NULL ? FCIDC_OK : FAIL_MEMORY(error);
    }
    return FCIDC_OK;
}

/* A tool may have rewritten the labels down the side as numbers (1.0 for 1), but not those above.
 */
static bool same_label(const char *top, const char *side, const cell_number *side_number)
{
    return strcmp(top, side) == 0 ||
           (side_number->spelling == CELL_RESPELT && strcmp(top, side_number->text) == 0);
}

/* With labels both ways, a row belongs where its label stands among the columns. */
static fcidc_status place_row(matrix_reading *m, const rows_row *row, size_t *index,
                              fcidc_error *error)
{
    if (!m->grid.label_column) {
        return FCIDC_OK;
    }
    const char *label = rows_field(row, m->grid.first_column - 1);
    if (m->labels == NULL) {
        return add_label(m, label, row->line, error);
    }
    const cell_number number = cell_read_number(label);
    if (*index == 0) {
        m->side_is_index = m->grid.side_counts_up;
        for (size_t column = 0; column < m->grid.size; column++) {
            m->side_is_index &= !same_label(m->labels[column], label, &number);
        }
    }
    if (m->side_is_index) {
        return FCIDC_OK;
    }
    for (size_t step = 0; step < m->grid.size; step++) {
        const size_t column = (*index + step) % m->grid.size;
        if (m->lines[column] == 0 && same_label(m->labels[column], label, &number)) {
            *index = column;
            return FCIDC_OK;
        }
    }
    return READ_FAIL(
        rows_file(m->reader)->name, row->line, error, FCIDC_BAD_INPUT,
        "the matrix is not square, or its labels differ: no column is left for the row "
        "'%.40s'",
        label);
}

static fcidc_status read_entries(matrix_reading *m, const rows_row *row, size_t index,
                                 fcidc_error *error)
{
    TRY(place_row(m, row, &index, error));
    m->lines[index] = row->line;
    for (size_t column = 0; column < m->grid.size; column++) {
        const char *text = rows_field(row, m->grid.first_column + column);
        const cell_number number = cell_read_number(text);
        uint64_t entry = 0;
        if (number_parse("an entry", number.spelling == CELL_RESPELT ? number.text : text, 0,
                         FCIDC_MAX_ENTRY, &entry, error) != FCIDC_OK) {
            return READ_FAIL(rows_file(m->reader)->name, row->line, error, FCIDC_BAD_INPUT,
                             "column %zu: %s", column + 1, error != NULL ? error->message : "");
        }
        m->entries[index * m->grid.size + column] = (uint8_t)entry;
    }
    return FCIDC_OK;
}

static fcidc_status read_rows(matrix_reading *m, fcidc_error *error)
{
    const matrix_grid *grid = &m->grid;
    for (size_t i = 0; i < grid->first_row + grid->size; i++) {
        rows_row row;
        TRY(rows_next(m->reader, ROWS_AS_WRITTEN, &row, error));
        if (i >= grid->first_row) {
            TRY(read_entries(m, &row, i - grid->first_row, error));
        }
        for (size_t column = 0; i == grid->label_row && column < grid->size; column++) {
            TRY(add_label(m, rows_field(&row, grid->first_label + column), row.line, error));
        }
    }
    return FCIDC_OK;
}

static fcidc_status read_json_labels(matrix_reading *m, fcidc_error *error)
{
    TRY(rows_turn_to_labels(m->reader, error));
    rows_row row;
    size_t count = 0;
    for (;; count++) {
        TRY(rows_next(m->reader, ROWS_AS_WRITTEN, &row, error));
        if (row.count == 0) {
            break;
        }
        if (count < m->grid.size) {
            TRY(add_label(m, row.fields[0], row.line, error));
        }
    }
    if (count > 0 && count != m->grid.size) {
        return READ_FAIL(rows_file(m->reader)->name, m->lines[0], error, FCIDC_BAD_INPUT,
                         "the matrix has %zu rows, but %zu labels", m->grid.size, count);
    }
    return FCIDC_OK;
}

static fcidc_status check_entries(const matrix_reading *m, unsigned step, fcidc_error *error)
{
    const size_t size = m->grid.size;
    bool odd = false;
    for (size_t i = 0; i < size; i++) {
        const uint8_t *row = m->entries + i * size;
        for (size_t j = 0; j < i; j++) {
            if (row[j] != m->entries[j * size + i]) {
                return READ_FAIL(rows_file(m->reader)->name, m->lines[i], error, FCIDC_BAD_INPUT,
                                 "the matrix is not symmetric: entry (%zu, %zu) is %u, but entry "
                                 "(%zu, %zu) on line %zu is %u",
                                 i + 1, j + 1, row[j], j + 1, i + 1, m->lines[j],
                                 m->entries[j * size + i]);
            }
            odd |= row[j] % step != 0;
        }
        if (row[i] != 0) {
            return READ_FAIL(rows_file(m->reader)->name, m->lines[i], error, FCIDC_BAD_INPUT,
                             "entry (%zu, %zu) is %u, but the diagonal must be 0", i + 1, i + 1,
                             row[i]);
        }
    }
    if (odd) {
        read_note(rows_file(m->reader)->options.notes,
                  "odd entries are rounded up, as words of one length are an even distance apart");
    }
    return FCIDC_OK;
}

static fcidc_status read_into(matrix_reading *m, fcidc_matrix **matrix, fcidc_error *error)
{
    TRY(find_grid(m->reader, &m->grid, error));
    const size_t size = m->grid.size;
    m->entries = calloc(size, size);
    m->lines = calloc(size, sizeof *m->lines);
    if (m->entries == NULL || m->lines == NULL) {
        return FAIL_MEMORY(error);
    }
    TRY(read_rows(m, error));
    const fcidc_alphabet *const asked = rows_file(m->reader)->options.alphabet;
    const fcidc_alphabet *const alphabet =
        rows_under_metric(m->reader, asked != NULL ? asked : &fcidc_binary);
    if (m->labels == NULL) {
        TRY(read_json_labels(m, error));
    }
    TRY(check_entries(m, fcidc_alphabet_metric(alphabet)->step, error));
    return fcidc_matrix_from_entries_in(alphabet, size, m->entries, (const char *const *)m->labels,
                                        matrix, error);
}

fcidc_status read_matrix(read_source source, const read_options *options, fcidc_matrix **matrix,
                         fcidc_error *error)
{
    matrix_reading m = {0};
    TRY(rows_open(source, NULL, TABLE_OF_MATRIX, options, &m.reader, error));
    const fcidc_status status = read_into(&m, matrix, error);
    rows_close(m.reader);
    string_list_free(&m.label_texts);
    free(m.entries);
    free(m.lines);
    return status;
}
