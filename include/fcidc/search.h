/* Exact search for the shortest code. At every moment it has a proved lower bound and, as soon as
 * any construction gives one, a verified code; the two improve until they meet or it is stopped. */
#ifndef FCIDC_SEARCH_H
#define FCIDC_SEARCH_H

#include <fcidc/matrix.h>

/* Whether the library was built with CaDiCaL. Without it, all the other searches still run. */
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

/* The least length, from `at_least` up, of words that meet a matrix of requirements: N⁽¹⁾ from 0,
 * and N⁽²⁾ from k (Def. 3.12). A stop is no failure here either. `words` has room for a word a row,
 * and gets words of interval.upper symbols. They are checked pair by pair up to row 4096. A lower
 * end above 64 bits or 32 bases means that no code fits in a word. */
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

/* Why some messages have no code of length r, even without the others, in a form that can be
 * checked without the search (docs/optimal.md). It is for one function and one t. */
typedef struct {
    unsigned k, r;
    size_t message_count;
    uint32_t *messages; /* ascending */
    /* Without weights, the check is to refute fcidc_search_dimacs_of. With them, the messages share
     * their first `prefix` symbols, which are left out, and no two can share a descendant. Each
     * word of k − prefix + r − t symbols has a weight, in counting order. The descendants of each
     * message's lightest codeword weigh `needed` in all, which is more than the `total`.
     * Weights are for insertions and deletions only. */
    unsigned prefix;
    size_t weight_count;
    uint32_t *weights;
    uint64_t needed, total;
} fcidc_certificate;

/* A zeroed certificate with room for so many messages and weights, or NULL without memory. */
fcidc_certificate *fcidc_certificate_new(size_t message_count, size_t weight_count);
/* Frees it with its arrays. */
void fcidc_certificate_free(fcidc_certificate *certificate);

/* Carries a certificate for the function `from` to `to`, which has longer messages of the same
 * alphabet. A common prefix changes no distance, so it looks for one behind which the messages
 * still differ in value wherever they are within 2t. `*carried` is NULL if it finds none. Under
 * substitutions a certificate with weights is FCIDC_NOT_APPLICABLE. */
fcidc_status fcidc_certificate_carry(const fcidc_certificate *certificate,
                                     const fcidc_function *from, const fcidc_function *to,
                                     unsigned t, fcidc_certificate **carried, fcidc_error *error);

/* As fcidc_search_optimal and fcidc_search_decide. `*certificate` gets the one for the lower end,
 * or NULL if that has a proof of another kind. `known` may be NULL; otherwise its lower end is
 * taken on trust, and gets no certificate. */
fcidc_status fcidc_search_optimal_certified(const fcidc_function *function, unsigned t,
                                            const fcidc_interval *known,
                                            const fcidc_search_options *options,
                                            const fcidc_control *control, fcidc_interval *interval,
                                            fcidc_code **code, fcidc_certificate **certificate,
                                            fcidc_error *error);
fcidc_status fcidc_search_decide_certified(const fcidc_function *function, unsigned t, unsigned r,
                                           const fcidc_search_options *options,
                                           const fcidc_control *control, fcidc_answer *answer,
                                           fcidc_interval *interval, fcidc_code **code,
                                           fcidc_certificate **certificate, fcidc_error *error);

/* Gets the next `size` bytes of a text. Returns false if they could not be written. */
typedef bool fcidc_text_sink(void *user, const char *text, size_t size);

/* Writes a complete DIMACS CNF file, comments and header included, that is satisfiable exactly when
 * a code with r redundancy symbols exists. It is the plain encoding, which rests on none of the
 * search's reasoning: variable 1 + x·2^r + p says that message x may take redundancy p, with 4^r
 * on DNA. Needs no solver. The text goes to `sink`, which is passed `user`. FCIDC_PAST_LIMIT comes
 * before the first byte; a refusing sink gives FCIDC_IO_FAILED. */
fcidc_status fcidc_search_dimacs(const fcidc_function *function, unsigned t, unsigned r,
                                 const fcidc_control *control, fcidc_text_sink *sink, void *user,
                                 fcidc_error *error);

/* The same for some messages alone: variable 1 + i·2^r + p is for message i of the list. If they
 * have no code, neither have all. */
fcidc_status fcidc_search_dimacs_of(const fcidc_function *function, unsigned t, unsigned r,
                                    const uint32_t *messages, size_t count,
                                    const fcidc_control *control, fcidc_text_sink *sink, void *user,
                                    fcidc_error *error);

/* Turns a solver's model of the whole instance into a verified code. The literals may come in any
 * order, and those that are negative or 0 are ignored. FCIDC_BAD_INPUT names a message without a
 * redundancy; FCIDC_NO_CODE names two codewords that are too close. Needs no solver. */
fcidc_status fcidc_search_model(const fcidc_function *function, unsigned t, unsigned r,
                                const int32_t *literals, size_t count, const fcidc_control *control,
                                fcidc_code **code, fcidc_error *error);

#endif
