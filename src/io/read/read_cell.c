#include "io/read/read_cell.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/base/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Reads "E+11" or "e2", or nothing, up to the end of the text. */
static bool read_exponent(const char *text, size_t *exponent)
{
    uint64_t value = 0;
    const bool valid = text[0] == '\0' || ((text[0] == 'E' || text[0] == 'e') &&
                                           number_parse("exponent", text + 1 + (text[1] == '+'), 0,
                                                        999, &value, NULL) == FCIDC_OK);
    *exponent = (size_t)value;
    return valid;
}

cell_number cell_read_number(const char *text)
{
    cell_number number = {CELL_TEXT, ""};
    const bool negative = text[0] == '-';
    const char *whole = text + (negative || text[0] == '+');
    const size_t whole_digits = strspn(whole, TEXT_DIGITS);
    const bool point = whole[whole_digits] == '.' || whole[whole_digits] == ',';
    const char *fraction = whole + whole_digits + point;
    const size_t fraction_digits = strspn(fraction, TEXT_DIGITS);
    const char *rest = fraction + fraction_digits;
    size_t exponent = 0;
    const bool may_be_thousands = fraction_digits == 3 && *rest == '\0';
    if (whole_digits == 0 || (point && fraction_digits == 0) || may_be_thousands ||
        !read_exponent(rest, &exponent) ||
        (whole[0] == '0' && (whole_digits > 1 || negative || exponent > 0))) {
        return number;
    }
    if (exponent > fraction_digits) {
        number.spelling = CELL_ROUNDED;
    } else if (strspn(fraction + exponent, "0") == fraction_digits - exponent &&
               whole_digits + exponent <= FCIDC_MAX_LENGTH) {
        number.text[0] = '-';
        memcpy(number.text + negative, whole, whole_digits);
        memcpy(number.text + negative + whole_digits, fraction, exponent);
        number.spelling = strcmp(number.text, text) == 0 ? CELL_PLAIN : CELL_RESPELT;
    }
    return number;
}

typedef struct {
    const char *first, *end;
} span;

/* The text without what may surround a word: the ="…" that keeps zeros in a spreadsheet, quotes,
 * brackets, 0b, and the 5'- and -3' at the ends of a strand. */
static span unwrapped(const char *text)
{
    static const char *const wrappers[][2] = {
        {"=\"", "\""}, {"\"", "\""},   {"'", "'"},     {"“", "”"}, {"‘", "’"},
        {"{'", "'}"},  {"[", "]"},     {"(", ")"},     {"{", "}"}, {"0b", ""},
        {"0B", ""},    {"5'-", "-3'"}, {"5′-", "-3′"},
    };
    span inside = {text, text + strlen(text)};
    for (size_t i = 0; i < COUNT_OF(wrappers); i++) {
        const size_t open = strlen(wrappers[i][0]);
        const size_t close = strlen(wrappers[i][1]);
        if ((size_t)(inside.end - inside.first) > open + close &&
            memcmp(inside.first, wrappers[i][0], open) == 0 &&
            memcmp(inside.end - close, wrappers[i][1], close) == 0) {
            inside = (span){inside.first + open, inside.end - close};
        }
    }
    return inside;
}

#define BETWEEN_SYMBOLS " \t,;"

/* The symbols must stand all together or all apart, since "0110 1" may be a word and a value.
 * `length` may come out above 64, and then `bits` is of no use. */
static bool read_symbols(const fcidc_alphabet *alphabet, span text, uint64_t *bits, size_t *length)
{
    size_t groups = 0;
    bool in_group = false;
    *bits = 0;
    *length = 0;
    for (const char *at = text.first; at < text.end; at++) {
        const int symbol = fcidc_alphabet_symbol(alphabet, *at);
        if (symbol >= 0) {
            *bits = *bits << alphabet->width | (unsigned)symbol;
            ++*length;
            groups += !in_group;
        } else if (strchr(BETWEEN_SYMBOLS, *at) == NULL) {
            return false;
        }
        in_group = symbol >= 0;
    }
    return groups == 1 || (groups > 1 && groups == *length);
}

const char *cell_find_fault(const fcidc_alphabet *alphabet, const char *text)
{
    const span inside = unwrapped(text);
    for (const char *at = inside.first; at < inside.end; at++) {
        if (fcidc_alphabet_symbol(alphabet, *at) < 0 && strchr(BETWEEN_SYMBOLS, *at) == NULL) {
            return at;
        }
    }
    return NULL;
}

fcidc_status cell_refuse_letter(const fcidc_alphabet *alphabet, const char *fault, size_t column,
                                fcidc_error *error)
{
    int size = 1;
    while (((unsigned char)fault[size] & 0xC0) == 0x80) {
        size++;
    }
    error_set(error, FCIDC_BAD_INPUT, "'%.*s' is not a %s; allowed: %s", size, fault,
              alphabet->unit, alphabet->allowed);
    if (column > 0 && error != NULL) {
        error_set(error, FCIDC_BAD_INPUT, "column %zu: %s", column, error->message);
    }
    return FCIDC_BAD_INPUT;
}

size_t cell_count_bases(const char *text, size_t size)
{
    size_t count = 0;
    for (size_t i = 0; i < size && text[i] != '\0'; i++) {
        count += strchr(fcidc_dna.accepted, text[i]) != NULL || text[i] == 'N' || text[i] == 'n';
    }
    return count;
}

static fcidc_status read_spelt(const fcidc_alphabet *alphabet, const char *text, const char *what,
                               cell_word *cell, fcidc_error *error)
{
    const size_t size = strlen(text);
    const bool bare = fcidc_alphabet_span(alphabet, text) == size;
    uint64_t bits = 0;
    size_t length = 0;
    if (!read_symbols(alphabet, bare ? (span){text, text + size} : unwrapped(text), &bits,
                      &length)) {
        return FAIL(error, FCIDC_BAD_INPUT, "the %s '%.70s' is not a word of %s%s%s", what, text,
                    cell_symbols_name(alphabet),
                    strspn(text, TEXT_DIGITS) == size
                        ? "; if the words are decimal numbers, give their length with --decimal"
                        : "",
                    strspn(text, "0123") == size ? "; if 0 to 3 are bases, give --alphabet dna"
                                                 : "");
    }
    if (length > alphabet->max_length) {
        return FAIL(error, FCIDC_PAST_LIMIT, "the %s has %zu %s; the limit is %u", what, length,
                    alphabet->units, alphabet->max_length);
    }
    *cell = (cell_word){{bits, (unsigned)length},
                        !bare || (size > 1 && text[0] == '0') || text[0] > '9'};
    return FCIDC_OK;
}

static fcidc_status read_decimal(const fcidc_alphabet *alphabet, const char *text,
                                 cell_decimal decimal, const char *what, cell_word *cell,
                                 fcidc_error *error)
{
    uint64_t bits = 0;
    if (text[0] == '0' && text[1] != '\0') {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "the %s '%.70s' begins with 0, so it is hardly decimal: leave out --decimal",
                    what, text);
    }
    const uint64_t last_word = UINT64_MAX >> (FCIDC_MAX_LENGTH - decimal.length * alphabet->width);
    const uint64_t first = decimal.one_based;
    const uint64_t last = last_word + (last_word < UINT64_MAX ? first : 0);
    if (number_parse(what, text, first, last, &bits, error) != FCIDC_OK) {
        const bool one_past = !decimal.one_based && last < UINT64_MAX &&
                              number_parse(what, text, last + 1, last + 1, &bits, NULL) == FCIDC_OK;
        return FAIL(error, FCIDC_BAD_INPUT, "at %u %s, a decimal %s%s", decimal.length,
                    alphabet->units, error != NULL ? error->message : "",
                    one_past ? "; if the numbers count from 1, as nodes do, add --one-based" : "");
    }
    *cell = (cell_word){{bits - first, decimal.length}, true};
    return FCIDC_OK;
}

fcidc_status cell_read_word(const fcidc_alphabet *alphabet, const char *text, cell_decimal decimal,
                            const char *what, cell_word *cell, fcidc_error *error)
{
    if (text[0] == '\0' || strcmp(text, "[]") == 0) {
        *cell = (cell_word){{0, 0}, false};
        return FCIDC_OK;
    }
    /* "1,0" is two bits, and not a number with a decimal comma. */
    const bool may_be_number = strpbrk(text, ".Ee") != NULL;
    const cell_number number =
        may_be_number ? cell_read_number(text) : (cell_number){CELL_TEXT, ""};
    if (number.spelling == CELL_ROUNDED) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "the %s '%.40s' has lost its last digits: a spreadsheet took it for a number; "
                    "import the column as text",
                    what, text);
    }
    const char *digits = number.spelling == CELL_RESPELT ? number.text : text;
    return decimal.length > 0 ? read_decimal(alphabet, digits, decimal, what, cell, error)
                              : read_spelt(alphabet, digits, what, cell, error);
}

unsigned cell_word_length(const fcidc_alphabet *alphabet, const char *text)
{
    cell_word cell;
    return cell_read_word(alphabet, text, (cell_decimal){0}, "word", &cell, NULL) == FCIDC_OK
               ? cell.word.length
               : 0;
}

fcidc_status cell_refuse_ellipsis(const char *text, size_t size, fcidc_error *error)
{
    static const char *const dots[] = {"..", "...", "…", "⋯", "⋮"};
    for (size_t i = 0; i < COUNT_OF(dots); i++) {
        if (strlen(dots[i]) == size && memcmp(text, dots[i], size) == 0) {
            return FAIL(error, FCIDC_BAD_INPUT,
                        "'%s' stands for something left out: write the table in full", dots[i]);
        }
    }
    return FCIDC_OK;
}

char cell_symbol(const fcidc_alphabet *alphabet, const char *text)
{
    if (fcidc_alphabet_symbol(alphabet, text[0]) < 0) {
        return '\0';
    }
    if (text[1] == '\0') {
        return text[0];
    }
    const cell_number number = cell_read_number(text);
    const bool respelt =
        number.spelling == CELL_RESPELT && number.text[1] == '\0' && text[1] != ',';
    return (char)(respelt ? text[0] : '\0');
}

bool cell_resembles_number(const char *text)
{
    return text[strspn(text, TEXT_DIGITS "+-.,eE")] == '\0' && strpbrk(text, TEXT_DIGITS) != NULL;
}

bool cell_resembles_word(const fcidc_alphabet *alphabet, const char *text)
{
    size_t digits = 0;
    size_t others = 0;
    for (; *text != '\0'; text++) {
        const bool digit = *text <= '9' && fcidc_alphabet_symbol(alphabet, *text) >= 0;
        digits += digit;
        others += !digit && strchr(" \t,;[](){}'\"=", *text) == NULL;
    }
    return digits > others;
}

size_t index_number(const char *text)
{
    enum { MOST_DIGITS = 7 };
    static const char *const marks[][2] = {{"", ""},   {"", "."},  {"", ":"},   {"", ")"},
                                           {"(", ")"}, {"[", "]"}, {"[", ",]"}, {"[,", "]"}};
    const size_t open = strspn(text, "([,");
    const size_t digits = strspn(text + open, TEXT_DIGITS);
    if (digits == 0 || digits > MOST_DIGITS || (digits > 1 && text[open] == '0')) {
        return INDEX_NONE;
    }
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (strlen(marks[i][0]) == open && strncmp(text, marks[i][0], open) == 0 &&
            strcmp(text + open + digits, marks[i][1]) == 0) {
            return strtoul(text + open, NULL, 10);
        }
    }
    return INDEX_NONE;
}

static void add_word(size_t *word_line, size_t length, size_t line)
{
    if (length >= 2 && length <= FCIDC_MAX_LENGTH && word_line[length] == 0) {
        word_line[length] = line;
    }
}

void skipped_add(skipped_words *skipped, const char *text, size_t size, size_t line,
                 control_poller *poller)
{
    static const fcidc_alphabet *const alphabets[] = {
        [FCIDC_BINARY] = &fcidc_binary, [FCIDC_DNA] = &fcidc_dna_or_digits};
    size_t spaced[FCIDC_DNA + 1] = {0}; /* symbols so far of a word with blanks in it */
    bool after_colon = false;
    for (const char *at = text, *end = text + size; at < end && poller_spend(poller, 1);) {
        if (!isalnum((unsigned char)*at)) {
            after_colon |= *at++ == ':';
            continue;
        }
        if (after_colon && isdigit((unsigned char)*at) && skipped->number_line == 0) {
            skipped->number_line = line;
        }
        at += end - at > 2 && strncmp(at, "0b", 2) == 0 ? 2 : 0;
        size_t length = 0;
        size_t digits = 0;
        bool is_word[FCIDC_DNA + 1] = {true, true};
        for (; at < end && isalnum((unsigned char)*at) && poller_spend(poller, 1); at++, length++) {
            digits += *at <= '9';
            for (size_t kind = 0; kind <= FCIDC_DNA; kind++) {
                is_word[kind] &= fcidc_alphabet_symbol(alphabets[kind], *at) >= 0;
            }
        }
        for (size_t kind = 0; kind <= FCIDC_DNA; kind++) {
            const bool whole = is_word[kind] && (digits == 0 || digits == length);
            add_word(skipped->word_line[kind], whole ? length : 0, line);
            /* Bases are also written in groups: ACG TAC. */
            spaced[kind] = whole && (length == 1 || digits == 0) ? spaced[kind] + length : 0;
            add_word(skipped->word_line[kind], spaced[kind], line);
        }
        after_colon = false;
    }
}

bool skipped_has_word(const char *text, size_t size, const fcidc_alphabet *alphabet,
                      unsigned length, control_poller *poller)
{
    if (length == 0) {
        return isdigit((unsigned char)text[strspn(text, "#%/ \t\"'[(")]);
    }
    skipped_words words = {0};
    skipped_add(&words, text, size, 1, poller);
    return words.word_line[alphabet->kind][length] > 0;
}
