/* The screen as the panes draw it and the terminal shows it: characters styled by role. */
#ifndef TUI_SCREEN_H
#define TUI_SCREEN_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    ROLE_TEXT,
    ROLE_MUTED,      /* secondary text, still readable */
    ROLE_HEADING,    /* titles and column heads */
    ROLE_BORDER,     /* rules and frames */
    ROLE_BAR,        /* the title bar */
    ROLE_KEY,        /* a key in a hint */
    ROLE_SELECTED,   /* the cursor: visible on every terminal */
    ROLE_MARKED,     /* the current choice, or the cursor of a pane without the focus */
    ROLE_GOOD,       /* valid, free, holds */
    ROLE_BAD,        /* invalid, blocked, refuted */
    ROLE_WARNING,    /* sampled, conditional, undecided */
    ROLE_MESSAGE,    /* bits of a message */
    ROLE_REDUNDANCY, /* bits of redundancy */
    ROLE_CROSSING,   /* a cross-block match */
    ROLE_CAPTION,    /* a lesson's text */
    ROLE_COUNT
} role;

/* Colours of a heatmap. They are used only where screen_traits.heat_colours is set. */
enum {
    SHADE_NONE,      /* the terminal's background */
    SHADE_EXEMPT,    /* a quiet grey: no requirement */
    SHADE_VIOLATION, /* unlike every step of the ramp, for colour-blind readers too */
    SHADE_CURSOR,    /* unlike all the others */
    SHADE_RAMP,      /* the darkest of SHADE_STEPS perceptually even steps */
    SHADE_STEPS = 12,
    SHADE_COUNT = SHADE_RAMP + SHADE_STEPS
};

enum { CELL_MAX_MARKS = 4 }; /* as many as ncurses holds */

/* `ink` and `paper` are the shades of the glyph and of its background. With `paper` alone the glyph
 * is black or white, whichever reads better. With neither, the role gives the colours. */
typedef struct {
    uint32_t glyph; /* printable Unicode; 0 in the second column of a wide character */
    uint8_t role;
    uint8_t ink, paper;
    uint32_t marks[CELL_MAX_MARKS]; /* the glyph's combining characters, then zeros */
} screen_cell;

typedef struct {
    bool unicode;      /* otherwise every glyph is ASCII */
    bool heat_colours; /* otherwise heatmaps use a ramp of characters */
} screen_traits;

typedef struct {
    int width, height;
    screen_traits traits;
    screen_cell *cells; /* row by row */
    bool has_caret;     /* the text cursor, in a prompt */
    int caret_x, caret_y;
} screen;

#endif
