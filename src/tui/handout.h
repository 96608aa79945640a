/* A lesson as one HTML page, which needs no script and no other file. */
#ifndef TUI_HANDOUT_H
#define TUI_HANDOUT_H

#include "app/state/app_data.h"

typedef struct {
    FILE *stream;
    bool answers; /* otherwise no hint, answer or solution is written at all */
} handout;

/* The visitor of a lesson_walk, whose `user` is the handout. The first step begins the page. */
void handout_add(void *user, app *self);
void handout_end(const handout *page);

#endif
