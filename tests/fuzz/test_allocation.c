/* Each allocation of a job is made to fail in turn. The job must then report it, or reach the same
 * answer another way, and must free all that it took. */
#include "app/script/script.h"
#include "core/base/error.h"
#include "fuzz/scarce.h"
#include "io/read/read.h"
#include "support/check.h"

#include <fcidc/fcidc.h>

#include <jansson.h>

/* `answer` is a digest of the result, and counts only on success. */
typedef fcidc_status job(size_t variant, uint64_t *answer, fcidc_error *error);

static void starve(job *run, size_t variants)
{
    for (size_t variant = 0; variant < variants; variant++) {
        uint64_t expected = 0;
        fcidc_error error = {0};
        scarce_start(0);
        const fcidc_status usual = run(variant, &expected, &error);
        const long requests = scarce_stop().requests;
        require(usual == FCIDC_OK && requests > 0, "variant %zu: %s", variant, error.message);
        for (long failing = 1; failing <= requests; failing++) {
            uint64_t answer = 0;
            error = (fcidc_error){0};
            scarce_start(failing);
            const fcidc_status status = run(variant, &answer, &error);
            const long unfreed = scarce_stop().unfreed;
            const bool clean = status == FCIDC_OK
                                   ? answer == expected
                                   : status == FCIDC_NO_MEMORY && error.status == status;
            require(clean && unfreed == 0,
                    "variant %zu, allocation %ld of %ld: status %d (%s), %ld blocks unfreed",
                    variant, failing, requests, status, error.message, unfreed);
        }
    }
}

static void digest(uint64_t *answer, uint64_t number)
{
    *answer = *answer * 1000003 + number;
}

static void digest_text(uint64_t *answer, const char *text)
{
    for (; *text != '\0'; text++) {
        digest(answer, (unsigned char)*text);
    }
}

static void digest_code(uint64_t *answer, fcidc_code *code)
{
    for (size_t i = 0; code != NULL && i < fcidc_code_size(code); i++) {
        digest_text(answer, fcidc_word_format(fcidc_code_word(code, i).word).text);
        digest_text(answer, fcidc_code_label(code, fcidc_code_values(code)[i]).text);
    }
    fcidc_code_release(code);
}

static read_source source_of(const char *text)
{
    return (read_source){"f", text, strlen(text)};
}

static const char *const codes[] = {
    "Title \xE9\nmessage,value,redundancy,r\n0,\"a, b\",0,2\n1,b,1,2\n10,c,11,2\n11,b,10,2\n",
    "message,value\n0,1.0\n1,2.0\n",
    "{\"k\": 1, \"code\": [{\"message\": \"0\", \"value\": 1}, {\"message\": [1], \"value\": 2}]}",
    "{\"0\": \"a value that is longer than Jansson's first buffer\", \"1\": \"b\"}",
    "0110 a\n1001 b\n",
    "[\"0110\", \"1001\"]",
};
enum { CODES_THAT_ARE_FUNCTIONS = 4 };

static fcidc_status read_a_code(size_t variant, uint64_t *answer, fcidc_error *error)
{
    fcidc_code *code = NULL;
    TRY(read_code(source_of(codes[variant]), NULL, &code, error));
    digest_code(answer, code);
    return FCIDC_OK;
}

static fcidc_status read_a_function(size_t variant, uint64_t *answer, fcidc_error *error)
{
    fcidc_function *function = NULL;
    TRY(read_function(source_of(codes[variant]), NULL, &function, error));
    digest_text(answer, fcidc_function_label(function, 0).text);
    fcidc_function_release(function);
    return FCIDC_OK;
}

static const char *const matrices[] = {",a,b\nb,2,0\na,0,2\n", "a,0,2\nb,2,0\n",
                                       "{\"labels\": [\"a\", 2], \"rows\": [[0, 2], [2, 0]]}"};

static fcidc_status read_a_matrix(size_t variant, uint64_t *answer, fcidc_error *error)
{
    fcidc_matrix *matrix = NULL;
    TRY(read_matrix(source_of(matrices[variant]), NULL, &matrix, error));
    digest_text(answer, fcidc_matrix_label(matrix, 1).text);
    digest(answer, (uint64_t)fcidc_matrix_entry(matrix, 0, 1));
    fcidc_matrix_release(matrix);
    return FCIDC_OK;
}

static fcidc_status read_a_model_and_a_script(size_t variant, uint64_t *answer, fcidc_error *error)
{
    (void)variant;
    int32_t *literals = NULL;
    size_t count = 0;
    TRY(read_model(source_of("SAT\n1 -2 3 0\n"), NULL, &literals, &count, error));
    free(literals);
    const char text[] = "fcidc 1\nset k 6\nsay \"a b\"\n| one\n| two\n";
    script *parsed = NULL;
    TRY(script_parse("f", text, strlen(text), &parsed, error));
    digest(answer, count + parsed->count);
    digest_text(answer, parsed->statements[1].block);
    script_free(parsed);
    return FCIDC_OK;
}

static fcidc_status simulate(size_t variant, uint64_t *answer, fcidc_error *error)
{
    static const char *const definitions[] = {"runs", "parity", "vt", "maxrun"};
    const fcidc_recipe recipe = {.construction = variant == 0 ? FCIDC_RULE : FCIDC_APPEND, .t = 1};
    fcidc_codec *codec = NULL;
    fcidc_simulation found;
    TRY(fcidc_codec_new(&fcidc_binary, definitions[variant], variant < 2 ? 200 : 2, &recipe, NULL,
                        &codec, error));
    const fcidc_status status =
        fcidc_simulate(codec, (fcidc_rates){0.01, 0.1, 0}, 20, 1, NULL, &found, error);
    *answer = found.coded.right;
    fcidc_codec_release(codec);
    return status;
}

TEST(codecs)
{
    starve(simulate, 4);
}

TEST(readers)
{
    starve(read_a_code, COUNT_OF(codes));
    starve(read_a_function, CODES_THAT_ARE_FUNCTIONS);
    starve(read_a_matrix, COUNT_OF(matrices));
    starve(read_a_model_and_a_script, 1);
}

static fcidc_function *runs;
static fcidc_code *valid_code;
static const fcidc_recipe direct = {.construction = FCIDC_GREEDY_DIRECT, .t = 1};

static fcidc_status examine_a_function(size_t variant, uint64_t *answer, fcidc_error *error)
{
    (void)variant;
    fcidc_function *function = NULL;
    TRY(fcidc_function_new("runs % 3", 4, NULL, &function, error));
    fcidc_function_release(function);
    uint8_t *distances = NULL;
    TRY(fcidc_function_distances(runs, NULL, &distances, error));
    digest(answer, distances[3]);
    free(distances);
    uint32_t *ball = NULL;
    uint32_t size = 0;
    TRY(fcidc_function_ball(runs, 1, 1, NULL, &ball, &size, error));
    free(ball);
    fcidc_word pair[2];
    fcidc_locality locality;
    TRY(fcidc_function_closest_pair(runs, 0, 3, NULL, pair, error));
    TRY(fcidc_function_locality(runs, 1, NULL, &locality, error));
    digest(answer, size + pair[1].bits + locality.lambda);
    return FCIDC_OK;
}

static fcidc_status use_a_code(size_t variant, uint64_t *answer, fcidc_error *error)
{
    const unsigned t = (unsigned)variant + 1;
    fcidc_verdict verdict;
    fcidc_received received;
    fcidc_decoding decoding;
    fcidc_trial trial;
    fcidc_alignment alignment;
    uint64_t ball = 0;
    TRY(fcidc_verify(valid_code, t, NULL, &verdict, error));
    TRY(fcidc_received_parse("000000", &received, error));
    TRY(fcidc_decode(valid_code, t, &received, NULL, &decoding, error));
    TRY(fcidc_try_all_errors(valid_code, t, NULL, &trial, error));
    const fcidc_blocks word = fcidc_code_word(valid_code, 5);
    TRY(fcidc_align(word, fcidc_code_word(valid_code, 9), 0, &alignment, error));
    TRY(fcidc_ball_size(FCIDC_BALL_INSDEL, word.word, t, NULL, &ball, error));
    digest(answer, verdict.valid + decoding.fit_count + trial.correct + alignment.count + ball);
    return FCIDC_OK;
}

enum { KINDS = FCIDC_MATRIX_SLACK + 1, OVERS = FCIDC_OVER_REPRESENTATIVES + 1 };

static fcidc_status look_at(const fcidc_matrix *matrix, uint64_t *answer, fcidc_error *error)
{
    const fcidc_window window = {.side = 2, .down = 2, .across = 2};
    fcidc_matrix_summary summary;
    fcidc_tile tiles[4];
    fcidc_cell cell;
    fcidc_matrix_place place = {0, 0};
    bool found = false;
    TRY(fcidc_matrix_summarise(matrix, NULL, &summary, error));
    TRY(fcidc_matrix_tiles(matrix, &window, NULL, tiles, error));
    TRY(fcidc_matrix_cell(matrix, 0, 3, NULL, &cell, error));
    TRY(fcidc_matrix_find(matrix, FCIDC_FIND_WORST_LOSS, NULL, &place, &found, error));
    digest(answer, (uint64_t)(summary.sum + tiles[1].sum + cell.entry) + place.column);
    return FCIDC_OK;
}

static fcidc_status use_a_matrix(size_t variant, uint64_t *answer, fcidc_error *error)
{
    const fcidc_matrix_spec spec = {.kind = (fcidc_matrix_kind)(variant % KINDS),
                                    .over = (fcidc_matrix_over)(variant / KINDS),
                                    .order = FCIDC_ORDER_BY_VALUE,
                                    .t = 1,
                                    .function = runs,
                                    .code = valid_code};
    fcidc_matrix *matrix = NULL;
    TRY(fcidc_matrix_new(&spec, NULL, &matrix, error));
    const fcidc_status status = look_at(matrix, answer, error);
    fcidc_matrix_release(matrix);
    return status;
}

static fcidc_status construct(size_t variant, uint64_t *answer, fcidc_error *error)
{
    const fcidc_recipe recipe = {.construction = (fcidc_construction)variant, .t = 1};
    fcidc_code *code = NULL;
    TRY(fcidc_construct(runs, &recipe, NULL, &code, error));
    digest_code(answer, code);
    return FCIDC_OK;
}

/* A function whose search is short. */
static fcidc_status construct_by_rule(size_t variant, uint64_t *answer, fcidc_error *error)
{
    (void)variant;
    fcidc_function *function = NULL;
    fcidc_code *code = NULL;
    TRY(fcidc_function_new("weight > 2", 4, NULL, &function, error));
    const fcidc_status status =
        fcidc_construct(function, &(fcidc_recipe){FCIDC_RULE, .t = 1}, NULL, &code, error);
    fcidc_function_release(function);
    TRY(status);
    digest_code(answer, code);
    return FCIDC_OK;
}

/* With less memory a search may get less far, but what it says must hold: the optimum is 3. */
static fcidc_status search(size_t variant, uint64_t *answer, fcidc_error *error)
{
    (void)variant;
    const fcidc_search_options options = {.effort = 2};
    fcidc_interval interval;
    fcidc_code *code = NULL;
    TRY(fcidc_search_optimal(runs, 1, &options, NULL, &interval, &code, error));
    *answer = interval.lower > 3 || (interval.has_upper && fcidc_code_r(code) < 3);
    fcidc_code_release(code);
    return FCIDC_OK;
}

static fcidc_status step_and_map(fcidc_greedy *greedy, uint64_t *answer, fcidc_error *error)
{
    TRY(fcidc_greedy_go_to_step(greedy, UINT64_MAX, NULL, error));
    TRY(fcidc_greedy_move(greedy, FCIDC_BY_CANDIDATE, -9, NULL, error));
    fcidc_frame *frame = NULL;
    TRY(fcidc_greedy_frame(greedy, &frame, error));
    fcidc_stretch stretches[2] = {0};
    const fcidc_status status = fcidc_frame_map(frame, 2, NULL, stretches, error);
    digest(answer, stretches[1].blocker);
    fcidc_frame_release(frame);
    return status;
}

static fcidc_status step_a_greedy(size_t variant, uint64_t *answer, fcidc_error *error)
{
    const fcidc_recipe recipe = {.construction = (fcidc_construction)variant, .t = 1};
    fcidc_greedy *greedy = NULL;
    TRY(fcidc_greedy_new(runs, &recipe, NULL, &greedy, error));
    const fcidc_status status = step_and_map(greedy, answer, error);
    fcidc_greedy_free(greedy);
    return status;
}

static fcidc_status bound(size_t variant, uint64_t *answer, fcidc_error *error)
{
    fcidc_bound_pair pair;
    TRY(fcidc_bounds_best(runs, 1, (fcidc_bounds_depth)variant, NULL, &pair, error));
    digest(answer, pair.lower);
    digest(answer, pair.upper);
    return FCIDC_OK;
}

/* Variant 0 views the function under substitutions and builds on it; variant 1 views a code. */
static fcidc_status change_the_metric(size_t variant, uint64_t *answer, fcidc_error *error)
{
    fcidc_function *function = NULL;
    fcidc_code *code = NULL;
    fcidc_status status = variant == 0
                              ? fcidc_function_under(runs, &fcidc_hamming, &function, error)
                              : fcidc_code_under(valid_code, &fcidc_hamming, &code, error);
    if (status == FCIDC_OK && code == NULL) {
        status = fcidc_construct(function, &direct, NULL, &code, error);
    }
    fcidc_function_release(function);
    uint8_t *distances = NULL;
    if (status == FCIDC_OK) {
        status = fcidc_function_distances(fcidc_code_function(code), NULL, &distances, error);
    }
    if (status == FCIDC_OK) {
        assert_int_equal(distances[1], 1); /* odd, so not under insertions and deletions */
        digest(answer, fcidc_code_words(code)[15]);
    }
    free(distances);
    fcidc_code_release(code);
    return status;
}

TEST(another_metric)
{
    starve(change_the_metric, 2);
}

TEST(functions)
{
    starve(examine_a_function, 1);
}

TEST(codes_and_the_channel)
{
    starve(use_a_code, 2);
}

TEST(every_kind_of_matrix)
{
    starve(use_a_matrix, KINDS * OVERS);
}

TEST(constructions)
{
    starve(construct, FCIDC_OPTIMAL);
    starve(construct_by_rule, 1);
    starve(search, 1);
}

TEST(the_stepper)
{
    starve(step_a_greedy, FCIDC_GREEDY_DIRECT + 1);
}

TEST(bounds)
{
    starve(bound, FCIDC_BOUNDS_QUICK + 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(readers),
        cmocka_unit_test(functions),
        cmocka_unit_test(another_metric),
        cmocka_unit_test(codes_and_the_channel),
        cmocka_unit_test(every_kind_of_matrix),
        cmocka_unit_test(constructions),
        cmocka_unit_test(the_stepper),
        cmocka_unit_test(codecs),
        cmocka_unit_test(bounds),
    };
    /* Here these names stand for the wrappers, which a shared Jansson would not otherwise call. */
    json_set_alloc_funcs(malloc, free);
    if (fcidc_function_new("runs", 4, NULL, &runs, NULL) != FCIDC_OK ||
        fcidc_construct(runs, &direct, NULL, &valid_code, NULL) != FCIDC_OK) {
        return EXIT_FAILURE;
    }
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    fcidc_code_release(valid_code);
    fcidc_function_release(runs);
    return failed;
}
