/* A screen as an SVG picture, for slides and handouts. */
#ifndef TUI_SCREEN_SVG_H
#define TUI_SCREEN_SVG_H

#include "app/state/settings.h"
#include "tui/screen.h"

#include <stdio.h>

/* Blocks and lines are drawn as shapes, and every other character is placed on its own cell, so
 * nothing depends on the font. A terminal's own colours become black on white. */
void screen_write_svg(const screen *picture, theme colours, FILE *stream);

#endif
