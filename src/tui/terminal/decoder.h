/* Turns the bytes that a terminal sends into events. It does no I/O and reads no clock.
 *
 * ncurses' own decoder knows only the sequences in one terminfo entry and hands over any other as
 * separate keys, each of which would run a command. */
#ifndef TUI_TERMINAL_DECODER_H
#define TUI_TERMINAL_DECODER_H

#include "tui/terminal/terminal.h"

enum { DECODER_BURST = 4096, DECODER_PASTE = 8192, DECODER_SEQUENCE = 32 };

typedef enum {
    AT_KEY,
    IN_CHARACTER, /* of several UTF-8 bytes */
    AFTER_ESCAPE,
    IN_SEQUENCE,
    IN_STRING, /* a report that ends with BEL or ESC \ */
    IN_OLD_MOUSE_REPORT,
    IN_PASTE,
    IN_UNMARKED_PASTE
} decoder_state;

/* All zeros is the initial state. */
typedef struct {
    decoder_state state;
    unsigned char burst[DECODER_BURST]; /* the bytes of the last read */
    size_t burst_length, position;
    bool in_prompt;
    bool after_return;    /* so that CR LF is one Enter */
    bool escape_given_up; /* the last event was an ESC after which nothing came in time */
    bool with_alt;        /* the key being read came after the ESC of Alt */
    char sequence[DECODER_SEQUENCE]; /* what has been read of the character or sequence */
    size_t sequence_length;
    char pasted[DECODER_PASTE];
    size_t pasted_length;
} decoder;

/* Takes the bytes of one read, at most DECODER_BURST, once decoder_next has used up the last. */
void decoder_feed(decoder *input, const void *bytes, size_t length, bool in_prompt);

/* False when more bytes are needed. */
bool decoder_next(decoder *input, terminal_event *event);

/* How long after the last byte to wait for the rest of a sequence or paste; negative outside one.
 */
int decoder_timeout_ms(const decoder *input);

/* Ends that wait. True if what had begun is an event by itself, as Esc is. */
bool decoder_give_up(decoder *input, terminal_event *event);

#endif
