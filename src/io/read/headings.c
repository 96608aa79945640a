#include "io/read/headings.h"

#include "io/read/cell.h"
#include "io/read/report.h"
#include "io/read/scanner.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    const char *name;
    size_t size, line;
    const char *first, *end; /* of the text beneath it */
} heading;

/* Steps over a line and the comments after it. A word or a list may stand in brackets too, but
 * then has no name in it, and more brackets follow. */
static bool take_line(scanner *s, heading *found)
{
    const char *const open = s->at + strspn(s->at, " \t\""); /* a spreadsheet may quote it */
    const size_t line = s->line;
    s->at += strcspn(s->at, "\n");
    const char *const line_end = s->at;
    scanner_skip_comments(s);
    if (*open != '[') {
        return false;
    }
    const char *const name = open + 1 + strspn(open + 1, " ");
    size_t size = strcspn(name, "[]\"'\n");
    const char *const rest =
        name[size] == ']' ? name + size + 1 + strspn(name + size + 1, " \t,;\"") : NULL;
    if (rest == NULL || (rest != line_end && *rest != '#')) {
        return false;
    }
    while (size > 0 && name[size - 1] == ' ') {
        size--;
    }
    size_t letters = 0;
    for (size_t i = 0; i < size; i++) {
        letters += isalpha((unsigned char)name[i]) || (unsigned char)name[i] >= 0x80;
    }
    const char next = s->at[strspn(s->at, " \t\"")];
    const bool is_name = isalpha((unsigned char)*name) && memchr(name, ',', size) == NULL &&
                         2 * cell_count_bases(name, size) <= letters;
    *found = (heading){name, size, line, line_end, s->end};
    return letters > 0 && (is_name || (next != '\0' && !scanner_is_one_of(next, "[]")));
}

fcidc_status headings_choose(char *text, const char *name, control_poller *poller, bool *chosen,
                             size_t *line, fcidc_error *error)
{
    read_list_names names = {0};
    heading wanted = {0};
    size_t matches = 0;
    size_t filled = 0;
    bool after_heading = false;
    bool in_wanted = false;
    scanner s = scanner_start(strchr(text, '[') != NULL ? text : "", poller);
    for (scanner_skip_comments(&s); s.at < s.end;) {
        const char *const start = s.at;
        heading found;
        const bool is_heading = take_line(&s, &found);
        filled += after_heading && !is_heading;
        after_heading = is_heading;
        if (!is_heading) {
            continue;
        }
        *line = names.count == 0 ? found.line : *line;
        read_list_names_add(&names, found.name, found.size);
        wanted.end = in_wanted ? start : wanted.end;
        in_wanted =
            name != NULL && strlen(name) == found.size && memcmp(name, found.name, found.size) == 0;
        wanted = in_wanted ? found : wanted;
        matches += in_wanted;
    }
    *chosen = matches == 1;
    if (!*chosen) {
        return filled > (name == NULL) ? read_refuse_lists(&names, name, error) : FCIDC_OK;
    }
    for (char *at = text; at < wanted.first; at++) {
        *at = *at == '\n' ? '\n' : ' ';
    }
    text[wanted.end - text] = '\0';
    return FCIDC_OK;
}
