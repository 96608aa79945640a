/* The one way to draw an error, so that a seed gives the same errors in short and long words. */
#ifndef CORE_CHANNEL_EDIT_H
#define CORE_CHANNEL_EDIT_H

#include "core/metric/word.h"

#include <fcidc/channel.h>

/* For a word that may grow to `longest` symbols. After a deletion, the caller fills in `bit`. For a
 * substitution, `bit` is the change, which the caller combines with the old symbol by exclusive or.
 */
static inline fcidc_edit edit_draw(const fcidc_alphabet *alphabet, size_t length, size_t longest,
                                   fcidc_random *random)
{
    if (!alphabet_is_insdel(alphabet)) {
        fcidc_edit edit = {.position =
                               length > 0 ? (unsigned)fcidc_random_below(random, length) : 0};
        edit.bit = 1 + (unsigned)fcidc_random_below(random, alphabet->size - 1);
        return edit;
    }
    const bool heads = fcidc_random_below(random, 2) == 0;
    fcidc_edit edit = {.deletes = (heads && length > 0) || length == longest};
    edit.position = (unsigned)fcidc_random_below(random, length + !edit.deletes);
    edit.bit = edit.deletes ? 0 : (unsigned)fcidc_random_below(random, alphabet->size);
    return edit;
}

#endif
