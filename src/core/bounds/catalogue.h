/* Every bound, in the order of fcidc_bound_info_of(). */
#ifndef CORE_BOUNDS_CATALOGUE_H
#define CORE_BOUNDS_CATALOGUE_H

#include "core/bounds/row.h"

/* NULL past the last. */
const bound_row *bound_row_at(size_t index);

#endif
