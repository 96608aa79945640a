#include "tui/terminal/sequence.h"

#include "core/base/error.h"

#include <stdlib.h>
#include <string.h>

/* Every form is accepted from every terminal, since TERM is often wrong about these keys. */
static const struct {
    key_code key;
    const char *forms[4];
} known_keys[] = {
    {PRESS_UP, {"[A", "OA"}},
    {PRESS_DOWN, {"[B", "OB"}},
    {PRESS_RIGHT, {"[C", "OC"}},
    {PRESS_LEFT, {"[D", "OD"}},
    {PRESS_HOME, {"[H", "OH", "[1~", "[7~"}},
    {PRESS_END, {"[F", "OF", "[4~", "[8~"}},
    {PRESS_PAGE_UP, {"[5~"}},
    {PRESS_PAGE_DOWN, {"[6~"}},
    {PRESS_DELETE, {"[3~", "[P"}},
    {PRESS_BACK_TAB, {"[Z"}},
    {PRESS_ENTER, {"OM"}},
    {PRESS_F1, {"OP", "[11~", "[[A", "[28~"}}, /* the last is the VT220's Help */
    /* With Ctrl or Alt. */
    {PRESS_WORD_RIGHT, {"[1;5C", "[1;3C", "[5C", "Oc"}},
    {PRESS_WORD_LEFT, {"[1;5D", "[1;3D", "[5D", "Od"}},
    {PRESS_WORD_DELETE, {"[3;5~", "[3;3~", "[3^"}},
};

bool sequence_ends_with(const char *so_far, char next)
{
    if (so_far[0] != '[') {
        return strchr("()#", so_far[0]) != NULL || next >= '@';
    }
    if (so_far[1] == '\0' && next == '[') {
        return false; /* the Linux console's function keys */
    }
    const bool one_number = so_far[1 + strspn(so_far + 1, "0123456789")] == '\0';
    return next >= '@' || (next == '$' && one_number); /* rxvt ends shifted keys with $ */
}

bool sequence_is_whole(const unsigned char *bytes, size_t length)
{
    if (length < 2 || bytes[0] != '[') {
        return false;
    }
    size_t last = 1;
    while (last + 1 < length && bytes[last] >= '0' && bytes[last] <= '?') {
        last++;
    }
    const unsigned char highest = last == 1 ? 'Z' : '~';
    return last + 1 == length && bytes[last] >= 'A' && bytes[last] <= highest;
}

bool sequence_mouse_event(long button, long column, long row, terminal_event *event)
{
    enum { LEFT = 0, WHEEL_UP = 64, WHEEL_DOWN = 65, MODIFIERS = 4 | 8 | 16 };
    button &= ~(long)MODIFIERS;
    if ((button != LEFT && button != WHEEL_UP && button != WHEEL_DOWN) || column < 1 || row < 1 ||
        column > INT16_MAX || row > INT16_MAX) {
        return false;
    }
    const event_kind wheel = button == WHEEL_UP ? EVENT_WHEEL_UP : EVENT_WHEEL_DOWN;
    *event = (terminal_event){
        .kind = button == LEFT ? EVENT_CLICK : wheel, .x = (int)column - 1, .y = (int)row - 1};
    return true;
}

/* "button;column;rowM"; a release ends with m. */
static bool mouse_report_event(const char *report, terminal_event *event)
{
    long numbers[3];
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        char *end = NULL;
        numbers[i] = strtol(report, &end, 10);
        if (end == report || *end != ";;M"[i]) {
            return false;
        }
        report = end + 1;
    }
    return sequence_mouse_event(numbers[0], numbers[1], numbers[2], event);
}

bool sequence_event(const char *sequence, terminal_event *event)
{
    for (size_t i = 0; i < COUNT_OF(known_keys); i++) {
        const char *const *forms = known_keys[i].forms;
        for (size_t j = 0; j < COUNT_OF(known_keys[i].forms) && forms[j] != NULL; j++) {
            if (strcmp(sequence, forms[j]) == 0) {
                *event = (terminal_event){.kind = EVENT_KEY, .key = known_keys[i].key};
                return true;
            }
        }
    }
    return strncmp(sequence, "[<", 2) == 0 && mouse_report_event(sequence + 2, event);
}
