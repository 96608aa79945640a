/* A worksheet: words given to some rows of a problem, in any order and whether they conflict or
 * not, and what follows for the rows that are still empty. */
#ifndef FCIDC_SHEET_H
#define FCIDC_SHEET_H

#include <fcidc/search.h>

enum {
    FCIDC_SHEET_MAX_WORDS = 1024,
    FCIDC_SHEET_EXACT_LENGTH = 16 /* bits: up to this, all of a row's words are looked at */
};

/* Plain data that borrows its handle. Start from zeros, set the first four fields, and give words
 * with fcidc_sheet_assign. The other functions take only a sheet that was made so, and only rows
 * that it has. */
typedef struct {
    /* Either the rows are messages, and codewords of different values must be 2t + 2 apart; */
    const fcidc_function *function;
    /* or `function` is NULL, and the words alone must meet these requirements (Def. 3.11). */
    const fcidc_matrix *matrix;
    unsigned t, r;

    size_t count;
    uint64_t rows[FCIDC_SHEET_MAX_WORDS]; /* those that have a word, ascending */
    uint64_t words[FCIDC_SHEET_MAX_WORDS];
} fcidc_sheet;

/* The alphabet of its function or matrix. */
const fcidc_alphabet *fcidc_sheet_alphabet(const fcidc_sheet *sheet);
/* Whether its words take at most FCIDC_SHEET_EXACT_LENGTH bits: r is at most 16, or 8 on DNA. */
bool fcidc_sheet_is_exact(const fcidc_sheet *sheet);
/* The number of rows, filled or not. */
size_t fcidc_sheet_size(const fcidc_sheet *sheet);
/* Gives a row a word of length r, in place of any that it has. No other row changes. */
fcidc_status fcidc_sheet_assign(fcidc_sheet *sheet, size_t row, fcidc_word word,
                                fcidc_error *error);
/* Empties a row. */
void fcidc_sheet_clear(fcidc_sheet *sheet, size_t row);
/* Whether a row has a word. If so, and `word` is not NULL, it gets that word. */
bool fcidc_sheet_word(const fcidc_sheet *sheet, size_t row, fcidc_word *word);

typedef struct {
    size_t row, rival;
    fcidc_blocks words[2]; /* what is compared for each: the codeword, or the word alone */
    unsigned distance, needed;
    fcidc_word common; /* what both can arrive as, like `received` in a fcidc_verdict */
} fcidc_conflict;

/* Counts the other rows that `word` in `row` would be too close to. If there are any and `conflict`
 * is not NULL, it describes the first from row `from` on, wrapping round. */
size_t fcidc_sheet_rivals(const fcidc_sheet *sheet, size_t row, fcidc_word word, size_t from,
                          fcidc_conflict *conflict);

/* The number of unordered pairs of filled rows that are too close. */
uint64_t fcidc_sheet_conflicts(const fcidc_sheet *sheet);

/* Whether each of the words `first` … `first + count − 1`, in counting order, is free for a row:
 * too close to the word of no other row. `is_free` has room for `count` answers. */
void fcidc_sheet_mark_free(const fcidc_sheet *sheet, size_t row, uint64_t first, size_t count,
                           bool *is_free);

typedef struct {
    uint32_t seen; /* all words if `exact`; otherwise a sample, the same on every run */
    uint32_t free_count;
    bool exact;
} fcidc_free_words;

/* Counts the words that are free for a row. */
fcidc_free_words fcidc_sheet_count_free(const fcidc_sheet *sheet, size_t row);

/* An empty row for which no word is free. */
typedef struct {
    bool found;
    size_t row;
    /* Rows, ascending, whose words leave it none. They would leave some without any one of them. */
    size_t cause_count;
    uint32_t causes[FCIDC_SHEET_MAX_WORDS];
    /* Clearing row `way_out` frees `freed` words, and no other row frees more. May be 0. */
    size_t way_out;
    uint32_t freed;
    /* The least longer r at which a word is free once zeros are appended to the words given, which
     * changes no distance between them; 0 if there is none up to FCIDC_SHEET_EXACT_LENGTH. */
    unsigned longer;
} fcidc_dead_end;

/* Finds the first dead end. Past FCIDC_SHEET_EXACT_LENGTH it looks for none. */
fcidc_status fcidc_sheet_dead_end(const fcidc_sheet *sheet, const fcidc_control *control,
                                  fcidc_dead_end *dead_end, fcidc_error *error);

/* First fit: each empty row in turn gets its first free word in counting order, or stays empty if
 * it has none. FCIDC_PAST_LIMIT if the rows outnumber FCIDC_SHEET_MAX_WORDS. After FCIDC_STOPPED
 * the sheet has the words found so far. */
fcidc_status fcidc_sheet_fill(fcidc_sheet *sheet, const fcidc_control *control, fcidc_error *error);

/* Decides whether the empty rows can be filled so that no two rows conflict. If so, `completed`
 * gets such a sheet, checked pair by pair. FCIDC_NO_CODE_EXISTS is proved. The answer is
 * FCIDC_UNDECIDED after a stop, which is no failure, and for a sheet that is too large to search.
 * Up to 64 rows and 12 bits or 6 bases none is too large, with or without CaDiCaL. */
fcidc_status fcidc_sheet_complete(const fcidc_sheet *sheet, const fcidc_control *control,
                                  fcidc_answer *answer, fcidc_sheet *completed, fcidc_error *error);

typedef enum {
    FCIDC_HINT_SAFE_WORD, /* with `word` in `row`, the sheet can be completed */
    FCIDC_HINT_FREE_WORD, /* `word` is free for `row`, and whether it leads on is undecided */
    FCIDC_HINT_CLEAR,     /* the sheet cannot be completed, but can once `row` is cleared */
    FCIDC_HINT_LONGER,    /* not even the empty sheet can be completed at this r */
    FCIDC_HINT_STUCK, /* it cannot be completed, and no one row was found whose clearing helps */
    FCIDC_HINT_NONE   /* undecided, and no free word was found */
} fcidc_hint_kind;

typedef struct {
    fcidc_hint_kind kind;
    size_t row;
    fcidc_word word;
} fcidc_hint;

/* Advice on a row, as if it were empty. A stop is no failure: it gives a weaker hint. */
fcidc_status fcidc_sheet_hint(const fcidc_sheet *sheet, size_t row, const fcidc_control *control,
                              fcidc_hint *hint, fcidc_error *error);

#endif
