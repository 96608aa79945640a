/* The ball of radius 2t around a message, as integers. */
#ifndef CORE_METRIC_NEIGHBOURS_H
#define CORE_METRIC_NEIGHBOURS_H

#include <fcidc/metric.h>

/* Returns false to end early. */
typedef bool neighbours_visitor(void *user, uint32_t message, unsigned distance);

/* Visits, in counting order, the messages below `end` that are within 2t of the centre, itself
 * included. Returns the work done. */
uint64_t neighbours_visit_in(const fcidc_alphabet *alphabet, fcidc_word centre, unsigned t,
                             size_t end, neighbours_visitor *visit, void *user);

/* Roughly how many messages are within 2t of a typical one. */
size_t neighbours_estimate_in(const fcidc_alphabet *alphabet, unsigned k, unsigned t);

#endif
