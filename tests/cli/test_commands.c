/* Each command's results, JSON keys and exit status. */
#include "cli/program.h"
#include "support/naive.h"

#include <fcidc/search.h>

#include <stdio.h>

static fcidc_word word_at(json_t *value, const char *path)
{
    return word_of(string_at(value, path));
}

static void assert_code_is_valid(json_t *code, unsigned t)
{
    enum { MOST = 256 };
    uint64_t words[MOST];
    uint32_t values[MOST];
    fcidc_word word = {0};
    assert_in_range(json_array_size(code), 2, MOST);
    for (size_t i = 0; i < json_array_size(code); i++) {
        json_t *row = json_array_get(code, i);
        assert_int_equal(word_at(row, "message").bits, i);
        word = fcidc_word_join(word_at(row, "message"), word_at(row, "redundancy"));
        words[i] = word.bits;
        values[i] = (uint32_t)integer_at(row, "value");
    }
    assert_true(naive_valid(words, values, json_array_size(code), word.length, t));
}

TEST(matrix_gives_labels_and_rows)
{
    json_t *result = run_json(0, "fcidc matrix -k 2");
    assert_json(result, "labels", "['00', '01', '10', '11']");
    assert_json(result, "rows", "[[0,2,2,4], [2,0,2,2], [2,2,0,2], [4,2,2,0]]");
    assert_json(run_json(0, "fcidc matrix -k 2 --order value"), "labels", "['00','11','01','10']");
    result = run_json(0, "fcidc matrix -k 2 --kind type2 --over values");
    assert_json(result, "labels", "[1, 2]");
    assert_json(result, "rows", "[[0, 6], [6, 0]]");
    assert_string_equal(run(0, "fcidc matrix -k 1 --kind slack --format csv").output,
                        ",0,1\n0,-4,-2\n1,-2,-4\n");
}

TEST(a_summary_agrees_with_the_published_sum_of_lcs)
{
    json_t *result = run_json(0, "fcidc matrix -k 8 --summary");
    assert_int_equal(integer_at(result, "sum"), 16 * 65536 - 2 * 358424);
    assert_json(result, "min", "0");
    assert_json(result, "max", "16");
    assert_json(run_json(0, "fcidc --summary -k 2 matrix"), "histogram", "{'0':4, '2':10, '4':2}");
}

TEST(every_construction_but_type1_gives_a_valid_code)
{
    const char *const names[] = {"greedy-type2", "greedy-values", "greedy-direct", "append",
                                 "runs-residue", "local",         "colouring",     "optimal"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        json_t *result = run_json(0, "fcidc build -c %s", names[i]);
        assert_json(result, "valid", "true");
        assert_int_equal(integer_at(result, "r"), strlen(string_at(result, "code.0.redundancy")));
        assert_code_is_valid(json_at(result, "code"), 1);
    }
    assert_null(json_object_get(run_json(0, "fcidc build --summary"), "code"));
    assert_json(run_json(0, "fcidc build -c runs-residue --summary"), "inner_shortest", "true");
}

TEST(an_invalid_code_is_printed_with_a_witness)
{
    json_t *result = run_json(1, "fcidc build -c greedy-type1");
    assert_json(result, "valid", "false");
    assert_int_equal(json_array_size(json_at(result, "code")), 16);
    const fcidc_word a = word_at(result, "witness.a");
    const fcidc_word b = word_at(result, "witness.b");
    assert_int_equal(integer_at(result, "witness.distance"), naive_distance(a, b));
    assert_int_equal(naive_distance(a, word_at(result, "witness.received")), 1);
    assert_int_equal(naive_distance(b, word_at(result, "witness.received")), 1);
    assert_contains(run(1, "fcidc build -c greedy-type1 --format csv").errors, "Invalid at t = 1");
}

TEST(a_construction_without_a_code_says_why)
{
    assert_contains(string_at(run_json(1, "fcidc build -c runs-residue -f vt"), "error"), "runs");
    assert_true(run(1, "fcidc build -r 1").errors[0] != '\0');
    run(1, "fcidc build -M 5 -d 4 -r 3");
}

TEST(a_trace_explains_every_rejection)
{
    json_t *result = run_json(0, "fcidc build -k 3 --trace");
    json_t *trace = json_at(result, "trace");
    for (size_t i = 0; i < json_array_size(trace); i++) {
        json_t *step = json_array_get(trace, i);
        assert_int_equal(integer_at(step, "step"), i + 1);
        if (strcmp(string_at(step, "event"), "rejected") == 0) {
            const unsigned distance = naive_distance(
                fcidc_word_join(word_at(step, "row"), word_at(step, "candidate")),
                fcidc_word_join(word_at(step, "blocker"), word_at(step, "its_word")));
            assert_int_equal(integer_at(step, "d"), distance);
            assert_true(distance < integer_at(step, "needed"));
        }
    }
    json_t *last = json_array_get(trace, json_array_size(trace) - 1);
    assert_string_equal(string_at(last, "candidate"), string_at(result, "code.7.redundancy"));
}

TEST(the_greedy_runs_on_a_matrix)
{
    assert_json(run_json(0, "fcidc build -M 8 -d 4"), "r", "6");
    assert_json(run_json(0, "fcidc build -M 9 -d 4 --summary"), "r", "7");
    assert_json(run_json(0, "fcidc build -M 2 -d 4 --at-least 3"), "words", "['000', '011']");
    file_write("needs.csv", "0,2\n2,0\n");
    assert_json(run_json(0, "fcidc build --matrix needs.csv --rows reverse"), "words",
                "['1', '0']");
}

TEST(align_gives_example_3_23)
{
    json_t *result = run_json(0, "fcidc align 0000,101110 1111,000000");
    const char *const keys[] = {"distance", "message_distance", "redundancy_distance", "loss"};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        assert_json(result, keys[i], "8");
    }
    assert_json(result, "matches", "[[1,5], [2,6], [3,7], [4,8], [6,9], [10,10]]");
    assert_json(result, "lcs", "6");
    assert_json(result, "n12", "4");
    assert_json(result, "n22", "2");
    assert_json(run_json(0, "fcidc align '' 01"), "distance", "2");
    assert_json(run_json(0, "fcidc align 01 10 --index 2"), "alignments", "2");
}

TEST(ball_gives_sizes_and_words)
{
    json_t *result = run_json(0, "fcidc ball 010");
    assert_json(result, "deletions", "3");
    assert_json(result, "insertions", "5");
    assert_json(result, "ball", "7");
    assert_json(result, "deletion_words", "['00', '01', '10']");
    assert_json(run_json(0, "fcidc ball 0 -t 2"), "deletion_words", "[]");
    result = run_json(0, "fcidc ball 0000000000 -t 16");
    assert_json(result, "insertion_words", "null");
    assert_json(result, "ball", "1024");
}

TEST(a_noisy_codeword_decodes_to_its_value)
{
    for (unsigned seed = 0; seed < 6; seed++) {
        json_t *sent = run_json(0, "fcidc encode 01101 -t 2 --noise 2 --seed %u", seed);
        const fcidc_word received = word_at(sent, "received");
        assert_in_range(naive_distance(received, word_at(sent, "codeword")), 0, 2);
        assert_json(run_json(0, "fcidc decode %s -k 5 -t 2", fcidc_word_format(received).text),
                    "value", "4");
    }
    assert_string_equal(run(0, "fcidc decode $(fcidc encode 0110 | head -n 1) | head -n 1").output,
                        "3\n");
}

TEST(decoding_fails_as_such)
{
    assert_json(run_json(1, "fcidc decode 0"), "value", "null");
    file_write("close.txt", "000\n001\n");
    assert_json(run_json(1, "fcidc decode 00 --code close.txt"), "outcome", "'ambiguous'");
    assert_json(run_json(0, "fcidc decode --all"), "ambiguous", "0");
    assert_true(integer_at(run_json(1, "fcidc decode --all -c greedy-type1"), "ambiguous") > 0);
}

TEST(function_shows_classes_and_balls)
{
    json_t *result = run_json(0, "fcidc function -f weight");
    assert_json(result, "lambda", "3");
    assert_json(result, "contiguous", "true");
    assert_json(result, "values.2", "{'value': 2, 'size': 6, 'representative': '0011'}");
    assert_json(result, "messages.0.ball", "[0, 1]");
    assert_json(run_json(0, "fcidc function -f identity --summary"), "contiguous", "false");
    assert_json(run_json(0, "fcidc function -f weight 11111"), "messages.0.ball", "[4, 5]");
}

TEST(only_sound_bounds_make_the_interval)
{
    json_t *result = run_json(0, "fcidc bounds");
    json_t *bounds = json_at(result, "bounds");
    json_int_t best[2] = {0, INT32_MAX};
    bool refuted = false;
    for (size_t i = 0; i < json_array_size(bounds); i++) {
        json_t *bound = json_array_get(bounds, i);
        const bool upper = strcmp(string_at(bound, "side"), "upper") == 0;
        const json_int_t bits = integer_at(bound, "bits");
        assert_true(json_is_number(json_at(bound, "value")));
        if (json_is_false(json_at(bound, "sound"))) {
            refuted |= !upper && bits > 3;
        } else if (upper ? bits < best[1] : bits > best[0]) {
            best[upper] = bits;
        }
    }
    assert_true(refuted);
    assert_int_equal(integer_at(result, "lower"), best[0]);
    assert_int_equal(integer_at(result, "upper"), best[1]);
    assert_true(best[0] == 3 && best[1] == 3);
    assert_json(result, "constructions.0.valid", "false");
    char name[64];
    snprintf(name, sizeof name, "%s", string_at(result, "bounds.0.name"));
    assert_contains(run(0, "fcidc bounds %s", name).output, "formula");
}

TEST(the_best_code_and_the_search_are_bounds_by_name)
{
    json_t *result = run_json(0, "fcidc bounds -f vt -k 2 best-code singleton");
    assert_json(result, "bounds.1.name", "'best-code'");
    if (fcidc_search_has_solver()) {
        assert_json(result, "upper", "2");
        /* From counted work, and not from a construction that happened to end in time. */
        assert_json(result, "bounds.1.working", "'a short search gives r = 2'");
    }
    result = run_json(0, "fcidc bounds search");
    assert_json(result, "bounds.0.side", "'lower'");
    assert_json(result, "lower", "3");
    assert_json(result, "upper", "null");
    assert_contains(run(2, "fcidc bounds nope").errors, "allowed");
}

TEST(bounds_and_the_explorer_give_one_interval)
{
    if (!fcidc_search_has_solver()) {
        skip(); /* some cases stay open, and the explorer searches them to its time limit */
    }
    const char *const functions[] = {"runs", "vt", "maxrun", "weight/2"};
    const char *const sizes[] = {"-k 2 -t 2", "-k 3 -t 1", "-k 4 -t 1"};
    file_write("bounds.fcidc", "fcidc 1\nbound search all\n");
    for (size_t i = 0; i < COUNT_OF(functions) * COUNT_OF(sizes); i++) {
        const char *function = functions[i / COUNT_OF(sizes)];
        const char *size = sizes[i % COUNT_OF(sizes)];
        json_t *result = run_json(0, "fcidc bounds -f %s %s", function, size);
        const int lower = (int)integer_at(result, "lower");
        const int upper = (int)integer_at(result, "upper");
        char interval[64];
        char identity[64];
        snprintf(interval, sizeof interval,
                 lower == upper ? "is exactly %d:" : "is from %d to %d:", lower, upper);
        snprintf(identity, sizeof identity, "whole message, %d to %d.",
                 (int)integer_at(result, "identity.lower"),
                 (int)integer_at(result, "identity.upper"));
        const char *screen =
            run(0, "fcidc -f %s %s --script bounds.fcidc --render 80x24", function, size).output;
        assert_contains(screen, interval);
        assert_contains(screen, identity);
    }
}

TEST(the_first_screen_shows_only_when_nothing_is_asked_for)
{
    const char *const asked[] = {"-k 4", "-f vt", "--lesson loss", "--script empty.fcidc",
                                 "empty.fcidc"};
    file_write("empty.fcidc", "fcidc 1\n");
    assert_contains(run(0, "fcidc --render 80x24 --ascii").output, "See the loss");
    for (size_t i = 0; i < COUNT_OF(asked); i++) {
        assert_lacks(run(0, "fcidc --render 80x24 %s", asked[i]).output, "See the loss");
    }
}

TEST(stopped_bounds_still_have_both_ends)
{
    json_t *result = run_json(3, "fcidc bounds -f vt -k 6 -t 8 --time-limit 1");
    assert_true(integer_at(result, "lower") < integer_at(result, "upper"));
}

TEST(sender_and_receiver_find_the_same_optimal_code)
{
    json_t *result =
        run_json(0, "fcidc decode -c optimal -f maxrun -k 5 --threads 1 $(fcidc encode "
                    "01110 -c optimal -f maxrun --threads 3 --noise 1 | head -n 1)");
    assert_json(result, "value", "3");
    run(0, "for n in 1 3; do fcidc build -c optimal -f maxrun -k 5 --threads $n --format csv "
           "-o $n.csv; done; cmp 1.csv 3.csv");
}

TEST(claims_end_well_whatever_the_verdict)
{
    json_t *result = run_json(0, "fcidc claims 5.5 3.4 6.8");
    assert_int_equal(json_array_size(json_at(result, "claims")), 3);
    assert_json(result, "verdicts", "{'holds': 1, 'repaired': 1, 'fails': 1}");
    assert_json(result, "claims.2.holds", "false");
    assert_json(result, "claims.2.verdict", "'repaired'");
    assert_contains(string_at(result, "claims.2.repair"), "clamped");
    assert_true(json_integer_value(json_at(result, "claims.0.nontrivial_cases")) > 0);
    assert_json(result, "claims.0.holds", "true");
    assert_json(result, "claims.0.counterexample", "null");
    assert_json(result, "claims.1.id", "'5.5'");
    assert_json(result, "claims.1.holds", "false");
    assert_true(strlen(string_at(result, "claims.1.counterexample")) > 0);
    assert_true(strlen(string_at(result, "claims.1.range")) > 0);
}

TEST(the_table_of_the_paper_adds_no_failure)
{
    json_t *result = run_json(0, "fcidc claims 3.5 6.7 table-1");
    assert_json(result, "verdicts", "{'holds': 1, 'repaired': 0, 'fails': 2}");
    assert_json(result, "failed_statements", "1");
    assert_json(result, "repeated_failures", "4");
    run(0, "fcidc claims 3.5 6.7 table-1 | tr '\\n' ' ' | "
           "grep 'Of 2 statements.* and 1 failed. Table 1 repeats 4 failures'");
}

TEST(searches_close_small_cases)
{
    json_t *result = run_json(0, "fcidc optimal -k 5");
    assert_json(result, "lower", "3");
    assert_json(result, "upper", "3");
    assert_json(result, "exact", "true");
    assert_code_is_valid(json_at(result, "code"), 1);
    assert_json(run_json(1, "fcidc optimal -r 2"), "exists", "false");
    assert_json(run_json(0, "fcidc optimal -r 3"), "exists", "true");
    result = run_json(0, "fcidc length -M 10 -d 4");
    assert_json(result, "upper", "6");
    assert_json(result, "exact", "true");
    assert_int_equal(json_array_size(json_at(result, "words")), 10);
    assert_json(run_json(0, "fcidc length -M 2 -d 4 --at-least 20"), "lower", "20");
}

/* At r = 3 the variable 1 + 8x + p gives message x the redundancy p. */
TEST(a_solvers_model_becomes_a_verified_code)
{
    assert_contains(run(0, "fcidc optimal -k 2 -r 2 --dimacs a.cnf >/dev/null && cat a.cnf").output,
                    "p cnf ");
    json_t *built = run_json(0, "fcidc build -k 2 -r 3");
    char model[128] = "s SATISFIABLE\nv";
    for (size_t x = 0; x < 4; x++) {
        const uint64_t p = word_at(json_array_get(json_at(built, "code"), x), "redundancy").bits;
        snprintf(model + strlen(model), sizeof model - strlen(model), " %u%s",
                 (unsigned)(1 + 8 * x + p), x == 3 ? " 0\n" : "");
    }
    file_write("model", model);
    assert_code_is_valid(json_at(run_json(0, "fcidc optimal -k 2 -r 3 --model model"), "code"), 1);
    file_write("model", "s SATISFIABLE\nv 1 9 17 25 0\n");
    run(1, "fcidc optimal -k 2 -r 3 --model model");
}

TEST(a_time_limit_leaves_what_is_known)
{
    json_t *result = run_json(3, "fcidc optimal -f vt -k 8 -t 2 --time-limit 0.3");
    assert_json(result, "exact", "false");
    if (!json_is_null(json_at(result, "upper"))) {
        assert_true(integer_at(result, "lower") < integer_at(result, "upper"));
        assert_code_is_valid(json_at(result, "code"), 2);
    }
    assert_json(run_json(3, "fcidc build -c optimal -f vt -k 8 -t 2 --time-limit 0.3"), "exact",
                "false");
    result = run_json(3, "fcidc build -c greedy-type2 -k 12 -t 4 --time-limit 0.3");
    assert_true(integer_at(result, "reached.r") >= 12);
    const char *const stopped[] = {"matrix -k 20 --summary", "matrix -k 12",
                                   "build -k 9 -t 3 --trace"};
    for (size_t i = 0; i < COUNT_OF(stopped); i++) {
        assert_json(run_json(3, "fcidc %s --time-limit 0.005", stopped[i]), "stopped", "true");
    }
    const char *const partial[] = {"claims", "bounds -k 14 -t 3", "length -M 60 -d 6",
                                   "table -k 9 -t 4"};
    for (size_t i = 0; i < COUNT_OF(partial); i++) {
        run_json(3, "fcidc %s --time-limit 0.05", partial[i]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(matrix_gives_labels_and_rows),
        cmocka_unit_test(a_summary_agrees_with_the_published_sum_of_lcs),
        cmocka_unit_test(every_construction_but_type1_gives_a_valid_code),
        cmocka_unit_test(an_invalid_code_is_printed_with_a_witness),
        cmocka_unit_test(a_construction_without_a_code_says_why),
        cmocka_unit_test(a_trace_explains_every_rejection),
        cmocka_unit_test(the_greedy_runs_on_a_matrix),
        cmocka_unit_test(align_gives_example_3_23),
        cmocka_unit_test(ball_gives_sizes_and_words),
        cmocka_unit_test(a_noisy_codeword_decodes_to_its_value),
        cmocka_unit_test(decoding_fails_as_such),
        cmocka_unit_test(function_shows_classes_and_balls),
        cmocka_unit_test(only_sound_bounds_make_the_interval),
        cmocka_unit_test(the_best_code_and_the_search_are_bounds_by_name),
        cmocka_unit_test(bounds_and_the_explorer_give_one_interval),
        cmocka_unit_test(the_first_screen_shows_only_when_nothing_is_asked_for),
        cmocka_unit_test(stopped_bounds_still_have_both_ends),
        cmocka_unit_test(sender_and_receiver_find_the_same_optimal_code),
        cmocka_unit_test(claims_end_well_whatever_the_verdict),
        cmocka_unit_test(the_table_of_the_paper_adds_no_failure),
        cmocka_unit_test(searches_close_small_cases),
        cmocka_unit_test(a_solvers_model_becomes_a_verified_code),
        cmocka_unit_test(a_time_limit_leaves_what_is_known),
    };
    return cmocka_run_group_tests(tests, program_enter, program_leave);
}
