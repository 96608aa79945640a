#include "app/script/recovery.h"

#include "app/script/printed_work.h"
#include "app/script/save.h"
#include "app/script/script.h"
#include "app/state/settings.h"
#include "io/write/emergency.h"
#include "io/write/escape.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <time.h>
#include <unistd.h>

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
    snprintf(path, MAX_PATH, "%s/%s%012lld-%ld-%04zu%s", folder, RECOVERY_PREFIX, (long long)when,
             (long)getpid(), number, RECOVERY_SUFFIX);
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
    /* While the first list of recovered visits is open, this visit has done nothing to keep. */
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
    if (printed_work_write(state, &text, NULL) != FCIDC_OK) {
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
