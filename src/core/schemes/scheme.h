/* Constructions by classes. The function's values are coloured so that those within distance 2t
 * differ, and a message's redundancy is the word of its colour in an inner code, whose words are
 * 2t + 2 apart, or 2t under substitutions. A scheme is such a colouring with its inner code. */
#ifndef CORE_SCHEMES_SCHEME_H
#define CORE_SCHEMES_SCHEME_H

#include <fcidc/construct.h>
#include <fcidc/rule.h>

/* Fills in the colours, their count and the sentence that explains them. */
typedef fcidc_status colouring_method(const fcidc_function *function, unsigned t,
                                      const fcidc_control *control, fcidc_scheme *scheme,
                                      fcidc_error *error);

colouring_method colour_by_value, colour_by_runs_residue, colour_by_locality, colour_by_graph;

/* Gives value v the colour (v + offset) mod count. */
void colour_in_turn(fcidc_scheme *scheme, uint32_t count, uint32_t offset);

/* The inner code of `count` words that a scheme would have for this recipe, and its length. */
fcidc_status scheme_inner_code(const fcidc_alphabet *alphabet, uint32_t count,
                               const fcidc_recipe *recipe, const fcidc_control *control,
                               uint64_t *words, unsigned *r, fcidc_error *error);

/* The recipe must have been checked; its construction is not read. */
fcidc_status scheme_make(colouring_method *colour, const fcidc_function *function,
                         const fcidc_recipe *recipe, const fcidc_control *control,
                         fcidc_scheme **scheme, fcidc_error *error);

typedef uint8_t message_entry(const void *user, fcidc_word message);

/* The scheme of a rule whose table has at most 256 entries. The caller writes its sentence. */
fcidc_status scheme_of_table(const fcidc_function *function, const fcidc_rule_table *table,
                             message_entry *entry_of, const void *user, fcidc_scheme **scheme,
                             fcidc_error *error);

#endif
