#include "core/rule/recipe.h"

#include "core/base/error.h"
#include "core/rule/demands.h"
#include "core/rule/rule.h"
#include "core/schemes/scheme.h"

#include <stdio.h>

/* Zeros at the end of every word change no distance. */
static fcidc_status lengthen(const fcidc_rule *found, unsigned r, fcidc_rule **rule,
                             fcidc_error *error)
{
    const fcidc_alphabet *alphabet = found->counter.alphabet;
    fcidc_rule_table table = found->table;
    if (table.r > r) {
        return FAIL(error, FCIDC_NO_CODE, "the shortest rule found has %u %s, and r is fixed at %u",
                    table.r, table.r == 1 ? alphabet->unit : alphabet->units, r);
    }
    uint64_t words[DEMANDS_MAX_ENTRIES];
    for (size_t i = 0; i < table.modulus * fcidc_word_count(alphabet, table.tail); i++) {
        words[i] = table.words[i] << (r - table.r) * alphabet->width;
    }
    table.r = r;
    table.words = words;
    return fcidc_rule_new(alphabet, found->definition, &table, rule, error);
}

fcidc_status rule_of_recipe(const fcidc_alphabet *alphabet, const char *definition,
                            const fcidc_recipe *recipe, const fcidc_control *control,
                            fcidc_rule **rule, fcidc_error *error)
{
    fcidc_rule *found = NULL;
    TRY(fcidc_rule_find(alphabet, definition, recipe->t, control, &found, error));
    const fcidc_status status =
        lengthen(found, recipe->fixed_length ? recipe->r : found->table.r, rule, error);
    fcidc_rule_release(found);
    return status;
}

static uint8_t entry_of(const void *user, fcidc_word message)
{
    const fcidc_rule *rule = user;
    return (uint8_t)rule_entry(rule->counter.alphabet, rule->table.modulus, rule->table.tail,
                               rule_read(rule, message));
}

fcidc_status rule_scheme(const fcidc_function *function, const fcidc_recipe *recipe,
                         const fcidc_control *control, fcidc_scheme **scheme, fcidc_error *error)
{
    const fcidc_alphabet *alphabet = fcidc_function_alphabet(function);
    const char *definition = fcidc_function_definition(function);
    if (definition == NULL) {
        return FAIL(error, FCIDC_NOT_APPLICABLE,
                    "a function from a table is known at one k only, so it has no rule");
    }
    fcidc_rule *rule = NULL;
    TRY(rule_of_recipe(alphabet, definition, recipe, control, &rule, error));
    const fcidc_rule_table *table = &rule->table;
    const unsigned room = alphabet->max_length - fcidc_function_k(function);
    const fcidc_status status =
        table->r <= room
            ? scheme_of_table(function, table, entry_of, rule, scheme, error)
            : FAIL(error, FCIDC_PAST_LIMIT,
                   "the rule has %u %s, and %u-%s codewords leave room for %u", table->r,
                   alphabet->units, alphabet->max_length, alphabet->unit, room);
    if (status == FCIDC_OK) {
        snprintf((*scheme)->rule, sizeof(*scheme)->rule, "A message's class is %s.",
                 fcidc_rule_describe(rule).text);
    }
    fcidc_rule_release(rule);
    return status;
}
