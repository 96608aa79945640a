/* The rows of the Bounds pane: the exact search, the bounds, and the constructions. */
#ifndef APP_VIEWS_BOUNDS_LIST_H
#define APP_VIEWS_BOUNDS_LIST_H

#include "app/state/app.h"

/* A row keeps its number whatever is listed: the search, then the bounds, then these. */
enum { ROW_SEARCH, ROW_FIRST_BOUND, ROW_FIRST_CONSTRUCTION = ROW_FIRST_BOUND + FCIDC_BOUND_SLOTS };
enum { ROW_COUNT = ROW_FIRST_CONSTRUCTION + BUILT_IN_CONSTRUCTIONS };

typedef struct {
    size_t count;
    size_t rows[ROW_COUNT];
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

#endif
