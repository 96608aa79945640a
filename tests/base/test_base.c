#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "support/check.h"

TEST(numbers_out_of_range_name_the_range)
{
    const char *const refused[] = {"0", "21", "-1", "4x", "", " 4", "99999999999999999999999"};
    fcidc_error error;
    uint64_t value = 0;
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        assert_int_equal(number_parse("k", refused[i], 1, 20, &value, &error), FCIDC_BAD_INPUT);
        assert_contains(error.message, "k must be a whole number from 1 to 20");
    }
    assert_ok(number_parse("k", "20", 1, 20, &value, &error));
    assert_int_equal(value, 20);
}

static const fcidc_choice *colour_choice(size_t index)
{
    static const fcidc_choice colours[] = {{"red", ""}, {"green", ""}};
    return index < COUNT_OF(colours) ? &colours[index] : NULL;
}

TEST(an_unknown_name_lists_the_allowed_ones)
{
    fcidc_error error;
    size_t index = 0;
    assert_ok(fcidc_choose(colour_choice, "colour", "green", &index, &error));
    assert_int_equal(index, 1);
    assert_int_equal(fcidc_choose(colour_choice, "colour", "x", &index, &error), FCIDC_BAD_INPUT);
    assert_string_equal(error.message, "unknown colour 'x'; allowed: red, green");
}

TEST(the_generator_is_the_same_everywhere)
{
    fcidc_random random = {0};
    assert_int_equal(fcidc_random_next(&random), UINT64_C(0xe220a8397b1dcdaf));
}

static void count_call(void *context, size_t index, unsigned worker)
{
    (void)worker;
    ((unsigned *)context)[index]++;
}

static bool before_task_10(void *user, const fcidc_progress *progress)
{
    (void)user;
    return progress->done < 10;
}

TEST(tasks_run_once_each_until_stopped)
{
    unsigned calls[100] = {0};
    fcidc_control control = {.threads = 4};
    assert_true(control_run_tasks(&control, "counting", 100, count_call, calls));
    control.keep_going = before_task_10;
    assert_false(control_run_tasks(&control, "counting", 100, count_call, calls));
    for (size_t i = 0; i < 100; i++) {
        assert_int_equal(calls[i], i < 10 ? 2 : 1);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_out_of_range_name_the_range),
        cmocka_unit_test(an_unknown_name_lists_the_allowed_ones),
        cmocka_unit_test(the_generator_is_the_same_everywhere),
        cmocka_unit_test(tasks_run_once_each_until_stopped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
