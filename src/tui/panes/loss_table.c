#include "tui/panes/loss_table.h"

#include "app/state/settings.h"
#include "app/views/loss_list.h"
#include "app/views/paging.h"
#include "core/base/number.h"
#include "tui/widgets/scrollbar.h"

#include <inttypes.h>

/* Columns, from where the names end. */
enum { NAME_WIDTH = 14, AT_OUTCOME = 4, FATAL_END = 22, MEAN_END = 28, MAX_END = 38, AT_BAR = 40 };

static bool has_code(const loss_row *row)
{
    return row->outcome.kind == OUTCOME_VALID || row->outcome.kind == OUTCOME_INVALID;
}

static unsigned length_of(const loss_row *row)
{
    return has_code(row) ? row->outcome.r : row->recipe.r;
}

/* `scale` is the loss that fills the line. */
static void draw_figures(panel line, const loss_row *row, unsigned k, unsigned scale)
{
    const fcidc_loss *const loss = &row->loss;
    const char *const sampled = loss->sampled ? "~" : "";
    const unsigned limit = fcidc_loss_limit(k, length_of(row));
    const int room = line.width - AT_BAR;
    put_outcome(line, AT_OUTCOME, 0, row->outcome.kind);
    if (!has_code(row) && !row->recipe.fixed_length) {
        return;
    }
    put(line, 0, 0, ROLE_TEXT, "%2u", length_of(row));
    panel_fill(panel_part(line, AT_BAR, 0, (int)limit * room / (int)scale, 1), ROLE_MUTED, U'░');
    if (!has_code(row)) {
        put_right(line, MAX_END, 0, ROLE_MUTED, "– of %2u", limit);
        return;
    }
    put_right(line, FATAL_END, 0, loss->fatal > 0 ? ROLE_BAD : ROLE_TEXT, "%s%" PRIu64, sampled,
              loss->fatal);
    put_right(line, MEAN_END, 0, ROLE_TEXT, "%.2f", loss->mean);
    put_right(line, MAX_END, 0, ROLE_TEXT, "%s%u of %2u", sampled, loss->max, limit);
    panel_fill(panel_part(line, AT_BAR, 0, (int)loss->max * room / (int)scale, 1), ROLE_CROSSING,
               U'█');
}

static void draw_rows(const app *self, panel area, const loss_table *table, loss_view view)
{
    const int left = 2 + (view == LOSS_BY_CONSTRUCTION ? NAME_WIDTH : 0);
    const bool chosen = self->state.loss.view == view;
    const size_t cursor = chosen ? loss_list_cursor(self) : 0;
    const size_t page = (size_t)MAX_OF(area.height - 1, 1);
    const size_t first = (size_t)paging_first(cursor, table->count, page);
    const size_t end = MIN_OF(first + page, table->count);
    put(area, left, 0, ROLE_HEADING, " r  code         fatal  mean   largest");
    for (size_t i = first; i < end; i++) {
        const loss_row *const row = &table->rows[i];
        const panel line = panel_part(area, 0, 1 + (int)(i - first), area.width - 2, 1);
        if (view == LOSS_BY_CONSTRUCTION) {
            put(line, 2, 0,
                row->recipe.construction == self->state.construction ? ROLE_MARKED : ROLE_TEXT,
                "%s", construction_choice(row->recipe.construction)->name);
        }
        draw_figures(panel_from(line, left, 0), row, self->state.k, 2 * self->state.k);
        if (chosen && i == cursor) {
            mark_row(panel_part(line, 0, 0, left + MAX_END, 1), 0, area.focused);
            panel_link(line, "choose");
        } else {
            panel_link(line, "loss %s %zu", loss_view_choice(view)->name, i);
        }
    }
    draw_scrollbar(panel_from(area, 0, 1), first, table->count);
}

void loss_table_draw(const app *self, panel area, loss_view view)
{
    const job_id id = loss_list_job(view);
    const loss_table *const table = job_result(self, id);
    if (table == NULL) {
        draw_job(area, self, id);
        return;
    }
    flow text = {.area = area};
    if (view == LOSS_BY_R) {
        flow_put(&text, ROLE_TEXT, "The finished code of %s at each r. ",
                 construction_choice(table->rows[0].recipe.construction)->name);
    } else {
        flow_put(&text, ROLE_TEXT, "The finished code of each construction. ");
    }
    flow_put(&text, ROLE_TEXT, "Among its pairs of different f, the largest loss ");
    flow_put(&text, ROLE_CROSSING, "██ ");
    flow_put(&text, ROLE_TEXT, "stands against the paper's limit 2·min(k,r) ");
    flow_put(&text, ROLE_MUTED, "░░ ");
    for (size_t i = 0; i < table->count; i++) {
        if (table->rows[i].loss.sampled) {
            flow_put(&text, ROLE_WARNING, "Rows with ~ describe a random sample of the pairs. ");
            break;
        }
    }
    if (job_finished(self, id) == NULL) {
        flow_job(&text, self, id);
    }
    draw_rows(self, panel_from(area, 0, flow_break(&text) + 1), table, view);
}
