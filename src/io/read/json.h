/* Tables in JSON. Jansson decodes one item of the list at a time, which keeps the memory small and
 * gives every row its line. */
#ifndef IO_READ_JSON_H
#define IO_READ_JSON_H

#include "io/read/buffer.h"
#include "io/read/scanner.h"

#include <jansson.h>

/* Start with all but `keys` and `optional` zero. */
typedef struct {
    const char *const *keys; /* as for rows_open */
    bool optional;           /* without such a key there are no rows, and no error */
    bool started, finished;
    bool under_key;
    char close;      /* what ends the rows: ']' a list, '}' an object of key and value */
    size_t items;    /* read so far */
    json_t *columns; /* the first object, whose keys are the header */
    bool first_object_pending;
} json_rows;

/* Whether the text is JSON, and not lines of words such as [0, 1, 1, 0]. If words are `decimal`, a
 * single such line is a list of them. */
bool json_rows_detect(scanner s, bool decimal);

/* Adds the fields of the next row; none at the end. */
fcidc_status json_rows_next(json_rows *rows, scanner *s, string_list *fields, fcidc_error *error);

void json_rows_free(json_rows *rows);

#endif
