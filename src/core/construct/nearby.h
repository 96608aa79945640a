/* The words of one length within 2t of a centre, as integers. */
#ifndef CORE_CONSTRUCT_NEARBY_H
#define CORE_CONSTRUCT_NEARBY_H

#include <fcidc/metric.h>

/* Returns false to end early. */
typedef bool nearby_visitor(void *user, uint32_t message, unsigned distance);

/* Visits, in counting order, the messages below `end` that are within 2t of the centre, itself
 * included. Returns the work done. */
uint64_t nearby_visit(fcidc_word centre, unsigned t, size_t end, nearby_visitor *visit, void *user);

/* Roughly how many messages are within 2t of a typical one. */
size_t nearby_estimate(unsigned k, unsigned t);

#endif
