#include "core/base/error.h"
#include "core/base/number.h"
#include "function/fixtures.h"
#include "support/naive.h"

#include <fcidc/function.h>

#include <stdio.h>

static long long number_at(const fcidc_function *function, uint64_t message)
{
    const uint32_t value = fcidc_function_values(function)[message];
    return strtoll(fcidc_function_label(function, value).text, NULL, 10);
}

static long long by_definition(fcidc_function_kind kind, uint32_t message, unsigned k)
{
    const fcidc_word_text word = fcidc_word_format((fcidc_word){message, k});
    unsigned moment = 0;
    unsigned weight = 0;
    unsigned runs = 0;
    size_t longest = 0;
    for (unsigned i = 0; i < k; i++) {
        const bool one = word.text[i] == '1';
        moment += one ? i + 1 : 0;
        weight += one;
        runs += word.text[i] != word.text[i + 1];
        longest = MAX_OF(longest, strspn(word.text + i, one ? "1" : "0"));
    }
    const long long values[] = {moment % (k + 1), runs,   (long long)longest, weight, weight % 2,
                                2 * weight > k,   message};
    return values[kind];
}

TEST(built_in_functions_follow_their_definitions)
{
    const unsigned lengths[] = {1, 2, 3, 4, 5, 8, 11, 20};
    for (size_t kind = 0; fcidc_function_choice(kind) != NULL; kind++) {
        for (size_t i = 0; i < COUNT_OF(lengths); i++) {
            const unsigned k = lengths[i];
            fcidc_function *function = function_of(fcidc_function_choice(kind)->name, k);
            assert_int_equal(fcidc_function_kind_of(function), kind);
            assert_true(fcidc_function_is_numeric(function));
            /* 1023 divides 2^20 − 1, so the sample ends with the word of all ones. */
            for (uint32_t x = 0; x < UINT32_C(1) << k; x += k == 20 ? 1023 : 1) {
                assert_int_equal(number_at(function, x),
                                 by_definition((fcidc_function_kind)kind, x, k));
            }
            fcidc_function_release(function);
        }
    }
}

TEST(examples_5_2_and_6_2)
{
    fcidc_function *runs = function_of("runs", 7);
    fcidc_function *maxrun = function_of("maxrun", 7);
    assert_int_equal(number_at(runs, word_of("0100101").bits), 6);
    assert_int_equal(number_at(maxrun, word_of("0000101").bits), 4);
    fcidc_function_release(runs);
    fcidc_function_release(maxrun);
}

static void assert_representatives(const char *definition, unsigned k, const char *expected)
{
    fcidc_function *function = function_of(definition, k);
    char text[128] = "";
    for (uint32_t value = 0; value < fcidc_function_value_count(function); value++) {
        snprintf(text + strlen(text), sizeof text - strlen(text), "%s%s", value > 0 ? " " : "",
                 fcidc_word_format(fcidc_function_representative(function, value)).text);
    }
    assert_string_equal(text, expected);
    fcidc_function_release(function);
}

TEST(representatives_are_those_of_examples_4_5_and_5_4_and_6_10)
{
    assert_representatives("vt", 2, "00 10 01");
    assert_representatives("vt", 4, "0000 1000 0100 0010 0001");
    assert_representatives("runs", 4, "0000 0001 0010 0101");
    assert_representatives("maxrun", 4, "0101 0010 0001 0000");
    assert_representatives("weight", 3, "000 001 011 111");
}

TEST(classes_partition_the_messages_and_hold_their_representatives)
{
    for (size_t kind = 0; fcidc_function_choice(kind) != NULL; kind++) {
        for (unsigned k = 1; k <= 10; k++) {
            fcidc_function *function = function_of(fcidc_function_choice(kind)->name, k);
            const uint32_t *values = fcidc_function_values(function);
            uint32_t total = 0;
            for (uint32_t value = 0; value < fcidc_function_value_count(function); value++) {
                uint32_t size = 0;
                const uint32_t *messages = fcidc_function_class(function, value, &size);
                for (uint32_t i = 0; i < size; i++) {
                    assert_int_equal(values[messages[i]], value);
                    assert_true(i == 0 || messages[i - 1] < messages[i]);
                }
                total += size;
                assert_int_equal(values[fcidc_function_representative(function, value).bits],
                                 value);
            }
            assert_int_equal(total, UINT32_C(1) << k);
            fcidc_function_release(function);
        }
    }
}

static void assert_order(const char *const table[4], bool numeric, const uint32_t places[4])
{
    fcidc_function *function = NULL;
    assert_ok(fcidc_function_from_table("table", 2, table, &function, NULL));
    assert_int_equal(fcidc_function_is_numeric(function), numeric);
    assert_int_equal(fcidc_function_kind_of(function), FCIDC_FUNCTION_CUSTOM);
    for (size_t x = 0; x < 4; x++) {
        assert_int_equal(fcidc_function_values(function)[x], places[x]);
        assert_string_equal(fcidc_function_label(function, places[x]).text, table[x]);
    }
    fcidc_function_release(function);
}

TEST(integers_go_in_numeric_order_and_text_in_byte_order)
{
    assert_order((const char *[]){"10", "9", "-3", "9"}, true, (uint32_t[]){2, 1, 0, 1});
    assert_order((const char *[]){"10", "9", "x", "9"}, false, (uint32_t[]){0, 1, 2, 1});
    assert_order((const char *[]){"1", "01", "-0", "0"}, false, (uint32_t[]){3, 2, 0, 1});
    assert_order((const char *[]){"9223372036854775807", "-9223372036854775808", "0", "0"}, true,
                 (uint32_t[]){2, 0, 1, 1});
    assert_order((const char *[]){"9223372036854775808", "1", "1", "1"}, false,
                 (uint32_t[]){1, 0, 0, 0});
}

TEST(widely_spread_values_are_ranked)
{
    fcidc_function *function = function_of("(identity * 2654435761 % 1009 - 500) << 50", 11);
    const uint32_t *values = fcidc_function_values(function);
    assert_int_equal(fcidc_function_value_count(function), 1009);
    for (uint64_t x = 0; x < 2048; x++) {
        assert_int_equal(values[x], x * 2654435761 % 1009);
    }
    fcidc_function_release(function);
}

static bool never(void *user, const fcidc_progress *progress)
{
    (void)user;
    (void)progress;
    return false;
}

TEST(limits_and_stops_leave_no_function)
{
    fcidc_function *function = NULL;
    fcidc_error error;
    char long_value[FCIDC_MAX_LABEL + 2] = "";
    memset(long_value, 'a', FCIDC_MAX_LABEL + 1);
    assert_int_equal(
        fcidc_function_from_table("t", 1, (const char *[]){"a", long_value}, &function, &error),
        FCIDC_PAST_LIMIT);
    assert_int_equal(fcidc_function_new("runs", 21, NULL, &function, &error), FCIDC_BAD_INPUT);
    assert_contains(error.message, "from 1 to 20");
    const fcidc_control small = {.memory_limit = 1 << 20};
    assert_int_equal(fcidc_function_new("runs", 20, &small, &function, &error), FCIDC_PAST_LIMIT);
    const fcidc_control stopping = {.keep_going = never};
    assert_int_equal(fcidc_function_new("runs", 12, &stopping, &function, &error), FCIDC_STOPPED);
    assert_null(function);
}

TEST(functions_of_bases_agree_with_the_text_of_the_message)
{
    enum { K = 4 };
    const char *const names[] = {"gc",     "runs",     "maxrun",   "weight",
                                 "parity", "majority", "identity", "x2"};
    for (size_t f = 0; f < COUNT_OF(names); f++) {
        fcidc_function *function = NULL;
        assert_ok(fcidc_function_new_in(&fcidc_dna, names[f], K, NULL, &function, NULL));
        assert_int_equal(fcidc_function_size(function), 256);
        assert_int_equal(fcidc_function_kind_of(function), f == 0 ? FCIDC_FUNCTION_GC : f);
        for (int x = 0; x < 256; x++) {
            const fcidc_word_text word =
                fcidc_word_format_in(&fcidc_dna, (fcidc_word){(uint64_t)x, K});
            int gc = 0, runs = 0, run = 0, longest = 0, weight = 0;
            for (size_t i = 0; i < K; i++) {
                gc += word.text[i] == 'G' || word.text[i] == 'C';
                weight += word.text[i] != 'A';
                run = i > 0 && word.text[i] == word.text[i - 1] ? run + 1 : 1;
                runs += run == 1;
                longest = run > longest ? run : longest;
            }
            const int expected[] = {gc,         runs,       longest, weight,
                                    weight % 2, weight > 2, x,       x / 16 % 4};
            const uint32_t value = fcidc_function_values(function)[x];
            assert_int_equal(strtol(fcidc_function_label(function, value).text, NULL, 10),
                             expected[f]);
            assert_int_equal(fcidc_function_values(
                                 function)[fcidc_function_representative(function, value).bits],
                             value);
        }
        fcidc_function_release(function);
    }
}

TEST(what_an_alphabet_lacks_is_refused_with_the_reason)
{
    const struct {
        const fcidc_alphabet *alphabet;
        const char *definition;
        unsigned k;
        const char *reason;
    } cases[] = {{&fcidc_dna, "vt", 3, "vt is binary only"},
                 {&fcidc_binary, "1 + gc", 3,
                  "column 5 of '1 + gc': gc counts G and C, so it needs the DNA"},
                 {&fcidc_dna, "cg", 3, "gc, runs"},
                 {&fcidc_dna, "x4", 3, "no base x4"},
                 {&fcidc_dna, "1 / (x1 - 2)", 2, "at message GA"},
                 {&fcidc_dna, "gc", 11, "from 1 to 10"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        fcidc_function *function = NULL;
        fcidc_error error;
        assert_int_equal(fcidc_function_new_in(cases[i].alphabet, cases[i].definition, cases[i].k,
                                               NULL, &function, &error),
                         FCIDC_BAD_INPUT);
        assert_contains(error.message, cases[i].reason);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(built_in_functions_follow_their_definitions),
        cmocka_unit_test(examples_5_2_and_6_2),
        cmocka_unit_test(representatives_are_those_of_examples_4_5_and_5_4_and_6_10),
        cmocka_unit_test(classes_partition_the_messages_and_hold_their_representatives),
        cmocka_unit_test(integers_go_in_numeric_order_and_text_in_byte_order),
        cmocka_unit_test(widely_spread_values_are_ranked),
        cmocka_unit_test(limits_and_stops_leave_no_function),
        cmocka_unit_test(functions_of_bases_agree_with_the_text_of_the_message),
        cmocka_unit_test(what_an_alphabet_lacks_is_refused_with_the_reason),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
