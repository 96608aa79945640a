/* A user's matrix of requirements. */
#include "core/base/buffer.h"
#include "core/base/number.h"
#include "io/read/cell.h"
#include "io/read/grid.h"
#include "io/read/report.h"

#include <stdlib.h>
#include <string.h>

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
        return ROWS_FAIL(m->reader, line, error, FCIDC_BAD_INPUT, "a label is empty");
    }
    if (size > FCIDC_MAX_LABEL) {
        return ROWS_FAIL(m->reader, line, error, FCIDC_PAST_LIMIT,
                         "a label has %zu bytes; the limit is %d", size, FCIDC_MAX_LABEL);
    }
    string_list_add(&m->label_texts, label, size);
    if (m->label_texts.count == m->grid.size) {
        m->labels = string_list_items(&m->label_texts);
        return m->labels != NULL ? FCIDC_OK : FAIL_MEMORY(error);
    }
    return FCIDC_OK;
}

/* A tool may have made numbers of the labels down the side, and left those along the top. */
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
    return ROWS_FAIL(
        m->reader, row->line, error, FCIDC_BAD_INPUT,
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
            return ROWS_FAIL(m->reader, row->line, error, FCIDC_BAD_INPUT, "column %zu: %s",
                             column + 1, error != NULL ? error->message : "");
        }
        m->entries[index * m->grid.size + column] = (uint8_t)entry;
    }
    return FCIDC_OK;
}

static fcidc_status read_rows(matrix_reading *m, fcidc_error *error)
{
    const matrix_grid *grid = &m->grid;
    TRY(rows_seek(m->reader, 0, error));
    for (size_t i = 0; i < grid->first_row + grid->size; i++) {
        rows_row row;
        TRY(rows_next(m->reader, &row, error));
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
    rows_select(m->reader, "labels");
    rows_row row;
    size_t count = 0;
    for (;; count++) {
        TRY(rows_next(m->reader, &row, error));
        if (row.count == 0) {
            break;
        }
        if (count < m->grid.size) {
            TRY(add_label(m, row.fields[0], row.line, error));
        }
    }
    if (count > 0 && count != m->grid.size) {
        return ROWS_FAIL(m->reader, m->lines[0], error, FCIDC_BAD_INPUT,
                         "the matrix has %zu rows, but %zu labels", m->grid.size, count);
    }
    return FCIDC_OK;
}

static fcidc_status check_entries(const matrix_reading *m, fcidc_error *error)
{
    const size_t size = m->grid.size;
    bool odd = false;
    for (size_t i = 0; i < size; i++) {
        const uint8_t *row = m->entries + i * size;
        for (size_t j = 0; j < i; j++) {
            if (row[j] != m->entries[j * size + i]) {
                return ROWS_FAIL(m->reader, m->lines[i], error, FCIDC_BAD_INPUT,
                                 "the matrix is not symmetric: entry (%zu, %zu) is %u, but entry "
                                 "(%zu, %zu) on line %zu is %u",
                                 i + 1, j + 1, row[j], j + 1, i + 1, m->lines[j],
                                 m->entries[j * size + i]);
            }
            odd |= row[j] % 2 == 1;
        }
        if (row[i] != 0) {
            return ROWS_FAIL(m->reader, m->lines[i], error, FCIDC_BAD_INPUT,
                             "entry (%zu, %zu) is %u, but the diagonal must be 0", i + 1, i + 1,
                             row[i]);
        }
    }
    if (odd) {
        read_note(rows_options(m->reader)->notes,
                  "odd entries are rounded up, as words of one length are an even distance apart");
    }
    return FCIDC_OK;
}

static fcidc_status read_into(matrix_reading *m, fcidc_matrix **matrix, fcidc_error *error)
{
    TRY(grid_find(m->reader, &m->grid, error));
    const size_t size = m->grid.size;
    m->entries = calloc(size, size);
    m->lines = calloc(size, sizeof *m->lines);
    if (m->entries == NULL || m->lines == NULL) {
        return FAIL_MEMORY(error);
    }
    TRY(read_rows(m, error));
    if (m->labels == NULL) {
        TRY(read_json_labels(m, error));
    }
    TRY(check_entries(m, error));
    const fcidc_alphabet *const alphabet = rows_options(m->reader)->alphabet;
    return fcidc_matrix_from_entries_in(alphabet != NULL ? alphabet : &fcidc_binary, size,
                                        m->entries, (const char *const *)m->labels, matrix, error);
}

fcidc_status read_matrix(read_source source, const read_options *options, fcidc_matrix **matrix,
                         fcidc_error *error)
{
    matrix_reading m = {0};
    TRY(rows_open(source, TABLE_OF_MATRIX, options, &m.reader, error));
    const fcidc_status status = read_into(&m, matrix, error);
    rows_close(m.reader);
    string_list_free(&m.label_texts);
    free(m.entries);
    free(m.lines);
    return status;
}
