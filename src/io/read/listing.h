/* The rows of a function's table or a code, each sound in itself and not yet compared. */
#ifndef IO_READ_LISTING_H
#define IO_READ_LISTING_H

#include "io/read/word_column.h"

typedef struct {
    bool given;
    unsigned length;
    size_t line; /* where it is first stated; 0 for an option */
} stated_length;

typedef struct {
    rows_reader *reader;
    column_layout layout;
    size_t count;
    buffer lines; /* a uint32_t for each row */
    word_column words[WORD_ROLES];
    stated_length r, length;
    string_list value_texts;
    char **values;     /* for each row; NULL if the table has none */
    string_list names; /* likewise */
    string_list lanes; /* likewise */
} listing;

/* Call listing_free afterwards, also on failure. */
fcidc_status listing_read(read_source source, table_purpose purpose, const read_options *options,
                          listing *list, fcidc_error *error);
void listing_free(listing *list);

static inline size_t listing_line(const listing *list, size_t row)
{
    return ((const uint32_t *)list->lines.data)[row];
}

/* 0 for a role that the table lacks. */
static inline uint64_t listing_bits(const listing *list, column_role role, size_t row)
{
    const uint64_t *bits = list->words[role].bits.data;
    return bits != NULL ? bits[row] : 0;
}

#endif
