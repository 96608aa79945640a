#include "core/bounds/backtrack.h"

#include "core/base/control.h"
#include "core/base/error.h"

#include <stdlib.h>

enum { MAX_ROWS = 64, MAX_BITS = 12, STEPS_PER_POLL = 64 };

/* Each row needs a word: its prefix followed by r free bits. */
typedef struct {
    size_t rows;
    unsigned r, prefix_length;
    uint64_t prefixes[MAX_ROWS];
    uint8_t needed[MAX_ROWS][MAX_ROWS];
} backtrack_problem;

/* A row's candidates are kept with the live ones first, so undoing a step only restores counts. */
typedef struct {
    const backtrack_problem *instance;
    control_poller poller;
    uint64_t *candidates; /* 2^r for each row */
    uint8_t *lcs;
    bool placed[MAX_ROWS];
    uint64_t dead_ends[MAX_ROWS];
} backtrack_state;

typedef struct {
    size_t of_row[MAX_ROWS];
} live_counts;

static uint64_t *candidates_of(const backtrack_state *search, size_t row)
{
    return search->candidates + (row << search->instance->r);
}

/* Removes the candidates too close to `word`. False if some row is left without any. */
static bool forward_check(backtrack_state *search, size_t row, fcidc_word word, live_counts *live)
{
    for (size_t other = 0; other < search->instance->rows; other++) {
        const unsigned needed = search->instance->needed[row][other];
        if (search->placed[other] || needed == 0) {
            continue;
        }
        uint64_t *candidates = candidates_of(search, other);
        fcidc_lcs_many(word, candidates, word.length, live->of_row[other], search->lcs);
        size_t kept = 0;
        for (size_t i = 0; i < live->of_row[other]; i++) {
            if (2 * (word.length - search->lcs[i]) >= needed) {
                const uint64_t candidate = candidates[i];
                candidates[i] = candidates[kept];
                candidates[kept++] = candidate;
            }
        }
        live->of_row[other] = kept;
        if (kept == 0) {
            search->dead_ends[row]++;
            search->dead_ends[other]++;
            return false;
        }
    }
    return true;
}

/* The dom/wdeg heuristic: the open row with the fewest candidates for each dead end that it has
 * met. `rows` if none is open. */
static size_t hardest_row(const backtrack_state *search, const live_counts *live)
{
    const size_t rows = search->instance->rows;
    size_t hardest = rows;
    for (size_t row = 0; row < rows; row++) {
        if (!search->placed[row] &&
            (hardest == rows || live->of_row[row] * (search->dead_ends[hardest] + 1) <
                                    live->of_row[hardest] * (search->dead_ends[row] + 1))) {
            hardest = row;
        }
    }
    return hardest;
}

static bool complete(backtrack_state *search, const live_counts *live)
{
    const size_t row = hardest_row(search, live);
    if (row == search->instance->rows) {
        return true;
    }
    search->placed[row] = true;
    for (size_t i = 0; i < live->of_row[row] && poller_step(&search->poller, 0, STEPS_PER_POLL);
         i++) {
        const fcidc_word word = {candidates_of(search, row)[i],
                                 search->instance->prefix_length + search->instance->r};
        live_counts left = *live;
        if (forward_check(search, row, word, &left) && complete(search, &left)) {
            return true;
        }
    }
    search->placed[row] = false;
    return false;
}

static fcidc_status solve(const backtrack_problem *instance, const fcidc_control *control,
                          bool *exists, fcidc_error *error)
{
    const size_t words = (size_t)1 << instance->r;
    backtrack_state search = {.instance = instance,
                              .poller = poller_start(control, "trying every code", 0),
                              .candidates = malloc(MAX_ROWS * words * sizeof *search.candidates),
                              .lcs = malloc(words)};
    fcidc_status status = FCIDC_OK;
    if (search.candidates == NULL || search.lcs == NULL) {
        status = FAIL_MEMORY(error);
    } else {
        live_counts live = {{0}};
        for (size_t row = 0; row < instance->rows; row++) {
            const fcidc_word prefix = {instance->prefixes[row], instance->prefix_length};
            live.of_row[row] = words;
            for (size_t word = 0; word < words; word++) {
                candidates_of(&search, row)[word] =
                    fcidc_word_join(prefix, (fcidc_word){word, instance->r}).bits;
            }
        }
        *exists = complete(&search, &live);
        status = search.poller.stopped ? FAIL_STOPPED(error) : FCIDC_OK;
    }
    free(search.candidates);
    free(search.lcs);
    return status;
}

static fcidc_status check_size(const backtrack_problem *instance, fcidc_error *error)
{
    if (instance->rows > MAX_ROWS || instance->r > MAX_BITS) {
        return FAIL(error, FCIDC_PAST_LIMIT,
                    "exhaustive search takes up to %d words of %d bits, not %zu of %u", MAX_ROWS,
                    MAX_BITS, instance->rows, instance->r);
    }
    return FCIDC_OK;
}

fcidc_status backtrack_has_code(const fcidc_function *function, unsigned t, unsigned r,
                                const fcidc_control *control, bool *exists, fcidc_error *error)
{
    const unsigned k = fcidc_function_k(function);
    const uint32_t *values = fcidc_function_values(function);
    backtrack_problem instance = {.rows = (size_t)1 << k, .r = r, .prefix_length = k};
    TRY(check_size(&instance, error));
    for (size_t x = 0; x < instance.rows; x++) {
        instance.prefixes[x] = x;
        for (size_t y = 0; y < instance.rows; y++) {
            instance.needed[x][y] = (uint8_t)(values[x] != values[y] ? 2 * t + 2 : 0);
        }
    }
    return solve(&instance, control, exists, error);
}

fcidc_status backtrack_optimum(const fcidc_function *function, unsigned t,
                               const fcidc_control *control, unsigned *r, fcidc_error *error)
{
    bool exists = false;
    for (unsigned tried = 0; !exists; tried++) {
        TRY(backtrack_has_code(function, t, tried, control, &exists, error));
        *r = tried;
    }
    return FCIDC_OK;
}

fcidc_status backtrack_has_words(const fcidc_matrix *matrix, unsigned r,
                                 const fcidc_control *control, bool *exists, fcidc_error *error)
{
    backtrack_problem instance = {.rows = fcidc_matrix_size(matrix), .r = r};
    TRY(check_size(&instance, error));
    for (size_t row = 0; row < instance.rows; row++) {
        for (size_t column = 0; column < instance.rows; column++) {
            instance.needed[row][column] = (uint8_t)fcidc_matrix_entry(matrix, row, column);
        }
    }
    return solve(&instance, control, exists, error);
}

fcidc_status backtrack_length(const fcidc_matrix *matrix, unsigned at_least,
                              const fcidc_control *control, unsigned *r, fcidc_error *error)
{
    bool exists = false;
    for (unsigned tried = at_least; !exists; tried++) {
        TRY(backtrack_has_words(matrix, tried, control, &exists, error));
        *r = tried;
    }
    return FCIDC_OK;
}
