#include "io/read/rows.h"

#include "core/base/control.h"
#include "core/base/number.h"
#include "io/read/delimited.h"
#include "io/read/json.h"
#include "io/read/report.h"

#include <stdlib.h>
#include <string.h>

#define BLANKS " \t\n"

struct rows_reader {
    const char *name;
    read_options options;
    char *text;
    scanner first, scan;
    bool is_json;
    json_rows json;
    char separator;
    string_list fields;
};

/* Pasted text has no-break and zero-width spaces, which would make two values of what looks like
 * one. */
static void make_spaces_plain(char *text)
{
    static const char *const spaces[][2] = {{"\u00A0", " "}, {"\u202F", " "}, {"\u200B", ""}};
    char *out = text + strcspn(text, "\xC2\xE2"); /* the first bytes of those three */
    for (const char *in = out; *in != '\0';) {
        size_t i = 0;
        while (i < COUNT_OF(spaces) && strncmp(in, spaces[i][0], strlen(spaces[i][0])) != 0) {
            i++;
        }
        if (i == COUNT_OF(spaces)) {
            *out++ = *in++;
        } else {
            in += strlen(spaces[i][0]);
            out = stpcpy(out, spaces[i][1]);
        }
    }
    *out = '\0';
}

fcidc_status rows_open(read_source source, const char *const *keys, const read_options *options,
                       rows_reader **reader, fcidc_error *error)
{
    enum { MEMORY_A_BYTE = 8 }; /* the text, decoded, and all that is made from it */
    const read_options chosen = options != NULL ? *options : (read_options){0};
    TRY(number_check("the length of decimal words", chosen.decimal_length, 0, FCIDC_MAX_LENGTH,
                     error));
    TRY(number_check("r", chosen.r_given ? chosen.r : 0, 0, FCIDC_MAX_LENGTH - 1, error));
    const size_t limit =
        MIN_OF((size_t)READ_MAX_BYTES, control_memory(chosen.control) / MEMORY_A_BYTE);
    char *text = NULL;
    TRY(read_text(source, limit, chosen.notes, &text, error));
    make_spaces_plain(text);
    rows_reader *made = malloc(sizeof *made);
    if (made == NULL) {
        free(text);
        return FAIL_MEMORY(error);
    }
    *made = (rows_reader){.name = read_source_name(source),
                          .options = chosen,
                          .text = text,
                          .first = scanner_start(text, chosen.control),
                          .json = {.keys = keys}};
    made->is_json = json_rows_detect(made->first, chosen.decimal_length > 0);
    if (!made->is_json) {
        made->separator = delimited_separator(&made->first);
    }
    rows_rewind(made);
    *reader = made;
    return FCIDC_OK;
}

static fcidc_status split_row(rows_reader *reader, fcidc_error *error)
{
    string_list_clear(&reader->fields);
    TRY(scanner_poll(&reader->scan, error));
    if (reader->is_json) {
        return json_rows_next(&reader->json, &reader->scan, &reader->fields, error);
    }
    return delimited_next(&reader->scan, reader->separator, &reader->fields, error);
}

/* Returns how many fields are left without the empty ones at the end. */
static size_t trim(char **fields, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        make_spaces_plain(fields[i]); /* those that were written as escapes */
        fields[i] += strspn(fields[i], BLANKS);
        size_t size = strlen(fields[i]);
        while (size > 0 && strchr(BLANKS, fields[i][size - 1]) != NULL) {
            fields[i][--size] = '\0';
        }
        kept = size > 0 ? i + 1 : kept;
    }
    return kept;
}

fcidc_status rows_next(rows_reader *reader, rows_row *row, fcidc_error *error)
{
    for (;;) {
        const fcidc_status status = split_row(reader, error);
        if (status != FCIDC_OK) {
            rows_locate(reader, reader->scan.row_line, error);
            return status;
        }
        char **fields = string_list_items(&reader->fields);
        if (fields == NULL) {
            return FAIL_MEMORY(error);
        }
        size_t count = trim(fields, reader->fields.count);
        if (count > 0 && !reader->is_json) {
            count = delimited_tidy(fields, count) ? trim(fields, count) : 0;
        }
        if (count > 0 || reader->fields.count == 0) {
            *row = (rows_row){reader->scan.row_line, count, (const char *const *)fields};
            return FCIDC_OK;
        }
        /* Unlike an empty line, this is not layout: something is missing. */
        if (reader->is_json) {
            return ROWS_FAIL(reader, reader->scan.row_line, error, FCIDC_BAD_INPUT,
                             "an item of the list is empty");
        }
    }
}

void rows_rewind(rows_reader *reader)
{
    json_rows_free(&reader->json);
    reader->json = (json_rows){.keys = reader->json.keys, .optional = reader->json.optional};
    reader->scan = reader->first;
}

void rows_select(rows_reader *reader, const char *const *keys)
{
    reader->json.keys = keys;
    reader->json.optional = true;
    if (!reader->is_json) {
        reader->first.at = reader->first.end;
    }
    rows_rewind(reader);
}

void rows_close(rows_reader *reader)
{
    if (reader != NULL) {
        json_rows_free(&reader->json);
        string_list_free(&reader->fields);
        free(reader->text);
        free(reader);
    }
}

const read_options *rows_options(const rows_reader *reader)
{
    return &reader->options;
}

bool rows_split_at_blanks(const rows_reader *reader)
{
    return reader->separator == ' ';
}

const char *rows_field(const rows_row *row, size_t column)
{
    return column < row->count ? row->fields[column] : "";
}

size_t rows_indent(const rows_row *row)
{
    size_t indent = 0;
    while (indent < row->count && row->fields[indent][0] == '\0') {
        indent++;
    }
    return indent;
}

void rows_locate(const rows_reader *reader, size_t line, fcidc_error *error)
{
    read_locate(reader->name, line, error);
}
