/* Channel: a codeword, what errors make of it, and what the decoder makes of that. */
#include "app/views/paging.h"
#include "app/views/pair.h"
#include "core/base/number.h"
#include "io/write/writer.h"
#include "tui/panes/panes.h"
#include "tui/widgets/alignment_pictures.h"

#include <inttypes.h>
#include <string.h>

/* What the decoder's findings tell, and the trial of all errors. */
enum {
    DECODER_TOPICS = TOPIC_DECODING | TOPIC_VALUES | TOPIC_VERDICTS,
    TRIAL_TOPICS = TOPIC_DECODING | TOPIC_VERDICTS | TOPIC_COUNTS
};

enum { LEFT = 9, TEXT_ROWS = 2, WIDE = 130, TALL = 40, CHANNEL_ROWS = 20 };

/* The opening sentence, if there is room. Returns the area that is left. */
static panel draw_lead(panel area)
{
    if (area.height < 19) {
        return area;
    }
    put(area, 0, 0, ROLE_TEXT,
        "Damage a codeword on its way, and see whether the receiver still gets f.");
    return panel_from(area, 0, 2);
}

static int channel_measure(const app *self, panel area, viewport *view)
{
    (void)self;
    view->balls_beside = area.width >= WIDE && area.height >= TALL;
    return MIN_OF(area.height - 4, MAX_BALL_ROWS - 1);
}

static void draw_received(const app *self, panel area, const fcidc_received *word)
{
    const int length = (int)strlen(word->text);
    const int cursor = MIN_OF((int)self->state.channel.cursor, length);
    const int room = MAX_OF(area.width - LEFT, 1);
    const int pitch = 2 * length < room ? 2 : 1;
    const int first = (int)paging_first((uint64_t)cursor, (uint64_t)length + 1, (uint64_t)room);
    put(area, 0, 0, ROLE_HEADING, "Arrives%s", first > 0 ? "<" : "");
    for (int i = first; i <= length; i++) {
        const panel place = panel_part(area, LEFT + (i - first) * pitch, 0, pitch, 1);
        put(place, 0, 0, i == cursor ? ROLE_SELECTED : ROLE_TEXT, "%c",
            i < length ? word->text[i] : ' ');
        panel_link(place, "set bit %d", i);
    }
    put(area, LEFT + (cursor - first) * pitch, 1, ROLE_KEY, "▴");
}

/* The fewest errors that explain what arrived. */
static void put_errors(const app *self, panel area, unsigned errors, unsigned sent,
                       unsigned arrived)
{
    const unsigned inserted = (errors + arrived - sent) / 2;
    const unsigned deleted = errors - inserted;
    if (errors == 0) {
        put(area, 0, 0, ROLE_MUTED, "%s",
            self->state.channel.edited ? "The errors cancel: this is the word that was sent."
            : !state_is_insdel(&self->state)
                ? "No errors yet. At the cursor, x makes a substitution."
            : typing_mode_in(self, self->state.pane) == TYPING_OFF
                ? "No errors yet. At the cursor, x deletes and p inserts."
                : "No errors yet.");
        return;
    }
    const role style = errors > self->state.t ? ROLE_WARNING : ROLE_TEXT;
    const int x = state_is_insdel(&self->state)
                      ? put(area, 0, 0, style, "%u deletion%s and %u insertion%s", deleted,
                            writer_plural(deleted), inserted, writer_plural(inserted))
                      : put(area, 0, 0, style, "%u %s%s", errors, state_metric(&self->state)->error,
                            writer_plural(errors));
    put(area, x, 0, style, ": %s t = %u.", errors > self->state.t ? "more than" : "within",
        self->state.t);
}

/* Aligns the whole codeword with what arrives, since the receiver cannot see the blocks. */
static fcidc_status align_received(const app *self, const long_word *sent, aligned_pair *pair,
                                   fcidc_error *error)
{
    const uint64_t first = 0;
    long_word words[] = {*sent, *long_received(&self->state, sent)};
    words[0].split = words[0].length;
    words[1].split = words[1].length;
    return long_word_align(app_alphabet(self), words, &first, pair, error);
}

/* Returns the rows used. */
static int draw_errors(const app *self, panel area, fcidc_blocks codeword)
{
    const long_word sent = long_word_of(app_alphabet(self), codeword);
    aligned_pair pair;
    fcidc_error error;
    if (align_received(self, &sent, &pair, &error) != FCIDC_OK) {
        put(area, 0, 0, ROLE_BAD, "%s", error.message);
        return 1;
    }
    int rows = 1;
    put_errors(self, panel_from(area, LEFT, 0), pair.alignment.distance, sent.length,
               pair.words[1].length);
    if (pair.alignment.distance > 0 && area.height >= 13 &&
        gaps_columns(&pair) <= area.width - LEFT) {
        rows += gaps_draw(panel_from(area, 0, 1), &(gap_view){&pair, .names = {"sent", "arrives"}});
    }
    aligned_pair_free(&pair);
    return rows;
}

static void draw_fits(const app *self, panel list, const fcidc_code *code,
                      const fcidc_decoding *found)
{
    put(list, 0, 0, ROLE_HEADING, "The decoder finds %zu codeword%s at most %u error%s away",
        found->fit_count, writer_plural(found->fit_count), self->state.t,
        writer_plural(self->state.t));
    const size_t room = (size_t)MAX_OF(list.height - 1, 1);
    const size_t shown = MIN_OF(found->listed, found->fit_count > room ? room - 1 : room);
    for (size_t i = 0; i < shown; i++) {
        const fcidc_fit fit = found->fits[i];
        const int y = (int)i + 1;
        int x = put_blocks(list, 2, y, app_alphabet(self), fcidc_code_word(code, fit.index),
                           list.width - 28);
        x = put(list, x + 2, y, ROLE_TEXT, "%u away  f = %s", fit.distance,
                writer_label_at(code, fit.index).text);
        put(list, x + 2, y, ROLE_MUTED, "%s",
            fcidc_code_row_of(code, fit.index) == self->state.pair.a ? "◂ sent" : "");
    }
    if (shown < found->fit_count) {
        put(list, 2, (int)shown + 1, ROLE_MUTED, "and %zu more", found->fit_count - shown);
    }
}

/* What the decoder says, of a list or of a long code. */
typedef struct {
    fcidc_decoding_outcome outcome;
    bool right;
    fcidc_label sent, decoded;
    size_t fit_count; /* 0 if it is not known */
} verdict;

static void flow_decoding(flow *text, const verdict *found, bool too_many)
{
    const char *const beyond = "Beyond t errors nothing is promised.";
    if (found->outcome == FCIDC_UNDECODABLE) {
        flow_put(text, ROLE_BAD, "✗ Undecodable: no codeword fits. ");
        flow_put(text, ROLE_TEXT, "%s", beyond);
    } else if (found->outcome == FCIDC_AMBIGUOUS) {
        flow_put(text, ROLE_BAD, "✗ Ambiguous: the codewords that fit have different values. ");
        flow_put(text, ROLE_TEXT, "%s",
                 too_many ? beyond : "The code is invalid. Enter shows why.");
    } else if (!found->right) {
        flow_put(text, ROLE_BAD, "✗ Wrong: the decoder says f = %s, but %s was sent. ",
                 found->decoded.text, found->sent.text);
        flow_put(text, ROLE_TEXT, "%s", beyond);
    } else {
        flow_put(text, ROLE_GOOD, "✓ Decoded: f = %s. ", found->sent.text);
        if (found->fit_count > 1) {
            flow_put(text, ROLE_TEXT,
                     "The receiver cannot tell which of %zu messages was sent. "
                     "It need not, since all have the same f.",
                     found->fit_count);
        } else if (too_many) {
            flow_put(text, ROLE_TEXT, "That was luck. %s", beyond);
        }
    }
}

static void flow_trial(flow *text, const app *self, const fcidc_code *code)
{
    const trial_result *const tried = job_result(self, JOB_TRIAL);
    if (tried == NULL && self->state.channel.trying) {
        flow_job(text, self, JOB_TRIAL);
    }
    if (tried == NULL || hide_until_answered(self, TRIAL_TOPICS, text->area, text->y, "trial")) {
        return;
    }
    const fcidc_trial *const trial = &tried->trial;
    const bool all = trial->correct == trial->cases;
    if (trial->words_done < fcidc_code_size(code)) {
        flow_put(text, ROLE_WARNING, "Stopped after %zu of %zu messages: ", trial->words_done,
                 fcidc_code_size(code));
    } else {
        flow_put(text, ROLE_HEADING, "Every %s, every pattern of up to %u error%s: ",
                 current_is_partial(self) ? "word so far" : "message", self->state.t,
                 writer_plural(self->state.t));
    }
    flow_put(text, all ? ROLE_GOOD : ROLE_BAD,
             "%" PRIu64 " of %" PRIu64 " cases decode correctly. ", trial->correct, trial->cases);
    if (!all) {
        flow_put(text, ROLE_TEXT, "n shows one that does not.");
    } else if (trial->shared > 0) {
        flow_put(text, ROLE_TEXT, "In %" PRIu64 " of them several messages fit. n shows one.",
                 trial->shared);
    }
}

static void draw_channel(const app *self, panel area)
{
    if (hide_until_answered(self, CODEWORD_TOPICS, area, 1, "codeword")) {
        return;
    }
    const fcidc_code *const code = current_code(self);
    if (current_is_partial(self)) {
        flow text = {.area = area};
        flow_partial(&text, self);
        area = panel_from(area, 0, flow_break(&text) + (area.height >= 19));
    } else {
        area = draw_lead(area);
    }
    if (code == NULL) {
        draw_job(area, self, JOB_CODE);
        return;
    }
    size_t index = 0;
    if (!fcidc_code_find(code, self->state.pair.a, &index)) {
        flow text = {.area = area};
        flow_put(&text, ROLE_WARNING, "%s has no word to send yet. ",
                 state_message_label(&self->state, self->state.pair.a).text);
        flow_line(&text, ROLE_TEXT, "%s",
                  fcidc_code_size(code) > 0 ? "Up and down choose a message that has." : "");
        flow_trial(&text, self, code);
        return;
    }
    const fcidc_blocks sent = fcidc_code_word(code, index);
    const uint32_t value = fcidc_code_values(code)[index];
    const fcidc_received word = pair_received(&self->state, sent);
    put(area, 0, 0, ROLE_HEADING, "Sent");
    const int x =
        put(area, put_blocks(area, LEFT, 0, app_alphabet(self), sent, area.width - LEFT - 8) + 2, 0,
            ROLE_TEXT, "f = %s", value_if_shown(self, fcidc_code_label(code, value)).text);
    if (x + 36 <= area.width) {
        put(area, x + 3, 0, ROLE_MUTED, "(up and down: another message)");
    }
    draw_received(self, panel_from(area, 0, 1), &word);
    const int y = 4 + draw_errors(self, panel_from(area, 0, 3), sent);
    const int trial_rows = self->state.channel.trying ? TEXT_ROWS : 0;
    const panel rest = panel_part(area, 0, y, area.width, area.height - y - trial_rows);
    const decode_result *const found = job_finished(self, JOB_DECODE);
    if (found == NULL) {
        draw_job(rest, self, JOB_DECODE);
    } else if (!hide_until_answered(self, DECODER_TOPICS, rest, 0, "decoder")) {
        const int rows =
            (int)MIN_OF(found->decoding.fit_count + 1, (size_t)MAX_OF(rest.height - TEXT_ROWS, 0));
        flow text = {panel_from(rest, 0, rows), .x = 0};
        draw_fits(self, panel_part(rest, 0, 0, rest.width, rows), code, &found->decoding);
        const fcidc_decoding *const decoding = &found->decoding;
        const verdict said = {
            decoding->outcome, decoding->value == value, fcidc_code_label(code, value),
            fcidc_code_label(code, decoding->outcome == FCIDC_DECODED ? decoding->value : value),
            decoding->fit_count};
        flow_decoding(&text, &said,
                      fcidc_received_distance_in(app_alphabet(self), &word, sent.word) >
                          self->state.t);
    }
    flow trial = {panel_from(area, 0, area.height - trial_rows), .x = 0};
    flow_trial(&trial, self, code);
}

/* Every codeword, and how far it is from what arrives. */
static void draw_codewords(const app *self, panel area, const fcidc_code *code, size_t sent)
{
    const fcidc_received word = pair_received(&self->state, fcidc_code_word(code, sent));
    const panel rows = panel_from(area, 0, 3);
    const int width =
        MIN_OF(MAX_OF((int)fcidc_code_word(code, sent).word.length + 1, 8), area.width - 30);
    const list_page page = scroll_list(rows, sent, fcidc_code_size(code));
    put(area, 0, 0, ROLE_TEXT, "How far each codeword is from what arrives.");
    put(area, 2, 2, ROLE_HEADING, "%-*s  %-8s   d", width, "codeword", "f");
    for (size_t i = page.first; i < page.end; i++) {
        const panel line = panel_part(rows, 0, (int)(i - page.first), rows.width - 2, 1);
        const fcidc_blocks each = fcidc_code_word(code, i);
        const unsigned distance = fcidc_received_distance_in(app_alphabet(self), &word, each.word);
        const bool fits = distance <= self->state.t;
        put_blocks(line, 2, 0, app_alphabet(self), each, width);
        put(line, width + 4, 0, ROLE_TEXT, "%s", short_text(writer_label_at(code, i).text, 6).text);
        put(line, width + 13, 0, fits ? ROLE_GOOD : ROLE_MUTED, "%3u%s", distance,
            fits ? "  fits" : "");
        panel_link(line, "select %zu", fcidc_code_row_of(code, i));
        if (i == sent) {
            mark_row(panel_part(line, 0, 0, width + 3, 1), 0, true);
        }
    }
}

static void draw_ball(const app *self, panel column, const ball_listing *ball)
{
    const bool own_view = self->state.channel.view == CHANNEL_BALLS;
    const size_t first = own_view ? self->state.channel.ball_row : 0;
    if (ball->counted) {
        put(column, 0, 0, ROLE_TEXT, "%" PRIu64 " word%s", ball->size, writer_plural(ball->size));
    } else {
        put(column, 0, 0, ROLE_MUTED, "%s",
            job_describe(self, JOB_BALLS).running ? "counting…" : "too many to count");
    }
    const size_t rows = (size_t)MIN_OF(MAX_OF(column.height - 1, 0), MAX_BALL_ROWS - 1);
    for (size_t i = 0; i < MIN_OF(ball->listed, rows); i++) {
        /* In counting order it is the ends that differ. */
        const char *const word = ball->words[i].text;
        const int excess = (int)strlen(word) - (column.width - 2);
        put(column, 0, (int)i + 1, ROLE_MUTED, "%s%s", excess > 0 ? ".." : "",
            word[0] == '\0' ? "(empty)"
                            : word + (excess > 0 ? MIN_OF(excess + 2, (int)strlen(word)) : 0));
    }
    draw_scrollbar(panel_part(column, 0, 1, column.width, (int)rows), first,
                   ball->counted ? ball->size : first + ball->listed);
}

/* Two rows, the first of them for the details. */
static void draw_ball_heading(const app *self, panel area, fcidc_ball_kind kind)
{
    const unsigned t = self->state.t;
    const unsigned radius = kind == FCIDC_BALL_INSDEL ? fcidc_confusion_radius(t) : t;
    const bool one_way = kind == FCIDC_BALL_DELETIONS || kind == FCIDC_BALL_INSERTIONS;
    const bool deletes = kind == FCIDC_BALL_DELETIONS;
    if (one_way) {
        put(area, 0, 1, ROLE_HEADING, "After %u %s%s", t, deletes ? "deletion" : "insertion",
            writer_plural(t));
    } else if (state_is_insdel(&self->state)) {
        put(area, 0, 1, ROLE_HEADING, "After both: the ball");
    } else {
        put(area, 0, 1, ROLE_HEADING, "After up to %u substitution%s%s", radius,
            writer_plural(radius), kind == FCIDC_BALL_INSDEL ? ": too close" : "");
    }
    if (self->lesson.detailed) {
        put(area, 0, 0, ROLE_MUTED, "%s%u", !one_way ? "d ≤ " : deletes ? "D_" : "I_", radius);
    }
}

/* The second view: the balls of a word, side by side. */
static void draw_balls(const app *self, panel area)
{
    if (hide_until_answered(self, CODEWORD_TOPICS | TOPIC_DISTANCES, area, 1, "ball")) {
        return;
    }
    const balls_result *const balls = job_result(self, JOB_BALLS);
    const unsigned t = self->state.t;
    fcidc_word centre;
    if (balls == NULL || !pair_centre(self, &centre)) {
        draw_job(panel_from(area, 0, 1), self, JOB_BALLS);
        return;
    }
    put(area, 0, 0, ROLE_TEXT, "The words that errors can make of %s.",
        symbols_text(app_alphabet(self), centre, area.width - 36).text);
    const fcidc_ball_kind *kinds = NULL;
    const int count = (int)writer_balls(app_alphabet(self), &kinds);
    const int width = MIN_OF(area.width / count, MAX_OF((int)(centre.length + 2 * t) + 5,
                                                        count < WRITER_MAX_BALLS ? 32 : 26));
    for (int i = 0; i < count; i++) {
        draw_ball_heading(self, panel_from(area, i * width, 1), kinds[i]);
        draw_ball(self, panel_part(area, i * width, 3, width - 2, area.height), &balls->of[i]);
    }
}

static void channel_draw(const app *self, panel area)
{
    const fcidc_code *const code = current_code(self);
    size_t sent = 0;
    if (self->state.channel.view == CHANNEL_BALLS) {
        draw_balls(self, area);
        return;
    }
    if (area.width < WIDE || code == NULL ||
        is_hidden(self, DECODER_TOPICS | CODEWORD_TOPICS | TOPIC_DISTANCES) ||
        !fcidc_code_find(code, self->state.pair.a, &sent)) {
        draw_channel(self, area);
        return;
    }
    const int left = MAX_OF(area.width * 3 / 5, 80);
    const int top = area.height >= TALL ? CHANNEL_ROWS : area.height;
    draw_channel(self, panel_part(area, 0, 0, left, top));
    if (top < area.height) {
        panel_fill(panel_part(area, 0, top, left, 1), ROLE_BORDER, U'─');
        draw_balls(self, panel_part(area, 0, top + 1, left, area.height));
    }
    draw_rule_down(area, left + 1);
    draw_codewords(self, panel_from(area, left + 3, 0), code, sent);
}

const pane_descriptor channel_pane = {
    .controls = &channel_controls,
    .jobs = BIT(JOB_DECODE) | BIT(JOB_TRIAL) | BIT(JOB_BALLS),
    .draw = channel_draw,
    .measure = channel_measure,
};

static void long_channel_draw(const app *self, panel area)
{
    if (hide_until_answered(self, CODEWORD_TOPICS, area, 1, "codeword")) {
        return;
    }
    const app_state *const state = &self->state;
    fcidc_word centre;
    long_word sent;
    int64_t value = 0;
    if (state->channel.view == CHANNEL_BALLS && pair_centre(self, &centre)) {
        draw_balls(self, area);
        return;
    }
    flow text = {panel_from(area, 0, 1), .x = 0};
    if (state->channel.view == CHANNEL_BALLS) {
        flow_put(&text, ROLE_WARNING, "Balls are listed for short words only. ");
        flow_put(&text, ROLE_TEXT, "p takes one of up to %u %s.", app_alphabet(self)->max_length,
                 app_alphabet(self)->units);
        return;
    }
    if (!long_sent(self, &sent) || !long_value(self, &sent, &value)) {
        flow_job(&text, self, JOB_CODEC);
        return;
    }
    aligned_pair pair;
    fcidc_error error;
    if (align_received(self, &sent, &pair, &error) != FCIDC_OK) {
        flow_put(&text, ROLE_BAD, "%s", error.message);
        return;
    }
    pair.words[0].split = sent.split; /* for the brackets */
    const unsigned errors = pair.alignment.distance;
    const unsigned arrived = pair.words[1].length;
    area = draw_lead(area);
    const fcidc_codec *const codec = current_codec(self);
    const int x =
        put(area, put(area, 0, 0, ROLE_HEADING, "Sent: "), 0, ROLE_TEXT, "%s, with f = %s",
            message_origin(state).text, value_if_shown(self, fcidc_codec_label(codec, value)).text);
    if (x + 38 <= area.width) {
        put(area, x + 3, 0, ROLE_MUTED, "(up and down: another; :message)");
    }
    const int gap = area.height >= 22;
    const gap_view view = {&pair,
                           {"sent", "arrives"},
                           .folds = true,
                           .side = SIDE_B,
                           .cursor = MIN_OF(state->channel.cursor, arrived) + 1,
                           .clicks = {NULL, "set bit"}};
    int y = 1 + gap;
    y += gap + gaps_draw(panel_part(area, 0, y, area.width,
                                    MAX_OF(area.height - y - TEXT_ROWS - 2 * gap, GAPS_BAND + 1)),
                         &view);
    aligned_pair_free(&pair);
    put_errors(self, panel_from(area, 0, y), errors, sent.length, arrived);
    const decode_result *const found = job_finished(self, JOB_DECODE);
    text.area = panel_from(area, 0, y + 1 + gap);
    if (found == NULL) {
        flow_job(&text, self, JOB_DECODE);
    } else if (!hide_until_answered(self, DECODER_TOPICS, text.area, 0, "decoder")) {
        const verdict said = {found->reading.outcome, found->reading.value == value,
                              fcidc_codec_label(codec, value),
                              fcidc_codec_label(codec, found->reading.value), 0};
        flow_decoding(&text, &said, errors > state->t);
    }
}

const pane_descriptor long_channel_pane = {
    .controls = &long_channel_controls,
    .jobs = BIT(JOB_DECODE) | BIT(JOB_BALLS),
    .draw = long_channel_draw,
    .measure = channel_measure,
};
