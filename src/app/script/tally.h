/* The tallies of a class: for each question, poll and exercise, who answered what is forgotten and
 * only the counts are kept. They belong to the teacher's saved state, and not to what is sent. */
#ifndef APP_SCRIPT_TALLY_H
#define APP_SCRIPT_TALLY_H

#include "app/script/script.h"
#include "app/state/class_state.h"
#include "io/write/writer.h"

/* NULL if that step has none. It is valid until one is added. */
question_tally *tally_find(const buffer *tallies, uint64_t id);
const tally_row *tally_rows(const question_tally *tally, size_t *count);
void tallies_free(buffer *tallies);

/* Counts answers to the lesson's step into `tally`, which starts as zeros. A poll has a row for
 * each choice. Otherwise the right answer comes first, then the possible ones by falling count,
 * each in its normal form. False if memory runs out. */
bool tally_count(const lesson_state *lesson, const answer_text *answers, size_t count,
                 question_tally *tally);

/* Takes over a tally. An earlier one of its step stays if it is closed, or has more answers, as it
 * may after a presenter has started again. Returns the one that is kept, or NULL without memory. */
question_tally *tally_keep(buffer *tallies, question_tally *fresh);

/* As `tally` commands, and back from one. */
void tallies_save(const buffer *tallies, FILE *stream);
fcidc_status tally_restore(buffer *tallies, const statement *call, fcidc_error *error);

void tallies_export(const buffer *tallies, writer *out);

#endif
