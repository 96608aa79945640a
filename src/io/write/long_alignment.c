#include "io/write/long_alignment.h"

#include "core/base/number.h"
#include "io/write/gap_layout.h"
#include "io/write/svg.h"
#include "io/write/tabular.h"

#include <stdlib.h>
#include <string.h>

enum {
    COLUMNS = 50, /* so that a line fits an article's page */
    CONTEXT = 8,  /* matches shown at each end of a fold */
    LEAST_FOLDED = 30
};

enum { BLOCK_A, WORD_A, LINK, WORD_B, BLOCK_B, ROWS };

typedef struct {
    const long_alignment *subject;
    const fcidc_alphabet *alphabet;
    FILE *stream;
    size_t first[2]; /* the positions at which the line starts */
    unsigned used;
    char rows[ROWS][COLUMNS];
} layout;

static void end_line(layout *lines)
{
    for (unsigned row = 0; row < ROWS && lines->used > 0; row++) {
        int length = (int)lines->used;
        while (length > 0 && lines->rows[row][length - 1] == ' ') {
            length--;
        }
        if (row == WORD_A || row == WORD_B) {
            fprintf(lines->stream, "%c %5zu %.*s\n", "AB"[row == WORD_B],
                    lines -> first[row == WORD_B] + 1, length, lines -> rows[row]);
        } else if (length > 0 || row == LINK) {
            fprintf(lines->stream, "%*s%.*s\n", length > 0 ? 8 : 0, "", length, lines->rows[row]);
        }
    }
    fputs(lines->used > 0 ? "\n" : "", lines->stream);
    lines->used = 0;
}

static void add_column(void *user, gap_column next)
{
    layout *const lines = user;
    if (next.folded > 0) {
        end_line(lines);
        fprintf(lines->stream, "        ... %zu equal %s ...\n\n", next.folded,
                lines->alphabet->units);
        return;
    }
    if (lines->used == 0) {
        memcpy(lines->first, next.at, sizeof lines->first);
    }
    const unsigned column = lines->used++;
    bool redundant[2];
    for (size_t side = 0; side < 2; side++) {
        const bool present = next.has[side];
        const size_t position = next.at[side];
        redundant[side] = present && position >= lines->subject->splits[side];
        lines->rows[side == 0 ? BLOCK_A : BLOCK_B][column] = (redundant[side] ? "pq" : "  ")[side];
        lines->rows[side == 0 ? WORD_A : WORD_B][column] =
            *(present ? &lines->alphabet->letters[lines->subject->words[side].symbols[position]]
                      : "-");
    }
    lines->rows[LINK][column] = *(!next.has[0] || !next.has[1]   ? " "
                                  : redundant[0] == redundant[1] ? "|"
                                                                 : "X");
    if (lines->used == COLUMNS) {
        end_line(lines);
    }
}

/* Lines of ASCII, which need no escaping in any format. */
static void put_lines(FILE *stream, const fcidc_alphabet *alphabet, const long_alignment *subject)
{
    const fcidc_sequence_alignment *found = subject->alignment;
    const size_t lengths[] = {subject->words[0].length, subject->words[1].length};
    layout lines = {.subject = subject, .alphabet = alphabet, .stream = stream};
    gap_walk(found, lengths, (gap_folding){CONTEXT, LEAST_FOLDED, 0, SIZE_MAX}, add_column, &lines);
    end_line(&lines);
    fprintf(stream, "A longest common subsequence has %zu %s.\n", found->lcs,
            found->lcs == 1 ? alphabet->unit : alphabet->units);
    if (subject->splits[0] < lengths[0] || subject->splits[1] < lengths[1]) {
        fprintf(stream,
                "  messages      d(x,y) = %5zu   %zu matched within them\n"
                "  redundancies  d(p,q) = %5zu   %zu matched within them\n"
                "  cross-block loss      %6ld   %zu + %zu matched across (X)\n",
                found->message_distance, found->n11, found->redundancy_distance, found->n22,
                -(long)found->loss, found->n12, found->n21);
    }
    fprintf(stream, "  whole words   d(A,B) = %5zu   %zu + %zu - 2*%zu\n", found->distance,
            lengths[0], lengths[1], found->lcs);
    const unsigned t = subject->t;
    if (t > 0 && found->distance > fcidc_confusion_radius(t)) {
        fprintf(stream, "Since d > 2t = %u, no word can come from both at t = %u.\n",
                fcidc_confusion_radius(t), t);
    } else if (t > 0) {
        fprintf(stream, "Since d < 2t + 2 = %u, both can arrive as one word at t = %u.\n",
                fcidc_distance_needed(&fcidc_insdel, t), t);
    }
}

static void put_picture(FILE *stream, char *text)
{
    int count = 0;
    size_t widest = 0;
    for (const char *line = text; *line != '\0'; line += strcspn(line, "\n") + 1, count++) {
        widest = MAX_OF(widest, strcspn(line, "\n"));
    }
    svg_begin(stream, 2 * SVG_MARGIN + (int)widest * SVG_CHARACTER,
              2 * SVG_MARGIN + (count - 1) * SVG_LINE);
    for (int i = 0; i < count; i++) {
        const char *line = strsep(&text, "\n");
        if (*line != '\0') {
            svg_text(stream, SVG_MARGIN, SVG_MARGIN + i * SVG_LINE, SVG_LEFT, SVG_INK, line);
        }
    }
    svg_end(stream);
}

/* Both words, the matched symbols, and the stretches, each ended by a null character. */
static void put_fields(FILE *stream, const fcidc_alphabet *alphabet, const long_alignment *subject)
{
    const fcidc_sequence_alignment *found = subject->alignment;
    for (size_t side = 0; side < 2; side++) {
        for (size_t i = 0; i < subject->words[side].length; i++) {
            fputc(alphabet->letters[subject->words[side].symbols[i]], stream);
        }
        fputc('\0', stream);
    }
    for (size_t i = 0; i < found->count; i++) {
        for (size_t j = 0; j < found->stretches[i].length; j++) {
            fputc(alphabet->letters[subject->words[0].symbols[found->stretches[i].a + j]], stream);
        }
    }
    fputc('\0', stream);
    for (size_t i = 0; i < found->count; i++) {
        const fcidc_match_run stretch = found->stretches[i];
        fprintf(stream, "%s(%zu,%zu,%zu)", i > 0 ? " " : "", stretch.a + 1, stretch.b + 1,
                stretch.length);
    }
}

static json_t *matches_of(const fcidc_sequence_alignment *found)
{
    json_t *matches = json_array();
    for (size_t i = 0; i < found->count; i++) {
        const fcidc_match_run stretch = found->stretches[i];
        for (size_t j = 1; j <= stretch.length; j++) {
            matches = writer_json_append(
                matches, json_pack("[ii]", (int)(stretch.a + j), (int)(stretch.b + j)));
        }
    }
    return matches;
}

/* The keys are those of short words, but all the matches would not fit a spreadsheet's cell. */
static void put_numbers(writer *out, const long_alignment *subject, const char *a)
{
    const fcidc_sequence_alignment *found = subject->alignment;
    const char *b = a + strlen(a) + 1;
    const char *common = b + strlen(b) + 1;
    const bool has_r = subject->splits[0] == subject->splits[1] && strlen(a) == strlen(b);
    const bool as_json = out->format == FORMAT_JSON;
    (as_json ? writer_json : tabular_of_facts)(
        out, "{ss ss si si ss si si si si si si si so so sn sn}", "a", a, "b", b, "lcs",
        (int)found->lcs, "distance", (int)found->distance, "common", common, "message_distance",
        (int)found->message_distance, "redundancy_distance", (int)found->redundancy_distance,
        "loss", (int)found->loss, "n11", (int)found->n11, "n12", (int)found->n12, "n21",
        (int)found->n21, "n22", (int)found->n22, as_json ? "matches" : "stretches",
        as_json ? matches_of(found) : json_string(common + strlen(common) + 1), "r",
        has_r ? json_integer((json_int_t)(strlen(a) - subject->splits[0])) : json_null(),
        "construction", "caveat");
}

void write_long_alignment(writer *out, const long_alignment *subject)
{
    const bool as_numbers = out->format == FORMAT_JSON || out->format == FORMAT_CSV;
    char *text = NULL;
    size_t size = 0;
    FILE *held = open_memstream(&text, &size);
    if (held == NULL) {
        (void)FAIL_MEMORY(&out->failure);
        return;
    }
    (as_numbers ? put_fields : put_lines)(held, out->alphabet, subject);
    const bool failed = ferror(held) != 0;
    if (fclose(held) != 0 || failed || text == NULL) {
        (void)FAIL_MEMORY(&out->failure);
    } else if (as_numbers) {
        put_numbers(out, subject, text);
    } else if (out->format == FORMAT_SVG) {
        put_picture(out->stream, text);
    } else {
        fprintf(out->stream,
                out->format == FORMAT_LATEX ? "\\begin{verbatim}\n%s\\end{verbatim}\n" : "%s",
                text);
    }
    free(text);
}
