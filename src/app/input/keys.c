#include "app/input/keys.h"

#include "core/base/error.h"

static const key_row table[] = {
    {KEYS_OF_PANE,
     "arrows",
     "move, as do h j k l",
     NULL,
     {PRESS_UP, PRESS_DOWN, PRESS_LEFT, PRESS_RIGHT, 'h', 'j', 'k', 'l'}},
    {KEYS_OF_PANE, "PgUp PgDn", "move by a page", NULL, {PRESS_PAGE_UP, PRESS_PAGE_DOWN}},
    {KEYS_OF_PANE, "Home End", "move to the first, the last", NULL, {PRESS_HOME, PRESS_END}},
    {KEYS_OF_PANE,
     "Enter",
     "open or take what is marked",
     "there is nothing to open",
     {PRESS_ENTER}},
    {KEYS_OF_PANE, "Space", "one step on", NULL, {' '}},
    {KEYS_OF_PANE, "b", "one step back", NULL, {'b'}},
    {KEYS_OF_PANE, "e", "step to the end", NULL, {'e'}},
    {KEYS_OF_PANE, "v", "the next view", "there is no other view", {'v'}},
    {KEYS_OF_PANE, "n", "the next case worth a look", "there are no cases to go through", {'n'}},
    {KEYS_OF_PANE, "p", "type your own", "there is nothing to type", {'p'}},
    {KEYS_OF_PANE,
     "Backspace",
     "take a typed symbol back",
     "you are not typing",
     {PRESS_BACKSPACE}},
    {KEYS_OF_PANE, "x", "remove what is marked", "there is nothing to remove", {'x'}},
    {KEYS_OF_PANE,
     "+ -",
     "longer, shorter redundancy",
     "there is no redundancy to change",
     {'+', '-'}},
    {KEYS_OF_PANE, "z Z", "zoom in, out", "only a matrix zooms", {'z', 'Z'}},
    {KEYS_OF_LESSON, "< >", "the step before, the next", "no lesson of yours is open", {'<', '>'}},
    {KEYS_OF_LESSON, "a", "answer", "nothing has been asked", {'a'}},
    {KEYS_OF_LESSON, "I", "a hint", "hints are for your own lessons and the worksheet", {'I'}},
    {KEYS_OF_LESSON, "G", "give up and see the solution", "no lesson of yours is open", {'G'}},
    {KEYS_OF_LESSON, "J", "rejoin the teacher", "you are not following a class", {'J'}},
    {KEYS_ANYWHERE, "1-8", "go to that pane", NULL, {'1', '2', '3', '4', '5', '6', '7', '8'}},
    {KEYS_ANYWHERE, "Tab", "the next pane", NULL, {PRESS_TAB}},
    {KEYS_ANYWHERE, "o", "one pane or four, if they fit", NULL, {'o'}},
    {KEYS_ANYWHERE, "f", "the next function", NULL, {'f'}},
    {KEYS_ANYWHERE, "c", "the next construction", NULL, {'c'}},
    {KEYS_ANYWHERE, "A", "the next alphabet", NULL, {'A'}},
    {KEYS_ANYWHERE, "M", "the next metric (kind of error)", NULL, {'M'}},
    {KEYS_ANYWHERE, "[ ]", "shorter, longer messages (k)", NULL, {'[', ']'}},
    {KEYS_ANYWHERE, "{ }", "fewer, more errors (t)", NULL, {'{', '}'}},
    {KEYS_ANYWHERE, "u U", "undo, redo", NULL, {'u', 'U'}},
    {KEYS_ANYWHERE, "H", "type a code on the worksheet", NULL, {'H'}},
    {KEYS_ANYWHERE, "K", "back to your own work", NULL, {'K'}},
    {KEYS_ANYWHERE, "S", "save", NULL, {'S'}},
    {KEYS_ANYWHERE, "L", "lessons; in one, leave it", NULL, {'L'}},
    {KEYS_ANYWHERE, "D", "show or hide the details", NULL, {'D'}},
    {KEYS_ANYWHERE, ":", "type a command", NULL, {':'}},
    {KEYS_ANYWHERE, "?", "help", NULL, {'?'}},
    {KEYS_ANYWHERE, "Esc", "go back, or cancel", NULL, {PRESS_ESCAPE}},
    {KEYS_ANYWHERE, "q", "quit", NULL, {'q'}},
};

const key_row *key_row_at(size_t index)
{
    return index < COUNT_OF(table) ? &table[index] : NULL;
}

const key_row *key_row_of(key_code key)
{
    for (size_t i = 0; i < COUNT_OF(table); i++) {
        for (const key_code *each = table[i].keys; *each != 0; each++) {
            if (*each == key) {
                return &table[i];
            }
        }
    }
    return NULL;
}

const char *key_label(key_code key, utf8_text *room)
{
    const key_row *const row = key_row_of(key);
    if (row != NULL && (key <= ' ' || key > '~' || key == '1')) {
        return row->label;
    }
    *room = key_text(key);
    return room->text;
}

utf8_text key_text(key_code character)
{
    static const unsigned char leads[] = {0, 0xc0, 0xe0, 0xf0};
    const unsigned trailing =
        (unsigned)(character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    utf8_text bytes = {{(char)(leads[trailing] | character >> (6 * trailing))}};
    for (unsigned i = 1; i <= trailing; i++) {
        bytes.text[i] = (char)(0x80 | (character >> (6 * (trailing - i)) & 0x3f));
    }
    return bytes;
}
