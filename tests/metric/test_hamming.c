/* The core under substitutions, from words to the channel, against the definitions. */
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/code/conflict.h"
#include "core/metric/batch.h"
#include "core/metric/neighbours.h"
#include "support/check.h"
#include "support/naive.h"

#include <fcidc/fcidc.h>

static const fcidc_alphabet *hamming(const fcidc_alphabet *alphabet)
{
    return fcidc_alphabet_under(alphabet, &fcidc_hamming);
}

static fcidc_function *function_of(const fcidc_alphabet *alphabet, const char *name, unsigned k)
{
    fcidc_function *function = NULL;
    assert_ok(fcidc_function_new_in(hamming(alphabet), name, k, NULL, &function, NULL));
    return function;
}

/* For runs, with 16 or 64 messages. */
static fcidc_code *random_code(const fcidc_alphabet *alphabet, unsigned bits, unsigned r,
                               fcidc_random *random)
{
    uint64_t words[64];
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        words[i] = random_word_in(alphabet, random, r).bits;
    }
    fcidc_function *function = function_of(alphabet, "runs", bits / alphabet->width);
    fcidc_code *code = NULL;
    assert_ok(fcidc_code_new(function, r, words, &code, NULL));
    fcidc_function_release(function);
    return code;
}

static void check_kernel(const fcidc_alphabet *alphabet, vector_path path, unsigned length,
                         unsigned varying, fcidc_random *random)
{
    const uint64_t shared = random_word_in(alphabet, random, length).bits;
    uint64_t words[PANEL_WORDS];
    for (size_t j = 0; j < PANEL_WORDS; j++) {
        words[j] = shared ^ random_word_in(alphabet, random, varying).bits;
    }
    const fcidc_word row = random_word_in(alphabet, random, length);
    lcs_panel panel;
    uint8_t matches[2][PANEL_WORDS];
    lcs_panel_fill(&panel, path, alphabet, words, length);
    lcs_panel_rows(&panel, &row.bits, 1, matches);
    lcs_many(path, alphabet, row, (fcidc_word){0, 0}, words, length, PANEL_WORDS - 1, matches[1]);
    for (size_t j = 0; j < PANEL_WORDS - 1; j++) {
        const unsigned distance = naive_hamming_in(alphabet, row.bits, words[j]);
        assert_int_equal(matches[0][j], length - distance);
        assert_int_equal(matches[1][j], length - distance);
        assert_int_equal(fcidc_distance_in(alphabet, row, (fcidc_word){words[j], length}),
                         distance);
    }
}

TEST(kernels_count_agreements)
{
    fcidc_random random = {1};
    FOR_EACH_ALPHABET {
        for (vector_path path = 0; path <= vector_best(); path++) {
            for (unsigned length = 0; length <= alphabet->max_length; length++) {
                for (unsigned share = 1; share <= 4; share *= 2) {
                    check_kernel(hamming(alphabet), path, length, length / share, &random);
                }
            }
        }
    }
}

TEST(the_alignment_is_straight)
{
    const fcidc_alphabet *bits = hamming(&fcidc_binary);
    const fcidc_blocks a = {word_of("0001011"), 4};
    fcidc_alignment found;
    assert_ok(fcidc_align_in(bits, a, (fcidc_blocks){word_of("0010101"), 4}, 5, &found, NULL));
    assert_true(found.distance == 4 && found.lcs == 3 && found.loss == 0 && found.count == 1);
    assert_true(found.n11 == 2 && found.n22 == 1 && found.matches[2].a == 6);
    assert_int_equal(fcidc_align_in(bits, a, (fcidc_blocks){word_of("0001"), 4}, 0, &found, NULL),
                     FCIDC_BAD_INPUT);
    assert_int_equal(fcidc_align_in(bits, a, (fcidc_blocks){a.word, 3}, 0, &found, NULL),
                     FCIDC_BAD_INPUT);
}

typedef struct {
    const fcidc_alphabet *alphabet;
    uint64_t centre, next, count;
    unsigned radius;
} ball_check;

static bool check_neighbour(void *user, uint32_t word, unsigned distance)
{
    ball_check *ball = user;
    assert_true(word >= ball->next && distance <= ball->radius);
    assert_int_equal(distance, naive_hamming_in(ball->alphabet, word, ball->centre));
    ball->next = word + 1;
    ball->count++;
    return true;
}

static bool check_member(void *user, const char *text)
{
    const ball_check *ball = user;
    const uint64_t word = word_of_in(ball->alphabet, text).bits;
    return check_neighbour(user, (uint32_t)word,
                           naive_hamming_in(ball->alphabet, word, ball->centre));
}

TEST(balls_are_listed_and_counted)
{
    FOR_EACH_ALPHABET {
        const fcidc_alphabet *under = hamming(alphabet);
        const fcidc_word centre = {22, 5};
        uint64_t size = 0;
        for (unsigned radius = 0; radius <= 6; radius++) {
            uint64_t expected = 0;
            for (uint64_t word = 0; word < fcidc_word_count(alphabet, 5); word++) {
                expected += naive_hamming_in(alphabet, word, centre.bits) <= radius;
            }
            const fcidc_ball_kind kind = radius % 2 ? FCIDC_BALL_SUBSTITUTIONS : FCIDC_BALL_INSDEL;
            const unsigned t = radius % 2 ? radius : radius / 2;
            ball_check listed = {alphabet, centre.bits, 0, 0, radius};
            ball_check near = listed;
            fcidc_ball_visit_in(under, kind, centre, t, check_member, &listed);
            assert_ok(fcidc_ball_size_in(under, kind, centre, t, NULL, &size, NULL));
            assert_true(size == expected && listed.count == expected);
            if (kind == FCIDC_BALL_INSDEL) {
                neighbours_visit_in(under, centre, t, SIZE_MAX, check_neighbour, &near);
                assert_int_equal(near.count, expected);
                assert_int_equal((uint64_t)fcidc_ball_largest_in(under, 5, t).size, expected);
            }
        }
        assert_int_equal(
            fcidc_ball_size_in(under, FCIDC_BALL_DELETIONS, centre, 1, NULL, &size, NULL),
            FCIDC_NOT_APPLICABLE);
    }
}

static void check_verdict(const fcidc_code *code, unsigned t)
{
    const word_list list = {fcidc_code_alphabet(code), fcidc_code_words(code),
                            fcidc_code_values(code),   fcidc_code_size(code),
                            fcidc_code_length(code),   t};
    size_t first = list.size;
    uint64_t pairs = 0;
    for (size_t b = list.size; b-- > 0;) {
        for (size_t a = 0; a < b; a++) {
            if (list.values[a] != list.values[b] &&
                naive_hamming_in(list.alphabet, list.words[a], list.words[b]) <= 2 * t) {
                first = b;
                pairs++;
            }
        }
    }
    size_t found[2];
    assert_ok(conflict_by_places.find(&list, NULL, &found[0], NULL));
    assert_ok(conflict_find_by_components(&list, fcidc_code_r(code), NULL, &found[1], NULL));
    assert_true(found[0] == first && found[1] == first);
    fcidc_verdict verdict;
    uint64_t counted = 0;
    int largest = 0;
    assert_ok(fcidc_code_largest_t(code, NULL, &largest, &verdict, NULL));
    assert_ok(fcidc_verify(code, t, NULL, &verdict, NULL));
    assert_ok(fcidc_code_conflicts(code, t, NULL, &counted, NULL));
    assert_true(counted == pairs && verdict.valid == (pairs == 0));
    assert_int_equal(largest >= (int)t, verdict.valid);
    if (!verdict.valid) {
        assert_true(verdict.b == first && verdict.received.length == list.length);
        assert_true(naive_hamming_in(list.alphabet, verdict.received.bits, list.words[verdict.a]) <=
                    t);
        assert_true(naive_hamming_in(list.alphabet, verdict.received.bits, list.words[verdict.b]) <=
                    t);
    }
}

TEST(the_verifier_finds_the_first_conflict)
{
    fcidc_random random = {2};
    FOR_EACH_ALPHABET {
        for (unsigned r = 0; r <= 26; r++) {
            fcidc_code *code = random_code(alphabet, 6, r, &random);
            for (unsigned t = 1; t <= 3; t++) {
                check_verdict(code, t);
            }
            fcidc_code_release(code);
        }
    }
}

static unsigned value_distance(const fcidc_function *function, uint32_t u, uint32_t v)
{
    const uint32_t *values = fcidc_function_values(function);
    unsigned least = FCIDC_MAX_K;
    for (uint32_t x = 0; x < fcidc_function_size(function); x++) {
        for (uint32_t y = 0; values[x] == u && y < fcidc_function_size(function); y++) {
            const unsigned distance = naive_hamming_in(fcidc_function_alphabet(function), x, y);
            least = values[y] == v ? MIN_OF(least, distance) : least;
        }
    }
    return least;
}

TEST(values_are_as_close_as_their_messages)
{
    static const char *const names[] = {"runs", "maxrun", "identity"};
    FOR_EACH_ALPHABET {
        for (size_t i = 0; i < COUNT_OF(names); i++) {
            fcidc_function *function =
                function_of(alphabet, names[i], (i < 2 ? 8 : 4) / alphabet->width);
            const uint32_t count = fcidc_function_value_count(function);
            uint8_t *distances = NULL;
            assert_ok(fcidc_function_distances(function, NULL, &distances, NULL));
            for (uint32_t at = 0; at < count * count; at++) {
                fcidc_word pair[2];
                assert_int_equal(distances[at], value_distance(function, at / count, at % count));
                assert_ok(fcidc_function_closest_pair(function, at / count, at % count, NULL, pair,
                                                      NULL));
                assert_int_equal(naive_hamming_in(alphabet, pair[0].bits, pair[1].bits),
                                 distances[at]);
                assert_int_equal(fcidc_function_values(function)[pair[0].bits], at / count);
                assert_int_equal(fcidc_function_values(function)[pair[1].bits], at % count);
            }
            uint32_t lambda = 0;
            for (uint32_t x = 0; x < fcidc_function_size(function); x++) {
                uint32_t *values = NULL;
                uint32_t size = 0;
                assert_ok(fcidc_function_ball(function, x, 1, NULL, &values, &size, NULL));
                lambda = MAX_OF(lambda, size);
                free(values);
            }
            fcidc_locality locality;
            assert_ok(fcidc_function_locality(function, 1, NULL, &locality, NULL));
            assert_int_equal(locality.lambda, lambda);
            free(distances);
            fcidc_function_release(function);
        }
    }
}

static int expected_entry(const fcidc_matrix_spec *spec, size_t x, size_t y)
{
    const fcidc_alphabet *alphabet = fcidc_code_alphabet(spec->code);
    const uint64_t *words = fcidc_code_words(spec->code);
    const bool differ = fcidc_code_values(spec->code)[x] != fcidc_code_values(spec->code)[y];
    const int needed = 2 * (int)spec->t + 1;
    const int messages = (int)naive_hamming_in(alphabet, x, y);
    const int whole = (int)naive_hamming_in(alphabet, words[x], words[y]);
    const int required = differ ? MAX_OF(needed - messages, 0) : 0;
    return (const int[]){messages, required, required, whole, 0, whole - needed}[spec->kind];
}

static void check_matrix(const fcidc_matrix_spec *spec)
{
    fcidc_matrix *matrix = NULL;
    assert_ok(fcidc_matrix_new(spec, NULL, &matrix, NULL));
    const size_t size = fcidc_matrix_size(matrix);
    int64_t sum = 0;
    bool violated = false;
    for (size_t i = 0; i < size; i++) {
        int16_t row[64];
        fcidc_matrix_row(matrix, i, 0, size, row);
        for (size_t j = 0; j < size; j++) {
            fcidc_cell cell;
            assert_ok(fcidc_matrix_cell(matrix, i, j, NULL, &cell, NULL));
            assert_true(row[j] == cell.entry && row[j] == expected_entry(spec, cell.a, cell.b));
            sum += row[j];
            violated |= cell.violation;
        }
    }
    fcidc_matrix_summary summary;
    fcidc_tile tile;
    assert_ok(fcidc_matrix_summarise(matrix, NULL, &summary, NULL));
    assert_ok(fcidc_matrix_tiles(matrix, &(fcidc_window){0, 0, 64, 1, 1, 0}, NULL, &tile, NULL));
    assert_true(summary.sum == sum && tile.sum == sum);
    if (fcidc_matrix_needs_code(spec->kind) &&
        (spec->kind != FCIDC_MATRIX_LOSS || spec->over != FCIDC_OVER_VALUES)) {
        bool found = false;
        assert_ok(fcidc_matrix_find(matrix, FCIDC_FIND_VIOLATION, NULL, &(fcidc_matrix_place){0, 0},
                                    &found, NULL));
        assert_true(tile.violation == violated && found == violated);
    }
    fcidc_matrix_release(matrix);
}

TEST(matrices_keep_odd_entries)
{
    fcidc_random random = {3};
    FOR_EACH_ALPHABET {
        for (unsigned r = 2; r < 24; r += 3) {
            fcidc_code *code = random_code(alphabet, 6, r, &random);
            fcidc_matrix_spec spec = {.t = 1 + r % 2, .code = code};
            for (spec.kind = 0; spec.kind <= FCIDC_MATRIX_SLACK; spec.kind++) {
                for (spec.over = 0; spec.over <= FCIDC_OVER_REPRESENTATIVES; spec.over++) {
                    check_matrix(&spec);
                }
            }
            fcidc_loss loss;
            assert_ok(fcidc_loss_count(code, spec.t, NULL, &loss, NULL));
            assert_true(loss.pairs > 0 && loss.histogram[0] == loss.pairs && loss.fatal == 0);
            fcidc_code_release(code);
        }
        fcidc_matrix *given = NULL;
        assert_ok(fcidc_matrix_from_entries_in(hamming(alphabet), 2, (uint8_t[]){0, 3, 3, 0}, NULL,
                                               &given, NULL));
        assert_int_equal(fcidc_matrix_entry(given, 0, 1), 3);
        fcidc_matrix_release(given);
        assert_int_equal(fcidc_matrix_uniform_in(hamming(alphabet), 2, 65, &given, NULL),
                         FCIDC_BAD_INPUT);
    }
}

/* Compares the row at which a run stands with the definition. Returns its first free rank. */
static uint64_t check_frame(const fcidc_frame *frame, const fcidc_matrix *needs)
{
    const fcidc_alphabet *alphabet = fcidc_frame_alphabet(frame);
    const fcidc_position at = fcidc_frame_state(frame).position;
    fcidc_stretch expected = {.first_free = UINT64_MAX};
    uint64_t forbidden = 0;
    for (uint64_t rank = fcidc_word_count(alphabet, at.r); rank-- > 0;) {
        const fcidc_word word = fcidc_frame_candidate(frame, rank);
        size_t blocker = SIZE_MAX;
        for (size_t row = at.row; row-- > 0;) {
            if ((int)naive_hamming_in(alphabet, word.bits, fcidc_frame_word(frame, row).bits) <
                fcidc_matrix_entry(needs, fcidc_frame_item(frame, row),
                                   fcidc_frame_item(frame, at.row))) {
                blocker = row;
                forbidden++;
            }
        }
        assert_int_equal(fcidc_frame_blocked(frame, word, NULL), blocker != SIZE_MAX);
        expected.free_count += blocker == SIZE_MAX;
        expected.first_free = blocker == SIZE_MAX ? rank : expected.first_free;
        expected.blocker = blocker != SIZE_MAX ? blocker : expected.blocker;
    }
    fcidc_stretch map;
    fcidc_forbidden listed[2];
    fcidc_forbidden_sum sum;
    fcidc_largest_ball bound;
    assert_ok(fcidc_frame_map(frame, 1, NULL, &map, NULL));
    assert_ok(fcidc_frame_forbidden(frame, 2, NULL, listed, &sum, NULL));
    assert_ok(fcidc_frame_ball_bound(frame, NULL, &bound, NULL));
    assert_true(map.free_count == expected.free_count && map.blocker == expected.blocker);
    assert_true(sum.exact && (uint64_t)sum.sum == forbidden && (uint64_t)bound.size == forbidden);
    return expected.first_free;
}

static void check_run(fcidc_greedy *greedy, const fcidc_matrix *needs)
{
    while (!fcidc_greedy_state_of(greedy).ended) {
        fcidc_frame *frame = NULL;
        assert_ok(fcidc_greedy_frame(greedy, &frame, NULL));
        const uint64_t rank = check_frame(frame, needs);
        assert_ok(fcidc_greedy_move(greedy, FCIDC_BY_CODEWORD, 1, NULL, NULL));
        const fcidc_greedy_state state = fcidc_greedy_state_of(greedy);
        assert_int_equal(state.last == FCIDC_STEP_KEPT ? fcidc_frame_rank(frame, state.candidate)
                                                       : UINT64_MAX,
                         rank);
        fcidc_frame_release(frame);
    }
    assert_true(fcidc_greedy_state_of(greedy).complete);
    fcidc_greedy_free(greedy);
}

TEST(every_greedy_is_first_fit)
{
    FOR_EACH_ALPHABET {
        for (unsigned i = 0; i < 12; i++) {
            const fcidc_recipe recipe = {
                .construction = i % 4, .t = 1 + i % 3, .rows = i % 5, .candidates = i / 4};
            fcidc_function *function =
                function_of(alphabet, "runs", 4 / alphabet->width + (i % 3 == 0));
            const fcidc_matrix_spec spec = {FCIDC_MATRIX_TYPE1,
                                            i % 4 == FCIDC_GREEDY_VALUES ? FCIDC_OVER_VALUES
                                                                         : FCIDC_OVER_MESSAGES,
                                            0,
                                            recipe.t,
                                            function,
                                            NULL};
            fcidc_matrix *needs = NULL;
            fcidc_greedy *greedy = NULL;
            assert_ok(fcidc_matrix_new(&spec, NULL, &needs, NULL));
            assert_ok(fcidc_greedy_new(function, &recipe, NULL, &greedy, NULL));
            check_run(greedy, needs);
            fcidc_matrix_release(needs);
            fcidc_function_release(function);
            assert_ok(fcidc_matrix_uniform_in(hamming(alphabet), 9, 1 + i % 5, &needs, NULL));
            assert_ok(fcidc_greedy_for_matrix(needs, 0, &recipe, &greedy, NULL));
            check_run(greedy, needs);
            fcidc_matrix_release(needs);
        }
    }
}

TEST(the_greedy_finds_the_hamming_and_golay_codes)
{
    static const unsigned cases[][3] = {{4, 1, 3}, {11, 1, 4}, {4, 2, 7}, {12, 3, 11}};
    static const uint64_t checks[] = {0, 3, 5, 6, 6, 5, 3, 0, 7, 4, 2, 1, 1, 2, 4, 7};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        fcidc_function *function = function_of(&fcidc_binary, "identity", cases[i][0]);
        const fcidc_recipe recipe = {.construction = FCIDC_GREEDY_DIRECT, .t = cases[i][1]};
        fcidc_code *code = NULL;
        fcidc_verdict verdict;
        assert_ok(fcidc_construct(function, &recipe, NULL, &code, NULL));
        assert_ok(fcidc_verify(code, recipe.t, NULL, &verdict, NULL));
        assert_true(verdict.valid && fcidc_code_r(code) == cases[i][2]);
        const uint64_t *words = fcidc_code_words(code);
        for (size_t x = 0; x < fcidc_code_size(code); x++) {
            assert_int_equal(words[x], words[x & (x - 1)] ^ words[x & -x]); /* it is linear */
            assert_true(i > 0 || words[x] % 8 == checks[x]);
        }
        /* The same words under insertions and deletions, outliving the handle that they view. */
        fcidc_code *view = NULL;
        assert_ok(fcidc_code_under(code, &fcidc_insdel, &view, NULL));
        fcidc_code_release(code);
        fcidc_function_release(function);
        assert_ptr_equal(fcidc_function_alphabet(fcidc_code_function(view)), &fcidc_binary);
        assert_ok(fcidc_verify(view, recipe.t, NULL, &verdict, NULL));
        assert_false(verdict.valid);
        assert_ok(fcidc_code_under(view, &fcidc_hamming, &code, NULL));
        assert_ptr_equal(fcidc_code_words(code), words);
        assert_ptr_equal(fcidc_code_alphabet(code), hamming(&fcidc_binary));
        fcidc_code_release(view);
        fcidc_code_release(code);
    }
}

TEST(a_sheet_filled_by_first_fit_is_the_hamming_code)
{
    fcidc_function *function = function_of(&fcidc_binary, "identity", 4);
    fcidc_sheet sheet = {.function = function, .t = 1, .r = 3};
    assert_ok(fcidc_sheet_fill(&sheet, NULL, NULL));
    assert_true(sheet.count == 16 && sheet.words[8] == 7 && fcidc_sheet_conflicts(&sheet) == 0);
    assert_int_equal(fcidc_sheet_count_free(&sheet, 5).free_count, 1);
    fcidc_conflict conflict;
    assert_int_equal(fcidc_sheet_rivals(&sheet, 1, word_of("001"), 0, &conflict), 3);
    assert_true(conflict.rival == 0 && conflict.distance == 2 && conflict.needed == 3);
    assert_int_equal(conflict.common.bits, 1);
    sheet = (fcidc_sheet){.function = function, .t = 1, .r = 1};
    fcidc_dead_end dead_end;
    assert_ok(fcidc_sheet_assign(&sheet, 0, word_of("0"), NULL));
    assert_ok(fcidc_sheet_dead_end(&sheet, NULL, &dead_end, NULL));
    assert_true(dead_end.found && dead_end.row == 1 && dead_end.longer == 2);
    fcidc_function_release(function);
}

static void check_decoding(const fcidc_code *code, unsigned t)
{
    const fcidc_alphabet *alphabet = fcidc_code_alphabet(code);
    fcidc_trial expected = {0};
    fcidc_received received;
    fcidc_decoding decoding;
    for (fcidc_word word = {0, fcidc_code_length(code)};
         word.bits < fcidc_word_count(alphabet, word.length); word.bits++) {
        assert_ok(fcidc_received_parse_in(alphabet, fcidc_word_format_in(alphabet, word).text,
                                          &received, NULL));
        size_t fits = 0;
        for (size_t i = 0; i < fcidc_code_size(code); i++) {
            const unsigned distance =
                naive_hamming_in(alphabet, word.bits, fcidc_code_words(code)[i]);
            assert_int_equal(
                fcidc_received_distance_in(alphabet, &received, fcidc_code_word(code, i).word),
                distance);
            fits += distance <= t;
        }
        assert_ok(fcidc_decode(code, t, &received, NULL, &decoding, NULL));
        assert_int_equal(decoding.fit_count, fits);
        expected.cases += fits;
        expected.correct += decoding.outcome == FCIDC_DECODED ? fits : 0;
        fcidc_received_delete(&received, word.length - 1);
        assert_ok(fcidc_decode(code, t, &received, NULL, &decoding, NULL));
        assert_int_equal(decoding.outcome, FCIDC_UNDECODABLE);
    }
    fcidc_trial trial;
    assert_ok(fcidc_try_all_errors(code, t, NULL, &trial, NULL));
    assert_true(trial.cases == expected.cases && trial.correct == expected.correct);
}

TEST(the_channel_substitutes)
{
    fcidc_random random = {4};
    FOR_EACH_ALPHABET {
        const fcidc_alphabet *under = hamming(alphabet);
        fcidc_code *code = random_code(alphabet, 4, 8 / alphabet->width, &random);
        check_decoding(code, 1);
        check_decoding(code, 2);
        fcidc_code_release(code);
        for (unsigned length = 1; length <= 32; length++) {
            const fcidc_word sent = random_word_in(alphabet, &random, length);
            fcidc_received received;
            fcidc_sequence sequence = {0};
            fcidc_random same = random;
            assert_ok(fcidc_received_parse_in(under, fcidc_word_format_in(under, sent).text,
                                              &received, NULL));
            assert_ok(fcidc_sequence_append(under, &sequence, sent, NULL));
            fcidc_received_random_edit_in(under, &received, &random);
            assert_ok(fcidc_sequence_edit_in(
                under, &sequence, fcidc_sequence_draw_edit(under, &sequence, &same), NULL));
            const fcidc_word arrived = word_of_in(under, received.text);
            assert_true(arrived.length == length && sequence.length == length);
            assert_int_equal(naive_hamming_in(alphabet, arrived.bits, sent.bits), 1);
            assert_int_equal(fcidc_sequence_word(under, &sequence, 0, length).bits, arrived.bits);
            fcidc_sequence_free(&sequence);
        }
    }
}

TEST(long_codes_and_the_simulation_are_refused)
{
    const fcidc_recipe recipe = {.construction = FCIDC_APPEND, .t = 1};
    fcidc_codec *codec = NULL;
    assert_int_equal(
        fcidc_codec_new(hamming(&fcidc_binary), "runs", 100, &recipe, NULL, &codec, NULL),
        FCIDC_NOT_APPLICABLE);
    fcidc_code *code = random_code(&fcidc_binary, 4, 3, &(fcidc_random){5});
    fcidc_simulation simulation;
    assert_ok(fcidc_codec_of_code(code, 1, &codec, NULL));
    assert_int_equal(fcidc_simulate(codec, (fcidc_rates){0, 0, 0.1}, 1, 0, NULL, &simulation, NULL),
                     FCIDC_NOT_APPLICABLE);
    fcidc_codec_release(codec);
    fcidc_code_release(code);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(kernels_count_agreements),
        cmocka_unit_test(the_alignment_is_straight),
        cmocka_unit_test(balls_are_listed_and_counted),
        cmocka_unit_test(the_verifier_finds_the_first_conflict),
        cmocka_unit_test(values_are_as_close_as_their_messages),
        cmocka_unit_test(matrices_keep_odd_entries),
        cmocka_unit_test(every_greedy_is_first_fit),
        cmocka_unit_test(the_greedy_finds_the_hamming_and_golay_codes),
        cmocka_unit_test(a_sheet_filled_by_first_fit_is_the_hamming_code),
        cmocka_unit_test(the_channel_substitutes),
        cmocka_unit_test(long_codes_and_the_simulation_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
