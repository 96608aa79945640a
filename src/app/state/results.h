/* The background jobs as data: which there are, how each stands, and the result that each gives to
 * the panes and the commands. Every result begins with a `references`. */
#ifndef APP_STATE_RESULTS_H
#define APP_STATE_RESULTS_H

#include "app/state/script_state.h"
#include "io/write/output.h"
#include "io/write/writer.h"

#include <fcidc/base.h>
#include <fcidc/claims.h>
#include <fcidc/compare.h>
#include <fcidc/search.h>
#include <fcidc/sheet.h>
#include <fcidc/simulation.h>

/* The constant of each job, and the name of its job_kind. A job comes after those whose results it
 * uses. */
#define EACH_JOB(ROW)                                                                              \
    ROW(JOB_FUNCTION, function)                                                                    \
    ROW(JOB_BUILT, built) /* the construction's finished code, for Build alone */                  \
    ROW(JOB_RUN, run)                                                                              \
    ROW(JOB_CODE, code)                 /* the code as it stands, for everything else */           \
    ROW(JOB_CODEC, codec)               /* in its place, for messages too long to list */          \
    ROW(JOB_REQUIREMENTS, requirements) /* these three serve the worksheet */                      \
    ROW(JOB_SHEET, sheet)                                                                          \
    ROW(JOB_ADVICE, advice)                                                                        \
    ROW(JOB_OVERVIEW, overview)                                                                    \
    ROW(JOB_LOCALITY, locality)                                                                    \
    ROW(JOB_NEAR_VALUES, near_values)                                                              \
    ROW(JOB_MATRIX, matrix)                                                                        \
    ROW(JOB_HEAT, heat)                                                                            \
    ROW(JOB_CELL, cell)                                                                            \
    ROW(JOB_FIND, find)                                                                            \
    ROW(JOB_FORBIDDEN, forbidden)                                                                  \
    ROW(JOB_MAP, map)                                                                              \
    ROW(JOB_DECODE, decode)                                                                        \
    ROW(JOB_TRIAL, trial)                                                                          \
    ROW(JOB_BALLS, balls)                                                                          \
    ROW(JOB_SIMULATION, simulation)                                                                \
    ROW(JOB_BOUNDS, bounds)                                                                        \
    ROW(JOB_SEARCH, search)                                                                        \
    ROW(JOB_PLOT, plot)                                                                            \
    ROW(JOB_CLAIMS, claims)                                                                        \
    ROW(JOB_LOSS, loss)                                                                            \
    ROW(JOB_LOSS_BY_CONSTRUCTION, loss_by_construction)                                            \
    ROW(JOB_LOSS_BY_R, loss_by_r)                                                                  \
    ROW(JOB_COST, cost)                                                                            \
    ROW(JOB_COST_BY_K, cost_by_k)                                                                  \
    ROW(JOB_FILE, file)

#define JOB_CONSTANT(id, name) id,
typedef enum { EACH_JOB(JOB_CONSTANT) JOB_COUNT } job_id;

#define BIT(index) (1U << (index))

_Static_assert(JOB_COUNT <= 32, "a set of jobs is an unsigned");

typedef struct {
    unsigned threads;
    size_t memory;
    double seconds;
} work_limits;

/* Those limits, lowered to a guest's caps. */
work_limits limits_for_guest(work_limits limits);

typedef enum { JOB_IDLE, JOB_RUNNING, JOB_DONE, JOB_FAILED } job_status;

typedef struct {
    job_status status;
    struct worker *worker;
    void *request, *result;
    bool has_result;
    fcidc_error outcome;
    double started;
} job;

typedef struct {
    const struct job_kind *const *kinds; /* by job_id */
    job slots[JOB_COUNT];
    void *derived;    /* room for any request */
    unsigned awaited; /* by the command that is waiting */
    unsigned watched; /* by the exercise that is open */
    work_limits limits;
    int wake[2];
} job_set;

typedef struct app app;

/* The latest result, which may be partial; or the final one only. NULL if there is none. */
const void *job_result(const app *self, job_id id);
const void *job_finished(const app *self, job_id id);

/* Everything that determines the code, the words picked by hand included. */
typedef struct {
    references refs; /* the function, or the user's code or matrix */
    fcidc_recipe recipe;
    const fcidc_alphabet *alphabet; /* with the metric, for the user's code or matrix */
    unsigned at_least;
    size_t pick_count;
    fcidc_pick picks[STATE_MAX_PICKS];
} problem;

/* NULL until they are there. JOB_FUNCTION and JOB_MATRIX give a bare `references`. */
const fcidc_function *current_function(const app *self);
const fcidc_matrix *current_matrix(const app *self);

/* The current function's value at a message, as it is shown. There must be a function. */
fcidc_label current_value_at(const app *self, size_t message);

/* The one code that every pane, fact and export shows; NULL until it is there. Once a build has
 * begun it may be partial, so a message is a row of it, and not an index. */
const fcidc_code *current_code(const app *self);
/* The codeword of a message, or a word of the user's list. False if there is none. */
bool current_word(const app *self, size_t row, fcidc_blocks *word);

typedef struct {
    references refs;
    fcidc_label counted; /* what a rule takes the residue of; empty for another construction */
    fcidc_label classes; /* what a rule's redundancy depends on */
} codec_result;

/* The code when k is long; NULL until it is there. */
const fcidc_codec *current_codec(const app *self);
/* The job that gives the code at this k: JOB_CODE, or JOB_CODEC for long messages. */
job_id state_code_job(const app_state *state);

typedef struct {
    references refs;
    fcidc_locality locality;
} locality_result;

enum { MAX_NEAR_VALUES = 40 };

/* The function ball of the selected message. */
typedef struct {
    references refs;
    uint32_t count;
    uint32_t values[MAX_NEAR_VALUES];
} near_values_result;

enum { MAX_COUNTED_WORDS = 8192 };

typedef struct {
    references refs;         /* the code, and its scheme if it is made by classes */
    fcidc_verdict verdict;   /* on the words that there are; a and b are rows */
    fcidc_interval interval; /* of a code found by search */
    /* From JOB_CODE: the pairs that are too close, unless the code is too large to count them. */
    bool counted;
    uint64_t conflicts;
} code_result;

typedef enum {
    OUTCOME_PENDING,
    OUTCOME_VALID,
    OUTCOME_INVALID,
    OUTCOME_PARTIAL,
    OUTCOME_NOT_APPLICABLE,
    OUTCOME_NO_CODE,
    OUTCOME_TOO_LARGE,
    OUTCOME_TOO_SLOW
} outcome_kind;

typedef struct {
    outcome_kind kind;
    unsigned r;
} construction_outcome;

typedef struct {
    references refs;
    construction_outcome of[BUILT_IN_CONSTRUCTIONS];
} overview_result;

/* `valid` and `r` are read only if `status` is FCIDC_OK. */
construction_outcome outcome_from(fcidc_status status, bool valid, unsigned r);

bool outcome_has_code(construction_outcome outcome);

/* Of the code that is shown. */
construction_outcome current_outcome(const app *self);
/* Of a construction's finished code: the one that is shown if it is that, else the overview's. */
construction_outcome outcome_of(const app *self, unsigned construction);

enum { HEAT_MAX_SIDE = 256 };

typedef struct {
    int16_t hundredths; /* of the entry or the aggregate */
    bool exempt : 1;    /* no pair in it has different values */
    bool violation : 1; /* some pair is too close; among losses, fatal */
    bool empty : 1;     /* no pair in it has both codewords */
    bool on_trial : 1;  /* it depends on the candidate being tried */
} heat_tile;

typedef struct {
    references refs;
    heat_aggregate aggregate;
    bool differing;    /* only pairs of different values count, and tiles are marked */
    bool losses;       /* the marks are those of losses */
    size_t exact_rows; /* of tiles; the rest are samples */
    unsigned samples;  /* in each of those */
    bool rough;        /* a block of tiles shares its samples */
    int low, high;     /* in hundredths */
    bool has_levels;   /* some tile is neither marked nor empty, and lies between those */
    bool has_exempt, has_violation, has_empty, has_trial;
    heat_tile tiles[HEAT_MAX_SIDE * HEAT_MAX_SIDE];
} heat_result;

typedef struct {
    references refs;
    fcidc_cell cell;
    bool fatal; /* in a matrix of losses */
} cell_result;

typedef struct {
    references refs; /* a snapshot from within the current row, so that it outlasts a step */
    fcidc_greedy_state state;
    fcidc_error cut_short; /* why the last move ended before its goal, if it did */
    /* For each pick: it is for a row still to come at this length, and a filled row blocks it. */
    bool pick_blocked[STATE_MAX_PICKS];
    uint64_t first_free; /* after a move of the keys, the rank of the word that the row will get */
    bool has_shorter;    /* the run has tried the length before this one, and failed */
    size_t failed_row;   /* at this row */
} run_result;

enum { MAX_FORBIDDEN = 32, MAX_MAP = FCIDC_FORBIDDEN_STRETCHES };

/* What each earlier row forbids the current one. */
typedef struct {
    references refs;
    fcidc_forbidden_sum total;
    fcidc_forbidden rows[MAX_FORBIDDEN];
} forbidden_result;

/* What they leave free. */
typedef struct {
    references refs;
    fcidc_largest_ball bound;
    bool exact;
    double free_count; /* estimated unless exact */
    uint64_t seen;
    size_t count;
    fcidc_stretch stretches[MAX_MAP];
} map_result;

typedef struct {
    references refs;
    fcidc_decoding decoding;
    fcidc_reading reading; /* in its place, when k is long */
} decode_result;

typedef struct {
    references refs;
    fcidc_simulation counts;
} simulation_result;

typedef struct {
    references refs;
    fcidc_trial trial;
} trial_result;

enum { MAX_BALL_ROWS = 96 };

typedef struct {
    bool counted;
    uint64_t size;
    size_t listed;
    fcidc_received words[MAX_BALL_ROWS];
} ball_listing;

typedef struct {
    references refs;
    ball_listing of[WRITER_MAX_BALLS];
} balls_result;

typedef struct {
    references refs;
    fcidc_comparison comparison; /* without codes */
} bounds_result;

typedef struct {
    references refs; /* the best code */
    fcidc_interval interval;
} search_result;

typedef enum { SERIES_UPPER, SERIES_LOWER, SERIES_IDENTITY, SERIES_CHOSEN, SERIES_COUNT } series;
enum { NO_POINT = -1 };

typedef struct {
    references refs;
    unsigned count, total;    /* points so far, and in the end */
    unsigned at[FCIDC_MAX_K]; /* the k or t of each */
    int bits[SERIES_COUNT][FCIDC_MAX_K];
} plot_result;

enum { MAX_CLAIMS = 96 };

typedef struct {
    references refs;
    size_t count; /* checked so far */
    fcidc_claim_report of[MAX_CLAIMS];
} claims_result;

/* After the first two come the things that `export` writes. */
typedef enum {
    FILE_NONE,
    FILE_LOAD,
    FILE_SCREEN, /* written at once, and not by the job */
    FILE_MATRIX,
    FILE_ALIGNMENT,
    FILE_LCS_TABLE,
    FILE_CODE,
    FILE_FUNCTION,
    FILE_TRACE, /* a greedy run, by codewords */
    FILE_STEPS  /* the same, by candidates */
} file_action;

typedef struct {
    problem problem; /* holds what is to be written; the rest of it is for a trace */
    file_action action;
    char path[MAX_PATH];
    user_data_kind kind;
    unsigned decimal_length, rule_k;
    bool one_based;
    const fcidc_alphabet *named_alphabet;                         /* NULL if the file is to tell */
    const fcidc_metric *metric;                                   /* likewise */
    char list[FCIDC_MAX_LABEL + 1], columns[FCIDC_MAX_LABEL + 1]; /* empty if not given */
    output_format format;
    output_policy policy;
    long_word words[2];
    bool are_long;
    const char *construction, *caveat; /* of those words; static text, or NULL */
    uint64_t index;                    /* of the alignment, or the last step of the trace */
    bool by_hand;                      /* the code is the worksheet's */
} file_request;

/* What the worksheet's jobs give. JOB_REQUIREMENTS gives a bare `references`. */

enum { SHEET_PAGE = 128, SHEET_NOTES = 3 * SHEET_PAGE };

typedef struct {
    size_t rivals, rival;        /* of a filled row: their number, and the first */
    fcidc_free_words free_words; /* of an empty one */
} row_note;

/* It comes in parts: the conflicts, then the notes, and in the final result the dead end. */
typedef struct {
    references refs;
    uint64_t conflicts;
    size_t first, count; /* the rows round the cursor that have a note */
    row_note notes[SHEET_NOTES];
    fcidc_dead_end dead_end;
} sheet_result;

/* The answer to a sheet_question, which fills only the fields that concern it. */
typedef struct {
    references refs;
    fcidc_hint hint;
    fcidc_answer answer;
    bool timed_out;
    fcidc_sheet filled; /* only its words may be read */
} advice_result;

#endif
