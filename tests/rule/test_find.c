/* The search for rules, and the lower bounds that they meet. */
#include "core/base/error.h"
#include "support/check.h"
#include "support/naive.h"

#include <fcidc/construct.h>
#include <fcidc/rule.h>

#include <limits.h>
#include <stdio.h>

typedef struct {
    const fcidc_alphabet *alphabet;
    const char *definition;
    unsigned t, r, lower, from_k;
    const char *table; /* as released: modulus, tail and words. Never change one. */
} theorem;

static const theorem theorems[] = {
    {&fcidc_binary, "runs", 1, 3, 3, 3, "3 1 000 001 111 111 110 010"},
    {&fcidc_binary, "runs", 2, 6, 6, 8,
     "5 1 111111 111111 010000 000000 000111 000111 101010 010101 111100 111000"},
    {&fcidc_binary, "runs", 3, 9, 8, 6,
     "7 1 111100011 011100011 000000000 000000000 100000111 000000111 111111111 111111111 "
     "111100000 111100000 010101001 000101001 011011110 000111110"},
    {&fcidc_binary, "weight", 1, 2, 2, 2, "2 0 00 11"},
    {&fcidc_binary, "weight", 2, 5, 5, 6, "3 0 10100 01111 00001"},
    {&fcidc_binary, "weight", 3, 7, 7, 5,
     "8 0 1101000 0010111 1110101 1000000 1111000 0000111 0111111 0001010"},
    {&fcidc_dna, "runs", 1, 2, 2, 3, "3 0 AA CC GG"},
    {&fcidc_dna, "runs", 2, 3, 3, 3,
     "8 1 TTT GTT TTT CTT TGG AGG AGG AGG CCC TCC TCC CCC CAA GAA CAA GAA CTT TTT CTT ATT GGG GGG "
     "TGG GGG GCC GCC CCC ACC GAA AAA AAA CAA"},
    {&fcidc_dna, "gc", 1, 2, 2, 2, "2 0 AA CC"},
    {&fcidc_dna, "gc", 2, 3, 3, 2, "3 0 AAA CCC GGG"},
    {&fcidc_binary, "parity", 2, 3, 3, 2, "2 0 000 111"},
    {&fcidc_binary, "majority", 1, 2, 1, 1, "2 0 00 11"},
    {&fcidc_binary, "runs % 3", 2, 5, 5, 3, "3 1 11111 11111 00001 00011 11100 01010"},
    {&fcidc_binary, "maxrun > 3", 1, 2, 2, 5, "2 0 00 11"},
    {&fcidc_binary, "maxrun > 3", 2, 3, 3, 5, "2 0 000 111"},
    {&fcidc_binary, "weight > 3", 2, 2, 2, 4, "3 0 00 11 01"},
    {&fcidc_dna, "maxrun > 3", 1, 2, 2, 5, "2 0 AA CC"},
    {&fcidc_binary, "weight", 6, 18, 11, 2,
     "7 0 111010001110101010 000000000000000000 000011001111000001 000000011111111111 "
     "111111111110000000 110110000000001111 111111111011111111"},

};

static fcidc_function *function_of(const fcidc_alphabet *alphabet, const char *definition, size_t k)
{
    fcidc_function *function = NULL;
    assert_ok(fcidc_function_new_in(alphabet, definition, (unsigned)k, NULL, &function, NULL));
    return function;
}

static void assert_table(const fcidc_rule *rule, const char *expected)
{
    const fcidc_alphabet *alphabet = fcidc_rule_alphabet(rule);
    const fcidc_rule_table *table = fcidc_rule_table_of(rule);
    char text[1024];
    int used = snprintf(text, sizeof text, "%u %u", table->modulus, table->tail);
    for (size_t i = 0; i < table->modulus * fcidc_word_count(alphabet, table->tail); i++) {
        used +=
            snprintf(text + used, sizeof text - (size_t)used, " %s",
                     fcidc_word_format_in(alphabet, (fcidc_word){table->words[i], table->r}).text);
    }
    assert_string_equal(text, expected);
}

TEST(the_released_rules_are_found_and_meet_their_lower_bounds)
{
    for (const theorem *c = theorems; c < theorems + COUNT_OF(theorems); c++) {
        fcidc_rule *rule = NULL;
        const fcidc_control control = {.threads = c->t};
        assert_ok(fcidc_rule_find(c->alphabet, c->definition, c->t, &control, &rule, NULL));
        assert_int_equal(fcidc_rule_table_of(rule)->r, c->r);
        assert_table(rule, c->table);
        fcidc_code *code = NULL;
        fcidc_verdict verdict;
        assert_ok(fcidc_rule_code(rule, 12 / c->alphabet->width, NULL, &code, NULL));
        assert_ok(fcidc_verify(code, c->t, NULL, &verdict, NULL));
        assert_true(verdict.valid);
        fcidc_code_release(code);
        fcidc_rule_release(rule);

        fcidc_rule_bound bound;
        assert_ok(fcidc_rule_lower(c->alphabet, c->definition, c->t, c->lower, SIZE_MAX, NULL,
                                   &bound, NULL));
        require(bound.lower == c->lower && bound.from_k == c->from_k, "%s at t = %u: %u from %zu",
                c->definition, c->t, bound.lower, bound.from_k);
    }
}

/* Plain backtracking, on words of one length and their values. */
static bool has_code(const fcidc_alphabet *alphabet, fcidc_word *words, const uint32_t *values,
                     size_t count, size_t next, unsigned r, unsigned t)
{
    if (next == count) {
        return true;
    }
    const fcidc_word message = words[next];
    bool found = false;
    for (uint64_t p = 0; !found && p < fcidc_word_count(alphabet, r); p++) {
        words[next] = fcidc_word_join_in(alphabet, message, (fcidc_word){p, r});
        found = true;
        for (size_t i = 0; found && i < next; i++) {
            found = values[i] == values[next] ||
                    naive_distance_in(alphabet, words[i], words[next]) > 2 * t;
        }
        found = found && has_code(alphabet, words, values, count, next + 1, r, t);
    }
    words[next] = message;
    return found;
}

/* Puts before a message what the proof says keeps its value apart. */
typedef char lengthening(const char *message, const fcidc_alphabet *alphabet);

static char zero(const char *message, const fcidc_alphabet *alphabet)
{
    (void)message;
    return alphabet->letters[0];
}

static char opposite(const char *message, const fcidc_alphabet *alphabet)
{
    return alphabet->letters[message[0] == alphabet->letters[0]];
}

TEST(the_refuted_messages_stay_refuted_as_they_grow)
{
    static const struct {
        const fcidc_alphabet *alphabet;
        const char *definition;
        lengthening *before;
    } cases[] = {{&fcidc_binary, "runs", opposite},   {&fcidc_binary, "runs % 3", opposite},
                 {&fcidc_binary, "runs / 2", zero},   {&fcidc_binary, "runs > 6", zero},
                 {&fcidc_binary, "weight", zero},     {&fcidc_binary, "weight > 5", zero},
                 {&fcidc_binary, "maxrun", opposite}, {&fcidc_binary, "maxrun > 5", opposite},
                 {&fcidc_dna, "runs", zero},          {&fcidc_dna, "gc", zero},
                 {&fcidc_dna, "maxrun", opposite}};
    for (size_t c = 0; c < COUNT_OF(cases); c++) {
        const fcidc_alphabet *alphabet = cases[c].alphabet;
        fcidc_rule_bound bound;
        assert_ok(fcidc_rule_lower(alphabet, cases[c].definition, 1, 4 - alphabet->width, 8, NULL,
                                   &bound, NULL));
        assert_in_range(bound.lower, 1, 3);
        char messages[FCIDC_RULE_MAX_REFUTED][FCIDC_RULE_MAX_PREFIX + sizeof(fcidc_word_text)];
        for (size_t i = 0; i < bound.count; i++) {
            snprintf(messages[i], sizeof messages[i], "%s%s", bound.prefix,
                     fcidc_word_format_in(alphabet, bound.endings[i]).text);
        }
        for (size_t k = bound.from_k; k < bound.from_k + 4; k++) {
            fcidc_function *function = function_of(alphabet, cases[c].definition, k);
            fcidc_word words[FCIDC_RULE_MAX_REFUTED];
            uint32_t values[FCIDC_RULE_MAX_REFUTED];
            for (size_t i = 0; i < bound.count; i++) {
                words[i] = word_of_in(alphabet, messages[i]);
                assert_int_equal(words[i].length, k);
                values[i] = fcidc_function_values(function)[words[i].bits];
                memmove(messages[i] + 1, messages[i], k + 1);
                messages[i][0] = cases[c].before(messages[i], alphabet);
            }
            require(!has_code(alphabet, words, values, bound.count, 0, bound.lower - 1, 1),
                    "%s at k = %zu", cases[c].definition, k);
            fcidc_function_release(function);
        }
    }
}

TEST(the_opposite_bit_moves_no_two_words_apart)
{
    fcidc_random random = {3};
    for (unsigned trial = 0; trial < 2000; trial++) {
        const unsigned n = 1 + trial % 12;
        const fcidc_word a = random_word(&random, n), b = random_word(&random, n);
        const fcidc_word longer_a = {(~a.bits >> (n - 1) & 1) << n | a.bits, n + 1};
        const fcidc_word longer_b = {(~b.bits >> (n - 1) & 1) << n | b.bits, n + 1};
        assert_true(naive_distance(longer_a, longer_b) <= naive_distance(a, b));
    }
}

TEST(nothing_is_carried_for_an_expression_of_k)
{
    fcidc_rule_bound bound;
    assert_ok(fcidc_rule_lower(&fcidc_binary, "k < 9 ? runs : 0", 1, UINT_MAX, SIZE_MAX, NULL,
                               &bound, NULL));
    assert_int_equal(bound.lower, 0);
    assert_contains(bound.proof, "depends on k");
}

TEST(other_functions_are_told_why_they_have_no_rule)
{
    static const char *const cases[][2] = {{"vt", "must grow with k"},
                                           {"maxrun", "must grow with k"},
                                           {"identity", "must grow with k"},
                                           {"x1 + runs", "by its position"},
                                           {"runs + weight", "more than one"},
                                           {"k", "does not depend on the message"},
                                           {"maxrun % 2", "does not prove it constant"},
                                           {"maxrun > k / 2", "cannot depend on k"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        fcidc_rule *rule = NULL;
        fcidc_error error;
        assert_int_equal(fcidc_rule_find(&fcidc_binary, cases[i][0], 1, NULL, &rule, &error),
                         FCIDC_NOT_APPLICABLE);
        assert_contains(error.message, cases[i][1]);
    }
    fcidc_function *table = NULL;
    fcidc_code *code = NULL;
    assert_ok(fcidc_function_from_table_in(&fcidc_binary, "runs", 1,
                                           (const char *const[]){"a", "b"}, &table, NULL));
    assert_int_equal(fcidc_construct(table, &(fcidc_recipe){FCIDC_RULE, .t = 1}, NULL, &code, NULL),
                     FCIDC_NOT_APPLICABLE);
    fcidc_function_release(table);
}

static bool for_some_polls(void *user, const fcidc_progress *progress)
{
    (void)progress;
    unsigned *left = user;
    return *left > 0 && --*left > 0;
}

TEST(a_stopped_search_gives_no_rule)
{
    for (unsigned polls = 1; polls < 40; polls += 3) {
        unsigned left = polls;
        fcidc_rule *rule = NULL;
        const fcidc_control control = {.keep_going = for_some_polls, .user = &left};
        assert_int_equal(fcidc_rule_find(&fcidc_binary, "runs", 2, &control, &rule, NULL),
                         FCIDC_STOPPED);
        assert_null(rule);
    }
}

TEST(a_scheme_gives_the_rules_code_one_class_at_a_time)
{
    fcidc_function *function = function_of(&fcidc_binary, "runs", 2);
    fcidc_scheme *scheme = NULL;
    fcidc_code *code = NULL;
    uint32_t message = 0;
    assert_ok(fcidc_scheme_new(function, &(fcidc_recipe){FCIDC_RULE, .t = 1}, NULL, &scheme, NULL));
    assert_string_equal(fcidc_scheme_label(scheme, function, 5).text, "2, …1");
    assert_false(fcidc_scheme_member(scheme, function, 0, &message));
    assert_true(fcidc_scheme_member(scheme, function, 4, &message));
    assert_int_equal(message, 2);
    assert_ok(fcidc_scheme_code_so_far(scheme, function, 5, &code, NULL));
    assert_int_equal(fcidc_code_missing(code), 1);
    fcidc_code_release(code);
    fcidc_scheme_free(scheme);
    const fcidc_recipe too_short = {FCIDC_RULE, .t = 1, .fixed_length = true, .r = 2};
    assert_int_equal(fcidc_construct(function, &too_short, NULL, &code, NULL), FCIDC_NO_CODE);
    fcidc_function_release(function);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_released_rules_are_found_and_meet_their_lower_bounds),
        cmocka_unit_test(the_refuted_messages_stay_refuted_as_they_grow),
        cmocka_unit_test(the_opposite_bit_moves_no_two_words_apart),
        cmocka_unit_test(nothing_is_carried_for_an_expression_of_k),
        cmocka_unit_test(other_functions_are_told_why_they_have_no_rule),
        cmocka_unit_test(a_stopped_search_gives_no_rule),
        cmocka_unit_test(a_scheme_gives_the_rules_code_one_class_at_a_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
