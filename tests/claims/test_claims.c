#include <fcidc/bounds.h>
#include <fcidc/claims.h>

#include "bounds/pages.h"
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/claims/parts.h"
#include "core/claims/statements.h"
#include "function/fixtures.h"

#include <inttypes.h>
#include <stdio.h>
#include <sys/wait.h>

enum { MAX_CLAIMS = 80 };

static fcidc_claim_report reports[MAX_CLAIMS];
static fcidc_error errors[MAX_CLAIMS];

static void check_one(void *context, size_t index, unsigned worker)
{
    (void)context;
    (void)worker;
    errors[index].status = fcidc_claim_examine(index, NULL, &reports[index], &errors[index]);
}

static int check_all(void **state)
{
    (void)state;
    const fcidc_control control = {.threads = 2};
    return fcidc_claim_count() > MAX_CLAIMS ||
           !control_run_tasks(&control, "checking", fcidc_claim_count(), check_one, NULL);
}

static const fcidc_claim_report *report_of(const char *id)
{
    size_t index;
    assert_ok(fcidc_claim_find(id, &index, NULL));
    return &reports[index];
}

static const fcidc_claim *claim_of(const char *id)
{
    return &report_of(id)->claim;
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
        const fcidc_claim *claim = &reports[i].claim;
        require(errors[i].status == FCIDC_OK, "%s: %s", claim->info->id, errors[i].message);
        assert_ptr_equal(claim_of(claim->info->id), claim);
        assert_in_range(page_columns(claim->info->summary), 1, 72);
        assert_int_equal(claim->findings[claim->chief].holds, claim->holds);
        assert_true(reports[i].verdict != FCIDC_CLAIM_FAILS ||
                    claim->findings[claim->chief].exhibit.view != FCIDC_VIEW_NONE);
        for (size_t j = 0; j < claim->finding_count; j++) {
            const fcidc_finding *finding = &claim->findings[j];
            assert_in_range(page_columns(finding->part), 1, 40);
            assert_in_range(strlen(finding->range), 1, sizeof finding->range - 2);
            assert_int_equal(finding->counterexample[0] == '\0', finding->holds);
            assert_true(finding->holds || finding->exhibit.command[0] != '\0');
            assert_can_be_opened(&finding->exhibit);
            const fcidc_evidence *evidence = &reports[i].evidence[j];
            assert_in_range(evidence->nontrivial, 1, evidence->cases);
            assert_int_equal(evidence->repair != NULL, evidence->verdict == FCIDC_CLAIM_REPAIRED);
            assert_int_equal(evidence->mutation_count > 0, finding->holds);
        }
    }
}

TEST(the_known_errors_are_found_and_no_others)
{
    static const struct {
        const char *id, *counterexample, *repair;
    } errata[] = {
        {"3.16", "majority at k = 2, t = 1 has a code with r = 1", NULL},
        {"3.37", "2 words 3 apart it gives 1, and 2 bits", "rounded up"},
        {"3.38", "k = 4, t = 1 it gives r ≤ 3; the computed optimum is 4", NULL},
        {"3.39", "M = 2, d = 12, K = 2 it gives 3, and 6 bits are needed", NULL},
        {"4.4", "vt at k = 2, t = 4 it gives r ≤ 3", NULL},
        {"5.3", "entry (1, 6) is -2 as printed, and 0 computed", "clamped"},
        {"5.4", "entry (4, 1) is 2 as printed, and 0 computed", "must be 0"},
        {"5.5", "runs at k = 3, t = 1 it gives r ≥ 4.30; the computed optimum is 3", NULL},
        {"6.7", "maxrun at k = 2, t = 4 it gives r ≤ 3; the computed optimum is 5", NULL},
        {"6.8", "entry (1, 6) is -2 as printed, and 0 computed", "clamped"},
        {"6.9", "maxrun at k = 3, t = 1 it gives r ≥ 4.30; the computed optimum is 3", NULL},
        {"table-1", "vt at k = 2, t = 4", NULL},
    };
    for (size_t i = 0; i < COUNT_OF(errata); i++) {
        const fcidc_claim_report *report = report_of(errata[i].id);
        assert_contains(report->claim.findings[report->claim.chief].counterexample,
                        errata[i].counterexample);
        assert_int_equal(report->verdict,
                         errata[i].repair != NULL ? FCIDC_CLAIM_REPAIRED : FCIDC_CLAIM_FAILS);
        if (errata[i].repair != NULL) {
            assert_contains(report->repair, errata[i].repair);
        }
    }
    size_t false_as_printed = 0;
    for (size_t i = 0; i < fcidc_claim_count(); i++) {
        false_as_printed += !reports[i].claim.holds;
    }
    assert_int_equal(false_as_printed, COUNT_OF(errata));
}

TEST(a_case_outside_the_definitions_gets_a_note)
{
    static const char *const notes[][2] = {{"2.7", "beyond the length"},
                                           {"2.13", "beyond the length"},
                                           {"3.5", "beyond the length"},
                                           {"2.16", "M = 1"},
                                           {"3.34", "M = 1"},
                                           {"3.35", "M = 1"}};
    for (size_t i = 0; i < COUNT_OF(notes); i++) {
        assert_true(claim_of(notes[i][0])->holds);
        assert_contains(claim_of(notes[i][0])->findings[0].note, notes[i][1]);
    }
}

/* The number that follows `label`, or `absent` if the text has no such label. */
static long number_after(const char *text, const char *label, long absent)
{
    const char *found = strstr(text, label);
    return found != NULL ? strtol(found + strlen(label), NULL, 10) : absent;
}

/* Reads the case from the text, which is what a reader would judge. `bound` may be NULL. */
static void assert_not_degenerate(const char *text, const char *definition, const char *bound)
{
    const long k = number_after(text, "k = ", 0);
    const long t = number_after(text, "t = ", 0);
    require(k >= 2 && t >= 1 && strstr(text, definition) != NULL, "%s", text);
    fcidc_function *function = function_of(definition, (unsigned)k);
    require(fcidc_function_value_count(function) >= 2, "constant: %s", text);
    fcidc_function_release(function);
    /* The redundancy that is promised or found is not empty, and codewords outlast t deletions. */
    const long r = number_after(text, "r ≤ ", number_after(text, "r = ", 1));
    require(r >= 1 && number_after(text, "optimum is ", 1) >= 1 && k + r > t, "%s", text);
    /* The hypothesis of Cor. 5.5 and 6.9; the others ask for no more than k ≥ 2. */
    require(bound == NULL || strstr(bound, "simplified") == NULL || k >= t + 2, "%s", text);
}

TEST(no_counterexample_to_a_claim_is_degenerate)
{
    for (size_t i = 0; i < fcidc_claim_count(); i++) {
        for (size_t j = 0; j < reports[i].claim.finding_count; j++) {
            const fcidc_finding *finding = &reports[i].claim.findings[j];
            const fcidc_exhibit *exhibit = &finding->exhibit;
            const char *command = exhibit->command;
            if (finding->holds) {
                continue;
            }
            if (strstr(command, "fcidc length") == NULL) {
                assert_not_degenerate(finding->counterexample, exhibit->function,
                                      exhibit->view == FCIDC_VIEW_BOUNDS ? exhibit->bound : NULL);
                continue;
            }
            /* Only Lemma 3.37 allows an odd distance, and Thm. 3.39 is undefined at d = 2. */
            const long distance = number_after(command, "-d ", 0);
            require(number_after(command, "-M ", 0) >= 2 && distance > 2 &&
                        (distance % 2 == 0 || &reports[i] == report_of("3.37")) &&
                        number_after(command, "--at-least ", 2) >= 2 &&
                        number_after(finding->counterexample, "it gives ", 0) >= 1,
                    "%s", finding->counterexample);
        }
    }
}

TEST(no_counterexample_to_a_bound_is_degenerate)
{
    static const char *const definitions[] = {"vt", "runs", "maxrun", "identity"};
    for (size_t i = 0; i < fcidc_bound_count(); i++) {
        const fcidc_bound_info *info = fcidc_bound_info_of(i);
        bool shown = info->standing != FCIDC_UNSOUND;
        for (size_t f = 0; f < COUNT_OF(definitions) && !shown; f++) {
            fcidc_function *function = function_of(definitions[f], 3);
            fcidc_bounds *bounds;
            fcidc_bound bound;
            assert_ok(fcidc_bounds_new(function, 1, FCIDC_BOUNDS_THOROUGH, &bounds, NULL));
            assert_ok(fcidc_bounds_evaluate(bounds, i, NULL, &bound, NULL));
            shown = bound.outcome == FCIDC_BOUND_APPLIES;
            if (shown) {
                assert_not_degenerate(bound.counterexample, definitions[f], info->name);
            }
            fcidc_bounds_free(bounds);
            fcidc_function_release(function);
        }
        require(shown, "%s has no counterexample", info->name);
    }
}

TEST(the_table_only_repeats_failures)
{
    const fcidc_claim *table = claim_of("table-1");
    for (size_t j = 0; j < table->finding_count; j++) {
        const fcidc_finding *finding = &table->findings[j];
        if (!finding->holds) {
            assert_contains(finding->note, "repeats the failure of Cor. ");
            const fcidc_claim *source = claim_of(strrchr(finding->note, ' ') + 1);
            assert_string_equal(finding->counterexample,
                                source->findings[source->chief].counterexample);
        }
    }
    for (size_t i = 0; i < fcidc_claim_count(); i++) {
        const fcidc_claim *claim = &reports[i].claim;
        assert_int_equal(fcidc_claim_repeated_failures(claim), claim == table ? 4 : 0);
    }
}

TEST(the_readme_has_the_tally)
{
    size_t counts[FCIDC_CLAIM_FAILS + 1] = {0};
    for (size_t i = 0; i < fcidc_claim_count(); i++) {
        counts[reports[i].verdict] += &reports[i] != report_of("table-1");
    }
    char tally[128];
    snprintf(tally, sizeof tally,
             "%zu checkable statements, %zu hold, %zu hold with a stated repair and %zu fail",
             fcidc_claim_count() - 1, counts[FCIDC_CLAIM_HOLDS], counts[FCIDC_CLAIM_REPAIRED],
             counts[FCIDC_CLAIM_FAILS]);
    char *page = page_read("README.md");
    page_assert_has(page, tally);
    free(page);
}

TEST(parts_are_judged_one_by_one)
{
    static const char *const verdicts[][2] = {
        {"3.16", "ffh"},   {"3.38", "hfh"}, {"3.39", "ff"}, {"4.4", "hf"},
        {"5.3", "rhhhhh"}, {"5.5", "fhh"},  {"6.9", "fhh"}, {"table-1", "hffhffhh"},
    };
    for (size_t i = 0; i < COUNT_OF(verdicts); i++) {
        const fcidc_claim_report *report = report_of(verdicts[i][0]);
        char found[FCIDC_MAX_FINDINGS + 1] = "";
        for (size_t j = 0; j < report->claim.finding_count; j++) {
            found[j] = fcidc_claim_verdict_choice(report->evidence[j].verdict)->name[0];
        }
        assert_string_equal(found, verdicts[i][1]);
    }
}

TEST(a_witness_points_at_the_counterexample)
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

TEST(the_witnesses_of_short_codes_show_short_codes)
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

/* The bounds that witnesses point at are evaluated above, which is quicker than the command. */
TEST(the_program_accepts_every_command)
{
    require(getenv("FCIDC") != NULL, "FCIDC must name the program");
    for (size_t i = 0; i < fcidc_claim_count(); i++) {
        for (size_t j = 0; j < reports[i].claim.finding_count; j++) {
            const fcidc_exhibit *exhibit = &reports[i].claim.findings[j].exhibit;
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

TEST(every_mutation_is_refuted)
{
    size_t survivors = 0;
    for (size_t i = 0; i < fcidc_claim_count(); i++) {
        const fcidc_claim *claim = &reports[i].claim;
        for (size_t part = 0; part < claim->finding_count; part++) {
            const fcidc_evidence *evidence = &reports[i].evidence[part];
            for (size_t m = 0; m < evidence->mutation_count; m++) {
                const claim_mutation mutation = {part, evidence->mutations[m]};
                fcidc_claim_report report;
                fcidc_error error = {0};
                if (statement_examine(i, mutation, NULL, &report, &error) != FCIDC_OK ||
                    report.claim.findings[part].holds) {
                    print_error("%s, %s, is not refuted with %s. %s\n", claim->info->id,
                                claim->findings[part].part, mutation.name, error.message);
                    survivors++;
                }
            }
        }
    }
    assert_int_equal(survivors, 0);
}

TEST(the_mutations_include_those_that_a_weak_check_misses)
{
    static const char *const wanted[][2] = {
        {"2.14", "the exponent lowered by 1"},
        {"2.18", "balls in the metric |x − y|"},
        {"3.29", "estimates 2 above the distances"},
        {"3.30", "2k replaced by 2"},
        {"3.40", "the first term set to 0 for d > 4"},
        {"4.2", "2k dropped"},
        {"4.3", "2k dropped"},
        {"5.3", "2k replaced by 2"},
        {"6.6", "2k replaced by 2"},
        {"7.3", "balls in the metric |x − y|"},
    };
    for (size_t i = 0; i < COUNT_OF(wanted); i++) {
        const fcidc_claim_report *report = report_of(wanted[i][0]);
        bool listed = false;
        for (size_t part = 0; part < report->claim.finding_count; part++) {
            for (size_t m = 0; m < report->evidence[part].mutation_count; m++) {
                listed = listed || strcmp(report->evidence[part].mutations[m], wanted[i][1]) == 0;
            }
        }
        require(listed, "%s lacks: %s", wanted[i][0], wanted[i][1]);
    }
}

TEST(a_part_needs_a_nontrivial_case_and_a_mutation)
{
    for (unsigned has = 0; has < 4; has++) {
        fcidc_claim_report report = {.claim.info = fcidc_claim_info_of(0)};
        claim_context ctx = {.report = &report};
        context_part(&ctx, "a part", "it is", witness_nothing());
        EXPECT(&ctx, has % 2 == 1, has < 2 || !mutated(&ctx, "a change"), "refuted");
        assert_int_equal(context_finish(&ctx), has == 3 ? FCIDC_OK : FCIDC_SELF_CHECK_FAILED);
    }
}

TEST(a_repair_that_is_false_too_repairs_nothing)
{
    fcidc_claim_report report = {.claim.info = fcidc_claim_info_of(0)};
    claim_context ctx = {.report = &report};
    context_part(&ctx, "a part", "it is", witness_nothing());
    EXPECT(&ctx, true, false, "refuted");
    context_repair(&ctx, "a repair", witness_nothing());
    EXPECT(&ctx, true, false, "refuted");
    assert_ok(context_finish(&ctx));
    assert_int_equal(report.verdict, FCIDC_CLAIM_FAILS);
    assert_null(report.repair);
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
                        (polls > 0 && status == FCIDC_OK && claim.holds == reports[i].claim.holds),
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
        const fcidc_claim *claim = &reports[i].claim;
        const fcidc_finding *chief = &claim->findings[claim->chief];
        const char *tick = chief->exhibit.command[0] != '\0' ? "`" : "";
        char row[1024];
        snprintf(row, sizeof row, "| %s | %s | %s | %" PRIu64 " | %s | %s%s%s |\n", claim->info->id,
                 claim->info->summary, fcidc_claim_verdict_choice(reports[i].verdict)->name,
                 reports[i].nontrivial, chief->range, tick, chief->exhibit.command, tick);
        page_assert_has(page, row);
        for (size_t j = 0; j < claim->finding_count; j++) {
            const fcidc_finding *finding = &claim->findings[j];
            const fcidc_evidence *evidence = &reports[i].evidence[j];
            if (!finding->holds && fcidc_claim_repeated_failures(claim) == 0) {
                snprintf(row, sizeof row, "| %s | %s | %s |", claim->info->id,
                         evidence->repair != NULL ? evidence->repair : finding->part,
                         finding->counterexample);
                page_assert_has(page, row);
            }
            page_assert_has(page, evidence->untested);
        }
    }
    free(page);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_claim_is_decided_and_well_formed),
        cmocka_unit_test(the_known_errors_are_found_and_no_others),
        cmocka_unit_test(a_case_outside_the_definitions_gets_a_note),
        cmocka_unit_test(no_counterexample_to_a_claim_is_degenerate),
        cmocka_unit_test(no_counterexample_to_a_bound_is_degenerate),
        cmocka_unit_test(the_table_only_repeats_failures),
        cmocka_unit_test(the_readme_has_the_tally),
        cmocka_unit_test(parts_are_judged_one_by_one),
        cmocka_unit_test(a_witness_points_at_the_counterexample),
        cmocka_unit_test(the_witnesses_of_short_codes_show_short_codes),
        cmocka_unit_test(the_program_accepts_every_command),
        cmocka_unit_test(every_mutation_is_refuted),
        cmocka_unit_test(the_mutations_include_those_that_a_weak_check_misses),
        cmocka_unit_test(a_part_needs_a_nontrivial_case_and_a_mutation),
        cmocka_unit_test(a_repair_that_is_false_too_repairs_nothing),
        cmocka_unit_test(a_stop_is_never_a_verdict),
        cmocka_unit_test(an_unknown_id_lists_all_the_ids),
        cmocka_unit_test(the_page_agrees_with_the_program),
    };
    return cmocka_run_group_tests(tests, check_all, NULL);
}
