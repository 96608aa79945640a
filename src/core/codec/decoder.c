/* A codeword is within t of a word when, at some split of the word, the distances of its message
 * and its redundancy from the two parts add up to t or less. In a valid code any one gives the
 * value. */
#include "core/codec/codec.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/codec/origins.h"
#include "core/codec/reach.h"

#include <stdlib.h>

struct fcidc_decoder {
    fcidc_codec *codec;
    origin_automaton *origins; /* for a counter */
};

fcidc_status fcidc_decoder_new(const fcidc_codec *codec, fcidc_decoder **decoder,
                               fcidc_error *error)
{
    fcidc_decoder *made = calloc(1, sizeof *made);
    if (made == NULL ||
        (codec->kind == CODEC_COUNTER && (made->origins = origins_new(codec)) == NULL)) {
        free(made);
        return FAIL_MEMORY(error);
    }
    made->codec = fcidc_codec_retain(codec);
    *decoder = made;
    return FCIDC_OK;
}

void fcidc_decoder_free(fcidc_decoder *decoder)
{
    if (decoder != NULL) {
        origins_free(decoder->origins);
        fcidc_codec_release(decoder->codec);
        free(decoder);
    }
}

static fcidc_status decode_by_list(const fcidc_codec *codec, const fcidc_sequence *word,
                                   const fcidc_control *control, fcidc_reading *reading,
                                   fcidc_error *error)
{
    fcidc_received received;
    fcidc_decoding decoding;
    fcidc_sequence_format(codec->alphabet, word, received.text);
    TRY(fcidc_decode(codec->code, codec->t, &received, control, &decoding, error));
    *reading = (fcidc_reading){decoding.outcome, decoding.value};
    return FCIDC_OK;
}

/* The redundancy that was sent is within t of what follows the first k symbols, since moving the
 * split there costs no more than the message's length is off. Of an inner code only one word is. */
static fcidc_status decode_by_inner_word(const fcidc_codec *codec, const fcidc_sequence *word,
                                         const fcidc_control *control, fcidc_reading *reading,
                                         fcidc_error *error)
{
    const size_t k = codec->k;
    uint32_t value = codec->least;
    while (value <= codec->most && codec_distance(codec, codec_redundancy(codec, value, 0), word,
                                                  MIN_OF(k, word->length)) > codec->t) {
        value++;
    }
    control_poller poller = poller_start_late(control, "decoding", 0);
    const size_t last = value <= codec->most ? MIN_OF(k + codec->t, word->length) + 1 : 0;
    bool reached = false;
    for (size_t split = k - MIN_OF(k, codec->t); split < last && !reached; split++) {
        const size_t common = MIN_OF(split, k);
        const size_t spent = codec_distance(codec, codec_redundancy(codec, value, 0), word, split) +
                             split + k - 2 * common;
        if (spent <= codec->t) {
            /* A symbol can be dropped and added again, so more errors only reach further. */
            const size_t kept = common - MIN_OF(common, (codec->t - spent) / 2);
            const reach_question question = {codec->alphabet,          word->symbols,        split,
                                             (unsigned)(split - kept), (unsigned)(k - kept), value};
            TRY((codec->kind == CODEC_VT ? reach_syndrome : reach_longest_run)(&question, &poller,
                                                                               &reached, error));
        }
    }
    if (reached) {
        *reading = (fcidc_reading){FCIDC_DECODED, value};
    }
    return FCIDC_OK;
}

fcidc_status fcidc_decoder_decode(fcidc_decoder *decoder, const fcidc_sequence *word,
                                  const fcidc_control *control, fcidc_reading *reading,
                                  fcidc_error *error)
{
    const fcidc_codec *codec = decoder->codec;
    const size_t length = codec->k + codec->r;
    *reading = (fcidc_reading){.outcome = FCIDC_UNDECODABLE};
    if (word->length > length + codec->t || word->length + codec->t < length) {
        return FCIDC_OK;
    }
    switch (codec->kind) {
    case CODEC_LIST:
        return decode_by_list(codec, word, control, reading, error);
    case CODEC_COUNTER:
        return origins_decode(decoder->origins, word, control, reading, error);
    default:
        return decode_by_inner_word(codec, word, control, reading, error);
    }
}
