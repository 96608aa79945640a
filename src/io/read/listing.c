#include "io/read/listing.h"

#include "core/base/number.h"
#include "io/read/layout.h"
#include "io/read/report.h"

#include <stdlib.h>
#include <string.h>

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
    *length = rows_options(list->reader)->decimal_length;
    if (*length == 0 || role == columns_key(&list->layout)) {
        return FCIDC_OK;
    }
    if (!list->r.given) {
        return FAIL(error, FCIDC_BAD_INPUT, "with --decimal, give the redundancy's length with -r");
    }
    *length = role == COLUMN_WORD ? *length + list->r.length : list->r.length;
    return number_check("k + r", *length, 0, rows_alphabet(list->reader)->max_length, error);
}

/* A word whose bases take a field each is not in the file as it is here, but its faulty base is. */
static fcidc_status refuse_letter(const listing *list, const char *text, const char *fault,
                                  size_t *line, fcidc_error *error)
{
    size_t column = rows_column_of(list->reader, text, (size_t)(fault - text), line);
    if (column == 0) {
        column = rows_column_of(list->reader, (const char[]){*fault, '\0'}, 0, line);
    }
    return cell_refuse_letter(rows_alphabet(list->reader), fault, column, error);
}

/* An error may move `line` to where the fault is. */
static fcidc_status add_word(listing *list, column_role role, const char *text, size_t *line,
                             fcidc_error *error)
{
    cell_decimal decimal = {0, rows_options(list->reader)->one_based && role != COLUMN_REDUNDANCY};
    if (text[0] != '\0') {
        TRY(decimal_length(list, role, &decimal.length, error));
    }
    cell_word cell;
    const fcidc_alphabet *const alphabet = rows_alphabet(list->reader);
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

static fcidc_status add_row(listing *list, rows_row *row, fcidc_error *error)
{
    const column_layout *layout = &list->layout;
    const column_role key = columns_key(layout);
    const char *key_field = rows_field(row, layout->at[key]);
    const fcidc_alphabet *const alphabet = rows_alphabet(list->reader);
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
    TRY(columns_pick(list->reader, layout, row, &cells, error));
    TRY(state_length(&list->r, COLUMN_R, cells.text[COLUMN_R], row->line, error));
    TRY(state_length(&list->length, COLUMN_LENGTH, cells.text[COLUMN_LENGTH], row->line, error));
    for (column_role role = 0; role < COLUMN_VALUE; role++) {
        if (columns_have(layout, role)) {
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
    return list->lines.failed ? FAIL_MEMORY(error) : FCIDC_OK;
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
    read_notes *notes = rows_options(list->reader)->notes;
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

/* A row that is missing from a list, unlike one from a full table of messages, leaves no gap. */
static fcidc_status note_unread_rows(const listing *list, fcidc_error *error)
{
    const word_column *const words = &list->words[columns_key(&list->layout)];
    unsigned length = 0;
    size_t lengths = 0;
    for (unsigned i = 1; i <= FCIDC_MAX_LENGTH; i++) {
        length = words->count[i] > 0 ? i : length;
        lengths += words->count[i] > 0;
    }
    /* Words of several lengths have lost their leading zeros. */
    const bool are_numbers =
        rows_options(list->reader)->decimal_length > 0 || lengths > 1 || length == 1;
    return rows_note_unread(list->reader, list->lines.data, list->count, list->layout.header_line,
                            are_numbers ? 0 : length, error);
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

/* One sample on several lanes is one word. Twice on one lane, it stays a clash. */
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
        read_note(rows_options(list->reader)->notes,
                  "rows that repeat a sample on another lane are read once (%zu)",
                  list->count - kept.count);
    }
    string_list_free(&list->names);
    list->names = kept;
    list->count = kept.count;
    return kept.text.failed ? FAIL_MEMORY(error) : FCIDC_OK;
}

fcidc_status listing_read(read_source source, table_purpose purpose, const read_options *options,
                          listing *list, fcidc_error *error)
{
    *list = (listing){0};
    TRY(rows_open(source, purpose, options, &list->reader, error));
    options = rows_options(list->reader);
    list->r = (stated_length){options->r_given, options->r, 0};
    TRY(layout_find(list->reader, &list->layout, error));
    for (;;) {
        rows_row row;
        TRY(rows_next(list->reader, &row, error));
        if (row.count == 0) {
            break;
        }
        const fcidc_status status = add_row(list, &row, error);
        if (status != FCIDC_OK) {
            rows_locate(list->reader, row.line, error);
            return status;
        }
    }
    if (list->count == 0) {
        return ROWS_FAIL(list->reader, 0, error, FCIDC_BAD_INPUT, "the table is empty");
    }
    const column_layout *const layout = &list->layout;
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
    for (size_t role = 0; role < WORD_ROLES; role++) {
        buffer_free(&list->words[role].bits);
    }
    string_list_free(&list->value_texts);
    string_list_free(&list->names);
    string_list_free(&list->lanes);
}
