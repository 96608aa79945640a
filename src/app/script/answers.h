/* What counts as the same answer, and the hint for a question whose lesson gives none. */
#ifndef APP_SCRIPT_ANSWERS_H
#define APP_SCRIPT_ANSWERS_H

#include "app/state/script_state.h"

/* `query` is a fact's name with its arguments. */
answer_kind answer_kind_of(const char *query);
const char *answer_default_hint(const char *query);

/* Two answers are the same if their normal forms are: "Two.", "d = 2" and "2 bits" give "2". */
fact_text answer_normal_form(const char *given, answer_kind kind);
bool answers_agree(const char *a, const char *b, answer_kind kind);

/* Refuses a value that the fact can never have, such as "yse" for valid. */
fcidc_status answer_check(const char *query, const char *value, fcidc_error *error);

#endif
