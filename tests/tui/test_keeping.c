/* No hand work is lost: questions, saving again, recovered visits and a guest's printed work. */
#include "app/script/printed_work.h"
#include "app/script/recovery.h"
#include "app/script/save.h"
#include "tui/visit.h"

#include <glob.h>
#include <unistd.h>

static const char sheet[] = "set k 3\nassign 000 000\nassign 001 101";

static size_t count_kept(bool remove_them)
{
    glob_t found = {0};
    const size_t count = glob("fcidc/*", 0, NULL, &found) == 0 ? found.gl_pathc : 0;
    for (size_t i = 0; remove_them && i < count; i++) {
        assert_int_equal(unlink(found.gl_pathv[i]), 0);
    }
    globfree(&found);
    return count;
}

static void cut_off(const char *lines)
{
    char path[MAX_PATH];
    visit *const tour = visit_start(80, 24);
    visit_run(tour, lines);
    assert_ok(recovery_save(tour->explorer, true, path, NULL));
    visit_end(tour);
}

static visit *start_again(void)
{
    visit *const tour = visit_start(80, 24);
    recovered_offer(tour->explorer);
    return tour;
}

static void assert_file_has(const char *path, const char *part)
{
    char *const text = read_whole_file(path);
    assert_contains(text, part);
    free(text);
}

TEST(only_the_whole_word_agrees)
{
    write_whole_file("mine", "precious\n");
    const char *const questions[] = {"quit", "save mine", "resume no"};
    cut_off(sheet);
    visit *const tour = visit_start(80, 24);
    visit_run(tour, sheet);
    for (size_t i = 0; i < COUNT_OF(questions); i++) {
        for (key_code key = ' '; key <= '~'; key++) {
            visit_run(tour, questions[i]);
            assert_shows(tour, "Type yes and Enter");
            visit_press(tour, key);
            visit_type(tour, key == ':' || key == 'S' ? "\x1b" : "\n");
            visit_type(tour, tour->explorer->asked.text[0] != '\0' ? "\x1b" : "");
        }
        visit_run(tour, questions[i]);
        visit_type(tour, "eyes\nyesterday\n:open yes\n");
    }
    assert_false(tour->explorer->quitting);
    assert_file_has("mine", "precious");
    assert_int_equal(count_kept(true), 1);
    visit_type(tour, "qyes\n");
    assert_true(tour->explorer->quitting);
    visit_end(tour);
}

TEST(the_offer_says_what_each_visit_holds_and_loses_none)
{
    cut_off(sheet);
    cut_off("set function runs % 3\npick 110");
    visit *const tour = start_again();
    assert_shows(tour, "k=4 t=1 runs % 3 1 word filled");
    assert_shows(tour, "k=3 t=1 runs 2 words filled");
    visit_type(tour, ":open nothing\n\x1b");
    assert_hides(tour, "cut off");
    visit_run(tour, "visits");
    visit_type(tour, "j\n");
    assert_int_equal(tour->explorer->state.sheet.count, 2);
    assert_true(state_is_unsaved(&tour->explorer->state));
    assert_int_equal(count_kept(false), 2);
    visit_run(tour, "visits");
    visit_type(tour, "xyes\n");
    assert_int_equal(count_kept(false), 1);
    recovery_forget(tour->explorer);
    assert_int_equal(count_kept(true), 0);
    visit_end(tour);
}

TEST(undoing_a_resumption_keeps_its_file)
{
    cut_off(sheet);
    visit *const tour = start_again();
    visit_type(tour, "\nu");
    recovery_forget(tour->explorer);
    assert_int_equal(count_kept(true), 1);
    visit_end(tour);
}

TEST(duplicates_merge_and_distinct_work_stays)
{
    const char *const visits[] = {sheet,
                                  "set k 3\nassign 001 101\nassign 000 000\npane matrix",
                                  "set k 3\nassign 000 000\nassign 001 100",
                                  "set k 3\nassign 000 000",
                                  "set k 5",
                                  "set k 6"};
    for (size_t i = 0; i < COUNT_OF(visits); i++) {
        cut_off(visits[i]);
    }
    write_whole_file("fcidc/resume-1.fcidc", "say \"damaged\n");
    visit *const tour = start_again();
    assert_shows(tour, "k=6");
    assert_hides(tour, "k=5");
    assert_shows(tour, "cannot be read");
    assert_int_equal(count_kept(true), 5);
    visit_end(tour);
}

TEST(each_separate_piece_of_work_is_kept)
{
    cut_off("pick 110\npick 000\nset k 3\npick 011\nassign 000 00\nreset\nassign 0000 1\nset k 5");
    assert_int_equal(count_kept(true), 3);
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "assign 0000 1\nreset\nsave other\nquit");
    assert_shows(tour, "Earlier hand work");
    visit_end(tour);
}

TEST(the_crash_copy_of_a_long_state_follows_the_worksheet)
{
    const char *const changes[] = {"assign 000000000001 01", "assign 000000000001 10", "set t 2",
                                   "clear 000000000001"};
    static recovery_copy copy;
    visit *const tour = visit_start(80, 24);
    visit_run(tour,
              "set k 12\nexport function long.csv\nload function long.csv\nassign 000000000000 00");
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        recovery_prepare(tour->explorer, &copy);
        assert_true(copy.size > 32 << 10);
        visit_run(tour, changes[i]);
        recovery_prepare(tour->explorer, &copy);
        assert_memory_equal(&copy.state.sheet, &tour->explorer->state.sheet, sizeof(sheet_state));
        assert_int_equal(copy.state.t, tour->explorer->state.t);
    }
    recovery_discard(&copy);
    visit_end(tour);
}

TEST(saving_again_asks_only_if_the_file_has_changed)
{
    visit *tour = visit_start(80, 24);
    visit_run(tour, sheet);
    assert_shows(tour, "S save");
    visit_type(tour, "qSagain\n");
    visit_run(tour, "assign 010 111");
    visit_type(tour, "S");
    assert_file_has("again", " 111 ");
    visit_end(tour);

    launch_options options = visit_defaults();
    options.script = "again";
    tour = visit_start_with(80, 24, &options);
    visit_run(tour, "assign 011 010\nsave again");
    assert_file_has("again", " 010 ");
    write_whole_file("again", "theirs\n");
    visit_type(tour, "S");
    assert_shows(tour, "again has been changed by something else");
    assert_file_has("again", "theirs");
    visit_type(tour, "yes\nq");
    assert_file_has("again", " 010 ");
    assert_true(tour->explorer->quitting);
    visit_end(tour);
}

TEST(save_never_takes_a_script_or_other_work_for_its_file)
{
    write_whole_file("script", "set k 3\n");
    const char *const ways[] = {"open script", "save first\nlesson distance\nleave",
                                "open first\nundo"};
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        visit *const tour = visit_start(80, 24);
        visit_run(tour, ways[i]);
        visit_type(tour, "S");
        assert_true(tour->explorer->line.open);
        visit_end(tour);
    }
}

static void earlier_work_outlasts_the_history_and_is_one_key_away(void **state)
{
    (void)state;
    visit *const tour = visit_start(80, 24);
    tour->explorer->past.shallow = true;
    visit_type(tour, "K");
    assert_shows(tour, "no earlier hand work");
    visit_run(tour, "set k 3\nassign 010 101\nlesson distance\nleave");
    assert_shows(tour, "K returns to your earlier hand work");
    for (int i = 0; i < HISTORY_SHALLOW_DEPTH; i++) {
        visit_type(tour, "][");
    }
    visit_run(tour, "set k 2\nassign 01 111");
    visit_type(tour, "K");
    assert_fact(tour, "redundancy 010", "101");
    visit_type(tour, "K");
    assert_fact(tour, "redundancy 01", "111");
    visit_end(tour);
}

/* Breaks lines at the last space that fits, as a mail does, or else at the width itself. */
static void write_wrapped(FILE *stream, const char *text, size_t width, bool at_spaces)
{
    while (*text != '\0') {
        const size_t whole = strcspn(text, "\n");
        size_t length = whole < width ? whole : width;
        while (at_spaces && length < whole && length > 0 && text[length] != ' ') {
            length--;
        }
        length = length > 0 ? length : strcspn(text, " \n");
        fprintf(stream, "%s%.*s\n", at_spaces ? "> " : "", (int)length, text);
        text += length + (length == whole);
    }
}

static void assert_survives_mail(const char *printed)
{
    char *expected = NULL;
    char *const flat = strdup(printed);
    for (char *end = flat; (end = strchr(end, '\n')) != NULL;) {
        *end = ' ';
    }
    assert_ok(printed_work_read(flat + strlen(":restore "), &expected, NULL));
    for (size_t i = 60; i < 160; i++) {
        memory_text mail;
        assert_ok(memory_text_open(&mail, NULL));
        fputs("Dear teacher; #1:\n", mail.stream);
        write_wrapped(mail.stream, printed, i / 2, i % 2 == 0);
        fputs("Connection closed.\n", mail.stream);
        assert_ok(memory_text_close(&mail, FCIDC_OK, NULL));
        char *found = NULL;
        assert_ok(printed_work_from_mail(mail.text, NULL, &found, NULL));
        /* A formula may lose a space, which means nothing in it. */
        assert_string_equal(strrchr(found, '"') != NULL ? strrchr(found, '"') : found,
                            strrchr(expected, '"') != NULL ? strrchr(expected, '"') : expected);
        free(found);
        free(mail.text);
    }
    free(flat);
    free(expected);
}

static void assert_pastes_back(const app_state *state, size_t most_bytes)
{
    launch_options options = visit_defaults();
    options.restricted = true;
    visit *const guest = visit_start_with(80, 24, &options);
    char *printed = NULL;
    char *listings[2] = {NULL, NULL};
    assert_ok(printed_work_write(state, &printed, NULL));
    assert_in_range(strlen(printed), 1, most_bytes);
    assert_survives_mail(printed);
    visit_type(guest, printed);
    assert_true(state_is_unsaved(&guest->explorer->state));
    assert_ok(save_to_text(state, NULL, &listings[0], NULL));
    assert_ok(save_to_text(&guest->explorer->state, NULL, &listings[1], NULL));
    assert_string_equal(listings[1], listings[0]);
    strstr(printed, "set t ")[strlen("set t ")] = '5';
    visit_type(guest, printed);
    assert_shows(guest, "not the text as it was printed");
    free(listings[0]);
    free(listings[1]);
    free(printed);
    visit_end(guest);
}

TEST(printed_work_restores_the_whole_state)
{
    const struct {
        const char *lines;
        size_t most_bytes;
    } cases[] = {
        {sheet, 240},
        {"set function runs % 3\nset rows random\nset seed 7\npick 0110\nstep codeword 2", 400},
        {"set alphabet dna\nset k 2\nassign AC GGT\nassign CA TTA\nassign TT ACA", 400},
        {"uniform 5 4\nhand\nassign 2 0011", 300},
        {"set k 2\nhand\nvalue 01 \"a; #\\\\ 数\"\nassign 11 01", 400},
        {"set k 3\npane bounds\nchoose\nset kind distance", 600}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        visit *const tour = visit_start(80, 24);
        visit_run(tour, cases[i].lines);
        assert_pastes_back(&tour->explorer->state, cases[i].most_bytes);
        visit_end(tour);
    }
}

TEST(a_worksheet_is_exported_with_its_empty_rows_and_read_back)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour,
              "set k 2\nassign 01 101\nexport code s.csv\nexport code s.txt\nexport code s.tex");
    assert_file_has("s.csv",
                    "partial\n00,1,,3,true\n01,2,101,3,true\n10,2,,3,true\n11,1,,3,true\n");
    assert_file_has("s.txt", "___");
    assert_file_has("s.tex", "\\_");
    visit_run(tour, "clear 01\nexport code blank.csv");
    assert_refuses(tour, "load code blank.csv", "no row has its redundancy yet");
    const char *const loads[] = {"load code s.csv", "load code s.txt", "load code s.tex"};
    for (size_t i = 0; i < COUNT_OF(loads); i++) {
        visit_run(tour, loads[i]);
        assert_shows(tour, "r=3 partial 1/4");
    }
    write_whole_file("full.csv", "message,value,redundancy,r,partial\n00,1,000,3,true\n01,2,111,3,"
                                 "true\n10,2,111,3,true\n11,1,000,3,true\n");
    visit_run(tour, "load code full.csv");
    assert_fact(tour, "valid", "yes");
    visit_end(tour);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_the_whole_word_agrees),
        cmocka_unit_test(the_offer_says_what_each_visit_holds_and_loses_none),
        cmocka_unit_test(undoing_a_resumption_keeps_its_file),
        cmocka_unit_test(duplicates_merge_and_distinct_work_stays),
        cmocka_unit_test(each_separate_piece_of_work_is_kept),
        cmocka_unit_test(the_crash_copy_of_a_long_state_follows_the_worksheet),
        cmocka_unit_test(saving_again_asks_only_if_the_file_has_changed),
        cmocka_unit_test(save_never_takes_a_script_or_other_work_for_its_file),
        cmocka_unit_test(earlier_work_outlasts_the_history_and_is_one_key_away),
        cmocka_unit_test(a_worksheet_is_exported_with_its_empty_rows_and_read_back),
        cmocka_unit_test(printed_work_restores_the_whole_state),
    };
    return cmocka_run_group_tests(tests, visit_enter_folder, visit_leave_folder);
}
