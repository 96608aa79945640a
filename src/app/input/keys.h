/* A key is a Unicode character, a control character such as KEY_CONTROL('u'), or one of these.
 * The table of keys gives each its one meaning, and no pane binds a key that it lacks. */
#ifndef APP_INPUT_KEYS_H
#define APP_INPUT_KEYS_H

#include <stddef.h>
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

typedef enum { KEYS_OF_PANE, KEYS_OF_LESSON, KEYS_ANYWHERE, KEY_GROUPS } key_group;

/* A key, or several that belong together. */
typedef struct {
    key_group group;
    const char *label, *meaning;
    /* Why it does nothing where it is not bound; NULL if it is in every pane. */
    const char *refusal;
    key_code keys[10]; /* up to a 0 */
} key_row;

/* NULL past the last. */
const key_row *key_row_at(size_t index);
/* NULL for a key that is not in the table. */
const key_row *key_row_of(key_code key);

/* As the key bar names a key of the table. The up arrow stands for all four, and 1 for all panes.
 */
const char *key_label(key_code key, utf8_text *room);

#endif
