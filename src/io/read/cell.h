/* Words and whole numbers, in the spellings that people and their tools use. */
#ifndef IO_READ_CELL_H
#define IO_READ_CELL_H

#include <fcidc/metric.h>

typedef enum {
    CELL_TEXT,    /* no whole number; also one with leading zeros, which may be a word */
    CELL_PLAIN,   /* 12, -3 */
    CELL_RESPELT, /* +12, 12.0, 1.20E+01 */
    CELL_ROUNDED  /* 1.2E+11, whose last digits are lost */
} cell_spelling;

typedef struct {
    cell_spelling spelling;
    char text[FCIDC_MAX_LENGTH + 2]; /* the plain spelling, if plain or respelt */
} cell_number;

cell_number cell_read_number(const char *text);

typedef struct {
    fcidc_word word;
    bool keeps_zeros; /* a spreadsheet would not have left it so, had it taken it for a number */
} cell_word;

typedef struct {
    unsigned length; /* of a decimal word; 0 if words are spelt out */
    bool one_based;
} cell_decimal;

/* An empty cell is the empty word. `what` names the cell in an error. */
fcidc_status cell_read_word(const fcidc_alphabet *alphabet, const char *text, cell_decimal decimal,
                            const char *what, cell_word *cell, fcidc_error *error);

/* As in "a word of 0s and 1s". */
static inline const char *cell_symbols_name(const fcidc_alphabet *alphabet)
{
    return alphabet->kind == FCIDC_BINARY ? "0s and 1s" : alphabet->units;
}

/* The length of a word; 0 for any other text. */
unsigned cell_word_length(const fcidc_alphabet *alphabet, const char *text);

/* The first character that keeps the text from being a word; NULL if there is none. */
const char *cell_find_fault(const fcidc_alphabet *alphabet, const char *text);
/* Fails, naming the character at `fault` and its column, if that is not 0. */
fcidc_status cell_refuse_letter(const fcidc_alphabet *alphabet, const char *fault, size_t column,
                                fcidc_error *error);

/* The bases in up to `size` bytes, with N, which stands for an unknown one. */
size_t cell_count_bases(const char *text, size_t size);

/* Fails if the `size` bytes are dots, which stand for what a program has left out. */
fcidc_status cell_refuse_ellipsis(const char *text, size_t size, fcidc_error *error);

/* The character of a single symbol, also as numeric tools write it (1.0, 1.00e+00); otherwise NUL.
 */
char cell_symbol(const fcidc_alphabet *alphabet, const char *text);

static inline bool cell_is_symbol(const fcidc_alphabet *alphabet, const char *text)
{
    return cell_symbol(alphabet, text) != '\0';
}

/* Whether the text was probably meant as a number or as a word in digits, so that a row with a
 * faulty one is refused and not taken for a title. */
bool cell_resembles_number(const char *text);
bool cell_resembles_word(const fcidc_alphabet *alphabet, const char *text);

#endif
