/* Tables and sets typeset in LaTeX, rewritten without the markup. */
#include "core/base/text.h"
#include "io/read/syntax.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

/* Commands that are dropped, alone or with their argument. Any other stays in the text, as it may
 * change the meaning. Each name stands between spaces, for is_among. */
static const char formatting[] =
    " hline toprule midrule bottomrule centering left right big Big bigl bigr quad qquad small "
    "displaystyle ttfamily tt bf text texttt textbf textit textrm mbox mathtt mathbf mathrm mathsf "
    "mathcal shortstack ";
static const char with_argument[] = " begin end cline label hspace setlength ";
static const char tables[] =
    " tabular longtable array matrix pmatrix bmatrix Bmatrix vmatrix smallmatrix ";

/* Whether the letters at `text` are one of the names. */
static bool is_among(const char *text, const char *names)
{
    char name[24];
    snprintf(name, sizeof name, " %.*s ", (int)strspn(text, LETTERS), text);
    return strstr(names, name) != NULL;
}

static bool at_table_edge(const char *at, const char *command)
{
    return text_starts_with(at, command) && is_among(at + strlen(command), tables);
}

static const char *find_table(const char *text)
{
    while ((text = strstr(text, "\\begin{")) != NULL && !at_table_edge(text, "\\begin{")) {
        text++;
    }
    return text;
}

static bool is_markup(const char *at)
{
    return *at == '\\' ? scanner_is_one_of(at[1], "\\{[") || is_among(at + 1, formatting) ||
                             is_among(at + 1, with_argument)
                       : *at == '$' && at[1] != ' ';
}

bool latex_detect(scanner s)
{
    scanner_skip_comments(&s);
    const char *table = find_table(s.at);
    const char *line_end = s.at + strcspn(s.at, "\n");
    const bool ends_row = line_end - s.at > 3 && strncmp(line_end - 3, " \\\\", 3) == 0;
    /* A matrix in CSV begins with a comma, and its labels may be any text. */
    if (*s.at != ',' && (ends_row || (table != NULL && table > s.at && table[-1] == '\n'))) {
        return true;
    }
    for (bool is_row = false; !is_row && s.at < s.end; scanner_skip_comments(&s)) {
        s.at += strspn(s.at, " \t");
        is_row = isdigit((unsigned char)*s.at);
        for (; scanner_keep_going(&s) && *s.at != '%' && *s.at != '\n' && *s.at != '\0'; s.at++) {
            if (scanner_is_one_of(*s.at, ",;|\"'") || (*s.at == '\t' && s.at[1] != '&')) {
                return false;
            }
            if (is_row ? scanner_take(&s, "\\\\") || scanner_take(&s, " & ") : is_markup(s.at)) {
                return true;
            }
        }
        s.at += strcspn(s.at, "\n");
    }
    return false;
}

/* Steps over one group in braces or square brackets, if there is one. */
static void skip_group(scanner *s, char open, char close)
{
    if (*s->at != open) {
        return;
    }
    size_t depth = 0;
    do {
        depth += *s->at == open;
        depth -= *s->at++ == close;
    } while (depth > 0 && *s->at != '\n' && *s->at != '\0');
}

/* Appends what the next character or command prints. */
static fcidc_status take_text(scanner *s, buffer *text, fcidc_error *error)
{
    const char c = *s->at++;
    const char *name = s->at;
    if (c == '%') {
        s->at += strcspn(s->at, "\n");
    } else if (c != '\\') {
        s->line += c == '\n';
        buffer_append(text, scanner_is_one_of(c, "~&\t") ? " " : &c, !scanner_is_one_of(c, "{}$"));
    } else if (isalpha((unsigned char)*name)) {
        const size_t size = strspn(name, LETTERS);
        s->at += size;
        if (is_among(name, " dots ldots cdots vdots ddots dotsc ")) {
            return cell_refuse_ellipsis("...", strlen("..."), error);
        }
        if (is_among(name, with_argument)) {
            skip_group(s, '{', '}');
            skip_group(s, '[', ']');
        } else if (!is_among(name, formatting)) {
            buffer_append(text, name - 1, size + 1);
        }
    } else if (*name != '\n' && *name != '\0') {
        s->at++;
        buffer_append(text, scanner_is_one_of(*name, ",;:![]()\\") ? " " : name, 1);
    }
    return FCIDC_OK;
}

/* Writes each row on the line where it began in the LaTeX. */
typedef struct {
    control_poller *poller;
    buffer *plain;
    size_t plain_line;
    buffer row;  /* the cells so far, in quotes */
    size_t line; /* of the row's first text; 0 while it has none */
} table_writer;

static void end_row(table_writer *table)
{
    if (table->line > 0) {
        for (; table->plain_line < table->line && poller_spend(table->poller, 1);
             table->plain_line++) {
            buffer_append(table->plain, "\n", 1);
        }
        buffer_append(table->plain, "[\"", 2);
        buffer_append(table->plain, table->row.data, table->row.size);
        buffer_append(table->plain, "\"]", 2);
    }
    table->plain->failed |= table->row.failed;
    table->row.size = table->line = 0;
}

static void add_to_cell(table_writer *table, const buffer *text, size_t line)
{
    for (size_t i = 0; i < text->size; i++) {
        const char c = ((const char *)text->data)[i];
        const bool blank = (unsigned char)c <= ' ';
        table->line = table->line == 0 && !blank ? line : table->line;
        buffer_append(&table->row, "\\", c == '"' || c == '\\');
        buffer_append(&table->row, blank ? " " : &c, 1);
    }
}

/* Writes the rows as a list of lists, up to the end of the environment or of the text. */
static fcidc_status take_rows(scanner *s, table_writer *table, buffer *text, fcidc_error *error)
{
    const bool rows_are_lines = strstr(s->at, "\\\\") == NULL;
    size_t depth = 0;
    buffer_append(table->plain, "[", 1);
    while (s->at < s->end && !at_table_edge(s->at, "\\end{")) {
        s->row_line = s->line;
        TRY(scanner_poll(s, error));
        if (depth == 0 && scanner_take(s, "\\\\")) {
            const size_t length = *s->at == '[' ? strspn(s->at + 1, "-.0123456789") : 0;
            if (length > 0 && isalpha((unsigned char)s->at[length + 1])) {
                skip_group(s, '[', ']'); /* space below the row, such as [2pt] */
            }
            end_row(table);
        } else if (scanner_take(s, "&")) {
            buffer_append(&table->row, "\",\"", 3);
        } else {
            if (*s->at == '\n' && rows_are_lines) {
                end_row(table);
            }
            depth += *s->at == '{';
            depth -= *s->at == '}' && depth > 0;
            text->size = 0;
            TRY(scanner_take(s, "\\\\") ? FCIDC_OK : take_text(s, text, error));
            add_to_cell(table, text, s->line);
        }
    }
    end_row(table);
    buffer_append(table->plain, "]", 1);
    return FCIDC_OK;
}

static void skip_until(scanner *s, const char *end, skipped_words *skipped)
{
    while (scanner_keep_going(s) && s->at < end) {
        const char *line_end = memchr(s->at, '\n', (size_t)(end - s->at));
        const char *next = line_end != NULL ? line_end + 1 : end;
        skipped_add(skipped, s->at, *s->at == '%' ? 0 : (size_t)(next - s->at), s->line, s->poller);
        scanner_move(s, next);
    }
}

static fcidc_status take_table(scanner *s, const char *begin, skipped_words *skipped, buffer *plain,
                               fcidc_error *error)
{
    if (begin != NULL) {
        skip_until(s, begin, skipped);
        TRY(scanner_poll(s, error));
        s->at += strlen("\\begin");
        const bool has_columns = is_among(s->at + 1, " tabular longtable array ");
        skip_group(s, '{', '}');
        if (has_columns) {
            skip_group(s, '[', ']');
            skip_group(s, '{', '}');
        }
    }
    table_writer table = {.poller = s->poller, .plain = plain, .plain_line = 1};
    buffer text = {0};
    const fcidc_status status = take_rows(s, &table, &text, error);
    plain->failed |= text.failed;
    buffer_free(&text);
    buffer_free(&table.row);
    TRY(status);
    if (begin != NULL && s->at == s->end) {
        return FAIL(error, FCIDC_BAD_INPUT, "the table has no \\end: the file is cut short");
    }
    const char *second = find_table(s->at);
    skip_until(s, second != NULL ? second : s->end, skipped);
    s->row_line = s->line;
    return second == NULL
               ? FCIDC_OK
               : FAIL(error, FCIDC_BAD_INPUT, "a second table: keep only the one to be read");
}

fcidc_status latex_to_plain(scanner *s, skipped_words *skipped, buffer *plain, fcidc_error *error)
{
    const char *begin = find_table(s->at);
    const char *cell_end = s->at + strcspn(s->at, "&");
    const char *row_end = strstr(s->at, "\\\\");
    const char *edge = row_end != NULL && row_end < cell_end ? row_end : cell_end;
    const char *set = strstr(s->at, "\\{");
    /* Within a set, & and \\ only break its lines. */
    if (begin != NULL || (edge < s->end && (set == NULL || edge < set))) {
        TRY(take_table(s, begin, skipped, plain, error));
    }
    while (s->at < s->end) {
        s->row_line = s->line;
        TRY(scanner_poll(s, error));
        TRY(take_text(s, plain, error));
    }
    buffer_append(plain, "", 1);
    return plain->failed ? FAIL_MEMORY(error) : FCIDC_OK;
}
