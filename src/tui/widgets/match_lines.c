/* An alignment drawn as two words, with a line from each matched symbol to its partner. */

#include "app/views/paging.h"
#include "core/base/number.h"
#include "tui/widgets/alignment_pictures.h"

#include <stdlib.h>
#include <string.h>

enum {
    NAME_WIDTH = 3,
    BLOCK_GAP = 2,
    MARGIN = 1,
    MAX_COLUMNS = FCIDC_MAX_LENGTH * MATCH_LINES_MAX_PITCH + BLOCK_GAP + 2 * MARGIN
};

/* What a cell between the words holds, if not a letter. CROSSES is added to either. */
enum { EMPTY, UPRIGHT, FALLS_RIGHT, FALLS_LEFT, LEVEL, MARK, STROKES, CROSSES = 0x80 };

typedef struct {
    uint8_t at[MATCH_LINES_MAX_ROWS][MAX_COLUMNS];
} line_grid;

typedef struct {
    int from, to; /* columns */
    int top, end; /* rows */
    bool crosses;
} match_line;

static int column_of(const matched_pair *pair, unsigned side, unsigned position)
{
    const bool past = pair->blocks && position >= pair->words[side].split;
    return MARGIN + (int)position * pair->pitch + (past ? BLOCK_GAP : 0);
}

static int picture_width(const matched_pair *pair)
{
    const unsigned longest = MAX_OF(pair->words[0].word.length, pair->words[1].word.length);
    return (int)(MAX_OF(longest, 1) - 1) * pair->pitch + 1 + 2 * MARGIN + BLOCK_GAP * pair->blocks;
}

int match_lines_width(const matched_pair *pair)
{
    return NAME_WIDTH + picture_width(pair);
}

int match_lines_height(const matched_pair *pair)
{
    return pair->rows + 2 + 2 * pair->brackets;
}

static match_line line_of(const matched_pair *pair, unsigned index)
{
    const fcidc_match match = pair->matches[index];
    return (match_line){column_of(pair, 0, match.a), column_of(pair, 1, match.b), 0, pair->rows,
                        pair->blocks &&
                            (match.a < pair->words[0].split) != (match.b < pair->words[1].split)};
}

typedef enum {
    STRAIGHT, /* as far as its neighbours allow */
    EAGER,    /* it gets out of the next line's way as early as it can */
    CLEAR     /* straight, and touching no other */
} routing;

/* Lays a line that has one slanted stroke on a row, followed by level ones where it is shallow.
 * False if it meets another line, which leaves the grid spoilt. */
static bool route(line_grid *grid, match_line line, routing how)
{
    const int way = line.to > line.from ? 1 : -1;
    const bool eager = how == EAGER;
    const uint8_t kind = line.crosses ? CROSSES : 0;
    int left = line.to == line.from ? 0 : MAX_OF(abs(line.to - line.from) - 1, 1);
    const int first = line.top + (eager ? 0 : MAX_OF(line.end - line.top - left, 0) / 2);
    int x = line.from + way;
    for (int y = line.top; y < line.end; y++) {
        uint8_t *const row = grid->at[y];
        const bool upright = left == 0 || y < first;
        uint8_t *const cell = &row[!upright ? x : left == 0 ? line.to : line.from];
        if (*cell != EMPTY) {
            return false;
        }
        const uint8_t stroke = upright ? UPRIGHT : way > 0 ? FALLS_RIGHT : FALLS_LEFT;
        const bool marked = line.crosses && y == (line.top + line.end - 1) / 2;
        *cell = kind | (marked ? MARK : stroke);
        if (upright) {
            continue;
        }
        const int below = line.end - 1 - y;
        int run = below == 0 ? 1 : eager ? left - 1 : (left - 2 + below) / below;
        for (x += way, left--; --run > 0 && row[x] == EMPTY; x += way, left--) {
            row[x] = kind | LEVEL;
        }
        /* On a shallow line the mark would hide the slant. */
        if (marked && &row[x - way] != cell) {
            cell[0] = kind | stroke;
            cell[way] = kind | MARK;
        }
        if (how == CLEAR && (cell[-way] != EMPTY || row[x] != EMPTY)) {
            return false;
        }
    }
    return left == 0;
}

/* Of lines that lean the same way, the one farthest that way is laid first. */
static bool route_all(line_grid *grid, const matched_pair *pair, routing how)
{
    memset(grid, EMPTY, sizeof *grid);
    for (unsigned i = 0; i < 2 * pair->count; i++) {
        const bool rightwards = i >= pair->count;
        const match_line line = line_of(pair, rightwards ? 2 * pair->count - 1 - i : i);
        if ((line.to > line.from) == rightwards && !route(grid, line, how)) {
            return false;
        }
    }
    return true;
}

static bool route_each(line_grid *grid, const matched_pair *pair)
{
    return route_all(grid, pair, STRAIGHT) || route_all(grid, pair, EAGER);
}

bool match_lines_fit(const matched_pair *pair)
{
    line_grid grid;
    return route_each(&grid, pair);
}

/* The end of the run of neighbouring, parallel matches that begins at `first`. */
static unsigned run_end(const matched_pair *pair, unsigned first)
{
    unsigned end = first + 1;
    while (end < pair->count &&
           line_of(pair, end).from == line_of(pair, end - 1).from + pair->pitch &&
           line_of(pair, end).to == line_of(pair, end - 1).to + pair->pitch) {
        end++;
    }
    return end;
}

static void letter_runs(line_grid *grid, const matched_pair *pair)
{
    memset(grid, EMPTY, sizeof *grid);
    /* None that could be taken for a base. */
    const char *const names =
        pair->alphabet->kind == FCIDC_DNA ? "defhijklmnorsvwz" : "abcdefghijklmnopqrstuvwxyz";
    unsigned letters = 0;
    for (unsigned i = 0, end = 0; i < pair->count; i++) {
        const match_line line = line_of(pair, i);
        if (line.from == line.to) {
            route(grid, line, STRAIGHT);
            continue;
        }
        if (i >= end) {
            end = run_end(pair, i);
            letters++;
        }
        const int letter = (unsigned char)names[(letters - 1) % strlen(names)];
        grid->at[0][line.from] = grid->at[pair->rows - 1][line.to] =
            (uint8_t)(line.crosses ? CROSSES | (letter - 'a' + 'A') : letter);
    }
}

/* A line between the middles of each lettered run, where there is room. */
static void join_runs(line_grid *grid, const matched_pair *pair, bool crossing)
{
    for (unsigned first = 0, end = 0; first < pair->count; first = end) {
        end = run_end(pair, first);
        match_line middle = line_of(pair, (first + end - 1) / 2);
        middle.top++;
        middle.end--;
        line_grid tried = *grid;
        if (middle.crosses == crossing && route(&tried, middle, CLEAR)) {
            *grid = tried;
        }
    }
}

static void draw_lines(panel between, const matched_pair *pair, int shift)
{
    static const uint32_t glyphs[STROKES] = {' ', U'│', U'╲', U'╱', '_', U'◆'};
    line_grid grid;
    if (!route_each(&grid, pair)) {
        letter_runs(&grid, pair);
        join_runs(&grid, pair, true);
        join_runs(&grid, pair, false);
    }
    for (int y = 0; y < pair->rows; y++) {
        for (int x = shift; x < picture_width(pair); x++) {
            const uint32_t held = grid.at[y][x] % CROSSES;
            const role style = grid.at[y][x] >= CROSSES ? ROLE_CROSSING : ROLE_TEXT;
            if (held != EMPTY) {
                put_glyph(between, x - shift, y, style, held < STROKES ? glyphs[held] : held);
            }
        }
    }
}

/* Under substitutions each place has either a line or this mark. */
static void mark_differences(panel between, const matched_pair *pair, int shift)
{
    const fcidc_word_text a = fcidc_word_format_in(pair->alphabet, pair->words[0].word);
    const fcidc_word_text b = fcidc_word_format_in(pair->alphabet, pair->words[1].word);
    for (unsigned i = 0; i < pair->words[0].word.length; i++) {
        if (a.text[i] != b.text[i]) {
            put_glyph(between, column_of(pair, 0, i) - shift, (pair->rows - 1) / 2, ROLE_WARNING,
                      U'✗');
        }
    }
}

/* The column between a word's blocks. */
static int divider_of(const matched_pair *pair, unsigned side)
{
    return column_of(pair, side, pair->words[side].split) - (pair->pitch + BLOCK_GAP) / 2;
}

static bool crosses_at(const matched_pair *pair, unsigned side, unsigned position)
{
    for (unsigned i = 0; i < pair->count; i++) {
        if ((side == 0 ? pair->matches[i].a : pair->matches[i].b) == position) {
            return line_of(pair, i).crosses;
        }
    }
    return false;
}

static void draw_word(panel row, const matched_pair *pair, unsigned side, int shift)
{
    const fcidc_blocks blocks = pair->words[side];
    const fcidc_word_text symbols = fcidc_word_format_in(pair->alphabet, blocks.word);
    for (unsigned i = 0; i < blocks.word.length; i++) {
        const int x = column_of(pair, side, i) - shift;
        const bool chosen = side == pair->cursor_side && i + 1 == pair->cursor;
        role style = i < blocks.split ? ROLE_MESSAGE : ROLE_REDUNDANCY;
        style = chosen ? ROLE_SELECTED : crosses_at(pair, side, i) ? ROLE_CROSSING : style;
        put_glyph(row, x, 0, style, (uint32_t)symbols.text[i]);
        panel_link(panel_part(row, x, 0, 1, 1), "flip %c %u", "ab"[side], i + 1);
        if (chosen && pair->pitch > 1) {
            put_glyph(row, x - 1, 0, ROLE_SELECTED, '[');
            put_glyph(row, x + 1, 0, ROLE_SELECTED, ']');
        }
    }
}

static void draw_brackets(panel row, const matched_pair *pair, unsigned side, int shift)
{
    const unsigned ends[] = {0, pair->words[side].split, pair->words[side].word.length};
    const int pad = pair->pitch > 1;
    for (unsigned block = 0; block < 2; block++) {
        if (ends[block] < ends[block + 1]) {
            const int left = column_of(pair, side, ends[block]) - pad - shift;
            const int right = column_of(pair, side, ends[block + 1] - 1) + pad - shift;
            draw_block_bracket(panel_part(row, left, 0, right - left + 1, 1), side, block == 0,
                               left >= 0, right < row.width);
        }
    }
}

void match_lines_draw(panel area, const matched_pair *pair)
{
    static const char *const blocks[] = {"x│p", "y│q"};
    const int width = picture_width(pair);
    const bool cut = NAME_WIDTH + width > area.width;
    const panel picture =
        panel_part(area, NAME_WIDTH + cut, 0, area.width - NAME_WIDTH - 2 * cut, area.height);
    const int cursor = pair->cursor > 0 ? column_of(pair, pair->cursor_side, pair->cursor - 1) : 0;
    const int shift =
        (int)paging_first((uint64_t)cursor, (uint64_t)width, (uint64_t)MAX_OF(picture.width, 1));
    const panel between = panel_part(picture, 0, 1 + pair->brackets, picture.width, pair->rows);
    if (pair->divided && pair->words[0].split == pair->words[1].split) {
        panel_fill(panel_part(between, divider_of(pair, 0) - shift, 0, 1, pair->rows), ROLE_BORDER,
                   U'┊');
    }
    draw_lines(between, pair, shift);
    if (fcidc_alphabet_metric(pair->alphabet)->kind == FCIDC_HAMMING) {
        mark_differences(between, pair, shift);
    }
    for (unsigned side = 0; side < 2; side++) {
        const int y = pair->brackets + (int)side * (pair->rows + 1);
        put(area, 0, y, ROLE_HEADING, "%s",
            pair->blocks && !pair->brackets ? blocks[side] : word_name(pair->alphabet, side));
        if (pair->blocks) {
            put_glyph(picture, divider_of(pair, side) - shift, y, ROLE_BORDER, U'┊');
        }
        draw_word(panel_from(picture, 0, y), pair, side, shift);
        if (pair->brackets) {
            draw_brackets(panel_from(picture, 0, side == 0 ? 0 : y + 1), pair, side, shift);
        }
        put(area, NAME_WIDTH, y, ROLE_KEY, "%s", shift > 0 ? "◂" : "");
        put(area, area.width - 1, y, ROLE_KEY, "%s", shift + picture.width < width ? "▸" : "");
    }
}
