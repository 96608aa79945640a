/* The list of visits that were cut off, made from the files that they left. */
#include "app/script/recovery.h"

#include "app/script/script.h"
#include "app/state/settings.h"
#include "core/base/text.h"
#include "io/write/writer.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <time.h>
#include <unistd.h>

/* The last of these commands, or with `first` the last that has that first argument. */
static const char *last_argument(const script *saved, const char *name, const char *first)
{
    const size_t place = first != NULL ? 2 : 1;
    for (size_t i = saved->count; i-- > 0;) {
        const statement *const call = &saved->statements[i];
        if (statement_is(call, name) && call->count > place &&
            (first == NULL || strcmp(call->words[1], first) == 0)) {
            return call->rests[place];
        }
    }
    return "";
}

/* Whether it only places a cursor or chooses a view. Anything unknown counts as work. */
static bool only_changes_view(const statement *call, const statement *next)
{
    static const char *const names[] = {"select",      "words",     "receive",     "bound",
                                        "claim",       "pane",      "leave",       "reset",
                                        "lesson-step", "answer",    "lesson-show", "lesson-solved",
                                        "hand",        "sheet-row", "scale"};
    const setting *which = NULL;
    if (statement_is(call, "set") && call->count > 1) {
        return setting_find(call->words[1], &which, NULL) == FCIDC_OK &&
               which->effect != SETS_PROBLEM;
    }
    bool looks = statement_is(call, "position") && (next == NULL || !statement_is(next, "pick"));
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        looks |= statement_is(call, names[i]);
    }
    return looks;
}

/* Whether it only chooses from a list. That is quickly done again, so it does not count as work. */
static bool is_choice(const statement *call)
{
    size_t index = 0;
    return statement_is(call, "set") && call->count > 2 &&
           (strcmp(call->words[1], "function") != 0 ||
            fcidc_choose(function_choice, "", call->rests[2], &index, NULL) == FCIDC_OK ||
            fcidc_choose(fcidc_function_choices(&fcidc_dna), "", call->rests[2], &index, NULL) ==
                FCIDC_OK);
}

/* A text that is the same for visits that hold the same work. NULL without memory. */
static char *work_of(const script *saved)
{
    memory_text out;
    if (memory_text_open(&out, NULL) != FCIDC_OK) {
        return NULL;
    }
    bool by_hand = false;
    for (size_t i = 0; i < saved->count; i++) {
        const statement *const call = &saved->statements[i];
        if (!only_changes_view(call, i + 1 < saved->count ? call + 1 : NULL) &&
            !statement_is(call, "lesson-text")) {
            by_hand |= !is_choice(call);
            fprintf(out.stream, "%s\n%s", call->rests[0], call->block != NULL ? call->block : "");
        }
    }
    if (memory_text_close(&out, FCIDC_OK, NULL) != FCIDC_OK || by_hand) {
        return out.text;
    }
    free(out.text);
    return strdup(last_argument(saved, "lesson-text", NULL));
}

static void describe_contents(const script *saved, recovered_visit *visit)
{
    size_t words = 0;
    const char *data = NULL;
    for (size_t i = 0; i < saved->count; i++) {
        const statement *const call = &saved->statements[i];
        words += statement_is(call, "pick") || statement_is(call, "picked") ||
                 statement_is(call, "sheet-word");
        data = statement_is(call, "data") && call->count > 1 ? call->words[1] : data;
    }
    const char *const lesson = last_argument(saved, "lesson-text", NULL);
    char more[64] = "";
    if (lesson[0] != '\0') {
        snprintf(more, sizeof more, "; lesson %.30s, step %.5s", lesson,
                 last_argument(saved, "lesson-step", NULL));
    } else if (data != NULL) {
        snprintf(more, sizeof more, "; your %.10s", data);
    }
    snprintf(visit->holds, sizeof visit->holds, "%zu word%s filled%s", words, writer_plural(words),
             more);
}

static void describe_problem(const script *saved, recovered_visit *visit)
{
    const char *const construction = last_argument(saved, "set", "construction");
    const char *function = last_argument(saved, "set", "function");
    for (size_t i = 0; i < saved->count && strcmp(function, "my-formula") == 0; i++) {
        const statement *const call = &saved->statements[i];
        function = statement_is(call, "set") && call->count > 2 && !is_choice(call) ? call->rests[2]
                                                                                    : function;
    }
    const char *const alphabet =
        strcmp(last_argument(saved, "set", "alphabet"), "dna") == 0 ? "DNA " : "";
    if (strcmp(construction, construction_choice(USER_MATRIX)->name) == 0) {
        snprintf(visit->problem, sizeof visit->problem, "%syour matrix", alphabet);
        return;
    }
    snprintf(visit->problem, sizeof visit->problem, "%sk=%.4s t=%.4s %.100s", alphabet,
             last_argument(saved, "set", "k"), last_argument(saved, "set", "t"), function);
}

/* Describes the visit, and returns its work; NULL if it cannot be read. */
static char *read_visit(recovered_visit *visit)
{
    struct stat status;
    char *text = NULL;
    script *saved = NULL;
    char *work = NULL;
    snprintf(visit->problem, sizeof visit->problem, "(cannot be read)");
    if (stat(visit->path, &status) != 0 || !S_ISREG(status.st_mode)) {
        return NULL;
    }
    visit->when = status.st_mtime;
    if (read_text((read_source){.name = visit->path}, SCRIPT_MAX_BYTES, NULL, NULL, &text, NULL) ==
            FCIDC_OK &&
        script_parse(visit->path, text, strlen(text), &saved, NULL) == FCIDC_OK) {
        describe_problem(saved, visit);
        describe_contents(saved, visit);
        work = work_of(saved);
    }
    script_free(saved);
    free(text);
    return work;
}

/* `works` has the work of each visit on the list. */
static void add_visit(recovered_list *list, char **works, const char *path)
{
    recovered_visit visit = {.path = strdup(path)};
    if (visit.path == NULL) {
        return;
    }
    char *const work = read_visit(&visit);
    for (size_t i = 0; work != NULL && i < list->count; i++) {
        if (works[i] != NULL && strcmp(works[i], work) == 0) {
            unlink(path);
            free(visit.path);
            free(work);
            return;
        }
    }
    works[list->count] = work;
    list->visits[list->count++] = visit;
}

/* A running explorer holds a lock on its copies. A file that has lost its name was just replaced or
 * removed by one. */
static bool is_in_use(const char *path)
{
    const int file = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (file < 0) {
        return errno == ENOENT;
    }
    struct stat status;
    const bool used = (flock(file, LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK) ||
                      (fstat(file, &status) == 0 && status.st_nlink == 0);
    close(file);
    return used;
}

static int is_visit(const struct dirent *entry)
{
    const char *const ending = strrchr(entry->d_name, '.');
    return text_starts_with(entry->d_name, RECOVERY_PREFIX) && ending != NULL &&
           strcmp(ending, RECOVERY_SUFFIX) == 0;
}

static int newest_first(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*b)->d_name, (*a)->d_name);
}

void recovered_find(app *self)
{
    recovered_list *const list = &self->recovered;
    char folder[RECOVERY_MAX_FOLDER];
    struct dirent **entries = NULL;
    recovered_list_clear(list);
    const int count = self->restricted || !recovery_folder(folder)
                          ? -1
                          : scandir(folder, &entries, is_visit, newest_first);
    if (count < 0) {
        return;
    }
    char **const works = calloc((size_t)count + 1, sizeof *works);
    list->visits = calloc((size_t)count + 1, sizeof *list->visits);
    for (int i = 0; i < count; i++) {
        char path[MAX_PATH];
        snprintf(path, sizeof path, "%s/%s", folder, entries[i]->d_name);
        if (works != NULL && list->visits != NULL && strcmp(path, self->resumed.path) != 0 &&
            !is_in_use(path)) {
            add_visit(list, works, path);
        }
        free(entries[i]);
    }
    for (int i = 0; works != NULL && i < count; i++) {
        free(works[i]);
    }
    free(works);
    free(entries);
}

void recovered_offer(app *self)
{
    recovered_find(self);
    if (self->recovered.count > 0) {
        self->after_visits = self->overlay == SCOPE_WELCOME ? SCOPE_WELCOME : 0;
        self->overlay = SCOPE_RECOVERED;
        self->overlay_row = 0;
    }
}
