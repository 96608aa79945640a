/* The binary forms of the functions of <fcidc/metric.h>. */
#include <fcidc/metric.h>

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

unsigned fcidc_align_apart(fcidc_blocks a, fcidc_blocks b, const fcidc_alignment *together,
                           fcidc_match matches[FCIDC_MAX_LENGTH])
{
    return fcidc_align_apart_in(&fcidc_binary, a, b, together, matches);
}
