/* Many words, one record at a time: a word a line, FASTA or FASTQ. The first line that is a heading
 * or a word tells which. A record that is malformed says why, and the next one is still read. */
#ifndef IO_READ_STRANDS_H
#define IO_READ_STRANDS_H

#include "io/read/source.h"

enum { STRAND_LONGEST = 120000 }; /* characters in a word or a heading */

typedef enum { STRANDS_UNKNOWN, STRANDS_LINES, STRANDS_FASTA, STRANDS_FASTQ } strand_form;

/* It ends in a null character, and may hold others. */
typedef struct {
    size_t length; /* at most STRAND_LONGEST unless the record has a fault */
    char text[STRAND_LONGEST + 1];
} strand_field;

typedef struct {
    strand_form form;
    uint64_t line;        /* where it starts */
    const char *fault;    /* or NULL. The word's characters are not checked here. */
    strand_field heading; /* after the > or @ */
    strand_field word, quality;
} strand_record;

typedef struct strand_reader strand_reader;

fcidc_status strands_open(read_source source, const fcidc_control *control, strand_reader **reader,
                          fcidc_error *error);
void strands_close(strand_reader *reader);

/* The record is the caller's to change until the next call. NULL at the end. */
fcidc_status strands_next(strand_reader *reader, strand_record **record, fcidc_error *error);

/* In bytes as they are stored. */
fcidc_progress strands_progress(const strand_reader *reader);

#endif
