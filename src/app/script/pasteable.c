#include "app/script/pasteable.h"

#include "app/script/save.h"
#include "core/base/error.h"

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

static bool begins(const char *line, const char *start)
{
    return strncmp(line, start, strlen(start)) == 0;
}

/* `length` counts the line's end, and `defaults` is the listing of the first screen. */
static bool is_needed(const char *line, size_t length, const char *defaults)
{
    static const char *const never[] = {"fcidc ", "#", "leave\n", "reset\n"};
    /* These may follow a command that changes what they set. */
    static const char *const always[] = {"set alphabet ", "set k ",    "set t ",  "set function ",
                                         "set kind ",     "position ", "select ", "pane "};
    for (size_t i = 0; i < COUNT_OF(never); i++) {
        if (begins(line, never[i])) {
            return false;
        }
    }
    for (size_t i = 0; i < COUNT_OF(always); i++) {
        if (begins(line, always[i])) {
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
        const bool plain = byte >= ' ' && byte <= '~' && strchr(";#\\", byte) == NULL;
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
    size_t size = 0;
    FILE *const stream = open_memstream(text, &size);
    if (stream == NULL) {
        return FAIL_MEMORY(error);
    }
    write_commands(stream, listing, defaults);
    bool whole = fflush(stream) == 0 && !ferror(stream);
    if (whole) {
        const size_t start = strlen(":restore ");
        whole =
            fprintf(stream, "\n#%0*x\n", CHECK_DIGITS, checksum(*text + start, size - start)) > 0;
    }
    whole &= fclose(stream) == 0 && *text != NULL;
    /* Copying may add blanks. */
    if (whole && size < SCRIPT_MAX_LINE - SCRIPT_MAX_LINE / 8) {
        return FCIDC_OK;
    }
    free(*text);
    *text = NULL;
    return whole ? FAIL(error, FCIDC_PAST_LIMIT, "the work is too long to paste back")
                 : FAIL_MEMORY(error);
}

fcidc_status pasteable_write(const app_state *state, char **text, fcidc_error *error)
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

fcidc_status pasteable_read(const char *argument, char **commands, fcidc_error *error)
{
    const char *const mark = strchr(argument, '#');
    char expected[CHECK_DIGITS + 2];
    snprintf(expected, sizeof expected, "#%0*x", CHECK_DIGITS,
             checksum(argument, strcspn(argument, "#")) & 0xffff);
    if (mark == NULL || !begins(mark, expected)) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "this is not the text as it was printed; copy all of it, from :restore to the "
                    "line that begins with #");
    }
    size_t size = 0;
    FILE *const stream = open_memstream(commands, &size);
    if (stream == NULL) {
        return FAIL_MEMORY(error);
    }
    const char *named = "";
    for (const char *item = argument; item < mark; item += strspn(item, "; ")) {
        const char *const end = item + strcspn(item, ";#");
        if (isdigit((unsigned char)item[0])) {
            fprintf(stream, "%.*s ", (int)strcspn(named, " ;"), named);
        } else {
            named = item;
        }
        write_unescaped(stream, item, end);
        fputc('\n', stream);
        item = end;
    }
    const bool whole = !ferror(stream);
    if (fclose(stream) != 0 || !whole || *commands == NULL) {
        free(*commands);
        return FAIL_MEMORY(error);
    }
    return FCIDC_OK;
}

const char *pasteable_find(const char *pasted)
{
    const char *last = NULL;
    for (const char *found = pasted; (found = strstr(found, opening)) != NULL; found++) {
        last = found;
    }
    return last;
}

bool pasteable_is_unfinished(const char *line)
{
    return begins(line + strspn(line, ": "), opening) && strchr(line, '#') == NULL;
}
