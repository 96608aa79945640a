/* Whether dropping and adding some symbols can give a word a certain VT syndrome, or a certain
 * longest run. */
#include "core/base/bitset.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/codec/codec.h"
#include <stdlib.h>
#include <string.h>

/* Adding one bit to a word gives every syndrome (Levenshtein), so only dropping needs a search.
 * The moment is the sum of the positions of the ones. With drops numbered from 0 at the left, drop
 * d lowers it by the number of ones after it and, if it is a one itself, by its position less d. */

typedef struct {
    uint64_t *sets; /* set d has a bit for each sum that d + 1 drops so far can take */
    size_t limbs;   /* of a set */
    size_t modulus;
    size_t wanted; /* the sum, modulo that, which leaves the value */
} drop_sums;

/* `to` gains the members of `from` below `bound`, each plus `shift`. */
static void add_shifted(uint64_t *to, const uint64_t *from, size_t bound, size_t shift)
{
    const unsigned bits = shift % BITSET_LIMB_BITS;
    to += shift / BITSET_LIMB_BITS;
    for (size_t limb = 0; limb <= bound / BITSET_LIMB_BITS; limb++) {
        to[limb] |= from[limb] << bits;
        to[limb + 1] |= from[limb] >> 1 >> (BITSET_LIMB_BITS - 1 - bits);
    }
}

/* Whether a last drop, after `earlier` others, makes the sum that is wanted. */
static bool completes(const drop_sums *sums, unsigned earlier, size_t taken)
{
    size_t needed = (sums->wanted + sums->modulus - taken) % sums->modulus;
    bool found = earlier == 0 && needed == 0;
    for (; needed < earlier * sums->modulus; needed += sums->modulus) {
        found |= bitset_has(sums->sets + (earlier - 1) * sums->limbs, needed);
    }
    return found;
}

static bool search_drops(const reach_question *question, const drop_sums *sums, size_t ones,
                         control_poller *poller)
{
    const uint8_t *bits = question->symbols;
    size_t run = 0;
    for (size_t i = 0; i < question->length && poller_spend(poller, 1); i++) {
        ones -= bits[i];
        run = i > 0 && bits[i] == bits[i - 1] ? run + 1 : 0;
        /* The drops in a run may as well be its first bits. */
        for (unsigned drop = question->dropped; drop-- > run;) {
            if (drop > i) {
                continue;
            }
            const size_t taken = (ones + bits[i] * (i + 1 - drop)) % sums->modulus;
            uint64_t *const set = sums->sets + drop * sums->limbs;
            if (drop + 1 == question->dropped) {
                if (completes(sums, drop, taken)) {
                    return true;
                }
            } else if (drop == 0) {
                bitset_add(set, taken);
            } else {
                add_shifted(set, set - sums->limbs, drop * sums->modulus, taken);
                poller->spent += sums->limbs;
            }
        }
    }
    return false;
}

fcidc_status reach_syndrome(const reach_question *question, control_poller *poller, bool *reached,
                            fcidc_error *error)
{
    *reached = question->added > 0;
    if (*reached) {
        return FCIDC_OK;
    }
    uint64_t moment = 0;
    size_t ones = 0;
    for (size_t i = 0; i < question->length; i++) {
        moment += (i + 1) * question->symbols[i];
        ones += question->symbols[i];
    }
    const size_t modulus = question->length - question->dropped + 1;
    drop_sums sums = {.limbs = question->dropped * modulus / BITSET_LIMB_BITS + 2,
                      .modulus = modulus,
                      .wanted = (size_t)((moment + modulus - question->value) % modulus)};
    if (question->dropped == 0) {
        *reached = sums.wanted == 0;
        return FCIDC_OK;
    }
    sums.sets = calloc(question->dropped * sums.limbs, sizeof *sums.sets);
    if (sums.sets == NULL) {
        return FAIL_MEMORY(error);
    }
    *reached = search_drops(question, &sums, ones, poller);
    free(sums.sets);
    return poller->stopped ? FAIL_STOPPED(error) : FCIDC_OK;
}

/* A message whose longest run is m is a head, a run of m and a tail, with no longer run in head or
 * tail. Within those two the shortest current run is the best, so it alone is kept. The run of m is
 * passed in one jump, since only the number of its symbols in the word matters. */

enum { HEAD, TAIL, MAX_CELLS = (FCIDC_MAX_T / 2 + 1) * (FCIDC_MAX_T / 2 + 1) };
#define NO_RUN UINT32_MAX

/* For some numbers of symbols dropped and added: the shortest last run of each symbol. */
typedef struct {
    uint32_t runs[2][FCIDC_MAX_SYMBOLS];
} cell;

typedef struct {
    const reach_question *question;
    unsigned columns, cells;
    uint32_t (*before)[FCIDC_MAX_SYMBOLS]; /* how often each symbol occurs before each position */
    /* By position and cell: a bit for each symbol whose run of m can end there. */
    uint8_t *run_ends;
} run_search;

static bool ends_in_other(const uint32_t *runs, unsigned symbol)
{
    bool found = false;
    for (unsigned other = 0; other < FCIDC_MAX_SYMBOLS; other++) {
        found |= (other != symbol) & (runs[other] != NO_RUN);
    }
    return found;
}

static void extend(const cell *from, unsigned symbol, uint32_t longest, cell *to)
{
    for (unsigned part = HEAD; part <= TAIL; part++) {
        const uint32_t run = ends_in_other(from->runs[part], symbol) ? 0 : from->runs[part][symbol];
        if (run < longest) {
            to->runs[part][symbol] = MIN_OF(to->runs[part][symbol], run + 1);
        }
    }
}

/* Marks where a run of m copies of `symbol` can end, if it starts in cell `index` of `position`. */
static void jump(const run_search *search, size_t position, unsigned index, unsigned symbol)
{
    const reach_question *question = search->question;
    const unsigned most = MIN_OF(question->added - index % search->columns, question->value);
    for (unsigned added = 0; added <= most; added++) {
        const uint32_t kept = question->value - added;
        size_t end = position + kept;
        for (unsigned target = index + added; target < search->cells && end <= question->length;
             target += search->columns, end++) {
            const bool enough =
                search->before[end][symbol] - search->before[position][symbol] >= kept;
            search->run_ends[end * search->cells + target] |= (uint8_t)(enough << symbol);
        }
    }
}

/* Completes one cell of a position, and carries it on to later cells and the next position. */
static void visit(const run_search *search, size_t position, unsigned index, cell *now, cell *next)
{
    const reach_question *question = search->question;
    cell *const here = &now[index];
    for (unsigned symbol = 0; symbol < question->alphabet->size; symbol++) {
        if (ends_in_other(here->runs[HEAD], symbol)) {
            jump(search, position, index, symbol);
        }
        if ((search->run_ends[position * search->cells + index] >> symbol & 1) != 0) {
            here->runs[TAIL][symbol] = MIN_OF(here->runs[TAIL][symbol], question->value);
        }
    }
    for (unsigned symbol = 0; symbol < question->alphabet->size; symbol++) {
        if (index % search->columns < question->added) {
            extend(here, symbol, question->value, here + 1);
        }
    }
    if (position < question->length) {
        extend(here, question->symbols[position], question->value, &next[index]);
    }
    if (index + search->columns < search->cells) {
        next[index + search->columns] = *here;
    }
}

static bool search_runs(const run_search *search, control_poller *poller)
{
    cell rows[2][MAX_CELLS];
    memset(rows[0], 0xff, search->cells * sizeof(cell));
    memset(rows[0][0].runs[HEAD], 0, sizeof rows[0][0].runs[HEAD]);
    const size_t length = search->question->length;
    for (size_t position = 0; position <= length; position++) {
        if (!poller_spend(poller, (uint64_t)search->cells * search->cells)) {
            return false;
        }
        cell *const next = memset(rows[(position + 1) % 2], 0xff, search->cells * sizeof(cell));
        for (unsigned index = 0; index < search->cells; index++) {
            visit(search, position, index, rows[position % 2], next);
        }
    }
    return ends_in_other(rows[length % 2][search->cells - 1].runs[TAIL], FCIDC_MAX_SYMBOLS);
}

fcidc_status reach_longest_run(const reach_question *question, control_poller *poller,
                               bool *reached, fcidc_error *error)
{
    const size_t length = question->length;
    run_search search = {.question = question, .columns = question->added + 1};
    search.cells = (question->dropped + 1) * search.columns;
    search.before = calloc(length + 1, sizeof *search.before + search.cells);
    if (search.before == NULL) {
        return FAIL_MEMORY(error);
    }
    search.run_ends = (uint8_t *)(search.before + length + 1);
    for (size_t i = 0; i < length; i++) {
        memcpy(search.before[i + 1], search.before[i], sizeof *search.before);
        search.before[i + 1][question->symbols[i]]++;
    }
    *reached = search_runs(&search, poller);
    free(search.before);
    return poller->stopped ? FAIL_STOPPED(error) : FCIDC_OK;
}
