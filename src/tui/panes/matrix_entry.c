#include "tui/panes/matrix_entry.h"

#include "app/views/present.h"

enum { WORD_WIDTH = 21 };

typedef struct {
    const fcidc_matrix_spec *spec;
    const fcidc_cell *cell;
    bool fatal;
    unsigned k, needed;
    word_text a, b; /* the messages, or the codewords for a kind that needs them */
} entry_view;

static void write_formula(panel line, const entry_view *entry)
{
    const fcidc_cell *const cell = entry->cell;
    const unsigned t = entry->spec->t;
    const char *const a = entry->a.text;
    const char *const b = entry->b.text;
    const bool type2 = entry->spec->kind == FCIDC_MATRIX_TYPE2;
    char extra[16] = "";
    int x = 0;
    switch (entry->spec->kind) {
    case FCIDC_MATRIX_DISTANCE:
        x = put(line, 0, 0, ROLE_TEXT, "d(%s,%s) = 2·(k − LCS) = 2·(%u − %u)", a, b, entry->k,
                entry->k - cell->message_distance / 2);
        break;
    case FCIDC_MATRIX_TYPE1:
    case FCIDC_MATRIX_TYPE2:
        if (!cell->values_differ) {
            x = put(line, 0, 0, ROLE_TEXT, "f(%s) = f(%s), so the entry", a, b);
            break;
        }
        snprintf(extra, sizeof extra, type2 ? " + 2·%u" : " ", entry->k);
        x = put(line, 0, 0, ROLE_TEXT, "[2·%u+2%s − d(%s,%s)]⁺ = [%u − %u]⁺", t, type2 ? extra : "",
                a, b, entry->needed + (type2 ? 2 * entry->k : 0), cell->message_distance);
        break;
    case FCIDC_MATRIX_ENCODED:
        x = put(line, 0, 0, ROLE_TEXT, "d(%s, %s)", a, b);
        break;
    case FCIDC_MATRIX_LOSS:
        x = put(line, 0, 0, ROLE_TEXT, "loss = d(x,y) + d(p,q) − d(A,B) = %u + %u − %u",
                cell->message_distance, cell->redundancy_distance, cell->codeword_distance);
        break;
    default:
        x = put(line, 0, 0, ROLE_TEXT, "d(%s, %s) − (2·%u+2) = %u − %u", a, b, t,
                cell->codeword_distance, entry->needed);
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
                : ", and %u is needed: the messages are far enough apart.",
            entry->needed);
    } else {
        put(line, x, 0, ROLE_TEXT, ", so this matrix wants their redundancies %d apart.",
            cell->entry);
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
    flow_put(&text, ROLE_TEXT, "%s has no word yet, so there is no entry here.",
             short_text(fcidc_matrix_label(matrix, row).text, WORD_WIDTH).text);
    flow_break(&text);
    flow_partial(&text, self);
}

/* Names the candidate, if the entry rests on it. Returns the column after that. */
static int put_candidate(const app *self, panel line, const entry_view *entry)
{
    fcidc_blocks word;
    const bool tried = fcidc_matrix_needs_code(entry->spec->kind) &&
                       (present_row(self, entry->cell->a, &word) == ROW_ON_TRIAL ||
                        present_row(self, entry->cell->b, &word) == ROW_ON_TRIAL);
    if (!tried) {
        return 0;
    }
    const fcidc_word candidate = fcidc_word_slice_in(app_alphabet(self), word.word, word.split,
                                                     word.word.length - word.split);
    return put(line, 0, 0, ROLE_WARNING,
               "%s on trial: ", symbols_text(app_alphabet(self), candidate, 12).text);
}

void draw_matrix_entry(const app *self, panel lines, const heat_layout *layout)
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
        entry_view entry = {spec, &found->cell, found->fatal,
                            .needed = fcidc_distance_needed(&fcidc_insdel, spec->t)};
        entry.k = spec->function != NULL ? fcidc_function_k(spec->function)
                                         : fcidc_code_word(spec->code, 0).split;
        entry.a = entry_word(&entry, found->cell.a);
        entry.b = entry_word(&entry, found->cell.b);
        write_formula(lines, &entry);
        write_meaning(panel_from(lines, put_candidate(self, panel_from(lines, 0, 1), &entry), 1),
                      &entry);
    }
}
