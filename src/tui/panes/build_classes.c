/* Build, for a code that is not greedy: by classes in three stages, or else whole. */

#include "app/views/paging.h"
#include "app/views/stepping.h"
#include "core/base/number.h"
#include "io/write/writer.h"
#include "tui/panes/build_parts.h"

#include <string.h>

/* A message of a rule's class, or "none". */
static fcidc_label example_of(const app *self, const fcidc_scheme *scheme, uint32_t entry)
{
    uint32_t message = 0;
    return fcidc_scheme_member(scheme, current_function(self), entry, &message)
               ? state_message_label(&self->state, message)
               : (fcidc_label){"none"};
}

static void describe_value(const app *self, size_t index, list_row *row)
{
    const class_stage now = stepping_stage(self, job_finished(self, JOB_BUILT));
    const uint32_t value = (uint32_t)index;
    const uint32_t colour = now.scheme->colours[value];
    row->name = fcidc_scheme_label(now.scheme, current_function(self), value);
    row->message = stepping_member(self, index);
    if (value < now.coloured && !fcidc_scheme_is_rule(now.scheme)) {
        snprintf(row->detail.text, sizeof row->detail.text, "%u", colour);
    }
    if (colour < now.listed) {
        row->has = WORD_KEPT;
        row->word = (fcidc_word){now.scheme->inner[colour], now.scheme->r};
    }
}

static void describe_codeword(const app *self, size_t index, list_row *row)
{
    const fcidc_code *const code = ((const code_result *)job_finished(self, JOB_BUILT))->refs.code;
    const fcidc_blocks blocks = fcidc_code_word(code, index);
    const unsigned r = blocks.word.length - blocks.split;
    row->message = index;
    snprintf(row->name.text, sizeof row->name.text, "%s",
             symbols_text(app_alphabet(self),
                          fcidc_word_slice_in(app_alphabet(self), blocks.word, 0, blocks.split),
                          FCIDC_MAX_K)
                 .text);
    row->detail = value_if_shown(self, writer_label_at(code, index));
    /* In a bare list each word is its own value. */
    if (strcmp(row->detail.text, fcidc_word_format_in(app_alphabet(self), blocks.word).text) == 0 &&
        !state_has_function(&self->state)) {
        row->detail.text[0] = '\0';
    }
    row->has = r > 0 ? WORD_KEPT : WORD_NONE;
    row->word = state_redundancy_of(&self->state, blocks);
}

static void flow_stage(flow *text, bool current, const char *title)
{
    flow_break(text);
    text->y += text->y > 0 && text->area.height >= 16;
    flow_line(text, current ? ROLE_HEADING : ROLE_MUTED, "%s %s", current ? "▸" : " ", title);
}

static void draw_inner_code(flow *text, const class_stage *now, int rows)
{
    const fcidc_scheme *const scheme = now->scheme;
    const int width =
        MIN_OF((int)scheme->r + (scheme->colour_count > 10 ? 9 : 5), text->area.width - 1);
    const uint32_t columns = (uint32_t)MAX_OF((text->area.width - 1) / MAX_OF(width, 1), 1);
    const uint32_t lines = (scheme->colour_count + columns - 1) / columns;
    rows = (int)MIN_OF((uint32_t)rows, lines);
    const uint32_t first =
        (uint32_t)paging_first((MAX_OF(now->listed, 1) - 1) / columns, lines, (uint64_t)rows) *
        columns;
    for (uint32_t i = 0; first + i < now->listed && i < columns * (uint32_t)rows; i++) {
        const panel place = panel_part(text->area, (int)(i % columns) * width,
                                       text->y + (int)(i / columns), width, 1);
        const int x = put(place, 0, 0, ROLE_MUTED, "%u: ", first + i);
        put(place, x, 0, ROLE_REDUNDANCY, "%s",
            symbols_text(fcidc_scheme_alphabet(scheme),
                         (fcidc_word){scheme->inner[first + i], scheme->r}, width - x)
                .text);
    }
    draw_scrollbar(panel_part(text->area, 0, text->y, text->area.width, rows), first / columns,
                   lines);
    text->y += rows;
}

static void draw_stages(const app *self, panel side, const class_stage *now)
{
    const fcidc_scheme *const scheme = now->scheme;
    flow text = {.area = side};
    const bool is_rule = fcidc_scheme_is_rule(scheme);
    flow_stage(&text, now->listed == 0, is_rule ? "1  Sort the messages" : "1  Colour the values");
    flow_put(&text, ROLE_TEXT, "%s", scheme->rule);
    flow_stage(&text, now->listed > 0 && now->stage < now->last,
               is_rule ? "2  Give each class a word" : "2  Give each colour a word");
    if (now->listed > 0 && is_rule) {
        flow_put(&text, ROLE_TEXT, "A search chose the words together. ");
        flow_put(&text, ROLE_GOOD, "%s",
                 is_hidden(self, TOPIC_VERDICTS) ? "" : "The table is proved valid for every k.");
    } else if (now->listed > 0) {
        flow_put(&text, ROLE_TEXT, "%u word%s, %u apart, of %u %s: ", scheme->colour_count,
                 writer_plural(scheme->colour_count),
                 fcidc_inner_distance(app_alphabet(self), self->state.t), scheme->r,
                 app_alphabet(self)->units);
        flow_line(&text, scheme->r_lower == scheme->r ? ROLE_GOOD : ROLE_WARNING,
                  scheme->r_lower == scheme->r ? "proved shortest." : "not proved shortest (≥ %u).",
                  scheme->r_lower);
        draw_inner_code(&text, now, MAX_OF(side.height - text.y - 6, 1));
    }
    flow_stage(&text, now->stage == now->last, "3  Verify");
    if (now->stage == now->last) {
        flow_verdict(&text, self);
    }
}

static void flow_rule_step(flow *text, const app *self, const class_stage *now)
{
    const fcidc_scheme *const scheme = now->scheme;
    if (now->listed > 0) {
        flow_put(text, ROLE_TEXT,
                 "Class %s gets %s. Words may be close, or equal, where the messages themselves "
                 "make up the distance of %u.",
                 fcidc_scheme_label(scheme, current_function(self), now->listed - 1).text,
                 symbols_text(app_alphabet(self),
                              (fcidc_word){scheme->inner[now->listed - 1], scheme->r}, 32)
                     .text,
                 state_needed(&self->state));
    } else if (now->coloured > 0) {
        flow_put(
            text, ROLE_TEXT,
            "The first message of class %s at this k: %s. The classes are the same at every k.",
            fcidc_scheme_label(scheme, current_function(self), now->coloured - 1).text,
            example_of(self, scheme, now->coloured - 1).text);
    } else {
        flow_put(text, ROLE_TEXT,
                 "Here one small table gives the redundancy at every k. "
                 "Space takes a step; e goes to the end. Until then the other panes show the "
                 "finished code.");
    }
}

static void flow_step(flow *text, const app *self, const class_stage *now)
{
    if (now->stage == now->last) {
        flow_verdict_advice(text, self);
    } else if (fcidc_scheme_is_rule(now->scheme)) {
        flow_rule_step(text, self, now);
    } else if (now->listed > 0) {
        flow_put(text, ROLE_TEXT, "Colour %u gets %s. %s, so different colours are safe.",
                 now->listed - 1,
                 symbols_text(app_alphabet(self),
                              (fcidc_word){now->scheme->inner[now->listed - 1], now->scheme->r}, 32)
                     .text,
                 state_is_insdel(&self->state)
                     ? "Codewords are at least as far apart as their redundancies (Lemma 3.18)"
                     : "Different messages add at least 1 to the distance of their redundancies");
    } else if (now->coloured > 0) {
        flow_put(text, ROLE_TEXT,
                 "Value %s gets colour %u. Two values may share a colour only if their messages "
                 "are always at least %u apart.",
                 fcidc_function_label(current_function(self), now->coloured - 1).text,
                 now->scheme->colours[now->coloured - 1], state_needed(&self->state));
    } else {
        flow_put(text, ROLE_TEXT,
                 "Here the redundancy depends only on f(x), through its colour. "
                 "Space takes a step; e goes to the end. Until then the other panes show the "
                 "finished code.");
    }
}

static void flow_search(flow *text, const code_result *made)
{
    const bool shortest = made->interval.lower == fcidc_code_r(made->refs.code);
    flow_put(text, ROLE_TEXT, "A search finds this code whole, so it has no steps. ");
    flow_put(text, shortest ? ROLE_GOOD : ROLE_WARNING, "%s",
             shortest ? "Proved shortest: " : "Not proved shortest: ");
    flow_put(text, ROLE_TEXT, "r ≥ %u (%s).", made->interval.lower, made->interval.lower_proof);
}

void classes_draw(const app *self, panel area)
{
    const code_result *const made = job_finished(self, JOB_BUILT);
    if (made == NULL) {
        draw_job(panel_from(area, 0, 1), self, JOB_BUILT);
        return;
    }
    const class_stage now = stepping_stage(self, made);
    const bool by_classes = now.scheme != NULL;
    /* A table by classes is what a student works a codeword out from. */
    if (hide_until_answered(self, TOPIC_LENGTHS | (by_classes ? TOPIC_VALUES : TOPIC_CODEWORDS),
                            area, 1, "construction")) {
        return;
    }
    const bool is_rule = by_classes && fcidc_scheme_is_rule(now.scheme);
    const row_list list = {.name = is_rule      ? "class"
                                   : by_classes ? "value"
                                                : "message",
                           .detail = is_rule      ? NULL
                                     : by_classes ? "colour"
                                                  : "f",
                           .count = stepping_list_size(self),
                           .cursor = stepping_list_cursor(self),
                           .has_focus = true,
                           .r = fcidc_code_r(made->refs.code),
                           .describe = by_classes ? describe_value : describe_codeword};
    const build_layout layout = build_layout_of(self, area, &list);
    flow text = {.area = layout.text};
    draw_row_list(self, area, &layout, &list);
    if (by_classes) {
        draw_stages(self, layout.side, &now);
        flow_step(&text, self, &now);
        return;
    }
    flow side = {.area = layout.side};
    if (self->state.construction == USER_CODE) {
        flow_put(&side, ROLE_TEXT, "Your code has no steps; here it is whole.");
    } else {
        flow_search(&side, made);
    }
    flow_break(&side);
    side.y++;
    flow_verdict(&side, self);
    flow_verdict_advice(&text, self);
}
