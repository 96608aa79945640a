/* Decodes every word that up to t errors make of every codeword.
 *
 * Only a codeword within 2t of the one sent, a neighbour, can fit what arrives. The received words
 * of each length are grown from the left, together with the neighbours that could still fit them,
 * so those left at the end are exactly what the decoder would list. */
#include "core/base/buffer.h"
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/metric/lcs.h"
#include "core/metric/word.h"

#include <fcidc/channel.h>

#include <assert.h>
#include <stdlib.h>

enum { MOST_TASKS = 1024, CHUNK = 1024 };

static const char phase[] = "trying every error";

typedef struct {
    lcs_pattern pattern;
    lcs_state state;
    bool other_value;
} neighbour;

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
} trial_setup;

/* The work on one codeword. */
typedef struct {
    const trial_setup *setup;
    const fcidc_alphabet *alphabet;
    size_t sent;
    unsigned length, t;
    bool insdel;
    unsigned unmatched; /* at most, in a neighbour */
    lcs_pattern pattern;
    neighbour *neighbours; /* a stack: those of a prefix follow those of the shorter prefix */
    buffer memory;         /* of that stack */
    control_poller poller;
    fcidc_status status;
    unsigned received_length;
    fcidc_received *received;
    fcidc_trial counts;
} trial_task;

static bool spend(trial_task *task, size_t steps)
{
    if (!poller_spend(&task->poller, steps)) {
        task->status = FCIDC_STOPPED;
    }
    return task->status == FCIDC_OK;
}

static bool make_room(trial_task *task, size_t count)
{
    if (count * sizeof(neighbour) <= task->memory.capacity) {
        return true;
    }
    const fcidc_control *control = task->setup->control;
    const size_t room = count + count / 2;
    if (room > control_memory(control) / control_threads(control) / sizeof(neighbour)) {
        task->status = FCIDC_PAST_LIMIT;
        return false;
    }
    if (buffer_reserve(&task->memory, room * sizeof(neighbour)) == NULL) {
        task->status = FCIDC_NO_MEMORY;
    }
    task->neighbours = task->memory.data;
    return !task->memory.failed;
}

static void add_neighbour(trial_task *task, size_t index, size_t *count)
{
    const fcidc_code *code = task->setup->code;
    if (index != task->sent && make_room(task, *count + 1)) {
        const uint32_t *values = fcidc_code_values(code);
        task->neighbours[(*count)++] =
            (neighbour){lcs_pattern_in(task->alphabet->width, fcidc_code_word(code, index).word),
                        LCS_START, values[index] != values[task->sent]};
    }
}

/* In a systematic code, follows only the message prefixes that can stay within 2t. */
static void neighbours_by_prefix(trial_task *task, fcidc_word prefix, lcs_state state, unsigned k,
                                 size_t *count)
{
    const unsigned width = task->alphabet->width;
    if (prefix.length == k) {
        const uint64_t word = fcidc_code_words(task->setup->code)[prefix.bits];
        for (unsigned done = k; done < task->length; done++) {
            state = matches_step(width, task->insdel, &task->pattern, state,
                                 word_symbol(width, (fcidc_word){word, task->length}, done), done);
        }
        if (spend(task, task->length) && lcs_length(state) + task->unmatched >= task->length) {
            add_neighbour(task, (size_t)prefix.bits, count);
        }
        return;
    }
    for (unsigned symbol = 0; symbol >> width == 0 && task->status == FCIDC_OK; symbol++) {
        const fcidc_word longer = {prefix.bits << width | symbol, prefix.length + 1};
        const lcs_state next =
            matches_step(width, task->insdel, &task->pattern, state, symbol, prefix.length);
        if (lcs_of_prefix(next, longer.length) + task->unmatched >= longer.length) {
            neighbours_by_prefix(task, longer, next, k, count);
        }
    }
}

static void neighbours_in_list(trial_task *task, size_t *count)
{
    const fcidc_code *code = task->setup->code;
    const size_t size = fcidc_code_size(code);
    for (size_t first = 0; first < size && spend(task, CHUNK); first += CHUNK) {
        uint8_t lcs[CHUNK];
        const size_t chunk = MIN_OF(size - first, CHUNK);
        fcidc_matches_many_in(task->alphabet, fcidc_code_word(code, task->sent).word,
                              fcidc_code_words(code) + first, task->length, chunk, lcs);
        for (size_t i = 0; i < chunk; i++) {
            if (lcs[i] + task->unmatched >= task->length) {
                add_neighbour(task, first + i, count);
            }
        }
    }
}

static void count_case(trial_task *task, size_t first, size_t fit_count)
{
    bool ambiguous = false;
    for (size_t i = 0; i < fit_count; i++) {
        ambiguous |= task->neighbours[first + i].other_value;
    }
    fcidc_trial *counts = &task->counts;
    if (ambiguous && counts->cases == counts->correct) {
        counts->failed_index = task->sent;
        counts->failed_word = *task->received;
    }
    if (!ambiguous && fit_count > 0 && counts->shared++ == 0) {
        counts->shared_index = task->sent;
        counts->shared_word = *task->received;
    }
    counts->cases++;
    counts->correct += !ambiguous;
}

/* Whether `done` received symbols can end within t of a codeword. The best end copies the
 * codeword's last symbols, so the prefix is measured against the `used` ones before those. */
static bool can_fit(const trial_task *task, lcs_state state, unsigned done)
{
    if (!task->insdel) {
        return done <= task->t + lcs_length(state);
    }
    if (done + task->length <= task->received_length) {
        return true;
    }
    const unsigned used = done + task->length - task->received_length;
    return done + used <= task->t + 2 * lcs_of_prefix(state, used);
}

static void grow(trial_task *task, lcs_state state, unsigned done, size_t first, size_t count)
{
    if (done == task->received_length) {
        task->received->text[done] = '\0';
        count_case(task, first, count);
        return;
    }
    const unsigned width = task->alphabet->width;
    const size_t end = first + count;
    for (unsigned symbol = 0; symbol >> width == 0 && spend(task, count + 1); symbol++) {
        const lcs_state next =
            matches_step(width, task->insdel, &task->pattern, state, symbol, done);
        if (!can_fit(task, next, done + 1) || !make_room(task, end + count)) {
            continue;
        }
        size_t kept = 0;
        for (size_t i = first; i < end; i++) {
            neighbour stepped = task->neighbours[i];
            stepped.state =
                matches_step(width, task->insdel, &stepped.pattern, stepped.state, symbol, done);
            task->neighbours[end + kept] = stepped;
            kept += can_fit(task, stepped.state, done + 1);
        }
        task->received->text[done] = task->alphabet->letters[symbol];
        grow(task, next, done + 1, end, kept);
    }
}

static void try_codeword(trial_task *task)
{
    const fcidc_code *code = task->setup->code;
    task->counts = (fcidc_trial){.words_done = 1};
    task->pattern = lcs_pattern_in(task->alphabet->width, fcidc_code_word(code, task->sent).word);
    size_t neighbours = 0;
    if (fcidc_code_function(code) != NULL) {
        neighbours_by_prefix(task, (fcidc_word){0, 0}, LCS_START, task->length - fcidc_code_r(code),
                             &neighbours);
    } else {
        neighbours_in_list(task, &neighbours);
    }
    const unsigned drift = task->insdel ? task->t : 0;
    for (task->received_length = task->length - MIN_OF(drift, task->length);
         task->received_length <= task->length + drift && make_room(task, 1);
         task->received_length++) {
        grow(task, LCS_START, 0, 0, neighbours);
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
    const trial_setup *setup = context;
    fcidc_received received = {""};
    trial_task task = {.setup = setup,
                       .alphabet = fcidc_code_alphabet(setup->code),
                       .poller = poller_start(setup->control, phase, setup->part_count),
                       .length = fcidc_code_length(setup->code),
                       .t = setup->t,
                       .received = &received};
    task.insdel = alphabet_is_insdel(task.alphabet);
    task.unmatched = fcidc_confusable_unmatched(task.alphabet, task.t);
    task.poller.progress.done = index;
    const size_t end = MIN_OF((index + 1) * setup->part_size, fcidc_code_size(setup->code));
    for (task.sent = index * setup->part_size; task.sent < end && task.status == FCIDC_OK;
         task.sent++) {
        try_codeword(&task);
        if (task.status == FCIDC_OK) {
            assert(task.counts.cases > 0); /* the codeword itself arrives */
            append(&setup->parts[index].counts, &task.counts);
        }
    }
    setup->parts[index].status = task.status;
    buffer_free(&task.memory);
}

fcidc_status fcidc_try_all_errors(const fcidc_code *code, unsigned t, const fcidc_control *control,
                                  fcidc_trial *trial, fcidc_error *error)
{
    *trial = (fcidc_trial){0};
    TRY(number_check("t", t, 0, FCIDC_MAX_T, error));
    const size_t size = fcidc_code_size(code);
    if (size == 0) {
        return FCIDC_OK;
    }
    const size_t part_size = (size + MOST_TASKS - 1) / MOST_TASKS;
    const size_t part_count = (size + part_size - 1) / part_size;
    trial_setup setup = {code,       t,         control,
                         part_count, part_size, calloc(part_count, sizeof(trial_part))};
    if (setup.parts == NULL) {
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < part_count; i++) {
        setup.parts[i].status = FCIDC_STOPPED;
    }
    control_run_tasks(control, phase, part_count, try_part, &setup);
    fcidc_status status = FCIDC_OK;
    for (size_t i = 0; i < part_count && status == FCIDC_OK; i++) {
        append(trial, &setup.parts[i].counts);
        status = setup.parts[i].status;
    }
    free(setup.parts);
    if (status == FCIDC_PAST_LIMIT) {
        return FAIL(error, status, "too many codewords lie within 2t of one another for %zu MB",
                    control_memory(control) >> 20);
    }
    if (status == FCIDC_NO_MEMORY) {
        return FAIL_MEMORY(error);
    }
    return status == FCIDC_OK ? FCIDC_OK : FAIL_STOPPED(error);
}
