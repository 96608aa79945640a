/* Commands that load and export files, and `data`, which does without one. */
#include "app/commands/commands.h"
#include "app/jobs/kinds.h"
#include "app/state/settings.h"
#include "app/views/pair.h"
#include "core/base/number.h"

#include <stdlib.h>
#include <string.h>

enum {
    EXPORT_SCREEN,
    EXPORT_MATRIX,
    EXPORT_ALIGNMENT,
    EXPORT_LCS_TABLE,
    EXPORT_CODE,
    EXPORT_FUNCTION,
    EXPORT_TRACE,
    EXPORT_STEPS
};

static CHOICE_LIST(export_choice, {"screen", ""}, {"matrix", ""}, {"alignment", ""},
                   {"lcs-table", ""}, {"code", ""}, {"function", ""}, {"trace", ""}, {"steps", ""});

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
        } else if (strcmp(word, "--alphabet") == 0) {
            size_t kind = 0;
            TRY(fcidc_choose(fcidc_alphabet_choice, "alphabet",
                             ++i < call->count ? call->words[i] : "", &kind, error));
            request->named_alphabet = fcidc_alphabet_of((fcidc_alphabet_kind)kind);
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
    TRY(path_argument(call->words[2], request.path, error));
    TRY(take_reading_options(call, &request, error));
    if (request.decimal_length > 0 && request.named_alphabet == NULL) {
        request.named_alphabet = app_alphabet(self); /* numbers do not tell theirs */
    }
    TRY(await_turn(self, error));
    if (output_would_replace(request.path)) {
        app_protect(self, request.path, false);
    }
    request.action = FILE_LOAD;
    request.rule_k = self->state.k;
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
    request->index = state_code_source(&self->state) == CODE_OF_RUN ? run->state.step : UINT64_MAX;
    return FCIDC_OK;
}

static fcidc_status describe_alignment(app *self, file_action action, file_request *request,
                                       fcidc_error *error)
{
    pair_view pair;
    TRY(pair_await(self, &pair, error));
    TRY(action == FILE_LCS_TABLE ? pair_require_short(&pair, "the LCS table", error) : FCIDC_OK);
    request->action = action;
    request->are_long = pair.is_long;
    memcpy(request->words, pair.words, sizeof pair.words);
    request->index = pair.index;
    request->problem.recipe.t = pair.by_matrix || pair.same_value ? 0 : self->state.t;
    const bool on_trial = pair.rows[0] == ROW_ON_TRIAL || pair.rows[1] == ROW_ON_TRIAL;
    const bool copied = self->state.align.copied;
    if (pair.encoded && (!self->state.pair.has_words || copied || on_trial)) {
        request->construction = construction_choice(self->state.construction)->name;
        request->caveat = copied     ? "a changed copy"
                          : on_trial ? "one is a candidate under trial"
                                     : NULL;
        request->problem.refs.function = (fcidc_function *)current_function(self);
    }
    return FCIDC_OK;
}

static fcidc_status describe_subject(app *self, size_t subject, file_request *request,
                                     fcidc_error *error)
{
    if (subject == EXPORT_TRACE || subject == EXPORT_STEPS) {
        return describe_trace(
            self, subject == EXPORT_TRACE ? FCIDC_BY_CODEWORD : FCIDC_BY_CANDIDATE, request, error);
    }
    if (subject == EXPORT_ALIGNMENT || subject == EXPORT_LCS_TABLE) {
        return describe_alignment(
            self, subject == EXPORT_ALIGNMENT ? FILE_ALIGNMENT : FILE_LCS_TABLE, request, error);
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
    const bool picked = state_is_greedy(&self->state) && self->state.build.pick_count > 0;
    request->construction = construction_choice(self->state.construction)->name;
    request->caveat = picked ? "with picks by hand" : NULL;
    return FCIDC_OK;
}

static fcidc_status do_export(app *self, const statement *call, fcidc_error *error)
{
    file_request request;
    memset(&request, 0, sizeof request);
    size_t subject = 0;
    TRY(fcidc_choose(export_choice, "thing to export", call->words[1], &subject, error));
    TRY(path_argument(call->rests[2], request.path, error));
    char plain[MAX_PATH];
    snprintf(plain, sizeof plain, "%.*s", (int)output_plain_length(request.path), request.path);
    const bool known = format_from_path(plain, &request.format);
    if (subject == EXPORT_SCREEN ? known && request.format != FORMAT_TEXT : !known) {
        return FAIL(error, FCIDC_BAD_INPUT, "the file's ending chooses the format: %s",
                    subject == EXPORT_SCREEN ? "the screen is .txt"
                                             : ".txt, .csv, .json, .tex or .svg");
    }
    TRY(await_turn(self, error));
    if (output_would_replace(request.path)) {
        TRY(output_spare_inputs(request.path, &self->inputs, error));
    }
    if (subject != EXPORT_SCREEN) {
        TRY(describe_subject(self, subject, &request, error));
    }
    if (asks_to_overwrite(self, call->rests[0], request.path, &request.policy)) {
        return FCIDC_OK;
    }
    if (subject == EXPORT_SCREEN) {
        return export_screen(self, &request, error);
    }
    references_assign(&self->file, &request, sizeof request);
    return FCIDC_OK;
}

static const command commands[] = {
    {{"load", "read your function, code or matrix"},
     "WHAT FILE [LENGTH] [OPTION...]",
     2,
     10,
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
