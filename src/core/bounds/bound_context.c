#include "core/bounds/bound_context.h"

#include <assert.h>
#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>

PRINTF_LIKE(4, 0)
static void give(const bound_context *context, double value, unsigned bits, const char *format,
                 va_list arguments)
{
    fcidc_bound *bound = context->bound;
    bound->value = value;
    bound->bits = bits;
    bound->exact = true;
    vsnprintf(bound->working, sizeof bound->working, format, arguments);
}

fcidc_status bound_give(const bound_context *context, double value, const char *format, ...)
{
    const double whole =
        context->bound->info->side == FCIDC_SIDE_LOWER ? ceil(value) : floor(value);
    va_list arguments;
    va_start(arguments, format);
    give(context, value, (unsigned)fmax(whole, 0), format, arguments);
    va_end(arguments);
    return FCIDC_OK;
}

fcidc_status bound_give_ratio(const bound_context *context, ratio fraction, unsigned less,
                              const char *format, ...)
{
    assert(context->bound->info->side == FCIDC_SIDE_LOWER);
    const unsigned whole = ratio_ceiling(fraction);
    va_list arguments;
    va_start(arguments, format);
    give(context, ratio_value(fraction) - less, whole > less ? whole - less : 0, format, arguments);
    va_end(arguments);
    return FCIDC_OK;
}

fcidc_status bound_needs_two_values(const bound_context *context)
{
    return context->values >= 2 ? FCIDC_OK : BOUND_UNMET(context, "the function is constant");
}

fcidc_status bound_needs_k(const bound_context *context, unsigned least)
{
    return context->k >= least ? FCIDC_OK : BOUND_UNMET(context, "it needs k ≥ %u", least);
}

fcidc_status bound_needs_search(const bound_context *context)
{
    return context->quick ? BOUND_SKIP(context, "it needs a search, and this evaluation is quick")
                          : FCIDC_OK;
}

fcidc_status bound_limit(const bound_context *context, const char *name, uint64_t size,
                         uint64_t quick_limit, uint64_t thorough_limit)
{
    const uint64_t limit = context->quick ? quick_limit : thorough_limit;
    if (size > limit) {
        return BOUND_SKIP(context, "%s = %" PRIu64 "; it is computed only up to %" PRIu64 "%s",
                          name, size, limit, context->quick ? " in a quick evaluation" : "");
    }
    return FCIDC_OK;
}

fcidc_status bound_limit_k(const bound_context *context, unsigned quick_bits,
                           unsigned thorough_bits)
{
    const unsigned width = context->alphabet->width;
    return bound_limit(context, "k", context->k, quick_bits / width, thorough_bits / width);
}

/* For work on every value and message. */
static fcidc_status limit_value_sets(const bound_context *context)
{
    return bound_limit(context, context->alphabet->kind == FCIDC_BINARY ? "E·2ᵏ" : "E·4ᵏ",
                       context->values * fcidc_word_count(context->alphabet, context->k), 1 << 16,
                       1 << 26);
}

fcidc_status context_matrix(const bound_context *context, fcidc_matrix_kind kind,
                            fcidc_matrix_over over, fcidc_matrix **matrix)
{
    const fcidc_matrix_spec spec = {
        .kind = kind, .over = over, .t = context->t, .function = context->function};
    return fcidc_matrix_new(&spec, context->control, matrix, context->error);
}

fcidc_status context_subsets(const bound_context *context, const chosen_subsets **subsets)
{
    shared_work *shared = context->shared;
    TRY(bound_needs_two_values(context));
    if (!shared->has_subsets) {
        shared->subsets = subset_choose(context->function, context->t, context->quick ? 8 : 64);
        shared->has_subsets = true;
    }
    *subsets = &shared->subsets;
    return FCIDC_OK;
}

fcidc_status context_triple(const bound_context *context, subset_text *triple)
{
    shared_work *shared = context->shared;
    const uint32_t centres = context->quick ? 128 : 4096;
    if (!shared->has_triple) {
        TRY(subset_find_triple(context->function, centres, context->control, &shared->triple,
                               context->error));
        shared->has_triple = true;
    }
    if (shared->triple.found) {
        *triple = subset_format(context->function, &shared->triple.subset);
        return FCIDC_OK;
    }
    if (shared->triple.certain) {
        return BOUND_UNMET(context, "no three messages of different values are pairwise 2 apart");
    }
    return BOUND_SKIP(context, "no such three messages were found round a sample of %u", centres);
}

fcidc_status context_locality(const bound_context *context, fcidc_locality *locality)
{
    shared_work *shared = context->shared;
    if (context->values <= 2) {
        /* Some message borders on the other value, and two values leave no gap. */
        *locality = (fcidc_locality){.lambda = context->values, .contiguous = true};
        return FCIDC_OK;
    }
    if (!shared->has_locality) {
        TRY(limit_value_sets(context));
        TRY(fcidc_function_locality(context->function, context->t, context->control,
                                    &shared->locality, context->error));
        shared->has_locality = true;
    }
    *locality = shared->locality;
    return FCIDC_OK;
}

fcidc_status context_value_matrix(const bound_context *context, const fcidc_matrix **matrix)
{
    shared_work *shared = context->shared;
    if (shared->value_matrix == NULL) {
        TRY(bound_limit(context, "E", context->values, 64, 1024));
        TRY(limit_value_sets(context));
        TRY(context_matrix(context, FCIDC_MATRIX_TYPE2, FCIDC_OVER_VALUES, &shared->value_matrix));
    }
    *matrix = shared->value_matrix;
    return FCIDC_OK;
}
