/* Local search on the symbols of the words, for lengths whose words are too many to list. It drops
 * a symbol from the best code and resolves the conflicts that follow, by one small change to one
 * word at a time. */
#ifndef CORE_SEARCH_LOCAL_ON_WORDS_H
#define CORE_SEARCH_LOCAL_ON_WORDS_H

#include "core/search/portfolio.h"

void local_search_on_words_run(search_worker *worker);

#endif
