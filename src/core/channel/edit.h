/* The one way to draw an error, so that a seed gives the same errors in short and long words. */
#ifndef CORE_CHANNEL_EDIT_H
#define CORE_CHANNEL_EDIT_H

#include <fcidc/channel.h>

/* For a word that may grow to `longest` symbols. After a deletion, the caller fills in `bit`. */
static inline fcidc_edit edit_draw(const fcidc_alphabet *alphabet, size_t length, size_t longest,
                                   fcidc_random *random)
{
    const bool heads = fcidc_random_below(random, 2) == 0;
    fcidc_edit edit = {.deletes = (heads && length > 0) || length == longest};
    edit.position = (unsigned)fcidc_random_below(random, length + !edit.deletes);
    edit.bit = edit.deletes ? 0 : (unsigned)fcidc_random_below(random, alphabet->size);
    return edit;
}

#endif
