/* Tables in JSON. Jansson decodes one item of the list at a time, which keeps the memory small and
 * gives every row its line. */
#ifndef IO_READ_JSON_H
#define IO_READ_JSON_H

#include "core/base/buffer.h"
#include "io/read/read.h"
#include "io/read/scanner.h"

#include <jansson.h>

enum { JSON_MAX_COLUMNS = 4 };

/* Start with all but `purpose`, `list` and `optional` zero. */
typedef struct {
    table_purpose purpose;
    const char *list; /* the key of the table, or NULL to find it */
    bool optional;    /* without that key there are no rows, and no error */
    scanner table;    /* at its bracket, once it is found, as that takes a pass over the text */
    bool started, finished;
    char close;      /* what ends the rows: ']' a list, '}' an object of key and value */
    size_t items;    /* read so far */
    json_t *columns; /* the first object, whose keys are the header */
    bool first_object_pending;
    size_t column_count; /* if not 0, the table is stored by column, and each has a scanner */
    scanner column_scans[JSON_MAX_COLUMNS];
    char column_closes[JSON_MAX_COLUMNS];
    bool passes_over_lists; /* the table was chosen from several, and not by the user */
} json_rows;

/* Adds the fields of the next row; none at the end. */
fcidc_status json_rows_next(json_rows *rows, scanner *s, string_list *fields, fcidc_error *error);

/* The scanner must go back too. */
void json_rows_rewind(json_rows *rows);
void json_rows_free(json_rows *rows);

#endif
