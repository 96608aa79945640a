/* Exact search for the shortest code. At every moment it has a proved lower bound and, as soon as
 * any construction gives one, a verified code; the two improve until they meet or it is stopped. */
#ifndef FCIDC_SEARCH_H
#define FCIDC_SEARCH_H

#include <fcidc/matrix.h>

/* Whether the library was built with CaDiCaL. Without it, bounds and heuristics still run. */
bool fcidc_search_has_solver(void);

typedef struct {
    unsigned lower;
    bool has_upper;
    unsigned upper;
    char lower_proof[160];  /* what proves the lower bound, as a phrase */
    char upper_source[160]; /* what found the code */
} fcidc_interval;

typedef struct {
    uint64_t seed;
    /* 0: go on until the bounds meet or the control stops it. Otherwise end after this much work,
     * counted and not timed (a unit is about a millisecond), with a result that is the same on
     * every run and for any number of threads. */
    uint64_t effort;
    /* May be NULL. Called, one call at a time and from any thread, whenever the interval narrows.
     * `code` is the best so far, or NULL in a search for a length; retain it to keep it. */
    void (*improved)(void *user, const fcidc_interval *interval, const fcidc_code *code);
    void *user;
} fcidc_search_options;

/* The optimal redundancy (Def. 3.6). A stop is no failure: the status is FCIDC_OK, with the
 * interval reached and its code, which is NULL only without an upper end. */
fcidc_status fcidc_search_optimal(const fcidc_function *function, unsigned t,
                                  const fcidc_search_options *options, const fcidc_control *control,
                                  fcidc_interval *interval, fcidc_code **code, fcidc_error *error);

/* N⁽¹⁾ of a matrix of requirements, or N⁽²⁾ with `at_least` = K (Def. 3.12), likewise. `words` has
 * room for a word a row, and gets words of interval.upper symbols. They are checked pair by pair up
 * to row 4096. A lower end above 64 bits or 32 bases means that no code fits in a word. */
fcidc_status fcidc_search_length(const fcidc_matrix *matrix, unsigned at_least,
                                 const fcidc_search_options *options, const fcidc_control *control,
                                 fcidc_interval *interval, uint64_t *words, fcidc_error *error);

typedef enum { FCIDC_UNDECIDED, FCIDC_CODE_EXISTS, FCIDC_NO_CODE_EXISTS } fcidc_answer;

/* Decides whether a code with exactly r redundancy symbols exists. `code` gets one of that length
 * if so, and NULL otherwise. If none exists, interval.lower exceeds r and lower_proof says why. A
 * stop is no failure: the answer is then FCIDC_UNDECIDED. */
fcidc_status fcidc_search_decide(const fcidc_function *function, unsigned t, unsigned r,
                                 const fcidc_search_options *options, const fcidc_control *control,
                                 fcidc_answer *answer, fcidc_interval *interval, fcidc_code **code,
                                 fcidc_error *error);

/* Gets the next `size` bytes of a text. Returns false if they could not be written. */
typedef bool fcidc_text_sink(void *user, const char *text, size_t size);

/* Writes a complete DIMACS CNF file, comments and header included, that is satisfiable exactly when
 * a code with r redundancy symbols exists. It is the plain encoding, which rests on none of the
 * search's reasoning: variable 1 + x·2^r + p says that message x may take redundancy p, with 4^r
 * on DNA. Needs no
 * solver. FCIDC_PAST_LIMIT comes before the first byte; a refusing sink gives FCIDC_IO_FAILED. */
fcidc_status fcidc_search_dimacs(const fcidc_function *function, unsigned t, unsigned r,
                                 const fcidc_control *control, fcidc_text_sink *sink, void *user,
                                 fcidc_error *error);

/* Turns a solver's model of that file into a verified code. The literals may come in any order, and
 * those that are negative or 0 are ignored. FCIDC_BAD_INPUT names a message without a redundancy;
 * FCIDC_NO_CODE names two codewords that are too close. Needs no solver. */
fcidc_status fcidc_search_model(const fcidc_function *function, unsigned t, unsigned r,
                                const int32_t *literals, size_t count, const fcidc_control *control,
                                fcidc_code **code, fcidc_error *error);

#endif
