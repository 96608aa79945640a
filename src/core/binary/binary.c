/* The short forms for bits. They are for the library's users: nothing in src calls them. */
#include <fcidc/binary.h>

fcidc_status fcidc_word_parse(const char *text, fcidc_word *word, fcidc_error *error)
{
    return fcidc_word_parse_in(&fcidc_binary, text, word, error);
}

fcidc_word_text fcidc_word_format(fcidc_word word)
{
    return fcidc_word_format_in(&fcidc_binary, word);
}

unsigned fcidc_word_bit(fcidc_word word, unsigned position)
{
    return fcidc_word_symbol_in(&fcidc_binary, word, position);
}

fcidc_word fcidc_word_join(fcidc_word head, fcidc_word tail)
{
    return fcidc_word_join_in(&fcidc_binary, head, tail);
}

fcidc_word fcidc_word_slice(fcidc_word word, unsigned first, unsigned length)
{
    return fcidc_word_slice_in(&fcidc_binary, word, first, length);
}

unsigned fcidc_word_runs(fcidc_word word)
{
    return fcidc_word_runs_in(&fcidc_binary, word);
}

unsigned fcidc_lcs(fcidc_word a, fcidc_word b)
{
    return fcidc_lcs_in(&fcidc_binary, a, b);
}

unsigned fcidc_distance(fcidc_word a, fcidc_word b)
{
    return fcidc_distance_in(&fcidc_binary, a, b);
}

void fcidc_lcs_many(fcidc_word a, const uint64_t *others, unsigned length, size_t count,
                    uint8_t *lcs)
{
    fcidc_lcs_many_in(&fcidc_binary, a, others, length, count, lcs);
}

void fcidc_lcs_table_fill(fcidc_word a, fcidc_word b, fcidc_lcs_table *table)
{
    fcidc_lcs_table_fill_in(&fcidc_binary, a, b, table);
}

fcidc_status fcidc_blocks_parse(const char *text, fcidc_blocks *blocks, fcidc_error *error)
{
    return fcidc_blocks_parse_in(&fcidc_binary, text, blocks, error);
}

fcidc_status fcidc_align(fcidc_blocks a, fcidc_blocks b, uint64_t index, fcidc_alignment *alignment,
                         fcidc_error *error)
{
    return fcidc_align_in(&fcidc_binary, a, b, index, alignment, error);
}

fcidc_status fcidc_ball_size(fcidc_ball_kind kind, fcidc_word centre, unsigned t,
                             const fcidc_control *control, uint64_t *size, fcidc_error *error)
{
    return fcidc_ball_size_in(&fcidc_binary, kind, centre, t, control, size, error);
}

void fcidc_ball_visit(fcidc_ball_kind kind, fcidc_word centre, unsigned t,
                      fcidc_ball_visitor *visit, void *user)
{
    fcidc_ball_visit_in(&fcidc_binary, kind, centre, t, visit, user);
}

fcidc_largest_ball fcidc_ball_largest(unsigned length, unsigned t)
{
    return fcidc_ball_largest_in(&fcidc_binary, length, t);
}

fcidc_word fcidc_word_flip(fcidc_word word, unsigned position)
{
    return fcidc_word_flip_in(&fcidc_binary, word, position);
}

unsigned fcidc_align_apart(fcidc_blocks a, fcidc_blocks b, const fcidc_alignment *joined,
                           fcidc_match matches[FCIDC_MAX_LENGTH])
{
    return fcidc_align_apart_in(&fcidc_binary, a, b, joined, matches);
}

const fcidc_choice *fcidc_function_choice(size_t index)
{
    return fcidc_function_choices(&fcidc_binary)(index);
}

fcidc_status fcidc_function_check(const char *definition, unsigned k, fcidc_error *error)
{
    return fcidc_function_check_in(&fcidc_binary, definition, k, error);
}

fcidc_status fcidc_function_new(const char *definition, unsigned k, const fcidc_control *control,
                                fcidc_function **function, fcidc_error *error)
{
    return fcidc_function_new_in(&fcidc_binary, definition, k, control, function, error);
}

fcidc_status fcidc_function_from_table(const char *name, unsigned k, const char *const *values,
                                       fcidc_function **function, fcidc_error *error)
{
    return fcidc_function_from_table_in(&fcidc_binary, name, k, values, function, error);
}

fcidc_status fcidc_code_from_words(const uint64_t *words, const char *const *values, size_t size,
                                   unsigned length, unsigned split, fcidc_code **code,
                                   fcidc_error *error)
{
    return fcidc_code_from_words_in(&fcidc_binary, words, values, size, length, split, code, error);
}

fcidc_status fcidc_received_parse(const char *text, fcidc_received *word, fcidc_error *error)
{
    return fcidc_received_parse_in(&fcidc_binary, text, word, error);
}

bool fcidc_received_insert(fcidc_received *word, unsigned position, unsigned symbol)
{
    return fcidc_received_insert_in(&fcidc_binary, word, position, symbol);
}

fcidc_edit fcidc_received_random_edit(fcidc_received *word, fcidc_random *random)
{
    return fcidc_received_random_edit_in(&fcidc_binary, word, random);
}

void fcidc_received_corrupt(fcidc_received *word, unsigned count, fcidc_random *random)
{
    fcidc_received_corrupt_in(&fcidc_binary, word, count, random);
}

unsigned fcidc_received_distance(const fcidc_received *word, fcidc_word sent)
{
    return fcidc_received_distance_in(&fcidc_binary, word, sent);
}

fcidc_status fcidc_matrix_from_entries(size_t size, const uint8_t *entries,
                                       const char *const *labels, fcidc_matrix **matrix,
                                       fcidc_error *error)
{
    return fcidc_matrix_from_entries_in(&fcidc_binary, size, entries, labels, matrix, error);
}

fcidc_status fcidc_matrix_uniform(size_t size, unsigned distance, fcidc_matrix **matrix,
                                  fcidc_error *error)
{
    return fcidc_matrix_uniform_in(&fcidc_binary, size, distance, matrix, error);
}

fcidc_status fcidc_bounds_identity(unsigned k, unsigned t, fcidc_bounds_depth depth,
                                   const fcidc_control *control, fcidc_bound_pair *pair,
                                   fcidc_error *error)
{
    return fcidc_bounds_identity_in(&fcidc_binary, k, t, depth, control, pair, error);
}
