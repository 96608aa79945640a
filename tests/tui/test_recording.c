/* Writing a lesson with :record, and the polls of a lesson. */
#include "app/jobs/scheduler.h"
#include "app/script/save.h"
#include "support/environment.h"
#include "tui/visit.h"

#include <unistd.h>

static void assert_file(const char *path, const char *expected)
{
    char *const text = read_whole_file(path);
    assert_string_equal(text, expected);
    free(text);
}

TEST(a_step_holds_only_what_has_changed)
{
    visit *const tour = visit_start(80, 24);
    assert_refuses(tour, "say Hello.", ":record FILE");
    visit_run(tour, "record week.fcidc\nset k 3\nsay k is {k}.");
    assert_shows(tour, "Recording: 1 step in week.fcidc :record stop");
    assert_refuses(tour, "ask distanse | How far?", "distanse");
    visit_run(tour, "words 00,11 01,01\nask distance | How far?\nexercise k = 5 | Go on.\n"
                    "pane matrix\npoll Which? | x | *y\nrecord stop");
    assert_hides(tour, "Recording:");
    assert_file("week.fcidc", "fcidc 1\ntitle week\n\nset k 3\nsay k is {k}.\n\n"
                              "words 00,11 01,01 0\nask distance\n| How far?\n\n"
                              "exercise k = 5\n| Go on.\n\npane matrix\npoll Which?\n| x\n| *y\n");
    visit_run(tour, "open week.fcidc\nlesson-step 4");
    assert_shows(tour, "Which? A) x B) y Type a letter and Enter.");
    visit_type(tour, "1\n");
    assert_shows(tour, "\"A\" is wrong");
    visit_type(tour, "b\n");
    assert_shows(tour, "Right: B.");
    visit_end(tour);
}

TEST(recording_loses_no_file_and_no_edit)
{
    visit *tour = visit_start(80, 24);
    write_whole_file("mine.fcidc", "mine\n");
    visit_run(tour, "record mine.fcidc");
    assert_shows(tour, "mine.fcidc exists. Overwrite it?");
    visit_type(tour, "no\n");
    assert_refuses(tour, "say One.", ":record FILE");
    assert_refuses(tour, "record no/folder.fcidc", "no/folder.fcidc");
    visit_run(tour, "record late.fcidc");
    write_whole_file("late.fcidc", "mine\n");
    assert_refuses(tour, "say One.", "not recorded");
    assert_file("late.fcidc", "mine\n");
    assert_file("mine.fcidc", "mine\n");

    visit_run(tour, "record mine.fcidc");
    visit_type(tour, "yes\n");
    visit_run(tour, "say One.");
    write_whole_file("mine.fcidc", "set t 2\nsay Edited.\n");
    visit_run(tour, "say Two.");
    assert_file("mine.fcidc", "set t 2\nsay Edited.\n\nreset\nsay Two.\n");
    visit_end(tour);

    launch_options options = visit_defaults();
    options.restricted = true;
    tour = visit_start_with(80, 24, &options);
    assert_refuses(tour, "record guest.fcidc", "a guest cannot");
    assert_int_not_equal(access("guest.fcidc", F_OK), 0);
    visit_end(tour);
}

static char *listing_of(const visit *tour)
{
    static app_state state;
    char *text = NULL;
    state = tour->explorer->state;
    state.build.position = state.build.begun ? state.build.position : (fcidc_position){0};
    assert_ok(save_to_text(&state, NULL, &text, NULL));
    return text;
}

static void change_at_random(visit *tour, fcidc_random *random)
{
    static const char keys[] = "12333445567    bejjkhlnvfcAuHHx\n\n001+-z[\x1b\x1b";
    static const char *const rare[] = {"reset",          "uniform 4 2",  "set function runs % 3",
                                       "pick",           "set k 3",      "set t 1",
                                       "pair 0,1 11,01", "receive 0110", "set k 30",
                                       "value 7",        "scale 0 9",    "set construction rule",
                                       "set r 3",        "hand copy",    "claim 5.5"};
    if (fcidc_random_below(random, 8) == 0) {
        input_command(tour->explorer, rare[fcidc_random_below(random, COUNT_OF(rare))]);
    } else {
        input_key(tour->explorer, (key_code)keys[fcidc_random_below(random, sizeof keys - 1)]);
    }
    /* A greedy run on a large problem would take too long. */
    app_advance(tour->explorer);
    const app_state *const state = &tour->explorer->state;
    if (!state_is_long(state) && state_item_count(state) > 16) {
        input_command(tour->explorer, "set k 2");
    }
    visit_wait(tour);
    tour->explorer->line.open = false;
    tour->explorer->asked.text[0] = '\0';
}

TEST(each_recorded_step_replays_as_it_was)
{
    enum { STEPS = 12 };
    launch_options options = visit_defaults();
    options.time_limit = 1;
    for (uint64_t seed = environment_count("FCIDC_RANDOM_KEYS", 1500) / 300; seed > 0; seed--) {
        fcidc_random random = {seed};
        char *recorded[STEPS];
        visit *tour = visit_start_with(80, 24, &options);
        unlink("random.fcidc");
        visit_run(tour, "record random.fcidc");
        for (size_t step = 0; step < STEPS; step++) {
            for (uint64_t keys = fcidc_random_below(&random, 12); keys > 0; keys--) {
                change_at_random(tour, &random);
            }
            visit_run(tour, "say Look.");
            recorded[step] = listing_of(tour);
        }
        visit_end(tour);
        tour = visit_start(80, 24);
        visit_run(tour, "open random.fcidc");
        for (size_t step = 0; step < STEPS; step++) {
            char *const replayed = listing_of(tour);
            if (strcmp(replayed, recorded[step]) != 0) {
                fail_msg("seed %d, step %zu of\n%s\ngives\n%s\nand not\n%s", (int)seed, step + 1,
                         read_whole_file("random.fcidc"), replayed, recorded[step]);
            }
            free(replayed);
            free(recorded[step]);
            visit_run(tour, "lesson-step next");
        }
        visit_end(tour);
    }
}

TEST(the_title_names_no_job_of_a_pane_that_was_left)
{
    visit *const tour = visit_start(120, 24);
    app *const explorer = tour->explorer;
    app_settle(explorer);
    job *const claims = &explorer->jobs.slots[JOB_CLAIMS];
    const job before = *claims;
    claims->status = JOB_RUNNING; /* as it is while a slow check goes on */
    assert_int_equal(jobs_first_running(explorer), JOB_CLAIMS);
    assert_int_equal(jobs_first_needed(explorer), JOB_COUNT);
    explorer->view.jobs |= BIT(JOB_CLAIMS);
    assert_int_equal(jobs_first_needed(explorer), JOB_CLAIMS);
    claims->status = before.status;
    visit_end(tour);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_step_holds_only_what_has_changed),
        cmocka_unit_test(recording_loses_no_file_and_no_edit),
        cmocka_unit_test(each_recorded_step_replays_as_it_was),
        cmocka_unit_test(the_title_names_no_job_of_a_pane_that_was_left),
    };
    return cmocka_run_group_tests(tests, visit_enter_folder, visit_leave_folder);
}
