/* What the explorer looks like in each locale, on each type of terminal and at each size. */
#include "core/base/error.h"
#include "core/base/number.h"
#include "terminal/pty.h"
#include "tui/terminal/theme.h"
#include "tui/widgets/canvas.h"

#include <stdio.h>

enum { WIDTH = 80, HEIGHT = 24 };

static bool is_ascii(const char *text)
{
    while (*text != '\0' && (unsigned char)*text < 0x80) {
        text++;
    }
    return *text == '\0';
}

/* Lines drawn from the alternative character set come out as "lqqk" where it is not understood. */
static void assert_borders(pty *term, bool unicode, const char *settings)
{
    const char *bytes = emulator_transcript(term->view);
    pty_require(term, pty_shows(term, unicode ? "Loss ──" : "Loss --"), "%s", settings);
    require(is_ascii(bytes) == !unicode, "%s: wrong character set", settings);
    require(strstr(bytes, "\033(0") == NULL && strchr(bytes, '\016') == NULL,
            "%s: the alternative character set is used", settings);
}

TEST(borders_are_unicode_or_ascii_as_the_locale_allows)
{
    static const struct {
        const char *settings, *arguments;
        bool unicode;
    } cases[] = {
        {"-u LANG", "", false},
        {"LANG=C", "", false},
        {"LC_ALL=POSIX", "", false},
        {"LANG=xx_XX.ISO-8859-1", "", false},
        {"", "--ascii", false},
        {"-u LANG LC_CTYPE=C.UTF-8", "", true},
        {"-u LANG LC_CTYPE=UTF-8", "", true},
        {"LANG=xx_XX.UTF-8", "", true},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        pty *term = pty_explore(cases[i].settings, cases[i].arguments);
        assert_borders(term, cases[i].unicode, cases[i].settings);
    }
}

typedef struct {
    int colours;        /* 0, 8 or 256: the palette that is drawn from */
    int papers;         /* different backgrounds, the terminal's own included */
    int ramp_glyphs;    /* different characters of the ramp that fill a tile */
    uint64_t selection; /* tells where the selected cells are; 0 if there are none */
} census;

/* Of the pane, between the bars. */
static census take_census(const pty *term, bool unicode)
{
    const int cursor = theme_shade_style(THEME_DEFAULT, SHADE_NONE, SHADE_CURSOR).paper;
    bool papers[1 + 256] = {false};
    bool ramp[SHADE_STEPS] = {false};
    census found = {0};
    uint32_t left = 0;
    for (int place = 2 * WIDTH; place < (HEIGHT - 1) * WIDTH; place++) {
        const seen_cell cell = emulator_cell(term->view, place % WIDTH, place / WIDTH);
        const int highest = MAX_OF(cell.ink, cell.paper);
        found.colours = MAX_OF(found.colours, highest < 0 ? 0 : highest < 8 ? 8 : 256);
        found.papers += !papers[1 + cell.paper];
        papers[1 + cell.paper] = true;
        for (unsigned step = 0; step < SHADE_STEPS; step++) {
            const uint32_t glyph = shade_glyph((uint8_t)(SHADE_RAMP + step), unicode);
            if (cell.glyph == glyph && left == glyph) {
                found.ramp_glyphs += !ramp[step];
                ramp[step] = true;
                break;
            }
        }
        left = cell.glyph;
        if (cell.reversed || cell.paper == cursor || cell.ink == cursor) {
            found.selection = 3 * found.selection + (uint64_t)place;
        }
    }
    return found;
}

typedef struct {
    const char *settings, *arguments;
    int colours;
    bool unicode;
} terminal_kind;

static void check_heatmap_and_selection(const terminal_kind *kind)
{
    pty *term = pty_explore(kind->settings, kind->arguments);
    assert_borders(term, kind->unicode, kind->settings);
    const census numbers = take_census(term, kind->unicode);
    pty_press(term, ":set k 6\r");
    const census heat = take_census(term, kind->unicode);
    pty_press(term, "\033[F");
    const census moved = take_census(term, kind->unicode);
    pty_press(term, "4");
    const int colours = MAX_OF(heat.colours, take_census(term, kind->unicode).colours);
    const bool readable = kind->colours == 256 ? heat.papers >= 5 : heat.ramp_glyphs >= 4;
    const bool selected = numbers.selection != 0 && heat.selection != 0 && moved.selection != 0 &&
                          moved.selection != heat.selection;
    pty_require(term, readable && selected && colours == kind->colours,
                "%s %s: readable %d, selection visible %d, colours %d", kind->settings,
                kind->arguments, readable, selected, colours);
}

TEST(every_terminal_shows_a_heatmap_and_a_selection)
{
    static const terminal_kind kinds[] = {
        {"TERM=xterm-256color", "", 256, true},
        {"TERM=tmux-256color", "", 256, true},
        {"TERM=xterm-unheard-of", "", 256, true},
        {"-u TERM", "", 256, true},
        {"TERM=xterm", "", 8, true},
        {"TERM=screen", "", 8, true},
        {"TERM=linux", "", 8, false},
        {"TERM=vt100", "", 0, false},
        {"NO_COLOR=1", "", 0, true},
        {"NO_COLOR=1", "--theme dark", 256, true},
        {"", "--theme mono", 0, true},
        {"", "--theme light", 256, true},
        {"LANG=C", "", 256, false},
    };
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        check_heatmap_and_selection(&kinds[i]);
    }
}

/* test_theme shows that the inks read on white; here none of it is lost to an assumed black. */
TEST(the_default_theme_keeps_the_terminals_own_background)
{
    const char *const types[] = {"TERM=xterm-256color", "TERM=xterm"};
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        pty *term = pty_explore(types[i], "");
        pty_press(term, "3   ");
        assert_int_equal(take_census(term, true).papers, 1);
        assert_int_equal(emulator_cell(term->view, 0, HEIGHT - 1).paper, DEFAULT_COLOUR);
    }
}

TEST(a_theme_chosen_while_running_looks_as_from_the_start)
{
    const char *const names[] = {"dark", "light", "mono", "default"};
    uint64_t expected[COUNT_OF(names)];
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        char option[20];
        snprintf(option, sizeof option, "--theme %s", names[i]);
        expected[i] = pty_settle(pty_explore("", option));
        assert_true(i == 0 || expected[i] != expected[i - 1]);
    }
    pty *term = pty_explore("", "");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        pty_press(term, i == 1 ? ":set theme light\r" : ":theme\r");
        pty_require(term, pty_press(term, "2") == expected[i], "not the theme %s", names[i]);
    }
}

TEST(a_terminal_without_a_cursor_is_refused_with_advice)
{
    pty *term = pty_start((pty_options){.command = "TERM=dumb exec \"$FCIDC\""});
    assert_int_equal(pty_finish(term), 2);
    assert_contains(emulator_transcript(term->view), "--render");
}

TEST(ctrl_l_repaints_the_screen)
{
    pty *term = pty_explore("", "");
    const uint64_t before = pty_settle(term);
    const char scribble[] = "\033[5;1HMessage from another user";
    emulator_feed(term->view, scribble, strlen(scribble));
    assert_int_not_equal(emulator_fingerprint(term->view, 0), before);
    assert_int_equal(pty_press(term, "\f"), before);
}

/* Waits for each size to be drawn, so that none is skipped. */
static void shrink_to_nothing_and_back(pty *term)
{
    static const int sizes[][2] = {{160, 48}, {40, 12}, {80, 2}, {2, 24}, {1, 1}, {WIDTH, HEIGHT}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        const size_t drawn = emulator_byte_count(term->view);
        pty_resize(term, sizes[i][0], sizes[i][1]);
        pty_until(term, strstr(emulator_transcript(term->view) + drawn, "\033[2J") != NULL);
    }
}

TEST(resizing_loses_nothing_in_any_pane_or_prompt)
{
    const char *const places[] = {"1", "2", "3  ", "4", "5", "6", "?", "?:set k"};
    pty *term = pty_explore("COLUMNS=20 LINES=5", "");
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        const uint64_t before = pty_press(term, places[i]);
        shrink_to_nothing_and_back(term);
        pty_require(term, pty_settle(term) == before, "changed after '%s'", places[i]);
    }
    pty_send(term, " 5\r");
    pty_await(term, "k=5");
}

TEST(resizing_does_not_disturb_a_computation)
{
    pty *term = pty_explore("", "");
    pty_begin_long_search(term);
    shrink_to_nothing_and_back(term);
    pty_await(term, "…");
    pty_send(term, "q");
    assert_int_equal(pty_finish(term), 0);
}

TEST(it_starts_at_any_size)
{
    const int sides[] = {0, 1, 30000};
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        char command[80];
        snprintf(command, sizeof command, "stty cols %d rows %d; exec \"$FCIDC\"", sides[i],
                 sides[i]);
        pty *term = pty_start((pty_options){.command = command});
        pty_until(term, emulator_mode_is_set(term->view, 1049));
        pty_resize(term, WIDTH, HEIGHT);
        pty_await(term, "q quit");
    }
}

/* In Align an arrow picks another pair, and the whole alignment is written afresh. */
TEST(a_cursor_move_writes_under_600_bytes)
{
    static const struct {
        const char *place, *moves;
    } cases[] = {{"1", "kj"}, {"2", "jlkh"}, {"3:set r 3\r", "jl"},
                 {"5", "jl"}, {"6", "jk"},   {"2:set k 8\r", "jl"}};
    pty *term = pty_explore("", "");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        pty_press(term, cases[i].place);
        for (const char *key = cases[i].moves; *key != '\0'; key++) {
            const size_t before = emulator_byte_count(term->view);
            pty_press(term, (char[]){*key, '\0'});
            const size_t written = emulator_byte_count(term->view) - before;
            pty_require(term, written > 0 && written < 600, "%zu bytes for %c", written, *key);
        }
    }
}

TEST(labels_keep_their_marks_and_widths)
{
    pty *term = pty_start((pty_options){
        .command = "printf 'message,value\\n00,e\u0301\\n01,ที่\\n10,奇数\\n11,\u0301e\\n' >f.csv; "
                   "exec \"$FCIDC\" --function-file f.csv"});
    pty_await(term, "help");
    pty_press(term, "2");
    /* The widest label takes four columns, and the cursor's mark the second after them. */
    const char *const rows[] = {" 00 e\u0301     ", " 01 ที่    ▸", " 10 奇数  ", " 11 ◌\u0301e    "};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        pty_require(term, pty_shows(term, rows[i]), "no '%s'", rows[i]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        pty_test(borders_are_unicode_or_ascii_as_the_locale_allows),
        pty_test(every_terminal_shows_a_heatmap_and_a_selection),
        pty_test(the_default_theme_keeps_the_terminals_own_background),
        pty_test(a_theme_chosen_while_running_looks_as_from_the_start),
        pty_test(a_terminal_without_a_cursor_is_refused_with_advice),
        pty_test(labels_keep_their_marks_and_widths),
        pty_test(ctrl_l_repaints_the_screen),
        pty_test(resizing_loses_nothing_in_any_pane_or_prompt),
        pty_test(resizing_does_not_disturb_a_computation),
        pty_test(it_starts_at_any_size),
        pty_test(a_cursor_move_writes_under_600_bytes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
