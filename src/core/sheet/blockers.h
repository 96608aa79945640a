/* The filled rows of a sheet that can rule out words for one row. */
#ifndef CORE_SHEET_BLOCKERS_H
#define CORE_SHEET_BLOCKERS_H

#include <fcidc/sheet.h>

enum { BLOCKERS_BATCH = 256 }; /* words tested at once */

typedef struct {
    size_t row;
    fcidc_word codeword;
    unsigned needed;
} row_blocker;

typedef struct {
    const fcidc_alphabet *alphabet;
    fcidc_word prefix; /* the row's message; empty for a matrix */
    unsigned r;
    size_t count;
    row_blocker of[FCIDC_SHEET_MAX_WORDS]; /* by ascending row */
} blocker_list;

void blockers_list(const fcidc_sheet *sheet, size_t row, blocker_list *list);

/* The first free word up to `last`. False if there is none, or if the control stops it. */
bool blockers_first_free(const blocker_list *list, uint64_t last, const fcidc_control *control,
                         uint64_t *word);

#endif
