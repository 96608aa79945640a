#include "io/write/ascii.h"

#include "core/base/error.h"
#include "io/write/escape.h"

#include <stdio.h>
#include <string.h>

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
    {U'▏', "|"},    {U'╱', "/"},      {U'┊', ":"},      {U'₄', "4"},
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

/* Takes one character off the text, or a superscript in brackets, which is no power. */
static const char *take_spelling(const char **text, char own[MAX_SPELLING])
{
    static const char second[] = "⁽²⁾";
    if (strncmp(*text, second, strlen(second)) == 0) {
        *text += strlen(second);
        return "(2)";
    }
    const uint32_t character = escape_next(text);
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
