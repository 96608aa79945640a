/* Constructions by classes: a rule colours the values, and an inner code has a word a colour. */
#ifndef CORE_SCHEMES_SCHEME_H
#define CORE_SCHEMES_SCHEME_H

#include <fcidc/construct.h>
#include <fcidc/rule.h>

/* Fills in the colours, their count and the rule. Values within 2t must get different colours. */
typedef fcidc_status colour_rule(const fcidc_function *function, unsigned t,
                                 const fcidc_control *control, fcidc_scheme *scheme,
                                 fcidc_error *error);

colour_rule colour_by_value, colour_by_runs_residue, colour_by_locality, colour_by_graph;

/* Gives value v the colour (v + offset) mod count. */
void colour_in_turn(fcidc_scheme *scheme, uint32_t count, uint32_t offset);

/* The inner code of `count` words that a scheme would have for this recipe, and its length. */
fcidc_status scheme_inner_code(const fcidc_alphabet *alphabet, uint32_t count,
                               const fcidc_recipe *recipe, const fcidc_control *control,
                               uint64_t *words, unsigned *r, fcidc_error *error);

/* The recipe must have been checked; its construction is not read. */
fcidc_status scheme_make(colour_rule *colour, const fcidc_function *function,
                         const fcidc_recipe *recipe, const fcidc_control *control,
                         fcidc_scheme **scheme, fcidc_error *error);

typedef uint8_t message_entry(const void *user, fcidc_word message);

/* The scheme of a rule with at most 256 entries, without its sentence. */
fcidc_status scheme_of_table(const fcidc_function *function, const fcidc_rule_table *table,
                             message_entry *entry_of, const void *user, fcidc_scheme **scheme,
                             fcidc_error *error);

/* The code of scheme_make's scheme. */
fcidc_status scheme_construct(colour_rule *colour, const fcidc_function *function,
                              const fcidc_recipe *recipe, const fcidc_control *control,
                              fcidc_code **code, fcidc_error *error);

#endif
