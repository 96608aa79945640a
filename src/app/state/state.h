/* All that the user has chosen, as plain data. Everything on the screen follows from it, so undo is
 * a copy and saving is a listing. */
#ifndef APP_STATE_STATE_H
#define APP_STATE_STATE_H

#include "app/state/long_word.h"
#include "app/state/references.h"
#include "io/read/read.h"

#include <fcidc/channel.h>
#include <fcidc/sheet.h>

/* The panes, in the order of their tabs and digit keys: the constant, the name in scripts, and the
 * title. All else about a pane is in its descriptor; see tui/panes/panes.h. */
#define EACH_PANE(ROW)                                                                             \
    ROW(PANE_SETUP, setup, "Setup")                                                                \
    ROW(PANE_MATRIX, matrix, "Matrix")                                                             \
    ROW(PANE_BUILD, build, "Build")                                                                \
    ROW(PANE_ALIGN, align, "Align")                                                                \
    ROW(PANE_CHANNEL, channel, "Channel")                                                          \
    ROW(PANE_BOUNDS, bounds, "Bounds")                                                             \
    ROW(PANE_CLAIMS, claims, "Claims")                                                             \
    ROW(PANE_LOSS, loss, "Loss")

#define PANE_CONSTANT(id, name, title) id,
typedef enum { EACH_PANE(PANE_CONSTANT) PANE_COUNT } pane_id;

/* A scope is whatever draws and takes the keys: a pane, one of the overlays that cover the
 * panes, or, from SCOPE_SHEET on, a view that replaces a pane; see state_shown_as(). */
enum {
    SCOPE_HELP = PANE_COUNT,
    SCOPE_LESSONS,
    SCOPE_RECOVERED,
    SCOPE_OFFERS,
    SCOPE_WELCOME,
    SCOPE_SHEET,
    SCOPE_LONG_BUILD,
    SCOPE_LONG_ALIGN,
    SCOPE_LONG_CHANNEL,
    SCOPE_SIMULATION,
    SCOPE_TOO_LONG, /* for a pane that needs a list of all messages */
    SCOPE_COUNT
};

/* The worksheet: the words given by hand, and how the sheet is being worked on. */

typedef enum { MEET_CODEWORDS, MEET_TYPE1, MEET_TYPE2 } sheet_rule;
typedef enum { ANSWERS_SHOWN, ANSWERS_HIDDEN, ANSWERS_CHECKED } sheet_answers;
typedef enum { BY_USER, BY_GREEDY, BY_SEARCH, BY_COPY } word_author;
typedef enum { ASKED_NOTHING, ASKED_HINT, ASKED_COMPLETION, ASKED_GREEDY } sheet_question;

/* A word keeps the alphabet, k and length that it was given with, so no change of those loses it.
 */
typedef struct {
    uint64_t bits;
    uint32_t row;
    uint8_t k; /* 0 for a row of the user's matrix */
    uint8_t length;
    uint8_t author;
    uint8_t alphabet;
} sheet_entry;

typedef struct {
    size_t count;
    sheet_entry entries[FCIDC_SHEET_MAX_WORDS]; /* by alphabet, k and row */
    unsigned r;
    sheet_rule rule;
    sheet_answers answers;
    bool on_matrix; /* the user's matrix is done by hand, and not by the greedy */
    bool unsaved;

    size_t row;         /* the cursor */
    bool just_finished; /* the last word typed has made a valid code, which ends the typing */
    fcidc_word draft;   /* typed so far */
    bool pointing;      /* the arrows are among the row's words, at `candidate` */
    uint64_t candidate;
    sheet_question asked; /* about the cursor's row */
} sheet_state;

/* The entry with the alphabet, k and row of `key`; NULL if that row has no word. */
const sheet_entry *sheet_find(const sheet_state *sheet, sheet_entry key);
/* Adds an entry, or replaces that of its row. */
fcidc_status sheet_put(sheet_state *sheet, sheet_entry entry, fcidc_error *error);
void sheet_remove(sheet_state *sheet, const sheet_entry *entry);

/* An entry's word at length r: cut short, or with the first symbol appended. */
fcidc_word sheet_entry_word(const sheet_entry *entry, unsigned r);

/* Ends any typing, pointing and asking. */
void sheet_settle(sheet_state *sheet);
/* The same after a change of the words or the problem. Answers that `check` showed are hidden
 * again. */
void sheet_changed(sheet_state *sheet);

enum { STATE_MAX_PICKS = 512, STATE_MAX_EXPRESSION = 4096, STATE_MAX_ZOOM = 24 };

/* Messages too long to list are chosen from a random sample, in which the user's own has place 0.
 */
enum { STATE_MAX_K = 1000, STATE_SAMPLE = 1000 };

/* The user's own things follow the built-in ones in the lists of functions and constructions. */
enum {
    FUNCTION_EXPRESSION = FCIDC_FUNCTION_CUSTOM,
    FUNCTION_TABLE,
    FUNCTION_OF_CODE,
    FUNCTION_COUNT
};
enum { BUILT_IN_CONSTRUCTIONS = FCIDC_CONSTRUCTION_COUNT };
enum { USER_CODE = BUILT_IN_CONSTRUCTIONS, USER_MATRIX, BY_HAND, CONSTRUCTION_COUNT };

enum { R_AUTO = FCIDC_MAX_LENGTH + 1, ZOOM_AUTO = STATE_MAX_ZOOM + 1 };

typedef enum { LAYOUT_AUTO, LAYOUT_SINGLE } layout_choice;
typedef enum { FIELD_FUNCTION, FIELD_K, FIELD_T, FIELD_CONSTRUCTION, FIELD_VALUES } setup_field;
typedef enum { AGGREGATE_AUTO, AGGREGATE_MEAN, AGGREGATE_MIN, AGGREGATE_MAX } heat_aggregate;
typedef enum { BUILD_LIST, BUILD_MAP } build_view;
typedef enum { ALIGN_LINES, ALIGN_GAPS, ALIGN_TABLE } align_view;
typedef enum { SIDE_A, SIDE_B } pair_side;
typedef enum { CHANNEL_SEND, CHANNEL_BALLS, CHANNEL_SIMULATION } channel_view;
enum { RATE_KINDS = 3, RATE_ONE = 1000000 };
typedef enum { BOUNDS_LIST, BOUNDS_BY_K, BOUNDS_BY_T, BOUNDS_DETAIL } bounds_view;
typedef enum { LOSS_PAIRS, LOSS_BY_CONSTRUCTION, LOSS_BY_R } loss_view;

/* The ends of the heatmap's colours. Unless locked, they are those of the tiles in view. */
typedef struct {
    bool locked;
    int low, high;
} heat_scale;

/* The pair that every pane follows. */
typedef struct {
    size_t a, b;    /* messages, or rows of the user's list or matrix */
    bool has_words; /* Align shows the two words below instead of the codewords of a and b */
    long_word words[2];
    unsigned needed; /* their required distance; 0 for that of codewords */
    bool are_long;   /* Align treats them as long, which it may do at any length */
} selection;

/* A move of the greedy run that has been asked for and not yet made. */
typedef struct {
    /* The last three are the moves of the keys: by `count` rows, by `count` lengths, and to the
     * end. They stop where a length fails, and leave the cursor on the first free word. */
    enum {
        GOAL_NONE,
        GOAL_POSITION,
        GOAL_STEP,
        GOAL_MOVE,
        GOAL_ROW,
        GOAL_LENGTH,
        GOAL_FINISH
    } kind;
    uint64_t step; /* for GOAL_LENGTH, the row at which to stand */
    fcidc_stride stride;
    int64_t count;
} build_goal;

typedef struct {
    references user_data;         /* the user's table, code and matrix */
    fcidc_alphabet_kind alphabet; /* of every word that is shown */
    fcidc_metric_kind metric;     /* in which they are judged, whichever the user's data carry */
    unsigned function, k, t, construction, r, at_least;
    unsigned uniform_distance; /* if the user's matrix is uniform; else 0 */
    char expression[STATE_MAX_EXPRESSION + 1];
    fcidc_row_order rows;
    fcidc_candidate_order candidates;
    uint64_t seed;
    bool unsaved_picks, unsaved_code; /* work that exists nowhere else */
    unsigned restarts;                /* counts resets, which begin a separate piece of work */

    pane_id pane;
    layout_choice layout;
    selection pair;
    long_word typed[2]; /* the user's long messages A and B; empty if there are none */
    setup_field field;
    struct {
        fcidc_matrix_kind kind;
        fcidc_matrix_over over;
        fcidc_matrix_order order;
        heat_aggregate aggregate;
        heat_scale scale;
        unsigned zoom;
        bool finding; /* a jump to `target` has been asked for */
        fcidc_matrix_target target;
    } matrix;
    struct {
        fcidc_position position;
        build_goal goal;
        fcidc_position left; /* where the user stood before looking at shorter words */
        bool begun;          /* the greedy run is past its first step */
        uint64_t cursor;     /* a candidate's rank */
        uint64_t stage;      /* steps made in a construction that is not greedy */
        build_view view;
        unsigned speed; /* 2^speed steps a second */
        size_t pick_count;
        fcidc_pick picks[STATE_MAX_PICKS];
    } build;
    sheet_state sheet;
    struct {
        align_view view;
        pair_side side;
        uint64_t alignment;
        unsigned cell; /* of the LCS table, from 1 in reading order; 0 for the last */
        bool filling;  /* the cells after it are still empty */
        unsigned bit;  /* the cursor in the word on `side`, from 1; 0 while it is hidden */
        bool copied;   /* the pair's words are a changed copy of the code's */
    } align;
    struct {
        channel_view view;
        bool edited; /* otherwise the codeword arrives as it was sent */
        long_word received;
        unsigned cursor;
        uint64_t draws; /* random errors made so far */
        bool trying;    /* every pattern of errors */
        size_t ball_row;
        unsigned rates[RATE_KINDS]; /* of deletion, insertion and substitution, in millionths */
        unsigned rate_row, trials;
    } channel;
    struct {
        bounds_view view;
        bool all_rows; /* otherwise the list has only those that decide the answer */
        size_t row;
    } bounds;
    struct {
        loss_view view;
        size_t row;
    } loss;
    size_t claim;
    unsigned claim_part; /* counted from its chief finding */
} app_state;

/* Releases what the state holds, which may be all zeros, and sets the defaults. */
void state_reset(app_state *state);
/* Sets the defaults, but keeps the user's table, code and matrix on offer. */
void state_restart(app_state *state);

/* It carries the state's metric. */
const fcidc_alphabet *state_alphabet(const app_state *state);
const fcidc_metric *state_metric(const app_state *state);
bool state_is_insdel(const app_state *state);
/* How far apart codewords of different values must be. */
unsigned state_needed(const app_state *state);
/* Whether k is too long for a list of all messages. The code is then a codec, which encodes one
 * message at a time, and the selected words are long ones. */
bool state_is_long(const app_state *state);
/* Fails if k is that long, with an error that says that `what` needs the list. */
fcidc_status state_require_list(const app_state *state, const char *what, fcidc_error *error);
/* Whether the construction needs no such list. */
bool state_has_codec(const app_state *state);
/* Checks a definition at any k. */
fcidc_status state_check_function(const fcidc_alphabet *alphabet, const char *definition,
                                  unsigned k, fcidc_error *error);
/* Reads a word of that alphabet. For a word of the other, the error says how to change. */
fcidc_status state_parse_word(const app_state *state, const char *text, fcidc_word *word,
                              fcidc_error *error);

/* A message of length k, as text. */
fcidc_label state_message_label(const app_state *state, size_t message);
/* The part of a codeword after its split. */
fcidc_word state_redundancy_of(const app_state *state, fcidc_blocks codeword);

/* Each also changes what must go with it: a table has its own k, a code its own function, and an
 * alphabet its limits. What does not fit another alphabet is set aside, and kept. */
void state_use_alphabet(app_state *state, fcidc_alphabet_kind kind);
void state_use_function(app_state *state, unsigned function);
void state_use_construction(app_state *state, unsigned construction);

/* Forget what no longer fits after a change of the problem, or of the pair. */
void state_problem_changed(app_state *state);
void state_select(app_state *state, size_t a, size_t b);
void state_select_words(app_state *state, fcidc_blocks a, fcidc_blocks b, unsigned needed);
void state_select_pair(app_state *state, const long_word words[2], unsigned needed, bool are_long);
/* Whether Align has long words. */
bool state_pair_is_long(const app_state *state);
/* The view that Align shows. Gaps and the LCS table are for insertions and deletions only. */
align_view state_align_view(const app_state *state);
/* Whether Align's arrows move a cursor along the words, and not through the pairs. */
bool state_is_flipping(const app_state *state);

bool state_is_unsaved(const app_state *state);
void state_mark_saved(app_state *state);

/* How many things the selection chooses among. */
size_t state_item_count(const app_state *state);

/* The function, if it is a table rather than a definition. */
const fcidc_function *state_table(const app_state *state, unsigned function);
/* The name or expression of a function that is no table. */
const char *state_definition(const app_state *state);
/* False for the user's matrix, and for a list of words that is no systematic code. */
bool state_has_function(const app_state *state);
/* Whether Build steps through a greedy run. */
bool state_is_greedy(const app_state *state);
/* Whether the words are those of the worksheet, for a function or for the user's matrix. */
bool state_is_by_hand(const app_state *state);
/* The scope whose drawing and controls serve for `scope` in this state. Mostly that is itself, but
 * the worksheet replaces Build, and long messages have scopes of their own. */
unsigned state_shown_as(const app_state *state, unsigned scope);

/* Where the words on the screen come from. */
typedef enum {
    CODE_FINISHED, /* no build has begun: the construction's whole code, or the user's */
    CODE_OF_SHEET, /* the words given by hand */
    CODE_OF_RUN,   /* the rows that the greedy run has filled */
    CODE_OF_STAGE  /* the classes that have their inner word */
} code_source;

code_source state_code_source(const app_state *state);

/* Sets the fields one by one, so that the padding of a zeroed recipe stays zero. */
void state_recipe(const app_state *state, fcidc_recipe *recipe);

/* The user's own function, code and matrix: reading them, and putting them in the state. */

typedef enum { USER_DATA_FUNCTION, USER_DATA_CODE, USER_DATA_MATRIX } user_data_kind;

const fcidc_choice *user_data_kind_choice(size_t index);

/* Sets the one handle of that kind. */
fcidc_status user_data_read(user_data_kind kind, read_source source, const read_options *options,
                            references *loaded, fcidc_error *error);

/* Retains the one handle that is set, and makes it the current choice. */
void user_data_use(app_state *state, const references *loaded);
/* The same for what was just read. A file that names a metric brings it along. */
void user_data_take(app_state *state, const references *loaded);

fcidc_status user_data_use_uniform(app_state *state, size_t size, unsigned distance,
                                   fcidc_error *error);

/* The user's requirements hold for words of any alphabet and metric. Gives a reference to them
 * for one. */
fcidc_status user_data_matrix_in(const fcidc_alphabet *alphabet, const fcidc_matrix *given,
                                 fcidc_matrix **matrix, fcidc_error *error);

#endif
