#include "io/write/escape.h"

#include "core/base/error.h"
#include "core/base/text.h"

#include <string.h>

enum { MAX_SHOWN = 4 * 4 + 1 }; /* a character's bytes, each as \xHH */

bool escape_is_hidden(uint32_t character)
{
    static const uint32_t ranges[][2] = {
        {0x00, 0x1f},     {0x7f, 0x9f},     {0x061c, 0x061c},
        {0x200e, 0x200f}, {0x2028, 0x202e}, {0x2066, 0x2069},
        {0xfeff, 0xfeff}, {0xfffe, 0xffff}, {TEXT_INVALID, TEXT_INVALID}};
    for (size_t i = 0; i < COUNT_OF(ranges) && character >= ranges[i][0]; i++) {
        if (character <= ranges[i][1]) {
            return true;
        }
    }
    return false;
}

bool escape_has_hidden(const char *text)
{
    while (*text != '\0') {
        if (escape_is_hidden(text_next(&text))) {
            return true;
        }
    }
    return false;
}

/* Advances past one character and returns it. `shown` gets its bytes, as \xHH if it is hidden. */
static uint32_t take_shown(const char **text, char shown[MAX_SHOWN])
{
    const char *first = *text;
    const uint32_t character = text_next(text);
    const size_t length = (size_t)(*text - first);
    if (!escape_is_hidden(character)) {
        memcpy(shown, first, length);
        shown[length] = '\0';
        return character;
    }
    for (size_t i = 0; i < length; i++) {
        snprintf(shown + 4 * i, 5, "\\x%02X", (unsigned char)first[i]);
    }
    return character;
}

void escape_terminal(char *safe, size_t size, const char *text)
{
    size_t used = 0;
    while (*text != '\0') {
        char shown[MAX_SHOWN];
        take_shown(&text, shown);
        const size_t length = strlen(shown);
        if (used + length >= size) {
            break;
        }
        memcpy(safe + used, shown, length);
        used += length;
    }
    safe[used] = '\0';
}

static bool needs_apostrophe(const char *text)
{
    const bool negative_integer =
        text[0] == '-' && text[1] != '\0' && text[1 + strspn(text + 1, TEXT_DIGITS)] == '\0';
    const char first = text[strspn(text, " ")]; /* some spreadsheets trim before they look */
    return (first != '\0' && strchr("=+-@'", first) != NULL && !negative_integer) ||
           escape_has_hidden(text);
}

void escape_csv(FILE *stream, const char *text)
{
    const bool guarded = needs_apostrophe(text);
    const char *quote = strpbrk(text, ",;\" #[]") != NULL ? "\"" : "";
    fprintf(stream, "%s%s", quote, guarded ? "'" : "");
    while (*text != '\0') {
        char shown[MAX_SHOWN];
        const uint32_t character = take_shown(&text, shown);
        if (character == '\\' && guarded && *text == 'x') {
            fputs("\\x5C", stream);
        } else {
            fputs(character == '"' ? "\"\"" : shown, stream);
        }
    }
    fputs(quote, stream);
}

void escape_xml(FILE *stream, const char *text)
{
    static const char *const entities[0x80] = {
        ['&'] = "&amp;", ['<'] = "&lt;", ['>'] = "&gt;", ['"'] = "&quot;", ['\''] = "&#39;"};
    while (*text != '\0') {
        char shown[MAX_SHOWN];
        const uint32_t character = take_shown(&text, shown);
        const char *entity = character < COUNT_OF(entities) ? entities[character] : NULL;
        fputs(entity != NULL ? entity : shown, stream);
    }
}

enum { MAX_SPELLING = 16 };

static const struct {
    uint32_t character;
    const char *spelling;
} spellings[] = {
    {U'≤', "<="},   {U'≥', ">="},     {U'≠', "!="},     {U'≈', "~"},   {U'⌈', "ceil("},
    {U'⌉', ")"},    {U'⌊', "floor("}, {U'⌋', ")"},      {U'Σ', "sum"}, {U'∑', "sum"},
    {U'√', "sqrt"}, {U'−', "-"},      {U'–', "-"},      {U'—', "-"},   {U'×', "x"},
    {U'·', "*"},    {U'…', "..."},    {U'λ', "lambda"}, {U'ρ', "rho"}, {U'ψ', "psi"},
    {U'π', "pi"},   {U'∈', "in"},     {U'∩', "meet"},   {U'∅', "{}"},  {U'∞', "inf"},
    {U'→', ">"},    {U'←', "<"},      {U'↑', "^"},      {U'↓', "v"},   {U'⇒', "=>"},
    {U'⇔', "<=>"},  {U'⁽', "("},      {U'⁾', ")"},      {U'¹', "1"},   {U'²', "^2"},
    {U'³', "^3"},   {U'⁺', "+"},      {U'ᵏ', "^k"},     {U'ʳ', "^r"},  {U'ᵗ', "^t"},
    {U'ⁿ', "^n"},   {U'₁', "1"},      {U'₂', "2"},      {U'ᵢ', "i"},   {U'ⱼ', "j"},
    {U'‘', "'"},    {U'’', "'"},      {U'“', "\""},     {U'”', "\""},  {U'✓', "+"},
    {U'✗', "x"},    {U'▸', ">"},      {U'◂', "<"},      {U'▴', "^"},   {U'▾', "v"},
    {U'▲', "^"},    {U'▼', "v"},      {U'●', "o"},      {U'•', "*"},   {U'◆', "*"},
    {U'│', "|"},    {U'─', "-"},      {U'═', "="},      {U'┌', "+"},   {U'┐', "+"},
    {U'└', "+"},    {U'┘', "+"},      {U'┬', "+"},      {U'┴', "+"},   {U'├', "+"},
    {U'┤', "+"},    {U'┼', "+"},      {U'╳', "X"},      {U'╲', "\\"},  {U'░', ":"},
    {U'▒', "+"},    {U'▓', "#"},      {U'█', "@"},      {U'▀', "\""},  {U'▁', "_"},
    {U'▏', "|"},    {U'╱', "/"},      {U'┊', ":"},      {U'■', "#"},   {U'₄', "4"},
    {U'□', "."},
};

const char *ascii_spelling(uint32_t character)
{
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        if (spellings[i].character == character) {
            return spellings[i].spelling;
        }
    }
    return "?";
}

/* Advances past one character and returns it in ASCII. The ⁽²⁾ of N⁽²⁾ is taken whole, since it is
 * an index, and ² alone would be spelt as the power ^2. */
static const char *take_spelling(const char **text, char own[MAX_SPELLING])
{
    static const char second[] = "⁽²⁾";
    if (text_starts_with(*text, second)) {
        *text += strlen(second);
        return "(2)";
    }
    const uint32_t character = text_next(text);
    if (character < 0x80) {
        own[0] = (char)character;
        own[1] = '\0';
        return own;
    }
    if (strcmp(ascii_spelling(character), "?") != 0) {
        return ascii_spelling(character);
    }
    /* Two labels that differ must not both become "?". */
    snprintf(own, MAX_SPELLING, "<U+%04X>", (unsigned)character);
    return own;
}

void ascii_copy(char *ascii, size_t size, const char *text)
{
    char own[MAX_SPELLING];
    size_t used = 0;
    while (*text != '\0') {
        const char *spelling = take_spelling(&text, own);
        const size_t length = strlen(spelling);
        if (used + length >= size) {
            break;
        }
        memcpy(ascii + used, spelling, length);
        used += length;
    }
    ascii[used] = '\0';
}
