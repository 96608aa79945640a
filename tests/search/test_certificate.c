/* Certificates, as found and as carried to a larger k, against a check from the definitions. */
#include "function/fixtures.h"
#include "search/cases.h"
#include "support/check.h"
#include "support/naive.h"

static fcidc_word codeword(const fcidc_certificate *certificate, size_t i, uint64_t word)
{
    return (fcidc_word){(uint64_t)certificate->messages[i] << certificate->r | word,
                        certificate->k + certificate->r};
}

static bool extends(const fcidc_certificate *certificate, const uint32_t *values, unsigned t,
                    uint64_t *words, size_t done)
{
    if (done == certificate->message_count) {
        return true;
    }
    for (words[done] = 0; words[done] >> certificate->r == 0; words[done]++) {
        bool fits = true;
        for (size_t i = 0; i < done && fits; i++) {
            fits = values[certificate->messages[i]] == values[certificate->messages[done]] ||
                   naive_distance(codeword(certificate, i, words[i]),
                                  codeword(certificate, done, words[done])) > 2 * t;
        }
        if (fits && extends(certificate, values, t, words, done + 1)) {
            return true;
        }
    }
    return false;
}

static bool has_code(const fcidc_certificate *certificate, const fcidc_function *function,
                     unsigned t)
{
    uint64_t words[64];
    assert_int_equal(certificate->k, fcidc_function_k(function));
    return extends(certificate, fcidc_function_values(function), t, words, 0);
}

/* The certificate that rules out length r, if there is one. One thread makes it repeat. */
static fcidc_certificate *refute(const fcidc_function *function, unsigned t, unsigned r)
{
    fcidc_answer answer;
    fcidc_interval interval;
    fcidc_code *code;
    fcidc_certificate *certificate;
    assert_ok(fcidc_search_decide_certified(function, t, r, NULL, NULL, &answer, &interval, &code,
                                            &certificate, NULL));
    fcidc_code_release(code);
    assert_true(certificate == NULL || certificate->r + 1 == interval.lower);
    return certificate;
}

static fcidc_certificate *carry(const fcidc_certificate *certificate, const fcidc_function *from,
                                const fcidc_function *to, unsigned t)
{
    fcidc_certificate *carried;
    assert_ok(fcidc_certificate_carry(certificate, from, to, t, &carried, NULL));
    return carried;
}

TEST(the_messages_of_a_certificate_have_no_code_where_it_is_found_or_carried)
{
    fcidc_random random = {9};
    unsigned found = 0;
    unsigned carried = 0;
    for (unsigned sample = 0; sample < 120; sample++) {
        const unsigned t = 1 + sample % 2;
        fcidc_function *from = case_random_function(&random, 3, 2 + sample % 5);
        fcidc_function *to = case_random_function(&random, 4 + sample % 3, 2 + sample % 7);
        fcidc_certificate *certificate = refute(from, t, t + sample / 2 % 2);
        fcidc_certificate *larger = certificate != NULL ? carry(certificate, from, to, t) : NULL;
        assert_true(certificate == NULL || !has_code(certificate, from, t));
        assert_true(larger == NULL || !has_code(larger, to, t));
        found += certificate != NULL;
        carried += larger != NULL;
        fcidc_certificate_free(certificate);
        fcidc_certificate_free(larger);
        fcidc_function_release(from);
        fcidc_function_release(to);
    }
    require(carried > 10 && found > carried + 5, "%u found, %u carried", found, carried);
}

/* Only an alternating prefix keeps a longest run of 1 apart from one of 2. */
TEST(a_long_prefix_alternates_for_maxrun)
{
    fcidc_function *from = function_of("maxrun", 4);
    fcidc_certificate *certificate = fcidc_certificate_new(3, 0);
    assert_non_null(certificate);
    certificate->k = 4;
    certificate->messages[0] = 0x1;
    certificate->messages[1] = 0x4;
    certificate->messages[2] = 0x5;
    for (unsigned k = 14; k <= 15; k++) {
        fcidc_function *to = function_of("maxrun", k);
        fcidc_certificate *carried = carry(certificate, from, to, 1);
        assert_non_null(carried);
        assert_int_equal(carried->messages[2], 0x5555 & ((1U << k) - 1));
        assert_int_equal(fcidc_certificate_carry(carried, to, from, 1, &carried, NULL),
                         FCIDC_BAD_INPUT);
        fcidc_certificate_free(carried);
        fcidc_function_release(to);
    }
    fcidc_certificate_free(certificate);
    fcidc_function_release(from);
}

TEST(weights_carry_only_while_no_descendant_can_be_shared)
{
    fcidc_function *from = function_of("identity", 6);
    fcidc_function *to = function_of("identity", 8);
    fcidc_certificate *certificate = refute(from, 1, 3);
    assert_non_null(certificate);
    assert_int_equal(certificate->weight_count, 1 << (6 + 3 - 1));
    fcidc_certificate *carried = carry(certificate, from, to, 1);
    assert_non_null(carried);
    assert_int_equal(carried->prefix, 2);
    assert_int_equal(carried->needed, certificate->needed);
    assert_memory_equal(carried->weights, certificate->weights,
                        certificate->weight_count * sizeof *carried->weights);
    fcidc_function *weight = function_of("weight", 8);
    assert_null(carry(certificate, from, weight, 1));
    fcidc_certificate_free(certificate);
    fcidc_certificate_free(carried);
    fcidc_function_release(from);
    fcidc_function_release(to);
    fcidc_function_release(weight);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_messages_of_a_certificate_have_no_code_where_it_is_found_or_carried),
        cmocka_unit_test(a_long_prefix_alternates_for_maxrun),
        cmocka_unit_test(weights_carry_only_while_no_descendant_can_be_shared),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
