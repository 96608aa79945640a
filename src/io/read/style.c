#include "io/read/style.h"

#include "core/base/number.h"
#include "io/read/cell.h"
#include "io/read/columns.h"

#include <string.h>

#define CAPITALS "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define SMALL_LETTERS "abcdefghijklmnopqrstuvwxyz"

enum { SAMPLE_ROWS = 256, MOST_TITLES = 8 };

/* Each row counts by the first field, from the column of words on, that could be a word. */
typedef struct {
    size_t in_digits, in_letters;
    size_t with_letters; /* rows with several bases in any field */
    bool last_in_letters;
    size_t lengths[FCIDC_MAX_LENGTH + 1], lower_case, fields; /* of the rows in letters */
} word_census;

typedef struct {
    size_t words, value;
    bool may_be_sheet; /* a code with no column named */
} named_columns;

/* Either alphabet's names count, as the alphabet is not yet known. */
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
            (column_is_named(&fcidc_dna, COLUMN_MESSAGE, text) && !columns_are_of_sheet(row))) {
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
        size > 3 && cell_count_bases(text, size) + 1 >= size && strpbrk(text, "0123456789") == NULL;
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
    letters_first |= named.may_be_sheet && digits_before == 1 && word_length > 3;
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

/* A faulty row ends the sample, and is reported when the table is read. */
static word_census take_census(rows_reader *reader, const char *digits)
{
    const read_options *const options = rows_options(reader);
    word_census census = {0};
    named_columns named = {0, ROWS_NO_COLUMN, rows_purpose(reader) == TABLE_OF_CODE};
    column_layout given;
    bool all_words = false;
    if (options->columns != NULL && !rows_are_records(reader) &&
        columns_from_option(reader, &given, &all_words, NULL) == FCIDC_OK) {
        named = (named_columns){given.at[columns_key(&given)], given.at[COLUMN_VALUE], false};
    }
    rows_row row;
    for (size_t i = 0;
         i < SAMPLE_ROWS && rows_next(reader, &row, NULL) == FCIDC_OK && row.count > 0; i++) {
        if (rows_are_records(reader)) {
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

fcidc_status style_find(rows_reader *reader, fcidc_error *error)
{
    const read_options *const options = rows_options(reader);
    const bool asks_dna = options->alphabet != NULL && options->alphabet->kind == FCIDC_DNA;
    const word_census census = take_census(reader, asks_dna ? "0123" : "01");
    /* Digits before bases are row numbers or names, unless every row has them and they are bits. */
    const bool in_letters =
        options->decimal_length == 0 &&
        (census.in_letters > census.in_digits ||
         (census.with_letters > census.in_digits && census.last_in_letters) ||
         (asks_dna && census.with_letters > 0 && census.with_letters >= census.in_digits));
    if (options->alphabet != NULL && !asks_dna && in_letters && census.in_digits == 0) {
        return ROWS_FAIL(reader, 0, error, FCIDC_BAD_INPUT,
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
    rows_set_style(reader, style);
    return rows_seek(reader, 0, error);
}

bool style_has_case(const word_style *style, const char *text)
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

bool style_resembles_bases(const rows_reader *reader, const rows_row *row, size_t column)
{
    const word_style *const style = rows_style(reader);
    const char *const text = rows_field(row, column);
    if (style->alphabet->kind != FCIDC_DNA) {
        return false;
    }
    if (style->alphabet == &fcidc_dna_or_digits) {
        return cell_word_length(style->alphabet, text) > 1 &&
               (row->count == 1 || !rows_split_at_blanks(reader));
    }
    const size_t length = cell_word_length(&fcidc_dna, text);
    const size_t size = length > 0 ? length : strlen(text);
    const size_t bases = length > 0 ? length : cell_count_bases(text, size);
    const bool same_case = style_has_case(style, text);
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
