/* Which field of a row is which, in a function's table or a code. */
#ifndef IO_READ_COLUMNS_H
#define IO_READ_COLUMNS_H

#include "io/read/rows.h"

typedef enum {
    COLUMN_MESSAGE,
    COLUMN_REDUNDANCY,
    COLUMN_WORD,
    COLUMN_VALUE,
    COLUMN_R,       /* the length of the redundancy */
    COLUMN_LENGTH,  /* the length of the word */
    COLUMN_PARTIAL, /* its presence says that messages may be missing */
    COLUMN_NAME,    /* of a word of bases */
    COLUMN_ROLES
} column_role;

/* The roles before this one hold words. */
enum { WORD_ROLES = COLUMN_VALUE };

typedef struct {
    size_t at[COLUMN_ROLES]; /* ROWS_NO_COLUMN for a role that the table lacks */
    size_t width;            /* fields in a row whose words take one each */
    size_t header_line;      /* 0 if there is no header */
    size_t message_fields;   /* more than 1 if both message and redundancy take a field a symbol */
    bool is_given;           /* by --columns */
    bool is_guessed;         /* from the shape of the rows, in a way that could be mistaken */
    bool may_be_indexed;     /* two lines of bits, whose first column 0, 1 could number them */
    size_t unknown_header;   /* a line that names the last column, but not as the value; or 0 */
    size_t lane;             /* the column headed "lane", from 1; or 0 */
    bool word_is_unnamed;    /* it is taken to be all that stands beside the value */
    bool is_sheet; /* words with names and no header, so that the column of words is a guess */
    bool names_may_be_values; /* they follow the words, in a table of two columns */
} column_layout;

/* A layout of that width in which no column has a role. */
column_layout columns_none(size_t width);

/* The name of a role, as in a header. */
const char *column_name(column_role role);
/* Whether a header could name the role so. */
bool column_is_named(const fcidc_alphabet *alphabet, column_role role, const char *text);

/* Whether a header has a column such as "barcode", and none named "message". */
bool columns_are_of_sheet(const rows_row *header);

static inline bool columns_have(const column_layout *layout, column_role role)
{
    return layout->at[role] != ROWS_NO_COLUMN;
}

/* The column that no row is without. */
static inline column_role columns_key(const column_layout *layout)
{
    return columns_have(layout, COLUMN_MESSAGE) ? COLUMN_MESSAGE : COLUMN_WORD;
}

enum { COLUMNS_MOST_SPELT = 64 };

typedef struct {
    char text[2 * COLUMNS_MOST_SPELT + 80];
} columns_text;

/* The value of --columns that gives this layout, for a message to advise. */
columns_text columns_spell(const rows_reader *reader, const column_layout *layout);

/* Sets `layout` from a row if that is a header, and otherwise leaves it. */
fcidc_status columns_from_header(const rows_reader *reader, const rows_row *row,
                                 column_layout *layout, fcidc_error *error);
/* Sets `layout` from --columns. `all_words` is set if that names only words, and more than one. */
fcidc_status columns_from_option(const rows_reader *reader, column_layout *layout, bool *all_words,
                                 fcidc_error *error);

typedef struct {
    const char *text[COLUMN_ROLES]; /* "" for a role that the table lacks */
    char joined[WORD_ROLES][2 * FCIDC_MAX_LENGTH + 1];
} column_cells;

/* A row's cells, with each word whose symbols take a field each joined up. */
fcidc_status columns_pick(const rows_reader *reader, const column_layout *layout,
                          const rows_row *row, column_cells *cells, fcidc_error *error);

#endif
