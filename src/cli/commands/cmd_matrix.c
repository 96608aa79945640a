/* fcidc matrix: writes a matrix of distances, requirements or losses, or with --summary only the
 * statistics of its entries. */
#include "cli/commands/command_list.h"
#include "cli/run/inputs.h"
#include "cli/run/reporting.h"

#include <inttypes.h>

enum { BAR_WIDTH = 40, COUNT_WIDTH = 13 };

static uint64_t count_of(const fcidc_matrix_summary *summary, int entry)
{
    return summary->histogram[entry - FCIDC_MIN_ENTRY];
}

static void list_histogram(writer *out, const fcidc_matrix_summary *summary)
{
    static const char bar[BAR_WIDTH + 1] = "########################################";
    static const tabular_column columns[] = {{"entry", COLUMN_NUMBER, 0},
                                             {"count", COLUMN_NUMBER, COUNT_WIDTH},
                                             {"", COLUMN_TEXT, BAR_WIDTH}};
    const bool has_bars = out->format == FORMAT_TEXT || out->format == FORMAT_SVG;
    uint64_t rows = 0;
    uint64_t greatest = 1;
    for (int entry = summary->min; entry <= summary->max; entry++) {
        rows += count_of(summary, entry) > 0;
        greatest = count_of(summary, entry) > greatest ? count_of(summary, entry) : greatest;
    }
    tabular listing;
    tabular_begin(&listing, out, "histogram", columns, COUNT_OF(columns) - !has_bars, rows);
    for (int entry = summary->min; entry <= summary->max; entry++) {
        const uint64_t count = count_of(summary, entry);
        if (count == 0) {
            continue;
        }
        tabular_number(&listing, entry);
        tabular_count(&listing, count);
        if (has_bars) {
            tabular_text(&listing, bar + BAR_WIDTH - count * BAR_WIDTH / greatest);
        }
    }
    tabular_end(&listing);
}

static void report_choices(invocation *work)
{
    if (work->function != NULL) {
        report_setting(work);
    }
    writer_json(&work->out, "{ss ss sI}", "kind", invocation_text(work, OPTION_KIND), "over",
                invocation_text(work, OPTION_OVER), "size",
                (json_int_t)fcidc_matrix_size(work->matrix));
}

static const char *construction_of(const invocation *work)
{
    return invocation_has(work, OPTION_CODE)
               ? invocation_text(work, OPTION_CODE)
               : fcidc_construction_choice(inputs_recipe(work).construction)->name;
}

static fcidc_status summarise(invocation *work)
{
    fcidc_matrix_summary summary;
    TRY(fcidc_matrix_summarise(work->matrix, &work->control, &summary, &work->error));
    writer *out = invocation_begin_output(work);
    const matrix_caption caption = write_caption_of(work->matrix, construction_of(work));
    const uint64_t size = fcidc_matrix_size(work->matrix);
    writer_say(out, "%s", caption.heading);
    writer_say(out, "%s", caption.meaning);
    writer_say(out,
               "Over all %" PRIu64 " ordered pairs: sum %" PRId64 ", min %d, max %d, mean %.4f.",
               size * size, summary.sum, summary.min, summary.max,
               (double)summary.sum / (double)(size * size));
    writer_blank_line(out);
    report_choices(work);
    writer_json(out, "{sI si si so}", "sum", (json_int_t)summary.sum, "min", summary.min, "max",
                summary.max, "histogram",
                report_histogram_json(summary.histogram, FCIDC_MIN_ENTRY, summary.max));
    if (out->format != FORMAT_JSON) {
        list_histogram(out, &summary);
    }
    return FCIDC_OK;
}

fcidc_status run_matrix(invocation *work)
{
    const fcidc_matrix_kind kind = (fcidc_matrix_kind)invocation_number(work, OPTION_KIND);
    const bool uses_code = fcidc_matrix_needs_code(kind) || invocation_has(work, OPTION_CODE);
    TRY(uses_code ? inputs_code(work) : inputs_function(work));
    const fcidc_matrix_spec spec = {kind,
                                    (fcidc_matrix_over)invocation_number(work, OPTION_OVER),
                                    (fcidc_matrix_order)invocation_number(work, OPTION_ORDER),
                                    invocation_number(work, OPTION_T),
                                    work->function,
                                    work->code};
    TRY(fcidc_matrix_new(&spec, &work->control, &work->matrix, &work->error));
    if (invocation_has(work, OPTION_SUMMARY)) {
        return summarise(work);
    }
    writer *out = invocation_begin_stream(work);
    if (out->format != FORMAT_SVG && fcidc_matrix_size(work->matrix) > WRITE_MAX_MATRIX) {
        return FAIL(&work->error, FCIDC_PAST_LIMIT,
                    "the matrix has %zu rows, and at most %d are printed; --summary and --format "
                    "svg take any size",
                    fcidc_matrix_size(work->matrix), WRITE_MAX_MATRIX);
    }
    report_choices(work);
    write_matrix_of(out, work->matrix, construction_of(work));
    return FCIDC_OK;
}
