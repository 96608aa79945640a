#include "core/base/error.h"
#include "support/check.h"
#include "tui/terminal/decoder.h"

#include <stdio.h>

enum { LOG_SIZE = 2 * DECODER_PASTE };

static void log_event(char *log, const terminal_event *event)
{
    static const char *const named[] = {
        "up",  "down",      "left",       "right",          "home",
        "end", "pgup",      "pgdn",       "delete",         "backtab",
        "f1",  "word-left", "word-right", "word-backspace", "word-delete"};
    char *end = log + strlen(log);
    const size_t room = LOG_SIZE - strlen(log);
    if (event->kind == EVENT_PASTE) {
        snprintf(end, room, "{%s}", event->pasted);
    } else if (event->kind != EVENT_KEY) {
        const char *wheel = event->kind == EVENT_WHEEL_UP ? "wheel-up" : "wheel-down";
        snprintf(end, room, "<%s %d,%d>", event->kind == EVENT_CLICK ? "click" : wheel, event->x,
                 event->y);
    } else if (event->key >= PRESS_UP) {
        snprintf(end, room, "<%s>", named[event->key - PRESS_UP]);
    } else if (event->key >= ' ' && event->key <= '~') {
        snprintf(end, room, "%c", (char)event->key);
    } else {
        snprintf(end, room, "<%x>", event->key);
    }
}

/* The events of some reads, which are separated by '|' or, with a pause, by "||", and of the
 * silence after them. */
static const char *decode(const char *reads, bool in_prompt)
{
    static char log[LOG_SIZE];
    decoder input = {0};
    terminal_event event;
    log[0] = '\0';
    while (*reads != '\0') {
        const size_t length = strcspn(reads, "|");
        decoder_feed(&input, reads, length, in_prompt);
        while (decoder_next(&input, &event)) {
            log_event(log, &event);
        }
        const size_t bars = strspn(reads + length, "|");
        reads += length + bars;
        if (bars != 1 && decoder_give_up(&input, &event)) {
            log_event(log, &event);
        }
    }
    return log;
}

#define assert_decodes(reads, events) assert_string_equal(decode(reads, false), events)

TEST(every_form_of_a_key_is_that_key)
{
    assert_decodes("\033[H\033OH\033[1~\033[7~", "<home><home><home><home>");
    assert_decodes("\033[F\033OF\033[4~\033[8~", "<end><end><end><end>");
    assert_decodes("\033[A\033OB\033[C\033OD", "<up><down><right><left>");
    assert_decodes("\033[5~\033[6~\033[3~\033[Z", "<pgup><pgdn><delete><backtab>");
    assert_decodes("\033OP\033[11~\033[[A", "<f1><f1><f1>");
    assert_decodes("\b\177", "<7f><7f>");
    assert_decodes("\r|\n|\r\r\n\n\033OM", "<a><a><a><a><a>");
    assert_decodes("é|\xe2|\x89\xa4|😀", "<e9><2264><1f600>");
}

TEST(broken_utf8_is_dropped_and_the_next_key_kept)
{
    assert_decodes("\xe9j|\xc0\x80k|\xed\xa0\x80l|\xc2\x85h", "jklh");
}

TEST(an_unknown_sequence_is_swallowed_wherever_it_is_cut)
{
    const char *const unknown[] = {
        "[99~",      "[1;5q",       "[?62;4c",
        "[?1;2$y",   "[2$",         "[[B",
        "[113;5u",   "[201~",       "Oq",
        "O1;2q",     "(B",          "]0;q3\a",
        "P>q\033\\", "_Gq=1\033\\", "[1;2;3;4;5;6;7;8;9;10;11;12;13;14;15;16;17;18;19;20~"};
    for (size_t i = 0; i < COUNT_OF(unknown); i++) {
        for (int cut = 1; cut <= (int)strlen(unknown[i]); cut++) {
            char reads[128];
            snprintf(reads, sizeof reads, "j\033%.*s|%sk", cut, unknown[i], unknown[i] + cut);
            assert_decodes(reads, "jk");
        }
    }
    assert_decodes("\033|[1;5q", "");
    assert_decodes("\033||[1;5q|\033||[A|\033||[|\033||[e", "<1b><1b><up><1b>[<1b>[e");
    assert_decodes("\x9b"
                   "1;5q",
                   "");
    assert_decodes("\033[1;", "");
}

TEST(ctrl_c_gets_out_of_an_unfinished_sequence)
{
    assert_decodes("\033[1;\003", "<3>");
    assert_decodes("\033]0;title\003", "<3>");
}

TEST(escape_is_told_from_alt)
{
    assert_decodes("\033", "<1b>");
    assert_decodes("\033\033|\033|q", "<1b><1b><1b>q");
    assert_decodes("\0333", "<1b>3");
    assert_decodes("?\033jj", "?<1b>jj");
    assert_decodes("\033q", "");
    assert_decodes(":\033\033|\033|q", ":<1b><1b><1b>q");
    assert_decodes(":\r\0333", ":<a><1b>3");
}

TEST(in_a_prompt_alt_edits_by_words_or_does_nothing)
{
    assert_string_equal(decode("\033b\033b|\033f", true), "<word-left><word-left><word-right>");
    assert_decodes(":\033d\033\177\033\b", ":<word-delete><word-backspace><word-backspace>");
    assert_decodes(":\033\033[D\033\033[A\033\033[3~x", ":<word-left><word-delete>x");
    assert_decodes(":\033é\033\r\033\003x", ":<3>x");
    for (int key = ' '; key <= '~'; key++) {
        if (strchr("bBdDfF|", key) == NULL) {
            assert_string_equal(decode((char[]){'\033', (char)key, '|', '|', 'x', '\0'}, true),
                                "x");
        }
    }
}

/* Keys as in each terminal's terminfo entry, and as sent without the keypad mode that it assumes.
 */
TEST(the_keys_of_common_terminals_are_known)
{
    assert_decodes("\033\t", "<backtab>");                                         /* linux */
    assert_decodes("\033[P", "<delete>");                                          /* st */
    assert_decodes("\033[28~", "<f1>");                                            /* vt220 */
    assert_decodes("\033Od\033Oc\033[3^", "<word-left><word-right><word-delete>"); /* rxvt */
    /* xterm, kitty, st and tmux */
    assert_decodes("\033[1;5D\033[1;3C\033[3;5~", "<word-left><word-right><word-delete>");
}

TEST(mouse_reports_give_presses_only)
{
    assert_decodes("\033[<0;10;5M\033[<0;10;5m\033[<2;1;1M", "<click 9,4>");
    assert_decodes("\033[<64;1;2M\033[<69;300;2M", "<wheel-up 0,1><wheel-down 299,1>");
    assert_decodes("\033[M q%\033[M#q%", "<click 80,4>");
    assert_decodes("\033[<0;0;0M\033[<0;99999999999999999999;1M\033[<0;1M", "");
}

TEST(a_marked_paste_is_one_line_of_text)
{
    assert_decodes("\033[200~q\033[201~j", "{q}j");
    assert_decodes("\033[20|0~\r\n:quit\r\n\003é\xff|\033[2\033[2|01~", "{:quit é [2}");
    assert_decodes("\033[200~never closed", "{never closed}");
}

TEST(a_huge_paste_is_cut_and_none_of_it_becomes_keys)
{
    static char reads[3 * DECODER_PASTE] = "\033[200~";
    for (size_t i = strlen(reads); i < sizeof reads - 16; i++) {
        reads[i] = i % 1000 == 0 ? '|' : 'q';
    }
    memcpy(reads + strlen(reads), "\033[201~j", 8);
    const char *events = decode(reads, false);
    assert_int_equal(strlen(events), strlen("{}j") + DECODER_PASTE - 1);
    assert_string_equal(events + DECODER_PASTE, "}j");
}

TEST(unmarked_prose_and_words_are_a_paste)
{
    assert_decodes("hello world", "{hello world}");
    assert_decodes("the quick\rbrown fox| q", "{the quick brown fox q}");
    assert_decodes("Note: read", "{Note: read}");
    assert_decodes("quit|j|quit|\033[A", "{quit}j{quit}<up>");
    assert_decodes("0110\r1011\r", "{0110 1011}");
    assert_decodes("GATTACA\racgt\r", "{GATTACA acgt}");
    assert_decodes("вставка q", "{вставка q}");
    assert_string_equal(decode("runs\rand more lines\r", true), "{runs and more lines}");
}

TEST(keys_that_arrive_together_are_still_keys)
{
    assert_decodes("jjjjjjjjjjjjjjjjjjjjjjjj", "jjjjjjjjjjjjjjjjjjjjjjjj");
    assert_decodes("2hjklhjkl\r3   bbe?q", "2hjklhjkl<a>3   bbe?q");
    assert_decodes("ccccCC", "ccccCC");
    assert_decodes("3p0110\ru", "3p0110<a>u");
    assert_decodes(":set k 6\r:set function majority\r3e",
                   ":set k 6<a>:set function majority<a>3e");
    assert_string_equal(decode("set construction local\r", true), "set construction local<a>");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_form_of_a_key_is_that_key),
        cmocka_unit_test(broken_utf8_is_dropped_and_the_next_key_kept),
        cmocka_unit_test(an_unknown_sequence_is_swallowed_wherever_it_is_cut),
        cmocka_unit_test(ctrl_c_gets_out_of_an_unfinished_sequence),
        cmocka_unit_test(escape_is_told_from_alt),
        cmocka_unit_test(in_a_prompt_alt_edits_by_words_or_does_nothing),
        cmocka_unit_test(the_keys_of_common_terminals_are_known),
        cmocka_unit_test(mouse_reports_give_presses_only),
        cmocka_unit_test(a_marked_paste_is_one_line_of_text),
        cmocka_unit_test(a_huge_paste_is_cut_and_none_of_it_becomes_keys),
        cmocka_unit_test(unmarked_prose_and_words_are_a_paste),
        cmocka_unit_test(keys_that_arrive_together_are_still_keys),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
