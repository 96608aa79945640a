/* Matrix: the heatmap with its axes, the list of kinds, and the legend. */
#include "app/views/current_code.h"
#include "core/base/number.h"
#include "tui/panes/panes.h"
#include "tui/widgets/heatmap.h"

/* The two lines under the heatmap: the formula of the entry at the cursor, and what it means. */

enum { WORD_WIDTH = 21 };

typedef struct {
    const fcidc_matrix_spec *spec;
    const fcidc_cell *cell;
    bool fatal;
    const fcidc_metric *metric;
    unsigned k, needed;
    word_text a, b; /* the messages, or the codewords for a kind that needs them */
} entry_view;

static void write_formula(panel line, const entry_view *entry)
{
    const fcidc_cell *const cell = entry->cell;
    const unsigned t = entry->spec->t;
    const char *const a = entry->a.text;
    const char *const b = entry->b.text;
    const bool insdel = entry->metric->kind == FCIDC_INSDEL;
    const bool type2 = entry->spec->kind == FCIDC_MATRIX_TYPE2 && insdel;
    char extra[16] = "";
    int x = 0;
    switch (entry->spec->kind) {
    case FCIDC_MATRIX_DISTANCE:
        x = put(line, 0, 0, ROLE_TEXT,
                insdel ? "d(%s,%s) = 2·(k − LCS) = 2·(%u − %u)"
                       : "d(%s,%s) = k − places that agree = %u − %u",
                a, b, entry->k, entry->k - cell->message_distance / entry->metric->step);
        break;
    case FCIDC_MATRIX_TYPE1:
    case FCIDC_MATRIX_TYPE2:
        if (!cell->values_differ) {
            x = put(line, 0, 0, ROLE_TEXT, "f(%s) = f(%s), so the entry", a, b);
            break;
        }
        snprintf(extra, sizeof extra, type2 ? " + 2·%u" : " ", entry->k);
        x = put(line, 0, 0, ROLE_TEXT, "[2·%u+%u%s − d(%s,%s)]⁺ = [%u − %u]⁺", t,
                entry->metric->step, type2 ? extra : "", a, b,
                entry->needed + (type2 ? 2 * entry->k : 0), cell->message_distance);
        break;
    case FCIDC_MATRIX_ENCODED:
        x = put(line, 0, 0, ROLE_TEXT, "d(%s, %s)", a, b);
        break;
    case FCIDC_MATRIX_LOSS:
        x = put(line, 0, 0, ROLE_TEXT, "loss = d(x,y) + d(p,q) − d(A,B) = %u + %u − %u",
                cell->message_distance, cell->redundancy_distance, cell->codeword_distance);
        break;
    default:
        x = put(line, 0, 0, ROLE_TEXT, "d(%s, %s) − (2·%u+%u) = %u − %u", a, b, t,
                entry->metric->step, cell->codeword_distance, entry->needed);
    }
    put(line, x, 0, ROLE_HEADING, " = %d", entry->fatal ? (int)cell->loss : cell->entry);
}

static void write_meaning(panel line, const entry_view *entry)
{
    const fcidc_matrix_spec *const spec = entry->spec;
    const fcidc_cell *const cell = entry->cell;
    int x = 0;
    if (spec->over == FCIDC_OVER_VALUES && cell->values_differ) {
        x = put(line, 0, 0, ROLE_MUTED, "%s pair. ",
                entry->fatal                      ? "Worst fatal"
                : spec->kind == FCIDC_MATRIX_LOSS ? "Worst"
                                                  : "Closest");
    }
    if (spec->function != NULL) {
        const uint32_t *const values = fcidc_function_values(spec->function);
        x = put(line, x, 0, ROLE_TEXT, cell->values_differ ? "f is %s and %s" : "f is %s for both",
                short_text(fcidc_function_label(spec->function, values[cell->a]).text, 10).text,
                short_text(fcidc_function_label(spec->function, values[cell->b]).text, 10).text);
    } else {
        x = put(line, x, 0, ROLE_TEXT, "The values %s", cell->values_differ ? "differ" : "agree");
    }
    if (!cell->values_differ) {
        put(line, x, 0, ROLE_TEXT, ", so the two need not be told apart.");
    } else if (entry->fatal) {
        x = put(line, x, 0, ROLE_TEXT, ", so %u is needed: ", entry->needed);
        put(line, x, 0, ROLE_BAD, "✗ fatal, the loss leaves %u.", cell->codeword_distance);
    } else if (fcidc_matrix_needs_code(spec->kind)) {
        x = put(line, x, 0, ROLE_TEXT, ", so %u is needed: ", entry->needed);
        put(line, x, 0, cell->violation ? ROLE_BAD : ROLE_GOOD, "%s %u apart.",
            cell->violation ? "✗ they are only" : "✓ they are", cell->codeword_distance);
    } else if (spec->kind == FCIDC_MATRIX_DISTANCE) {
        put(line, x, 0, ROLE_TEXT,
            cell->message_distance < entry->needed
                ? ", and %u is needed: redundancy must part them."
                : ", and %u is needed: they are far enough apart.",
            entry->needed);
    } else {
        put(line, x, 0, ROLE_TEXT, ", so it wants their redundancies %d apart.", cell->entry);
    }
}

static word_text entry_word(const entry_view *entry, size_t item)
{
    const fcidc_matrix_spec *const spec = entry->spec;
    const fcidc_alphabet *const alphabet = spec->function != NULL
                                               ? fcidc_function_alphabet(spec->function)
                                               : fcidc_code_alphabet(spec->code);
    if (fcidc_matrix_needs_code(spec->kind)) {
        size_t index = 0;
        fcidc_code_find(spec->code, item, &index);
        return blocks_text(alphabet, fcidc_code_word(spec->code, index), WORD_WIDTH);
    }
    return symbols_text(
        alphabet,
        spec->function != NULL
            ? (fcidc_word){item, entry->k}
            : fcidc_word_slice_in(alphabet, fcidc_code_word(spec->code, item).word, 0, entry->k),
        WORD_WIDTH);
}

static void draw_empty_entry(const app *self, panel lines, const fcidc_matrix *matrix, size_t row)
{
    flow text = {.area = lines};
    flow_line(&text, ROLE_TEXT, "%s has no word yet, so there is no entry here.",
              short_text(fcidc_matrix_label(matrix, row).text, WORD_WIDTH).text);
    flow_partial(&text, self);
}

/* Names the candidate, if the entry rests on it. Returns the column after that. */
static int put_candidate(const app *self, panel line, const entry_view *entry)
{
    fcidc_blocks word;
    const bool tried = fcidc_matrix_needs_code(entry->spec->kind) &&
                       (current_row(self, entry->cell->a, &word) == ROW_ON_TRIAL ||
                        current_row(self, entry->cell->b, &word) == ROW_ON_TRIAL);
    if (!tried) {
        return 0;
    }
    const fcidc_word candidate = state_redundancy_of(&self->state, word);
    return put(line, 0, 0, ROLE_WARNING,
               "%s on trial: ", symbols_text(app_alphabet(self), candidate, 12).text);
}

static void draw_matrix_entry(const app *self, panel lines, const heat_layout *layout)
{
    const fcidc_matrix_spec *const spec = fcidc_matrix_spec_of(layout->matrix);
    const cell_result *const found = job_finished(self, JOB_CELL);
    const fcidc_matrix_place place = layout->cursor;
    if (spec == NULL) {
        put(lines, 0, 0, ROLE_TEXT, "The words of %s and %s must be at least %d apart.",
            fcidc_matrix_label(layout->matrix, place.row).text,
            fcidc_matrix_label(layout->matrix, place.column).text,
            fcidc_matrix_entry(layout->matrix, place.row, place.column));
    } else if (fcidc_matrix_is_empty(layout->matrix, place.row)) {
        draw_empty_entry(self, lines, layout->matrix, place.row);
    } else if (fcidc_matrix_is_empty(layout->matrix, place.column)) {
        draw_empty_entry(self, lines, layout->matrix, place.column);
    } else if (found == NULL) {
        draw_job(lines, self, JOB_CELL);
    } else {
        entry_view entry = {spec, &found->cell, found->fatal, .metric = state_metric(&self->state),
                            .needed = state_needed(&self->state)};
        entry.k = spec->function != NULL ? fcidc_function_k(spec->function)
                                         : fcidc_code_word(spec->code, 0).split;
        entry.a = entry_word(&entry, found->cell.a);
        entry.b = entry_word(&entry, found->cell.b);
        write_formula(lines, &entry);
        write_meaning(panel_from(lines, put_candidate(self, panel_from(lines, 0, 1), &entry), 1),
                      &entry);
    }
}

/* The pane as a whole. */

enum { SIDE_GAP = 3, SIDE_WIDTH = 18, WIDEST_SIDE = 26, FORMULA_ROWS = 2 };
enum { KIND_ROWS = 3, KIND_WIDTH = 10 };

/* Between the sentence and the formula. */
static panel body_of(panel area)
{
    return panel_part(area, 0, 1, area.width, area.height - 1 - FORMULA_ROWS);
}

static int matrix_measure(const app *self, panel area, viewport *view)
{
    const heat_margin margin = heat_margin_of(area, current_matrix(self));
    view->heat_width = MAX_OF(area.width - margin.width - SIDE_GAP - SIDE_WIDTH, 0);
    view->heat_height = MAX_OF(body_of(area).height - 1, 0);
    view->half_blocks =
        area.surface->picture.traits.unicode && area.surface->picture.traits.heat_colours;
    return view->heat_height;
}

/* The kinds that need a code make the second column. */
static void draw_kinds(const app *self, panel area)
{
    for (int i = 0; fcidc_matrix_kind_choice((size_t)i) != NULL; i++) {
        const char *const name = fcidc_matrix_kind_choice((size_t)i)->name;
        const bool current = i == (int)self->state.matrix.kind;
        const panel place =
            panel_part(area, i / KIND_ROWS * KIND_WIDTH, i % KIND_ROWS, KIND_WIDTH, 1);
        put(place, 0, 0, current ? ROLE_MARKED : ROLE_MUTED, "%s%s", current ? "•" : " ", name);
        panel_link(place, "set kind %s", name);
    }
}

static const char *rows_name(const fcidc_matrix *matrix)
{
    const fcidc_matrix_spec *const spec = fcidc_matrix_spec_of(matrix);
    return spec != NULL && spec->function != NULL ? fcidc_matrix_over_choice(spec->over)->name
                                                  : "words";
}

static void describe_rows(flow *text, const heat_layout *layout)
{
    const fcidc_matrix_spec *const spec = fcidc_matrix_spec_of(layout->matrix);
    const bool by_value = spec != NULL && spec->function != NULL &&
                          spec->over == FCIDC_OVER_MESSAGES && spec->order == FCIDC_ORDER_BY_VALUE;
    flow_line(text, ROLE_TEXT, "Rows and columns: %zu %s%s.", fcidc_matrix_size(layout->matrix),
              rows_name(layout->matrix), by_value ? ", by value" : "");
    /* An overview and a legend of colours leave no room for more. */
    const bool crowded =
        layout->zoom < layout->widest_zoom && !layout->numbers && text->area.height < 24;
    if (layout->fold > 0 && layout->label_rows > 1 && !crowded) {
        flow_line(text, ROLE_TEXT, "Read a column's label downwards.");
    }
}

/* What an entry is, in fewer words where the line is short. */
static void describe_kind(const app_state *state, panel line, fcidc_matrix_kind kind)
{
    static const struct {
        const char *stance, *full, *brief;
    } texts[] = {
        [FCIDC_MATRIX_DISTANCE] = {"", NULL, "the insertions and deletions between two messages"},
        [FCIDC_MATRIX_TYPE1] = {" assumes no loss", "how far apart two redundancies must be", NULL},
        [FCIDC_MATRIX_TYPE2] = {" allows for the worst loss",
                                "how far apart two redundancies must be",
                                "distance redundancies need"},
        [FCIDC_MATRIX_ENCODED] = {"", NULL, NULL},
        [FCIDC_MATRIX_LOSS] = {"", NULL, "the distance lost when the two blocks are joined"},
        [FCIDC_MATRIX_SLACK] = {"", NULL, "how much farther apart two codewords are than needed"}};
    static const char *const without_loss[COUNT_OF(texts)] = {
        [FCIDC_MATRIX_DISTANCE] = "the places in which two messages differ",
        [FCIDC_MATRIX_TYPE1] = "how far apart two redundancies must be",
        [FCIDC_MATRIX_TYPE2] = "the same as type1, since nothing is lost",
        [FCIDC_MATRIX_LOSS] = "always 0, since substitutions lose nothing"};
    const fcidc_choice *const choice = fcidc_matrix_kind_choice(kind);
    if (!state_is_insdel(state) && without_loss[kind] != NULL) {
        put(line, put(line, 0, 0, ROLE_HEADING, "%s: ", choice->name), 0, ROLE_TEXT, "%s",
            without_loss[kind]);
        return;
    }
    const int x = put(line, 0, 0, ROLE_HEADING, "%s%s: ", choice->name, texts[kind].stance);
    const char *const full = texts[kind].full != NULL ? texts[kind].full : choice->summary;
    const bool fits = x + text_width(line, full) <= line.width;
    put(line, x, 0, ROLE_TEXT, "%s", fits || texts[kind].brief == NULL ? full : texts[kind].brief);
}

/* Where it is short, the description of the rows gives way to the legend. */
static void draw_side(const app *self, panel side, const heat_layout *layout)
{
    const heat_result *const heat = job_result(self, JOB_HEAT);
    const bool zoomed = layout->zoom < layout->widest_zoom;
    const int gap = side.height >= 21;
    flow text = {.area = side};
    if (self->state.construction != USER_MATRIX) {
        draw_kinds(self, side);
        text.y = KIND_ROWS + (side.height >= 16);
    }
    const bool described = side.height >= 16 || (!zoomed && layout->window.side == 1);
    if (described) {
        describe_rows(&text, layout);
        text.y += gap;
    }
    if (zoomed) {
        heat_draw_overview(&text, layout);
        text.y += gap;
    }
    if (heat != NULL) {
        const heatmap map = heatmap_of(layout, heat, self->state.matrix.scale);
        heat_draw_legend(&text, &map);
    }
    if (!described && text.y < side.height) {
        put(side, 0, text.y, ROLE_TEXT, "Rows: %s", rows_name(layout->matrix));
    }
}

static unsigned topics_of(fcidc_matrix_kind kind)
{
    return TOPIC_DISTANCES | TOPIC_VALUES | TOPIC_NEEDED | TOPIC_COUNTS |
           (fcidc_matrix_needs_code(kind) ? CODEWORD_TOPICS | TOPIC_VERDICTS : 0) |
           (kind == FCIDC_MATRIX_LOSS ? TOPIC_LOSSES : 0);
}

static void matrix_draw(const app *self, panel area)
{
    if (self->state.construction == USER_MATRIX) {
        put(area, 0, 0, ROLE_TEXT, "Your matrix: the distance that each pair of words must keep.");
    } else {
        describe_kind(&self->state, area, self->state.matrix.kind);
    }
    const panel body = body_of(area);
    heat_layout layout;
    if (!heat_layout_of(self, &layout)) {
        const int side = MAX_OF(body.width - SIDE_WIDTH, 0);
        draw_job(panel_part(body, 0, 1, side - 1, body.height), self, JOB_MATRIX);
        draw_kinds(self, panel_from(body, side, 0));
        return;
    }
    if (hide_until_answered(self, topics_of(self->state.matrix.kind), area, 2, "matrix")) {
        return;
    }
    const heat_margin margin = heat_margin_of(area, layout.matrix);
    const panel grid =
        panel_part(body, margin.width, layout.label_rows, layout.across.extent, body.height);
    const heat_result *const heat = job_result(self, JOB_HEAT);
    if (heat != NULL) {
        const heatmap map = heatmap_of(&layout, heat, self->state.matrix.scale);
        heatmap_draw(grid, &map);
    } else {
        draw_job(grid, self, JOB_HEAT);
    }
    heat_draw_labels(body, &margin, &layout);
    draw_side(self,
              panel_part(body, margin.width + grid.width + SIDE_GAP, 0, WIDEST_SIDE, body.height),
              &layout);
    draw_matrix_entry(self, panel_from(area, 0, area.height - FORMULA_ROWS), &layout);
}

const pane_descriptor matrix_pane = {
    .controls = &matrix_controls,
    .jobs = BIT(JOB_HEAT) | BIT(JOB_MATRIX) | BIT(JOB_CELL),
    .draw = matrix_draw,
    .measure = matrix_measure,
};
