#include "core/function/expression.h"

#include "core/base/error.h"
#include "core/base/number.h"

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

static int64_t vt(const word_counts *x)
{
    return x->moment % (x->length + 1);
}

static int64_t runs(const word_counts *x)
{
    return x->runs;
}

static int64_t maxrun(const word_counts *x)
{
    return x->longest_run;
}

static int64_t weight(const word_counts *x)
{
    return x->weight;
}

static int64_t parity(const word_counts *x)
{
    return x->weight % 2;
}

static int64_t majority(const word_counts *x)
{
    return 2 * x->weight > x->length;
}

static int64_t gc(const word_counts *x)
{
    return x->gc;
}

static int64_t identity(const word_counts *x)
{
    return x->number;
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

/* Lemma 4.2: a single 1, at the position that is the syndrome. */
static uint64_t vt_representative(unsigned k, uint32_t value)
{
    return value == 0 ? 0 : UINT64_C(1) << (k - value);
}

/* Lemma 5.3, for value + 1 runs. */
static uint64_t runs_representative(unsigned k, uint32_t value)
{
    return zeros_then_alternating(k, k - value);
}

/* Lemma 6.8, for a longest run of value + 1. */
static uint64_t maxrun_representative(unsigned k, uint32_t value)
{
    return zeros_then_alternating(k, value + 1);
}

static const struct {
    int64_t (*value)(const word_counts *x);
    uint64_t (*representative)(unsigned k, uint32_t value);
} builtins[] = {
    [FCIDC_FUNCTION_VT] = {vt, vt_representative},
    [FCIDC_FUNCTION_RUNS] = {runs, runs_representative},
    [FCIDC_FUNCTION_MAXRUN] = {maxrun, maxrun_representative},
    [FCIDC_FUNCTION_WEIGHT] = {weight, NULL},
    [FCIDC_FUNCTION_PARITY] = {parity, NULL},
    [FCIDC_FUNCTION_MAJORITY] = {majority, NULL},
    [FCIDC_FUNCTION_IDENTITY] = {identity, NULL},
    [FCIDC_FUNCTION_GC] = {gc, NULL},
};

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
    return builtins[kind].value(message);
}

bool builtin_representative(fcidc_function_kind kind, unsigned k, uint32_t value,
                            fcidc_word *message)
{
    if (kind == FCIDC_FUNCTION_CUSTOM || builtins[kind].representative == NULL) {
        return false;
    }
    *message = (fcidc_word){builtins[kind].representative(k, value), k};
    return true;
}
