#include "app/views/sheet_view.h"

#include "core/base/number.h"

#include <stdio.h>

unsigned sheet_k(const app_state *state)
{
    return state->construction == USER_MATRIX ? 0 : state->k;
}

unsigned sheet_r(const app_state *state)
{
    const unsigned chosen = state->sheet.r != R_AUTO ? state->sheet.r : state->r;
    return MIN_OF(chosen != R_AUTO ? chosen : 2 * state->t + 1,
                  state_alphabet(state)->max_length - sheet_k(state));
}

static size_t rows_of(const app_state *state)
{
    return sheet_k(state) > 0 ? (size_t)fcidc_word_count(state_alphabet(state), state->k)
                              : state_item_count(state);
}

size_t sheet_cursor(const app_state *state)
{
    return MIN_OF(state->sheet.row, rows_of(state) - 1);
}

bool sheet_uses(const app_state *state, const sheet_entry *entry)
{
    return entry->alphabet == state->alphabet && entry->k == sheet_k(state) &&
           entry->row < rows_of(state);
}

const sheet_entry *sheet_entry_at(const app_state *state, size_t row)
{
    return sheet_find(&state->sheet, (sheet_entry){.row = (uint32_t)row,
                                                   .k = (uint8_t)sheet_k(state),
                                                   .alphabet = (uint8_t)state->alphabet});
}

size_t sheet_filled(const app_state *state)
{
    size_t count = 0;
    for (size_t i = 0; i < state->sheet.count; i++) {
        count += sheet_uses(state, &state->sheet.entries[i]);
    }
    return count;
}

bool sheet_meets_matrix(const app_state *state)
{
    return state->construction == USER_MATRIX || state->sheet.rule != MEET_CODEWORDS;
}

bool sheet_hides(const app *self)
{
    return self->state.sheet.answers == ANSWERS_HIDDEN ||
           is_hidden(self, TOPIC_FREE | TOPIC_VERDICTS | TOPIC_DISTANCES);
}

void sheet_gather(const app_state *state, fcidc_sheet *sheet)
{
    sheet->t = state->t;
    sheet->r = sheet_r(state);
    for (size_t i = 0; i < state->sheet.count; i++) {
        const sheet_entry *const entry = &state->sheet.entries[i];
        if (sheet_uses(state, entry)) {
            sheet->rows[sheet->count] = entry->row;
            sheet->words[sheet->count++] = sheet_entry_word(entry, sheet->r).bits;
        }
    }
}

job_id sheet_input(const app_state *state)
{
    return sheet_meets_matrix(state) ? JOB_REQUIREMENTS : JOB_FUNCTION;
}

bool sheet_describe(const app *self, fcidc_sheet *sheet)
{
    const references *const input = job_finished(self, sheet_input(&self->state));
    if (!state_is_by_hand(&self->state) || input == NULL) {
        return false;
    }
    sheet->function = input->function;
    sheet->matrix = input->matrix;
    sheet_gather(&self->state, sheet);
    return true;
}

fcidc_label sheet_label(const app_state *state, size_t row)
{
    return state->construction == USER_MATRIX ? fcidc_matrix_label(state->user_data.matrix, row)
                                              : state_message_label(state, row);
}

bool sheet_conflict_shown(const app *self, const fcidc_sheet *sheet, fcidc_conflict *conflict)
{
    const app_state *const state = &self->state;
    const size_t rows[] = {sheet_cursor(state), state->pair.a};
    fcidc_word word = {state->sheet.candidate, sheet->r};
    if (sheet_hides(self)) {
        return false;
    }
    if (state->sheet.pointing) {
        return fcidc_sheet_rivals(sheet, rows[0], word, 0, conflict) > 0;
    }
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        if (fcidc_sheet_word(sheet, rows[i], &word) &&
            fcidc_sheet_rivals(sheet, rows[i], word, state->pair.b, conflict) > 0) {
            return true;
        }
    }
    return false;
}

const advice_result *sheet_advice(const app *self, sheet_question what)
{
    return self->state.sheet.asked == what ? job_finished(self, JOB_ADVICE) : NULL;
}
