#include "io/write/ascii.h"

#include "core/base/error.h"
#include "io/write/escape.h"

static const struct {
    uint32_t character;
    const char *spelling;
} spellings[] = {
    {U'≤', "<="},   {U'≥', ">="},     {U'≠', "!="},     {U'≈', "~"},   {U'⌈', "ceil("},
    {U'⌉', ")"},    {U'⌊', "floor("}, {U'⌋', ")"},      {U'Σ', "sum"}, {U'∑', "sum"},
    {U'√', "sqrt"}, {U'−', "-"},      {U'–', "-"},      {U'—', "-"},   {U'×', "x"},
    {U'·', "."},    {U'…', "..."},    {U'λ', "lambda"}, {U'ρ', "rho"}, {U'ψ', "psi"},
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
    {U'▒', "+"},    {U'▓', "#"},      {U'█', "@"},      {U'▀', "\""},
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

void ascii_write(FILE *stream, const char *text)
{
    while (*text != '\0') {
        const uint32_t character = escape_next(&text);
        if (character < 0x80) {
            fputc((int)character, stream);
        } else {
            fputs(ascii_spelling(character), stream);
        }
    }
}
