/* The one reader behind every table: delimited text, bracketed lists, LaTeX or FASTA, as rows.
 *
 * Comments, empty rows and empty fields at the end of a row never appear. Fields come trimmed and
 * unquoted, and without the one apostrophe that keeps a spreadsheet from running text. A JSON list
 * of objects comes as a row of keys and then a row for each object. Titles and headers are rows
 * like any other. */
#ifndef IO_READ_ROWS_H
#define IO_READ_ROWS_H

#include "core/base/error.h"
#include "io/read/read.h"
#include "io/read/skipped.h"

typedef struct rows_reader rows_reader;

/* Lives until the next call on its reader. */
typedef struct {
    size_t line;  /* from 1 */
    size_t count; /* 0 after the last row */
    const char *const *fields;
    bool indented; /* blanks stand before the first field */
    bool is_keys;  /* of a list of objects */
} rows_row;

/* What rows_next leaves out or rearranges. Rows count from 1, and all zeros changes nothing. */
typedef struct {
    size_t hidden_row;
    size_t index_from; /* from this row on, the field at `index_column` is left out */
    size_t index_column;
    bool is_vector;    /* the index shows that the rows are lines of one wrapped list */
    size_t split_from; /* from this row on, each field is a row of its own */
} rows_view;

/* How a table's words are written. It starts as binary. */
typedef struct {
    const fcidc_alphabet *alphabet; /* fcidc_dna for letters, and fcidc_dna_or_digits for digits */
    /* Of most words and rows, if the words are in letters: */
    unsigned length;
    bool lower_case;
    size_t fields;
} word_style;

fcidc_status rows_open(read_source source, table_purpose purpose, const read_options *options,
                       rows_reader **reader, fcidc_error *error);
fcidc_status rows_next(rows_reader *reader, rows_row *row, fcidc_error *error);
/* Goes to just after the first `count` rows. */
fcidc_status rows_seek(rows_reader *reader, size_t count, fcidc_error *error);
/* Also goes back to before the first row. */
void rows_set_view(rows_reader *reader, rows_view view);
/* From here on a line such as "#1,ACGT" is a row if it fits `header`, whose column of words is
 * `words`, or ROWS_NO_COLUMN if it names none. Also goes back to before the first row. */
void rows_admit_hashes(rows_reader *reader, const rows_row *header, size_t words);
/* Turns to the list under another key of an object. If there is none, there are no rows. */
void rows_select(rows_reader *reader, const char *key);
/* Accepts NULL. */
void rows_close(rows_reader *reader);

/* The options given to rows_open, or their defaults. */
const read_options *rows_options(const rows_reader *reader);
control_poller *rows_poller(rows_reader *reader);
table_purpose rows_purpose(const rows_reader *reader);
void rows_set_style(rows_reader *reader, word_style style);
const word_style *rows_style(const rows_reader *reader);
const fcidc_alphabet *rows_alphabet(const rows_reader *reader);
/* Whether the rows are FASTA's records: a name and a word. */
bool rows_are_records(const rows_reader *reader);
/* The column in the file of the character `offset` bytes into a field, which is looked for from
 * `line` on. Updates `line`. 0 if it is not found. */
size_t rows_column_of(const rows_reader *reader, const char *field, size_t offset, size_t *line);
/* The number that a user gives a column: from 1, and counting an index that is left out. */
size_t rows_column_number(const rows_reader *reader, size_t column);
/* The words in the text around the table, to which callers add the titles that they skip. */
skipped_words *rows_skipped(rows_reader *reader);
/* Notes what may be words and was not read: other lists, and words of `length` symbols in comments
 * or on lines other than the header's and `lines`, which ascend. With length 0, any number counts.
 */
fcidc_status rows_note_unread(rows_reader *reader, const uint32_t *lines, size_t count,
                              size_t header_line, unsigned length, fcidc_error *error);
/* The line in which pandas names the last column of a Series, or 0. */
size_t rows_footer_line(const rows_reader *reader);
/* Whether the rows are the items of a list, as against the lines of a table. */
bool rows_are_bracketed(const rows_reader *reader);
/* Whether blanks part the fields, so that a title comes as a row of its words. */
bool rows_split_at_blanks(const rows_reader *reader);

#define ROWS_NO_COLUMN SIZE_MAX

/* A field, or "" past the end of the row and for ROWS_NO_COLUMN. */
const char *rows_field(const rows_row *row, size_t column);
/* The empty fields at the start of a row. */
size_t rows_indent(const rows_row *row);

/* Puts "name:line: " before the cause already in `error`; line 0 is the file as a whole. */
void rows_locate(const rows_reader *reader, size_t line, fcidc_error *error);

#define ROWS_FAIL(reader, line, error, status, ...)                                                \
    (error_set((error), (status), __VA_ARGS__), rows_locate((reader), (line), (error)),            \
     (fcidc_status)(status))

#endif
