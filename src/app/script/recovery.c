#include "app/script/recovery.h"

#include "app/script/save.h"
#include "app/script/script.h"
#include "io/write/emergency.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static const char prefix[] = "resume-";
static const char suffix[] = ".fcidc";

enum { MAX_FOLDER = MAX_PATH - 300 }; /* leaves room for any name */

static bool find_folder(char folder[MAX_FOLDER])
{
    const char *const state_home = getenv("XDG_STATE_HOME");
    const char *const home = getenv("HOME");
    int length = MAX_FOLDER;
    if (state_home != NULL && state_home[0] == '/') {
        length = snprintf(folder, MAX_FOLDER, "%s/fcidc", state_home);
    } else if (home != NULL && home[0] == '/') {
        length = snprintf(folder, MAX_FOLDER, "%s/.local/state/fcidc", home);
    }
    return length < MAX_FOLDER;
}

/* Hand work that only undo could bring back gets a file of its own. */
typedef enum { OF_EARLIER_STATE, OF_PRESENT_STATE } resume_file;

static fcidc_status find_path(resume_file which, char path[MAX_PATH], fcidc_error *error)
{
    char folder[MAX_FOLDER];
    if (!find_folder(folder)) {
        return FAIL(error, FCIDC_IO_FAILED, "neither XDG_STATE_HOME nor HOME names a folder");
    }
    /* The time first, so that names sort by age; the process, so that visits do not collide. */
    snprintf(path, MAX_PATH, "%s/%s%012lld-%ld-%d%s", folder, prefix, (long long)time(NULL),
             (long)getpid(), (int)which + 1, suffix);
    return FCIDC_OK;
}

static fcidc_status keep(const app_state *state, const lesson_state *lesson, resume_file which,
                         char path[MAX_PATH], fcidc_error *error)
{
    TRY(find_path(which, path, error));
    output_make_folders(path);
    return save_to_file(state, lesson, path, OUTPUT_KEEP_EXISTING, error);
}

static bool same_hand_work(const app_state *a, const app_state *b)
{
    return a->user_data.code == b->user_data.code && a->build.pick_count == b->build.pick_count &&
           memcmp(a->build.picks, b->build.picks, a->build.pick_count * sizeof(fcidc_pick)) == 0;
}

void recovery_discard(recovery_copy *copy)
{
    emergency_clear();
    references_release(&copy->state.user_data);
    copy->size = 0;
}

void recovery_prepare(const app *self, recovery_copy *copy)
{
    /* A longer script would slow every key, so it follows the hand work and not the cursors. */
    enum { SHORT_SCRIPT = 32 << 10 };
    const bool present = state_is_unsaved(&self->state);
    const app_state *const state = present ? &self->state : history_unsaved(&self->past);
    char path[MAX_PATH];
    if (self->restricted || state == NULL ||
        find_path(present ? OF_PRESENT_STATE : OF_EARLIER_STATE, path, NULL) != FCIDC_OK) {
        recovery_discard(copy);
        return;
    }
    if (copy->size > SHORT_SCRIPT && same_hand_work(state, &copy->state)) {
        return;
    }
    char *text = NULL;
    size_t size = 0;
    FILE *const memory = open_memstream(&text, &size);
    if (memory == NULL) {
        return;
    }
    const bool written =
        save_write(state, present ? &self->lesson : NULL, memory, NULL) == FCIDC_OK &&
        !ferror(memory);
    if (fclose(memory) == 0 && written) {
        references_assign(&copy->state, state, sizeof *state);
        copy->size = size;
        if (size <= SCRIPT_MAX_BYTES) {
            emergency_set(path, text, size);
        }
    }
    free(text);
}

fcidc_status recovery_save(const app *self, bool connection_lost, char path[MAX_PATH],
                           fcidc_error *error)
{
    const bool unsaved = state_is_unsaved(&self->state);
    const bool worked =
        self->past.done > 0 || self->lesson.shown || self->state.build.position.row > 0;
    const app_state *const earlier = history_unsaved(&self->past);
    path[0] = '\0';
    if (self->restricted) {
        return FCIDC_OK;
    }
    if (!unsaved && earlier != NULL) {
        TRY(keep(earlier, NULL, OF_EARLIER_STATE, path, error));
    }
    return unsaved || (connection_lost && worked)
               ? keep(&self->state, &self->lesson, OF_PRESENT_STATE, path, error)
               : FCIDC_OK;
}

static bool is_recovery_file(const char *name)
{
    const char *const ending = strrchr(name, '.');
    return strncmp(name, prefix, strlen(prefix)) == 0 && ending != NULL &&
           strcmp(ending, suffix) == 0;
}

void recovery_offer(app *self)
{
    char folder[MAX_FOLDER];
    DIR *const listing = self->restricted || !find_folder(folder) ? NULL : opendir(folder);
    if (listing == NULL) {
        return;
    }
    char newest[MAX_PATH] = "";
    for (const struct dirent *entry; (entry = readdir(listing)) != NULL;) {
        char path[MAX_PATH];
        snprintf(path, sizeof path, "%s/%s", folder, entry->d_name);
        if (is_recovery_file(entry->d_name) && strcmp(path, newest) > 0) {
            memcpy(newest, path, sizeof path);
        }
    }
    closedir(listing);
    if (newest[0] != '\0' && (self->recovery_file = strdup(newest)) != NULL) {
        app_ask(
            self, "resume",
            "An earlier visit was cut off. Resume it? (n discards it; Esc keeps it for later.)");
        snprintf(self->asked.no, sizeof self->asked.no, "resume no");
    }
}

void recovery_forget(app *self)
{
    if (self->recovery_file != NULL) {
        unlink(self->recovery_file);
    }
    free(self->recovery_file);
    self->recovery_file = NULL;
}
