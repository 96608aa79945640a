/* Many words ("strands"), one record at a time and in constant memory: a word a line, FASTA or
 * FASTQ. The first line that is a heading or a word tells which. A record that is malformed says
 * why, and the next one is still read. */
#ifndef IO_READ_READ_STRANDS_H
#define IO_READ_READ_STRANDS_H

#include "io/read/lines.h"

enum { STRAND_LONGEST = 120000 }; /* characters in a word or a heading */

typedef enum { STRANDS_UNKNOWN, STRANDS_LINES, STRANDS_FASTA, STRANDS_FASTQ } strand_form;

/* The text ends in NUL, but may have NULs from the file in it too. */
typedef struct {
    size_t length; /* at most STRAND_LONGEST unless the record has a fault */
    char text[STRAND_LONGEST + 1];
} strand_field;

typedef struct {
    strand_form form;
    uint64_t line;        /* where the record starts */
    const char *fault;    /* why it is malformed, or NULL. The word is not checked. */
    strand_field heading; /* after the > or @ */
    strand_field word, quality;
} strand_record;

typedef struct strand_reader strand_reader;

fcidc_status strands_open(read_source source, const fcidc_control *control, strand_reader **reader,
                          fcidc_error *error);
void strands_close(strand_reader *reader);

/* The record is the caller's to change until the next call. NULL at the end. */
fcidc_status strands_next(strand_reader *reader, strand_record **record, fcidc_error *error);

/* How much of the file has been read, in bytes as they are stored. */
fcidc_progress strands_progress(const strand_reader *reader);

/* FASTA is a heading, ">name description", and then the bases on any number of lines. Strands and
 * tables both read it, but keep their lines and their words in different ways. */
typedef struct {
    void *context;
    /* The next line that is neither blank nor a comment, without leading blanks. */
    fcidc_status (*next_line)(void *context, text_line *line, fcidc_error *error);
    fcidc_status (*add_bases)(void *context, const char *bases, size_t count, fcidc_error *error);
} fasta_input;

/* Passes on the bases under a heading. The last line that it takes is the next heading, or the end.
 */
fcidc_status fasta_read_bases(const fasta_input *input, fcidc_error *error);

#endif
