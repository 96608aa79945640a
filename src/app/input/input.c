#include "app/input/input.h"

#include "app/input/controls.h"
#include "app/input/keys.h"
#include "app/input/prompt.h"
#include "app/jobs/scheduler.h"
#include "app/script/command.h"
#include "app/script/printed_work.h"
#include "core/base/control.h"
#include "core/base/text.h"

#include <string.h>
#include <strings.h>

/* Answering a question. Every question guards against a loss, so only the whole word "yes" and
 * Enter agree to it: no stray key can, nor text that was meant for somewhere else. */

typedef enum {
    ANSWER_PENDING,
    ANSWER_YES,
    ANSWER_NO,
    ANSWER_ELSEWHERE /* no, and the key keeps its usual meaning */
} answer;

static answer submit(question *asked)
{
    const char *const typed = asked->typed;
    if (strcasecmp(typed, "yes") == 0) {
        return ANSWER_YES;
    }
    if (typed[0] == '\0' || strcasecmp(typed, "n") == 0 || strcasecmp(typed, "no") == 0) {
        return ANSWER_NO;
    }
    asked->typed[0] = '\0';
    return ANSWER_PENDING;
}

static answer question_key(question *asked, key_code key)
{
    const size_t length = strlen(asked->typed);
    if (key == PRESS_ENTER) {
        return submit(asked);
    }
    if (key == PRESS_ESCAPE) {
        return ANSWER_NO;
    }
    /* Either begins a way to save first. */
    if (key == ':' || (key == 'S' && length == 0)) {
        return ANSWER_ELSEWHERE;
    }
    if (key == PRESS_BACKSPACE && length > 0) {
        asked->typed[length - 1] = '\0';
    } else if (key >= ' ' && key <= '~' && length + 1 < sizeof asked->typed) {
        asked->typed[length] = (char)key;
        asked->typed[length + 1] = '\0';
    }
    return ANSWER_PENDING;
}

/* Keys typed ahead wait this long for the result that the key before them asked for. */
static const double type_ahead_seconds = 0.1;

static void run_line(app *self, const char *line)
{
    statement call;
    fcidc_error error;
    fcidc_status status = statement_parse(line, strlen(line), &call, &error);
    self->waiting = false;
    if (status == FCIDC_OK && call.count > 0) {
        status = command_run(self, &call, FROM_USER, &error);
    }
    statement_clear(&call);
    if (self->waiting) {
        memmove(self->input.deferred, line, strlen(line) + 1);
        return;
    }
    self->input.deferred[0] = '\0';
    self->confirmed = false;
    if (status != FCIDC_OK) {
        app_complain(self, &error);
    }
}

/* False if the item is no answer, and is to be handled as usual. */
static bool answer_question(app *self, const input_item *item)
{
    const answer given = item->key != 0 ? question_key(&self->asked, item->key) : ANSWER_ELSEWHERE;
    if (given != ANSWER_PENDING) {
        self->asked.text[0] = '\0';
    }
    if (given == ANSWER_YES) {
        self->confirmed = true;
        run_line(self, self->asked.yes);
    }
    return given != ANSWER_ELSEWHERE;
}

static void type_key(app *self, typing_mode mode, key_code key)
{
    const fcidc_alphabet *const alphabet = app_alphabet(self);
    if (mode == TYPING_ANSWER) {
        run_line(self, PROMPT_FOR_ANSWER);
        prompt_insert(&self->line, key_text(key).text);
    } else if (fcidc_alphabet_symbol(alphabet, (char)key) >= 0) {
        char line[INPUT_MAX_COMMAND];
        snprintf(line, sizeof line, "%s %c", mode == TYPING_WORDS ? "sheet-key" : "insert",
                 (char)key);
        run_line(self, line);
    } else if (key != ' ') {
        app_tell(self, "You are typing, and a %s is %s. For a pane, press Esc and then its digit.",
                 alphabet->unit, alphabet->allowed);
    }
}

/* The first screen keeps the keys that move, choose and close. It gives way to any other key of
 * the panes, which then acts. */
static bool closes_welcome(const app *self, key_code key)
{
    const binding *const in_pane = binding_of(self, self->state.pane, key);
    return self->overlay == SCOPE_WELCOME && key != PRESS_ENTER && key != PRESS_ESCAPE &&
           in_pane != NULL && !text_starts_with(in_pane->command, "move ");
}

/* Why a key of the table does nothing now. */
static const char *refusal_of(const app *self, const key_row *row, key_code key)
{
    if (self->overlay != 0 || row->refusal == NULL) {
        return "Esc returns to the panes first";
    }
    if (key == 'a' && lesson_is_waiting(&self->lesson)) {
        return "an exercise is solved in the panes";
    }
    if (!lesson_is_from_class(&self->lesson)) {
        return row->refusal;
    }
    return key == 'I'                 ? "in a class, the teacher shows the hint"
           : key == 'G'               ? "in a class, the teacher shows the solution"
           : key == '<' || key == '>' ? "in a class, the teacher takes the steps"
                                      : row->refusal;
}

static void press_key(app *self, key_code key)
{
    if (closes_welcome(self, key)) {
        self->overlay = 0;
    }
    const unsigned scope = app_scope(self);
    const binding *const bound = binding_of(self, scope, key);
    const key_row *const row = key_row_of(key);
    utf8_text room;
    if (bound != NULL) {
        run_line(self, bound->command);
    } else if (typing_takes(self, scope, key)) {
        type_key(self, typing_mode_in(self, scope), key);
    } else if (row == NULL) {
        app_tell(self, "That key has no meaning. ? lists the keys, and : takes a command.");
    } else {
        app_tell(self, "%s does nothing here: %s.", key_label(key, &room),
                 refusal_of(self, row, key));
    }
}

static void handle(app *self, const input_item *item)
{
    self->notice.text[0] = '\0';
    if (self->asked.text[0] != '\0' && answer_question(self, item)) {
        return;
    }
    if (item->key == 0) {
        self->line.open = false;
        run_line(self, item->command);
    } else if (!self->line.open) {
        press_key(self, item->key);
    } else if (item->key == PRESS_TAB && self->line.fixed > 0 &&
               typing_mode_in(self, app_scope(self)) == TYPING_ANSWER) {
        run_line(self, "next pane");
    } else if (item->key == PRESS_ENTER && printed_work_is_unfinished(self->line.text)) {
        prompt_insert(&self->line,
                      " "); /* a line end of a paste that the terminal has not marked */
    } else if (prompt_key(self, item->key)) {
        self->input.typed = true;
        run_line(self, self->line.text);
    }
}

static input_item take(input_queue *input)
{
    const input_item item = input->items[input->first];
    input->first = (input->first + 1) % INPUT_DEPTH;
    input->count--;
    return item;
}

static void handle_next(app *self)
{
    char dropped[INPUT_MAX_COMMAND] = "";
    if (self->input.typed) {
        snprintf(dropped, sizeof dropped, "%.100s", self->input.deferred);
    }
    self->input.deferred[0] = '\0';
    self->input.typed = self->confirmed = false;
    const input_item item = take(&self->input);
    handle(self, &item);
    /* Each mode is as at first when its pane next opens. */
    self->input.sheet_stopped &= state_is_by_hand(&self->state);
    self->input.inserting &= typing_mode_in(self, self->state.pane) == TYPING_ERRORS;
    if (dropped[0] != '\0') {
        app_tell(self, "Not done, since it was still waiting for a result: %s", dropped);
    }
}

static input_item *append(app *self)
{
    input_queue *const input = &self->input;
    if (input->count == INPUT_DEPTH) {
        handle_next(self);
        jobs_sync(self);
    }
    input_item *const item = &input->items[(input->first + input->count++) % INPUT_DEPTH];
    *item = (input_item){0};
    return item;
}

void input_key(app *self, key_code key)
{
    if (key != 0) {
        append(self)->key = key;
    }
}

void input_command(app *self, const char *line)
{
    snprintf(append(self)->command, INPUT_MAX_COMMAND, "%s", line);
}

static bool is_word(const fcidc_alphabet *alphabet, const char *text)
{
    const size_t first = fcidc_alphabet_span(alphabet, text);
    return first > alphabet->max_k && (text[first] == '\0' || text[first] == ' ');
}

/* Words that are pasted, or typed very fast, into the worksheet. False if the text is more. */
static bool paste_words(app *self, const char *text)
{
    const fcidc_alphabet *const alphabet = app_alphabet(self);
    bool only_words =
        typing_mode_in(self, app_scope(self)) == TYPING_WORDS && strlen(text) < INPUT_DEPTH;
    for (const char *next = text; *next != '\0' && only_words; next++) {
        only_words = fcidc_alphabet_symbol(alphabet, *next) >= 0 || strchr(" \n", *next) != NULL;
    }
    for (; only_words && *text != '\0'; text++) {
        if (fcidc_alphabet_symbol(alphabet, *text) >= 0) {
            char line[INPUT_MAX_COMMAND];
            snprintf(line, sizeof line, "sheet-key %c", *text);
            input_command(self, line);
        }
    }
    return only_words;
}

void input_paste(app *self, const char *text)
{
    const char *const printed = printed_work_find(text);
    if (printed != NULL) {
        self->asked.text[0] = '\0';
        prompt_open(&self->line, "");
        prompt_insert(&self->line, printed);
    } else if (self->line.open) {
        prompt_insert(&self->line, text);
    } else if (state_is_long(&self->state) && is_word(app_alphabet(self), text)) {
        prompt_open(&self->line, "message ");
        prompt_insert(&self->line, text);
    } else if (self->asked.text[0] != '\0' || !paste_words(self, text)) {
        app_tell(self, "Pasted text runs nothing. Press : first to paste into the command line.");
    }
}

static bool tick(app *self)
{
    for (pane_id pane = 0; pane < PANE_COUNT; pane++) {
        const pane_controls *const controls = self->front.controls(pane);
        if (controls->tick != NULL && controls->tick(self)) {
            return true;
        }
    }
    return false;
}

bool input_advance(app *self)
{
    input_queue *const input = &self->input;
    if (input->deferred[0] != '\0') {
        run_line(self, input->deferred);
        if (input->deferred[0] == '\0') {
            return true;
        }
    }
    if (input->count == 0) {
        return input->deferred[0] == '\0' && tick(self);
    }
    const bool unsettled = input->deferred[0] != '\0' || runner_is_busy(&self->runner) ||
                           self->state.build.goal.kind != GOAL_NONE || self->state.matrix.finding ||
                           self->file.action != FILE_NONE;
    if (unsettled && input->items[input->first].key != PRESS_ESCAPE &&
        control_clock() < jobs_last_start(self, 0) + type_ahead_seconds) {
        return false;
    }
    handle_next(self);
    return true;
}

bool input_is_pending(const input_queue *input)
{
    return input->count > 0 || input->deferred[0] != '\0';
}

bool input_escape_returns(const app *self)
{
    return self->way_back.count > 0 && self->overlay == 0 && !self->playing &&
           typing_mode_in(self, self->state.pane) == TYPING_OFF && self->jobs.awaited == 0 &&
           !runner_is_busy(&self->runner) && !jobs_changing_state(self) &&
           jobs_last_start(self, GRADUAL_JOBS) == 0;
}
