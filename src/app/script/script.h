/* The syntax of the command line, scripts, saved states and lessons; see fcidc(5). */
#ifndef APP_SCRIPT_SCRIPT_H
#define APP_SCRIPT_SCRIPT_H

#include "app/state/script_state.h"
#include "core/base/buffer.h"
#include "io/write/output.h"

#include <stddef.h>
#include <stdio.h>

enum {
    SCRIPT_FORMAT = 1, /* the version that this release writes, and the newest it reads */
    SCRIPT_MAX_WORDS = 10,
    SCRIPT_MAX_STATEMENTS = 100000
};
#define SCRIPT_MAX_BYTES ((size_t)256 << 20)

/* A command with its arguments. */
typedef struct {
    unsigned line; /* from 1 */
    size_t count;
    /* words[0] is the command. Words past the limit are in the rests only. */
    const char *words[SCRIPT_MAX_WORDS];
    /* The line from word i on, as typed; a last word alone is without its quotes. */
    const char *rests[SCRIPT_MAX_WORDS];
    char *block;      /* the lines after it that begin with '|', each ended by '\n'; or NULL */
    char *storage;    /* of words and rests */
    bool block_below; /* the block is on those lines, and not after a bar on this one */
    bool faulty;      /* a fault list has it, and it cannot be run */
    bool unknown;     /* its fault is that there is no such command */
} statement;

/* Parses one line. A blank line or a comment gives count 0. Clear the result in any case. */
fcidc_status statement_parse(const char *line, size_t length, statement *parsed,
                             fcidc_error *error);
void statement_clear(statement *parsed);

struct script {
    char *name;
    statement *statements; /* without the `fcidc N` line that gives the format */
    size_t count;
};

/* Parses UTF-8 text with LF line ends. An error begins with "name:line: ". */
fcidc_status script_parse(const char *name, const char *text, size_t size, script **parsed,
                          fcidc_error *error);

/* In the order of their lines. All zeros is empty; free it with buffer_free. */
typedef buffer fault_list;

void fault_add(fault_list *faults, unsigned line, const fcidc_error *cause);
/* NULL past the last. */
const script_fault *fault_at(const fault_list *faults, size_t index);
/* Each on a line, as "name:line: cause", and safe for a terminal. */
void faults_print(const fault_list *faults, const char *name, FILE *stream);

/* The same as script_parse, but a command with bad syntax is listed and marked, and no failure. */
fcidc_status script_parse_all(const char *name, const char *text, size_t size, script **parsed,
                              fault_list *faults, fcidc_error *error);
void script_free(script *parsed);

/* Writes what the parser reads back as one word, and as a block. */
void script_write_word(FILE *stream, const char *word);
void script_write_block(FILE *stream, const char *text);

/* Whether the statement is that command. False for NULL. */
bool statement_is(const statement *call, const char *name);

/* Word processors and web pages put spaces that are not ASCII, characters of no width and curly
 * quotes into a script. The parser undoes that, by these kinds of character. */

typedef enum {
    GLYPH_OTHER,
    GLYPH_BLANK, /* an ASCII space or tab */
    GLYPH_SPACE, /* any other space, such as the no-break space */
    GLYPH_INVISIBLE,
    GLYPH_CURLY_QUOTE
} glyph_kind;

/* The kind of the character at `text`, which is before `end`, and its size in bytes. */
glyph_kind typography_kind(const char *text, const char *end, size_t *size);

#endif
