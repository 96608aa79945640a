/* Keys, pastes and the mouse, as the real program takes them. test_decoder has the finer points. */
#include "core/base/error.h"
#include "terminal/pty.h"

TEST(escape_acts_without_waiting_for_another_key)
{
    pty *term = pty_explore("ESCDELAY=100000", "");
    const uint64_t before = pty_settle(term);
    const char *const openers[] = {"?", ":set"};
    for (size_t i = 0; i < COUNT_OF(openers); i++) {
        assert_int_not_equal(pty_press(term, openers[i]), before);
        /* A program that waited long for more bytes would settle with the screen unchanged. */
        pty_require(term, pty_press(term, "\033") == before, "still in %s", openers[i]);
    }
}

TEST(escape_stops_a_computation)
{
    pty *term = pty_explore("", "--time-limit 1000");
    pty_begin_long_search(term);
    pty_press(term, "\033");
    assert_lacks(pty_text(term), "…");
}

TEST(the_prompt_is_edited_by_words_and_by_whole_characters)
{
    static const struct {
        const char *keys, *line;
    } edits[] = {
        {":one two-three", ":one two-three"},
        {"\033b", ":one two-three"},
        {"\033q", ":one two-three"},
        {"\033\177", ":one three"},
        {"\033[1;5D\033f!", ":one! three"},
        {"\033d?", ":one!?"},
        {"e\u0301奇\033[D\033[D<", ":one!?<e"},
        {"\033[P", ":one!?<奇"},
    };
    pty *term = pty_explore("", "");
    for (size_t i = 0; i < COUNT_OF(edits); i++) {
        pty_press(term, edits[i].keys);
        pty_require(term, pty_shows(term, edits[i].line), "no %s", edits[i].line);
    }
}

TEST(backspace_is_8_or_127)
{
    pty *term = pty_explore("", "");
    pty_send(term, ":set k 59\b\r");
    pty_await(term, "k=5 ");
    pty_send(term, ":set k 69\177\r");
    pty_await(term, "k=6 ");
}

TEST(home_and_end_work_in_every_form)
{
    static const char *const forms[][2] = {
        {"\033[1~", "\033[4~"}, {"\033[H", "\033[F"}, {"\033OH", "\033OF"}, {"\033[7~", "\033[8~"}};
    pty *term = pty_explore("", "");
    const uint64_t at_end = pty_press(term, "2:move end\r");
    const uint64_t at_home = pty_press(term, ":move home\r");
    assert_int_not_equal(at_home, at_end);
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        assert_int_equal(pty_press(term, forms[i][1]), at_end);
        assert_int_equal(pty_press(term, forms[i][0]), at_home);
    }
}

TEST(an_unknown_sequence_runs_no_command)
{
    const char *const unknown[] = {"\033[1;5q",    "\033[23;2~", "\033Oq", "\033[?64;1;2c",
                                   "\033]2;3eq\a", "\033[[C",    "\033q"};
    pty *term = pty_explore("", "");
    const uint64_t before = pty_settle(term);
    for (size_t i = 0; i < COUNT_OF(unknown); i++) {
        assert_int_equal(pty_press(term, unknown[i]), before);
    }
}

TEST(pasted_text_runs_no_command)
{
    const char *const pastes[] = {"\033[200~3e]\r:set k 9\r\003q\033[201~", "the quick brown fox\r",
                                  "0110 1001\r"};
    pty *term = pty_explore("", "");
    assert_true(emulator_mode_is_set(term->view, 2004));
    const uint64_t before = pty_press(term, "2");
    for (size_t i = 0; i < COUNT_OF(pastes); i++) {
        pty_send(term, pastes[i]);
        pty_await(term, "Pasted text runs nothing");
        assert_int_equal(pty_press(term, "\033"), before);
    }
}

TEST(a_paste_goes_into_the_prompt_and_waits_for_enter)
{
    pty *term = pty_explore("", "");
    pty_press(term, ":\033[200~set k 6\r\033[201~");
    assert_contains(pty_text(term), ":set k 6");
    assert_contains(pty_text(term), "k=4");
    pty_send(term, "\r");
    pty_await(term, "k=6");
}

TEST(keys_that_come_in_one_read_all_act)
{
    pty *term = pty_explore("", "");
    pty_press(term, ":set function majority\r]]}4:set construction append\r");
    assert_contains(pty_text(term), "majority  k=6  t=2  append");
    assert_contains(pty_text(term), "[4 Align]");
}

TEST(bases_are_typed_after_a_start_with_gc)
{
    pty *term = pty_explore("", "-f gc -k 2");
    pty_press(term, "HgTc");
    assert_contains(pty_text(term), "DNA  gc  k=2");
    assert_contains(pty_text(term), "  GTC");
    assert_contains(pty_text(term), "1 of 16 filled");
}

TEST(a_click_chooses_a_pane)
{
    pty *term = pty_explore("", "");
    assert_true(emulator_mode_is_set(term->view, 1000));
    pty_send(term, "\033[<0;28;2M\033[<0;28;2m");
    pty_await(term, "[3 Build]");
}

TEST(no_mouse_never_turns_tracking_on)
{
    pty *term = pty_explore("", "--no-mouse");
    pty_press(term, "2\f\032");
    pty_send(term, "q");
    assert_int_equal(pty_finish(term), 0);
    assert_lacks(emulator_transcript(term->view), "?100");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        pty_test(escape_acts_without_waiting_for_another_key),
        pty_test(escape_stops_a_computation),
        pty_test(the_prompt_is_edited_by_words_and_by_whole_characters),
        pty_test(backspace_is_8_or_127),
        pty_test(home_and_end_work_in_every_form),
        pty_test(an_unknown_sequence_runs_no_command),
        pty_test(pasted_text_runs_no_command),
        pty_test(a_paste_goes_into_the_prompt_and_waits_for_enter),
        pty_test(keys_that_come_in_one_read_all_act),
        pty_test(bases_are_typed_after_a_start_with_gc),
        pty_test(a_click_chooses_a_pane),
        pty_test(no_mouse_never_turns_tracking_on),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
