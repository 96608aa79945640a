/* A teacher and students on screens in memory, joined by a real socket. */
#include "app/class/client.h"
#include "app/class/presenter.h"
#include "app/class/protocol.h"
#include "app/class/socket.h"
#include "app/jobs/scheduler.h"
#include "app/script/lesson.h"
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
    if (teacher != NULL) {
        presenter_publish(teacher->explorer);
    }
    poll(NULL, 0, 4);
    if (control_clock() > began + 60) {
        fputs(teacher != NULL ? visit_screen(teacher) : "", stderr);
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

/* A greedy run that has not begun is given its first position only when some pane needs it. */
static char *listing_of(const visit *tour)
{
    static app_state state;
    char *text = NULL;
    state = tour->explorer->state;
    state.build.position = state.build.begun ? state.build.position : (fcidc_position){0};
    assert_ok(save_to_text(&state, NULL, &text, NULL));
    return text;
}

static bool has_teachers_state(visit *student)
{
    char *const own = listing_of(student);
    char *const wanted = listing_of(teacher);
    require(student->explorer->class.trouble.status == FCIDC_OK, "%s\n%s",
            student->explorer->class.trouble.message, wanted);
    const bool same = strcmp(own, wanted) == 0 && student->explorer->class.following &&
                      student->explorer->class.teacher == TEACHER_CONNECTED;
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

/* All but the keys and the class's line, and a caption's rule, which has keys too. A notice is the
 * teacher's own, and would take room from the pane. What gradual jobs find depends on the clock. */
static bool same_screen(void)
{
    if ((teacher->explorer->view.jobs & GRADUAL_JOBS) != 0) {
        return true;
    }
    teacher->explorer->notice.text[0] = '\0';
    app_advance(teacher->explorer);
    const char *wanted = visit_screen(teacher);
    const char *own = visit_screen(ann);
    for (int row = 0; row < 22; row++) {
        const size_t length = strcspn(wanted, "\n") + 1;
        if (strncmp(wanted, "═", strlen("═")) == 0 && teacher->explorer->lesson.asks == ASKS_OPEN) {
            break;
        }
        if (strncmp(wanted, "═", strlen("═")) != 0 && strncmp(own, wanted, length) != 0) {
            return false;
        }
        wanted += length;
        own += strcspn(own, "\n") + 1;
    }
    return true;
}

TEST(a_follower_has_the_teachers_state_after_every_key)
{
    static const char keys[] = "233458    wwbjjkhlnvmcf[]uHx\n\n0s+-";
    teacher = present();
    ann = follow();
    fcidc_random random = {13};
    for (int i = 0; i < 120; i++) {
        visit_press(teacher, (key_code)keys[fcidc_random_below(&random, sizeof keys - 1)]);
        if (teacher->explorer->line.open) {
            visit_press(teacher, PRESS_ESCAPE);
        }
        if (teacher->explorer->state.k > 5 || teacher->explorer->state.k < 3) {
            visit_run(teacher, "reset");
        }
        until(has_teachers_state(ann) && same_screen());
    }
    lecture("reset\npane claims");
    assert_int_equal(ann->explorer->past.count, 0);
    assert_false(state_is_unsaved(&ann->explorer->state));
}

TEST(a_follower_sees_the_steps_of_the_lessons)
{
    teacher = present();
    ann = follow();
    const app *const shown = teacher->explorer;
    for (size_t i = 0; i < lesson_built_in_count(); i++) {
        char line[80];
        snprintf(line, sizeof line, "lesson %s", built_in_lessons[i].about.name);
        visit_run(teacher, line);
        /* Bounds would search for seconds, and its screens cannot be compared. */
        for (size_t step = 1; step <= shown->lesson.steps && shown->state.pane != PANE_BOUNDS;
             step++) {
            snprintf(line, sizeof line, "lesson-step %zu", step);
            visit_run(teacher, line);
            until(ann->explorer->lesson.step == step && same_screen());
        }
    }
}

TEST(a_follower_sees_what_is_typed_and_asked_on_the_worksheet)
{
    teacher = present();
    ann = follow();
    lecture("assign 0000 101");
    visit_type(teacher, "10");
    until(shows(ann, "10·"));
    const sheet_state *const sheet = &ann->explorer->state.sheet;
    visit_type(teacher, "ll");
    until(sheet->pointing && sheet->candidate == 1 && same_screen());
    visit_run(teacher, "decide");
    until(sheet->asked == ASKED_COMPLETION && same_screen());
}

TEST(a_state_beyond_the_caps_is_said_to_be_so)
{
    teacher = present();
    ann = follow();
    lecture("set k 3");
    work_limits *const limits = &ann->explorer->class.screenless->jobs.limits;
    assert_true(limits->seconds <= GUEST_SECONDS && limits->threads == GUEST_THREADS);
    assert_int_equal(limits->memory, (size_t)GUEST_MEGABYTES << 20);
    limits->memory = 1024;
    visit_run(teacher, "set k 9\nset r 7\npick 0000101");
    until(shows(ann, "cannot show the teacher's screen"));
    assert_shows(ann, "J rejoin");
    visit_run(teacher, "reset\nset k 5");
    until(shows(ann, "k=5") && shows(ann, "Following the teacher"));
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

TEST(a_follower_sees_long_messages)
{
    static const char *const scenes[] = {
        ("set construction rule\nmessage ACGTTGCAACGTTGCAACGTTGCAACGTTGCAACGT\n"
         "set k 1000\ncorrupt 2"),
        "next lossy\nflip b 700", "set trials 200\nsimulate 1% 0 0", "pane loss"};
    teacher = present();
    ann = follow();
    for (size_t i = 0; i < COUNT_OF(scenes); i++) {
        visit_run(teacher, scenes[i]);
        until(has_teachers_state(ann) && same_screen());
        assert_shows(ann, "DNA runs k=1000");
    }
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

/* False if the finer sample came before this looked, as it can on a busy machine. */
static bool draws_rough_sample(void)
{
    visit_run(teacher, "next kind");
    presenter_publish(teacher->explorer);
    const double since = control_clock();
    do {
        poll(NULL, 0, 1);
        app_advance(ann->explorer);
        if (shows(ann, "blocks.") && jobs_last_start(ann->explorer, BIT(JOB_HEAT)) == 0) {
            assert_int_equal(app_drawing_delay(ann->explorer, since), 0);
            return true;
        }
    } while (!has_teachers_state(ann) || jobs_first_running(ann->explorer) != JOB_COUNT);
    return false;
}

TEST(a_large_heatmap_is_sampled_until_the_student_steps_out)
{
    teacher = present();
    ann = follow();
    lecture("set construction runs-residue\nset k 11\npane matrix");
    assert_hides(teacher, "sampled");
    until(draws_rough_sample());
    visit_wait(ann);
    assert_shows(ann, "each).");
    visit_type(ann, "j");
    assert_hides(ann, "sampled");
}

TEST(a_student_steps_out_and_loses_nothing)
{
    ann = follow();
    assert_shows(ann, "Waiting for the teacher");
    ben = follow();
    visit_type(ben, "2");
    teacher = present();
    until(shows(ben, "The teacher has begun."));
    lecture("set k 3");
    until(
        shows(ann, "Following the teacher. Keys explore. Were you cut off? :resume CODE J rejoin"));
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
    until(shows(ann, "Type your answer") && shows(ben, "Type your answer"));
    assert_string_equal(ann->explorer->class.step.solution, "");
    assert_string_equal(ann->explorer->class.step.hint, "");
    assert_refuses(ann, "lesson-show solution", "teacher");
    visit_type(ann, "3\neight\n");
    visit_type(ben, "\x1bva{k} %s\n");
    visit_type(teacher, "I");
    until(shows(teacher, "2 following, 2 answered") && shows(ben, "Hint: Count the bits."));
    assert_shows(teacher, "How far? Hint: Count the bits. Answer on your own screen.");
    visit_type(ann, "J");
    assert_shows(ann, "You are with the teacher");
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
    assert_shows(teacher, "The answer is 8. ✓ 1 of 2 had it. ✗ 1 other.");
    until(shows(ann, "You said eight: right.") && shows(ben, "You said {k} %s: wrong."));
    assert_shows(ann, "How far? The answer is 8. ✓ 1 of 2 had it. ✗ 1 other.");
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
    until(shows(ann, "The teacher is showing a solution."));
    assert_shows(ann, "✓ Solved");
    visit_type(ann, "J");
    until(shows(ann, "Press ] twice."));
}

static void leave(visit **student)
{
    visit_end(*student);
    *student = NULL;
}

static void resume(visit *student, const resume_code *code)
{
    char line[40];
    until(student->explorer->class.code.text[0] != '\0');
    snprintf(line, sizeof line, "resume %s", code->text);
    visit_run(student, line);
}

TEST(work_and_an_answer_outlast_the_connection)
{
    write_whole_file("lesson.fcidc", lesson);
    teacher = present();
    ann = follow();
    ben = follow();
    visit_run(teacher, "open lesson.fcidc");
    until(shows(ben, "Type your answer") && ben->explorer->class.code.text[0] != '\0');
    const resume_code code = ben->explorer->class.code;
    visit_run(ben, "answer 7\nset k 3\nassign 010 110");
    assert_shows(ben, "If cut off, use :resume");
    assert_shows(ben, code.text);
    visit_run(ben, "assign 011 001");
    leave(&ben);
    const class_count *const count = &teacher->explorer->class.count;
    until(count->following == 1 && count->answered == 1 && count->gone == 1);

    ben = follow();
    assert_refuses(ben, "resume 101010", "6 letters and digits");
    resume(ben, &(resume_code){"aaaaaa"});
    until(shows(ben, "nothing is held under the code AAAAAA"));
    resume(ben, &code);
    until(shows(ben, "Your work is back"));
    assert_shows(ben, code.text);
    assert_int_equal(ben->explorer->state.sheet.count, 2);
    assert_true(state_is_unsaved(&ben->explorer->state));
    visit_type(ben, "J");
    until(has_teachers_state(ben));
    visit_run(ben, "answer 8");
    until(count->gone == 0 && count->answered == 1);

    /* A login that takes the code over leaves the other in no doubt. */
    resume(ann, &code);
    until(shows(ann, "Your work is back") && shows(ben, "resumed in another login"));
    assert_refuses(ben, "answer 9", "no resume code");
    visit_run(ben, "my-work");
    assert_shows(ben, "Work lasts for this login only.");
    leave(&teacher);
    until(shows(ann, "The teacher has left. Work lasts for this login only."));
    teacher = present();
    until(shows(ann, "your resume code is now"));
}

TEST(held_work_reaches_no_file)
{
    static const char lines[] = "export screen written\n";
    teacher = present();
    ann = follow();
    client other;
    class_message message = {0};
    assert_ok(client_open(&other, path, NULL));
    client_receive(&other);
    client_send(&other, MESSAGE_JOIN, "", 0);
    client_send(&other, MESSAGE_WORK, lines, strlen(lines));
    until((client_receive(&other), client_next(&other, &message) && message.kind == MESSAGE_CODE));
    const resume_code code = message.code;
    until((client_receive(&other), client_next(&other, &message) && message.kind == MESSAGE_HELD));
    client_close(&other);
    resume(ann, &code);
    until(shows(ann, "could not be brought back"));
    assert_int_not_equal(access("written", F_OK), 0);
}

TEST(the_teacher_opens_an_offer_shows_it_and_returns)
{
    write_whole_file("table.csv", "00,a\n01,b\n10,c\n11,a\n");
    teacher = present();
    ann = follow();
    ben = follow();
    app *const own = teacher->explorer;
    assert_refuses(teacher, "offers", "no offer yet");
    lecture("lesson distance\nload function table.csv\nassign 00 111");
    until(has_teachers_state(ben) && ben->explorer->class.code.text[0] != '\0');
    visit_run(ben, "assign 01 010\noffer");
    until(shows(ben, "The teacher has your offer") && shows(teacher, "1 offered"));
    visit_run(ann, "set function (runs+0xa)%3\nwords 0011 0101\noffer");
    until(shows(teacher, "2 offered"));
    visit_run(ben, "assign 10 100\noffer");
    visit_type(ann, "J");
    static app before;
    before = *own;
    visit_run(teacher, "offers");
    until(shows(teacher, "1 a worksheet, 3 of 4 rows k=2 t=1 your table"));
    assert_shows(teacher, "2 a pair k=2 t=1 (runs + 10) % 3");
    visit_type(teacher, "j\n");
    assert_shows(teacher, "Offer 2. The class still sees your own screen.");
    assert_true(own->state.pair.has_words && own->state.pane == PANE_ALIGN);
    assert_int_equal(own->jobs.limits.memory, (size_t)GUEST_MEGABYTES << 20);
    assert_refuses(teacher, "time-limit 999", "30");
    visit_run(teacher, "offers 1\noffers show");
    until(has_teachers_state(ann) && strstr(ann->explorer->lesson.caption, "a student's work"));
    assert_shows(ann, "The teacher is showing a student's work.");
    assert_int_equal(ann->explorer->state.sheet.count, 3);
    visit_run(teacher, "set t 2\noffers close");
    assert_memory_equal(&own->state, &before.state, sizeof before.state);
    assert_memory_equal(&own->past, &before.past, sizeof before.past);
    assert_true(own->lesson.shown && own->lesson.source == before.lesson.source);
    assert_int_equal(own->jobs.limits.memory, before.jobs.limits.memory);
    until(has_teachers_state(ann) && ann->explorer->lesson.shown);
    visit_run(ben, "load function table.csv");
    assert_refuses(ben, "offer", "of your own");
}

/* Appends what has come, and tells whether `text` is among it all. */
static bool has_heard(int descriptor, char heard[1 << 16], const char *text)
{
    buffer fresh = {0};
    assert_true(socket_receive(descriptor, &fresh, (1 << 16) - 1 - strlen(heard)) >= 0);
    strncat(heard, fresh.data, fresh.size);
    buffer_free(&fresh);
    return strstr(heard, text) != NULL;
}

TEST(no_secret_is_among_the_bytes_sent)
{
    static const char *const greetings[] = {"fcidc-class 1\n", "fcidc-class 1\njoin 0\n"};
    static char heard[2][1 << 16];
    int listeners[2];
    write_whole_file("lesson.fcidc", lesson);
    teacher = present();
    ann = follow();
    struct sockaddr_un address;
    assert_ok(socket_address(path, &address, NULL));
    for (size_t i = 0; i < 2; i++) {
        listeners[i] = socket_connect(&address);
        assert_true(socket_send(listeners[i], greetings[i], strlen(greetings[i])) > 0);
    }
    visit_run(teacher, "open lesson.fcidc");
    until(shows(ann, "Type your answer") && ann->explorer->class.code.text[0] != '\0');
    visit_run(ann, "answer 7654321\nassign 0000 1101001\noffer");
    until(shows(teacher, "1 answered, 1 offered"));
    visit_run(teacher, "offers 1");
    until(shows(teacher, "1101001"));
    presenter_publish(teacher->explorer);
    poll(NULL, 0, 40); /* so that a state that was wrongly published is not overtaken */
    visit_run(teacher, "offers close\nlesson-show hint");
    for (size_t i = 0; i < 2; i++) {
        until(has_heard(listeners[i], heard[i], "Count the bits."));
        const char *const secrets[] = {"7654321", "1101001", "tally", "solution",
                                       ann->explorer->class.code.text};
        for (size_t j = 0; j < COUNT_OF(secrets); j++) {
            require(strstr(heard[i], secrets[j]) == NULL, "%s was sent", secrets[j]);
        }
        assert_int_equal(strstr(heard[i], "code 6\n") != NULL, i == 1);
        close(listeners[i]);
    }
}

static void assert_file_has(const char *name, const char *part)
{
    char *const text = read_whole_file(name);
    assert_contains(text, part);
    free(text);
}

TEST(a_poll_needs_no_lesson_and_its_tally_is_saved_and_exported)
{
    teacher = present();
    ann = follow();
    ben = follow();
    assert_refuses(teacher, "export tally t.csv", "asked anything yet");
    assert_refuses(teacher, "poll Which? | only", "2 to 8 choices");
    assert_refuses(teacher, "poll Which? | *x | *y", "only one choice");
    assert_refuses(teacher, "ask distance", "as in :ask distance | How");
    visit_run(teacher, "poll =k is 0|1? | <b> | *{k} & more | no");
    until(shows(ann, "A) <b> B) 4 & more C) no Type a letter") && shows(ben, "Type a letter"));
    assert_string_equal(ann->explorer->class.step.solution, "");
    assert_refuses(ann, "answer 4", "from A to C");
    visit_type(ann, "a\n");
    visit_type(ben, "2\n");
    until(shows(teacher, "So far: 1 said A, 1 said B."));
    assert_memory_equal(&ann->explorer->class.step.tally, &(class_tally){0}, sizeof(class_tally));
    visit_type(teacher, "G");
    until(shows(ann, "A) <b> (1 vote) ✓ B) 4 & more (1 vote) C) no (0 votes) You said A: wrong."));
    until(shows(ben, "You said B: right."));
    assert_int_equal(ann->explorer->class.tallies.size, 0);

    /* Asked again, it is a new vote. */
    visit_run(teacher, "poll =k is 0|1? | <b> | *{k} & more | no");
    assert_shows(teacher, "0 answered");
    visit_run(teacher, "poll Tea? | yes | no");
    until(shows(ann, "Tea?"));
    visit_type(ann, "B\n");
    until(shows(teacher, "1 answered") && shows(ben, "Tea?"));
    visit_type(teacher, "G");
    until(shows(ann, "A) yes (0 votes) B) no (1 vote) You said B."));
    visit_run(teacher, "export tally t.csv\nexport tally t.tex\nexport tally t.svg\n"
                       "export tally t.json\nexport tally t.txt\nsave class.fcidc");
    assert_file_has("t.csv", "1,\"'=k is 0|1?\",2,0,\"B) 4 & more\",1,true");
    assert_file_has("t.tex", "4 \\& more");
    assert_file_has("t.svg", "&lt;b&gt;");
    assert_file_has("t.json", "\"B) no\"");
    assert_file_has("t.txt", "3. Tea?\n1 answered");
    visit *const later = visit_start(80, 24);
    visit_run(later, "open class.fcidc\nexport tally again.csv");
    visit_end(later);
    char *const first = read_whole_file("t.csv");
    assert_file_has("again.csv", first);
    free(first);
    visit_type(teacher, ">");
    until(!shows(ann, "Tea?"));
}

TEST(a_typed_step_interrupts_a_lesson_and_a_revealed_question_stays_closed)
{
    write_whole_file("lesson.fcidc", lesson);
    teacher = present();
    ann = follow();
    visit_run(teacher, "open lesson.fcidc");
    until(shows(ann, "Type your answer"));
    visit_type(ann, "six\n");
    until(shows(teacher, "1 answered"));
    visit_run(teacher, "say k is {k}.\nask valid | Valid?\nsave during.fcidc");
    assert_file_has("during.fcidc", "lesson-step 1\n");
    until(shows(ann, "Valid? Type your answer"));
    visit_type(ann, "7\n");
    until(shows(teacher, "So far: 1 other."));
    visit_type(teacher, "G>");
    assert_shows(teacher, "How far? Answer on your own screen. So far: 1 said 6.");
    visit_type(teacher, "G><");
    until(shows(ann, "How far? The answer is 8. 0 of 1 had it. ✗ 1 said “6”."));
    assert_refuses(ann, "answer 8", "no question is open");

    assert_refuses(teacher, "exercise k = 4 | Stay.", "meets that goal already");
    visit_type(ann, "J");
    assert_shows(ann, "You are with the teacher");
    visit_run(teacher, "exercise t = 2 | More errors.");
    until(shows(ann, "More errors."));
    assert_hides(ann, "You are with the teacher");
    visit_type(ann, "I");
    assert_shows(ann, "the teacher shows the hint");
    visit_type(ann, "G");
    assert_shows(ann, "the teacher shows the solution");
    visit_type(ann, "}");
    until(shows(teacher, "1 solved"));
}

TEST(the_bytes_of_an_open_poll_do_not_depend_on_the_right_choice)
{
    static const char *const polls[] = {"poll Which? | *x | y", "poll Which? | x | *y"};
    static char heard[2][1 << 16];
    struct sockaddr_un address;
    assert_ok(socket_address(path, &address, NULL));
    for (size_t i = 0; i < 2; i++) {
        teacher = present();
        visit_run(teacher, polls[i]);
        const int student = socket_connect(&address);
        assert_true(socket_send(student, "fcidc-class 1\n", strlen("fcidc-class 1\n")) > 0);
        until(has_heard(student, heard[i], "pane setup"));
        close(student);
        leave(&teacher);
    }
    assert_contains(heard[0], "Which?");
    assert_string_equal(heard[0], heard[1]);
}

/* Plays a presenter that sends one state. */
static void send_state(int student, const char *greeting, const char *state)
{
    buffer out = {0};
    buffer_append(&out, greeting, strlen(greeting));
    protocol_write(&out, MESSAGE_DATA, "", 0);
    protocol_write(&out, MESSAGE_STATE, state, strlen(state));
    assert_true(socket_send_short(student, &out));
}

TEST(a_slow_state_is_announced_and_gives_way_to_the_next)
{
    listener socket;
    assert_ok(socket_listen(path, &socket, NULL));
    ann = follow();
    ann->explorer->class.screenless->jobs.limits.seconds = 1000;
    const int student = socket_accept(&socket);
    send_state(student, "fcidc-class 1\n", "set function vt\nset t 3\nset k 18\nend\nend\nback\n");
    until(shows(ann, "Still computing the teacher's screen"));
    send_state(student, "", "set k 5\n");
    until(shows(ann, "k=5") && shows(ann, "Following the teacher"));
    close(student);
    socket_unlisten(&socket);
}

TEST(an_older_presenter_is_sent_no_request)
{
    listener socket;
    assert_ok(socket_listen(path, &socket, NULL));
    ann = follow();
    const int student = socket_accept(&socket);
    send_state(student, "fcidc-class 1\n", "set k 3\n");
    until(shows(ann, "k=3"));
    visit_run(ann, "assign 010 110");
    assert_shows(ann, "Work lasts for this login only.");
    assert_refuses(ann, "offer", "too old");
    assert_refuses(ann, "resume ABC234", "too old");
    char heard[1 << 16] = "";
    assert_true(has_heard(student, heard, "fcidc-class"));
    assert_string_equal(heard, "fcidc-class 1\n");
    close(student);
    socket_unlisten(&socket);
}

static void assert_follower_says(const char *greeting, const char *state, const char *trouble)
{
    listener socket;
    assert_ok(socket_listen(path, &socket, NULL));
    ann = follow();
    const int student = socket_accept(&socket);
    send_state(student, greeting, state);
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
    assert_follower_says("fcidc-class 1\n", "hand\nsheet-focus 0 0000\n", "the typed length");
    assert_follower_says("fcidc-class 1\n", "hand\nsheet-focus 0 0 8\n", "the word");
    assert_int_not_equal(access("written", F_OK), 0);
    assert_follower_says("fcidc-class 1\n", "set novelty 2\n", "please upgrade");
    assert_follower_says("fcidc-class 1\n", "novelty\n", "please upgrade");
    assert_follower_says("fcidc-class 2\n", "", "protocol version 2, this fcidc 1");
    assert_follower_says("SSH-2.0\n", "", "does not speak");
}

#define class_test(name) cmocka_unit_test_teardown(name, dismiss)

int main(void)
{
    const struct CMUnitTest tests[] = {
        class_test(a_follower_has_the_teachers_state_after_every_key),
        class_test(a_follower_sees_the_steps_of_the_lessons),
        class_test(a_follower_sees_what_is_typed_and_asked_on_the_worksheet),
        class_test(a_state_beyond_the_caps_is_said_to_be_so),
        class_test(a_slow_state_is_announced_and_gives_way_to_the_next),
        class_test(a_follower_changes_alphabet_with_the_teacher),
        class_test(a_follower_sees_long_messages),
        class_test(what_has_not_changed_is_not_computed_again),
        class_test(a_large_heatmap_is_sampled_until_the_student_steps_out),
        class_test(a_student_steps_out_and_loses_nothing),
        class_test(the_class_answers_and_the_teacher_reveals),
        class_test(work_and_an_answer_outlast_the_connection),
        class_test(held_work_reaches_no_file),
        class_test(the_teacher_opens_an_offer_shows_it_and_returns),
        class_test(no_secret_is_among_the_bytes_sent),
        class_test(an_older_presenter_is_sent_no_request),
        class_test(a_poll_needs_no_lesson_and_its_tally_is_saved_and_exported),
        class_test(a_typed_step_interrupts_a_lesson_and_a_revealed_question_stays_closed),
        class_test(the_bytes_of_an_open_poll_do_not_depend_on_the_right_choice),
        class_test(what_a_follower_receives_touches_no_file),
    };
    return cmocka_run_group_tests(tests, visit_enter_folder, visit_leave_folder);
}
