/* Rules on the command line: finding, saving, verifying and using them, and bounds at a large k. */
#include "cli/program.h"

#include <stdio.h>

TEST(optimal_is_said_only_where_the_bounds_meet)
{
    assert_contains(run(0, "fcidc rule").output, "r = 3, optimal for every k");
    assert_lacks(run(0, "fcidc rule -t 6").output, "optimal");
    assert_lacks(run(0, "fcidc rule -f 'runs > k / 2'").output, "optimal");
    json_t *rule = run_json(0, "fcidc rule -f gc");
    assert_json(rule, "r", "2");
    assert_json(rule, "lower", "2");
    assert_json(rule, "from_k", "2");
    assert_json(rule, "modulus", "2");
    assert_json(rule, "tail", "0");
    assert_json(rule, "table.1", "{'residue': 1, 'ending': '', 'redundancy': 'CC'}");
    assert_contains(run(0, "fcidc rule --format csv").output, "residue,ending,redundancy\n0,0,000");
    assert_contains(run(1, "fcidc rule -f vt").errors, "must grow with k");
}

TEST(a_saved_rule_serves_wherever_a_code_does)
{
    run(0, "fcidc rule -f weight -t 2 -o rule.json");
    json_t *proved = run_json(0, "fcidc verify - < rule.json");
    assert_json(proved, "valid", "true");
    assert_json(proved, "t", "2");
    assert_json(run_json(1, "fcidc verify rule.json -t 3"), "valid", "false");
    assert_json(run_json(0, "fcidc verify rule.json -k 7"), "size", "128");
    run(0, "fcidc matrix --kind encoded --code rule.json -k 3 --format csv > a && "
           "fcidc matrix --kind encoded -c rule -f weight -t 2 -k 3 --format csv | cmp - a");
    assert_json(run_json(0, "fcidc loss --code rule.json -k 5"), "fatal", "0");
    assert_contains(run(0, "fcidc --code rule.json -k 5 -t 2 --render 80x24").output,
                    "k=5  t=2  my-code  r=5");
    /* A rule's code is no rule. */
    run(0, "fcidc build -c rule --format json -o code.json");
    assert_json(run_json(0, "fcidc verify code.json"), "size", "16");
}

static void write_rule(const char *head, const char *table)
{
    char text[1024];
    snprintf(text, sizeof text, "{%s,\n'table': [%s]}", head, table);
    for (char *quote = strchr(text, '\''); quote != NULL; quote = strchr(quote, '\'')) {
        *quote = '"';
    }
    file_write("own.json", text);
}

#define HEAD "'function': 'weight', 't': 1, 'modulus': 2, 'tail': 0"
#define EVEN "{'residue': 0, 'redundancy': '00'}"
#define ODD "{'residue': 1, 'redundancy': '11'}"

TEST(an_own_rule_is_proved_or_gets_its_shortest_witness)
{
    write_rule(HEAD, ODD "," EVEN);
    assert_contains(run(0, "fcidc verify own.json").output, "Valid for every k");
    run(0, "(echo '// mine'; echo '```json'; cat own.json; echo; echo '```') | fcidc verify -");
    write_rule("'function': 'weight > 80', 't': 1, 'modulus': 1, 'tail': 0", EVEN);
    json_t *found = run_json(1, "fcidc verify own.json");
    assert_json(found, "witness.k", "81");
    assert_json(found, "witness.distance", "2");
    assert_int_equal(strlen(string_at(found, "witness.received")), 82);
    write_rule("'function': 'k > 80 && parity', 't': 1, 'modulus': 1, 'tail': 0", EVEN);
    assert_json(run_json(3, "fcidc verify own.json"), "valid", "null");
}

TEST(a_bad_rule_file_names_its_fault)
{
    static const char *const cases[][3] = {
        {HEAD, EVEN, "lacks residue 1"},
        {HEAD, EVEN "," EVEN, "item 2 of the table: residue 0 with the ending '' is given twice"},
        {HEAD, EVEN ",{'residue': 2, 'redundancy': '11'}", "from 0 to 1"},
        {HEAD, EVEN ",{'residue': 1, 'redundancy': '1'}", "has length 1, but \"r\" is 2"},
        {HEAD, EVEN ",{'residue': 1, 'redundancy': 11}", "must be a string"},
        {HEAD, EVEN ",{'residue': 1, 'redundancy': '1x'}", "item 2"},
        {HEAD, EVEN ",", "own.json:2: invalid JSON"},
        {HEAD, "", "needs a \"table\""},
        {HEAD ", 'version': 2", EVEN "," ODD, "needs a later fcidc"},
        {HEAD ", 'alphabet': 'rna'", EVEN "," ODD, "unknown alphabet"},
        {"'t': 1, 'modulus': 2, 'tail': 0", EVEN "," ODD, "\"function\" is missing"},
        {"'function': 'runs', 't': 1, 'modulus': 65, 'tail': 0", EVEN, "from 1 to 64"},
        {"'function': 'runs', 't': 1, 'modulus': 1, 'tail': 1", EVEN, "\"ending\" is missing"},
        {"'function': 'vt', 't': 1, 'modulus': 1, 'tail': 0", EVEN, "no rule for 'vt'"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_rule(cases[i][0], cases[i][1]);
        assert_contains(run(2, "fcidc verify own.json").errors, cases[i][2]);
    }
}

TEST(bounds_need_no_table_of_messages)
{
    json_t *found = run_json(0, "fcidc bounds -k 500");
    assert_json(found, "k", "500");
    assert_json(found, "lower", "3");
    assert_json(found, "upper", "3");
    assert_json(found, "constructions.5",
                "{'name': 'runs-residue', 'r': 4, 'valid': true, 'reason': null}");
    assert_lacks(run(0, "fcidc bounds -k 500 --formulas").output, "search");
    assert_json(run_json(0, "fcidc bounds -f gc -k 110 -t 2"), "exact", "true");
    assert_json(run_json(0, "fcidc bounds -f vt -k 1000"), "exact", "false");
    assert_contains(run(2, "fcidc bounds -f x1 -k 21").errors, "needs a table of all messages");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(optimal_is_said_only_where_the_bounds_meet),
        cmocka_unit_test(a_saved_rule_serves_wherever_a_code_does),
        cmocka_unit_test(an_own_rule_is_proved_or_gets_its_shortest_witness),
        cmocka_unit_test(a_bad_rule_file_names_its_fault),
        cmocka_unit_test(bounds_need_no_table_of_messages),
    };
    return cmocka_run_group_tests(tests, program_enter, program_leave);
}
