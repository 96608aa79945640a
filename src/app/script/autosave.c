#include "app/script/autosave.h"

#include "app/script/recovery.h"
#include "app/script/save.h"
#include "core/base/thread.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/file.h>
#include <time.h>
#include <unistd.h>

enum { SECONDS_BETWEEN_WRITES = 1, MAX_PIECES = HISTORY_DEPTH + 1 };

/* What goes in one file. */
typedef struct {
    app_state state;
    char *opening; /* the script up to its `reset`, which has the lesson and the tallies */
    bool changed;  /* since it was last written */
} piece;

typedef struct {
    piece *pieces[MAX_PIECES]; /* the oldest first, so that new work moves none to another file */
    size_t count;
} piece_list;

struct autosave {
    time_t began;
    pthread_t thread;

    pthread_mutex_t lock; /* of the next five */
    pthread_cond_t wake;
    piece_list wanted;
    bool pending, stopping;
    fcidc_error failure;

    /* The writing thread's own. */
    piece_list taken;
    int files[MAX_PIECES]; /* each holds the lock of a copy */
    size_t file_count;

    /* The drawing thread's own. */
    bool complained;
    char resumed[MAX_PATH];
    int resumed_file;
};

static void shorten(piece_list *list, size_t count)
{
    while (list->count > count) {
        piece *const last = list->pieces[--list->count];
        references_release(&last->state.user_data);
        free(last->opening);
        free(last);
    }
}

/* Sets a piece, or adds the next. False if it was so already, or without memory. */
static bool put(piece_list *list, size_t index, const app_state *state, const char *opening)
{
    piece *kept = index < list->count ? list->pieces[index] : NULL;
    if (index > list->count || (kept != NULL && strcmp(kept->opening, opening) == 0 &&
                                same_bytes(&kept->state, state, sizeof *state))) {
        return false;
    }
    char *const copy = strdup(opening);
    if (copy == NULL || (kept == NULL && (kept = calloc(1, sizeof *kept)) == NULL)) {
        free(copy);
        return false;
    }
    references_assign(&kept->state, state, sizeof *state);
    free(kept->opening);
    kept->opening = copy;
    kept->changed = true;
    list->pieces[index] = kept;
    list->count += index == list->count;
    return true;
}

/* The file is locked before it has its name, so no other explorer ever finds it free. */
static fcidc_status write_copy(autosave *saver, size_t index, fcidc_error *error)
{
    const piece *const work = saver->taken.pieces[index];
    char path[MAX_PATH];
    TRY(recovery_path(saver->began, index + 1, path, error));
    output_make_folders(path);
    output_file file;
    TRY(output_open(&file, path, OUTPUT_REPLACE, error));
    const int held = fcntl(fileno(file.stored), F_DUPFD_CLOEXEC, 0);
    flock(held, LOCK_EX | LOCK_NB);
    fputs(work->opening, file.stream);
    fcidc_status status = held >= 0 ? save_user_data(&work->state, file.stream, error)
                                    : FAIL(error, FCIDC_IO_FAILED, "too many files are open");
    save_choices(&work->state, file.stream);
    status = output_finish(&file, status, error);
    if (status != FCIDC_OK) {
        close(held);
        return status;
    }
    if (index < saver->file_count) {
        close(saver->files[index]);
    } else {
        saver->file_count++;
    }
    saver->files[index] = held;
    return FCIDC_OK;
}

static void release_files(autosave *saver, size_t count, bool remove_them)
{
    for (; saver->file_count > count; saver->file_count--) {
        char path[MAX_PATH];
        if (remove_them && recovery_path(saver->began, saver->file_count, path, NULL) == FCIDC_OK) {
            unlink(path);
        }
        close(saver->files[saver->file_count - 1]);
    }
}

static fcidc_status write_changes(autosave *saver, fcidc_error *error)
{
    for (size_t i = 0; i < saver->taken.count; i++) {
        TRY(saver->taken.pieces[i]->changed ? write_copy(saver, i, error) : FCIDC_OK);
        saver->taken.pieces[i]->changed = false;
    }
    release_files(saver, saver->taken.count, true);
    return FCIDC_OK;
}

/* With the lock. Changes gather until `due`, but the copy of work that was saved goes at once. */
static bool await_changes(autosave *saver, const struct timespec *due)
{
    while (!saver->stopping && !saver->pending) {
        pthread_cond_wait(&saver->wake, &saver->lock);
    }
    /* The clock may have been set back. */
    bool early = due->tv_sec <= time(NULL) + SECONDS_BETWEEN_WRITES + 1;
    while (early && !saver->stopping && saver->wanted.count >= saver->file_count) {
        early = pthread_cond_timedwait(&saver->wake, &saver->lock, due) == 0;
    }
    saver->pending = false;
    return !saver->stopping;
}

static void *keep_writing(void *argument)
{
    autosave *const saver = argument;
    struct timespec due = {0};
    pthread_mutex_lock(&saver->lock);
    while (await_changes(saver, &due)) {
        shorten(&saver->taken, saver->wanted.count);
        for (size_t i = 0; i < saver->wanted.count; i++) {
            const piece *const work = saver->wanted.pieces[i];
            put(&saver->taken, i, &work->state, work->opening);
        }
        pthread_mutex_unlock(&saver->lock);
        clock_gettime(CLOCK_REALTIME, &due);
        due.tv_sec += SECONDS_BETWEEN_WRITES;
        fcidc_error error;
        const fcidc_status status = write_changes(saver, &error);
        pthread_mutex_lock(&saver->lock);
        if (status != FCIDC_OK) {
            saver->failure = error;
        }
    }
    pthread_mutex_unlock(&saver->lock);
    return NULL;
}

autosave *autosave_start(const app *self, time_t began)
{
    autosave *const saver = self->restricted ? NULL : calloc(1, sizeof *saver);
    if (saver == NULL) {
        return NULL;
    }
    saver->began = began;
    saver->resumed_file = -1;
    pthread_mutex_init(&saver->lock, NULL);
    pthread_cond_init(&saver->wake, NULL);
    if (!thread_start(&saver->thread, keep_writing, saver)) {
        autosave_free(saver, false);
        return NULL;
    }
    return saver;
}

/* The file that was resumed now belongs to a running visit too. */
static void hold_resumed(autosave *saver, const char *path)
{
    if (strcmp(saver->resumed, path) == 0) {
        return;
    }
    if (saver->resumed_file >= 0) {
        close(saver->resumed_file);
    }
    snprintf(saver->resumed, sizeof saver->resumed, "%s", path);
    saver->resumed_file = open(path, O_RDWR | O_CLOEXEC);
    flock(saver->resumed_file, LOCK_EX | LOCK_NB);
}

void autosave_note(autosave *saver, app *self)
{
    /* A script passes through states that are nobody's work. */
    if (saver == NULL || runner_is_busy(&self->runner)) {
        return;
    }
    hold_resumed(saver, self->resumed.path);
    const unsaved_work work = recovery_work(self, self->class.server != NULL);
    pthread_mutex_lock(&saver->lock);
    bool changed = saver->wanted.count > work.count;
    shorten(&saver->wanted, work.count);
    for (size_t i = 0; i < work.count; i++) {
        const app_state *const state = work.states[work.count - 1 - i];
        memory_text opening;
        if (memory_text_open(&opening, NULL) == FCIDC_OK) {
            save_opening(state == &self->state ? self : NULL, opening.stream);
            changed |= memory_text_close(&opening, FCIDC_OK, NULL) == FCIDC_OK &&
                       put(&saver->wanted, i, state, opening.text);
            free(opening.text);
        }
    }
    if (changed) {
        saver->pending = true;
        pthread_cond_signal(&saver->wake);
    }
    if (saver->failure.status != FCIDC_OK && !saver->complained && self->notice.text[0] == '\0') {
        saver->complained = true;
        app_tell(self, "No spare copy of your work is kept: %s", saver->failure.message);
    }
    pthread_mutex_unlock(&saver->lock);
}

void autosave_stop(autosave *saver)
{
    if (saver != NULL) {
        pthread_mutex_lock(&saver->lock);
        saver->stopping = true;
        pthread_cond_signal(&saver->wake);
        pthread_mutex_unlock(&saver->lock);
        pthread_join(saver->thread, NULL);
    }
}

void autosave_free(autosave *saver, bool remove_copies)
{
    if (saver != NULL) {
        release_files(saver, 0, remove_copies);
        hold_resumed(saver, "");
        shorten(&saver->wanted, 0);
        shorten(&saver->taken, 0);
        pthread_cond_destroy(&saver->wake);
        pthread_mutex_destroy(&saver->lock);
        free(saver);
    }
}
