/* The roster's limits, the checking of offers, and what an older follower is sent. */
#include "app/class/offer.h"
#include "app/class/older.h"
#include "app/class/roster.h"
#include "app/script/save.h"
#include "core/function/expression.h"
#include "support/check.h"

static roster held;

static int clear(void **state)
{
    (void)state;
    roster_clear(&held);
    memset(&held, 0, sizeof held);
    return 0;
}

TEST(codes_and_guesses_come_at_a_bounded_rate)
{
    student *last = NULL;
    size_t codes = 0;
    size_t guesses = 0;
    for (int second = 1; second <= 11; second++) {
        for (; roster_may_add(&held, second); codes++) {
            assert_ok(roster_add(&held, second, &last, NULL));
            assert_ptr_equal(roster_find(&held, &last->code, second), last);
        }
        for (; roster_may_find(&held, second); guesses++) {
            assert_null(roster_find(&held, &(resume_code){"000000"}, second));
        }
    }
    assert_int_equal(codes, ROSTER_BURST + 10 * ROSTER_RATE);
    assert_int_equal(guesses, codes);
}

TEST(a_full_roster_refuses_and_drops_nothing)
{
    static char work[PROTOCOL_MAX_WORK];
    memset(work, 'w', sizeof work);
    student *each = NULL;
    fcidc_error error;
    size_t stored = 0;
    for (size_t i = 0; i < ROSTER_MAX_STUDENTS; i++) {
        assert_ok(roster_add(&held, 0, &each, NULL));
        stored += roster_hold(&held, &each->work, work, sizeof work, &error) == FCIDC_OK;
    }
    assert_int_equal(stored, ROSTER_MAX_BYTES / sizeof work);
    assert_contains(error.message, "full at 32 MB");
    student *const first = &held.students[0];
    roster_leave(first);
    assert_int_equal(roster_add(&held, 0, &each, &error), FCIDC_PAST_LIMIT);
    assert_int_equal(strlen(first->work), sizeof work);
    assert_ok(roster_hold(&held, &first->work, work, sizeof work, NULL));
    roster_leave(each); /* it holds nothing */
    assert_ok(roster_add(&held, 0, &each, NULL));
}

TEST(an_offer_is_only_settings_and_words)
{
    static const char *const refused[] = {"",
                                          "quit\n",
                                          "select 0 1\nsay hello\n",
                                          "set zoom 1\nselect 0 1\n",
                                          "set function hello\nselect 0 1\n",
                                          "set function my-table\nselect 0 1\n",
                                          "set construction my-code\nselect 0 1\n",
                                          "select 0 16\n",
                                          "select 0 1\nset k 1\n",
                                          "select 0 1\nwords hello there 0\n",
                                          "row 0 1\n",
                                          "set construction by-hand\nrow 16 1\n",
                                          "set construction by-hand\nrow 0 hello\n"};
    static app_state teacher;
    static app_state offered;
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        require(offer_read(refused[i], strlen(refused[i]), &teacher, &offered, NULL) != FCIDC_OK,
                "case %zu was not refused", i);
    }
    static const char taken[] = "# hello\nset function ((0xBadCafe))%k\nselect 0 1\n| hello\n";
    assert_ok(offer_read(taken, strlen(taken), &teacher, &offered, NULL));
    assert_string_equal(offered.expression, "195939070 % k");
}

TEST(a_reprinted_expression_keeps_its_meaning)
{
    static const char *const cases[][2] = {
        {"(k-1)-(2-x1)", "k - 1 - (2 - x1)"},
        {"-(runs+1)*+~!x2", "-(runs + 1) * ~!x2"},
        {"(x1?1:2)?(x2?3:4):(x3?5:6)", "(x1 ? 1 : 2) ? x2 ? 3 : 4 : x3 ? 5 : 6"},
        {"(x1|x2)&(0b11<<1)", "(x1 | x2) & 3 << 1"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char printed[EXPRESSION_MAX_LENGTH + 1];
        assert_ok(expression_reprint(&fcidc_binary, cases[i][0], 4, printed, NULL));
        assert_string_equal(printed, cases[i][1]);
    }
    const fcidc_alphabet *const alphabets[] = {&fcidc_binary, &fcidc_dna};
    for (size_t i = 0; i < COUNT_OF(alphabets); i++) {
        const fcidc_choice *named = NULL;
        for (size_t j = 0; (named = fcidc_function_choices(alphabets[i])(j)) != NULL; j++) {
            char printed[EXPRESSION_MAX_LENGTH + 1];
            assert_ok(expression_reprint(alphabets[i], named->name, 4, printed, NULL));
            assert_string_equal(printed, named->name);
        }
    }
}

static bool is_told_to_upgrade(const char *step, const char *state)
{
    buffer out = {0};
    older_write(&out, step, state);
    buffer_append(&out, "", 1);
    const bool told = strstr(out.data, "Please upgrade") != NULL;
    buffer_free(&out);
    return told;
}

TEST(an_older_follower_gets_only_what_it_knows)
{
    static app_state usual;
    state_reset(&usual);
    memory_text first;
    assert_ok(memory_text_open(&first, NULL));
    save_choices(&usual, first.stream);
    assert_ok(memory_text_close(&first, FCIDC_OK, NULL));
    assert_false(is_told_to_upgrade("question 1 1 1 T\n| How far?\n# visible 0\n", first.text));
    free(first.text);
    assert_false(is_told_to_upgrade("", ""));
    assert_true(is_told_to_upgrade("novelty 1 1 1 T\n", "set k 3\n"));
    assert_true(is_told_to_upgrade("", "novelty\n"));
    assert_true(is_told_to_upgrade("", "set novelty 1\n"));
    assert_true(is_told_to_upgrade("", "set construction novelty\n"));
    assert_true(is_told_to_upgrade("", "pane novelty\n"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(codes_and_guesses_come_at_a_bounded_rate, clear),
        cmocka_unit_test_teardown(a_full_roster_refuses_and_drops_nothing, clear),
        cmocka_unit_test(an_offer_is_only_settings_and_words),
        cmocka_unit_test(a_reprinted_expression_keeps_its_meaning),
        cmocka_unit_test(an_older_follower_gets_only_what_it_knows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
