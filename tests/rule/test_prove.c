/* The proof for every k, against all messages at small k. */
#include "core/base/error.h"
#include "support/check.h"
#include "support/naive.h"

#include <fcidc/rule.h>

typedef struct {
    const fcidc_alphabet *alphabet;
    const char *definition;
    const char *count; /* as an expression, so that the rule's own counter is not relied on */
} subject;

static const subject subjects[] = {
    {&fcidc_binary, "runs", "runs"},
    {&fcidc_binary, "weight", "weight"},
    {&fcidc_binary, "parity", "weight"},
    {&fcidc_binary, "majority", "weight"},
    {&fcidc_binary, "runs % 3", "runs"},
    {&fcidc_binary, "(2 * runs + 1) & 5", "runs"},
    {&fcidc_binary, "weight > 4", "weight"},
    {&fcidc_binary, "runs / 3", "runs"},
    {&fcidc_binary, "runs == k - 2", "runs"},
    {&fcidc_binary, "weight < 5 ? 0 : parity", "weight"},
    {&fcidc_binary, "weight == 1 && k > 5", "weight"},
    {&fcidc_binary, "maxrun > 3", "maxrun > 3"},
    {&fcidc_binary, "maxrun == 3", "(maxrun > 2) + (maxrun > 3)"},
    {&fcidc_dna, "runs", "runs"},
    {&fcidc_dna, "gc", "gc"},
    {&fcidc_dna, "weight", "weight"},
    {&fcidc_dna, "2 * gc > k", "gc"},
    {&fcidc_dna, "maxrun > 2", "maxrun > 2"},
};

static fcidc_function *function_of(const subject *s, const char *definition, unsigned k)
{
    fcidc_function *function = NULL;
    assert_ok(fcidc_function_new_in(s->alphabet, definition, k, NULL, &function, NULL));
    return function;
}

static int64_t value_at(const fcidc_function *function, uint64_t message)
{
    return strtol(fcidc_function_label(function, fcidc_function_values(function)[message]).text,
                  NULL, 10);
}

/* The rule's code at k, checked against the definition of a rule. */
static fcidc_code *code_of(const subject *s, const fcidc_rule *rule, unsigned k)
{
    const fcidc_rule_table *table = fcidc_rule_table_of(rule);
    const uint64_t endings = fcidc_word_count(s->alphabet, table->tail);
    fcidc_function *count = function_of(s, s->count, k);
    fcidc_code *code = NULL;
    assert_ok(fcidc_rule_code(rule, k, NULL, &code, NULL));
    for (uint64_t x = 0; x < fcidc_code_size(code); x++) {
        const uint64_t entry =
            (uint64_t)value_at(count, x) % table->modulus * endings + x % endings;
        assert_int_equal(fcidc_code_words(code)[x],
                         x << table->r * s->alphabet->width | table->words[entry]);
    }
    fcidc_function_release(count);
    return code;
}

static void check_witness(const subject *s, const fcidc_code *code, unsigned t,
                          const fcidc_rule_verdict *verdict)
{
    fcidc_word words[2];
    for (unsigned side = 0; side < 2; side++) {
        words[side] = word_of_in(s->alphabet, verdict->words[side]);
        const uint64_t message = words[side].bits >> fcidc_code_r(code) * s->alphabet->width;
        assert_int_equal(words[side].length, fcidc_code_length(code));
        assert_int_equal(words[side].bits, fcidc_code_words(code)[message]);
        assert_int_equal(verdict->values[side], value_at(fcidc_code_function(code), message));
    }
    assert_int_not_equal(verdict->values[0], verdict->values[1]);
    assert_in_range(naive_distance_in(s->alphabet, words[0], words[1]), 0, 2 * t);
}

/* Returns the least k that fails, or 0 if there is none. */
static size_t compare_with_all_messages(const subject *s, const fcidc_rule *rule, unsigned t)
{
    fcidc_rule_verdict verdict = {.valid = true};
    const fcidc_status status = fcidc_rule_prove(rule, t, NULL, &verdict, NULL);
    assert_true(status == FCIDC_OK || status == FCIDC_PAST_LIMIT);
    const size_t failing = verdict.valid ? 0 : verdict.k;
    for (unsigned k = 1; k * s->alphabet->width <= 10 && (failing == 0 || k <= failing); k++) {
        fcidc_code *code = code_of(s, rule, k);
        fcidc_verdict at_k;
        assert_ok(fcidc_verify(code, t, NULL, &at_k, NULL));
        if (k * s->alphabet->width <= 4) {
            at_k.valid =
                naive_valid_in(s->alphabet, fcidc_code_words(code), fcidc_code_values(code),
                               fcidc_code_size(code), fcidc_code_length(code), t);
        }
        require(at_k.valid == (k != failing), "%s at t = %u, k = %u", s->definition, t, k);
        if (k == failing) {
            check_witness(s, code, t, &verdict);
        }
        fcidc_code_release(code);
    }
    fcidc_rule_verdict_free(&verdict);
    return failing;
}

static fcidc_rule *rule_of(const fcidc_alphabet *alphabet, const char *definition,
                           fcidc_rule_table table)
{
    fcidc_rule *rule = NULL;
    assert_ok(fcidc_rule_new(alphabet, definition, &table, &rule, NULL));
    return rule;
}

/* A valid table, with a longer tail or modulus, maybe a random last symbol, and maybe one fault. */
static fcidc_rule *variant_of(const subject *s, const fcidc_rule_table *valid, fcidc_random *random)
{
    const unsigned width = s->alphabet->width;
    uint64_t words[FCIDC_RULE_MAX_MODULUS * 16];
    fcidc_rule_table table = *valid;
    table.words = words;
    table.modulus *= 1 + (unsigned)fcidc_random_below(random, 2);
    table.tail += (unsigned)fcidc_random_below(random, 2);
    const unsigned extra = (unsigned)fcidc_random_below(random, 2);
    table.r += extra;
    const size_t entries = table.modulus << table.tail * width;
    for (size_t i = 0; i < entries; i++) {
        const size_t endings = fcidc_word_count(s->alphabet, valid->tail);
        const size_t from = (i >> table.tail * width) % valid->modulus * endings + i % endings;
        words[i] =
            valid->words[from] << extra * width | random_word_in(s->alphabet, random, extra).bits;
    }
    if (fcidc_random_below(random, 4) > 0) {
        words[fcidc_random_below(random, entries)] ^=
            1U << fcidc_random_below(random, (uint64_t)table.r * width);
    }
    return rule_of(s->alphabet, s->definition, table);
}

TEST(tables_near_a_valid_one_fail_exactly_where_their_codes_do)
{
    fcidc_random random = {1};
    unsigned valid = 0, early = 0, late = 0;
    for (const subject *s = subjects; s < subjects + COUNT_OF(subjects); s++) {
        for (unsigned t = 1; t * s->alphabet->width <= 2; t++) {
            fcidc_rule *found = NULL;
            assert_ok(fcidc_rule_find(s->alphabet, s->definition, t, NULL, &found, NULL));
            assert_int_equal(compare_with_all_messages(s, found, t), 0);
            for (unsigned trial = 0; trial < 12; trial++) {
                fcidc_rule *rule = variant_of(s, fcidc_rule_table_of(found), &random);
                const size_t k = compare_with_all_messages(s, rule, t);
                ++*(k == 0 ? &valid : k <= 4 ? &early : &late);
                fcidc_rule_release(rule);
            }
            fcidc_rule_release(found);
        }
    }
    require(valid > 40 && early > 40 && late > 40, "%u, %u, %u", valid, early, late);
}

TEST(random_tables_fail_exactly_where_their_codes_do)
{
    fcidc_random random = {2};
    unsigned valid = 0, invalid = 0;
    for (unsigned trial = 0; trial < 600; trial++) {
        const subject *s = &subjects[trial % COUNT_OF(subjects)];
        uint64_t words[8 * 4];
        const unsigned t = 1 + (unsigned)fcidc_random_below(&random, 3);
        const fcidc_rule_table table = {
            t, (unsigned)fcidc_random_below(&random, 20),
            1 + (unsigned)fcidc_random_below(&random, 8),
            (unsigned)fcidc_random_below(&random, 4 - s->alphabet->width), words};
        for (size_t i = 0; i < COUNT_OF(words); i++) {
            words[i] = random_word_in(s->alphabet, &random, table.r).bits;
        }
        fcidc_rule *rule = rule_of(s->alphabet, s->definition, table);
        ++*(compare_with_all_messages(s, rule, t) == 0 ? &valid : &invalid);
        fcidc_rule_release(rule);
    }
    require(valid > 40 && invalid > 40, "%u, %u", valid, invalid);
}

static fcidc_status prove_unprotected(const char *definition, fcidc_rule_verdict *verdict,
                                      fcidc_error *error)
{
    fcidc_rule *rule =
        rule_of(&fcidc_binary, definition, (fcidc_rule_table){1, 0, 1, 0, (const uint64_t[]){0}});
    const fcidc_status status = fcidc_rule_prove(rule, 1, NULL, verdict, error);
    fcidc_rule_release(rule);
    return status;
}

TEST(a_witness_may_be_longer_than_a_word)
{
    static const struct {
        const char *definition;
        size_t k;
    } cases[] = {{"weight > 199", 200}, {"maxrun > 30", 31}, {"k > 39 && parity", 40}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        fcidc_rule_verdict verdict;
        assert_ok(prove_unprotected(cases[i].definition, &verdict, NULL));
        assert_false(verdict.valid);
        assert_int_equal(verdict.k, cases[i].k);
        assert_int_equal(strlen(verdict.words[1]), cases[i].k);
        fcidc_rule_verdict_free(&verdict);
    }
}

TEST(what_is_not_proved_is_not_called_valid)
{
    fcidc_rule_verdict verdict;
    fcidc_error error;
    assert_int_equal(prove_unprotected("k > 99 && parity", &verdict, &error), FCIDC_PAST_LIMIT);
    assert_contains(error.message, "valid up to k = 64");
    assert_int_equal(prove_unprotected("weight > 999", &verdict, &error), FCIDC_PAST_LIMIT);
    assert_int_equal(prove_unprotected("1 / weight", &verdict, &error), FCIDC_BAD_INPUT);
    assert_contains(error.message, "division by zero");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tables_near_a_valid_one_fail_exactly_where_their_codes_do),
        cmocka_unit_test(random_tables_fail_exactly_where_their_codes_do),
        cmocka_unit_test(a_witness_may_be_longer_than_a_word),
        cmocka_unit_test(what_is_not_proved_is_not_called_valid),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
