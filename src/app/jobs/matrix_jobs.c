/* Jobs for Matrix: the matrix, the pair behind its selected entry, searches in it, and the
 * heatmap. */
#include "app/jobs/job_kinds.h"
#include "app/views/current_code.h"
#include "app/views/heat_layout.h"
#include "core/base/control.h"
#include "core/base/number.h"

#include <poll.h>
#include <stdlib.h>

typedef struct {
    references refs;
    const fcidc_alphabet *alphabet; /* for the user's matrix */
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
        wanted->alphabet = app_alphabet(self);
        return true;
    }
    const bool with_code = fcidc_matrix_needs_code(self->state.matrix.kind);
    if (with_code) {
        current_candidate(self, &wanted->candidate);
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
            row_candidate_messages(&wanted->candidate, spec.function, &one, &count);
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
        current_candidate(self, &wanted->of.candidate);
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

/* The tiles of the heatmap: a quick sample first if they are many, then exact values band by band.
 * A follower ends with the quick sample. Before it comes a rough one, whose blocks of equal tiles
 * are cheaper both to compute and to send to a terminal. */

enum { ROUGH_BLOCK = 4, QUICK_SAMPLES = 4, FINAL_SAMPLES = 256, BANDS = 16 };
enum { CLASS_FIRST_MS = 150, PAUSE_MS = 10 };
static const double instant_entries = 1 << 20;
static const double exact_entries = 4294967296.0; /* all pairs at k = 16 */

typedef struct {
    references refs;
    size_t row, column, side, down, across;
    heat_aggregate aggregate;
    bool sample_only, presenting;
    row_candidate candidate;
} heat_request;

static double entries_of(const heat_request *wanted)
{
    return (double)(wanted->down * wanted->side) * (double)(wanted->across * wanted->side);
}

static bool ask_heat(const app *self, void *request)
{
    heat_request *const wanted = request;
    heat_layout layout;
    if (!heat_layout_of(self, &layout)) {
        return false;
    }
    wanted->refs.matrix = (fcidc_matrix *)layout.matrix;
    wanted->row = layout.window.row;
    wanted->column = layout.window.column;
    wanted->side = layout.window.side;
    wanted->down = layout.window.down;
    wanted->across = layout.window.across;
    wanted->aggregate = self->state.matrix.aggregate;
    /* A whole class would compute the same exact values, each for itself. */
    wanted->sample_only = self->class.following && entries_of(wanted) > instant_entries;
    wanted->presenting = self->class.server != NULL;
    const fcidc_matrix_spec *const spec = fcidc_matrix_spec_of(layout.matrix);
    if (spec != NULL && fcidc_matrix_needs_code(spec->kind)) {
        current_candidate(self, &wanted->candidate);
    }
    return true;
}

/* By default a tile shows what would be missed in a mean: the tightest pair, the worst loss, the
 * rare requirement. */
static void choose_aggregate(const heat_request *wanted, heat_result *heat)
{
    const fcidc_matrix_spec *const spec = fcidc_matrix_spec_of(wanted->refs.matrix);
    const fcidc_matrix_kind kind = spec != NULL ? spec->kind : FCIDC_MATRIX_DISTANCE;
    heat->aggregate = wanted->aggregate;
    if (wanted->aggregate == AGGREGATE_AUTO || wanted->side == 1) {
        heat->differing = fcidc_matrix_needs_code(kind);
        heat->losses = kind == FCIDC_MATRIX_LOSS;
        heat->aggregate = heat->losses || kind == FCIDC_MATRIX_TYPE1 ? AGGREGATE_MAX
                          : heat->differing                          ? AGGREGATE_MIN
                                                                     : AGGREGATE_MEAN;
    }
}

/* Where losses are marked, `tile` is of their severities. */
static heat_tile reduce(const heat_result *heat, const fcidc_tile *tile)
{
    heat_tile reduced = {.empty = tile->seen == 0,
                         .exempt = heat->differing && !tile->constrained && tile->seen > 0,
                         .violation = heat->differing && tile->violation};
    int hundredths = 100 * tile->max;
    if (heat->aggregate == AGGREGATE_MIN) {
        hundredths = 100 * (heat->differing && tile->constrained ? tile->tightest : tile->min);
    } else if (heat->aggregate == AGGREGATE_MEAN && tile->seen > 0) {
        const double mean = 100 * (double)tile->sum / (double)tile->seen;
        hundredths = (int)(mean + (mean < 0 ? -0.5 : 0.5));
    }
    reduced.hundredths = (int16_t)hundredths;
    return reduced;
}

/* Marks the rows and columns of tiles that hold a row with the candidate. */
static void mark_candidate(const heat_request *wanted, heat_result *heat)
{
    const fcidc_matrix *const matrix = wanted->refs.matrix;
    const fcidc_matrix_spec *const spec = fcidc_matrix_spec_of(matrix);
    bool down[HEAT_MAX_SIDE] = {false};
    bool across[HEAT_MAX_SIDE] = {false};
    uint32_t one = 0;
    uint32_t count = 0;
    const uint32_t *const messages =
        row_candidate_messages(&wanted->candidate, spec->function, &one, &count);
    for (uint32_t i = 0; i < count; i++) {
        const size_t row = fcidc_matrix_row_of(matrix, messages[i]);
        if (spec->over == FCIDC_OVER_REPRESENTATIVES &&
            fcidc_matrix_item(matrix, row) != messages[i]) {
            continue;
        }
        if (row >= wanted->row && (row - wanted->row) / wanted->side < wanted->down) {
            down[(row - wanted->row) / wanted->side] = true;
        }
        if (row >= wanted->column && (row - wanted->column) / wanted->side < wanted->across) {
            across[(row - wanted->column) / wanted->side] = true;
        }
    }
    for (size_t i = 0; i < wanted->down * wanted->across; i++) {
        heat_tile *const tile = &heat->tiles[i];
        tile->on_trial = !tile->empty && (down[i / wanted->across] || across[i % wanted->across]);
    }
}

static void set_legend(heat_result *heat, size_t count)
{
    heat->low = INT16_MAX;
    heat->high = INT16_MIN;
    heat->has_exempt = heat->has_violation = heat->has_empty = heat->has_trial = false;
    for (size_t i = 0; i < count; i++) {
        heat->has_exempt |= heat->tiles[i].exempt;
        heat->has_violation |= heat->tiles[i].violation;
        heat->has_empty |= heat->tiles[i].empty;
        heat->has_trial |= heat->tiles[i].on_trial;
        if (!heat->tiles[i].exempt && !heat->tiles[i].violation && !heat->tiles[i].empty) {
            heat->low = MIN_OF(heat->low, heat->tiles[i].hundredths);
            heat->high = MAX_OF(heat->high, heat->tiles[i].hundredths);
        }
    }
    heat->has_levels = heat->low <= heat->high;
    if (!heat->has_levels) {
        heat->low = heat->high = 0;
    }
}

static fcidc_status aggregate(work *task, const fcidc_matrix *matrix, bool by_severity,
                              const fcidc_window *window, fcidc_tile *tiles, fcidc_error *error)
{
    fcidc_matrix *severities = NULL;
    if (by_severity) {
        TRY(fcidc_matrix_severities(matrix, &severities, error));
    }
    const fcidc_status status =
        fcidc_matrix_tiles(by_severity ? severities : matrix, window, &task->control, tiles, error);
    fcidc_matrix_release(severities);
    return status;
}

/* Tiles of losses are computed from severities, for their marks. A tile of one entry must show the
 * loss itself, so this puts that back. */
static void restore_losses(const heat_request *wanted, heat_result *heat)
{
    for (size_t row = 0; row < wanted->down; row++) {
        int16_t entries[HEAT_MAX_SIDE];
        fcidc_matrix_row(wanted->refs.matrix, wanted->row + row, wanted->column, wanted->across,
                         entries);
        for (size_t column = 0; column < wanted->across; column++) {
            heat->tiles[row * wanted->across + column].hundredths =
                (int16_t)(100 * entries[column]);
        }
    }
}

static fcidc_status fill(work *task, const heat_request *wanted, size_t first, size_t rows,
                         unsigned samples, heat_result *heat, fcidc_error *error)
{
    const size_t block = heat->rough ? ROUGH_BLOCK : 1;
    const size_t top = wanted->row / wanted->side + first;
    const size_t left = wanted->column / wanted->side;
    const fcidc_window window = {(top - top % block) * wanted->side,
                                 (left - left % block) * wanted->side,
                                 block * wanted->side,
                                 (top % block + rows - 1) / block + 1,
                                 (left % block + wanted->across - 1) / block + 1,
                                 samples};
    fcidc_tile *const tiles = calloc(window.down * window.across, sizeof *tiles);
    if (tiles == NULL) {
        return FAIL_MEMORY(error);
    }
    const fcidc_status status =
        aggregate(task, wanted->refs.matrix, heat->losses, &window, tiles, error);
    if (status == FCIDC_OK) {
        for (size_t i = 0; i < rows * wanted->across; i++) {
            const size_t row = (top % block + i / wanted->across) / block;
            const size_t column = (left % block + i % wanted->across) / block;
            heat->tiles[first * wanted->across + i] =
                reduce(heat, &tiles[row * window.across + column]);
        }
        if (heat->losses && wanted->side == 1) {
            restore_losses(wanted, heat);
        }
        if (wanted->candidate.active) {
            mark_candidate(wanted, heat);
        }
        set_legend(heat, wanted->down * wanted->across);
        heat->samples = MAX_OF(heat->samples, samples);
        heat->exact_rows = samples == 0 ? first + rows : 0;
    }
    free(tiles);
    return status;
}

static fcidc_status compute_tiles(work *task, const void *request, void *result, fcidc_error *error)
{
    const heat_request *const wanted = request;
    heat_result *const heat = result;
    task->result_used =
        offsetof(heat_result, tiles) + wanted->down * wanted->across * sizeof(heat_tile);
    choose_aggregate(wanted, heat);
    const double entries = entries_of(wanted);
    if (entries <= instant_entries) {
        return fill(task, wanted, 0, wanted->down, 0, heat, error);
    }
    heat->rough = wanted->sample_only;
    TRY(fill(task, wanted, 0, wanted->down, QUICK_SAMPLES, heat, error));
    work_publish(task, heat);
    heat->rough = false;
    /* The whole class draws its first pictures before any finer pass takes the processor. */
    const bool in_class = wanted->presenting || wanted->sample_only;
    for (int waited = 0; in_class && waited < CLASS_FIRST_MS; waited += PAUSE_MS) {
        TRY(control_check(&task->control, "sampling", 0, 0, error));
        poll(NULL, 0, PAUSE_MS);
    }
    if (wanted->sample_only || entries > exact_entries) {
        return fill(task, wanted, 0, wanted->down,
                    wanted->sample_only ? QUICK_SAMPLES : FINAL_SAMPLES, heat, error);
    }
    const size_t band = MAX_OF(wanted->down / BANDS, 1);
    for (size_t first = 0; first < wanted->down; first += band) {
        TRY(fill(task, wanted, first, MIN_OF(band, wanted->down - first), 0, heat, error));
        work_publish(task, heat);
    }
    return FCIDC_OK;
}

const job_kind heat_job = {
    .doing = "filling in the heatmap",
    .work = {sizeof(heat_request), sizeof(heat_result), compute_tiles, NULL},
    .inputs = BIT(JOB_MATRIX),
    .ask = ask_heat,
};
