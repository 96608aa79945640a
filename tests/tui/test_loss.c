/* The cross-block loss in the explorer: Align's lines, the bit cursor, exports and the Loss pane.
 */
#include "support/naive.h"
#include "tui/visit.h"
#include "tui/widgets/alignment_pictures.h"

static uint32_t glyph_at(const canvas *surface, int x, int y)
{
    return surface->picture.cells[y * surface->picture.width + x].glyph;
}

/* The column of a word's bit, found by reading its row. */
static int column_of(const canvas *surface, int y, unsigned position)
{
    int x = 0;
    while ((glyph_at(surface, x, y) | 1) != '1' || position-- > 0) {
        x++;
    }
    return x;
}

/* Follows strokes from one bit down to another, as the eye would. */
static void follow_line(const canvas *surface, int from, int to, int rows)
{
    const int way = to > from ? 1 : -1;
    const uint32_t slant = way > 0 ? U'╲' : U'╱';
    int x = from;
    for (int y = 1; y <= rows; y++) {
        const uint32_t below = glyph_at(surface, x, y);
        if ((below == U'│' || below == U'◆') && (x == to || x == from) &&
            (x == to || below == U'│' || abs(to - from) < rows)) {
            continue;
        }
        x += way;
        const uint32_t stroke = glyph_at(surface, x, y);
        require(stroke == slant || stroke == U'◆' || (stroke == U'│' && x == to),
                "the line from %d to %d breaks on row %d", from, to, y);
        x += stroke == slant && glyph_at(surface, x + way, y) == U'◆' ? way : 0;
        while (glyph_at(surface, x + way, y) == '_') {
            x += way;
        }
    }
    assert_in_range(abs(to - x), 0, 1);
}

TEST(each_line_leads_to_its_partner)
{
    fcidc_random random = {5};
    canvas surface = {.picture.traits.unicode = true, .click_x = -1, .click_y = -1};
    assert_ok(canvas_resize(&surface, 200, 12, NULL));
    unsigned followed = 0;
    for (unsigned round = 0; round < 400; round++) {
        const unsigned length = 2 + round % 23;
        const fcidc_blocks words[] = {{random_word(&random, length), length / 2},
                                      {random_word(&random, length), length / 2}};
        fcidc_alignment found;
        assert_ok(fcidc_align(words[0], words[1], 0, &found, NULL));
        const matched_pair pair = {&fcidc_binary,
                                   words,
                                   found.matches,
                                   found.lcs,
                                   true,
                                   .pitch = 2 + (int)round % 5,
                                   .rows = 2 + (int)round % 7};
        panel_fill(panel_whole(&surface), ROLE_TEXT, ' ');
        match_lines_draw(panel_whole(&surface), &pair);
        for (unsigned i = 0; i < found.lcs && match_lines_fit(&pair); i++, followed++) {
            follow_line(&surface, column_of(&surface, 0, found.matches[i].a),
                        column_of(&surface, pair.rows + 1, found.matches[i].b), pair.rows);
        }
    }
    assert_true(followed > 1500);
    canvas_free(&surface);
}

TEST(the_blocks_separately_match_as_much_as_they_can)
{
    fcidc_random random = {6};
    for (unsigned round = 0; round < 300; round++) {
        const unsigned k = round % 21;
        const unsigned r = round % 45;
        const fcidc_word x = random_word(&random, k);
        const fcidc_word y = random_word(&random, k);
        const fcidc_word p = random_word(&random, r);
        const fcidc_word q = random_word(&random, r);
        const fcidc_blocks a = {fcidc_word_join(x, p), k};
        const fcidc_blocks b = {fcidc_word_join(y, q), k};
        fcidc_alignment together;
        fcidc_match apart[FCIDC_MAX_LENGTH];
        assert_ok(fcidc_align(a, b, 0, &together, NULL));
        const unsigned count = fcidc_align_apart(a, b, &together, apart);
        assert_int_equal(count, naive_lcs(x, y) + naive_lcs(p, q));
        for (unsigned i = 0; i < count; i++) {
            assert_int_equal(fcidc_word_bit(a.word, apart[i].a),
                             fcidc_word_bit(b.word, apart[i].b));
            assert_int_equal(apart[i].a < k, apart[i].b < k);
            assert_true(i == 0 || (apart[i - 1].a < apart[i].a && apart[i - 1].b < apart[i].b));
        }
        if (together.loss == 0) {
            assert_memory_equal(apart, together.matches, count * sizeof *apart);
        }
    }
}

TEST(a_flip_changes_a_copy_which_is_saved_and_left_by_one_key)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "set construction greedy-type1");
    visit_type(tour, "48\n");
    assert_shows(tour, "2 + 2 − 2 = 2 < 4");
    assert_shows(tour, "The loss is fatal");
    visit_type(tour, "\n\n");
    assert_shows(tour, "A copy");
    assert_shows(tour, "A 0001│11");
    assert_shows(tour, "A 0001│01"); /* in the code's list */
    assert_shows(tour, "2 + 2 − 0 = 4");
    visit_type(tour, "jl\n+");
    assert_shows(tour, "B 0010│111");
    visit_run(tour, "export alignment copy.txt\nsave copy.fcidc");
    char *const exported = read_whole_file("copy.txt");
    assert_contains(exported, "greedy-type1 for runs, k = 4, r = 3: a changed copy");
    free(exported);
    visit_type(tour, "u");
    assert_shows(tour, "B 0010│11 ");
    visit_run(tour, "reset\nopen copy.fcidc");
    assert_shows(tour, "A copy");
    assert_shows(tour, "B 0010│111");
    visit_type(tour, "----");
    assert_shows(tour, "no redundancy left");
    visit_press(tour, PRESS_ESCAPE);
    assert_hides(tour, "A copy");
    assert_shows(tour, "2 + 2 − 2 = 2 < 4");
    assert_refuses(tour, "flip a 7", "from 1 to 6");
    visit_end(tour);
}

TEST(a_flipped_candidate_is_a_copy_too)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "set r 3\nstep codeword 5");
    visit_type(tour, "4\n\n");
    assert_shows(tour, "A copy");
    assert_shows(tour, "A 0101│100");
    visit_click(tour, "Esc back");
    assert_shows(tour, "A 0101│000");
    assert_shows(tour, "only being tried");
    visit_end(tour);
}

TEST(a_word_is_typed_as_it_is_shown)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "pair 0000│101110 1111|000000");
    assert_shows(tour, "8 + 8 − 8 = 8");
    visit_run(tour, "pair 00|01 00|10");
    assert_shows(tour, "A 00│01");
    assert_refuses(tour, "pair 0│1|0 0", "second");
    assert_refuses(tour, "pair 0│12 0", "character 4");
    visit_end(tour);
}

TEST(exports_name_the_code_and_hold_the_table)
{
    static const char *const cases[][3] = {
        {"alignment", "a.svg", "greedy-direct for runs, k = 4, r = 3"},
        {"alignment", "a.tex", "direct for runs"},
        {"alignment", "a.csv", ",3,greedy-direct"},
        {"lcs-table", "l.svg", "greedy-direct for runs, k = 4, r = 3"},
        {"lcs-table", "l.tex", "\\underline{4}"},
        {"lcs-table", "l.txt", "X4"},
        {"lcs-table", "l.json", "\"table\""},
        {"lcs-table", "l.csv", "A\\B,,0,0,1,0,1,1,0\n,0,0,0,0,0,0,0,0\n0,0,1,1,1,1,1,1,1\n"},
    };
    visit *const tour = visit_start(80, 24);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char line[80];
        snprintf(line, sizeof line, "export %s %s", cases[i][0], cases[i][1]);
        visit_run(tour, line);
        char *const written = read_whole_file(cases[i][1]);
        assert_contains(written, cases[i][2]);
        free(written);
    }
    visit_end(tour);
}

TEST(the_loss_pane_follows_the_code_as_it_stands)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "set construction greedy-type1\npane loss");
    assert_screen(tour, "loss");
    visit_run(tour, "loss by-r");
    app_settle(tour->explorer);
#ifdef HAVE_CADICAL /* without it, the same effort leaves more lengths open */
    assert_screen(tour, "loss-by-r");
#endif
    assert_shows(tour, "The loss really costs 1 bit.");
    visit_type(tour, "jjj\n");
    assert_shows(tour, "greedy-type1 r=3");
    visit_run(tour, "set r 2\nset rows reverse\npane build\nstep codeword 4\nloss pairs");
    assert_shows(tour, "So far 4 of 16 messages have a word. Of 5 pairs");
    visit_run(tour, "reset\nloss constructions");
    app_settle(tour->explorer);
    assert_shows(tour, "greedy-type1 2 ✗ invalid 14 0.59 2 ■■");
    visit_type(tour, "\n");
    assert_shows(tour, "14 fatal pairs");
    visit_end(tour);
}

TEST(the_cost_is_three_lengths_which_a_question_hides)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "pane loss");
    assert_shows(tour, "Press n to see one");
    assert_hides(tour, "min(k,r)");
    visit_run(tour, "set k 6\nloss by-r");
    assert_fact(tour, "r-no-loss", "2");
    assert_fact(tour, "r-best", "3");
    assert_fact(tour, "r-worst-loss", "14 or 15");
    app_settle(tour->explorer);
    assert_shows(tour, "■□□ 14 or 15");
    assert_shows(tour, "really costs 1 bit. Allowing for the worst wastes 11 or 12 bits.");
    assert_shows(tour, "So the waste grows with k.");
    assert_hides(tour, "type 2 matrix");
    visit_type(tour, "D");
    assert_shows(tour, "type 2 matrix");
    assert_shows(tour, "mean largest");
    write_whole_file("cost.fcidc", "fcidc 1\nset k 6\nloss by-r\nask r-best\n| How many?\n");
    visit_run(tour, "open cost.fcidc");
    assert_shows(tour, "The losses wait for your answer.");
    assert_hides(tour, "14 or 15");
    visit_end(tour);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_line_leads_to_its_partner),
        cmocka_unit_test(the_blocks_separately_match_as_much_as_they_can),
        cmocka_unit_test(a_flip_changes_a_copy_which_is_saved_and_left_by_one_key),
        cmocka_unit_test(a_flipped_candidate_is_a_copy_too),
        cmocka_unit_test(a_word_is_typed_as_it_is_shown),
        cmocka_unit_test(exports_name_the_code_and_hold_the_table),
        cmocka_unit_test(the_loss_pane_follows_the_code_as_it_stands),
        cmocka_unit_test(the_cost_is_three_lengths_which_a_question_hides),
    };
    return cmocka_run_group_tests(tests, visit_enter_folder, visit_leave_folder);
}
