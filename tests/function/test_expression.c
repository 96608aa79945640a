#include "core/base/error.h"
#include "core/function/expression.h"
#include "support/check.h"

/* The C compiler is the reference, so these expressions leave out the brackets it would like. */
#pragma GCC diagnostic ignored "-Wparentheses"

static void assert_value(const char *definition, uint32_t message, long long expected)
{
    fcidc_function *function = NULL;
    fcidc_error error;
    require(fcidc_function_new(definition, 4, NULL, &function, &error) == FCIDC_OK, "%s",
            error.message);
    const fcidc_label label =
        fcidc_function_label(function, fcidc_function_values(function)[message]);
    require(strtoll(label.text, NULL, 10) == expected, "%s is %s at %u, not %lld", definition,
            label.text, message, expected);
    fcidc_function_release(function);
}

#define AS_IN_C(text) assert_value(#text, (uint32_t)identity, (text))

TEST(operators_and_precedence_are_those_of_c)
{
    const long long k = 4;
    for (long long identity = 0; identity < 16; identity++) {
        const long long x1 = identity / 8;
        const long long x2 = identity / 4 % 2;
        const long long x3 = identity / 2 % 2;
        const long long x4 = identity % 2;
        const long long weight = x1 + x2 + x3 + x4;
        AS_IN_C(x1 ^ x4);
        AS_IN_C(identity - weight - k * 2 + 1);
        AS_IN_C(100 / (weight + 1) / 2 % 7 * 3);
        AS_IN_C((3 - identity) / 2 * 10 + (3 - identity) % 4);
        AS_IN_C(1 + x1 << weight + 1 >> x2);
        AS_IN_C(identity >> 1 < weight == x1 >= x2);
        AS_IN_C(weight <= 2 != identity > 1 << 3);
        AS_IN_C(identity | weight ^ 5 & identity + 1);
        AS_IN_C(identity & 3 == weight);
        AS_IN_C(x1 || x2 && x3 | x4);
        AS_IN_C(-identity * ~weight + !x1 - +x2 - -0x1F);
        AS_IN_C(x1 ? 1 : x2 ? 2 : x3 || x4 ? 3 : 4);
        AS_IN_C(x1 ? x2 ? 5 : 6 : 7 + x3);
        AS_IN_C(weight && 12 / weight > 4);
        AS_IN_C(!weight || 12 % weight);
        AS_IN_C(weight ? k / weight : -1);
    }
}

TEST(the_edges_of_64_bits)
{
    assert_value("0b0110", 0, 6);
    assert_value("-7 >> 1", 0, -4);
    assert_value("-1 << 63", 0, INT64_MIN);
    assert_value("(-1 << 63) % -1", 0, 0);
    assert_value("9223372036854775807", 0, INT64_MAX);
    assert_value(" runs\t% 3 ", 5, 1);
}

TEST(errors_name_the_column_and_the_cause)
{
    static const char *const cases[][2] = {
        {"rnus", "unknown function 'rnus' (did you mean runs?); allowed: vt, runs, maxrun, weight, "
                 "parity, majority, "
                 "identity, or an expression"},
        {"1 + rnus", "column 5 of '1 + rnus': unknown name 'rnus' (did you mean runs?); allowed: "
                     "vt, runs, maxrun, "
                     "weight, parity, majority, identity, k, x1 to x4"},
        {"x1 ^ x5", "column 6 of 'x1 ^ x5': there is no bit x5 at k = 4; allowed: x1 to x4"},
        {"x0", "there is no bit x0"},
        {"", "column 1 of '': expected a number, a name or '(', but the expression ends"},
        {"runs %", "column 7 "},
        {"runs ** 2", "column 7 of 'runs ** 2': expected a number, a name or '(', not '*'"},
        {"runs mod 3", "column 6 of 'runs mod 3': expected an operator, not 'mod'"},
        {"runs = 3", "equality is written =="},
        {"2 * (runs + 1", "')' for the '(' in column 5"},
        {"runs)", "column 5 "},
        {"x1 ? 2", "expected an operator or ':'"},
        {"runs − 1", "column 6 "},
        {"2k", "'2k' is not a number"},
        {"0b12", "'0b12' is not a number"},
        {"identity == 0110", "could be binary, octal or decimal"},
        {"9223372036854775808", "overflows"},
        {"6 / (runs - 3)", "column 3 of '6 / (runs - 3)': division by zero at message 0010"},
        {"1 % (1 - x1)", "division by zero at message 1000"},
        {"identity << 61", "column 10 of 'identity << 61': overflow of 64-bit integers at message "
                           "0100"},
        {"9223372036854775807 + x4", "overflow of 64-bit integers at message 0001"},
        {"-9223372036854775807 - weight", "overflow of 64-bit integers at message 0011"},
        {"4611686018427387904 * runs", "overflow of 64-bit integers at message 0001"},
        {"(-1 << 63) / -1", "overflow"},
        {"-(-1 << 63)", "overflow"},
        {"1 << -x2", "a negative shift at message 0100"},
        {"1 >> 64", "a shift by more than 63"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        fcidc_function *function = NULL;
        fcidc_error error;
        assert_int_equal(fcidc_function_new(cases[i][0], 4, NULL, &function, &error),
                         FCIDC_BAD_INPUT);
        assert_contains(error.message, cases[i][1]);
        assert_int_equal(fcidc_function_new(cases[i][0], 4, NULL, &function, NULL),
                         FCIDC_BAD_INPUT);
        assert_null(function);
    }
}

TEST(checking_does_not_evaluate)
{
    assert_ok(fcidc_function_check("1 / 0", 4, NULL));
    assert_int_equal(fcidc_function_check("1 /", 4, NULL), FCIDC_BAD_INPUT);
}

TEST(depth_and_length_are_limited)
{
    char text[EXPRESSION_MAX_LENGTH + 2] = "";
    fcidc_error error;
    memset(text, '~', EXPRESSION_MAX_DEPTH);
    text[EXPRESSION_MAX_DEPTH] = '7';
    assert_value(text, 0, 7);
    memset(text, '(', EXPRESSION_MAX_DEPTH + 1);
    assert_int_equal(fcidc_function_check(text, 4, &error), FCIDC_PAST_LIMIT);
    assert_contains(error.message, "column 65 ");
    assert_contains(error.message, "more than 64 deep");

    for (size_t i = 0; i < EXPRESSION_MAX_LENGTH; i++) {
        text[i] = i % 2 == 0 || i == EXPRESSION_MAX_LENGTH - 1 ? '1' : '+';
    }
    assert_value(text, 0, 511 + 11);
    text[EXPRESSION_MAX_LENGTH] = '1';
    assert_int_equal(fcidc_function_check(text, 4, &error), FCIDC_PAST_LIMIT);
    assert_contains(error.message, "longer than 1024 characters");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(operators_and_precedence_are_those_of_c),
        cmocka_unit_test(the_edges_of_64_bits),
        cmocka_unit_test(errors_name_the_column_and_the_cause),
        cmocka_unit_test(checking_does_not_evaluate),
        cmocka_unit_test(depth_and_length_are_limited),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
