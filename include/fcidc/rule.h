/* Rules: codes for messages of every length (docs/rules.md).
 *
 * A rule gives a message the redundancy table[count mod modulus][its last `tail` symbols]. A
 * message shorter than the tail is padded on the left with 0 or A. The count is the one that the
 * function depends on: runs, weight or gc. For a threshold, which is an expression of maxrun that
 * is constant past some value, it is the level: how often the expression changes from 1 up to the
 * message's maxrun. Handles are immutable and reference counted. */
#ifndef FCIDC_RULE_H
#define FCIDC_RULE_H

#include <fcidc/code.h>

typedef struct fcidc_rule fcidc_rule;

enum {
    FCIDC_RULE_MAX_MODULUS = 64,
    FCIDC_RULE_MAX_ENDINGS = 256, /* a tail of 8 bits or 4 bases */
    FCIDC_RULE_MAX_RUN = 32       /* a threshold is constant from this maxrun on */
};

typedef struct {
    unsigned t; /* the errors that the rule is meant for */
    unsigned r;
    unsigned modulus, tail;
    const uint64_t *words; /* the redundancies: by residue, then by ending in counting order */
} fcidc_rule_table;

/* Whether a built-in name or an expression can have a rule. FCIDC_NOT_APPLICABLE says why not. */
fcidc_status fcidc_rule_check(const fcidc_alphabet *alphabet, const char *definition,
                              fcidc_error *error);

/* Makes a rule from a table, which is copied. It is not proved here. */
fcidc_status fcidc_rule_new(const fcidc_alphabet *alphabet, const char *definition,
                            const fcidc_rule_table *table, fcidc_rule **rule, fcidc_error *error);

/* The shortest rule that a fixed amount of search finds, proved valid for every k. It is the same
 * in every release and for any control. Only redundancies of up to 12 bits or 6 bases are
 * searched. Otherwise the rule is an inner code on the residues, or FCIDC_PAST_LIMIT if none is
 * found that fits in a word. */
fcidc_status fcidc_rule_find(const fcidc_alphabet *alphabet, const char *definition, unsigned t,
                             const fcidc_control *control, fcidc_rule **rule, fcidc_error *error);

/* Takes one more reference, from any thread, and returns the handle. Accepts NULL. */
fcidc_rule *fcidc_rule_retain(const fcidc_rule *rule);
/* Drops a reference; the last one frees the rule. */
void fcidc_rule_release(fcidc_rule *rule);

/* The alphabet of messages and redundancies. */
const fcidc_alphabet *fcidc_rule_alphabet(const fcidc_rule *rule);
/* The function, as it was given. */
const char *fcidc_rule_definition(const fcidc_rule *rule);
/* What it counts: FCIDC_FUNCTION_RUNS, _WEIGHT or _GC, or _MAXRUN for a threshold's level. */
fcidc_function_kind fcidc_rule_counts(const fcidc_rule *rule);
/* The table. It lives as long as the rule. */
const fcidc_rule_table *fcidc_rule_table_of(const fcidc_rule *rule);

/* What a message's redundancy depends on: "its weight modulo 4 and its last 2 bits". */
fcidc_label fcidc_rule_describe(const fcidc_rule *rule);

/* The rule's code for the messages of k symbols, up to 20 bits or 10 bases. */
fcidc_status fcidc_rule_code(const fcidc_rule *rule, unsigned k, const fcidc_control *control,
                             fcidc_code **code, fcidc_error *error);

typedef struct {
    bool valid; /* for every k */
    /* If not, a witness at the least k that fails: two codewords of different values that are
     * within 2t, as text. */
    size_t k;
    char *words[2];
    int64_t values[2];
} fcidc_rule_verdict;

/* Decides whether the rule's code is valid against t errors at every k. That is always decided for
 * a count, a threshold, and an expression whose form proves it periodic, such as 'runs % 3'. For
 * another, such as majority, a rule that does not protect the count itself is tried up to k = 64,
 * and gives FCIDC_PAST_LIMIT if it holds so far. */
fcidc_status fcidc_rule_prove(const fcidc_rule *rule, unsigned t, const fcidc_control *control,
                              fcidc_rule_verdict *verdict, fcidc_error *error);
/* Frees the words of a verdict. */
void fcidc_rule_verdict_free(fcidc_rule_verdict *verdict);

enum { FCIDC_RULE_MAX_PREFIX = 255, FCIDC_RULE_MAX_REFUTED = 256 };

/* No code, rule or not, is shorter than `lower` at any k ≥ `from_k`. */
typedef struct {
    unsigned lower;
    size_t from_k;
    char proof[160]; /* as a phrase */
    /* The messages at `from_k` that have no shorter code, each the prefix and an ending. There are
     * none for majority, which needs two such sets. */
    char prefix[FCIDC_RULE_MAX_PREFIX + 1];
    size_t count;
    fcidc_word endings[FCIDC_RULE_MAX_REFUTED];
} fcidc_rule_bound;

/* The best such bound, with from_k ≤ `max_k`, that a fixed amount of search proves. It ends early
 * on reaching `upper`, the redundancy of a known rule, which no bound can pass. The function is any
 * that can have a rule, or any other of maxrun. After FCIDC_STOPPED the bound is the best so
 * far. */
fcidc_status fcidc_rule_lower(const fcidc_alphabet *alphabet, const char *definition, unsigned t,
                              unsigned upper, size_t max_k, const fcidc_control *control,
                              fcidc_rule_bound *bound, fcidc_error *error);

/* All that a rule remembers of the symbols so far; all zeros before the first. It has no padding,
 * so states can be compared and hashed as bytes. Messages of fewer than 2^32 symbols fit. */
typedef struct {
    uint32_t count;
    uint16_t ending; /* the tail, and for runs and thresholds at least the last symbol */
    uint16_t run;    /* 0 before the first symbol, then 1; below a threshold's top level, the
                        length of the last run. Always 0 for weight and gc */
} fcidc_rule_state;

/* The state after one more symbol, which is below the alphabet's size. */
fcidc_rule_state fcidc_rule_step(const fcidc_rule *rule, fcidc_rule_state state, unsigned symbol);
/* The state after `count` more symbols, one in each byte. Quicker than single steps. */
fcidc_rule_state fcidc_rule_feed(const fcidc_rule *rule, fcidc_rule_state state,
                                 const uint8_t *symbols, size_t count);

/* The redundancy of a message that ends in this state. */
fcidc_word fcidc_rule_redundancy(const fcidc_rule *rule, fcidc_rule_state state);
/* The function's value at a message of k symbols that ends in this state. FCIDC_BAD_INPUT if the
 * expression divides by zero or overflows there. */
fcidc_status fcidc_rule_value(const fcidc_rule *rule, fcidc_rule_state state, size_t k,
                              int64_t *value, fcidc_error *error);

#endif
