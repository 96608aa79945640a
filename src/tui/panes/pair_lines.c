#include "tui/panes/pair_lines.h"

#include "core/base/number.h"
#include "tui/panes/pair_text.h"
#include "tui/widgets/match_lines.h"

enum {
    GUTTER = 3,
    EASY_PITCH = 3,
    LEAST_ROWS = 2,
    LEAST_STACKED = 11,
    TALL = 40,
    TITLE_WIDTH = 27
};

/* It depends on the lengths of the words alone, so that nothing moves when a bit is flipped. */
typedef struct {
    matched_pair picture;
    int pictures;
    bool stacked;
    bool words, spaced, roomy_sum;
    int column; /* the width of one picture with its title */
} lines_layout;

static matched_pair together_of(const pair_view *pair, int pitch)
{
    return (matched_pair){pair->alphabet,      pair->words,           pair->alignment.matches,
                          pair->alignment.lcs, pair_has_blocks(pair), .pitch = pitch,
                          .rows = LEAST_ROWS};
}

static int width_at(const pair_view *pair, int pitch, bool side_by_side)
{
    const matched_pair picture = together_of(pair, pitch);
    const int one = match_lines_width(&picture);
    return side_by_side ? 2 * MAX_OF(one, TITLE_WIDTH) + GUTTER : one;
}

int pair_lines_width(const pair_view *pair)
{
    return width_at(pair, EASY_PITCH, pair_has_blocks(pair));
}

static bool afford(int *spare, int rows)
{
    const bool enough = *spare >= rows;
    *spare -= enough ? rows : 0;
    return enough;
}

static void lengthen(lines_layout *layout, int *spare, int rows)
{
    while (layout->picture.rows < rows && afford(spare, 1 + layout->stacked)) {
        layout->picture.rows++;
    }
}

/* Spare rows go to what matters most first. */
static lines_layout layout_of(panel area, const pair_view *pair)
{
    const bool blocks = pair_has_blocks(pair);
    const bool beside = blocks && width_at(pair, 2, true) <= area.width;
    /* With too little room for both pictures and the sum, only the whole words are shown. */
    const bool stacked = blocks && !beside && area.height >= LEAST_STACKED;
    const int by_height = area.height / (area.height >= TALL ? 4 : 5);
    int pitch = MIN_OF(MAX_OF(by_height, EASY_PITCH), (int)MATCH_LINES_MAX_PITCH);
    while (pitch > 1 && width_at(pair, pitch, beside) > area.width) {
        pitch--;
    }
    lines_layout layout = {together_of(pair, pitch), 1 + (beside || stacked), stacked,
                           .column =
                               beside ? (width_at(pair, pitch, true) - GUTTER) / 2 : area.width};
    const int tiers = 1 + layout.stacked;
    const int sum_and_text = 3;
    int spare = area.height - tiers * (blocks + match_lines_height(&layout.picture)) - sum_and_text;
    lengthen(&layout, &spare, 3);
    afford(&spare, 1); /* for text */
    lengthen(&layout, &spare, 4);
    layout.words = afford(&spare, 2);
    layout.picture.brackets = blocks && afford(&spare, 2 * tiers);
    afford(&spare, 1);
    lengthen(&layout, &spare, 5);
    layout.spaced = afford(&spare, 1 + tiers);
    afford(&spare, 1);
    lengthen(&layout, &spare, pitch + 2);
    layout.roomy_sum = blocks && afford(&spare, 4);
    const int longest = (int)MAX_OF(pair->words[0].word.length, pair->words[1].word.length);
    lengthen(&layout, &spare, MIN_OF(longest * pitch / 3, (int)MATCH_LINES_MAX_ROWS));
    return layout;
}

static void draw_title(panel line, const pair_view *pair, const matched_pair *picture)
{
    int x = put(line, 0, 0, ROLE_HEADING, "%s", picture->divided ? "Apart" : "Together");
    x = put(line, x, 0, ROLE_TEXT, ": %u match%s", picture->count, picture->count == 1 ? "" : "es");
    if (!picture->divided && pair->alignment.loss > 0) {
        x = put(line, x, 0, ROLE_CROSSING, ", %u more", pair->alignment.loss / 2);
    }
    if (!match_lines_fit(picture)) {
        const char *const note = "  (like letters match)";
        const bool whole = x + text_width(line, note) <= line.width;
        put(line, x, 0, ROLE_MUTED, "%s", whole ? note : " (a to a)");
    }
}

/* Returns the rows used. */
static int draw_pictures(const app *self, panel area, const pair_view *pair,
                         const lines_layout *layout)
{
    fcidc_match apart[FCIDC_MAX_LENGTH];
    matched_pair pictures[] = {layout->picture, layout->picture};
    const bool blocks = layout->picture.blocks;
    if (layout->pictures == 2) {
        pictures[0].matches = apart;
        pictures[0].count = fcidc_align_apart_in(pair->alphabet, pair->words[0], pair->words[1],
                                                 &pair->alignment, apart);
        pictures[0].divided = true;
    }
    const int height = blocks + match_lines_height(&layout->picture) + layout->spaced;
    const int gutter = MIN_OF(area.width - 2 * layout->column, 3 * GUTTER);
    for (int i = 0; i < layout->pictures; i++) {
        const panel part = layout->stacked ? panel_from(area, 0, i * height)
                                           : panel_from(area, i * (layout->column + gutter), 0);
        pictures[i].cursor_side = self->state.align.side;
        pictures[i].cursor = pair_bit_cursor(&self->state, pair);
        if (blocks) {
            draw_title(panel_part(part, 0, 0, layout->column + MAX_OF(gutter, 0), 1), pair,
                       &pictures[i]);
        }
        match_lines_draw(panel_from(part, 0, blocks), &pictures[i]);
    }
    if (!blocks && layout->spaced && !match_lines_fit(pictures)) {
        put(area, 0, height - 1, ROLE_MUTED, "Like letters match.");
    }
    return height * (1 + layout->stacked);
}

void pair_lines_draw(const app *self, panel area, const pair_view *pair)
{
    const lines_layout layout = layout_of(area, pair);
    int y = 0;
    if (layout.words) {
        pair_text_words(self, area, pair);
        y = 2 + layout.spaced;
    }
    y += draw_pictures(self, panel_from(area, 0, y), pair, &layout);
    y += pair_text_sum(panel_from(area, 0, y), pair, layout.roomy_sum) + layout.roomy_sum;
    pair_text_explain(self, panel_from(area, 0, y), pair, "◆");
}
