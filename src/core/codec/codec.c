/* Codecs: encoding with one, its fingerprint, and making one. */
#include "core/codec/codec.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/code/code.h"
#include "core/rule/rule.h"
#include "core/rule/rule_search.h"
#include "core/schemes/scheme.h"
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* What a codec says of itself, and encoding. */

fcidc_codec *fcidc_codec_retain(const fcidc_codec *codec)
{
    return refcount_retain(codec);
}

void fcidc_codec_release(fcidc_codec *codec)
{
    if (refcount_release(codec)) {
        fcidc_code_release(codec->code);
        free(codec->values);
        free(codec->rows);
        free(codec->words);
        free(codec);
    }
}

const fcidc_alphabet *fcidc_codec_alphabet(const fcidc_codec *codec)
{
    return codec->alphabet;
}

size_t fcidc_codec_k(const fcidc_codec *codec)
{
    return codec->k;
}

unsigned fcidc_codec_r(const fcidc_codec *codec)
{
    return codec->r;
}

unsigned fcidc_codec_t(const fcidc_codec *codec)
{
    return codec->t;
}

fcidc_label fcidc_codec_label(const fcidc_codec *codec, int64_t value)
{
    if (codec->kind == CODEC_LIST) {
        return fcidc_code_label(codec->code, (uint32_t)value);
    }
    fcidc_label label;
    snprintf(label.text, sizeof label.text, "%" PRId64, value);
    return label;
}

static fcidc_status find_in_list(const fcidc_code *code, fcidc_word message, size_t *index,
                                 fcidc_error *error)
{
    const fcidc_alphabet *alphabet = fcidc_code_alphabet(code);
    size_t found = 0;
    if (fcidc_code_function(code) != NULL) {
        *index = message.bits;
        return FCIDC_OK;
    }
    for (size_t i = 0; i < fcidc_code_size(code); i++) {
        if (fcidc_word_slice_in(alphabet, fcidc_code_word(code, i).word, 0, message.length).bits ==
            message.bits) {
            *index = i;
            found++;
        }
    }
    return found == 1 ? FCIDC_OK
                      : FAIL(error, FCIDC_BAD_INPUT, "the code has %s for the message %s",
                             found == 0 ? "no word" : "several words",
                             fcidc_word_format_in(alphabet, message).text);
}

static uint32_t syndrome(const uint8_t *bits, size_t length)
{
    uint64_t moment = 0;
    for (size_t i = 0; i < length; i++) {
        moment += (i + 1) * bits[i];
    }
    return (uint32_t)(moment % (length + 1));
}

uint32_t codec_count(const fcidc_codec *codec, const uint8_t *symbols, size_t length)
{
    if (codec->kind == CODEC_VT) {
        return syndrome(symbols, length);
    }
    if (codec->kind == CODEC_MAXRUN) {
        return counter_longest_run(symbols, length);
    }
    return counter_count(&codec->counter, symbols, length);
}

fcidc_status fcidc_codec_encode(const fcidc_codec *codec, const fcidc_sequence *message,
                                int64_t *value, fcidc_word *redundancy, fcidc_error *error)
{
    const fcidc_alphabet *alphabet = codec->alphabet;
    const size_t k = codec->k;
    if (message->length != k) {
        return FAIL(error, FCIDC_BAD_INPUT, "the message has %zu %s, but k = %zu", message->length,
                    message->length == 1 ? alphabet->unit : alphabet->units, k);
    }
    if (codec->kind == CODEC_LIST) {
        size_t index = 0;
        TRY(find_in_list(codec->code, fcidc_sequence_word(alphabet, message, 0, (unsigned)k),
                         &index, error));
        *value = fcidc_code_values(codec->code)[index];
        *redundancy = code_redundancy(codec->code, index);
        return FCIDC_OK;
    }
    const uint32_t count = codec_count(codec, message->symbols, k);
    const unsigned tail = (unsigned)MIN_OF(k, codec->tail);
    *value = codec->values[count];
    *redundancy =
        codec_redundancy(codec, count, fcidc_sequence_word(alphabet, message, k - tail, tail).bits);
    return FCIDC_OK;
}

fcidc_rule_table fcidc_codec_table(const fcidc_codec *codec)
{
    fcidc_rule_table table = {codec->t, codec->r, 0, codec->tail, codec->words};
    for (uint32_t count = codec->least; count <= codec->most; count++) {
        table.modulus = MAX_OF(table.modulus, codec->rows[count] + 1);
    }
    return table;
}

size_t fcidc_codec_entry(const fcidc_codec *codec, const fcidc_sequence *message)
{
    const unsigned tail = (unsigned)MIN_OF(codec->k, codec->tail);
    return codec->rows[codec_count(codec, message->symbols, codec->k)] *
               fcidc_word_count(codec->alphabet, codec->tail) +
           fcidc_sequence_word(codec->alphabet, message, codec->k - tail, tail).bits;
}

size_t fcidc_codec_row_values(const fcidc_codec *codec, unsigned row, int64_t *values, size_t room)
{
    size_t found = 0;
    for (uint32_t count = codec->least; count <= codec->most && found < room; count++) {
        if (codec->rows[count] == row &&
            (found == 0 || values[found - 1] != codec->values[count])) {
            values[found++] = codec->values[count];
        }
    }
    return found;
}

static uint64_t sum_over_codewords(const fcidc_codec *codec)
{
    const fcidc_alphabet *alphabet = codec->alphabet;
    uint8_t symbols[FCIDC_MAX_K];
    uint64_t sum = 0;
    for (fcidc_word message = {0, (unsigned)codec->k};
         message.bits < fcidc_word_count(alphabet, message.length); message.bits++) {
        for (unsigned i = 0; i < message.length; i++) {
            symbols[i] = (uint8_t)word_symbol(alphabet->width, message, i);
        }
        const uint32_t count = codec_count(codec, symbols, message.length);
        const fcidc_word redundancy = codec_redundancy(codec, count, message.bits);
        sum += fingerprint_term(fcidc_codec_label(codec, codec->values[count]).text,
                                fcidc_word_join_in(alphabet, message, redundancy).bits);
    }
    return sum;
}

/* A hash of what is counted, and of each count's value and redundancies. Users store fingerprints,
 * so neither this nor the numbers of the enums that it reads may change. */
static uint64_t hash_of_table(const fcidc_codec *codec)
{
    uint64_t hash = fingerprint_mix(0, codec->kind);
    if (codec->kind == CODEC_COUNTER) {
        hash = fingerprint_mix(hash, codec->counter.kind);
        for (unsigned run = 1; run <= FCIDC_RULE_MAX_RUN; run++) {
            hash = fingerprint_mix(hash, codec->counter.level_of[run]);
        }
    }
    for (uint32_t count = codec->least; count <= codec->most; count++) {
        hash = fingerprint_mix(hash, (uint64_t)codec->values[count]);
        for (uint64_t ending = 0; ending < fcidc_word_count(codec->alphabet, codec->tail);
             ending++) {
            hash = fingerprint_mix(hash, codec_redundancy(codec, count, ending).bits);
        }
    }
    return hash;
}

fcidc_fingerprint fcidc_codec_fingerprint(const fcidc_codec *codec)
{
    if (codec->kind == CODEC_LIST) {
        return fcidc_code_fingerprint(codec->code);
    }
    const fcidc_alphabet *alphabet = codec->alphabet;
    const size_t length = codec->k + codec->r;
    const bool fits = codec->k <= alphabet->max_k && length <= alphabet->max_length;
    return fingerprint_finish(alphabet, fits ? sum_over_codewords(codec) : hash_of_table(codec),
                              length, codec->r);
}

/* Making a codec from a construction, a rule or a list. */

static fcidc_status hand_over(fcidc_status status, fcidc_codec *made, fcidc_codec **codec)
{
    if (status == FCIDC_OK) {
        made->counter.parsed.text = NULL; /* it is the caller's, and every value is known by now */
        *codec = made;
    } else {
        fcidc_codec_release(made);
    }
    return status;
}

static fcidc_status list_values(fcidc_codec *made, const fcidc_alphabet *alphabet, size_t k,
                                unsigned t, fcidc_error *error)
{
    TRY(number_check("k", k, 1, FCIDC_MAX_MESSAGE, error));
    TRY(number_check("t", t, 1, FCIDC_MAX_T, error));
    const rule_counter *counter = &made->counter;
    const bool counted = made->kind == CODEC_COUNTER;
    made->alphabet = fcidc_alphabet_of(alphabet->kind);
    made->k = k;
    made->t = t;
    made->least = counted ? counter->kind == FCIDC_FUNCTION_RUNS : made->kind == CODEC_MAXRUN;
    made->most = counted && counter->kind == FCIDC_FUNCTION_MAXRUN
                     ? counter->level_of[MIN_OF(k, (size_t)FCIDC_RULE_MAX_RUN)]
                     : (uint32_t)k;
    made->values = calloc(made->most + 1, sizeof *made->values);
    made->rows = calloc(made->most + 1, sizeof *made->rows);
    if (made->values == NULL || made->rows == NULL) {
        return FAIL_MEMORY(error);
    }
    for (uint32_t count = made->least; count <= made->most; count++) {
        made->values[count] = count;
        if (counted) {
            TRY(counter_value(counter, count, k, &made->values[count], error));
        }
    }
    return FCIDC_OK;
}

static fcidc_status fill_from_rule(fcidc_codec *made, const fcidc_rule *rule, size_t k, unsigned t,
                                   fcidc_error *error)
{
    const fcidc_rule_table *table = &rule->table;
    made->kind = CODEC_COUNTER;
    made->counter = rule->counter;
    made->r = table->r;
    made->tail = table->tail;
    TRY(list_values(made, rule->counter.alphabet, k, t, error));
    const size_t size =
        table->modulus * fcidc_word_count(made->alphabet, table->tail) * sizeof *made->words;
    made->words = malloc(size);
    if (made->words == NULL) {
        return FAIL_MEMORY(error);
    }
    memcpy(made->words, table->words, size);
    for (uint32_t count = made->least; count <= made->most; count++) {
        made->rows[count] = count % table->modulus;
    }
    return FCIDC_OK;
}

fcidc_status fcidc_codec_of_rule(const fcidc_rule *rule, size_t k, unsigned t, fcidc_codec **codec,
                                 fcidc_error *error)
{
    fcidc_codec *made = calloc(1, sizeof *made);
    return made == NULL ? FAIL_MEMORY(error)
                        : hand_over(fill_from_rule(made, rule, k, t, error), made, codec);
}

fcidc_status fcidc_codec_of_code(const fcidc_code *code, unsigned t, fcidc_codec **codec,
                                 fcidc_error *error)
{
    TRY(number_check("t", t, 0, FCIDC_MAX_T, error));
    fcidc_codec *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    made->alphabet = fcidc_code_alphabet(code);
    made->r = fcidc_code_r(code);
    made->k = fcidc_code_length(code) - made->r;
    made->t = t;
    made->code = fcidc_code_retain(code);
    return hand_over(FCIDC_OK, made, codec);
}

static fcidc_status find_kind(fcidc_codec *made, const fcidc_alphabet *alphabet,
                              const char *definition, size_t k, fcidc_error *error)
{
    TRY(number_check("k", k, 1, FCIDC_MAX_MESSAGE, error));

    TRY(expression_parse(alphabet, definition, (unsigned)k, &made->counter.parsed, error));
    const fcidc_function_kind named = expression_builtin(&made->counter.parsed);
    made->kind = named == FCIDC_FUNCTION_VT       ? CODEC_VT
                 : named == FCIDC_FUNCTION_MAXRUN ? CODEC_MAXRUN
                                                  : CODEC_COUNTER;
    if (made->kind == CODEC_COUNTER &&
        counter_init(&made->counter, alphabet, definition, NULL) != FCIDC_OK) {
        return FAIL(error, FCIDC_NOT_APPLICABLE,
                    "'%.100s' needs a table of all messages, so k can be at most %u; at any k "
                    "append takes vt, maxrun, a threshold such as 'maxrun > 3', and runs, weight, "
                    "gc or an expression of one of them",
                    definition, alphabet->max_k);
    }
    return FCIDC_OK;
}

/* Gives each count the place of its value in ascending order. */
static fcidc_status rank_values(fcidc_codec *made, uint32_t *distinct, fcidc_error *error)
{
    value_set values;
    TRY(value_set_from_numbers(made->values + made->least, made->most - made->least + 1, NULL,
                               made->rows + made->least, &values, error));
    *distinct = values.count;
    value_set_free(&values);
    return FCIDC_OK;
}

/* Makes counts of runs that agree modulo 2t + 1 share a row, as colour_by_runs_residue does. */
static fcidc_status fold_to_residues(fcidc_codec *made, const char *definition, uint32_t *colours,
                                     fcidc_error *error)
{
    const uint32_t modulus = 2 * made->t + 1;
    bool counts_runs = made->kind == CODEC_COUNTER && made->counter.kind == FCIDC_FUNCTION_RUNS;
    for (uint32_t runs = 1; runs <= made->most && counts_runs; runs++) {
        counts_runs = made->rows[runs] == runs - 1;
        made->rows[runs] = *colours < modulus ? runs - 1 : runs % modulus;
    }
    *colours = MIN_OF(*colours, modulus);
    return counts_runs ? FCIDC_OK
                       : FAIL(error, FCIDC_NOT_APPLICABLE,
                              "Thm. 5.6 is only for the number of runs, not for %.60s", definition);
}

static fcidc_status fill_by_classes(fcidc_codec *made, const fcidc_alphabet *alphabet,
                                    const char *definition, size_t k, const fcidc_recipe *recipe,
                                    const fcidc_control *control, fcidc_error *error)
{
    uint32_t colours = 0;
    TRY(find_kind(made, alphabet, definition, k, error));
    TRY(list_values(made, alphabet, k, recipe->t, error));
    TRY(rank_values(made, &colours, error));
    if (recipe->construction == FCIDC_RUNS_RESIDUE) {
        TRY(fold_to_residues(made, definition, &colours, error));
    }
    made->words = malloc(colours * sizeof *made->words);
    if (made->words == NULL) {
        return FAIL_MEMORY(error);
    }
    return scheme_inner_code(made->alphabet, colours, recipe, control, made->words, &made->r,
                             error);
}

bool fcidc_construction_has_codec(fcidc_construction construction)
{
    return construction == FCIDC_RULE || construction == FCIDC_APPEND ||
           construction == FCIDC_RUNS_RESIDUE;
}

fcidc_status fcidc_codec_new(const fcidc_alphabet *alphabet, const char *definition, size_t k,
                             const fcidc_recipe *recipe, const fcidc_control *control,
                             fcidc_codec **codec, fcidc_error *error)
{
    TRY(fcidc_require_insdel(alphabet, "a code without a list of all messages", error));
    if (!fcidc_construction_has_codec(recipe->construction)) {
        return FAIL(error, FCIDC_NOT_APPLICABLE,
                    "only rule, append and runs-residue need no table of all messages");
    }
    if (recipe->fixed_length) {
        TRY(number_check("r", recipe->r, 0, alphabet->max_length - 1, error));
    }
    if (recipe->construction == FCIDC_RULE) {
        fcidc_rule *rule = NULL;
        TRY(rule_of_recipe(alphabet, definition, recipe, control, &rule, error));
        const fcidc_status status = fcidc_codec_of_rule(rule, k, recipe->t, codec, error);
        fcidc_rule_release(rule);
        return status;
    }
    fcidc_codec *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    return hand_over(fill_by_classes(made, alphabet, definition, k, recipe, control, error), made,
                     codec);
}
