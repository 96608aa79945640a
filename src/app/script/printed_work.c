#include "app/script/printed_work.h"

#include "app/script/save.h"
#include "core/base/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LINE_WIDTH = 76, CHECK_DIGITS = 4 };

static const char opening[] = "restore reset;";

/* FNV-1a, folded. Blanks do not count, since copying adds and drops them. */
static unsigned checksum(const char *text, size_t length)
{
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < length; i++) {
        if (!isspace((unsigned char)text[i])) {
            hash = (hash ^ (unsigned char)text[i]) * 16777619U;
        }
    }
    return (hash ^ (hash >> 16)) & 0xffff;
}

/* `length` counts the line's end, and `defaults` is the listing of the first screen. */
static bool is_needed(const char *line, size_t length, const char *defaults)
{
    static const char *const never[] = {"fcidc ", "#", "leave\n", "reset\n"};
    /* These may follow a command that changes what they set. */
    static const char *const always[] = {"set alphabet ", "set k ",    "set t ",  "set function ",
                                         "set kind ",     "position ", "select ", "pane "};
    for (size_t i = 0; i < COUNT_OF(never); i++) {
        if (text_starts_with(line, never[i])) {
            return false;
        }
    }
    for (size_t i = 0; i < COUNT_OF(always); i++) {
        if (text_starts_with(line, always[i])) {
            return true;
        }
    }
    for (const char *other = defaults; *other != '\0'; other += strcspn(other, "\n") + 1) {
        if (strncmp(other, line, length) == 0) {
            return false;
        }
    }
    return true;
}

/* Returns the columns used. A NULL stream only counts. */
static size_t write_escaped(FILE *stream, const char *text, size_t length)
{
    size_t columns = 0;
    for (size_t i = 0; i < length; i++) {
        const unsigned char byte = (unsigned char)text[i];
        /* A mail may break the line at a space, and one in a table could not be told again. */
        const bool in_table = text[0] == '|' && i > 1;
        const bool plain =
            byte >= ' ' && byte <= '~' && strchr(in_table ? ";#\\ >" : ";#\\>", byte) == NULL;
        columns += plain ? 1 : 3;
        if (stream != NULL) {
            fprintf(stream, plain ? "%c" : "\\%02x", byte);
        }
    }
    return columns;
}

static void write_commands(FILE *stream, const char *listing, const char *defaults)
{
    size_t column = (size_t)fprintf(stream, ":%s", opening);
    const char *previous = "";
    for (const char *line = listing; *line != '\0'; line += strcspn(line, "\n") + 1) {
        const size_t length = strcspn(line, "\n");
        if (!is_needed(line, length + 1, defaults)) {
            continue;
        }
        const size_t name = strcspn(line, " \n") + 1;
        const bool repeats = name < length && strncmp(previous, line, name) == 0 &&
                             isdigit((unsigned char)line[name]);
        const size_t skipped = repeats ? name : 0;
        const size_t width = write_escaped(NULL, line + skipped, length - skipped) + 2;
        fputc(column + width > LINE_WIDTH ? '\n' : ' ', stream);
        column = column + width > LINE_WIDTH ? width : column + width;
        write_escaped(stream, line + skipped, length - skipped);
        fputc(';', stream);
        previous = line;
    }
}

static fcidc_status compose(const char *listing, const char *defaults, char **text,
                            fcidc_error *error)
{
    memory_text out;
    TRY(memory_text_open(&out, error));
    write_commands(out.stream, listing, defaults);
    fcidc_status status =
        fflush(out.stream) == 0 && !ferror(out.stream) ? FCIDC_OK : FAIL_MEMORY(error);
    if (status == FCIDC_OK) {
        const size_t start = strlen(":restore ");
        fprintf(out.stream, "\n#%0*x\n", CHECK_DIGITS,
                checksum(out.text + start, out.size - start));
    }
    /* It must fit the `:` line, even if copying adds blanks. */
    if (ftell(out.stream) >= SCRIPT_MAX_LINE - SCRIPT_MAX_LINE / 8) {
        status = FAIL(error, FCIDC_PAST_LIMIT, "the work is too long to paste back");
    }
    status = memory_text_close(&out, status, error);
    *text = out.text;
    return status;
}

fcidc_status printed_work_write(const app_state *state, char **text, fcidc_error *error)
{
    app_state first = {0};
    state_reset(&first);
    char *listing = NULL;
    char *defaults = NULL;
    TRY(save_to_text(state, NULL, &listing, error));
    fcidc_status status = save_to_text(&first, NULL, &defaults, error);
    if (status == FCIDC_OK) {
        status = compose(listing, defaults, text, error);
    }
    free(defaults);
    free(listing);
    return status;
}

static void write_unescaped(FILE *stream, const char *text, const char *end)
{
    while (text < end) {
        const bool escaped = text[0] == '\\' && end - text > 2;
        fputc(escaped ? (int)strtol((const char[]){text[1], text[2], '\0'}, NULL, 16) : text[0],
              stream);
        text += escaped ? 3 : 1;
    }
}

fcidc_status printed_work_read(const char *argument, char **commands, fcidc_error *error)
{
    const char *const mark = strchr(argument, '#');
    char expected[CHECK_DIGITS + 2];
    snprintf(expected, sizeof expected, "#%0*x", CHECK_DIGITS,
             checksum(argument, strcspn(argument, "#")) & 0xffff);
    if (mark == NULL || !text_starts_with(mark, expected)) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "this is not the text as it was printed; copy all of it, from :restore to the "
                    "line that begins with #");
    }
    memory_text out;
    TRY(memory_text_open(&out, error));
    const char *named = "";
    for (const char *item = argument; item < mark; item += strspn(item, "; ")) {
        const char *const end = item + strcspn(item, ";#");
        if (isdigit((unsigned char)item[0])) {
            fprintf(out.stream, "%.*s ", (int)strcspn(named, " ;"), named);
        } else {
            named = item;
        }
        write_unescaped(out.stream, item, end);
        fputc('\n', out.stream);
        item = end;
    }
    TRY(memory_text_close(&out, FCIDC_OK, error));
    *commands = out.text;
    return FCIDC_OK;
}

const char *printed_work_find(const char *pasted)
{
    const char *last = NULL;
    for (const char *found = pasted; (found = strstr(found, opening)) != NULL; found++) {
        last = found;
    }
    return last;
}

bool printed_work_is_unfinished(const char *line)
{
    return text_starts_with(line + strspn(line, ": "), opening) && strchr(line, '#') == NULL;
}

/* Finding it in mail. */

bool printed_work_is_in(const char *text)
{
    /* A mail may have changed the spaces, so the heading is also known by a word in it. */
    return strstr(text, SAVE_HEADING) != NULL || strstr(text, "`:open") != NULL ||
           (strstr(text, ":restore") != NULL && strstr(text, "reset;") != NULL);
}

/* Copies the text with ASCII spaces and quotes, one space between words, and neither margins nor
 * empty lines. */
static void strip_margins(const char *text, char *out)
{
    const char *const end = strchr(text, '\0');
    bool begun = false;
    bool gap = false;
    for (size_t size = 0; text < end; text += size) {
        const glyph_kind kind = typography_kind(text, end, &size);
        if (kind == GLYPH_BLANK || kind == GLYPH_SPACE) {
            gap = begun;
        } else if (kind != GLYPH_INVISIBLE && (begun || (*text != '>' && *text != '\n'))) {
            begun = *text != '\n';
            out = stpcpy(out, gap && begun ? " " : "");
            out = kind == GLYPH_CURLY_QUOTE ? stpcpy(out, "\"") : stpncpy(out, text, size);
            gap = false;
        }
    }
    *out = '\0';
}

/* A command of a saved state, and how many words it has without its optional last one. */
typedef struct {
    const char *start;
    size_t words;
    const char *optional[2];
} command_shape;

static const command_shape *shape_of(const char *item)
{
    static const command_shape shapes[] = {{"sheet-word", 5, {"dna"}},
                                           {"bound", 2, {"all", "few"}},
                                           {"position", 4, {0}},
                                           {"words", 4, {0}},
                                           {"set", 3, {0}},
                                           {"select", 3, {0}},
                                           {"picked", 3, {0}},
                                           {"typed", 3, {0}},
                                           {"uniform", 3, {0}},
                                           {"scale", 3, {0}},
                                           {"datafunction", 3, {0}},
                                           {"hand", 1, {0}},
                                           {"", 2, {0}}};
    char letters[16] = "";
    for (size_t length = 0; *item != '\0' && length + 1 < sizeof letters; item++) {
        if (!isspace((unsigned char)*item)) {
            letters[length++] = *item;
        }
    }
    const command_shape *shape = shapes;
    while (!text_starts_with(letters, shape->start)) {
        shape++;
    }
    return shape;
}

/* A mail breaks a line in place of a space, and a terminal within a word. The checksum ignores
 * blanks, so it cannot tell which: a break is a space if the command would else lack a word. */
static char *unwrap_item(const char *item, const char *end, const command_shape *shape, char *out)
{
    size_t wanted = shape->words - (isdigit((unsigned char)*item) != 0);
    for (size_t i = 0; i < COUNT_OF(shape->optional) && shape->optional[i] != NULL; i++) {
        const size_t length = strlen(shape->optional[i]);
        wanted += (size_t)(end - item) > length && isspace((unsigned char)*(end - length - 1)) &&
                  strncmp(end - length, shape->optional[i], length) == 0;
    }
    size_t words = 1;
    for (const char *next = item; next < end; next++) {
        words += *next == ' ';
    }
    /* The words that a quoted name or formula adds say nothing of the space before it. */
    const char *const quote = memchr(item, '"', (size_t)(end - item));
    for (const char *next = quote; next != NULL && next < end; next++) {
        words -= *next == ' ';
    }
    for (; item < end; item++) {
        if (*item != '\n') {
            *out++ = *item;
        } else if (words < wanted && item + 1 < end) {
            *out++ = ' ';
            words++;
        }
    }
    return out;
}

/* Puts the argument of `restore` on one line, in place. */
static void unwrap(char *argument)
{
    const command_shape *shape = shape_of("hand");
    const char *item = argument;
    char *out = argument;
    for (const char *end; *(end = item + strcspn(item, ";#")) == ';';) {
        shape = item == argument || isdigit((unsigned char)*item) ? shape : shape_of(item);
        out = unwrap_item(item, end, shape, out);
        *out++ = ';';
        item = end + 1 + strspn(end + 1, " \n");
    }
    memmove(out, item, strlen(item) + 1);
}

/* Work that was too long to paste back is printed as a saved state, which ends with its pane. */
static fcidc_status cut_listing(const char *text, const char *heading, char **commands,
                                fcidc_error *error)
{
    const char *start = heading - (heading > text);
    while (start > text && start[-1] != '\n') {
        start--;
    }
    const char *const last = strstr(heading, "\npane ");
    if (last == NULL) {
        return FAIL(error, FCIDC_BAD_INPUT, "the saved state lacks its end, the line with `pane`");
    }
    *commands = strndup(start, (size_t)(last + 1 - start) + strcspn(last + 1, "\n"));
    return *commands != NULL ? FCIDC_OK : FAIL_MEMORY(error);
}

fcidc_status printed_work_from_mail(const char *text, read_notes *notes, char **commands,
                                    fcidc_error *error)
{
    static const char name[] = ":restore";
    char *const plain = malloc(strlen(text) + 1);
    if (plain == NULL) {
        return FAIL_MEMORY(error);
    }
    strip_margins(text, plain);
    char *last = NULL;
    size_t count = 0;
    for (char *at = plain; *at != '\0'; at++) {
        const bool is_command = text_starts_with(at, name) && at[strlen(name)] != '\0' &&
                                text_starts_with(at + strlen(name) + 1, "reset;");
        if (is_command || text_starts_with(at, SAVE_HEADING)) {
            last = at;
            count++;
        }
    }
    if (count > 1) {
        read_note(notes, "this is the last of %zu pieces of work", count);
    }
    fcidc_status status = FCIDC_OK;
    if (last != NULL && *last == '#') {
        status = cut_listing(plain, last, commands, error);
    } else {
        char *const argument = last != NULL ? last + strlen(name) + 1 : strchr(plain, '\0');
        unwrap(argument);
        status = printed_work_read(argument, commands, error);
    }
    free(plain);
    return status;
}
