/* Setup: the function, k, t and the construction, and what follows from them at a glance. */
#include "app/state/settings.h"
#include "app/views/current_code.h"
#include "app/views/paging.h"
#include "core/base/number.h"
#include "tui/panes/panes.h"

enum { K_COLUMN = 12, T_COLUMN = 17, CONSTRUCTION_COLUMN = 22, PHRASE_COLUMN = 52, LISTS_END = 78 };
enum { VALUES_WIDTH = 24, GLOSSARY_WIDTH = 170, CHOOSER_WIDTH = 28, LEAST_LIST = 4 };

/* In a list of constructions, these stand for the headings of its two groups. */
enum { HEADING_GREEDY = CONSTRUCTION_COUNT + FUNCTION_COUNT, HEADING_OTHERS };

const char *construction_phrase(const app_state *state, unsigned construction)
{
    static const char *const phrases[CONSTRUCTION_COUNT] = {
        [FCIDC_GREEDY_TYPE1] = "assumes no loss",
        [FCIDC_GREEDY_TYPE2] = "allows for the worst loss",
        [FCIDC_GREEDY_VALUES] = "type 2, a word per value",
        [FCIDC_GREEDY_DIRECT] = "checks the true distance",
        [FCIDC_APPEND] = "a word for each value",
        [FCIDC_RUNS_RESIDUE] = "a word by counting runs",
        [FCIDC_LOCAL] = "a few words, used in turn",
        [FCIDC_COLOURING] = "far values share a word",
        [FCIDC_OPTIMAL] = "the shortest, by search",
        [FCIDC_RULE] = "one table for every k",
        [USER_CODE] = "your own code",
        [USER_MATRIX] = "your required distances",
        [BY_HAND] = "your worksheet"};
    static const char *const without_loss[CONSTRUCTION_COUNT] = {
        [FCIDC_GREEDY_TYPE1] = "adds the two distances",
        [FCIDC_GREEDY_TYPE2] = "the same: nothing is lost",
        [FCIDC_GREEDY_VALUES] = "a word per value"};
    if (state_is_insdel(state)) {
        return phrases[construction];
    }
    if (construction < BUILT_IN_CONSTRUCTIONS &&
        fcidc_construction_check(state_alphabet(state), (fcidc_construction)construction, NULL) !=
            FCIDC_OK) {
        return "for insdel only";
    }
    return without_loss[construction] != NULL ? without_loss[construction] : phrases[construction];
}

/* The values need room of their own, or else take that of the phrases while they have the cursor.
 */
static bool values_fit_beside(panel area)
{
    return area.width >= LISTS_END + VALUES_WIDTH;
}

static bool shows_phrases(const app *self, panel area)
{
    return values_fit_beside(area) ||
           (area.width >= LISTS_END && self->state.field != FIELD_VALUES);
}

static bool has_cursor(const app *self, panel list, setup_field field)
{
    return list.focused && self->state.field == field;
}

/* Row 0 of a list is its heading, and its last column is for the scrollbar. */
static void frame_list(panel list, const char *field, uint64_t first, uint64_t count)
{
    panel_name_list(list, field);
    draw_scrollbar(panel_from(list, 0, 1), first, count);
}

/* A row shows the finished code, even while that is being built step by step. */
static void draw_outcome(const app *self, panel line, unsigned construction)
{
    const construction_outcome outcome = outcome_of(self, construction);
    if (construction >= USER_MATRIX ||
        (outcome.kind == OUTCOME_PENDING && jobs_first_running(self) == JOB_COUNT)) {
        return;
    }
    if (outcome_has_code(outcome)) {
        put_right(line, 18, 0, ROLE_TEXT, "%s",
                  is_hidden(self, TOPIC_LENGTHS) ? "?" : count_text(outcome.r).text);
    }
    if (is_hidden(self, TOPIC_VERDICTS)) {
        put(line, 19, 0, ROLE_MUTED, "hidden");
    } else {
        put_outcome(line, 19, 0, outcome.kind);
    }
}

static void draw_group_heading(panel line, bool greedy, bool phrases)
{
    const int x = put(line, 0, 0, ROLE_HEADING, greedy ? "Gilbert–Varshamov greedy" : "Others");
    if (greedy && phrases) {
        put(line, x, 0, ROLE_MUTED, ": take the first word that fits");
    }
}

static void draw_choices(const app *self, panel list, setup_field field, fcidc_choice_list *choices,
                         unsigned chosen)
{
    const bool constructions = field == FIELD_CONSTRUCTION;
    const bool phrases = list.width >= LISTS_END - CONSTRUCTION_COLUMN;
    const char *const setting_name = constructions ? "construction" : "function";
    unsigned lines[CONSTRUCTION_COUNT + FUNCTION_COUNT];
    size_t count = 0;
    size_t cursor = 0;
    for (unsigned i = 0; choices(i) != NULL; i++) {
        if (constructions && (i == FCIDC_GREEDY_TYPE1 || i == FCIDC_APPEND)) {
            lines[count++] = i == FCIDC_APPEND ? HEADING_OTHERS : HEADING_GREEDY;
        }
        cursor = i == chosen ? count : cursor;
        if (settings_offer(&self->state, choices, i)) {
            lines[count++] = i;
        }
    }
    const size_t rows = (size_t)MAX_OF(list.height - 1, 0);
    /* The first heading stays in sight as long as it can. */
    size_t i = cursor < rows ? 0 : (size_t)paging_first(cursor, count, rows);
    frame_list(list, setting_name, i, count);
    for (int y = 1; y < list.height && i < count; y++, i++) {
        const panel line = panel_part(list, 0, y, list.width, 1);
        if (lines[i] >= HEADING_GREEDY) {
            draw_group_heading(line, lines[i] == HEADING_GREEDY, phrases);
            continue;
        }
        const char *const name = settings_choice(&self->state, choices, lines[i])->name;
        put(line, 2, 0, ROLE_TEXT, "%s", name);
        panel_link(line, "set %s %s", setting_name, name);
        if (i == cursor) {
            mark_row(panel_part(line, 0, 0, 15, 1), 0, has_cursor(self, list, field));
        }
        if (constructions) {
            draw_outcome(self, line, lines[i]);
        }
        if (phrases) {
            put(line, PHRASE_COLUMN - CONSTRUCTION_COLUMN, 0, ROLE_MUTED, "%s",
                construction_phrase(&self->state, lines[i]));
        }
    }
}

/* The list ends at column `end`. A number of more than two digits reaches further to the left. */
static void draw_numbers(const app *self, panel lists, int end, setup_field field, unsigned chosen,
                         const unsigned *numbers, size_t count)
{
    const char *const name = field == FIELD_K ? "k" : "t";
    const panel list = panel_part(lists, end - 4, 0, 4, lists.height);
    put(list, 1, 0, ROLE_KEY, "%s", field == FIELD_K ? "[ ]" : "{ }");
    put(list, 2, 0, ROLE_HEADING, "%s", name);
    size_t cursor = 0;
    while (cursor + 1 < count && numbers[cursor] != chosen) {
        cursor++;
    }
    size_t i = (size_t)paging_first(cursor, count, (uint64_t)MAX_OF(list.height - 1, 0));
    frame_list(list, name, i, count);
    for (int y = 1; y < list.height && i < count; y++, i++) {
        const int width = 3 + (numbers[i] >= 100) + (numbers[i] >= 1000);
        const panel line = panel_part(lists, end - 1 - width, y, width, 1);
        put_right(line, width, 0, ROLE_TEXT, "%u", numbers[i]);
        panel_link(panel_part(list, 0, y, list.width, 1), "%s %u",
                   field == FIELD_K ? "take-k" : "set t", numbers[i]);
        if (i == cursor) {
            mark_row(line, 0, has_cursor(self, list, field));
        }
    }
}

static void draw_members(panel line, const fcidc_function *function, const uint32_t *members,
                         uint32_t size)
{
    const unsigned k = fcidc_function_k(function);
    int x = 0;
    uint32_t i = 0;
    for (; i < size && (i == 0 || x + (int)k + (i + 1 < size) <= line.width); i++) {
        x = 1 + put(line, x, 0, ROLE_MESSAGE, "%s",
                    symbols_text(fcidc_function_alphabet(function), (fcidc_word){members[i], k},
                                 line.width - (size > 1))
                        .text);
    }
    if (i < size) {
        put_glyph(line, x - 1, 0, ROLE_MUTED, U'…');
    }
}

static void draw_values(const app *self, panel list)
{
    const fcidc_function *const function = current_function(self);
    if (state_is_long(&self->state)) {
        flow text = {panel_from(list, 2, 1), .x = 0};
        put(list, 2, 0, ROLE_HEADING, "f");
        flow_put(&text, ROLE_MUTED, "The classes of messages are listed up to k = %u.",
                 app_alphabet(self)->max_k);
    }
    if (function == NULL ||
        hide_until_answered(self, TOPIC_VALUES, panel_from(list, 2, 0), 1, "list of values")) {
        return;
    }
    const uint32_t count = fcidc_function_value_count(function);
    const uint32_t chosen = fcidc_function_values(function)[self->state.pair.a];
    const uint32_t first =
        (uint32_t)paging_first(chosen, count, (uint64_t)MAX_OF(list.height - 1, 0));
    const uint32_t end = MIN_OF(count, first + (uint32_t)MAX_OF(list.height - 1, 0));
    frame_list(list, "values", first, count);
    list.width = MAX_OF(list.width - (end - first < count), 0);
    int label_width = 1;
    for (uint32_t value = first; value < end; value++) {
        label_width =
            MAX_OF(label_width, text_width(list, fcidc_function_label(function, value).text));
    }
    label_width = MIN_OF(label_width, list.width / 2);
    const int size_end = 3 + label_width + (fcidc_function_size(function) < 10000 ? 4 : 7);
    put(list, 2, 0, ROLE_HEADING, "f");
    put_right(list, size_end, 0, ROLE_HEADING, "size");
    put(panel_from(list, size_end + 1, 0), 0, 0, ROLE_HEADING, "messages");
    for (uint32_t value = first; value < end; value++) {
        const int y = (int)(value - first) + 1;
        uint32_t size = 0;
        const uint32_t *const members = fcidc_function_class(function, value, &size);
        put(panel_part(list, 2, y, label_width, 1), 0, 0, ROLE_TEXT, "%s",
            fcidc_function_label(function, value).text);
        put_right(list, size_end, y, ROLE_TEXT, "%u", size);
        draw_members(panel_part(list, size_end + 1, y, list.width, 1), function, members, size);
        panel_link(panel_part(list, 0, y, list.width, 1), "select %u", members[0]);
        if (value == chosen) {
            mark_row(panel_part(list, 0, 0, size_end, list.height), y,
                     has_cursor(self, list, FIELD_VALUES));
        }
    }
}

static void draw_lists(const app *self, panel lists)
{
    const app_state *const state = &self->state;
    const int height = lists.height;
    put(lists, put(lists, 0, 0, ROLE_KEY, "f "), 0, ROLE_HEADING, "function");
    put(lists, put(lists, CONSTRUCTION_COLUMN, 0, ROLE_KEY, "c "), 0, ROLE_HEADING,
        "construction   r verdict");
    draw_choices(self, panel_part(lists, 0, 0, K_COLUMN, height), FIELD_FUNCTION, function_choice,
                 state->function);
    unsigned lengths[MAX_LENGTHS];
    const size_t count = settings_lengths(state, lengths);
    draw_numbers(self, lists, K_COLUMN + 4, FIELD_K, state->k, lengths, count);
    unsigned errors[FCIDC_MAX_T];
    for (unsigned i = 0; i < FCIDC_MAX_T; i++) {
        errors[i] = i + 1;
    }
    draw_numbers(self, lists, T_COLUMN + 4, FIELD_T, state->t, errors, FCIDC_MAX_T);
    const int end = shows_phrases(self, lists) ? LISTS_END : PHRASE_COLUMN;
    draw_choices(self, panel_part(lists, CONSTRUCTION_COLUMN, 0, end - CONSTRUCTION_COLUMN, height),
                 FIELD_CONSTRUCTION, construction_choice, state->construction);
    if (values_fit_beside(lists) || state->field == FIELD_VALUES) {
        draw_values(self, panel_from(lists, end + 1, 0));
    }
}

static void explain_function(const app *self, flow *text)
{
    const app_state *const state = &self->state;
    flow_put(text, ROLE_HEADING, "f = %s: ", short_text(function_name(state), 60).text);
    if (current_function(self) != NULL || state_is_long(state)) {
        flow_put(text, ROLE_TEXT, "%s",
                 settings_choice(state, function_choice, state->function)->summary);
    } else {
        flow_job(text, self, JOB_FUNCTION);
    }
}

static void explain_long_k(const app *self, flow *text)
{
    const app_state *const state = &self->state;
    if (state_is_long(state) && !is_hidden(self, TOPIC_COUNTS)) {
        flow_put(text, ROLE_HEADING, "k = %u: ", state->k);
        flow_put(text, ROLE_TEXT, "the %u^%u messages are too many to list",
                 state_alphabet(state)->size, state->k);
    }
}

static void explain_distance(const app *self, flow *text)
{
    flow_put(text, ROLE_HEADING, "distance: ");
    flow_put(text, ROLE_TEXT, "the fewest errors (%s) from one word to another",
             state_is_insdel(&self->state) ? "insertions, deletions"
                                           : state_metric(&self->state)->errors);
}

static void explain_valid(const app *self, flow *text)
{
    flow_put(text, ROLE_HEADING, "valid: ");
    flow_put(text, ROLE_TEXT, "sent words of different f have distance ≥ 2t+%u = %s",
             state_metric(&self->state)->step,
             is_hidden(self, TOPIC_NEEDED) ? "?" : count_text(state_needed(&self->state)).text);
}

/* Only where a phrase speaks of it. */
static void explain_loss(const app *self, flow *text)
{
    if (shows_phrases(self, text->area) || self->state.construction <= FCIDC_GREEDY_TYPE2) {
        flow_put(text, ROLE_HEADING, "loss: ");
        flow_put(text, ROLE_TEXT,
                 state_is_insdel(&self->state)
                     ? "the distance lost by joining messages to their added %s"
                     : "none, since the distances of messages and their added %s add up",
                 app_alphabet(self)->units);
    }
}

/* Says only what the construction's row does not. */
static void explain_construction(const app *self, flow *text)
{
    const app_state *const state = &self->state;
    const fcidc_choice *const chosen = construction_choice(state->construction);
    const bool failed = job_finished(self, state_code_job(&self->state)) == NULL &&
                        current_outcome(self).kind != OUTCOME_PENDING;
    if (!failed && !current_is_partial(self) && !self->lesson.detailed &&
        shows_phrases(self, text->area)) {
        return;
    }
    flow_put(text, ROLE_HEADING, "%s: ", chosen->name);
    if (current_is_partial(self)) {
        flow_partial(text, self);
    } else if (failed) {
        flow_job(text, self, state_code_job(&self->state));
        flow_put(text, ROLE_TEXT, "%s",
                 state_is_long(state) && !state_has_codec(state) ? " c chooses among those." : "");
    } else {
        flow_put(text, ROLE_TEXT, "%s",
                 self->lesson.detailed ? chosen->summary
                                       : construction_phrase(&self->state, state->construction));
    }
}

static void explain_balls(const app *self, flow *text)
{
    const fcidc_function *const function = current_function(self);
    const near_values_result *const near = job_finished(self, JOB_NEAR_VALUES);
    const locality_result *const all = job_finished(self, JOB_LOCALITY);
    if (near == NULL || !self->lesson.detailed) {
        return;
    }
    if (is_hidden(self, TOPIC_LOCALITY | TOPIC_VALUES)) {
        flow_put(text, ROLE_MUTED, "The function's balls wait for your answer.");
        return;
    }
    flow_put(text, ROLE_MUTED, "Messages within 2t of %s have f in {",
             state_message_label(&self->state, self->state.pair.a).text);
    const uint32_t listed = MIN_OF(near->count, near->count > 12 ? 8 : 12);
    for (uint32_t i = 0; i < listed; i++) {
        flow_put(text, ROLE_MUTED, "%s%s", i > 0 ? "," : "",
                 short_text(fcidc_function_label(function, near->values[i]).text, 12).text);
    }
    flow_put(text, ROLE_MUTED, listed < near->count ? ",… %u in all}. " : "}. ", near->count);
    /* These terms are for those who look into the values. */
    if (self->state.field != FIELD_VALUES) {
        return;
    }
    if (all == NULL) {
        flow_job(text, self, JOB_LOCALITY);
    } else if (all->locality.contiguous) {
        flow_put(text, ROLE_MUTED, "Largest ball: λ = %u. All are contiguous.",
                 all->locality.lambda);
    } else {
        flow_put(text, ROLE_MUTED, "Largest ball: λ = %u. That of %s has a gap.",
                 all->locality.lambda,
                 state_message_label(&self->state, all->locality.gapped).text);
    }
}

/* Draws the explanations that fit whole, and returns the rows that all of them would need. */
static int explain(const app *self, panel area)
{
    static void (*const parts[])(const app *, flow *) = {
        explain_function, explain_construction, explain_long_k, explain_distance,
        explain_valid,    explain_loss,         explain_balls};
    flow text = {area, .indent = 2};
    int needed = 0;
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        flow trial = {panel_part(area, 0, 0, area.width, 0), .indent = text.indent};
        parts[i](self, &trial);
        const int rows = flow_break(&trial);
        if (text.y + rows <= area.height) {
            parts[i](self, &text);
            flow_break(&text);
        }
        needed += rows;
    }
    return needed;
}

static void draw_glossary(const app *self, panel area, const char *heading,
                          fcidc_choice_list *choices)
{
    flow text = {area, .indent = 17};
    flow_line(&text, ROLE_HEADING, "%s", heading);
    for (size_t i = 0; choices(i) != NULL; i++) {
        if (settings_offer(&self->state, choices, i)) {
            flow_put(&text, ROLE_TEXT, "  %-15s", settings_choice(&self->state, choices, i)->name);
            flow_line(&text, ROLE_MUTED, "%s", settings_choice(&self->state, choices, i)->summary);
        }
    }
}

/* A setting that one key goes through. Returns the column after it. */
static int draw_chooser(panel line, const char *title, const char *name, fcidc_choice_list *choices,
                        size_t chosen)
{
    const char key[] = {title[0], '\0'};
    int x = put(line, put(line, 0, 0, ROLE_MUTED, "%s (", title), 0, ROLE_KEY, "%s", key);
    x = put(line, x, 0, ROLE_MUTED, "): ");
    panel_link(panel_part(line, 0, 0, x, 1), "next %s", name);
    for (size_t i = 0; choices(i) != NULL; i++) {
        const char *const shown = choices == fcidc_alphabet_choice
                                      ? fcidc_alphabet_of((fcidc_alphabet_kind)i)->name
                                      : choices(i)->name;
        const int end = put(line, x, 0, i == chosen ? ROLE_TEXT : ROLE_MUTED,
                            i == chosen ? "[%s]" : " %s ", shown);
        panel_link(panel_part(line, x, 0, end - x, 1), "set %s %s", name, choices(i)->name);
        x = end;
    }
    return x;
}

static void draw_last_lines(const app *self, panel lines)
{
    const app_state *const state = &self->state;
    const panel last = panel_from(lines, 0, 1);
    const int x = draw_chooser(lines, "Metric", "metric", fcidc_metric_choice, state->metric);
    put(lines, x + 2, 0, ROLE_MUTED, "%s%s", lines.width >= LISTS_END ? "errors are " : "",
        state_metric(state)->errors);
    draw_chooser(last, "Alphabet", "alphabet", fcidc_alphabet_choice, state->alphabet);
    put_details_hint(self, panel_from(last, CHOOSER_WIDTH, 0));
}

static void setup_draw(const app *self, panel area)
{
    flow aim = {.area = area};
    flow_line(&aim, ROLE_TEXT,
              "Send a message of k %s and r more, so that its value f survives t errors.",
              app_alphabet(self)->units);
    const int top = aim.y + (area.height > 21);
    const int rows = 3 + BUILT_IN_CONSTRUCTIONS + (self->state.user_data.code != NULL) +
                     (self->state.user_data.matrix != NULL) +
                     settings_offer(&self->state, construction_choice, BY_HAND);
    /* The lists can scroll, so they give way to the sentences and the last lines. */
    const panel body = panel_part(area, 0, top, area.width, area.height - top - 2);
    const int sentences = explain(self, panel_part(body, 0, 0, body.width, 0));
    const int height = MIN_OF(MAX_OF(rows, MIN_OF(area.height - 13, FCIDC_MAX_K + 2)),
                              MAX_OF(body.height - sentences, LEAST_LIST));
    const int y = height + (height + sentences < body.height);
    draw_lists(self, panel_part(body, 0, 0, body.width, height));
    explain(self, panel_from(body, 0, y));
    const panel rest =
        panel_part(body, 0, y + sentences + 1, body.width, body.height - y - sentences - 2);
    if (self->lesson.detailed && rest.width >= GLOSSARY_WIDTH && rest.height > CONSTRUCTION_COUNT) {
        draw_glossary(self, panel_part(rest, 0, 0, rest.width / 2 - 2, rest.height),
                      "The functions", function_choice);
        draw_glossary(self, panel_from(rest, rest.width / 2, 0), "The constructions",
                      construction_choice);
    }
    draw_last_lines(self, panel_from(area, 0, area.height - 2));
}

const pane_descriptor setup_pane = {
    .controls = &setup_controls,
    .jobs = BIT(JOB_OVERVIEW) | BIT(JOB_LOCALITY) | BIT(JOB_NEAR_VALUES),
    .draw = setup_draw,
};
