/* The Gilbert–Varshamov argument as a picture. Each column is a word that the current row could
 * get, or a stretch of words if there are many. Each line shows what one earlier row forbids, the
 * next what is left free, and two bars set the sum of the forbidden sets against all the words. */
#include "app/views/stepping.h"
#include "core/base/number.h"
#include "tui/panes/build_parts.h"

#include <math.h>

enum { LEAST_COLUMNS = 32, MOST_NAMED = 16, WIDEST_NAMED = 48, NAME_WIDTH = 24, WIDEST_PITCH = 4 };

typedef struct {
    const run_result *run;
    const forbidden_result *found;
    const map_result *map;
    double all;     /* the number of words */
    int left;       /* where the columns begin */
    int pitch;      /* of the columns */
    size_t columns; /* a power of two */
    size_t merged;  /* the stretches of the map in a column */
    size_t cursor;  /* a column */
    bool named;     /* each column has its word above it */
    bool blocked;   /* the cursor's word is, by `block` */
    fcidc_block block;
} picture;

word_text row_with_word(const app *self, const run_result *run, size_t row, fcidc_word word,
                        int most)
{
    const fcidc_alphabet *const alphabet = app_alphabet(self);
    const unsigned k = self->state.k;
    if (rows_are_messages(&self->state)) {
        const fcidc_word message = {fcidc_frame_item(run->refs.frame, row), k};
        return blocks_text(alphabet, (fcidc_blocks){fcidc_word_join_in(alphabet, message, word), k},
                           most);
    }
    word_text text;
    snprintf(text.text, sizeof text.text, "%.32s: %.40s",
             short_text(stepping_label(self, run->refs.frame, row).text, 4).text,
             symbols_text(alphabet, word, most - 6).text);
    return text;
}

static uint64_t word_count(const app *self, const run_result *run)
{
    return fcidc_word_count(app_alphabet(self), run->state.position.r);
}

static int name_width(const app *self, const run_result *run)
{
    const int width =
        (rows_are_messages(&self->state) ? (int)self->state.k + 1 : 6) + (int)run->state.position.r;
    return MIN_OF(MAX_OF(width, 8), NAME_WIDTH);
}

/* The width of all but the columns: the names on the left, and the counts on the right. */
static int margins(const app *self, const run_result *run)
{
    const uint64_t words = word_count(self, run);
    return name_width(self, run) + 2 + (words < 100000 ? 8 : words < 1000000000 ? 11 : 14);
}

static int named_width(const app *self, const run_result *run)
{
    const uint64_t words = word_count(self, run);
    return words <= MOST_NAMED ? (int)words * ((int)run->state.position.r + 1) : INT16_MAX;
}

int picture_least_width(const app *self, const run_result *run)
{
    const int named = named_width(self, run);
    return margins(self, run) + (named <= WIDEST_NAMED ? named : LEAST_COLUMNS);
}

size_t picture_columns(const app *self, int width, const run_result *run)
{
    size_t columns = (size_t)MIN_OF(word_count(self, run), MAX_MAP);
    while (columns > 4 && (int)columns > width - margins(self, run)) {
        columns /= 2;
    }
    return columns;
}

static int column_x(const picture *view, size_t column)
{
    return view->left + (int)column * view->pitch + (view->named ? (view->pitch - 2) / 2 : 0);
}

static void draw_word_line(const app *self, panel line, const picture *view)
{
    const fcidc_frame *const frame = view->run->refs.frame;
    const int width = (int)view->columns * view->pitch;
    const uint64_t last = stepping_last_rank(app_alphabet(self), view->run->state.position.r);
    put(line, 0, 0, ROLE_HEADING, "earlier");
    if (view->named) {
        for (size_t i = 0; i < view->columns; i++) {
            put(line, view->left + (int)i * view->pitch, 0,
                i == view->cursor ? ROLE_MARKED : ROLE_REDUNDANCY, "%s",
                fcidc_word_format_in(app_alphabet(self), fcidc_frame_candidate(frame, i)).text);
        }
    } else if (last >= view->columns) {
        put(line, view->left, 0, ROLE_MUTED, "%s words to a column",
            count_text(view->all / (double)view->columns).text);
    } else if (last > 0) {
        put(line, view->left, 0, ROLE_MUTED, "%zu words, %s to %s", view->columns,
            fcidc_word_format_in(app_alphabet(self), fcidc_frame_candidate(frame, 0)).text,
            fcidc_word_format_in(app_alphabet(self), fcidc_frame_candidate(frame, last)).text);
    }
    put(line, view->left + width + 1, 0, ROLE_HEADING, "forbids");
}

static void draw_forbidden(const app *self, panel line, const picture *view,
                           const fcidc_forbidden *set)
{
    const size_t merged = view->merged;
    const bool culprit = view->blocked && view->block.row == set->row;
    put(line, 0, 0, culprit ? ROLE_BAD : ROLE_TEXT, "%s",
        row_with_word(self, view->run, set->row, fcidc_frame_word(view->run->refs.frame, set->row),
                      view->left - 2)
            .text);
    for (size_t column = 0; column < view->columns; column++) {
        float least = 1;
        float mean = 0;
        for (size_t i = column * merged; i < (column + 1) * merged; i++) {
            least = MIN_OF(least, set->shares[i]);
            mean += set->shares[i] / (float)merged;
        }
        const uint32_t part = mean < 0.5F ? U'░' : U'▒';
        const bool marked = culprit && column == view->cursor;
        /* Blocks in neighbouring lines would run together, so a single word is a square. */
        const uint32_t whole = view->pitch > 1 ? U'■' : U'█';
        put_glyph(line, column_x(view, column), 0, mean > 0 ? ROLE_BAD : ROLE_MUTED,
                  marked      ? U'✗'
                  : mean == 0 ? dot_of(line)
                  : least < 1 ? part
                              : whole);
    }
    if (!is_hidden(self, TOPIC_FREE)) {
        put(line, view->left + (int)view->columns * view->pitch + 1, 0, ROLE_TEXT, "%s%s",
            set->exact ? "" : "≤", count_text(set->count).text);
    }
}

/* Returns the lines used, of at most `area.height`. The cursor's blocker is always among them. */
static int draw_forbidden_rows(const app *self, panel area, const picture *view)
{
    const fcidc_forbidden_sum *const total = &view->found->total;
    const size_t room = (size_t)MAX_OF(area.height, 1);
    const size_t shown = MIN_OF(total->listed, total->rows <= room ? room : room - 1);
    double rest = total->sum;
    for (size_t i = 0; i < shown; i++) {
        const fcidc_forbidden *set = &view->found->rows[i];
        for (size_t later = shown; i + 1 == shown && view->blocked && later < total->listed;
             later++) {
            set = view->found->rows[later].row == view->block.row ? &view->found->rows[later] : set;
        }
        draw_forbidden(self, panel_part(area, 0, (int)i, area.width, 1), view, set);
        rest -= set->count;
    }
    if (shown == total->rows && shown < room &&
        (shown == 0 || shown < view->run->state.position.row)) {
        put(area, 0, (int)shown, ROLE_MUTED,
            view->run->state.position.row == 0 ? "none yet"
                                               : "%s forbid nothing: same f, or far away",
            shown > 0 ? "the others" : "they");
        return (int)shown + 1;
    }
    if (shown < total->rows) {
        put(area, 0, (int)shown, ROLE_MUTED, "%zu more", total->rows - shown);
    }
    if (shown < total->rows && !is_hidden(self, TOPIC_FREE)) {
        put(area, view->left + (int)view->columns * view->pitch + 1, (int)shown, ROLE_TEXT, "%s%s",
            total->exact ? "" : "≤", count_text(rest).text);
    }
    return (int)shown + (shown < total->rows);
}

static void draw_free_line(const app *self, panel line, const picture *view)
{
    const size_t merged = view->merged;
    put(line, 0, 0, ROLE_HEADING, "free");
    for (size_t column = 0; column < view->columns; column++) {
        const fcidc_stretch *stretch = &view->map->stretches[column * merged];
        uint64_t rank = column * merged * stretch->size;
        bool any = false;
        for (size_t i = merged; i-- > 0;) {
            rank = stretch[i].free_count > 0 ? stretch[i].first_free : rank;
            any |= stretch[i].free_count > 0;
        }
        const bool hidden = is_hidden(self, TOPIC_FREE);
        const role cursor = line.focused ? ROLE_SELECTED : ROLE_MARKED;
        put_glyph(line, column_x(view, column), 0,
                  column == view->cursor && !hidden ? cursor
                  : any && !hidden                  ? ROLE_GOOD
                                                    : ROLE_MUTED,
                  hidden ? '?'
                  : any  ? U'✓'
                         : dot_of(line));
        const panel place =
            panel_part(line, view->left + (int)column * view->pitch, 0, view->pitch, 1);
        if (panel_is_clicked(place)) {
            panel_link(place, "point \"%s\"",
                       fcidc_word_format_in(app_alphabet(self),
                                            fcidc_frame_candidate(view->run->refs.frame, rank))
                           .text);
        }
    }
}

/* An arrow at the cursor's column and, beside it, why its word is forbidden. */
static void draw_reason(panel line, const picture *view)
{
    const int x = column_x(view, view->cursor);
    put(line, x, 0, ROLE_KEY, "▴");
    if (view->blocked) {
        char reason[64];
        snprintf(reason, sizeof reason, "%u apart, needs %u", view->block.distance,
                 view->block.needed);
        const int width = text_width(line, reason);
        put(line, x + 2 + width <= line.width ? x + 2 : x - 1 - width, 0, ROLE_BAD, "%s", reason);
    }
}

static int bar_length(double count, double scale)
{
    return count > 0 ? (int)MAX_OF(MIN_OF(count * scale + 0.5, INT16_MAX), 1) : 0;
}

/* Both bars begin with the words that are forbidden. The sum goes on with those that it counts more
 * than once, and the bar of all words with the free ones. */
static void draw_bars(panel area, const picture *view)
{
    const fcidc_forbidden_sum *const total = &view->found->total;
    const map_result *const map = view->map;
    const double forbidden = MIN_OF(view->all - map->free_count, total->sum);
    char notes[2][sizeof(word_text) + 32];
    snprintf(notes[0], sizeof notes[0], total->exact ? "%s overlap" : "a bound",
             estimate_text(total->sum - forbidden, map->exact).text);
    snprintf(notes[1], sizeof notes[1], "%s free", estimate_text(map->free_count, map->exact).text);
    const int left =
        MAX_OF(view->left, 7 + text_width(area, count_text(MAX_OF(total->sum, view->all)).text));
    const int note = MAX_OF(MAX_OF(text_width(area, notes[0]), text_width(area, notes[1])), 11);
    const int room = MAX_OF(MIN_OF(area.width - left - note - 2, 64), 4);
    /* All words take two thirds of the room, so that the sum can be seen to pass them. */
    const double cells_per_word = room * 2.0 / 3 / view->all;
    const double scale = cells_per_word >= 1 ? floor(cells_per_word) : cells_per_word;
    const int shared = bar_length(forbidden, scale);
    const int sum = bar_length(total->sum, scale);
    const int all = MAX_OF(bar_length(view->all, scale), shared + (map->free_count > 0));
    put(area, 0, 0, ROLE_TEXT, "sum %s%s", total->exact ? "" : "≤", count_text(total->sum).text);
    put(area, 0, 1, ROLE_TEXT, "all %s", count_text(view->all).text);
    panel_fill(panel_part(area, left, 0, MIN_OF(sum, room), 1), ROLE_WARNING, U'▒');
    panel_fill(panel_part(area, left, 1, all, 1), ROLE_GOOD, U'░');
    panel_fill(panel_part(area, left, 0, shared, 2), ROLE_BAD, U'■');
    const int end = sum > room ? put(area, left + room, 0, ROLE_WARNING, "→") : left + sum;
    if (total->sum > forbidden) {
        put(area, end + 1, 0, ROLE_WARNING, "%s", notes[0]);
    }
    put(area, left + all + 1, 1, map->free_count > 0 ? ROLE_GOOD : ROLE_BAD, "%s", notes[1]);
}

static void draw_legend(panel line, const picture *view)
{
    bool sampled = !view->map->exact;
    for (size_t i = 0; i < view->found->total.listed; i++) {
        sampled |= view->found->rows[i].sampled;
    }
    const int x = put(line, 0, 0, ROLE_MUTED, "forbidden: █ all  ▒ most  ░ some");
    if (sampled) {
        put(line, x + 2, 0, ROLE_WARNING, "(sampled)");
    }
}

void picture_draw(const app *self, panel area, const run_result *run)
{
    picture view = {run, job_finished(self, JOB_FORBIDDEN), job_finished(self, JOB_MAP),
                    .left = name_width(self, run) + 2};
    if (view.found == NULL || view.map == NULL) {
        draw_job(area, self, view.map == NULL ? JOB_MAP : JOB_FORBIDDEN);
        return;
    }
    const bool hidden = is_hidden(self, TOPIC_FREE);
    const uint64_t last = stepping_last_rank(app_alphabet(self), run->state.position.r);
    const uint64_t rank = stepping_cursor(self, run);
    const int room = area.width - margins(self, run);
    view.all = (double)last + 1;
    view.columns = picture_columns(self, area.width, run);
    view.merged = view.map->count / view.columns;
    view.named = last > 0 && named_width(self, run) <= room;
    view.pitch = view.named ? MAX_OF((int)run->state.position.r + 1, 3)
                            : MIN_OF(MAX_OF(room / (int)view.columns, 1),
                                     last < view.columns ? WIDEST_PITCH : 1);
    view.cursor = hidden ? SIZE_MAX : last == 0 ? 0 : (size_t)(rank / (last / view.columns + 1));
    view.blocked =
        !hidden && fcidc_frame_blocked(run->refs.frame,
                                       fcidc_frame_candidate(run->refs.frame, rank), &view.block);

    const int legend = last >= view.columns && area.height >= 8;
    const int gap = area.height >= 12;
    const int bars = area.height >= 7 ? 2 + gap : 0;
    draw_word_line(self, area, &view);
    int y =
        1 + draw_forbidden_rows(
                self, panel_part(area, 0, 1, area.width, area.height - 3 - legend - bars), &view);
    draw_free_line(self, panel_part(area, 0, y++, area.width, 1), &view);
    if (!hidden) {
        view.blocked &= !is_hidden(self, TOPIC_DISTANCES);
        draw_reason(panel_from(area, 0, y++), &view);
        if (legend) {
            draw_legend(panel_from(area, 0, y), &view);
        }
        draw_bars(panel_from(area, 0,
                             bars > 0 ? MIN_OF(area.height - 2, MAX_OF(y + legend + gap, 11))
                                      : area.height),
                  &view);
    }
}
