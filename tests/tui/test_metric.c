/* The explorer under substitutions, and changing between the metrics. */
#include "app/class/offer.h"
#include "app/class/older.h"
#include "app/script/save.h"
#include "io/write/output.h"
#include "tui/visit.h"

#include <stdlib.h>

/* How many codewords have each weight. */
static void assert_weights(const visit *tour, const unsigned *expected, unsigned length)
{
    const fcidc_code *const code = current_code(tour->explorer);
    unsigned counts[FCIDC_MAX_LENGTH + 1] = {0};
    assert_int_equal(fcidc_code_length(code), length);
    for (size_t i = 0; i < fcidc_code_size(code); i++) {
        counts[__builtin_popcountll(fcidc_code_words(code)[i])]++;
    }
    assert_memory_equal(counts, expected, (length + 1) * sizeof *counts);
}

TEST(keys_alone_build_the_hamming_code_and_break_it)
{
    visit *const tour = visit_start(80, 24);
    visit_type(tour, "Mfffff3  ");
    assert_shows(tour, "hamming identity k=4 t=1");
    assert_shows(tour, "closer than 3");
    visit_type(tour, "e");
    assert_fact(tour, "valid", "yes");
    assert_weights(tour, (const unsigned[]){1, 0, 0, 7, 7, 0, 0, 1}, 7);
    visit_type(tour, "H");
    assert_shows(tour, "16 of 16 filled ✓ valid");
    visit_type(tour, "M");
    assert_shows(tour, "16 of 16 filled ✗");
    assert_hides(tour, "hamming");
    visit_type(tour, "\n");
    assert_shows(tour, "After 1 deletion both can arrive as");
    assert_fact(tour, "distance", "2");
    assert_screen(tour, "hamming-broken");
    visit_type(tour, "M");
    assert_fact(tour, "valid", "yes");
    visit_end(tour);
}

TEST(the_same_greedy_finds_the_golay_code)
{
    static const unsigned weights[24] = {
        [0] = 1, [7] = 253, [8] = 506, [11] = 1288, [12] = 1288, [15] = 506, [16] = 253, [23] = 1};
    visit *const tour = visit_start(80, 24);
    visit_type(tour, "Mfffff]]]]]]]]}}3e");
    assert_fact(tour, "valid", "yes");
    assert_shows(tour, "Valid, with r = 11.");
    assert_weights(tour, weights, 23);
    visit_end(tour);
}

TEST(weight_is_cheaper_against_insertions_and_deletions)
{
    visit *const tour = visit_start(80, 24);
    visit_type(tour, "ff6M");
    assert_fact(tour, "metric", "hamming");
    assert_fact(tour, "optimum", "3");
    assert_shows(tour, "exactly 3");
    visit_type(tour, "M");
    assert_fact(tour, "optimum", "2");
    assert_shows(tour, "exactly 2");
    visit_end(tour);
}

TEST(each_pane_follows_the_metric)
{
    static const char *const screens[][2] = {{"1", "hamming-setup"}, {"2", "hamming-matrix"},
                                             {"4", "hamming-align"}, {"5x", "hamming-channel"},
                                             {"v", "hamming-balls"}, {"8", "hamming-loss"}};
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "set metric hamming");
    for (size_t i = 0; i < COUNT_OF(screens); i++) {
        visit_type(tour, screens[i][0]);
        assert_screen(tour, screens[i][1]);
    }
    visit_run(tour, "set alphabet dna\ncorrupt 3");
    assert_shows(tour, "3 substitutions: more than t = 1.");
    visit_end(tour);
}

TEST(what_is_for_insdel_only_says_so)
{
    static const char only[] = "insertions and deletions only";
    static const char *const refused[] = {"delete", "insert 0", "export lcs-table t.csv"};
    static const char *const shown[] = {
        "simulate",   "pane claims", "set construction local\npane build",   "set k 30",
        "pane align", "pane bounds", "set construction append\npane channel"};
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "set metric hamming");
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        assert_refuses(tour, refused[i], only);
    }
    assert_refuses(tour, "receive 01", "substitutions keep the length");
    visit_type(tour, "4 ");
    assert_contains(tour->explorer->notice.text, only);
    for (size_t i = 0; i < COUNT_OF(shown); i++) {
        visit_run(tour, shown[i]);
        assert_shows(tour, only);
    }
    visit_end(tour);
}

TEST(the_users_data_are_judged_afresh)
{
    visit *const tour = visit_start(80, 24);
    write_whole_file("words.csv", "010\n101\n");
    write_whole_file("odd.csv", "0,3,1\n3,0,1\n1,1,0\n");
    visit_run(tour, "load code words.csv");
    assert_fact(tour, "valid", "no");
    visit_type(tour, "M");
    assert_fact(tour, "valid", "yes");
    visit_run(tour, "export code words.json\nreset\nload code words.json");
    assert_fact(tour, "metric", "hamming");
    visit_run(tour, "load matrix odd.csv\npane build\nend");
    assert_fact(tour, "length", "3");
    visit_run(tour, "set metric insdel\nsave odd.fcidc\nreset\nopen odd.fcidc");
    assert_fact(tour, "metric", "insdel");
    visit_run(tour, "set metric hamming\npane build\nend");
    assert_fact(tour, "length", "3");
    visit_run(tour, "set metric insdel\nuniform 16 3\nset metric hamming\npane build\nend");
    assert_fact(tour, "length", "7");
    visit_end(tour);
}

/* Whether each way in which a state travels names the metric, and brings it along. */
static void assert_travels(visit *tour, bool named)
{
    const app_state *const now = &tour->explorer->state;
    char *listing = NULL;
    memory_text text;
    assert_ok(save_to_text(now, NULL, &listing, NULL));
    assert_int_equal(strstr(listing, "metric") != NULL, named);
    write_whole_file("state.fcidc", listing);
    free(listing);
    visit *const other = visit_start(80, 24);
    visit_run(other, named ? "open state.fcidc" : "set metric hamming\nopen state.fcidc");
    assert_int_equal(other->explorer->state.metric, now->metric);

    assert_ok(memory_text_open(&text, NULL));
    offer_write(now, text.stream);
    assert_ok(memory_text_close(&text, FCIDC_OK, NULL));
    assert_int_equal(strstr(text.text, "metric") != NULL, named);
    app_state offered = {0};
    assert_ok(offer_read(text.text, text.size, &other->explorer->state, &offered, NULL));
    assert_int_equal(offered.metric, now->metric);
    assert_int_equal(strstr(offer_summarise(&offered).text, "hamming") != NULL, named);
    state_reset(&offered);
    free(text.text);
    visit_end(other);

    buffer sent = {0};
    assert_ok(memory_text_open(&text, NULL));
    save_choices(now, text.stream);
    assert_ok(memory_text_close(&text, FCIDC_OK, NULL));
    assert_int_equal(older_write(&sent, "", text.text), !named);
    buffer_free(&sent);
    free(text.text);
}

TEST(a_state_names_its_metric_unless_that_is_insdel)
{
    visit *const tour = visit_start(80, 24);
    assert_travels(tour, false);
    visit_type(tour, "M");
    assert_travels(tour, true);
    visit_end(tour);
}

TEST(a_question_keeps_its_answer_hidden)
{
    visit *const tour = visit_start(80, 24);
    write_whole_file(
        "ask.fcidc",
        "fcidc 1\ntitle T\nset metric hamming\nwords 0101 1011\nask distance\n| How far?\n");
    visit_run(tour, "open ask.fcidc");
    assert_hides(tour, "d = 3");
    visit_type(tour, "4\n");
    assert_shows(tour, "count the places that differ");
    visit_type(tour, "3\n");
    assert_shows(tour, "d = 3");
    visit_end(tour);
}

TEST(an_inner_code_is_only_2t_apart)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "set metric hamming\nset construction append\npane build");
    visit_type(tour, "      ");
    assert_shows(tour, "4 words, 2 apart, of 3 bits");
    assert_shows(tour, "0: 000 1: 011");
    assert_shows(tour, "Different messages add at least 1");
    visit_end(tour);
}

TEST(the_advice_on_judging_a_code_holds_beside_an_old_worksheet)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "hand\nassign 0000 000\nset construction greedy-direct");
    visit_type(tour, "M");
    assert_contains(tour->explorer->notice.text, "u, :hand copy, then M");
    visit_type(tour, "u:hand copy\nM");
    assert_fact(tour, "metric", "hamming");
    assert_fact(tour, "filled", "16");
    visit_end(tour);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(keys_alone_build_the_hamming_code_and_break_it),
        cmocka_unit_test(the_same_greedy_finds_the_golay_code),
        cmocka_unit_test(weight_is_cheaper_against_insertions_and_deletions),
        cmocka_unit_test(each_pane_follows_the_metric),
        cmocka_unit_test(what_is_for_insdel_only_says_so),
        cmocka_unit_test(the_users_data_are_judged_afresh),
        cmocka_unit_test(a_state_names_its_metric_unless_that_is_insdel),
        cmocka_unit_test(an_inner_code_is_only_2t_apart),
        cmocka_unit_test(the_advice_on_judging_a_code_holds_beside_an_old_worksheet),
        cmocka_unit_test(a_question_keeps_its_answer_hidden),
    };
    return cmocka_run_group_tests(tests, visit_enter_folder, visit_leave_folder);
}
