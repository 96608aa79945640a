/* The built-in functions: their names, their values and their representative messages. */
#include "core/function/expression.h"

#include "core/base/error.h"
#include "core/base/number.h"

#include <assert.h>
#include <string.h>

static word_counts extended(const message_iterator *iterator, word_counts word, uint8_t symbol)
{
    const bool new_run = word.length == 0 || symbol != word.last;
    word.number = word.number * iterator->alphabet->size + symbol;
    word.length++;
    word.last = symbol;
    word.weight = (uint8_t)(word.weight + (symbol != 0));
    word.gc = (uint8_t)(word.gc + (symbol == 1 || symbol == 2));
    word.moment += (uint8_t)(symbol * word.length);
    word.runs += new_run;
    word.last_run = new_run ? 1 : (uint8_t)(word.last_run + 1);
    word.longest_run = MAX_OF(word.longest_run, word.last_run);
    return word;
}

static void fill_with_zeros(message_iterator *iterator, unsigned kept)
{
    for (unsigned length = kept; length < iterator->k; length++) {
        iterator->prefix[length + 1] = extended(iterator, iterator->prefix[length], 0);
    }
}

void message_iterator_start(message_iterator *iterator, const fcidc_alphabet *alphabet, unsigned k)
{
    *iterator = (message_iterator){.alphabet = alphabet, .k = k};
    fill_with_zeros(iterator, 0);
}

void message_iterator_next(message_iterator *iterator)
{
    unsigned length = iterator->k;
    while (length > 0 && iterator->prefix[length].last == iterator->alphabet->size - 1) {
        length--;
    }
    if (length > 0) {
        iterator->prefix[length] = extended(iterator, iterator->prefix[length - 1],
                                            (uint8_t)(iterator->prefix[length].last + 1));
    }
    fill_with_zeros(iterator, length);
}

/* 0…0 followed by 1010…, k bits in all. */
static uint64_t zeros_then_alternating(unsigned k, unsigned zeros)
{
    uint64_t number = 0;
    for (unsigned i = 0; zeros + i < k; i++) {
        number = number * 2 + (i % 2 == 0);
    }
    return number;
}

static const fcidc_choice *binary_choice(size_t index)
{
    static const fcidc_choice choices[] = {
        {"vt", "the VT syndrome: the sum of the positions of the ones, mod k + 1"},
        {"runs", "the number of runs of equal bits"},
        {"maxrun", "the length of the longest run of equal bits"},
        {"weight", "the number of ones"},
        {"parity", "the number of ones, mod 2"},
        {"majority", "1 if more than half of the bits are ones, else 0"},
        {"identity", "the whole message, as its number in counting order"},
    };
    return index < COUNT_OF(choices) ? &choices[index] : NULL;
}

static const fcidc_choice *dna_choice(size_t index)
{
    static const fcidc_choice choices[] = {
        {"gc", "the number of G and C"},
        {"runs", "the number of runs of equal bases"},
        {"maxrun", "the length of the longest run of equal bases"},
        {"weight", "the number of bases other than A"},
        {"parity", "the number of bases other than A, mod 2"},
        {"majority", "1 if more than half of the bases are other than A, else 0"},
        {"identity", "the whole message, read in base 4"},
    };
    return index < COUNT_OF(choices) ? &choices[index] : NULL;
}

fcidc_choice_list *fcidc_function_choices(const fcidc_alphabet *alphabet)
{
    return alphabet->kind == FCIDC_DNA ? dna_choice : binary_choice;
}

fcidc_status builtin_find(const fcidc_alphabet *alphabet, const char *what, const char *name,
                          fcidc_function_kind *kind, fcidc_error *error)
{
    const bool dna = alphabet->kind == FCIDC_DNA;
    if (strcmp(name, dna ? "vt" : "gc") == 0) {
        return FAIL(error, FCIDC_NOT_APPLICABLE, "%s",
                    dna ? "vt is binary only, and the alphabet is DNA"
                        : "gc counts G and C, so it needs the DNA alphabet");
    }
    size_t index = 0;
    TRY(fcidc_choose(fcidc_function_choices(alphabet), what, name, &index, error));
    *kind = dna && index == FCIDC_FUNCTION_VT ? FCIDC_FUNCTION_GC : (fcidc_function_kind)index;
    return FCIDC_OK;
}

int64_t builtin_value(fcidc_function_kind kind, const word_counts *message)
{
    switch (kind) {
    case FCIDC_FUNCTION_VT:
        return message->moment % (message->length + 1);
    case FCIDC_FUNCTION_RUNS:
        return message->runs;
    case FCIDC_FUNCTION_MAXRUN:
        return message->longest_run;
    case FCIDC_FUNCTION_WEIGHT:
        return message->weight;
    case FCIDC_FUNCTION_PARITY:
        return message->weight % 2;
    case FCIDC_FUNCTION_MAJORITY:
        return 2 * message->weight > message->length;
    case FCIDC_FUNCTION_GC:
        return message->gc;
    default:
        assert(kind == FCIDC_FUNCTION_IDENTITY);
        return message->number;
    }
}

uint64_t builtin_representative(fcidc_function_kind kind, unsigned k, uint32_t value,
                                uint64_t otherwise)
{
    switch (kind) {
    case FCIDC_FUNCTION_VT: /* Lemma 4.2: a single 1, at the position that is the syndrome */
        return value == 0 ? 0 : UINT64_C(1) << (k - value);
    case FCIDC_FUNCTION_RUNS: /* Lemma 5.3, for value + 1 runs */
        return zeros_then_alternating(k, k - value);
    case FCIDC_FUNCTION_MAXRUN: /* Lemma 6.8, for a longest run of value + 1 */
        return zeros_then_alternating(k, value + 1);
    default:
        return otherwise;
    }
}
