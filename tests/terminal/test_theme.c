#include "io/write/ramp.h"
#include "support/check.h"
#include "tui/terminal/theme.h"

#include <math.h>

enum { BLACK = 0x000000, WHITE = 0xffffff };

/* For the fixed part of xterm's palette. */
static uint32_t palette(int number)
{
    static const uint32_t levels[] = {0, 95, 135, 175, 215, 255};
    require(number >= 16 && number < 256, "colour %d differs between terminals", number);
    if (number >= 232) {
        return (uint32_t)(8 + 10 * (number - 232)) * 0x010101;
    }
    number -= 16;
    return levels[number / 36] << 16 | levels[number / 6 % 6] << 8 | levels[number % 6];
}

static double linear(uint32_t channel)
{
    const double value = (channel & 0xff) / 255.0;
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

static double luminance(uint32_t rgb)
{
    return 0.2126 * linear(rgb >> 16) + 0.7152 * linear(rgb >> 8) + 0.0722 * linear(rgb);
}

/* CIE L*, from 0 to 100. */
static double lightness(uint32_t rgb)
{
    return 116 * cbrt(luminance(rgb)) - 16;
}

/* The ratio of WCAG 2. */
static double contrast(uint32_t a, uint32_t b)
{
    const double ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
    return ratio < 1 ? 1 / ratio : ratio;
}

static uint32_t shade_colour(unsigned shade)
{
    return palette(theme_shade_style(THEME_DEFAULT, SHADE_NONE, shade).paper);
}

TEST(the_ramp_rises_steadily_and_follows_the_exported_one)
{
    assert_int_equal(SHADE_STEPS, RAMP_STEPS);
    double before = 0;
    for (unsigned step = 0; step < SHADE_STEPS; step++) {
        const double now = lightness(shade_colour(SHADE_RAMP + step));
        require(step == 0 || (now - before > 2.5 && now - before < 14), "step %u is uneven", step);
        require(fabs(now - lightness(ramp_colour(step))) < 12, "step %u strays", step);
        before = now;
    }
}

TEST(numbers_are_readable_on_every_shade)
{
    for (unsigned shade = SHADE_NONE + 1; shade < SHADE_COUNT; shade++) {
        const style look = theme_shade_style(THEME_DEFAULT, SHADE_NONE, shade);
        require(contrast(palette(look.ink), palette(look.paper)) >= 3.9, "shade %u", shade);
    }
}

TEST(every_role_is_readable_on_black_and_on_white)
{
    for (theme chosen = 0; chosen < THEME_MONO; chosen++) {
        for (role part = 0; part < ROLE_COUNT; part++) {
            const style look = theme_role_style(chosen, 256, part);
            if (look.ink == OWN_COLOUR) {
                assert_int_equal(look.paper, OWN_COLOUR);
                continue;
            }
            const uint32_t ink = palette(look.ink);
            const double least = look.paper == OWN_COLOUR
                                     ? fmin(contrast(ink, BLACK), contrast(ink, WHITE))
                                     : contrast(ink, palette(look.paper));
            require(least >= 3.5, "theme %d, role %d: contrast %.1f", chosen, part, least);
        }
    }
}

TEST(the_selection_needs_no_colour_and_no_colour_is_out_of_range)
{
    const int counts[] = {0, 8, 16, 88, 256};
    for (theme chosen = 0; chosen < THEME_COUNT; chosen++) {
        for (size_t i = 0; i < sizeof counts / sizeof counts[0]; i++) {
            assert_true(theme_role_style(chosen, counts[i], ROLE_SELECTED).emphasis & REVERSED);
            const int limit = chosen == THEME_MONO ? 0 : counts[i];
            for (role part = 0; part < ROLE_COUNT; part++) {
                const style look = theme_role_style(chosen, counts[i], part);
                assert_true(look.ink < limit && look.paper < limit);
            }
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_ramp_rises_steadily_and_follows_the_exported_one),
        cmocka_unit_test(numbers_are_readable_on_every_shade),
        cmocka_unit_test(every_role_is_readable_on_black_and_on_white),
        cmocka_unit_test(the_selection_needs_no_colour_and_no_colour_is_out_of_range),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
