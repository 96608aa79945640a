#include "app/script/open.h"

#include "app/script/answers.h"
#include "app/script/command.h"
#include "app/script/facts.h"
#include "app/script/lesson.h"
#include "app/script/poll.h"
#include "app/script/recent.h"
#include "app/script/runner.h"
#include "app/script/save.h"
#include "app/state/settings.h"
#include "io/write/escape.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool is_one_of(const char *name, const char *a, const char *b)
{
    return strcmp(name, a) == 0 || strcmp(name, b) == 0;
}

static fcidc_status check_words(const statement *call, fcidc_error *error)
{
    const fcidc_alphabet *const alphabet =
        fcidc_alphabet_detect(call->words[1], fcidc_alphabet_detect(call->words[2], &fcidc_binary));
    long_word word;
    TRY(long_word_parse(alphabet, call->words[1], &word, error));
    return long_word_parse(alphabet, call->words[2], &word, error);
}

/* Only what is wrong in every state is a fault here, so no lesson that runs is refused. */
static fcidc_status check_arguments(const command *named, const statement *call, fcidc_error *error)
{
    const char *const name = named->name;
    if (strcmp(name, "set") == 0) {
        return strcmp(call->words[1], "theme") == 0
                   ? theme_find(call->rests[2], &(theme){0}, error)
                   : setting_check(call->words[1], call->rests[2], error);
    }
    if (is_one_of(name, "pair", "words")) {
        return check_words(call, error);
    }
    /* These two also take names that belong to one pane. A number may stand for a name. */
    if (named->first_argument == NULL || is_one_of(name, "next", "previous") || call->count < 2 ||
        !isalpha((unsigned char)call->words[1][0])) {
        return FCIDC_OK;
    }
    char what[40];
    snprintf(what, sizeof what, "%s%s", strcmp(name, "pane") == 0 ? "" : "argument of ", name);
    return fcidc_choose(named->first_argument, what, call->words[1], &(size_t){0}, error);
}

static fcidc_status check_caption(const statement *call, fcidc_error *error)
{
    if (statement_is(call, "poll")) {
        return poll_read(NULL, call, &(lesson_state){0}, error);
    }
    const bool asks = strcmp(call->words[0], "ask") == 0;
    const bool has_goal = strcmp(call->words[0], "exercise") == 0;
    const char *const text = call->count > 1 ? call->rests[1] : "";
    TRY(asks ? fact_check(text, strlen(text), error) : facts_check_caption(text, error));
    /* A goal with a fact in braces is known only at its step. */
    if (has_goal && strchr(text, '{') == NULL) {
        TRY(exercise_check_goal(text, error));
    }
    const bool needs_block = asks || has_goal || (call->count < 2 && !lesson_is_solution(call));
    if (call->block == NULL) {
        return needs_block ? FAIL(error, FCIDC_BAD_INPUT,
                                  "the caption must follow, on lines that begin with '|'")
                           : FCIDC_OK;
    }
    if (!asks && !has_goal && call->count > 1) {
        return FAIL(error, FCIDC_BAD_INPUT, "a caption goes after `%s` or on '|' lines, not both",
                    call->words[0]);
    }
    return facts_check_caption(call->block, error);
}

static fcidc_status check_statement(const app *self, const script *source, size_t index,
                                    fcidc_error *error)
{
    const statement *const call = &source->statements[index];
    fcidc_error cause;
    fcidc_status status = command_check(self, call, FROM_LESSON, &cause);
    if (status == FCIDC_OK) {
        status = lesson_is_caption(call) || lesson_is_note(call) || lesson_is_solution(call)
                     ? check_caption(call, &cause)
                     : check_arguments(command_named(self, call->words[0]), call, &cause);
    }
    return status == FCIDC_OK
               ? FCIDC_OK
               : FAIL(error, FCIDC_BAD_INPUT, "%s:%u: %s", source->name, call->line, cause.message);
}

static void print_fault(FILE *stream, const fcidc_error *fault)
{
    char safe[4 * sizeof fault->message];
    escape_terminal(safe, sizeof safe, fault->message);
    fprintf(stream, "%s\n", safe);
}

/* Finds the faults of a lesson that show without computing, before a class meets them: in the
 * names, numbers and words of every command, and in every fact and goal. The error is the first
 * fault, as "FILE:LINE: cause". If there are several, and the explorer has a stream for them, each
 * goes on a line of that stream and the error counts them. */
static fcidc_status lesson_check(const app *self, const script *source, fcidc_error *error)
{
    fcidc_error first;
    size_t count = 0;
    for (size_t i = 0; i <= source->count; i++) {
        fcidc_error fault;
        if ((i < source->count ? check_statement(self, source, i, &fault)
                               : lesson_check_order(source, &fault)) == FCIDC_OK) {
            continue;
        }
        if (++count == 1) {
            first = fault;
        } else if (self->lesson_faults != NULL) {
            if (count == 2) {
                print_fault(self->lesson_faults, &first);
            }
            print_fault(self->lesson_faults, &fault);
        }
    }
    if (count < 2) {
        return count == 0 ? FCIDC_OK : FAIL(error, FCIDC_BAD_INPUT, "%s", first.message);
    }
    return self->lesson_faults != NULL
               ? FAIL(error, FCIDC_BAD_INPUT, "%s has %zu faults", source->name, count)
               : FAIL(error, FCIDC_BAD_INPUT, "%zu faults, which --lesson lists; the first is %s",
                      count, first.message);
}

static fcidc_status check_lesson(const app *self, const script *source, fcidc_error *error)
{
    TRY(command_check_script(self, source, FROM_LESSON, error));
    return lesson_check_order(source, error);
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
    TRY(script_parse(name, text, strlen(text), &parsed, error));
    const fcidc_status status = lesson_check(self, parsed, error);
    script_free(parsed);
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

fcidc_status lesson_open_named(app *self, const char *name, fcidc_error *error)
{
    const fcidc_status status = lesson_open_built_in(self, name, error);
    if (status != FCIDC_BAD_INPUT || self->restricted ||
        (access(name, F_OK) != 0 && strpbrk(name, "./") == NULL)) {
        return status;
    }
    char *text = NULL;
    TRY(read_text((read_source){.name = name}, SCRIPT_MAX_BYTES, self->launch_control, NULL, &text,
                  error));
    app_protect(self, name, save_is_listing(text));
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

fcidc_status script_open(app *self, const char *path, run_mode mode, fcidc_error *error)
{
    if (self->restricted) {
        return FAIL(error, FCIDC_BAD_INPUT, "a guest cannot read or write files");
    }
    const read_source source = {.name = path};
    char *text = NULL;
    TRY(read_text(source, SCRIPT_MAX_BYTES, self->launch_control, NULL, &text, error));
    app_protect(self, path, save_is_listing(text));
    const fcidc_status status = script_open_text(self, read_source_name(source), text, mode, error);
    if (status == FCIDC_OK && save_is_listing(text) && strcmp(path, "-") != 0) {
        kept_file_note(&self->runner.opened, path);
        if (mode == RUN_AT_LAUNCH) {
            recent_note(self, path);
        }
    }
    free(text);
    return status;
}
