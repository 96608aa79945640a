#include "app/script/lesson_check.h"

#include "app/script/answers.h"
#include "app/script/command.h"
#include "app/script/facts.h"
#include "app/script/lesson.h"
#include "app/script/poll.h"
#include "core/base/nearest.h"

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

static bool has_text(const statement *call)
{
    return lesson_is_caption(call) || lesson_is_note(call) || lesson_is_solution(call);
}

/* All but the facts in braces, which check_braces lists one by one, and a poll's choices. */
static fcidc_status check_caption(const statement *call, fcidc_error *error)
{
    if (statement_is(call, "poll")) {
        return FCIDC_OK;
    }
    const bool asks = statement_is(call, "ask");
    const bool has_goal = statement_is(call, "exercise");
    const char *const text = call->count > 1 ? call->rests[1] : "";
    TRY(asks ? fact_check(text, strlen(text), error) : FCIDC_OK);
    /* A goal with a fact in braces is known only at its step. */
    if (has_goal && strchr(text, '{') == NULL) {
        TRY(exercise_check_goal(text, error));
    }
    const bool needs_block = asks || has_goal || (call->count < 2 && !lesson_is_solution(call));
    if (call->block == NULL && needs_block) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "the caption must follow, on lines that begin with '|'");
    }
    if (call->block != NULL && !asks && !has_goal && call->count > 1) {
        return FAIL(error, FCIDC_BAD_INPUT, "a caption goes after `%s` or on '|' lines, not both",
                    call->words[0]);
    }
    return FCIDC_OK;
}

/* The text stands on `line`, or `below` it. Returns whether it has no fault. */
static bool check_braces(const char *text, unsigned line, bool below, fault_list *faults)
{
    unsigned here = line + below;
    const size_t before = faults->size;
    fcidc_error cause;
    for (const char *next = text; *next != '\0'; next++) {
        here += below && *next == '\n';
        if (*next != '{' || *++next == '{') {
            continue;
        }
        const size_t length = strcspn(next, "}\n");
        const fcidc_status status = next[length] == '}' ? fact_check(next, length, &cause)
                                                        : facts_check_caption("{", &cause);
        if (status != FCIDC_OK) {
            fault_add(faults, here, &cause);
        }
        next += length - 1;
    }
    if (faults->size == before && facts_check_caption(text, &cause) != FCIDC_OK) {
        fault_add(faults, line, &cause);
    }
    return faults->size == before;
}

static fcidc_status check_command(const app *self, const statement *call, fcidc_error *error)
{
    TRY(command_check(self, call, FROM_LESSON, error));
    return has_text(call) ? check_caption(call, error)
                          : check_arguments(command_named(self, call->words[0]), call, error);
}

/* Makes the correction that the fault suggests. False if there is none. */
static bool correct(statement *call, const fcidc_error *fault)
{
    char typed[NEAREST_MAX_NAME + 1];
    char meant[NEAREST_MAX_NAME + 1];
    if (!nearest_read(fault->message, typed, meant)) {
        return false;
    }
    for (size_t i = 0; i < call->count; i++) {
        if (strcmp(call->words[i], typed) != 0) {
            continue;
        }
        char line[SCRIPT_MAX_LINE + sizeof meant];
        snprintf(line, sizeof line, "%.*s%s %s",
                 (int)(strlen(call->rests[0]) - strlen(call->rests[i])), call->rests[0], meant,
                 i + 1 < call->count ? call->rests[i + 1] : "");
        statement mended;
        const bool parsed =
            statement_parse(line, strlen(line), &mended, NULL) == FCIDC_OK && mended.count > 0;
        if (parsed) {
            const statement old = *call;
            mended.line = old.line;
            mended.block_below = old.block_below;
            *call = mended;
            mended = old;
            if (call->block == NULL) {
                call->block = old.block;
                mended.block = NULL;
            }
        }
        statement_clear(&mended);
        return parsed;
    }
    return false;
}

static void check_statement(const app *self, statement *call, fault_list *faults)
{
    fcidc_error cause;
    for (size_t tries = 0; !call->faulty && check_command(self, call, &cause) != FCIDC_OK;) {
        fault_add(faults, call->line, &cause);
        call->faulty = ++tries == SCRIPT_MAX_WORDS || !correct(call, &cause);
    }
    call->unknown = command_named(self, call->words[0]) == NULL;
    if (has_text(call) && call->count > 1 &&
        !check_braces(call->rests[1], call->line, false, faults)) {
        call->faulty = true;
    }
    /* Without its text, a question or a goal can still be tried. */
    if (has_text(call) && call->block != NULL &&
        !check_braces(call->block, call->line, call->block_below, faults)) {
        call->block[0] = '\0';
        call->faulty |= statement_is(call, "poll");
    }
    if (!call->faulty && statement_is(call, "poll") &&
        poll_read(NULL, call, &(lesson_state){0}, &cause) != FCIDC_OK) {
        fault_add(faults, call->line, &cause);
        call->faulty = true;
    }
}

fcidc_status lesson_check(const app *self, const char *name, const char *text, script **mended,
                          fault_list *faults, fcidc_error *error)
{
    TRY(script_parse_all(name, text, strlen(text), mended, faults, error));
    for (size_t i = 0; i < (*mended)->count; i++) {
        check_statement(self, &(*mended)->statements[i], faults);
    }
    lesson_check_order(*mended, faults);
    return FCIDC_OK;
}

fcidc_status lesson_refuse(const char *name, const fault_list *faults, FILE *stream,
                           fcidc_error *error)
{
    const script_fault *const first = fault_at(faults, 0);
    const size_t count = faults->size / sizeof *first;
    if (first == NULL) {
        return faults->failed ? FAIL_MEMORY(error) : FCIDC_OK;
    }
    if (count == 1) {
        return FAIL(error, FCIDC_BAD_INPUT, "%s:%u: %s", name, first->line, first->cause.message);
    }
    if (stream == NULL) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "%zu faults, which fcidc check lists; the first is %s:%u: %s", count, name,
                    first->line, first->cause.message);
    }
    faults_print(faults, name, stream);
    return FAIL(error, FCIDC_BAD_INPUT, "%s has %zu faults", name, count);
}
