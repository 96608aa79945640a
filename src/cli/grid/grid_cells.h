/* The results of fcidc table: a grid with a cell for each function, k and t. A cell holds the
 * best known interval for the optimal redundancy. Each search of a cell, made now or read from a
 * state file, is an attempt that may narrow it.
 *
 * A certificate is a set of messages that has no code of some length r, and so proves the lower
 * bound r + 1. One found at a small k often proves the same at a larger k. */
#ifndef CLI_GRID_GRID_CELLS_H
#define CLI_GRID_GRID_CELLS_H

#include "cli/run/invocation.h"

#include <fcidc/search.h>

typedef struct {
    bool known;
    fcidc_interval interval; /* the best ends of all attempts */
    double time_limit;       /* the longest limit of an attempt that was not interrupted */
    /* The best one so far, or NULL. Also kept for a k that was not asked for, to help larger k. */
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
    uint32_t k_set, t_set; /* bit n is set if the grid has k = n, or t = n */
    char fingerprint[17];  /* a hash of the values in --function-file; or empty */
    bool has_saved_cell;   /* a line of a state file has been read, so the metric is settled */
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

/* Makes the grid that the options ask for. With --merge, whichever of -f, -k and -t is not given
 * starts empty, and is filled from the files. Even on failure, end with grid_free. */
fcidc_status grid_start(grid *sweep, invocation *work);
void grid_free(grid *sweep);

/* Given the k and t of a saved cell, fills in its function and says whether it is `inside` the
 * grid. With --merge, the grid grows to hold it. */
fcidc_status grid_locate(grid *sweep, const char *name, const char *fingerprint, grid_place *place,
                         bool *inside);

/* Steps to the next cell, skipping those of other shards; false after the last. Start with a
 * zeroed place. */
bool grid_next(const grid *sweep, grid_place *place);

grid_cell *grid_cell_at(const grid *sweep, grid_place place);

/* The caller releases the function. */
fcidc_status grid_function_at(const grid *sweep, grid_place place, fcidc_function **function);

/* Fails if a file that --codes would write is an input. */
fcidc_status grid_check_code_files(const grid *sweep);

/* Narrows a cell by an attempt, and writes its code to --codes if it is the shortest so far. */
fcidc_status grid_add_attempt(grid *sweep, const grid_attempt *attempt, bool *improved);

/* Takes over a certificate, which may be NULL, and keeps it if it is the cell's best. */
void grid_keep_certificate(grid_cell *cell, fcidc_certificate *certificate);
/* The cell's certificate if it proves just this lower bound, or else NULL. */
const fcidc_certificate *grid_certificate(const grid_cell *cell, unsigned lower);

/* Raises a cell's lower bound, if a certificate of a smaller k still holds with a prefix before
 * its messages. */
fcidc_status grid_raise_lower(grid *sweep, grid_place place);

#endif
