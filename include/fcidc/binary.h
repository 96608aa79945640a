/* Short forms for bits. Each is the function of the same name that ends in _in, given
 * &fcidc_binary as its alphabet, and the contract is there.
 *
 * Each header below brings in its own part of this file, by defining FCIDC_BINARY_FORMS_OF_…,
 * once it has declared the types of that part. So this file has no include guard. */
#include <fcidc/alphabet.h>

#if defined(FCIDC_BINARY_FORMS_OF_METRIC)
#undef FCIDC_BINARY_FORMS_OF_METRIC
FCIDC_BINARY_ONLY fcidc_status fcidc_word_parse(const char *text, fcidc_word *word,
                                                fcidc_error *error);
FCIDC_BINARY_ONLY fcidc_word_text fcidc_word_format(fcidc_word word);
/* The form of fcidc_word_symbol_in. */
FCIDC_BINARY_ONLY unsigned fcidc_word_bit(fcidc_word word, unsigned position);
FCIDC_BINARY_ONLY fcidc_word fcidc_word_join(fcidc_word head, fcidc_word tail);
FCIDC_BINARY_ONLY fcidc_word fcidc_word_slice(fcidc_word word, unsigned first, unsigned length);
FCIDC_BINARY_ONLY unsigned fcidc_word_runs(fcidc_word word);
FCIDC_BINARY_ONLY unsigned fcidc_lcs(fcidc_word a, fcidc_word b);
FCIDC_BINARY_ONLY unsigned fcidc_distance(fcidc_word a, fcidc_word b);
FCIDC_BINARY_ONLY void fcidc_lcs_many(fcidc_word a, const uint64_t *others, unsigned length,
                                      size_t count, uint8_t *lcs);
FCIDC_BINARY_ONLY void fcidc_lcs_table_fill(fcidc_word a, fcidc_word b, fcidc_lcs_table *table);
FCIDC_BINARY_ONLY fcidc_status fcidc_blocks_parse(const char *text, fcidc_blocks *blocks,
                                                  fcidc_error *error);
FCIDC_BINARY_ONLY fcidc_status fcidc_align(fcidc_blocks a, fcidc_blocks b, uint64_t index,
                                           fcidc_alignment *alignment, fcidc_error *error);
FCIDC_BINARY_ONLY fcidc_status fcidc_ball_size(fcidc_ball_kind kind, fcidc_word centre, unsigned t,
                                               const fcidc_control *control, uint64_t *size,
                                               fcidc_error *error);
FCIDC_BINARY_ONLY void fcidc_ball_visit(fcidc_ball_kind kind, fcidc_word centre, unsigned t,
                                        fcidc_ball_visitor *visit, void *user);
FCIDC_BINARY_ONLY fcidc_largest_ball fcidc_ball_largest(unsigned length, unsigned t);
FCIDC_BINARY_ONLY fcidc_word fcidc_word_flip(fcidc_word word, unsigned position);
FCIDC_BINARY_ONLY unsigned fcidc_align_apart(fcidc_blocks a, fcidc_blocks b,
                                             const fcidc_alignment *joined,
                                             fcidc_match matches[FCIDC_MAX_LENGTH]);

#elif defined(FCIDC_BINARY_FORMS_OF_FUNCTION)
#undef FCIDC_BINARY_FORMS_OF_FUNCTION
/* The list that fcidc_function_choices gives for bits. */
FCIDC_BINARY_ONLY const fcidc_choice *fcidc_function_choice(size_t index);
FCIDC_BINARY_ONLY fcidc_status fcidc_function_check(const char *definition, unsigned k,
                                                    fcidc_error *error);
FCIDC_BINARY_ONLY fcidc_status fcidc_function_new(const char *definition, unsigned k,
                                                  const fcidc_control *control,
                                                  fcidc_function **function, fcidc_error *error);
FCIDC_BINARY_ONLY fcidc_status fcidc_function_from_table(const char *name, unsigned k,
                                                         const char *const *values,
                                                         fcidc_function **function,
                                                         fcidc_error *error);

#elif defined(FCIDC_BINARY_FORMS_OF_CODE)
#undef FCIDC_BINARY_FORMS_OF_CODE
FCIDC_BINARY_ONLY fcidc_status fcidc_code_from_words(const uint64_t *words,
                                                     const char *const *values, size_t size,
                                                     unsigned length, unsigned split,
                                                     fcidc_code **code, fcidc_error *error);

#elif defined(FCIDC_BINARY_FORMS_OF_CHANNEL)
#undef FCIDC_BINARY_FORMS_OF_CHANNEL
FCIDC_BINARY_ONLY fcidc_status fcidc_received_parse(const char *text, fcidc_received *word,
                                                    fcidc_error *error);
FCIDC_BINARY_ONLY bool fcidc_received_insert(fcidc_received *word, unsigned position,
                                             unsigned symbol);
FCIDC_BINARY_ONLY fcidc_edit fcidc_received_random_edit(fcidc_received *word, fcidc_random *random);
FCIDC_BINARY_ONLY void fcidc_received_corrupt(fcidc_received *word, unsigned count,
                                              fcidc_random *random);
FCIDC_BINARY_ONLY unsigned fcidc_received_distance(const fcidc_received *word, fcidc_word sent);

#elif defined(FCIDC_BINARY_FORMS_OF_MATRIX)
#undef FCIDC_BINARY_FORMS_OF_MATRIX
FCIDC_BINARY_ONLY fcidc_status fcidc_matrix_from_entries(size_t size, const uint8_t *entries,
                                                         const char *const *labels,
                                                         fcidc_matrix **matrix, fcidc_error *error);
FCIDC_BINARY_ONLY fcidc_status fcidc_matrix_uniform(size_t size, unsigned distance,
                                                    fcidc_matrix **matrix, fcidc_error *error);

#elif defined(FCIDC_BINARY_FORMS_OF_BOUNDS)
#undef FCIDC_BINARY_FORMS_OF_BOUNDS
FCIDC_BINARY_ONLY fcidc_status fcidc_bounds_identity(unsigned k, unsigned t,
                                                     fcidc_bounds_depth depth,
                                                     const fcidc_control *control,
                                                     fcidc_bound_pair *pair, fcidc_error *error);

#else /* included by a program, which gets every part */
#include <fcidc/bounds.h>
#include <fcidc/channel.h>
#include <fcidc/matrix.h>
#endif
