/* State files: a line of JSON for each attempt at a cell, only ever appended. */
#ifndef CLI_GRID_GRID_STATE_H
#define CLI_GRID_GRID_STATE_H

#include "cli/grid/grid_cells.h"

typedef struct {
    grid *sweep;
    const char *path;
    FILE *stream; /* NULL without --state: then nothing is saved */
} grid_state;

/* Opens or makes the file of --state, locks it, reads its cells and cuts off a cut_short last line.
 * Whether it succeeds or not, end with grid_state_close. */
fcidc_status grid_state_open(grid_state *state, grid *sweep);
void grid_state_close(grid_state *state);

/* Appends an attempt and syncs it to the disk. */
fcidc_status grid_state_save(grid_state *state, const grid_attempt *attempt);

/* Reads another file's cells into the grid, and saves those that add something. */
fcidc_status grid_state_merge(grid_state *state, const char *path);

#endif
