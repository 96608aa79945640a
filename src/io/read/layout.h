/* The layout of a function's table or a code: how its words are written, where its data begin, and
 * which column is which. It is inferred once, from a sample of the rows, and does not change while
 * the table is read.
 *
 * A "title" is any row above the data that is not the header. A "barcode table" lists words of
 * bases with their names, and perhaps other columns; an Illumina sample sheet holds one. */
#ifndef IO_READ_LAYOUT_H
#define IO_READ_LAYOUT_H

#include "io/read/rows.h"

typedef enum {
    COLUMN_MESSAGE,
    COLUMN_REDUNDANCY,
    COLUMN_WORD,
    COLUMN_VALUE,
    COLUMN_R,       /* the length of the redundancy */
    COLUMN_LENGTH,  /* the length of the word */
    COLUMN_PARTIAL, /* a table that has it may lack some messages */
    COLUMN_NAME,    /* of a word of bases */
    COLUMN_ROLES
} column_role;

/* The first three roles hold words. */
enum { WORD_ROLES = COLUMN_VALUE };

/* Which field of a row is which. A word may also be spread over several fields, a symbol in each;
 * the places here are those of a row in which none is. */
typedef struct {
    size_t at[COLUMN_ROLES];   /* ROWS_NO_COLUMN for a role that the table lacks */
    size_t width;              /* fields in such a row */
    size_t header_line;        /* 0 if there is no header */
    size_t message_fields;     /* k if both message and redundancy are spread, and otherwise 1 */
    bool is_given;             /* by --columns, or by the format */
    bool is_guessed;           /* from the shape of the rows, in a way that could be mistaken */
    bool may_be_indexed;       /* two lines of bits, whose first column 0, 1 could number them */
    size_t unknown_header;     /* a line that names the last column, but not as the value; or 0 */
    size_t lane;               /* the column headed "lane", from 1; or 0 */
    bool word_is_unnamed;      /* the header names only the value, and the rest is the word */
    bool has_guessed_barcodes; /* no header names them, so they are the column with most bases */
    bool names_may_be_values;  /* the names follow the words, in a table of two columns */
} column_layout;

/* How a table's words are written. */
typedef struct {
    const fcidc_alphabet *alphabet; /* fcidc_dna for letters, and fcidc_dna_or_digits for digits */
    /* Only for words in letters: */
    unsigned length; /* of most words */
    bool lower_case; /* most words are */
    size_t fields;   /* in the last row of the sample that has a word */
} word_style;

typedef struct {
    rows_reader *reader;
    table_file file; /* the words in titles are added to its `skipped` */
    word_style style;
    rows_view view;
    column_layout columns;
} table_layout;

/* Afterwards, rows_next with the layout's view gives the rows of data. */
fcidc_status layout_infer(rows_reader *reader, table_layout *table, fcidc_error *error);

/* The rows that a guess is made from. Only three things need more: titles are followed to their
 * end, row numbers must count up in every row, and spread messages are measured by counting rows.
 */
enum { LAYOUT_SAMPLE_ROWS = 256 };

static inline fcidc_status layout_peek(const table_layout *table, size_t index, rows_row *row,
                                       fcidc_error *error)
{
    return rows_peek(table->reader, &table->view, index, row, error);
}

/* False at the end of the table, and at a fault, which is reported when the table is read. */
static inline bool layout_has_row(const table_layout *table, size_t index, rows_row *row)
{
    return layout_peek(table, index, row, NULL) == FCIDC_OK && row->count > 0;
}

/* The columns and their names: columns.c. */

/* A layout of that width in which no column has a role. */
column_layout columns_none(size_t width);

/* The name of a role, as in a header. */
const char *column_name(column_role role);
/* Whether `text` is one of the names that a header may give the role. */
bool column_is_named(const fcidc_alphabet *alphabet, column_role role, const char *text);

/* Whether a header is that of a barcode table: it has a column such as "barcode", and none named
 * "message". */
bool columns_name_barcodes(const rows_row *header);

static inline bool columns_have(const column_layout *layout, column_role role)
{
    return layout->at[role] != ROWS_NO_COLUMN;
}

/* The role that every row must fill: the message if the table has one, and otherwise the word. */
static inline column_role columns_key(const column_layout *layout)
{
    return columns_have(layout, COLUMN_MESSAGE) ? COLUMN_MESSAGE : COLUMN_WORD;
}

/* The number that a user gives a column: from 1, and counting a column of row numbers. */
size_t columns_number(const table_layout *table, size_t column);

enum { COLUMNS_MOST_SPELT = 64 };

typedef struct {
    char text[2 * COLUMNS_MOST_SPELT + 80];
} columns_text;

/* The value of --columns that gives this layout, for a message to advise. */
columns_text columns_spell(const table_layout *table, const column_layout *layout);

/* Sets `layout` from a row if that is a header, and otherwise leaves it. */
fcidc_status columns_from_header(const table_layout *table, const rows_row *row,
                                 column_layout *layout, fcidc_error *error);
/* Sets `layout` from --columns. `all_words` is set if that names only words, and more than one. */
fcidc_status columns_from_option(const table_layout *table, column_layout *layout, bool *all_words,
                                 fcidc_error *error);

typedef struct {
    const char *text[COLUMN_ROLES]; /* "" for a role that the table lacks */
    char joined[WORD_ROLES][2 * FCIDC_MAX_LENGTH + 1];
} column_cells;

/* Picks a row's text for each role, and joins up any word that is spread over several fields. */
fcidc_status columns_pick(const table_layout *table, const column_layout *layout,
                          const rows_row *row, column_cells *cells, fcidc_error *error);

/* The first column that a row names for the role, on bits or on DNA; or ROWS_NO_COLUMN. */
size_t columns_find_named(const rows_row *row, column_role role);

/* Telling bases from bits and from ordinary text: barcodes.c. */

/* Whether the words are bits or bases, and what most of them are like. */
fcidc_status barcodes_find_style(const table_layout *table, word_style *found, fcidc_error *error);

/* Whether a field of the row was probably meant as a word of bases, if a faulty one. Ordinary words
 * such as "tag", "cat" and "data" are spelt with bases too; length and letter case tell them apart.
 * False in a binary table. */
bool barcodes_resemble(const table_layout *table, const rows_row *row, size_t column);

/* Whether all letters of the text have the same case as the table's words. */
bool barcodes_have_case(const word_style *style, const char *text);

/* Whether some field is a word of more than three bases, which an English word rarely is. */
bool barcodes_in_row(const rows_row *row);

/* Fails for a barcode table in which no barcode is filled in, as that would otherwise be taken for
 * a faulty table of bits. */
fcidc_status barcodes_refuse_empty(const table_layout *table, fcidc_error *error);

/* For a table with no header that names the words, whose first row of data is `first`. Sets `found`
 * and `layout` if one column holds the words and others do not.
 * `named` is the column that a title calls the names, or ROWS_NO_COLUMN. */
fcidc_status barcodes_find(const table_layout *table, rows_row first, size_t named,
                           column_layout *layout, bool *found, fcidc_error *error);

/* Checks a header, or --columns, against the rows from `first` on, and corrects `layout` where a
 * column called "barcode" holds the names and another the bases. */
fcidc_status barcodes_check_header(const table_layout *table, rows_row first, column_layout *layout,
                                   fcidc_error *error);

#endif
