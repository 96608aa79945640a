/* The job that makes and verifies the current code: the words that a finished construction, a
 * greedy run, a stage or the worksheet has given so far. A new code_source needs a case in each of
 * the three switches. */
#include "app/jobs/job_kinds.h"
#include "app/views/sheet_view.h"
#include "app/views/stepping.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    code_result built; /* its references also hold the run's frame */
    code_source source;
    unsigned t;
    uint32_t colours; /* how many colours have their inner word */
    fcidc_sheet sheet;
    bool hidden;
} code_request;

static unsigned source_jobs(const app_state *state)
{
    switch (state_code_source(state)) {
    case CODE_OF_SHEET:
        return state->construction == BY_HAND ? BIT(JOB_FUNCTION) : 0;
    case CODE_OF_RUN:
        return BIT(JOB_RUN);
    case CODE_FINISHED:
    case CODE_OF_STAGE:
        break;
    }
    return BIT(JOB_BUILT);
}

static bool ask_built(const app *self, code_request *wanted)
{
    const code_result *const built = job_finished(self, JOB_BUILT);
    if (built != NULL) {
        memcpy(&wanted->built, built, sizeof *built);
        wanted->colours = wanted->source == CODE_OF_STAGE ? stepping_stage(self, built).listed : 0;
    }
    return built != NULL;
}

static bool ask_frame(const app *self, code_request *wanted)
{
    const run_result *const run = job_result(self, JOB_RUN);
    if (run == NULL || self->jobs.slots[JOB_RUN].status == JOB_FAILED) {
        return false;
    }
    wanted->built.refs.frame = run->refs.frame;
    return self->state.construction != USER_MATRIX;
}

/* A hidden sheet gives no code, so that no pane can give an answer away. */
static bool ask_sheet(const app *self, code_request *wanted)
{
    wanted->built.refs.function = (fcidc_function *)current_function(self);
    wanted->hidden = self->state.sheet.answers == ANSWERS_HIDDEN;
    sheet_gather(&self->state, &wanted->sheet);
    return wanted->built.refs.function != NULL;
}

static bool ask_code(const app *self, void *request)
{
    code_request *const wanted = request;
    wanted->source = state_code_source(&self->state);
    wanted->t = self->state.t;
    switch (wanted->source) {
    case CODE_OF_SHEET:
        return ask_sheet(self, wanted);
    case CODE_OF_RUN:
        return ask_frame(self, wanted);
    case CODE_FINISHED:
    case CODE_OF_STAGE:
        break;
    }
    return ask_built(self, wanted);
}

static fcidc_status gather_sheet(const code_request *wanted, fcidc_code **code, fcidc_error *error)
{
    const fcidc_sheet *const sheet = &wanted->sheet;
    const fcidc_function *const function = wanted->built.refs.function;
    if (wanted->hidden) {
        return FAIL(error, FCIDC_NOT_APPLICABLE,
                    "the worksheet's answers are hidden; Space in Build checks it");
    }
    const size_t rows = fcidc_function_size(function);
    uint64_t *const words = calloc(rows, sizeof *words);
    bool *const filled = calloc(rows, sizeof *filled);
    const bool room = words != NULL && filled != NULL;
    for (size_t i = 0; i < sheet->count && room; i++) {
        words[sheet->rows[i]] = sheet->words[i];
        filled[sheet->rows[i]] = true;
    }
    const fcidc_status status =
        room ? fcidc_code_partial(function, sheet->r, words, filled, code, error)
             : FAIL_MEMORY(error);
    free(words);
    free(filled);
    return status;
}

static fcidc_status gather_words(const code_request *wanted, fcidc_code **code, fcidc_error *error)
{
    const references *const from = &wanted->built.refs;
    switch (wanted->source) {
    case CODE_OF_SHEET:
        return gather_sheet(wanted, code, error);
    case CODE_OF_RUN:
        return fcidc_frame_code_so_far(from->frame, code, error);
    case CODE_OF_STAGE:
        if (wanted->colours < from->scheme->scheme->colour_count) {
            return fcidc_scheme_code_so_far(from->scheme->scheme, fcidc_code_function(from->code),
                                            wanted->colours, code, error);
        }
        break;
    case CODE_FINISHED:
        break;
    }
    *code = fcidc_code_retain(from->code);
    return FCIDC_OK;
}

static fcidc_status make_and_verify(work *task, const void *request, void *result,
                                    fcidc_error *error)
{
    const code_request *const wanted = request;
    code_result *const made = result;
    references_assign(made, &wanted->built, sizeof *made);
    fcidc_code_release(made->refs.code);
    made->refs.code = NULL;
    TRY(gather_words(wanted, &made->refs.code, error));
    const fcidc_code *const code = made->refs.code;
    if (code != wanted->built.refs.code) {
        TRY(fcidc_verify(code, wanted->t, &task->control, &made->verdict, error));
    }
    made->counted = made->verdict.valid || fcidc_code_size(code) <= MAX_COUNTED_WORDS;
    if (made->verdict.valid) {
        return FCIDC_OK;
    }
    made->verdict.a = fcidc_code_row_of(code, made->verdict.a);
    made->verdict.b = fcidc_code_row_of(code, made->verdict.b);
    return made->counted
               ? fcidc_code_conflicts(code, wanted->t, &task->control, &made->conflicts, error)
               : FCIDC_OK;
}

const job_kind code_job = {
    .doing = "verifying the code",
    .work = {sizeof(code_request), sizeof(code_result), make_and_verify, NULL},
    .inputs_now = source_jobs,
    .absent = "a matrix of requirements encodes no messages; c chooses a construction",
    .eager = true,
    .ask = ask_code,
};
