/* A code for any matrix, without search. Rows get colours, so that two of one colour need no gap,
 * and each colour a word of a known code. Repeating every symbol s times multiplies all gaps by s,
 * since every s-th match of the longer words gives a match of the shorter. */
#ifndef CORE_SEARCH_LENGTH_FORMULA_H
#define CORE_SEARCH_LENGTH_FORMULA_H

#include "core/search/incumbent.h"

fcidc_status formula_code(search_incumbent *incumbent, const fcidc_control *control,
                          fcidc_error *error);

#endif
