/* Functions on the messages of k symbols.
 *
 * A message is named by its place in counting order, and a value by its place in ascending order:
 * numeric order if all values are integers, byte order otherwise. Handles are immutable and
 * reference counted. */
#ifndef FCIDC_FUNCTION_H
#define FCIDC_FUNCTION_H

#include <fcidc/metric.h>

typedef struct fcidc_function fcidc_function;

typedef enum {
    FCIDC_FUNCTION_VT,
    FCIDC_FUNCTION_RUNS,
    FCIDC_FUNCTION_MAXRUN,
    FCIDC_FUNCTION_WEIGHT,
    FCIDC_FUNCTION_PARITY,
    FCIDC_FUNCTION_MAJORITY,
    FCIDC_FUNCTION_IDENTITY,
    FCIDC_FUNCTION_CUSTOM, /* an expression or a table; not in a list of choices */
    FCIDC_FUNCTION_GC
} fcidc_function_kind;

/* The built-in functions of an alphabet. On DNA gc has the place of vt, which is binary only. */
fcidc_choice_list *fcidc_function_choices(const fcidc_alphabet *alphabet);

/* Checks the syntax and the names of a definition, without evaluating it. A definition is a
 * built-in name such as "runs", or an expression such as "runs % 3", for messages of k symbols. */
fcidc_status fcidc_function_check_in(const fcidc_alphabet *alphabet, const char *definition,
                                     unsigned k, fcidc_error *error);

/* Tabulates a built-in name or an expression. A syntax error names its column; division by zero
 * and overflow name the message. */
fcidc_status fcidc_function_new_in(const fcidc_alphabet *alphabet, const char *definition,
                                   unsigned k, const fcidc_control *control,
                                   fcidc_function **function, fcidc_error *error);

/* Makes a function from the values of all messages in counting order, which are copied. A value is
 * an integer only in its plain spelling: "01" and "+1" are text. `name` is only for display. */
fcidc_status fcidc_function_from_table_in(const fcidc_alphabet *alphabet, const char *name,
                                          unsigned k, const char *const *values,
                                          fcidc_function **function, fcidc_error *error);

/* Takes one more reference, from any thread, and returns the handle. Accepts NULL. */
fcidc_function *fcidc_function_retain(const fcidc_function *function);
/* Drops a reference; the last one frees the function. */
void fcidc_function_release(fcidc_function *function);

/* The same function under a metric, made at once. Release it as any other. */
fcidc_status fcidc_function_under(const fcidc_function *function, const fcidc_metric *metric,
                                  fcidc_function **same, fcidc_error *error);

/* The definition, or the table's name. */
const char *fcidc_function_name(const fcidc_function *function);
/* The definition; NULL for a table. */
const char *fcidc_function_definition(const fcidc_function *function);
/* Which built-in function this is, if any. */
fcidc_function_kind fcidc_function_kind_of(const fcidc_function *function);
/* The alphabet of the messages. */
const fcidc_alphabet *fcidc_function_alphabet(const fcidc_function *function);
/* The number of messages: 2^k, or 4^k. */
uint32_t fcidc_function_size(const fcidc_function *function);
/* The message length. */
unsigned fcidc_function_k(const fcidc_function *function);
/* E, the number of distinct values. */
uint32_t fcidc_function_value_count(const fcidc_function *function);
/* The value of each message. The array lives as long as the function. */
const uint32_t *fcidc_function_values(const fcidc_function *function);
/* Whether every value is an integer. */
bool fcidc_function_is_numeric(const fcidc_function *function);

enum { FCIDC_MAX_LABEL = 127 }; /* bytes in the text of a value */

typedef struct {
    char text[FCIDC_MAX_LABEL + 1];
} fcidc_label;

/* A value as text. A table's text is the user's own: escape it for where it goes. */
fcidc_label fcidc_function_label(const fcidc_function *function, uint32_t value);

/* The messages that have `value`, in counting order; `size` gets their number. The array lives as
 * long as the function. */
const uint32_t *fcidc_function_class(const fcidc_function *function, uint32_t value,
                                     uint32_t *size);

/* The message that stands for a value: the paper's for vt, runs and maxrun on bits (Lemmas 4.2,
 * 5.3 and 6.8), and the first in counting order otherwise. */
fcidc_word fcidc_function_representative(const fcidc_function *function, uint32_t value);

enum { FCIDC_MAX_DISTANCE_VALUES = 4096 };

/* Function distances (Def. 3.26): E × E entries, row by row, which the caller frees with free().
 * FCIDC_PAST_LIMIT if E exceeds FCIDC_MAX_DISTANCE_VALUES. */
fcidc_status fcidc_function_distances(const fcidc_function *function, const fcidc_control *control,
                                      uint8_t **distances, fcidc_error *error);

/* Two messages, of values `u` and `v`, that are as close as the function distance says. */
fcidc_status fcidc_function_closest_pair(const fcidc_function *function, uint32_t u, uint32_t v,
                                         const fcidc_control *control, fcidc_word pair[2],
                                         fcidc_error *error);

/* The values within distance 2t of a message (Def. 7.1), ascending, and their `count`. Free
 * `*values` with free(). */
fcidc_status fcidc_function_ball(const fcidc_function *function, uint32_t message, unsigned t,
                                 const fcidc_control *control, uint32_t **values, uint32_t *count,
                                 fcidc_error *error);

typedef struct {
    uint32_t lambda; /* the size of the largest function ball of radius 2t */
    uint32_t widest; /* the first message with a ball that large */
    bool contiguous; /* no ball skips a value, in ascending order */
    uint32_t gapped; /* otherwise, the first message whose ball does */
} fcidc_locality;

/* Examines every function ball of radius 2t (Def. 7.2, Lemma 7.3). The time grows with E times the
 * messages; FCIDC_PAST_LIMIT if that exceeds 2^32. */
fcidc_status fcidc_function_locality(const fcidc_function *function, unsigned t,
                                     const fcidc_control *control, fcidc_locality *locality,
                                     fcidc_error *error);

#define FCIDC_BINARY_FORMS_OF_FUNCTION
#include <fcidc/binary.h>

#endif
