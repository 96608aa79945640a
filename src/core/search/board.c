#include "core/search/board.h"

#include "core/base/control.h"
#include "core/base/number.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void board_init(search_board *board, search_problem problem, const fcidc_search_options *options,
                unsigned goal, uint64_t *words)
{
    *board = (search_board){.problem = problem,
                            .goal = goal,
                            .upper = problem_longest(&problem) + 1,
                            .lock = PTHREAD_MUTEX_INITIALIZER,
                            .interval.lower_proof = "no length is negative"};
    board->words = words;
    if (options != NULL) {
        board->options = *options;
    }
}

fcidc_status board_finish(search_board *board, fcidc_interval *interval, fcidc_code **code,
                          fcidc_error *error)
{
    pthread_mutex_destroy(&board->lock);
    if (board->failed) {
        fcidc_code_release(board->code);
        return FAIL(error, board->failure.status, "%s", board->failure.message);
    }
    *interval = board->interval;
    if (code != NULL) {
        *code = board->code;
    } else {
        fcidc_code_release(board->code);
    }
    return FCIDC_OK;
}

bool board_open_at(const search_board *board, unsigned r)
{
    return board->lower <= r && r < board->upper;
}

unsigned board_length_to_find(const search_board *board)
{
    return MIN_OF(board->goal, board->upper - 1);
}

unsigned board_length_to_refute(const search_board *board)
{
    return board->goal != BOARD_NO_GOAL ? board->goal : board->lower;
}

bool board_closed(const search_board *board)
{
    if (board->goal != BOARD_NO_GOAL) {
        return board->failed || !board_open_at(board, board->goal);
    }
    return board->failed || board->lower >= board->upper;
}

static void fail_locked(search_board *board, const fcidc_error *error)
{
    if (!board->failed) {
        board->failure = *error;
        board->failed = true;
    }
}

void board_fail(search_board *board, const fcidc_error *error)
{
    pthread_mutex_lock(&board->lock);
    fail_locked(board, error);
    pthread_mutex_unlock(&board->lock);
}

static void announce(search_board *board)
{
    const fcidc_interval *now = &board->interval;
    if (now->has_upper && now->lower > now->upper) {
        fcidc_error error;
        error_set(&error, FCIDC_SELF_CHECK_FAILED,
                  "a verified code of length %u contradicts the lower bound %u (%s)", now->upper,
                  now->lower, now->lower_proof);
        fail_locked(board, &error);
    }
    board->lower = now->lower;
    if (now->has_upper) {
        board->upper = now->upper;
    }
    board->version++;
    if (board->options.improved != NULL && !board->failed) {
        board->options.improved(board->options.user, now, board->code);
    }
}

void board_prove(search_board *board, unsigned lower, const char *proof, ...)
{
    pthread_mutex_lock(&board->lock);
    if (lower > board->lower && !board->sealed) {
        va_list arguments;
        va_start(arguments, proof);
        vsnprintf(board->interval.lower_proof, sizeof board->interval.lower_proof, proof,
                  arguments);
        va_end(arguments);
        board->interval.lower = lower;
        announce(board);
    }
    pthread_mutex_unlock(&board->lock);
}

/* A code for a function, or words for a matrix. */
typedef struct {
    unsigned r;
    const fcidc_code *code;
    const uint64_t *words;
    const char *source;
} board_entry;

static void judge(search_board *board, board_entry entry, bool valid)
{
    pthread_mutex_lock(&board->lock);
    if (!valid) {
        fcidc_error error;
        error_set(&error, FCIDC_SELF_CHECK_FAILED, "a code from %s is not valid", entry.source);
        fail_locked(board, &error);
    } else if (entry.r < board->upper) {
        fcidc_code_release(board->code);
        board->code = fcidc_code_retain(entry.code);
        if (entry.words != NULL) {
            memcpy(board->words, entry.words, board->problem.rows * sizeof *entry.words);
        }
        board->interval.has_upper = true;
        board->interval.upper = entry.r;
        snprintf(board->interval.upper_source, sizeof board->interval.upper_source, "%s",
                 entry.source);
        announce(board);
    }
    pthread_mutex_unlock(&board->lock);
}

/* Rows past those that can be scanned get only words that are right by their construction. */
static void offer_words(search_board *board, board_entry entry, const fcidc_control *control)
{
    const size_t rows = MIN_OF(board->problem.rows, (size_t)PROBLEM_MAX_SCANNED);
    uint8_t gaps[PROBLEM_MAX_SCANNED];
    uint8_t lcs[PROBLEM_MAX_SCANNED];
    bool valid = true;
    for (size_t row = 1; row < rows; row++) {
        if (row % PROBLEM_ROWS_PER_POLL == 0 &&
            !control_keep_going(control, "verifying", row, rows)) {
            return;
        }
        problem_gaps(&board->problem, row, row, gaps);
        fcidc_lcs_many((fcidc_word){entry.words[row], entry.r}, entry.words, entry.r, row, lcs);
        for (size_t other = 0; other < row; other++) {
            valid &= lcs[other] + gaps[other] <= (int)entry.r;
        }
    }
    judge(board, entry, valid);
}

void board_offer_code(search_board *board, const fcidc_code *code, const char *source,
                      const fcidc_control *control)
{
    fcidc_verdict verdict;
    if (fcidc_verify(code, board->problem.widest - 1, control, &verdict, NULL) == FCIDC_OK) {
        judge(board, (board_entry){fcidc_code_r(code), code, NULL, source}, verdict.valid);
    }
}

void board_offer(search_board *board, unsigned r, const uint64_t *words, const char *source,
                 const fcidc_control *control)
{
    if (r >= board->upper || board->sealed) {
        return;
    }
    fcidc_code *code;
    if (board->problem.function == NULL) {
        offer_words(board, (board_entry){r, NULL, words, source}, control);
    } else if (fcidc_code_new(board->problem.function, r, words, &code, NULL) == FCIDC_OK) {
        board_offer_code(board, code, source, control);
        fcidc_code_release(code);
    }
}

unsigned board_best(search_board *board, uint64_t *words)
{
    pthread_mutex_lock(&board->lock);
    const unsigned r = board->upper;
    for (size_t row = 0; row < board->problem.rows && board->interval.has_upper; row++) {
        words[row] =
            board->code != NULL
                ? fcidc_word_slice(fcidc_code_word(board->code, row).word, board->problem.k, r).bits
                : board->words[row];
    }
    pthread_mutex_unlock(&board->lock);
    return r;
}
