/* Bracketed lists as programs print them, rewritten as JSON: JSON and JSON Lines, Python and numpy,
 * R, MATLAB, Sage, Magma, GAP and Mathematica.
 *
 * What a bracket stands for shows only further on: a ';' makes it a list of rows, and a ':' an
 * object. So blanks are left in the output where a '[' or a '"' may be needed, and patched later.
 */
#include "io/read/syntax.h"

#include "core/base/number.h"
#include "core/base/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define OPENERS "[({"
#define CLOSERS "])}"
#define ATOM_ENDS OPENERS CLOSERS " \t\n,;:\"'#%"

enum { MAX_DEPTH = 64, MAX_TITLES = 64, MAX_NAME = 80, MAX_JSON_DIGITS = 18 };

typedef struct {
    scanner *s;
    buffer *json;
    bool decimal;
    bool only_bits; /* every item so far is 0 or 1, in the outermost list */
} translation;

static void put(translation *t, const char *text)
{
    buffer_append(t->json, text, strlen(text));
}

static void patch(translation *t, size_t offset, char c)
{
    if (!t->json->failed) {
        ((char *)t->json->data)[offset] = c;
    }
}

/* Steps over blanks and comments. Returns whether a line ended. */
static bool skip_space(translation *t)
{
    scanner *s = t->s;
    for (const size_t line = s->line;; s->line++, s->at++) {
        s->at += strspn(s->at, " \t");
        if (*s->at == '%' || scanner_is_comment(s->at)) {
            s->at += strcspn(s->at, "\n");
        }
        if (!scanner_keep_going(s) || *s->at != '\n') {
            s->row_line = s->line;
            return s->line > line;
        }
        put(t, "\n");
    }
}

/* The bracket that opens a list at `text`, or NULL. It may follow the name of a function, if that
 * only converts its argument. */
static const char *list_opener(const char *text)
{
    static const char *const converters[] = {
        "array",     "matrix",    "vector", "c",     "rbind", "list",  "tuple",   "set",
        "frozenset", "dict_keys", "str_",   "int64", "int32", "uint8", "float64", "tensor"};
    if (!isalpha((unsigned char)*text)) {
        return scanner_is_one_of(*text, OPENERS) ? text : NULL;
    }
    const size_t module = strcspn(text, ATOM_ENDS ".");
    text += text[module] == '.' ? module + 1 : 0;
    for (size_t i = 0; i < COUNT_OF(converters); i++) {
        const size_t size = strlen(converters[i]);
        if (strncasecmp(text, converters[i], size) == 0 && text[size] == '(' &&
            text[size + 1] != ')') {
            return text + size;
        }
    }
    return NULL;
}

static fcidc_status put_string(translation *t, fcidc_error *error)
{
    const char quote = *t->s->at++;
    put(t, "\"");
    for (const char *at = t->s->at; *at != '\n' && *at != '\0'; at++) {
        const size_t plain = strcspn(at, "\"'\\\n");
        buffer_append(t->json, at, plain);
        at += plain;
        if (*at == quote) {
            put(t, "\"");
            t->s->at = at + 1;
            return FCIDC_OK;
        }
        if (*at == '"' || *at == '\'') {
            put(t, *at == '"' ? "\\\"" : "'");
        } else if (*at != '\\' || at[1] == '\n' || at[1] == '\0') {
            break;
        } else if (*++at == '\'') {
            put(t, "'");
        } else {
            buffer_append(t->json, at - 1, 2);
        }
    }
    return FAIL(error, FCIDC_BAD_INPUT, "a quote is never closed");
}

/* Words with leading zeros or many digits are no JSON numbers. */
static bool is_json_number(const char *text, size_t size)
{
    const char *digits = text + (*text == '-');
    const size_t whole = strspn(digits, TEXT_DIGITS);
    char *end = NULL;
    return whole > 0 && whole <= MAX_JSON_DIGITS && (whole == 1 || *digits != '0') &&
           (digits + whole == text + size ||
            (strspn(text, TEXT_DIGITS "+-.eE") >= size &&
             (digits[whole] != '.' || isdigit((unsigned char)digits[whole + 1])) &&
             (strtod(text, &end), end == text + size)));
}

/* An item with no quotes or brackets. GAP writes the bits as 0*Z(2) and Z(2)^0. */
static fcidc_status put_atom(translation *t, fcidc_error *error)
{
    static const char *const constants[][2] = {
        {"null", "null"}, {"None", "null"}, {"0*Z(2)", "0"}, {"Z(2)^0", "1"}};
    scanner *s = t->s;
    size_t size = strcspn(s->at, ATOM_ENDS "\\");
    for (size_t i = 0; i < COUNT_OF(constants) && (size > 1 || *s->at == 'Z'); i++) {
        if (strlen(constants[i][0]) >= size && scanner_take(s, constants[i][0])) {
            put(t, constants[i][1]);
            return FCIDC_OK;
        }
    }
    if (size == 0 || s->at[size] == '(') {
        return FAIL(error, FCIDC_BAD_INPUT, "'%.*s' is not expected in a list",
                    (int)MIN_OF(size + 1, MAX_NAME), s->at);
    }
    TRY(cell_refuse_ellipsis(s->at, size, error));
    const char *text = s->at;
    s->at += size;
    /* numpy writes a whole float as 1. */
    size -= size > 1 && text[size - 1] == '.' && strspn(text, TEXT_DIGITS) == size - 1;
    const char *quote = is_json_number(text, size) ? "" : "\"";
    t->only_bits &= size == 1 && (*text == '0' || *text == '1');
    put(t, quote);
    buffer_append(t->json, text, size);
    put(t, quote);
    return FCIDC_OK;
}

/* Steps over what only gives the type of the items, such as numpy's dtype=int8. */
static bool skip_type(scanner *s, char closer)
{
    if (!isalpha((unsigned char)*s->at)) {
        return false;
    }
    if (scanner_take(s, "dtype=")) {
        s->at += strcspn(s->at, ",)\n");
        return true;
    }
    return scanner_take(s, "GF(2),") || scanner_take(s, "ZZ,") ||
           (closer != '}' && scanner_take(s, "word: "));
}

static fcidc_status put_value(translation *t, unsigned depth, fcidc_error *error);

typedef struct {
    size_t start; /* in the output: the bracket, and then a blank */
    size_t items;
    bool has_rows, has_keys;
    bool row_ended;
} open_list;

/* An item, or a key and its value. */
static fcidc_status put_item(translation *t, open_list *list, unsigned depth, fcidc_error *error)
{
    list->has_rows |= list->row_ended && list->items > 0;
    put(t, list->items++ == 0 ? " " : list->row_ended ? "],[ " : ", ");
    const size_t blank = t->json->size - 1;
    const char *first = t->s->at;
    TRY(put_value(t, depth, error));
    const size_t last = t->json->size - 1;
    /* As in MATLAB, a line of bare numbers is a row. Other programs wrap long lists. */
    const bool bare = isdigit((unsigned char)*first) && depth == 1 && !t->decimal;
    list->row_ended = skip_space(t) && bare && *t->s->at != ',';
    const bool is_key = scanner_take(t->s, ":");
    if (list->items > 1 && is_key != list->has_keys) {
        return FAIL(error, FCIDC_BAD_INPUT, "some items of the list have a key and some do not");
    }
    if (!is_key) {
        return FCIDC_OK;
    }
    list->has_keys = true;
    t->only_bits = false;
    if (!t->json->failed && ((const char *)t->json->data)[last] != '"') {
        patch(t, blank, '"');
        put(t, "\"");
    }
    put(t, ":");
    skip_space(t);
    return put_value(t, depth, error);
}

static fcidc_status put_list(translation *t, const char *opener, unsigned depth, fcidc_error *error)
{
    scanner *s = t->s;
    const bool call = opener > s->at;
    const char closer = CLOSERS[strchr(OPENERS, *opener) - OPENERS];
    open_list list = {.start = t->json->size};
    put(t, "[ ");
    s->at = opener + 1;
    for (char before = *opener;;) {
        const bool new_line = skip_space(t);
        TRY(scanner_poll(s, error));
        if (*s->at == closer) {
            break;
        }
        if (*s->at == '\0') {
            return FAIL(error, FCIDC_BAD_INPUT, "'%c' is missing: the file is cut short", closer);
        }
        if (*s->at == ';' || (*s->at == ',' && before == '\0')) {
            before = *s->at++;
            list.row_ended |= before == ';';
        } else if (!new_line && scanner_is_one_of(before, "[;") && scanner_take(s, "...\n")) {
            s->at--; /* MATLAB continues the line */
        } else if (!skip_type(s, closer)) {
            TRY(put_item(t, &list, depth, error));
            before = '\0';
        }
    }
    s->at++;
    const bool converted = call && list.items == 1;
    t->only_bits &= !list.has_rows && list.items > 0 && (depth == 1 || converted);
    patch(t, list.start, converted ? ' ' : list.has_keys ? '{' : '[');
    patch(t, list.start + 1, list.has_rows ? '[' : ' ');
    put(t, converted ? "" : list.has_keys ? "}" : list.has_rows ? "]]" : "]");
    return FCIDC_OK;
}

static fcidc_status put_value(translation *t, unsigned depth, fcidc_error *error)
{
    const char *opener = list_opener(t->s->at);
    if (opener != NULL && depth == MAX_DEPTH) {
        return FAIL(error, FCIDC_PAST_LIMIT, "lists are nested past a depth of %d", MAX_DEPTH);
    }
    if (opener != NULL) {
        return put_list(t, opener, depth + 1, error);
    }
    const bool quoted = *t->s->at == '"' || *t->s->at == '\'';
    t->only_bits &= !quoted;
    return quoted ? put_string(t, error) : put_atom(t, error);
}

/* The length of the name in "C = [", "C := [", "C <- c(" or "Code: [", or 0. */
static size_t assigned_name(const char *line, const char **list)
{
    size_t size = strcspn(line, "=:<\"\\\t\n");
    *list = line + size + strspn(line + size, "=:<-");
    const bool assigned = *list > line + size;
    *list += strspn(*list, " \t\n");
    while (size > 0 && line[size - 1] == ' ') {
        size--;
    }
    return assigned && isalpha((unsigned char)*line) && size <= MAX_NAME &&
                   list_opener(line) == NULL && list_opener(*list) != NULL
               ? size
               : 0;
}

/* Steps over lines of text and prompts above the first list, and returns how many. */
static size_t skip_titles(translation *t, skipped_words *skipped)
{
    scanner *s = t->s;
    const char *list = NULL;
    size_t titles = 0;
    for (skip_space(t); titles < MAX_TITLES && (isalpha((unsigned char)*s->at) || *s->at == '>') &&
                        list_opener(s->at) == NULL && assigned_name(s->at, &list) == 0;
         skip_space(t), titles++) {
        const size_t size = strcspn(s->at, "\n");
        skipped_add(skipped, s->at, size, s->line, s->poller);
        s->at += size;
    }
    return titles;
}

/* Sets `whole` if nothing but lists stands between here and the end. */
static fcidc_status put_lists(translation *t, skipped_words *skipped, bool *whole,
                              fcidc_error *error)
{
    scanner *s = t->s;
    const bool titled = skip_titles(t, skipped) > 0;
    const size_t start = t->json->size;
    size_t first_list = 0, lists = 0, names = 0, lines = 0;
    for (put(t, " "); *s->at != '\0'; lists++) {
        const char *list = NULL;
        const size_t name = assigned_name(s->at, &list);
        if (name == 0 && list_opener(s->at) == NULL) {
            return FCIDC_OK;
        }
        put(t, lists > 0 ? "," : "");
        if (name > 0) {
            skipped_add(skipped, s->at, name, s->line, s->poller);
            put(t, "\"");
            buffer_append(t->json, s->at, name);
            put(t, "\":");
            s->at += name + strspn(s->at + name, " =:<-");
            names++;
        }
        first_list = lists == 0 ? t->json->size : first_list;
        skip_space(t);
        TRY(put_value(t, 0, error));
        s->at += strspn(s->at, " \t,;.");
        lines += skip_space(t) || *s->at == '\0';
    }
    for (size_t i = start; names == 1 && i < first_list; i++) {
        patch(t, i, ' ');
    }
    if (lists > 1 || (t->only_bits && !t->decimal)) {
        patch(t, start, names > 1 ? '{' : '[');
        put(t, names > 1 ? "}" : "]");
    }
    /* Several unnamed lists are rows if each has a line, or all share one. Otherwise they are cells
     * of a delimited table, which may have a header. */
    const bool rows = names <= 1 && !titled && (lines == lists || lines == 1);
    *whole = lists == 1 || (lists > 1 && (names == lists || rows));
    return FCIDC_OK;
}

fcidc_status literal_to_json(scanner *s, bool decimal, skipped_words *skipped, buffer *json,
                             fcidc_error *error)
{
    translation t = {s, json, decimal, true};
    scanner_skip_comments(s);
    const size_t first_line = s->line;
    for (size_t line = 1; line < first_line && poller_spend(s->poller, 1); line++) {
        put(&t, "\n");
    }
    skipped_words titles = *skipped;
    const char *first = s->at + strspn(s->at, " \t");
    bool whole = false;
    const fcidc_status status = put_lists(&t, &titles, &whole, error);
    /* A title in brackets, such as "(n = 4: mine)" or R's "[,1]", is no faulty list. */
    const char *inside = first + strspn(first, OPENERS);
    const bool is_title = status == FCIDC_BAD_INPUT && s->line == first_line && inside > first &&
                          (isalpha((unsigned char)*inside) || *inside == ',');
    TRY(is_title ? FCIDC_OK : status);
    buffer_append(json, "", 1);
    if (json->failed) {
        return FAIL_MEMORY(error);
    }
    if (whole) {
        *skipped = titles;
    } else {
        buffer_free(json);
    }
    return FCIDC_OK;
}
