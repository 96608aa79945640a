/* What a newcomer meets first: the three ways in, Setup, and the few rows of Bounds. */
#include "app/script/recovery.h"
#include "app/views/pane_lists.h"
#include "tui/visit.h"

static visit *start_welcomed(void)
{
    launch_options options = visit_defaults();
    options.welcome = true;
    return visit_start_with(80, 24, &options);
}

static visit *start_script(const char *text)
{
    launch_options options = visit_defaults();
    options.script = "script.fcidc";
    write_whole_file(options.script, text);
    visit *const tour = visit_start_with(80, 24, &options);
    app_settle(tour->explorer);
    return tour;
}

static void assert_fatal_pair_is_open(visit *tour)
{
    assert_int_equal(app_scope(tour->explorer), PANE_ALIGN);
    assert_int_equal(tour->explorer->state.construction, FCIDC_GREEDY_TYPE1);
    assert_int_equal(state_code_source(&tour->explorer->state), CODE_FINISHED);
    assert_shows(tour, "is fatal");
}

TEST(each_way_in_leads_where_it_says)
{
    static const char *const titles[] = {"Learn", "Build a code", "See the loss"};
    static const char *const keys[] = {"\n", "j\n", "jjj\n"};
    static const unsigned scopes[] = {SCOPE_LESSONS, PANE_BUILD, PANE_ALIGN};
    for (size_t i = 0; i < 2 * COUNT_OF(titles); i++) {
        visit *const tour = start_welcomed();
        assert_shows(tour, "f(0010) = 3");
        if (i % 2 == 0) {
            visit_type(tour, keys[i / 2]);
        } else {
            visit_click(tour, titles[i / 2]);
        }
        assert_int_equal(app_scope(tour->explorer), scopes[i / 2]);
        if (i / 2 == WAY_LOSS) {
            assert_fatal_pair_is_open(tour);
        }
        visit_end(tour);
    }
}

TEST(the_loss_is_shown_from_any_problem)
{
    static const struct {
        const char *commands;
        unsigned k;
    } cases[] = {{"set k 5", 5},
                 {"set k 1\nset function parity\nset function weight * 0", 4},
                 {"set construction rule\nset k 100", 4},
                 {"set construction greedy-type1\nstep 3", 4}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        visit *const tour = visit_start(80, 24);
        visit_run(tour, cases[i].commands);
        visit_run(tour, "welcome loss");
        assert_fatal_pair_is_open(tour);
        assert_int_equal(tour->explorer->state.k, cases[i].k);
        visit_end(tour);
    }
}

TEST(a_key_of_the_panes_closes_the_first_screen_and_acts)
{
    static const struct {
        const char *key;
        unsigned scope, k;
    } cases[] = {{"\x1b", PANE_SETUP, 4}, {"]", PANE_SETUP, 5},    {"6", PANE_BOUNDS, 4},
                 {"H", PANE_BUILD, 4},    {"L", SCOPE_LESSONS, 4}, {"~", SCOPE_WELCOME, 4}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        visit *const tour = start_welcomed();
        visit_type(tour, cases[i].key);
        assert_int_equal(app_scope(tour->explorer), cases[i].scope);
        assert_int_equal(tour->explorer->state.k, cases[i].k);
        visit_end(tour);
    }
}

TEST(recovered_work_is_offered_before_the_first_screen)
{
    visit *tour = visit_start(80, 24);
    char path[MAX_PATH];
    visit_run(tour, "set r 3\npick 101");
    assert_ok(recovery_save(tour->explorer, true, path, NULL));
    visit_end(tour);
    tour = start_welcomed();
    recovered_offer(tour->explorer);
    assert_int_equal(app_scope(tour->explorer), SCOPE_RECOVERED);
    visit_press(tour, PRESS_ESCAPE);
    assert_int_equal(app_scope(tour->explorer), SCOPE_WELCOME);
    visit_run(tour, "visits");
    visit_press(tour, PRESS_ESCAPE);
    assert_int_equal(app_scope(tour->explorer), PANE_SETUP);
    visit_end(tour);
}

TEST(setup_explains_its_terms_and_keeps_the_finished_code_in_its_row)
{
    static const int sizes[][2] = {{80, 24}, {130, 36}, {200, 55}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        visit *const tour = visit_start(sizes[i][0], sizes[i][1]);
        assert_shows(tour, "Gilbert–Varshamov greedy");
        assert_shows(tour, "distance: the fewest errors");
        assert_shows(tour, "valid: sent words of different f have distance ≥ 2t+2 = 4");
        visit_run(tour, "step length 2\nstep codeword 2\npane setup");
        app_settle(tour->explorer);
        assert_shows(tour, "The code so far");
        assert_shows(tour, "▸ greedy-direct 3 ✓ valid");
        visit_end(tour);
    }
}

TEST(bounds_opens_on_the_deciding_rows)
{
    visit *const tour = start_script("pane bounds\n");
    const app_state *const now = &tour->explorer->state;
    assert_int_equal(bounds_list_of(tour->explorer).count, 3);
    assert_shows(tour, "best lower bound ≥ 3");
    assert_shows(tour, "shortest code built: greedy-direct = 3");
    visit_type(tour, "j");
    assert_shows(tour, "This bound proves that no code is shorter than r = 3");
    assert_hides(tour, "Def. 3.6");
    visit_type(tour, "D");
    assert_shows(tour, "Def. 3.6");
    visit_type(tour, "v");
    assert_true(bounds_list_of(tour->explorer).count > BUILT_IN_CONSTRUCTIONS);
    visit_type(tour, "v");
    assert_int_equal(now->bounds.view, BOUNDS_BY_K);
    visit_type(tour, "v");
    assert_int_equal(now->bounds.view, BOUNDS_BY_T);
    visit_type(tour, "v");
    assert_shows(tour, "best lower bound ≥");
    visit_end(tour);
}

TEST(a_script_moves_among_all_rows_of_bounds)
{
    visit *tour = start_script("pane bounds\nmove end\nmove up\n");
    assert_shows(tour, "▸ optimal");
    visit_end(tour);
    tour = start_script("pane bounds\nnext bounds-view\n");
    assert_int_equal(tour->explorer->state.bounds.view, BOUNDS_BY_K);
    visit_end(tour);
}

TEST(a_saved_state_keeps_which_rows_are_listed)
{
    static const char *const keys[] = {"", "j", "v", "vj"};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        visit *const tour = start_script("pane bounds\n");
        const app_state *const now = &tour->explorer->state;
        visit_type(tour, keys[i]);
        const size_t row = now->bounds.row;
        remove("kept.fcidc");
        visit_run(tour, "save kept.fcidc\nreset\nopen kept.fcidc");
        assert_int_equal(now->bounds.row, row);
        assert_int_equal(now->bounds.all_rows, keys[i][0] == 'v');
        visit_end(tour);
    }
}

TEST(the_matrix_says_what_it_holds_in_a_quarter)
{
    static const char *const cases[][2] = {
        {"distance", "between two messages"},
        {"type1", "type1 assumes no loss: how far apart two redundancies must be"},
        {"type2", "type2 allows for the worst loss: distance redundancies need"},
        {"encoded", "between the two codewords"},
        {"loss", "blocks are joined"},
        {"slack", "than needed"}};
    visit *const tour = visit_start(130, 36);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char line[32];
        snprintf(line, sizeof line, "set kind %s", cases[i][0]);
        visit_run(tour, line);
        assert_shows(tour, cases[i][1]);
    }
    visit_end(tour);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_way_in_leads_where_it_says),
        cmocka_unit_test(the_loss_is_shown_from_any_problem),
        cmocka_unit_test(a_key_of_the_panes_closes_the_first_screen_and_acts),
        cmocka_unit_test(recovered_work_is_offered_before_the_first_screen),
        cmocka_unit_test(setup_explains_its_terms_and_keeps_the_finished_code_in_its_row),
        cmocka_unit_test(bounds_opens_on_the_deciding_rows),
        cmocka_unit_test(a_script_moves_among_all_rows_of_bounds),
        cmocka_unit_test(a_saved_state_keeps_which_rows_are_listed),
        cmocka_unit_test(the_matrix_says_what_it_holds_in_a_quarter),
    };
    return cmocka_run_group_tests(tests, visit_enter_folder, visit_leave_folder);
}
