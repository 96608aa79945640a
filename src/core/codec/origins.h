/* For a counter: the states of all messages within t errors of a prefix of the received word.
 *
 * With counts taken relative to the prefix's own, there are only finitely many such sets. They are
 * the states of a deterministic automaton, which is built as far as the words so far have led. */
#ifndef CORE_CODEC_ORIGINS_H
#define CORE_CODEC_ORIGINS_H

#include "core/codec/codec.h"

typedef struct origin_automaton origin_automaton;

/* NULL if memory runs out. It points at the codec. */
origin_automaton *origins_new(const fcidc_codec *codec);
void origins_free(origin_automaton *automaton);

/* The word's length must be within t of a codeword's. */
fcidc_status origins_decode(origin_automaton *automaton, const fcidc_sequence *word,
                            const fcidc_control *control, fcidc_reading *reading,
                            fcidc_error *error);

#endif
