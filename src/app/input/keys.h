/* A key is a Unicode character, a control character such as KEY_CONTROL('r'), or one of these. */
#ifndef APP_INPUT_KEYS_H
#define APP_INPUT_KEYS_H

#include <stdint.h>

typedef uint32_t key_code;

#define KEY_CONTROL(letter) ((key_code)(letter)&0x1fU)

enum {
    PRESS_TAB = '\t',
    PRESS_ENTER = '\n',
    PRESS_ESCAPE = 0x1b,
    PRESS_BACKSPACE = 0x7f,
    PRESS_UP = 0x110000, /* past Unicode */
    PRESS_DOWN,
    PRESS_LEFT,
    PRESS_RIGHT,
    PRESS_HOME,
    PRESS_END,
    PRESS_PAGE_UP,
    PRESS_PAGE_DOWN,
    PRESS_DELETE,
    PRESS_BACK_TAB,
    PRESS_F1,
    PRESS_WORD_LEFT,
    PRESS_WORD_RIGHT,
    PRESS_WORD_BACKSPACE,
    PRESS_WORD_DELETE
};

typedef struct {
    char text[5];
} utf8_text;

/* A character in UTF-8. */
utf8_text key_text(key_code character);

#endif
