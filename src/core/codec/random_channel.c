/* A channel with random errors at given rates, and trials of a codec on it. */
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/code/code.h"
#include "core/codec/codec.h"
#include <fcidc/simulation.h>
#include <math.h>

fcidc_status fcidc_rates_check(fcidc_rates rates, fcidc_error *error)
{
    const double each[] = {rates.deletion, rates.insertion, rates.substitution};
    static const char *const names[] = {"deletion", "insertion", "substitution"};
    for (size_t i = 0; i < COUNT_OF(each); i++) {
        if (!(each[i] >= 0 && each[i] <= 1)) {
            return FAIL(error, FCIDC_BAD_INPUT, "the rate of %s is %g; allowed: 0 to 1", names[i],
                        each[i]);
        }
    }
    if (rates.deletion + rates.substitution > 1) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "the rates of deletion and substitution add up to more than 1");
    }
    return FCIDC_OK;
}

/* The 32-bit draws below this have the probability. */
static uint64_t threshold(double probability)
{
    return (uint64_t)llround(ldexp(probability, 32));
}

fcidc_status fcidc_transmit(const fcidc_alphabet *alphabet, fcidc_rates rates,
                            const fcidc_sequence *sent, fcidc_random *random,
                            fcidc_sequence *received, size_t *errors, fcidc_error *error)
{
    TRY(fcidc_require_insdel(alphabet, "the channel with rates", error));
    TRY(fcidc_rates_check(rates, error));
    const uint64_t insertion = threshold(rates.insertion);
    const uint64_t deletion = threshold(rates.deletion);
    const uint64_t damage = deletion + threshold(rates.substitution);
    size_t length = received->length;
    TRY(fcidc_sequence_resize(received, length + 2 * sent->length, error));
    for (size_t i = 0; i < sent->length; i++) {
        const uint64_t draw = fcidc_random_next(random);
        const uint32_t fate = (uint32_t)draw;
        if (draw >> 32 < insertion) {
            received->symbols[length++] = (uint8_t)fcidc_random_below(random, alphabet->size);
            ++*errors;
        }
        if (fate >= damage) {
            received->symbols[length++] = sent->symbols[i];
        } else if (fate >= deletion) {
            const uint64_t step = 1 + fcidc_random_below(random, alphabet->size - 1);
            received->symbols[length++] = (uint8_t)((sent->symbols[i] + step) % alphabet->size);
            *errors += 2;
        } else {
            ++*errors;
        }
    }
    received->length = length;
    return FCIDC_OK;
}

typedef struct {
    const fcidc_codec *codec;
    const fcidc_control *control;
    fcidc_rates rates;
    fcidc_random random;
    fcidc_decoder *decoder;
    fcidc_sequence sent, received;
} simulator;

/* Leaves a random message in `sent`. */
static fcidc_status draw_codeword(simulator *work, int64_t *value, fcidc_word *redundancy,
                                  fcidc_error *error)
{
    const fcidc_codec *codec = work->codec;
    if (codec->kind != CODEC_LIST) {
        TRY(fcidc_sequence_random(codec->alphabet, codec->k, &work->random, &work->sent, error));
        return fcidc_codec_encode(codec, &work->sent, value, redundancy, error);
    }
    if (fcidc_code_size(codec->code) == 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "the code has no word to send");
    }
    const size_t index = fcidc_random_below(&work->random, fcidc_code_size(codec->code));
    const fcidc_word word = fcidc_code_word(codec->code, index).word;
    *value = fcidc_code_values(codec->code)[index];
    *redundancy = code_redundancy(codec->code, index);
    work->sent.length = 0;
    return fcidc_sequence_append(codec->alphabet, &work->sent,
                                 fcidc_word_slice_in(codec->alphabet, word, 0, (unsigned)codec->k),
                                 error);
}

static void count_outcome(fcidc_tally *tally, bool answered, bool right)
{
    ++*(!answered ? &tally->refused : right ? &tally->right : &tally->wrong);
}

static fcidc_status run_trial(simulator *work, fcidc_simulation *simulation, fcidc_error *error)
{
    const fcidc_alphabet *alphabet = work->codec->alphabet;
    int64_t value = 0;
    int64_t bare = 0;
    fcidc_word redundancy;
    fcidc_word unused;
    fcidc_reading reading;
    size_t errors = 0;
    TRY(draw_codeword(work, &value, &redundancy, error));
    work->received.length = 0;
    TRY(fcidc_transmit(alphabet, work->rates, &work->sent, &work->random, &work->received, &errors,
                       error));
    const bool is_message =
        fcidc_codec_encode(work->codec, &work->received, &bare, &unused, NULL) == FCIDC_OK;
    work->sent.length = 0;
    TRY(fcidc_sequence_append(alphabet, &work->sent, redundancy, error));
    TRY(fcidc_transmit(alphabet, work->rates, &work->sent, &work->random, &work->received, &errors,
                       error));
    TRY(fcidc_decoder_decode(work->decoder, &work->received, work->control, &reading, error));
    simulation->trials++;
    simulation->within_t += errors <= work->codec->t;
    count_outcome(&simulation->bare, is_message, bare == value);
    count_outcome(&simulation->coded, reading.outcome == FCIDC_DECODED, reading.value == value);
    return FCIDC_OK;
}

/* The work within a trial must not show its progress in place of the whole's. */
static bool keep_going(void *user, const fcidc_progress *progress)
{
    (void)progress;
    const control_poller *poller = user;
    return control_keep_going(poller->control, poller->progress.phase, poller->progress.done,
                              poller->progress.total);
}

fcidc_status fcidc_simulate(const fcidc_codec *codec, fcidc_rates rates, uint64_t trials,
                            uint64_t seed, const fcidc_control *control,
                            fcidc_simulation *simulation, fcidc_error *error)
{
    *simulation = (fcidc_simulation){0};
    TRY(fcidc_require_insdel(codec->alphabet, "the simulation", error));
    TRY(fcidc_rates_check(rates, error));
    control_poller poller = poller_start(control, "simulating", trials);
    const fcidc_control inner = {.keep_going = keep_going, .user = &poller};
    simulator work = {.codec = codec, .control = &inner, .rates = rates, .random = {seed}};
    fcidc_status status = fcidc_decoder_new(codec, &work.decoder, error);
    while (status == FCIDC_OK && simulation->trials < trials) {
        poller.progress.done = simulation->trials;
        status = poller_spend(&poller, 4 * (codec->k + codec->r + 1))
                     ? run_trial(&work, simulation, error)
                     : FAIL_STOPPED(error);
    }
    fcidc_decoder_free(work.decoder);
    fcidc_sequence_free(&work.sent);
    fcidc_sequence_free(&work.received);
    return status;
}

fcidc_estimate fcidc_estimate_share(uint64_t count, uint64_t trials)
{
    const double z = 1.959963984540054;
    const double hits = (double)count;
    const double n = (double)trials;
    const double share = trials > 0 ? hits / n : 0;
    const double centre = hits + z * z / 2;
    const double reach = z * sqrt(hits * (1 - share) + z * z / 4);
    return (fcidc_estimate){share, count == 0 ? 0 : (centre - reach) / (n + z * z),
                            count == trials ? 1 : (centre + reach) / (n + z * z)};
}
