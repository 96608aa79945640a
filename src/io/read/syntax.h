/* The syntaxes that a table may have, for rows.c. Delimited lines and JSON are split into fields
 * directly. LaTeX is first rewritten as bracketed lists, and those as JSON. Each rewriting keeps
 * everything on its line, so that an error names the line of the user's file. */
#ifndef IO_READ_SYNTAX_H
#define IO_READ_SYNTAX_H

#include "io/read/read.h"
#include "io/read/read_cell.h"
#include "io/read/scanner.h"

/* Lines of separated fields: delimited.c. */

/* Tells the separator from the first lines: a tab, ';', ',', '|', or ' ' for any run of blanks.
 * It is ':' in lines such as "name:ACGT", whose words are of the alphabet `named`.
 * Steps over a line such as "sep=;", by which spreadsheets declare it. */
char delimited_separator(scanner *s, const fcidc_alphabet *named);

/* Adds the fields of the next line that is not a comment; none at the end of the text. */
fcidc_status delimited_next(scanner *s, char separator, string_list *fields, fcidc_error *error);

/* Takes the protecting apostrophe off each field. False for a row that only lays the table out: a
 * line of dashes, R's [[1]] above an item of a list, or a comment that a spreadsheet has put in
 * quotes. */
bool delimited_tidy(char **fields, size_t count);

/* LaTeX: read_latex.c. */

/* Whether the text is LaTeX: a line begins a table, or markup comes before anything that shows the
 * text to be CSV or a list. */
bool latex_detect(scanner s);

/* The text without markup, line for line. A table becomes a bracketed list of rows, and what
 * stands around it is skipped. */
fcidc_status latex_to_plain(scanner *s, skipped_words *skipped, buffer *plain, fcidc_error *error);

/* Bracketed lists as programs print them: literal.c. */

/* Rewrites the text as JSON if, below any titles, it has nothing but lists; otherwise leaves `json`
 * empty. Several lists become the rows of one or, if they are assigned to names, the members of an
 * object. A lone list of bits is one row, unless words are `decimal`. */
fcidc_status literal_to_json(scanner *s, bool decimal, skipped_words *skipped, buffer *json,
                             fcidc_error *error);

/* JSON: read_json.c. */

enum { JSON_MAX_COLUMNS = 4 };

/* Start with all but `purpose` and `list` zero. */
typedef struct {
    table_purpose purpose;
    const char *list;   /* the key of the table, or NULL to find it */
    scanner labels;     /* at the bracket of a matrix's list "labels", if it has one */
    size_t label_lists; /* how many it has */
    bool started, finished;
    char close;                /* what ends the rows: ']' a list, '}' an object of key and value */
    size_t items;              /* read so far */
    json_t *columns;           /* the first object, whose keys are the header */
    bool first_object_pending; /* its keys have been given as a row, and its values not yet */
    size_t column_count;       /* if not 0, the table is stored by column, and each has a scanner */
    scanner column_scans[JSON_MAX_COLUMNS];
    char column_closes[JSON_MAX_COLUMNS];
    bool passes_over_lists; /* the table was chosen from several, and not by the user */
    char metric[24];        /* the string under the key "metric", or empty */
} json_rows;

/* Adds the fields of the next row; none at the end. */
fcidc_status json_rows_next(json_rows *rows, scanner *s, string_list *fields, fcidc_error *error);

/* After the last row of a matrix, goes on with its labels as rows; there may be none. */
fcidc_status json_rows_turn_to_labels(json_rows *rows, scanner *s, fcidc_error *error);
void json_rows_free(json_rows *rows);

const char *json_past_blanks(const char *text);
/* Steps over blanks, and returns the next character. */
char json_peek(scanner *s);
/* Decodes the next value, of at most READ_MAX_LINE bytes. The caller releases `*value`. */
fcidc_status json_decode(scanner *s, json_t **value, fcidc_error *error);

#endif
