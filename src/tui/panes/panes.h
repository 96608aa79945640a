/* The panes and overlays. They draw the state and its results, and do no mathematics.
 *
 * A pane is a row of EACH_PANE in app/state/state.h and a descriptor, NAME_pane, in NAME_pane.c. */
#ifndef TUI_PANES_PANES_H
#define TUI_PANES_PANES_H

#include "app/commands/commands.h"
#include "app/views/pair.h"
#include "tui/widgets/widgets.h"

typedef struct {
    const pane_controls *controls; /* its commands and keys, with their hints and help */
    unsigned jobs;                 /* a bit for each job that runs while the pane is shown */
    void (*draw)(const app *self, panel area);
    /* Optional: notes in `view` how much fits in the pane, so that jobs compute only that. Returns
     * the rows that Page Down moves by. */
    int (*measure)(const app *self, panel area, viewport *view);
} pane_descriptor;

#define DESCRIPTOR_NAME(id, name, title) name##_pane,
extern const pane_descriptor EACH_PANE(DESCRIPTOR_NAME) help_pane, lessons_pane, recovered_pane,
    offers_pane, welcome_pane, sheet_pane, long_build_pane, long_align_pane, long_channel_pane,
    simulation_pane, too_long_pane;

extern const pane_descriptor *const panes[SCOPE_COUNT];

/* A few plain words on how a construction works. */
const char *construction_phrase(const app_state *state, unsigned construction);

/* Align's view of the LCS table. */
void lcs_table_draw(const app *self, panel area, const pair_view *pair);

/* The worksheet's part of the title bar, such as "r=3  3 of 8 filled  ✗ 1 conflict". */
int sheet_put_status(const app *self, panel line, int x);

#endif
