/* FASTA: a line ">name description", and then the bases on any number of lines. */
#ifndef IO_READ_FASTA_H
#define IO_READ_FASTA_H

#include "core/base/buffer.h"
#include "io/read/scanner.h"

#include <fcidc/alphabet.h>

/* False for a program's transcript, whose prompts also begin with '>'. */
bool fasta_detect(const fcidc_alphabet *alphabet, scanner s);

/* Adds the name and the word of the next record; nothing at the end of the text. */
fcidc_status fasta_next(const fcidc_alphabet *alphabet, scanner *s, string_list *fields,
                        fcidc_error *error);

#endif
