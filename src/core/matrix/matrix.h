/* The inside of a matrix, and its entries one at a time.
 *
 * An item is what a row stands for: a message, a word of a list, or a value. A level is an entry as
 * it is stored, and "apart" is the distance of two words in steps of the metric, so that both fit
 * in a byte. */
#ifndef CORE_MATRIX_MATRIX_H
#define CORE_MATRIX_MATRIX_H

#include "core/base/refcount.h"
#include "core/metric/vector.h"
#include "core/metric/word.h"

#include <fcidc/matrix.h>

typedef enum {
    MATRIX_OF_PAIRS, /* each row is a message or a word, and entries are computed on demand */
    MATRIX_STORED,   /* entries are stored */
    MATRIX_UNIFORM   /* every entry off the diagonal has the level `top` */
} matrix_source;

/* An entry is kept in a byte as its level: entry = step·level + offset. */
struct fcidc_matrix {
    refcount references;
    const fcidc_alphabet *alphabet;
    matrix_source source;
    vector_path path; /* the vector instructions to compute with */
    size_t size;
    int offset;
    uint8_t step;       /* the metric's */
    uint8_t top;        /* no level is higher */
    uint8_t confusable; /* codewords no farther apart than this are too close */

    bool has_spec;
    fcidc_matrix_spec spec;
    const fcidc_function *function; /* the spec's or its code's; NULL for a list of words */
    unsigned k, r;
    const uint64_t *words;  /* the codeword of each item, if there is a code */
    const uint32_t *values; /* of each item */
    uint32_t *items;        /* the message or word of each row; NULL if it is the row's number */
    uint64_t *padded;       /* `words` of a partial code, with zeros for its empty rows */
    bool *empty;            /* of each row; NULL if none is */

    uint8_t *levels;     /* stored entries, row by row */
    uint8_t *apart;      /* beside stored losses, how far apart the closest codewords are */
    uint8_t *severities; /* and the greatest severity */
    char **labels;       /* a user's, or NULL */

    fcidc_matrix *losses; /* in a view of severities, the matrix that owns all of the above */
};

/* As fcidc_matrix_new, except that the entries of a MATRIX_STORED are still to be computed. */
fcidc_status matrix_prepare(const fcidc_matrix_spec *spec, fcidc_matrix **matrix,
                            fcidc_error *error);

/* The matrix over messages, sorted by value, of which a matrix over values holds the extremes. */
fcidc_status matrix_behind_values(const fcidc_matrix *matrix, fcidc_matrix **messages,
                                  fcidc_error *error);

/* The same function, code and t as `matrix` seen another way. */
fcidc_status matrix_view(const fcidc_matrix *matrix, fcidc_matrix_kind kind, fcidc_matrix_over over,
                         fcidc_matrix_order order, const fcidc_control *control,
                         fcidc_matrix **view, fcidc_error *error);

/* Computes the stored entries of a matrix over values. */
fcidc_status matrix_fill_values(fcidc_matrix *matrix, const fcidc_control *control,
                                fcidc_error *error);

/* Gives the caller a matrix that was filled in with `status`, or frees it after a failure. */
fcidc_status matrix_hand_over(fcidc_status status, fcidc_matrix *made, fcidc_matrix **matrix);

static inline size_t matrix_item_at(const fcidc_matrix *matrix, size_t row)
{
    return matrix->items != NULL ? matrix->items[row] : row;
}

static inline bool matrix_is_empty(const fcidc_matrix *matrix, size_t row)
{
    return matrix->empty != NULL && matrix->empty[row];
}

static inline bool matrix_has_entry(const fcidc_matrix *matrix, size_t row, size_t column)
{
    return !matrix_is_empty(matrix, row) && !matrix_is_empty(matrix, column);
}

static inline int matrix_entry_of(const fcidc_matrix *matrix, unsigned level)
{
    return matrix->step * (int)level + matrix->offset;
}

/* Whether the entries tell where the code is violated. */
static inline bool matrix_shows_code(const fcidc_matrix *matrix)
{
    return matrix->has_spec && fcidc_matrix_needs_code(matrix->spec.kind);
}

/* The level that a type 1 or type 2 entry would have at distance 0. */
static inline uint8_t matrix_requirement(const fcidc_matrix *matrix)
{
    const bool allows_for_loss =
        matrix->spec.kind == FCIDC_MATRIX_TYPE2 && alphabet_is_insdel(matrix->alphabet);
    return (uint8_t)(matrix->confusable + 1 + (allows_for_loss ? matrix->k : 0));
}

/* The level of a distance, type 1 or type 2 entry, from how far apart its messages are. */
static inline uint8_t matrix_level_at(const fcidc_matrix *matrix, unsigned apart, bool differ)
{
    if (matrix->spec.kind == FCIDC_MATRIX_DISTANCE) {
        return (uint8_t)apart;
    }
    return differ && apart < matrix_requirement(matrix)
               ? (uint8_t)(matrix_requirement(matrix) - apart)
               : 0;
}

enum { FATAL_LEVEL = FCIDC_FATAL / 2 };

/* The level of a severity where the values differ, from halves of the loss and the distance. All
 * is in bytes, so that loops of it are vectorised. Without a loss it is 0, whatever t. */
ALWAYS_INLINE uint8_t matrix_severity(uint8_t loss, uint8_t apart, uint8_t t)
{
    const bool fatal = (uint8_t)(t - apart) < loss; /* wraps round if they are far enough apart */
    return (uint8_t)(loss + (fatal ? FATAL_LEVEL : 0));
}

/* One entry, computed with scalar code. */
typedef struct {
    uint8_t level;
    uint8_t apart; /* the codewords, if the matrix shows the code */
    bool differ;
} matrix_sample;

matrix_sample matrix_sample_at(const fcidc_matrix *matrix, size_t row, size_t column);

/* Between the messages of items a and b, and between the last `length` symbols of their words. */
unsigned matrix_message_distance(const fcidc_matrix *matrix, size_t a, size_t b);
unsigned matrix_tail_distance(const fcidc_matrix *matrix, size_t a, size_t b, unsigned length);

#endif
