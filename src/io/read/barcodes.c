/* Words of bases in a table: whether it has them, and which columns hold them and their names.
 * English words such as "tag" and "cat" are spelt with bases too, so this goes by what most rows
 * of the sample are like. */
#include "io/read/layout.h"

#include "core/base/number.h"
#include "core/base/text.h"

#include <string.h>
#include <strings.h>

#define CAPITALS "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define SMALL_LETTERS "abcdefghijklmnopqrstuvwxyz"

enum { MOST_TITLES = 8, MOST_COLUMNS = 64 };

/* How many rows have their word in digits, and how many in letters. A row counts by its first
 * field, from the column of words on, that could be a word. */
typedef struct {
    size_t in_digits, in_letters;
    size_t with_letters; /* rows with several bases in any field */
    bool last_in_letters;
    size_t lengths[FCIDC_MAX_LENGTH + 1], lower_case; /* counts of the words in letters */
    size_t fields;                                    /* in the last row that has one */
} word_census;

typedef struct {
    size_t words, value;
    bool may_be_barcodes; /* the table is a code, and no column is named */
} named_columns;

/* Sets `named` if the row is a header. Either alphabet's names count, as the alphabet is not yet
 * known. */
static bool find_header(const rows_row *row, named_columns *named)
{
    named_columns found = {ROWS_NO_COLUMN, ROWS_NO_COLUMN, false};
    for (size_t i = row->count; i-- > 0;) {
        const char *const text = row->fields[i];
        if (cell_resembles_word(&fcidc_binary, text) ||
            (cell_word_length(&fcidc_dna, text) > 0 && strpbrk(text, SMALL_LETTERS) == NULL)) {
            return false;
        }
        if (column_is_named(&fcidc_dna, COLUMN_WORD, text) ||
            (column_is_named(&fcidc_dna, COLUMN_MESSAGE, text) && !columns_name_barcodes(row))) {
            found.words = i;
        } else if (column_is_named(&fcidc_dna, COLUMN_VALUE, text)) {
            found.value = i;
        }
    }
    if (found.words == ROWS_NO_COLUMN && found.value == ROWS_NO_COLUMN) {
        return false;
    }
    *named = (named_columns){found.words != ROWS_NO_COLUMN ? found.words : 0, found.value, false};
    return true;
}

static size_t longest_run_of_bases(const char *text)
{
    size_t longest = 0;
    while (*text != '\0') {
        const size_t run = strspn(text, "ACGTU");
        longest = MAX_OF(longest, run);
        text += MAX_OF(run, (size_t)1);
    }
    return longest;
}

/* As cell_word_length, but also for a word that is too long, has one faulty letter, or stands in
 * other text as in "ACGTAC-1". */
static size_t length_in_bases(const char *text)
{
    const size_t size = strlen(text);
    const size_t length = cell_word_length(&fcidc_dna, text);
    const bool nearly =
        size > 3 && cell_count_bases(text, size) + 1 >= size && strpbrk(text, TEXT_DIGITS) == NULL;
    if (length > 0 || nearly) {
        return length > 0 ? length : size;
    }
    const size_t run = longest_run_of_bases(text);
    return run >= 6 ? run : 0;
}

static bool is_in_digits(const char *text, const char *digits)
{
    return text[0] != '\0' &&
           (text[strspn(text, digits)] == '\0' || cell_word_length(&fcidc_binary, text) > 0);
}

static void count_row(const rows_row *row, const char *digits, named_columns named,
                      word_census *census)
{
    size_t digits_before = 0;
    bool letters_first = false;
    const char *word = NULL; /* the first of several bases, or else a single one that counts */
    size_t word_length = 0;
    for (size_t step = 0; step < row->count && word_length < 2; step++) {
        const size_t column = (named.words + step) % row->count;
        const char *const text = column != named.value ? row->fields[column] : "";
        /* Text has single bases too: "a", "t". */
        const size_t bases = length_in_bases(text);
        const size_t length = bases > 1 || step == 0 ? bases : 0;
        letters_first |= length > 0 && digits_before == 0;
        digits_before += is_in_digits(text, digits) ? strlen(text) : 0;
        word = length > 0 ? text : word;
        word_length = length > 0 ? length : word_length;
    }
    /* One digit before a barcode is a lane or a row's number. */
    letters_first |= named.may_be_barcodes && digits_before == 1 && word_length > 3;
    if (letters_first || digits_before > 0) {
        census->last_in_letters = letters_first;
        census->in_letters += letters_first;
        census->in_digits += !letters_first;
    }
    if (word != NULL) {
        census->with_letters += word_length > 1;
        census->lengths[MIN_OF(word_length, (size_t)FCIDC_MAX_LENGTH)]++;
        census->lower_case += strpbrk(word, CAPITALS) == NULL;
        census->fields = row->count;
    }
}

/* Counts the rows of the sample, starting afresh beneath a header. `digits` are the symbols that a
 * word in digits may have. */
static word_census count_words(const table_layout *table, const char *digits)
{
    const read_options *const options = &table->file.options;
    word_census census = {0};
    named_columns named = {0, ROWS_NO_COLUMN, table->file.purpose == TABLE_OF_CODE};
    column_layout given;
    bool all_words = false;
    if (options->columns != NULL && !table->file.is_fasta &&
        columns_from_option(table, &given, &all_words, NULL) == FCIDC_OK) {
        named = (named_columns){given.at[columns_key(&given)], given.at[COLUMN_VALUE], false};
    }
    rows_row row;
    for (size_t i = 0; i < LAYOUT_SAMPLE_ROWS && layout_has_row(table, i, &row); i++) {
        if (table->file.is_fasta) {
            count_row(&(rows_row){.count = 1, .fields = row.fields + 1}, digits, named, &census);
        } else if (census.in_digits + census.in_letters < MOST_TITLES && options->columns == NULL &&
                   find_header(&row, &named)) {
            census = (word_census){0};
        } else {
            count_row(&row, digits, named, &census);
        }
    }
    return census;
}

fcidc_status barcodes_find_style(const table_layout *table, word_style *found, fcidc_error *error)
{
    const read_options *const options = &table->file.options;
    const bool asks_dna = options->alphabet != NULL && options->alphabet->kind == FCIDC_DNA;
    const word_census census = count_words(table, asks_dna ? "0123" : "01");
    /* Digits before bases are row numbers or names, unless every row has them and they are bits. */
    const bool in_letters =
        options->decimal_length == 0 &&
        (census.in_letters > census.in_digits ||
         (census.with_letters > census.in_digits && census.last_in_letters) ||
         (asks_dna && census.with_letters > 0 && census.with_letters >= census.in_digits));
    if (options->alphabet != NULL && !asks_dna && in_letters && census.in_digits == 0) {
        return READ_FAIL(table->file.name, 0, error, FCIDC_BAD_INPUT,
                         "the words are of bases, which conflicts with the binary alphabet");
    }
    word_style style = {.alphabet = asks_dna ? &fcidc_dna_or_digits : &fcidc_binary};
    if (in_letters && (asks_dna || options->alphabet == NULL)) {
        size_t rows = 0;
        unsigned usual = 1;
        for (unsigned length = 1; length <= FCIDC_MAX_LENGTH; length++) {
            rows += census.lengths[length];
            usual = census.lengths[length] >= census.lengths[usual] ? length : usual;
        }
        style = (word_style){&fcidc_dna, usual, 2 * census.lower_case > rows, census.fields};
    }
    *found = style;
    return FCIDC_OK;
}

bool barcodes_have_case(const word_style *style, const char *text)
{
    return strpbrk(text, style->lower_case ? CAPITALS : SMALL_LETTERS) == NULL;
}

/* Full-width and Cyrillic letters, as another keyboard types them. */
static size_t count_look_alikes(const char *text)
{
    static const char *const letters[] = {"\uFF21", "\uFF23", "\uFF27", "\uFF34",
                                          "\u0410", "\u0421", "\u0422"};
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(letters); i++) {
        for (const char *at = text; (at = strstr(at, letters[i])) != NULL; at++) {
            count++;
        }
    }
    return count;
}

bool barcodes_resemble(const table_layout *table, const rows_row *row, size_t column)
{
    const word_style *const style = &table->style;
    const char *const text = rows_field(row, column);
    if (style->alphabet->kind != FCIDC_DNA) {
        return false;
    }
    if (style->alphabet == &fcidc_dna_or_digits) {
        return cell_word_length(style->alphabet, text) > 1 &&
               (row->count == 1 || !table->file.split_at_blanks);
    }
    const size_t length = cell_word_length(&fcidc_dna, text);
    const size_t size = length > 0 ? length : strlen(text);
    const size_t bases = length > 0 ? length : cell_count_bases(text, size);
    const bool same_case = barcodes_have_case(style, text);
    const bool fits_table = row->count == style->fields;
    if (size > 0 && bases == size) {
        return (fits_table && (size >= 4 || size == style->length)) ||
               (same_case && (fits_table || size + 1 >= style->length));
    }
    if (fits_table && style->length >= 6 && longest_run_of_bases(text) == style->length) {
        return true; /* a whole word with something stuck to it */
    }
    const size_t alike = count_look_alikes(text);
    if (alike > 0 && alike + bases == style->length && strchr(text, ' ') == NULL) {
        return true;
    }
    const bool in_digits = row->count == 1 && text[strspn(text, "0123")] == '\0';
    return size + 1 >= style->length && strchr(text, ' ') == NULL &&
           (in_digits || (same_case && bases > 0 && 2 * bases >= size));
}

bool barcodes_in_row(const rows_row *row)
{
    bool found = false;
    for (size_t i = 0; i < row->count; i++) {
        found |= cell_word_length(&fcidc_dna, row->fields[i]) > 3;
    }
    return found;
}

/* The column for barcodes, if the row is a header that names samples and no column of a binary
 * table. An Illumina sample sheet calls that column "index". */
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
    return columns_find_named(row, COLUMN_NAME) != ROWS_NO_COLUMN ? found : ROWS_NO_COLUMN;
}

fcidc_status barcodes_refuse_empty(const table_layout *table, fcidc_error *error)
{
    size_t column = ROWS_NO_COLUMN;
    size_t line = 0;
    size_t samples = 0;
    bool is_empty = table->file.options.decimal_length == 0;
    rows_row row;
    for (size_t i = 0; is_empty && i < LAYOUT_SAMPLE_ROWS && layout_has_row(table, i, &row); i++) {
        is_empty = !barcodes_in_row(&row) && rows_field(&row, column)[0] == '\0';
        if (column == ROWS_NO_COLUMN) {
            column = find_index_column(&row);
            line = row.line;
        } else {
            samples++;
        }
    }
    column_layout given;
    bool all_words = false;
    if (table->file.options.columns != NULL) {
        is_empty &= columns_from_option(table, &given, &all_words, NULL) == FCIDC_OK &&
                    given.at[COLUMN_WORD] == column;
    }
    return is_empty && samples > 0
               ? READ_FAIL(table->file.name, line, error, FCIDC_BAD_INPUT,
                           "column %zu should hold the barcodes, but is empty beneath this header",
                           column + 1)
               : FCIDC_OK;
}

#define ONE_INDEX_ONLY "samples that clash in one column may still differ in the other"

/* How many words of bases each column of the sample holds. */
typedef struct {
    size_t rows, width;              /* the fields of the widest row */
    size_t words[MOST_COLUMNS];      /* of several bases */
    size_t resembling[MOST_COLUMNS]; /* faulty ones too */
    size_t best, rival; /* the fullest column, and one over half as full; or ROWS_NO_COLUMN */
} column_census;

static fcidc_status count_columns(const table_layout *table, rows_row row, column_census *census,
                                  fcidc_error *error)
{
    *census = (column_census){.best = ROWS_NO_COLUMN, .rival = ROWS_NO_COLUMN};
    for (; row.count > 0 && census->rows < LAYOUT_SAMPLE_ROWS; census->rows++) {
        census->width = MAX_OF(census->width, row.count);
        for (size_t i = 0; i < row.count && i < MOST_COLUMNS; i++) {
            const bool resembles = barcodes_resemble(table, &row, i);
            census->resembling[i] += resembles;
            census->words[i] += cell_word_length(table->style.alphabet, row.fields[i]) > 1 ||
                                (resembles && cell_count_bases(row.fields[i], SIZE_MAX) > 3);
        }
        TRY(layout_peek(table, row.index + 1, &row, error));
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

/* Two columns hold bases, as the two indexes of an Illumina sample sheet do. */
static fcidc_status refuse_rival(const table_layout *table, size_t line,
                                 const column_census *census, size_t name, size_t value,
                                 fcidc_error *error)
{
    column_layout advised = columns_none(census->width);
    advised.at[COLUMN_WORD] = census->best;
    advised.at[COLUMN_NAME] = name;
    advised.at[COLUMN_VALUE] = value;
    return READ_FAIL(table->file.name, line, error, FCIDC_BAD_INPUT,
                     "columns %zu and %zu both hold bases; say which are the words, as with "
                     "--columns %s (- ignores a column), but " ONE_INDEX_ONLY,
                     columns_number(table, census->best), columns_number(table, census->rival),
                     columns_spell(table, &advised).text);
}

fcidc_status barcodes_find(const table_layout *table, rows_row first, size_t named,
                           column_layout *layout, bool *found, fcidc_error *error)
{
    const size_t indent = rows_indent(&first);
    column_census census;
    TRY(count_columns(table, first, &census, error));
    *found = false;
    /* Words from the first column on may be several to a row, or messages and redundancies. */
    if (census.best == ROWS_NO_COLUMN || first.count == indent + 1 ||
        (census.rival != ROWS_NO_COLUMN && (census.best == indent || census.rival == indent))) {
        return FCIDC_OK;
    }
    const size_t beside = census.best == indent ? indent + 1 : indent;
    const size_t name = named < first.count && named != census.best ? named : beside;
    if (census.rival != ROWS_NO_COLUMN) {
        return refuse_rival(table, first.line, &census, name, ROWS_NO_COLUMN, error);
    }
    if (table->style.fields == indent + 1) {
        return READ_FAIL(table->file.name, first.line, error, FCIDC_BAD_INPUT,
                         "this line has more fields than the last, and could be a title or hold a "
                         "word: give the word a row of its own, or put '# ' before the line");
    }
    *found = true;
    *layout = columns_none(first.count > census.best ? first.count : census.best + 1);
    layout->at[COLUMN_WORD] = census.best;
    layout->at[COLUMN_NAME] = name;
    layout->names_may_be_values = census.best == indent && first.count == indent + 2;
    layout->has_guessed_barcodes = true;
    if (first.count > indent + 2) {
        read_note(table->file.options.notes, "column %zu is read as the words, and %zu as names",
                  columns_number(table, census.best),
                  columns_number(table, layout->at[COLUMN_NAME]));
    }
    return FCIDC_OK;
}

fcidc_status barcodes_check_header(const table_layout *table, rows_row first, column_layout *layout,
                                   fcidc_error *error)
{
    const size_t named = layout->at[COLUMN_WORD];
    read_notes *const notes = table->file.options.notes;
    column_census census;
    TRY(count_columns(table, first, &census, error));
    const size_t other = census.best != named ? census.best : census.rival;
    if (other == ROWS_NO_COLUMN || other == layout->at[COLUMN_VALUE] || named >= MOST_COLUMNS) {
        return FCIDC_OK;
    }
    const bool misnamed = census.words[named] + census.resembling[named] == 0 && !layout->is_given;
    const size_t name = columns_have(layout, COLUMN_NAME) ? layout->at[COLUMN_NAME] : named;
    if (misnamed && census.rival != ROWS_NO_COLUMN) {
        return refuse_rival(table, first.line, &census, name, layout->at[COLUMN_VALUE], error);
    }
    if (misnamed) {
        layout->at[COLUMN_WORD] = other;
        layout->at[COLUMN_NAME] = name != other ? name : named;
        layout->width = layout->width > other ? layout->width : other + 1;
        read_note(notes, "column %zu is read as the words, and %zu as names",
                  columns_number(table, other), columns_number(table, layout->at[COLUMN_NAME]));
    } else if (other != layout->at[COLUMN_NAME]) {
        read_note(
            notes,
            "column %zu is read as the words, and the bases in column %zu are not: " ONE_INDEX_ONLY,
            columns_number(table, named), columns_number(table, other));
    }
    return FCIDC_OK;
}
