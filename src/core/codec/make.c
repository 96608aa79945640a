/* Making a codec from a construction, a rule or a list. */
#include "core/codec/codec.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/rule/rule.h"
#include "core/rule/rule_search.h"
#include "core/schemes/scheme.h"

#include <stdlib.h>
#include <string.h>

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
    const expression *parsed = &made->counter.parsed;
    TRY(expression_parse(alphabet, definition, (unsigned)k, &made->counter.parsed, error));
    const expression_node root = parsed->nodes[parsed->root];
    made->kind = root.kind != NODE_BUILTIN              ? CODEC_COUNTER
                 : root.number == FCIDC_FUNCTION_VT     ? CODEC_VT
                 : root.number == FCIDC_FUNCTION_MAXRUN ? CODEC_MAXRUN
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
    const size_t size = (size_t)(made->most - made->least) + 1;
    int64_t *sorted = malloc(size * sizeof *sorted);
    if (sorted == NULL) {
        return FAIL_MEMORY(error);
    }
    memcpy(sorted, made->values + made->least, size * sizeof *sorted);
    *distinct = (uint32_t)number_sort_distinct(sorted, size);
    for (uint32_t count = made->least; count <= made->most; count++) {
        const int64_t *found =
            bsearch(&made->values[count], sorted, *distinct, sizeof *sorted, number_compare);
        made->rows[count] = (uint32_t)(found - sorted);
    }
    free(sorted);
    return FCIDC_OK;
}

/* As colour_by_runs_residue. */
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
