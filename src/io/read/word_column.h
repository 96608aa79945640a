/* A column of words, and their one length, even after a spreadsheet has dropped leading zeros. */
#ifndef IO_READ_WORD_COLUMN_H
#define IO_READ_WORD_COLUMN_H

#include "core/base/buffer.h"
#include "io/read/cell.h"
#include "io/read/columns.h"

/* All zeros is empty. */
typedef struct {
    buffer bits;                             /* a uint64_t for each row */
    size_t count[FCIDC_MAX_LENGTH + 1];      /* of the words of each length */
    size_t first_line[FCIDC_MAX_LENGTH + 1]; /* likewise */
    bool keeps_zeros;                        /* some word shows that no zeros were dropped */
    bool keeps_digits;                       /* some word shows that none was rounded */
} word_column;

void word_column_add(const fcidc_alphabet *alphabet, word_column *column, cell_word cell,
                     size_t line);

/* What is known about the length from outside the column. */
typedef enum {
    LENGTH_UNKNOWN,
    LENGTH_SUSPECT, /* another column has lost zeros, so words that look alike prove nothing */
    LENGTH_LONGEST, /* some word begins with 1, as some message does */
    LENGTH_STATED
} length_evidence;

typedef struct {
    unsigned length; /* given, if stated */
    bool restored;   /* some words are shorter, having lost zeros */
} column_length;

/* Settles the length, or says why the column has none. */
fcidc_status word_column_settle(const word_column *column, column_role role,
                                length_evidence evidence, const rows_reader *reader,
                                column_length *result, fcidc_error *error);

#endif
