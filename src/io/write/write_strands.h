/* Output for commands that encode, corrupt or decode a whole file of words (strands), a record at a
 * time: either records like those that were read, or a table of what happened to each. */
#ifndef IO_WRITE_WRITE_STRANDS_H
#define IO_WRITE_WRITE_STRANDS_H

#include "io/read/read_strands.h"
#include "io/write/tabular.h"

#include <fcidc/sequence.h>

enum { STRAND_MAX_NAME = 1023 }; /* bytes shown in a table */

typedef struct {
    char text[STRAND_MAX_NAME + 1];
} strand_name;

/* A record's name: the first word of its FASTA or FASTQ heading, or else its line number. */
const char *write_strand_name(const strand_record *record, strand_name *name);

typedef struct {
    FILE *stream;
    bool to_terminal;
    char text[3 * STRAND_LONGEST + 8];
} strand_writer;

/* Writes the record in the format that it was read in, with `word`, of at most STRAND_LONGEST
 * symbols, in place of its own. A FASTQ record's quality string must be as long as `word`. */
void write_strand(strand_writer *out, const fcidc_alphabet *alphabet, const strand_record *record,
                  const fcidc_sequence *word);

/* Columns of name, outcome and value, then some words, and in JSON the line. Text has no heading,
 * and tabs between the columns, since their widths are not known in advance. */
typedef struct {
    writer *out;
    size_t word_count;
    tabular_column columns[6];
    tabular table;
} strand_table;

void strand_table_begin(strand_table *rows, writer *out, const char *const *word_keys,
                        size_t word_count);
/* `value` and `words` may be NULL, for none. */
void strand_table_add(strand_table *rows, const strand_record *record, const char *outcome,
                      const char *value, bool numeric, const char *const *words);
void strand_table_end(strand_table *rows);

#endif
