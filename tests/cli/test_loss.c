/* `loss`, and what `align` shares with it. */
#include "cli/program.h"

TEST(loss_gives_the_histogram_and_the_fatal_pairs)
{
    json_t *const result = run_json(0, "fcidc loss -f runs -k 4 -t 1 -c greedy-type1");
    assert_json(result, "r", "2");
    assert_json(result, "pairs", "88");
    assert_json(result, "histogram", "{'0': 62, '2': 26}");
    assert_json(result, "max", "2");
    assert_json(result, "fatal", "14");
    assert_json(result, "fatal_pairs.0.a", "'000101'");
    assert_json(result, "fatal_pairs.13.distance", "2");
    assert_string_equal(
        run(0, "fcidc build --format csv | fcidc loss --code - --format csv").output,
        "loss,pairs,fatal\n0,62,0\n2,21,0\n4,5,0\n");
    assert_contains(run(0, "fcidc loss -r 5 --format svg").output, "greedy-direct, r = 5");
    assert_json(run_json(0, "fcidc loss -f 0"), "histogram", "{}");
}

TEST(align_takes_bars_and_gives_the_table)
{
    json_t *const result = run_json(0, "fcidc align '0|1' 1│0 --lcs-table");
    assert_json(result, "loss", "2");
    assert_json(result, "r", "1");
    assert_json(result, "table", "[[0, 0, 0], [0, 0, 1], [0, 1, 1]]");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(loss_gives_the_histogram_and_the_fatal_pairs),
        cmocka_unit_test(align_takes_bars_and_gives_the_table),
    };
    return cmocka_run_group_tests(tests, program_enter, program_leave);
}
