#include "core/base/error.h"
#include "support/check.h"
#include "support/naive.h"

#include <fcidc/channel.h>

static fcidc_received received_of(const fcidc_alphabet *alphabet, fcidc_word word)
{
    fcidc_received received;
    assert_ok(fcidc_received_parse_in(alphabet, fcidc_word_format_in(alphabet, word).text,
                                      &received, NULL));
    return received;
}

TEST(edits_stay_inside_the_word)
{
    fcidc_received word = received_of(&fcidc_binary, word_of("010"));
    assert_true(fcidc_received_delete(&word, 0));
    assert_true(fcidc_received_insert(&word, 2, 1));
    assert_true(fcidc_received_insert(&word, 1, 1));
    assert_false(fcidc_received_delete(&word, 4));
    assert_false(fcidc_received_insert(&word, 5, 0));
    assert_string_equal(word.text, "1101");
    assert_int_equal(fcidc_received_distance(&word, word_of("010")), 3);
    while (fcidc_received_insert(&word, 0, 0)) {
    }
    assert_int_equal(strlen(word.text), FCIDC_MAX_RECEIVED);
    assert_int_equal(fcidc_received_distance(&word, word_of("0111")), FCIDC_MAX_RECEIVED - 4);

    char text[FCIDC_MAX_RECEIVED + 2] = "";
    memset(text, '0', FCIDC_MAX_RECEIVED + 1);
    fcidc_error error;
    assert_int_equal(fcidc_received_parse(text, &word, &error), FCIDC_BAD_INPUT);
    assert_contains(error.message, "allowed: 0 to 128");
    assert_int_equal(fcidc_received_parse("01a", &word, &error), FCIDC_BAD_INPUT);
    assert_contains(error.message, "character 3");
}

TEST(a_random_edit_says_what_it_did_even_to_an_empty_or_a_full_word)
{
    FOR_EACH_ALPHABET {
        fcidc_random random = {4};
        unsigned deletions = 0;
        for (unsigned trial = 0; trial < 10 * (FCIDC_MAX_RECEIVED + 1); trial++) {
            fcidc_received word = {""};
            for (unsigned i = 0; i < trial / 10; i++) {
                word.text[i] = alphabet->letters[fcidc_random_below(&random, alphabet->size)];
            }
            fcidc_received replayed = word;
            const fcidc_edit edit = fcidc_received_random_edit_in(alphabet, &word, &random);
            assert_int_equal((edit.deletes ? &replayed : &word)->text[edit.position],
                             alphabet->letters[edit.bit]);
            assert_true(edit.deletes ? fcidc_received_delete(&replayed, edit.position)
                                     : fcidc_received_insert_in(alphabet, &replayed, edit.position,
                                                                edit.bit));
            assert_string_equal(word.text, replayed.text);
            deletions += edit.deletes;
        }
        assert_in_range(deletions, 580, 710);
    }
}

/* Decodes, and checks the answer against the definition. */
static fcidc_decoding decoded(const fcidc_code *code, unsigned t, fcidc_word word)
{
    const fcidc_alphabet *alphabet = fcidc_code_alphabet(code);
    const fcidc_received received = received_of(alphabet, word);
    const uint32_t *values = fcidc_code_values(code);
    fcidc_decoding decoding;
    assert_ok(fcidc_decode(code, t, &received, NULL, &decoding, NULL));
    size_t count = 0;
    fcidc_decoding_outcome outcome = FCIDC_UNDECODABLE;
    for (size_t i = 0; i < fcidc_code_size(code); i++) {
        const unsigned distance = naive_distance_in(alphabet, fcidc_code_word(code, i).word, word);
        if (distance > t) {
            continue;
        }
        if (count < FCIDC_MAX_FITS - 1) {
            assert_int_equal(decoding.fits[count].index, i);
            assert_int_equal(decoding.fits[count].distance, distance);
        }
        if (outcome != FCIDC_AMBIGUOUS) {
            outcome = values[i] == values[decoding.fits[0].index] ? FCIDC_DECODED : FCIDC_AMBIGUOUS;
        }
        count++;
    }
    assert_int_equal(decoding.outcome, outcome);
    assert_int_equal(decoding.fit_count, count);
    assert_int_equal(decoding.listed, count < FCIDC_MAX_FITS ? count : FCIDC_MAX_FITS);
    bool several_listed = false;
    for (size_t i = 0; i < decoding.listed; i++) {
        several_listed |= values[decoding.fits[i].index] != decoding.value;
    }
    assert_int_equal(several_listed, outcome == FCIDC_AMBIGUOUS);
    return decoding;
}

static void naive_case(const fcidc_code *code, unsigned t, size_t sent, fcidc_word word,
                       fcidc_trial *trial)
{
    const fcidc_alphabet *alphabet = fcidc_code_alphabet(code);
    const fcidc_decoding decoding = decoded(code, t, word);
    const bool correct = decoding.outcome == FCIDC_DECODED;
    if (!correct && trial->cases == trial->correct) {
        trial->failed_index = sent;
        trial->failed_word = received_of(alphabet, word);
    }
    if (correct && decoding.fit_count > 1 && trial->shared++ == 0) {
        trial->shared_index = sent;
        trial->shared_word = received_of(alphabet, word);
    }
    trial->cases++;
    trial->correct += correct;
}

static void check_trial(const fcidc_code *code, unsigned t, const fcidc_trial *trial)
{
    const fcidc_alphabet *alphabet = fcidc_code_alphabet(code);
    fcidc_trial naive = {0};
    for (size_t sent = 0; sent < trial->words_done; sent++) {
        for (fcidc_word word = {0, 0}; word.length <= fcidc_code_length(code) + t; word.length++) {
            for (word.bits = 0; word.bits < fcidc_word_count(alphabet, word.length); word.bits++) {
                if (fcidc_distance_in(alphabet, fcidc_code_word(code, sent).word, word) <= t) {
                    naive_case(code, t, sent, word, &naive);
                }
            }
        }
    }
    assert_int_equal(trial->cases, naive.cases);
    assert_int_equal(trial->correct, naive.correct);
    assert_int_equal(trial->shared, naive.shared);
    assert_int_equal(trial->failed_index, naive.failed_index);
    assert_int_equal(trial->shared_index, naive.shared_index);
    assert_string_equal(trial->failed_word.text, naive.failed_word.text);
    assert_string_equal(trial->shared_word.text, naive.shared_word.text);
}

/* Systematic if `size` is the number of messages, and otherwise a list. */
static fcidc_code *random_code(const fcidc_alphabet *alphabet, size_t size, unsigned k, unsigned r,
                               fcidc_random *random)
{
    static uint64_t words[2048];
    static const char *values[COUNT_OF(words)];
    for (size_t i = 0; i < size; i++) {
        const fcidc_word message = {i % fcidc_word_count(alphabet, k), k};
        words[i] = fcidc_word_join_in(alphabet, message, random_word_in(alphabet, random, r)).bits;
        values[i] = fcidc_random_below(random, 4) == 0 ? "rare" : "common";
    }
    fcidc_code *code = NULL;
    assert_ok(fcidc_code_from_words_in(alphabet, words, values, size, k + r, k, &code, NULL));
    return code;
}

TEST(the_trial_counts_what_the_decoder_gives)
{
    FOR_EACH_ALPHABET {
        fcidc_random random = {1};
        for (unsigned i = 0; i < 60; i++) {
            const unsigned k = 1 + i % (4 / alphabet->width);
            const unsigned t = i % 5 == 0 ? 4 - alphabet->width : i % (4 - alphabet->width);
            fcidc_code *code = random_code(alphabet, fcidc_word_count(alphabet, k) + i / 30 * 3, k,
                                           i % (7 / alphabet->width), &random);
            fcidc_trial trial;
            assert_ok(
                fcidc_try_all_errors(code, t, &(fcidc_control){.threads = i % 3}, &trial, NULL));
            assert_int_equal(trial.words_done, fcidc_code_size(code));
            check_trial(code, t, &trial);
            fcidc_code_release(code);
        }
    }
}

TEST(a_long_list_of_fits_still_shows_the_ambiguity)
{
    fcidc_function *function = NULL;
    fcidc_code *code = NULL;
    static const uint64_t none[1 << 13];
    assert_ok(fcidc_function_new("x1 & x2 & x3", 13, NULL, &function, NULL));
    assert_ok(fcidc_code_new(function, 0, none, &code, NULL));
    const fcidc_decoding decoding = decoded(code, 4, word_of("010011010"));
    assert_int_equal(decoding.outcome, FCIDC_AMBIGUOUS);
    assert_int_equal(fcidc_code_values(code)[decoding.fits[FCIDC_MAX_FITS - 2].index], 0);
    assert_int_equal(decoded(code, 3, word_of("010011010")).outcome, FCIDC_UNDECODABLE);
    fcidc_code_release(code);
    fcidc_function_release(function);
}

TEST(insertions_can_take_a_word_past_64_bits)
{
    FOR_EACH_ALPHABET {
        const unsigned length = alphabet->max_length;
        fcidc_random random = {2};
        fcidc_code *code = random_code(alphabet, 4, 2, length - 2, &random);
        const fcidc_word sent = fcidc_code_word(code, 2).word;
        fcidc_received word = received_of(alphabet, sent);
        for (unsigned t = 1; t <= 5; t++) {
            fcidc_received_insert_in(alphabet, &word,
                                     (unsigned)fcidc_random_below(&random, length + t), t % 2);
            assert_int_equal(fcidc_received_distance_in(alphabet, &word, sent), t);
            fcidc_decoding decoding;
            assert_ok(fcidc_decode(code, t, &word, NULL, &decoding, NULL));
            assert_int_equal(decoding.fit_count, 1);
            assert_int_equal(decoding.fits[0].index, 2);
            assert_int_equal(decoding.fits[0].distance, t);
        }
        fcidc_trial trial;
        assert_ok(fcidc_try_all_errors(code, 1, NULL, &trial, NULL));
        uint64_t cases = 0;
        for (size_t i = 0; i < 4; i++) {
            cases += 1 + fcidc_word_runs_in(alphabet, fcidc_code_word(code, i).word) +
                     (length + 1) * (alphabet->size - 1) + 1;
        }
        assert_int_equal(trial.cases, cases);
        assert_int_equal(trial.correct, cases);
        fcidc_code_release(code);
    }
}

static bool keep_going_briefly(void *user, const fcidc_progress *progress)
{
    (void)progress;
    return ++*(unsigned *)user < 4;
}

TEST(a_stopped_trial_covers_the_first_codewords)
{
    fcidc_random random = {3};
    unsigned polls = 0;
    const fcidc_control control = {.keep_going = keep_going_briefly, .user = &polls};
    fcidc_trial trial;
    fcidc_code *code = random_code(&fcidc_binary, 2048, 11, 2, &random);
    assert_int_equal(fcidc_try_all_errors(code, 1, &control, &trial, NULL), FCIDC_STOPPED);
    assert_in_range(trial.words_done, 1, 100);
    check_trial(code, 1, &trial);

    fcidc_error error;
    const fcidc_control small = {.memory_limit = 1 << 16};
    assert_int_equal(fcidc_try_all_errors(code, 9, &small, &trial, &error), FCIDC_PAST_LIMIT);
    assert_contains(error.message, "too many codewords");
    fcidc_code_release(code);

    polls = 0;
    code = random_code(&fcidc_binary, 2, 1, 63, &random);
    assert_int_equal(fcidc_try_all_errors(code, 16, &control, &trial, NULL), FCIDC_STOPPED);
    assert_int_equal(trial.words_done, 0);
    assert_int_equal(trial.cases, 0);
    fcidc_code_release(code);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(edits_stay_inside_the_word),
        cmocka_unit_test(a_random_edit_says_what_it_did_even_to_an_empty_or_a_full_word),
        cmocka_unit_test(the_trial_counts_what_the_decoder_gives),
        cmocka_unit_test(a_long_list_of_fits_still_shows_the_ambiguity),
        cmocka_unit_test(insertions_can_take_a_word_past_64_bits),
        cmocka_unit_test(a_stopped_trial_covers_the_first_codewords),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
