/* Certificates of lower bounds: the checks of docs/optimal.md, and carrying them up a table. */
#include "cli/program.h"

#include <string.h>

static void need(const char *program)
{
    if (run(0, "command -v %s || true", program).output[0] == '\0') {
        skip();
    }
}

/* The block of this language in the section with this heading. */
static void copy_from_manual(const char *heading, const char *language, const char *path)
{
    run(0,
        "sed -n '/^### %s/,/^##/p' \"$FCIDC_SOURCE/docs/optimal.md\" | "
        "sed -n '/^```%s/,/^```$/p' | grep -v '^```' >%s",
        heading, language, path);
}

TEST(cadical_refutes_the_documented_subset)
{
    need("cadical");
    copy_from_manual("A subset", "sh", "recipe");
    assert_contains(run(20, "sh -e recipe").output, "s UNSATISFIABLE");
    run(10, "fcidc optimal -f runs -k 12 -t 2 -r 6 --subset runs.json --dimacs - | cadical -q");
}

TEST(every_kind_of_subset_is_refuted_at_its_length)
{
    static const struct {
        const char *setting, *proof;
    } cases[] = {{"-f parity -k 3 -t 2 -r 2", "neighbours"},
                 {"-f weight -k 6 -t 2 -r 4", ""},
                 {"-f identity -k 8 -t 1 -r 3", "messages that contain"},
                 {"-f runs -k 14 -t 2 -r 4", "forward checking"},
                 {"-f runs --alphabet dna -k 3 -t 1 -r 1", ""},
                 {"-f vt -k 4 -t 1 -r 3", ""}};
    need("cadical");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        run(1, "fcidc optimal %s --summary --threads 1 --format json >result", cases[i].setting);
        assert_contains(run(0, "cat result").output, cases[i].proof);
        run(20, "fcidc optimal %s --subset result --dimacs - | cadical -q", cases[i].setting);
    }
}

TEST(the_documented_checker_accepts_weights_and_no_others)
{
    need("python3");
    copy_from_manual("Weights", "python", "check.py");
    copy_from_manual("Weights", "sh", "recipe");
    assert_contains(run(0, "sh recipe").output, "no code has r = 3");
    run(1, "sed 's/\"r\": 3/\"r\": 4/g' weights.json | python3 check.py");
    run(1, "sed 's/\"weights\": \\[[0-9]*/&000/' weights.json | python3 check.py");
}

TEST(a_faulty_subset_is_refused)
{
    static const char *const faults[][2] = {
        {"{", "subset: this is not one result in JSON"},
        {"{\"certificate\": null}", "no certificate that names messages"},
        {"{\"certificate\": {\"messages\": [\"0000\"]}}", "r is missing"},
        {"{\"certificate\": {\"r\": 2, \"messages\": [\"0000\", \"111\"]}}",
         "message 2 is not a word of 4 bits"},
        {"{\"certificate\": {\"r\": 2, \"messages\": [\"0000\"], \"weights\": [-1]}}", "a weight"}};
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        file_write("subset", faults[i][0]);
        assert_contains(run(2, "fcidc optimal -r 2 --subset subset --dimacs refused").errors,
                        faults[i][1]);
    }
    run(1, "test -e refused");
    assert_contains(run(2, "fcidc optimal -r 2 --subset subset").errors, "needs --dimacs");
}

TEST(a_table_carries_bounds_from_its_state)
{
    run(0, "fcidc table -f weight -k 6 -t 2 --state carry");
    json_t *result = run_json(0, "fcidc table -f weight -k 8 -t 2 --state carry");
    assert_contains(string_at(result, "cells.0.lower_proof"), "length 4 at k = 6");
    assert_int_equal(strlen(string_at(result, "cells.0.certificate.messages.0")), 8);

    /* As in a line of the first release, which has no certificate. */
    run(0, "head -n 1 carry >shard1; tail -n 1 carry | "
           "sed 's/,\"certificate\":.*/}/; s/\"lower\":5/\"lower\":3/' >shard2");
    assert_json(run_json(3, "fcidc table --merge shard2"), "cells.0.certificate", "null");
    assert_json(run_json(0, "fcidc table --merge shard2 shard1"), "cells.1.lower", "5");
    assert_contains(
        run(2, "sed 's/\"lower\":5/\"lower\":4/' shard1 >bad; fcidc table --merge bad").errors,
        "bad:1: the certificate is not for the lower bound 4");
    need("cadical");
    run(20, "tail -n 1 carry | fcidc optimal -f weight -k 8 -t 2 -r 4 --subset - --dimacs - | "
            "cadical -q");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cadical_refutes_the_documented_subset),
        cmocka_unit_test(every_kind_of_subset_is_refuted_at_its_length),
        cmocka_unit_test(the_documented_checker_accepts_weights_and_no_others),
        cmocka_unit_test(a_faulty_subset_is_refused),
        cmocka_unit_test(a_table_carries_bounds_from_its_state),
    };
    return cmocka_run_group_tests(tests, program_enter, program_leave);
}
