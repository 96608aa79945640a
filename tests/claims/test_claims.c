#include <fcidc/bounds.h>
#include <fcidc/claims.h>

#include "bounds/pages.h"
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/claims/parts.h"
#include "function/fixtures.h"

#include <stdio.h>
#include <sys/wait.h>

enum { MAX_CLAIMS = 80 };

static fcidc_claim claims[MAX_CLAIMS];
static fcidc_error errors[MAX_CLAIMS];

static void check_one(void *context, size_t index, unsigned worker)
{
    (void)context;
    (void)worker;
    errors[index].status = fcidc_claim_check(index, NULL, &claims[index], &errors[index]);
}

static int check_all(void **state)
{
    (void)state;
    const fcidc_control control = {.threads = 2};
    return fcidc_claim_count() > MAX_CLAIMS ||
           !control_run_tasks(&control, "checking", fcidc_claim_count(), check_one, NULL);
}

static const fcidc_claim *claim_of(const char *id)
{
    size_t index;
    assert_ok(fcidc_claim_find(id, &index, NULL));
    return &claims[index];
}

static void assert_can_be_opened(const fcidc_exhibit *exhibit)
{
    fcidc_function *function;
    assert_ok(fcidc_function_new(exhibit->function, exhibit->k, NULL, &function, NULL));
    assert_in_range(exhibit->t, 1, FCIDC_MAX_T);
    assert_true(exhibit->view == FCIDC_VIEW_NONE || exhibit->command[0] != '\0');
    assert_true(exhibit->view != FCIDC_VIEW_ALIGN || exhibit->b.word.length > 0);
    if (exhibit->view == FCIDC_VIEW_MATRIX) {
        assert_int_not_equal(exhibit->row, exhibit->column);
        assert_true(exhibit->column < fcidc_function_value_count(function) ||
                    exhibit->over == FCIDC_OVER_MESSAGES);
    }
    if (exhibit->view == FCIDC_VIEW_BOUNDS) {
        size_t index;
        fcidc_bounds *bounds;
        fcidc_bound bound;
        assert_ok(fcidc_bound_find(exhibit->bound, &index, NULL));
        assert_ok(fcidc_bounds_new(function, exhibit->t, FCIDC_BOUNDS_THOROUGH, &bounds, NULL));
        assert_ok(fcidc_bounds_evaluate(bounds, index, NULL, &bound, NULL));
        require(bound.outcome == FCIDC_BOUND_APPLIES, "%s: %s", exhibit->bound, bound.reason);
        fcidc_bounds_free(bounds);
    }
    fcidc_function_release(function);
}

TEST(every_claim_is_decided_and_well_formed)
{
    for (size_t i = 0; i < fcidc_claim_count(); i++) {
        const fcidc_claim *claim = &claims[i];
        require(errors[i].status == FCIDC_OK, "%s: %s", claim->info->id, errors[i].message);
        assert_ptr_equal(claim_of(claim->info->id), claim);
        assert_in_range(page_columns(claim->info->summary), 1, 72);
        assert_int_equal(claim->findings[claim->chief].holds, claim->holds);
        assert_true(claim->holds || claim->findings[claim->chief].exhibit.view != FCIDC_VIEW_NONE);
        for (size_t j = 0; j < claim->finding_count; j++) {
            const fcidc_finding *finding = &claim->findings[j];
            assert_in_range(page_columns(finding->part), 1, 40);
            assert_in_range(strlen(finding->range), 1, sizeof finding->range - 2);
            assert_int_equal(finding->counterexample[0] == '\0', finding->holds);
            assert_true(finding->holds || finding->exhibit.command[0] != '\0');
            assert_can_be_opened(&finding->exhibit);
        }
    }
}

TEST(the_known_errors_are_found_and_no_others)
{
    static const char *const failures[][2] = {
        {"3.16", "majority at k = 2, t = 1 has a code with r = 1"},
        {"3.38", "k = 4, t = 1 it gives r ≤ 3; the computed optimum is 4"},
        {"3.39", "M = 2, d = 12, K = 2 it gives 3, and 6 bits are needed"},
        {"4.4", "vt at k = 2, t = 4 it gives r ≤ 3"},
        {"5.3", "entry (1, 6) is -2 as printed, and 0 computed"},
        {"5.4", "entry (4, 1) is 2 as printed, and 0 computed"},
        {"5.5", "runs at k = 3, t = 1 it gives r ≥ 4.30; the computed optimum is 3"},
        {"6.7", "maxrun at k = 2, t = 4 it gives r ≤ 3; the computed optimum is 5"},
        {"6.8", "entry (1, 6) is -2 as printed, and 0 computed"},
        {"6.9", "maxrun at k = 3, t = 1 it gives r ≥ 4.30; the computed optimum is 3"},
        {"table-1", "vt at k = 2, t = 4"},
    };
    for (size_t i = 0; i < COUNT_OF(failures); i++) {
        const fcidc_claim *claim = claim_of(failures[i][0]);
        assert_contains(claim->findings[claim->chief].counterexample, failures[i][1]);
    }
    size_t failed = 0;
    for (size_t i = 0; i < fcidc_claim_count(); i++) {
        failed += !claims[i].holds;
    }
    assert_int_equal(failed, COUNT_OF(failures));
}

TEST(parts_are_judged_one_by_one)
{
    static const char *const verdicts[][2] = {
        {"3.16", "nny"},  {"3.38", "yny"}, {"3.39", "nn"},  {"4.4", "yn"},
        {"5.3", "nyyyy"}, {"5.5", "nnyy"}, {"6.9", "nnyy"}, {"table-1", "ynnynnyy"},
    };
    for (size_t i = 0; i < COUNT_OF(verdicts); i++) {
        const fcidc_claim *claim = claim_of(verdicts[i][0]);
        char found[FCIDC_MAX_FINDINGS + 1] = "";
        for (size_t j = 0; j < claim->finding_count; j++) {
            found[j] = claim->findings[j].holds ? 'y' : 'n';
        }
        assert_string_equal(found, verdicts[i][1]);
    }
}

TEST(an_exhibit_points_at_the_counterexample)
{
    const fcidc_claim *claim = claim_of("5.4");
    const fcidc_exhibit *exhibit = &claim->findings[claim->chief].exhibit;
    assert_int_equal(exhibit->row, 3);
    assert_int_equal(exhibit->column, 0);
    assert_string_equal(exhibit->command,
                        "fcidc matrix -f runs -k 4 -t 1 --kind type1 --over representatives");
    assert_string_equal(claim_of("4.4")->findings[1].exhibit.command,
                        "fcidc bounds -f vt -k 2 -t 4");
}

TEST(the_exhibits_of_short_codes_show_short_codes)
{
    for (size_t j = 0; j < 2; j++) {
        const fcidc_exhibit *exhibit = &claim_of("3.16")->findings[j].exhibit;
        const fcidc_recipe recipe = {.construction = exhibit->construction, .t = exhibit->t};
        fcidc_function *function;
        fcidc_code *code;
        assert_ok(fcidc_function_new(exhibit->function, exhibit->k, NULL, &function, NULL));
        assert_ok(fcidc_construct(function, &recipe, NULL, &code, NULL));
        assert_true(fcidc_code_r(code) < exhibit->k);
        fcidc_code_release(code);
        fcidc_function_release(function);
    }
}

/* The bounds that exhibits point at are evaluated above, which is quicker than the command. */
TEST(the_program_accepts_every_command)
{
    require(getenv("FCIDC") != NULL, "FCIDC must name the program");
    for (size_t i = 0; i < fcidc_claim_count(); i++) {
        for (size_t j = 0; j < claims[i].finding_count; j++) {
            const fcidc_exhibit *exhibit = &claims[i].findings[j].exhibit;
            if (exhibit->command[0] != '\0' && exhibit->view != FCIDC_VIEW_BOUNDS) {
                char line[sizeof exhibit->command + 32];
                snprintf(line, sizeof line, "\"$FCIDC\"%s >/dev/null",
                         strchr(exhibit->command, ' '));
                const int status = system(line);
                const bool invalid_code = exhibit->construction == FCIDC_GREEDY_TYPE1;
                require(WIFEXITED(status) && WEXITSTATUS(status) == invalid_code, "%s", line);
            }
        }
    }
}

static void test_no_loss(claim_context *ctx, const split_pair *pair)
{
    EXPECT(ctx,
           fcidc_distance(pair->xp, pair->yq) ==
               fcidc_distance(pair->x, pair->y) + fcidc_distance(pair->p, pair->q),
           "something is lost");
}

static void test_type1_as_upper_bound(claim_context *ctx, const function_case *c,
                                      const void *detail)
{
    (void)detail;
    expect_upper_bound(ctx, c, compute_matrix(ctx, c, FCIDC_MATRIX_TYPE1, FCIDC_OVER_MESSAGES), 0);
}

static void test_type2_as_lower_bound(claim_context *ctx, const function_case *c,
                                      const void *detail)
{
    (void)detail;
    expect_lower_bound(ctx, c, compute_matrix(ctx, c, FCIDC_MATRIX_TYPE2, FCIDC_OVER_VALUES));
}

/* These tools meet only true statements in the paper, which does not show that they can object. */
TEST(false_statements_are_refuted)
{
    fcidc_claim claim = {.info = fcidc_claim_info_of(0)};
    claim_context ctx = {.claim = &claim};
    context_part(&ctx, "the distance adds over the blocks", witness_nothing());
    for_each_split_pair(&ctx, 4, test_no_loss);
    context_part(&ctx, "type 1 gives an upper bound", witness_nothing());
    for_each_function(&ctx, SAMPLE(2, 1), test_type1_as_upper_bound, NULL);
    context_part(&ctx, "type 2 gives a lower bound", witness_nothing());
    for_each_function(&ctx, SAMPLE(2, 1), test_type2_as_lower_bound, NULL);
    part_construction(&ctx, FCIDC_GREEDY_TYPE1, SAMPLE(2, 1));
    assert_ok(context_finish(&ctx));
    for (size_t i = 0; i < claim.finding_count; i++) {
        assert_false(claim.findings[i].holds);
    }
    assert_string_equal(claim.findings[0].exhibit.command, "fcidc align 0,1 1,0 -t 1");
}

TEST(a_part_that_checks_nothing_is_an_error)
{
    fcidc_claim claim = {.info = fcidc_claim_info_of(0)};
    claim_context ctx = {.claim = &claim};
    part_bound(&ctx, "never applies", witness_bound("vt-lower"), ONLY("runs", 2, 3, 1));
    assert_int_equal(context_finish(&ctx), FCIDC_SELF_CHECK_FAILED);
}

TEST(a_stop_is_never_a_verdict)
{
    for (size_t i = 0; i < fcidc_claim_count(); i++) {
        for (unsigned polls = 0; polls < 40; polls += 1 + polls / 4) {
            unsigned left = polls;
            const fcidc_control control = {.keep_going = count_down, .user = &left};
            fcidc_claim claim;
            const fcidc_status status = fcidc_claim_check(i, &control, &claim, NULL);
            require(status == FCIDC_STOPPED ||
                        (polls > 0 && status == FCIDC_OK && claim.holds == claims[i].holds),
                    "%s after %d polls", claim.info->id, polls);
        }
    }
}

TEST(an_unknown_id_lists_all_the_ids)
{
    size_t index;
    fcidc_error error;
    assert_int_equal(fcidc_claim_find("0123456789012345678901234567890123456789", &index, &error),
                     FCIDC_BAD_INPUT);
    assert_contains(error.message, "2.5, 2.7");
    assert_contains(error.message, "7.10, table-1");
}

TEST(the_page_agrees_with_the_program)
{
    char *page = page_read("docs/claims.md");
    for (size_t i = 0; i < fcidc_claim_count(); i++) {
        const fcidc_claim *claim = &claims[i];
        const fcidc_finding *chief = &claim->findings[claim->chief];
        const char *tick = chief->exhibit.command[0] != '\0' ? "`" : "";
        char row[1024];
        snprintf(row, sizeof row, "| %s | %s | %s | %s | %s%s%s |\n", claim->info->id,
                 claim->info->summary, claim->holds ? "holds" : "**fails**", chief->range, tick,
                 chief->exhibit.command, tick);
        page_assert_has(page, row);
        for (size_t j = 0; j < claim->finding_count; j++) {
            const fcidc_finding *finding = &claim->findings[j];
            if (!finding->holds) {
                snprintf(row, sizeof row, "| %s | %s | %s |", claim->info->id, finding->part,
                         finding->counterexample);
                page_assert_has(page, row);
            }
        }
    }
    free(page);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_claim_is_decided_and_well_formed),
        cmocka_unit_test(the_known_errors_are_found_and_no_others),
        cmocka_unit_test(parts_are_judged_one_by_one),
        cmocka_unit_test(an_exhibit_points_at_the_counterexample),
        cmocka_unit_test(the_exhibits_of_short_codes_show_short_codes),
        cmocka_unit_test(the_program_accepts_every_command),
        cmocka_unit_test(false_statements_are_refuted),
        cmocka_unit_test(a_part_that_checks_nothing_is_an_error),
        cmocka_unit_test(a_stop_is_never_a_verdict),
        cmocka_unit_test(an_unknown_id_lists_all_the_ids),
        cmocka_unit_test(the_page_agrees_with_the_program),
    };
    return cmocka_run_group_tests(tests, check_all, NULL);
}
