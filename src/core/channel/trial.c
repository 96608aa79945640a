/* Decodes every word that up to t errors make of every codeword.
 *
 * Only a codeword within 2t of the one sent, a rival, can fit what arrives. The received words of
 * each length are grown from the left, together with the rivals that could still fit them, so those
 * left at the end are exactly what the decoder would list. */
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/metric/lcs.h"

#include <fcidc/channel.h>

#include <stdlib.h>

enum { MOST_TASKS = 1024, CHUNK = 1024 };

static const char phase[] = "trying every error";

typedef struct {
    lcs_pattern pattern;
    lcs_state state;
    bool other_value;
} rival;

/* A run of consecutive codewords. */
typedef struct {
    fcidc_trial counts;
    fcidc_status status; /* FCIDC_STOPPED until all are done */
} trial_part;

typedef struct {
    const fcidc_code *code;
    unsigned t;
    const fcidc_control *control;
    size_t part_count, part_size;
    trial_part *parts;
} trial_job;

/* The work on one codeword. */
typedef struct {
    const trial_job *job;
    size_t sent;
    unsigned length, t;
    lcs_pattern pattern;
    rival *rivals; /* a stack: those of a prefix follow those of the prefix one bit shorter */
    size_t room;
    control_poller poller;
    fcidc_status status;
    unsigned received_length;
    fcidc_received *received;
    fcidc_trial counts;
} trial_walk;

static bool spend(trial_walk *walk, size_t steps)
{
    if (!poller_spend(&walk->poller, steps)) {
        walk->status = FCIDC_STOPPED;
    }
    return walk->status == FCIDC_OK;
}

static bool make_room(trial_walk *walk, size_t count)
{
    if (count <= walk->room) {
        return true;
    }
    const fcidc_control *control = walk->job->control;
    const size_t room = count + count / 2;
    if (room > control_memory(control) / control_threads(control) / sizeof(rival)) {
        walk->status = FCIDC_PAST_LIMIT;
        return false;
    }
    rival *larger = realloc(walk->rivals, room * sizeof(rival));
    if (larger == NULL) {
        walk->status = FCIDC_NO_MEMORY;
        return false;
    }
    walk->rivals = larger;
    walk->room = room;
    return true;
}

static void add_rival(trial_walk *walk, size_t index, size_t *count)
{
    const fcidc_code *code = walk->job->code;
    if (index != walk->sent && make_room(walk, *count + 1)) {
        const uint32_t *values = fcidc_code_values(code);
        walk->rivals[(*count)++] = (rival){lcs_pattern_of(fcidc_code_word(code, index).word),
                                           LCS_START, values[index] != values[walk->sent]};
    }
}

/* In a systematic code, follows only the message prefixes that can stay within 2t. */
static void rivals_by_prefix(trial_walk *walk, fcidc_word prefix, lcs_state state, unsigned k,
                             size_t *count)
{
    if (prefix.length == k) {
        const uint64_t word = fcidc_code_words(walk->job->code)[prefix.bits];
        const fcidc_word redundancy = {word, walk->length - k};
        if (spend(walk, walk->length) &&
            lcs_length(lcs_read(&walk->pattern, state, redundancy)) + walk->t >= walk->length) {
            add_rival(walk, (size_t)prefix.bits, count);
        }
        return;
    }
    for (unsigned bit = 0; bit < 2 && walk->status == FCIDC_OK; bit++) {
        const fcidc_word longer = {prefix.bits << 1 | bit, prefix.length + 1};
        const lcs_state next = lcs_step(&walk->pattern, state, bit);
        if (lcs_of_prefix(next, longer.length) + walk->t >= longer.length) {
            rivals_by_prefix(walk, longer, next, k, count);
        }
    }
}

static void rivals_in_list(trial_walk *walk, size_t *count)
{
    const fcidc_code *code = walk->job->code;
    const size_t size = fcidc_code_size(code);
    for (size_t first = 0; first < size && spend(walk, CHUNK); first += CHUNK) {
        uint8_t lcs[CHUNK];
        const size_t chunk = MIN_OF(size - first, CHUNK);
        fcidc_lcs_many(fcidc_code_word(code, walk->sent).word, fcidc_code_words(code) + first,
                       walk->length, chunk, lcs);
        for (size_t i = 0; i < chunk; i++) {
            if (lcs[i] + walk->t >= walk->length) {
                add_rival(walk, first + i, count);
            }
        }
    }
}

static void count_case(trial_walk *walk, size_t first, size_t fit_count)
{
    bool ambiguous = false;
    for (size_t i = 0; i < fit_count; i++) {
        ambiguous |= walk->rivals[first + i].other_value;
    }
    fcidc_trial *counts = &walk->counts;
    if (ambiguous && counts->cases == counts->correct) {
        counts->failed_index = walk->sent;
        counts->failed_word = *walk->received;
    }
    if (!ambiguous && fit_count > 0 && counts->shared++ == 0) {
        counts->shared_index = walk->sent;
        counts->shared_word = *walk->received;
    }
    counts->cases++;
    counts->correct += !ambiguous;
}

/* Whether `done` received bits can end within t of a codeword. The best end copies the codeword's
 * last bits, so the prefix is measured against the `used` bits before those. */
static bool can_fit(const trial_walk *walk, lcs_state state, unsigned done)
{
    if (done + walk->length <= walk->received_length) {
        return true;
    }
    const unsigned used = done + walk->length - walk->received_length;
    return done + used <= walk->t + 2 * lcs_of_prefix(state, used);
}

static void grow(trial_walk *walk, lcs_state state, unsigned done, size_t first, size_t count)
{
    if (done == walk->received_length) {
        walk->received->text[done] = '\0';
        count_case(walk, first, count);
        return;
    }
    const size_t end = first + count;
    for (unsigned bit = 0; bit < 2 && spend(walk, count + 1); bit++) {
        const lcs_state next = lcs_step(&walk->pattern, state, bit);
        if (!can_fit(walk, next, done + 1) || !make_room(walk, end + count)) {
            continue;
        }
        size_t kept = 0;
        for (size_t i = first; i < end; i++) {
            rival stepped = walk->rivals[i];
            stepped.state = lcs_step(&stepped.pattern, stepped.state, bit);
            walk->rivals[end + kept] = stepped;
            kept += can_fit(walk, stepped.state, done + 1);
        }
        walk->received->text[done] = (char)('0' + bit);
        grow(walk, next, done + 1, end, kept);
    }
}

static void try_codeword(trial_walk *walk)
{
    const fcidc_code *code = walk->job->code;
    walk->counts = (fcidc_trial){.words_done = 1};
    walk->pattern = lcs_pattern_of(fcidc_code_word(code, walk->sent).word);
    size_t rivals = 0;
    if (fcidc_code_function(code) != NULL) {
        rivals_by_prefix(walk, (fcidc_word){0, 0}, LCS_START, walk->length - fcidc_code_r(code),
                         &rivals);
    } else {
        rivals_in_list(walk, &rivals);
    }
    for (walk->received_length = walk->length - MIN_OF(walk->t, walk->length);
         walk->received_length <= walk->length + walk->t && make_room(walk, 1);
         walk->received_length++) {
        grow(walk, LCS_START, 0, 0, rivals);
    }
}

static void append(fcidc_trial *total, const fcidc_trial *later)
{
    if (total->cases == total->correct) {
        total->failed_index = later->failed_index;
        total->failed_word = later->failed_word;
    }
    if (total->shared == 0) {
        total->shared_index = later->shared_index;
        total->shared_word = later->shared_word;
    }
    total->cases += later->cases;
    total->correct += later->correct;
    total->shared += later->shared;
    total->words_done += later->words_done;
}

static void try_part(void *context, size_t index, unsigned worker)
{
    (void)worker;
    const trial_job *job = context;
    fcidc_received received = {""};
    trial_walk walk = {.job = job,
                       .poller = poller_start(job->control, phase, job->part_count),
                       .length = fcidc_code_length(job->code),
                       .t = job->t,
                       .received = &received};
    walk.poller.progress.done = index;
    const size_t end = MIN_OF((index + 1) * job->part_size, fcidc_code_size(job->code));
    for (walk.sent = index * job->part_size; walk.sent < end && walk.status == FCIDC_OK;
         walk.sent++) {
        try_codeword(&walk);
        if (walk.status == FCIDC_OK) {
            append(&job->parts[index].counts, &walk.counts);
        }
    }
    job->parts[index].status = walk.status;
    free(walk.rivals);
}

fcidc_status fcidc_try_all_errors(const fcidc_code *code, unsigned t, const fcidc_control *control,
                                  fcidc_trial *trial, fcidc_error *error)
{
    *trial = (fcidc_trial){0};
    TRY(number_check("t", t, 0, FCIDC_MAX_T, error));
    const size_t size = fcidc_code_size(code);
    const size_t part_size = (size + MOST_TASKS - 1) / MOST_TASKS;
    const size_t part_count = (size + part_size - 1) / part_size;
    trial_job job = {code,       t,         control,
                     part_count, part_size, calloc(part_count, sizeof(trial_part))};
    if (job.parts == NULL) {
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < part_count; i++) {
        job.parts[i].status = FCIDC_STOPPED;
    }
    control_run_tasks(control, phase, part_count, try_part, &job);
    fcidc_status status = FCIDC_OK;
    for (size_t i = 0; i < part_count && status == FCIDC_OK; i++) {
        append(trial, &job.parts[i].counts);
        status = job.parts[i].status;
    }
    free(job.parts);
    if (status == FCIDC_PAST_LIMIT) {
        return FAIL(error, status, "too many codewords lie within 2t of one another for %zu MB",
                    control_memory(control) >> 20);
    }
    if (status == FCIDC_NO_MEMORY) {
        return FAIL_MEMORY(error);
    }
    return status == FCIDC_OK ? FCIDC_OK : FAIL_STOPPED(error);
}
