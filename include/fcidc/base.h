/* What every part of libfcidc shares: results, cancellation, named choices and random numbers.
 *
 * The library prints nothing, never exits and has no global state. A function that can fail
 * returns a status and, if `error` is not NULL, describes the cause there. On failure it writes no
 * handle unless its contract says so. Every `_free` and `_release` accepts NULL. Any number of
 * threads may use a handle through a const pointer at once. */
#ifndef FCIDC_BASE_H
#define FCIDC_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    FCIDC_MAX_K = 20,     /* message bits */
    FCIDC_MAX_T = 16,     /* insertions and deletions */
    FCIDC_MAX_LENGTH = 64 /* codeword bits */
};

typedef enum {
    FCIDC_OK,
    FCIDC_BAD_INPUT,
    FCIDC_PAST_LIMIT, /* well formed, but larger than a stated limit */
    FCIDC_NO_MEMORY,
    FCIDC_STOPPED,        /* fcidc_control.keep_going returned false */
    FCIDC_NOT_APPLICABLE, /* the hypotheses of a construction do not hold */
    FCIDC_NO_CODE,        /* the construction finds no code of the length asked for */
    FCIDC_IO_FAILED,
    FCIDC_SELF_CHECK_FAILED /* a result did not pass the library's own check: a bug */
} fcidc_status;

typedef struct {
    fcidc_status status;
    char message[512]; /* names the cause; no final full stop; may quote raw user text */
} fcidc_error;

typedef struct {
    const char *phase; /* a static string, such as "verifying" */
    uint64_t done;
    uint64_t total; /* 0 if unknown */
} fcidc_progress;

/* How long work runs. NULL, or all zeros, means one thread, the default memory cap and no stop. */
typedef struct {
    /* Called every few milliseconds, maybe from several threads at once. Returning false makes the
     * work end with FCIDC_STOPPED, and it must then go on returning false. */
    bool (*keep_going)(void *user, const fcidc_progress *progress);
    void *user;          /* passed to keep_going */
    unsigned threads;    /* the most to use; 0 means 1 */
    size_t memory_limit; /* bytes of working memory for one call; 0 means 2 GiB */
} fcidc_control;

/* One of a fixed list of alternatives, such as a construction or a kind of matrix. */
typedef struct {
    const char *name;
    const char *summary; /* one plain line of at most 72 columns, in UTF-8 */
} fcidc_choice;

/* Gives alternative `index`, which equals its enum value, or NULL past the last. */
typedef const fcidc_choice *fcidc_choice_list(size_t index);

/* Sets `index` to the place of `name` in the list. `what` is a noun for the error, which reads
 * "unknown WHAT 'NAME'" and gives the allowed names, the nearest one, or both. */
fcidc_status fcidc_choose(fcidc_choice_list *list, const char *what, const char *name,
                          size_t *index, fcidc_error *error);

/* A generator that gives the same numbers on every machine. Any state is a valid seed. */
typedef struct {
    uint64_t state;
} fcidc_random;

/* The next 64 uniform bits. */
uint64_t fcidc_random_next(fcidc_random *random);

/* Uniform in 0 … bound − 1; bound must be positive. */
uint64_t fcidc_random_below(fcidc_random *random, uint64_t bound);

/* The release, such as "1.0.0". */
const char *fcidc_version(void);

#endif
