#include "support/environment.h"

TEST(a_switch_is_off_if_unset_empty_or_zero)
{
    unsetenv("FCIDC_SWITCH");
    assert_false(environment_switch("FCIDC_SWITCH"));
    setenv("FCIDC_SWITCH", "", 1);
    assert_false(environment_switch("FCIDC_SWITCH"));
    assert_int_equal(environment_count("FCIDC_SWITCH", 3), 3);
    setenv("FCIDC_SWITCH", "0", 1);
    assert_false(environment_switch("FCIDC_SWITCH"));
    setenv("FCIDC_SWITCH", "1", 1);
    assert_true(environment_switch("FCIDC_SWITCH"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_switch_is_off_if_unset_empty_or_zero)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
