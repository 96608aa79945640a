/* Which field of a row is which: the names that a header or --columns may give the columns, and
 * picking a row's fields by them. */
#include "io/read/layout.h"

#include "core/base/number.h"

#include <string.h>

enum { MOST_NAMES = 8, NO_RANK = 2 * MOST_NAMES };

/* If a header has two names of one role, the earlier one counts. */
static const char *const names[COLUMN_ROLES][MOST_NAMES] = {
    [COLUMN_MESSAGE] = {"message", "msg", "input", "x", "u"},
    [COLUMN_REDUNDANCY] = {"redundancy", "p"},
    [COLUMN_WORD] = {"word", "codeword", "bits"},
    [COLUMN_VALUE] = {"value", "functionvalue", "f", "output", "class", "label"},
    [COLUMN_R] = {"r"},
    [COLUMN_LENGTH] = {"length"},
    [COLUMN_PARTIAL] = {"partial"},
};

/* On DNA these come after the names above. */
static const char *const dna_names[COLUMN_ROLES][MOST_NAMES] = {
    [COLUMN_WORD] = {"barcode", "barcodesequence", "sequence", "seq", "tag"},
    [COLUMN_NAME] = {"name", "barcodename", "sampleid", "#sampleid", "samplename", "sample", "id"},
};

column_layout columns_none(size_t width)
{
    column_layout layout = {.width = width, .message_fields = 1};
    for (column_role role = 0; role < COLUMN_ROLES; role++) {
        layout.at[role] = ROWS_NO_COLUMN;
    }
    return layout;
}

const char *column_name(column_role role)
{
    return (role == COLUMN_NAME ? dna_names : names)[role][0];
}

size_t columns_number(const table_layout *table, size_t column)
{
    return column + 1 + (table->view.index_from > 0 && column >= table->view.index_column);
}

columns_text columns_spell(const table_layout *table, const column_layout *layout)
{
    columns_text spelt = {""};
    char *end = spelt.text;
    const size_t count = columns_number(table, layout->width - 1);
    for (size_t number = 1; number <= count && number <= COLUMNS_MOST_SPELT; number++) {
        const char *name = "-";
        for (column_role role = 0; role < COLUMN_ROLES; role++) {
            if (columns_have(layout, role) && columns_number(table, layout->at[role]) == number) {
                name = column_name(role);
            }
        }
        end = stpcpy(stpcpy(end, number > 1 ? "," : ""), name);
    }
    return spelt;
}

/* The place of `text` among a role's names, those for DNA last; or NO_RANK. Ignores letter case,
 * joining marks, a plural and a remark in brackets: "Code words", "f(x)". */
static size_t rank_of(const fcidc_alphabet *alphabet, column_role role, const char *text)
{
    char plain[24];
    size_t length = 0;
    for (; *text != '\0' && *text != '(' && length + 1 < sizeof plain; text++) {
        if (strchr(" _-:", *text) == NULL) {
            plain[length++] = (char)(*text >= 'A' && *text <= 'Z' ? *text - 'A' + 'a' : *text);
        }
    }
    plain[length] = '\0';
    for (size_t rank = 0; rank < (alphabet->kind == FCIDC_DNA ? NO_RANK : MOST_NAMES); rank++) {
        const char *const name = (rank < MOST_NAMES ? names : dna_names)[role][rank % MOST_NAMES];
        const size_t size = name != NULL ? strlen(name) : 0;
        if (size > 0 && strncmp(plain, name, size) == 0 &&
            (length == size || (size > 1 && strcmp(plain + size, "s") == 0))) {
            return rank;
        }
    }
    return NO_RANK;
}

bool column_is_named(const fcidc_alphabet *alphabet, column_role role, const char *text)
{
    return rank_of(alphabet, role, text) != NO_RANK;
}

size_t columns_find_named(const rows_row *row, column_role role)
{
    for (size_t i = 0; i < row->count; i++) {
        if (column_is_named(&fcidc_dna, role, row->fields[i])) {
            return i;
        }
    }
    return ROWS_NO_COLUMN;
}

bool columns_name_barcodes(const rows_row *header)
{
    size_t word = NO_RANK;
    size_t message = NO_RANK;
    for (size_t i = 0; i < header->count; i++) {
        word = MIN_OF(word, rank_of(&fcidc_dna, COLUMN_WORD, header->fields[i]));
        message = MIN_OF(message, rank_of(&fcidc_dna, COLUMN_MESSAGE, header->fields[i]));
    }
    return word >= MOST_NAMES && word != NO_RANK && message > 0;
}

/* In a barcode table, columns F and R are primers, x is a position and length that of a read, so
 * those names have no role there. */
static bool counts_beside_barcodes(column_role role, size_t rank)
{
    return role == COLUMN_WORD || role == COLUMN_NAME ||
           (role == COLUMN_VALUE && rank != rank_of(&fcidc_dna, role, "f"));
}

typedef struct {
    column_layout layout;
    size_t first_named;         /* the first column whose name is not empty */
    size_t others, first_other; /* columns with a name but no role: how many, and the first */
    column_role repeated;       /* a role that two columns claim, or COLUMN_ROLES */
} header_survey;

static header_survey survey_header(const table_layout *table, const fcidc_alphabet *alphabet,
                                   const rows_row *row)
{
    const bool of_barcodes = alphabet->kind == FCIDC_DNA && table->file.purpose == TABLE_OF_CODE &&
                             columns_name_barcodes(row);
    header_survey survey = {
        .layout = {.width = row->count, .header_line = row->line, .message_fields = 1},
        .repeated = COLUMN_ROLES};
    for (column_role role = 0; role < COLUMN_ROLES; role++) {
        size_t best = NO_RANK;
        survey.layout.at[role] = ROWS_NO_COLUMN;
        for (size_t i = 0; i < row->count; i++) {
            const size_t rank = rank_of(alphabet, role, row->fields[i]);
            if (of_barcodes && !counts_beside_barcodes(role, rank)) {
                continue;
            }
            if (rank < best) {
                best = rank;
                survey.layout.at[role] = i;
            } else if (rank == best && rank != NO_RANK) {
                survey.repeated = role;
            }
        }
    }
    if (!columns_have(&survey.layout, COLUMN_MESSAGE) ||
        !columns_have(&survey.layout, COLUMN_VALUE)) {
        survey.layout.at[COLUMN_PARTIAL] = ROWS_NO_COLUMN; /* it may be the function's name */
    }
    for (size_t i = row->count; i-- > 0;) {
        bool has_role = false;
        for (column_role role = 0; role < COLUMN_ROLES; role++) {
            has_role |= survey.layout.at[role] == i;
        }
        if (row->fields[i][0] != '\0') {
            survey.first_named = i;
            survey.others += !has_role;
            survey.first_other = has_role ? survey.first_other : i;
        }
    }
    return survey;
}

/* Only the value is named, as in "x1,x2,x3,value": the word is all that stands beside it. */
static bool place_unnamed_word(header_survey *survey)
{
    column_layout *layout = &survey->layout;
    const size_t first = survey->first_named;
    if (survey->others == 0) {
        return false;
    }
    if (columns_have(layout, COLUMN_REDUNDANCY)) {
        layout->at[COLUMN_MESSAGE] = survey->first_other;
        return survey->others == 1;
    }
    const bool value_first = layout->at[COLUMN_VALUE] == first;
    if (!value_first && layout->at[COLUMN_VALUE] != layout->width - 1) {
        return false;
    }
    layout->at[COLUMN_WORD] = first + value_first;
    layout->at[COLUMN_VALUE] = first + !value_first;
    layout->at[COLUMN_R] = layout->at[COLUMN_LENGTH] = ROWS_NO_COLUMN;
    layout->width = first + 2;
    layout->word_is_unnamed = true;
    return true;
}

/* The same in a barcode table such as "name,index,value", whose words take one field each.
 * barcodes_check_header finds their column later. A column F may be a primer, so it does not count
 * as the value. */
static bool place_unnamed_barcode(const rows_row *row, header_survey *survey)
{
    column_layout *layout = &survey->layout;
    const size_t rank = rank_of(&fcidc_dna, COLUMN_VALUE, row->fields[layout->at[COLUMN_VALUE]]);
    if (survey->others == 0 || rank == rank_of(&fcidc_dna, COLUMN_VALUE, "f")) {
        return false;
    }
    layout->at[COLUMN_WORD] = survey->first_other;
    layout->at[COLUMN_LENGTH] = ROWS_NO_COLUMN;
    survey->others--;
    return true;
}

/* A value column often bears the function's name: "message,runs", or "message,r". */
static void place_unnamed_value(header_survey *survey)
{
    column_layout *layout = &survey->layout;
    if (survey->others == 1) {
        layout->at[COLUMN_VALUE] = survey->first_other;
    } else if (survey->others == 0 && layout->width == survey->first_named + 2) {
        layout->at[COLUMN_VALUE] =
            columns_have(layout, COLUMN_R) ? layout->at[COLUMN_R] : layout->at[COLUMN_LENGTH];
    }
}

static bool is_header(const table_layout *table, const rows_row *row, header_survey *survey)
{
    for (size_t i = 0; i < row->count; i++) {
        if (cell_resembles_word(table->style.alphabet, row->fields[i])) {
            return false;
        }
    }
    *survey = survey_header(table, table->style.alphabet, row);
    const column_layout *layout = &survey->layout;
    /* pandas prints no name above its index. */
    const size_t fields = table->style.fields;
    const bool fits_barcode_table = columns_name_barcodes(row) &&
                                    !columns_have(layout, COLUMN_VALUE) &&
                                    (row->count == fields || row->count + 1 == fields);
    if (table->file.split_at_blanks && survey->others > 0 && !fits_barcode_table) {
        return false; /* it cannot be told from a title such as "My words" */
    }
    if (columns_have(layout, columns_key(layout)) || !columns_have(layout, COLUMN_VALUE)) {
        return columns_have(layout, columns_key(layout));
    }
    const bool has_barcodes = table->file.purpose == TABLE_OF_CODE && table->style.length > 1 &&
                              row->count > survey->first_named + 2 &&
                              !columns_have(layout, COLUMN_REDUNDANCY);
    return has_barcodes ? place_unnamed_barcode(row, survey) : place_unnamed_word(survey);
}

/* Chooses a barcode table's column of names. A column "label" or "class" is not taken as the value
 * here, because barcodes that share a value would not be compared. */
static void place_names(const rows_row *row, header_survey *survey)
{
    column_layout *layout = &survey->layout;
    const size_t value = layout->at[COLUMN_VALUE];
    const size_t rank = rank_of(&fcidc_dna, COLUMN_VALUE, rows_field(row, value));
    if (rank != NO_RANK && rank > rank_of(&fcidc_dna, COLUMN_VALUE, "f")) {
        layout->at[COLUMN_VALUE] = ROWS_NO_COLUMN;
        survey->first_other = survey->others++ == 0 ? value : MIN_OF(value, survey->first_other);
        if (!columns_have(layout, COLUMN_NAME)) {
            layout->at[COLUMN_NAME] = value;
        }
    }
    if (!columns_have(layout, COLUMN_NAME) && survey->others > 0 &&
        survey->first_other < layout->at[COLUMN_WORD]) {
        layout->at[COLUMN_NAME] = survey->first_other;
    }
}

static void keep_what_is_used(column_layout *layout, table_purpose purpose)
{
    if (purpose == TABLE_OF_FUNCTION) {
        layout->at[COLUMN_MESSAGE] = layout->at[columns_key(layout)];
        layout->at[COLUMN_REDUNDANCY] = layout->at[COLUMN_WORD] = ROWS_NO_COLUMN;
        layout->at[COLUMN_PARTIAL] = ROWS_NO_COLUMN;
    }
    if (!columns_have(layout, COLUMN_MESSAGE)) {
        layout->at[COLUMN_REDUNDANCY] = ROWS_NO_COLUMN;
    }
    if (!columns_have(layout, COLUMN_REDUNDANCY)) {
        layout->at[COLUMN_R] = ROWS_NO_COLUMN;
    }
    if (!columns_have(layout, COLUMN_WORD)) {
        layout->at[COLUMN_LENGTH] = ROWS_NO_COLUMN;
    }
}

fcidc_status columns_from_header(const table_layout *table, const rows_row *row,
                                 column_layout *layout, fcidc_error *error)
{
    const table_purpose purpose = table->file.purpose;
    header_survey survey;
    if (!is_header(table, row, &survey)) {
        return FCIDC_OK;
    }
    if (survey.repeated != COLUMN_ROLES) {
        return READ_FAIL(table->file.name, row->line, error, FCIDC_BAD_INPUT,
                         "the header has two columns for the %s", column_name(survey.repeated));
    }
    column_layout *found = &survey.layout;
    if (found->at[COLUMN_MESSAGE] == survey.first_named && found->width == survey.first_named + 1) {
        found->at[COLUMN_WORD] =
            found->at[COLUMN_MESSAGE]; /* the R language heads any vector "x" */
        found->at[COLUMN_MESSAGE] = ROWS_NO_COLUMN;
    }
    if (table->style.alphabet->kind == FCIDC_DNA && purpose == TABLE_OF_CODE &&
        !columns_have(found, COLUMN_MESSAGE)) {
        place_names(row, &survey);
    } else if (purpose == TABLE_OF_FUNCTION) {
        found->at[COLUMN_NAME] = ROWS_NO_COLUMN;
    }
    read_notes *notes = purpose == TABLE_OF_CODE ? table->file.options.notes : NULL;
    if (!columns_have(found, COLUMN_VALUE) &&
        (purpose == TABLE_OF_FUNCTION || columns_have(found, COLUMN_MESSAGE))) {
        place_unnamed_value(&survey);
        if (columns_have(found, COLUMN_VALUE)) {
            read_note(notes, "column %zu is read as the value", found->at[COLUMN_VALUE] + 1);
        }
    }
    if (!columns_have(found, COLUMN_VALUE) &&
        (survey.others > 0 || columns_have(found, COLUMN_MESSAGE))) {
        read_note(notes, "no column is named value, so each word is its own value");
    }
    *layout = *found;
    keep_what_is_used(layout, purpose);
    return FCIDC_OK;
}

fcidc_status columns_from_option(const table_layout *table, column_layout *layout, bool *all_words,
                                 fcidc_error *error)
{
    string_list given = {0};
    for (const char *at = table->file.options.columns;; at++) {
        const size_t size = strcspn(at, ",");
        string_list_add(&given, at, size);
        at += size;
        if (*at == '\0') {
            break;
        }
    }
    const rows_row row = {.count = given.count,
                          .fields = (const char *const *)string_list_items(&given)};
    if (row.fields == NULL) {
        string_list_free(&given);
        return FAIL_MEMORY(error);
    }
    /* The names for DNA always count here, as a table with no words shows no alphabet. */
    const header_survey survey = survey_header(table, &fcidc_dna, &row);
    size_t words = 0;
    size_t unknown = 0;
    for (size_t i = 0; i < row.count; i++) {
        bool known = strcmp(row.fields[i], "-") == 0;
        for (column_role role = 0; role < COLUMN_ROLES; role++) {
            known |= column_is_named(&fcidc_dna, role, row.fields[i]);
        }
        unknown += !known;
        words += column_is_named(&fcidc_dna, COLUMN_WORD, row.fields[i]);
    }
    string_list_free(&given);
    *layout = survey.layout;
    layout->is_given = true;
    *all_words = words > 1 && words == row.count;
    const bool of_function = table->file.purpose == TABLE_OF_FUNCTION;
    if (unknown > 0 || (survey.repeated != COLUMN_ROLES && !*all_words) ||
        !columns_have(layout, columns_key(layout)) ||
        (of_function && !columns_have(layout, COLUMN_VALUE))) {
        return READ_FAIL(table->file.name, 0, error, FCIDC_BAD_INPUT,
                         "--columns must name the columns as in %s, with - for one to ignore",
                         of_function ? "message,value" : "word,value or message,value,redundancy");
    }
    keep_what_is_used(layout, table->file.purpose);
    return FCIDC_OK;
}

/* The column of a row's only word of several symbols, or ROWS_NO_COLUMN. */
static size_t only_word(const fcidc_alphabet *alphabet, const rows_row *row, size_t except)
{
    size_t found = ROWS_NO_COLUMN;
    size_t words = 0;
    for (size_t i = 0; i < row->count; i++) {
        if (i != except && cell_word_length(alphabet, row->fields[i]) > 1) {
            found = i;
            words++;
        }
    }
    return words == 1 ? found : ROWS_NO_COLUMN;
}

/* Fails for a field that should be one symbol of a spread word. The message advises --columns only
 * where that would help. */
static fcidc_status refuse_symbol(const table_layout *table, const column_layout *layout,
                                  const rows_row *row, const char *field, fcidc_error *error)
{
    const fcidc_alphabet *const alphabet = table->style.alphabet;
    if (layout->header_line > 0 && !layout->word_is_unnamed) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "the row has %zu fields, which do not fit the header on line %zu, and "
                    "'%.40s' is not one %s of a word; quote text that has a separator in it",
                    row->count, layout->header_line, field, alphabet->unit);
    }
    column_layout advised = columns_none(row->count);
    if (layout->word_is_unnamed) {
        const size_t value = layout->at[COLUMN_VALUE];
        advised.at[COLUMN_VALUE] = value < layout->at[columns_key(layout)] ? value : row->count - 1;
    }
    advised.at[columns_key(layout)] = only_word(alphabet, row, advised.at[COLUMN_VALUE]);
    const bool helps = columns_have(&advised, columns_key(layout)) &&
                       (layout->word_is_unnamed || columns_key(layout) == COLUMN_WORD);
    return FAIL(error, FCIDC_BAD_INPUT,
                "the row has %zu fields, and '%.40s' is not one %s of a word; keep to one word a "
                "row, and quote text that has a separator in it%s%s",
                row->count, field, alphabet->unit,
                helps ? "; or name the columns, as with --columns " : "",
                helps ? columns_spell(table, &advised).text : "");
}

static fcidc_status join_symbols(const table_layout *table, const column_layout *layout,
                                 const rows_row *row, size_t first, size_t count, char *joined,
                                 fcidc_error *error)
{
    const fcidc_alphabet *const alphabet = table->style.alphabet;
    for (size_t i = 0; i < count; i++) {
        const char *field = rows_field(row, first + i);
        /* A faulty letter is reported with its column, once the word is joined. */
        const bool is_letter = alphabet->kind == FCIDC_DNA && field[0] != '\0' && field[1] == '\0';
        if (!is_letter && !cell_is_symbol(alphabet, field)) {
            return refuse_symbol(table, layout, row, field, error);
        }
    }
    if (count > alphabet->max_length) {
        return FAIL(error, FCIDC_PAST_LIMIT, "the word has %zu %s; the limit is %u", count,
                    alphabet->units, alphabet->max_length);
    }
    /* With spaces between the symbols, cell_read_word knows that no leading zeros were dropped. */
    for (size_t i = 0; i < count; i++) {
        joined[2 * i] = row->fields[first + i][0];
        joined[2 * i + 1] = i + 1 < count ? ' ' : '\0';
    }
    return FCIDC_OK;
}

/* A field beside a barcode that no header or option names is ignored, unless it could be another
 * barcode. */
static fcidc_status check_unnamed_fields(const table_layout *table, const column_layout *layout,
                                         const rows_row *row, fcidc_error *error)
{
    const fcidc_alphabet *const alphabet = table->style.alphabet;
    const size_t at = layout->at[COLUMN_WORD];
    for (size_t i = layout->has_guessed_barcodes ? 0 : layout->width; i < row->count; i++) {
        const unsigned length = i != at ? cell_word_length(alphabet, row->fields[i]) : 0;
        if (length > 1 &&
            (i >= layout->width || length == cell_word_length(alphabet, rows_field(row, at)))) {
            column_layout advised = *layout;
            advised.width = MAX_OF(layout->width, row->count);
            return FAIL(error, FCIDC_BAD_INPUT,
                        "'%.40s' could be more of the words: keep to one word a row, or name every "
                        "column, as with --columns %s (- ignores a column)",
                        row->fields[i], columns_spell(table, &advised).text);
        }
    }
    return FCIDC_OK;
}

fcidc_status columns_pick(const table_layout *table, const column_layout *layout,
                          const rows_row *row, column_cells *cells, fcidc_error *error)
{
    const fcidc_alphabet *const alphabet = table->style.alphabet;
    if (layout->header_line == 0 && !layout->is_given && !layout->has_guessed_barcodes &&
        rows_indent(row) < layout->at[columns_key(layout)]) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "the row begins further left than the first row, whose first field is empty");
    }
    /* If the row has more fields than the layout, one of its words is spread over them. */
    const column_role spread = columns_have(layout, COLUMN_REDUNDANCY) ? COLUMN_REDUNDANCY
                               : columns_have(layout, COLUMN_WORD)     ? COLUMN_WORD
                                                                       : COLUMN_MESSAGE;
    size_t extra[WORD_ROLES] = {[COLUMN_MESSAGE] = layout->message_fields - 1};
    const size_t expected = layout->width + extra[COLUMN_MESSAGE];
    if (layout->has_guessed_barcodes ||
        (row->count > expected && alphabet == &fcidc_dna && columns_key(layout) == COLUMN_WORD &&
         !columns_have(layout, COLUMN_VALUE) &&
         cell_word_length(alphabet, rows_field(row, layout->at[COLUMN_WORD])) > 1)) {
        TRY(check_unnamed_fields(table, layout, row, error));
    } else if (row->count > expected) {
        extra[spread] += row->count - expected;
    }
    for (column_role role = 0; role < COLUMN_ROLES; role++) {
        size_t first = layout->at[role];
        for (size_t other = 0; other < WORD_ROLES && columns_have(layout, role); other++) {
            first += layout->at[other] < layout->at[role] ? extra[other] : 0;
        }
        cells->text[role] = rows_field(row, first);
        if (role < COLUMN_VALUE && extra[role] > 0) {
            TRY(join_symbols(table, layout, row, first, extra[role] + 1, cells->joined[role],
                             error));
            cells->text[role] = cells->joined[role];
        }
    }
    return FCIDC_OK;
}
