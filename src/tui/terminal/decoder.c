#include "tui/terminal/decoder.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "io/write/escape.h"

#include <stdlib.h>
#include <string.h>

/* Fills in the event for a key. Always true, for the caller to return. */
static bool press(key_code key, terminal_event *event)
{
    *event = (terminal_event){.kind = EVENT_KEY, .key = key};
    return true;
}

/* What an escape sequence means. Sequences are written here without their ESC. */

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

/* Whether `next` is the last byte of the sequence that has begun as `so_far`. */
static bool sequence_ends_with(const char *so_far, char next)
{
    if (so_far[0] != '[') {
        return strchr("()#", so_far[0]) != NULL || next >= '@';
    }
    if (so_far[1] == '\0' && next == '[') {
        return false; /* the Linux console's function keys */
    }
    const bool one_number = so_far[1 + strspn(so_far + 1, TEXT_DIGITS)] == '\0';
    return next >= '@' || (next == '$' && one_number); /* rxvt ends shifted keys with $ */
}

/* Whether these bytes are one sequence of the commonest kind, such as "[A" or "[1;5q". */
static bool sequence_is_whole(const unsigned char *bytes, size_t length)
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

/* From xterm's button code and a position counted from 1. */
static bool sequence_mouse_event(long button, long column, long row, terminal_event *event)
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

/* False for a sequence that means nothing to us. */
static bool sequence_event(const char *sequence, terminal_event *event)
{
    for (size_t i = 0; i < COUNT_OF(known_keys); i++) {
        const char *const *forms = known_keys[i].forms;
        for (size_t j = 0; j < COUNT_OF(known_keys[i].forms) && forms[j] != NULL; j++) {
            if (strcmp(sequence, forms[j]) == 0) {
                return press(known_keys[i].key, event);
            }
        }
    }
    return strncmp(sequence, "[<", 2) == 0 && mouse_report_event(sequence + 2, event);
}

/* Pasted text, which must never be taken for keys. */

enum { PROSE_LETTERS = 5, PROSE_VOWELS = 2, PROSE_BEYOND_ASCII = 8, WORD_SYMBOLS = 4 };

/* How often each byte occurs, with capitals counted as small letters. */
typedef struct {
    size_t of[128];
    size_t beyond_ascii, all;
    bool qu; /* "qu" occurs: as keys it would be quit and then undo, so it is text */
} byte_counts;

static size_t kinds_seen(const byte_counts *seen, const char *set)
{
    size_t kinds = 0;
    for (; *set != '\0'; set++) {
        kinds += seen->of[(unsigned char)*set] > 0;
    }
    return kinds;
}

static bool reads_as_prose(const byte_counts *seen)
{
    const char *const all_but_hjkl = "abcdefgimnopqrstuvwxyz";
    return seen->qu || seen->beyond_ascii >= PROSE_BEYOND_ASCII ||
           (kinds_seen(seen, all_but_hjkl) >= PROSE_LETTERS &&
            kinds_seen(seen, "aeiou") >= PROSE_VOWELS);
}

static bool is_spelt_with(const byte_counts *seen, const char *symbols)
{
    size_t count = 0;
    for (; *symbols != '\0'; symbols++) {
        count += seen->of[(unsigned char)*symbols];
    }
    const size_t gaps = seen->of[' '] + seen->of[','] + seen->of['\t'];
    return count >= WORD_SYMBOLS && count + gaps == seen->all;
}

/* Whether it is bits or bases, rather than a key such as 1 or c held down. */
static bool reads_as_words(const byte_counts *seen)
{
    return (seen->of['0'] > 0 && is_spelt_with(seen, "01")) ||
           (kinds_seen(seen, "acgt") >= 3 && is_spelt_with(seen, "acgt"));
}

/* Guesses whether a read is a paste, for terminals that do not mark one. Scripts, key repeat and
 * slow links also deliver many bytes at once, so the test is whether the bytes look like prose,
 * bits or bases. Bytes that go into a prompt are harmless, and are not counted. */
static bool paste_is_likely(const unsigned char *burst, size_t length, bool in_prompt)
{
    byte_counts seen = {0};
    for (size_t i = 0; i < length; i++) {
        const unsigned char byte = burst[i];
        if (byte == '\r' || byte == '\n') {
            in_prompt = false;
        } else if ((byte < ' ' && byte != '\t') || byte == 0x7f) {
            return false; /* only keys send these */
        } else if (byte == ':' && (i + 1 == length || strchr(" /", burst[i + 1]) == NULL)) {
            in_prompt = true; /* unlike the colon of a sentence or a URL */
        } else if (!in_prompt) {
            seen.all++;
            seen.qu = seen.qu || (byte == 'u' && i > 0 && burst[i - 1] == 'q');
            if (byte >= 0x80) {
                seen.beyond_ascii++;
            } else {
                seen.of[byte >= 'A' && byte <= 'Z' ? byte | 0x20 : byte]++;
            }
        }
    }
    return reads_as_prose(&seen) || reads_as_words(&seen);
}

/* Leaves a string of printable UTF-8, with one space for each run of other bytes inside it.
 * `text` has room for length + 1 bytes. */
static void paste_make_one_line(char *text, size_t length)
{
    text[length] = '\0';
    size_t kept = 0;
    bool gap = false;
    for (const char *next = text; next < text + length;) {
        const char *const character = next;
        if (escape_is_hidden(text_next(&next))) {
            gap = kept > 0;
            continue;
        }
        if (gap) {
            text[kept++] = ' ';
            gap = false;
        }
        memmove(text + kept, character, (size_t)(next - character));
        kept += (size_t)(next - character);
    }
    text[kept] = '\0';
}

/* The state machine, which takes one byte at a time. */

enum { ESCAPE = 0x1b, BELL = 0x07, EIGHT_BIT_CSI = 0x9b };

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

/* Abandons the sequence that had begun, and leaves the last byte to be read again as a key. */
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
    const key_code character = text_next(&text);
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

/* A paste that the terminal did not mark may take several reads. It ends at a read of one byte, or
 * at an ESC, since those are keys. */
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

int decoder_timeout_ms(const decoder *input)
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
