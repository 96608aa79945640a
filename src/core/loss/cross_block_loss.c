/* The cross-block loss over all pairs of codewords, or over a random sample of pairs. */
#include <fcidc/loss.h>

#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/metric/word.h"

#include <stdlib.h>
#include <string.h>

enum { CHUNK = 2048, PAIRS_PER_TASK = 1 << 20, DRAWS_PER_POLL = 1024 };

static const char phase[] = "counting losses";

bool fcidc_loss_is_fatal(unsigned distance, unsigned loss, unsigned needed)
{
    return distance < needed && distance + loss >= needed;
}

unsigned fcidc_loss_limit(unsigned k, unsigned r)
{
    return 2 * MIN_OF(k, r);
}

static bool precedes(const fcidc_loss_pair *one, const fcidc_loss_pair *other)
{
    return one->a != other->a ? one->a < other->a : one->b < other->b;
}

/* Keeps the list sorted, and without repeats. */
static void list_fatal(fcidc_loss *sum, const fcidc_loss_pair *pair)
{
    fcidc_loss_pair *const list = sum->fatal_pairs;
    size_t place = sum->listed;
    while (place > 0 && precedes(pair, &list[place - 1])) {
        place--;
    }
    if (place == FCIDC_LOSS_LISTED || (place > 0 && !precedes(&list[place - 1], pair))) {
        return;
    }
    sum->listed += sum->listed < FCIDC_LOSS_LISTED;
    memmove(&list[place + 1], &list[place], (sum->listed - 1 - place) * sizeof *list);
    list[place] = *pair;
}

/* A `worst` with b = 0 stands for none. */
static void offer_worst(fcidc_loss *sum, const fcidc_loss_pair *pair)
{
    if (sum->worst.b == 0 || pair->loss > sum->worst.loss ||
        (pair->loss == sum->worst.loss && precedes(pair, &sum->worst))) {
        sum->worst = *pair;
    }
}

static void add_pair(fcidc_loss *sum, const fcidc_loss_pair *pair, unsigned needed)
{
    sum->histogram[pair->loss]++;
    offer_worst(sum, pair);
    if (fcidc_loss_is_fatal(pair->distance, pair->loss, needed)) {
        sum->fatal_histogram[pair->loss]++;
        list_fatal(sum, pair);
    }
}

static void merge(fcidc_loss *sum, const fcidc_loss *part)
{
    for (size_t loss = 0; loss < COUNT_OF(sum->histogram); loss++) {
        sum->histogram[loss] += part->histogram[loss];
        sum->fatal_histogram[loss] += part->fatal_histogram[loss];
    }
    for (size_t i = 0; i < part->listed; i++) {
        list_fatal(sum, &part->fatal_pairs[i]);
    }
    if (part->worst.b > 0) {
        offer_worst(sum, &part->worst);
    }
}

static void add_totals(fcidc_loss *sum, const fcidc_code *code)
{
    uint64_t total = 0;
    for (size_t loss = 0; loss < COUNT_OF(sum->histogram); loss++) {
        sum->pairs += sum->histogram[loss];
        sum->fatal += sum->fatal_histogram[loss];
        total += loss * sum->histogram[loss];
    }
    sum->max = sum->worst.loss;
    sum->mean = (double)total / (double)MAX_OF(sum->pairs, 1);
    const unsigned r = fcidc_code_r(code);
    sum->limit = alphabet_is_insdel(fcidc_code_alphabet(code))
                     ? fcidc_loss_limit(fcidc_code_length(code) - r, r)
                     : 0;
}

enum { MESSAGES, REDUNDANCIES, CODEWORDS, PARTS };

static fcidc_word part_of(const fcidc_code *code, size_t index, unsigned part)
{
    const fcidc_blocks blocks = fcidc_code_word(code, index);
    const unsigned first = part == REDUNDANCIES ? blocks.split : 0;
    const unsigned end = part == MESSAGES ? blocks.split : blocks.word.length;
    return fcidc_word_slice_in(fcidc_code_alphabet(code), blocks.word, first, end - first);
}

static fcidc_loss_pair pair_of(size_t a, size_t b, const unsigned distances[PARTS])
{
    return (fcidc_loss_pair){a,
                             b,
                             distances[MESSAGES],
                             distances[REDUNDANCIES],
                             distances[CODEWORDS],
                             distances[MESSAGES] + distances[REDUNDANCIES] - distances[CODEWORDS]};
}

typedef struct {
    const fcidc_alphabet *alphabet;
    size_t size, rows_per_task;
    unsigned needed, lengths[PARTS];
    const uint32_t *values;
    uint64_t *words;  /* the messages, then the redundancies, then the codewords */
    fcidc_loss *sums; /* one for each worker */
} pair_count;

static void count_chunk(const pair_count *all, size_t a, size_t first, fcidc_loss *sum)
{
    const size_t count = MIN_OF((size_t)CHUNK, all->size - first);
    uint8_t lcs[PARTS][CHUNK];
    for (unsigned part = 0; part < PARTS; part++) {
        const uint64_t *const words = all->words + part * all->size;
        const unsigned length = all->lengths[part];
        fcidc_matches_many_in(all->alphabet, (fcidc_word){words[a], length}, words + first, length,
                              count, lcs[part]);
    }
    const uint32_t value = all->values[a];
    const unsigned step = fcidc_alphabet_metric(all->alphabet)->step;
    for (size_t i = 0; i < count; i++) {
        const unsigned loss =
            step * (unsigned)(lcs[CODEWORDS][i] - lcs[MESSAGES][i] - lcs[REDUNDANCIES][i]);
        const unsigned distance = step * (all->lengths[CODEWORDS] - lcs[CODEWORDS][i]);
        const bool differ = all->values[first + i] != value;
        /* A worker meets its pairs in order, so only a greater loss can be a new worst. */
        if (distance >= all->needed && loss <= sum->worst.loss && sum->worst.b > 0) {
            sum->histogram[loss] += differ;
        } else if (differ) {
            unsigned distances[PARTS];
            for (unsigned part = 0; part < PARTS; part++) {
                distances[part] = step * (all->lengths[part] - lcs[part][i]);
            }
            const fcidc_loss_pair pair = pair_of(a, first + i, distances);
            add_pair(sum, &pair, all->needed);
        }
    }
}

static void count_rows(void *context, size_t task, unsigned worker)
{
    const pair_count *const all = context;
    const size_t begin = task * all->rows_per_task;
    for (size_t a = begin; a < MIN_OF(begin + all->rows_per_task, all->size); a++) {
        for (size_t first = a + 1; first < all->size; first += CHUNK) {
            count_chunk(all, a, first, &all->sums[worker]);
        }
    }
}

static bool count_all(pair_count *all, const fcidc_code *code, const fcidc_control *control)
{
    for (size_t i = 0; i < all->size; i++) {
        for (unsigned part = 0; part < PARTS; part++) {
            const fcidc_word word = part_of(code, i, part);
            all->words[part * all->size + i] = word.bits;
            all->lengths[part] = word.length;
        }
    }
    const size_t tasks = (all->size + all->rows_per_task - 1) / all->rows_per_task;
    return control_run_tasks(control, phase, tasks, count_rows, all);
}

fcidc_status fcidc_loss_count(const fcidc_code *code, unsigned t, const fcidc_control *control,
                              fcidc_loss *loss, fcidc_error *error)
{
    TRY(number_check("t", t, 1, FCIDC_MAX_T, error));
    const size_t size = fcidc_code_size(code);
    const unsigned workers = control_threads(control);
    TRY(control_afford(control, (double)(PARTS * size * sizeof(uint64_t)), phase, error));
    pair_count all = {.alphabet = fcidc_code_alphabet(code),
                      .size = size,
                      .rows_per_task = PAIRS_PER_TASK / MAX_OF(size, 1),
                      .needed = fcidc_distance_needed_in(fcidc_code_alphabet(code), t),
                      .values = fcidc_code_values(code),
                      .words = malloc((PARTS * size + 1) * sizeof *all.words),
                      .sums = calloc(workers, sizeof *all.sums)};
    fcidc_status status = FCIDC_OK;
    if (all.words == NULL || all.sums == NULL) {
        status = FAIL_MEMORY(error);
    } else if (!count_all(&all, code, control)) {
        status = FAIL_STOPPED(error);
    } else {
        *loss = (fcidc_loss){.sampled = false};
        for (unsigned worker = 0; worker < workers; worker++) {
            merge(loss, &all.sums[worker]);
        }
        add_totals(loss, code);
    }
    free(all.words);
    free(all.sums);
    return status;
}

fcidc_status fcidc_loss_sample(const fcidc_code *code, unsigned t, uint64_t draws, uint64_t seed,
                               const fcidc_control *control, fcidc_loss *loss, fcidc_error *error)
{
    const uint64_t size = fcidc_code_size(code);
    if (size < 2 || size * (size - 1) / 2 <= draws) {
        return fcidc_loss_count(code, t, control, loss, error);
    }
    TRY(number_check("t", t, 1, FCIDC_MAX_T, error));
    const uint32_t *const values = fcidc_code_values(code);
    fcidc_loss sum = {.sampled = true};
    fcidc_random random = {seed};
    control_poller poller = poller_start(control, "sampling losses", draws);
    for (uint64_t draw = 0; draw < draws; draw++) {
        if (!poller_step(&poller, draw, DRAWS_PER_POLL)) {
            return FAIL_STOPPED(error);
        }
        const size_t a = (size_t)fcidc_random_below(&random, size);
        const size_t b = (size_t)fcidc_random_below(&random, size);
        if (values[a] == values[b]) {
            continue;
        }
        unsigned distances[PARTS];
        for (unsigned part = 0; part < PARTS; part++) {
            distances[part] = fcidc_distance_in(fcidc_code_alphabet(code), part_of(code, a, part),
                                                part_of(code, b, part));
        }
        const fcidc_loss_pair pair = pair_of(MIN_OF(a, b), MAX_OF(a, b), distances);
        add_pair(&sum, &pair, fcidc_distance_needed_in(fcidc_code_alphabet(code), t));
    }
    add_totals(&sum, code);
    *loss = sum;
    return FCIDC_OK;
}
