/* A teacher and students on screens in memory, joined by a real socket. */
#include "app/class/protocol.h"
#include "app/class/socket.h"
#include "app/script/save.h"
#include "core/base/control.h"
#include "tui/visit.h"

#include <poll.h>
#include <unistd.h>

static const char path[] = "class";
static visit *teacher, *ann, *ben;

static const char lesson[] = "fcidc 1\ntitle Try\nwords 0000 1111\n"
                             "ask distance\n| How far?\nwith-hint Count the bits.\n"
                             "set k 3\nexercise k = 5\n| Make k five.\n"
                             "set k 5\nsolution Press ] twice.\n";

static void advance_all(double began, const char *condition)
{
    visit *const all[] = {teacher, ann, ben};
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        if (all[i] != NULL) {
            visit_wait(all[i]);
        }
    }
    poll(NULL, 0, 1);
    if (control_clock() > began + 60) {
        fputs(visit_screen(ann), stderr);
        fail_msg("waited in vain until %s", condition);
    }
}

#define until(condition)                                                                           \
    for (const double began = control_clock(); !(condition);) {                                    \
        advance_all(began, #condition);                                                            \
    }

static bool shows(visit *tour, const char *text)
{
    return strstr(visit_prose(tour), text) != NULL;
}

static visit *present(void)
{
    launch_options options = visit_defaults();
    options.present = path;
    return visit_start_with(80, 24, &options);
}

static visit *follow(void)
{
    launch_options options = visit_defaults();
    options.follow = path;
    return visit_start_with(80, 24, &options);
}

static int dismiss(void **state)
{
    (void)state;
    visit **const all[] = {&teacher, &ann, &ben};
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        if (*all[i] != NULL) {
            visit_end(*all[i]);
        }
        *all[i] = NULL;
    }
    return 0;
}

static bool has_teachers_state(visit *student)
{
    char *own = NULL;
    char *wanted = NULL;
    assert_ok(save_to_text(&student->explorer->state, NULL, &own, NULL));
    assert_ok(save_to_text(&teacher->explorer->state, NULL, &wanted, NULL));
    require(student->explorer->class.trouble.status == FCIDC_OK, "%s\n%s",
            student->explorer->class.trouble.message, wanted);
    const bool same = strcmp(own, wanted) == 0 && student->explorer->class.following &&
                      student->explorer->class.teacher == TEACHER_PRESENT;
    free(own);
    free(wanted);
    return same;
}

static void lecture(const char *lines)
{
    visit_run(teacher, lines);
    until(has_teachers_state(ann));
    visit_wait(ann);
}

static bool same_header(void)
{
    const char *const wanted = visit_screen(teacher);
    return strncmp(visit_screen(ann), wanted, strcspn(wanted, "\n")) == 0;
}

TEST(a_follower_has_the_teachers_state_after_every_key)
{
    static const char keys[] = "123345678    wwbjjkhlnvmcf[]uHx\n\n";
    teacher = present();
    ann = follow();
    fcidc_random random = {13};
    for (int i = 0; i < 250; i++) {
        visit_press(teacher, (key_code)keys[fcidc_random_below(&random, sizeof keys - 1)]);
        if (teacher->explorer->line.open) {
            visit_press(teacher, PRESS_ESCAPE);
        }
        if (teacher->explorer->state.k > 5 || teacher->explorer->state.k < 3) {
            visit_run(teacher, "reset");
        }
        until(has_teachers_state(ann) && same_header());
    }
    assert_int_equal(ann->explorer->past.count, 0);
    assert_false(state_is_unsaved(&ann->explorer->state));
}

TEST(a_follower_changes_alphabet_with_the_teacher)
{
    write_whole_file("bases.csv", "A,x\nC,y\nG,y\nT,z\n");
    teacher = present();
    ann = follow();
    lecture("assign 0000 101\nload function bases.csv\nassign C GT");
    assert_shows(ann, "DNA");
    assert_shows(ann, "C y GT");
    lecture("set alphabet binary\nset k 4\nset sheet-r 3");
    assert_hides(ann, "DNA");
    assert_shows(ann, "0000 1 101");
}

TEST(what_has_not_changed_is_not_computed_again)
{
    static const job_id kept[] = {JOB_FUNCTION, JOB_CODE, JOB_MATRIX, JOB_HEAT};
    write_whole_file("table.csv", "00,a\n01,b\n10,c\n11,a\n");
    teacher = present();
    ann = follow();
    lecture("load function table.csv\npick 101\nstep codeword\nset kind encoded\npane matrix");
    double started[COUNT_OF(kept)];
    for (size_t i = 0; i < COUNT_OF(kept); i++) {
        assert_int_equal(ann->explorer->jobs.slots[kept[i]].status, JOB_DONE);
        started[i] = ann->explorer->jobs.slots[kept[i]].started;
    }
    lecture("select 0 3");
    for (size_t i = 0; i < COUNT_OF(kept); i++) {
        require(ann->explorer->jobs.slots[kept[i]].started == started[i], "job %zu ran again", i);
    }
    assert_int_equal(ann->explorer->jobs.limits.threads, GUEST_THREADS);
}

TEST(a_large_heatmap_is_sampled_until_the_student_steps_out)
{
    teacher = present();
    ann = follow();
    lecture("set construction runs-residue\nset k 11\npane matrix");
    assert_hides(teacher, "sampled");
    assert_shows(ann, "sampled");
    visit_type(ann, "j");
    assert_hides(ann, "sampled");
}

TEST(a_student_steps_out_and_loses_nothing)
{
    ann = follow();
    assert_shows(ann, "Waiting for the teacher");
    teacher = present();
    lecture("set k 3");
    assert_screen(ann, "class-following");
    visit_type(ann, "??");
    assert_shows(ann, "Following the teacher");
    visit_run(ann, "assign 010 110");
    assert_shows(ann, "Exploring on your own");
    assert_shows(ann, "J rejoin");
    visit_run(teacher, "set k 5");
    visit_type(ann, "J");
    until(has_teachers_state(ann));
    /* Looking around does not displace the work. */
    visit_type(ann, "2J");
    until(has_teachers_state(ann));
    assert_non_null(history_unsaved(&ann->explorer->past));
    visit_click(ann, "K my work");
    assert_shows(ann, "k=3");
    assert_shows(ann, "1 of 8");
}

TEST(the_class_answers_and_the_teacher_reveals)
{
    write_whole_file("lesson.fcidc", lesson);
    teacher = present();
    ann = follow();
    ben = follow();
    visit_run(teacher, "open lesson.fcidc");
    until(shows(ann, "Press a to answer") && shows(ben, "Press a to answer"));
    assert_string_equal(ann->explorer->class.step.solution, "");
    assert_string_equal(ann->explorer->class.step.hint, "");
    assert_refuses(ann, "lesson-show solution", "teacher");
    visit_type(ann, "a3\naeight\n");
    visit_type(ben, "va{k} %s\n");
    visit_type(teacher, "I");
    until(shows(teacher, "2 following, 2 answered") && shows(ben, "Hint: Count the bits."));
    assert_screen(teacher, "class-question");
    assert_true(lesson_is_asking(&ann->explorer->lesson));

    /* The answers outlast the presenter, which has by then only the last of each. */
    visit_end(teacher);
    teacher = NULL;
    until(shows(ann, "The teacher has left"));
    assert_shows(ann, "How far?");
    teacher = present();
    visit_run(teacher, "open lesson.fcidc");
    until(shows(teacher, "2 following, 2 answered"));
    visit_click(teacher, "G reveal");
    assert_shows(teacher, "The answer is 8. ✓ 1 of 2 had it. ✗ 1 said “{k} %s”.");
    until(shows(ann, "You said eight: right.") && shows(ben, "You said {k} %s: wrong."));
    assert_screen(ann, "class-tally");
    assert_refuses(ben, "answer 8", "no question is open");
    visit_run(ann, "save seen.fcidc");

    visit_type(teacher, ">");
    until(shows(ann, "Make k five") && shows(ben, "a new task"));
    assert_shows(teacher, "2 following, 0 solved");
    visit_type(ann, "]]");
    until(shows(teacher, "1 solved"));
    /* Watching the teacher solve it does not count. */
    visit_type(ben, "J");
    visit_type(teacher, "G");
    until(shows(ben, "Press ] twice."));
    visit_type(ben, "2");
    assert_string_equal(ben->explorer->class.answer.text, "");
    assert_shows(ann, "✓ Solved");
}

/* Plays a presenter that sends a greeting and one state. */
static void assert_follower_says(const char *greeting, const char *state, const char *trouble)
{
    listener socket;
    assert_ok(socket_listen(path, &socket, NULL));
    ann = follow();
    buffer out = {0};
    buffer_append(&out, greeting, strlen(greeting));
    protocol_write(&out, MESSAGE_DATA, "", 0);
    protocol_write(&out, MESSAGE_STATE, state, strlen(state));
    const int student = socket_accept(&socket);
    assert_true(socket_send_short(student, &out));
    until(ann->explorer->class.trouble.status != FCIDC_OK);
    assert_shows(ann, trouble);
    assert_shows(ann, "k=4");
    assert_false(ann->explorer->quitting);
    close(student);
    socket_unlisten(&socket);
    dismiss(NULL);
}

TEST(what_a_follower_receives_touches_no_file)
{
    write_whole_file("private", "set k 9\n");
    assert_follower_says("fcidc-class 1\n", "set k 5\nsave written\n", "save cannot be used");
    assert_follower_says("fcidc-class 1\n", "quit\nopen private\n", "open cannot be used");
    assert_follower_says("fcidc-class 1\n", "time-limit 999\n", "time-limit cannot be");
    assert_int_not_equal(access("written", F_OK), 0);
    assert_follower_says("fcidc-class 2\n", "", "protocol version 2, this fcidc 1");
    assert_follower_says("SSH-2.0\n", "", "does not speak");
}

#define class_test(name) cmocka_unit_test_teardown(name, dismiss)

int main(void)
{
    const struct CMUnitTest tests[] = {
        class_test(a_follower_has_the_teachers_state_after_every_key),
        class_test(what_has_not_changed_is_not_computed_again),
        class_test(a_large_heatmap_is_sampled_until_the_student_steps_out),
        class_test(a_student_steps_out_and_loses_nothing),
        class_test(the_class_answers_and_the_teacher_reveals),
        class_test(what_a_follower_receives_touches_no_file),
    };
    return cmocka_run_group_tests(tests, visit_enter_folder, visit_leave_folder);
}
