/* The likely correction of a mistyped name, for every message that says "unknown". */
#ifndef CORE_BASE_NEAREST_H
#define CORE_BASE_NEAREST_H

#include <fcidc/base.h>

/* Set `typed` and leave the rest zero; then offer each name that is allowed. */
typedef struct {
    const char *typed;
    const char *nearest; /* NULL if none is near enough; the first offered wins a tie */
    size_t cost;
} name_search;

void nearest_offer(name_search *search, const char *name);
name_search nearest_choice(fcidc_choice_list *list, const char *typed);

typedef struct {
    char text[112];
} quoted_name;

/* "'bonds' (did you mean bounds?)", or only what was typed. */
quoted_name nearest_quote(const name_search *search);

enum { NEAREST_MAX_NAME = 40 };

/* Finds both names in a message that has such a quotation. False if it suggests nothing. */
bool nearest_read(const char *message, char typed[NEAREST_MAX_NAME + 1],
                  char meant[NEAREST_MAX_NAME + 1]);

#endif
