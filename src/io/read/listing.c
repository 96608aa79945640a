#include "io/read/listing.h"

#include "core/base/number.h"

#include <stdlib.h>
#include <string.h>

/* A spreadsheet keeps this many digits of a number, and writes zeros for the rest. */
enum { SPREADSHEET_DIGITS = 15 };

static void word_column_add(const fcidc_alphabet *alphabet, word_column *column, cell_word cell,
                            size_t line)
{
    const fcidc_word word = cell.word;
    buffer_append(&column->bits, &word.bits, sizeof word.bits);
    if (column->count[word.length]++ == 0) {
        column->first_line[word.length] = line;
    }
    column->keeps_zeros |= cell.keeps_zeros;
    column->keeps_digits |=
        word.length > SPREADSHEET_DIGITS &&
        fcidc_word_slice_in(alphabet, word, SPREADSHEET_DIGITS, word.length - SPREADSHEET_DIGITS)
                .bits != 0;
}

typedef struct {
    unsigned shortest, longest, commonest;
} length_range;

static length_range range_of(const word_column *column)
{
    length_range range = {FCIDC_MAX_LENGTH, 0, 0};
    for (unsigned length = 0; length <= FCIDC_MAX_LENGTH; length++) {
        const size_t count = column->count[length];
        if (count == 0) {
            continue;
        }
        range.shortest = length < range.shortest ? length : range.shortest;
        range.longest = length;
        const size_t most = column->count[range.commonest];
        if (count > most ||
            (count == most && column->first_line[length] < column->first_line[range.commonest])) {
            range.commonest = length;
        }
    }
    return range;
}

/* The length of the first word that does not have the `usual` one. */
static unsigned first_odd_length(const word_column *column, unsigned usual)
{
    unsigned odd = usual;
    for (unsigned length = 0; length <= FCIDC_MAX_LENGTH; length++) {
        if (length != usual && column->count[length] > 0 &&
            (odd == usual || column->first_line[length] < column->first_line[odd])) {
            odd = length;
        }
    }
    return odd;
}

static const char *remedy(column_role role)
{
    return role == COLUMN_REDUNDANCY ? "give the length with -r, or import the column as text"
                                     : "add a column named length, or import the column as text";
}

static fcidc_status refuse_unequal(const word_column *column, column_role role, length_range range,
                                   const char *name, fcidc_error *error)
{
    const unsigned odd = first_odd_length(column, range.commonest);
    const bool dropped = !column->keeps_zeros && range.shortest > 0;
    return READ_FAIL(name, column->first_line[odd], error, FCIDC_BAD_INPUT,
                     "words of unequal length: this %s has length %u, but the one on line %zu has "
                     "length %u%s%s",
                     column_name(role), odd, column->first_line[range.commonest], range.commonest,
                     dropped
                         ? "; none begins with 0, so a spreadsheet may have dropped the leading "
                           "zeros: "
                         : "",
                     dropped ? remedy(role) : "");
}

fcidc_status listing_settle_length(const listing *list, column_role role, length_evidence evidence,
                                   column_length *result, fcidc_error *error)
{
    const word_column *const column = &list->words[role];
    const char *const name = list->table.file.name;
    const length_range range = range_of(column);
    const bool may_lack_zeros = !column->keeps_zeros && range.shortest > 0;
    const bool told = evidence == LENGTH_STATED || evidence == LENGTH_LONGEST;
    if (range.shortest != range.longest && !(may_lack_zeros && told)) {
        return refuse_unequal(column, role, range, name, error);
    }
    const size_t line = column->first_line[range.longest];
    if (evidence == LENGTH_SUSPECT && may_lack_zeros) {
        return READ_FAIL(name, line, error, FCIDC_BAD_INPUT,
                         "a spreadsheet has dropped the leading zeros, so the length of the %s "
                         "cannot be told: %s",
                         column_name(role), remedy(role));
    }
    if (evidence != LENGTH_STATED) {
        result->length = range.longest;
    }
    result->restored = range.shortest < result->length;
    if (range.longest > result->length || (result->restored && !may_lack_zeros)) {
        return READ_FAIL(name, line, error, FCIDC_BAD_INPUT,
                         "this %s has length %u, but the length is given as %u", column_name(role),
                         range.longest, result->length);
    }
    if (result->restored && range.longest > SPREADSHEET_DIGITS && !column->keeps_digits) {
        return READ_FAIL(name, line, error, FCIDC_BAD_INPUT,
                         "a spreadsheet has dropped the leading zeros of each %s, and may have "
                         "rounded it to %d digits: import the column as text",
                         column_name(role), SPREADSHEET_DIGITS);
    }
    if (result->restored) {
        read_note(list->table.file.options.notes,
                  "leading zeros are restored to give each %s length %u", column_name(role),
                  result->length);
    }
    return FCIDC_OK;
}

static fcidc_status state_length(stated_length *stated, column_role role, const char *text,
                                 size_t line, fcidc_error *error)
{
    if (text[0] == '\0') {
        return FCIDC_OK;
    }
    const cell_number number = cell_read_number(text);
    uint64_t length = 0;
    TRY(number_parse(column_name(role), number.spelling == CELL_RESPELT ? number.text : text, 0,
                     FCIDC_MAX_LENGTH, &length, error));
    if (!stated->given) {
        *stated = (stated_length){true, (unsigned)length, line};
    }
    if (length == stated->length) {
        return FCIDC_OK;
    }
    return stated->line > 0
               ? FAIL(error, FCIDC_BAD_INPUT, "%s is %u here, but %u on line %zu",
                      column_name(role), (unsigned)length, stated->length, stated->line)
               : FAIL(error, FCIDC_BAD_INPUT, "r is %u here, but -r gives %u", (unsigned)length,
                      stated->length);
}

/* The length of a role's words if they are decimal, else 0. */
static fcidc_status decimal_length(const listing *list, column_role role, unsigned *length,
                                   fcidc_error *error)
{
    *length = list->table.file.options.decimal_length;
    if (*length == 0 || role == columns_key(&list->table.columns)) {
        return FCIDC_OK;
    }
    if (!list->r.given) {
        return FAIL(error, FCIDC_BAD_INPUT, "with --decimal, give the redundancy's length with -r");
    }
    *length = role == COLUMN_WORD ? *length + list->r.length : list->r.length;
    return number_check("k + r", *length, 0, list->table.style.alphabet->max_length, error);
}

/* Names a faulty letter and its column. A word that was joined from several fields cannot be found
 * in the file as a whole, so then the letter alone is looked for. */
static fcidc_status refuse_letter(const listing *list, const char *text, const char *fault,
                                  size_t *line, fcidc_error *error)
{
    size_t column = rows_column_of(list->reader, text, (size_t)(fault - text), line);
    if (column == 0) {
        column = rows_column_of(list->reader, (const char[]){*fault, '\0'}, 0, line);
    }
    return cell_refuse_letter(list->table.style.alphabet, fault, column, error);
}

/* An error may move `line` to where the fault is. */
static fcidc_status add_word(listing *list, column_role role, const char *text, size_t *line,
                             fcidc_error *error)
{
    cell_decimal decimal = {0, list->table.file.options.one_based && role != COLUMN_REDUNDANCY};
    if (text[0] != '\0') {
        TRY(decimal_length(list, role, &decimal.length, error));
    }
    cell_word cell;
    const fcidc_alphabet *const alphabet = list->table.style.alphabet;
    const fcidc_status status =
        cell_read_word(alphabet, text, decimal, column_name(role), &cell, error);
    if (status != FCIDC_OK) {
        const char *const fault = alphabet->kind == FCIDC_DNA && decimal.length == 0
                                      ? cell_find_fault(alphabet, text)
                                      : NULL;
        return fault != NULL ? refuse_letter(list, text, fault, line, error) : status;
    }
    if (cell.word.length == 0 && list->length.given && list->length.length == 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "the words have length 0, and a code needs 1 or more");
    }
    if (cell.word.length == 0 && role != COLUMN_REDUNDANCY) {
        return FAIL(error, FCIDC_BAD_INPUT, "the row has no %s", column_name(role));
    }
    if (role == COLUMN_MESSAGE && cell.word.length > alphabet->max_k) {
        return FAIL(error, FCIDC_PAST_LIMIT, "the message has %u %s; the limit is %u",
                    cell.word.length, alphabet->units, alphabet->max_k);
    }
    word_column_add(alphabet, &list->words[role], cell, *line);
    return list->words[role].bits.failed ? FAIL_MEMORY(error) : FCIDC_OK;
}

static fcidc_status add_value(listing *list, const char *text, fcidc_error *error)
{
    const size_t size = strlen(text);
    if (size == 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "the row has no value");
    }
    if (size > FCIDC_MAX_LABEL) {
        return FAIL(error, FCIDC_PAST_LIMIT, "the value has %zu bytes; the limit is %d", size,
                    FCIDC_MAX_LABEL);
    }
    string_list_add(&list->value_texts, text, size);
    return FCIDC_OK;
}

/* A worksheet's row that is still to be filled in has a line of '_' for its redundancy, or nothing
 * though r is not 0. */
static bool is_unfilled(const listing *list, const char *redundancy)
{
    const column_layout *layout = &list->table.columns;
    return columns_have(layout, COLUMN_PARTIAL) && columns_have(layout, COLUMN_MESSAGE) &&
           columns_have(layout, COLUMN_REDUNDANCY) && !columns_have(layout, COLUMN_WORD) &&
           redundancy[strspn(redundancy, "_")] == '\0' &&
           (redundancy[0] != '\0' || list->r.length > 0);
}

static fcidc_status add_row(listing *list, rows_row *row, fcidc_error *error)
{
    const column_layout *layout = &list->table.columns;
    const column_role key = columns_key(layout);
    const char *key_field = rows_field(row, layout->at[key]);
    const fcidc_alphabet *const alphabet = list->table.style.alphabet;
    if (layout->header_line > 0 && key_field[0] > '9' &&
        cell_word_length(alphabet, key_field) == 0 && column_is_named(alphabet, key, key_field)) {
        return FCIDC_OK; /* the header again, where files were joined */
    }
    if (list->count == READ_MAX_WORDS) {
        return FAIL(error, FCIDC_PAST_LIMIT, "more rows than the limit of %d", READ_MAX_WORDS);
    }
    for (size_t i = 0; i < row->count; i++) {
        if (i == layout->at[key] || (layout->header_line == 0 && !layout->is_given)) {
            TRY(cell_refuse_ellipsis(row->fields[i], strlen(row->fields[i]), error));
        }
    }
    column_cells cells;
    TRY(columns_pick(&list->table, layout, row, &cells, error));
    TRY(state_length(&list->r, COLUMN_R, cells.text[COLUMN_R], row->line, error));
    TRY(state_length(&list->length, COLUMN_LENGTH, cells.text[COLUMN_LENGTH], row->line, error));
    const bool unfilled = is_unfilled(list, cells.text[COLUMN_REDUNDANCY]);
    buffer_append(&list->unfilled, &unfilled, sizeof unfilled);
    for (column_role role = 0; role < COLUMN_VALUE; role++) {
        if (role == COLUMN_REDUNDANCY && unfilled) {
            buffer_append(&list->words[role].bits, &(uint64_t){0}, sizeof(uint64_t));
        } else if (columns_have(layout, role)) {
            TRY(add_word(list, role, cells.text[role], &row->line, error));
        }
    }
    if (columns_have(layout, COLUMN_VALUE)) {
        TRY(add_value(list, cells.text[COLUMN_VALUE], error));
    }
    if (columns_have(layout, COLUMN_NAME)) {
        string_list_add(&list->names, cells.text[COLUMN_NAME],
                        MIN_OF(strlen(cells.text[COLUMN_NAME]), (size_t)FCIDC_MAX_LABEL));
    }
    if (layout->lane > 0) {
        const char *const lane = rows_field(row, layout->lane - 1);
        string_list_add(&list->lanes, lane, strlen(lane));
    }
    const uint32_t line = (uint32_t)row->line;
    buffer_append(&list->lines, &line, sizeof line);
    list->count++;
    return list->lines.failed || list->unfilled.failed || list->words[COLUMN_REDUNDANCY].bits.failed
               ? FAIL_MEMORY(error)
               : FCIDC_OK;
}

static void respell_values(listing *list)
{
    string_list plain = {0};
    for (size_t row = 0; row < list->count; row++) {
        const cell_number number = cell_read_number(list->values[row]);
        string_list_add(&plain, number.text, strlen(number.text));
    }
    string_list_free(&list->value_texts);
    list->value_texts = plain;
    list->values = string_list_items(&list->value_texts);
}

/* Values that are all whole numbers are read as such, however spelt. One slip or "N/A" among them
 * makes them all text, which changes their order and can split a class, so that is noted. */
static fcidc_status settle_values(listing *list, fcidc_error *error)
{
    list->values = string_list_items(&list->value_texts);
    if (list->values == NULL) {
        return FAIL_MEMORY(error);
    }
    size_t counts[CELL_ROUNDED + 1] = {0};
    size_t first[CELL_ROUNDED + 1] = {0};
    for (size_t row = 0; row < list->count; row++) {
        const cell_spelling spelling = cell_read_number(list->values[row]).spelling;
        first[spelling] = counts[spelling]++ == 0 ? row : first[spelling];
    }
    read_notes *notes = list->table.file.options.notes;
    const size_t whole = counts[CELL_PLAIN] + counts[CELL_RESPELT];
    if (whole == list->count && counts[CELL_RESPELT] > 0) {
        read_note(notes, "values such as '%.20s' are read as integers",
                  list->values[first[CELL_RESPELT]]);
        respell_values(list);
    } else if (whole > 0 && whole < list->count) {
        const size_t row = first[counts[CELL_ROUNDED] > 0 ? CELL_ROUNDED : CELL_TEXT];
        read_note(notes,
                  "the values are compared as text, as '%.20s' on line %zu is no plain integer",
                  list->values[row], listing_line(list, row));
    }
    return list->values != NULL ? FCIDC_OK : FAIL_MEMORY(error);
}

/* A skipped row of a full table shows as a missing message, but nothing shows one of a list of
 * words. So the skipped text is searched for words. */
static fcidc_status note_unread_rows(const listing *list, fcidc_error *error)
{
    const word_column *const words = &list->words[columns_key(&list->table.columns)];
    unsigned length = 0;
    size_t lengths = 0;
    for (unsigned i = 1; i <= FCIDC_MAX_LENGTH; i++) {
        length = words->count[i] > 0 ? i : length;
        lengths += words->count[i] > 0;
    }
    /* Words of several lengths have lost their leading zeros. */
    const bool are_numbers =
        list->table.file.options.decimal_length > 0 || lengths > 1 || length == 1;
    const rows_taken taken = {list->lines.data, list->count, list->table.columns.header_line,
                              list->table.style.alphabet, are_numbers ? 0 : length};
    return rows_note_unread(list->reader, taken, error);
}

typedef struct {
    uint64_t word;
    const char *name, *lane;
    size_t row;
} sample_row;

static int compare_samples(const sample_row *a, const sample_row *b)
{
    return a->word != b->word ? (a->word < b->word ? -1 : 1) : strcmp(a->name, b->name);
}

static int compare_sample_lanes(const void *first, const void *second)
{
    const sample_row *const a = first;
    const sample_row *const b = second;
    const int order = compare_samples(a, b);
    return order != 0 ? order : strcmp(a->lane, b->lane);
}

/* An Illumina sample sheet repeats a sample for each lane of the sequencer that it is on. Such rows
 * become one word. A sample that is twice on one lane is kept twice, and so clashes with itself. */
static fcidc_status merge_lanes(listing *list, fcidc_error *error)
{
    char **const names = string_list_items(&list->names);
    char **const lanes = string_list_items(&list->lanes);
    uint64_t *const words = list->words[COLUMN_WORD].bits.data;
    uint32_t *const lines = list->lines.data;
    sample_row *const samples = calloc(list->count, sizeof *samples);
    if (names == NULL || lanes == NULL || samples == NULL) {
        free(samples);
        return FAIL_MEMORY(error);
    }
    for (size_t row = 0; row < list->count; row++) {
        samples[row] = (sample_row){words[row], names[row], lanes[row], row};
    }
    qsort(samples, list->count, sizeof *samples, compare_sample_lanes);
    for (size_t i = 1; i < list->count; i++) {
        if (compare_samples(&samples[i - 1], &samples[i]) == 0 && samples[i].name[0] != '\0' &&
            strcmp(samples[i - 1].lane, samples[i].lane) != 0) {
            lines[samples[i].row] = 0;
        }
    }
    free(samples);
    string_list kept = {0};
    for (size_t row = 0; row < list->count; row++) {
        if (lines[row] > 0) {
            words[kept.count] = words[row];
            lines[kept.count] = lines[row];
            string_list_add(&kept, names[row], strlen(names[row]));
        }
    }
    if (kept.count < list->count) {
        read_note(list->table.file.options.notes,
                  "rows that repeat a sample on another lane are read once (%zu)",
                  list->count - kept.count);
    }
    string_list_free(&list->names);
    list->names = kept;
    list->count = kept.count;
    return kept.text.failed ? FAIL_MEMORY(error) : FCIDC_OK;
}

fcidc_status listing_read(read_source source, char *text, table_purpose purpose,
                          const read_options *options, listing *list, fcidc_error *error)
{
    *list = (listing){0};
    TRY(rows_open(source, text, purpose, options, &list->reader, error));
    options = &rows_file(list->reader)->options;
    list->r = (stated_length){options->r_given, options->r, 0};
    TRY(layout_infer(list->reader, &list->table, error));
    for (;;) {
        rows_row row;
        TRY(rows_next(list->reader, &list->table.view, &row, error));
        if (row.count == 0) {
            break;
        }
        const fcidc_status status = add_row(list, &row, error);
        if (status != FCIDC_OK) {
            read_locate(list->table.file.name, row.line, error);
            return status;
        }
    }
    if (list->count == 0) {
        return READ_FAIL(list->table.file.name, 0, error, FCIDC_BAD_INPUT, "the table is empty");
    }
    const column_layout *const layout = &list->table.columns;
    const bool of_words = columns_key(layout) == COLUMN_WORD;
    if (of_words || columns_have(layout, COLUMN_PARTIAL)) {
        TRY(note_unread_rows(list, error));
    }
    if (columns_have(layout, COLUMN_VALUE)) {
        return settle_values(list, error);
    }
    return of_words && layout->lane > 0 && columns_have(layout, COLUMN_NAME)
               ? merge_lanes(list, error)
               : FCIDC_OK;
}

void listing_free(listing *list)
{
    rows_close(list->reader);
    buffer_free(&list->lines);
    buffer_free(&list->unfilled);
    for (size_t role = 0; role < WORD_ROLES; role++) {
        buffer_free(&list->words[role].bits);
    }
    string_list_free(&list->value_texts);
    string_list_free(&list->names);
    string_list_free(&list->lanes);
}
