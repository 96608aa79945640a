/* Messages too long to list, and the simulation of a channel. */
#include "app/script/save.h"
#include "app/views/pair.h"
#include "tui/visit.h"

#include <math.h>

static visit *start_long(const char *commands)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, commands);
    return tour;
}

static visit *start_without_code(const char *commands)
{
    visit *const tour = visit_start(80, 24);
    tour->skips_code = true;
    visit_run(tour, commands);
    return tour;
}

static void run_with(visit *tour, const char *command, const char *word)
{
    char line[SCRIPT_MAX_LINE];
    snprintf(line, sizeof line, "%s %s", command, word);
    visit_run(tour, line);
}

static void assert_number(visit *tour, const char *query, size_t expected)
{
    char text[24];
    snprintf(text, sizeof text, "%zu", expected);
    assert_fact(tour, query, text);
}

static long_text random_text(const char *letters, size_t length, fcidc_random *random)
{
    long_text word = {""};
    for (size_t i = 0; i < length; i++) {
        word.text[i] = letters[fcidc_random_below(random, strlen(letters))];
    }
    return word;
}

static size_t naive_distance(const char *a, const char *b)
{
    size_t row[LONG_WORD_MAX + 1] = {0};
    const size_t length = strlen(b);
    for (size_t i = 0; a[i] != '\0'; i++) {
        for (size_t j = 1, diagonal = 0; j <= length; j++) {
            const size_t above = row[j];
            row[j] = a[i] == b[j - 1] ? diagonal + 1 : above > row[j - 1] ? above : row[j - 1];
            diagonal = above;
        }
    }
    return strlen(a) + length - 2 * row[length];
}

TEST(a_packed_word_is_edited_as_its_text_is)
{
    fcidc_random random = {1};
    long_text text = random_text("ACGT", LONG_WORD_MAX - 3, &random);
    long_word word;
    assert_ok(long_word_parse(&fcidc_dna, text.text, &word, NULL));
    for (int i = 0; i < 300; i++) {
        const size_t length = strlen(text.text);
        const fcidc_edit edit = {fcidc_random_below(&random, 5) < 2,
                                 (unsigned)fcidc_random_below(&random, length),
                                 (unsigned)fcidc_random_below(&random, 4)};
        char *const at = text.text + edit.position;
        assert_int_equal(long_word_edit(&word, edit, LONG_WORD_MAX),
                         edit.deletes || length < LONG_WORD_MAX);
        if (edit.deletes) {
            memmove(at, at + 1, strlen(at));
        } else if (length < LONG_WORD_MAX) {
            memmove(at + 1, at, strlen(at) + 1);
            *at = "ACGT"[edit.bit];
        }
        assert_string_equal(long_word_format(&word).text, text.text);
    }
}

TEST(k_goes_up_by_round_numbers_and_comes_back)
{
    visit *const tour = start_long("set k 20");
    visit_run(tour, "next k");
    assert_shows(tour, "k=30 t=1 greedy-direct too large");
    assert_shows(tour, "k can be at most 20");
    visit_type(tour, "3\n");
    assert_fact(tour, "r", "3");
    visit_type(tour, "]]]]]]]]]");
    assert_fact(tour, "k", "1000");
    assert_fact(tour, "r-of runs-residue", "4");
    assert_fact(tour, "optimum", "3");
    assert_refuses(tour, "set k 1001", "1000");
    visit_run(tour, "set function vt\npane build");
    assert_refuses(tour, "delete", "vt");
    visit_type(tour, "c");
    assert_fact(tour, "colours", "1001");
    visit_type(tour, "2");
    assert_shows(tour, "The matrix has a row for every message. At k = 1000 there are 2^1000");
    visit_press(tour, PRESS_ENTER);
    assert_fact(tour, "k", "20");
    visit_type(tour, "u");
    assert_fact(tour, "k", "1000");
    visit_end(tour);
}

TEST(a_key_past_the_list_takes_a_construction_that_reaches)
{
    static const char *const cases[][3] = {
        {"set k 20", "]", "rule"},
        {"set k 20\nset field k", "j", "rule"},
        {"set function gc\nset k 10", "]", "rule"},
        {"set function vt\nset k 30", "]", "append"},
        {"set function maxrun\nset k 30", "]", "append"},
        {"set k 30\npane build", "\n", "rule"},
        {"set function vt\nset k 30\npane channel", "\n", "append"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        visit *const tour = start_without_code(cases[i][0]);
        const app_state *const now = &tour->explorer->state;
        const unsigned k = now->k;
        const unsigned construction = now->construction;
        visit_type(tour, cases[i][1]);
        assert_string_equal(construction_choice(now->construction)->name, cases[i][2]);
        assert_shows(tour, "u goes back");
        app_settle(tour->explorer);
        assert_non_null(job_finished(tour->explorer, JOB_CODEC));
        visit_type(tour, "u");
        assert_int_equal(now->k, k);
        assert_int_equal(now->construction, construction);
        visit_end(tour);
    }
}

TEST(scripts_and_constructions_that_reach_are_left_alone)
{
    write_whole_file("longer.fcidc", "fcidc 1\nset k 30\nnext k\nset field k\nmove down\n");
    visit *const tour = start_without_code("open longer.fcidc");
    assert_shows(tour, "k=100 t=1 greedy-direct");
    visit_type(tour, "2");
    assert_shows(tour, "So does Matrix, under any construction.");
    visit_run(tour, "pane build\nchoose");
    assert_shows(tour, "k=20 t=1 greedy-direct");
    visit_run(tour, "set construction runs-residue");
    visit_type(tour, "]");
    assert_shows(tour, "k=30 t=1 runs-residue");
    visit_run(tour, "set construction greedy-direct\nset function x1");
    visit_type(tour, "]");
    assert_shows(tour, "k=50 t=1 greedy-direct");
    assert_shows(tour, "This function needs a list");
    visit_press(tour, PRESS_ENTER);
    assert_fact(tour, "k", "20");
    visit_end(tour);
}

/* Every function that is offered a long construction has that codec, and no other has any. */
TEST(the_offer_agrees_with_the_codec)
{
    static const char *const functions[] = {"runs",   "weight",     "vt",
                                            "maxrun", "maxrun > 3", "runs % 3",
                                            "x1",     "vt % 2",     "runs + weight"};
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        visit *const tour = start_long("set k 30");
        run_with(tour, "set function", functions[i]);
        fcidc_recipe recipe;
        state_recipe(&tour->explorer->state, &recipe);
        recipe.construction = FCIDC_APPEND;
        const bool offers =
            settings_long_construction(&tour->explorer->state, &recipe.construction);
        fcidc_codec *codec = NULL;
        assert_int_equal(offers, fcidc_codec_new(&fcidc_binary, functions[i], 30, &recipe, NULL,
                                                 &codec, NULL) == FCIDC_OK);
        fcidc_codec_release(codec);
        visit_end(tour);
    }
}

TEST(a_long_k_leads_to_what_applies)
{
    visit *const tour = start_long("set function gc\nset k 100");
    visit_type(tour, "cc");
    assert_shows(tour, "rule r=2");
    visit_type(tour, "6");
    assert_shows(tour, "exactly 2");
    assert_hides(tour, "needs a list");
    visit_type(tour, "\n");
    assert_shows(tour, "So r ≥ 2");
    visit_end(tour);
}

/* 260 is 4 in the byte that a worksheet's word has for its k. */
TEST(hand_work_outlasts_a_long_k)
{
    visit *const tour = start_long("assign 0101 110\nset k 260");
    assert_shows(tour, "Your worksheet is kept");
    static const char *const refused[] = {
        "hand", "assign 0101 000",   "clear 0101",          "try",
        "step", "export code c.csv", "export matrix m.csv", "find loss"};
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        assert_refuses(tour, refused[i], "needs a list of all messages, so k can be at most 20");
    }
    visit_run(tour, "save sheet.fcidc\nreset\nopen sheet.fcidc\nset k 4");
    assert_fact(tour, "redundancy 0101", "110");
    assert_fact(tour, "by-hand", "1");
    visit_end(tour);
}

TEST(a_pasted_strand_survives_t_errors)
{
    fcidc_random random = {2};
    const long_text strand = random_text("ACGT", 300, &random);
    size_t gc = 0;
    for (const char *base = strand.text; *base != '\0'; base++) {
        gc += *base == 'G' || *base == 'C';
    }
    visit *const tour = start_long("set function gc\nset t 2\nset construction rule\nset k 50");
    input_paste(tour->explorer, strand.text);
    visit_press(tour, PRESS_ENTER);
    assert_fact(tour, "k", "300");
    assert_number(tour, "f", gc);
    for (int i = 0; i < 10; i++) {
        visit_type(tour, "b  ");
        assert_number(tour, "decoded", gc);
        assert_shows(tour, "within t = 2");
    }
    visit_run(tour, "corrupt 0\nsubstitute 150");
    assert_number(tour, "decoded", gc);
    assert_shows(tour, "1 deletion and 1 insertion");
    visit_type(tour, "xxx");
    assert_fact(tour, "decoded", "none");
    visit_type(tour, "uuu");
    assert_number(tour, "decoded", gc);
    /* Neither another message nor another problem loses it. */
    visit_run(tour,
              "move down\nset k 30\nset alphabet binary\nset function gc\nset k 300\nselect 0");
    assert_number(tour, "f", gc);
    visit_end(tour);
}

TEST(a_long_pair_has_its_distances_and_its_loss)
{
    visit *const tour = start_long("set construction rule\nset k 200\npane align");
    for (int i = 0; i < 5; i++) {
        visit_type(tour, i < 3 ? "n" : "l\n");
        pair_view pair;
        assert_ok(pair_describe(tour->explorer, &pair, NULL));
        long_text a = long_word_format(&pair.words[0]);
        long_text b = long_word_format(&pair.words[1]);
        const size_t whole = naive_distance(a.text, b.text);
        const size_t tails = naive_distance(a.text + 200, b.text + 200);
        a.text[200] = b.text[200] = '\0';
        const size_t loss = naive_distance(a.text, b.text) + tails - whole;
        assert_number(tour, "distance", whole);
        assert_number(tour, "loss", loss);
        assert_true(i >= 3 || (loss > 0 && whole >= 4));
        assert_shows(tour, i < 3 ? "╳" : "A copy");
    }
    visit_run(tour, "export alignment long.txt");
    char *const text = read_whole_file("long.txt");
    assert_contains(text, "equal bits ...");
    assert_contains(text, "203 + 203");
    free(text);
    assert_refuses(tour, "export lcs-table table.txt", "short words");
    visit_end(tour);
}

TEST(unlike_words_scroll_with_the_cursor)
{
    fcidc_random random = {3};
    char words[2 * LONG_WORD_MAX + 2];
    snprintf(words, sizeof words, "%.900s %.900s,TTTTTTTTTTTT",
             random_text("ACG", 900, &random).text, random_text("ACG", 900, &random).text);
    visit *const tour = visit_start(80, 24);
    run_with(tour, "pair", words);
    assert_shows(tour, "A: 1 ");
    assert_hides(tour, " q ");
    visit_type(tour, "j");
    visit_press(tour, PRESS_END);
    assert_hides(tour, "A: 1 ");
    assert_shows(tour, "▴");
    assert_shows(tour, "q ");
    visit_end(tour);
}

TEST(a_long_state_reopens_as_it_was)
{
    fcidc_random random = {4};
    static const char *const endings[] = {
        "corrupt 3\nmove right 70", "flip b 999\nmove left", "pane build\nmove right",
        "set trials 200\nsimulate 1% 0 0.01%\nmove down", "set k 6\npane setup"};
    visit *const tour = start_long("set construction rule");
    run_with(tour, "message", random_text("ACGT", STATE_MAX_K, &random).text);
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        char *saved[2];
        visit *const other = visit_start(80, 24);
        visit_run(tour, endings[i]);
        assert_ok(save_to_text(&tour->explorer->state, NULL, &saved[0], NULL));
        write_whole_file("long.fcidc", saved[0]);
        visit_run(other, "open long.fcidc");
        assert_ok(save_to_text(&other->explorer->state, NULL, &saved[1], NULL));
        assert_string_equal(saved[0], saved[1]);
        assert_memory_equal(tour->explorer->state.typed, other->explorer->state.typed,
                            2 * sizeof(long_word));
        app_settle(tour->explorer);
        app_settle(other->explorer);
        tour->explorer->notice.text[0] = other->explorer->notice.text[0] = '\0';
        trail_restart(&tour->explorer->way_back, &tour->explorer->state);
        assert_string_equal(visit_screen(tour), visit_screen(other));
        free(saved[0]);
        free(saved[1]);
        visit_end(other);
    }
    visit_end(tour);
}

/* With deletions alone, a value is right just when at most t symbols of the codeword go. */
TEST(the_simulation_agrees_with_the_binomial_law)
{
    static const char *const problems[] = {"set k 4", "set construction rule\nset k 100"};
    for (size_t i = 0; i < COUNT_OF(problems); i++) {
        visit *const tour = start_long(problems[i]);
        visit_run(tour, "set trials 3000\nsimulate 2%,0,0");
        app_settle(tour->explorer);
        const simulation_result *const found = job_finished(tour->explorer, JOB_SIMULATION);
        const unsigned k = tour->explorer->state.k;
        const unsigned length = k + fcidc_codec_r(found->refs.codec);
        const double shares[] = {pow(0.98, length) + length * 0.02 * pow(0.98, length - 1),
                                 pow(0.98, k)};
        assert_int_equal(found->counts.trials, 3000);
        assert_true(fabs((double)found->counts.coded.right / 3000 - shares[0]) < 0.03);
        assert_true(fabs((double)found->counts.bare.right / 3000 - shares[1]) < 0.03);
        assert_number(tour, "right", found->counts.coded.right / 30);
        assert_refuses(tour, "simulate 1% 2%", "three rates");
        assert_refuses(tour, "simulate 0.7 0 0.7", "substitution");
        assert_refuses(tour, "simulate 1 0 0", "did you mean 1%?");
        visit_type(tour, "jp3%\n");
        assert_shows(tour, "deleted 2%");
        assert_shows(tour, "inserted 3%");
        assert_refuses(tour, "simulate 1e-9 0 0", "one in a million");
        visit_end(tour);
    }
}

TEST(a_rule_from_a_file_is_a_code_at_a_short_k)
{
    write_whole_file(
        "rule.json",
        "{\"version\": 1, \"function\": \"weight\", \"t\": 1, \"r\": 2, \"modulus\": 2, \"tail\": "
        "0, \"table\": [{\"residue\": 0, \"ending\": \"\", \"redundancy\": \"00\"}, {\"residue\": "
        "1, \"ending\": \"\", \"redundancy\": \"11\"}]}");
    visit *const tour = start_long("set k 7\nload code rule.json");
    assert_shows(tour, "k=7 t=1 my-code r=2 ✓ valid");
    visit_run(tour, "set function weight\nset k 110");
    assert_refuses(tour, "load code rule.json", "k can be at most 20");
    visit_end(tour);
}

TEST(screens)
{
    static const char *const cases[][2] = {{"long-build", "pane build"},
                                           {"long-align", "next lossy"},
                                           {"long-channel", "delete 500"},
                                           {"long-loss", "pane loss"},
                                           {"simulation", "set k 110\nset trials 1000\nsimulate"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        visit *const tour = start_long("set construction rule\nset k 1000");
        visit_run(tour, cases[i][1]);
        assert_screen(tour, cases[i][0]);
        visit_end(tour);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_packed_word_is_edited_as_its_text_is),
        cmocka_unit_test(k_goes_up_by_round_numbers_and_comes_back),
        cmocka_unit_test(a_key_past_the_list_takes_a_construction_that_reaches),
        cmocka_unit_test(scripts_and_constructions_that_reach_are_left_alone),
        cmocka_unit_test(the_offer_agrees_with_the_codec),
        cmocka_unit_test(a_long_k_leads_to_what_applies),
        cmocka_unit_test(hand_work_outlasts_a_long_k),
        cmocka_unit_test(a_pasted_strand_survives_t_errors),
        cmocka_unit_test(a_long_pair_has_its_distances_and_its_loss),
        cmocka_unit_test(unlike_words_scroll_with_the_cursor),
        cmocka_unit_test(a_long_state_reopens_as_it_was),
        cmocka_unit_test(the_simulation_agrees_with_the_binomial_law),
        cmocka_unit_test(a_rule_from_a_file_is_a_code_at_a_short_k),
        cmocka_unit_test(screens),
    };
    return cmocka_run_group_tests(tests, visit_enter_folder, visit_leave_folder);
}
