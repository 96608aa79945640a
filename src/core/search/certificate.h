/* Making certificates: the sets of messages that have no code of some length, and so prove a
 * lower bound. fcidc/search.h describes them. */
#ifndef CORE_SEARCH_CERTIFICATE_H
#define CORE_SEARCH_CERTIFICATE_H

#include <fcidc/search.h>

/* A copy that owns its arrays and has its messages in order, or NULL without memory. */
fcidc_certificate *certificate_copy(const fcidc_certificate *certificate);

/* A view of the caller's messages, without weights. */
static inline fcidc_certificate certificate_of(uint32_t *messages, size_t count)
{
    return (fcidc_certificate){.message_count = count, .messages = messages};
}

#endif
