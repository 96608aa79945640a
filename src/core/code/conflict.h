/* Exact ways to find the first word of a list that is within 2t of an earlier word of another
 * value. They differ only in speed. */
#ifndef CORE_CODE_CONFLICT_H
#define CORE_CODE_CONFLICT_H

#include <fcidc/code.h>

#include <stdatomic.h>

typedef struct {
    const fcidc_alphabet *alphabet;
    const uint64_t *words;
    const uint32_t *values;
    size_t size;     /* 1 … FCIDC_MAX_CODE_SIZE */
    unsigned length; /* at least 1 */
    unsigned t;      /* at most the length */
} word_list;

typedef struct {
    /* Sets `first` to that word's index, or to the size of the list if there is none. */
    fcidc_status (*find)(const word_list *list, const fcidc_control *control, size_t *first,
                         fcidc_error *error);
    /* Rough nanoseconds; infinite if the method cannot take the list, or not within the memory
     * limit. */
    double (*cost)(const word_list *list, const fcidc_control *control);
} conflict_method;

extern const conflict_method conflict_by_pairs, conflict_by_descendants, conflict_by_levels,
    conflict_by_places;

/* Uses the method that promises to be quickest. */
fcidc_status conflict_find(const word_list *list, const fcidc_control *control, size_t *first,
                           fcidc_error *error);

/* The same for codewords that end in r symbols of redundancy. Where few redundancy words occur, it
 * looks only at the sets of words that these do not already keep apart (Lemma 3.18). */
fcidc_status conflict_find_by_components(const word_list *list, unsigned r,
                                         const fcidc_control *control, size_t *first,
                                         fcidc_error *error);

/* The first of the words `from` … `to` − 1 that conflicts with word b, or else `to`. */
size_t conflict_partner(const word_list *list, size_t b, size_t from, size_t to);

/* Lowers the least index that any thread has found. */
static inline void conflict_report(atomic_size_t *first, size_t index)
{
    size_t known = atomic_load(first);
    while (index < known && !atomic_compare_exchange_weak(first, &known, index)) {
    }
}

#define VERIFYING "verifying" /* the phase reported to a control */

#endif
