/* The calls to CaDiCaL keep the rules of its releases, of which the installed one may not check
 * all. The linker sends them through the functions here. */
#include "core/search/upper/upper.h"
#include "function/fixtures.h"
#include "support/check.h"

#include <ccadical.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_VARIABLES = 1 << 16 };

/* A thread has one solver at a time. */
static _Thread_local struct {
    bool factor_off, preprocessing_off, has_literal;
    bool used[MAX_VARIABLES];
} current;

static atomic_uint values_read;
static atomic_uint late_options, literals_before_options, unused_variables_read;

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names */
CCaDiCaL *__real_ccadical_init(void), *__wrap_ccadical_init(void);
void __real_ccadical_set_option(CCaDiCaL *solver, const char *name, int value);
void __wrap_ccadical_set_option(CCaDiCaL *solver, const char *name, int value);
void __real_ccadical_add(CCaDiCaL *solver, int literal);
void __wrap_ccadical_add(CCaDiCaL *solver, int literal);
int __real_ccadical_val(CCaDiCaL *solver, int literal);
int __wrap_ccadical_val(CCaDiCaL *solver, int literal);

CCaDiCaL *__wrap_ccadical_init(void)
{
    memset(&current, 0, sizeof current);
    return __real_ccadical_init();
}

void __wrap_ccadical_set_option(CCaDiCaL *solver, const char *name, int value)
{
    late_options += current.has_literal;
    current.factor_off |= strcmp(name, "factor") == 0 && value == 0;
    current.preprocessing_off |= strcmp(name, "preprocesslight") == 0 && value == 0;
    __real_ccadical_set_option(solver, name, value);
}

void __wrap_ccadical_add(CCaDiCaL *solver, int literal)
{
    if (!current.factor_off || !current.preprocessing_off) {
        literals_before_options++;
    }
    current.has_literal = true;
    if (abs(literal) < MAX_VARIABLES) {
        current.used[abs(literal)] = true;
    }
    __real_ccadical_add(solver, literal);
}

int __wrap_ccadical_val(CCaDiCaL *solver, int literal)
{
    values_read++;
    unused_variables_read += abs(literal) >= MAX_VARIABLES || !current.used[abs(literal)];
    return __real_ccadical_val(solver, literal);
}
/* NOLINTEND(bugprone-reserved-identifier) */

TEST(options_come_first_and_only_used_variables_are_read)
{
    fcidc_function *function = function_of("runs", 4);
    search_incumbent incumbent;
    incumbent_init(&incumbent, problem_of_function(function, 1),
                   &(fcidc_search_options){.effort = 200}, 3, NULL);
    portfolio_run(&incumbent, &(search_strategy){"testing", families_by_solver_run, 1, false}, 1,
                  NULL);
    fcidc_interval interval;
    assert_ok(incumbent_finish(&incumbent, &interval, NULL, NULL));
    fcidc_function_release(function);
    assert_true(values_read > 0);
    assert_int_equal(literals_before_options, 0);
    assert_int_equal(late_options, 0);
    assert_int_equal(unused_variables_read, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(options_come_first_and_only_used_variables_are_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
