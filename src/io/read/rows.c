#include "io/read/rows.h"

#include "core/base/control.h"
#include "core/base/number.h"
#include "io/read/delimited.h"
#include "io/read/json.h"
#include "io/read/report.h"

#include <stdlib.h>
#include <strings.h>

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
        size_t count = reader->fields.count;
        while (count > 0 && fields[count - 1][0] == '\0') {
            count--;
        }
        if (reader->fields.count == 0 ||
            (count > 0 && (reader->is_json || delimited_tidy(fields, count)))) {
            *row = (rows_row){reader->scan.row_line, count, (const char *const *)fields};
            return FCIDC_OK;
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

size_t rows_column(const rows_row *header, const char *name)
{
    for (size_t i = 0; i < header->count; i++) {
        if (strcasecmp(header->fields[i], name) == 0) {
            return i;
        }
    }
    return ROWS_NO_COLUMN;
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
