#include "app/input/controls.h"

#include <string.h>

static const binding in_lesson[] = {
    {"> .", NULL, "the next step", {{'>', "lesson-step next"}, {'.', "lesson-step next"}}},
    {"< ,", NULL, "the step before", {{'<', "lesson-step back"}, {',', "lesson-step back"}}},
    {"a", NULL, "answer the question", {{'a', "prompt answer"}}},
    {"I", NULL, "a hint for the question or exercise", {{'I', "lesson-show hint"}}},
    {"G", NULL, "give up, and see the solution", {{'G', "lesson-show solution"}}},
    {"L", NULL, "leave the lesson and keep its screen", {{'L', "leave"}}},
};

const binding_list lesson_keys = LIST_OF(in_lesson);

static const binding in_class[] = {
    {"J", NULL, "rejoin the teacher", {{'J', "rejoin"}}},
    {"K", NULL, "return to your own work", {{'K', "my-work"}}},
    {"> .", NULL, "in the teacher's lesson, rejoin too", {{'>', "rejoin"}, {'.', "rejoin"}}},
    {"a", NULL, "answer the teacher's question", {{'a', "prompt answer"}}},
};

const binding_list follower_keys = LIST_OF(in_class);

_Static_assert(PANE_COUNT <= 9, "each pane has a digit");
#define DIGIT_KEY(id, name, title) {'1' + (id), "pane " #name},
#define AFTER_COMMA(id, name, title) ", " title
static const char digits[] = {'1', '-', '0' + PANE_COUNT, '\0'};
static const char titles[] = EACH_PANE(AFTER_COMMA);

typedef struct {
    enum { IN_PANES = 1, IN_OVERLAYS = 2, EVERYWHERE = IN_PANES | IN_OVERLAYS } where;
    binding keys;
} shared_binding;

static const shared_binding shared[] = {
    {IN_OVERLAYS, {"Esc", "close", NULL, {{'q', "cancel"}, {'?', "cancel"}, {'L', "cancel"}}}},
    {EVERYWHERE, {digits, "panes", &titles[2], {EACH_PANE(DIGIT_KEY)}}},
    {IN_PANES,
     {"Tab",
      NULL,
      "the next pane; with Shift, the one before",
      {{PRESS_TAB, "next pane"}, {PRESS_BACK_TAB, "previous pane"}}}},
    {IN_PANES,
     {"f F",
      "function",
      "the next or previous function",
      {{'f', "next function"}, {'F', "previous function"}}}},
    {IN_PANES, {"[ ]", "k", "shorter or longer messages", {{'[', "previous k"}, {']', "next k"}}}},
    {IN_PANES, {"{ }", "t", "fewer or more errors", {{'{', "previous t"}, {'}', "next t"}}}},
    {IN_PANES,
     {"c C",
      "construction",
      "the next or previous construction",
      {{'c', "next construction"}, {'C', "previous construction"}}}},
    {EVERYWHERE,
     {"arrows hjkl",
      NULL,
      "move; the mouse clicks and scrolls",
      {{PRESS_UP, "move up"},
       {'k', "move up"},
       {PRESS_DOWN, "move down"},
       {'j', "move down"},
       {PRESS_LEFT, "move left"},
       {'h', "move left"},
       {PRESS_RIGHT, "move right"},
       {'l', "move right"}}}},
    {EVERYWHERE,
     {"PgUp PgDn",
      NULL,
      "move by a page",
      {{PRESS_PAGE_UP, "move page-up"}, {PRESS_PAGE_DOWN, "move page-down"}}}},
    {EVERYWHERE,
     {"Home End",
      NULL,
      "to the first or the last",
      {{PRESS_HOME, "move home"}, {PRESS_END, "move end"}}}},
    {IN_PANES,
     {"Space b e",
      NULL,
      "step, step back, run to the end",
      {{' ', "step"}, {'b', "back"}, {'e', "end"}}}},
    {IN_PANES,
     {"u U", NULL, "undo or redo", {{'u', "undo"}, {'U', "redo"}, {KEY_CONTROL('r'), "redo"}}}},
    {IN_PANES, {"z", NULL, "on a large screen, one pane or four", {{'z', "next layout"}}}},
    {IN_PANES, {"D", NULL, "show or hide the technical details", {{'D', "details"}}}},
    {IN_PANES, {"H", NULL, "make the code by hand, on a worksheet", {{'H', "hand"}}}},
    {IN_PANES,
     {"S",
      NULL,
      "save; once there is a file, to it again",
      {{'S', "save"}, {KEY_CONTROL('s'), "save"}}}},
    {EVERYWHERE, {"K", NULL, "return to earlier hand work that is not saved", {{'K', "my-work"}}}},
    {EVERYWHERE, {"T", NULL, "the next theme", {{'T', "theme"}}}},
    {IN_PANES, {"L", NULL, "lessons", {{'L', "lessons"}}}},
    {EVERYWHERE,
     {":", NULL, "type a command; Tab completes, up and down recall", {{':', "prompt"}}}},
    {EVERYWHERE,
     {"Esc", NULL, "close, go back, or cancel what is being computed", {{PRESS_ESCAPE, "cancel"}}}},
    {IN_PANES, {"R", NULL, "compute again what was cancelled", {{'R', "retry"}}}},
    {IN_PANES, {"?", NULL, "this help", {{'?', "help"}, {PRESS_F1, "help"}}}},
    {IN_PANES, {"q", NULL, "quit", {{'q', "quit"}}}},
};

const binding *binding_shared(size_t index)
{
    return index < COUNT_OF(shared) ? &shared[index].keys : NULL;
}

const binding *binding_in(fcidc_alphabet_kind alphabet, const pane_controls *controls, size_t index)
{
    const binding *const key = &controls->keys.items[index];
    const dna_binding *const other = alphabet == FCIDC_DNA ? controls->on_dna : NULL;
    return other != NULL && strcmp(other->replaces, key->label) == 0 ? &other->keys : key;
}

const pane_controls *controls_for_scope(const app *self, unsigned scope)
{
    return self->front.controls(state_shown_as(&self->state, scope));
}

const pane_controls *controls_in_focus(const app *self)
{
    return controls_for_scope(self, app_scope(self));
}

const binding *binding_active(const app *self, size_t index)
{
    const bool in_pane = self->overlay == 0;
    const bool from_class = lesson_is_from_class(&self->lesson);
    /* The last two keys need the teacher's lesson, and the very last a question. */
    const size_t class_keys =
        follower_keys.count - (from_class ? self->lesson.asks == ASKS_NOTHING : 2U);
    const pane_controls *const controls = controls_in_focus(self);
    const bool in_mode = controls->in_mode != NULL && controls->in_mode(&self->state);
    const binding_list lists[] = {{in_class, self->class.follower != NULL ? class_keys : 0},
                                  self->lesson.shown && !from_class && in_pane ? lesson_keys
                                                                               : (binding_list){0},
                                  in_mode ? controls->mode_keys : (binding_list){0}};
    for (size_t i = 0; i < COUNT_OF(lists); index -= lists[i++].count) {
        if (index < lists[i].count) {
            return &lists[i].items[index];
        }
    }
    if (index < controls->keys.count) {
        return binding_in(self->state.alphabet, controls, index);
    }
    index -= controls->keys.count;
    for (size_t i = 0; i < COUNT_OF(shared); i++) {
        if ((shared[i].where & (in_pane ? IN_PANES : IN_OVERLAYS)) != 0 && index-- == 0) {
            return &shared[i].keys;
        }
    }
    return NULL;
}

static const char *command_of(const binding *keys, key_code key)
{
    for (size_t i = 0; i < MAX_BOUND_KEYS; i++) {
        if (keys->keys[i].key == key) {
            return keys->keys[i].command;
        }
    }
    return NULL;
}

const char *binding_command(const app *self, key_code key)
{
    const dna_binding *const bases = controls_in_focus(self)->on_dna;
    const bool gives_up =
        key == 'G' && self->lesson.shown && self->lesson.exercise != EXERCISE_NONE;
    const bool types = !gives_up && bases != NULL && self->state.alphabet == FCIDC_DNA &&
                       !lesson_is_asking(&self->lesson);
    const char *line = types ? command_of(&bases->keys, key) : NULL;
    for (size_t i = 0; line == NULL && binding_active(self, i) != NULL; i++) {
        line = command_of(binding_active(self, i), key);
    }
    return line;
}
