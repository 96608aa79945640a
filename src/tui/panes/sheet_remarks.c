#include "tui/panes/sheet_remarks.h"

#include "core/base/number.h"

#include <inttypes.h>

enum { WORD_WIDTH = 32, NAME_WIDTH = FCIDC_MAX_K, MAX_NAMED = 6 };

static fcidc_label name_of(const app *self, size_t row)
{
    return short_text(sheet_label(&self->state, row).text, NAME_WIDTH);
}

static void end_paragraph(flow *text)
{
    flow_break(text);
    text->y += text->area.height > 14;
}

void sheet_flow_key(flow *text, const char *key, const char *action, const char *meaning)
{
    const int width = text_width(text->area, key) + 1 + text_width(text->area, meaning);
    if (text->x + width > text->area.width) {
        flow_break(text);
    }
    panel_link(panel_part(text->area, text->x, text->y, width, 1), "%s", action);
    flow_put(text, ROLE_KEY, "%s ", key);
    flow_put(text, ROLE_TEXT, "%s  ", meaning);
}

static void flow_key_for(flow *text, const char *key, const char *action, const char *verb,
                         fcidc_label row)
{
    char meaning[sizeof row.text + 16];
    snprintf(meaning, sizeof meaning, "%s %s", verb, row.text);
    sheet_flow_key(text, key, action, meaning);
}

static void flow_hint(flow *text, const app *self, const fcidc_hint *hint, unsigned r)
{
    const fcidc_label name = name_of(self, hint->row);
    flow_put(text, ROLE_HEADING, "Hint: ");
    switch (hint->kind) {
    case FCIDC_HINT_SAFE_WORD:
    case FCIDC_HINT_FREE_WORD:
        flow_put(text, ROLE_TEXT, "give %s the word %s. %s ", name.text,
                 symbols_text(app_alphabet(self), hint->word, WORD_WIDTH).text,
                 hint->kind == FCIDC_HINT_SAFE_WORD
                     ? "The sheet can then be completed."
                     : "It is free, but whether the sheet can then be completed is undecided.");
        sheet_flow_key(text, "Enter", "choose", "takes it");
        break;
    case FCIDC_HINT_CLEAR:
        flow_put(text, ROLE_TEXT, "these words lead to no code. With %s cleared, the rest do. ",
                 name.text);
        flow_key_for(text, "Enter", "choose", "clears", name);
        break;
    case FCIDC_HINT_LONGER:
        flow_put(text, ROLE_TEXT, "no choice of words works at r = %u. ", r);
        sheet_flow_key(text, "Enter", "choose", "makes r longer");
        break;
    case FCIDC_HINT_STUCK:
        flow_put(text, ROLE_TEXT,
                 "these words lead to no code, and no one row was found whose "
                 "clearing helps. Clear several, or make r longer.");
        break;
    case FCIDC_HINT_NONE:
        flow_put(text, ROLE_TEXT, "no free word was found for %s. Try a longer r.", name.text);
    }
}

static void flow_completion(flow *text, const advice_result *advice, const fcidc_sheet *sheet)
{
    if (advice->answer == FCIDC_CODE_EXISTS) {
        flow_put(text, ROLE_GOOD, "✓ It can be completed at r = %u. ", sheet->r);
        flow_put(text, ROLE_TEXT, "A completion was found and verified. ");
        sheet_flow_key(text, "Enter", "choose", "fills it in");
    } else if (advice->answer == FCIDC_NO_CODE_EXISTS) {
        flow_put(text, ROLE_BAD, "✗ It cannot be completed at r = %u. ", sheet->r);
        flow_put(text, ROLE_TEXT, "That is proved%s. ", sheet->count > 0 ? " for these words" : "");
        sheet_flow_key(text, "i", "hint", "looks for a way out");
    } else {
        flow_put(text, ROLE_WARNING, "Undecided: %s.",
                 advice->timed_out ? "the search was stopped; see :time-limit"
                                   : "the sheet is too large for the exact search");
    }
}

static void flow_advice(flow *text, const app *self, const fcidc_sheet *sheet)
{
    const advice_result *const hint = sheet_advice(self, ASKED_HINT);
    const advice_result *const completion = sheet_advice(self, ASKED_COMPLETION);
    if (hint != NULL) {
        flow_hint(text, self, &hint->hint, sheet->r);
    } else if (completion != NULL) {
        flow_completion(text, completion, sheet);
    } else if (job_finished(self, JOB_ADVICE) == NULL) {
        flow_job(text, self, JOB_ADVICE);
    } else {
        return;
    }
    end_paragraph(text);
}

static void flow_conflict(flow *text, const app *self, const fcidc_conflict *conflict)
{
    const int width = MIN_OF(text->area.width - 2, WORD_WIDTH);
    const word_text own = blocks_text(app_alphabet(self), conflict->words[0], width);
    const word_text other = blocks_text(app_alphabet(self), conflict->words[1], width);
    const char *const verb = self->state.sheet.pointing ? "would conflict" : "conflicts";
    if (sheet_meets_matrix(&self->state)) {
        flow_put(text, ROLE_BAD, "✗ %s in row %s %s with %s in row %s.", own.text,
                 name_of(self, conflict->row).text, verb, other.text,
                 name_of(self, conflict->rival).text);
        flow_break(text);
        flow_put(text, ROLE_TEXT, "They are %u apart, and the matrix asks for %u. ",
                 conflict->distance, conflict->needed);
    } else {
        flow_put(text, ROLE_BAD, "✗ %s %s with %s", own.text, verb, other.text);
        flow_break(text);
        flow_put(text, ROLE_TEXT,
                 "They are %u apart, and their f differ, so %u is needed. After %u deletion%s both "
                 "can arrive as %s. ",
                 conflict->distance, conflict->needed, conflict->distance / 2,
                 writer_plural(conflict->distance / 2),
                 symbols_text(app_alphabet(self), conflict->common, width).text);
    }
    flow_break(text);
    if (!self->state.sheet.pointing && self->state.sheet.asked == ASKED_NOTHING) {
        sheet_flow_key(text, "Enter", "rival", "aligns them");
        sheet_flow_key(text, "n", "next conflict", "next conflict");
    }
    end_paragraph(text);
}

static void flow_dead_end(flow *text, const app *self, const sheet_result *found)
{
    const fcidc_dead_end *const dead_end = &found->dead_end;
    const size_t count = dead_end->cause_count;
    flow_put(text, ROLE_BAD, "✗ Dead end: no word is free for %s.",
             name_of(self, dead_end->row).text);
    flow_break(text);
    flow_put(text, ROLE_TEXT, "The word%s of ", writer_plural(count));
    for (size_t i = 0; i < MIN_OF(count, MAX_NAMED); i++) {
        flow_put(text, ROLE_TEXT, "%s%s ", name_of(self, dead_end->causes[i]).text,
                 i + 2 < count    ? ","
                 : i + 2 == count ? " and"
                                  : "");
    }
    if (count > MAX_NAMED) {
        flow_put(text, ROLE_TEXT, "%zu more ", count - MAX_NAMED);
    }
    flow_put(text, ROLE_TEXT, "block%s them all.", count == 1 ? "s" : "");
    flow_break(text);
    flow_put(text, ROLE_HEADING, "Way out: ");
    if (dead_end->freed > 0) {
        flow_put(text, ROLE_TEXT, "clear %s, which frees %u", name_of(self, dead_end->way_out).text,
                 dead_end->freed);
    } else {
        flow_put(text, ROLE_TEXT, "clear more than one row");
    }
    flow_put(text, ROLE_TEXT, dead_end->longer > 0 ? ", or make r %u." : ".", dead_end->longer);
    flow_break(text);
    if (dead_end->freed > 0 && sheet_cursor(&self->state) == dead_end->way_out) {
        sheet_flow_key(text, "x", "clear", "clears it");
    } else if (dead_end->freed > 0 && found->conflicts == 0) {
        flow_key_for(text, "n", "next conflict", "goes to", name_of(self, dead_end->way_out));
    }
    sheet_flow_key(text, "+", "next sheet-length", "longer r");
    sheet_flow_key(text, "u", "undo", "undo");
    end_paragraph(text);
}

/* For a full sheet without conflicts. */
static void flow_verdict(flow *text, const app *self, const fcidc_sheet *sheet)
{
    const app_state *const state = &self->state;
    const code_result *const made = job_finished(self, JOB_CODE);
    if (sheet_meets_matrix(state)) {
        flow_put(text, ROLE_GOOD, "✓ The words meet the matrix. ");
        if (state->construction == BY_HAND && state->sheet.rule == MEET_TYPE2 &&
            sheet->r < state->k) {
            flow_put(text, ROLE_WARNING, "A code of type 2 also needs r ≥ k. ");
        }
        if (made != NULL) {
            flow_put(
                text, made->verdict.valid ? ROLE_TEXT : ROLE_WARNING,
                made->verdict.valid
                    ? "After their messages, they make a valid code."
                    : "After their messages they make no valid code, as "
                      "distance is lost across the blocks. Judging by codewords (m) shows where.");
        }
    } else if (made != NULL && made->verdict.valid) {
        flow_put(text, ROLE_GOOD, "✓ Valid, with r = %u. ", sheet->r);
        flow_put(text, ROLE_TEXT,
                 "The verifier finds all codewords of different f at least %u apart. ",
                 fcidc_distance_needed(&fcidc_insdel, sheet->t));
        sheet_flow_key(text, "5", "pane channel", "sends one through errors");
    }
    end_paragraph(text);
}

/* What the cursor's row must keep from the others, as far as there is room. */
static void flow_requirements(flow *text, const app *self, const fcidc_sheet *sheet)
{
    const size_t row = sheet_cursor(&self->state);
    const size_t looked_at = MIN_OF(fcidc_sheet_size(sheet), FCIDC_SHEET_MAX_WORDS);
    const int last_line = text->y + 1 + text->area.height / 8;
    size_t named = 0;
    size_t other = 0;
    flow_put(text, ROLE_TEXT, "The matrix asks of row %s:", name_of(self, row).text);
    for (; other < looked_at && text->y < last_line; other++) {
        const int needed = other != row ? fcidc_matrix_entry(sheet->matrix, row, other) : 0;
        if (needed > 0) {
            flow_put(text, ROLE_TEXT, "%s %d from %s", named++ > 0 ? "," : "", needed,
                     name_of(self, other).text);
        }
    }
    flow_put(text, ROLE_TEXT,
             other < fcidc_sheet_size(sheet) ? " …"
             : named > 0                     ? "."
                                             : " nothing.");
    end_paragraph(text);
}

static void flow_kept(flow *text, const app_state *state)
{
    size_t cut = 0;
    for (size_t i = 0; i < state->sheet.count; i++) {
        const sheet_entry *const entry = &state->sheet.entries[i];
        cut += sheet_uses(state, entry) && entry->length > sheet_r(state);
    }
    const size_t others = state->sheet.count - sheet_filled(state);
    if (cut > 0) {
        flow_put(text, ROLE_WARNING, "%zu word%s cut short; a longer r brings the rest back. ", cut,
                 cut == 1 ? " is" : "s are");
    }
    if (others > 0) {
        flow_put(text, ROLE_MUTED, "%zu word%s kept for another k, alphabet or matrix.", others,
                 others == 1 ? " is" : "s are");
    }
    if (cut + others > 0) {
        end_paragraph(text);
    }
}

static void flow_findings(flow *text, const app *self, const fcidc_sheet *sheet)
{
    const sheet_result *const found = job_finished(self, JOB_SHEET);
    fcidc_conflict conflict;
    if (sheet_conflict_shown(self, sheet, &conflict)) {
        flow_conflict(text, self, &conflict);
    } else if (found != NULL && found->conflicts > 0) {
        flow_put(text, ROLE_BAD, "✗ %" PRIu64 " pair%s too close. ", found->conflicts,
                 found->conflicts == 1 ? " is" : "s are");
        sheet_flow_key(text, "n", "next conflict", "shows why");
        end_paragraph(text);
    } else if (found != NULL && sheet->count == fcidc_sheet_size(sheet)) {
        flow_verdict(text, self, sheet);
    } else if (self->jobs.slots[JOB_SHEET].status == JOB_FAILED) {
        flow_job(text, self, JOB_SHEET);
        end_paragraph(text);
    }
    if (found != NULL && found->dead_end.found && !self->state.sheet.pointing) {
        flow_dead_end(text, self, found);
    }
}

void sheet_flow_remarks(flow *text, const app *self, const fcidc_sheet *sheet)
{
    const app_state *const state = &self->state;
    if (state->sheet.asked != ASKED_NOTHING) {
        flow_advice(text, self, sheet);
    }
    if (state->sheet.answers == ANSWERS_HIDDEN) {
        flow_put(text, ROLE_TEXT, "The answers are hidden. ");
        sheet_flow_key(text, "Space", "check", "checks");
        end_paragraph(text);
    } else if (!sheet_hides(self)) {
        flow_findings(text, self, sheet);
    }
    if (text->y == 0) {
        const fcidc_label name = name_of(self, sheet_cursor(state));
        if (state->sheet.pointing) {
            flow_put(text, ROLE_TEXT, "%s is chosen for %s.",
                     symbols_text(app_alphabet(self),
                                  (fcidc_word){state->sheet.candidate, sheet->r}, WORD_WIDTH)
                         .text,
                     name.text);
        } else if (state->sheet.draft.length > 0) {
            flow_put(text, ROLE_TEXT, "Type %u more for %s. ", sheet->r - state->sheet.draft.length,
                     name.text);
            sheet_flow_key(text, "Esc", "cancel", "drops it");
        } else {
            flow_put(text, ROLE_TEXT,
                     "Type %u %s%s for %s%s, or choose a word below with → or a click.", sheet->r,
                     app_alphabet(self)->unit, writer_plural(sheet->r), name.text,
                     state->alphabet == FCIDC_DNA ? " with the keys a c g t" : "");
        }
        end_paragraph(text);
    }
    if (sheet_meets_matrix(state)) {
        flow_requirements(text, self, sheet);
    }
    flow_kept(text, state);
}

int sheet_put_standing(const app *self, panel line, int x)
{
    const app_state *const state = &self->state;
    const sheet_result *const found = job_result(self, JOB_SHEET);
    const code_result *const made = job_finished(self, JOB_CODE);
    const size_t filled = sheet_filled(state);
    const size_t rows = state_item_count(state);
    x = put(line, x, 0, ROLE_BAR, "by hand  r=%u  %zu of %zu filled", sheet_r(state), filled, rows);
    if (sheet_hides(self)) {
        return put(line, x, 0, ROLE_BAR, "  unchecked");
    }
    if (found == NULL) {
        return x;
    }
    if (found->conflicts > 0) {
        return put(line, x, 0, ROLE_BAR, "  ✗ %" PRIu64 " conflict%s", found->conflicts,
                   writer_plural(found->conflicts));
    }
    if (filled < rows) {
        return found->dead_end.found ? put(line, x, 0, ROLE_BAR, "  ✗ dead end") : x;
    }
    if (sheet_meets_matrix(state)) {
        return put(line, x, 0, ROLE_BAR, "  ✓ meets the matrix");
    }
    return made != NULL && made->verdict.valid ? put(line, x, 0, ROLE_BAR, "  ✓ valid") : x;
}
