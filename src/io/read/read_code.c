/* Makes a function or a code from the rows of its table, and refuses a reading that could pass a
 * bad code. A function's table is a code with no redundancy. */
#include "core/base/number.h"
#include "io/read/listing.h"

#include <stdlib.h>
#include <string.h>

/* A listing with every message once, in counting order. */
typedef struct {
    column_length k;
    uint32_t *rows; /* each message's row, counted from 1; 0 if it has none */
    uint64_t *words;
    const char **values;
} message_table;

static void message_table_free(message_table *table)
{
    free(table->rows);
    free(table->words);
    free(table->values);
}

static const fcidc_alphabet *alphabet_of(const listing *list)
{
    return list->table.style.alphabet;
}

static bool is_filled(const listing *list, size_t row)
{
    return !((const bool *)list->unfilled.data)[row];
}

static fcidc_status check_repeat(const listing *list, size_t earlier, size_t row,
                                 fcidc_word message, fcidc_error *error)
{
    if (list->values != NULL && strcmp(list->values[earlier], list->values[row]) != 0) {
        return READ_FAIL(list->table.file.name, listing_line(list, row), error, FCIDC_BAD_INPUT,
                         "conflict: message %s has the value '%.40s' here, but '%.40s' on line %zu",
                         fcidc_word_format_in(alphabet_of(list), message).text, list->values[row],
                         list->values[earlier], listing_line(list, earlier));
    }
    for (column_role role = COLUMN_REDUNDANCY; role <= COLUMN_WORD; role++) {
        if (listing_bits(list, role, earlier) != listing_bits(list, role, row) ||
            is_filled(list, earlier) != is_filled(list, row)) {
            return READ_FAIL(list->table.file.name, listing_line(list, row), error, FCIDC_BAD_INPUT,
                             "conflict: message %s has another %s on line %zu",
                             fcidc_word_format_in(alphabet_of(list), message).text,
                             column_name(role), listing_line(list, earlier));
        }
    }
    return FCIDC_OK;
}

/* Points at the row of the message before the gap, which is where a sorted file lacks it. */
static fcidc_status refuse_missing(const listing *list, const message_table *table, size_t found,
                                   fcidc_error *error)
{
    fcidc_word missing = {0, table->k.length};
    while (table->rows[missing.bits] != 0) {
        missing.bits++;
    }
    const size_t row = missing.bits > 0 ? table->rows[missing.bits - 1] - 1 : 0;
    return READ_FAIL(list->table.file.name, listing_line(list, row), error, FCIDC_BAD_INPUT,
                     "message %s is missing: the table has %zu of the %zu messages of length %u%s",
                     fcidc_word_format_in(alphabet_of(list), missing).text, found,
                     (size_t)fcidc_word_count(alphabet_of(list), missing.length), missing.length,
                     table->k.restored ? ", if their unequal lengths mean that a spreadsheet has "
                                         "dropped the leading zeros"
                                       : "");
}

static fcidc_status index_messages(const listing *list, message_table *table, fcidc_error *error)
{
    TRY(listing_settle_length(list, COLUMN_MESSAGE, LENGTH_LONGEST, &table->k, error));
    const size_t messages = (size_t)fcidc_word_count(alphabet_of(list), table->k.length);
    table->rows = calloc(messages, sizeof *table->rows);
    table->values = list->values != NULL ? calloc(messages, sizeof *table->values) : NULL;
    if (table->rows == NULL || (list->values != NULL && table->values == NULL)) {
        return FAIL_MEMORY(error);
    }
    size_t found = 0;
    for (uint32_t row = 0; row < list->count; row++) {
        const fcidc_word message = {listing_bits(list, COLUMN_MESSAGE, row), table->k.length};
        if (table->rows[message.bits] != 0) {
            TRY(check_repeat(list, table->rows[message.bits] - 1, row, message, error));
            continue;
        }
        found++;
        table->rows[message.bits] = row + 1;
        if (list->values != NULL) {
            table->values[message.bits] = list->values[row];
        }
    }
    if (found < messages && !columns_have(&list->table.columns, COLUMN_PARTIAL)) {
        return refuse_missing(list, table, found, error);
    }
    if (found < list->count) {
        read_note(list->table.file.options.notes, "repeated rows are read once (%zu)",
                  list->count - found);
    }
    return FCIDC_OK;
}

fcidc_status read_function(read_source source, const read_options *options,
                           fcidc_function **function, fcidc_error *error)
{
    listing list;
    message_table table = {0};
    fcidc_status status = listing_read(source, NULL, TABLE_OF_FUNCTION, options, &list, error);
    if (status == FCIDC_OK) {
        status = index_messages(&list, &table, error);
    }
    if (status == FCIDC_OK) {
        status = fcidc_function_from_table_in(rows_under_metric(list.reader, alphabet_of(&list)),
                                              read_source_name(source), table.k.length,
                                              table.values, function, error);
    }
    message_table_free(&table);
    listing_free(&list);
    return status;
}

/* The redundancy's length comes from -r, a column r, the whole words or the redundancies. */
static fcidc_status settle_r(const listing *list, column_length k, column_length *r,
                             fcidc_error *error)
{
    const size_t line = listing_line(list, 0);
    bool known = list->r.given;
    *r = (column_length){known ? list->r.length : 0, false};
    if (columns_have(&list->table.columns, COLUMN_WORD)) {
        column_length whole = {k.length + r->length, false};
        TRY(listing_settle_length(list, COLUMN_WORD, known ? LENGTH_STATED : LENGTH_LONGEST, &whole,
                                  error));
        if (whole.length < k.length) {
            return READ_FAIL(list->table.file.name, line, error, FCIDC_BAD_INPUT,
                             "the word is shorter than its message");
        }
        r->length = whole.length - k.length;
        known = true;
    } else if (!columns_have(&list->table.columns, COLUMN_REDUNDANCY) && r->length > 0) {
        return READ_FAIL(list->table.file.name, line, error, FCIDC_BAD_INPUT,
                         "-r gives %u, but the table has no column named redundancy", r->length);
    }
    if (columns_have(&list->table.columns, COLUMN_REDUNDANCY)) {
        const length_evidence otherwise = k.restored ? LENGTH_SUSPECT : LENGTH_UNKNOWN;
        TRY(listing_settle_length(list, COLUMN_REDUNDANCY, known ? LENGTH_STATED : otherwise, r,
                                  error));
    }
    if (k.length + r->length > alphabet_of(list)->max_length) {
        return READ_FAIL(list->table.file.name, line, error, FCIDC_PAST_LIMIT,
                         "the codewords have %u %s; the limit is %u", k.length + r->length,
                         alphabet_of(list)->units, alphabet_of(list)->max_length);
    }
    return FCIDC_OK;
}

/* Where the table has both whole words and their parts, the two must agree. */
static fcidc_status codeword_of(const listing *list, size_t row, unsigned k, unsigned r,
                                uint64_t *bits, fcidc_error *error)
{
    const fcidc_word message = {listing_bits(list, COLUMN_MESSAGE, row), k};
    const fcidc_word whole = {listing_bits(list, COLUMN_WORD, row), k + r};
    const bool has_parts = columns_have(&list->table.columns, COLUMN_REDUNDANCY);
    const fcidc_word redundancy = has_parts
                                      ? (fcidc_word){listing_bits(list, COLUMN_REDUNDANCY, row), r}
                                      : fcidc_word_slice_in(alphabet_of(list), whole, k, r);
    *bits = fcidc_word_join_in(alphabet_of(list), message, redundancy).bits;
    if (columns_have(&list->table.columns, COLUMN_WORD) && *bits != whole.bits) {
        return READ_FAIL(list->table.file.name, listing_line(list, row), error, FCIDC_BAD_INPUT,
                         "the word %s is not its message %s followed by %s",
                         fcidc_word_format_in(alphabet_of(list), whole).text,
                         fcidc_word_format_in(alphabet_of(list), message).text,
                         has_parts ? "its redundancy"
                                   : "a redundancy; for a code that is not systematic, leave out "
                                     "the message column");
    }
    return FCIDC_OK;
}

static fcidc_status systematic_code(const listing *list, message_table *table, fcidc_code **code,
                                    fcidc_error *error)
{
    column_length r;
    if (memchr(list->unfilled.data, false, list->count) == NULL) {
        return READ_FAIL(list->table.file.name, 0, error, FCIDC_BAD_INPUT,
                         "no row has its redundancy yet");
    }
    TRY(index_messages(list, table, error));
    TRY(settle_r(list, table->k, &r, error));
    const unsigned k = table->k.length;
    const size_t messages = (size_t)fcidc_word_count(alphabet_of(list), k);
    table->words = malloc(messages * sizeof *table->words);
    if (table->words == NULL) {
        return FAIL_MEMORY(error);
    }
    size_t size = 0;
    for (size_t x = 0; x < messages; x++) {
        if (table->rows[x] == 0 || !is_filled(list, table->rows[x] - 1)) {
            continue;
        }
        TRY(codeword_of(list, table->rows[x] - 1, k, r.length, &table->words[size], error));
        if (table->values != NULL) {
            table->values[size] = table->values[x];
        }
        size++;
    }
    if (size < messages) {
        read_note(list->table.file.options.notes,
                  "the code is partial, with a word for %zu of the %zu messages", size, messages);
    }
    return fcidc_code_from_part(rows_under_metric(list->reader, alphabet_of(list)), table->words,
                                table->values, size, k + r.length, k, code, error);
}

static fcidc_status plain_list(const listing *list, fcidc_code **code, fcidc_error *error)
{
    column_length whole = {list->length.length, false};
    TRY(listing_settle_length(list, COLUMN_WORD,
                              list->length.given ? LENGTH_STATED : LENGTH_UNKNOWN, &whole, error));
    const unsigned r = list->r.given ? list->r.length : 0;
    if (r >= whole.length) {
        return READ_FAIL(list->table.file.name, listing_line(list, 0), error, FCIDC_BAD_INPUT,
                         "-r %u leaves no message in words of length %u", r, whole.length);
    }
    const skipped_words *skipped = &list->table.file.skipped;
    const size_t line = list->table.file.options.decimal_length > 0
                            ? skipped->number_line
                            : skipped->word_line[alphabet_of(list)->kind][whole.length];
    if (line > 0 && (list->table.columns.header_line == 0 || alphabet_of(list) == &fcidc_dna)) {
        return READ_FAIL(list->table.file.name, line, error, FCIDC_BAD_INPUT,
                         "this line is no row of the table, but seems to hold a word: give the "
                         "word a row of its own, or put '# ' before the line");
    }
    return fcidc_code_from_words_in(rows_under_metric(list->reader, alphabet_of(list)),
                                    list->words[COLUMN_WORD].bits.data,
                                    (const char *const *)list->values, list->count, whole.length,
                                    whole.length - r, code, error);
}

/* Whether a code of two words corrects an error only thanks to their first symbols, 0 and 1, which
 * could instead be the numbers of the rows. */
static bool rests_on_first_symbols(const fcidc_code *code)
{
    const fcidc_word a = fcidc_code_word(code, 0).word;
    const fcidc_word b = fcidc_code_word(code, 1).word;
    const unsigned rest = a.length - 1;
    const fcidc_alphabet *const alphabet = fcidc_code_alphabet(code);
    return fcidc_distance_in(alphabet, a, b) > fcidc_confusion_radius(1) &&
           fcidc_distance_in(alphabet, fcidc_word_slice_in(alphabet, a, 1, rest),
                             fcidc_word_slice_in(alphabet, b, 1, rest)) <=
               fcidc_confusion_radius(1);
}

/* The value of --columns that gives the column after the words a role, or none for COLUMN_ROLES. */
static columns_text spell_last_as(const listing *list, column_role role)
{
    const size_t word = list->table.columns.at[columns_key(&list->table.columns)];
    column_layout advised = columns_none(MAX_OF(list->table.columns.width, word + 2));
    advised.at[COLUMN_WORD] = word;
    if (role != COLUMN_ROLES) {
        advised.at[role] = word + 1;
    }
    return columns_spell(&list->table, &advised);
}

/* Words of one value are never compared, so a wrong guess at the values could pass a bad code. */
static fcidc_status check_guess(const listing *list, const fcidc_code *code, fcidc_error *error)
{
    const column_layout *layout = &list->table.columns;
    size_t values = 0;
    for (size_t i = 0; i < fcidc_code_size(code); i++) {
        values = MAX_OF(values, (size_t)fcidc_code_values(code)[i] + 1);
    }
    if (layout->is_guessed && values == 1 && list->values == NULL) {
        return READ_FAIL(list->table.file.name, listing_line(list, 0), error, FCIDC_BAD_INPUT,
                         "read as a single word, this leaves no pair to check; give each word a "
                         "row, or say what is meant with --columns %s",
                         columns_spell(&list->table, layout).text);
    }
    if (layout->is_guessed && values == 1) {
        return READ_FAIL(list->table.file.name, listing_line(list, 0), error, FCIDC_BAD_INPUT,
                         "read as words that all have one value, this leaves no pair to check; say "
                         "what is meant with --columns %s or --columns %s (- ignores a column)",
                         columns_spell(&list->table, layout).text,
                         spell_last_as(list, COLUMN_ROLES).text);
    }
    if (layout->may_be_indexed && rests_on_first_symbols(code)) {
        return READ_FAIL(list->table.file.name, listing_line(list, 0), error, FCIDC_BAD_INPUT,
                         "the first column could be %s or the numbers of the rows; say which "
                         "with --columns word or --columns -,word",
                         alphabet_of(list)->units);
    }
    if (layout->unknown_header > 0 && list->values != NULL && values < list->count &&
        !columns_have(layout, COLUMN_MESSAGE)) {
        return READ_FAIL(list->table.file.name, layout->unknown_header, error, FCIDC_BAD_INPUT,
                         "no column is named value; is the last one the value? Say so with "
                         "--columns %s, or ignore it with --columns %s",
                         spell_last_as(list, COLUMN_VALUE).text,
                         spell_last_as(list, COLUMN_ROLES).text);
    }
    return FCIDC_OK;
}

static int compare_texts(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* Refuses names that repeat, as they may be values, which would give another verdict. */
static fcidc_status check_names(listing *list, fcidc_error *error)
{
    char **const names = string_list_items(&list->names);
    if (names == NULL) {
        return FAIL_MEMORY(error);
    }
    qsort(names, list->count, sizeof *names, compare_texts);
    for (size_t i = 1; i < list->count; i++) {
        if (names[i][0] != '\0' && strcmp(names[i - 1], names[i]) == 0) {
            return READ_FAIL(list->table.file.name, listing_line(list, 0), error, FCIDC_BAD_INPUT,
                             "'%.40s' repeats in the last column; is that the value? Say so with "
                             "--columns %s, or else give --columns %s",
                             names[i], spell_last_as(list, COLUMN_VALUE).text,
                             spell_last_as(list, COLUMN_NAME).text);
        }
    }
    return FCIDC_OK;
}

/* Copies the names in the code's order, which is by message if it is systematic, and otherwise as
 * the rows were read. */
static fcidc_status hand_over_names(listing *list, const message_table *table,
                                    const fcidc_code *code, string_list *out, fcidc_error *error)
{
    char **const names = string_list_items(&list->names);
    const size_t size = fcidc_code_size(code);
    uint32_t *const rows = calloc(size, sizeof *rows);
    if (names == NULL || rows == NULL) {
        free(rows);
        return FAIL_MEMORY(error);
    }
    const unsigned length = fcidc_code_length(code);
    const unsigned k = length - fcidc_code_r(code);
    for (uint32_t i = 0; i < size; i++) {
        const fcidc_word word = {table->rows != NULL ? fcidc_code_words(code)[i]
                                                     : listing_bits(list, COLUMN_WORD, i),
                                 length};
        const uint64_t message = fcidc_word_slice_in(alphabet_of(list), word, 0, k).bits;
        if (table->rows != NULL) {
            rows[i] = table->rows[message] - 1;
        } else {
            rows[fcidc_code_function(code) != NULL ? message : i] = i;
        }
    }
    for (size_t i = 0; i < size; i++) {
        string_list_add(out, names[rows[i]], strlen(names[rows[i]]));
    }
    free(rows);
    return out->text.failed ? FAIL_MEMORY(error) : FCIDC_OK;
}

fcidc_status read_code_in(read_source source, char *text, const read_options *options,
                          fcidc_code **code, fcidc_error *error)
{
    listing list;
    message_table table = {0};
    fcidc_code *made = NULL;
    fcidc_status status = listing_read(source, text, TABLE_OF_CODE, options, &list, error);
    if (status == FCIDC_OK) {
        status = columns_have(&list.table.columns, COLUMN_MESSAGE)
                     ? systematic_code(&list, &table, &made, error)
                     : plain_list(&list, &made, error);
    }
    if (status == FCIDC_OK) {
        status = check_guess(&list, made, error);
    }
    if (status == FCIDC_OK && list.table.columns.names_may_be_values) {
        status = check_names(&list, error);
    }
    if (status == FCIDC_OK && list.names.count > 0 && options != NULL && options->names != NULL) {
        status = hand_over_names(&list, &table, made, options->names, error);
    }
    if (status == FCIDC_OK) {
        *code = made;
    } else {
        fcidc_code_release(made);
    }
    message_table_free(&table);
    listing_free(&list);
    return status;
}

fcidc_status read_code(read_source source, const read_options *options, fcidc_code **code,
                       fcidc_error *error)
{
    return read_code_in(source, NULL, options, code, error);
}
