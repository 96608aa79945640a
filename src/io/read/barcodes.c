#include "io/read/barcodes.h"

#include "core/base/number.h"
#include "io/read/cell.h"
#include "io/read/report.h"
#include "io/read/style.h"

#include <string.h>

enum { SAMPLE_ROWS = 256, MOST_COLUMNS = 64 };

#define ONE_INDEX_ONLY "samples that clash in one column may still differ in the other"

typedef struct {
    size_t rows, width;              /* of the widest row */
    size_t words[MOST_COLUMNS];      /* of several bases */
    size_t resembling[MOST_COLUMNS]; /* faulty ones too */
    size_t best, rival;              /* the columns with most words; ROWS_NO_COLUMN for none */
} column_census;

static fcidc_status take_census(rows_reader *reader, rows_row row, column_census *census,
                                fcidc_error *error)
{
    *census = (column_census){.best = ROWS_NO_COLUMN, .rival = ROWS_NO_COLUMN};
    for (; row.count > 0 && census->rows < SAMPLE_ROWS; census->rows++) {
        census->width = MAX_OF(census->width, row.count);
        for (size_t i = 0; i < row.count && i < MOST_COLUMNS; i++) {
            const bool resembles = style_resembles_bases(reader, &row, i);
            census->resembling[i] += resembles;
            census->words[i] += cell_word_length(rows_alphabet(reader), row.fields[i]) > 1 ||
                                (resembles && cell_count_bases(row.fields[i], SIZE_MAX) > 3);
        }
        TRY(rows_next(reader, &row, error));
    }
    size_t most = 0;
    for (size_t i = 0; i < MOST_COLUMNS; i++) {
        census->best = census->words[i] > most ? i : census->best;
        most = census->words[i] > most ? census->words[i] : most;
    }
    for (size_t i = MOST_COLUMNS; most > 0 && i-- > 0;) {
        census->rival = i != census->best && 2 * census->words[i] > most ? i : census->rival;
    }
    return FCIDC_OK;
}

/* As with the two indexes of a sample sheet. */
static fcidc_status refuse_rival(const rows_reader *reader, size_t line,
                                 const column_census *census, size_t name, size_t value,
                                 fcidc_error *error)
{
    column_layout advised = columns_none(census->width);
    advised.at[COLUMN_WORD] = census->best;
    advised.at[COLUMN_NAME] = name;
    advised.at[COLUMN_VALUE] = value;
    return ROWS_FAIL(reader, line, error, FCIDC_BAD_INPUT,
                     "columns %zu and %zu both hold bases; say which are the words, as with "
                     "--columns %s (- ignores a column), but " ONE_INDEX_ONLY,
                     rows_column_number(reader, census->best),
                     rows_column_number(reader, census->rival),
                     columns_spell(reader, &advised).text);
}

fcidc_status barcodes_find(rows_reader *reader, rows_row first, size_t named, column_layout *layout,
                           bool *found, fcidc_error *error)
{
    const size_t indent = rows_indent(&first);
    column_census census;
    TRY(take_census(reader, first, &census, error));
    *found = false;
    /* Words from the first column on may be several to a row, or messages and redundancies. */
    if (census.best == ROWS_NO_COLUMN || first.count == indent + 1 ||
        (census.rival != ROWS_NO_COLUMN && (census.best == indent || census.rival == indent))) {
        return FCIDC_OK;
    }
    const size_t beside = census.best == indent ? indent + 1 : indent;
    const size_t name = named < first.count && named != census.best ? named : beside;
    if (census.rival != ROWS_NO_COLUMN) {
        return refuse_rival(reader, first.line, &census, name, ROWS_NO_COLUMN, error);
    }
    if (rows_style(reader)->fields == indent + 1) {
        return ROWS_FAIL(reader, first.line, error, FCIDC_BAD_INPUT,
                         "this line has more fields than the last, and could be a title or hold a "
                         "word: give the word a row of its own, or put '# ' before the line");
    }
    *found = true;
    *layout = columns_none(first.count > census.best ? first.count : census.best + 1);
    layout->at[COLUMN_WORD] = census.best;
    layout->at[COLUMN_NAME] = name;
    layout->names_may_be_values = census.best == indent && first.count == indent + 2;
    layout->is_sheet = true;
    if (first.count > indent + 2) {
        read_note(rows_options(reader)->notes, "column %zu is read as the words, and %zu as names",
                  rows_column_number(reader, census.best),
                  rows_column_number(reader, layout->at[COLUMN_NAME]));
    }
    return FCIDC_OK;
}

fcidc_status barcodes_check_header(rows_reader *reader, rows_row first, column_layout *layout,
                                   fcidc_error *error)
{
    const size_t named = layout->at[COLUMN_WORD];
    read_notes *const notes = rows_options(reader)->notes;
    column_census census;
    TRY(take_census(reader, first, &census, error));
    const size_t other = census.best != named ? census.best : census.rival;
    if (other == ROWS_NO_COLUMN || other == layout->at[COLUMN_VALUE] || named >= MOST_COLUMNS) {
        return FCIDC_OK;
    }
    const bool misnamed = census.words[named] + census.resembling[named] == 0 && !layout->is_given;
    const size_t name = columns_have(layout, COLUMN_NAME) ? layout->at[COLUMN_NAME] : named;
    if (misnamed && census.rival != ROWS_NO_COLUMN) {
        return refuse_rival(reader, first.line, &census, name, layout->at[COLUMN_VALUE], error);
    }
    if (misnamed) {
        layout->at[COLUMN_WORD] = other;
        layout->at[COLUMN_NAME] = name != other ? name : named;
        layout->width = layout->width > other ? layout->width : other + 1;
        read_note(notes, "column %zu is read as the words, and %zu as names",
                  rows_column_number(reader, other),
                  rows_column_number(reader, layout->at[COLUMN_NAME]));
    } else if (other != layout->at[COLUMN_NAME]) {
        read_note(
            notes,
            "column %zu is read as the words, and the bases in column %zu are not: " ONE_INDEX_ONLY,
            rows_column_number(reader, named), rows_column_number(reader, other));
    }
    return FCIDC_OK;
}
