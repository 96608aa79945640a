/* An attempt at a cell as a line of a state file; docs/cluster.md lists its keys. */
#ifndef CLI_GRID_RECORD_H
#define CLI_GRID_RECORD_H

#include "cli/grid/grid.h"

#define GRID_RECORD_OPENING "{\"fcidc_table\":"

/* The line, without its newline, or NULL if memory runs out. The caller frees it. */
char *grid_record_format(const grid *sweep, const grid_attempt *attempt);

/* Checks a line and, if its cell is in the grid, verifies its code again. The caller releases
 * `code`, which is also the attempt's. A certificate goes straight to its cell. */
fcidc_status grid_record_read(grid *sweep, json_t *record, grid_attempt *attempt, fcidc_code **code,
                              bool *inside);

#endif
