#include "io/read/layout.h"

#include "core/base/number.h"
#include "core/base/text.h"

#include <string.h>
#include <strings.h>

/* Whether a row is data and not a title. In doubt it is data: a title taken for data gets an error,
 * but data taken for a title would be lost. */
static bool is_data(const table_layout *table, const rows_row *row)
{
    const size_t indent = rows_indent(row);
    const size_t fields = row->count - indent;
    const fcidc_alphabet *const alphabet = table->style.alphabet;
    size_t numbers = 0;
    for (size_t i = indent; i < row->count; i++) {
        if (barcodes_resemble(table, row, i)) {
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
    if (table->file.split_at_blanks && fields - numbers >= 3 && strlen(first) <= 3) {
        return false; /* a sentence, such as "10 words of length 8" */
    }
    const bool like_number = first[0] >= '0' && first[0] <= '9' && strchr(first, ' ') == NULL;
    return cell_resembles_word(alphabet, first) ||
           (like_number && (fields == 1 || table->file.options.decimal_length > 0));
}

/* How many of the first rows of a table with no header have each shape. */
typedef struct {
    size_t rows;
    size_t bare;               /* one field, or single symbols only */
    size_t symbols_then_value; /* a spread word, and one more field */
    size_t second_is_word;     /* of two symbols or more */
    size_t only_words; /* every field is like the first: a word as long, or a decimal number */
    size_t last_count; /* the fields in the last row */
} row_shapes;

static fcidc_status sample_shapes(const table_layout *table, rows_row row, size_t indent,
                                  row_shapes *shapes, fcidc_error *error)
{
    *shapes = (row_shapes){0};
    const fcidc_alphabet *const alphabet = table->style.alphabet;
    const bool decimal = table->file.options.decimal_length > 0;
    const unsigned length = cell_word_length(alphabet, row.fields[indent]);
    for (; row.count > 0 && shapes->rows < LAYOUT_SAMPLE_ROWS; shapes->rows++) {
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
        TRY(layout_peek(table, row.index + 1, &row, error));
    }
    return FCIDC_OK;
}

/* The roles in that order, after `indent` empty columns. */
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

static fcidc_status refuse_second_word(const table_layout *table, const rows_row *first,
                                       size_t indent, fcidc_error *error)
{
    static const column_role split_roles[] = {COLUMN_MESSAGE, COLUMN_REDUNDANCY};
    column_layout valued = layout_of(indent, list_roles, 2);
    column_layout split = first->count == indent + 2 ? layout_of(indent, split_roles, 2)
                                                     : layout_of(indent, systematic_roles, 3);
    valued.width = split.width = MAX_OF(first->count, split.width);
    const bool has_index = columns_number(table, first->count) > first->count + 1;
    return READ_FAIL(table->file.name, first->line, error, FCIDC_BAD_INPUT,
                     "the second column could be values, redundancies or more words; say which in "
                     "a header, or with --columns %s or --columns %s%s",
                     columns_spell(table, &valued).text, columns_spell(table, &split).text,
                     has_index ? "" : " or --columns word,word");
}

/* Guesses the columns of a code with no header. Sets `all_words` if there are no columns, but only
 * words side by side; `is_vector` says that R's row numbers have shown this. */
static fcidc_status infer_code_layout(const table_layout *table, rows_row first, bool is_vector,
                                      column_layout *layout, bool *all_words, fcidc_error *error)
{
    const size_t indent = rows_indent(&first);
    const size_t fields = first.count - indent;
    read_notes *notes = table->file.options.notes;
    const bool decimal = table->file.options.decimal_length > 0;
    const bool begins_with_zero = strcmp(first.fields[indent], "0") == 0;
    row_shapes shapes;
    TRY(sample_shapes(table, first, indent, &shapes, error));
    /* A short last line suggests one list, wrapped. But lines of two or three words could also be
     * columns, of which the last row lacks one. */
    const bool wrapped =
        fields > COUNT_OF(systematic_roles) - !decimal && shapes.last_count < first.count;
    *all_words = fields > 1 && shapes.only_words == shapes.rows &&
                 (shapes.rows == 1 || is_vector || wrapped);
    if (*all_words) {
        *layout = layout_of(0, list_roles, 1);
    } else if (fields == 1 || 2 * shapes.bare >= shapes.rows) {
        *layout = layout_of(indent, list_roles, 1);
    } else if (shapes.second_is_word == shapes.rows) {
        return refuse_second_word(table, &first, indent, error);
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
        begins_with_zero && fields > 3 && shapes.rows == 2 && !table->file.is_bracketed;
    return FCIDC_OK;
}

/* If both message and redundancy are spread, a symbol to a field, then only the number of rows,
 * which is 2^k, tells where the message ends. */
static fcidc_status measure_spread_messages(const table_layout *table, rows_row row,
                                            column_layout *layout, fcidc_error *error)
{
    const size_t at = layout->at[COLUMN_MESSAGE];
    size_t rows = 0;
    for (; row.count > 0; rows++) {
        if (!cell_is_symbol(table->style.alphabet, rows_field(&row, at)) ||
            !cell_is_symbol(table->style.alphabet, rows_field(&row, at + 1))) {
            return FCIDC_OK;
        }
        TRY(layout_peek(table, row.index + 1, &row, error));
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
    size_t last_title, title_fields; /* the last title's line, or 0, and its fields */
} table_top;

/* Records any words in a title. Its fields are joined first, as a word may be spread over them. */
static fcidc_status skip_title(table_layout *table, const rows_row *row, fcidc_error *error)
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
        read_locate(table->file.name, row->line, error);
    } else {
        skipped_add(&table->file.skipped, text.data, text.size, row->line,
                    rows_poller(table->reader));
    }
    buffer_free(&text);
    return status;
}

/* A header such as "tag" or "name,cat" may be spelt with bases, but a row is never given up for one
 * if it could hold a word of the code. */
static bool may_be_header(const table_layout *table, const rows_row *row, bool has_header)
{
    const word_style *const style = &table->style;
    for (size_t i = 0; style->alphabet == &fcidc_dna && i < row->count; i++) {
        const unsigned length = cell_word_length(&fcidc_dna, row->fields[i]);
        const bool same_case = barcodes_have_case(style, row->fields[i]);
        if (length > 0 && (length == style->length ? same_case || row->count == 1 || length > 3
                                                   : same_case && has_header)) {
            return false;
        }
    }
    return true;
}

/* Says which way a doubtful first row was read. */
static void note_doubt(const table_layout *table, const rows_row *row, bool is_header)
{
    const word_style *const style = &table->style;
    for (size_t i = 0; style->alphabet == &fcidc_dna && i < row->count; i++) {
        const char *const text = row->fields[i];
        const unsigned length = cell_word_length(&fcidc_dna, text);
        const bool same_case = barcodes_have_case(style, text);
        if (is_header && length > 1 && same_case) {
            read_note(table->file.options.notes, "'%.32s' on line %zu is read as a header", text,
                      row->line);
        } else if (!is_header && length == style->length &&
                   (!same_case || (length > 1 && column_is_named(&fcidc_dna, COLUMN_WORD, text)))) {
            read_note(table->file.options.notes,
                      "'%.32s' on line %zu is read as a word; if it is a title, put '# ' before it",
                      text, row->line);
        }
    }
}

/* A line such as "#1,ACGT" is a row if it fits a header whose first column is not the words. Such
 * rows count towards the alphabet, which the real header depends on. So here the header is taken to
 * be the first row that names a column of words or, failing that, the widest above any barcode. */
static void settle_marked_lines(const table_layout *table)
{
    enum { MOST_TITLES = 64 };
    rows_row header = {0};
    size_t words = ROWS_NO_COLUMN;
    rows_row row;
    for (size_t i = 0, seen = 0;
         seen < MOST_TITLES && words == ROWS_NO_COLUMN && layout_has_row(table, i, &row); i++) {
        if (row.is_marked) {
            continue;
        }
        seen++;
        words = columns_name_barcodes(&row) ? columns_find_named(&row, COLUMN_WORD)
                                            : MIN_OF(columns_find_named(&row, COLUMN_WORD),
                                                     columns_find_named(&row, COLUMN_MESSAGE));
        if (words == ROWS_NO_COLUMN && barcodes_in_row(&row)) {
            break;
        }
        const bool may_name_columns =
            !table->file.split_at_blanks || columns_find_named(&row, COLUMN_NAME) != ROWS_NO_COLUMN;
        if (words != ROWS_NO_COLUMN || (may_name_columns && row.count > header.count)) {
            header = row;
        }
    }
    rows_settle_marked(table->reader, words > 0 && header.count > 0 ? &header : NULL, words);
}

/* Finds the first row of data, and sets `layout` from any header above it. If --columns has given
 * the layout, the file's own header counts as a title. */
static fcidc_status find_top(table_layout *table, column_layout *layout, rows_row *row,
                             table_top *top, fcidc_error *error)
{
    bool ends_with_header = false; /* the last title is a barcode table's header, with no rows */
    for (*top = (table_top){0};; top->count++) {
        TRY(layout_peek(table, top->count, row, error));
        if (row->count == 0) {
            return top->last_title > 0 && layout->header_line == 0 && !ends_with_header &&
                           !layout->is_given
                       ? READ_FAIL(table->file.name, top->last_title, error, FCIDC_BAD_INPUT,
                                   "no row begins with a word of %s, and no header names a column "
                                   "message or word; --columns names them",
                                   cell_symbols_name(table->style.alphabet))
                       : READ_FAIL(table->file.name, top->last_title, error, FCIDC_BAD_INPUT,
                                   "no row holds a word: the table is empty");
        }
        column_layout found = {0};
        if (!layout->is_given && may_be_header(table, row, layout->header_line > 0)) {
            TRY(columns_from_header(table, row, &found, error));
        }
        const char *key = layout->is_given ? rows_field(row, layout->at[columns_key(layout)]) : "";
        if (found.header_line > 0) {
            *layout = found;
            note_doubt(table, row, true);
        } else if (layout->header_line > 0 || is_data(table, row) ||
                   cell_resembles_word(table->style.alphabet, key) || cell_resembles_number(key)) {
            if (layout->header_line == 0) {
                note_doubt(table, row, false);
            }
            return FCIDC_OK;
        } else {
            TRY(skip_title(table, row, error));
            top->last_title = row->line;
            top->title_fields = row->count;
            ends_with_header = columns_find_named(row, COLUMN_WORD) != ROWS_NO_COLUMN ||
                               columns_find_named(row, COLUMN_NAME) != ROWS_NO_COLUMN;
        }
    }
}

/* pandas, R and people put numbers beside the rows of a table (an "index") and above its columns.
 * Numbers that count up are taken for such only where they cannot be data, or where the header
 * leaves their column without a name. */

/* A row that may be the header. */
typedef struct {
    size_t count, indent;
    bool indented, is_keys;
    bool counts_up;   /* 0, 1, 2, as pandas names columns, or R's [,1] [,2] */
    bool names_index; /* its first field is "index" or the like */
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

/* What the first column of the data is like. A flag from `counts_up` on says that something holds
 * in every row, except that one row is enough for `has_zeros`. */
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

static fcidc_status describe_column(const table_layout *table, size_t from, first_column *column,
                                    fcidc_error *error)
{
    const fcidc_alphabet *const alphabet = table->style.alphabet;
    rows_row row;
    TRY(layout_peek(table, from, &row, error));
    first_column c = {.count = row.count, .indent = rows_indent(&row), .indented = row.indented};
    c.counts_up = c.are_numbers = c.are_marked = c.are_positions = c.are_symbols = true;
    c.have_one_length = c.precede_words = c.end_with_symbols = true;
    const size_t first = index_number(rows_field(&row, c.indent));
    const size_t length = strlen(rows_field(&row, c.indent));
    for (; row.count > 0 && (c.rows < LAYOUT_SAMPLE_ROWS || c.are_numbers); c.rows++) {
        const char *text = rows_field(&row, c.indent);
        const size_t size = strlen(text);
        if (c.rows > 0 && c.counts_up && cell_refuse_ellipsis(text, size, error) != FCIDC_OK) {
            read_locate(table->file.name, row.line, error);
            return FCIDC_BAD_INPUT;
        }
        c.last = index_number(text);
        c.counts_up &= index_continues(first, c.last, c.rows);
        c.are_numbers &= c.last != INDEX_NONE && row.count > c.indent + 1;
        c.are_marked &= strspn(text, TEXT_DIGITS) < size;
        c.are_positions &= text[0] == '[' && strchr(text, ',') == NULL && c.last > 0;
        c.are_symbols &= cell_is_symbol(alphabet, text);
        c.have_one_length &= size == length;
        c.has_zeros |= size > 1 && text[0] == '0' && fcidc_alphabet_span(alphabet, text) == size;
        c.precede_words &= cell_word_length(alphabet, rows_field(&row, c.indent + 1)) > 1;
        c.end_with_symbols &= cell_is_symbol(alphabet, row.fields[row.count - 1]);
        TRY(layout_peek(table, row.index + 1, &row, error));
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

/* Whether a row that counts up only numbers the columns. "0", "0,1" and "0,1,2" could also be a
 * word, with or without a value. */
static bool numbers_columns(const table_layout *table, const top_row *top,
                            const first_column *below)
{
    const size_t names = top->count - top->indent;
    if (top->is_keys || has_corner(top, below) ||
        (top->count + 1 == below->count && below->counts_up && below->last >= 2)) {
        return true;
    }
    if (top->count != below->count || table->file.is_bracketed ||
        table->file.options.decimal_length > 0) {
        return false;
    }
    if (names > 3 || !below->have_one_length) {
        return names > 3;
    }
    if (table->file.purpose == TABLE_OF_FUNCTION) {
        return below->rows >= 2 && (below->rows & (below->rows - 1)) == 0 &&
               (below->has_zeros || below->counts_up || names == 3 || below->rows > 2);
    }
    return below->has_zeros || (names == 3 && below->are_symbols && below->end_with_symbols);
}

/* Whether the first column only numbers the rows. */
static bool is_index(const table_layout *table, const top_row *top, const first_column *column)
{
    const bool of_code = table->file.purpose == TABLE_OF_CODE;
    const bool spelt = table->file.options.decimal_length == 0;
    const bool corner = has_corner(top, column);
    const bool one_more = column->count == column->indent + 2; /* one column beside the first */
    if (!column->are_numbers || (top->names_words && top->count == column->count) ||
        (one_more && (!of_code || (corner && top->names_value)))) {
        return false;
    }
    if (column->are_positions) {
        return true;
    }
    if (table->style.alphabet == &fcidc_dna && one_more && !corner && !top->names_words) {
        return false; /* beside letters, numbers serve as names */
    }
    if (column->counts_up) {
        return corner || top->names_index || (column->are_marked && column->last >= 2) ||
               (top->count + 1 == column->count && column->last >= 2) ||
               (spelt && (column->last >= 2 || (of_code && column->precede_words)));
    }
    /* Numbers out of order are still an index if the rows were sorted or filtered. */
    return corner &&
           (column->are_symbols ? column->rows <= 2
                                : column->precede_words || !one_more || !column->have_one_length);
}

/* Sets `title` to the row just above row number `index`, or to an empty row. */
static fcidc_status peek_above(const table_layout *table, size_t index, rows_row *title,
                               fcidc_error *error)
{
    *title = (rows_row){0};
    return index > 0 ? layout_peek(table, index - 1, title, error) : FCIDC_OK;
}

/* Sets the view to hide the numbers of rows and columns. Sets `is_vector` if the numbers are R's
 * positions in one wrapped list. */
static fcidc_status hide_numbering(table_layout *table, bool *is_vector, fcidc_error *error)
{
    /* The header may read differently without the numbers, so what is found of it here is dropped.
     */
    read_notes *notes = table->file.options.notes;
    const read_notes earlier = notes != NULL ? *notes : (read_notes){""};
    column_layout trial = table->columns;
    rows_row row;
    table_top above;
    TRY(find_top(table, &trial, &row, &above, error));
    const size_t first_line = row.line;
    const top_row numbers = describe_top(table->style.alphabet, &row);
    TRY(peek_above(table, above.count, &row, error));
    top_row top = describe_top(table->style.alphabet, &row);
    rows_view view = {0};
    first_column column;
    if (numbers.counts_up && !top.names_words && !top.names_value) {
        TRY(describe_column(table, above.count + 1, &column, error));
        if (column.rows > 0 && numbers_columns(table, &numbers, &column)) {
            view.hidden_row = ++above.count;
            top = numbers;
        }
    }
    if (view.hidden_row == 0) {
        TRY(describe_column(table, above.count, &column, error));
    }
    if (notes != NULL) {
        *notes = earlier;
    }
    if (view.hidden_row > 0) {
        read_note(notes, "line %zu is read as the numbers of the columns", first_line);
    }
    if (table->file.options.columns == NULL && is_index(table, &top, &column)) {
        view.index_from = above.count + (top.count != column.count);
        view.index_column = column.indent;
        *is_vector = column.are_positions;
    }
    if (view.index_from > 0) {
        read_note(notes, "the first column is read as the numbers of the rows");
    }
    table->view = view;
    return FCIDC_OK;
}

/* The columns of a code with no header. */
static fcidc_status find_unnamed(table_layout *table, table_top top, bool is_vector,
                                 fcidc_error *error)
{
    column_layout *layout = &table->columns;
    const bool on_dna = table->style.alphabet->kind == FCIDC_DNA;
    const bool is_numbered = table->view.hidden_row > 0 || table->view.index_from > 0;
    rows_row first;
    if (on_dna && table->file.options.decimal_length == 0 && !is_vector) {
        /* The last title may be a header that names the samples only. */
        rows_row title;
        TRY(peek_above(table, top.count, &title, error));
        const size_t named = columns_find_named(&title, COLUMN_NAME);
        bool found = false;
        TRY(layout_peek(table, top.count, &first, error));
        TRY(barcodes_find(table, first, named, layout, &found, error));
        if (found) {
            return FCIDC_OK;
        }
    }
    TRY(layout_peek(table, top.count, &first, error));
    TRY(infer_code_layout(table, first, is_vector, layout, &table->view.splits_rows, error));
    layout->is_guessed |= is_numbered || (on_dna && top.last_title > 0);
    layout->may_be_indexed &= !is_numbered;
    layout->unknown_header =
        top.title_fields == first.count ? top.last_title : table->file.footer_line;
    if (on_dna && layout->unknown_header == 0) {
        /* A column after barcodes is as often a count or a sample as a value. */
        layout->unknown_header = first.line;
    }
    return FCIDC_OK;
}

/* Finds the first row of data, and the columns. */
static fcidc_status find_columns(table_layout *table, fcidc_error *error)
{
    column_layout *layout = &table->columns;
    const bool of_function = table->file.purpose == TABLE_OF_FUNCTION;
    bool all_words = false;
    bool is_vector = false;
    if (table->file.options.columns != NULL) {
        TRY(columns_from_option(table, layout, &all_words, error));
    }
    rows_row first;
    table_top top;
    TRY(hide_numbering(table, &is_vector, error));
    TRY(find_top(table, layout, &first, &top, error));
    table->view.first_row = top.count;
    table->view.splits_rows = all_words;
    const bool is_named = layout->header_line > 0 || layout->is_given;
    if (top.last_title > 0 && !of_function && (!is_named || layout->is_given)) {
        read_note(table->file.options.notes, "the text up to line %zu is skipped as a title",
                  top.last_title);
    }
    if (!is_named && of_function) {
        *layout = layout_of(rows_indent(&first), systematic_roles, 2);
    } else if (!is_named) {
        TRY(find_unnamed(table, top, is_vector, error));
    } else if (of_function && !columns_have(layout, COLUMN_VALUE)) {
        return READ_FAIL(table->file.name, layout->header_line, error, FCIDC_BAD_INPUT,
                         "the header has no column named value");
    } else if (columns_have(layout, COLUMN_REDUNDANCY)) {
        TRY(measure_spread_messages(table, first, layout, error));
    } else if (table->style.alphabet == &fcidc_dna && !all_words &&
               columns_key(layout) == COLUMN_WORD) {
        TRY(barcodes_check_header(table, first, layout, error));
    }
    rows_row header;
    TRY(peek_above(table, top.count, &header, error));
    for (size_t i = 0; i < header.count; i++) {
        layout->lane = strcasecmp(header.fields[i], "lane") == 0 ? i + 1 : layout->lane;
    }
    return FCIDC_OK;
}

static fcidc_status infer(table_layout *table, fcidc_error *error)
{
    settle_marked_lines(table);
    TRY(barcodes_refuse_empty(table, error));
    TRY(barcodes_find_style(table, &table->style, error));
    if (!table->file.is_fasta) {
        return find_columns(table, error);
    }
    table->columns = layout_of(0, (const column_role[]){COLUMN_NAME, COLUMN_WORD}, 2);
    table->columns.is_given = true;
    return table->file.purpose == TABLE_OF_FUNCTION || table->file.options.columns != NULL
               ? READ_FAIL(table->file.name, 0, error, FCIDC_BAD_INPUT,
                           "FASTA has names and words only, and no columns or values")
               : FCIDC_OK;
}

fcidc_status layout_infer(rows_reader *reader, table_layout *table, fcidc_error *error)
{
    *table = (table_layout){reader, *rows_file(reader), .style.alphabet = &fcidc_binary};
    return rows_outcome(reader, infer(table, error), error);
}
