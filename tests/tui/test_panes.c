/* What keys, clicks and commands do in each pane. */
#include "app/views/current_code.h"
#include "tui/visit.h"

TEST(type1_fails_across_the_blocks_in_six_keys)
{
    visit *const tour = visit_start(80, 24);
    visit_type(tour, "kkk\ne");
    assert_shows(tour, "Invalid, with r = 2");
    visit_type(tour, "\n");
    assert_shows(tour, "cross-block loss 2");
    assert_shows(tour, "1 bit of x matches q");
    assert_shows(tour, "both can arrive as 00010");
    assert_shows(tour, "the receiver cannot tell f(A) from f(B)");
    visit_end(tour);
}

TEST(the_problem_changes_from_any_pane)
{
    visit *const tour = visit_start(80, 24);
    for (const char *pane = "123457"; *pane != '\0'; pane++) {
        visit_press(tour, (key_code)*pane);
        visit_type(tour, "f[}c");
        assert_shows(tour, "maxrun k=3 t=2 append");
        visit_type(tour, "uuuu");
        assert_shows(tour, "runs k=4 t=1 greedy-direct");
    }
    visit_end(tour);
}

/* The explorer keeps the bounds of recent problems. */
TEST(bounds_belong_to_their_problem_on_returning)
{
    static const char *const problems[] = {"set k 2", "set t 2", "set function weight"};
    visit *const tour = visit_start(80, 24);
    fcidc_interval first[COUNT_OF(problems)];
    for (size_t i = 0; i < COUNT_OF(problems); i++) {
        visit_run(tour, problems[i]);
        visit_run(tour, "pane bounds");
        const bounds_result *const found = job_finished(tour->explorer, JOB_BOUNDS);
        const fcidc_compare_options options = {.depth = FCIDC_BOUNDS_THOROUGH};
        static fcidc_comparison fresh;
        assert_ok(fcidc_compare(current_function(tour->explorer), tour->explorer->state.t, &options,
                                NULL, &fresh, NULL));
        for (size_t j = 0; j < fcidc_bound_count(); j++) {
            assert_int_equal(found->comparison.bounds[j].outcome, fresh.bounds[j].outcome);
        }
        first[i] = fresh.best;
        assert_int_equal(found->comparison.best.lower, first[i].lower);
    }
    for (size_t i = COUNT_OF(problems) - 1; i-- > 0;) {
        visit_type(tour, "u");
        const bounds_result *const found = job_finished(tour->explorer, JOB_BOUNDS);
        assert_int_equal(found->comparison.best.lower, first[i].lower);
        assert_int_equal(found->comparison.best.upper, first[i].upper);
    }
    visit_end(tour);
}

TEST(one_selection_runs_through_the_panes)
{
    visit *const tour = visit_start(80, 24);
    visit_type(tour, "2jjlll\t\t");
    assert_shows(tour, "A 0011│000 f = 2");
    assert_shows(tour, "B 0101│111 f = 4");
    visit_type(tour, "lj5");
    assert_shows(tour, "Sent 0011│000");
    visit_type(tour, "2");
    assert_shows(tour, "d(0011,0110)");
    visit_end(tour);
}

TEST(stepping_back_retraces_stepping_on)
{
    enum { STEPS = 17 };
    char *screens[STEPS];
    visit *const tour = visit_start(80, 24);
    for (size_t i = 0; i < STEPS; i++) {
        visit_type(tour, " ");
        screens[i] = strdup(visit_screen(tour));
    }
    for (size_t i = STEPS; i-- > 0; visit_type(tour, "b")) {
        assert_string_equal(visit_screen(tour), screens[i]);
    }
    visit_run(tour, "step 17");
    char *const stepped = strdup(visit_screen(tour));
    visit_run(tour, "end\njump 17");
    assert_string_equal(visit_screen(tour), stepped);
    free(stepped);
    for (size_t i = 0; i < STEPS; i++) {
        free(screens[i]);
    }
    visit_end(tour);
}

TEST(picking_by_hand)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "pick 000");
    assert_shows(tour, "Your word fixes r at 3");
    assert_refuses(tour, "pick 10", "the run is trying r = 3");
    visit_run(tour, "undo\nset r 3\nstep codeword 2");
    assert_refuses(tour, "pick 101", "Refused: 101 for 0010 would be 2 from the word of 0001");
    visit_run(tour, "point 101");
    assert_shows(tour, "101 is forbidden: 0010│101 is too close to 0001│001");
    assert_shows(tour, "2 apart, needs 4");
    assert_int_equal(tour->explorer->state.build.pick_count, 0);
    visit_type(tour, "\n");
    assert_shows(tour, "A 0010│101");
    visit_type(tour, "3nn\n");
    assert_shows(tour, "0010 took your pick 111");
    visit_type(tour, "u");
    assert_hides(tour, "yours");
    visit_type(tour, "U");
    assert_shows(tour, "0010 3 111 yours");
    visit_type(tour, "]");
    assert_shows(tour, "u returns to them");
    visit_type(tour, "uq");
    assert_shows(tour, "Your hand work is not saved");
    visit_type(tour, "n\n");
    assert_false(tour->explorer->quitting);
    visit_type(tour, "qyes\n");
    assert_true(tour->explorer->quitting);
    visit_end(tour);
}

TEST(a_pick_changes_the_code_in_every_pane)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "set r 5\npick 10110\nend\npair 0000 0001");
    assert_shows(tour, "r=5 ✓ valid");
    assert_shows(tour, "A 0000│10110");
    visit_end(tour);
}

TEST(picks_outlast_freeing_r)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "pick 110\nset r auto\nset seed 5");
    assert_shows(tour, "0000 1 110 yours");
    visit_end(tour);
}

TEST(commands_do_the_same_at_every_size)
{
    for (int width = 80; width <= 160; width *= 2) {
        visit *const tour = visit_start(width, width * 3 / 10);
        visit_run(tour, "pair 0001 0010\nstep\npane build");
        assert_shows(tour, "[3 Build]");
        assert_false(tour->explorer->state.build.begun);
        visit_end(tour);
    }
}

TEST(random_errors_do_not_cancel)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "pane channel\nset t 2");
    for (int i = 0; i < 20; i++) {
        visit_type(tour, "b  ");
        assert_shows(tour, "within t = 2.");
    }
    visit_run(tour, "corrupt 0\ndelete 1\ninsert 0 1");
    assert_shows(tour, "The errors cancel");
    visit_end(tour);
}

TEST(a_matrix_run_explains_by_redundancies)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "uniform 3 4\nset r 4\nstep 2");
    assert_shows(tour, "0000 is forbidden: it is too close to the word of 1");
    assert_shows(tour, "0 apart, needs 4");
    visit_type(tour, "j\n");
    assert_shows(tour, "= 2 < 4 ✗");
    visit_type(tour, "3e");
    assert_shows(tour, "Every row has a word of 4 bits");
    visit_type(tour, "2");
    assert_shows(tour, "must be at least 4 apart");
    visit_type(tour, "6");
    assert_shows(tour, "has no function");
    visit_end(tour);
}

TEST(playing_runs_to_the_end)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "set speed 20\nplay");
    while (tour->explorer->playing) {
        visit_wait(tour);
    }
    assert_shows(tour, "Valid, with r = 3");
    visit_end(tour);
}

TEST(escape_cancels_and_no_key_waits)
{
    visit *const tour = visit_start(80, 24);
    app *const explorer = tour->explorer;
    /* This run would take years. */
    input_command(explorer, "pane build");
    input_command(explorer, "set construction greedy-type2");
    input_command(explorer, "set k 14");
    input_key(explorer, '5');
    while (explorer->state.pane != PANE_CHANNEL ||
           explorer->jobs.slots[JOB_BUILT].status != JOB_RUNNING) {
        app_advance(explorer);
    }
    visit_press(tour, PRESS_ESCAPE);
    assert_shows(tour, "Cancelled; :retry starts it again");
    input_key(explorer, '3');
    input_key(explorer, 'e');
    input_key(explorer, ' ');
    input_key(explorer, '2');
    while (explorer->state.pane != PANE_MATRIX) {
        app_advance(explorer);
    }
    assert_int_equal(explorer->jobs.slots[JOB_RUN].status, JOB_RUNNING);
    visit_press(tour, PRESS_ESCAPE);
    assert_shows(tour, "Stopped on the way");
    visit_end(tour);
}

TEST(the_matrix_finds_and_zooms)
{
    visit *const tour = visit_start(80, 24);
    visit_type(tour, "2n");
    assert_shows(tour, "This code is valid");
    visit_type(tour, ":set kind loss\nn");
    assert_shows(tour, "loss:");
    visit_run(tour, "set k 8\nset kind distance\ngoto 10110011 00001111");
    assert_shows(tour, "16×16 entries, exact");
    visit_type(tour, "zzzzz");
    assert_shows(tour, "d(10110011,00001111) = 2·(k − LCS) = 2·(8 − 5) = 6");
    assert_shows(tour, "▸6");
    assert_refuses(tour, "goto 101", "the rows run from 00000000 to 11111111");
    visit_end(tour);
}

TEST(other_alignments_come_one_by_one)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "pair 101 010");
    assert_shows(tour, "Optimal alignment 1 of 2");
    visit_type(tour, "n");
    assert_shows(tour, "Optimal alignment 2 of 2");
    visit_type(tour, "n");
    assert_shows(tour, "Optimal alignment 1 of 2");
    visit_end(tour);
}

TEST(the_channel_tells_each_outcome)
{
    visit *const tour = visit_start(80, 24);
    visit_type(tour, "5x");
    assert_shows(tour, "1 deletion and 0 insertions: within t = 1");
    assert_shows(tour, "Decoded: f = 2");
    visit_type(tour, "x");
    assert_shows(tour, "Undecodable");
    visit_run(tour, "receive 0000000");
    assert_shows(tour, "Wrong: the decoder says f = 1, but 2 was sent");
    visit_type(tour, "bp1\n");
    assert_shows(tour, "0 deletions and 1 insertion");
    visit_type(tour, "n");
    assert_shows(tour, "It need not, since all have the same f");
    visit_run(tour, "set construction greedy-type1\nexample");
    assert_shows(tour, "Ambiguous");
    visit_type(tour, "\n");
    assert_shows(tour, "2 + 2 − 2 = 2 < 4");
    visit_end(tour);
}

TEST(a_refuted_bound_is_marked_and_kept_out)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "bound runs-simplified");
    assert_shows(tour, "≥ 5 unsound as printed");
    assert_hides(tour, "from 5");
    visit_type(tour, "\n");
    assert_shows(tour, "As printed");
    assert_shows(tour, "kept out of the best interval");
    visit_type(tour, "\x1b");
    visit_run(tour, "bound code-append\nchoose");
    assert_shows(tour, "Colour the values");
    visit_end(tour);
}

TEST(the_plot_lists_its_numbers)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "set k 2\nset construction append\nbound runs-explicit\nset bounds-view by-t\n"
                    "set k 4");
    const plot_result *points = NULL;
    while (points == NULL || points->count < 1) {
        visit_wait(tour);
        points = job_result(tour->explorer, JOB_PLOT);
    }
    assert_shows(tour, "as t grows, at k = 4");
    assert_shows(tour, "● chosen bound");
    visit_type(tour, "D");
    assert_shows(tour, "● Cor. 5.7");
    visit_end(tour);
}

TEST(a_counterexample_opens_in_its_pane)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "claim table-1\nchoose");
    visit_run(tour, "claim 2.7");
    assert_shows(tour, "56 hold, ≈ 4 hold with a stated repair, ✗ 7 fail.");
    assert_shows(tour, "Table 1, which repeats 4 of those failures");
    assert_hides(tour, "Note:");
    visit_type(tour, "D");
    assert_shows(tour, "Note: t beyond the length");
    visit_run(tour, "claim 5.4");
    assert_shows(tour, "Repair: entry (4, 1) must be 0");
    assert_shows(tour, "Non-trivial cases");
    visit_run(tour, "claim 2.5\nchoose");
    assert_shows(tour, "[4 Align]");
    assert_shows(tour, "A 101");
    visit_type(tour, "u");
    assert_false(tour->explorer->state.pair.has_words);
    visit_end(tour);
}

TEST(the_mouse_chooses_what_it_points_at)
{
    visit *const tour = visit_start(160, 48);
    visit_click(tour, "maxrun");
    assert_shows(tour, "fcidc maxrun");
    visit_click(tour, "8  6  6  4  6");
    assert_int_equal(tour->explorer->state.pane, PANE_MATRIX);
    assert_shows(tour, "d(1111,0000)");
    visit_click(tour, "5 Channel");
    assert_shows(tour, "Sent 1111");
    visit_end(tour);
}

TEST(playing_leaves_the_focus_where_it_is)
{
    visit *const tour = visit_start(160, 48);
    visit_run(tour, "set speed 20\npane matrix");
    app *const explorer = tour->explorer;
    explorer->playing = true;
    while (explorer->playing) {
        visit_wait(tour);
    }
    assert_int_equal(explorer->state.build.position.row, 16);
    assert_int_equal(explorer->state.pane, PANE_MATRIX);
    visit_end(tour);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(type1_fails_across_the_blocks_in_six_keys),
        cmocka_unit_test(the_problem_changes_from_any_pane),
        cmocka_unit_test(bounds_belong_to_their_problem_on_returning),
        cmocka_unit_test(one_selection_runs_through_the_panes),
        cmocka_unit_test(stepping_back_retraces_stepping_on),
        cmocka_unit_test(picking_by_hand),
        cmocka_unit_test(a_pick_changes_the_code_in_every_pane),
        cmocka_unit_test(picks_outlast_freeing_r),
        cmocka_unit_test(commands_do_the_same_at_every_size),
        cmocka_unit_test(random_errors_do_not_cancel),
        cmocka_unit_test(a_matrix_run_explains_by_redundancies),
        cmocka_unit_test(playing_runs_to_the_end),
        cmocka_unit_test(escape_cancels_and_no_key_waits),
        cmocka_unit_test(the_matrix_finds_and_zooms),
        cmocka_unit_test(other_alignments_come_one_by_one),
        cmocka_unit_test(the_channel_tells_each_outcome),
        cmocka_unit_test(a_refuted_bound_is_marked_and_kept_out),
        cmocka_unit_test(the_plot_lists_its_numbers),
        cmocka_unit_test(a_counterexample_opens_in_its_pane),
        cmocka_unit_test(the_mouse_chooses_what_it_points_at),
        cmocka_unit_test(playing_leaves_the_focus_where_it_is),
    };
    return cmocka_run_group_tests(tests, visit_enter_folder, visit_leave_folder);
}
