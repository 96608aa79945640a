/* Symmetric matrices of distances and of distance requirements. Entries are computed on demand, so
 * a matrix over 2^20 messages is small. Handles are immutable and reference counted.
 *
 * Under substitutions nothing is lost across the blocks, so type 2 is type 1: [2t + 1 − d]⁺. */
#ifndef FCIDC_MATRIX_H
#define FCIDC_MATRIX_H

#include <fcidc/code.h>

typedef struct fcidc_matrix fcidc_matrix;

typedef enum {
    FCIDC_MATRIX_DISTANCE, /* d(x, y) */
    FCIDC_MATRIX_TYPE1,    /* [2t + 2 − d]⁺ where the values differ, else 0 (Def. 3.7, 3.27) */
    FCIDC_MATRIX_TYPE2,    /* [2t + 2 + 2k − d]⁺ likewise */
    FCIDC_MATRIX_ENCODED,  /* d between codewords */
    FCIDC_MATRIX_LOSS,     /* d(x, y) + d(p, q) − d(xp, yq) */
    FCIDC_MATRIX_SLACK     /* d between codewords − (2t + 2), whatever the values */
} fcidc_matrix_kind;

/* Over values, d is the function distance; an encoded or slack entry is the least, and a loss entry
 * the greatest, over the pairs of messages with those values. */
typedef enum {
    FCIDC_OVER_MESSAGES,
    FCIDC_OVER_VALUES,
    FCIDC_OVER_REPRESENTATIVES
} fcidc_matrix_over;

typedef enum { FCIDC_ORDER_COUNTING, FCIDC_ORDER_BY_VALUE } fcidc_matrix_order;

/* The names of the three enums above. */
const fcidc_choice *fcidc_matrix_kind_choice(size_t index);
const fcidc_choice *fcidc_matrix_over_choice(size_t index);
const fcidc_choice *fcidc_matrix_order_choice(size_t index);

/* Whether entries of this kind depend on a code. */
bool fcidc_matrix_needs_code(fcidc_matrix_kind kind);

typedef struct {
    fcidc_matrix_kind kind;
    fcidc_matrix_over over;
    fcidc_matrix_order order;
    unsigned t;
    /* NULL means the code's own. A list of words has none: its rows are its words, over messages
     * only, and the symbols before the split stand for the message. A partial code is such a list,
     * unless its function is given: then every message has a row, and some rows are empty. */
    const fcidc_function *function;
    const fcidc_code *code; /* may be NULL unless the kind needs it */
} fcidc_matrix_spec;

/* Retains the function and the code. Quick, except over values, where all entries are computed. */
fcidc_status fcidc_matrix_new(const fcidc_matrix_spec *spec, const fcidc_control *control,
                              fcidc_matrix **matrix, fcidc_error *error);

/* A user's requirements: size × size entries of 0 … 128, symmetric, with a zero diagonal. Odd
 * entries are rounded up, as words of one length are an even distance apart. Under substitutions
 * they are kept, and may be 0 … 64. `labels` may be NULL for 1, 2, …. Both are copied. */
fcidc_status fcidc_matrix_from_entries_in(const fcidc_alphabet *alphabet, size_t size,
                                          const uint8_t *entries, const char *const *labels,
                                          fcidc_matrix **matrix, fcidc_error *error);

/* The requirement that `size` words be pairwise `distance` apart, rounded up likewise. */
fcidc_status fcidc_matrix_uniform_in(const fcidc_alphabet *alphabet, size_t size, unsigned distance,
                                     fcidc_matrix **matrix, fcidc_error *error);

/* Takes one more reference, from any thread, and returns the handle. Accepts NULL. */
fcidc_matrix *fcidc_matrix_retain(const fcidc_matrix *matrix);
/* Drops a reference; the last one frees the matrix. */
void fcidc_matrix_release(fcidc_matrix *matrix);

/* The alphabet of its messages, or of the words that are to meet its requirements. */
const fcidc_alphabet *fcidc_matrix_alphabet(const fcidc_matrix *matrix);
/* The number of rows. */
size_t fcidc_matrix_size(const fcidc_matrix *matrix);
/* What the matrix was made from; NULL for a user's or a uniform matrix. */
const fcidc_matrix_spec *fcidc_matrix_spec_of(const fcidc_matrix *matrix);
/* Whether fcidc_matrix_uniform made it, and if so its rounded distance. */
bool fcidc_matrix_is_uniform(const fcidc_matrix *matrix, unsigned *distance);
/* A row's message, value or label, as text; for a list of words, the whole word. */
fcidc_label fcidc_matrix_label(const fcidc_matrix *matrix, size_t row);
/* The message or codeword index of a row; over values, the value. */
size_t fcidc_matrix_item(const fcidc_matrix *matrix, size_t row);
/* The row that holds a message, or over values and representatives, the row of its value. */
size_t fcidc_matrix_row_of(const fcidc_matrix *matrix, size_t message);
/* Whether a row lacks the codeword that its entries need; over values, whether all its messages do.
 * Such entries are 0 when read, and are left out of tiles, summaries and searches. */
bool fcidc_matrix_is_empty(const fcidc_matrix *matrix, size_t row);
/* A copy without the empty rows. For a message whose row was left out, fcidc_matrix_row_of gives
 * the next row that was kept. */
fcidc_status fcidc_matrix_without_empty(const fcidc_matrix *matrix, fcidc_matrix **filled,
                                        fcidc_error *error);
/* One entry. */
int fcidc_matrix_entry(const fcidc_matrix *matrix, size_t row, size_t column);
/* Writes the `count` entries of a row from column `first` on, much faster than one by one. */
void fcidc_matrix_row(const fcidc_matrix *matrix, size_t row, size_t first, size_t count,
                      int16_t *entries);
/* Bounds that every entry obeys, known without looking at the entries: the ends of a legend. */
void fcidc_matrix_range(const fcidc_matrix *matrix, int *low, int *high);

enum { FCIDC_FATAL = 64 }; /* no loss is greater */

/* A matrix of losses, ranked by the harm that they do. The severity of a pair of one value is 0.
 * That of a fatal pair, whose block distances add up to 2t + 2 while its codewords are closer, is
 * FCIDC_FATAL + its loss; of any other, its loss. Over values it is the greatest of their pairs'.
 * The view is made at once, and is read like any matrix, but only a fatal pair counts as a tile's
 * violation. Any empty rows that are to be left out must be left out beforehand. */
fcidc_status fcidc_matrix_severities(const fcidc_matrix *losses, fcidc_matrix **severities,
                                     fcidc_error *error);

/* The numbers behind an entry of a matrix that has a spec. */
typedef struct {
    int entry;
    size_t a, b; /* the two messages; over values, a pair that attains the entry */
    bool values_differ;
    unsigned message_distance;
    /* The rest is 0 unless both messages have a codeword. */
    unsigned redundancy_distance, codeword_distance, loss;
    bool violation; /* the values differ, and the codewords are within 2t */
} fcidc_cell;

/* Explains an entry. Over values this searches for the pair, and can take long. */
fcidc_status fcidc_matrix_cell(const fcidc_matrix *matrix, size_t row, size_t column,
                               const fcidc_control *control, fcidc_cell *cell, fcidc_error *error);

enum { FCIDC_MIN_ENTRY = -2 * FCIDC_MAX_T - 2, FCIDC_MAX_ENTRY = 2 * FCIDC_MAX_LENGTH };

typedef struct {
    int64_t sum;
    int min, max;
    uint64_t histogram[FCIDC_MAX_ENTRY - FCIDC_MIN_ENTRY + 1]; /* at entry − FCIDC_MIN_ENTRY */
} fcidc_matrix_summary;

/* Summarises all ordered pairs, the diagonal included, without storing them. */
fcidc_status fcidc_matrix_summarise(const fcidc_matrix *matrix, const fcidc_control *control,
                                    fcidc_matrix_summary *summary, fcidc_error *error);

/* A grid of square tiles. `side` is a power of two that divides `row` and `column`. */
typedef struct {
    size_t row, column;  /* the first entry of the first tile */
    size_t side;         /* entries along the edge of a tile */
    size_t down, across; /* tiles */
    unsigned samples;    /* entries to look at in each tile, seeded, at most 65536; 0 for all */
} fcidc_window;

typedef struct {
    uint64_t seen; /* entries looked at; 0 for a tile outside the matrix or in empty rows */
    int64_t sum;
    int16_t min, max;
    bool exact; /* every entry was looked at */
    /* For the kinds that need a code: */
    bool constrained; /* some pair has different values */
    bool violation;   /* and one such pair is closer than 2t + 2 */
    int16_t tightest; /* the least entry among those pairs */
} fcidc_tile;

/* Fills down × across tiles, row by row. */
fcidc_status fcidc_matrix_tiles(const fcidc_matrix *matrix, const fcidc_window *window,
                                const fcidc_control *control, fcidc_tile *tiles,
                                fcidc_error *error);

typedef enum {
    FCIDC_FIND_VIOLATION,
    FCIDC_FIND_WORST_LOSS,
    FCIDC_FIND_MOST_SEVERE
} fcidc_matrix_target;

typedef struct {
    size_t row, column;
} fcidc_matrix_place;

/* Moves `place` to the next entry above the diagonal, in reading order and wrapping round, whose
 * pair violates the code, or has the greatest loss or severity, if that is positive. The matrix may
 * be of any kind, but its spec must have a code. If there is none, `found` is false and `place`
 * stays. */
fcidc_status fcidc_matrix_find(const fcidc_matrix *matrix, fcidc_matrix_target target,
                               const fcidc_control *control, fcidc_matrix_place *place, bool *found,
                               fcidc_error *error);

#define FCIDC_BINARY_FORMS_OF_MATRIX
#include <fcidc/binary.h>

#endif
