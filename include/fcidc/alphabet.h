/* The alphabets: bits, and the bases A < C < G < T, which count as 0 to 3.
 *
 * A symbol takes `width` bits of an integer, the first symbol the most significant, so a word's
 * integer is its place in counting order in either alphabet. Every length, position, distance, k, r
 * and t counts symbols. A word does not know its alphabet:
 *
 *   - A handle knows it: fcidc_function_alphabet, fcidc_code_alphabet and so on. What is made from
 *     a handle inherits it.
 *   - A function of bare words ends in _in, and takes the alphabet first. Its binary form, in
 *     binary.h, has no suffix: fcidc_distance(a, b) is fcidc_distance_in(&fcidc_binary, a, b).
 *   - There are fcidc_word_count(alphabet, k) messages, and fcidc_word_join_in adds the redundancy.
 *
 * Define FCIDC_ANY_ALPHABET before including any header, and the compiler warns of every use of a
 * binary form. No alphabet is the default: NULL is not allowed. */
#ifndef FCIDC_ALPHABET_H
#define FCIDC_ALPHABET_H

#include <fcidc/base.h>

#if defined(FCIDC_ANY_ALPHABET) && defined(__GNUC__)
#define FCIDC_BINARY_ONLY __attribute__((deprecated("use the form that takes an alphabet")))
#else
#define FCIDC_BINARY_ONLY
#endif

typedef enum { FCIDC_BINARY, FCIDC_DNA } fcidc_alphabet_kind;

enum { FCIDC_MAX_SYMBOLS = 4 };

/* Only the library makes these. */
typedef struct {
    fcidc_alphabet_kind kind;
    unsigned size, width;       /* 2 symbols of 1 bit, or 4 of 2 bits */
    unsigned max_k, max_length; /* 20 and 64, or 10 and 32 */
    const char *name;           /* "binary", "DNA" */
    const char *unit, *units;   /* "bit" and "bits", "base" and "bases" */
    const char *letters;        /* as written: "01", "ACGT" */
    const char *accepted;       /* as read: groups of `size` characters, each in that order */
    const char *allowed;        /* for errors: "0 or 1", "A, C, G or T" */
} fcidc_alphabet;

/* DNA is read in either letter case, with U for T. */
extern const fcidc_alphabet fcidc_binary, fcidc_dna;
/* For parsing: DNA that may also be spelt 0 to 3. A handle made with it has fcidc_dna. */
extern const fcidc_alphabet fcidc_dna_or_digits;

/* The names of the kinds: "binary" and "dna". */
const fcidc_choice *fcidc_alphabet_choice(size_t index);
/* &fcidc_binary or &fcidc_dna. */
const fcidc_alphabet *fcidc_alphabet_of(fcidc_alphabet_kind kind);

/* The alphabet of the first bit or base in the text; `otherwise` if there is none. It carries the
 * metric of `otherwise`; see metric.h. */
const fcidc_alphabet *fcidc_alphabet_detect(const char *text, const fcidc_alphabet *otherwise);

/* The symbol that a character spells; −1 if none. */
int fcidc_alphabet_symbol(const fcidc_alphabet *alphabet, char character);
/* How many characters at the start of the text are symbols: the column of a fault, from 0. */
size_t fcidc_alphabet_span(const fcidc_alphabet *alphabet, const char *text);

/* The number of words of a length; UINT64_MAX if there are more. */
static inline uint64_t fcidc_word_count(const fcidc_alphabet *alphabet, unsigned length)
{
    return length < alphabet->max_length ? UINT64_C(1) << length * alphabet->width : UINT64_MAX;
}

#endif
