/* What one field of a table says: words and whole numbers, in the spellings that people and their
 * tools use. Also finds words in the text around a table, so that none is dropped in silence. */
#ifndef IO_READ_READ_CELL_H
#define IO_READ_READ_CELL_H

#include "core/base/control.h"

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
    bool keeps_zeros; /* its spelling, such as 0110, shows that no leading zeros were dropped */
} cell_word;

typedef struct {
    unsigned length; /* of a decimal word; 0 if words are spelt out */
    bool one_based;  /* the number 1 is the word of zeros */
} cell_decimal;

/* An empty cell is the empty word. `what` names the cell in an error. */
fcidc_status cell_read_word(const fcidc_alphabet *alphabet, const char *text, cell_decimal decimal,
                            const char *what, cell_word *cell, fcidc_error *error);

/* What a message calls the symbols, as in "a word of 0s and 1s". */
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

/* Counts the bases in up to `size` bytes. N, which stands for an unknown base, counts too. */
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

#define INDEX_NONE SIZE_MAX

/* The number of a row or column in "3", "3.", "3:", "3)", "(3)", or R's "[3]", "[3,]" and "[,3]";
 * otherwise INDEX_NONE. */
size_t index_number(const char *text);

/* Whether `number` stands at `place` in a count that begins with `first`, which is 0 or 1. */
static inline bool index_continues(size_t first, size_t number, size_t place)
{
    return first <= 1 && number == first + place;
}

/* Words in text that is skipped, such as titles. Whether "10" there is a lost word or a number
 * shows only once the length of the table's words is known. All zeros is empty. */
typedef struct {
    /* The first line with a word of each alphabet and length, or 0. */
    size_t word_line[FCIDC_DNA + 1][FCIDC_MAX_LENGTH + 1];
    size_t number_line; /* the first line with a number after a colon, or 0 */
} skipped_words;

/* Looks through `size` bytes of one line, or until the poller is stopped. */
void skipped_add(skipped_words *skipped, const char *text, size_t size, size_t line,
                 control_poller *poller);

/* Whether the line has a word of that length or, for length 0, begins with a number. */
bool skipped_has_word(const char *text, size_t size, const fcidc_alphabet *alphabet,
                      unsigned length, control_poller *poller);

#endif
