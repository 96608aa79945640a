/* The searches, bounds and constructions on DNA, against a brute force from the definitions. */
#include "core/base/bit_ops.h"
#include "core/base/number.h"
#include "core/metric/syndrome.h"
#include "core/search/lower/lower.h"
#include "support/check.h"
#include "support/naive.h"

#include <fcidc/bounds.h>
#include <fcidc/construct.h>
#include <fcidc/loss.h>
#include <fcidc/sheet.h>

#include <stdio.h>

#define DNA (&fcidc_dna)

enum { MAX_ROWS = 64, MAX_R = 3, MAX_CODEWORD = 5, MAX_STEPS = 20000 };

/* Row x is the message x of k bases, or has k = 0, and must be needed[x][y] from row y. */
typedef struct {
    unsigned rows, k;
    uint8_t needed[MAX_ROWS * MAX_ROWS];
} instance;

typedef struct {
    uint64_t of_row[MAX_ROWS];
} word_sets;

static unsigned distance_of(uint64_t a, uint64_t b, unsigned length)
{
    static uint8_t known[MAX_CODEWORD + 1][1024][1024];
    uint8_t *distance = &known[length][a][b];
    if (*distance == 0 && a != b) {
        *distance =
            (uint8_t)naive_distance_in(DNA, (fcidc_word){a, length}, (fcidc_word){b, length});
    }
    return *distance;
}

/* The words of `set` that row y can take beside word p in row x. */
static uint64_t compatible(const instance *problem, unsigned r, uint64_t x, uint64_t p, uint64_t y,
                           uint64_t set)
{
    const unsigned needed = problem->needed[x * problem->rows + y];
    const uint64_t head = problem->k > 0 ? UINT64_C(1) << 2 * r : 0;
    for (uint64_t left = needed > 0 ? set : 0; left != 0; left &= left - 1) {
        const unsigned q = bits_lowest(left);
        if (distance_of(x * head + p, y * head + q, problem->k + r) < needed) {
            set ^= UINT64_C(1) << q;
        }
    }
    return set;
}

/* Tries each word left to the open row that has fewest. */
static fcidc_answer extend(const instance *problem, unsigned r, const word_sets *sets,
                           uint64_t open, unsigned *steps)
{
    if (open == 0) {
        return FCIDC_CODE_EXISTS;
    }
    unsigned x = bits_lowest(open);
    for (unsigned y = x; y < problem->rows; y++) {
        x = open >> y & 1 && bits_count(sets->of_row[y]) < bits_count(sets->of_row[x]) ? y : x;
    }
    open ^= UINT64_C(1) << x;
    fcidc_answer answer = FCIDC_NO_CODE_EXISTS;
    for (uint64_t left = sets->of_row[x]; left != 0 && answer == FCIDC_NO_CODE_EXISTS;
         left &= left - 1) {
        word_sets next = *sets;
        for (uint64_t others = open; others != 0; others &= others - 1) {
            const unsigned y = bits_lowest(others);
            next.of_row[y] = compatible(problem, r, x, bits_lowest(left), y, next.of_row[y]);
        }
        answer = ++*steps > MAX_STEPS ? FCIDC_UNDECIDED : extend(problem, r, &next, open, steps);
    }
    return answer;
}

static word_sets all_words(unsigned r)
{
    word_sets sets;
    for (unsigned row = 0; row < MAX_ROWS; row++) {
        sets.of_row[row] = bits_mask(1U << 2 * r);
    }
    return sets;
}

/* All lengths below `lower` have no code. It has an upper end if that one has. */
static fcidc_interval brute_force(const instance *problem)
{
    fcidc_interval truth = {0};
    for (; truth.lower <= MAX_R && problem->k + truth.lower <= MAX_CODEWORD; truth.lower++) {
        const word_sets sets = all_words(truth.lower);
        unsigned steps = 0;
        const fcidc_answer answer =
            extend(problem, truth.lower, &sets, bits_mask(problem->rows), &steps);
        if (answer != FCIDC_NO_CODE_EXISTS) {
            truth.has_upper = answer == FCIDC_CODE_EXISTS;
            truth.upper = truth.lower;
            break;
        }
    }
    return truth;
}

static fcidc_function *named(const char *name, unsigned k)
{
    fcidc_function *function = NULL;
    assert_ok(fcidc_function_new_in(DNA, name, k, NULL, &function, NULL));
    return function;
}

/* A built-in function in the first rounds; then a table, in which value 0 may be far the commonest.
 */
static fcidc_function *drawn(fcidc_random *random, unsigned round, unsigned k)
{
    static const char *const names[] = {"runs", "maxrun", "gc", "weight", "identity"};
    if (round < COUNT_OF(names)) {
        return named(names[round], k);
    }
    static const char *const digits[] = {"0", "1", "2", "3", "4", "5"};
    const uint64_t values = 2 + fcidc_random_below(random, 5);
    const uint64_t rarity = 1 + fcidc_random_below(random, k * k);
    const char *labels[MAX_ROWS];
    for (unsigned x = 0; x < 1U << 2 * k; x++) {
        labels[x] =
            digits[fcidc_random_below(random, rarity) == 0 ? fcidc_random_below(random, values)
                                                           : 0];
    }
    fcidc_function *function = NULL;
    assert_ok(fcidc_function_from_table_in(DNA, "table", k, labels, &function, NULL));
    return function;
}

static instance instance_of(const fcidc_function *function, unsigned t)
{
    const uint32_t *values = fcidc_function_values(function);
    instance problem = {.rows = 1U << 2 * fcidc_function_k(function),
                        .k = fcidc_function_k(function)};
    for (unsigned pair = 0; pair < problem.rows * problem.rows; pair++) {
        const bool differ = values[pair / problem.rows] != values[pair % problem.rows];
        problem.needed[pair] = (uint8_t)(differ ? 2 * t + 2 : 0);
    }
    return problem;
}

/* Checks a code pair by pair, releases it, and returns its redundancy. */
static unsigned checked_r(fcidc_code *code, unsigned t)
{
    uint64_t words[MAX_ROWS];
    const unsigned r = fcidc_code_r(code);
    assert_ptr_equal(fcidc_code_alphabet(code), DNA);
    for (size_t x = 0; x < fcidc_code_size(code); x++) {
        words[x] = fcidc_code_word(code, x).word.bits;
        assert_int_equal(words[x] >> 2 * r, x);
    }
    assert_true(naive_valid_in(DNA, words, fcidc_code_values(code), fcidc_code_size(code),
                               fcidc_code_length(code), t));
    fcidc_code_release(code);
    return r;
}

static fcidc_interval searched(const fcidc_function *function, unsigned t, uint64_t effort)
{
    fcidc_interval found;
    fcidc_code *code = NULL;
    assert_ok(fcidc_search_optimal(function, t, &(fcidc_search_options){.effort = effort}, NULL,
                                   &found, &code, NULL));
    assert_int_equal(checked_r(code, t), found.upper);
    return found;
}

TEST(the_search_meets_the_optima_of_an_independent_sat_encoding)
{
    static const struct {
        const char *name;
        unsigned r[2][2]; /* for t = 1, 2 and k = 2, 3 */
    } known[] = {
        {"runs", {{1, 2}, {2, 3}}}, {"maxrun", {{1, 2}, {2, 3}}}, {"gc", {{2, 2}, {3, 3}}}};
    for (size_t i = 0; i < 4 * COUNT_OF(known); i++) {
        const unsigned k = 2 + i % 2;
        const unsigned t = 1 + i / 2 % 2;
        fcidc_function *function = named(known[i / 4].name, k);
        const fcidc_interval found = searched(function, t, fcidc_search_has_solver() ? 2000 : 50);
        assert_int_equal(found.upper, known[i / 4].r[t - 1][k - 2]);
        assert_true(found.lower == found.upper || !fcidc_search_has_solver());
        fcidc_function_release(function);
    }
}

/* Counts in `applied` the bounds that apply. */
static void check_bounds(const fcidc_function *function, unsigned t, fcidc_bounds_depth depth,
                         unsigned lower, unsigned upper, unsigned *applied)
{
    fcidc_bounds *bounds = NULL;
    assert_ok(fcidc_bounds_new(function, t, depth, &bounds, NULL));
    for (size_t i = 0; i < fcidc_bound_count(); i++) {
        fcidc_bound bound;
        assert_ok(fcidc_bounds_evaluate(bounds, i, NULL, &bound, NULL));
        assert_ptr_equal(bound.info, fcidc_bound_info_in(DNA, i));
        if (bound.outcome == FCIDC_BOUND_APPLIES) {
            require(bound.info->side == FCIDC_SIDE_LOWER ? bound.bits <= upper
                                                         : bound.bits >= lower,
                    "%s: %s, but r is %u to %u", bound.info->name, bound.working, lower, upper);
            assert_lacks(bound.working, "bit");
            applied[i]++;
        }
    }
    fcidc_bounds_free(bounds);
}

TEST(the_search_and_every_bound_agree_with_brute_force)
{
    fcidc_random random = {1};
    unsigned applied[96] = {0};
    unsigned decided = 0;
    for (unsigned round = 0; round < 120; round++) {
        const unsigned k = 1 + round % 3;
        const unsigned t = k == 3 ? 1 : 1 + round / 3 % 2;
        fcidc_function *function = drawn(&random, round / 6, k);
        const instance problem = instance_of(function, t);
        const fcidc_interval truth = brute_force(&problem);
        const fcidc_interval found = searched(function, t, 30);
        assert_in_range(found.upper, truth.lower, UINT32_MAX);
        if (truth.has_upper) {
            assert_in_range(found.lower, 0, truth.upper);
            decided += found.upper == truth.upper;
        }
        const bool thorough = k == 1 || (round < 30 && k + t == 3);
        check_bounds(function, t, thorough ? FCIDC_BOUNDS_THOROUGH : FCIDC_BOUNDS_QUICK,
                     truth.lower, truth.has_upper ? truth.upper : found.upper, applied);
        fcidc_function_release(function);
    }
    assert_in_range(decided, 100, 120);

    /* No bound escapes: each has applied, or says that it is not for DNA. */
    for (size_t i = 0; i < fcidc_bound_count(); i++) {
        const char *name = fcidc_bound_info_of(i)->name;
        fcidc_function *function = named(name[0] == 'm' ? "maxrun" : "runs", 4);
        fcidc_bounds *bounds = NULL;
        fcidc_bound bound;
        assert_ok(fcidc_bounds_new(function, 1, FCIDC_BOUNDS_QUICK, &bounds, NULL));
        assert_ok(fcidc_bounds_evaluate(bounds, i, NULL, &bound, NULL));
        const bool refused = strcmp(bound.reason, "it is binary only") == 0 ||
                             strcmp(bound.reason, "it is about vt") == 0 ||
                             strcmp(bound.reason, "it is for substitutions only") == 0;
        require(refused == (applied[i] == 0), "%s applied %u times", name, applied[i]);
        fcidc_bounds_free(bounds);
        fcidc_function_release(function);
    }
}

static fcidc_interval length_of(const instance *problem, uint64_t effort)
{
    fcidc_matrix *matrix = NULL;
    fcidc_interval found;
    uint64_t words[MAX_ROWS];
    assert_ok(
        fcidc_matrix_from_entries_in(DNA, problem->rows, problem->needed, NULL, &matrix, NULL));
    assert_ok(fcidc_search_length(matrix, 0, &(fcidc_search_options){.effort = effort}, NULL,
                                  &found, words, NULL));
    for (unsigned pair = 0; pair < problem->rows * problem->rows; pair++) {
        const fcidc_word a = {words[pair / problem->rows], found.upper};
        const fcidc_word b = {words[pair % problem->rows], found.upper};
        assert_true(naive_distance_in(DNA, a, b) >= problem->needed[pair]);
    }
    fcidc_matrix_release(matrix);
    return found;
}

TEST(lengths_of_matrices_agree_with_brute_force)
{
    fcidc_random random = {2};
    unsigned closed = 0;
    for (unsigned round = 0; round < 80; round++) {
        instance problem = {.rows = 2 + round % 8};
        const bool uniform = round < 24;
        for (unsigned x = 0; x < problem.rows; x++) {
            for (unsigned y = 0; y < x; y++) {
                const uint64_t gap =
                    uniform ? 1 + round / 8 : fcidc_random_below(&random, 3 + round % 3 / 2);
                problem.needed[x * problem.rows + y] = problem.needed[y * problem.rows + x] =
                    (uint8_t)(2 * gap);
            }
        }
        const fcidc_interval truth = brute_force(&problem);
        const fcidc_interval found = length_of(&problem, 30);
        assert_true(found.upper >= truth.lower && (!truth.has_upper || found.lower <= truth.upper));
        closed += found.lower == truth.lower && found.upper == truth.lower;
    }
    assert_in_range(closed, fcidc_search_has_solver() ? 70 : 50, 80);
}

TEST(counting_allows_the_codes_that_first_fit_finds)
{
    for (unsigned r = 1; r <= MAX_CODEWORD; r++) {
        for (unsigned gap = 1; gap <= r; gap++) {
            uint64_t code[1024];
            size_t count = 0;
            for (uint64_t word = 0; word < 1U << 2 * r; word++) {
                bool fits = true;
                for (size_t i = 0; i < count && fits && gap > 1; i++) {
                    fits = distance_of(word, code[i], r) >= 2 * gap;
                }
                code[count] = word;
                count += fits;
            }
            assert_in_range(counting_length(DNA, count, gap), gap, r);
            assert_in_range(pigeonhole_length(DNA, count, gap), 0, r);
        }
    }
    assert_int_equal(pigeonhole_length(DNA, 5, 3), 4);
}

/* Thm. 5.6's modulus, and the syndromes. */
TEST(close_words_differ_by_at_most_2t_runs_and_in_their_syndromes)
{
    enum { LENGTH = 5, WORDS = 1024 };
    unsigned widest[LENGTH + 1] = {0};
    for (fcidc_word x = {0, LENGTH}; x.bits < WORDS; x.bits++) {
        for (fcidc_word y = {0, LENGTH}; y.bits < x.bits; y.bits++) {
            const fcidc_word a = syndrome_word(2, x);
            const fcidc_word b = syndrome_word(2, y);
            const unsigned t = distance_of(a.bits, b.bits, LENGTH) / 2;
            const int gap = (int)fcidc_word_runs_in(DNA, a) - (int)fcidc_word_runs_in(DNA, b);
            widest[t] = MAX_OF(widest[t], (unsigned)abs(gap));
            const unsigned modulus = syndrome_count(2, LENGTH);
            assert_true(
                t >=
                (syndrome_moment(2, x, 1) % modulus == syndrome_moment(2, y, 1) % modulus ? 2 : 1));
        }
    }
    assert_int_equal(widest[1], 2);
    assert_int_equal(widest[2], 4);
}

TEST(a_matrix_too_large_to_search_gets_a_vt_code)
{
    enum { ROWS = 6000 };
    static uint64_t words[ROWS];
    for (unsigned distance = 4; distance <= 8; distance += 4) {
        fcidc_matrix *matrix = NULL;
        fcidc_interval found;
        fcidc_code *code = NULL;
        fcidc_verdict verdict;
        assert_ok(fcidc_matrix_uniform_in(DNA, ROWS, distance, &matrix, NULL));
        assert_ok(fcidc_search_length(matrix, 0, &(fcidc_search_options){.effort = 1}, NULL, &found,
                                      words, NULL));
        assert_int_equal(found.upper, 9 * distance / 4); /* 4⁹/36 ≥ 6000 */
        assert_ok(fcidc_code_from_words_in(DNA, words, NULL, ROWS, found.upper, found.upper, &code,
                                           NULL));
        assert_ok(fcidc_verify(code, distance / 2 - 1, NULL, &verdict, NULL));
        assert_true(verdict.valid);
        fcidc_code_release(code);
        fcidc_matrix_release(matrix);
    }
}

TEST(constructions_give_valid_codes_or_a_reason)
{
    fcidc_random random = {3};
    for (unsigned round = 0; round < 16; round++) {
        const unsigned t = 1 + round % 2;
        fcidc_function *function = drawn(&random, round / 2, 4 - t);
        for (fcidc_construction c = FCIDC_GREEDY_DIRECT; c < FCIDC_OPTIMAL; c++) {
            const fcidc_recipe recipe = {
                .construction = c, .t = t, .fixed_length = round % 3 == 2, .r = 9};
            fcidc_code *code = NULL;
            const fcidc_status status = fcidc_construct(function, &recipe, NULL, &code, NULL);
            if (status != FCIDC_OK) {
                assert_int_equal(status, FCIDC_NOT_APPLICABLE);
                assert_true(round >= 2 && (c == FCIDC_RUNS_RESIDUE || c == FCIDC_LOCAL));
                continue;
            }
            const unsigned r = checked_r(code, t);
            if (recipe.fixed_length || (round < 2 && c >= FCIDC_APPEND)) {
                assert_int_equal(r, recipe.fixed_length ? 9 : t + 1); /* constant words */
            }
        }
        fcidc_function_release(function);
    }
}

TEST(a_sheet_is_completed_exactly_when_brute_force_can)
{
    fcidc_random random = {4};
    unsigned answers[3] = {0};
    static fcidc_sheet sheet;
    static fcidc_sheet completed;
    for (unsigned round = 0; round < 60; round++) {
        fcidc_function *function = drawn(&random, round, 2);
        const instance problem = instance_of(function, 1);
        sheet = (fcidc_sheet){.function = function, .t = 1, .r = 1 + round % 2};
        word_sets sets = all_words(sheet.r);
        uint64_t free_words = sets.of_row[0];
        for (unsigned row = 3; row < problem.rows; row += 5) {
            const fcidc_word word = random_word_in(DNA, &random, sheet.r);
            assert_ok(fcidc_sheet_assign(&sheet, row, word, NULL));
            sets.of_row[row] = UINT64_C(1) << word.bits;
            free_words = compatible(&problem, sheet.r, row, word.bits, 0, free_words);
        }
        assert_int_equal(fcidc_sheet_count_free(&sheet, 0).free_count, bits_count(free_words));
        unsigned steps = 0;
        const fcidc_answer truth =
            extend(&problem, sheet.r, &sets, bits_mask(problem.rows), &steps);
        fcidc_answer answer;
        assert_ok(fcidc_sheet_complete(&sheet, NULL, &answer, &completed, NULL));
        assert_true(answer == truth || truth == FCIDC_UNDECIDED);
        answers[truth]++;
        fcidc_function_release(function);
    }
    assert_true(answers[FCIDC_CODE_EXISTS] >= 10 && answers[FCIDC_NO_CODE_EXISTS] >= 10);
}

TEST(the_loss_counts_bases)
{
    fcidc_random random = {5};
    fcidc_function *function = named("identity", 2);
    uint64_t words[16];
    uint64_t histogram[FCIDC_MAX_LENGTH + 1] = {0};
    for (uint64_t x = 0; x < COUNT_OF(words); x++) {
        words[x] = random_word_in(DNA, &random, 3).bits;
        for (uint64_t y = 0; y < x; y++) {
            histogram[distance_of(x, y, 2) + distance_of(words[x], words[y], 3) -
                      distance_of(64 * x + words[x], 64 * y + words[y], 5)]++;
        }
    }
    fcidc_code *code = NULL;
    fcidc_loss loss;
    assert_ok(fcidc_code_new(function, 3, words, &code, NULL));
    assert_ok(fcidc_loss_count(code, 1, NULL, &loss, NULL));
    assert_memory_equal(loss.histogram, histogram, sizeof histogram);
    assert_ok(fcidc_loss_sample(code, 1, 100, 0, NULL, &loss, NULL));
    assert_int_equal(loss.worst.distance,
                     naive_distance_in(DNA, fcidc_code_word(code, loss.worst.a).word,
                                       fcidc_code_word(code, loss.worst.b).word));
    fcidc_code_release(code);
    fcidc_function_release(function);
}

typedef struct {
    size_t size;
    char text[1 << 16];
} text_buffer;

static bool append(void *user, const char *text, size_t size)
{
    text_buffer *buffer = user;
    require(buffer->size + size < sizeof buffer->text, "the file is too long");
    memcpy(buffer->text + buffer->size, text, size);
    buffer->size += size;
    return true;
}

/* For a choice of codewords the other variables follow by unit propagation, as each clause that is
 * left is an implication. */
static bool satisfies(const char *clauses, const int32_t *chosen, size_t count, long codewords)
{
    bool truth[4096] = {false};
    for (size_t i = 0; i < count; i++) {
        truth[chosen[i]] = true;
    }
    bool met = false;
    long last = 0;
    for (char *end = NULL; clauses[1] != '\0'; clauses = end) {
        const long literal = strtol(clauses, &end, 10);
        if (literal == 0 && !met && last <= codewords) {
            return false;
        }
        truth[labs(last)] |= literal == 0 && !met;
        met = literal != 0 && (met || truth[labs(literal)] == (literal > 0));
        last = literal;
    }
    return true;
}

TEST(the_dimacs_file_and_its_models_accept_exactly_the_codes)
{
    static text_buffer file;
    fcidc_function *function = named("gc", 1);
    assert_ok(fcidc_search_dimacs(function, 1, 1, NULL, append, &file, NULL));
    assert_contains(file.text, "x * 4^r + p");
    const char *clauses = strchr(strstr(file.text, "p cnf"), '\n');
    unsigned codes = 0;
    for (unsigned choice = 0; choice < 256; choice++) {
        uint64_t words[4];
        int32_t literals[4];
        for (unsigned x = 0; x < 4; x++) {
            words[x] = 4 * x + (choice >> 2 * x) % 4;
            literals[x] = 1 + (int32_t)words[x];
        }
        const bool valid = naive_valid_in(DNA, words, fcidc_function_values(function), 4, 2, 1);
        fcidc_code *code = NULL;
        assert_int_equal(satisfies(clauses, literals, 4, 16), valid);
        assert_int_equal(fcidc_search_model(function, 1, 1, literals, 4, NULL, &code, NULL),
                         valid ? FCIDC_OK : FCIDC_NO_CODE);
        fcidc_code_release(code);
        codes += valid;
    }
    assert_int_equal(codes, 16);
    fcidc_function_release(function);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_search_meets_the_optima_of_an_independent_sat_encoding),
        cmocka_unit_test(the_search_and_every_bound_agree_with_brute_force),
        cmocka_unit_test(lengths_of_matrices_agree_with_brute_force),
        cmocka_unit_test(counting_allows_the_codes_that_first_fit_finds),
        cmocka_unit_test(close_words_differ_by_at_most_2t_runs_and_in_their_syndromes),
        cmocka_unit_test(a_matrix_too_large_to_search_gets_a_vt_code),
        cmocka_unit_test(constructions_give_valid_codes_or_a_reason),
        cmocka_unit_test(a_sheet_is_completed_exactly_when_brute_force_can),
        cmocka_unit_test(the_loss_counts_bases),
        cmocka_unit_test(the_dimacs_file_and_its_models_accept_exactly_the_codes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
