/* The explorer on DNA, and the change between the alphabets. */
#include "app/script/printed_work.h"
#include "app/script/save.h"
#include "tui/visit.h"

#include <regex.h>

static char *listing_of(const visit *tour)
{
    char *text = NULL;
    assert_ok(save_to_text(&tour->explorer->state, NULL, &text, NULL));
    return text;
}

static void assert_listing(const visit *tour, const char *expected)
{
    char *const text = listing_of(tour);
    assert_string_equal(text, expected);
    free(text);
}

static visit *start_with(const char *commands)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, commands);
    return tour;
}

TEST(bases_need_no_option)
{
    static const char *const ways[] = {
        "set alphabet dna", "set function gc",        "set function gc % 2",    "pair acgu AGCT",
        "ball GATTACA",     "load code barcodes.txt", "load function bases.csv"};
    write_whole_file("barcodes.txt", "AACC\nGGTT\n");
    write_whole_file("bases.csv", "A,x\nC,y\nG,y\nT,z\n");
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        visit *const tour = start_with(ways[i]);
        assert_shows(tour, "fcidc DNA");
        visit_press(tour, 'u');
        assert_shows(tour, "fcidc runs k=4");
        visit_end(tour);
    }
    visit *const tour = visit_start(80, 24);
    visit_click(tour, "DNA");
    assert_fact(tour, "messages", "256");
    assert_refuses(tour, "set function vt", "binary only");
    assert_refuses(tour, "pick 010", ":set alphabet binary");
    assert_refuses(tour, "pair ACNT ACGT", "N");
    assert_fact(tour, "distance 0110 1001", "4");
    visit_press(tour, 'A');
    assert_fact(tour, "alphabet", "binary");
    assert_fact(tour, "distance ACGT AGCT", "2");
    visit_end(tour);
}

TEST(a_change_cuts_the_lengths_and_is_undone_whole)
{
    visit *const tour = start_with("set function vt\nset construction append\nset k 12\nset r 40");
    char *const before = listing_of(tour);
    visit_press(tour, 'A');
    assert_shows(tour, "DNA gc k=10");
    assert_int_equal(tour->explorer->state.r, 22);
    visit_type(tour, "u");
    assert_listing(tour, before);
    free(before);
    visit_end(tour);
}

TEST(each_alphabet_keeps_its_own_worksheet)
{
    visit *const tour = start_with("set k 2\nassign 01 110\nset alphabet dna");
    assert_shows(tour, "Your worksheet in bits is kept");
    assert_fact(tour, "filled", "0");
    visit_run(tour, "sheet-row 1");
    visit_type(tour, "cG\x7fgT");
    assert_fact(tour, "redundancy AC", "CGT");
    assert_int_equal(tour->explorer->colours, 0);
    visit_type(tour, "\x1b:clear all\n1A");
    assert_fact(tour, "redundancy 01", "110");
    assert_fact(tour, "filled", "1");
    visit_end(tour);
}

TEST(a_base_wins_over_a_lessons_key_until_it_asks)
{
    write_whole_file(
        "own.fcidc",
        "fcidc 1\nset function gc\nset k 1\nhand\nsay Type.\nask messages\n| How many?\n");
    visit *const tour = start_with("open own.fcidc");
    visit_type(tour, "aGa");
    assert_fact(tour, "redundancy A", "AGA");
    visit_type(tour, ">a4 bases\n");
    assert_shows(tour, "Right: 4");
    visit_end(tour);
}

TEST(a_matrix_serves_both_alphabets)
{
    write_whole_file("needs.csv", ",p,q,s\np,0,2,2\nq,2,0,2\ns,2,2,0\n");
    static const char *const ways[] = {"load matrix needs.csv\nend", "uniform 3 2\nend"};
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        visit *const tour = start_with(ways[i]);
        assert_shows(tour, "a word of 2 bits");
        visit_run(tour, "set alphabet dna\nend");
        assert_fact(tour, "length", "1");
        visit_run(tour, i == 0 ? "export trace loaded.json" : "export trace uniform.json");
        char *const trace = read_whole_file(i == 0 ? "loaded.json" : "uniform.json");
        assert_contains(trace, "\"G\"");
        free(trace);
        visit_run(tour, "hand");
        assert_fact(tour, "valid", "yes");
        visit_end(tour);
    }
}

TEST(the_work_of_both_alphabets_is_saved_and_pasted)
{
    write_whole_file("bits.csv", "00,a\n01,c\n10,g\n11,a\n");
    write_whole_file("tags.txt", "AACC\nGGTT\n");
    visit *const tour =
        start_with("set function vt % 2\nload function bits.csv\nassign 01 11\nload code "
                   "tags.txt\nset function gc\nassign GT CA\nset construction greedy-direct\nset r "
                   "3\npick GAT\nselect 0\ninsert t 1\nflip a 2");
    assert_refuses(tour, "set function my-table", ":set alphabet binary");
    char *const listing = listing_of(tour);
    char *pasted = NULL;
    write_whole_file("both.fcidc", listing);
    assert_ok(printed_work_write(&tour->explorer->state, &pasted, NULL));
    visit_end(tour);
    for (int way = 0; way < 2; way++) {
        visit *const again = start_with(way == 0 ? "open both.fcidc" : "");
        if (way == 1) {
            input_paste(again->explorer, pasted);
            visit_press(again, PRESS_ENTER);
        }
        assert_listing(again, listing);
        visit_run(again,
                  "set alphabet binary\nset function my-formula\nset function my-table\nhand");
        assert_fact(again, "redundancy 01", "11");
        visit_end(again);
    }
    free(listing);
    free(pasted);
}

TEST(released_states_lessons_and_claims_are_binary)
{
    char *const released = read_whole_file(source_path("tests/tui/saved/format-1.fcidc"));
    write_whole_file("released.fcidc", released);
    free(released);
    static const char *const ways[] = {"open released.fcidc", "lesson loss", "claim 3.23\nchoose",
                                       "claim 3.13\nchoose"};
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        visit *const plain = start_with(ways[i]);
        visit *const tour = start_with("set alphabet dna");
        visit_run(tour, ways[i]);
        char *const expected = listing_of(plain);
        assert_listing(tour, expected);
        free(expected);
        visit_end(plain);
        visit_end(tour);
    }
}

TEST(bases_are_flipped_and_inserted)
{
    visit *const tour = start_with("pair AC,GT AC,GA\nflip a 4");
    assert_fact(tour, "distance", "0");
    visit_run(tour, "set function gc\nset k 2\nassign AC GG\npane channel");
    visit_type(tour, "ptGca");
    assert_string_equal(long_word_format(&tour->explorer->state.channel.received).text, "TGCAACGG");
    assert_refuses(tour, "insert 1", "A, C, G or T");
    visit_run(tour, "ball ACG");
    assert_shows(tour, "13 words"); /* (4 − 1)·(3 + 1) + 1 after one insertion */
    visit_end(tour);
}

static void assert_no_bits(const char *text, const char *where)
{
    regex_t binary;
    assert_int_equal(regcomp(&binary, "[^-a-z][Bb]its?[^a-z]|[^0-9.]0[01]{2,}[^0-9]|2\\^[0-9]",
                             REG_EXTENDED | REG_NOSUB),
                     0);
    require(regexec(&binary, text, 0, NULL, 0) != 0, "%s:\n%s", where, text);
    regfree(&binary);
}

TEST(no_pane_and_no_export_speaks_of_bits)
{
    static const char *const views[] = {"pane setup",
                                        "set kind loss\npane matrix",
                                        "step codeword 3",
                                        "set build-view map",
                                        "end\npane align\nflip",
                                        "set align-view gaps",
                                        "set align-view table",
                                        "corrupt",
                                        "set channel-view balls",
                                        "loss",
                                        "set bounds-view by-t\npane bounds",
                                        "set construction runs-residue\npane build\nend",
                                        "hand copy\nclear",
                                        "help"};
    static const char *const subjects[] = {"matrix", "alignment", "lcs-table",
                                           "code",   "function",  "trace"};
    visit *const tour = visit_start(120, 50);
    visit_run(tour, "set alphabet dna\nset k 3");
    for (size_t i = 0; i < 2 * COUNT_OF(subjects); i++) {
        char line[64];
        snprintf(line, sizeof line, "export %s %zu.%s", subjects[i / 2], i, i % 2 ? "csv" : "txt");
        visit_run(tour, line);
        char *const text = read_whole_file(strrchr(line, ' ') + 1);
        assert_no_bits(text, line);
        free(text);
    }
    for (size_t i = 0; i < COUNT_OF(views); i++) {
        visit_run(tour, views[i]);
        assert_no_bits(visit_screen(tour), views[i]);
    }
    visit_end(tour);
}

TEST(no_key_leads_to_bits)
{
    static const char *const panes[] = {"pane setup", "pane matrix",  "pane build",
                                        "pane align", "pane channel", "pane bounds",
                                        "pane loss",  "assign AC GT"};
    static const char keys[] = "\n\x7f +-0?DHIUZabeghijklnoptuvxz";
    for (size_t i = 0; i < COUNT_OF(panes); i++) {
        visit *const tour = visit_start(80, 24);
        visit_run(tour, "set function gc\nset k 2");
        for (const char *key = keys; *key != '\0'; key++) {
            input_command(tour->explorer, panes[i]);
            visit_wait(tour);
            visit_press(tour, (key_code)*key);
            assert_no_bits(visit_screen(tour), key);
            visit_press(tour, PRESS_ESCAPE);
        }
        visit_end(tour);
    }
}

TEST(screens)
{
    static const char *const screens[][2] = {
        {"dna-matrix", "set kind encoded\npane matrix"},
        {"dna-build", "step length 2\nstep codeword 2\nstep 3"},
        {"dna-sheet", "assign AA CC\nassign AC CC\nsheet-type G"},
        {"dna-align", "pair ACG,TTA CGT,TAC"},
        {"dna-gaps", "pair ACG,TTA CGT,TAC\nset align-view gaps"},
        {"dna-table", "pair ACG,TTA CGT,TAC\nset align-view table"},
        {"dna-channel", "insert G 2"}};
    for (size_t i = 0; i < COUNT_OF(screens); i++) {
        visit *const tour = start_with("set function gc\nset k 2");
        visit_run(tour, screens[i][1]);
        assert_screen(tour, screens[i][0]);
        visit_end(tour);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bases_need_no_option),
        cmocka_unit_test(a_change_cuts_the_lengths_and_is_undone_whole),
        cmocka_unit_test(each_alphabet_keeps_its_own_worksheet),
        cmocka_unit_test(a_base_wins_over_a_lessons_key_until_it_asks),
        cmocka_unit_test(a_matrix_serves_both_alphabets),
        cmocka_unit_test(the_work_of_both_alphabets_is_saved_and_pasted),
        cmocka_unit_test(released_states_lessons_and_claims_are_binary),
        cmocka_unit_test(bases_are_flipped_and_inserted),
        cmocka_unit_test(no_pane_and_no_export_speaks_of_bits),
        cmocka_unit_test(no_key_leads_to_bits),
        cmocka_unit_test(screens),
    };
    return cmocka_run_group_tests(tests, visit_enter_folder, visit_leave_folder);
}
