/* The matrix, the numbers behind its selected entry, and jumps within it. */
#include "app/jobs/kinds.h"
#include "app/state/user_data.h"
#include "app/views/heat_layout.h"
#include "app/views/present.h"

typedef struct {
    references refs;
    fcidc_alphabet_kind alphabet; /* for the user's matrix */
    fcidc_matrix_kind kind;
    fcidc_matrix_over over;
    fcidc_matrix_order order;
    unsigned t;
    row_candidate candidate;
} matrix_request;

static bool describe_matrix(const app *self, bool with_code, matrix_request *wanted)
{
    const app_state *const state = &self->state;
    const bool bare = !state_has_function(state);
    wanted->kind = state->matrix.kind;
    wanted->over = bare ? FCIDC_OVER_MESSAGES : state->matrix.over;
    wanted->order = state->matrix.order;
    wanted->t = state->t;
    wanted->refs.function = (fcidc_function *)current_function(self);
    if (with_code || bare) {
        wanted->refs.code = (fcidc_code *)current_code(self);
        return wanted->refs.code != NULL;
    }
    return wanted->refs.function != NULL;
}

static bool ask_matrix(const app *self, void *request)
{
    matrix_request *const wanted = request;
    if (self->state.construction == USER_MATRIX) {
        wanted->refs.matrix = self->state.user_data.matrix;
        wanted->alphabet = self->state.alphabet;
        return true;
    }
    const bool with_code = fcidc_matrix_needs_code(self->state.matrix.kind);
    if (with_code) {
        present_candidate(self, &wanted->candidate);
    }
    return describe_matrix(self, with_code, wanted);
}

static fcidc_status make_matrix(work *task, const void *request, void *result, fcidc_error *error)
{
    const matrix_request *const wanted = request;
    references *const made = result;
    if (wanted->refs.matrix != NULL) {
        return user_data_matrix_in(wanted->alphabet, wanted->refs.matrix, &made->matrix, error);
    }
    fcidc_matrix_spec spec = {wanted->kind, wanted->over,          wanted->order,
                              wanted->t,    wanted->refs.function, wanted->refs.code};
    fcidc_code *tried = NULL;
    if (wanted->candidate.active) {
        uint32_t one = 0;
        uint32_t count = 0;
        const uint32_t *const messages =
            present_candidate_messages(&wanted->candidate, spec.function, &one, &count);
        TRY(fcidc_code_assign(spec.code, messages, count, wanted->candidate.word, &tried, error));
        made->code = fcidc_code_retain(spec.code); /* an export leaves the candidate out */
        spec.code = tried;
    }
    const fcidc_status status = fcidc_matrix_new(&spec, &task->control, &made->matrix, error);
    fcidc_code_release(tried);
    return status;
}

const job_kind matrix_job = {
    .doing = "preparing the matrix",
    .work = {sizeof(matrix_request), sizeof(references), make_matrix, NULL},
    .inputs = BIT(JOB_FUNCTION) | BIT(JOB_CODE),
    .ask = ask_matrix,
};

typedef struct {
    references refs;
    fcidc_matrix_place place;
} cell_request;

static bool ask_cell(const app *self, void *request)
{
    cell_request *const wanted = request;
    heat_layout layout;
    if (!heat_layout_of(self, &layout) || fcidc_matrix_spec_of(layout.matrix) == NULL) {
        return false;
    }
    wanted->refs.matrix = (fcidc_matrix *)layout.matrix;
    wanted->place = layout.cursor;
    return true;
}

static fcidc_status explain_cell(work *task, const void *request, void *result, fcidc_error *error)
{
    const cell_request *const wanted = request;
    cell_result *const found = result;
    const fcidc_matrix *const matrix = wanted->refs.matrix;
    const fcidc_matrix_place place = wanted->place;
    fcidc_matrix *severities = NULL;
    if (fcidc_matrix_spec_of(matrix)->kind == FCIDC_MATRIX_LOSS) {
        TRY(fcidc_matrix_severities(matrix, &severities, error));
    }
    /* Over values, an entry that is marked as fatal leads to a pair that is. */
    found->fatal =
        severities != NULL && fcidc_matrix_entry(severities, place.row, place.column) > FCIDC_FATAL;
    const fcidc_status status =
        fcidc_matrix_cell(found->fatal ? severities : matrix, place.row, place.column,
                          &task->control, &found->cell, error);
    found->cell.entry = fcidc_matrix_entry(matrix, place.row, place.column);
    fcidc_matrix_release(severities);
    return status;
}

/* Over values, the pair that attains the entry becomes the selection. */
static void select_cell_pair(app *self, const void *result, const fcidc_error *outcome)
{
    (void)outcome;
    const cell_result *const found = result;
    if (found != NULL && self->state.pane == PANE_MATRIX && !self->state.pair.has_words &&
        self->state.matrix.over == FCIDC_OVER_VALUES &&
        (found->cell.a != self->state.pair.a || found->cell.b != self->state.pair.b)) {
        state_select(&self->state, found->cell.a, found->cell.b);
    }
}

const job_kind cell_job = {
    .doing = "finding the pair behind this entry",
    .work = {sizeof(cell_request), sizeof(cell_result), explain_cell, NULL},
    .inputs = BIT(JOB_MATRIX),
    .absent = "an entry of your matrix is a requirement, not a pair of words",
    .ask = ask_cell,
    .apply = select_cell_pair,
};

typedef struct {
    matrix_request of;
    fcidc_matrix_target target;
    size_t a, b;
} find_request;

typedef struct {
    references refs;
    bool found;
    fcidc_matrix_place place;
} find_result;

static bool ask_find(const app *self, void *request)
{
    find_request *const wanted = request;
    wanted->target = self->state.matrix.target;
    wanted->a = self->state.pair.a;
    wanted->b = self->state.pair.b;
    if (wanted->target == FCIDC_FIND_MOST_SEVERE) { /* a fatal pair on trial is marked too */
        present_candidate(self, &wanted->of.candidate);
    }
    return self->state.matrix.finding && describe_matrix(self, true, &wanted->of);
}

static fcidc_status find_entry(work *task, const void *request, void *result, fcidc_error *error)
{
    const find_request *const wanted = request;
    find_result *const hit = result;
    TRY(make_matrix(task, &wanted->of, &hit->refs, error));
    hit->place = (fcidc_matrix_place){fcidc_matrix_row_of(hit->refs.matrix, wanted->a),
                                      fcidc_matrix_row_of(hit->refs.matrix, wanted->b)};
    return fcidc_matrix_find(hit->refs.matrix, wanted->target, &task->control, &hit->place,
                             &hit->found, error);
}

static void jump_to_entry(app *self, const void *result, const fcidc_error *outcome)
{
    const find_result *const hit = result;
    self->state.matrix.finding = false;
    if (hit == NULL) {
        app_complain(self, outcome);
    } else if (hit->found) {
        heat_select(self, hit->refs.matrix, hit->place);
    } else if (self->state.matrix.target == FCIDC_FIND_VIOLATION) {
        app_tell(self, "No pair in this matrix violates the code.");
    } else {
        app_tell(self, "No pair of different f in this matrix loses anything across the blocks.");
    }
}

const job_kind find_job = {
    .doing = "searching the matrix",
    .work = {sizeof(find_request), sizeof(find_result), find_entry, NULL},
    .inputs = BIT(JOB_CODE),
    .eager = true,
    .ask = ask_find,
    .apply = jump_to_entry,
};
