#define NCURSES_WIDECHAR 1

#include "tui/terminal/painter.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "tui/terminal/signals.h"
#include "tui/terminal/theme.h"

#include <curses.h>
#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <term.h>
#include <unistd.h>
#include <wchar.h>

/* What the user's terminal can do, going by TERM and the locale. */

typedef struct {
    const char *entry; /* the terminfo entry to use: TERM, or a fallback for an unknown one */
    bool unicode;
    bool mouse;
} capabilities;

static bool locale_is_utf8(void)
{
    return strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
}

static bool environment_asks_for_utf8(void)
{
    static const char *const by_precedence[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    for (size_t i = 0; i < COUNT_OF(by_precedence); i++) {
        const char *name = getenv(by_precedence[i]);
        if (name != NULL && name[0] != '\0') {
            return strstr(name, "UTF") != NULL || strstr(name, "utf") != NULL;
        }
    }
    return false;
}

/* Only LC_CTYPE, so that numbers keep their decimal point. SSH passes on the names of locales that
 * this machine may lack, such as macOS's "UTF-8"; they still tell what the terminal shows. */
bool painter_adopt_locale(void)
{
    if (setlocale(LC_CTYPE, "") == NULL && environment_asks_for_utf8()) {
        setlocale(LC_CTYPE, "C.UTF-8");
    }
    return locale_is_utf8();
}

/* Hardware terminals predate Unicode, and a console font has only 256 or 512 glyphs. */
static bool has_few_glyphs(const char *entry)
{
    static const char *const families[] = {"vt1", "vt2",   "vt3",  "vt4",
                                           "vt5", "linux", "ansi", "cons25"};
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        if (text_starts_with(entry, families[i])) {
            return true;
        }
    }
    return strstr(entry, ".linux") != NULL;
}

typedef enum { ENTRY_USABLE, ENTRY_UNKNOWN, ENTRY_WITHOUT_CURSOR } entry_verdict;

static entry_verdict examine(const char *entry, capabilities *found)
{
    int failure = 0;
    if (entry == NULL || entry[0] == '\0' || setupterm(entry, STDOUT_FILENO, &failure) != OK) {
        return ENTRY_UNKNOWN;
    }
    *found = (capabilities){.entry = entry,
                            .unicode = locale_is_utf8() && !has_few_glyphs(entry),
                            .mouse = key_mouse != NULL};
    /* An entry for direct colour reads palette numbers as RGB; its terminal has the palette too. */
    const entry_verdict verdict = cursor_address == NULL ? ENTRY_WITHOUT_CURSOR
                                  : max_colors > 256     ? ENTRY_UNKNOWN
                                                         : ENTRY_USABLE;
    del_curterm(cur_term);
    return verdict;
}

static char reset[256];

static int append_to_reset(int byte)
{
    const size_t used = strlen(reset);
    if (used + 1 < sizeof reset) {
        reset[used] = (char)byte;
    }
    return byte;
}

/* Once ncurses has started: `first`, then the bytes that give the screen back to the shell. Valid
 * until the next call. */
static const char *capabilities_reset(const char *first)
{
    const char *const parts[] = {first, exit_attribute_mode, orig_pair, cursor_normal,
                                 exit_ca_mode != NULL ? exit_ca_mode : clear_screen};
    memset(reset, 0, sizeof reset);
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (parts[i] != NULL) {
            tputs(parts[i], 1, append_to_reset); /* which takes out the padding */
        }
    }
    return reset;
}

static fcidc_status capabilities_find(capabilities *found, fcidc_error *error)
{
    /* A terminal that this machine's terminfo lacks is most likely new, and like xterm. The first
     * fallback uses only the most widely understood of xterm's sequences. */
    const char *const entries[] = {getenv("TERM"), "screen-256color", "xterm-256color", "vt100"};
    for (size_t i = 0; i < COUNT_OF(entries); i++) {
        const entry_verdict verdict = examine(entries[i], found);
        if (verdict == ENTRY_USABLE) {
            return FCIDC_OK;
        }
        if (verdict == ENTRY_WITHOUT_CURSOR) {
            return FAIL(error, FCIDC_BAD_INPUT,
                        "a terminal of type '%.40s' cannot move its cursor; set TERM, or print "
                        "the screen with --render 80x24",
                        entries[i]);
        }
    }
    return FAIL(error, FCIDC_IO_FAILED,
                "no terminal descriptions are installed (Debian: ncurses-base)");
}

/* Colours, modes and drawing. */

/* A client can claim any size, and each cell takes memory. */
enum { MAX_WIDTH = 1000, MAX_HEIGHT = 500 };

/* Pair 0 is ncurses' own. */
enum { PAIRS_NEEDED = 1 + ROLE_COUNT + SHADE_COUNT * SHADE_COUNT };

/* A style in ncurses' terms. */
typedef struct {
    attr_t attributes;
    short pair;
} pen;

/* There is one, since ncurses itself keeps its screen in globals. */
static struct {
    SCREEN *curses;
    screen_traits traits;
    theme colours;
    bool mouse;
    bool entered;      /* the screen is ours, not the shell's */
    const char *reset; /* for a crash, when ncurses cannot be called */
    pen role_pens[ROLE_COUNT], shade_pens[SHADE_COUNT][SHADE_COUNT];
    short pairs_used;
} output;

/* Styles with the same colours share a colour pair, since ncurses spends bytes on each change of
 * pair. */
static short pair_for(style look)
{
    if (look.ink == OWN_COLOUR && look.paper == OWN_COLOUR) {
        return 0;
    }
    for (short pair = 1; pair <= output.pairs_used && pair <= ROLE_COUNT; pair++) {
        short ink = 0;
        short paper = 0;
        if (pair_content(pair, &ink, &paper) == OK && ink == look.ink && paper == look.paper) {
            return pair;
        }
    }
    init_pair(++output.pairs_used, look.ink, look.paper);
    return output.pairs_used;
}

static pen make_pen(style look)
{
    const attr_t reversed = (termattrs() & A_REVERSE) ? A_REVERSE : A_STANDOUT;
    return (pen){((look.emphasis & BOLD) ? A_BOLD : 0) |
                     ((look.emphasis & UNDERLINED) ? A_UNDERLINE : 0) |
                     ((look.emphasis & REVERSED) ? reversed : 0),
                 pair_for(look)};
}

static void make_pens(theme chosen)
{
    const bool coloured =
        chosen != THEME_MONO && has_colors() && start_color() == OK && use_default_colors() == OK;
    const int colours = coloured ? COLORS : 0;
    output.colours = chosen;
    output.pairs_used = 0;
    for (role part = 0; part < ROLE_COUNT; part++) {
        output.role_pens[part] = make_pen(theme_role_style(chosen, colours, part));
    }
    output.traits.heat_colours = colours >= 256 && COLOR_PAIRS >= PAIRS_NEEDED;
    for (unsigned ink = 0; output.traits.heat_colours && ink < SHADE_COUNT; ink++) {
        for (unsigned paper = 0; paper < SHADE_COUNT; paper++) {
            output.shade_pens[ink][paper] = make_pen(theme_shade_style(chosen, ink, paper));
        }
    }
}

/* The size that the terminal reports; zeros if unknown. */
static struct winsize claimed_size(void)
{
    struct winsize size;
    return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 ? size : (struct winsize){0};
}

/* Turns bracketed paste and mouse reports on or off. A terminal ignores the modes that it lacks. */
static const char *input_modes(bool on)
{
    if (output.mouse) {
        return on ? "\033[?2004h\033[?1000h\033[?1006h" : "\033[?2004l\033[?1006l\033[?1000l";
    }
    return on ? "\033[?2004h" : "\033[?2004l";
}

fcidc_status painter_open(const terminal_options *options, fcidc_error *error)
{
    capabilities able;
    TRY(capabilities_find(&able, error));
    /* LINES and COLUMNS go stale, and ncurses may ask the terminal only if its answer is sane. */
    const struct winsize size = claimed_size();
    use_env(FALSE);
    use_tioctl(size.ws_row <= MAX_HEIGHT && size.ws_col <= MAX_WIDTH);
    output.curses = newterm(able.entry, stdout, stdin);
    use_tioctl(FALSE);
    if (output.curses == NULL) {
        return FAIL(error, FCIDC_IO_FAILED, "cannot start a terminal of type '%.40s'", able.entry);
    }
    raw(); /* so that a pasted Ctrl-C is only text, and a stray Ctrl-S freezes nothing */
    noecho();
    nonl();
    typeahead(-1);
    idlok(stdscr, TRUE); /* scrolling a list costs fewer bytes than writing it again */
    output.traits.unicode = able.unicode && !options->ascii;
    output.mouse = able.mouse && options->mouse;
    output.reset = capabilities_reset(input_modes(false));
    make_pens(options->colours);
    painter_enter();
    return FCIDC_OK;
}

void painter_close(void)
{
    painter_leave();
    delscreen(output.curses);
}

static void send_now(const char *bytes)
{
    if (fputs(bytes, stdout) == EOF || fflush(stdout) != 0) {
        clearerr(stdout); /* a lost terminal is reported where input is read */
    }
}

void painter_leave(void)
{
    if (output.entered) {
        send_now(input_modes(false));
        endwin();
        signals_set_crash_reset(NULL);
        output.entered = false;
    }
}

void painter_enter(void)
{
    signals_set_crash_reset(output.reset);
    reset_prog_mode();
    send_now(input_modes(true));
    output.entered = true;
    painter_refit();
}

void painter_refit(void)
{
    const struct winsize size = claimed_size();
    if (size.ws_row > 0 && size.ws_col > 0) {
        resize_term(MIN_OF(size.ws_row, MAX_HEIGHT), MIN_OF(size.ws_col, MAX_WIDTH));
    }
    clearok(curscr, TRUE);
}

void painter_set_theme(theme chosen)
{
    if (chosen != output.colours) {
        make_pens(chosen);
        clearok(curscr, TRUE);
    }
}

screen_traits painter_traits(void)
{
    return output.traits;
}

void painter_size(int *width, int *height)
{
    *width = COLS;
    *height = LINES;
}

static bool is_shaded(const screen_cell *cell)
{
    return output.traits.heat_colours && (cell->ink != SHADE_NONE || cell->paper != SHADE_NONE);
}

static pen pen_of(const screen_cell *cell)
{
    return is_shaded(cell) ? output.shade_pens[cell->ink][cell->paper]
                           : output.role_pens[cell->role];
}

/* Whether only the cell's glyph shows its pen, so that on a space any such pen looks the same. */
static bool is_plain(const screen_cell *cell)
{
    return !is_shaded(cell) && (pen_of(cell).attributes & ~A_BOLD) == 0;
}

/* Whatever a pane has put in a cell, nothing but a printable character reaches the terminal. */
static void draw_cell(const screen_cell *cell, pen with, int x, int y)
{
    const bool ascii = cell->glyph >= ' ' && cell->glyph <= '~';
    const bool printable = ascii || (output.traits.unicode && wcwidth((wchar_t)cell->glyph) > 0);
    wchar_t text[1 + CELL_MAX_MARKS + 1] = {printable ? (wchar_t)cell->glyph : L'?'};
    for (size_t i = 0; output.traits.unicode && i < CELL_MAX_MARKS && cell->marks[i] != 0; i++) {
        text[1 + i] = wcwidth((wchar_t)cell->marks[i]) == 0 ? (wchar_t)cell->marks[i] : L'\0';
    }
    cchar_t drawn;
    setcchar(&drawn, text, with.attributes, with.pair, NULL);
    mvadd_wchnstr(y, x, &drawn, 1);
}

/* A short run of spaces takes the pen of the text before it, which saves two changes of colour. */
static void draw_row(const screen_cell *row, int width, int y)
{
    enum { SHORT_GAP = 3 };
    for (int x = 0; x < width;) {
        const pen with = pen_of(&row[x]);
        int end = x + 1;
        if (row[x].glyph != ' ' && is_plain(&row[x])) {
            while (end < width && row[end].glyph == ' ' && is_plain(&row[end])) {
                end++;
            }
            end = end < width && end - x - 1 <= SHORT_GAP ? end : x + 1;
        }
        for (; x < end; x++) {
            if (row[x].glyph != 0) {
                draw_cell(&row[x], with, x, y);
            }
        }
    }
}

void painter_show(const screen *picture)
{
    if (!output.entered) {
        return;
    }
    erase();
    for (int y = 0; y < MIN_OF(picture->height, LINES); y++) {
        const screen_cell *row = picture->cells + (size_t)y * (size_t)picture->width;
        draw_row(row, MIN_OF(picture->width, COLS), y);
    }
    /* A cursor that cannot be hidden waits in the corner. */
    const bool hidden = !picture->has_caret && curs_set(0) != ERR;
    leaveok(stdscr, hidden);
    move(LINES - 1, COLS - 1);
    if (picture->has_caret) {
        move(picture->caret_y, picture->caret_x);
    }
    refresh();
    if (picture->has_caret) {
        curs_set(1);
    }
}
