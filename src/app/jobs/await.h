/* How a command asks for a result without blocking. */
#ifndef APP_JOBS_AWAIT_H
#define APP_JOBS_AWAIT_H

#include "app/views/pair.h"

/* For a command, before it changes anything: the final result, or NULL. Then `error` says why the
 * job failed, or else the job is noted as awaited and the command will be run again. */
const void *job_await(app *self, job_id id, fcidc_error *error);

/* Describes the pair for a command, which waits for the code. */
fcidc_status pair_await(app *self, pair_view *pair, fcidc_error *error);

#endif
