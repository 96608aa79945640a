/* The three lists of the Loss pane, and the cursor that they share. */
#ifndef APP_VIEWS_LOSS_LIST_H
#define APP_VIEWS_LOSS_LIST_H

#include "app/state/app.h"

#include <fcidc/loss.h>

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

job_id loss_list_job(loss_view view);

/* The fatal pairs; without any, the pair that loses most, if any loses. Returns their number. */
size_t loss_list_pairs(const fcidc_loss *loss, const fcidc_loss_pair **pairs);

/* The rows of the chosen view so far, and the one under the cursor. */
size_t loss_list_length(const app *self);
size_t loss_list_cursor(const app *self);

#endif
