/* The one reader behind every table: delimited text, bracketed lists, LaTeX or FASTA, as rows.
 *
 * The text is split once, from start to end. To infer a layout, a caller first looks at rows with
 * rows_peek; those are kept as a sample. It then reads the table with rows_next, which gives the
 * sample and goes on in the text, keeping nothing.
 *
 * Comments, empty rows and empty fields at the end of a row never appear. Fields come trimmed and
 * unquoted, and without the one apostrophe that keeps a spreadsheet from running text. A JSON list
 * of objects comes as a row of keys and then a row for each object. A FASTA record is a name and a
 * word. Titles and headers are rows like any other. */
#ifndef IO_READ_ROWS_H
#define IO_READ_ROWS_H

#include "io/read/read.h"
#include "io/read/read_cell.h"

typedef struct rows_reader rows_reader;

/* What is known of a table once it is open. */
typedef struct {
    const char *name;
    table_purpose purpose;
    read_options options; /* as given, or their defaults */
    bool is_fasta;
    bool is_bracketed;     /* the rows are the items of a list, and not the lines of a table */
    bool split_at_blanks;  /* so a title comes as a row of its words */
    size_t footer_line;    /* in which pandas names the last column of a Series, or 0 */
    skipped_words skipped; /* in the text around the table */
} table_file;

/* The fields last until the next call on the reader. */
typedef struct {
    size_t index; /* among the rows, from 0 */
    size_t line;  /* from 1 */
    size_t count; /* of fields; 0 after the last row */
    const char *const *fields;
    bool indented;  /* blanks stand before the first field */
    bool is_keys;   /* it has the keys of a list of objects */
    bool is_marked; /* it begins with #, and so may be a comment; see rows_settle_marked */
} rows_row;

/* What is left out of the rows, or rearranged. All zeros changes nothing. */
typedef struct {
    size_t hidden_row; /* of column numbers, counted from 1; later rows move up */
    size_t index_from; /* from this row on, the field `index_column` is left out */
    size_t index_column;
    size_t first_row; /* the index of the row with which rows_next begins */
    bool splits_rows; /* rows_next gives each field as a row of its own */
} rows_view;

#define ROWS_AS_WRITTEN (&(const rows_view){0})
#define ROWS_NO_COLUMN SIZE_MAX

/* `text` is NULL, or what read_text has already made of the source; it is then freed here or by
 * rows_close. */
fcidc_status rows_open(read_source source, char *text, table_purpose purpose,
                       const read_options *options, rows_reader **reader, fcidc_error *error);
/* Accepts NULL. */
void rows_close(rows_reader *reader);
const table_file *rows_file(const rows_reader *reader);
control_poller *rows_poller(rows_reader *reader);
/* The alphabet of that kind under the metric that read_options describes. Call it once, after the
 * first row has been read, and before rows_turn_to_labels. */
const fcidc_alphabet *rows_under_metric(const rows_reader *reader, const fcidc_alphabet *alphabet);

/* Only before the first rows_next. A fault in the text is the result for its row and all later
 * ones, every time, so a caller may ignore it and leave it for rows_next to report. */
fcidc_status rows_peek(rows_reader *reader, const rows_view *view, size_t index, rows_row *row,
                       fcidc_error *error);
/* `status`, unless reading was stopped or ran out of memory: a result from fewer rows than were
 * asked for counts for nothing. */
fcidc_status rows_outcome(const rows_reader *reader, fcidc_status status, fcidc_error *error);
/* A line such as "#1,ACGT" is a row or a comment, depending on the header. Until this call, all
 * such lines after the first row of a function or a code are rows. From here on only those are that
 * stand beneath `header` and fit it; none if it is NULL. `words` is its column of words, or
 * ROWS_NO_COLUMN. */
void rows_settle_marked(rows_reader *reader, const rows_row *header, size_t words);

/* Give the same view at every call. */
fcidc_status rows_next(rows_reader *reader, const rows_view *view, rows_row *row,
                       fcidc_error *error);
/* After the last row of a matrix: rows_next goes on with the JSON list "labels", if there is one.
 */
fcidc_status rows_turn_to_labels(rows_reader *reader, fcidc_error *error);

/* The column in the file of the character `offset` bytes into a field, which is looked for from
 * `line` on. Updates `line`. 0 if it is not found. */
size_t rows_column_of(const rows_reader *reader, const char *field, size_t offset, size_t *line);

/* The lines that were read, and the kind of word on them. */
typedef struct {
    const uint32_t *lines; /* ascending */
    size_t count, header_line;
    const fcidc_alphabet *alphabet;
    unsigned length; /* 0 if any number could be a word */
} rows_taken;

/* Notes what may be words and was not read: other lists, and words in comments or on other lines.
 */
fcidc_status rows_note_unread(rows_reader *reader, rows_taken taken, fcidc_error *error);

/* A field, or "" past the end of the row and for ROWS_NO_COLUMN. */
const char *rows_field(const rows_row *row, size_t column);
/* Counts the empty fields at the start of a row. */
size_t rows_indent(const rows_row *row);

#endif
