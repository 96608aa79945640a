#include "tui/terminal/capabilities.h"

#include "core/base/error.h"
#include "tui/terminal/terminal.h"

#include <curses.h>
#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <term.h>
#include <unistd.h>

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
bool terminal_adopt_locale(void)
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
        if (strncmp(entry, families[i], strlen(families[i])) == 0) {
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

const char *capabilities_reset(const char *first)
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

fcidc_status capabilities_find(capabilities *found, fcidc_error *error)
{
    /* A terminal too new for this machine's terminfo is like xterm, of whose sequences the first
     * stand-in uses only the most widely understood. */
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
