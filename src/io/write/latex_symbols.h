/* What LaTeX's kernel has for characters, and how Unicode composes the accented ones. */
#ifndef IO_WRITE_LATEX_SYMBOLS_H
#define IO_WRITE_LATEX_SYMBOLS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint32_t mark; /* the combining character */
    bool below;    /* it takes any argument; an accent above takes only a letter */
    const char *command;
    const char *math;             /* the accent for any other argument; NULL if there is none */
    const char *composed, *bases; /* each precomposed letter, and that letter without the mark */
} latex_accent;

/* NULL for a character that stands for itself, or that has no command. */
const char *latex_symbol(uint32_t character);

/* NULL if LaTeX lacks this combining mark. */
const latex_accent *latex_accent_of(uint32_t mark);

/* Takes the last accent off a precomposed letter. NULL if it is none. */
const latex_accent *latex_decompose(uint32_t *character);

#endif
