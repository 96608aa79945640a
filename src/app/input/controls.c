#include "app/input/controls.h"

#include <ctype.h>
#include <string.h>

_Static_assert(PANE_COUNT == 8, "the table of keys has a digit for each pane");
#define DIGIT_KEY(id, name, title) {'1' + (id), "pane " #name, (id) == 0 ? "panes" : NULL},

static const binding everywhere[] = {
    EACH_PANE(DIGIT_KEY) /* 1 to 8 */
    {PRESS_UP, "move up", NULL},
    {'k', "move up", NULL},
    {PRESS_DOWN, "move down", NULL},
    {'j', "move down", NULL},
    {PRESS_LEFT, "move left", NULL},
    {'h', "move left", NULL},
    {PRESS_RIGHT, "move right", NULL},
    {'l', "move right", NULL},
    {PRESS_PAGE_UP, "move page-up", NULL},
    {PRESS_PAGE_DOWN, "move page-down", NULL},
    {PRESS_HOME, "move home", NULL},
    {PRESS_END, "move end", NULL},
    {'K', "my-work", NULL},
    {'L', "lessons", NULL},
    {':', "prompt", NULL},
    {'?', "help", NULL},
    {PRESS_ESCAPE, "cancel", NULL},
    {'q', "quit", NULL},
};

static const binding in_panes[] = {
    {'f', "next function", "function"},
    {'[', "previous k", "k"},
    {']', "take-k", "k"},
    {'{', "previous t", "t"},
    {'}', "next t", "t"},
    {'c', "next construction", "construction"},
    {'A', "next alphabet", NULL},
    {'M', "next metric", NULL},
    {PRESS_TAB, "next pane", NULL},
    {' ', "greedy next", NULL},
    {'b', "greedy back", NULL},
    {'e', "greedy end", NULL},
    {'u', "undo", NULL},
    {'U', "redo", NULL},
    {'o', "next layout", NULL},
    {'D', "details", NULL},
    {'H', "hand", NULL},
    {'S', "save", NULL},
};

/* For a pane that has something of its own to step through, in place of the construction. */
static const binding own_steps[] = {{' ', "step", NULL}, {'b', "back", NULL}, {'e', "end", NULL}};

static const binding in_overlays[] = {{PRESS_ESCAPE, "cancel", "close"}};

/* The hint comes last, since the worksheet's may take its place. */
static const binding in_lesson[] = {
    {'>', "lesson-step next", NULL},     {'<', "lesson-step back", NULL},
    {'G', "lesson-show solution", NULL}, {'L', "leave", NULL},
    {'I', "lesson-show hint", NULL},
};

static const binding in_class[] = {{'J', "rejoin", NULL}};
static const binding for_question[] = {{'a', PROMPT_FOR_ANSWER, NULL}};

static const binding typing_words[] = {
    {PRESS_ESCAPE, "typing off", "stop"},
    {PRESS_BACKSPACE, "sheet-type", NULL},
};

static const binding typing_errors[] = {
    {PRESS_BACKSPACE, "delete before", "delete"},
    {PRESS_ESCAPE, "typing off", "stop"},
    {PRESS_ENTER, "typing off", "stop"},
};

static const binding typing_answer[] = {
    {PRESS_TAB, "next pane", "next pane"},
    {PRESS_ESCAPE, "typing off", "other keys"},
};

const pane_controls *controls_for_scope(const app *self, unsigned scope)
{
    return self->front.controls(state_shown_as(&self->state, scope));
}

const pane_controls *controls_in_focus(const app *self)
{
    return controls_for_scope(self, app_scope(self));
}

typing_mode typing_mode_in(const app *self, unsigned scope)
{
    /* A teacher's question is for the class to answer. */
    if (scope < PANE_COUNT && lesson_is_asking(&self->lesson) && !self->lesson.set_aside &&
        self->class.server == NULL) {
        return TYPING_ANSWER;
    }
    switch (state_shown_as(&self->state, scope)) {
    case SCOPE_SHEET:
        return self->input.sheet_stopped || self->state.sheet.just_finished ? TYPING_OFF
                                                                            : TYPING_WORDS;
    case PANE_CHANNEL:
    case SCOPE_LONG_CHANNEL:
        return self->input.inserting && self->state.channel.view == CHANNEL_SEND &&
                       state_is_insdel(&self->state)
                   ? TYPING_ERRORS
                   : TYPING_OFF;
    default:
        return TYPING_OFF;
    }
}

bool typing_takes(const app *self, unsigned scope, key_code key)
{
    const typing_mode mode = typing_mode_in(self, scope);
    if (mode == TYPING_OFF || key < ' ' || key > '~') {
        return false;
    }
    /* A file may write U for T, but the key is for undo. */
    const bool is_symbol =
        fcidc_alphabet_symbol(app_alphabet(self), (char)key) >= 0 && toupper((int)key) != 'U';
    if (mode != TYPING_ANSWER) {
        return is_symbol || isdigit((int)key) || key == ' ';
    }
    const bool is_choice = (unsigned)(tolower((int)key) - 'a') < self->lesson.choices;
    return is_choice || (is_symbol && self->lesson.kind == ANSWER_WORD) ||
           (isalnum((int)key) && strchr("aqDGHIJKLS", (int)key) == NULL);
}

const char *typing_escape(const app *self, key_code key)
{
    return typing_takes(self, self->state.pane, key) ? "Esc " : "";
}

static binding_list only_if(bool wanted, binding_list keys)
{
    return wanted ? keys : (binding_list){0};
}

const binding *binding_at(const app *self, unsigned scope, size_t index)
{
    static const binding_list of_mode[] = {[TYPING_WORDS] = LIST_OF(typing_words),
                                           [TYPING_ERRORS] = LIST_OF(typing_errors),
                                           [TYPING_ANSWER] = LIST_OF(typing_answer)};
    const lesson_state *const lesson = &self->lesson;
    const pane_controls *const controls = controls_for_scope(self, scope);
    const bool in_pane = scope < PANE_COUNT;
    const bool sheet_hints = state_shown_as(&self->state, scope) == SCOPE_SHEET &&
                             !lesson_is_asking(lesson) &&
                             (lesson->hinted || !lesson_is_waiting(lesson));
    const binding_list lists[] = {
        of_mode[typing_mode_in(self, scope)],
        only_if(self->class.follower != NULL, (binding_list)LIST_OF(in_class)),
        only_if(in_pane && lesson->shown && lesson->asks != ASKS_NOTHING,
                (binding_list)LIST_OF(for_question)),
        only_if(in_pane && lesson->shown && !lesson_is_from_class(lesson),
                (binding_list){in_lesson, COUNT_OF(in_lesson) - sheet_hints}),
        controls->keys_now != NULL ? controls->keys_now(self) : (binding_list){0},
        controls->keys,
        only_if(controls->step != NULL, (binding_list)LIST_OF(own_steps)),
        only_if(!in_pane, (binding_list)LIST_OF(in_overlays)),
        LIST_OF(everywhere),
        only_if(in_pane, (binding_list)LIST_OF(in_panes))};
    for (size_t i = 0; i < COUNT_OF(lists); index -= lists[i++].count) {
        if (index < lists[i].count) {
            return &lists[i].items[index];
        }
    }
    return NULL;
}

const binding *binding_of(const app *self, unsigned scope, key_code key)
{
    const binding *each = NULL;
    for (size_t i = 0; (each = binding_at(self, scope, i)) != NULL; i++) {
        if (each->key == key) {
            return typing_takes(self, scope, key) ? NULL : each;
        }
    }
    return NULL;
}
