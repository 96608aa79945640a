#include "core/base/error.h"
#include "core/base/number.h"
#include "support/check.h"
#include "support/naive.h"

#include <fcidc/codec.h>

#include <stdio.h>

typedef struct {
    const fcidc_alphabet *alphabet;
    fcidc_construction construction;
    const char *function;
    unsigned k, t;
} setting;

static fcidc_codec *codec_of(setting of)
{
    const fcidc_recipe recipe = {.construction = of.construction, .t = of.t};
    fcidc_codec *codec = NULL;
    fcidc_error error;
    require(fcidc_codec_new(of.alphabet, of.function, of.k, &recipe, NULL, &codec, &error) ==
                FCIDC_OK,
            "%s, k = %u, t = %u: %s", of.function, of.k, of.t, error.message);
    return codec;
}

static fcidc_code *code_of(setting of, const fcidc_recipe *recipe)
{
    fcidc_function *function = NULL;
    fcidc_code *code = NULL;
    assert_ok(fcidc_function_new_in(of.alphabet, of.function, of.k, NULL, &function, NULL));
    assert_ok(fcidc_construct(function, recipe, NULL, &code, NULL));
    fcidc_function_release(function);
    return code;
}

static void set_word(const fcidc_alphabet *alphabet, fcidc_sequence *sequence, fcidc_word word)
{
    sequence->length = 0;
    assert_ok(fcidc_sequence_append(alphabet, sequence, word, NULL));
}

static void check_same_code(setting of, fcidc_recipe recipe)
{
    fcidc_code *code = code_of(of, &recipe);
    fcidc_codec *codec = NULL;
    fcidc_sequence message = {0};
    assert_ok(fcidc_codec_new(of.alphabet, of.function, of.k, &recipe, NULL, &codec, NULL));
    assert_string_equal(fcidc_codec_fingerprint(codec).text, fcidc_code_fingerprint(code).text);
    for (size_t x = 0; x < fcidc_code_size(code); x += 1 + x / 64) {
        int64_t value = 0;
        fcidc_word redundancy;
        set_word(of.alphabet, &message, (fcidc_word){x, of.k});
        assert_ok(fcidc_codec_encode(codec, &message, &value, &redundancy, NULL));
        assert_int_equal(fcidc_word_join_in(of.alphabet, (fcidc_word){x, of.k}, redundancy).bits,
                         fcidc_code_words(code)[x]);
        assert_string_equal(fcidc_codec_label(codec, value).text,
                            fcidc_code_label(code, fcidc_code_values(code)[x]).text);
        const fcidc_rule_table table = fcidc_codec_table(codec);
        const size_t entry = fcidc_codec_entry(codec, &message);
        const unsigned row = (unsigned)(entry / fcidc_word_count(of.alphabet, table.tail));
        assert_true(row < table.modulus);
        assert_int_equal(table.words[entry], redundancy.bits);
        int64_t values[FCIDC_MAX_K + 1];
        size_t left = fcidc_codec_row_values(codec, row, values, COUNT_OF(values));
        while (left > 0 && values[left - 1] != value) {
            left--;
        }
        assert_true(left > 0);
    }
    fcidc_sequence_free(&message);
    fcidc_codec_release(codec);
    fcidc_code_release(code);
}

TEST(short_messages_get_the_codewords_of_the_tables)
{
    static const char *const functions[] = {"vt",       "gc",        "runs",     "maxrun",
                                            "weight",   "parity",    "majority", "runs % 3",
                                            "k - runs", "maxrun > 2"};
    FOR_EACH_ALPHABET {
        const bool dna = alphabet == &fcidc_dna;
        for (unsigned k = 1; k * alphabet->width <= 10; k += k < 3 ? 1U : dna ? 2U : 6U) {
            for (unsigned t = 1; t <= 2; t++) {
                setting of = {alphabet, FCIDC_APPEND, "runs", k, t};
                check_same_code(of, (fcidc_recipe){.construction = FCIDC_RUNS_RESIDUE, .t = t});
                check_same_code(of, (fcidc_recipe){FCIDC_RULE, 1, .fixed_length = t == 2, .r = 5});
                for (size_t i = 0; i < COUNT_OF(functions); i++) {
                    of.function = functions[i];
                    if (i != !dna) {
                        check_same_code(of, (fcidc_recipe){.construction = FCIDC_APPEND, .t = t});
                    }
                }
            }
        }
        const setting longest = {alphabet, FCIDC_APPEND, dna ? "gc" : "runs", alphabet->max_k, 1};
        check_same_code(longest, (fcidc_recipe){FCIDC_APPEND, 1, .fixed_length = true, .r = 12});
    }
}

/* Whether it is decoded. */
static bool check_word(const fcidc_code *code, const fcidc_codec *codec, fcidc_decoder *decoder,
                       const fcidc_sequence *word)
{
    fcidc_received received;
    fcidc_decoding expected;
    fcidc_reading reading;
    fcidc_sequence_format(fcidc_code_alphabet(code), word, received.text);
    assert_ok(fcidc_decode(code, fcidc_codec_t(codec), &received, NULL, &expected, NULL));
    assert_ok(fcidc_decoder_decode(decoder, word, NULL, &reading, NULL));
    require(reading.outcome == expected.outcome, "%s at k = %zu, t = %u: outcome %d, not %d",
            received.text, fcidc_codec_k(codec), fcidc_codec_t(codec), reading.outcome,
            expected.outcome);
    if (reading.outcome == FCIDC_DECODED) {
        assert_string_equal(fcidc_codec_label(codec, reading.value).text,
                            fcidc_code_label(code, expected.value).text);
    }
    return reading.outcome == FCIDC_DECODED;
}

/* Every word of a length that could be decoded, and of the next length each way. */
static void check_every_word(setting of)
{
    fcidc_code *code = code_of(of, &(fcidc_recipe){.construction = of.construction, .t = of.t});
    fcidc_codec *codec = codec_of(of);
    fcidc_decoder *decoder = NULL;
    fcidc_sequence word = {0};
    assert_ok(fcidc_decoder_new(codec, &decoder, NULL));
    const unsigned n = fcidc_code_length(code);
    size_t decoded = 0;
    for (unsigned length = n - MIN_OF(n, of.t + 1); length <= n + of.t + 1; length++) {
        const uint64_t count = length > n + of.t ? 8 : fcidc_word_count(of.alphabet, length);
        for (uint64_t bits = 0; bits < count; bits++) {
            set_word(of.alphabet, &word, (fcidc_word){bits, length});
            decoded += check_word(code, codec, decoder, &word);
        }
    }
    assert_true(decoded > fcidc_code_size(code));
    fcidc_sequence_free(&word);
    fcidc_decoder_free(decoder);
    fcidc_codec_release(codec);
    fcidc_code_release(code);
}

TEST(every_received_word_is_decoded_as_by_the_table)
{
    const fcidc_alphabet *const bits = &fcidc_binary;
    const fcidc_alphabet *const dna = &fcidc_dna;
    const setting settings[] = {
        {bits, FCIDC_RUNS_RESIDUE, "runs", 8, 1},
        {bits, FCIDC_RUNS_RESIDUE, "runs", 6, 2},
        {bits, FCIDC_RUNS_RESIDUE, "runs", 3, 3},
        {bits, FCIDC_APPEND, "vt", 6, 1},
        {bits, FCIDC_APPEND, "vt", 4, 2},
        {bits, FCIDC_APPEND, "vt", 2, 3},
        {bits, FCIDC_APPEND, "maxrun", 7, 1},
        {bits, FCIDC_APPEND, "maxrun", 5, 2},
        {bits, FCIDC_APPEND, "maxrun", 3, 3},
        {bits, FCIDC_APPEND, "maxrun", 1, 2},
        {bits, FCIDC_APPEND, "parity", 6, 4},
        {bits, FCIDC_APPEND, "maxrun > 2", 8, 3},
        {bits, FCIDC_APPEND, "weight", 1, 3},
        {bits, FCIDC_RULE, "runs", 9, 1},
        {bits, FCIDC_RULE, "runs", 7, 2},
        {bits, FCIDC_RULE, "weight", 5, 3},
        {bits, FCIDC_RULE, "weight", 1, 3},
        {bits, FCIDC_RULE, "maxrun > 3", 9, 1},
        {dna, FCIDC_RULE, "gc", 5, 1},
        {dna, FCIDC_RULE, "gc", 3, 2},
        {dna, FCIDC_RULE, "runs", 4, 1},
        {dna, FCIDC_RULE, "runs", 3, 2},
        {dna, FCIDC_RUNS_RESIDUE, "runs", 4, 1},
        {dna, FCIDC_APPEND, "gc", 3, 2},
        {dna, FCIDC_APPEND, "maxrun", 4, 1},
        {dna, FCIDC_APPEND, "maxrun", 3, 2},
        {dna, FCIDC_APPEND, "runs", 2, 3},
        {dna, FCIDC_APPEND, "maxrun > 2", 4, 1},
    };
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        check_every_word(settings[i]);
    }
}

/* Random symbols, in runs that are long on average if `stickiness` is. */
static void draw_message(const fcidc_alphabet *alphabet, size_t k, unsigned stickiness,
                         fcidc_random *random, fcidc_sequence *message)
{
    assert_ok(fcidc_sequence_random(alphabet, k, random, message, NULL));
    for (size_t i = 1; i < k; i++) {
        if (fcidc_random_below(random, stickiness + 1) > 0) {
            message->symbols[i] = message->symbols[i - 1];
        }
    }
}

static void damage(const fcidc_alphabet *alphabet, fcidc_sequence *word, uint64_t errors,
                   fcidc_random *random)
{
    for (uint64_t i = 0; i < errors; i++) {
        assert_ok(
            fcidc_sequence_edit(word, fcidc_sequence_draw_edit(alphabet, word, random), NULL));
    }
}

/* Where all words are too many: any message, damaged, before any redundancy. Those are the words
 * for which the message alone decides. */
TEST(near_misses_are_decoded_as_by_the_table)
{
    const fcidc_alphabet *const bits = &fcidc_binary;
    const fcidc_alphabet *const dna = &fcidc_dna;
    const setting settings[] = {
        {bits, FCIDC_APPEND, "vt", 11, 3},     {bits, FCIDC_APPEND, "vt", 10, 5},
        {bits, FCIDC_APPEND, "maxrun", 11, 2}, {bits, FCIDC_APPEND, "maxrun", 10, 5},
        {dna, FCIDC_APPEND, "maxrun", 6, 3},   {dna, FCIDC_APPEND, "maxrun", 5, 4},
        {dna, FCIDC_APPEND, "runs", 5, 3},     {bits, FCIDC_APPEND, "maxrun > 4", 11, 4},
        {bits, FCIDC_RULE, "runs", 17, 1},
    };
    fcidc_random random = {3};
    fcidc_sequence word = {0};
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        const setting of = settings[i];
        const fcidc_alphabet *alphabet = of.alphabet;
        fcidc_code *code = code_of(of, &(fcidc_recipe){.construction = of.construction, .t = of.t});
        fcidc_codec *codec = codec_of(of);
        fcidc_decoder *decoder = NULL;
        assert_ok(fcidc_decoder_new(codec, &decoder, NULL));
        unsigned outcomes[2] = {0};
        for (unsigned round = 0; round < 1200; round++) {
            int64_t value = 0;
            fcidc_word redundancy;
            draw_message(alphabet, of.k, round % 7, &random, &word);
            assert_ok(fcidc_codec_encode(codec, &word, &value, &redundancy, NULL));
            draw_message(alphabet, of.k - of.t + fcidc_random_below(&random, 2 * of.t + 1),
                         round % 5, &random, &word);
            assert_ok(fcidc_sequence_append(alphabet, &word, redundancy, NULL));
            damage(alphabet, &word, round % 3, &random);
            outcomes[check_word(code, codec, decoder, &word)]++;
        }
        assert_true(outcomes[0] > 0 && outcomes[1] > 0);
        fcidc_decoder_free(decoder);
        fcidc_codec_release(codec);
        fcidc_code_release(code);
    }
    fcidc_sequence_free(&word);
}

static int64_t naive_value(const char *function, const fcidc_sequence *message)
{
    int64_t sum = 0;
    int64_t run = 0;
    for (size_t i = 0; i < message->length; i++) {
        const unsigned symbol = message->symbols[i];
        run = i > 0 && symbol == message->symbols[i - 1] ? run + 1 : 1;
        switch (function[0]) {
        case 'v':
            sum = (sum + (int64_t)((i + 1) * symbol)) % (int64_t)(message->length + 1);
            break;
        case 'm':
            sum = MAX_OF(sum, run);
            break;
        case 'r':
            sum += run == 1;
            break;
        default:
            sum += function[0] == 'g' ? symbol == 1 || symbol == 2 : symbol != 0;
        }
    }
    return sum;
}

TEST(long_messages_keep_their_values_through_t_errors)
{
    const fcidc_alphabet *const bits = &fcidc_binary;
    const fcidc_alphabet *const dna = &fcidc_dna;
    const setting settings[] = {
        {dna, FCIDC_APPEND, "gc", 110, 2},
        {dna, FCIDC_RUNS_RESIDUE, "runs", 17, 3},
        {dna, FCIDC_APPEND, "maxrun", 300, 3},
        {bits, FCIDC_APPEND, "vt", 200, 5},
        {bits, FCIDC_APPEND, "weight", 5000, 1},
        {bits, FCIDC_APPEND, "vt", FCIDC_MAX_MESSAGE, 2},
        {bits, FCIDC_APPEND, "maxrun", FCIDC_MAX_MESSAGE, 1},
        {bits, FCIDC_RUNS_RESIDUE, "runs", FCIDC_MAX_MESSAGE, 2},
    };
    fcidc_random random = {4};
    fcidc_sequence word = {0};
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        const setting of = settings[i];
        fcidc_codec *codec = codec_of(of);
        fcidc_decoder *decoder = NULL;
        assert_ok(fcidc_decoder_new(codec, &decoder, NULL));
        for (unsigned round = 0; round < 6 + 100000 / MAX_OF(of.k, 100); round++) {
            int64_t value = 0;
            fcidc_word redundancy;
            fcidc_reading reading;
            draw_message(of.alphabet, of.k, (unsigned[]){0, 3, of.k / 2}[round % 3], &random,
                         &word);
            assert_ok(fcidc_codec_encode(codec, &word, &value, &redundancy, NULL));
            assert_int_equal(value, naive_value(of.function, &word));
            assert_ok(fcidc_sequence_append(of.alphabet, &word, redundancy, NULL));
            damage(of.alphabet, &word, of.t - round % 2, &random);
            assert_ok(fcidc_decoder_decode(decoder, &word, NULL, &reading, NULL));
            assert_int_equal(reading.outcome, FCIDC_DECODED);
            assert_int_equal(reading.value, value);
        }
        fcidc_decoder_free(decoder);
        fcidc_codec_release(codec);
    }
    fcidc_sequence_free(&word);
}

/* A long tail that decides nothing makes more sets than a decoder keeps. */
TEST(a_decoder_that_starts_afresh_gives_the_same_answers)
{
    uint64_t words[2 * FCIDC_RULE_MAX_ENDINGS] = {0};
    for (size_t i = 0; i < FCIDC_RULE_MAX_ENDINGS; i++) {
        words[FCIDC_RULE_MAX_ENDINGS + i] = 0x55;
    }
    const fcidc_rule_table table = {.t = 3, .r = 4, .modulus = 2, .tail = 4, .words = words};
    fcidc_rule *rule = NULL;
    fcidc_codec *codecs[2] = {codec_of((setting){&fcidc_dna, FCIDC_APPEND, "gc % 2", 500, 3})};
    fcidc_decoder *decoders[2];
    assert_ok(fcidc_rule_new(&fcidc_dna, "gc % 2", &table, &rule, NULL));
    assert_ok(fcidc_codec_of_rule(rule, 500, 3, &codecs[1], NULL));
    assert_ok(fcidc_decoder_new(codecs[0], &decoders[0], NULL));
    assert_ok(fcidc_decoder_new(codecs[1], &decoders[1], NULL));
    fcidc_random random = {5};
    fcidc_sequence word = {0};
    for (unsigned round = 0; round < 8; round++) {
        fcidc_reading readings[2];
        assert_ok(fcidc_sequence_random(&fcidc_dna, 501 + round % 7, &random, &word, NULL));
        memset(word.symbols + word.length - 3, (int)(round % 3), 3);
        assert_ok(fcidc_decoder_decode(decoders[0], &word, NULL, &readings[0], NULL));
        assert_ok(fcidc_decoder_decode(decoders[1], &word, NULL, &readings[1], NULL));
        assert_int_equal(readings[0].outcome, readings[1].outcome);
        assert_int_equal(readings[0].value, readings[1].value);
    }
    for (size_t i = 0; i < 2; i++) {
        fcidc_decoder_free(decoders[i]);
        fcidc_codec_release(codecs[i]);
    }
    fcidc_sequence_free(&word);
    fcidc_rule_release(rule);
}

TEST(what_has_no_codec_says_why)
{
    static const struct {
        fcidc_construction construction;
        fcidc_status status;
        const char *function;
        size_t k;
        const char *cause;
    } cases[] = {
        {FCIDC_APPEND, FCIDC_NOT_APPLICABLE, "identity", 50, "table of all messages"},
        {FCIDC_APPEND, FCIDC_NOT_APPLICABLE, "x40", 50, "table of all messages"},
        {FCIDC_LOCAL, FCIDC_NOT_APPLICABLE, "runs", 50, "only rule, append and runs-residue"},
        {FCIDC_RUNS_RESIDUE, FCIDC_NOT_APPLICABLE, "runs / 2", 50, "only for the number of runs"},
        {FCIDC_APPEND, FCIDC_BAD_INPUT, "1 / (runs - 40)", 50, "division by zero"},
        {FCIDC_APPEND, FCIDC_BAD_INPUT, "runs", FCIDC_MAX_MESSAGE + 1, "100000"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const fcidc_recipe recipe = {.construction = cases[i].construction, .t = 1};
        fcidc_error error;
        assert_int_equal(fcidc_codec_new(&fcidc_binary, cases[i].function, cases[i].k, &recipe,
                                         NULL, NULL, &error),
                         cases[i].status);
        assert_contains(error.message, cases[i].cause);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(short_messages_get_the_codewords_of_the_tables),
        cmocka_unit_test(every_received_word_is_decoded_as_by_the_table),
        cmocka_unit_test(near_misses_are_decoded_as_by_the_table),
        cmocka_unit_test(long_messages_keep_their_values_through_t_errors),
        cmocka_unit_test(a_decoder_that_starts_afresh_gives_the_same_answers),
        cmocka_unit_test(what_has_no_codec_says_why),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
