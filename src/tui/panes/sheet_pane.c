/* The worksheet, in Build's place: the choosers, the rows, and the words for the cursor's row. */
#include "app/state/settings.h"
#include "app/views/sheet_view.h"
#include "app/views/stepping.h"
#include "core/base/number.h"
#include "tui/panes/panes.h"

#include <inttypes.h>

/* The remarks beside the rows, and the summary in the title bar. */

enum { WORD_WIDTH = 32, NAME_WIDTH = FCIDC_MAX_K, MAX_NAMED = 6 };

static fcidc_label name_of(const app *self, size_t row)
{
    return short_text(sheet_label(&self->state, row).text, NAME_WIDTH);
}

static bool is_typing(const app *self)
{
    return typing_mode_in(self, self->state.pane) == TYPING_WORDS;
}

static void end_paragraph(flow *text)
{
    flow_break(text);
    text->y += text->area.height > 14;
}

/* A key and what it does, which a click does too. */
static void flow_key(flow *text, const char *key, const char *action, const char *meaning)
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
    char meaning[sizeof row.text + 32];
    snprintf(meaning, sizeof meaning, "%s %s", verb, row.text);
    flow_key(text, key, action, meaning);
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
        flow_key(text, "Enter", "sheet-take", "takes it");
        break;
    case FCIDC_HINT_CLEAR:
        flow_put(text, ROLE_TEXT, "these words lead to no code. With %s cleared, the rest do. ",
                 name.text);
        flow_key_for(text, "Enter", "choose", "clears", name);
        break;
    case FCIDC_HINT_LONGER:
        flow_put(text, ROLE_TEXT, "no choice of words works at r = %u. ", r);
        flow_key(text, "Enter", "choose", "makes r longer");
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
        flow_key(text, "Enter", "choose", "fills it in");
    } else if (advice->answer == FCIDC_NO_CODE_EXISTS) {
        flow_put(text, ROLE_BAD, "✗ It cannot be completed at r = %u. ", sheet->r);
        flow_put(text, ROLE_TEXT, "That is proved%s. ", sheet->count > 0 ? " for these words" : "");
        flow_key(text, "I", "hint", "looks for a way out");
    } else {
        flow_put(text, ROLE_WARNING, "Undecided: %s.",
                 advice->timed_out ? "the search ran out of time (:time-limit)"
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
        flow_line(text, ROLE_BAD, "✗ %s in row %s %s with %s in row %s.", own.text,
                  name_of(self, conflict->row).text, verb, other.text,
                  name_of(self, conflict->rival).text);
        flow_put(text, ROLE_TEXT, "They are %u apart, and the matrix asks for %u. ",
                 conflict->distance, conflict->needed);
    } else {
        flow_line(text, ROLE_BAD, "✗ %s %s with %s", own.text, verb, other.text);
        flow_put(
            text, ROLE_TEXT,
            "They are %u apart. Their f differ, so %u is needed. After %s both can arrive as %s. ",
            conflict->distance, conflict->needed,
            writer_errors_to_meet(state_metric(&self->state), conflict->distance).text,
            symbols_text(app_alphabet(self), conflict->common, width).text);
    }
    flow_break(text);
    if (!self->state.sheet.pointing && self->state.sheet.asked == ASKED_NOTHING) {
        flow_key(text, "Enter", "rival", "aligns them");
        flow_key(text, "n", "next conflict", "next conflict");
    }
    end_paragraph(text);
}

static void flow_dead_end(flow *text, const app *self, const sheet_result *found)
{
    const fcidc_dead_end *const dead_end = &found->dead_end;
    const size_t count = dead_end->cause_count;
    flow_line(text, ROLE_BAD, "✗ Dead end: no word is free for %s.",
              name_of(self, dead_end->row).text);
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
    flow_line(text, ROLE_TEXT, "block%s them all.", count == 1 ? "s" : "");
    flow_put(text, ROLE_HEADING, "Way out: ");
    if (dead_end->freed > 0) {
        flow_put(text, ROLE_TEXT, "clear %s, which frees %u", name_of(self, dead_end->way_out).text,
                 dead_end->freed);
    } else {
        flow_put(text, ROLE_TEXT, "clear more than one row");
    }
    flow_line(text, ROLE_TEXT, dead_end->longer > 0 ? ", or make r %u." : ".", dead_end->longer);
    if (dead_end->freed > 0 && sheet_cursor(&self->state) == dead_end->way_out) {
        flow_key(text, "x", "clear", "clears it");
    } else if (dead_end->freed > 0 && found->conflicts == 0) {
        flow_key_for(text, "n", "next conflict", "goes to", name_of(self, dead_end->way_out));
    }
    flow_key(text, "+", "next sheet-length", "longer r");
    flow_key(text, "u", "undo", "undo");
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
            sheet->r < state->k && state_is_insdel(state)) {
            flow_put(text, ROLE_WARNING, "A code of type 2 also needs r ≥ k. ");
        }
        if (made != NULL) {
            flow_put(text, made->verdict.valid ? ROLE_TEXT : ROLE_WARNING,
                     made->verdict.valid ? "After their messages, they make a valid code."
                                         : "After their messages they make no valid code. "
                                           ":set meet codewords shows where.");
        }
    } else if (made != NULL && made->verdict.valid) {
        flow_put(text, ROLE_GOOD, "✓ Valid, with r = %u. ", sheet->r);
        flow_put(text, ROLE_TEXT, "Codewords with different f are all at least %u apart. ",
                 state_needed(state));
        flow_key(text, is_typing(self) ? "Esc, then 5," : "5", "pane channel",
                 "tries the code against errors");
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
        flow_put(text, ROLE_WARNING, "%zu word%s cut short. A longer r brings the rest back. ", cut,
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
        flow_key(text, "n", "next conflict", "shows why");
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

/* Where the next symbols go, which matters most when they replace a word. */
static void flow_next_symbols(flow *text, const app *self, unsigned r)
{
    const app_state *const state = &self->state;
    const fcidc_label name = name_of(self, sheet_cursor(state));
    if (lesson_is_asking(&self->lesson)) { /* what is typed then is the answer */
        return;
    }
    if (state->sheet.pointing) {
        const fcidc_word word = {state->sheet.candidate, r};
        flow_put(text, ROLE_TEXT, "%s is chosen for %s.",
                 symbols_text(app_alphabet(self), word, WORD_WIDTH).text, name.text);
    } else if (!is_typing(self)) {
        flow_key_for(text, "p", "typing on", "types a word for", name);
    } else if (state->sheet.draft.length > 0) {
        flow_put(text, ROLE_KEY, "Type %u more for %s.", r - state->sheet.draft.length, name.text);
    } else if (sheet_entry_at(state, sheet_cursor(state)) != NULL) {
        flow_put(text, ROLE_KEY, "Typing now replaces the word of %s.", name.text);
    } else {
        flow_put(text, ROLE_KEY, "Type %u %s%s for %s.", r, app_alphabet(self)->unit,
                 writer_plural(r), name.text);
    }
    end_paragraph(text);
}

/* Beside the rows: the advice asked for, a conflict, a dead end, the verdict, and what to do. */
static void flow_remarks(flow *text, const app *self, const fcidc_sheet *sheet)
{
    const app_state *const state = &self->state;
    if (state->sheet.asked != ASKED_NOTHING && !is_hidden(self, TOPIC_FREE | TOPIC_VERDICTS)) {
        flow_advice(text, self, sheet);
    }
    if (state->sheet.answers == ANSWERS_HIDDEN) {
        flow_put(text, ROLE_TEXT, "The answers are hidden. ");
        flow_key(text, is_typing(self) ? "Esc Space" : "Space", "check", "checks");
        end_paragraph(text);
    } else if (sheet_hides(self)) {
        flow_put(text, ROLE_MUTED, "The check waits for your answer.");
        end_paragraph(text);
    } else {
        flow_findings(text, self, sheet);
    }
    const bool quiet = text->y == 0;
    if (quiet || (is_typing(self) && !state->sheet.pointing)) {
        flow_next_symbols(text, self, sheet->r);
    }
    if (quiet && !state->sheet.pointing && !sheet_meets_matrix(state) && !sheet_hides(self)) {
        flow_put(text, ROLE_MUTED,
                 "Or choose a word below, with → or a click. A word is free if it keeps far enough "
                 "from the others, counted in %s.",
                 state_metric(state)->errors);
        end_paragraph(text);
    }
    if (sheet_meets_matrix(state)) {
        flow_requirements(text, self, sheet);
    }
    flow_kept(text, state);
}

int sheet_put_status(const app *self, panel line, int x)
{
    const app_state *const state = &self->state;
    const sheet_result *const found = job_result(self, JOB_SHEET);
    const code_result *const made = job_finished(self, JOB_CODE);
    const size_t filled = sheet_filled(state);
    const size_t rows = state_item_count(state);
    x = put(line, x, 0, ROLE_BAR, "by hand");
    if (!is_hidden(self, TOPIC_LENGTHS | TOPIC_COUNTS)) {
        x = put(line, x, 0, ROLE_BAR, "  r=%u  %zu of %zu filled", sheet_r(state), filled, rows);
    }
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

/* The choosers, the rows and the words. */

enum { MAX_VALUE_WIDTH = 8, WORD_HEADING = 11, NOTE_WIDTH = 8, MAX_CHOICES = 1024, LENGTHS = 7 };

typedef struct {
    panel top, list, side;
    size_t first; /* the row at the top of the list */
    int value_x, word_x, note_x;
} sheet_layout;

static fcidc_label value_of(const app *self, size_t row)
{
    return current_function(self) != NULL ? value_if_shown(self, current_value_at(self, row))
                                          : (fcidc_label){""};
}

static sheet_layout layout_of(const app *self, panel area)
{
    const app_state *const state = &self->state;
    const size_t rows = state_item_count(state);
    const int top = area.height >= 14 ? 3 : 1;
    const int height = MAX_OF(area.height - top, 2);
    sheet_layout layout = {
        .top = panel_part(area, 0, 0, area.width, top),
        .first = (size_t)paging_first(sheet_cursor(state), rows, (uint64_t)height - 1)};
    int name_width = 3;
    int value_width = 0;
    for (size_t row = layout.first; row < MIN_OF(rows, layout.first + (size_t)height); row++) {
        name_width = MAX_OF(name_width, text_width(area, sheet_label(state, row).text));
        value_width = MAX_OF(value_width, text_width(area, value_of(self, row).text));
    }
    name_width = MIN_OF(name_width, FCIDC_MAX_K);
    layout.value_x = 4 + (sheet_k(state) > 0 ? MAX_OF(name_width, 7) : name_width);
    layout.word_x =
        layout.value_x + (value_width > 0 ? MIN_OF(value_width, MAX_VALUE_WIDTH) + 2 : 0);
    const int note_width = NOTE_WIDTH + (name_width <= 8 ? MAX_OF(name_width, 3) : 3);
    const int spare = area.width * 2 / 3 - layout.word_x - note_width;
    layout.note_x = layout.word_x + MAX_OF(MIN_OF((int)sheet_r(state), spare), WORD_HEADING) + 1;
    const int width = layout.note_x + note_width + 1;
    layout.list = panel_part(area, 0, top, width, height);
    layout.side = panel_part(area, width + 2, top, area.width, height);
    return layout;
}

static int put_choice(panel line, int x, bool chosen, const char *text, const char *setting_name,
                      const char *value)
{
    const int end =
        put(line, x, 0, chosen ? ROLE_MARKED : ROLE_TEXT, chosen ? "[%s]" : " %s ", text);
    panel_link(panel_part(line, x, 0, end - x, 1), "set %s %s", setting_name, value);
    return end;
}

static int put_key(panel line, int x, const char *key, const char *action)
{
    const int end = put(line, x, 0, ROLE_KEY, "%s", key);
    panel_link(panel_part(line, x, 0, end - x, 1), "%s", action);
    return end;
}

static void draw_choosers(const app *self, panel line)
{
    const app_state *const state = &self->state;
    const unsigned r = sheet_r(state);
    const unsigned longest = state_alphabet(state)->max_length - sheet_k(state);
    const unsigned count = line.width >= 72 ? LENGTHS : 3;
    const unsigned first = MIN_OF(r <= count ? MIN_OF(r, 1) : r - count / 2, longest + 1 - count);
    int x = put_key(line, put(line, 0, 0, ROLE_HEADING, "r  "), "- ", "previous sheet-length");
    for (unsigned each = first; each < first + count; each++) {
        const word_text number = count_text(each);
        x = put_choice(line, x, each == r, number.text, "sheet-r", number.text);
    }
    x = put_key(line, x, " +", "next sheet-length");
    if (state->construction == BY_HAND && (sheet_meets_matrix(state) || self->lesson.detailed)) {
        x = put(line, x + 4, 0, ROLE_TEXT, ":set meet ");
        for (size_t i = 0; rule_choice(i) != NULL; i++) {
            x = put_choice(line, x, i == state->sheet.rule, rule_choice(i)->name, "meet",
                           rule_choice(i)->name);
        }
    } else if (state->construction == BY_HAND) {
        x = put_hint(line, x + 4, "[ ]", "message length k", NULL);
        put_hint(line, x + 2, "D", "details", "details");
    }
}

static void draw_top(const app *self, panel top)
{
    const app_state *const state = &self->state;
    const char *const unit = state_alphabet(state)->unit;
    const unsigned r = sheet_r(state);
    draw_choosers(self, panel_part(top, 0, top.height / 2, top.width, 1));
    if (top.height == 1) {
        return;
    }
    if (state->construction == USER_MATRIX) {
        put(top, 0, 0, ROLE_TEXT, "Give each row %u %s%s, as far apart as your matrix asks.", r,
            unit, writer_plural(r));
    } else if (sheet_meets_matrix(state)) {
        put(top, 0, 0, ROLE_TEXT, "Give each row %u %s%s, as far apart as the %s matrix asks.", r,
            unit, writer_plural(r), rule_choice(state->sheet.rule)->summary);
    } else {
        put(top, 0, 0, ROLE_TEXT,
            "Add %u %s%s to each message, so that those with different f end up %u apart.", r, unit,
            writer_plural(r), state_needed(state));
    }
    panel_fill(panel_from(top, 0, 2), ROLE_BORDER, U'─');
}

static bool causes_dead_end(const fcidc_dead_end *dead_end, size_t row)
{
    for (size_t i = 0; i < dead_end->cause_count; i++) {
        if (dead_end->causes[i] == row) {
            return true;
        }
    }
    return false;
}

static void draw_note(const app *self, panel cell, size_t row, const sheet_entry *entry)
{
    const sheet_result *const found = sheet_hides(self) ? NULL : job_result(self, JOB_SHEET);
    const row_note *const note = found != NULL && row - found->first < found->count
                                     ? &found->notes[row - found->first]
                                     : NULL;
    int x = 0;
    if (note != NULL && entry == NULL) {
        const fcidc_free_words *const words = &note->free_words;
        if (!words->exact) {
            put(cell, 0, 0, ROLE_WARNING, "≈ %.0f%% free", 100.0 * words->free_count / words->seen);
        } else {
            put(cell, 0, 0, words->free_count > 0 ? ROLE_TEXT : ROLE_BAD,
                words->free_count > 0 ? "%u free" : "✗ %u free", words->free_count);
        }
    } else if (note != NULL && note->rivals > 0) {
        const fcidc_label rival = sheet_label(&self->state, note->rival);
        if (note->rivals > 1 || text_width(cell, rival.text) + 6 > cell.width) {
            put(cell, 0, 0, ROLE_BAD, "✗ %zu row%s", note->rivals, writer_plural(note->rivals));
        } else {
            put(cell, 0, 0, ROLE_BAD, "✗ row %s", rival.text);
        }
    } else if (entry != NULL) {
        if (entry->author != BY_USER) {
            x = put(cell, 0, 0, ROLE_MUTED, "%s%s ", entry->author == BY_COPY ? "" : "by ",
                    author_choice(entry->author)->name);
        }
        if (found != NULL && causes_dead_end(&found->dead_end, row)) {
            put(cell, x, 0, ROLE_WARNING, x > 0 ? "◂" : "◂ blocks");
        }
    }
}

/* The word, or as much of it as is typed with a dot for each symbol to come. */
static void draw_word(const app_state *state, panel cell, size_t row, const sheet_entry *entry)
{
    const bool typing = row == sheet_cursor(state) && state->sheet.draft.length > 0;
    const unsigned r = sheet_r(state);
    if (entry != NULL && !typing) {
        put(cell, 0, 0, entry->author == BY_USER ? ROLE_REDUNDANCY : ROLE_MUTED, "%s",
            symbols_text(state_alphabet(state), sheet_entry_word(entry, r), cell.width).text);
        return;
    }
    const int typed = typing ? (int)state->sheet.draft.length : 0;
    const int x =
        typing ? put(cell, 0, 0, ROLE_REDUNDANCY, "%s",
                     symbols_text(state_alphabet(state), state->sheet.draft, cell.width).text)
               : 0;
    panel_fill(panel_part(cell, x, 0, (int)r - typed, 1), ROLE_MUTED, dot_of(cell));
}

static void draw_rows(const app *self, const sheet_layout *layout)
{
    const app_state *const state = &self->state;
    const panel list = layout->list;
    const size_t rows = state_item_count(state);
    put(list, 2, 0, ROLE_HEADING, sheet_k(state) > 0 ? "message" : "row");
    put(list, layout->value_x, 0, ROLE_HEADING, sheet_k(state) > 0 ? "f" : " ");
    put(list, layout->word_x, 0, ROLE_HEADING, sheet_k(state) > 0 ? "redundancy" : "word");
    if (!sheet_hides(self)) {
        put(list, layout->note_x, 0, ROLE_HEADING,
            sheet_r(state) * state_alphabet(state)->width > FCIDC_SHEET_EXACT_LENGTH ? "sampled"
                                                                                     : "note");
    }
    size_t row = layout->first;
    for (int y = 1; y < list.height && row < rows; y++, row++) {
        const sheet_entry *const entry = sheet_entry_at(state, row);
        const panel line = panel_part(list, 0, y, list.width, 1);
        put(panel_part(line, 2, 0, layout->value_x - 4, 1), 0, 0, ROLE_MESSAGE, "%s",
            sheet_label(state, row).text);
        put(panel_part(line, layout->value_x, 0, layout->word_x - layout->value_x - 2, 1), 0, 0,
            ROLE_TEXT, "%s", value_of(self, row).text);
        draw_word(state,
                  panel_part(line, layout->word_x, 0, layout->note_x - layout->word_x - 1, 1), row,
                  entry);
        draw_note(self, panel_part(line, layout->note_x, 0, list.width - layout->note_x - 1, 1),
                  row, entry);
        panel_link(line, "sheet-row %zu", row);
        if (row == sheet_cursor(state)) {
            mark_row(panel_part(list, 0, 0, layout->note_x - 1, list.height), y,
                     list.focused && !state->sheet.pointing);
        }
    }
    draw_scrollbar(panel_from(list, 0, 1), layout->first, rows);
}

static int choice_width(const app_state *state, panel side)
{
    return MAX_OF(MIN_OF(sheet_r(state) > 0 ? (int)sheet_r(state) + 4 : 11, side.width), 5);
}

/* A power of two, so that the words of a column end alike. */
static size_t choice_columns(const app_state *state, panel side)
{
    size_t columns = 1;
    while (columns < 16 && 2 * (int)columns * choice_width(state, side) <= side.width) {
        columns *= 2;
    }
    return columns;
}

static void draw_choices(const app *self, panel area, const fcidc_sheet *sheet)
{
    const sheet_state *const state = &self->state.sheet;
    const size_t row = sheet_cursor(&self->state);
    const size_t columns = choice_columns(&self->state, area);
    const int width = choice_width(&self->state, area);
    const uint64_t last = stepping_last_rank(app_alphabet(self), sheet->r);
    const uint64_t room = MIN_OF((uint64_t)MAX_OF(area.height - 2, 1), MAX_CHOICES / columns);
    const uint64_t first = state->pointing ? state->candidate / columns / room * room * columns : 0;
    const size_t count = (size_t)MIN_OF(room * columns - 1, last - first) + 1;
    bool is_free[MAX_CHOICES];
    fcidc_sheet_mark_free(sheet, row, first, count, is_free);
    const int x =
        put(area, 0, 0, ROLE_HEADING, "Words for %s", sheet_label(&self->state, row).text);
    if (!sheet_hides(self) && x + 21 <= area.width) {
        put(area, x, 0, ROLE_MUTED, "  ✓ free  ✗ too close");
    }
    for (size_t i = 0; i < count; i++) {
        const fcidc_word word = {first + i, sheet->r};
        const panel cell =
            panel_part(area, (int)(i % columns) * width, 1 + (int)(i / columns), width, 1);
        const bool chosen = state->pointing && word.bits == state->candidate;
        const role style = sheet_hides(self) ? ROLE_TEXT : is_free[i] ? ROLE_GOOD : ROLE_MUTED;
        put(cell, 0, 0, chosen ? ROLE_SELECTED : style, "%s%s%s", chosen ? "▸" : " ",
            symbols_text(app_alphabet(self), word, width - 4).text,
            sheet_hides(self) ? ""
            : is_free[i]      ? " ✓"
                              : " ✗");
        panel_link(cell, "sheet-take \"%s\"", fcidc_word_format_in(app_alphabet(self), word).text);
    }
    flow text = {panel_from(area, 0, 2 + (int)((count - 1) / columns)), .x = 0};
    if (state->pointing) {
        flow_key(&text, "Enter", "sheet-take", "takes it");
    }
    if (count - 1 < last) {
        flow_put(&text, ROLE_MUTED, "%zu of the %u^%u are shown", count, app_alphabet(self)->size,
                 sheet->r);
    }
}

static void sheet_draw(const app *self, panel area)
{
    if (hide_until_answered(self, TOPIC_CODEWORDS | TOPIC_LENGTHS | TOPIC_NEEDED, area, 1,
                            "worksheet")) {
        return;
    }
    fcidc_sheet sheet = {0};
    const sheet_layout layout = layout_of(self, area);
    const panel side = layout.side;
    draw_top(self, layout.top);
    draw_rows(self, &layout);
    panel_fill(panel_part(area, layout.list.width, layout.top.height, 1, side.height), ROLE_BORDER,
               U'│');
    put(layout.top, layout.list.width, 2, ROLE_BORDER, "┬");
    if (!sheet_describe(self, &sheet)) {
        draw_job(side, self, JOB_SHEET);
        return;
    }
    flow text = {.area = side};
    flow_remarks(&text, self, &sheet);
    /* The words stay in one place for as long as the remarks leave room. */
    int top = MAX_OF(text.y, MIN_OF(side.height / 2 - 1, 7));
    if (self->state.sheet.pointing) {
        top = MAX_OF(MIN_OF(top, side.height - 3), 0);
        panel_fill(panel_from(side, 0, top), ROLE_TEXT, ' ');
    }
    if (top + 3 <= side.height) {
        draw_choices(self, panel_from(side, 0, top), &sheet);
    }
}

static int sheet_measure(const app *self, panel area, viewport *view)
{
    const sheet_layout layout = layout_of(self, area);
    view->candidate_columns = choice_columns(&self->state, layout.side);
    return layout.list.height - 1;
}

const pane_descriptor sheet_pane = {
    .controls = &sheet_controls,
    .draw = sheet_draw,
    .measure = sheet_measure,
};
