/* Align's view of the LCS table: its four quadrants, the path and the recurrence. */
#include "tui/panes/panes.h"

#include "app/views/paging.h"
#include "core/base/number.h"

enum { CELL_WIDTH = 3, MOST_ROWS = 4, LEFT = 3, TEXT_ROWS = 2, LEGEND_WIDTH = 28 };

typedef enum { OFF_PATH, ON_PATH, PATH_MATCH, PATH_CROSSING } path_mark;

/* One direction of the table: A down, B across. Place 0 is the empty prefix. */
typedef struct {
    fcidc_blocks blocks;
    unsigned cursor, first, end;
    bool divided;
    int pitch; /* from one place to the next */
} axis;

typedef struct {
    axis down, across;
    const fcidc_alphabet *alphabet;
    bool filling;
    fcidc_lcs_table table;
    uint8_t path[FCIDC_MAX_LENGTH + 1][FCIDC_MAX_LENGTH + 1];
} table_view;

static axis axis_of(fcidc_blocks blocks, unsigned cursor, int room, int pitch)
{
    const unsigned count = blocks.word.length + 1;
    const unsigned page = (unsigned)MAX_OF(room / pitch, 1);
    axis line = {blocks, cursor, (unsigned)paging_first(cursor, count, page), 0, false, pitch};
    line.end = MIN_OF(count, line.first + page);
    line.divided = blocks.split > 0 && blocks.split >= line.first && blocks.split + 1 < line.end;
    return line;
}

static int offset_of(const axis *line, unsigned place)
{
    return (int)(place - line->first) * line->pitch + (line->divided && place > line->blocks.split);
}

/* Between two matches the path goes across, and then down. */
static void trace_path(table_view *view, const aligned_pair *pair)
{
    size_t i = 0;
    size_t j = 0;
    view->path[0][0] = ON_PATH;
    for (size_t index = 0; index <= pair->run_count; index++) {
        const fcidc_match_run run =
            index < pair->run_count
                ? pair->runs[index]
                : (fcidc_match_run){pair->words[0].length, pair->words[1].length, 0};
        while (j < run.b) {
            view->path[i][++j] = ON_PATH;
        }
        while (i < run.a) {
            view->path[++i][j] = ON_PATH;
        }
        while (i < run.a + run.length) {
            view->path[++i][++j] =
                aligned_pair_crosses(pair, run.a, run.b) ? PATH_CROSSING : PATH_MATCH;
        }
    }
}

static bool symbols_agree(const table_view *view)
{
    return fcidc_word_symbol_in(view->alphabet, view->down.blocks.word, view->down.cursor - 1) ==
           fcidc_word_symbol_in(view->alphabet, view->across.blocks.word, view->across.cursor - 1);
}

static void draw_cell(panel place, const table_view *view, unsigned i, unsigned j)
{
    static const uint32_t marks[] = {' ', U'•', U'╲', U'╳'};
    static const role styles[] = {ROLE_MUTED, ROLE_MARKED, ROLE_MARKED, ROLE_CROSSING};
    const unsigned row = view->down.cursor;
    const unsigned column = view->across.cursor;
    if (view->filling && i > 0 && j > 0 && (i > row || (i == row && j > column))) {
        return;
    }
    const path_mark mark = view->path[i][j];
    role style = view->filling ? ROLE_TEXT : styles[mark];
    if (view->filling &&
        (symbols_agree(view) ? i + 1 == row && j + 1 == column
                             : i <= row && j <= column && i + j + 1 == row + column)) {
        style = ROLE_MARKED;
    }
    if (i == row && j == column) {
        style = ROLE_SELECTED;
    }
    put_right(place, CELL_WIDTH, 0, style, "%u", view->table.at[i][j]);
    if (mark != OFF_PATH || style == ROLE_SELECTED) {
        put_glyph(place, view->table.at[i][j] < 10, 0, style,
                  mark != OFF_PATH ? marks[mark] : U'▸');
    }
    if (i > 0 && j > 0) {
        panel_link(place, "set table-cell %u", (i - 1) * view->across.blocks.word.length + j);
    }
}

static void put_symbol(panel area, int x, int y, const fcidc_alphabet *alphabet, const axis *line,
                       unsigned place)
{
    const role style = place <= line->blocks.split ? ROLE_MESSAGE : ROLE_REDUNDANCY;
    if (place > 0) {
        put(area, x, y, place == line->cursor ? ROLE_SELECTED : style, "%c",
            alphabet->letters[fcidc_word_symbol_in(alphabet, line->blocks.word, place - 1)]);
    }
}

static void mark_cuts(panel area, const table_view *view, int width)
{
    const axis *const down = &view->down;
    const axis *const across = &view->across;
    draw_scrollbar(panel_part(area, 1, 1, 1, offset_of(down, down->end)), down->first,
                   down->blocks.word.length + 1U + down->divided);
    if (across->first > 0) {
        put(area, LEFT, 0, ROLE_KEY, "←");
    }
    if (across->end <= across->blocks.word.length) {
        put(area, width < area.width ? width : width - 2, 0, ROLE_KEY, "→");
    }
}

/* Returns the width used. */
static int draw_grid(panel area, const table_view *view)
{
    const axis *const down = &view->down;
    const axis *const across = &view->across;
    const int width = LEFT + offset_of(across, across->end);
    const int divider_x = LEFT + offset_of(across, across->blocks.split) + across->pitch;
    const int divider_y = 1 + offset_of(down, down->blocks.split) + down->pitch;
    put(area, 0, 0, ROLE_HEADING, "A\\B");
    if (across->divided) {
        panel_fill(panel_part(area, divider_x, 0, 1, 1 + offset_of(down, down->end)), ROLE_BORDER,
                   U'│');
    }
    if (down->divided) {
        panel_fill(panel_part(area, 0, divider_y, width, 1), ROLE_BORDER, U'─');
    }
    if (down->divided && across->divided) {
        put(area, divider_x, divider_y, ROLE_BORDER, "┼");
    }
    for (unsigned j = across->first; j < across->end; j++) {
        const int x = LEFT + offset_of(across, j) + (across->pitch - CELL_WIDTH) / 2;
        put_symbol(area, x + CELL_WIDTH - 1, 0, view->alphabet, across, j);
        for (unsigned i = down->first; i < down->end; i++) {
            const int y = 1 + offset_of(down, i) + down->pitch / 2;
            put_symbol(area, 0, y, view->alphabet, down, i);
            draw_cell(panel_part(area, x, y, CELL_WIDTH, 1), view, i, j);
        }
    }
    mark_cuts(area, view, width);
    return width;
}

static void flow_recurrence(flow *text, const table_view *view)
{
    const unsigned i = view->down.cursor;
    const unsigned j = view->across.cursor;
    const fcidc_lcs_table *const table = &view->table;
    flow_line(text, ROLE_TEXT,
              view->alphabet->kind == FCIDC_DNA ? "Base %u of A and base %u of B %s, so"
                                                : "Bit %u of A and bit %u of B %s, so",
              i, j, symbols_agree(view) ? "agree" : "differ");
    if (symbols_agree(view)) {
        flow_put(text, ROLE_TEXT, "L[%u,%u] = L[%u,%u] + 1 = %u + 1", i, j, i - 1, j - 1,
                 table->at[i - 1][j - 1]);
    } else {
        flow_put(text, ROLE_TEXT, "L[%u,%u] = max(L[%u,%u], L[%u,%u]) = max(%u, %u)", i, j, i - 1,
                 j, i, j - 1, table->at[i - 1][j], table->at[i][j - 1]);
    }
    flow_put(text, ROLE_HEADING, " = %u", table->at[i][j]);
}

static void flow_legend(flow *text, const table_view *view, const pair_view *pair)
{
    const fcidc_alignment *const alignment = &pair->aligned.alignment;
    if (view->filling) {
        flow_put(text, ROLE_TEXT,
                 "Each cell comes from the marked ones before it. Space fills the next.");
        return;
    }
    flow_line(text, ROLE_TEXT, "The corner is the LCS, %u, so d = %u + %u − 2·%u = %u.",
              alignment->lcs, pair->words[0].length, pair->words[1].length, alignment->lcs,
              alignment->distance);
    text->y++;
    put(text->area, 0, text->y++, ROLE_TEXT, "• the path   ╲ a match");
    if (pair_has_blocks(pair)) {
        put(text->area, 0, text->y++, ROLE_CROSSING, "╳ a cross-block match");
        text->y++;
        put(text->area, 0, text->y++, ROLE_TEXT, "Matches by quadrant:");
        put(text->area, 0, text->y++, ROLE_MUTED, "  with y     with q");
        put(text->area, 0, text->y++, ROLE_TEXT, "x n11 = %-2u │ n12 = %u", alignment->n11,
            alignment->n12);
        put(text->area, 0, text->y++, ROLE_TEXT, "p n21 = %-2u │ n22 = %u", alignment->n21,
            alignment->n22);
    }
}

void lcs_table_draw(const app *self, panel area, const pair_view *pair)
{
    const table_place place = pair_table_place(&self->state, pair);
    put(area, 0, 0, ROLE_TEXT, "L[i,j] is the LCS of the first i %s of A and the first j %s of B.",
        pair->alphabet->units, pair->alphabet->units);
    if (place.count == 0) {
        put(area, 0, 2, ROLE_TEXT, "One word is empty, so the LCS is 0.");
        return;
    }
    const int top = area.height > (int)pair->words[0].length + 6 ? 2 : 1;
    const panel grid = panel_part(area, 0, top, area.width, area.height - top - TEXT_ROWS);
    /* The cells grow only while the whole table and its legend stay in sight. */
    const int high = (grid.height - 3) / (int)(pair->words[0].length + 1);
    const int wide = (grid.width - LEFT - 4 - LEGEND_WIDTH) / (int)(place.across + 1);
    const int rows = MAX_OF(MIN_OF(MIN_OF(high, (wide - 1) / 2), (int)MOST_ROWS), 1);
    table_view view = {
        axis_of(pair->aligned.blocks[0], place.cursor / place.across + 1, grid.height - 2, rows),
        axis_of(pair->aligned.blocks[1], place.cursor % place.across + 1, grid.width - LEFT - 1,
                2 * rows + 1),
        .alphabet = pair->alphabet, .filling = self->state.align.filling};
    fcidc_lcs_table_fill_in(pair->alphabet, view.down.blocks.word, view.across.blocks.word,
                            &view.table);
    if (!view.filling) {
        trace_path(&view, &pair->aligned);
    }
    const int width = draw_grid(grid, &view);
    flow legend = {panel_part(grid, width + 3, 0, LEGEND_WIDTH, grid.height), .x = 0};
    if (legend.area.width >= 22) {
        flow_legend(&legend, &view, pair);
    }
    const int used = MAX_OF(2 + offset_of(&view.down, view.down.end), legend.y + 2);
    flow text = {panel_from(area, 0, top + MIN_OF(used, grid.height)), .x = 0};
    flow_recurrence(&text, &view);
}
