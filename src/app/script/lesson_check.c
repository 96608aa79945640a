#include "app/script/lesson_check.h"

#include "app/script/command.h"
#include "app/script/exercise.h"
#include "app/script/facts.h"
#include "app/script/lesson.h"
#include "app/state/settings.h"
#include "io/write/escape.h"

#include <ctype.h>
#include <string.h>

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
    const char *const name = named->about.name;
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

fcidc_status lesson_check(const app *self, const script *source, fcidc_error *error)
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
