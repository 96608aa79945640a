/* Jobs for the worksheet: the matrix that it must meet, the notes on its rows, and advice. */
#include "app/jobs/job_kinds.h"
#include "app/views/sheet_view.h"
#include "core/base/number.h"

/* A hint is wanted soon, even if it is then a weaker one. */
static const double hint_seconds = 5;

typedef struct {
    references refs; /* the user's matrix, or the function */
    const fcidc_alphabet *alphabet;
    fcidc_matrix_kind kind;
    unsigned t;
} requirements_request;

static bool ask_requirements(const app *self, void *request)
{
    const app_state *const state = &self->state;
    requirements_request *const wanted = request;
    if (state->construction == USER_MATRIX) {
        wanted->refs.matrix = state->user_data.matrix;
        wanted->alphabet = state_alphabet(state);
        return state_is_by_hand(state);
    }
    wanted->refs.function = (fcidc_function *)current_function(self);
    wanted->kind = state->sheet.rule == MEET_TYPE1 ? FCIDC_MATRIX_TYPE1 : FCIDC_MATRIX_TYPE2;
    wanted->t = state->t;
    return state_is_by_hand(state) && sheet_meets_matrix(state) && wanted->refs.function != NULL;
}

static fcidc_status make_requirements(work *task, const void *request, void *result,
                                      fcidc_error *error)
{
    const requirements_request *const wanted = request;
    references *const made = result;
    const fcidc_matrix_spec spec = {wanted->kind, .t = wanted->t,
                                    .function = wanted->refs.function};
    return wanted->refs.matrix != NULL
               ? user_data_matrix_in(wanted->alphabet, wanted->refs.matrix, &made->matrix, error)
               : fcidc_matrix_new(&spec, &task->control, &made->matrix, error);
}

const job_kind requirements_job = {
    .doing = "preparing the requirements",
    .work = {sizeof(requirements_request), sizeof(references), make_requirements, NULL},
    .inputs = BIT(JOB_FUNCTION),
    .ask = ask_requirements,
};

typedef struct {
    references refs; /* they keep the sheet's handle alive */
    fcidc_sheet sheet;
    size_t row;
    sheet_question question;
} sheet_request;

static unsigned sheet_inputs(const app_state *state)
{
    return state_is_by_hand(state) ? BIT(sheet_input(state)) : 0;
}

static bool describe(const app *self, sheet_request *wanted)
{
    const bool described = sheet_describe(self, &wanted->sheet);
    wanted->refs.function = (fcidc_function *)wanted->sheet.function;
    wanted->refs.matrix = (fcidc_matrix *)wanted->sheet.matrix;
    return described;
}

static bool ask_notes(const app *self, void *request)
{
    sheet_request *const wanted = request;
    wanted->row = (MAX_OF(sheet_cursor(&self->state) / SHEET_PAGE, 1) - 1) * SHEET_PAGE;
    return describe(self, wanted);
}

static row_note note_on(const fcidc_sheet *sheet, size_t row)
{
    fcidc_word word;
    if (!fcidc_sheet_word(sheet, row, &word)) {
        return (row_note){.free_words = fcidc_sheet_count_free(sheet, row)};
    }
    fcidc_conflict conflict = {0};
    const size_t rivals = fcidc_sheet_rivals(sheet, row, word, 0, &conflict);
    return (row_note){.rivals = rivals, .rival = conflict.rival};
}

static fcidc_status examine(work *task, const void *request, void *result, fcidc_error *error)
{
    const sheet_request *const wanted = request;
    const fcidc_sheet *const sheet = &wanted->sheet;
    sheet_result *const found = result;
    found->conflicts = fcidc_sheet_conflicts(sheet);
    found->first = wanted->row;
    work_publish(task, found);
    for (; found->count < MIN_OF(fcidc_sheet_size(sheet) - found->first, SHEET_NOTES);
         found->count++) {
        if (!work_may_go_on(task)) {
            return FAIL_STOPPED(error);
        }
        found->notes[found->count] = note_on(sheet, found->first + found->count);
    }
    work_publish(task, found);
    return fcidc_sheet_dead_end(sheet, &task->control, &found->dead_end, error);
}

const job_kind sheet_job = {
    .doing = "checking the sheet",
    .work = {sizeof(sheet_request), sizeof(sheet_result), examine, NULL},
    .inputs_now = sheet_inputs,
    .eager = true,
    .ask = ask_notes,
};

static bool ask_advice(const app *self, void *request)
{
    sheet_request *const wanted = request;
    wanted->question = self->state.sheet.asked;
    wanted->row = wanted->question == ASKED_HINT ? sheet_cursor(&self->state) : 0;
    return wanted->question != ASKED_NOTHING && describe(self, wanted);
}

static fcidc_status advise(work *task, const void *request, void *result, fcidc_error *error)
{
    const sheet_request *const wanted = request;
    advice_result *const found = result;
    if (wanted->question == ASKED_HINT) {
        work part;
        return fcidc_sheet_hint(&wanted->sheet, wanted->row, work_part(task, hint_seconds, &part),
                                &found->hint, error);
    }
    if (wanted->question == ASKED_GREEDY) {
        found->filled = wanted->sheet;
        return fcidc_sheet_fill(&found->filled, &task->control, error);
    }
    TRY(fcidc_sheet_complete(&wanted->sheet, &task->control, &found->answer, &found->filled,
                             error));
    found->timed_out = !work_may_go_on(task);
    return FCIDC_OK;
}

const job_kind advice_job = {
    .doing = "searching for a completion",
    .work = {sizeof(sheet_request), sizeof(advice_result), advise, NULL},
    .inputs_now = sheet_inputs,
    .eager = true,
    .ask = ask_advice,
};
