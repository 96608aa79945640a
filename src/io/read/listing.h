/* The rows of a function's table or a code, as read by its layout. Each row has been checked by
 * itself; read_code.c compares them, and makes the function or the code. */
#ifndef IO_READ_LISTING_H
#define IO_READ_LISTING_H

#include "io/read/layout.h"

/* A column of words, whose lengths differ if a spreadsheet has dropped their leading zeros. */
typedef struct {
    buffer bits;                             /* a uint64_t for each row */
    size_t count[FCIDC_MAX_LENGTH + 1];      /* of the words of each length */
    size_t first_line[FCIDC_MAX_LENGTH + 1]; /* of a word of each length */
    bool keeps_zeros;                        /* some word shows that no zeros were dropped */
    bool keeps_digits;                       /* some word shows that none was rounded */
} word_column;

/* A length that a column or an option states. */
typedef struct {
    bool given;
    unsigned length;
    size_t line; /* where it is first stated; 0 for an option */
} stated_length;

typedef struct {
    rows_reader *reader;
    table_layout table;
    size_t count;
    buffer lines; /* a uint32_t for each row */
    word_column words[WORD_ROLES];
    stated_length r, length;
    string_list value_texts;
    char **values;     /* for each row; NULL if the table has none */
    string_list names; /* for each row; empty if the table has none */
    string_list lanes; /* likewise */
    buffer unfilled;   /* a bool for each row: it has no redundancy yet */
} listing;

/* `text` is as for rows_open. Call listing_free afterwards, also on failure. */
fcidc_status listing_read(read_source source, char *text, table_purpose purpose,
                          const read_options *options, listing *list, fcidc_error *error);
void listing_free(listing *list);

static inline size_t listing_line(const listing *list, size_t row)
{
    return ((const uint32_t *)list->lines.data)[row];
}

/* The word in a row, or 0 for a role that the table lacks. */
static inline uint64_t listing_bits(const listing *list, column_role role, size_t row)
{
    const uint64_t *bits = list->words[role].bits.data;
    return bits != NULL ? bits[row] : 0;
}

/* What is known about the length from outside the column. */
typedef enum {
    LENGTH_UNKNOWN,
    LENGTH_SUSPECT, /* another column has lost zeros, so equal lengths prove nothing */
    LENGTH_LONGEST, /* some word begins with 1, so the longest has the true length */
    LENGTH_STATED
} length_evidence;

typedef struct {
    unsigned length; /* set by the caller if the evidence is LENGTH_STATED */
    bool restored;   /* some words are shorter, having lost zeros */
} column_length;

/* Settles the one length of a role's words, with a note if that restores leading zeros, or says why
 * they have none. */
fcidc_status listing_settle_length(const listing *list, column_role role, length_evidence evidence,
                                   column_length *result, fcidc_error *error);

/* read_code, with `text` as for rows_open. */
fcidc_status read_code_in(read_source source, char *text, const read_options *options,
                          fcidc_code **code, fcidc_error *error);

#endif
