/* Commands that save and open the whole state, load and export its parts, and resume lost
 * visits. */
#include "app/class/follower.h"
#include "app/commands/commands.h"
#include "app/input/prompt.h"
#include "app/jobs/job_kinds.h"
#include "app/script/open.h"
#include "app/script/printed_work.h"
#include "app/script/recent.h"
#include "app/script/recording.h"
#include "app/script/recovery.h"
#include "app/script/save.h"
#include "app/script/tally.h"
#include "app/state/settings.h"
#include "app/views/pair.h"
#include "core/base/number.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static fcidc_status save_as(app *self, const char *line, const char *path, fcidc_error *error)
{
    if (output_would_replace(path)) {
        TRY(output_spare_inputs(path, &self->not_states, error));
    }
    output_policy policy = OUTPUT_REPLACE;
    const bool again = strcmp(path, self->saved.path) == 0;
    if (!kept_file_is_unchanged(&self->saved, path) &&
        asks_to_overwrite(self, line, path, &policy)) {
        if (again) {
            app_ask(self, line, "%s has been changed by something else. Overwrite it?", path);
        }
        return FCIDC_OK;
    }
    TRY(save_to_file(&self->state, self, path, policy, error));
    state_mark_saved(&self->state);
    history_mark_saved(&self->past, &self->state);
    kept_file_note(&self->saved, path);
    recent_note(self, path);
    self->saved.changes = again ? self->saved.changes : 0;
    app_tell(self, "Saved as %s.%s", path,
             again ? "" : " S saves there again; fcidc FILE opens it.");
    return FCIDC_OK;
}

/* A name that no file has, such as runs-k4-t1.fcidc. */
static void name_after_problem(const app_state *state, char path[MAX_PATH])
{
    const char *function = state_table(state, state->function) != NULL
                               ? function_choice(state->function)->name
                               : state_definition(state);
    char stem[64] = "";
    if (state_has_function(state)) {
        size_t length = 0;
        for (; *function != '\0' && length < 32; function++) {
            if (isalnum((unsigned char)*function)) {
                stem[length++] = *function;
            } else if (length > 0 && stem[length - 1] != '-') {
                stem[length++] = '-';
            }
        }
        length -= length > 0 && stem[length - 1] == '-';
        snprintf(stem + length, sizeof stem - length, "%s%s-k%u-t%u",
                 state->alphabet == FCIDC_DNA ? "-dna" : "",
                 state_is_insdel(state) ? "" : "-hamming", state->k, state->t);
    } else {
        snprintf(stem, sizeof stem, "%s", construction_choice(state->construction)->name);
    }
    snprintf(path, MAX_PATH, "%s.fcidc", stem);
    struct stat status;
    /* Past 100 the steps grow, so that a folder full of such names does not slow the key. */
    for (uint64_t copy = 2; lstat(path, &status) == 0; copy += 1 + copy / 100) {
        snprintf(path, MAX_PATH, "%s-%" PRIu64 ".fcidc", stem, copy);
    }
}

static fcidc_status do_save(app *self, const statement *call, fcidc_error *error)
{
    char path[MAX_PATH];
    if (self->restricted) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "a guest cannot read or write files; on quitting, your hand work is printed as "
                    "text to paste back");
    }
    if (call->count > 1) {
        TRY(path_argument(call->rests[1], path, error));
    } else if (self->saved.path[0] != '\0') {
        memcpy(path, self->saved.path, sizeof path);
    } else {
        name_after_problem(&self->state, path);
        prompt_open(&self->line, "save ");
        prompt_offer(&self->line, path);
        return FCIDC_OK;
    }
    return save_as(self, call->rests[0], path, error);
}

static fcidc_status do_open(app *self, const statement *call, fcidc_error *error)
{
    char path[MAX_PATH];
    TRY(path_argument(call->rests[1], path, error));
    TRY(refuse_special_file(path, error));
    TRY(script_open(self, path, RUN_AS_ONE, error));
    recent_note(self, path);
    return FCIDC_OK;
}

static fcidc_status do_restore(app *self, const statement *call, fcidc_error *error)
{
    char *text = NULL;
    TRY(printed_work_read(call->rests[1], &text, error));
    const fcidc_status status =
        script_open_text(self, "the pasted text", text, RUN_RESUMING, error);
    free(text);
    return status;
}

/* The current state joins the history, so repeating it goes round all unsaved work. */
static fcidc_status do_my_work(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    if (self->class.follower != NULL) {
        return follower_return_to_work(self, error);
    }
    const app_state *const earlier = history_earlier_work(&self->past, &self->state);
    if (earlier == NULL) {
        return FAIL(error, FCIDC_BAD_INPUT, "there is no earlier hand work that is not saved");
    }
    app_state kept = {0};
    references_assign(&kept, earlier, sizeof kept);
    const fcidc_status status = app_remember(self, error);
    if (status == FCIDC_OK) {
        references_assign(&self->state, &kept, sizeof kept);
        trail_restart(&self->way_back, &self->state);
        self->lesson.shown = self->playing = false;
        self->overlay = 0;
        self->saved.path[0] = '\0'; /* that file holds other work */
    }
    references_release(&kept.user_data);
    return status;
}

/* Commands that load and export files, and `data`, which does without one. */

/* In the order of file_action, from FILE_SCREEN on; then the tally, which needs no job. */
static CHOICE_LIST(export_choice, {"screen", ""}, {"matrix", ""}, {"alignment", ""},
                   {"lcs-table", ""}, {"code", ""}, {"function", ""}, {"trace", ""}, {"steps", ""},
                   {"tally", ""});

/* Waits for an earlier load or export, since one job does them all. */
static fcidc_status await_file_job(app *self, fcidc_error *error)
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
    TRY(await_file_job(self, error));
    if (output_would_replace(request.path)) {
        app_protect(self, request.path, false);
    }
    request.action = FILE_LOAD;
    request.metric = state_is_insdel(&self->state) ? NULL : state_metric(&self->state);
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
    /* Substitutions keep a matrix's odd entries, which the state's metric may yet need. */
    if (kind != USER_DATA_MATRIX ||
        user_data_read(USER_DATA_MATRIX, source, &(read_options){.metric = &fcidc_hamming}, &loaded,
                       NULL) != FCIDC_OK) {
        TRY(user_data_read((user_data_kind)kind, source, NULL, &loaded, error));
    }
    const fcidc_status status = app_remember(self, error);
    if (status == FCIDC_OK) {
        user_data_use(&self->state, &loaded);
        self->state.unsaved_code |= loaded.code != NULL && !runner_is_repeatable(&self->runner);
    }
    references_release(&loaded);
    return status;
}

/* The screen and the tally are small, and so need no job. */
static fcidc_status export_at_once(app *self, const file_request *request, fcidc_error *error)
{
    output_file file;
    writer out = {0};
    TRY(output_open(&file, request->path, request->policy, error));
    if (request->action == FILE_SCREEN) {
        self->front.write_screen(self->front.user, self, request->format == FORMAT_SVG,
                                 file.stream);
        TRY(output_commit(&file, error));
    } else {
        writer_begin(&out, file.stream, request->format, NULL);
        tallies_export(&self->class.tallies, &out);
        TRY(output_finish(&file, writer_end(&out, error), error));
    }
    app_tell(self, "Wrote %s%s%s.", request->path, out.warning[0] != '\0' ? ", but " : "",
             out.warning);
    return FCIDC_OK;
}

/* A run that has not begun is exported whole; otherwise, as far as it has got. */
static fcidc_status describe_trace(app *self, file_request *request, fcidc_error *error)
{
    const run_result *const run = job_await(self, JOB_RUN, error);
    if (run == NULL || !problem_describe(self, &request->problem)) {
        return FCIDC_BAD_INPUT;
    }
    request->index = state_code_source(&self->state) == CODE_OF_RUN ? run->state.step : UINT64_MAX;
    return FCIDC_OK;
}

static fcidc_status describe_alignment(app *self, file_request *request, fcidc_error *error)
{
    pair_view pair;
    TRY(pair_await(self, &pair, error));
    TRY(request->action == FILE_LCS_TABLE ? pair_require_table(&pair, error) : FCIDC_OK);
    request->problem.alphabet = pair.alphabet;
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

static fcidc_status describe_subject(app *self, file_request *request, fcidc_error *error)
{
    if (request->action == FILE_TRACE || request->action == FILE_STEPS) {
        return describe_trace(self, request, error);
    }
    if (request->action == FILE_ALIGNMENT || request->action == FILE_LCS_TABLE) {
        return describe_alignment(self, request, error);
    }
    static const job_id sources[] = {
        [FILE_MATRIX] = JOB_MATRIX, [FILE_CODE] = JOB_CODE, [FILE_FUNCTION] = JOB_FUNCTION};
    TRY(job_require(self, sources[request->action], error));
    request->problem.refs = *(const references *)job_finished(self, sources[request->action]);
    const bool picked = state_is_greedy(&self->state) && self->state.build.pick_count > 0;
    request->construction = construction_choice(self->state.construction)->name;
    request->by_hand = state_is_by_hand(&self->state);
    request->caveat = picked ? "with picks by hand" : NULL;
    return FCIDC_OK;
}

static fcidc_status do_export(app *self, const statement *call, fcidc_error *error)
{
    file_request request;
    memset(&request, 0, sizeof request);
    size_t subject = 0;
    TRY(fcidc_choose(export_choice, "thing to export", call->words[1], &subject, error));
    const bool is_tally = export_choice(subject + 1) == NULL;
    if (is_tally && self->class.tallies.size == 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "no class has been asked anything yet");
    }
    request.action = is_tally ? FILE_NONE : (file_action)(FILE_SCREEN + subject);
    /* The screen hides what it must. The other files hold more than any pane shows. */
    TRY(refuse_if_hidden(self, request.action == FILE_SCREEN || is_tally ? 0 : EVERY_TOPIC, error));
    TRY(path_argument(call->rests[2], request.path, error));
    char plain[MAX_PATH];
    snprintf(plain, sizeof plain, "%.*s", (int)output_plain_length(request.path), request.path);
    const bool known = format_from_path(plain, &request.format);
    if (request.action == FILE_SCREEN
            ? known && request.format != FORMAT_TEXT && request.format != FORMAT_SVG
            : !known) {
        return FAIL(error, FCIDC_BAD_INPUT, "the file's ending chooses the format: %s",
                    request.action == FILE_SCREEN ? "the screen is .txt or .svg"
                                                  : ".txt, .csv, .json, .tex or .svg");
    }
    TRY(await_file_job(self, error));
    if (output_would_replace(request.path)) {
        TRY(output_spare_inputs(request.path, &self->inputs, error));
    }
    if (request.action != FILE_SCREEN && !is_tally) {
        TRY(describe_subject(self, &request, error));
    }
    if (asks_to_overwrite(self, call->rests[0], request.path, &request.policy)) {
        return FCIDC_OK;
    }
    if (request.action == FILE_SCREEN || is_tally) {
        return export_at_once(self, &request, error);
    }
    references_assign(&self->file, &request, sizeof request);
    return FCIDC_OK;
}

static fcidc_status do_tally(app *self, const statement *call, fcidc_error *error)
{
    return tally_restore(&self->class.tallies, call, error);
}

static fcidc_status do_record(app *self, const statement *call, fcidc_error *error)
{
    recording *const lesson = &self->recorded;
    char path[MAX_PATH];
    output_policy policy = OUTPUT_KEEP_EXISTING;
    if (call->count == 1 || strcmp(call->rests[1], "stop") == 0 ||
        strcmp(call->rests[1], "off") == 0) {
        if (lesson->path[0] == '\0') {
            return FAIL(error, FCIDC_BAD_INPUT, "nothing is being recorded; :record FILE starts");
        }
        app_tell(self, "Stopped recording, after %zu step%s in %s.", lesson->steps,
                 writer_plural(lesson->steps), lesson->path);
        recording_stop(lesson);
        return FCIDC_OK;
    }
    TRY(path_argument(call->rests[1], path, error));
    TRY(refuse_special_file(path, error));
    if (output_would_replace(path)) {
        TRY(output_spare_inputs(path, &self->inputs, error));
    } else {
        output_file trial; /* so that a missing folder shows now, and not at the first step */
        TRY(output_open(&trial, path, policy, error));
        output_discard(&trial);
    }
    if (!asks_to_overwrite(self, call->rests[0], path, &policy)) {
        recording_start(lesson, path);
        app_tell(self, "Each of these adds the screen as a step: :say TEXT, :ask FACT | TEXT, "
                       ":exercise GOAL | TEXT, :poll TEXT | CHOICE | CHOICE");
    }
    return FCIDC_OK;
}

static const command commands[] = {
    {"record", "write a lesson from what you show and ask", "[FILE|stop]",
     FROM_USER | USES_FILES | TAKES_REST, NULL, do_record},
    {"tally", "restore a class's answers to a question", "ID open|closed OTHERS GONE",
     FROM_SCRIPT | UNLISTED | NO_JOBS, NULL, do_tally},
    {"my-work", "return to earlier hand work", "", FROM_USER | UNLISTED, NULL, do_my_work},
    {"save", "keep everything; the first time, it offers a name", "[FILE]", FROM_USER | TAKES_REST,
     NULL, do_save},
    {"open", "run a saved state, a script or a lesson", "FILE", FROM_USER | USES_FILES | TAKES_REST,
     NULL, do_open},
    {"restore", "take up the work that was printed for a guest", "TEXT", FROM_USER | TAKES_REST,
     NULL, do_restore},
    {"load", "read your function, code or matrix", "WHAT FILE [LENGTH] [OPTION...]",
     FROM_USER | USES_FILES | TAKES_REST, user_data_kind_choice, do_load},
    {"data", "the same from the lines that follow", "WHAT [NAME]", IN_FILES, user_data_kind_choice,
     do_data},
    {"export", "write .txt, .csv, .json, .tex or .svg", "WHAT FILE",
     FROM_USER | USES_FILES | TAKES_REST, export_choice, do_export},
};

const command_list file_commands = LIST_OF(commands);

/* Commands and keys of the list of visits that were cut off. */

static size_t last_visit(const app *self)
{
    return self->recovered.count - 1;
}

static bool visits_close(app *self)
{
    self->overlay = self->after_visits;
    self->overlay_row = 0;
    return true;
}

static fcidc_status require_visits(const app *self, fcidc_error *error)
{
    return self->recovered.count > 0 ? FCIDC_OK
                                     : FAIL(error, FCIDC_BAD_INPUT, "no visit was cut off");
}

static fcidc_status do_visits(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    recovered_offer(self);
    return require_visits(self, error);
}

static fcidc_status discard(app *self, size_t index, fcidc_error *error)
{
    const recovered_visit *const visit = &self->recovered.visits[index];
    if (!self->confirmed) {
        app_ask(self, "resume no", "%s: %s. Discard it for good?", visit->problem, visit->holds);
        return FCIDC_OK;
    }
    if (unlink(visit->path) != 0 && errno != ENOENT) {
        return FAIL(error, FCIDC_IO_FAILED, "cannot remove %s: %s", visit->path, strerror(errno));
    }
    recovered_list_remove(&self->recovered, index);
    if (self->overlay == SCOPE_RECOVERED && self->recovered.count == 0) {
        visits_close(self);
    } else if (self->overlay == SCOPE_RECOVERED) {
        self->overlay_row = MIN_OF(index, self->recovered.count - 1);
    }
    return FCIDC_OK;
}

/* It acts on the visit under the cursor, or without the list on the newest. */
static fcidc_status do_resume(app *self, const statement *call, fcidc_error *error)
{
    const bool listed = self->overlay == SCOPE_RECOVERED;
    if (self->class.follower != NULL && call->count > 1 &&
        (self->restricted || strlen(call->words[1]) == RESUME_CODE_LENGTH)) {
        return follower_resume(self, call->words[1], error);
    }
    if (self->restricted) {
        return FAIL(error, FCIDC_BAD_INPUT, "a guest cannot read or write files%s",
                    self->class.follower != NULL ? "; :resume CODE gets work back" : "");
    }
    if (!listed && !self->confirmed) {
        recovered_find(self);
    }
    TRY(require_visits(self, error));
    const size_t chosen = listed ? self->overlay_row : 0;
    if (call->count > 1 && strcmp(call->words[1], "no") == 0) {
        return discard(self, chosen, error);
    }
    uint64_t number = 0;
    TRY(number_argument(call, 1, "the visit, if not no,", 1, self->recovered.count, chosen + 1,
                        &number, error));
    return script_open(self, self->recovered.visits[number - 1].path, RUN_RESUMING, error);
}

static const command visit_commands[] = {
    {"visits", "list the visits that were cut off", "", FROM_USER | USES_FILES, NULL, do_visits},
    {"resume", "get back work that was cut off", "[CODE|N|no]", FROM_USER, NULL, do_resume},
};

static const binding visit_keys[] = {
    ARROWS("choose"),
    {PRESS_ENTER, "resume", "resume"},
    {'x', "resume no", "discard"},
};

const pane_controls recovered_controls = {
    .commands = LIST_OF(visit_commands),
    .keys = LIST_OF(visit_keys),
    .last_row = last_visit,
    .close = visits_close,
};
