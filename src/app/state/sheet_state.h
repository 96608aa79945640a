/* The worksheet: the words given by hand, and how the sheet is being worked on. */
#ifndef APP_STATE_SHEET_STATE_H
#define APP_STATE_SHEET_STATE_H

#include <fcidc/sheet.h>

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

    size_t row;       /* the cursor */
    fcidc_word draft; /* typed so far */
    bool pointing;    /* the arrows are among the row's words, at `candidate` */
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
/* The same after a change of the words or the problem, which a check does not outlast. */
void sheet_changed(sheet_state *sheet);

#endif
