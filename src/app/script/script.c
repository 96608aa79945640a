#include "app/script/script.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "io/write/escape.h"

#include <stdlib.h>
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
    const uint32_t character = bytes[0] != '\0' ? text_next(&next) : 0;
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
    ARGUMENT_PATH   /* invisible characters at its ends are dropped */
} argument_kind;

static argument_kind argument_kind_of(const char *command, size_t length, size_t position)
{
    static const struct {
        const char *command;
        size_t position;
        argument_kind kind;
    } texts[] = {{"say", 1, ARGUMENT_PROSE},        {"title", 1, ARGUMENT_PROSE},
                 {"with-hint", 1, ARGUMENT_PROSE},  {"with-details", 1, ARGUMENT_PROSE},
                 {"solution", 1, ARGUMENT_PROSE},   {"answer", 1, ARGUMENT_PROSE},
                 {"poll", 1, ARGUMENT_PROSE},       {"data", 2, ARGUMENT_NAME},
                 {"lesson-text", 1, ARGUMENT_NAME}, {"save", 1, ARGUMENT_PATH},
                 {"open", 1, ARGUMENT_PATH},        {"load", 2, ARGUMENT_PATH},
                 {"export", 2, ARGUMENT_PATH}};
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

/* Copies the spaces between two words, as ASCII. Before a caption or a name, any other space that
 * follows an ASCII one is left, since it is the first character of that text. */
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

/* Rewrites a line, in place, with ASCII spaces and quotes. What stands in quotes is left as it is,
 * and so are captions, titles, answers and names. */
static void typography_normalise(char *line)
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

static const char blanks[] = " \t";

/* Copies the word at *from to *to, and moves both past it. */
static fcidc_status take_word(const char **from, char **to, fcidc_error *error)
{
    const char *in = *from;
    char *out = *to;
    if (*in == '"') {
        for (in++; *in != '"'; in++) {
            if (*in == '\0') {
                return FAIL(error, FCIDC_BAD_INPUT, "a quotation mark is not closed");
            }
            if (*in == '\\' && (in[1] == '"' || in[1] == '\\')) {
                in++;
            }
            *out++ = *in;
        }
        in++;
    } else {
        const size_t length = strcspn(in, blanks);
        memcpy(out, in, length);
        in += length;
        out += length;
    }
    *out++ = '\0';
    *from = in + strspn(in, blanks);
    *to = out;
    return FCIDC_OK;
}

/* The first bar that stands alone, between blanks or at the end. NULL if there is none. */
static char *lone_bar(char *text)
{
    for (char *bar = text; *bar != '\0' && (bar = strchr(bar + 1, '|')) != NULL;) {
        if (strchr(blanks, bar[-1]) != NULL && strchr(blanks, bar[1]) != NULL) {
            return bar;
        }
    }
    return NULL;
}

/* `ask FACT | TEXT` on one line stands for `ask FACT` with the block TEXT, and likewise `exercise`.
 * In `poll`, every further bar begins another line of the block. */
static fcidc_status split_off_block(statement *parsed, fcidc_error *error)
{
    char *const line = parsed->storage + strspn(parsed->storage, " \t:");
    char name[16];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(line, blanks), line);
    const bool is_poll = strcmp(name, "poll") == 0;
    char *bar = lone_bar(line);
    if (bar == NULL || (!is_poll && strcmp(name, "ask") != 0 && strcmp(name, "exercise") != 0)) {
        return FCIDC_OK;
    }
    char *out = parsed->block = calloc(strlen(bar) + 1, 1);
    if (out == NULL) {
        return FAIL_MEMORY(error);
    }
    while (bar != NULL) {
        char *const next = is_poll ? lone_bar(bar + 1) : NULL;
        const char *const start = bar + 1 + strspn(bar + 1, blanks);
        size_t length = next != NULL ? (size_t)(next - start) : strlen(start);
        while (length > 0 && strchr(blanks, start[length - 1]) != NULL) {
            length--;
        }
        out = stpncpy(out, start, length);
        *out++ = '\n';
        *bar = '\0';
        bar = next;
    }
    return FCIDC_OK;
}

fcidc_status statement_parse(const char *line, size_t length, statement *parsed, fcidc_error *error)
{
    *parsed = (statement){.line = 1};
    if (length > SCRIPT_MAX_LINE) {
        return FAIL(error, FCIDC_PAST_LIMIT, "the line is longer than %d bytes", SCRIPT_MAX_LINE);
    }
    if (memchr(line, '\0', length) != NULL) {
        return FAIL(error, FCIDC_BAD_INPUT, "the line has a NUL byte");
    }
    parsed->storage = calloc(2 * length + SCRIPT_MAX_WORDS + 1, 1);
    if (parsed->storage == NULL) {
        return FAIL_MEMORY(error);
    }
    memcpy(parsed->storage, line, length);
    typography_normalise(parsed->storage);
    TRY(split_off_block(parsed, error));
    length = strlen(parsed->storage);
    while (length > 0 && strchr(blanks, parsed->storage[length - 1]) != NULL) {
        parsed->storage[--length] = '\0';
    }
    const char *in = parsed->storage + strspn(parsed->storage, " \t:");
    char *out = parsed->storage + length + 1;
    if (*in == '#') {
        return FCIDC_OK;
    }
    for (; *in != '\0' && parsed->count < SCRIPT_MAX_WORDS; parsed->count++) {
        const char *const start = in;
        parsed->words[parsed->count] = out;
        TRY(take_word(&in, &out, error));
        parsed->rests[parsed->count] = *in == '\0' ? parsed->words[parsed->count] : start;
    }
    return FCIDC_OK;
}

void statement_clear(statement *parsed)
{
    free(parsed->block);
    free(parsed->storage);
    *parsed = (statement){0};
}

typedef struct {
    const char *next, *end;
    unsigned number; /* of the line last taken */
} line_reader;

static size_t take_line(line_reader *lines, const char **line)
{
    const char *const newline = memchr(lines->next, '\n', (size_t)(lines->end - lines->next));
    *line = lines->next;
    lines->next = newline != NULL ? newline + 1 : lines->end;
    lines->number++;
    return (size_t)((newline != NULL ? newline : lines->end) - *line);
}

/* The bytes of a '|' and one space at the start of the next line; 0 if there is no '|'. */
static size_t block_margin(const line_reader *lines)
{
    const char *next = lines->next;
    size_t size = 0;
    while (next < lines->end && typography_kind(next, lines->end, &size) == GLYPH_INVISIBLE) {
        next += size;
    }
    if (next == lines->end || *next++ != '|') {
        return 0;
    }
    if (next < lines->end &&
        (typography_kind(next, lines->end, &size) == GLYPH_SPACE || *next == ' ')) {
        next += size;
    }
    return (size_t)(next - lines->next);
}

/* Takes the lines that begin with '|'. Writes their text if `block` is not NULL. */
static size_t take_block(line_reader *lines, char *block)
{
    size_t size = 0;
    for (size_t margin; (margin = block_margin(lines)) > 0;) {
        const char *line = NULL;
        const size_t length = take_line(lines, &line);
        if (block != NULL) {
            memcpy(block + size, line + margin, length - margin);
            block[size + length - margin] = '\n';
        }
        size += length - margin + 1;
    }
    return size;
}

static fcidc_status attach_block(line_reader *lines, statement *parsed, fcidc_error *error)
{
    line_reader ahead = *lines;
    const size_t size = take_block(&ahead, NULL);
    if (size == 0) {
        return FCIDC_OK;
    }
    if (parsed->block != NULL) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "text goes after a '|' on this line or on the next lines, not both");
    }
    parsed->block = calloc(size + 1, 1);
    if (parsed->block == NULL) {
        return FAIL_MEMORY(error);
    }
    take_block(lines, parsed->block);
    parsed->block_below = true;
    return strlen(parsed->block) == size ? FCIDC_OK
                                         : FAIL(error, FCIDC_BAD_INPUT, "the text has a NUL byte");
}

static fcidc_status check_format(const statement *header, fcidc_error *error)
{
    uint64_t version = 0;
    TRY(number_parse("the format version", header->count > 1 ? header->rests[1] : "", 1, UINT32_MAX,
                     &version, error));
    if (version > SCRIPT_FORMAT) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "this file has format %u and needs a newer fcidc; this one reads up to %d",
                    (unsigned)version, SCRIPT_FORMAT);
    }
    return FCIDC_OK;
}

/* Takes over the statement. */
static fcidc_status append(script *parsed, statement *next, fcidc_error *error)
{
    if (parsed->count == SCRIPT_MAX_STATEMENTS) {
        return FAIL(error, FCIDC_PAST_LIMIT, "more than %d commands", SCRIPT_MAX_STATEMENTS);
    }
    const bool full = (parsed->count & (parsed->count - 1)) == 0;
    if (full) {
        statement *const grown =
            realloc(parsed->statements, MAX_OF(2 * parsed->count, 1) * sizeof *grown);
        if (grown == NULL) {
            return FAIL_MEMORY(error);
        }
        parsed->statements = grown;
    }
    parsed->statements[parsed->count++] = *next;
    *next = (statement){0};
    return FCIDC_OK;
}

void fault_add(fault_list *faults, unsigned line, const fcidc_error *cause)
{
    if (buffer_reserve(faults, sizeof(script_fault)) == NULL) {
        return;
    }
    script_fault *const all = faults->data;
    size_t place = faults->size / sizeof *all;
    for (; place > 0 && all[place - 1].line > line; place--) {
        all[place] = all[place - 1];
    }
    all[place] = (script_fault){line, *cause};
    faults->size += sizeof *all;
}

const script_fault *fault_at(const fault_list *faults, size_t index)
{
    const script_fault *const all = faults->data;
    return index < faults->size / sizeof *all ? &all[index] : NULL;
}

void faults_print(const fault_list *faults, const char *name, FILE *stream)
{
    char safe_name[4 * MAX_PATH];
    escape_terminal(safe_name, sizeof safe_name, name);
    const script_fault *fault = NULL;
    for (size_t i = 0; (fault = fault_at(faults, i)) != NULL; i++) {
        char safe[4 * sizeof fault->cause.message];
        escape_terminal(safe, sizeof safe, fault->cause.message);
        fprintf(stream, "%s:%u: %s\n", safe_name, fault->line, safe);
    }
}

static fcidc_status parse_next(script *parsed, line_reader *lines, statement *next,
                               fault_list *faults, fcidc_error *error)
{
    const char *line = NULL;
    const size_t length = take_line(lines, &line);
    fcidc_status status = statement_parse(line, length, next, error);
    next->line = lines->number;
    if (next->count > 0 && next->words[0][0] == '|') {
        next->count = 0;
        status = FAIL(error, FCIDC_BAD_INPUT,
                      "a '|' must begin its line and come straight after a command or another '|'");
    }
    if (status != FCIDC_OK) {
        if (faults == NULL || status == FCIDC_NO_MEMORY) {
            return status;
        }
        fault_add(faults, next->line, error);
        next->faulty = true;
        take_block(lines, NULL);
    }
    if (next->count == 0) {
        return FCIDC_OK;
    }
    if (strcmp(next->words[0], "fcidc") == 0) {
        return check_format(next, error);
    }
    TRY(attach_block(lines, next, error));
    return append(parsed, next, error);
}

fcidc_status script_parse(const char *name, const char *text, size_t size, script **parsed,
                          fcidc_error *error)
{
    return script_parse_all(name, text, size, parsed, NULL, error);
}

fcidc_status script_parse_all(const char *name, const char *text, size_t size, script **parsed,
                              fault_list *faults, fcidc_error *error)
{
    script *const fresh = calloc(1, sizeof *fresh);
    if (fresh == NULL || (fresh->name = strdup(name)) == NULL) {
        free(fresh);
        return FAIL_MEMORY(error);
    }
    line_reader lines = {text, text + size, 0};
    while (lines.next < lines.end) {
        statement next;
        fcidc_error cause;
        const fcidc_status status = parse_next(fresh, &lines, &next, faults, &cause);
        statement_clear(&next);
        if (status != FCIDC_OK) {
            error_set(error, status, "%s:%u: %s", name, lines.number, cause.message);
            script_free(fresh);
            return status;
        }
    }
    *parsed = fresh;
    return FCIDC_OK;
}

void script_free(script *parsed)
{
    if (parsed == NULL) {
        return;
    }
    for (size_t i = 0; i < parsed->count; i++) {
        statement_clear(&parsed->statements[i]);
    }
    free(parsed->statements);
    free(parsed->name);
    free(parsed);
}

static bool needs_quotes(const char *word)
{
    const char *const end = strchr(word, '\0');
    size_t size = 0;
    for (const char *next = word; next < end; next += size) {
        if (typography_kind(next, end, &size) != GLYPH_OTHER) {
            return true;
        }
    }
    return word == end || strpbrk(word, "\r\n\"") != NULL;
}

void script_write_word(FILE *stream, const char *word)
{
    if (!needs_quotes(word)) {
        fputs(word, stream);
        return;
    }
    fputc('"', stream);
    for (; *word != '\0'; word++) {
        if (*word == '"' || *word == '\\') {
            fputc('\\', stream);
        }
        /* A word cannot span lines. */
        fputc(*word == '\n' || *word == '\r' ? ' ' : *word, stream);
    }
    fputc('"', stream);
}

void script_write_block(FILE *stream, const char *text)
{
    while (*text != '\0') {
        const size_t length = strcspn(text, "\n");
        fprintf(stream, "| %.*s\n", (int)length, text);
        text += length + (text[length] == '\n');
    }
}

bool statement_is(const statement *call, const char *name)
{
    return call != NULL && strcmp(call->words[0], name) == 0;
}
