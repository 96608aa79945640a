/* The candidates for a greedy run's current row, as a list and a map, over the pseudocode. */
#include "app/views/stepping.h"
#include "core/base/number.h"
#include "tui/panes/build_parts.h"

enum { LARGE_MAP = 8 }; /* lines, from which on its cells grow */
enum { CODE_LINES = 6, LEAST_LIST_ROWS = 4, MAX_LIST_ROWS = 32, MAX_LIST_COLUMNS = 8 };

typedef struct {
    panel list, map, code;
    int entry_width, columns;
    bool names_words; /* an entry has room for the blocker's word beside its name */
} side_frame;

static size_t power_of_two_within(int most)
{
    size_t power = 1;
    while ((int)power * 2 <= most) {
        power *= 2;
    }
    return power;
}

static side_frame frame_of(const app *self, panel side, const run_result *run)
{
    const int r = (int)run->state.position.r;
    const int name = self->state.construction == FCIDC_GREEDY_VALUES ? 2 : (int)self->state.k;
    side_frame frame = {.entry_width = 2 + MAX_OF(r, 7 * (r == 0)) + 3 + name + 1 + r + 8};
    frame.names_words = frame.entry_width <= side.width;
    frame.entry_width = MIN_OF(frame.entry_width + (frame.entry_width < 2 * r ? 0 : 1), side.width);
    const int code =
        side.height >= (self->state.build.view == BUILD_LIST ? 13 : 17) ? CODE_LINES : 1;
    const int room =
        side.height - 1 - code - (side.height >= 15 && self->state.build.view == BUILD_LIST);
    const int least_map = r * (int)app_alphabet(self)->width > 6 ? 4 : 2;
    /* A power of two, so that a column's candidates share a prefix. */
    int list = 0;
    frame.columns =
        MIN_OF(MAX_OF((side.width - 1) / MAX_OF(frame.entry_width - 1, 1), 1), MAX_LIST_COLUMNS);
    if (self->state.build.view == BUILD_LIST) {
        list = (int)power_of_two_within(
            MIN_OF(room - MAX_OF(least_map, room / 4) - (room > 8), MAX_LIST_ROWS));
    }
    /* The map gets the lines that the list can do without. */
    while (list > LEAST_LIST_ROWS && (uint64_t)list / 2 * (uint64_t)frame.columns >
                                         stepping_last_rank(app_alphabet(self), (unsigned)r)) {
        list /= 2;
    }
    const int map_y = 1 + list + (list > 0 && room > 8);
    const int map = 1 + room - map_y;
    frame.list = panel_part(side, 0, 1, side.width, list);
    frame.map = panel_part(side, 0, map_y, side.width, map);
    frame.code = panel_from(side, 0, side.height - code);
    return frame;
}

/* The lines that each of `count` cells can have, twice as wide as high, in `columns` columns. */
static int cell_height(panel map, size_t count, size_t columns)
{
    const int height =
        MIN_OF((map.height - 2) / (int)(count / columns), map.width / (int)columns / 2);
    return map.height < LARGE_MAP ? MIN_OF(height, 1) : height;
}

void candidates_measure(const app *self, panel side, const run_result *run, viewport *view)
{
    const side_frame frame = frame_of(self, side, run);
    const uint64_t last = stepping_last_rank(app_alphabet(self), run->state.position.r);
    view->candidate_columns = (size_t)frame.columns;
    view->candidate_rows = (size_t)MAX_OF(frame.list.height, 1);
    view->map_columns =
        (size_t)MIN_OF(power_of_two_within(MIN_OF(frame.map.width, 128)) - 1, last) + 1;
    view->map_cells = view->map_columns * power_of_two_within(MIN_OF(frame.map.height - 2, 32));
    /* With room to spare, a narrower map has larger cells. */
    const size_t count = (size_t)MIN_OF(view->map_cells - 1, last) + 1;
    for (size_t columns = view->map_columns / 2; columns > 0; columns /= 2) {
        if (cell_height(frame.map, count, columns) >
            cell_height(frame.map, count, view->map_columns)) {
            view->map_columns = columns;
        }
    }
}

static void draw_entry(const app *self, panel line, const side_frame *frame, const run_result *run,
                       const fcidc_block *block, int x)
{
    const fcidc_label name = stepping_label(self, run->refs.frame, block->row);
    x = put(line, x + 1, 0, ROLE_BAD, "✗ ");
    if (frame->names_words) {
        x = put(line, x, 0, ROLE_MESSAGE, "%s│", short_text(name.text, FCIDC_MAX_K).text);
        x = put(line, x, 0, ROLE_REDUNDANCY, "%s",
                fcidc_word_format_in(app_alphabet(self), block->word).text);
    } else if (x + text_width(line, name.text) + 8 <= line.width) {
        x = put(line, x, 0, ROLE_MESSAGE, "%s", name.text);
    } else {
        x = put(line, x, 0, ROLE_MUTED, "%c", row_tag(block->row));
    }
    put(line, x + 1, 0, ROLE_TEXT, "d=%u<%u", block->distance, block->needed);
}

static void draw_list(const app *self, const side_frame *frame, const run_result *run,
                      uint64_t cursor)
{
    const page_result *const page = job_finished(self, JOB_PAGE);
    const size_t rows = self->view.candidate_rows;
    const size_t columns = self->view.candidate_columns;
    const int width = (frame->list.width - 1) / (int)columns;
    for (size_t i = 0; page != NULL && i < page->count; i++) {
        const panel line =
            panel_part(frame->list, (int)(i / rows) * width, (int)(i % rows), width, 1);
        const uint64_t rank = page->first + i;
        const fcidc_word candidate = fcidc_frame_candidate(run->refs.frame, rank);
        const int x =
            put(line, 2, 0, rank < run->state.position.tried ? ROLE_MUTED : ROLE_REDUNDANCY, "%s",
                symbols_text(app_alphabet(self), candidate, width - 15).text);
        if (lesson_is_asking(&self->lesson)) {
            put(line, x + 1, 0, ROLE_MUTED, "?");
        } else if (page->blocked[i]) {
            draw_entry(self, line, frame, run, &page->blocks[i], x);
        } else {
            put(line, x + 1, 0, ROLE_GOOD, "free");
        }
        panel_link(line, "point \"%s\"", fcidc_word_format_in(app_alphabet(self), candidate).text);
        if (rank == cursor) {
            mark_row(panel_part(line, 0, 0, x, 1), 0, line.focused);
        }
    }
    if (page != NULL) {
        const uint64_t last_line =
            stepping_last_rank(app_alphabet(self), run->state.position.r) / columns;
        draw_scrollbar(frame->list, page->first / columns, MIN_OF(last_line, UINT64_MAX - 1) + 1);
    }
}

static screen_cell stretch_cell(const fcidc_stretch *stretch)
{
    if (stretch->free_count == 0) {
        return (screen_cell){(uint32_t)row_tag(stretch->blocker), .role = ROLE_MUTED};
    }
    /* A digit gives the tenths that are free; 0 is fewer than one tenth. */
    return (screen_cell){
        stretch->free_count == stretch->seen
            ? '.'
            : (uint32_t)('0' + (int)(9.999 * (double)stretch->free_count / (double)stretch->seen)),
        .role = ROLE_GOOD};
}

/* A cell of several lines is shaded, and names its candidate if it has only one. */
static void draw_large_cell(panel box, const fcidc_stretch *stretch, screen_cell cell,
                            fcidc_word_text word)
{
    const uint32_t mixed = stretch->free_count == stretch->seen ? U'▓' : U'▒';
    const uint32_t shade = stretch->free_count == 0 ? U'░' : mixed;
    panel_fill(box, stretch->free_count == 0 ? ROLE_MUTED : ROLE_GOOD, shade);
    char label[FCIDC_MAX_LENGTH + 8];
    int length = snprintf(label, sizeof label, " %s %c ", word.text, (char)cell.glyph);
    if (stretch->size > 1 || length > box.width) {
        length = snprintf(label, sizeof label, " %c ", (char)cell.glyph);
    }
    put(box, MAX_OF((box.width - length) / 2, 0), (box.height - 1) / 2, (role)cell.role, "%s",
        label);
}

static void draw_map(const app *self, panel area, const run_result *run, uint64_t cursor)
{
    const map_result *const map = job_finished(self, JOB_MAP);
    if (map == NULL) {
        draw_job(area, self, JOB_MAP);
        return;
    }
    const uint64_t size = map->stretches[0].size;
    const size_t columns = self->view.map_columns;
    const int height = MAX_OF(cell_height(area, map->count, columns), 1);
    const int pitch = height > 1
                          ? MIN_OF(area.width / (int)columns, 6 * height)
                          : MIN_OF(MAX_OF(area.width / (int)columns, 1), area.height > 5 ? 4 : 2);
    if (size == 1) {
        put(area, 0, 0, ROLE_MUTED, "Map: . free, a-z blocked by that row");
    } else {
        put(area, 0, 0, map->exact ? ROLE_MUTED : ROLE_WARNING, "Map, %s to a cell%s",
            count_text((double)size).text, map->exact ? "" : ", sampled");
        put(area, 0, 1 + height * (int)(map->count / columns), ROLE_MUTED,
            ". free  0-9 tenths free  a-z blocker");
    }
    for (size_t i = 0; i < map->count; i++) {
        const fcidc_stretch *const stretch = &map->stretches[i];
        const panel place = panel_part(area, (int)(i % columns) * pitch,
                                       1 + height * (int)(i / columns), pitch, height);
        screen_cell cell = stretch_cell(stretch);
        if (i == cursor / size) {
            cell.role = area.focused ? ROLE_SELECTED : ROLE_MARKED;
        }
        if (height > 1) {
            draw_large_cell(panel_part(place, 0, 0, pitch - 1, height - (height > 2)), stretch,
                            cell,
                            fcidc_word_format_in(app_alphabet(self),
                                                 fcidc_frame_candidate(run->refs.frame, i * size)));
        } else {
            put_cell(place, 0, 0, cell);
        }
        if (panel_is_clicked(place)) {
            const uint64_t rank = stretch->free_count > 0 ? stretch->first_free : i * size;
            panel_link(place, "point \"%s\"",
                       fcidc_word_format_in(app_alphabet(self),
                                            fcidc_frame_candidate(run->refs.frame, rank))
                           .text);
        }
    }
}

static void draw_pseudocode(panel area, const fcidc_greedy_state *now)
{
    static const char *const lines[CODE_LINES] = {
        "for each length r, shortest first",  " for each row, in order",
        "  for each candidate p, in order",   "   if a word is too close: reject p",
        "   else keep p; on to the next row", "  if none is left: restart at r + 1",
    };
    static const int line_of[] = {[FCIDC_STEP_START] = 0,
                                  [FCIDC_STEP_REJECTED] = 3,
                                  [FCIDC_STEP_KEPT] = 4,
                                  [FCIDC_STEP_PICKED] = 4,
                                  [FCIDC_STEP_RESTARTED] = 5};
    const int current = line_of[now->last];
    const int first = area.height < CODE_LINES ? current : 0;
    for (int i = first; i < CODE_LINES; i++) {
        put(area, 0, i - first, i == current ? ROLE_HEADING : ROLE_MUTED, "%s %s",
            i == current ? "▸" : " ", lines[i]);
    }
}

void candidates_draw(const app *self, panel side, const run_result *run)
{
    const side_frame frame = frame_of(self, side, run);
    const fcidc_position here = run->state.position;
    const uint64_t last = stepping_last_rank(app_alphabet(self), here.r);
    const uint64_t cursor = stepping_cursor(self, run);
    const map_result *const map = job_finished(self, JOB_MAP);
    const bool open = !lesson_is_asking(&self->lesson);
    char count[200] = "";
    if (map != NULL && open) {
        snprintf(count, sizeof count,
                 here.r * app_alphabet(self)->width > 12 ? "%s%s free" : "%s%s of %s free",
                 map->exact ? "" : "about ", count_text(map->free_count).text,
                 count_text((double)last + 1).text);
    }
    const panel heading = panel_part(side, 0, 0, side.width - text_width(side, count) - 1, 1);
    const fcidc_label name = stepping_label(self, run->refs.frame, here.row);
    put(heading, 0, 0, ROLE_HEADING,
        text_width(side, name.text) + 15 <= heading.width ? "Candidates for %s" : "For %s",
        name.text);
    put_right(side, side.width, 0, ROLE_TEXT, "%s", count);
    draw_list(self, &frame, run, cursor);
    if (open) {
        draw_map(self, frame.map, run, cursor);
    }
    draw_pseudocode(frame.code, &run->state);
}
