#include "app/input/prompt.h"

#include "app/script/command.h"
#include "app/state/settings.h"
#include "core/base/text.h"
#include "io/write/escape.h"
#include "io/write/width.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *start; /* of the word being typed */
    size_t count;
    completion *found;
} name_matches;

/* The first match replaces the advice. */
static void offer(name_matches *matches, const char *name)
{
    completion *const found = matches->found;
    const size_t typed = strlen(matches->start);
    if (strncmp(name, matches->start, typed) != 0) {
        return;
    }
    if (matches->count++ == 0) {
        snprintf(found->addition, sizeof found->addition, "%s ", name + typed);
        found->advice[0] = '\0';
    } else {
        size_t shared = 0;
        while (name[typed + shared] != '\0' && found->addition[shared] == name[typed + shared]) {
            shared++;
        }
        found->addition[shared] = '\0';
    }
    text_add_item(found->advice, sizeof found->advice, "  ", name);
}

/* Only what a user would type: nothing for scripts alone, and no file for a guest. */
static void offer_commands(const app *self, name_matches *matches)
{
    for (size_t i = 0; i < self->command_count; i++) {
        if (command_is_for_typing(self->commands[i], self->restricted)) {
            offer(matches, self->commands[i]->name);
        }
    }
}

static void offer_arguments(const app *self, fcidc_choice_list *list, name_matches *matches)
{
    for (size_t i = 0; list != NULL && list(i) != NULL; i++) {
        if (list == setting_choice ? setting_at(i)->effect != SETS_CURSOR
                                   : settings_offer(&self->state, list, i)) {
            offer(matches, settings_choice(&self->state, list, i)->name);
        }
    }
}

static fcidc_choice_list *advise(const app *self, const statement *call, size_t position,
                                 completion *found)
{
    const command *const named = command_named(self, call->words[0]);
    const setting *which = NULL;
    if (named == NULL) {
        return NULL;
    }
    snprintf(found->advice, sizeof found->advice, "%s %s: %s", named->name, named->usage,
             wording_in(app_alphabet(self), named->summary).text);
    if (position != 2 || strcmp(named->name, "set") != 0 ||
        setting_find(call->words[1], &which, NULL) != FCIDC_OK) {
        return position == 1 ? named->first_argument : NULL;
    }
    if (which->choices == NULL) {
        snprintf(found->advice, sizeof found->advice, "%s: %" PRIu64 " to %" PRIu64 "%s",
                 wording_in(app_alphabet(self), which->about.summary).text, which->low, which->high,
                 which->has_auto ? ", or auto" : "");
    }
    return which->choices;
}

completion completion_of(const app *self)
{
    const prompt *const line = &self->line;
    completion found = {.replaced = 0};
    statement call;
    if (statement_parse(line->text, line->caret, &call, NULL) == FCIDC_OK) {
        const bool in_word = call.count > 0 && line->text[line->caret - 1] != ' ';
        const size_t position = call.count - in_word;
        name_matches matches = {in_word ? call.words[position] : "", 0, &found};
        if (position == 0) {
            offer_commands(self, &matches);
        } else {
            offer_arguments(self, advise(self, &call, position, &found), &matches);
        }
    }
    statement_clear(&call);
    complete_file_name(self, &found);
    return found;
}

void prompt_open(prompt *line, const char *text)
{
    line->open = true;
    snprintf(line->text, sizeof line->text, "%s", text);
    line->caret = strlen(line->text);
    line->fixed = line->offered = line->offers_made = 0;
    line->recalled = line->remembered;
}

void prompt_open_for(prompt *line, const char *label, const char *start)
{
    prompt_open(line, start);
    prompt_insert(line, " ");
    snprintf(line->label, sizeof line->label, "%s", label);
    line->fixed = line->caret;
}

void prompt_clear(prompt *line)
{
    while (line->remembered > 0) {
        free(line->history[--line->remembered]);
    }
}

static void erase(prompt *line, size_t from, size_t to)
{
    memmove(line->text + from, line->text + to, strlen(line->text + to) + 1);
    line->caret = from;
    line->offered = 0;
}

void prompt_insert(prompt *line, const char *text)
{
    erase(line, line->caret - line->offered, line->caret);
    while (*text != '\0') {
        const char *bytes = text;
        const bool hidden = escape_is_hidden(text_next(&text));
        const size_t size = hidden ? 1 : (size_t)(text - bytes);
        const size_t length = strlen(line->text);
        if (length + size >= sizeof line->text) {
            return;
        }
        char *const place = line->text + line->caret;
        memmove(place + size, place, length - line->caret + 1);
        memcpy(place, hidden ? " " : bytes, size);
        line->caret += size;
    }
}

void prompt_offer(prompt *line, const char *text)
{
    const size_t start = line->caret - line->offered;
    prompt_insert(line, text);
    line->offered = line->caret - start;
    line->offers_made++;
}

static void complete(app *self)
{
    prompt *const line = &self->line;
    const completion found = completion_of(self);
    erase(line, line->caret - found.replaced, line->caret);
    (found.is_offer ? prompt_offer : prompt_insert)(line, found.addition);
}

/* The caret takes a character and its combining marks as one. */
static size_t after(const prompt *line, size_t place)
{
    const char *const rest = line->text + place;
    return *rest == '\0' ? place : (size_t)(width_skip_cluster(rest) - line->text);
}

static size_t before(const prompt *line, size_t place)
{
    size_t start = line->fixed;
    while (after(line, start) < place) {
        start = after(line, start);
    }
    return start;
}

/* As in readline, a word is a run of letters and digits. */
static bool is_in_word(char byte)
{
    return (unsigned char)byte >= 0x80 || isalnum((unsigned char)byte);
}

static bool is_not_space(char byte)
{
    return byte != ' ';
}

static size_t word_end(const prompt *line)
{
    size_t place = line->caret;
    while (line->text[place] != '\0' && !is_in_word(line->text[place])) {
        place++;
    }
    while (is_in_word(line->text[place])) {
        place++;
    }
    return place;
}

static size_t word_start(const prompt *line, bool (*belongs)(char))
{
    size_t place = line->caret;
    while (place > line->fixed && !belongs(line->text[place - 1])) {
        place--;
    }
    while (place > line->fixed && belongs(line->text[place - 1])) {
        place--;
    }
    return place;
}

static void remember(prompt *line)
{
    const bool repeated =
        line->remembered > 0 && strcmp(line->history[line->remembered - 1], line->text) == 0;
    char *const copy = line->text[line->fixed] == '\0' || repeated ? NULL : strdup(line->text);
    if (copy == NULL) {
        return;
    }
    if (line->remembered == PROMPT_HISTORY) {
        free(line->history[0]);
        memmove(line->history, line->history + 1, --line->remembered * sizeof(char *));
    }
    line->history[line->remembered++] = copy;
}

static void recall(prompt *line, size_t index)
{
    if (index <= line->remembered && line->fixed == 0) {
        prompt_open(line, index < line->remembered ? line->history[index] : "");
        line->recalled = index;
    }
}

/* False if the key is none for editing. */
static bool edit(prompt *line, key_code key)
{
    switch (key) {
    case PRESS_LEFT:
        line->caret = before(line, line->caret);
        return true;
    case PRESS_RIGHT:
        line->caret = after(line, line->caret);
        return true;
    case PRESS_WORD_LEFT:
        line->caret = word_start(line, is_in_word);
        return true;
    case PRESS_WORD_RIGHT:
        line->caret = word_end(line);
        return true;
    case PRESS_HOME:
    case KEY_CONTROL('a'):
        line->caret = line->fixed;
        return true;
    case PRESS_END:
    case KEY_CONTROL('e'):
        line->caret = strlen(line->text);
        return true;
    case PRESS_BACKSPACE:
        line->open = line->text[line->fixed] != '\0';
        erase(line, before(line, line->caret), line->caret);
        return true;
    case PRESS_DELETE:
        erase(line, line->caret, after(line, line->caret));
        return true;
    case PRESS_WORD_BACKSPACE:
        erase(line, word_start(line, is_in_word), line->caret);
        return true;
    case PRESS_WORD_DELETE:
        erase(line, line->caret, word_end(line));
        return true;
    case KEY_CONTROL('w'):
        erase(line, word_start(line, is_not_space), line->caret);
        return true;
    case KEY_CONTROL('u'):
        erase(line, line->fixed, line->caret);
        return true;
    case KEY_CONTROL('k'):
        line->text[line->caret] = '\0';
        return true;
    default:
        return false;
    }
}

bool prompt_key(app *self, key_code key)
{
    prompt *const line = &self->line;
    if (key == PRESS_ENTER || key == PRESS_ESCAPE) {
        line->open = false;
        remember(line);
    } else if (key == PRESS_UP || key == PRESS_DOWN) {
        recall(line, key == PRESS_UP ? line->recalled - 1 : line->recalled + 1);
    } else if (key == PRESS_TAB) {
        complete(self);
    } else if (line->offered > 0 && (key == PRESS_BACKSPACE || key == PRESS_DELETE)) {
        erase(line, line->caret - line->offered, line->caret);
    } else if (edit(line, key)) {
        line->offered = 0;
    } else if (key >= ' ' && key < PRESS_UP) {
        prompt_insert(line, key_text(key).text);
    }
    return key == PRESS_ENTER && line->text[line->fixed] != '\0';
}
