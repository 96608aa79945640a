#include "tui/bars.h"

#include "app/input/controls.h"
#include "app/input/prompt.h"
#include "app/state/settings.h"
#include "core/base/number.h"
#include "tui/caption.h"
#include "tui/panes/panes.h"

#include <inttypes.h>
#include <string.h>

static int put_conflicts(const app *self, panel line, int x)
{
    const code_result *const made = job_finished(self, JOB_CODE);
    if (made->verdict.valid || is_hidden(self, TOPIC_VERDICTS)) {
        return x;
    }
    return made->counted ? put(line, x, 0, ROLE_BAR, "  ✗ %" PRIu64 " conflict%s", made->conflicts,
                               writer_plural(made->conflicts))
                         : put(line, x, 0, ROLE_BAR, "  ✗ conflicts");
}

static int put_status(const app *self, panel line, int x)
{
    const app_state *const state = &self->state;
    const run_result *const run = job_result(self, JOB_RUN);
    const construction_outcome outcome = current_outcome(self);
    /* Typed words have nothing to do with the code's verdict. */
    const bool typed_words = state->pane == PANE_ALIGN && state->pair.has_words;
    const code_source source = state_code_source(state);
    const bool stepping =
        run != NULL && !run->state.complete &&
        (source == CODE_OF_RUN || (state->construction == USER_MATRIX && state->build.begun));
    const char *const progress = stepping && run->state.exhausted && !is_hidden(self, TOPIC_FREE)
                                     ? "failed at"
                                 : stepping || source == CODE_OF_STAGE ? "building"
                                                                       : "partial";
    if ((stepping || outcome.kind == OUTCOME_PARTIAL) &&
        is_hidden(self, TOPIC_LENGTHS | TOPIC_COUNTS)) {
        return x;
    }
    if (outcome.kind == OUTCOME_PARTIAL) {
        const fcidc_code *const code = current_code(self);
        x = put(line, x, 0, ROLE_BAR, "r=%u  %s %zu/%zu", fcidc_code_r(code), progress,
                fcidc_code_size(code), fcidc_code_size(code) + fcidc_code_missing(code));
        return put_conflicts(self, line, x);
    }
    if (stepping) { /* on a matrix, or while the rows so far are being verified */
        return put(line, x, 0, ROLE_BAR, "r=%u  %s %zu/%zu", run->state.position.r, progress,
                   run->state.position.row, run->state.rows);
    }
    if (typed_words || outcome.kind == OUTCOME_PENDING) {
        return x;
    }
    if (outcome_has_code(outcome) && !is_hidden(self, TOPIC_LENGTHS)) {
        x = put(line, x, 0, ROLE_BAR, "r=%u  ", outcome.r);
    }
    return is_hidden(self, TOPIC_VERDICTS) ? x : put_outcome(line, x, 0, outcome.kind);
}

void draw_title(const app *self, panel line)
{
    const app_state *const state = &self->state;
    /* On a narrow screen the metric takes the room of the program's name. */
    const bool named = state_is_insdel(state) || line.width >= 100;
    int x = put(line, 1, 0, ROLE_BAR, "%s%s", named ? "fcidc  " : "",
                state->alphabet == FCIDC_DNA ? "DNA  " : "");
    if (!state_is_insdel(state)) {
        x = put(line, x, 0, ROLE_BAR, "%s  ", fcidc_metric_choice(state->metric)->name);
    }
    if (state->construction != USER_MATRIX) {
        const panel name = panel_part(line, x, 0, line.width / 4, 1);
        const int width = put(name, 0, 0, ROLE_BAR, "%s", function_name(state));
        x += MIN_OF(width, name.width) + 2;
        x = state_has_function(state) ? put(line, x, 0, ROLE_BAR, "k=%u  ", state->k) : x;
        x = put(line, x, 0, ROLE_BAR, "t=%u  ", state->t);
    }
    if (state_is_by_hand(state)) {
        x = sheet_put_status(self, line, x);
    } else {
        x = put(line, x, 0, ROLE_BAR, "%s  ", construction_choice(state->construction)->name);
        x = put_status(self, line, x);
    }
    if (state->r != R_AUTO && state->construction != USER_CODE && !state_is_by_hand(state)) {
        x = put(line, x, 0, ROLE_BAR, "  r fixed");
    }
    if (state_is_greedy(state) && state->rows != FCIDC_ROWS_COUNTING) {
        x = put(line, x, 0, ROLE_BAR, "  rows %s", fcidc_row_order_choice(state->rows)->name);
    }
    if (state_is_greedy(state) && state->candidates != FCIDC_CANDIDATES_COUNTING) {
        x = put(line, x, 0, ROLE_BAR, "  words %s",
                fcidc_candidate_order_choice(state->candidates)->name);
    }
    const job_id busy = jobs_first_needed(self);
    if (busy != JOB_COUNT) {
        const job_report report = job_describe(self, busy);
        const panel rest = panel_part(line, x + 2, 0, line.width - x - 3, 1);
        const bool fits = text_width(rest, report.text) <= rest.width;
        put_right(rest, rest.width, 0, ROLE_BAR, "%s%s", fits ? "" : "working",
                  fits ? report.text : strstr(report.text, "…"));
    }
    panel_restyle(line, ROLE_BAR);
}

/* The width of the tabs with every title shown, and no space between them. */
static int tabs_width(void)
{
    size_t width = 1;
    for (pane_id pane = 0; pane < PANE_COUNT; pane++) {
        width += strlen("[1 ]") + strlen(pane_choice(pane)->summary);
    }
    return (int)width;
}

void draw_tabs(const app *self, panel line, bool ruled)
{
    panel_fill(line, ROLE_BORDER, ruled ? U'─' : ' ');
    const bool wide = line.width >= tabs_width();
    const bool spaced = !wide || line.width >= tabs_width() + PANE_COUNT;
    int x = 1;
    for (pane_id pane = 0; pane < PANE_COUNT; pane++) {
        const bool chosen = pane == self->state.pane && self->overlay == 0;
        const int start = x;
        x = put(line, x, 0, chosen ? ROLE_SELECTED : ROLE_KEY, "%c%d", chosen ? '[' : ' ',
                (int)pane + 1);
        x = put(line, x, 0, chosen ? ROLE_SELECTED : ROLE_TEXT, "%s%s%c", wide || chosen ? " " : "",
                wide || chosen ? pane_choice(pane)->summary : "", chosen ? ']' : ' ');
        panel_link(panel_part(line, start, 0, x - start, 1), "pane %s", pane_choice(pane)->name);
        x += spaced;
    }
}

/* The keys that keep their place at the end of the bar. Returns the column at which they begin. */
static int put_fixed_hints(const app *self, panel line)
{
    const bool returns = input_escape_returns(self);
    const struct {
        bool shown;
        const char *key, *meaning, *action;
    } hints[] = {{returns, "Esc", "back", "cancel"},
                 {!self->restricted && line.width >= 60, "S", "save", "save"},
                 {true, "?", "help", "help"},
                 {!returns || line.width >= 100, "q", "quit", "quit"}};
    int x = line.width + 1;
    for (size_t i = COUNT_OF(hints); i-- > 0;) {
        if (hints[i].shown) {
            x -= (int)(strlen(hints[i].key) + strlen(hints[i].meaning)) + 3;
            put_hint(line, x, hints[i].key, hints[i].meaning, hints[i].action);
        }
    }
    return x;
}

/* Names the mode and the keys that it takes. Returns the column after that. */
static int put_typing_mode(const app *self, panel line, typing_mode mode)
{
    if (mode == TYPING_OFF) {
        return 1;
    }
    const int x =
        put(line, 0, 0, ROLE_SELECTED, mode == TYPING_ANSWER ? " ANSWER " : " TYPING ") + 1;
    if (mode == TYPING_ANSWER) {
        return 2 + put(line, x, 0, ROLE_TEXT, "just type it");
    }
    return 2 + put_hint(line, x, self->state.alphabet == FCIDC_DNA ? "A C G T" : "0 1",
                        mode == TYPING_WORDS ? "type" : "insert", NULL);
}

/* A mode of typing shows its own keys. The worksheet's is on so often that the pane's follow. */
static bool is_on_bar(const app *self, unsigned scope, size_t index)
{
    const binding *const each = binding_at(self, scope, index);
    if (each == NULL || each->hint == NULL || binding_of(self, scope, each->key) != each) {
        return false;
    }
    const typing_mode mode = typing_mode_in(self, scope);
    return mode == TYPING_OFF || (mode == TYPING_WORDS && each->key != 'p') || each->key < ' ' ||
           each->key == PRESS_BACKSPACE;
}

static void draw_hints(const app *self, panel line)
{
    const unsigned scope = app_scope(self);
    const int end = self->overlay != 0 ? line.width : put_fixed_hints(self, line) - 1;
    int x = put_typing_mode(self, panel_part(line, 0, 0, end, 1), typing_mode_in(self, scope));
    const binding *each = NULL;
    for (size_t i = 0; (each = binding_at(self, scope, i)) != NULL; i++) {
        if (!is_on_bar(self, scope, i)) {
            continue;
        }
        const binding *const next = binding_at(self, scope, i + 1);
        const bool paired = is_on_bar(self, scope, i + 1) && strcmp(next->hint, each->hint) == 0;
        utf8_text rooms[2];
        char label[32];
        snprintf(label, sizeof label, "%s%s%s", key_label(each->key, &rooms[0]), paired ? " " : "",
                 paired ? key_label(next->key, &rooms[1]) : "");
        if (x + text_width(line, label) + 1 + text_width(line, each->hint) >= end) {
            break;
        }
        x = 2 + put_hint(line, x, label, each->hint, each->command);
        i += paired;
    }
}

static void place_caret(panel line, int x)
{
    screen *const picture = &line.surface->picture;
    picture->has_caret = true;
    picture->caret_x = MIN_OF(x, line.width - 1);
    picture->caret_y = line.y;
}

static void draw_prompt(const app *self, panel line)
{
    const prompt *const typed = &self->line;
    const int x = typed->fixed > 0 ? put(line, 1, 0, ROLE_KEY, "%s ", typed->label)
                                   : put(line, 0, 0, ROLE_KEY, ":");
    char head[1024];
    /* Scroll by dropping characters from the front until the caret is in view. */
    size_t start = typed->caret - MIN_OF(typed->caret - typed->fixed, sizeof head - 1);
    for (;; start++) {
        snprintf(head, sizeof head, "%.*s", (int)(typed->caret - start), typed->text + start);
        if (start == typed->caret || (((unsigned char)head[0] & 0xc0) != 0x80 &&
                                      x + text_width(line, head) + 2 <= line.width)) {
            break;
        }
    }
    put(line, x, 0, ROLE_TEXT, "%s", typed->text + start);
    const int caret = x + text_width(line, head);
    const int offered =
        text_width(line, head + strlen(head) - MIN_OF(typed->offered, strlen(head)));
    panel_restyle(panel_part(line, caret - offered, 0, offered, 1), ROLE_MARKED);
    place_caret(line, caret);
}

static void draw_answer(const app *self, panel line)
{
    const int x = put(line, 1, 0, ROLE_TEXT, "Type ");
    const int caret = put(line, put_hint(line, x, "yes", "and Enter: ", NULL), 0, ROLE_HEADING,
                          "%s", self->asked.typed);
    put_hint(line, MAX_OF(line.width - 7, caret + 2), "Esc", "no", NULL);
    place_caret(line, caret);
}

static int rows_for(panel area, const char *note)
{
    flow text = {panel_part(area, 1, 0, area.width - 2, 0), .x = 0};
    flow_put(&text, ROLE_TEXT, "%s", note);
    return note[0] != '\0' ? 1 + flow_break(&text) : 0;
}

int note_height(const app *self, panel area)
{
    return rows_for(area, self->asked.text[0] != '\0' ? self->asked.text : self->notice.text);
}

/* Under a rule, with as many lines as the text needs. A caption stays in sight if there is room,
 * since it may hold the question being answered. */
static void draw_note(const app *self, panel whole, role style, const char *note)
{
    const int rows = MIN_OF(rows_for(whole, note), whole.height - 1);
    const int caption =
        caption_height(self, panel_part(whole, 0, 2, whole.width, whole.height - 3));
    const panel box =
        panel_part(whole, 0, MAX_OF(whole.height - 1 - caption - rows, 0), whole.width, rows);
    flow text = {panel_part(box, 1, 1, box.width - 2, rows), .x = 0};
    panel_fill(box, ROLE_TEXT, ' ');
    draw_rule_across(box, 0);
    flow_put(&text, style, "%s", note);
}

void draw_foot(const app *self, panel whole)
{
    const panel line = panel_from(whole, 0, whole.height - 1);
    if (self->asked.text[0] != '\0') {
        draw_note(self, whole, ROLE_WARNING, self->asked.text);
        draw_answer(self, line);
    } else if (self->line.open) {
        /* Under a label, only the values of a setting are worth listing. */
        if (!lesson_is_asking(&self->lesson) &&
            (self->line.fixed == 0 || strncmp(self->line.text, "set ", 4) == 0)) {
            draw_note(self, whole, ROLE_MUTED, completion_of(self).advice);
        }
        draw_prompt(self, line);
    } else {
        draw_note(self, whole, self->notice.is_error ? ROLE_BAD : ROLE_HEADING, self->notice.text);
        draw_hints(self, line);
    }
}

/* The last lines of the screen: one while recording, and one in a class. */

int class_bar_height(const app *self)
{
    return (self->class.server != NULL || self->class.follower != NULL) +
           (self->recorded.path[0] != '\0');
}

/* Puts a hint at the right end of the line, and returns the rest of the line. */
static panel put_key(panel line, const char *hint, const char *action)
{
    const int x = line.width - text_width(line, hint) - 1;
    put(line, x, 0, ROLE_BAR, "%s", hint);
    panel_link(panel_from(line, x, 0), "%s", action);
    return panel_part(line, 0, 0, x - 1, 1);
}

static void draw_for_teacher(const app *self, panel line)
{
    const class_state *const class = &self->class;
    const step_kind kind = class->step.kind;
    if (class->open_offer > 0) {
        line = put_key(line, ":offers close", "offers close");
        line = class->offer_is_shown ? line : put_key(line, ":offers show ", "offers show");
        put(line, 1, 0, ROLE_BAR, "Offer %zu. %s", class->open_offer,
            class->offer_is_shown ? "The class sees it." : "The class still sees your own screen.");
        return;
    }
    if (kind == STEP_QUESTION) {
        line =
            put_key(line, typing_takes(self, self->state.pane, 'G') ? "Esc G reveal" : "G reveal",
                    "lesson-show solution");
    }
    if (kind == STEP_NONE && class->count.offers == 0 && class->trouble.status == FCIDC_OK) {
        line = put_key(line, "To ask them  :poll TEXT | YES | NO", "prompt poll");
    }
    int x = put(line, 1, 0, ROLE_BAR, "Presenting: %zu following", class->count.following);
    if (kind == STEP_QUESTION || kind == STEP_EXERCISE || kind == STEP_SOLVED) {
        x = put(line, x, 0, ROLE_BAR, ", %zu %s", class->count.answered,
                kind == STEP_QUESTION ? "answered" : "solved");
    }
    if (class->count.offers > 0) {
        x = put(line, x, 0, ROLE_BAR, ", %zu offered (:offers)", class->count.offers);
    }
    if (class->trouble.status != FCIDC_OK) {
        put(line, x, 0, ROLE_BAR, "  ✗ %s", class->trouble.message);
    }
}

static const char *student_status(const class_state *class)
{
    if (class->teacher != TEACHER_CONNECTED) {
        return class->teacher == TEACHER_AWAITED ? "Waiting for the teacher."
                                                 : "The teacher has left.";
    }
    if (class->following) {
        return class->behind ? "Still computing the teacher's screen…" : "Following the teacher.";
    }
    static const char *const news[] = {[NEWS_NONE] = "Exploring on your own.",
                                       [NEWS_BEGUN] = "The teacher has begun.",
                                       [NEWS_TASK] = "The teacher has a new task for you.",
                                       [NEWS_SOLUTION] = "The teacher is showing a solution."};
    return news[class->news];
}

/* What becomes of the student's work if the connection drops. `brief` is for after news. */
static void put_prospect(const class_state *class, panel line, bool brief)
{
    const bool held = class->code.text[0] != '\0' && !class->work_refused;
    if (class->following && !class->has_work && class->answer.text[0] == '\0') {
        put(line, 0, 0, ROLE_BAR, "%s",
            brief                                 ? ""
            : class->teacher != TEACHER_CONNECTED ? "You can explore meanwhile."
            : held                                ? "Keys explore. Were you cut off? :resume CODE"
                                                  : "Press a key to explore.");
    } else if (held) {
        put(line, 0, 0, ROLE_BAR, "%s %s", brief ? "Resume code" : "If cut off, use :resume",
            class->code.text);
    } else {
        put(line, 0, 0, ROLE_BAR, "%s",
            brief ? "Work is not held." : "Work lasts for this login only.");
    }
}

static void draw_for_student(const app *self, panel line)
{
    const class_state *const class = &self->class;
    line = put_key(line, "J rejoin", "rejoin");
    if (class->trouble.status != FCIDC_OK) {
        put(line, 1, 0, ROLE_BAR, "✗ %s", class->trouble.message);
        return;
    }
    if (class->has_work) {
        line = put_key(line, "K my work", "my-work");
    }
    if (!class->following && !class->has_work && class->news == NEWS_NONE &&
        class->code.text[0] != '\0' && state_is_by_hand(&self->state)) {
        line = put_key(line, ":offer ", "offer");
    }
    const int x = put(line, 1, 0, ROLE_BAR, "%s ", student_status(class));
    put_prospect(class, panel_from(line, x, 0), x > 28);
}

void draw_class_bar(const app *self, panel line)
{
    const recording *const lesson = &self->recorded;
    if (lesson->path[0] != '\0') {
        const panel own = panel_part(line, 0, 0, line.width, 1);
        put(put_key(own, ":record stop", "record stop"), 1, 0, ROLE_BAR,
            "Recording: %zu step%s in %s", lesson->steps, writer_plural(lesson->steps),
            lesson->path);
        panel_restyle(own, ROLE_BAR);
        line = panel_from(line, 0, 1);
    }
    if (self->class.server != NULL || self->class.follower != NULL) {
        (self->class.server != NULL ? draw_for_teacher : draw_for_student)(self, line);
        panel_restyle(line, ROLE_BAR);
    }
}
