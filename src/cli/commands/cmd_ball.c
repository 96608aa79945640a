/* fcidc ball: the words that t deletions make of a word, those that t insertions make, and those
 * of its length within distance 2t. Under substitutions, the words within t and within 2t.
 * The words are written as they are found, and never stored. */
#include "cli/commands/command_list.h"
#include "cli/run/inputs.h"

#include <inttypes.h>
#include <string.h>

#define KINDS (FCIDC_BALL_SUBSTITUTIONS + 1)

static const struct {
    const char *key, *words_key, *meaning;
} kinds[KINDS] = {
    [FCIDC_BALL_DELETIONS] = {"deletions", "deletion_words", "D_t, by exactly t deletions"},
    [FCIDC_BALL_INSERTIONS] = {"insertions", "insertion_words", "I_t, by exactly t insertions"},
    [FCIDC_BALL_INSDEL] = {"ball", "ball_words", "The ball, of the same length within distance 2t"},
    [FCIDC_BALL_SUBSTITUTIONS] = {"substitutions", "substitution_words",
                                  "By at most t substitutions"},
};

typedef struct {
    writer *out;
    fcidc_word centre;
    unsigned t;
    const fcidc_ball_kind *shown;
    size_t count; /* of those */
    uint64_t sizes[KINDS];
    bool known[KINDS];
    fcidc_ball_kind kind; /* being listed */
    uint64_t done;
    tabular listing;
} balls;

static bool is_listed(const balls *all, fcidc_ball_kind kind)
{
    return all->known[kind] && all->sizes[kind] <= INVOCATION_MAX_LISTED;
}

static bool put_word(void *user, const char *word)
{
    balls *all = user;
    FILE *stream = all->out->stream;
    if (all->out->format == FORMAT_JSON) {
        fprintf(stream, "%s\n    \"%s\"", all->done > 0 ? "," : "", word);
    } else if (all->out->format == FORMAT_TEXT) {
        const size_t room = WRITER_LINE / (strlen(word) + 2);
        const bool new_line = all->done > 0 && (room == 0 || all->done % room == 0);
        fprintf(stream, "%s  %s", new_line ? "\n" : "",
                word[0] != '\0' ? word : "(the empty word)");
    } else {
        tabular_text(&all->listing, kinds[all->kind].key);
        tabular_text(&all->listing, word);
    }
    return writer_keep_going(all->out, ++all->done, all->sizes[all->kind]);
}

static void list_words(balls *all, fcidc_ball_kind kind)
{
    all->kind = kind;
    all->done = 0;
    if (writer_ok(all->out)) {
        fcidc_ball_visit_in(all->out->alphabet, kind, all->centre, all->t, put_word, all);
    }
}

static void put_text(balls *all, bool with_words)
{
    writer *out = all->out;
    writer_say(out, "Around %s%s, at t = %u",
               all->centre.length > 0 ? writer_word(out, all->centre).text : "the empty word",
               writer_under_metric(out->alphabet), all->t);
    for (size_t i = 0; i < all->count; i++) {
        const fcidc_ball_kind kind = all->shown[i];
        if (with_words) {
            writer_blank_line(out);
        }
        if (!all->known[kind]) {
            writer_say(out, "%s: not counted in time", kinds[kind].meaning);
            continue;
        }
        writer_say(out, "%s: %" PRIu64 " word%s%s", kinds[kind].meaning, all->sizes[kind],
                   writer_plural(all->sizes[kind]),
                   with_words && !is_listed(all, kind) ? ", too many to list" : "");
        if (with_words && is_listed(all, kind) && all->sizes[kind] > 0) {
            list_words(all, kind);
            fputc('\n', out->stream);
        }
    }
}

static void put_json(balls *all, bool with_words)
{
    writer *out = all->out;
    writer_json(out, "{ss si}", "word", writer_word(out, all->centre).text, "t", all->t);
    for (size_t i = 0; i < all->count; i++) {
        const fcidc_ball_kind kind = all->shown[i];
        /* Written by hand, since a size may not fit Jansson's signed integers. */
        writer_json_key(out, kinds[kind].key);
        fprintf(out->stream, all->known[kind] ? "%" PRIu64 : "null", all->sizes[kind]);
    }
    for (size_t i = 0; with_words && i < all->count && writer_ok(out); i++) {
        const fcidc_ball_kind kind = all->shown[i];
        writer_json_key(out, kinds[kind].words_key);
        fputs(is_listed(all, kind) ? "[" : "null", out->stream);
        if (is_listed(all, kind)) {
            list_words(all, kind);
            fputs("\n  ]", out->stream);
        }
    }
}

static void put_sizes(balls *all)
{
    tabular_column columns[KINDS];
    for (size_t i = 0; i < all->count; i++) {
        columns[i] = (tabular_column){kinds[all->shown[i]].key, COLUMN_NUMBER, 0};
    }
    tabular_begin(&all->listing, all->out, "", columns, all->count, 1);
    for (size_t i = 0; i < all->count; i++) {
        const fcidc_ball_kind kind = all->shown[i];
        if (all->known[kind]) {
            tabular_count(&all->listing, all->sizes[kind]);
        } else {
            tabular_blank(&all->listing);
        }
    }
    tabular_end(&all->listing);
}

static void put_rows(balls *all)
{
    static const tabular_column columns[] = {{"set", COLUMN_TEXT, 0}, {"word", COLUMN_WORD, 0}};
    uint64_t rows = 0;
    for (size_t i = 0; i < all->count; i++) {
        const fcidc_ball_kind kind = all->shown[i];
        writer_admits(all->out, all->sizes[kind], INVOCATION_MAX_LISTED, "words of a ball");
        rows += all->sizes[kind];
    }
    tabular_begin(&all->listing, all->out, "", columns, COUNT_OF(columns), rows);
    for (size_t i = 0; i < all->count; i++) {
        list_words(all, all->shown[i]);
    }
    tabular_end(&all->listing);
}

fcidc_status run_ball(invocation *work)
{
    balls all = {.t = invocation_number(work, OPTION_T)};
    const fcidc_alphabet *spelling = NULL;
    TRY(alphabet_from_word(work, work->asked.operands[0], &spelling));
    TRY(fcidc_word_parse_in(spelling, work->asked.operands[0], &all.centre, &work->error));
    all.count = writer_balls(invocation_alphabet(work), &all.shown);
    for (size_t i = 0; i < all.count; i++) {
        const fcidc_ball_kind kind = all.shown[i];
        const fcidc_status counted =
            fcidc_ball_size_in(invocation_alphabet(work), kind, all.centre, all.t, &work->control,
                               &all.sizes[kind], &work->error);
        TRY(invocation_allow_stop(work, counted));
        all.known[kind] = counted == FCIDC_OK;
    }
    const bool stopped = work->verdict == EXIT_UNDECIDED;
    const bool with_words = !invocation_has(work, OPTION_SUMMARY) && !stopped;
    all.out = stopped ? invocation_begin_output(work) : invocation_begin_stream(work);
    if (all.out->format == FORMAT_TEXT) {
        put_text(&all, with_words);
    } else if (all.out->format == FORMAT_JSON) {
        put_json(&all, with_words);
    } else if (with_words) {
        put_rows(&all);
    } else {
        put_sizes(&all);
    }
    return FCIDC_OK;
}
