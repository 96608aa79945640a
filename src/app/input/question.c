#include "app/input/question.h"

#include <string.h>
#include <strings.h>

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

answer question_key(question *asked, key_code key)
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
