#include "terminal/emulator.h"

#include "core/base/number.h"
#include "support/check.h"

#include <stdio.h>
#include <vterm.h>

enum { MAX_UTF8 = 4 };

struct emulator {
    VTerm *terminal;
    VTermScreen *screen;
    int width, height;
    char *text, *transcript;
    size_t received, kept, interpreted;
};

emulator *emulator_new(int width, int height)
{
    emulator *view = calloc(1, sizeof *view);
    require(view != NULL, "out of memory");
    emulator_resize(view, width, height);
    emulator_feed(view, "", 0);
    return view;
}

void emulator_free(emulator *view)
{
    vterm_free(view->terminal);
    free(view->text);
    free(view->transcript);
    free(view);
}

void emulator_resize(emulator *view, int width, int height)
{
    if (view->terminal != NULL) {
        vterm_free(view->terminal);
    }
    view->width = MAX_OF(width, 2); /* libvterm needs room for a wide character */
    view->height = MAX_OF(height, 2);
    view->terminal = vterm_new(view->height, view->width);
    vterm_set_utf8(view->terminal, 1);
    view->screen = vterm_obtain_screen(view->terminal);
    vterm_screen_enable_altscreen(view->screen, 1);
    vterm_screen_reset(view->screen, 1);
    free(view->text);
    view->text = malloc((size_t)(MAX_UTF8 * view->width + 1) * (size_t)view->height + 1);
    require(view->text != NULL, "out of memory");
}

void emulator_feed(emulator *view, const char *bytes, size_t length)
{
    char *grown = realloc(view->transcript, view->kept + length + 1);
    require(grown != NULL, "out of memory");
    view->transcript = grown;
    view->received += length;
    for (size_t i = 0; i < length; i++) {
        if (bytes[i] != '\0') {
            grown[view->kept++] = bytes[i];
        }
    }
    grown[view->kept] = '\0';

    /* libvterm garbles a character that comes in two pieces, so it gets only whole ones. */
    size_t whole = view->kept;
    for (size_t back = 1; back < MAX_UTF8 && back <= view->kept; back++) {
        const unsigned char byte = (unsigned char)grown[view->kept - back];
        if (byte >= (back == 1 ? 0xc0 : back == 2 ? 0xe0 : 0xf0)) {
            whole = view->kept - back;
        }
    }
    if (whole > view->interpreted) {
        vterm_input_write(view->terminal, grown + view->interpreted, whole - view->interpreted);
        view->interpreted = whole;
    }
}

const char *emulator_transcript(const emulator *view)
{
    return view->transcript;
}

size_t emulator_byte_count(const emulator *view)
{
    return view->received;
}

bool emulator_mode_is_set(const emulator *view, int mode)
{
    char sequence[16];
    const int length = snprintf(sequence, sizeof sequence, "\033[?%d", mode);
    bool set = false;
    for (const char *at = view->transcript; (at = strstr(at, sequence)) != NULL; at += length) {
        set = at[length] == 'h' || (set && at[length] != 'l');
    }
    return set;
}

const char *emulator_text(emulator *view)
{
    char *end = view->text;
    for (int y = 0; y < view->height; y++) {
        const char *line = end;
        const VTermRect row = {.start_row = y, .end_row = y + 1, .end_col = view->width};
        const size_t room = MAX_UTF8 * (size_t)view->width;
        const size_t length = vterm_screen_get_text(view->screen, end, room, row);
        end += MIN_OF(length, room);
        while (end > line && end[-1] == ' ') {
            end--;
        }
        *end++ = '\n';
    }
    *end = '\0';
    return view->text;
}

static int colour_number(const VTermColor *colour)
{
    return (colour->type & VTERM_COLOR_DEFAULT_MASK) != 0 ? DEFAULT_COLOUR : colour->indexed.idx;
}

seen_cell emulator_cell(const emulator *view, int x, int y)
{
    VTermScreenCell cell = {0};
    vterm_screen_get_cell(view->screen, (VTermPos){.row = y, .col = x}, &cell);
    const uint32_t glyph = cell.chars[0] == 0 ? ' ' : cell.chars[0];
    /* ncurses writes or erases a plain blank as it sees fit, and its ink does not show. */
    const bool inked = glyph != ' ' || cell.attrs.reverse || cell.attrs.underline;
    return (seen_cell){.glyph = glyph,
                       .ink = inked ? colour_number(&cell.fg) : DEFAULT_COLOUR,
                       .paper = colour_number(&cell.bg),
                       .bold = inked && cell.attrs.bold,
                       .underlined = cell.attrs.underline != 0,
                       .reversed = cell.attrs.reverse};
}

uint64_t emulator_fingerprint(const emulator *view, int first_row)
{
    fcidc_random mixer = {0};
    for (int y = first_row; y < view->height; y++) {
        for (int x = 0; x < view->width; x++) {
            const seen_cell cell = emulator_cell(view, x, y);
            const int look = (cell.ink + 1) << 12 | (cell.paper + 1) << 3 | cell.bold << 2 |
                             cell.underlined << 1 | cell.reversed;
            mixer.state ^= (uint64_t)look << 32 | cell.glyph;
            mixer.state = fcidc_random_next(&mixer);
        }
    }
    return mixer.state;
}
