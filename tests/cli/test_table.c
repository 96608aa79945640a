/* The table command: grids, state files, shards and the recipe of docs/cluster.md. */
#include "cli/program.h"

#include <stdlib.h>
#include <string.h>

#define GRID "fcidc table -f vt -f runs -k 2..4 -t 1"

static long lines_in(const char *path)
{
    return strtol(run(0, "wc -l < %s", path).output, NULL, 10);
}

TEST(a_grid_takes_ranges_and_lists)
{
    json_t *result = run_json(0, "fcidc table -f 'runs, 7' -k 3..4,6 -t 1");
    assert_int_equal(json_array_size(json_at(result, "cells")), 6);
    assert_json(result, "cells.2.k", "6");
    assert_json(result, "cells.2.t", "1");
    assert_json(result, "cells.2.lower", "3");
    assert_json(result, "cells.2.upper", "3");
    assert_json(result, "cells.3.function", "'7'");
    assert_json(result, "cells.3.upper", "0");
    assert_contains(run(0, "fcidc table -f 'runs %% 9' -k 3,4 --format latex").output,
                    "runs \\% 9 & 1 & 3 & 3 \\\\\n");
    assert_contains(
        run(0, "fcidc table -f runs$(printf +0%%.0s $(seq 40)) -k 2 --format latex").errors,
        "pt wide");
}

TEST(a_run_resumes_after_a_torn_line)
{
    run(0, GRID " --state whole >expected; " GRID " --state whole | cmp - expected");
    assert_int_equal(lines_in("whole"), 6);
    const int kept_bytes[] = {0, 1, 40};
    for (size_t i = 0; i < COUNT_OF(kept_bytes); i++) {
        run(0, "head -n 3 whole >cut_short; sed -n 4p whole | head -c %d >>cut_short",
            kept_bytes[i]);
        const char *note = run(0, GRID " --state cut_short | cmp - expected").errors;
        assert_int_equal(strstr(note, "cut_short:4: this last line was cut short") != NULL, i > 0);
        assert_int_equal(lines_in("cut_short"), 6);
        assert_string_equal(run(0, "fcidc table --merge cut_short | cmp - expected").errors, "");
    }
    run(0, "printf %%s \"$(head -n 2 whole)\" >unended; " GRID " --state unended | cmp - expected");
    assert_int_equal(lines_in("unended"), 6);
}

TEST(an_open_cell_is_tried_again_only_with_more_time)
{
    const char *const limits[] = {"0.05", "0.05", "0.06"};
    for (size_t i = 0; i < COUNT_OF(limits); i++) {
        run(3, "fcidc table -f vt -k 9 -t 3 --state open --time-limit %s", limits[i]);
        assert_int_equal(lines_in("open"), i < 2 ? 1 : 2);
    }
}

TEST(an_interrupt_keeps_the_cells_done)
{
    run(3, "fcidc table -f vt -k 2,10 -t 3 --state cut & "
           "while kill -0 $! && [ ! -s cut ]; do sleep 0.01; done; kill -TERM $!; wait $!");
    assert_json(run_json(3, "fcidc table -f vt -k 2,10 -t 3 --merge cut"), "cells.0.exact", "true");
    run(1, "grep '\"k\":10,.*\"time_limit\":60' cut");
}

TEST(a_state_file_is_checked_and_never_spoilt)
{
    static const char *const damage[][2] = {
        {"s/\"fcidc_table\":1/\"fcidc_table\":4/", "bad:1: this line has format version 4"},
        {"s/\"fcidc_table\":1/\"fcidc_table\":2/", "bad:1: unknown alphabet"},
        {"s/\"redundancies\":\"[01]/\"redundancies\":\"/",
         "bad:1: the code does not have 16 words"},
        {"s/\"runs\"/\"vt\"/", "bad:1: the saved code is not valid"},
        {"s/\"lower\":[0-9]*/\"lower\":9/; s/certificate/c/", "contradicts a verified code"},
        {"s/\"k\":4/\"k\":40/", "from 1 to 20"},
        {"s/\"seconds\"/\"s\"/", "seconds"},
        {"s/^{//", "bad:1: this is not a line"}};
    run(0, "fcidc table --state good; test -s good");
    for (size_t i = 0; i < COUNT_OF(damage); i++) {
        assert_contains(run(2, "sed '%s' good >bad; fcidc table --merge bad", damage[i][0]).errors,
                        damage[i][1]);
    }
    file_write("notes", "my notes");
    run(2, "fcidc table --state notes");
    assert_string_equal(run(0, "cat notes").output, "my notes");
}

TEST(a_function_file_is_known_by_its_content)
{
    run(0, "fcidc function --format csv >f.csv; fcidc table --function-file f.csv --state own");
    run(0, "cp f.csv g.csv; fcidc table --function-file g.csv --state own");
    assert_int_equal(lines_in("own"), 1);
    run(0, "fcidc function -f parity --format csv >f.csv; fcidc table --function-file f.csv "
           "--state own");
    assert_int_equal(lines_in("own"), 2);
    assert_contains(run(2, "fcidc table --merge own").errors, "--function-file");
}

TEST(shards_merge_into_the_whole)
{
    run(0, "for i in 1 2 3 4; do " GRID
           " --shard $i/4 --state shard$i || exit; done; cat shard? >all");
    assert_int_equal(lines_in("all"), 6);
    run(0, GRID " >expected; " GRID " --merge shard? all --state merged | cmp - expected");
    assert_int_equal(lines_in("merged"), 6);
    assert_json(run_json(3, GRID " --merge shard1"), "missing_cells", "4");
}

TEST(the_documented_recipe_runs_under_parallel)
{
    if (strstr(run(0, "parallel --version || true").output, "GNU parallel") == NULL) {
        skip();
    }
    run(0, "sed -n '/^```sh/,/^```/p' \"$FCIDC_SOURCE/docs/cluster.md\" | grep -v '^```' >recipe");
    assert_contains(run(0, "HOME=$PWD sh -e recipe").output, "Valid at t = 2");
    assert_int_equal(lines_in("grid.jsonl"), 12);
    assert_contains(run(0, "cat grid.tex").output, "\\end{tabular}");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_grid_takes_ranges_and_lists),
        cmocka_unit_test(a_run_resumes_after_a_torn_line),
        cmocka_unit_test(an_open_cell_is_tried_again_only_with_more_time),
        cmocka_unit_test(an_interrupt_keeps_the_cells_done),
        cmocka_unit_test(a_state_file_is_checked_and_never_spoilt),
        cmocka_unit_test(a_function_file_is_known_by_its_content),
        cmocka_unit_test(shards_merge_into_the_whole),
        cmocka_unit_test(the_documented_recipe_runs_under_parallel),
    };
    return cmocka_run_group_tests(tests, program_enter, program_leave);
}
