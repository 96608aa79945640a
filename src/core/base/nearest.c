#include "core/base/nearest.h"

#include "core/base/number.h"

#include <stdio.h>
#include <string.h>

static bool same_letter(char typed, char known)
{
    return typed == known || (typed >= 'A' && typed <= 'Z' && typed - 'A' + 'a' == known);
}

/* The fewest insertions, deletions, substitutions and swaps of neighbours; case costs nothing. */
static size_t typing_distance(const char *typed, size_t m, const char *known, size_t n)
{
    size_t table[NEAREST_MAX_NAME + 1][NEAREST_MAX_NAME + 1] = {{0}};
    for (size_t i = 0; i <= m; i++) {
        for (size_t j = 0; j <= n; j++) {
            size_t best = i + j;
            if (i > 0 && j > 0) {
                best = MIN_OF(MIN_OF(table[i - 1][j], table[i][j - 1]) + 1,
                              table[i - 1][j - 1] + !same_letter(typed[i - 1], known[j - 1]));
            }
            if (i > 1 && j > 1 && same_letter(typed[i - 1], known[j - 2]) &&
                same_letter(typed[i - 2], known[j - 1])) {
                best = MIN_OF(best, table[i - 2][j - 2] + 1);
            }
            table[i][j] = best;
        }
    }
    return table[m][n];
}

/* A slip in every third letter is allowed. The part of a name before its hyphen counts too, a
 * little worse than a whole name, so that "gredy" leads to greedy-type1. */
void nearest_offer(name_search *search, const char *name)
{
    const size_t typed = strlen(search->typed);
    const size_t lengths[] = {strlen(name), strcspn(name, "-")};
    for (size_t part = 0; part < 2 && MAX_OF(typed, lengths[0]) <= NEAREST_MAX_NAME; part++) {
        const size_t slips = typing_distance(search->typed, typed, name, lengths[part]);
        if (slips <= typed / 3 && (search->nearest == NULL || 2 * slips + part < search->cost)) {
            search->nearest = name;
            search->cost = 2 * slips + part;
        }
    }
}

name_search nearest_choice(fcidc_choice_list *list, const char *typed)
{
    name_search search = {.typed = typed};
    for (size_t i = 0; list(i) != NULL; i++) {
        nearest_offer(&search, list(i)->name);
    }
    return search;
}

quoted_name nearest_quote(const name_search *search)
{
    quoted_name quoted;
    if (search->nearest != NULL) {
        snprintf(quoted.text, sizeof quoted.text, "'%.40s' (did you mean %.40s?)", search->typed,
                 search->nearest);
    } else {
        snprintf(quoted.text, sizeof quoted.text, "'%.40s'", search->typed);
    }
    return quoted;
}

bool nearest_read(const char *message, char typed[NEAREST_MAX_NAME + 1],
                  char meant[NEAREST_MAX_NAME + 1])
{
    const char *const quote = strchr(message, '\'');
    return quote != NULL && sscanf(quote, "'%40[^']' (did you mean %40[^?]", typed, meant) == 2;
}
