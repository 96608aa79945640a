/* Encoding and decoding sequences, with a code for messages of one length (docs/strands.md).
 *
 * A codec is immutable and reference counted. Its decoders are not: each serves one thread.
 * Under substitutions there is only fcidc_codec_of_code. */
#ifndef FCIDC_CODEC_H
#define FCIDC_CODEC_H

#include <fcidc/construct.h>
#include <fcidc/rule.h>
#include <fcidc/sequence.h>

typedef struct fcidc_codec fcidc_codec;
typedef struct fcidc_decoder fcidc_decoder;

enum { FCIDC_MAX_MESSAGE = 100000 }; /* symbols */

/* Whether a construction needs no table of all messages: rule, append and runs-residue. */
bool fcidc_construction_has_codec(fcidc_construction construction);

/* The code of such a construction at any k up to FCIDC_MAX_MESSAGE. Where fcidc_construct gives a
 * code too, it is the same one. append takes vt, maxrun and every function that can have a rule;
 * FCIDC_NOT_APPLICABLE says why another has no codec. The redundancy must fit a fcidc_word.
 * `definition` is as for fcidc_function_new_in. */
fcidc_status fcidc_codec_new(const fcidc_alphabet *alphabet, const char *definition, size_t k,
                             const fcidc_recipe *recipe, const fcidc_control *control,
                             fcidc_codec **codec, fcidc_error *error);

/* The code of a rule for messages of k symbols, decoded against t errors. The decoder is exact only
 * if the rule is valid at t: prove it first. */
fcidc_status fcidc_codec_of_rule(const fcidc_rule *rule, size_t k, unsigned t, fcidc_codec **codec,
                                 fcidc_error *error);

/* Any list of codewords, valid or not, which is retained and decoded by fcidc_decode. */
fcidc_status fcidc_codec_of_code(const fcidc_code *code, unsigned t, fcidc_codec **codec,
                                 fcidc_error *error);

/* Takes one more reference, from any thread, and returns the handle. Accepts NULL. */
fcidc_codec *fcidc_codec_retain(const fcidc_codec *codec);
/* Drops a reference; the last one frees the codec. */
void fcidc_codec_release(fcidc_codec *codec);

/* The alphabet of the words. */
const fcidc_alphabet *fcidc_codec_alphabet(const fcidc_codec *codec);
/* The message length. */
size_t fcidc_codec_k(const fcidc_codec *codec);
/* The symbols after the message. */
unsigned fcidc_codec_r(const fcidc_codec *codec);
/* The errors that its decoder allows for. */
unsigned fcidc_codec_t(const fcidc_codec *codec);
/* A value as text. Values are the function's own; in a list of codewords, their places. */
fcidc_label fcidc_codec_label(const fcidc_codec *codec, int64_t value);
/* As fcidc_code_fingerprint, and equal to it where the code fits a fcidc_code. */
fcidc_fingerprint fcidc_codec_fingerprint(const fcidc_codec *codec);

/* A message's value, and the redundancy that fcidc_sequence_append makes its codeword with.
 * FCIDC_BAD_INPUT unless it has k symbols and, in a list, just one codeword. */
fcidc_status fcidc_codec_encode(const fcidc_codec *codec, const fcidc_sequence *message,
                                int64_t *value, fcidc_word *redundancy, fcidc_error *error);

/* The redundancies of a codec that is no list; they live as long as it does. `modulus` counts the
 * rows that occur: the residues of a rule, or else the words of the inner code, with no tail. */
fcidc_rule_table fcidc_codec_table(const fcidc_codec *codec);
/* The place in that table of a message of k symbols. */
size_t fcidc_codec_entry(const fcidc_codec *codec, const fcidc_sequence *message);
/* The values that have a row, by ascending count. Writes up to `room`, and returns how many. */
size_t fcidc_codec_row_values(const fcidc_codec *codec, unsigned row, int64_t *values, size_t room);

/* A decoder retains its codec, and keeps some megabytes of what it has worked out, so that later
 * words go faster. */
fcidc_status fcidc_decoder_new(const fcidc_codec *codec, fcidc_decoder **decoder,
                               fcidc_error *error);
/* Frees a decoder. */
void fcidc_decoder_free(fcidc_decoder *decoder);

typedef struct {
    fcidc_decoding_outcome outcome; /* only a list can be ambiguous */
    int64_t value;                  /* if decoded */
} fcidc_reading;

/* The value of the codewords within t of a word of any length, or that there are none. Unless the
 * codec is a list, the time is linear in k. The one exception is vt with three or more insertions,
 * which can take a multiple of k² / 64 steps. */
fcidc_status fcidc_decoder_decode(fcidc_decoder *decoder, const fcidc_sequence *word,
                                  const fcidc_control *control, fcidc_reading *reading,
                                  fcidc_error *error);

#endif
