#include "cli/grid/grid.h"

#include "cli/run/certificate.h"
#include "cli/run/report.h"
#include "core/base/number.h"
#include "core/search/interval.h"
#include "io/write/latex.h"

#include <string.h>

typedef struct {
    char text[32];
} cell_text;

typedef struct {
    size_t cells, exact, missing;
} tally;

static bool has(uint32_t set, unsigned number)
{
    return (set >> number & 1) != 0;
}

static cell_text spell(const grid_cell *cell, bool latex)
{
    const fcidc_interval *interval = &cell->interval;
    cell_text spelt = {"."};
    if (!cell->known) {
        return latex ? (cell_text){""} : spelt;
    }
    if (interval_is_exact(interval)) {
        snprintf(spelt.text, sizeof spelt.text, "%u", interval->lower);
    } else if (interval->has_upper) {
        snprintf(spelt.text, sizeof spelt.text, "%u%s%u", interval->lower, latex ? "--" : "..",
                 interval->upper);
    } else {
        snprintf(spelt.text, sizeof spelt.text, latex ? "$\\ge %u$" : "%u..", interval->lower);
    }
    return spelt;
}

static size_t fill_columns(const grid *sweep, tabular_column *columns, cell_text *headings)
{
    size_t count = 0;
    columns[count++] = (tabular_column){"f", COLUMN_TEXT, 0};
    columns[count++] = (tabular_column){"t", COLUMN_NUMBER, 2};
    for (size_t f = 0; f < sweep->function_count; f++) {
        const unsigned width = writer_width(&sweep->work->out, sweep->functions[f]->name);
        columns[0].width = MAX_OF(columns[0].width, width);
    }
    for (unsigned k = 1; k <= FCIDC_MAX_K; k++) {
        if (!has(sweep->k_set, k)) {
            continue;
        }
        snprintf(headings[k].text, sizeof headings[k].text, count == 2 ? "k = %u" : "%u", k);
        tabular_column column = {headings[k].text, COLUMN_NUMBER, 2};
        for (size_t f = 0; f < sweep->function_count; f++) {
            for (unsigned t = 1; t <= FCIDC_MAX_T; t++) {
                const cell_text spelt = spell(&sweep->functions[f]->cells[k][t], false);
                column.width = MAX_OF(column.width, (unsigned)strlen(spelt.text));
            }
        }
        columns[count++] = column;
    }
    return count;
}

static void put_plain(const grid *sweep)
{
    writer *out = &sweep->work->out;
    tabular_column columns[FCIDC_MAX_K + 2];
    cell_text headings[FCIDC_MAX_K + 1];
    writer_say(out, "The optimal redundancy r%s; where it is still open, lower..upper.",
               writer_on_alphabet(out->alphabet));
    writer_blank_line(out);
    tabular rows;
    tabular_begin(&rows, out, "", columns, fill_columns(sweep, columns, headings), 0);
    for (size_t f = 0; f < sweep->function_count; f++) {
        for (unsigned t = 1; t <= FCIDC_MAX_T; t++) {
            if (!has(sweep->t_set, t)) {
                continue;
            }
            tabular_text(&rows, sweep->functions[f]->name);
            tabular_count(&rows, t);
            for (unsigned k = 1; k <= FCIDC_MAX_K; k++) {
                if (has(sweep->k_set, k)) {
                    tabular_text(&rows, spell(&sweep->functions[f]->cells[k][t], false).text);
                }
            }
        }
    }
    tabular_end(&rows);
    writer_blank_line(out);
}

static void put_latex_rows(FILE *stream, const grid *sweep, const grid_function *function)
{
    const char *name = function->name;
    for (unsigned t = 1; t <= FCIDC_MAX_T; t++) {
        if (!has(sweep->t_set, t)) {
            continue;
        }
        latex_write(stream, name);
        name = "";
        fprintf(stream, " & %u", t);
        for (unsigned k = 1; k <= FCIDC_MAX_K; k++) {
            if (has(sweep->k_set, k)) {
                fprintf(stream, " & %s", spell(&function->cells[k][t], true).text);
            }
        }
        fputs(" \\\\\n", stream);
    }
    fputs("\\hline\n", stream);
}

static void check_page(const grid *sweep)
{
    tabular_column columns[FCIDC_MAX_K + 2];
    cell_text headings[FCIDC_MAX_K + 1];
    double width = 0;
    for (size_t i = fill_columns(sweep, columns, headings); i-- > 0;) {
        width += columns[i].width * latex_width("0") + LATEX_COLUMN_GAP;
    }
    const size_t rows = 2 + sweep->function_count * (size_t)__builtin_popcount(sweep->t_set);
    writer_check_page(&sweep->work->out, width, (double)rows * LATEX_ROW_HEIGHT);
}

static void put_latex(const grid *sweep)
{
    check_page(sweep);
    FILE *stream = sweep->work->out.stream;
    const int across = __builtin_popcount(sweep->k_set);
    fprintf(stream,
            "%% Optimal redundancy in %s. A range is a proved lower bound and a verified code.\n"
            "\\begin{tabular}{lr*{%d}{c}}\n\\hline\n & & \\multicolumn{%d}{c}{$k$} \\\\\n"
            "\\cline{3-%d}\n$f$ & $t$",
            invocation_alphabet(sweep->work)->units, across, across, across + 2);
    for (unsigned k = 1; k <= FCIDC_MAX_K; k++) {
        if (has(sweep->k_set, k)) {
            fprintf(stream, " & %u", k);
        }
    }
    fputs(" \\\\\n\\hline\n", stream);
    for (size_t f = 0; f < sweep->function_count; f++) {
        put_latex_rows(stream, sweep, sweep->functions[f]);
    }
    fputs("\\end{tabular}\n", stream);
}

static void put_cells(const grid *sweep)
{
    static const tabular_column columns[] = {
        {"function", COLUMN_TEXT, 0},    {"k", COLUMN_NUMBER, 0},
        {"t", COLUMN_NUMBER, 0},         {"lower", COLUMN_NUMBER, 0},
        {"upper", COLUMN_NUMBER, 0},     {"exact", COLUMN_TEXT, 0},
        {"lower_proof", COLUMN_TEXT, 0}, {"upper_source", COLUMN_TEXT, 0},
        {"certificate", COLUMN_TEXT, 0}};
    const bool is_json = sweep->work->out.format == FORMAT_JSON;
    tabular rows;
    tabular_begin(&rows, &sweep->work->out, "cells", columns, COUNT_OF(columns) - !is_json, 0);
    for (grid_place place = {0}; grid_next(sweep, &place);) {
        const grid_cell *cell = grid_cell_at(sweep, place);
        if (!cell->known) {
            continue;
        }
        tabular_text(&rows, sweep->functions[place.function]->name);
        tabular_count(&rows, place.k);
        tabular_count(&rows, place.t);
        tabular_count(&rows, cell->interval.lower);
        if (cell->interval.has_upper) {
            tabular_count(&rows, cell->interval.upper);
        } else {
            tabular_blank(&rows);
        }
        tabular_flag(&rows, interval_is_exact(&cell->interval));
        tabular_text(&rows, cell->interval.lower_proof);
        tabular_text(&rows, cell->interval.has_upper ? cell->interval.upper_source : "");
        if (is_json) {
            tabular_json(&rows, certificate_to_json(invocation_alphabet(sweep->work),
                                                    grid_certificate(cell, cell->interval.lower)));
        }
    }
    tabular_end(&rows);
}

void grid_print(const grid *sweep)
{
    invocation *work = sweep->work;
    writer *out = invocation_present(work);
    tally count = {0};
    for (grid_place place = {0}; grid_next(sweep, &place); count.cells++) {
        count.exact += interval_is_exact(&grid_cell_at(sweep, place)->interval);
        count.missing += !grid_cell_at(sweep, place)->known;
    }
    if (out->format == FORMAT_TEXT) {
        put_plain(sweep);
    } else if (out->format == FORMAT_LATEX) {
        put_latex(sweep);
    } else {
        put_cells(sweep);
    }
    writer_say(out, "Exact: %zu of %s%zu cell%s.", count.exact,
               invocation_has(work, OPTION_SHARD) ? "this shard's " : "", count.cells,
               writer_plural(count.cells));
    writer_json(out, "{sI sI}", "exact_cells", (json_int_t)count.exact, "missing_cells",
                (json_int_t)count.missing);
    if (count.missing > 0) {
        invocation_tell(work, "No result yet for %zu cell%s.", count.missing,
                        writer_plural(count.missing));
    }
    work->verdict = count.exact == count.cells ? EXIT_DONE : EXIT_UNDECIDED;
}
