#include "app/script/recovery.h"

#include "app/script/save.h"
#include "app/script/script.h"
#include "app/state/settings.h"
#include "io/write/emergency.h"
#include "io/write/escape.h"
#include "io/write/writer.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <time.h>
#include <unistd.h>

static const char prefix[] = "resume-";
static const char suffix[] = ".fcidc";

bool recovery_folder(char folder[RECOVERY_MAX_FOLDER])
{
    const char *const state_home = getenv("XDG_STATE_HOME");
    const char *const home = getenv("HOME");
    int length = RECOVERY_MAX_FOLDER;
    if (state_home != NULL && state_home[0] == '/') {
        length = snprintf(folder, RECOVERY_MAX_FOLDER, "%s/fcidc", state_home);
    } else if (home != NULL && home[0] == '/') {
        length = snprintf(folder, RECOVERY_MAX_FOLDER, "%s/.local/state/fcidc", home);
    }
    return length < RECOVERY_MAX_FOLDER;
}

fcidc_status recovery_path(time_t when, size_t number, char path[MAX_PATH], fcidc_error *error)
{
    char folder[RECOVERY_MAX_FOLDER];
    if (!recovery_folder(folder)) {
        return FAIL(error, FCIDC_IO_FAILED, "neither XDG_STATE_HOME nor HOME names a folder");
    }
    /* The time first, so that names sort by age; the process, so that visits do not collide. */
    snprintf(path, MAX_PATH, "%s/%s%012lld-%ld-%04zu%s", folder, prefix, (long long)when,
             (long)getpid(), number, suffix);
    return FCIDC_OK;
}

static const app *visit_of(const app *self, const app_state *state)
{
    return state == &self->state ? self : NULL;
}

static fcidc_status keep(const app *self, const app_state *state, size_t *number,
                         char path[MAX_PATH], fcidc_error *error)
{
    do {
        TRY(recovery_path(time(NULL), ++*number, path, error));
    } while (output_would_replace(path));
    output_make_folders(path);
    return save_to_file(state, visit_of(self, state), path, OUTPUT_KEEP_EXISTING, error);
}

/* Whether the place that the visit has reached is worth keeping, though it holds no hand work. */
static bool has_place(const app *self, bool any_work)
{
    const lesson_state *const lesson = &self->lesson;
    /* Until the user has chosen, this is only the start, and must not displace what is offered. */
    if (self->overlay == SCOPE_RECOVERED && self->recovered.at_start) {
        return false;
    }
    return self->class.tallies.size > 0 ||
           (lesson->shown && lesson->source != NULL && lesson->step > 1) ||
           (any_work &&
            (self->past.done > 0 || lesson->shown || self->state.build.position.row > 0));
}

unsaved_work recovery_work(const app *self, bool any_work)
{
    unsaved_work work = history_unsaved_work(&self->past, &self->state);
    if (!state_is_unsaved(&self->state) && has_place(self, any_work)) {
        memmove(work.states + 1, work.states, work.count++ * sizeof(app_state *));
        work.states[0] = &self->state;
    }
    return work;
}

fcidc_status recovery_save(const app *self, bool connection_lost, char path[MAX_PATH],
                           fcidc_error *error)
{
    path[0] = '\0';
    if (self->restricted) {
        return FCIDC_OK;
    }
    const unsaved_work work = recovery_work(self, connection_lost || self->class.server != NULL);
    size_t number = 0;
    for (size_t i = work.count; i-- > 0;) {
        TRY(keep(self, work.states[i], &number, path, error));
    }
    return FCIDC_OK;
}

static void print_script(const app_state *state, FILE *stream)
{
    char *text = NULL;
    if (save_to_text(state, NULL, &text, NULL) != FCIDC_OK) {
        fputs("\nYour work could not be printed: out of memory.\n", stream);
        return;
    }
    fputs("\nYour work is too long to paste back. Copy it to a file, for `fcidc FILE`:\n\n",
          stream);
    char *rest = NULL;
    for (char *line = strtok_r(text, "\n", &rest); line != NULL;
         line = strtok_r(NULL, "\n", &rest)) {
        char safe[4 * SCRIPT_MAX_LINE];
        escape_terminal(safe, sizeof safe, line);
        fprintf(stream, "%s\n", safe);
    }
    free(text);
}

static void print_work(const app_state *state, const char *which, FILE *stream)
{
    char *text = NULL;
    if (pasteable_write(state, &text, NULL) != FCIDC_OK) {
        print_script(state, stream);
        return;
    }
    fprintf(stream, "\n%s. Copy these lines, and paste them into fcidc to go on:\n\n%s", which,
            text);
    free(text);
}

void recovery_print(const app *self, FILE *stream)
{
    const unsaved_work work = history_unsaved_work(&self->past, &self->state);
    /* The latest comes last, and so stays in sight. */
    for (size_t i = work.count; i-- > 0;) {
        print_work(work.states[i], i == 0 ? "Your work" : "Earlier work", stream);
    }
}

void recovery_forget(app *self)
{
    if (kept_file_is_unchanged(&self->resumed, self->resumed.path)) {
        unlink(self->resumed.path);
    }
    self->resumed.path[0] = '\0';
}

static bool same_hand_work(const app_state *a, const app_state *b)
{
    for (size_t i = 0; i < a->sheet.count; i++) {
        const sheet_entry *const entry = &a->sheet.entries[i];
        const sheet_entry *const other = &b->sheet.entries[i];
        if (entry->bits != other->bits || entry->row != other->row || entry->k != other->k ||
            entry->length != other->length || entry->author != other->author) {
            return false;
        }
    }
    return a->sheet.count == b->sheet.count && a->sheet.r == b->sheet.r &&
           a->construction == b->construction && a->function == b->function && a->k == b->k &&
           a->t == b->t && a->metric == b->metric &&
           a->user_data.function == b->user_data.function &&
           a->user_data.matrix == b->user_data.matrix && a->user_data.code == b->user_data.code &&
           a->build.pick_count == b->build.pick_count &&
           memcmp(a->build.picks, b->build.picks, a->build.pick_count * sizeof(fcidc_pick)) == 0;
}

void recovery_discard(recovery_copy *copy)
{
    emergency_clear();
    references_release(&copy->state.user_data);
    copy->size = 0;
}

/* To be freed; NULL without memory. */
static char *emergency_text(const app *self, const app_state *state)
{
    char *text = NULL;
    if (!self->restricted) {
        return save_to_text(state, visit_of(self, state), &text, NULL) == FCIDC_OK ? text : NULL;
    }
    memory_text out;
    if (memory_text_open(&out, NULL) == FCIDC_OK) {
        print_work(state, "Your work", out.stream);
        memory_text_close(&out, FCIDC_OK, NULL);
    }
    return out.text;
}

void recovery_prepare(const app *self, recovery_copy *copy)
{
    /* Writing a long script would slow every key, so it is redone only when the hand work
     * changes. */
    enum { SHORT_SCRIPT = 32 << 10 };
    const unsaved_work work = history_unsaved_work(&self->past, &self->state);
    const app_state *const state = work.count > 0 ? work.states[0] : NULL;
    /* It replaces the copy that autosave has made of the same work. */
    char path[MAX_PATH] = "";
    if (state == NULL ||
        (!self->restricted && recovery_path(copy->began, work.count, path, NULL) != FCIDC_OK)) {
        recovery_discard(copy);
        return;
    }
    if (copy->size > SHORT_SCRIPT && same_hand_work(state, &copy->state)) {
        return;
    }
    char *const text = emergency_text(self, state);
    if (text != NULL) {
        references_assign(&copy->state, state, sizeof *state);
        copy->size = strlen(text);
        if (copy->size <= SCRIPT_MAX_BYTES) {
            emergency_set(path, text, copy->size);
        }
    }
    free(text);
}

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
    return strncmp(entry->d_name, prefix, strlen(prefix)) == 0 && ending != NULL &&
           strcmp(ending, suffix) == 0;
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
