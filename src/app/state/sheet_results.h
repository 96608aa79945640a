/* What the worksheet's jobs give. JOB_REQUIREMENTS gives a bare `references`. */
#ifndef APP_STATE_SHEET_RESULTS_H
#define APP_STATE_SHEET_RESULTS_H

#include "app/state/references.h"

#include <fcidc/sheet.h>

enum { SHEET_PAGE = 128, SHEET_NOTES = 3 * SHEET_PAGE };

typedef struct {
    size_t rivals, rival;        /* of a filled row: their number, and the first */
    fcidc_free_words free_words; /* of an empty one */
} row_note;

/* It comes in parts: the conflicts, then the notes, and in the final result the dead end. */
typedef struct {
    references refs;
    uint64_t conflicts;
    size_t first, count; /* the rows round the cursor that have a note */
    row_note notes[SHEET_NOTES];
    fcidc_dead_end dead_end;
} sheet_result;

/* What the question needs of these. */
typedef struct {
    references refs;
    fcidc_hint hint;
    fcidc_answer answer;
    bool timed_out;
    fcidc_sheet filled; /* only its words may be read */
} advice_result;

#endif
