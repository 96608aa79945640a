/* The numbers and words that a lesson can quote or ask for. All are computed, from the state. */
#ifndef APP_SCRIPT_FACTS_H
#define APP_SCRIPT_FACTS_H

#include "app/state/app_data.h"

/* The name of each fact, and a summary; its arguments are given by fact_usage. */
const fcidc_choice *fact_choice(size_t index);
const char *fact_usage(size_t index);

typedef struct {
    answer_kind kind;
    unsigned topics;          /* that would give the answer away */
    const char *hint;         /* for a question that has none of its own */
    const char *hamming_hint; /* takes its place under substitutions, unless NULL */
} question_type;

/* How a fact is asked for. `query_text` is its name, with or without arguments. */
const question_type *fact_question(const char *query_text);

/* Both may wait for a job, as commands do. `query_text` is a fact's name with its arguments. */
fcidc_status fact_find(app *self, const char *query_text, size_t size, fact_text *value,
                       fcidc_error *error);

/* Joins the lines of a caption, and replaces each {query}; {{ stands for a brace. */
fcidc_status facts_expand(app *self, const char *caption, char *expanded, size_t size,
                          fcidc_error *error);

/* Refuse what those two would refuse in every state: an unknown fact, or an open brace. */
fcidc_status fact_check(const char *query_text, size_t size, fcidc_error *error);
fcidc_status facts_check_caption(const char *caption, fcidc_error *error);

#endif
