/* Commands that read or write files, and `data`, which does without one. */
#include "app/commands/commands.h"
#include "app/jobs/kinds.h"
#include "app/script/open.h"
#include "app/script/recovery.h"
#include "app/script/save.h"
#include "app/state/settings.h"
#include "app/views/pair.h"
#include "core/base/number.h"

#include <stdlib.h>
#include <string.h>

enum {
    EXPORT_SCREEN,
    EXPORT_MATRIX,
    EXPORT_ALIGNMENT,
    EXPORT_CODE,
    EXPORT_FUNCTION,
    EXPORT_TRACE,
    EXPORT_STEPS
};

static CHOICE_LIST(export_choice, {"screen", ""}, {"matrix", ""}, {"alignment", ""}, {"code", ""},
                   {"function", ""}, {"trace", ""}, {"steps", ""});

/* No shell stands between the user and this line, so ~/ is expanded here. */
static fcidc_status path_of(const char *name, char path[MAX_PATH], fcidc_error *error)
{
    const char *const home = strncmp(name, "~/", 2) == 0 ? getenv("HOME") : NULL;
    if (strcmp(name, "-") == 0 || name[0] == '\0') {
        return FAIL(error, FCIDC_BAD_INPUT, "the terminal is in use here; name a file");
    }
    if (snprintf(path, MAX_PATH, "%s%s", home != NULL ? home : "", name + (home != NULL)) >=
        MAX_PATH) {
        return FAIL(error, FCIDC_PAST_LIMIT, "a path is limited to %d bytes", MAX_PATH - 1);
    }
    return FCIDC_OK;
}

/* True if the user has been asked, and the command will come again with the answer. */
static bool asks_first(app *self, const statement *call, const char *path, output_policy *policy)
{
    *policy = self->confirmed ? OUTPUT_REPLACE : OUTPUT_KEEP_EXISTING;
    if (self->confirmed || !output_would_replace(path)) {
        return false;
    }
    app_ask(self, call->rests[0], "%.400s exists. Overwrite it?", path);
    return true;
}

static fcidc_status do_save(app *self, const statement *call, fcidc_error *error)
{
    char path[MAX_PATH];
    output_policy policy;
    TRY(path_of(call->rests[1], path, error));
    if (asks_first(self, call, path, &policy)) {
        return FCIDC_OK;
    }
    TRY(save_to_file(&self->state, &self->lesson, path, policy, error));
    state_mark_saved(&self->state);
    history_mark_saved(&self->past);
    app_tell(self, "Saved as %s.", path);
    return FCIDC_OK;
}

static fcidc_status do_open(app *self, const statement *call, fcidc_error *error)
{
    char path[MAX_PATH];
    TRY(path_of(call->rests[1], path, error));
    return script_open(self, path, RUN_AS_ONE, error);
}

static fcidc_status do_resume(app *self, const statement *call, fcidc_error *error)
{
    if (self->recovery_file == NULL) {
        return FAIL(error, FCIDC_BAD_INPUT, "no visit was cut off");
    }
    if (call->count > 1 && strcmp(call->words[1], "no") != 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "usage: resume, or resume no");
    }
    if (call->count > 1) {
        recovery_forget(self);
        return FCIDC_OK;
    }
    return script_open(self, self->recovery_file, RUN_RESUMING, error);
}

/* Only one file is in hand at a time. */
static fcidc_status await_turn(app *self, fcidc_error *error)
{
    job_await(self, JOB_FILE, error);
    return self->waiting ? FCIDC_BAD_INPUT : FCIDC_OK;
}

/* The options are spelt as on the command line, since the readers' errors name them so. */
static fcidc_status take_reading_options(const statement *call, file_request *request,
                                         fcidc_error *error)
{
    for (size_t i = 3; i < call->count; i++) {
        const char *word = call->words[i];
        const bool is_list = strcmp(word, "--list") == 0;
        if (strcmp(word, "--one-based") == 0) {
            request->one_based = true;
        } else if (is_list || strcmp(word, "--columns") == 0) {
            if (++i == call->count) {
                return FAIL(error, FCIDC_BAD_INPUT, "%s needs a value", word);
            }
            snprintf(is_list ? request->list : request->columns, sizeof request->list, "%s",
                     call->words[i]);
        } else {
            uint64_t bits = 0;
            TRY(number_argument(call, i, "the length of decimal words", 1, FCIDC_MAX_LENGTH, 0,
                                &bits, error));
            request->decimal_length = (unsigned)bits;
        }
    }
    return FCIDC_OK;
}

static fcidc_status do_load(app *self, const statement *call, fcidc_error *error)
{
    file_request request;
    memset(&request, 0, sizeof request);
    size_t kind = 0;
    TRY(fcidc_choose(user_data_kind_choice, "thing to load", call->words[1], &kind, error));
    TRY(path_of(call->words[2], request.path, error));
    TRY(take_reading_options(call, &request, error));
    TRY(await_turn(self, error));
    request.action = FILE_LOAD;
    request.kind = (user_data_kind)kind;
    references_assign(&self->file, &request, sizeof request);
    return FCIDC_OK;
}

static fcidc_status do_data(app *self, const statement *call, fcidc_error *error)
{
    size_t kind = 0;
    TRY(fcidc_choose(user_data_kind_choice, "kind of data", call->words[1], &kind, error));
    if (call->block == NULL) {
        return FAIL(error, FCIDC_BAD_INPUT, "the table must follow, on lines that begin with '|'");
    }
    const read_source source = {call->count > 2 ? call->words[2] : "data", call->block,
                                strlen(call->block)};
    references loaded = {0};
    TRY(user_data_read((user_data_kind)kind, source, NULL, &loaded, error));
    const fcidc_status status = app_remember(self, error);
    if (status == FCIDC_OK) {
        user_data_use(&self->state, &loaded);
        self->state.unsaved_code |= loaded.code != NULL && !runner_is_repeatable(&self->runner);
    }
    references_release(&loaded);
    return status;
}

static fcidc_status export_screen(app *self, const file_request *request, fcidc_error *error)
{
    output_file file;
    TRY(output_open(&file, request->path, request->policy, error));
    self->front.write_screen(self->front.user, self, file.stream);
    TRY(output_commit(&file, error));
    app_tell(self, "Wrote %s.", request->path);
    return FCIDC_OK;
}

/* A run that has not begun is exported whole; otherwise, as far as it has got. */
static fcidc_status describe_trace(app *self, fcidc_stride stride, file_request *request,
                                   fcidc_error *error)
{
    const run_result *const run = job_await(self, JOB_RUN, error);
    if (run == NULL || !problem_describe(self, &request->problem)) {
        return FCIDC_BAD_INPUT;
    }
    request->action = FILE_TRACE;
    request->stride = stride;
    request->index = run->state.step > 0 ? run->state.step : UINT64_MAX;
    return FCIDC_OK;
}

static fcidc_status describe_alignment(app *self, file_request *request, fcidc_error *error)
{
    pair_view pair;
    TRY(pair_await(self, &pair, error));
    request->action = FILE_ALIGNMENT;
    memcpy(request->words, pair.words, sizeof pair.words);
    request->index = pair.index;
    request->problem.recipe.t = pair.by_matrix || pair.same_value ? 0 : self->state.t;
    return FCIDC_OK;
}

static fcidc_status describe_subject(app *self, size_t subject, file_request *request,
                                     fcidc_error *error)
{
    if (subject == EXPORT_TRACE || subject == EXPORT_STEPS) {
        return describe_trace(
            self, subject == EXPORT_TRACE ? FCIDC_BY_CODEWORD : FCIDC_BY_CANDIDATE, request, error);
    }
    if (subject == EXPORT_ALIGNMENT) {
        return describe_alignment(self, request, error);
    }
    static const struct {
        job_id job;
        file_action action;
    } sources[] = {[EXPORT_MATRIX] = {JOB_MATRIX, FILE_MATRIX},
                   [EXPORT_CODE] = {JOB_CODE, FILE_CODE},
                   [EXPORT_FUNCTION] = {JOB_FUNCTION, FILE_FUNCTION}};
    const references *const result = job_await(self, sources[subject].job, error);
    if (result == NULL) {
        return FCIDC_BAD_INPUT;
    }
    request->problem.refs = *result;
    request->action = sources[subject].action;
    return FCIDC_OK;
}

static fcidc_status do_export(app *self, const statement *call, fcidc_error *error)
{
    file_request request;
    memset(&request, 0, sizeof request);
    size_t subject = 0;
    TRY(fcidc_choose(export_choice, "thing to export", call->words[1], &subject, error));
    TRY(path_of(call->rests[2], request.path, error));
    const bool known = format_from_path(request.path, &request.format);
    if (subject == EXPORT_SCREEN ? known && request.format != FORMAT_TEXT : !known) {
        return FAIL(error, FCIDC_BAD_INPUT, "the file's ending chooses the format: %s",
                    subject == EXPORT_SCREEN ? "the screen is .txt"
                                             : ".txt, .csv, .json, .tex or .svg");
    }
    TRY(await_turn(self, error));
    if (subject != EXPORT_SCREEN) {
        TRY(describe_subject(self, subject, &request, error));
    }
    if (asks_first(self, call, request.path, &request.policy)) {
        return FCIDC_OK;
    }
    if (subject == EXPORT_SCREEN) {
        return export_screen(self, &request, error);
    }
    references_assign(&self->file, &request, sizeof request);
    return FCIDC_OK;
}

static const command commands[] = {
    {{"save", "write the whole state as a script"},
     "FILE",
     1,
     REST,
     FROM_USER | USES_FILES,
     NULL,
     do_save},
    {{"open", "run a saved state, a script or a lesson"},
     "FILE",
     1,
     REST,
     FROM_USER | USES_FILES,
     NULL,
     do_open},
    {{"resume", "take up a visit that was cut off"},
     "[no]",
     0,
     1,
     FROM_USER | USES_FILES | UNLISTED,
     NULL,
     do_resume},
    {{"load", "read your function, code or matrix"},
     "WHAT FILE [BITS] [OPTION...]",
     2,
     8,
     FROM_USER | USES_FILES,
     user_data_kind_choice,
     do_load},
    {{"data", "the same from the lines that follow"},
     "WHAT [NAME]",
     1,
     2,
     IN_FILES,
     user_data_kind_choice,
     do_data},
    {{"export", "write .txt, .csv, .json, .tex or .svg"},
     "WHAT FILE",
     2,
     REST,
     FROM_USER | USES_FILES,
     export_choice,
     do_export},
};

const command_list file_commands = LIST_OF(commands);
