/* Heatmaps asked for as the explorer asks: a sampled pass, then exact tiles band by band. */
#include "bench/baseline.h"
#include "bench/measure.h"
#include "bench/sections.h"
#include "core/base/control.h"

#include <fcidc/construct.h>
#include <fcidc/matrix.h>

#include <math.h>
#include <stdio.h>

enum { EXACT_K = 16, ACROSS = 128, BAND = 4, SAMPLES = 4 };

typedef struct {
    fcidc_matrix_spec spec;
    unsigned threads;
    bool exact;
} heatmap_case;

static double draw_heatmap(const void *argument)
{
    const heatmap_case *measured = argument;
    const fcidc_control control = {.threads = measured->threads};
    static fcidc_tile tiles[ACROSS * ACROSS];
    const double start = control_clock();
    fcidc_matrix *matrix = NULL;
    insist(fcidc_matrix_new(&measured->spec, &control, &matrix, NULL) == FCIDC_OK, "the matrix");
    if (measured->spec.kind == FCIDC_MATRIX_LOSS) {
        fcidc_matrix *const losses = matrix;
        insist(fcidc_matrix_severities(losses, &matrix, NULL) == FCIDC_OK, "the severities");
        fcidc_matrix_release(losses);
    }
    const size_t side = fcidc_matrix_size(matrix) / ACROSS;
    fcidc_window window = {0, 0, side, ACROSS, ACROSS, SAMPLES};
    insist(fcidc_matrix_tiles(matrix, &window, &control, tiles, NULL) == FCIDC_OK, "sampling");
    for (size_t band = 0; measured->exact && band < ACROSS; band += BAND) {
        window = (fcidc_window){band * side, 0, side, BAND, ACROSS, 0};
        fcidc_tile *first = tiles + band * ACROSS;
        insist(fcidc_matrix_tiles(matrix, &window, &control, first, NULL) == FCIDC_OK &&
                   first->exact && first->seen == side * side,
               "exact tiles");
    }
    fcidc_matrix_release(matrix);
    return control_clock() - start;
}

static fcidc_code *code_for_runs(unsigned k, fcidc_construction construction)
{
    fcidc_function *function = NULL;
    fcidc_code *code = NULL;
    const fcidc_recipe recipe = {.construction = construction, .t = 1};
    insist(fcidc_function_new("runs", k, NULL, &function, NULL) == FCIDC_OK &&
               fcidc_construct(function, &recipe, NULL, &code, NULL) == FCIDC_OK,
           "building a code");
    fcidc_function_release(function);
    return code;
}

/* The scalar loop for every entry; a loss needs it three times. */
static double plain_heatmap(const fcidc_matrix_spec *spec)
{
    const unsigned r = fcidc_code_r(spec->code);
    double entry = scalar_seconds(EXACT_K + (fcidc_matrix_needs_code(spec->kind) ? r : 0));
    if (spec->kind == FCIDC_MATRIX_LOSS) {
        entry += scalar_seconds(EXACT_K) + scalar_seconds(r);
    }
    return entry * exp2(2 * EXACT_K);
}

static void report_exact(heatmap_case *measured)
{
    fcidc_matrix_spec *spec = &measured->spec;
    const double baseline = plain_heatmap(spec);
    for (spec->order = 0; fcidc_matrix_order_choice(spec->order) != NULL; spec->order++) {
        const measurement run = measure_work(draw_heatmap, measured);
        printf("%-8s %-8s order, r = %-6u %7.3f %7.3f %9.0f %6.0fx %6.1f  1 s %s\n",
               fcidc_matrix_kind_choice(spec->kind)->name,
               fcidc_matrix_order_choice(spec->order)->name, fcidc_code_r(spec->code), run.value,
               run.cpu_seconds, baseline, baseline / run.value, run.megabytes,
               verdict_on(run.value < 1));
    }
}

void bench_heatmap(const bench_options *options)
{
    printf("%-35s %7s %7s %9s %7s %6s  %s\n", "Exact heatmap: runs, k = 16, t = 1", "seconds",
           "CPU", "baseline", "gain", "MB", "target");
    fcidc_code *code = code_for_runs(EXACT_K, FCIDC_GREEDY_DIRECT);
    heatmap_case measured = {{.t = 1, .code = code}, options->threads, true};
    for (; fcidc_matrix_kind_choice(measured.spec.kind) != NULL; measured.spec.kind++) {
        report_exact(&measured);
    }
    fcidc_code_release(code);

    code = code_for_runs(FCIDC_MAX_K, FCIDC_RUNS_RESIDUE);
    const heatmap_case largest = {
        {FCIDC_MATRIX_LOSS, FCIDC_OVER_MESSAGES, FCIDC_ORDER_BY_VALUE, 1, NULL, code},
        options->threads,
        false};
    const measurement run = measure_work(draw_heatmap, &largest);
    printf("%-35s %7.3f %7.3f %9s %7s %6.1f\n", "sampled only: loss, value, k = 20", run.value,
           run.cpu_seconds, "", "", run.megabytes);
    fcidc_code_release(code);
}
