/* Tables as lines of separated fields: CSV, TSV, Markdown, and columns between blanks. */
#include "core/base/text.h"
#include "io/read/syntax.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* In order of preference: text has commas in it more often than tabs. */
static const char separators[] = "\t;,|";
enum { SEPARATORS = sizeof separators - 1, SAMPLE_LINES = 64 };

/* Past a word such as [0, 1, 1, 0], whose commas separate nothing; `text` if there is none. */
static const char *past_brackets(const char *text)
{
    if (!scanner_is_one_of(*text, "[({")) {
        return text;
    }
    const char *close = text + 1 + strspn(text + 1, TEXT_DIGITS " \t,;");
    return scanner_is_one_of(*close, "])}") ? close + 1 : text;
}

/* The quote before `end` that closes the one at `text`, or NULL. */
static const char *closing_quote(const char *text, const char *end)
{
    const char *quote = memchr(text + 1, '"', (size_t)(end - text - 1));
    while (quote != NULL && quote[1] == '"') {
        quote = memchr(quote + 2, '"', (size_t)(end - quote - 2));
    }
    return quote;
}

/* Whether the line begins with a word and a space, as "0110 1,5" does. Then blanks separate its
 * fields, and any comma is part of a value. */
static bool space_ends_first_word(const char *line)
{
    line += strspn(line, " ");
    const char *end = past_brackets(line);
    end += end == line ? strspn(line, "01b") : 0;
    return end - line > 1 && *line != 'b' && *end == ' ' &&
           !scanner_is_one_of(end[strspn(end, " ")], "\t;,|\n");
}

/* Counts each separator in a line, but for those in quotes or brackets, tabs beside another
 * separator, and repeats that only fill a short row. Returns how far it looked. */
static const char *count_separators(const char *line, const char *end, size_t counts[SEPARATORS])
{
    char before = ','; /* the last character that is not a blank */
    const char *at = line;
    if (space_ends_first_word(line)) {
        return at;
    }
    while (*at != '\n' && *at != '\0' && at - line <= READ_MAX_LINE) {
        const size_t blanks = strspn(at, " \t");
        if (blanks > 0) {
            counts[0] += memchr(at, '\t', blanks) != NULL &&
                         !scanner_is_one_of(before, separators) && at[blanks] != '\0' &&
                         !scanner_is_one_of(at[blanks], ";,|\n");
            at += blanks;
            continue;
        }
        const bool opens = *at == '"' && (at == line || scanner_is_one_of(at[-1], " \t;,|"));
        const char *quote = opens ? closing_quote(at, end) : NULL;
        const char *past = quote != NULL ? quote + 1 : past_brackets(at);
        if (scanner_is_one_of(*at, separators)) {
            size_t *count = &counts[strchr(separators, *at) - separators];
            const bool trailing = at[1] == '\n' || at[1] == '\0' || at[1] == *at;
            *count += !trailing || *count == 0;
        }
        before = *at;
        at = past > at ? past : at + 1;
    }
    return at;
}

/* A separator must be in most lines, or in half of the later ones, which are past any titles. Of
 * two that are in as many lines, the rarer separates the fields, and the other a word's bits. */
static char choose_separator(scanner sample)
{
    size_t counts[SAMPLE_LINES][SEPARATORS] = {{0}};
    size_t lines = 0;
    for (scanner_skip_comments(&sample); lines < SAMPLE_LINES && sample.at < sample.end;
         scanner_skip_comments(&sample)) {
        sample.at = count_separators(sample.at, sample.end, counts[lines++]);
        sample.at += strcspn(sample.at, "\n");
    }
    char best = ' ';
    size_t best_lines = 0;
    size_t best_total = 0;
    for (size_t i = 0; i < SEPARATORS; i++) {
        size_t in_lines = 0;
        size_t in_later_lines = 0;
        size_t total = 0;
        for (size_t line = 0; line < lines; line++) {
            in_lines += counts[line][i] > 0;
            in_later_lines += counts[line][i] > 0 && line >= lines / 2;
            total += counts[line][i];
        }
        const bool eligible = 2 * in_lines > lines || 2 * in_later_lines >= lines - lines / 2;
        if (eligible && (in_lines > best_lines || (in_lines == best_lines && total < best_total))) {
            best = separators[i];
            best_lines = in_lines;
            best_total = total;
        }
    }
    return best;
}

/* Whether most lines are like "name:ACGT". */
static bool names_words(scanner sample, const fcidc_alphabet *alphabet)
{
    size_t lines = 0;
    size_t named = 0;
    for (scanner_skip_comments(&sample); lines < SAMPLE_LINES && sample.at < sample.end;
         scanner_skip_comments(&sample), lines++) {
        sample.at += strcspn(sample.at, ":\n");
        const bool has_colon = scanner_take(&sample, ":");
        sample.at += strspn(sample.at, " \t");
        const size_t size = strcspn(sample.at, " \t\n");
        const char *const rest = sample.at + size + strspn(sample.at + size, " \t");
        named += has_colon && size > 1 && (*rest == '\0' || scanner_is_one_of(*rest, "#\n")) &&
                 (4 * cell_count_bases(sample.at, size) >= 3 * size ||
                  fcidc_alphabet_span(alphabet, sample.at) == size);
        sample.at += strcspn(sample.at, "\n");
    }
    return 2 * named > lines;
}

char delimited_separator(scanner *s, const fcidc_alphabet *named)
{
    const char *line = s->at + (*s->at == '"');
    if (strncasecmp(line, "sep=", 4) == 0 && scanner_is_one_of(line[4], separators)) {
        scanner_move(s, line + strcspn(line, "\n"));
        return line[4];
    }
    const char separator = choose_separator(*s);
    return (char)(scanner_is_one_of(separator, " \t") && names_words(*s, named) ? ':' : separator);
}

typedef struct {
    scanner *s;
    const char *padding; /* blanks that do not separate */
    char stops[4];       /* what ends a field */
    const char *row_start;
} row_scan;

/* After a blank, # begins a comment if a blank follows it or a number precedes it, so that "C#" and
 * "class #2" stay values. */
static const char *trailing_comment(const char *field, const char *end, const char *row_start)
{
    const char *past_number = field + strspn(field, "-" TEXT_DIGITS);
    past_number += past_number > field ? strspn(past_number, " \t") : 0;
    for (const char *at = field; (at = memchr(at, '#', (size_t)(end - at))) != NULL; at++) {
        const bool marked = at[1] == '\0' || scanner_is_one_of(at[1], " \t\n");
        if (at > row_start && scanner_is_one_of(at[-1], " \t") &&
            (marked || (at == past_number && at > field))) {
            return at;
        }
    }
    return NULL;
}

static fcidc_status check_length(const row_scan *row, const char *reached, fcidc_error *error)
{
    if (reached - row->row_start > READ_MAX_LINE) {
        return FAIL(error, FCIDC_PAST_LIMIT, "the row is longer than the limit of %d MiB",
                    READ_MAX_LINE >> 20);
    }
    return FCIDC_OK;
}

/* Leaves the scanner where it is if more text follows the closing quote on the same line, as in
 * `"Runs" at k = 4`: then the quotes are part of the field. */
static fcidc_status take_quoted(const row_scan *row, buffer *text, fcidc_error *error)
{
    const char *open = row->s->at;
    const char *close = closing_quote(open, row->s->end);
    const char *after = close != NULL ? close + 1 + strspn(close + 1, row->padding) : NULL;
    const bool ends_field =
        after != NULL && (*after == '\0' || scanner_is_one_of(*after, row->stops));
    if (!ends_field) {
        const bool one_line = close != NULL && memchr(open, '\n', (size_t)(close - open)) == NULL;
        return one_line ? FCIDC_OK : FAIL(error, FCIDC_BAD_INPUT, "a quote is never closed");
    }
    TRY(check_length(row, after, error));
    for (const char *at = open + 1; at < close; at += *at == '"' ? 2 : 1) {
        buffer_append(text, at, 1);
    }
    scanner_move(row->s, after);
    return FCIDC_OK;
}

/* Stops at the separator or the line end after the field. */
static fcidc_status take_field(const row_scan *row, string_list *fields, fcidc_error *error)
{
    scanner *s = row->s;
    s->at += strspn(s->at, row->padding);
    const char *start = s->at;
    if (*start == '"') {
        TRY(take_quoted(row, &fields->text, error));
    }
    if (s->at == start) {
        const char *end = past_brackets(start);
        end += strcspn(end, row->stops);
        TRY(check_length(row, end, error));
        const char *comment = trailing_comment(start, end, row->row_start);
        buffer_append(&fields->text, start, (size_t)((comment != NULL ? comment : end) - start));
        s->at = comment != NULL ? comment + strcspn(comment, "\n") : end;
    }
    string_list_end(fields);
    return FCIDC_OK;
}

static fcidc_status take_fields(scanner *s, char separator, string_list *fields, fcidc_error *error)
{
    /* Editors turn some tabs into spaces. */
    const bool by_blanks =
        separator == ' ' || (separator == '\t' && s->at[strcspn(s->at, "\t\n")] != '\t');
    const row_scan row = {s,
                          by_blanks           ? ""
                          : separator == '\t' ? " "
                                              : " \t",
                          {'\n', separator, by_blanks ? (separator == ' ' ? '\t' : ' ') : '\0'},
                          s->at};
    for (;; s->at++) {
        s->at += by_blanks ? strspn(s->at, " \t") : 0;
        if (by_blanks && *s->at == '#' && fields->count >= 2) {
            s->at += strcspn(s->at, "\n");
        }
        TRY(take_field(&row, fields, error));
        if (*s->at == '\n' || *s->at == '\0') {
            return FCIDC_OK;
        }
    }
}

fcidc_status delimited_next(scanner *s, char separator, string_list *fields, fcidc_error *error)
{
    scanner_skip_comments(s);
    s->row_line = s->line;
    s->row_indented = *s->at == ' ';
    s->row_is_marked = scanner_is_comment(s->at + strspn(s->at, " \t"));
    if (!s->row_is_marked) {
        return s->at < s->end ? take_fields(s, separator, fields, error) : FCIDC_OK;
    }
    /* A comment may have any quotes in it, so what may be one is split as if the text ended with
     * its line. If that fails, it is a comment, and gives an empty row. */
    scanner line = *s;
    line.end = s->at += strcspn(s->at, "\n");
    if (take_fields(&line, separator, fields, NULL) != FCIDC_OK) {
        string_list_clear(fields);
        string_list_end(fields);
    }
    return FCIDC_OK;
}

static bool consists_of(const char *text, const char *set)
{
    return text[strspn(text, set)] == '\0';
}

/* Undoes escape_csv in place: drops the apostrophe that keeps a spreadsheet from running a field,
 * and decodes \xHH. People also type one before digits, to keep leading zeros. */
static void unguard(char *field)
{
    const char *from = field + 1;
    if (field[0] != '\'' || *from == '\0' ||
        !(scanner_is_one_of(*from, "=+-@'") || consists_of(from, TEXT_DIGITS) ||
          strstr(from, "\\x") != NULL)) {
        return;
    }
    while (*from != '\0') {
        const bool escape = from[0] == '\\' && from[1] == 'x' && isxdigit((unsigned char)from[2]) &&
                            isxdigit((unsigned char)from[3]);
        const long byte = escape ? strtol((char[]){from[2], from[3], '\0'}, NULL, 16) : 0;
        *field++ = (char)(byte != 0 ? byte : *from);
        from += byte != 0 ? 4 : 1;
    }
    *field = '\0';
}

bool delimited_tidy(char **fields, size_t count)
{
    const char *first = fields[0];
    const bool is_item_number = strncmp(first, "[[", 2) == 0 && first[2] != '0' &&
                                strcmp(first + 2 + strspn(first + 2, TEXT_DIGITS), "]]") == 0;
    if (count == 1 && (scanner_is_comment(first) || is_item_number)) {
        return false;
    }
    bool rule = strlen(fields[count - 1]) >= 3;
    for (size_t i = 0; i < count; i++) {
        rule = rule && consists_of(fields[i], "-=:+ ");
        unguard(fields[i]);
    }
    return !rule;
}
