/* The constructions. The same function and recipe give the same code in every release, so a sender
 * and a receiver can each build it. The exception is fcidc_construction_uses_solver. */
#ifndef FCIDC_CONSTRUCT_H
#define FCIDC_CONSTRUCT_H

#include <fcidc/search.h>

typedef enum {
    FCIDC_GREEDY_TYPE1,
    FCIDC_GREEDY_TYPE2,
    FCIDC_GREEDY_VALUES,
    FCIDC_GREEDY_DIRECT,
    FCIDC_APPEND,
    FCIDC_RUNS_RESIDUE,
    FCIDC_LOCAL,
    FCIDC_COLOURING,
    FCIDC_OPTIMAL,
    FCIDC_RULE,
    FCIDC_CONSTRUCTION_COUNT /* not a construction; a later release may have more */
} fcidc_construction;

/* The order in which a greedy construction takes its rows, and tries its candidates. */
typedef enum {
    FCIDC_ROWS_COUNTING,
    FCIDC_ROWS_REVERSE,
    FCIDC_ROWS_BY_VALUE,
    FCIDC_ROWS_GRAY,
    FCIDC_ROWS_RANDOM
} fcidc_row_order;

typedef enum {
    FCIDC_CANDIDATES_COUNTING,
    FCIDC_CANDIDATES_REVERSE,
    FCIDC_CANDIDATES_GRAY
} fcidc_candidate_order;

/* The names of the three enums above. */
const fcidc_choice *fcidc_construction_choice(size_t index);
const fcidc_choice *fcidc_row_order_choice(size_t index);
const fcidc_choice *fcidc_candidate_order_choice(size_t index);

typedef enum {
    FCIDC_BY_GREEDY,  /* stepped with greedy.h */
    FCIDC_BY_CLASSES, /* explained by a fcidc_scheme */
    FCIDC_BY_SEARCH,  /* found with search.h */
    FCIDC_BY_RULE     /* found with rule.h, and explained by a fcidc_scheme of its table */
} fcidc_method;

/* How a construction works. */
fcidc_method fcidc_construction_method(fcidc_construction construction);

/* Whether it works by classes or by rule. */
bool fcidc_construction_has_scheme(fcidc_construction construction);

/* Whether its code can differ with the SAT solver's version or presence. Such a code must be stored
 * and handed to the receiver, not built again. */
bool fcidc_construction_uses_solver(fcidc_construction construction);

/* FCIDC_NOT_APPLICABLE if it is not proved for the metric that the alphabet carries. Under
 * substitutions there are the greedy ones, FCIDC_APPEND and FCIDC_OPTIMAL. */
fcidc_status fcidc_construction_check(const fcidc_alphabet *alphabet,
                                      fcidc_construction construction, fcidc_error *error);

/* Zero is the default for every field but the first two. */
typedef struct {
    fcidc_construction construction;
    unsigned t;        /* the errors to correct */
    bool fixed_length; /* use exactly r redundancy symbols, or fail with FCIDC_NO_CODE */
    unsigned r;        /* read only with fixed_length */
    fcidc_row_order rows;
    fcidc_candidate_order candidates;
    uint64_t seed; /* for every random choice, such as FCIDC_ROWS_RANDOM */
} fcidc_recipe;

/* Builds a code. It is not verified here: greedy-type1 usually gives an invalid one. The status is
 * FCIDC_PAST_LIMIT if codewords would pass 64 bits or 32 bases. */
fcidc_status fcidc_construct(const fcidc_function *function, const fcidc_recipe *recipe,
                             const fcidc_control *control, fcidc_code **code, fcidc_error *error);

/* The construction FCIDC_OPTIMAL, with the interval that its search reaches in a fixed amount of
 * work: the code is proved shortest if its r is interval.lower. After FCIDC_STOPPED `interval` and
 * `code` hold the best so far, which another run need not repeat. `code` gets NULL if there is
 * none. */
fcidc_status fcidc_construct_optimal(const fcidc_function *function, const fcidc_recipe *recipe,
                                     const fcidc_control *control, fcidc_interval *interval,
                                     fcidc_code **code, fcidc_error *error);

/* A colour for each value, and an inner code with a word for each colour, pairwise 2t + 2 apart,
 * or 2t under substitutions.
 * In the scheme of a rule, the entries of its table stand for the values. Each is its own colour,
 * and their words may be closer. */
typedef struct {
    uint32_t value_count;
    uint32_t *colours; /* of each value, from 0 */
    uint32_t colour_count;
    uint64_t *inner; /* a word for each colour */
    unsigned r;
    unsigned r_lower; /* no inner code is shorter; it is proved shortest if this equals r */
    char rule[160];   /* how values get colours, in a sentence with its numbers */
} fcidc_scheme;

/* The scheme of a construction by classes or by rule. FCIDC_NOT_APPLICABLE says why it has none. */
fcidc_status fcidc_scheme_new(const fcidc_function *function, const fcidc_recipe *recipe,
                              const fcidc_control *control, fcidc_scheme **scheme,
                              fcidc_error *error);
/* The code that sends each message with the inner word of its value's colour. */
fcidc_status fcidc_scheme_code(const fcidc_scheme *scheme, const fcidc_function *function,
                               fcidc_code **code, fcidc_error *error);
/* The same while only the first `colours` colours have their word: a partial code. */
fcidc_status fcidc_scheme_code_so_far(const fcidc_scheme *scheme, const fcidc_function *function,
                                      uint32_t colours, fcidc_code **code, fcidc_error *error);
/* The alphabet of the inner code, in a scheme that fcidc_scheme_new made. */
const fcidc_alphabet *fcidc_scheme_alphabet(const fcidc_scheme *scheme);

/* How far apart the words of an inner code must be: 2t + 2, or 2t under substitutions. */
unsigned fcidc_inner_distance(const fcidc_alphabet *alphabet, unsigned t);
/* Whether it is the scheme of a rule. */
bool fcidc_scheme_is_rule(const fcidc_scheme *scheme);
/* A message's place in `colours`: its value, or its entry of a rule's table. */
uint32_t fcidc_scheme_class(const fcidc_scheme *scheme, const fcidc_function *function,
                            uint32_t message);
/* Such a place as text: the value, or the residue and ending, as in "2, …01". */
fcidc_label fcidc_scheme_label(const fcidc_scheme *scheme, const fcidc_function *function,
                               uint32_t place);
/* A message that stands for it. False if it has none, as an entry may at a small k. */
bool fcidc_scheme_member(const fcidc_scheme *scheme, const fcidc_function *function, uint32_t place,
                         uint32_t *message);
/* Frees a scheme and its arrays. */
void fcidc_scheme_free(fcidc_scheme *scheme);

#endif
