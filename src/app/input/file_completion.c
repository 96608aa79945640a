#include "app/input/file_completion.h"

#include "app/script/recent.h"
#include "app/script/script.h"
#include "core/base/number.h"
#include "io/write/escape.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_NAME = 256, NAMES_SHOWN = 8 };

typedef struct {
    const char *start; /* on the line */
    char path[MAX_PATH];
    bool quoted;
    bool is_word; /* more arguments may follow, so a space in it needs quotes */
    bool opens;
} file_argument;

/* The next word, if the one at `text` is finished before `end`; otherwise NULL. */
static const char *skip_word(const char *text, const char *end)
{
    text += strcspn(text, " ");
    return text < end ? MIN_OF(text + strspn(text, " "), end) : NULL;
}

/* The parser is of no use here, since a quotation may still be open. */
static bool find_argument(const prompt *line, file_argument *name)
{
    const char *const end = line->text + line->caret - line->offered;
    const char *const command = line->text + strspn(line->text, " :");
    name->opens = strncmp(command, "open ", 5) == 0;
    name->is_word = strncmp(command, "load ", 5) == 0;
    const bool second = name->is_word || strncmp(command, "export ", 7) == 0;
    const char *in =
        name->opens || second || strncmp(command, "save ", 5) == 0 ? skip_word(command, end) : NULL;
    in = in != NULL && second ? skip_word(in, end) : in;
    if (in == NULL || end - in >= MAX_PATH - MAX_NAME - 1) {
        return false;
    }
    name->start = in;
    name->quoted = in < end && *in == '"';
    char *out = name->path;
    for (in += name->quoted; in < end; in++) {
        if (name->quoted && *in == '"') {
            return false;
        }
        in += name->quoted && *in == '\\' && in + 1 < end && (in[1] == '"' || in[1] == '\\');
        *out++ = *in;
    }
    *out = '\0';
    return true;
}

static bool needs_quotes(const char *path, bool is_word)
{
    const char *const end = strchr(path, '\0');
    size_t size = 0;
    for (const char *in = path; in < end; in += size) {
        const bool is_plain = typography_kind(in, end, &size) == GLYPH_OTHER && *in != '"';
        if (!is_plain && (*in != ' ' || is_word || in == path || in + 1 == end)) {
            return true;
        }
    }
    return false;
}

/* Has Tab put `path` in the place of the argument. A quotation stays open until it is `whole`. */
static void replace_argument(const prompt *line, const file_argument *name, const char *path,
                             bool whole, completion *found)
{
    if (2 * strlen(path) + sizeof "\"\"" > sizeof found->addition) {
        return;
    }
    const bool quoted = name->quoted || needs_quotes(path, name->is_word);
    char *out = stpcpy(found->addition, quoted ? "\"" : "");
    for (; *path != '\0'; path++) {
        if (quoted && (*path == '"' || *path == '\\')) {
            *out++ = '\\';
        }
        *out++ = *path;
    }
    stpcpy(out, quoted && whole ? "\"" : "");
    found->replaced = (size_t)(line->text + line->caret - name->start);
}

static void add_advice(completion *found, const char *before, const char *text, const char *after)
{
    const size_t used = strlen(found->advice);
    if (used + strlen(before) + strlen(text) + strlen(after) < sizeof found->advice) {
        stpcpy(stpcpy(stpcpy(found->advice + used, before), text), after);
    }
}

/* Writes `mark` in the place of the folder, if the path lies under it. */
static bool abbreviate(char *path, const char *folder, const char *mark)
{
    const size_t length = folder != NULL ? strlen(folder) : 0;
    if (length < 2 || strncmp(path, folder, length) != 0 || path[length] != '/' ||
        strchr("~-", path[length + 1]) != NULL) { /* those would mean something else */
        return false;
    }
    memmove(path + strlen(mark), path + length + 1, strlen(path + length));
    memcpy(path, mark, strlen(mark));
    return true;
}

/* Each Tab offers the next one. False if there are none. */
static bool offer_recent(const app *self, const file_argument *name, completion *found)
{
    recent_files recent;
    recent_read(self, &recent);
    if (recent.count == 0) {
        return false;
    }
    char here[MAX_PATH];
    const char *const folder = getcwd(here, sizeof here);
    snprintf(found->advice, sizeof found->advice, "Tab takes a recent file, or type a name:");
    for (size_t i = 0; i < recent.count; i++) {
        if (!abbreviate(recent.paths[i], folder, "")) {
            abbreviate(recent.paths[i], getenv("HOME"), "~/");
        }
        add_advice(found, "  ", recent.paths[i], "");
    }
    replace_argument(&self->line, name, recent.paths[self->line.offers_made % recent.count], true,
                     found);
    found->is_offer = true;
    return true;
}

typedef struct {
    char first[NAMES_SHOWN + 1][MAX_NAME]; /* in order; the last place is spare */
    char shared[MAX_NAME];                 /* what all begin with */
    size_t count;
    bool cut; /* the folder has more entries than were read */
} folder_matches;

static void add_match(folder_matches *matches, const char *name)
{
    size_t place = MIN_OF(matches->count, (size_t)NAMES_SHOWN);
    for (; place > 0 && strcmp(name, matches->first[place - 1]) < 0; place--) {
        memcpy(matches->first[place], matches->first[place - 1], MAX_NAME);
    }
    stpcpy(matches->first[place], name);
    if (matches->count++ == 0) {
        stpcpy(matches->shared, name);
    }
    size_t same = 0;
    while (name[same] != '\0' && name[same] == matches->shared[same]) {
        same++;
    }
    while (((unsigned char)name[same] & 0xc0) == 0x80) { /* not within a character */
        same--;
    }
    matches->shared[same] = '\0';
}

/* As in a shell, a name that begins with a dot must be asked for. */
static void find_matches(DIR *folder, const char *start, folder_matches *matches)
{
    const size_t typed = strlen(start);
    const struct dirent *entry = NULL;
    for (size_t i = 0; (entry = readdir(folder)) != NULL && i < COMPLETION_MAX_ENTRIES; i++) {
        const char *const name = entry->d_name;
        if (strncmp(name, start, typed) == 0 && (name[0] != '.' || typed > 0) &&
            strcmp(name, ".") != 0 && strlen(name) < MAX_NAME && !escape_has_hidden(name)) {
            add_match(matches, name);
        }
    }
    matches->cut = entry != NULL;
}

static const char *folder_mark(DIR *folder, const char *name)
{
    struct stat status;
    return fstatat(dirfd(folder), name, &status, 0) == 0 && S_ISDIR(status.st_mode) ? "/" : "";
}

static void offer_entries(const prompt *line, file_argument *name, completion *found)
{
    char *const slash = strrchr(name->path, '/');
    char *const start = slash != NULL ? slash + 1 : name->path;
    const char *const home = strncmp(name->path, "~/", 2) == 0 ? getenv("HOME") : NULL;
    const char *const rest = name->path + (home != NULL);
    char path[2 * MAX_PATH];
    snprintf(path, sizeof path, "%s%.*s.", home != NULL ? home : "", (int)(start - rest), rest);
    DIR *const folder = opendir(path);
    if (folder == NULL) {
        return;
    }
    folder_matches matches = {.count = 0};
    find_matches(folder, start, &matches);
    if (matches.cut) {
        snprintf(found->advice, sizeof found->advice,
                 "This folder is too large for Tab. Type the whole name.");
    } else if (matches.count > 0) {
        snprintf(found->advice, sizeof found->advice, "Tab completes:");
        for (size_t i = 0; i < MIN_OF(matches.count, (size_t)NAMES_SHOWN); i++) {
            add_advice(found, "  ", matches.first[i], folder_mark(folder, matches.first[i]));
        }
        add_advice(found, matches.count > NAMES_SHOWN ? "  and more" : "", "", "");
        const char *const mark = matches.count == 1 ? folder_mark(folder, matches.shared) : "";
        stpcpy(stpcpy(start, matches.shared), mark);
        replace_argument(line, name, name->path, matches.count == 1 && mark[0] == '\0', found);
    }
    closedir(folder);
}

void complete_file_name(const app *self, completion *found)
{
    file_argument name;
    if (self->restricted || !find_argument(&self->line, &name)) {
        return;
    }
    if (name.opens && name.path[0] == '\0' && offer_recent(self, &name, found)) {
        return;
    }
    if (self->line.offered > 0) {
        snprintf(found->advice, sizeof found->advice,
                 "Enter saves under this name. Type to replace it.");
    } else {
        offer_entries(&self->line, &name, found);
    }
}
