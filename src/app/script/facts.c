#include "app/script/facts.h"

#include "app/jobs/scheduler.h"
#include "app/script/script.h"
#include "app/state/settings.h"
#include "app/views/pane_lists.h"
#include "app/views/sheet_view.h"
#include "core/base/nearest.h"
#include "core/search/interval.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    app *self;
    const statement *call;
    fact_text *value;
    fcidc_error *error;
    const void *result; /* of the fact's job */
    size_t field;
} query;

static fcidc_status number(const query *asked, uint64_t value)
{
    snprintf(asked->value->text, sizeof asked->value->text, "%" PRIu64, value);
    return FCIDC_OK;
}

static fcidc_status text(const query *asked, const char *value)
{
    snprintf(asked->value->text, sizeof asked->value->text, "%s", value);
    return FCIDC_OK;
}

static fcidc_status word_fact(const query *asked, fcidc_word word)
{
    return text(asked, fcidc_word_format_in(app_alphabet(asked->self), word).text);
}

static fcidc_status unsigned_in(const query *asked, const void *whole)
{
    unsigned value = 0;
    memcpy(&value, (const char *)whole + asked->field, sizeof value);
    return number(asked, value);
}

static fcidc_status of_result(const query *asked)
{
    return unsigned_in(asked, asked->result);
}

/* The setting that the fact is named after, or for `setting` the one that follows. */
static fcidc_status of_setting(const query *asked)
{
    const statement *const call = asked->call;
    const char *const argument = call->count > 1 ? call->words[1] : "";
    const setting *which = NULL;
    TRY(setting_find(statement_is(call, "setting") ? argument : call->words[0], &which,
                     asked->error));
    return text(asked, setting_value(which, &asked->self->state).text);
}

static fcidc_status needed(const query *asked)
{
    return number(asked, state_needed(&asked->self->state));
}

static fcidc_status messages(const query *asked)
{
    if (state_is_long(&asked->self->state)) {
        snprintf(asked->value->text, sizeof asked->value->text, "%u^%u",
                 app_alphabet(asked->self)->size, asked->self->state.k);
        return FCIDC_OK;
    }
    return number(asked, state_item_count(&asked->self->state));
}

static fcidc_status values(const query *asked)
{
    return number(asked, fcidc_function_value_count(current_function(asked->self)));
}

/* The message named, or else the selected one. */
static fcidc_status message_of(const query *asked, size_t *message)
{
    fcidc_word word = {asked->self->state.pair.a, asked->self->state.k};
    if (asked->call->count > 1) {
        TRY(state_parse_word(&asked->self->state, asked->call->words[1], &word, asked->error));
    }
    return pair_find_item(&asked->self->state, word, message)
               ? FCIDC_OK
               : FAIL(asked->error, FCIDC_BAD_INPUT, "%s is not a message",
                      fcidc_word_format_in(app_alphabet(asked->self), word).text);
}

static fcidc_status value_of(const query *asked)
{

    size_t message = 0;
    TRY(message_of(asked, &message));
    return text(asked, current_value_at(asked->self, message).text);
}

static fcidc_status redundancy_of(const query *asked)
{
    size_t message = 0;
    TRY(message_of(asked, &message));
    fcidc_blocks sent;
    return current_word(asked->self, message, &sent)
               ? word_fact(asked, state_redundancy_of(&asked->self->state, sent))
               : text(asked, "none");
}

static fcidc_status code_length(const query *asked)
{
    return number(asked, fcidc_code_r(current_code(asked->self)));
}

static fcidc_status length_of(const query *asked)
{
    size_t index = 0;
    TRY(fcidc_choose(fcidc_construction_choice, "construction",
                     asked->call->count > 1 ? asked->call->words[1] : "", &index, asked->error));
    const construction_outcome outcome = ((const overview_result *)asked->result)->of[index];
    return outcome_has_code(outcome) ? number(asked, outcome.r)
                                     : FAIL(asked->error, FCIDC_BAD_INPUT, "%s gives no code here",
                                            asked->call->words[1]);
}

static fcidc_status validity(const query *asked)
{
    if (!((const code_result *)asked->result)->verdict.valid) {
        return text(asked, "no");
    }
    return text(asked, fcidc_code_missing(current_code(asked->self)) > 0 ? "partial" : "yes");
}

static fcidc_status filled(const query *asked)
{
    return number(asked, fcidc_code_size(current_code(asked->self)));
}

static fcidc_status by_hand(const query *asked)
{
    const app_state *const state = &asked->self->state;
    size_t count = 0;
    for (size_t i = 0; i < state->sheet.count && state_is_by_hand(state); i++) {
        const sheet_entry *const word = &state->sheet.entries[i];
        count += sheet_uses(state, word) && word->author == BY_USER;
    }
    return number(asked, count);
}

static fcidc_status conflicts(const query *asked)
{
    const code_result *const made = asked->result;
    return made->counted ? number(asked, made->conflicts)
                         : FAIL(asked->error, FCIDC_PAST_LIMIT,
                                "conflicts are counted among at most %d words", MAX_COUNTED_WORDS);
}

static fcidc_status colours(const query *asked)
{
    const shared_scheme *const shared = ((const code_result *)asked->result)->refs.scheme;
    return shared != NULL ? number(asked, shared->scheme->colour_count)
                          : FAIL(asked->error, FCIDC_BAD_INPUT, "this construction has no colours");
}

/* Of the two words named, or else of the selection. Some facts are only for short words. */
static fcidc_status alignment_of(const query *asked, bool short_only, pair_view *pair,
                                 fcidc_alignment *alignment)
{
    TRY(asked->call->count < 3 ? pair_await(asked->self, pair, asked->error)
                               : pair_parse(&asked->self->state, asked->call->words[1],
                                            asked->call->words[2], pair, asked->error));
    TRY(short_only ? pair_require_short(pair, "that fact", asked->error) : FCIDC_OK);
    return pair_measure(pair, alignment, asked->error);
}

static fcidc_status of_alignment(const query *asked)
{
    pair_view pair;
    fcidc_alignment found;
    TRY(alignment_of(asked, false, &pair, &found));
    return unsigned_in(asked, &found);
}

static fcidc_status subsequence_length(const query *asked)
{
    TRY(fcidc_require_insdel(app_alphabet(asked->self), "the fact lcs", asked->error));
    return of_alignment(asked);
}

static fcidc_status common(const query *asked)
{
    TRY(fcidc_require_insdel(app_alphabet(asked->self), "the fact common", asked->error));
    pair_view pair;
    fcidc_alignment found;
    TRY(alignment_of(asked, true, &pair, &found));
    return text(asked, fcidc_word_format_in(pair.alphabet, found.common).text);
}

static fcidc_status alignments(const query *asked)
{
    pair_view pair;
    fcidc_alignment found;
    TRY(alignment_of(asked, true, &pair, &found));
    return number(asked, found.count);
}

static fcidc_status count_in_result(const query *asked)
{
    uint64_t count = 0;
    memcpy(&count, (const char *)asked->result + asked->field, sizeof count);
    return number(asked, count);
}

static fcidc_status entry(const query *asked)
{
    const fcidc_matrix *const matrix = current_matrix(asked->self);
    const selection *const chosen = &asked->self->state.pair;
    if (fcidc_matrix_is_empty(matrix, fcidc_matrix_row_of(matrix, chosen->a)) ||
        fcidc_matrix_is_empty(matrix, fcidc_matrix_row_of(matrix, chosen->b))) {
        return text(asked, "none");
    }
    snprintf(asked->value->text, sizeof asked->value->text, "%d",
             ((const cell_result *)asked->result)->cell.entry);
    return FCIDC_OK;
}

static fcidc_status exact_map(const query *asked, const map_result **map)
{
    *map = asked->result;
    return (*map)->exact ? FCIDC_OK
                         : FAIL(asked->error, FCIDC_PAST_LIMIT, "too many candidates to count");
}

static fcidc_status free_count(const query *asked)
{
    const map_result *map = NULL;
    TRY(exact_map(asked, &map));
    return number(asked, (uint64_t)map->free_count);
}

static fcidc_status forbidden_sum(const query *asked)
{
    const fcidc_forbidden_sum *const total = &((const forbidden_result *)asked->result)->total;
    return total->exact && total->sum < 0x1p53
               ? number(asked, (uint64_t)total->sum)
               : FAIL(asked->error, FCIDC_PAST_LIMIT, "too many candidates to count");
}

static fcidc_status next_word(const query *asked)
{
    const map_result *map = NULL;
    TRY(exact_map(asked, &map));
    const run_result *const run = job_result(asked->self, JOB_RUN);
    for (size_t i = 0; i < map->count; i++) {
        if (map->stretches[i].free_count > 0) {
            return word_fact(asked,
                             fcidc_frame_candidate(run->refs.frame, map->stretches[i].first_free));
        }
    }
    return text(asked, "none");
}

static fcidc_status fits(const query *asked)
{
    TRY(state_require_list(&asked->self->state, "counting the codewords that fit", asked->error));
    return number(asked, ((const decode_result *)asked->result)->decoding.fit_count);
}

static fcidc_status decoded(const query *asked)
{
    const decode_result *const found = asked->result;
    const fcidc_codec *const codec = current_codec(asked->self);
    if ((codec != NULL ? found->reading.outcome : found->decoding.outcome) != FCIDC_DECODED) {
        return text(asked, "none");
    }
    return text(asked,
                codec != NULL
                    ? fcidc_codec_label(codec, found->reading.value).text
                    : fcidc_code_label(current_code(asked->self), found->decoding.value).text);
}

/* Rounded down, so that 100 means every one. */
static fcidc_status percent_right(const query *asked)
{
    const fcidc_simulation *const counts = &((const simulation_result *)asked->result)->counts;
    return number(asked,
                  100 * (asked->field ? counts->bare : counts->coded).right / counts->trials);
}

static fcidc_status bound_bits(const query *asked)
{
    size_t index = 0;
    TRY(fcidc_bound_find(asked->call->count > 1 ? asked->call->words[1] : "", &index,
                         asked->error));
    const fcidc_bound *const bound =
        &((const bounds_result *)asked->result)->comparison.bounds[index];
    return bound->outcome == FCIDC_BOUND_APPLIES
               ? number(asked, bound->bits)
               : FAIL(asked->error, FCIDC_BAD_INPUT, "%s", bound->reason);
}

static fcidc_status whole(const query *asked)
{
    TRY(state_require_list(&asked->self->state, "that bound", asked->error));
    return number(asked, ((const bounds_result *)asked->result)->comparison.identity.lower);
}

/* The headline of Bounds. Where the search runs out of time, a bound or a code may do better. */
static fcidc_status optimum(const query *asked)
{
    app *const self = asked->self;
    job_await(self, JOB_SEARCH, asked->error);
    fcidc_interval best = bounds_interval(self);
    if (!self->waiting && !interval_is_exact(&best)) {
        job_await(self, JOB_BOUNDS, asked->error);
        job_await(self, JOB_OVERVIEW, asked->error);
        best = bounds_interval(self);
    }
    if (self->waiting || !best.has_upper) {
        return FCIDC_BAD_INPUT;
    }
    if (!interval_is_exact(&best)) {
        snprintf(asked->value->text, sizeof asked->value->text, "between %u and %u", best.lower,
                 best.upper);
        return FCIDC_OK;
    }
    return number(asked, best.upper);
}

static fcidc_status cost(const query *asked)
{
    const cost_table *const found = asked->result;
    return text(asked, length_text(&found->at[0].lengths[asked->field]).text);
}

#define NO_JOB JOB_COUNT

typedef fcidc_status finder(const query *asked);

static fcidc_status find_after(query asked, job_id needs, finder *find)
{
    if (needs != NO_JOB && (asked.result = job_await(asked.self, needs, asked.error)) == NULL) {
        return FCIDC_BAD_INPUT;
    }
    return find(&asked);
}

/* A worksheet has these facts even where it gives no code: on a matrix, or with hidden answers. */
static bool await_sheet(const query *asked, fcidc_sheet *sheet)
{
    return job_await(asked->self, sheet_input(&asked->self->state), asked->error) != NULL &&
           sheet_describe(asked->self, sheet);
}

enum { SHEET_LENGTH, SHEET_FILLED, SHEET_CONFLICTS };

static fcidc_status of_sheet(const query *asked)
{
    fcidc_sheet sheet = {0};
    if (!await_sheet(asked, &sheet)) {
        return FCIDC_BAD_INPUT;
    }
    return number(asked, asked->field == SHEET_LENGTH   ? sheet.r
                         : asked->field == SHEET_FILLED ? sheet.count
                                                        : fcidc_sheet_conflicts(&sheet));
}

static fcidc_status validity_on_sheet(const query *asked)
{
    const app_state *const state = &asked->self->state;
    fcidc_sheet sheet = {0};
    if (state->construction != USER_MATRIX && sheet_meets_matrix(state)) {
        /* Meeting a matrix does not prove the code valid, so the verifier decides. */
        return find_after(*asked, JOB_CODE, validity);
    }
    if (!await_sheet(asked, &sheet)) {
        return FCIDC_BAD_INPUT;
    }
    return text(asked, fcidc_sheet_conflicts(&sheet) > 0        ? "no"
                       : sheet.count < fcidc_sheet_size(&sheet) ? "partial"
                                                                : "yes");
}

/* A codec is only ever made from a table that was proved valid. */
static fcidc_status validity_of_codec(const query *asked)
{
    return text(asked, "yes");
}

static fcidc_status length_of_codec(const query *asked)
{
    return number(asked, fcidc_codec_table(current_codec(asked->self)).r);
}

static fcidc_status colours_of_codec(const query *asked)
{
    const fcidc_rule_table table = fcidc_codec_table(current_codec(asked->self));
    return number(asked, table.modulus * fcidc_word_count(app_alphabet(asked->self), table.tail));
}

/* Encodes the long message named, or else the selected one. */
static fcidc_status encode_long(const query *asked, int64_t *value, fcidc_word *redundancy)
{
    long_word message = long_message(&asked->self->state);
    if (asked->call->count > 1) {
        TRY(long_word_parse(app_alphabet(asked->self), asked->call->words[1], &message,
                            asked->error));
    }
    uint8_t room[LONG_WORD_MAX];
    const fcidc_sequence symbols = long_word_unpack(&message, room);
    return fcidc_codec_encode(current_codec(asked->self), &symbols, value, redundancy,
                              asked->error);
}

static fcidc_status value_of_codec(const query *asked)
{
    int64_t value = 0;
    fcidc_word redundancy;
    TRY(encode_long(asked, &value, &redundancy));
    return text(asked, fcidc_codec_label(current_codec(asked->self), value).text);
}

static fcidc_status redundancy_of_codec(const query *asked)
{
    int64_t value = 0;
    fcidc_word redundancy;
    TRY(encode_long(asked, &value, &redundancy));
    return word_fact(asked, redundancy);
}

/* The types of question. The problem itself, which the top line states, is never hidden. */
static const question_type on_given = {ANSWER_NUMBER, 0, .hint = "The top line gives k and t."};
static const question_type on_setting = {
    ANSWER_LABEL, 0, .hint = "The top line names the problem, and ? lists the settings."};
static const question_type on_needed = {
    ANSWER_NUMBER, TOPIC_NEEDED,
    .hint = "Take t from the top line. Each of two words may suffer t errors."};
static const question_type on_messages = {
    ANSWER_NUMBER, TOPIC_COUNTS,
    .hint = "Take k from the top line, and count the words of k bits."};
static const question_type on_values = {
    ANSWER_NUMBER, TOPIC_VALUES,
    .hint = "The top line names the function. What are its least and greatest values?"};
static const question_type on_value = {
    ANSWER_LABEL, TOPIC_VALUES,
    .hint = "The top line names the function. Apply it to the message alone."};
static const question_type on_word = {
    ANSWER_WORD, TOPIC_CODEWORDS,
    .hint = "Work out which word the construction gives this message."};
static const question_type on_length = {
    ANSWER_NUMBER, TOPIC_LENGTHS | TOPIC_CODEWORDS,
    .hint = "How many bits does it take to keep different values far enough apart?"};
static const question_type on_validity = {
    ANSWER_LABEL, TOPIC_VERDICTS,
    .hint =
        "Compare whole codewords of different f. One pair closer than 2t + 2 makes a code invalid.",
    "Compare whole codewords of different f. One pair closer than 2t + 1 makes a code invalid."};
static const question_type on_conflicts = {
    ANSWER_NUMBER, TOPIC_VERDICTS,
    .hint = "Compare the rows of different f in Build (3), and count each close pair once."};
static const question_type on_rows = {
    ANSWER_NUMBER, TOPIC_COUNTS, .hint = "Go down the rows in Build (3), and count each once."};
static const question_type on_colours = {
    ANSWER_NUMBER, TOPIC_LOCALITY | TOPIC_LENGTHS,
    .hint = "Look at the values in Setup (1): how many can be close to one another?"};
static const question_type on_lcs = {
    ANSWER_NUMBER, TOPIC_DISTANCES,
    .hint = "Go along both words, and count the most bits that they share in the same order."};
static const question_type on_distance = {
    ANSWER_NUMBER, TOPIC_DISTANCES,
    .hint = "Find the most bits that the two share in order, then count what is left over in both.",
    "Write one word below the other, and count the places that differ."};
static const question_type on_loss = {
    ANSWER_NUMBER, TOPIC_DISTANCES,
    .hint = "Add the distances on either side of the bar, and take away that of the whole words."};
static const question_type on_common = {
    ANSWER_WORD, TOPIC_DISTANCES,
    .hint = "Delete as few bits as you can from each word, until the two agree."};
static const question_type on_alignments = {
    ANSWER_NUMBER, TOPIC_DISTANCES,
    .hint =
        "Find the most bits that the two share in order, then count the ways to match so many."};
static const question_type on_pairs = {
    ANSWER_NUMBER, TOPIC_LOSSES,
    .hint = "Only pairs of different f count. Align (4) shows the loss of each."};
static const question_type on_fatal = {
    ANSWER_NUMBER, TOPIC_LOSSES | TOPIC_VERDICTS,
    .hint = "A fatal pair is far enough apart separately, but too close joined."};
static const question_type on_cost = {
    ANSWER_NUMBER, TOPIC_BOUNDS | TOPIC_LENGTHS,
    .hint = "The more loss a code allows for, the more redundancy it needs."};
static const question_type on_entry = {
    ANSWER_LABEL, TOPIC_DISTANCES,
    .hint = "Find the two messages of the cursor's row and column; compare them."};
static const question_type on_free = {
    ANSWER_NUMBER, TOPIC_FREE,
    .hint = "Hold each candidate against the rows above that have another f."};
static const question_type on_next = {
    ANSWER_WORD, TOPIC_FREE,
    .hint = "Try the candidates in order against the rows above that have another f."};
static const question_type on_fits = {
    ANSWER_NUMBER, TOPIC_DECODING,
    .hint = "Count the codewords that t errors can turn into what arrived."};
static const question_type on_decoded = {
    ANSWER_LABEL, TOPIC_DECODING | TOPIC_VALUES,
    .hint = "Think of the codewords that fit what arrived: what is their f?"};
static const question_type on_trials = {
    ANSWER_NUMBER, TOPIC_DECODING,
    .hint = "A valid code survives any t errors. Beyond that, nothing is promised."};
static const question_type on_bounds = {
    ANSWER_NUMBER, TOPIC_BOUNDS | TOPIC_LENGTHS,
    .hint = "No code is shorter than a lower bound, and some code meets an upper bound."};

/* For facts that are a field of a job's result, or of the pair's alignment. */
#define IN_RESULT(job, find, type, name) "", job, find, .field = offsetof(type, name)
#define OF_LOSS(find, name) IN_RESULT(JOB_LOSS, find, loss_result, loss.name)
#define OF_COST(kind) "", JOB_COST, cost, .field = (kind)
#define OF_PAIR(name) "[A B]", NO_JOB, of_alignment, .field = offsetof(fcidc_alignment, name)

static const struct {
    fcidc_choice about;
    const question_type *question;
    const char *usage;
    job_id job; /* that `find` waits for */
    finder *find;
    size_t field;     /* for a finder that serves several facts: an offset, or a choice */
    finder *on_sheet; /* optional: takes the place of `find` on the worksheet */
    finder *on_codec; /* optional: takes its place at a long k, and waits for JOB_CODEC */
} facts[] = {
    {{"alphabet", "binary or dna"}, &on_setting, "", NO_JOB, .find = of_setting},
    {{"metric", "insdel or hamming"}, &on_setting, "", NO_JOB, .find = of_setting},
    {{"k", "the bits in a message"}, &on_given, "", NO_JOB, .find = of_setting},
    {{"t", "the errors to survive"}, &on_given, "", NO_JOB, .find = of_setting},
    {{"setting", "the value of any setting"}, &on_setting, "NAME", NO_JOB, .find = of_setting},
    {{"needed", "2t + 2, or under hamming 2t + 1"}, &on_needed, "", NO_JOB, .find = needed},
    {{"messages", "the number of messages"}, &on_messages, "", NO_JOB, .find = messages},
    {{"values", "the number of values"}, &on_values, "", JOB_FUNCTION, .find = values},
    {{"f", "the value of a message"},
     &on_value,
     "[X]",
     JOB_FUNCTION,
     value_of,
     .on_codec = value_of_codec},
    {{"redundancy", "the redundancy of a message, or none"},
     &on_word,
     "[X]",
     JOB_CODE,
     redundancy_of,
     .on_codec = redundancy_of_codec},
    {{"r", "the redundancy bits of the code"},
     &on_length,
     "",
     JOB_CODE,
     code_length,
     SHEET_LENGTH,
     of_sheet,
     .on_codec = length_of_codec},
    {{"r-of", "those of another construction"},
     &on_length,
     "NAME",
     JOB_OVERVIEW,
     .find = length_of},
    {{"valid", "yes, no, or partial"},
     &on_validity,
     "",
     JOB_CODE,
     validity,
     .on_sheet = validity_on_sheet,
     .on_codec = validity_of_codec},
    {{"filled", "the rows that have a word"},
     &on_rows,
     "",
     JOB_CODE,
     filled,
     SHEET_FILLED,
     .on_sheet = of_sheet},
    {{"conflicts", "the pairs of those that are too close"},
     &on_conflicts,
     "",
     JOB_CODE,
     conflicts,
     SHEET_CONFLICTS,
     .on_sheet = of_sheet},
    {{"by-hand", "the worksheet's words that are the user's own"},
     &on_rows,
     "",
     NO_JOB,
     .find = by_hand},
    {{"colours", "the words of the inner code, or of the rule"},
     &on_colours,
     "",
     JOB_CODE,
     colours,
     .on_codec = colours_of_codec},
    {{"lambda", "the size of the largest function ball"},
     &on_colours,
     IN_RESULT(JOB_LOCALITY, of_result, locality_result, locality.lambda)},
    {{"lcs", "the length of a longest common subsequence"},
     &on_lcs,
     "[A B]",
     NO_JOB,
     subsequence_length,
     .field = offsetof(fcidc_alignment, lcs)},
    {{"distance", "the distance of the whole words"}, &on_distance, OF_PAIR(distance)},
    {{"message-distance", "that of their messages"}, &on_distance, OF_PAIR(message_distance)},
    {{"redundancy-distance", "that of their redundancies"},
     &on_distance,
     OF_PAIR(redundancy_distance)},
    {{"loss", "their cross-block loss"}, &on_loss, OF_PAIR(loss)},
    {{"common", "the word that both can arrive as"}, &on_common, "[A B]", NO_JOB, .find = common},
    {{"alignments", "the number of optimal alignments"},
     &on_alignments,
     "[A B]",
     NO_JOB,
     .find = alignments},
    {{"pairs", "the code's pairs of different value"}, &on_pairs, OF_LOSS(count_in_result, pairs)},
    {{"lossless", "those without cross-block loss"},
     &on_pairs,
     OF_LOSS(count_in_result, histogram)},
    {{"fatal", "those that only the loss brings too close"},
     &on_fatal,
     OF_LOSS(count_in_result, fatal)},
    {{"largest-loss", "the largest loss among the pairs"}, &on_pairs, OF_LOSS(of_result, max)},
    {{"loss-limit", "twice the lesser of k and r"}, &on_pairs, OF_LOSS(of_result, limit)},
    {{"r-no-loss", "the least r if the distances added, or its range"},
     &on_cost,
     OF_COST(FCIDC_COST_NO_LOSS)},
    {{"r-best", "that of the best code, as in Loss"}, &on_cost, OF_COST(FCIDC_COST_BEST_CODE)},
    {{"r-worst-loss", "that which allows for the worst loss, such as 14 or 15"},
     &on_cost,
     OF_COST(FCIDC_COST_WORST_LOSS)},
    {{"entry", "the selected entry of the matrix"}, &on_entry, "", JOB_CELL, .find = entry},
    {{"length", "the length that the greedy is trying"},
     &on_length,
     IN_RESULT(JOB_RUN, of_result, run_result, state.position.r)},
    {{"free", "the free candidates of its current row"}, &on_free, "", JOB_MAP, .find = free_count},
    {{"next", "the first of those, or none"}, &on_next, "", JOB_MAP, .find = next_word},
    {{"sum", "those that each earlier row forbids, added up"},
     &on_free,
     "",
     JOB_FORBIDDEN,
     .find = forbidden_sum},
    {{"fits", "the codewords within t of what arrived"}, &on_fits, "", JOB_DECODE, .find = fits},
    {{"decoded", "the value decoded, or none"}, &on_decoded, "", JOB_DECODE, .find = decoded},
    {{"cases", "after try: the cases tried"},
     &on_trials,
     IN_RESULT(JOB_TRIAL, count_in_result, trial_result, trial.cases)},
    {{"correct", "after try: those decoded correctly"},
     &on_trials,
     IN_RESULT(JOB_TRIAL, count_in_result, trial_result, trial.correct)},
    {{"right", "after simulate: the percentage of right values"},
     &on_trials,
     "",
     JOB_SIMULATION,
     .find = percent_right},
    {{"right-bare", "the same with no redundancy"},
     &on_trials,
     "",
     JOB_SIMULATION,
     percent_right,
     .field = 1},
    {{"lower", "the best sound lower bound"},
     &on_bounds,
     IN_RESULT(JOB_BOUNDS, of_result, bounds_result, comparison.of_bounds.lower)},
    {{"upper", "the best sound upper bound"},
     &on_bounds,
     IN_RESULT(JOB_BOUNDS, of_result, bounds_result, comparison.of_bounds.upper)},
    {{"whole", "the lower bound for the whole message"}, &on_bounds, "", JOB_BOUNDS, .find = whole},
    {{"bound", "the bits that one bound implies"},
     &on_bounds,
     "NAME",
     JOB_BOUNDS,
     .find = bound_bits},
    {{"optimum", "the least redundancy, or its range, as in Bounds"},
     &on_bounds,
     "",
     NO_JOB,
     .find = optimum},
};

const fcidc_choice *fact_choice(size_t index)
{
    return index < COUNT_OF(facts) ? &facts[index].about : NULL;
}

const char *fact_usage(size_t index)
{
    return facts[index].usage;
}

const question_type *fact_question(const char *query_text)
{
    static const question_type unknown = {ANSWER_NUMBER, EVERY_TOPIC, .hint = ""};
    const size_t length = strcspn(query_text, " \t");
    for (size_t i = 0; i < COUNT_OF(facts); i++) {
        const char *const name = facts[i].about.name;
        if (strlen(name) == length && memcmp(name, query_text, length) == 0) {
            return facts[i].question;
        }
    }
    return &unknown;
}

/* Without an explorer, only the name is checked. */
static fcidc_status answer(app *self, const statement *call, fact_text *value, fcidc_error *error)
{
    size_t index = 0;
    const char *const name = call->count > 0 ? call->words[0] : "";
    if (fcidc_choose(fact_choice, "fact", name, &index, NULL) != FCIDC_OK) {
        const name_search search = nearest_choice(fact_choice, name);
        return FAIL(error, FCIDC_BAD_INPUT, "unknown fact %s%s", nearest_quote(&search).text,
                    search.nearest == NULL ? "; man 5 fcidc lists them" : "");
    }
    if (self == NULL) {
        return FCIDC_OK;
    }
    query asked = {self, call, value, error, NULL, facts[index].field};
    if (facts[index].on_sheet != NULL && state_is_by_hand(&self->state)) {
        return facts[index].on_sheet(&asked);
    }
    if (facts[index].on_codec != NULL && state_is_long(&self->state)) {
        return find_after(asked, JOB_CODEC, facts[index].on_codec);
    }
    return find_after(asked, facts[index].job, facts[index].find);
}

fcidc_status fact_find(app *self, const char *query_text, size_t size, fact_text *value,
                       fcidc_error *error)
{
    statement call;
    fcidc_status status = statement_parse(query_text, size, &call, error);
    if (status == FCIDC_OK) {
        status = answer(self, &call, value, error);
    }
    statement_clear(&call);
    return status;
}

fcidc_status facts_expand(app *self, const char *caption, char *expanded, size_t size,
                          fcidc_error *error)
{
    size_t used = 0;
    expanded[0] = '\0';
    for (; *caption != '\0' && strcmp(caption, "\n") != 0; caption++) {
        fact_text piece = {{*caption == '\n' ? ' ' : *caption}};
        if (*caption == '{' && *++caption != '{') {
            const size_t length = strcspn(caption, "}\n");
            if (caption[length] != '}') {
                return FAIL(error, FCIDC_BAD_INPUT, "a { is not closed on its line");
            }
            TRY(fact_find(self, caption, length, &piece, error));
            caption += length;
        }
        used += (size_t)snprintf(expanded + used, size - used, "%s", piece.text);
        if (used >= size) {
            return FAIL(error, FCIDC_PAST_LIMIT, "a caption is limited to %zu bytes", size - 1);
        }
    }
    return FCIDC_OK;
}

fcidc_status fact_check(const char *query_text, size_t size, fcidc_error *error)
{
    return fact_find(NULL, query_text, size, NULL, error);
}

fcidc_status facts_check_caption(const char *caption, fcidc_error *error)
{
    char expanded[LESSON_MAX_CAPTION];
    return facts_expand(NULL, caption, expanded, sizeof expanded, error);
}
