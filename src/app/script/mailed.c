#include "app/script/mailed.h"

#include "app/script/save.h"
#include "core/base/number.h"

#include <ctype.h>
#include <stdlib.h>

bool mailed_has_work(const char *text)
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
    while (strncmp(letters, shape->start, strlen(shape->start)) != 0) {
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

fcidc_status mailed_read(const char *text, read_notes *notes, char **commands, fcidc_error *error)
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
        const bool is_command = strncmp(at, name, strlen(name)) == 0 && at[strlen(name)] != '\0' &&
                                strncmp(at + strlen(name) + 1, "reset;", strlen("reset;")) == 0;
        if (is_command || strncmp(at, SAVE_HEADING, strlen(SAVE_HEADING)) == 0) {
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
        status = pasteable_read(argument, commands, error);
    }
    free(plain);
    return status;
}
