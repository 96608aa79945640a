/* The rows that the first screen, Bounds and Loss list, and where their cursors stand. */
#ifndef APP_VIEWS_PANE_LISTS_H
#define APP_VIEWS_PANE_LISTS_H

#include "app/state/app_data.h"

#include <fcidc/loss.h>

typedef enum { WAY_LEARN, WAY_BUILD, WAY_LOSS, WAY_COUNT } way_in;

const fcidc_choice *way_in_choice(size_t index);

/* A row keeps its number whatever is listed: the search, then the bounds, then these. */
enum { ROW_SEARCH, ROW_FIRST_BOUND, ROW_FIRST_CONSTRUCTION = ROW_FIRST_BOUND + FCIDC_BOUND_SLOTS };
enum { ROW_COUNT = ROW_FIRST_CONSTRUCTION + BUILT_IN_CONSTRUCTIONS };

typedef struct {
    size_t count;
    size_t rows[ROW_COUNT];
    bool brief;    /* it has only the rows that decide the answer */
    size_t cursor; /* the place of the chosen row, or of the nearest one */
} bounds_list;

bounds_list bounds_list_of(const app *self);

/* "search", a bound's name, or a construction's after "code-". */
typedef struct {
    char text[64];
} row_name;

row_name bounds_row_name(size_t row);
fcidc_status bounds_row_find(const char *name, size_t *row, fcidc_error *error);

/* The best that sound bounds, verified codes and the search have shown so far. */
fcidc_interval bounds_interval(const app *self);

/* Loss has three lists, which share one cursor. */

typedef struct {
    references refs;
    fcidc_loss loss; /* a sample at first, if the code is large */
} loss_result;

typedef struct {
    fcidc_recipe recipe;
    construction_outcome outcome;
    fcidc_loss loss; /* if there is a code */
} loss_row;

enum { MAX_LOSS_ROWS = 14 };

typedef struct {
    references refs;
    size_t count;
    loss_row rows[MAX_LOSS_ROWS];
} loss_table;

enum { MAX_COST_ROWS = 7 };

/* What the loss costs, at the current k or at several. The last row may be unfinished. */
typedef struct {
    references refs;
    size_t count;
    unsigned k[MAX_COST_ROWS];
    fcidc_cost at[MAX_COST_ROWS];
} cost_table;

/* "3", "14 or 15", or "14 to 17". */
row_name range_text(int least, int most);
/* The same for a length, or "14 or more". */
row_name length_text(const fcidc_interval *length);

job_id loss_list_job(loss_view view);

/* The fatal pairs; without any, the pair that loses most, if any loses. Returns their number. */
size_t loss_list_pairs(const fcidc_loss *loss, const fcidc_loss_pair **pairs);

/* The rows of the chosen view so far, and the one under the cursor. */
size_t loss_list_length(const app *self);
size_t loss_list_cursor(const app *self);

/* Whether the view of the cost also lists the construction's code at each r: among the details,
 * and once the cursor has moved in that list. */
bool loss_lists_by_r(const app *self);

#endif
