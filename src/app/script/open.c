#include "app/script/open.h"

#include "app/script/command.h"
#include "app/script/lesson.h"
#include "app/script/lesson_check.h"
#include "app/script/printed_work.h"
#include "app/script/recent.h"
#include "app/script/runner.h"
#include "app/script/save.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static fcidc_status check_lesson(const app *self, script *source, fcidc_error *error)
{
    TRY(command_check_script(self, source, FROM_LESSON, error));
    fault_list faults = {0};
    lesson_check_order(source, &faults);
    const fcidc_status status = lesson_refuse(source->name, &faults, NULL, error);
    buffer_free(&faults);
    return status;
}

fcidc_status lesson_open(app *self, const char *name, const char *text, fcidc_error *error)
{
    lesson_state fresh = {0};
    TRY(script_parse(name, text, strlen(text), &fresh.source, error));
    fcidc_status status = check_lesson(self, fresh.source, error);
    if (status == FCIDC_OK && (fresh.text = strdup(text)) == NULL) {
        status = FAIL_MEMORY(error);
    }
    if (status != FCIDC_OK) {
        lesson_clear(&fresh);
        return status;
    }
    fresh.steps = lesson_count_steps(fresh.source);
    lesson_clear(&self->lesson);
    self->lesson = fresh;
    self->saved.path[0] = '\0';
    lesson_go_to(self, 1);
    return FCIDC_OK;
}

/* For a teacher's file. A lesson inside a saved state must open even if a later step is faulty. */
static fcidc_status open_checked(app *self, const char *name, const char *text, fcidc_error *error)
{
    script *parsed = NULL;
    fault_list faults = {0};
    fcidc_status status = lesson_check(self, name, text, &parsed, &faults, error);
    if (status == FCIDC_OK) {
        status = lesson_refuse(name, &faults, self->lesson_faults, error);
    }
    script_free(parsed);
    buffer_free(&faults);
    return status == FCIDC_OK ? lesson_open(self, name, text, error) : status;
}

static const fcidc_choice *built_in_choice(size_t index)
{
    return index < lesson_built_in_count() ? &built_in_lessons[index].about : NULL;
}

fcidc_status lesson_open_built_in(app *self, const char *name, fcidc_error *error)
{
    size_t index = 0;
    TRY(fcidc_choose(built_in_choice, "lesson", name, &index, error));
    return lesson_open(self, name, built_in_lessons[index].text, error);
}

fcidc_status lesson_read(const char *name, bool restricted, const fcidc_control *control,
                         char **text, fcidc_error *error)
{
    size_t index = 0;
    const fcidc_status status = fcidc_choose(built_in_choice, "lesson", name, &index, error);
    if (status == FCIDC_OK) {
        *text = strdup(built_in_lessons[index].text);
        return *text != NULL ? FCIDC_OK : FAIL_MEMORY(error);
    }
    if (restricted || (access(name, F_OK) != 0 && strpbrk(name, "./") == NULL)) {
        return status;
    }
    return read_text((read_source){.name = name}, SCRIPT_MAX_BYTES, control, NULL, text, error);
}

fcidc_status lesson_open_named(app *self, const char *name, fcidc_error *error)
{
    char *text = NULL;
    TRY(lesson_read(name, self->restricted, self->launch_control, &text, error));
    if (fcidc_choose(built_in_choice, "lesson", name, &(size_t){0}, NULL) != FCIDC_OK) {
        app_protect(self, name, save_is_listing(text));
    }
    const fcidc_status opened = open_checked(self, name, text, error);
    free(text);
    return opened;
}

void lesson_go_to(app *self, size_t step)
{
    lesson_state *const lesson = &self->lesson;
    lesson->step = step;
    lesson->shown = true;

    self->overlay = 0;
    runner_replay(self, lesson->source, lesson_step_end(lesson->source, step));
}

fcidc_status script_open_text(app *self, const char *name, const char *text, run_mode mode,
                              fcidc_error *error)
{
    script *parsed = NULL;
    TRY(script_parse(name, text, strlen(text), &parsed, error));
    if (lesson_count_steps(parsed) > 0) {
        script_free(parsed);
        return open_checked(self, name, text, error);
    }
    const fcidc_status status = command_check_script(self, parsed, FROM_SCRIPT, error);
    if (status != FCIDC_OK) {
        script_free(parsed);
        return status;
    }
    runner_start(self, parsed, mode);
    return FCIDC_OK;
}

fcidc_status script_open_work(app *self, const char *name, const char *text, run_mode mode,
                              read_notes *notes, fcidc_error *error)
{
    fcidc_status status = script_open_text(self, name, text, mode, error);
    if (status == FCIDC_OK || save_is_listing(text) || !printed_work_is_in(text)) {
        return status;
    }
    char *commands = NULL;
    status = printed_work_from_mail(text, notes, &commands, error);
    if (status != FCIDC_OK) {
        read_locate(name, 0, error);
        return status;
    }
    char within[256];
    snprintf(within, sizeof within, "the work in %.200s", name);
    status = script_open_text(self, within, commands, mode, error);
    free(commands);
    return status;
}

fcidc_status script_open(app *self, const char *path, run_mode mode, fcidc_error *error)
{
    if (self->restricted) {
        return FAIL(error, FCIDC_BAD_INPUT, "a guest cannot read or write files");
    }
    const read_source source = {.name = path};
    char *text = NULL;
    TRY(read_text(source, SCRIPT_MAX_BYTES, self->launch_control, NULL, &text, error));
    app_protect(self, path, save_is_listing(text));
    const fcidc_status status =
        script_open_work(self, read_source_name(source), text, mode, NULL, error);
    if (status == FCIDC_OK && save_is_listing(text) && strcmp(path, "-") != 0) {
        kept_file_note(&self->runner.opened, path);
        if (mode == RUN_AT_LAUNCH) {
            recent_note(self, path);
        }
    }
    free(text);
    return status;
}
