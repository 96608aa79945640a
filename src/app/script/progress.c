#include "app/script/progress.h"

#include "app/script/lesson.h"
#include "app/script/recovery.h"
#include "io/write/output.h"

#include <unistd.h>

static bool find_path(const app *self, size_t lesson, char path[MAX_PATH])
{
    char folder[RECOVERY_MAX_FOLDER];
    if (self->restricted || !recovery_folder(folder)) {
        return false;
    }
    snprintf(path, MAX_PATH, "%s/finished/%s", folder, built_in_lessons[lesson].about.name);
    return true;
}

void progress_load(app *self)
{
    for (size_t i = 0; i < lesson_built_in_count(); i++) {
        char path[MAX_PATH];
        if (find_path(self, i, path) && access(path, F_OK) == 0) {
            self->finished_lessons |= BIT(i);
        }
    }
}

fcidc_status progress_tick(app *self, size_t lesson, fcidc_error *error)
{
    char path[MAX_PATH];
    self->finished_lessons |= BIT(lesson);
    /* A script writes no file. */
    if (runner_is_busy(&self->runner) || !find_path(self, lesson, path)) {
        return FCIDC_OK;
    }
    output_file file;
    output_make_folders(path);
    TRY(output_open(&file, path, OUTPUT_REPLACE, error));
    return output_commit(&file, error);
}
