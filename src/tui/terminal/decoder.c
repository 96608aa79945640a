#include "tui/terminal/decoder.h"

#include "io/write/escape.h"
#include "tui/terminal/paste.h"
#include "tui/terminal/sequence.h"

#include <string.h>

enum { ESCAPE = 0x1b, BELL = 0x07, EIGHT_BIT_CSI = 0x9b };

static bool press(key_code key, terminal_event *event)
{
    *event = (terminal_event){.kind = EVENT_KEY, .key = key};
    return true;
}

static void begin(decoder *input, decoder_state state)
{
    input->state = state;
    input->sequence_length = 0;
    input->pasted_length = 0;
}

/* An overlong sequence is cut short; no known one is that long, so it stays unknown. */
static void remember(decoder *input, unsigned char byte)
{
    if (input->sequence_length + 1 < sizeof input->sequence) {
        input->sequence[input->sequence_length++] = (char)byte;
        input->sequence[input->sequence_length] = '\0';
    }
}

/* The byte just taken does not belong to what had begun. */
static void put_back(decoder *input)
{
    input->position--;
    input->state = AT_KEY;
}

static bool take_key(decoder *input, unsigned char byte, terminal_event *event)
{
    const bool ends_crlf = byte == '\n' && input->after_return;
    input->after_return = byte == '\r';
    if (byte == ESCAPE) {
        begin(input, AFTER_ESCAPE);
    } else if (byte == EIGHT_BIT_CSI) {
        begin(input, IN_SEQUENCE);
        remember(input, '[');
    } else if (byte >= 0x80) {
        begin(input, IN_CHARACTER);
        remember(input, byte);
    } else if (byte != '\0' && !ends_crlf) {
        return press(byte == '\r' ? PRESS_ENTER : byte == '\b' ? PRESS_BACKSPACE : byte, event);
    }
    return false;
}

static bool take_character(decoder *input, unsigned char byte, terminal_event *event)
{
    if ((byte & 0xc0) != 0x80) {
        put_back(input);
        return false;
    }
    remember(input, byte);
    const char *text = input->sequence;
    const key_code character = escape_next(&text);
    if (escape_is_hidden(character)) {
        return false;
    }
    input->state = AT_KEY;
    return press(character, event);
}

/* Alt-x arrives as ESC x, and so do Esc and x from a script or over a slow link. In a prompt, which
 * Esc would close, any key that comes with the ESC is taken for Alt; elsewhere, a lone letter. */
static bool is_alt(const decoder *input, unsigned char byte)
{
    const unsigned char *const rest = input->burst + input->position;
    if (!input->in_prompt) {
        return input->burst_length == 2 && (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
    }
    /* rxvt sends Alt-Left as ESC and then Left's sequence. */
    return byte != ESCAPE ||
           (input->position < input->burst_length && (*rest == '[' || *rest == 'O'));
}

/* False for a key that means nothing with Alt. */
static bool apply_alt(terminal_event *event)
{
    switch (event->kind == EVENT_KEY ? event->key : 0) {
    case 'b':
    case 'B':
    case PRESS_LEFT:
        return press(PRESS_WORD_LEFT, event);
    case 'f':
    case 'F':
    case PRESS_RIGHT:
        return press(PRESS_WORD_RIGHT, event);
    case 'd':
    case 'D':
    case PRESS_DELETE:
        return press(PRESS_WORD_DELETE, event);
    case PRESS_BACKSPACE:
        return press(PRESS_WORD_BACKSPACE, event);
    case KEY_CONTROL('c'):
        return true;
    default:
        return event->kind != EVENT_KEY;
    }
}

static bool take_after_escape(decoder *input, unsigned char byte, terminal_event *event)
{
    const bool same_burst = input->position > 1;
    if (byte == '[' || byte == 'O' || (same_burst && byte != '\0' && strchr("N()#", byte))) {
        begin(input, IN_SEQUENCE);
        remember(input, byte);
    } else if (same_burst && byte != '\0' && strchr("]PX^_", byte)) {
        begin(input, IN_STRING);
    } else if (same_burst && byte == '\t') {
        input->state = AT_KEY;
        return press(PRESS_BACK_TAB, event); /* on the Linux console */
    } else if (same_burst && is_alt(input, byte)) {
        put_back(input);
        input->with_alt = true;
    } else {
        put_back(input);
        return press(PRESS_ESCAPE, event);
    }
    return false;
}

static bool take_sequence(decoder *input, unsigned char byte, terminal_event *event)
{
    if (byte < ' ' || byte > '~') {
        put_back(input);
        return false;
    }
    const bool last = sequence_ends_with(input->sequence, (char)byte);
    remember(input, byte);
    if (!last) {
        return false;
    }
    if (strcmp(input->sequence, "[200~") == 0) {
        begin(input, IN_PASTE);
        return false;
    }
    if (strcmp(input->sequence, "[M") == 0) {
        begin(input, IN_OLD_MOUSE_REPORT);
        return false;
    }
    input->state = AT_KEY;
    return sequence_event(input->sequence, event);
}

static bool take_string(decoder *input, unsigned char byte)
{
    const bool after_escape = input->sequence_length > 0;
    input->sequence_length = byte == ESCAPE;
    if (byte == BELL || (after_escape && byte == '\\')) {
        input->state = AT_KEY;
    } else if (byte < ' ' && byte != ESCAPE) {
        put_back(input);
    }
    return false;
}

static bool take_old_mouse_report(decoder *input, unsigned char byte, terminal_event *event)
{
    remember(input, byte);
    if (input->sequence_length < 3) {
        return false;
    }
    input->state = AT_KEY;
    const unsigned char *report = (const unsigned char *)input->sequence;
    return sequence_mouse_event(report[0] - ' ', report[1] - ' ', report[2] - ' ', event);
}

static void keep_pasted(decoder *input, unsigned char byte)
{
    if (input->pasted_length + 1 < sizeof input->pasted) {
        input->pasted[input->pasted_length++] = (char)byte;
    }
}

static bool end_paste(decoder *input, terminal_event *event)
{
    paste_make_one_line(input->pasted, input->pasted_length);
    input->state = AT_KEY;
    *event = (terminal_event){.kind = EVENT_PASTE, .pasted = input->pasted};
    return true;
}

/* sequence_length counts the bytes of the closing mark that have matched so far. */
static bool take_pasted(decoder *input, unsigned char byte, terminal_event *event)
{
    static const unsigned char closing[] = "\033[201~";
    if (byte != closing[input->sequence_length]) {
        for (size_t i = 0; i < input->sequence_length; i++) {
            keep_pasted(input, closing[i]);
        }
        input->sequence_length = 0;
    }
    if (byte != closing[input->sequence_length]) {
        keep_pasted(input, byte);
        return false;
    }
    return closing[++input->sequence_length] == '\0' && end_paste(input, event);
}

/* A long paste takes several reads. What comes alone, or has an ESC, is a key again. */
static bool take_unmarked(decoder *input, unsigned char byte, terminal_event *event)
{
    if (input->burst_length == 1 || byte == ESCAPE) {
        put_back(input);
        return end_paste(input, event);
    }
    keep_pasted(input, byte);
    return false;
}

static bool take(decoder *input, unsigned char byte, terminal_event *event)
{
    switch (input->state) {
    case AT_KEY:
        return take_key(input, byte, event);
    case IN_CHARACTER:
        return take_character(input, byte, event);
    case AFTER_ESCAPE:
        return take_after_escape(input, byte, event);
    case IN_SEQUENCE:
        return take_sequence(input, byte, event);
    case IN_STRING:
        return take_string(input, byte);
    case IN_OLD_MOUSE_REPORT:
        return take_old_mouse_report(input, byte, event);
    case IN_PASTE:
        return take_pasted(input, byte, event);
    case IN_UNMARKED_PASTE:
        return take_unmarked(input, byte, event);
    }
    return false;
}

void decoder_feed(decoder *input, const void *bytes, size_t length, bool in_prompt)
{
    memcpy(input->burst, bytes, length);
    input->burst_length = length;
    input->position = 0;
    input->in_prompt = in_prompt;
    const bool late = input->escape_given_up && sequence_is_whole(input->burst, length);
    input->escape_given_up = false;
    if (late) {
        begin(input, AFTER_ESCAPE); /* a slow link has parted the ESC from its sequence */
    } else if (input->state == AT_KEY && paste_is_likely(input->burst, length, in_prompt)) {
        begin(input, IN_UNMARKED_PASTE);
    }
}

/* Keys that come in one read may open a prompt and close it again. */
static void follow_prompt(decoder *input, const terminal_event *event)
{
    const key_code key = event->kind == EVENT_KEY ? event->key : 0;
    if (key == ':' || key == PRESS_ENTER || key == PRESS_ESCAPE) {
        input->in_prompt = key == ':';
    }
}

bool decoder_next(decoder *input, terminal_event *event)
{
    while (input->position < input->burst_length) {
        const bool with_alt = input->with_alt;
        const bool whole = take(input, input->burst[input->position++], event);
        if (with_alt && input->state == AT_KEY) {
            input->with_alt = false;
        }
        if (whole && (!with_alt || apply_alt(event))) {
            follow_prompt(input, event);
            return true;
        }
    }
    return false;
}

int decoder_patience_ms(const decoder *input)
{
    switch (input->state) {
    case AT_KEY:
        return -1;
    case AFTER_ESCAPE:
        return 10; /* a terminal writes a sequence in one piece, and Esc must act at once */
    case IN_UNMARKED_PASTE:
        return 50;
    case IN_PASTE:
        return 2000;
    default:
        return 500;
    }
}

bool decoder_give_up(decoder *input, terminal_event *event)
{
    const decoder_state state = input->state;
    input->state = AT_KEY;
    input->with_alt = false;
    if (state == IN_PASTE || state == IN_UNMARKED_PASTE) {
        return end_paste(input, event);
    }
    input->escape_given_up = state == AFTER_ESCAPE;
    return input->escape_given_up && press(PRESS_ESCAPE, event);
}
