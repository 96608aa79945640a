/* The socket and the presenter's connections, against followers played by the test. */
#include "app/class/client.h"
#include "app/class/presenter.h"
#include "app/class/server.h"
#include "app/state/state.h"
#include "core/base/control.h"
#include "tui/visit.h"

#include <poll.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#define until(condition)                                                                           \
    for (const double began = control_clock(); !(condition); poll(NULL, 0, 1)) {                   \
        require(control_clock() < began + 60, "waited in vain until %s", #condition);              \
    }

static const char path[] = "class";
static app_state shown;
static const class_step no_step;
static fcidc_error trouble;

static server *start(void)
{
    server *teacher = NULL;
    assert_ok(server_open(path, -1, &teacher, NULL));
    state_reset(&shown);
    server_publish(teacher, &shown, &no_step);
    return teacher;
}

static int connect_and_say(const char *text)
{
    struct sockaddr_un address;
    assert_ok(socket_address(path, &address, NULL));
    const int descriptor = socket_connect(&address);
    assert_int_equal(socket_send(descriptor, text, strlen(text)), strlen(text));
    return descriptor;
}

static bool is_hung_up(int descriptor)
{
    buffer bytes = {0};
    const bool ended = socket_receive(descriptor, &bytes, 4096) < 0;
    buffer_free(&bytes);
    return ended;
}

/* Counts messages by kind, and tells whether a state has this line. */
static bool receives(client *student, const char *line, size_t counts[MESSAGE_ANSWER])
{
    bool found = false;
    client_receive(student);
    for (class_message message; client_next(student, &message);) {
        counts[message.kind]++;
        char *const text = strndup(message.text, message.size);
        found |= message.kind == MESSAGE_STATE && strstr(text, line) != NULL;
        free(text);
    }
    return found;
}

static void assert_cannot_listen(const char *where, const char *cause)
{
    listener socket;
    fcidc_error error;
    assert_int_not_equal(socket_listen(where, &socket, &error), FCIDC_OK);
    assert_contains(error.message, cause);
}

static void leave_stale_socket(void)
{
    listener socket;
    assert_ok(socket_listen(path, &socket, NULL));
    close(socket.descriptor);
}

TEST(only_a_stale_socket_is_replaced)
{
    leave_stale_socket();
    assert_int_equal(symlink(path, "link"), 0);
    assert_cannot_listen("link", "not a socket");
    listener socket;
    umask(077);
    assert_ok(socket_listen(path, &socket, NULL));
    struct stat made;
    assert_int_equal(lstat(path, &made), 0);
    assert_int_equal(made.st_mode & 0777, 0660);
    assert_cannot_listen(path, "in use");
#ifdef __linux__
    char named[64];
    snprintf(named, sizeof named, "in use by process %ld (test_server),", (long)getpid());
    assert_cannot_listen(path, named);
#endif
    socket_unlisten(&socket);
    assert_int_not_equal(lstat(path, &made), 0);

    assert_ok(socket_listen("notes", &socket, NULL));
    unlink("notes");
    write_whole_file("notes", "kept");
    socket_unlisten(&socket);
    assert_cannot_listen("notes", "not a socket");
    assert_cannot_listen(".", "not a socket");
    assert_cannot_listen("absent/class", "No such file");
    char long_path[200] = "";
    memset(long_path, 'x', sizeof long_path - 1);
    assert_cannot_listen(long_path, "this one has 199");
}

TEST(of_presenters_that_start_together_one_wins)
{
    enum { RIVALS = 8 };
    leave_stale_socket();
    int hold[2] = {-1, -1};
    int tell[2] = {-1, -1};
    require(pipe(hold) == 0 && pipe(tell) == 0, "no pipe");
    char byte = 0;
    for (int i = 0; i < RIVALS; i++) {
        if (fork() == 0) {
            listener socket;
            close(hold[1]);
            byte = (char)(socket_listen(path, &socket, NULL) == FCIDC_OK);
            _exit(write(tell[1], &byte, 1) != 1 || read(hold[0], &byte, 1) != 0);
        }
    }
    int winners = 0;
    for (int i = 0; i < RIVALS && read(tell[0], &byte, 1) == 1; i++) {
        winners += byte;
    }
    close(hold[1]);
    while (wait(NULL) > 0) {
    }
    assert_int_equal(winners, 1);
}

TEST(a_stalled_follower_skips_to_the_newest_state_and_tables_go_once)
{
    enum { STATES = 30, K = 15 };
    server *const teacher = start();
    /* Larger than a socket holds. */
    references table = {0};
    assert_ok(fcidc_function_new("weight", K, NULL, &table.function, NULL));
    user_data_use(&shown, &table);
    references_release(&table);
    client stalled;
    client quick;
    size_t of_stalled[MESSAGE_ANSWER] = {0};
    size_t of_quick[MESSAGE_ANSWER] = {0};
    assert_ok(client_open(&stalled, path, NULL));
    assert_ok(client_open(&quick, path, NULL));
    char line[40];
    for (size_t i = 0; i < STATES; i++) {
        shown.pair.a = i;
        server_publish(teacher, &shown, &no_step);
        snprintf(line, sizeof line, "select %zu ", i);
        until(receives(&quick, line, of_quick));
        if (i == 0) {
            stalled.descriptor = connect_and_say("fcidc-class 1\n");
            of_quick[MESSAGE_DATA] = 0;
        }
    }
    assert_int_equal(of_quick[MESSAGE_DATA], 0);
    until(receives(&stalled, line, of_stalled));
    assert_int_equal(of_stalled[MESSAGE_STATE], 1);
    client_close(&stalled);
    client_close(&quick);
    server_close(teacher);
    state_reset(&shown);
}

static bool only_answer_is(server *teacher, const char *text, size_t gone)
{
    buffer answers = {0};
    const bool is = server_answers(teacher, 1, &answers) == gone &&
                    answers.size == sizeof(answer_text) && strcmp(answers.data, text) == 0;
    buffer_free(&answers);
    return is;
}

TEST(answers_come_at_a_bounded_rate_and_the_last_one_counts)
{
    server *const teacher = start();
    const double sent = control_clock();
    const int student = connect_and_say("fcidc-class 1\nanswer 18\n0000000000000001 a"
                                        "answer 18\n0000000000000002 banswer 18\n0000000000000001 c"
                                        "join 0\n");
    client reader = {.descriptor = student};
    size_t counts[MESSAGE_ANSWER] = {0};
    until((receives(&reader, "", counts), counts[MESSAGE_CODE] > 0));
    assert_true(only_answer_is(teacher, "c", 0));
    assert_true(control_clock() - sent >= 0.4);
    assert_int_equal(server_report(teacher, 1, &trouble).answered, 1);
    assert_int_equal(server_report(teacher, 2, &trouble).answered, 0);
    server_publish(teacher, &shown, &(class_step){.kind = STEP_REVEALED, .id = 1});
    client_answer(&reader, 1, "late");
    client_close(&reader);
    until(server_report(teacher, 1, &trouble).following == 0);
    assert_true(only_answer_is(teacher, "c", 1));
    server_close(teacher);
}

TEST(a_follower_that_breaks_the_protocol_is_dropped)
{
    static const char *const texts[] = {"fcidc-class 1\nstate 8\nset k 9\n",
                                        "answer 18\n0000000000000001 a",
                                        "fcidc-class 1\nfcidc-class 1\n",
                                        "fcidc-class 1\nwork 1\nx",
                                        "fcidc-class 1\njoin 0\njoin 0\n",
                                        "fcidc-class 1\njoin 0\nwork 65537\n",
                                        "fcidc-class 7\n"};
    server *const teacher = start();
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        const int student = connect_and_say(texts[i]);
        until(is_hung_up(student));
        close(student);
    }
    until(server_report(teacher, 1, &trouble).following == 0);
    assert_contains(trouble.message, "protocol version 7, not 1");
    server_close(teacher);
}

TEST(a_class_is_full_before_the_descriptors_run_out)
{
    struct rlimit limit;
    assert_int_equal(getrlimit(RLIMIT_NOFILE, &limit), 0);
    assert_int_equal(setrlimit(RLIMIT_NOFILE, &(struct rlimit){25, limit.rlim_max}), 0);
    server *const teacher = start();
    assert_int_equal(setrlimit(RLIMIT_NOFILE, &limit), 0);
    const int first = connect_and_say("fcidc-class 1\n");
    client second;
    size_t counts[MESSAGE_ANSWER] = {0};
    assert_ok(client_open(&second, path, NULL));
    until(receives(&second, "", counts) || second.trouble.status != FCIDC_OK);
    assert_string_equal(second.trouble.message, "the class is full");
    server_report(teacher, 0, &trouble);
    assert_contains(trouble.message, "full at 1; ulimit -n");
    close(first);
    second.next_try = 0;
    until(receives(&second, "", counts));
    client_close(&second);
    server_close(teacher);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_a_stale_socket_is_replaced),
        cmocka_unit_test(of_presenters_that_start_together_one_wins),
        cmocka_unit_test(a_stalled_follower_skips_to_the_newest_state_and_tables_go_once),
        cmocka_unit_test(answers_come_at_a_bounded_rate_and_the_last_one_counts),
        cmocka_unit_test(a_follower_that_breaks_the_protocol_is_dropped),
        cmocka_unit_test(a_class_is_full_before_the_descriptors_run_out),
    };
    return cmocka_run_group_tests(tests, visit_enter_folder, visit_leave_folder);
}
