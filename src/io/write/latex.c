#include "io/write/latex.h"

#include "core/base/error.h"
#include "io/write/escape.h"
#include "io/write/latex_symbols.h"

#include <math.h>
#include <string.h>

enum { MAX_ACCENTS = 4, MAX_SPELLING = 256 };

/* A character with its accents, as LaTeX source. */
typedef struct {
    char text[MAX_SPELLING];
    double width;
} spelling;

/* Computer Modern at 10 pt, rounded up to a few classes. */
static double width_of_base(uint32_t character)
{
    static const struct {
        const char *members;
        double width;
    } classes[] = {{"il.,:;!'|[]", 2.8},   {" fj-", 3.4},          {"rstI()", 4},  {"cez", 4.5},
                   {"0123456789ago_/", 5}, {"bdhknpquvxyJS", 5.6}, {"mMW#%", 10.3}};
    for (size_t i = 0; character < 0x80 && i < COUNT_OF(classes); i++) {
        if (strchr(classes[i].members, (int)character) != NULL) {
            return classes[i].width;
        }
    }
    return 7.8;
}

/* In sans serif, unlike a label that reads the same. */
static spelling spell_code(uint32_t character, const char *first, const char *end)
{
    enum { CODE_WIDTH = 49, BYTE_WIDTH = 24 };
    spelling spelt = {"", 0};
    if (!escape_is_hidden(character)) {
        snprintf(spelt.text, sizeof spelt.text, "\\textsf{[U+%04X]}", (unsigned)character);
        spelt.width = CODE_WIDTH;
        return spelt;
    }
    for (; first < end; first++, spelt.width += BYTE_WIDTH) {
        const size_t used = strlen(spelt.text);
        snprintf(spelt.text + used, sizeof spelt.text - used, "\\textsf{\\textbackslash{}x%02X}",
                 (unsigned char)*first);
    }
    return spelt;
}

static void wrap(spelling *spelt, const char *command, bool in_math)
{
    const spelling inner = *spelt;
    snprintf(spelt->text, sizeof spelt->text, in_math ? "$%s{\\mbox{%.200s}}$" : "%s{%.200s}",
             command, inner.text);
}

/* `accents` lists the innermost first. False if LaTeX cannot set them. */
static bool spell_accented(uint32_t base, const latex_accent *const *accents, size_t count,
                           spelling *spelt)
{
    const char *const symbol = latex_symbol(base);
    if (escape_is_hidden(base) || (symbol == NULL && base >= 0x80)) {
        return false;
    }
    *spelt = (spelling){{(char)base}, width_of_base(base)};
    if (symbol != NULL) {
        snprintf(spelt->text, sizeof spelt->text, "%s", symbol);
    }
    bool bare_letter = symbol == NULL && base != ' ';
    for (size_t i = 0; i < count; i++) {
        if (accents[i]->below) {
            continue;
        }
        if (!bare_letter && accents[i]->math == NULL) {
            return false;
        }
        if (bare_letter && (base == 'i' || base == 'j')) {
            snprintf(spelt->text, sizeof spelt->text, "\\%c", (char)base); /* without its dot */
        }
        wrap(spelt, bare_letter ? accents[i]->command : accents[i]->math, !bare_letter);
        bare_letter = false;
    }
    for (size_t i = 0; i < count; i++) {
        if (accents[i]->below) {
            wrap(spelt, accents[i]->command, false);
        }
    }
    return true;
}

/* Takes a character off the text, with the accents that follow it. */
static spelling take_spelling(const char **text)
{
    const char *const first = *text;
    const uint32_t character = escape_next(text);
    const latex_accent *accents[MAX_ACCENTS];
    size_t count = 0;
    uint32_t base = character;
    for (const latex_accent *outer; (outer = latex_decompose(&base)) != NULL; accents[0] = outer) {
        for (size_t i = count++; i > 0; i--) {
            accents[i] = accents[i - 1];
        }
    }
    spelling spelt;
    if (!spell_accented(base, accents, count, &spelt)) {
        return spell_code(character, first, *text);
    }
    for (const char *next = *text; *next != '\0' && count < MAX_ACCENTS; *text = next) {
        spelling further;
        accents[count] = latex_accent_of(escape_next(&next));
        if (accents[count] == NULL || !spell_accented(base, accents, ++count, &further)) {
            break;
        }
        spelt = further;
    }
    return spelt;
}

static void write_breakable(FILE *stream, const char *text, double longest_word)
{
    double word = 0;
    for (const char *rest = text; *rest != '\0';) {
        const bool at_start = rest == text;
        const spelling spelt = take_spelling(&rest);
        word = strcmp(spelt.text, " ") == 0 ? 0 : word + spelt.width;
        if (word > longest_word) {
            fputs("\\allowbreak{}", stream);
            word = spelt.width;
        }
        /* TeX drops spaces at either end of a cell, and joins two spaces or apostrophes. */
        if (strcmp(spelt.text, " ") == 0 && (at_start || *rest == ' ' || *rest == '\0')) {
            fputs("\\ {}", stream);
        } else {
            fputs(strcmp(spelt.text, "'") == 0 && *rest == '\'' ? "'{}" : spelt.text, stream);
        }
    }
}

void latex_write(FILE *stream, const char *text)
{
    write_breakable(stream, text, INFINITY);
}

void latex_write_paragraph(FILE *stream, const char *text, double width)
{
    fputs(*text != '\0' ? "\\rightskip0pt plus1fil\\relax " : "",
          stream); /* \raggedright would redefine \\ too */
    write_breakable(stream, text, width);
}

double latex_width(const char *text)
{
    double width = 0;
    while (*text != '\0') {
        width += take_spelling(&text).width;
    }
    return width;
}

double latex_bits_width(size_t count)
{
    return 5.25 * (double)count;
}
