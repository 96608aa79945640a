/* A step is the listing of a saved state, less the lines that would change nothing. To know which
 * those are, each line that is kept is also applied to a model of the state that a replay has. */
#include "app/script/recording.h"

#include "app/script/save.h"
#include "app/state/settings.h"
#include "app/views/sheet_view.h"

#include <stdlib.h>
#include <string.h>

void recording_stop(recording *self)
{
    free(self->text);
    references_release(&self->model.user_data);
    memset(self, 0, sizeof *self);
}

void recording_start(recording *self, const char *path)
{
    recording_stop(self);
    snprintf(self->path, sizeof self->path, "%s", path);
    kept_file_note(&self->written, path);
}

/* To be freed; NULL without memory. Each line stands between two line ends. */
static char *listing_of(const app_state *state)
{
    memory_text out;
    if (memory_text_open(&out, NULL) != FCIDC_OK) {
        return NULL;
    }
    fputc('\n', out.stream);
    save_choices(state, out.stream);
    memory_text_close(&out, FCIDC_OK, NULL);
    return out.text;
}

static bool has_line(const char *listing, const char *line)
{
    const size_t length = strlen(line);
    for (const char *at = listing; at != NULL && (at = strstr(at + 1, line)) != NULL;) {
        if (at[-1] == '\n' && at[length] == '\n') {
            return true;
        }
    }
    return false;
}

/* False if the setting has that value already. */
static bool model_setting(app_state *model, const statement *call)
{
    const setting *which = NULL;
    const char *const value = call->rests[2];
    if (setting_find(call->words[1], &which, NULL) != FCIDC_OK ||
        strcmp(setting_value(which, model).text, value) == 0 ||
        (which->choices == function_choice && model->function == FUNCTION_EXPRESSION &&
         strcmp(model->expression, value) == 0)) {
        return false;
    }
    app_state changed = *model;
    if (setting_assign(which, &changed, value, NULL) == FCIDC_OK) {
        *model = changed;
    }
    return true;
}

/* Does to the model what a line of the listing of `goal` does. Where that depends on a job, the
 * model gets a value that no state has, so that the line which sets it is kept too. False if it
 * could do something that no later line puts right. */
static bool model_command(app_state *model, const app_state *goal, const statement *call)
{
    bool known = true;
    if (statement_is(call, "picked") && model->build.pick_count < goal->build.pick_count) {
        model->build.picks[model->build.pick_count] = goal->build.picks[model->build.pick_count];
        model->build.pick_count++;
        model->build.position.tried = UINT64_MAX;
        model->channel.edited = false;
    } else if (statement_is(call, "position")) {
        model->build.position = goal->build.position;
        model->build.begun = goal->build.begun;
    } else if (statement_is(call, "sheet-word")) {
        for (size_t i = 0; i < goal->sheet.count; i++) {
            const sheet_entry *const old = sheet_find(&model->sheet, goal->sheet.entries[i]);
            if (old == NULL || memcmp(old, &goal->sheet.entries[i], sizeof *old) != 0) {
                sheet_put(&model->sheet, goal->sheet.entries[i], NULL);
                break;
            }
        }
    } else if (statement_is(call, "hand")) {
        known = state_code_source(model) == CODE_FINISHED; /* or it copies the run's words */
        model->sheet.on_matrix = true;
        state_problem_changed(model);
        model->pane = PANE_BUILD;
    } else if (statement_is(call, "sheet-row")) {
        known = !model->channel.edited && model->channel.ball_row == 0;
        model->sheet.row = sheet_cursor(goal);
        state_select(model, SIZE_MAX, SIZE_MAX);
    } else if (statement_is(call, "typed")) {
        const bool side = call->words[1][0] == 'b';
        model->typed[side] = goal->typed[side];
    } else if (statement_is(call, "select")) {
        state_select(model, goal->pair.a, goal->pair.b);
    } else if (statement_is(call, "words")) {
        state_select_pair(model, goal->pair.words, goal->pair.needed, goal->pair.are_long);
        model->pane = PANE_ALIGN;
    } else if (statement_is(call, "receive")) {
        model->channel.edited = true;
        model->channel.received = goal->channel.received;
        model->channel.cursor = 0;
        model->channel.view = CHANNEL_SEND;
        model->pane = PANE_CHANNEL;
    } else if (statement_is(call, "bound")) {
        model->bounds.row = goal->bounds.row;
        model->bounds.all_rows = goal->bounds.all_rows;
        model->pane = PANE_BOUNDS;
    } else if (statement_is(call, "claim")) {
        model->claim = goal->claim;
        model->claim_part = 0;
        model->pane = PANE_CLAIMS;
    } else if (statement_is(call, "scale")) {
        model->matrix.scale = goal->matrix.scale;
    } else if (statement_is(call, "pane")) {
        model->pane = goal->pane;
    }
    return known;
}

/* Writes the lines that the model needs. Some things have no line that takes them away, such as a
 * word of the worksheet, so it may not get there. */
static fcidc_status write_changes(app_state *model, const app_state *goal, FILE *stream,
                                  bool *reached, fcidc_error *error)
{
    char *const wanted = listing_of(goal);
    char *have = NULL;
    bool known = true;
    script *lines = NULL;
    fcidc_status status = wanted != NULL
                              ? script_parse("the state", wanted, strlen(wanted), &lines, error)
                              : FAIL_MEMORY(error);
    for (size_t i = 0; status == FCIDC_OK && i < lines->count; i++) {
        const statement *const call = &lines->statements[i];
        const bool sets = statement_is(call, "set");
        if (!sets && (i == 0 || !statement_is(call - 1, call->words[0]))) {
            free(have);
            have = listing_of(model);
        }
        const bool drops_words =
            statement_is(call, "select") && model->pair.has_words && !goal->pair.has_words;
        if (sets ? model_setting(model, call) : drops_words || !has_line(have, call->storage)) {
            known &= model_command(model, goal, call);
            fprintf(stream, "%s\n", call->storage);
        }
    }
    free(have);
    have = listing_of(model);
    *reached = known && status == FCIDC_OK && have != NULL && strcmp(have, wanted) == 0;
    free(have);
    free(wanted);
    script_free(lines);
    return status;
}

/* The same from the default state, which the user's tables have to be loaded into. */
static fcidc_status write_anew(app_state *model, const app_state *goal, FILE *stream,
                               fcidc_error *error)
{
    const references *const data = &goal->user_data;
    const references loads[] = {
        {.function = data->function}, {.code = data->code}, {.matrix = data->matrix}};
    state_reset(model);
    TRY(save_user_data(goal, stream, error));
    for (size_t i = 0; i < COUNT_OF(loads); i++) {
        if (loads[i].function != NULL || loads[i].code != NULL || loads[i].matrix != NULL) {
            user_data_use(model, &loads[i]);
        }
    }
    model->uniform_distance = goal->uniform_distance;
    model->pane = goal->uniform_distance > 0 ? PANE_BUILD : model->pane;
    if (data->function != NULL || data->code != NULL) {
        TRY(settings_choose_function(model, "runs", error));
        state_problem_changed(model);
    }
    return write_changes(model, goal, stream, &(bool){false}, error);
}

/* Writes only the changes, if they are enough to reach the goal; otherwise nothing. */
static fcidc_status try_changes(app_state *model, const app_state *goal, FILE *stream,
                                bool *reached, fcidc_error *error)
{
    if (model->uniform_distance != goal->uniform_distance ||
        memcmp(&model->user_data, &goal->user_data, sizeof goal->user_data) != 0) {
        return FCIDC_OK;
    }
    /* A listing would set an expression that is not in use, and then the function again. */
    app_state bare = *goal;
    if (strcmp(model->expression, goal->expression) == 0 && goal->function != FUNCTION_EXPRESSION) {
        model->expression[0] = bare.expression[0] = '\0';
    }
    memory_text changes;
    TRY(memory_text_open(&changes, error));
    const fcidc_status status = write_changes(model, &bare, changes.stream, reached, error);
    model->expression[0] = goal->expression[0];
    TRY(memory_text_close(&changes, status, error));
    fputs(*reached ? changes.text : "", stream);
    free(changes.text);
    return FCIDC_OK;
}

static fcidc_status write_state(recording *self, const app_state *state, FILE *stream,
                                fcidc_error *error)
{
    /* A run that has not begun gets its first position only when some pane needs it. */
    app_state goal = *state;
    goal.build.position = goal.build.begun ? goal.build.position : (fcidc_position){0};
    bool reached = false;
    TRY(self->is_modelled ? try_changes(&self->model, &goal, stream, &reached, error) : FCIDC_OK);
    if (reached) {
        return FCIDC_OK;
    }
    fputs(self->steps > 0 ? "reset\n" : "", stream);
    return write_anew(&self->model, &goal, stream, error);
}

static void write_heading(const char *path, FILE *stream)
{
    const char *const slash = strrchr(path, '/');
    const char *const name = slash != NULL ? slash + 1 : path;
    char title[160];
    snprintf(title, sizeof title, "%.*s", (int)strcspn(name + 1, ".") + 1, name);
    fprintf(stream, "fcidc %d\ntitle ", SCRIPT_FORMAT);
    script_write_word(stream, title);
    fputc('\n', stream);
}

static fcidc_status write_lesson(const recording *self, const memory_text *lesson, bool replaces,
                                 fcidc_error *error)
{
    output_file file;
    if (lesson->size > SCRIPT_MAX_BYTES) {
        return FAIL(error, FCIDC_PAST_LIMIT, "a lesson is limited to %zu MB",
                    SCRIPT_MAX_BYTES >> 20);
    }
    TRY(output_open(&file, self->path, replaces ? OUTPUT_REPLACE : OUTPUT_KEEP_EXISTING, error));
    fputs(lesson->text, file.stream);
    return output_commit(&file, error);
}

fcidc_status recording_add(recording *self, const app_state *state, const statement *call,
                           fcidc_error *error)
{
    /* What the teacher has edited meanwhile is kept, but may end in any state. */
    const bool unchanged = kept_file_is_unchanged(&self->written, self->path);
    const bool edited = self->steps > 0 && !unchanged && output_would_replace(self->path);
    if (edited) {
        char *text = NULL;
        TRY(read_text((read_source){.name = self->path}, SCRIPT_MAX_BYTES, NULL, NULL, &text,
                      error));
        free(self->text);
        self->text = text;
        self->is_modelled = false;
    }
    memory_text lesson;
    TRY(memory_text_open(&lesson, error));
    if (self->steps == 0) {
        write_heading(self->path, lesson.stream);
    }
    fprintf(lesson.stream, "%s\n", self->steps > 0 ? self->text : "");
    fcidc_status status = write_state(self, state, lesson.stream, error);
    self->is_modelled = false; /* until the step is in the file */
    fprintf(lesson.stream, "%s\n", call->rests[0]);
    script_write_block(lesson.stream, call->block != NULL ? call->block : "");
    TRY(memory_text_close(&lesson, status, error));
    status = write_lesson(self, &lesson, unchanged || edited, error);
    free(status == FCIDC_OK ? self->text : lesson.text);
    TRY(status);
    self->text = lesson.text;
    self->steps++;
    kept_file_note(&self->written, self->path);
    self->is_modelled = true;
    return FCIDC_OK;
}
