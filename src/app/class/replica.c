#include "app/class/replica.h"

#include "app/jobs/scheduler.h"
#include "app/script/command.h"
#include "app/script/runner.h"
#include "core/base/number.h"

#include <string.h>

static const char name[] = "the teacher's state";

static void keep_checkpoints(replica *self, size_t count)
{
    while (self->checkpoint_count > count) {
        references_release(&self->checkpoints[--self->checkpoint_count].state.user_data);
    }
}

static void add_checkpoint(replica *self)
{
    keep_checkpoints(self, REPLICA_CHECKPOINTS - 1);
    checkpoint *const point = &self->checkpoints[self->checkpoint_count++];
    references_assign(&point->state, &self->explorer->state, sizeof point->state);
    point->next = self->next;
}

void replica_clear(replica *self)
{
    keep_checkpoints(self, 0);
    script_free(self->source);
    self->source = NULL;
    self->next = 0;
    self->running = false;
}

static fcidc_status run(app *explorer, const statement *call, fcidc_error *error)
{
    explorer->waiting = false;
    const fcidc_status status = command_run(explorer, call, FROM_SCRIPT, error);
    history_clear(&explorer->past);
    return status;
}

fcidc_status replica_load(replica *self, const char *text, size_t size, fcidc_error *error)
{
    replica_clear(self);
    script *data = NULL;
    TRY(script_parse(name, text, size, &data, error));
    runner_clear(&self->explorer->runner);
    state_reset(&self->explorer->state);
    fcidc_status status = FCIDC_OK;
    for (size_t i = 0; i < data->count && status == FCIDC_OK; i++) {
        status = run(self->explorer, &data->statements[i], error);
    }
    script_free(data);
    if (status == FCIDC_OK) {
        add_checkpoint(self);
    }
    return status;
}

/* The storage of a statement begins with its line. */
static bool same_statement(const statement *a, const statement *b)
{
    return strcmp(a->storage, b->storage) == 0 &&
           strcmp(a->block != NULL ? a->block : "", b->block != NULL ? b->block : "") == 0;
}

static size_t common_prefix(const script *a, const script *b)
{
    size_t count = 0;
    while (a != NULL && count < MIN_OF(a->count, b->count) &&
           same_statement(&a->statements[count], &b->statements[count])) {
        count++;
    }
    return count;
}

fcidc_status replica_start(replica *self, const char *text, size_t size, fcidc_error *error)
{
    if (self->checkpoint_count == 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "the teacher's tables have not been loaded");
    }
    script *fresh = NULL;
    TRY(script_parse(name, text, size, &fresh, error));
    const size_t shared = common_prefix(self->source, fresh);
    while (self->checkpoints[self->checkpoint_count - 1].next > shared) {
        keep_checkpoints(self, self->checkpoint_count - 1);
    }
    const checkpoint *const point = &self->checkpoints[self->checkpoint_count - 1];
    runner_clear(&self->explorer->runner);
    references_assign(&self->explorer->state, &point->state, sizeof point->state);
    self->explorer->jobs.awaited = 0;
    jobs_retry(self->explorer);
    script_free(self->source);
    self->source = fresh;
    self->next = point->next;
    self->running = true;
    return FCIDC_OK;
}

/* Unlike a script's runner, this starts no job between statements. So only a statement that asks
 * for a result computes, and the jobs never see the defaults that the script begins with. */
fcidc_status replica_advance(replica *self, fcidc_error *error)
{
    app *const explorer = self->explorer;
    while (self->running) {
        /* A statement may stand for several. */
        if (runner_is_busy(&explorer->runner)) {
            jobs_sync(explorer);
            runner_advance(explorer);
        }
        if (runner_is_busy(&explorer->runner)) {
            break;
        }
        if (self->next == self->source->count) {
            self->running = false;
            break;
        }
        const fcidc_status status = run(explorer, &self->source->statements[self->next], error);
        if (explorer->waiting) {
            break;
        }
        if (status != FCIDC_OK) {
            self->running = false;
            return status;
        }
        self->next++;
        if (explorer->jobs.awaited != 0 && !runner_is_busy(&explorer->runner)) {
            add_checkpoint(self);
        }
        explorer->jobs.awaited = 0;
    }
    return FCIDC_OK;
}
