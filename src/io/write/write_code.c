/* Writes codes, word lists, function tables and rules, each as a table. */
#include "io/write/write_results.h"

#include "core/base/number.h"
#include "io/write/writer.h"

#include <string.h>

static bool is_aligned(const writer *out)
{
    return out->format != FORMAT_JSON && out->format != FORMAT_CSV;
}

unsigned write_value_width(const writer *out, const fcidc_function *function)
{
    unsigned widest = 0;
    for (uint32_t v = 0; is_aligned(out) && v < fcidc_function_value_count(function); v++) {
        const unsigned width = writer_width(out, fcidc_function_label(function, v).text);
        widest = MAX_OF(widest, width);
    }
    return widest;
}

tabular_column write_value_column(const writer *out, const fcidc_function *function)
{
    return (tabular_column){"value",
                            fcidc_function_is_numeric(function) ? COLUMN_NUMBER : COLUMN_TEXT,
                            write_value_width(out, function)};
}

bool write_code_is_bare(const fcidc_code *code)
{
    bool bare = fcidc_code_function(code) == NULL && fcidc_code_missing(code) == 0 &&
                fcidc_code_r(code) == 0;
    for (size_t i = 0; bare && i < fcidc_code_size(code); i++) {
        const fcidc_word_text word =
            fcidc_word_format_in(fcidc_code_alphabet(code), fcidc_code_word(code, i).word);
        bare = strcmp(word.text, writer_label_at(code, i).text) == 0;
    }
    return bare;
}

bool write_values_are_numeric(const fcidc_code *code)
{
    if (fcidc_code_function(code) != NULL) {
        return fcidc_function_is_numeric(fcidc_code_function(code));
    }
    bool numeric = !write_code_is_bare(code);
    for (size_t i = 0; numeric && i < fcidc_code_size(code); i++) {
        numeric = writer_is_integer(writer_label_at(code, i).text);
    }
    return numeric;
}

void write_words(writer *out, const uint64_t *words, size_t count, unsigned length)
{
    if (out->format == FORMAT_JSON && writer_ok(out)) {
        writer_json_key(out, "words");
        fputc('[', out->stream);
        for (size_t i = 0; i < count && writer_keep_going(out, i, count); i++) {
            fprintf(out->stream, "%s\n    \"%s\"", i > 0 ? "," : "",
                    writer_word(out, (fcidc_word){words[i], length}).text);
        }
        fputs("\n  ]", out->stream);
        return;
    }
    /* The length lets the words be restored after a spreadsheet has dropped their zeros. */
    const bool with_length = out->format == FORMAT_CSV;
    const tabular_column columns[] = {{"word", COLUMN_WORD, length}, {"length", COLUMN_NUMBER, 0}};
    tabular table;
    tabular_begin(&table, out, "words", columns, with_length ? 2 : 1, count);
    for (size_t i = 0; i < count && tabular_keep_going(&table); i++) {
        tabular_word(&table, (fcidc_word){words[i], length});
        if (with_length) {
            tabular_count(&table, length);
        }
    }
    tabular_end(&table);
}

static tabular_column value_column(const writer *out, const fcidc_code *code)
{
    tabular_column column = {"value", write_values_are_numeric(code) ? COLUMN_NUMBER : COLUMN_TEXT,
                             0};
    for (size_t i = 0; is_aligned(out) && i < fcidc_code_size(code); i++) {
        const unsigned width = writer_width(out, writer_label_at(code, i).text);
        column.width = MAX_OF(column.width, width);
    }
    return column;
}

/* A line to write on, which also keeps the columns of plain text in step. */
static void write_empty_word(tabular *table, unsigned length)
{
    char line[FCIDC_MAX_LENGTH + 1] = "";
    memset(line, '_', table->out->format == FORMAT_CSV ? 0 : length);
    tabular_text(table, line);
}

bool write_worksheet(writer *out, const fcidc_code *code)
{
    const fcidc_function *const function = fcidc_code_partial_of(code);
    const size_t rows = fcidc_code_rows(code);
    const unsigned r = fcidc_code_r(code);
    const bool is_csv = out->format == FORMAT_CSV;
    const bool fits = is_csv || out->format == FORMAT_TEXT ||
                      (out->format != FORMAT_JSON && rows <= WRITE_MAX_PRINTED_ROWS);
    if (function == NULL || r == 0 || !fits) {
        return false;
    }
    out->alphabet = fcidc_code_alphabet(code);
    const unsigned k = fcidc_function_k(function);
    const tabular_column partial = {"partial", COLUMN_TEXT, 0};
    const tabular_column columns[] = {{"message", COLUMN_WORD, k},
                                      write_value_column(out, function),
                                      {"redundancy", COLUMN_WORD, r},
                                      is_csv ? (tabular_column){"r", COLUMN_NUMBER, 0} : partial,
                                      partial};
    tabular table;
    tabular_begin(&table, out, "code", columns, is_csv ? 5 : 4, rows);
    for (size_t x = 0, index = 0; x < rows && tabular_keep_going(&table); x++) {
        tabular_word(&table, (fcidc_word){x, k});
        tabular_label(&table,
                      fcidc_function_label(function, fcidc_function_values(function)[x]).text,
                      columns[1].kind == COLUMN_NUMBER);
        if (fcidc_code_find(code, x, &index)) {
            tabular_word(&table, fcidc_word_slice_in(out->alphabet,
                                                     fcidc_code_word(code, index).word, k, r));
        } else {
            write_empty_word(&table, r);
        }
        if (is_csv) {
            tabular_count(&table, r);
        }
        tabular_flag(&table, true);
    }
    tabular_end(&table);
    return true;
}

/* A reader takes a column "message" to list every message, unless there is a column "partial". So
 * a list of words that is no systematic code gets a column "word" instead. */
void write_code(writer *out, const fcidc_code *code)
{
    const size_t size = fcidc_code_size(code);
    const unsigned length = fcidc_code_length(code);
    out->alphabet = fcidc_code_alphabet(code);
    if (write_code_is_bare(code)) {
        write_words(out, fcidc_code_words(code), size, length);
        return;
    }
    const bool partial = fcidc_code_missing(code) > 0;
    const bool systematic = fcidc_code_function(code) != NULL || partial;
    const unsigned r = systematic ? fcidc_code_r(code) : 0;
    tabular_column columns[5] = {{systematic ? "message" : "word", COLUMN_WORD, length - r},
                                 value_column(out, code)};
    size_t count = 2;
    if (systematic) {
        columns[count++] = (tabular_column){"redundancy", COLUMN_WORD, r};
    }
    if (out->format == FORMAT_CSV) { /* the length, in case a spreadsheet drops leading zeros */
        columns[count++] = (tabular_column){systematic ? "r" : "length", COLUMN_NUMBER, 0};
    }
    if (partial) {
        columns[count++] = (tabular_column){"partial", COLUMN_TEXT, 0};
    }
    tabular table;
    tabular_begin(&table, out, "code", columns, count, size);
    for (size_t i = 0; i < size && tabular_keep_going(&table); i++) {
        const fcidc_word word = fcidc_code_word(code, i).word;
        tabular_word(&table, fcidc_word_slice_in(out->alphabet, word, 0, length - r));
        tabular_label(&table, writer_label_at(code, i).text, columns[1].kind == COLUMN_NUMBER);
        if (systematic) {
            tabular_word(&table, fcidc_word_slice_in(out->alphabet, word, length - r, r));
        }
        if (out->format == FORMAT_CSV) {
            tabular_count(&table, systematic ? r : length);
        }
        if (partial) {
            tabular_flag(&table, true);
        }
    }
    tabular_end(&table);
}

void write_function(writer *out, const fcidc_function *function)
{
    const unsigned k = fcidc_function_k(function);
    const size_t size = fcidc_function_size(function);
    out->alphabet = fcidc_function_alphabet(function);
    const bool numeric = fcidc_function_is_numeric(function);
    const tabular_column columns[] = {{"message", COLUMN_WORD, k},
                                      write_value_column(out, function)};
    tabular table;
    tabular_begin(&table, out, "table", columns, COUNT_OF(columns), size);
    for (size_t x = 0; x < size && tabular_keep_going(&table); x++) {
        const uint32_t value = fcidc_function_values(function)[x];
        tabular_word(&table, (fcidc_word){x, k});
        tabular_label(&table, fcidc_function_label(function, value).text, numeric);
    }
    tabular_end(&table);
}

void write_rule(writer *out, const fcidc_rule *rule)
{
    const fcidc_rule_table *table = fcidc_rule_table_of(rule);
    out->alphabet = fcidc_rule_alphabet(rule);
    writer_json(out, "{si si}", "modulus", table->modulus, "tail", table->tail);
    const uint64_t endings = fcidc_word_count(out->alphabet, table->tail);
    const bool has_ending = table->tail > 0 || out->format == FORMAT_JSON;
    const tabular_column residue = {"residue", COLUMN_NUMBER, 0};
    const tabular_column ending = {"ending", COLUMN_WORD, table->tail};
    const tabular_column redundancy = {"redundancy", COLUMN_WORD, table->r};
    const tabular_column columns[] = {residue, has_ending ? ending : redundancy, redundancy};
    tabular listing;
    tabular_begin(&listing, out, "table", columns, has_ending ? 3 : 2, table->modulus * endings);
    for (uint64_t i = 0; i < table->modulus * endings && tabular_keep_going(&listing); i++) {
        tabular_count(&listing, i / endings);
        if (has_ending) {
            tabular_word(&listing, (fcidc_word){i % endings, table->tail});
        }
        tabular_word(&listing, (fcidc_word){table->words[i], table->r});
    }
    tabular_end(&listing);
}
