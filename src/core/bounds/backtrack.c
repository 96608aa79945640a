#include "core/bounds/backtrack.h"

#include "core/base/control.h"
#include "core/base/error.h"

#include <stdlib.h>

enum { MAX_ROWS = 64, MAX_BITS = 12, STEPS_PER_POLL = 64 };

/* Each row needs a codeword: its message, if it has one, followed by r free symbols. A row's
 * candidates are kept with the live ones first, so undoing a step only restores counts. */
typedef struct {
    const fcidc_alphabet *alphabet;
    size_t rows;
    unsigned k, r, r_bits; /* k is 0 for a matrix */
    uint8_t needed[MAX_ROWS][MAX_ROWS];
    control_poller poller;
    uint64_t *candidates; /* room for all words in each row */
    uint8_t matches[1 << MAX_BITS];
    bool placed[MAX_ROWS];
    uint64_t codewords[MAX_ROWS]; /* of the rows that are placed */
    uint64_t dead_ends[MAX_ROWS];
} backtrack_state;

typedef struct {
    size_t of_row[MAX_ROWS];
} live_counts;

static uint64_t *candidates_of(const backtrack_state *search, size_t row)
{
    return search->candidates + (row << search->r_bits);
}

/* Removes the candidates too close to `word`. False if some row is left without any. */
static bool forward_check(backtrack_state *search, size_t row, fcidc_word word, live_counts *live)
{
    const unsigned step = fcidc_alphabet_metric(search->alphabet)->step;
    for (size_t other = 0; other < search->rows; other++) {
        const unsigned needed = search->needed[row][other];
        if (search->placed[other] || needed == 0) {
            continue;
        }
        uint64_t *candidates = candidates_of(search, other);
        fcidc_matches_many_in(search->alphabet, word, candidates, word.length, live->of_row[other],
                              search->matches);
        size_t kept = 0;
        for (size_t i = 0; i < live->of_row[other]; i++) {
            if (step * (word.length - search->matches[i]) >= needed) {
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
    const size_t rows = search->rows;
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
    if (row == search->rows) {
        return true;
    }
    search->placed[row] = true;
    for (size_t i = 0; i < live->of_row[row] && poller_step(&search->poller, 0, STEPS_PER_POLL);
         i++) {
        const fcidc_word word = {candidates_of(search, row)[i], search->k + search->r};
        live_counts left = *live;
        search->codewords[row] = word.bits;
        if (forward_check(search, row, word, &left) && complete(search, &left)) {
            return true;
        }
    }
    search->placed[row] = false;
    return false;
}

static uint8_t distance_needed(const fcidc_sheet *sheet, size_t x, size_t y)
{
    if (sheet->function == NULL) {
        return (uint8_t)fcidc_matrix_entry(sheet->matrix, x, y);
    }
    const uint32_t *values = fcidc_function_values(sheet->function);
    return values[x] != values[y] ? (uint8_t)fcidc_distance_needed_in(
                                        fcidc_function_alphabet(sheet->function), sheet->t)
                                  : 0;
}

/* A filled row has one candidate, and an empty row all. */
static live_counts list_candidates(const backtrack_state *search, const fcidc_sheet *sheet)
{
    live_counts live = {{0}};
    for (size_t row = 0; row < search->rows; row++) {
        const uint64_t message = search->k > 0 ? row : 0;
        live.of_row[row] = (size_t)1 << search->r_bits;
        for (size_t word = 0; word < live.of_row[row]; word++) {
            candidates_of(search, row)[word] = message << search->r_bits | word;
        }
    }
    for (size_t i = 0; i < sheet->count; i++) {
        uint64_t *candidates = candidates_of(search, (size_t)sheet->rows[i]);
        candidates[0] = candidates[sheet->words[i]];
        live.of_row[sheet->rows[i]] = 1;
    }
    return live;
}

fcidc_status backtrack_complete(const fcidc_sheet *sheet, const fcidc_control *control,
                                bool *exists, uint64_t *words, fcidc_error *error)
{
    const fcidc_function *function = sheet->function;
    const fcidc_alphabet *alphabet =
        function != NULL ? fcidc_function_alphabet(function) : fcidc_matrix_alphabet(sheet->matrix);
    backtrack_state search = {.alphabet = alphabet,
                              .rows = function != NULL ? fcidc_function_size(function)
                                                       : fcidc_matrix_size(sheet->matrix),
                              .k = function != NULL ? fcidc_function_k(function) : 0,
                              .r = sheet->r,
                              .r_bits = sheet->r * alphabet->width,
                              .poller = poller_start(control, "trying every code", 0)};
    if (search.rows > MAX_ROWS || search.r_bits > MAX_BITS) {
        return FAIL(error, FCIDC_PAST_LIMIT,
                    "exhaustive search takes up to %d words of %u %s, not %zu of %u", MAX_ROWS,
                    MAX_BITS / alphabet->width, alphabet->units, search.rows, search.r);
    }
    for (size_t x = 0; x < search.rows; x++) {
        for (size_t y = 0; y < search.rows; y++) {
            search.needed[x][y] = distance_needed(sheet, x, y);
        }
    }
    const size_t count = (size_t)1 << search.r_bits;
    search.candidates = malloc(MAX_ROWS * count * sizeof *search.candidates);
    fcidc_status status = FCIDC_OK;
    if (search.candidates == NULL) {
        status = FAIL_MEMORY(error);
    } else {
        const live_counts live = list_candidates(&search, sheet);
        *exists = complete(&search, &live);
        status = search.poller.stopped ? FAIL_STOPPED(error) : FCIDC_OK;
    }
    for (size_t row = 0; row < search.rows && words != NULL; row++) {
        words[row] = search.codewords[row] % count;
    }
    free(search.candidates);
    return status;
}

fcidc_status backtrack_has_code(const fcidc_function *function, unsigned t, unsigned r,
                                const fcidc_control *control, bool *exists, fcidc_error *error)
{
    const fcidc_sheet empty = {.function = function, .t = t, .r = r};
    return backtrack_complete(&empty, control, exists, NULL, error);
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
    const fcidc_sheet empty = {.matrix = matrix, .r = r};
    return backtrack_complete(&empty, control, exists, NULL, error);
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
