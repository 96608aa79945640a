/* The tiles of the heatmap: a quick sample first if they are many, then exact values band by band.
 */
#include "app/jobs/kinds.h"
#include "app/views/heat_layout.h"
#include "core/base/number.h"

#include <stdlib.h>

enum { QUICK_SAMPLES = 4, FINAL_SAMPLES = 256, BANDS = 16 };
static const double instant_entries = 1 << 20;
static const double exact_entries = 4294967296.0; /* all pairs at k = 16 */

typedef struct {
    references refs;
    size_t row, column, side, down, across;
    heat_aggregate aggregate;
} heat_request;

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
    return true;
}

/* By default a tile shows what would be missed in a mean: the tightest pair, the worst loss, the
 * rare requirement. */
static void choose_aggregate(const heat_request *wanted, heat_result *heat)
{
    const fcidc_matrix_spec *const spec = fcidc_matrix_spec_of(wanted->refs.matrix);
    const fcidc_matrix_kind kind = spec != NULL ? spec->kind : FCIDC_MATRIX_DISTANCE;
    heat->aggregate = wanted->aggregate;
    if (wanted->aggregate == AGGREGATE_AUTO) {
        heat->tightest = kind == FCIDC_MATRIX_ENCODED || kind == FCIDC_MATRIX_SLACK;
        heat->aggregate = kind == FCIDC_MATRIX_LOSS || kind == FCIDC_MATRIX_TYPE1 ? AGGREGATE_MAX
                                                                                  : AGGREGATE_MEAN;
        heat->aggregate = heat->tightest ? AGGREGATE_MIN : heat->aggregate;
    }
}

static heat_tile reduce(const heat_result *heat, const fcidc_tile *tile)
{
    heat_tile reduced = {.exempt = heat->tightest && !tile->constrained,
                         .violation = heat->tightest && tile->violation};
    int hundredths = 100 * tile->max;
    if (heat->aggregate == AGGREGATE_MIN) {
        hundredths = 100 * (heat->tightest && tile->constrained ? tile->tightest : tile->min);
    } else if (heat->aggregate == AGGREGATE_MEAN && tile->seen > 0) {
        const double mean = 100 * (double)tile->sum / (double)tile->seen;
        hundredths = (int)(mean + (mean < 0 ? -0.5 : 0.5));
    }
    reduced.hundredths = (int16_t)hundredths;
    return reduced;
}

static void set_legend(heat_result *heat, size_t count)
{
    heat->low = INT16_MAX;
    heat->high = INT16_MIN;
    heat->has_exempt = heat->has_violation = false;
    for (size_t i = 0; i < count; i++) {
        heat->has_exempt |= heat->tiles[i].exempt;
        heat->has_violation |= heat->tiles[i].violation;
        if (!heat->tiles[i].exempt && !heat->tiles[i].violation) {
            heat->low = MIN_OF(heat->low, heat->tiles[i].hundredths);
            heat->high = MAX_OF(heat->high, heat->tiles[i].hundredths);
        }
    }
    if (heat->low > heat->high) {
        heat->low = heat->high = 0;
    }
}

static fcidc_status fill(work *task, const heat_request *wanted, size_t first, size_t rows,
                         unsigned samples, heat_result *heat, fcidc_error *error)
{
    const fcidc_window window = {wanted->row + first * wanted->side,
                                 wanted->column,
                                 wanted->side,
                                 rows,
                                 wanted->across,
                                 samples};
    fcidc_tile *const tiles = calloc(rows * wanted->across, sizeof *tiles);
    if (tiles == NULL) {
        return FAIL_MEMORY(error);
    }
    const fcidc_status status =
        fcidc_matrix_tiles(wanted->refs.matrix, &window, &task->control, tiles, error);
    if (status == FCIDC_OK) {
        for (size_t i = 0; i < rows * wanted->across; i++) {
            heat->tiles[first * wanted->across + i] = reduce(heat, &tiles[i]);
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
    choose_aggregate(wanted, heat);
    const double entries =
        (double)(wanted->down * wanted->side) * (double)(wanted->across * wanted->side);
    if (entries <= instant_entries) {
        return fill(task, wanted, 0, wanted->down, 0, heat, error);
    }
    TRY(fill(task, wanted, 0, wanted->down, QUICK_SAMPLES, heat, error));
    work_publish(task, heat);
    if (entries > exact_entries) {
        return fill(task, wanted, 0, wanted->down, FINAL_SAMPLES, heat, error);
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
