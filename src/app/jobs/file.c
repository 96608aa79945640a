/* Loading and exporting, which can be as slow as any computation. */
#include "app/app.h"
#include "io/write/output.h"
#include "io/write/results.h"

#include <string.h>

typedef struct {
    held held;
    read_notes notes;
} file_result;

static bool ask_file(const app *self, void *request)
{
    memcpy(request, &self->file, sizeof self->file);
    return self->file.action != FILE_NONE;
}

static fcidc_status write_run(writer *out, const file_request *order, fcidc_error *error)
{
    const problem *const given = &order->problem;
    fcidc_greedy *run = NULL;
    TRY(problem_start(given, out->control, &run, error));
    const trace_subject subject = {given->held.function, given->recipe.construction,
                                   given->held.matrix};
    write_trace(out, run, &subject, order->stride, order->index);
    fcidc_greedy_free(run);
    return FCIDC_OK;
}

static fcidc_status write_subject(writer *out, const file_request *order, fcidc_error *error)
{
    const held *const subject = &order->problem.held;
    fcidc_alignment alignment;
    switch (order->action) {
    case FILE_MATRIX:
        write_matrix(out, subject->matrix);
        break;
    case FILE_CODE:
        write_code(out, subject->code);
        break;
    case FILE_FUNCTION:
        write_function(out, subject->function);
        break;
    case FILE_ALIGNMENT:
        TRY(fcidc_align(order->words[0], order->words[1], order->index, &alignment, error));
        write_alignment(out, order->words[0], order->words[1], &alignment, order->problem.recipe.t);
        break;
    default:
        TRY(write_run(out, order, error));
    }
    return writer_end(out, error);
}

static fcidc_status transfer(work *task, const void *request, void *result, fcidc_error *error)
{
    const file_request *const order = request;
    file_result *const done = result;
    if (order->action == FILE_LOAD) {
        const read_options options = {order->decimal_length, .control = &task->control,
                                      .notes = &done->notes};
        return own_read(order->kind, (read_source){.name = order->path}, &options, &done->held,
                        error);
    }
    output_file file;
    TRY(output_open(&file, order->path, order->policy, error));
    writer out;
    writer_begin(&out, file.stream, order->format, &task->control);
    const fcidc_status status = write_subject(&out, order, error);
    if (status != FCIDC_OK) {
        output_discard(&file);
        return status;
    }
    return output_commit(&file, error);
}

static void conclude(app *self, const void *result, const fcidc_error *outcome)
{
    const file_result *const done = result;
    fcidc_error error = *outcome;
    if (done == NULL ||
        (self->file.action == FILE_LOAD && app_remember(self, &error) != FCIDC_OK)) {
        app_complain(self, &error);
    } else if (self->file.action == FILE_LOAD) {
        own_use(&self->state, &done->held);
        app_tell(self, "Loaded %s%s%s.", self->file.path, done->notes.text[0] != '\0' ? ": " : "",
                 done->notes.text);
    } else {
        app_tell(self, "Wrote %s.", self->file.path);
    }
    held_release(&self->file.problem.held);
    self->file.action = FILE_NONE;
}

const job_kind file_job = {
    .doing = "reading or writing the file",
    .work = {sizeof(file_request), sizeof(file_result), transfer, NULL},
    .ask = ask_file,
    .steer = conclude,
};
