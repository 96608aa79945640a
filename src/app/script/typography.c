#include "app/script/typography.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "io/write/escape.h"

#include <string.h>

glyph_kind typography_kind(const char *text, const char *end, size_t *size)
{
    static const struct {
        uint32_t first, last;
        glyph_kind kind;
    } ranges[] = {{'\t', '\t', GLYPH_BLANK},          {' ', ' ', GLYPH_BLANK},
                  {0x00a0, 0x00a0, GLYPH_SPACE},      {0x1680, 0x1680, GLYPH_SPACE},
                  {0x2000, 0x200a, GLYPH_SPACE},      {0x2028, 0x2029, GLYPH_SPACE},
                  {0x202f, 0x202f, GLYPH_SPACE},      {0x205f, 0x205f, GLYPH_SPACE},
                  {0x3000, 0x3000, GLYPH_SPACE},      {0x00ad, 0x00ad, GLYPH_INVISIBLE},
                  {0x200b, 0x200f, GLYPH_INVISIBLE},  {0x202a, 0x202e, GLYPH_INVISIBLE},
                  {0x2060, 0x2069, GLYPH_INVISIBLE},  {0xfeff, 0xfeff, GLYPH_INVISIBLE},
                  {0x201c, 0x201f, GLYPH_CURLY_QUOTE}};
    char bytes[5] = "";
    memcpy(bytes, text, MIN_OF((size_t)(end - text), sizeof bytes - 1));
    const char *next = bytes;
    const uint32_t character = bytes[0] != '\0' ? escape_next(&next) : 0;
    *size = MAX_OF((size_t)(next - bytes), 1);
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        if (character >= ranges[i].first && character <= ranges[i].last) {
            return ranges[i].kind;
        }
    }
    return GLYPH_OTHER;
}

/* Format 1 lets these arguments go without quotes, and saved states rely on that, so every
 * character in them counts. A new command needs no row: script_write_word quotes what needs it. */
typedef enum {
    ARGUMENT_WORD,
    ARGUMENT_PROSE, /* quotes of any shape but ASCII are part of it */
    ARGUMENT_NAME,  /* likewise, unless they keep several words together */
    ARGUMENT_PATH   /* never stored, so only its inside counts */
} argument_kind;

static argument_kind argument_kind_of(const char *command, size_t length, size_t position)
{
    static const struct {
        const char *command;
        size_t position;
        argument_kind kind;
    } texts[] = {{"say", 1, ARGUMENT_PROSE},       {"title", 1, ARGUMENT_PROSE},
                 {"with-hint", 1, ARGUMENT_PROSE}, {"with-details", 1, ARGUMENT_PROSE},
                 {"solution", 1, ARGUMENT_PROSE},  {"answer", 1, ARGUMENT_PROSE},
                 {"data", 2, ARGUMENT_NAME},       {"lesson-text", 1, ARGUMENT_NAME},
                 {"save", 1, ARGUMENT_PATH},       {"open", 1, ARGUMENT_PATH},
                 {"load", 2, ARGUMENT_PATH},       {"export", 2, ARGUMENT_PATH}};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        if (position == texts[i].position && length == strlen(texts[i].command) &&
            memcmp(command, texts[i].command, length) == 0) {
            return texts[i].kind;
        }
    }
    return ARGUMENT_WORD;
}

/* Nothing grows, so `out` never passes `in`. */
typedef struct {
    const char *in, *end;
    char *out;
} rewriter;

static void copy_until(rewriter *text, const char *stop)
{
    while (text->in < stop) {
        *text->out++ = *text->in++;
    }
}

/* Where format 1 has the user's text begin, after an ASCII blank, only those separate. */
static void copy_separator(rewriter *text, bool before_text)
{
    bool exact = false;
    for (size_t size = 0; text->in < text->end; text->in += size) {
        const glyph_kind kind = typography_kind(text->in, text->end, &size);
        if (kind == GLYPH_OTHER || kind == GLYPH_CURLY_QUOTE || (exact && kind != GLYPH_BLANK)) {
            return;
        }
        exact |= before_text && kind == GLYPH_BLANK;
        if (kind != GLYPH_INVISIBLE) {
            *text->out++ = kind == GLYPH_BLANK ? *text->in : ' ';
        }
    }
}

/* The first straight quote that is not escaped, or curly one if `curly`. NULL if there is none. */
static const char *closing_quote(const char *in, const char *end, bool curly)
{
    for (size_t size = 0; in < end; in += size) {
        if ((typography_kind(in, end, &size) == GLYPH_CURLY_QUOTE && curly) || *in == '"') {
            return in;
        }
        size += *in == '\\' && (in[1] == '"' || in[1] == '\\');
    }
    return NULL;
}

/* False if no quotation begins here. */
static bool copy_quotation(rewriter *text, argument_kind kind)
{
    size_t size = 0;
    const bool straight = *text->in == '"';
    if (typography_kind(text->in, text->end, &size) != GLYPH_CURLY_QUOTE && !straight) {
        return false;
    }
    const char *const inside = text->in + size;
    const char *close = closing_quote(inside, text->end, !straight);
    close = close != NULL ? close : closing_quote(inside, text->end, true);
    if (close == NULL || (!straight && kind == ARGUMENT_NAME &&
                          strcspn(inside, " \t") >= (size_t)(close - inside))) {
        return false;
    }
    typography_kind(close, text->end, &size);
    *text->out++ = '"';
    text->in = inside;
    copy_until(text, close);
    *text->out++ = '"';
    text->in += size;
    return true;
}

static void copy_word(rewriter *text)
{
    while (text->in < text->end) {
        size_t size = 0;
        const glyph_kind kind = typography_kind(text->in, text->end, &size);
        if (kind == GLYPH_BLANK || kind == GLYPH_SPACE) {
            return;
        }
        if (kind == GLYPH_INVISIBLE) {
            text->in += size;
        } else {
            copy_until(text, text->in + size);
        }
    }
}

/* The end of the last character that can be seen. */
static const char *visible_end(const char *in, const char *end)
{
    const char *last = in;
    for (size_t size = 0; in < end; in += size) {
        const glyph_kind kind = typography_kind(in, end, &size);
        last = kind == GLYPH_OTHER || kind == GLYPH_CURLY_QUOTE ? in + size : last;
    }
    return last;
}

void typography_normalise(char *line)
{
    rewriter text = {line, strchr(line, '\0'), line};
    for (copy_separator(&text, false); *text.in == ':'; copy_separator(&text, false)) {
        copy_until(&text, text.in + 1);
    }
    const char *const command = text.out;
    size_t length = 0;
    for (size_t position = 0; text.in < text.end; position++) {
        const argument_kind kind = argument_kind_of(command, length, position);
        copy_separator(&text, kind == ARGUMENT_PROSE || kind == ARGUMENT_NAME);
        if (text.in == text.end || (kind != ARGUMENT_PROSE && copy_quotation(&text, kind))) {
            continue;
        }
        if (kind != ARGUMENT_WORD) {
            copy_until(&text, kind == ARGUMENT_PATH ? visible_end(text.in, text.end) : text.end);
            break;
        }
        copy_word(&text);
        length = position == 0 ? (size_t)(text.out - command) : length;
    }
    *text.out = '\0';
}
