#include "app/script/save.h"

#include "app/script/script.h"
#include "app/script/tally.h"
#include "app/state/settings.h"
#include "app/views/pane_lists.h"
#include "app/views/sheet_view.h"
#include "core/base/error.h"
#include "core/base/text.h"
#include "io/write/write_results.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const char heading[] = SAVE_HEADING;

fcidc_status save_as_csv(user_data_kind kind, const references *data, memory_text *csv,
                         fcidc_error *error)
{
    TRY(memory_text_open(csv, error));
    writer out;
    writer_begin(&out, csv->stream, FORMAT_CSV, NULL);
    if (kind == USER_DATA_FUNCTION) {
        write_function(&out, data->function);
    } else if (kind == USER_DATA_CODE) {
        write_code(&out, data->code);
    } else {
        write_matrix(&out, data->matrix);
    }
    return memory_text_close(csv, writer_end(&out, error), error);
}

static fcidc_status save_data(FILE *stream, user_data_kind kind, const references *data,
                              fcidc_error *error)
{
    memory_text csv;
    TRY(save_as_csv(kind, data, &csv, error));
    fprintf(stream, "data %s", user_data_kind_choice(kind)->name);
    if (kind == USER_DATA_FUNCTION) {
        fputc(' ', stream);
        script_write_word(stream, fcidc_function_name(data->function));
    }
    fputc('\n', stream);
    script_write_block(stream, csv.text);
    free(csv.text);
    return FCIDC_OK;
}

fcidc_status save_user_data(const app_state *state, FILE *stream, fcidc_error *error)
{
    if (state->user_data.function != NULL) {
        TRY(save_data(stream, USER_DATA_FUNCTION, &state->user_data, error));
    }
    if (state->user_data.code != NULL) {
        TRY(save_data(stream, USER_DATA_CODE, &state->user_data, error));
    }
    if (state->uniform_distance > 0) {
        fprintf(stream, "uniform %zu %u\n", fcidc_matrix_size(state->user_data.matrix),
                state->uniform_distance);
    } else if (state->user_data.matrix != NULL) {
        TRY(save_data(stream, USER_DATA_MATRIX, &state->user_data, error));
    }
    if (state->user_data.function != NULL || state->user_data.code != NULL) {
        fputs("set function runs\n", stream); /* a table would hold k fixed */
    }
    return FCIDC_OK;
}

static void save_expression(const app_state *state, FILE *stream)
{
    fputs("set function ", stream);
    script_write_word(stream, state->expression);
    fputc('\n', stream);
}

/* An expression that does not fit this alphabet or this k is set where it does. */
static void save_unused_expression(const app_state *state, FILE *stream)
{
    if (state->expression[0] == '\0' ||
        settings_offer(state, function_choice, FUNCTION_EXPRESSION)) {
        return;
    }
    const bool binary = fcidc_function_check_in(&fcidc_binary, state->expression,
                                                fcidc_binary.max_k, NULL) == FCIDC_OK;
    const fcidc_alphabet *const alphabet = binary ? &fcidc_binary : &fcidc_dna;
    fprintf(stream, "set alphabet %s\nset k %u\n", fcidc_alphabet_choice(alphabet->kind)->name,
            alphabet->max_k);
    save_expression(state, stream);
    fputs("set function runs\n", stream);
}

static void save_settings(const app_state *state, bool of_problem, FILE *stream)
{
    for (size_t i = 0; setting_at(i) != NULL; i++) {
        const setting *const which = setting_at(i);
        if ((which->effect == SETS_PROBLEM) != of_problem || !setting_is_written(which, state)) {
            continue;
        }
        if (which->choices == function_choice &&
            settings_offer(state, function_choice, FUNCTION_EXPRESSION)) {
            save_expression(state, stream);
        }
        fprintf(stream, "set %s %s\n", which->about.name, setting_value(which, state).text);
    }
}

static void save_position(FILE *stream, fcidc_position position)
{
    fprintf(stream, "position %u %zu %" PRIu64 "\n", position.r, position.row, position.tried);
}

static void save_run(const app_state *state, FILE *stream)
{
    for (size_t i = 0; i < state->build.pick_count; i++) {
        const fcidc_pick *const pick = &state->build.picks[i];
        fprintf(stream, "picked %zu ", pick->row);
        script_write_word(
            stream,
            fcidc_word_format_in(state_alphabet(state), (fcidc_word){pick->word, pick->r}).text);
        fputc('\n', stream);
    }
    if (state_is_greedy(state)) {
        save_position(stream, state->build.position);
    }
}

static void save_sheet(const app_state *state, FILE *stream)
{
    for (size_t i = 0; i < state->sheet.count; i++) {
        const sheet_entry *const entry = &state->sheet.entries[i];
        const fcidc_alphabet *const alphabet =
            fcidc_alphabet_of((fcidc_alphabet_kind)entry->alphabet);
        fprintf(stream, "sheet-word %u %" PRIu32 " ", entry->k, entry->row);
        script_write_word(
            stream, fcidc_word_format_in(alphabet, sheet_entry_word(entry, entry->length)).text);
        fprintf(stream, " %s%s\n", author_choice(entry->author)->name,
                alphabet->kind == FCIDC_DNA ? " dna" : "");
    }
    if (state_is_by_hand(state)) {
        fprintf(stream, "hand\nsheet-row %zu\n", sheet_cursor(state));
    }
}

void save_words(FILE *stream, const long_word words[2], unsigned needed, bool are_long)
{
    fputs("words", stream);
    for (size_t side = 0; side < 2; side++) {
        const long_text shown = long_word_format(&words[side]);
        fprintf(stream, " %.*s,%s", words[side].split, shown.text, shown.text + words[side].split);
    }
    if (are_long) {
        fputs(" long\n", stream);
    } else {
        fprintf(stream, " %u\n", needed);
    }
}

static void save_selection(const app_state *state, FILE *stream)
{
    for (size_t side = 0; side < 2; side++) {
        if (state->typed[side].length > 0) {
            fprintf(stream, "typed %c %s\n", "ab"[side],
                    long_word_format(&state->typed[side]).text);
        }
    }
    fprintf(stream, "select %zu %zu\n", state->pair.a, state->pair.b);
    if (state->pair.has_words) {
        save_words(stream, state->pair.words, state->pair.needed, state->pair.are_long);
    }
    if (state->channel.edited) {
        fputs("receive ", stream);
        script_write_word(stream, long_word_format(&state->channel.received).text);
        fputc('\n', stream);
    }
    fprintf(stream, "bound %s", bounds_row_name(state->bounds.row).text);
    if (state->bounds.all_rows != (state->bounds.row != ROW_SEARCH)) {
        fputs(state->bounds.all_rows ? " all" : " few", stream);
    }
    fputc('\n', stream);
    fprintf(stream, "claim %s\n", fcidc_claim_info_of(state->claim)->id);
}

void save_choices(const app_state *state, FILE *stream)
{
    save_unused_expression(state, stream);
    save_settings(state, true, stream);
    save_run(state, stream);
    save_sheet(state, stream);
    save_selection(state, stream);
    save_settings(state, false, stream);
    if (state->matrix.scale.locked) {
        fprintf(stream, "scale %d %d\n", state->matrix.scale.low, state->matrix.scale.high);
    }
    fprintf(stream, "pane %s\n", pane_choice(state->pane)->name);
}

/* The lesson goes whole, so that the file does not depend on another file or release. */
static void save_lesson(const lesson_state *lesson, FILE *stream)
{
    fputs("lesson-text ", stream);
    script_write_word(stream, lesson->source->name);
    fputc('\n', stream);
    script_write_block(stream, lesson->text);
    fprintf(stream, "lesson-step %zu\n", lesson->step);
    for (unsigned i = 0; i < lesson->tries; i++) {
        fputs("answer ", stream);
        script_write_word(stream, lesson->given.text);
        fputc('\n', stream);
    }
    if (lesson->hinted && (lesson_is_asking(lesson) || lesson_is_waiting(lesson))) {
        fputs("lesson-show hint\n", stream);
    }
    if ((lesson->asks == ASKS_WRONG && lesson->tries < LESSON_TRIES) ||
        lesson->exercise == EXERCISE_SHOWN) {
        fputs("lesson-show solution\n", stream);
    }
    if (lesson->exercise == EXERCISE_SOLVED) {
        fputs("lesson-solved\n", stream);
    }
    for (unsigned i = 0; i < LESSON_SOLVED_STEPS; i++) {
        if ((lesson->solved >> i & 1) != 0) {
            fprintf(stream, "lesson-solved %u\n", i + 1);
        }
    }
    if (lesson->detailed) {
        fputs("lesson-show details\n", stream);
    }
}

void save_opening(const app *visit, FILE *stream)
{
    fprintf(stream, "fcidc %d\n%s Open it with `fcidc FILE` or `:open FILE`.\n", SCRIPT_FORMAT,
            heading);
    const lesson_state *lesson = NULL;
    if (visit != NULL) {
        tallies_save(&visit->class.tallies, stream);
        lesson = visit->lesson.impromptu != 0 ? &visit->interrupted : &visit->lesson;
    }
    if (lesson != NULL && lesson->shown && !lesson_is_from_class(lesson)) {
        save_lesson(lesson, stream);
    } else {
        fputs("leave\n", stream);
    }
    fputs("reset\n", stream);
}

static fcidc_status save_write(const app_state *state, const app *visit, FILE *stream,
                               fcidc_error *error)
{
    save_opening(visit, stream);
    TRY(save_user_data(state, stream, error));
    save_choices(state, stream);
    return FCIDC_OK;
}

bool save_is_listing(const char *text)
{
    const char *const second = strchr(text, '\n');
    return second != NULL && text_starts_with(second + 1, heading);
}

fcidc_status save_to_text(const app_state *state, const app *visit, char **text, fcidc_error *error)
{
    memory_text out;
    TRY(memory_text_open(&out, error));
    const fcidc_status status =
        memory_text_close(&out, save_write(state, visit, out.stream, error), error);
    *text = out.text;
    return status;
}

fcidc_status save_to_file(const app_state *state, const app *visit, const char *path,
                          output_policy policy, fcidc_error *error)
{
    output_file file;
    TRY(output_open(&file, path, policy, error));
    fcidc_status status = save_write(state, visit, file.stream, error);
    if (status == FCIDC_OK && ftello(file.stream) > (off_t)SCRIPT_MAX_BYTES) {
        status = FAIL(error, FCIDC_PAST_LIMIT,
                      "the state is larger than the %zu MB that can be opened; :export its parts",
                      SCRIPT_MAX_BYTES >> 20);
    }
    return output_finish(&file, status, error);
}
