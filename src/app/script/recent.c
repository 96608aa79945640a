#include "app/script/recent.h"

#include "app/script/recovery.h"
#include "io/write/escape.h"
#include "io/write/output.h"

#include <stdlib.h>
#include <string.h>

static bool is_regular(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

static bool find_list(const app *self, char path[MAX_PATH])
{
    char folder[RECOVERY_MAX_FOLDER];
    return !self->restricted && recovery_folder(folder) &&
           snprintf(path, MAX_PATH, "%s/recent", folder) > 0;
}

void recent_read(const app *self, recent_files *recent)
{
    char list[MAX_PATH];
    FILE *const stream = find_list(self, list) && is_regular(list) ? fopen(list, "r") : NULL;
    recent->count = 0;
    if (stream == NULL) {
        return;
    }
    for (size_t line = 0; line < RECENT_MAX; line++) {
        char *const path = recent->paths[recent->count];
        if (fgets(path, MAX_PATH, stream) == NULL) {
            break;
        }
        path[strcspn(path, "\n")] = '\0';
        recent->count += path[0] == '/' && !escape_has_hidden(path) && is_regular(path);
    }
    fclose(stream);
}

static void put_first(const char *path, const recent_files *recent, char *list)
{
    output_file file;
    output_make_folders(list);
    if (output_open(&file, list, OUTPUT_REPLACE, NULL) != FCIDC_OK) {
        return;
    }
    fprintf(file.stream, "%s\n", path);
    for (size_t i = 0, written = 1; i < recent->count && written < RECENT_MAX; i++) {
        if (strcmp(recent->paths[i], path) != 0) {
            fprintf(file.stream, "%s\n", recent->paths[i]);
            written++;
        }
    }
    output_commit(&file, NULL);
}

void recent_note(const app *self, const char *path)
{
    char list[MAX_PATH];
    struct stat status;
    if (!find_list(self, list) || (stat(list, &status) == 0 && !S_ISREG(status.st_mode))) {
        return;
    }
    recent_files recent;
    recent_read(self, &recent);
    char *const whole = realpath(path, NULL);
    if (whole != NULL && is_regular(whole) && !escape_has_hidden(whole) &&
        (recent.count == 0 || strcmp(recent.paths[0], whole) != 0)) {
        put_first(whole, &recent, list);
    }
    free(whole);
}
