/* The cells of the table command: one for each function, k and t. */
#ifndef CLI_GRID_GRID_CELLS_H
#define CLI_GRID_GRID_CELLS_H

#include "cli/run/invocation.h"

#include <fcidc/search.h>

typedef struct {
    bool known;
    fcidc_interval interval; /* the best ends of all attempts */
    double time_limit;       /* the longest that an attempt was given and not interrupted in */
    /* Of the highest lower bound that has one. A cell outside the grid may have it too. */
    fcidc_certificate *certificate;
} grid_cell;

typedef struct {
    char *name;
    grid_cell cells[FCIDC_MAX_K + 1][FCIDC_MAX_T + 1];
} grid_function;

typedef struct {
    invocation *work; /* its function is the one from --function-file, or NULL */
    grid_function *functions[REQUEST_MAX_FUNCTIONS];
    size_t function_count;
    uint32_t k_set, t_set; /* a bit for each number */
    char fingerprint[17];  /* of the function from a file; otherwise empty */
} grid;

typedef struct {
    size_t function;
    unsigned k, t;
} grid_place;

/* One search of one cell. */
typedef struct {
    grid_place place;
    fcidc_interval interval;
    const fcidc_code *code; /* verified; NULL without an upper end */
    double seconds;
    double time_limit; /* 0 if it was interrupted */
} grid_attempt;

static inline bool grid_set_has(uint32_t set, unsigned number)
{
    return (set >> number & 1) != 0;
}

/* The grid that the options ask for. With --merge, what they leave open starts empty. Whether it
 * succeeds or not, end with grid_free. */
fcidc_status grid_start(grid *sweep, invocation *work);
void grid_free(grid *sweep);

/* Finds the place of a saved cell, and with --merge widens the grid to hold it. */
fcidc_status grid_locate(grid *sweep, const char *name, const char *fingerprint, grid_place *place,
                         bool *inside);

/* Goes through the cells of this shard, or all without --shard: start with a zeroed place. */
bool grid_next(const grid *sweep, grid_place *place);

grid_cell *grid_cell_at(const grid *sweep, grid_place place);

/* The caller releases the function. */
fcidc_status grid_function_at(const grid *sweep, grid_place place, fcidc_function **function);

/* Fails if a file that --codes would write is an input. */
fcidc_status grid_check_code_files(const grid *sweep);

/* Takes an attempt into its cell, and writes its code to --codes if it is the best so far. */
fcidc_status grid_add_attempt(grid *sweep, const grid_attempt *attempt, bool *improved);

/* Takes over a certificate, which may be NULL, and keeps it if it is the cell's best. */
void grid_keep_certificate(grid_cell *cell, fcidc_certificate *certificate);
/* The cell's certificate if it proves just this lower bound, or else NULL. */
const fcidc_certificate *grid_certificate(const grid_cell *cell, unsigned lower);

/* Raises a cell's lower end by the certificates of smaller k. */
fcidc_status grid_raise_lower(grid *sweep, grid_place place);

#endif
