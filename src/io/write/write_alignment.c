/* Writes an alignment: as numbers in JSON and CSV, as two rows with gaps in text and LaTeX, and in
 * SVG as two rows with a line for each match. The rows are wrapped into bands, and long runs of
 * matches are folded. A = xp and B = yq, where x and y are messages and p and q redundancies. */
#include "io/write/write_results.h"

#include "core/base/number.h"
#include "core/base/text.h"
#include "io/write/latex_text.h"
#include "io/write/svg.h"

#include <stdlib.h>
#include <string.h>

/* The most columns in a band: for a line of 79 characters, for an article's page, and for any
 * alignment of short words. */
enum { TEXT_COLUMNS = 36, LATEX_COLUMNS = 32, MOST_COLUMNS = 2 * FCIDC_MAX_LENGTH };

static const gap_folding folding = {.context = 8, .least = 30};

typedef struct {
    size_t count;
    gap_column columns[MOST_COLUMNS];
    size_t folded; /* matches that are left out between this band and the next */
    bool whole;    /* it is the only band, so it needs no positions */
} band;

typedef struct {
    char text[FCIDC_MAX_LENGTH + 8];
} phrase;

/* False after the last band. */
static bool next_band(gap_walk *walk, size_t most, band *next)
{
    gap_column column;
    next->whole = walk->at[0] + walk->at[1] == 0;
    next->count = next->folded = 0;
    for (gap_walk ahead = *walk; next->folded == 0 && gap_next(&ahead, &column); *walk = ahead) {
        next->whole &= column.folded == 0 && next->count < most;
        if (column.folded > 0) {
            next->folded = column.folded;
        } else if (next->count < most) {
            next->columns[next->count++] = column;
        } else {
            break;
        }
    }
    return next->count > 0;
}

static bool has_blocks(const aligned_pair *pair)
{
    return pair->words[0].split < pair->words[0].length ||
           pair->words[1].split < pair->words[1].length;
}

static bool in_redundancy(const aligned_pair *pair, const gap_column *column, size_t side)
{
    return column->has[side] && column->at[side] >= pair->words[side].split;
}

static phrase fold_note(const aligned_pair *pair, const band *before)
{
    phrase note;
    snprintf(note.text, sizeof note.text, "... %zu equal %s ...", before->folded,
             pair->alphabet->units);
    return note;
}

/* "A" or "B", and unless the band is the only one, the position from 1 at which it starts. */
static phrase row_name(const band *shown, size_t side)
{
    phrase name = {{"AB"[side]}};
    if (!shown->whole) {
        snprintf(name.text + 1, sizeof name.text - 1, " %5zu", shown->columns[0].at[side] + 1);
    }
    return name;
}

/* False if the words differ in k or in r. */
static bool common_r(const aligned_pair *pair, unsigned *r)
{
    const aligned_word *const words = pair->words;
    *r = words[0].length - words[0].split;
    return words[0].split == words[1].split && words[0].length == words[1].length;
}

alignment_origin write_origin_of(const alignment_subject *subject)
{
    char lengths[40] = "";
    unsigned r = 0;
    if (common_r(&subject->pair, &r) && (r > 0 || subject->construction != NULL)) {
        snprintf(lengths, sizeof lengths, ", k = %u, r = %u", subject->pair.words[0].split, r);
    }
    const bool made = subject->construction != NULL;
    alignment_origin origin;
    snprintf(origin.text, sizeof origin.text, "%s%s%s%.100s%s%s%s%s.",
             made ? "Words of " : "Given words", made ? subject->construction : "",
             subject->function != NULL ? " for " : "",
             subject->function != NULL ? subject->function : "",
             writer_under_metric(subject->pair.alphabet), lengths,
             subject->caveat != NULL ? ": " : "", subject->caveat != NULL ? subject->caveat : "");
    return origin;
}

/* Text. */

enum { BLOCKS_OF_A, WORD_A, LINKS, WORD_B, BLOCKS_OF_B };

static void put_text_row(writer *out, const aligned_pair *pair, const band *shown, size_t row)
{
    static const char *const links[][3] = {{" ", "│", "╳"}, {" ", "|", "X"}};
    static const char *const differences[] = {"≠", "*"};
    static const char *const blocks[][2] = {{"x", "p"}, {"y", "q"}};
    const size_t side = row > LINKS;
    const bool is_word = row == WORD_A || row == WORD_B;
    const phrase name = row_name(shown, side);
    /* Spaces wait until something follows them, so that no line ends in one. */
    int spaces = shown->whole ? 4 : (int)strlen(name.text);
    if (is_word) {
        fprintf(out->stream, shown->whole ? "  %s " : "%s", name.text);
        spaces = 0;
    }
    for (const gap_column *column = shown->columns; column < shown->columns + shown->count;
         column++) {
        const char letter[] = {column->letters[side], '\0'};
        const char *const link =
            column->differs ? differences[out->ascii] : links[out->ascii][column->link];
        const char *const cell = is_word        ? letter
                                 : row == LINKS ? link
                                 : column->has[side]
                                     ? blocks[side][in_redundancy(pair, column, side)]
                                     : " ";
        spaces += 2;
        if (*cell != ' ') {
            fprintf(out->stream, "%*s%s", spaces - 1, "", cell);
            spaces = 0;
        }
    }
    fputc('\n', out->stream);
}

static void explain_differences(writer *out, const aligned_pair *pair)
{
    const fcidc_alignment *const found = &pair->alignment;
    writer_say(out, "The words differ in %u of %u place%s (%s), and each takes one substitution.",
               found->distance, pair->words[0].length, writer_plural(pair->words[0].length),
               out->ascii ? "*" : "≠");
    if (has_blocks(pair)) {
        writer_say(out, "  messages      d(x,y) = %3u", found->message_distance);
        writer_say(out, "  redundancies  d(p,q) = %3u", found->redundancy_distance);
    }
    writer_say(out, "  whole words   d(A,B) = %3u%s", found->distance,
               has_blocks(pair) ? "   their sum: nothing is lost" : "");
}

static void explain_matches(writer *out, const aligned_pair *pair)
{
    enum { ENDS = 12 }; /* letters shown at each end of a long common subsequence */
    const fcidc_alignment *const found = &pair->alignment;
    if (found->lcs > FCIDC_MAX_LENGTH) {
        writer_say(out, "A longest common subsequence is %.*s…%s, of %u %s.", ENDS, pair->common,
                   pair->common + found->lcs - ENDS, found->lcs, pair->alphabet->units);
    } else {
        writer_say(out, "A longest common subsequence is %s, of %u %s.",
                   found->lcs > 0 ? pair->common : "the empty word", found->lcs,
                   writer_units(out, found->lcs));
    }
    const int digits = pair->words[0].length + pair->words[1].length < 1000 ? 3 : 5;
    if (has_blocks(pair)) {
        writer_say(out, "  messages      d(x,y) = %*u   %u matched within them", digits,
                   found->message_distance, found->n11);
        writer_say(out, "  redundancies  d(p,q) = %*u   %u matched within them", digits,
                   found->redundancy_distance, found->n22);
        writer_say(out, "  cross-block loss      %*d   %u + %u matched across (╳)", digits + 1,
                   -(int)found->loss, found->n12, found->n21);
    }
    writer_say(out, "  whole words   d(A,B) = %*u   %u + %u − 2·%u", digits, found->distance,
               pair->words[0].length, pair->words[1].length, found->lcs);
}

static void explain(writer *out, const aligned_pair *pair, unsigned t)
{
    const fcidc_metric *const metric = fcidc_alphabet_metric(pair->alphabet);
    (aligned_pair_is_straight(pair) ? explain_differences : explain_matches)(out, pair);
    if (t > 0 && pair->alignment.distance > fcidc_confusion_radius(t)) {
        writer_say(out, "Since d > 2t = %u, no word can come from both at t = %u.",
                   fcidc_confusion_radius(t), t);
    } else if (t > 0) {
        writer_say(out, "Since d < 2t + %u = %u, both can arrive as the same word at t = %u.",
                   metric->step, fcidc_distance_needed(metric, t), t);
    }
}

static void put_text(writer *out, const alignment_subject *subject)
{
    const aligned_pair *const pair = &subject->pair;
    const size_t first_row = has_blocks(pair) ? BLOCKS_OF_A : WORD_A;
    if (subject->construction != NULL) {
        writer_say(out, "%s", write_origin_of(subject).text);
        writer_blank_line(out);
    }
    gap_walk walk = {pair, .folding = folding};
    for (band shown; next_band(&walk, TEXT_COLUMNS, &shown);) {
        for (size_t row = first_row; row <= BLOCKS_OF_B - first_row; row++) {
            put_text_row(out, pair, &shown, row);
        }
        fputc('\n', out->stream);
        if (shown.folded > 0) {
            fprintf(out->stream, "        %s\n\n", fold_note(pair, &shown).text);
        }
    }
    explain(out, pair, subject->t);
}

/* LaTeX. */

static void put_latex_word(FILE *stream, const aligned_pair *pair, const band *shown, size_t side)
{
    if (shown->whole) {
        fprintf(stream, "$%c$", "AB"[side]);
    } else { /* in a box of one width, so that the bands line up */
        fprintf(stream, "\\makebox[3.6em]{$%c$\\hfill\\footnotesize %zu}", "AB"[side],
                shown -> columns[0].at[side] + 1);
    }
    for (size_t i = 0; i < shown->count; i++) {
        const bool underlined = in_redundancy(pair, &shown->columns[i], side);
        fprintf(stream, underlined ? " & \\underline{\\texttt{%c}}" : " & \\texttt{%c}",
                shown->columns[i].letters[side]);
    }
    fputs(" \\\\\n", stream);
}

static void put_latex(FILE *stream, const alignment_subject *subject)
{
    /* The cross has no width, or it would widen its column. */
    static const char *const links[] = {"", "$|$", "\\makebox[0pt]{$\\times$}"};
    const aligned_pair *const pair = &subject->pair;
    const fcidc_alignment *const found = &pair->alignment;
    gap_walk walk = {pair, .folding = folding};
    for (band shown; next_band(&walk, LATEX_COLUMNS, &shown);) {
        fprintf(stream, "\\noindent\\begin{tabular}{@{}l@{\\enspace}*{%zu}{c@{\\,}}}\n",
                shown.count);
        put_latex_word(stream, pair, &shown, 0);
        for (size_t i = 0; i < shown.count; i++) {
            fprintf(stream, " & %s",
                    shown.columns[i].differs ? "\\makebox[0pt]{$\\scriptstyle\\neq$}"
                                             : links[shown.columns[i].link]);
        }
        fputs(" \\\\\n", stream);
        put_latex_word(stream, pair, &shown, 1);
        fputs("\\end{tabular}\\par\\medskip\n\n", stream);
        if (shown.folded > 0) {
            fprintf(stream, "\\noindent\\hspace*{4.1em}%s\\par\\medskip\n\n",
                    fold_note(pair, &shown).text);
        }
    }
    if (aligned_pair_is_straight(pair) && has_blocks(pair)) {
        fprintf(stream,
                "\\noindent $d(A, B) = d(x, y) + d(p, q) = %u + %u = %u$.\n\n"
                "\\noindent In $A = xp$ and $B = yq$ the redundancy is underlined.\n",
                found->message_distance, found->redundancy_distance, found->distance);
    } else if (aligned_pair_is_straight(pair)) {
        fprintf(stream, "\\noindent $d(A, B) = %u$.\n", found->distance);
    } else if (has_blocks(pair)) {
        fprintf(stream,
                "\\noindent $d(A, B) = d(x, y) + d(p, q) - \\mathrm{loss} = %u + %u - %u = %u$.\n\n"
                "\\noindent In $A = xp$ and $B = yq$ the redundancy is underlined; $\\times$ marks "
                "a cross-block match.\n",
                found->message_distance, found->redundancy_distance, found->loss, found->distance);
    } else {
        fprintf(stream, "\\noindent $\\mathrm{LCS} = %u$, $d(A, B) = %u$.\n", found->lcs,
                found->distance);
    }
    latex_write(stream, write_origin_of(subject).text);
    fputc('\n', stream);
}

/* SVG. Lengths are in pixels. */

enum {
    SYMBOL = 26,          /* from one symbol to the next */
    BLOCK_GAP = 12,       /* between message and redundancy */
    DOWN_TO_A = SVG_LINE, /* from the top of a band */
    DOWN_TO_B = DOWN_TO_A + 3 * SYMBOL,
    BAND_HEIGHT = DOWN_TO_B + SYMBOL + 3 * SVG_LINE / 2,
    MESSAGE_COLOUR = 0xcfe3f5,
    REDUNDANCY_COLOUR = 0xfaeab8
};

typedef struct {
    FILE *stream;
    const aligned_pair *pair;
    band shown;
    int top; /* of that band */
} picture;

/* Gaps take no room, so that the blocks stay in place and a shift shows as slanted lines. */
static int left_of(const picture *drawn, size_t side, size_t position)
{
    const size_t first = drawn->shown.columns[0].at[side];
    const size_t split = drawn->pair->words[side].split;
    const bool after_split = position >= split && (first < split || drawn->shown.whole);
    return SVG_MARGIN + (drawn->shown.whole ? 3 : 9) * SVG_CHARACTER +
           (int)(position - first) * SYMBOL + (after_split ? BLOCK_GAP : 0);
}

/* Names the block in positions `first` to `end` − 1, by its letter alone if it is short. */
static void name_block(const picture *drawn, size_t side, size_t first, size_t end, int y)
{
    static const char *const names[][2] = {{"message x", "redundancy p"},
                                           {"message y", "redundancy q"}};
    const char *const name = names[side][first >= drawn->pair->words[side].split];
    if (first < end) {
        svg_text(drawn->stream, left_of(drawn, side, first), y, SVG_LEFT, SVG_INK,
                 svg_width(name) <= SYMBOL * (int)(end - first) ? name : strchr(name, ' '));
    }
}

static void draw_word(const picture *drawn, size_t side)
{
    const aligned_word *const word = &drawn->pair->words[side];
    const gap_column *const last = &drawn->shown.columns[drawn->shown.count - 1];
    const size_t first = drawn->shown.columns[0].at[side];
    const size_t end = last->at[side] + last->has[side];
    const int top = drawn->top + (side == 0 ? DOWN_TO_A : DOWN_TO_B);
    svg_text(drawn->stream, SVG_MARGIN, top + SYMBOL / 2, SVG_LEFT, SVG_INK,
             row_name(&drawn->shown, side).text);
    for (size_t i = first; i < end; i++) {
        const int x = left_of(drawn, side, i);
        svg_box(drawn->stream, x + 1, top, SYMBOL - 2, SYMBOL,
                i < word->split ? MESSAGE_COLOUR : REDUNDANCY_COLOUR);
        svg_text(drawn->stream, x + SYMBOL / 2, top + SYMBOL / 2, SVG_CENTRE, SVG_INK,
                 (char[]){word->letters[i], '\0'});
    }
    if (word->split < word->length) {
        const int y = side == 0 ? top - SVG_LINE / 2 : top + SYMBOL + SVG_LINE / 2;
        name_block(drawn, side, first, MIN_OF(end, word->split), y);
        name_block(drawn, side, MAX_OF(first, word->split), end, y);
    }
}

static void draw_match(const picture *drawn, size_t a, size_t b)
{
    const bool crosses = aligned_pair_crosses(drawn->pair, a, b);
    svg_line(drawn->stream, left_of(drawn, 0, a) + SYMBOL / 2, drawn->top + DOWN_TO_A + SYMBOL,
             left_of(drawn, 1, b) + SYMBOL / 2, drawn->top + DOWN_TO_B,
             crosses ? SVG_ALERT : SVG_INK, crosses);
}

static void draw_difference(const picture *drawn, size_t place)
{
    svg_text(drawn->stream, left_of(drawn, 0, place) + SYMBOL / 2,
             drawn->top + (DOWN_TO_A + SYMBOL + DOWN_TO_B) / 2, SVG_CENTRE, SVG_ALERT, "≠");
}

static void draw_line(picture *drawn, const char *text)
{
    svg_text(drawn->stream, SVG_MARGIN, drawn->top + SVG_LINE / 2, SVG_LEFT, SVG_INK, text);
    drawn->top += SVG_LINE;
}

static void draw_title(picture *drawn, const char *how, unsigned count)
{
    phrase title;
    snprintf(title.text, sizeof title.text, "%s: %u match%s", how, count, count == 1 ? "" : "es");
    draw_line(drawn, title.text);
}

/* Short words stay in one band, to be compared with the band above it. */
static bool next_drawn_band(gap_walk *walk, band *next)
{
    const bool is_short = aligned_pair_is_short(walk->pair);
    walk->folding = is_short ? (gap_folding){0} : folding;
    return next_band(walk, is_short ? MOST_COLUMNS : TEXT_COLUMNS, next);
}

/* For comparison: the matches of message with message and of redundancy with redundancy. */
static void draw_separately(picture *drawn)
{
    const aligned_pair *const pair = drawn->pair;
    fcidc_match matches[FCIDC_MAX_LENGTH];
    const unsigned count = fcidc_align_apart_in(pair->alphabet, pair->blocks[0], pair->blocks[1],
                                                &pair->alignment, matches);
    next_drawn_band(&(gap_walk){.pair = pair}, &drawn->shown);
    draw_title(drawn, "Separately", count);
    draw_word(drawn, 0);
    draw_word(drawn, 1);
    for (unsigned i = 0; i < count; i++) {
        draw_match(drawn, matches[i].a, matches[i].b);
    }
    drawn->top += BAND_HEIGHT;
}

static void draw_joined(picture *drawn, const char *how)
{
    const band *const shown = &drawn->shown;
    draw_title(drawn, how, drawn->pair->alignment.lcs);
    for (gap_walk walk = {.pair = drawn->pair}; next_drawn_band(&walk, &drawn->shown);) {
        draw_word(drawn, 0);
        draw_word(drawn, 1);
        for (size_t i = 0; i < shown->count; i++) {
            if (shown->columns[i].link != LINK_NONE) {
                draw_match(drawn, shown->columns[i].at[0], shown->columns[i].at[1]);
            } else if (shown->columns[i].differs) {
                draw_difference(drawn, shown->columns[i].at[0]);
            }
        }
        drawn->top += BAND_HEIGHT;
        if (shown->folded > 0) {
            draw_line(drawn, fold_note(drawn->pair, shown).text);
        }
    }
}

/* How the distance comes about. */
static void spell_distance(const aligned_pair *pair, char *text, size_t size)
{
    const fcidc_alignment *const found = &pair->alignment;
    const bool straight = aligned_pair_is_straight(pair);
    if (straight && has_blocks(pair)) {
        snprintf(text, size, "d(x,y) + d(p,q) = %u + %u = %u", found->message_distance,
                 found->redundancy_distance, found->distance);
    } else if (straight) {
        snprintf(text, size, "d = %u", found->distance);
    } else if (has_blocks(pair)) {
        snprintf(text, size, "d(x,y) + d(p,q) − loss = %u + %u − %u = %u", found->message_distance,
                 found->redundancy_distance, found->loss, found->distance);
    } else {
        snprintf(text, size, "LCS = %u, d = %u", found->lcs, found->distance);
    }
}

static void put_picture(FILE *stream, const alignment_subject *subject)
{
    const aligned_pair *const pair = &subject->pair;
    const fcidc_alignment *const found = &pair->alignment;
    const alignment_origin heading = write_origin_of(subject);
    const char *const key = found->n12 + found->n21 > 0 ? "Dashed: a cross-block match." : "";
    const fcidc_metric *const metric = fcidc_alphabet_metric(pair->alphabet);
    const unsigned needed = fcidc_distance_needed(metric, subject->t);
    char caption[160];
    spell_distance(pair, caption, sizeof caption);
    if (subject->t > 0) {
        text_append(caption, sizeof caption, " %s 2t + %u = %u",
                    found->distance < needed ? "<" : "≥", metric->step, needed);
    }
    const bool both =
        has_blocks(pair) && aligned_pair_is_short(pair) && !aligned_pair_is_straight(pair);
    picture drawn = {stream, pair, .top = SVG_MARGIN};
    int right =
        SVG_MARGIN + MAX_OF(MAX_OF(svg_width(heading.text), svg_width(caption)), svg_width(key));
    int height = 2 * SVG_MARGIN + 4 * SVG_LINE + both * (SVG_LINE + BAND_HEIGHT);
    for (gap_walk walk = {.pair = pair}; next_drawn_band(&walk, &drawn.shown);) {
        const gap_column *const last = &drawn.shown.columns[drawn.shown.count - 1];
        for (size_t side = 0; side < 2; side++) {
            right = MAX_OF(right, left_of(&drawn, side, last->at[side] + 1));
        }
        height += BAND_HEIGHT + (drawn.shown.folded > 0 ? SVG_LINE : 0);
    }
    svg_begin(stream, right + SVG_MARGIN, height);
    draw_line(&drawn, heading.text);
    if (both) {
        draw_separately(&drawn);
    }
    draw_joined(&drawn, both ? "Joined" : "Aligned");
    draw_line(&drawn, caption);
    draw_line(&drawn, key);
    svg_end(stream);
}

/* JSON and CSV. Positions count from 1. */

static json_t *matches_as_array(const aligned_pair *pair)
{
    json_t *matches = json_array();
    for (const fcidc_match_run *run = pair->runs; run < pair->runs + pair->run_count; run++) {
        for (size_t i = 1; i <= run->length; i++) {
            matches = writer_json_append(matches,
                                         json_pack("[ii]", (int)(run->a + i), (int)(run->b + i)));
        }
    }
    return matches;
}

static json_t *differences_as_array(const aligned_pair *pair)
{
    json_t *places = json_array();
    gap_walk walk = {.pair = pair};
    for (gap_column column; gap_next(&walk, &column);) {
        if (column.differs) {
            places = writer_json_append(places, json_integer((json_int_t)column.at[0] + 1));
        }
    }
    return places;
}

/* Each match as (a,b). Those of a long pair would not fit a spreadsheet's cell, so it has each run
 * as (a,b,length). */
static json_t *matches_as_text(const aligned_pair *pair)
{
    const bool is_short = aligned_pair_is_short(pair);
    const size_t count = is_short ? pair->alignment.lcs : pair->run_count;
    const size_t size = count * sizeof " (20000,20000,20000)" + 1;
    char *const text = calloc(size, 1);
    size_t used = 0;
    for (size_t i = 0; i < count && text != NULL; i++) {
        const fcidc_match *const matches = pair->alignment.matches;
        used += (size_t)(is_short ? snprintf(text + used, size - used, " (%d,%d)", matches[i].a + 1,
                                             matches[i].b + 1)
                                  : snprintf(text + used, size - used, " (%zu,%zu,%zu)",
                                             pair->runs[i].a + 1, pair->runs[i].b + 1,
                                             pair->runs[i].length));
    }
    json_t *const listed = text != NULL ? json_string(text + (count > 0)) : NULL;
    free(text);
    return listed;
}

static void put_numbers(writer *out, const alignment_subject *subject)
{
    const aligned_pair *const pair = &subject->pair;
    const fcidc_alignment *const found = &pair->alignment;
    const bool as_json = out->format == FORMAT_JSON;
    unsigned r = 0;
    const bool has_r = common_r(pair, &r);
    const bool straight = aligned_pair_is_straight(pair); /* so its matches need be no LCS */
    (as_json ? writer_json : tabular_of_facts)(
        out, "{ss ss so si ss? si si si si si si si so so ss? ss?}", "a", pair->words[0].letters,
        "b", pair->words[1].letters, "lcs", straight ? json_null() : json_integer(found->lcs),
        "distance", found->distance, "common", straight ? NULL : pair->common, "message_distance",
        found->message_distance, "redundancy_distance", found->redundancy_distance, "loss",
        found->loss, "n11", found->n11, "n12", found->n12, "n21", found->n21, "n22", found->n22,
        as_json || aligned_pair_is_short(pair) ? "matches" : "stretches",
        as_json ? matches_as_array(pair) : matches_as_text(pair), "r",
        has_r ? json_integer(r) : json_null(), "construction", subject->construction, "caveat",
        subject->caveat);
    if (straight) {
        writer_json(out, "{so}", "differences", differences_as_array(pair));
    }
}

void write_alignment(writer *out, const alignment_subject *subject)
{
    if (!writer_ok(out)) {
        return;
    }
    out->alphabet = subject->pair.alphabet;
    if (out->format == FORMAT_TEXT) {
        put_text(out, subject);
    } else if (out->format == FORMAT_LATEX) {
        put_latex(out->stream, subject);
    } else if (out->format == FORMAT_SVG) {
        put_picture(out->stream, subject);
    } else {
        put_numbers(out, subject);
    }
}
