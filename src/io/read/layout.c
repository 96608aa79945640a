#include "io/read/layout.h"

#include "core/base/buffer.h"
#include "core/base/number.h"
#include "io/read/barcodes.h"
#include "io/read/cell.h"
#include "io/read/index.h"
#include "io/read/report.h"
#include "io/read/style.h"

#include <string.h>
#include <strings.h>

/* Generous: a title taken for data gets an error, but data taken for a title would be lost. */
static bool is_data(const rows_reader *reader, const rows_row *row)
{
    const size_t indent = rows_indent(row);
    const size_t fields = row->count - indent;
    const fcidc_alphabet *const alphabet = rows_alphabet(reader);
    size_t numbers = 0;
    for (size_t i = indent; i < row->count; i++) {
        if (style_resembles_bases(reader, row, i)) {
            return true;
        }
        numbers += cell_resembles_number(row->fields[i]);
    }
    if (alphabet == &fcidc_dna) {
        return false;
    }
    if (2 * numbers > fields) {
        return true;
    }
    const char *first = row->fields[indent];
    const char *second = rows_field(row, indent + 1);
    if (index_number(first) != INDEX_NONE &&
        (cell_word_length(alphabet, second) > 0 || (first[0] == '[' && fields > 1))) {
        return true;
    }
    if (rows_split_at_blanks(reader) && fields - numbers >= 3 && strlen(first) <= 3) {
        return false; /* a sentence, such as "10 words of length 8" */
    }
    const bool like_number = first[0] >= '0' && first[0] <= '9' && strchr(first, ' ') == NULL;
    return cell_resembles_word(alphabet, first) ||
           (like_number && (fields == 1 || rows_options(reader)->decimal_length > 0));
}

/* How many of the first rows of a table with no header have each shape. */
typedef struct {
    size_t rows;
    size_t bare;               /* one field, or single symbols only */
    size_t symbols_then_value; /* a field a symbol, and one more */
    size_t second_is_word;     /* of two symbols or more */
    size_t only_words; /* every field is like the first: a word as long, or a decimal number */
    size_t last_count; /* the fields in the last row */
} row_shapes;

static fcidc_status sample_shapes(rows_reader *reader, rows_row row, size_t indent,
                                  row_shapes *shapes, fcidc_error *error)
{
    enum { SAMPLE_ROWS = 256 };
    *shapes = (row_shapes){0};
    const fcidc_alphabet *const alphabet = rows_alphabet(reader);
    const bool decimal = rows_options(reader)->decimal_length > 0;
    const unsigned length = cell_word_length(alphabet, row.fields[indent]);
    for (; row.count > 0 && shapes->rows < SAMPLE_ROWS; shapes->rows++) {
        size_t end = indent;
        while (cell_is_symbol(alphabet, rows_field(&row, end))) {
            end++;
        }
        bool only_words = decimal || length > 1;
        for (size_t i = indent; i < row.count; i++) {
            only_words &= decimal ? cell_resembles_number(row.fields[i])
                                  : cell_word_length(alphabet, row.fields[i]) == length;
        }
        shapes->only_words += only_words;
        shapes->last_count = row.count;
        shapes->bare += row.count <= indent + 1 || end == row.count;
        shapes->symbols_then_value += end >= indent + 3 && end + 1 >= row.count;
        shapes->second_is_word += cell_word_length(alphabet, rows_field(&row, indent + 1)) > 1;
        TRY(rows_next(reader, &row, error));
    }
    return FCIDC_OK;
}

static column_layout layout_of(size_t indent, const column_role *roles, size_t count)
{
    column_layout layout = columns_none(indent + count);
    for (size_t i = 0; i < count; i++) {
        layout.at[roles[i]] = indent + i;
    }
    return layout;
}

static const column_role systematic_roles[] = {COLUMN_MESSAGE, COLUMN_VALUE, COLUMN_REDUNDANCY,
                                               COLUMN_R};
static const column_role list_roles[] = {COLUMN_WORD, COLUMN_VALUE};

static fcidc_status refuse_second_word(const rows_reader *reader, const rows_row *first,
                                       size_t indent, fcidc_error *error)
{
    static const column_role split_roles[] = {COLUMN_MESSAGE, COLUMN_REDUNDANCY};
    column_layout valued = layout_of(indent, list_roles, 2);
    column_layout split = first->count == indent + 2 ? layout_of(indent, split_roles, 2)
                                                     : layout_of(indent, systematic_roles, 3);
    valued.width = split.width = MAX_OF(first->count, split.width);
    const bool has_index = rows_column_number(reader, first->count) > first->count + 1;
    return ROWS_FAIL(reader, first->line, error, FCIDC_BAD_INPUT,
                     "the second column could be values, redundancies or more words; say which in "
                     "a header, or with --columns %s or --columns %s%s",
                     columns_spell(reader, &valued).text, columns_spell(reader, &split).text,
                     has_index ? "" : " or --columns word,word");
}

/* Sets `all_words` if the rows are only the lines of a list of words. */
static fcidc_status infer_code_layout(rows_reader *reader, rows_row first, bool is_vector,
                                      column_layout *layout, bool *all_words, fcidc_error *error)
{
    const size_t indent = rows_indent(&first);
    const size_t fields = first.count - indent;
    read_notes *notes = rows_options(reader)->notes;
    const bool decimal = rows_options(reader)->decimal_length > 0;
    const bool begins_with_zero = strcmp(first.fields[indent], "0") == 0;
    row_shapes shapes;
    TRY(sample_shapes(reader, first, indent, &shapes, error));
    /* Lines of two or three words could be columns, of which the last row lacks one. */
    const bool wrapped =
        fields > COUNT_OF(systematic_roles) - !decimal && shapes.last_count < first.count;
    *all_words = fields > 1 && shapes.only_words == shapes.rows &&
                 (shapes.rows == 1 || is_vector || wrapped);
    if (*all_words) {
        *layout = layout_of(0, list_roles, 1);
    } else if (fields == 1 || 2 * shapes.bare >= shapes.rows) {
        *layout = layout_of(indent, list_roles, 1);
    } else if (shapes.second_is_word == shapes.rows) {
        return refuse_second_word(reader, &first, indent, error);
    } else if (fields == 2 || fields > COUNT_OF(systematic_roles) ||
               shapes.symbols_then_value == shapes.rows) {
        *layout = layout_of(indent, list_roles, 2);
        read_note(notes, "with no header, the columns are read as word and value");
    } else {
        *layout = layout_of(indent, systematic_roles, fields);
        read_note(notes, "with no header, the columns are read as message, value%s",
                  fields == 3 ? " and redundancy" : ", redundancy and r");
    }
    layout->is_guessed = fields > 1;
    layout->may_be_indexed =
        begins_with_zero && fields > 3 && shapes.rows == 2 && !rows_are_bracketed(reader);
    return FCIDC_OK;
}

/* If message and redundancy both take a field a symbol, only the 2^k rows tell where one ends. */
static fcidc_status measure_spread_messages(rows_reader *reader, rows_row row,
                                            column_layout *layout, fcidc_error *error)
{
    const size_t at = layout->at[COLUMN_MESSAGE];
    size_t rows = 0;
    for (; row.count > 0; rows++) {
        if (!cell_is_symbol(rows_alphabet(reader), rows_field(&row, at)) ||
            !cell_is_symbol(rows_alphabet(reader), rows_field(&row, at + 1))) {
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

/* The rows above the data. */
typedef struct {
    size_t count;
    size_t last_title, title_fields; /* its line, or 0, and how many fields it has */
} table_top;

/* Words in a title are counted across its fields, as their symbols may take one each. */
static fcidc_status skip_title(rows_reader *reader, const rows_row *row, fcidc_error *error)
{
    buffer text = {0};
    fcidc_status status = FCIDC_OK;
    for (size_t i = 0; i < row->count; i++) {
        buffer_append(&text, row->fields[i], strlen(row->fields[i]));
        buffer_append(&text, " ", 1);
    }
    if (text.failed) {
        status = FAIL_MEMORY(error);
    } else if (cell_refuse_ellipsis(row->fields[0], strlen(row->fields[0]), error) != FCIDC_OK) {
        status = FCIDC_BAD_INPUT;
        rows_locate(reader, row->line, error);
    } else {
        skipped_add(rows_skipped(reader), text.data, text.size, row->line, rows_poller(reader));
    }
    buffer_free(&text);
    return status;
}

/* A header such as "tag" or "name,cat" may be spelt with bases, but a row is never given up for one
 * if it could hold a word of the code. */
static bool may_be_header(const rows_reader *reader, const rows_row *row, bool has_header)
{
    const word_style *const style = rows_style(reader);
    for (size_t i = 0; style->alphabet == &fcidc_dna && i < row->count; i++) {
        const unsigned length = cell_word_length(&fcidc_dna, row->fields[i]);
        const bool same_case = style_has_case(style, row->fields[i]);
        if (length > 0 && (length == style->length ? same_case || row->count == 1 || length > 3
                                                   : same_case && has_header)) {
            return false;
        }
    }
    return true;
}

/* Says which way a doubtful first row was read. */
static void note_doubt(const rows_reader *reader, const rows_row *row, bool is_header)
{
    const word_style *const style = rows_style(reader);
    for (size_t i = 0; style->alphabet == &fcidc_dna && i < row->count; i++) {
        const char *const text = row->fields[i];
        const unsigned length = cell_word_length(&fcidc_dna, text);
        const bool same_case = style_has_case(style, text);
        if (is_header && length > 1 && same_case) {
            read_note(rows_options(reader)->notes, "'%.32s' on line %zu is read as a header", text,
                      row->line);
        } else if (!is_header && length == style->length &&
                   (!same_case || (length > 1 && column_is_named(&fcidc_dna, COLUMN_WORD, text)))) {
            read_note(rows_options(reader)->notes,
                      "'%.32s' on line %zu is read as a word; if it is a title, put '# ' before it",
                      text, row->line);
        }
    }
}

static size_t find_named(const rows_row *row, column_role role)
{
    for (size_t i = 0; i < row->count; i++) {
        if (column_is_named(&fcidc_dna, role, row->fields[i])) {
            return i;
        }
    }
    return ROWS_NO_COLUMN;
}

static bool has_bases(const rows_row *row)
{
    bool found = false;
    for (size_t i = 0; i < row->count; i++) {
        found |= cell_word_length(&fcidc_dna, row->fields[i]) > 3;
    }
    return found;
}

/* "#1" may name a row, beneath a header whose first column is not the words. Such rows must be seen
 * before the alphabet is told, so the header is taken to be the first row that names a column of
 * words or, failing that, the widest above the first barcode. */
static fcidc_status admit_hashes(rows_reader *reader, fcidc_error *error)
{
    enum { MOST_TITLES = 64 };
    rows_row header = {0};
    size_t words = ROWS_NO_COLUMN;
    rows_row row;
    for (size_t i = 0; i < MOST_TITLES && words == ROWS_NO_COLUMN &&
                       rows_next(reader, &row, NULL) == FCIDC_OK && row.count > 0;
         i++) {
        words = columns_are_of_sheet(&row)
                    ? find_named(&row, COLUMN_WORD)
                    : MIN_OF(find_named(&row, COLUMN_WORD), find_named(&row, COLUMN_MESSAGE));
        if (words == ROWS_NO_COLUMN && has_bases(&row)) {
            break;
        }
        const bool may_name_columns =
            !rows_split_at_blanks(reader) || find_named(&row, COLUMN_NAME) != ROWS_NO_COLUMN;
        if (words != ROWS_NO_COLUMN || (may_name_columns && row.count > header.count)) {
            header = row;
        }
    }
    if (words > 0) {
        rows_admit_hashes(reader, &header, words);
    }
    return rows_seek(reader, 0, error);
}

/* In a header that names samples, and nothing of a binary table: the column for their barcodes. */
static size_t find_index_column(const rows_row *row)
{
    size_t found = ROWS_NO_COLUMN;
    for (size_t i = row->count; i-- > 0;) {
        const char *const name = row->fields[i];
        if (column_is_named(&fcidc_binary, COLUMN_WORD, name) ||
            column_is_named(&fcidc_binary, COLUMN_MESSAGE, name) ||
            column_is_named(&fcidc_binary, COLUMN_VALUE, name)) {
            return ROWS_NO_COLUMN;
        }
        if (strcasecmp(name, "index") == 0 || column_is_named(&fcidc_dna, COLUMN_WORD, name)) {
            found = i;
        }
    }
    return find_named(row, COLUMN_NAME) != ROWS_NO_COLUMN ? found : ROWS_NO_COLUMN;
}

/* With no barcode filled in, a list of samples would be taken for a faulty table of bits. */
static fcidc_status refuse_empty_index(rows_reader *reader, fcidc_error *error)
{
    enum { SAMPLE_ROWS = 256 };
    size_t column = ROWS_NO_COLUMN;
    size_t line = 0;
    size_t samples = 0;
    bool is_empty = rows_options(reader)->decimal_length == 0;
    rows_row row;
    for (size_t i = 0;
         is_empty && i < SAMPLE_ROWS && rows_next(reader, &row, NULL) == FCIDC_OK && row.count > 0;
         i++) {
        is_empty = !has_bases(&row) && rows_field(&row, column)[0] == '\0';
        if (column == ROWS_NO_COLUMN) {
            column = find_index_column(&row);
            line = row.line;
        } else {
            samples++;
        }
    }
    column_layout given;
    bool all_words = false;
    if (rows_options(reader)->columns != NULL) {
        is_empty &= columns_from_option(reader, &given, &all_words, NULL) == FCIDC_OK &&
                    given.at[COLUMN_WORD] == column;
    }
    return is_empty && samples > 0
               ? ROWS_FAIL(reader, line, error, FCIDC_BAD_INPUT,
                           "column %zu should hold the barcodes, but is empty beneath this header",
                           column + 1)
               : rows_seek(reader, 0, error);
}

/* Reads up to and including the first row of data. With a layout that is given, the file's own
 * header counts as a title. */
static fcidc_status read_top(rows_reader *reader, column_layout *layout, rows_row *row,
                             table_top *top, fcidc_error *error)
{
    bool ends_with_header = false; /* of a sheet, whose names count only once bases are seen */
    for (*top = (table_top){0};; top->count++) {
        TRY(rows_next(reader, row, error));
        if (row->count == 0) {
            return top->last_title > 0 && layout->header_line == 0 && !ends_with_header &&
                           !layout->is_given
                       ? ROWS_FAIL(reader, top->last_title, error, FCIDC_BAD_INPUT,
                                   "no row begins with a word of %s, and no header names a column "
                                   "message or word; --columns names them",
                                   cell_symbols_name(rows_alphabet(reader)))
                       : ROWS_FAIL(reader, top->last_title, error, FCIDC_BAD_INPUT,
                                   "no row holds a word: the table is empty");
        }
        column_layout found = {0};
        if (!layout->is_given && may_be_header(reader, row, layout->header_line > 0)) {
            TRY(columns_from_header(reader, row, &found, error));
        }
        const char *key = layout->is_given ? rows_field(row, layout->at[columns_key(layout)]) : "";
        if (found.header_line > 0) {
            *layout = found;
            note_doubt(reader, row, true);
        } else if (layout->header_line > 0 || is_data(reader, row) ||
                   cell_resembles_word(rows_alphabet(reader), key) || cell_resembles_number(key)) {
            if (layout->header_line == 0) {
                note_doubt(reader, row, false);
            }
            return FCIDC_OK;
        } else {
            TRY(skip_title(reader, row, error));
            top->last_title = row->line;
            top->title_fields = row->count;
            ends_with_header = find_named(row, COLUMN_WORD) != ROWS_NO_COLUMN ||
                               find_named(row, COLUMN_NAME) != ROWS_NO_COLUMN;
        }
    }
}

/* Hides the numbers of rows and columns. */
static fcidc_status hide_numbering(rows_reader *reader, column_layout layout, rows_view *view,
                                   fcidc_error *error)
{
    read_notes *notes = rows_options(reader)->notes;
    const read_notes earlier = notes != NULL ? *notes : (read_notes){""};
    rows_row first;
    table_top top;
    TRY(read_top(reader, &layout, &first, &top, error));
    TRY(index_find(reader, top.count, view, error));
    rows_set_view(reader, *view);
    if (notes != NULL) {
        *notes = earlier; /* the header is read again */
    }
    if (view->hidden_row > 0) {
        read_note(notes, "line %zu is read as the numbers of the columns", first.line);
    }
    if (view->index_from > 0) {
        read_note(notes, "the first column is read as the numbers of the rows");
    }
    return FCIDC_OK;
}

/* The last title may be a header that names the samples only. Stops before the first row of data.
 */
static fcidc_status find_names(rows_reader *reader, table_top top, size_t *column,
                               fcidc_error *error)
{
    rows_row title = {0};
    TRY(rows_seek(reader, top.count > 0 ? top.count - 1 : 0, error));
    TRY(top.count > 0 ? rows_next(reader, &title, error) : FCIDC_OK);
    *column = find_named(&title, COLUMN_NAME);
    return FCIDC_OK;
}

/* Looks in the row above the data, and stops before the first row of data. */
static fcidc_status find_lane(rows_reader *reader, table_top top, column_layout *layout,
                              fcidc_error *error)
{
    rows_row header = {0};
    TRY(rows_seek(reader, top.count > 0 ? top.count - 1 : 0, error));
    TRY(top.count > 0 ? rows_next(reader, &header, error) : FCIDC_OK);
    for (size_t i = 0; i < header.count; i++) {
        layout->lane = strcasecmp(header.fields[i], "lane") == 0 ? i + 1 : layout->lane;
    }
    return FCIDC_OK;
}

/* For a code with no header, whose first row of data is the one after `top`. */
static fcidc_status find_unnamed(rows_reader *reader, table_top top, rows_view view,
                                 column_layout *layout, bool *all_words, fcidc_error *error)
{
    rows_row first;
    bool found = false;
    if (rows_alphabet(reader)->kind == FCIDC_DNA && rows_options(reader)->decimal_length == 0 &&
        !view.is_vector) {
        size_t named = ROWS_NO_COLUMN;
        TRY(find_names(reader, top, &named, error));
        TRY(rows_next(reader, &first, error));
        TRY(barcodes_find(reader, first, named, layout, &found, error));
    }
    if (found) {
        return FCIDC_OK;
    }
    TRY(rows_seek(reader, top.count, error));
    TRY(rows_next(reader, &first, error));
    TRY(infer_code_layout(reader, first, view.is_vector, layout, all_words, error));
    layout->is_guessed |= view.hidden_row > 0 || view.index_from > 0;
    layout->may_be_indexed &= view.hidden_row == 0 && view.index_from == 0;
    layout->unknown_header =
        top.title_fields == first.count ? top.last_title : rows_footer_line(reader);
    if (rows_alphabet(reader)->kind == FCIDC_DNA) {
        layout->is_guessed |= top.last_title > 0;
        /* Such a column is as often a count or a sample. */
        layout->unknown_header = layout->unknown_header > 0 ? layout->unknown_header : first.line;
    }
    return FCIDC_OK;
}

fcidc_status layout_find(rows_reader *reader, column_layout *layout, fcidc_error *error)
{
    const bool of_function = rows_purpose(reader) == TABLE_OF_FUNCTION;
    bool all_words = false;
    *layout = (column_layout){0};
    TRY(admit_hashes(reader, error));
    TRY(refuse_empty_index(reader, error));
    TRY(style_find(reader, error));
    if (rows_are_records(reader)) {
        *layout = layout_of(0, (const column_role[]){COLUMN_NAME, COLUMN_WORD}, 2);
        layout->is_given = true;
        return of_function || rows_options(reader)->columns != NULL
                   ? ROWS_FAIL(reader, 0, error, FCIDC_BAD_INPUT,
                               "FASTA has names and words only, and no columns or values")
                   : FCIDC_OK;
    }
    if (rows_options(reader)->columns != NULL) {
        TRY(columns_from_option(reader, layout, &all_words, error));
    }
    rows_view view;
    rows_row first;
    table_top top;
    TRY(hide_numbering(reader, *layout, &view, error));
    TRY(read_top(reader, layout, &first, &top, error));
    const bool is_named = layout->header_line > 0 || layout->is_given;
    if (top.last_title > 0 && !of_function && (!is_named || layout->is_given)) {
        read_note(rows_options(reader)->notes, "the text up to line %zu is skipped as a title",
                  top.last_title);
    }
    if (!is_named && of_function) {
        *layout = layout_of(rows_indent(&first), systematic_roles, 2);
    } else if (!is_named) {
        TRY(find_unnamed(reader, top, view, layout, &all_words, error));
    } else if (of_function && !columns_have(layout, COLUMN_VALUE)) {
        return ROWS_FAIL(reader, layout->header_line, error, FCIDC_BAD_INPUT,
                         "the header has no column named value");
    } else if (columns_have(layout, COLUMN_REDUNDANCY)) {
        TRY(measure_spread_messages(reader, first, layout, error));
    } else if (rows_alphabet(reader) == &fcidc_dna && !all_words &&
               columns_key(layout) == COLUMN_WORD) {
        TRY(barcodes_check_header(reader, first, layout, error));
    }
    view.split_from = all_words ? top.count + 1 : 0;
    rows_set_view(reader, view);
    return find_lane(reader, top, layout, error);
}
