#include "app/script/recovery.h"

#include "app/script/save.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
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

/* A failure shows when the file is opened. */
static void make_folders(char *folder)
{
    for (char *slash = strchr(folder + 1, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(folder, S_IRWXU);
        *slash = '/';
    }
    mkdir(folder, S_IRWXU);
}

static fcidc_status keep(const app_state *state, const lesson_state *lesson, int order,
                         char path[MAX_PATH], fcidc_error *error)
{
    char folder[MAX_FOLDER];
    if (!find_folder(folder)) {
        return FAIL(error, FCIDC_IO_FAILED, "neither XDG_STATE_HOME nor HOME names a folder");
    }
    make_folders(folder);
    /* The time first, so that names sort by age; the process, so that visits do not collide. */
    snprintf(path, MAX_PATH, "%s/%s%012lld-%ld-%d%s", folder, prefix, (long long)time(NULL),
             (long)getpid(), order, suffix);
    return save_to_file(state, lesson, path, OUTPUT_KEEP_EXISTING, error);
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
    /* Hand work that only undo could bring back gets a file of its own. */
    if (!unsaved && earlier != NULL) {
        TRY(keep(earlier, NULL, 1, path, error));
    }
    return unsaved || (connection_lost && worked)
               ? keep(&self->state, &self->lesson, 2, path, error)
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
