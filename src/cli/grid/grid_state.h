/* The state files of fcidc table, from which a run resumes and shards are merged. Each attempt
 * at a cell is appended as one line of JSON, whose keys are in docs/cluster.md. A crash can
 * spoil only the last line, and every saved code is verified again when it is read. */
#ifndef CLI_GRID_GRID_STATE_H
#define CLI_GRID_GRID_STATE_H

#include "cli/grid/grid_cells.h"

typedef struct {
    grid *sweep;
    const char *path;
    FILE *stream; /* NULL without --state: then nothing is saved */
} grid_state;

/* Opens or makes the file of --state, locks it, reads its cells, and removes a last line that a
 * crash cut short. Even on failure, end with grid_state_close. */
fcidc_status grid_state_open(grid_state *state, grid *sweep);
void grid_state_close(grid_state *state);

/* Appends an attempt and syncs it to the disk. */
fcidc_status grid_state_save(grid_state *state, const grid_attempt *attempt);

/* Reads another file's cells into the grid, and saves those that add something. */
fcidc_status grid_state_merge(grid_state *state, const char *path);

#endif
