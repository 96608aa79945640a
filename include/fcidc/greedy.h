/* The Gilbert–Varshamov greedy of Lemma 3.37, as a run that can be moved to any of its steps.
 *
 * A step rejects one candidate, keeps one, or starts again one symbol longer. The run remembers
 * only the words it kept: everything else follows from them, so going back costs no search.
 *
 * Under substitutions the distances of message and redundancy add up, so greedy-type1, greedy-type2
 * and greedy-direct keep the same words, and every run starts at r = 0. */
#ifndef FCIDC_GREEDY_H
#define FCIDC_GREEDY_H

#include <fcidc/construct.h>
#include <fcidc/matrix.h>

typedef struct fcidc_greedy fcidc_greedy; /* a run; one thread at a time may move it */
typedef struct fcidc_frame fcidc_frame;   /* one moment of a run; immutable, reference counted */

/* A run of one of the four greedy constructions, at step 0. */
fcidc_status fcidc_greedy_new(const fcidc_function *function, const fcidc_recipe *recipe,
                              const fcidc_control *control, fcidc_greedy **greedy,
                              fcidc_error *error);

/* A run on any matrix of requirements, from length `at_least` up. The recipe gives only the orders,
 * the seed and a fixed length. */
fcidc_status fcidc_greedy_for_matrix(const fcidc_matrix *matrix, unsigned at_least,
                                     const fcidc_recipe *recipe, fcidc_greedy **greedy,
                                     fcidc_error *error);

/* Frees a run. Its frames stay usable. */
void fcidc_greedy_free(fcidc_greedy *greedy);

/* At length r, the row in place `row` of the row order gets this word, in one step. */
typedef struct {
    unsigned r;
    size_t row;
    uint64_t word;
} fcidc_pick;

/* Replaces the words picked by hand, given in the order of the run, and goes back to just before
 * the first difference if the run is past it. A move that reaches a blocked pick stops before it
 * with FCIDC_BAD_INPUT. */
fcidc_status fcidc_greedy_set_picks(fcidc_greedy *greedy, const fcidc_pick *picks, size_t count,
                                    fcidc_error *error);

/* Rows before `row` have words of length r, and `tried` candidates for `row` have been rejected.
 * Here and in a stretch, a count of 2^64 is given as UINT64_MAX. */
typedef struct {
    unsigned r;
    size_t row;
    uint64_t tried;
} fcidc_position;

typedef enum {
    FCIDC_BY_CANDIDATE, /* one step */
    FCIDC_BY_CODEWORD,  /* to a kept word, a row that has run out of candidates, or a restart */
    FCIDC_BY_LENGTH     /* to a restart */
} fcidc_stride;

/* The three ways to move. Each ends early at either end of the run, and after FCIDC_STOPPED the run
 * stands at a valid step from which it can go on. Step UINT64_MAX is the end. A position that the
 * run does not pass through stands for the last one before it. `count` is in strides, and a
 * negative one moves back. */
fcidc_status fcidc_greedy_go_to_step(fcidc_greedy *greedy, uint64_t step,
                                     const fcidc_control *control, fcidc_error *error);
fcidc_status fcidc_greedy_go_to(fcidc_greedy *greedy, fcidc_position position,
                                const fcidc_control *control, fcidc_error *error);
fcidc_status fcidc_greedy_move(fcidc_greedy *greedy, fcidc_stride stride, int64_t count,
                               const fcidc_control *control, fcidc_error *error);

typedef enum {
    FCIDC_STEP_START,
    FCIDC_STEP_REJECTED,
    FCIDC_STEP_KEPT, /* for the row before position.row */
    FCIDC_STEP_PICKED,
    FCIDC_STEP_RESTARTED
} fcidc_step_kind;

/* Why a candidate fails: the first earlier row that it is too close to. */
typedef struct {
    size_t row;
    fcidc_word word;           /* that row's redundancy */
    unsigned distance, needed; /* of whole codewords in greedy-direct, else of redundancies */
} fcidc_block;

typedef struct {
    fcidc_position position;
    size_t rows;
    uint64_t step; /* stays at UINT64_MAX if there are more */
    fcidc_step_kind last;
    fcidc_word candidate; /* the one last rejected, kept or picked */
    bool exhausted;       /* every candidate for this row has been rejected */
    bool complete;        /* every row has a word */
    bool ended;           /* complete, or exhausted at a length that may not grow */
} fcidc_greedy_state;

/* Where the run stands. */
fcidc_greedy_state fcidc_greedy_state_of(const fcidc_greedy *greedy);

/* The current moment of the run. Copies nothing, so it is quick at every size. */
fcidc_status fcidc_greedy_frame(const fcidc_greedy *greedy, fcidc_frame **frame,
                                fcidc_error *error);
/* Takes one more reference, from any thread, and returns the handle. Accepts NULL. */
fcidc_frame *fcidc_frame_retain(const fcidc_frame *frame);
/* Drops a reference; the last one frees the frame. */
void fcidc_frame_release(fcidc_frame *frame);

/* The alphabet of its words. */
const fcidc_alphabet *fcidc_frame_alphabet(const fcidc_frame *frame);
/* Where the run stood. */
fcidc_greedy_state fcidc_frame_state(const fcidc_frame *frame);
/* The message, value or matrix row in place `row` of the row order. */
size_t fcidc_frame_item(const fcidc_frame *frame, size_t row);
/* The word of a row before position.row. */
fcidc_word fcidc_frame_word(const fcidc_frame *frame, size_t row);
/* The candidate in place `rank` of the candidate order. */
fcidc_word fcidc_frame_candidate(const fcidc_frame *frame, uint64_t rank);
/* The place of a candidate in that order. */
uint64_t fcidc_frame_rank(const fcidc_frame *frame, fcidc_word candidate);
/* Whether a candidate for the current row is too close to an earlier word. If so `block`, which may
 * be NULL, gets the first such row. It takes one pass over the rows. */
bool fcidc_frame_blocked(const fcidc_frame *frame, fcidc_word candidate, fcidc_block *block);
/* The same for a word of the current row or a later one, against the rows filled so far. */
bool fcidc_frame_blocked_at(const fcidc_frame *frame, size_t row, fcidc_word word,
                            fcidc_block *block);
/* The code of a complete run on a function. For any run that has ended incomplete, the error says
 * why: FCIDC_NO_CODE at a fixed length, and FCIDC_PAST_LIMIT at the greatest length. */
fcidc_status fcidc_frame_code(const fcidc_frame *frame, fcidc_code **code, fcidc_error *error);
/* The code of a run on a function as it stands, which is partial until the run is complete. */
fcidc_status fcidc_frame_code_so_far(const fcidc_frame *frame, fcidc_code **code,
                                     fcidc_error *error);

/* A stretch of consecutive candidates for the current row. */
typedef struct {
    uint64_t size;
    uint64_t seen;       /* equals size if the stretch was counted exactly; else a sample */
    uint64_t free_count; /* among those seen */
    uint64_t first_free; /* a rank, if free_count > 0 */
    size_t blocker;      /* the row that blocks the first blocked one seen, if any is */
} fcidc_stretch;

/* Cuts the candidates into `count` equal stretches, a power of two no greater than their number.
 * `stretches` has room for them. Counts exactly up to 20 bits or 10 bases, and beyond where that is
 * quick. */
fcidc_status fcidc_frame_map(const fcidc_frame *frame, size_t count, const fcidc_control *control,
                             fcidc_stretch *stretches, fcidc_error *error);

enum { FCIDC_FORBIDDEN_STRETCHES = 128 };

/* The candidates for the current row that one earlier row forbids. */
typedef struct {
    size_t row;
    double count;
    bool exact;   /* otherwise `count` is a proved upper bound */
    bool sampled; /* some share below is that of a sample */
    /* The forbidden share, from 0 to 1, of each of so many equal stretches of the candidates. With
     * fewer candidates than that, each has a stretch of its own. */
    float shares[FCIDC_FORBIDDEN_STRETCHES];
} fcidc_forbidden;

/* The Gilbert–Varshamov count: the sizes of those sets, added up. */
typedef struct {
    size_t rows;   /* that forbid a candidate or, unless `exact`, may do so */
    size_t listed; /* the first so many of them are described */
    double sum;
    bool exact;      /* otherwise `sum` is a proved upper bound, and never an estimate */
    bool guarantees; /* the sum is less than the number of candidates, so one must be free */
} fcidc_forbidden_sum;

/* Counts what each earlier row forbids, with bounded effort, and describes up to `room` of them. */
fcidc_status fcidc_frame_forbidden(const fcidc_frame *frame, size_t room,
                                   const fcidc_control *control, fcidc_forbidden *listed,
                                   fcidc_forbidden_sum *sum, fcidc_error *error);

/* Lemma 3.37's bound on the candidates blocked for the current row: the largest balls, summed over
 * the earlier rows. In greedy-direct a row blocks at most a ball of radius 2t, and none if its
 * message is 2t + 2 away (Lemma 3.18). */
fcidc_status fcidc_frame_ball_bound(const fcidc_frame *frame, const fcidc_control *control,
                                    fcidc_largest_ball *sum, fcidc_error *error);

#endif
