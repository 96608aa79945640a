/* Whole screens against expected text. */
#include "tui/visit.h"

static void check(int width, int height, const char *commands, const char *name)
{
    visit *const tour = visit_start(width, height);
    visit_run(tour, commands);
    assert_screen(tour, name);
    visit_end(tour);
}

/* Setup and Bounds show the optimum, which takes the solver to prove. */
TEST(setup_and_the_four_together)
{
    if (!fcidc_search_has_solver()) {
        skip();
    }
    check(80, 24, "", "setup");
    check(160, 48, "pane build\nstep length 3\nstep codeword 2\nstep 6", "four");
    check(130, 36, "set construction greedy-type1\nend\nfind violation", "four-least");
    check(80, 24, "bound search", "bounds");
    check(80, 24, "bound search all", "bounds-all");
    check(80, 24, "welcome", "welcome");
}

TEST(matrix)
{
    check(80, 24, "set kind type1\npane matrix", "matrix");
    check(80, 24, "set kind type2\nset over values\ngoto 1 4", "matrix-values");
    check(80, 24, "pane matrix\nset construction greedy-type1\nfind violation", "matrix-slack");
    check(80, 24, "pane matrix\nset k 9", "matrix-tiles");
}

TEST(build)
{
    check(80, 24, "step length 3\nstep codeword 2\nstep 6", "build");
    check(80, 24, "pane build\nset construction greedy-type1\nend", "build-verdict");
    check(80, 24,
          "pane build\nset construction greedy-values\nset k 8\nset r 20\nstep codeword 4\n"
          "set build-view map",
          "build-map");
    check(80, 24, "pane build\nset k 6\nset construction runs-residue\nend", "build-classes");
}

TEST(align)
{
    const char *const example = "pane align\nset t 4\npair 0000,101110 1111,000000\n";
    char commands[400];
    check(80, 24, example, "align");
    snprintf(commands, sizeof commands, "%sset align-view gaps", example);
    check(80, 24, commands, "align-gaps");
    snprintf(commands, sizeof commands, "%sset align-view table", example);
    check(80, 24, commands, "align-table");
    snprintf(commands, sizeof commands, "%sstep 47", example);
    check(80, 24, commands, "align-filling");
    check(80, 24,
          "pair 00000000000000000000,10101010101010101010111111111111111111111111 "
          "11111111110101010101,00000000000000000000000000000000101010101010",
          "align-64-bits");
}

TEST(channel)
{
    check(80, 24, "example", "channel");
    check(80, 24, "pane channel\nset t 2\nball 0101", "channel-balls");
}

TEST(help_and_ascii)
{
    check(80, 24, "pane build\nhelp", "help");
    launch_options options = visit_defaults();
    options.ascii = true;
    visit *const tour = visit_start_with(80, 24, &options);
    visit_run(tour, "pane align\nset construction greedy-type1");
    assert_screen(tour, "align-ascii");
    visit_end(tour);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(setup_and_the_four_together),
        cmocka_unit_test(matrix),
        cmocka_unit_test(build),
        cmocka_unit_test(align),
        cmocka_unit_test(channel),
        cmocka_unit_test(help_and_ascii),
    };
    return cmocka_run_group_tests(tests, visit_enter_folder, visit_leave_folder);
}
