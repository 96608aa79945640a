#include "tui/terminal/theme.h"

/* The first eight colours differ from one terminal to the next; those from 16 on do not. */
enum { OWN = OWN_COLOUR, BLACK, RED, GREEN, YELLOW, BLUE, MAGENTA, CYAN, WHITE };
enum { TRUE_BLACK = 16, TRUE_WHITE = 231, NEAR_BLACK = 233 };

/* Emphasis is the same in every theme, so that no meaning rests on colour. The default theme's inks
 * are of middle lightness, which reads on black and on white. */
static const struct {
    uint8_t emphasis;
    short of_256[THEME_MONO], of_8[THEME_MONO]; /* default, dark, light */
} inks[ROLE_COUNT] = {
    [ROLE_TEXT] = {0, {OWN, 253, TRUE_BLACK}, {OWN, WHITE, BLACK}},
    [ROLE_MUTED] = {0, {244, 247, 241}, {OWN, WHITE, BLACK}},
    [ROLE_HEADING] = {BOLD, {OWN, TRUE_WHITE, TRUE_BLACK}, {OWN, WHITE, BLUE}},
    [ROLE_BORDER] = {0, {244, 242, 244}, {OWN, WHITE, BLACK}},
    [ROLE_BAR] = {REVERSED, {OWN, 110, 24}, {OWN, CYAN, BLUE}},
    [ROLE_KEY] = {BOLD, {32, 81, 25}, {OWN, CYAN, BLUE}},
    [ROLE_SELECTED] = {REVERSED, {OWN, 222, TRUE_BLACK}, {OWN, YELLOW, BLACK}},
    [ROLE_MARKED] = {BOLD | UNDERLINED, {OWN, 222, TRUE_BLACK}, {OWN, YELLOW, BLUE}},
    [ROLE_GOOD] = {0, {29, 78, 22}, {GREEN, GREEN, BLUE}},
    [ROLE_BAD] = {BOLD, {196, 203, 160}, {RED, RED, RED}},
    [ROLE_WARNING] = {0, {130, 214, 130}, {MAGENTA, YELLOW, MAGENTA}},
    [ROLE_MESSAGE] = {0, {32, 117, 25}, {OWN, CYAN, BLUE}},
    [ROLE_REDUNDANCY] = {0, {166, 215, 94}, {MAGENTA, YELLOW, MAGENTA}},
    [ROLE_CROSSING] = {BOLD, {164, 213, 127}, {RED, MAGENTA, RED}},
    [ROLE_CAPTION] = {0, {OWN, 230, 17}, {OWN, WHITE, BLACK}},
};

static const short papers_of_256[THEME_MONO] = {OWN, NEAR_BLACK, TRUE_WHITE};
static const short papers_of_8[THEME_MONO] = {OWN, BLACK, WHITE};

style theme_role_style(theme chosen, int colours, role part)
{
    const uint8_t emphasis = inks[part].emphasis;
    if (chosen == THEME_MONO || colours < 8) {
        return (style){OWN, OWN, emphasis};
    }
    if (colours < 256) {
        return (style){inks[part].of_8[chosen], papers_of_8[chosen], emphasis};
    }
    if (chosen == THEME_DEFAULT && part == ROLE_BAR) {
        return (style){24, TRUE_WHITE, emphasis};
    }
    return (style){inks[part].of_256[chosen], papers_of_256[chosen], emphasis};
}

/* The ramp follows io/write/ramp.h, but its nearest colours would repeat and dip in lightness. */
static const struct {
    short colour, lettering;
} shades[SHADE_COUNT] = {
    [SHADE_EXEMPT] = {238, 250},
    [SHADE_VIOLATION] = {196, TRUE_WHITE},
    [SHADE_CURSOR] = {213, TRUE_BLACK},
    [SHADE_RAMP] = {53, TRUE_WHITE},
    {54, TRUE_WHITE},
    {55, TRUE_WHITE},
    {25, TRUE_WHITE},
    {26, TRUE_WHITE},
    {30, TRUE_WHITE},
    {36, TRUE_BLACK},
    {107, TRUE_BLACK},
    {77, TRUE_BLACK},
    {149, TRUE_BLACK},
    {190, TRUE_BLACK},
    {226, TRUE_BLACK},
};

style theme_shade_style(theme chosen, unsigned ink, unsigned paper)
{
    style shaded = theme_role_style(chosen, 256, ROLE_TEXT);
    if (paper != SHADE_NONE) {
        shaded.paper = shades[paper].colour;
        shaded.ink = shades[paper].lettering;
    }
    if (ink != SHADE_NONE) {
        shaded.ink = shades[ink].colour;
    }
    return shaded;
}
