/* What a matrix is called, and what its entries mean. */
#include "io/write/results.h"

#include <string.h>

matrix_caption write_caption_of(const fcidc_matrix *matrix, const char *construction)
{
    static const struct {
        const char *title, *meaning, *over_values;
    } kinds[] = {
        [FCIDC_MATRIX_DISTANCE] = {"Distance", "the distance d(x, y)", "the least"},
        [FCIDC_MATRIX_TYPE1] = {"Type 1", "[2t + 2 − d(x, y)]⁺ where f differs, else 0",
                                "the greatest"},
        [FCIDC_MATRIX_TYPE2] = {"Type 2", "[2t + 2 + 2k − d(x, y)]⁺ where f differs, else 0",
                                "the greatest"},
        [FCIDC_MATRIX_ENCODED] = {"Encoded distance", "the distance d(xp, yq) of the codewords",
                                  "the least"},
        [FCIDC_MATRIX_LOSS] = {"Loss", "the cross-block loss d(x, y) + d(p, q) − d(xp, yq)",
                               "the greatest"},
        [FCIDC_MATRIX_SLACK] = {"Slack", "d(xp, yq) − (2t + 2), which must be ≥ 0 where f differs",
                                "the least"},
    };
    const fcidc_matrix_spec *spec = fcidc_matrix_spec_of(matrix);
    if (spec == NULL) {
        return (matrix_caption){"Matrix of requirements",
                                "An entry is the least distance allowed between two words."};
    }
    matrix_caption caption;
    if (spec->function == NULL) {
        snprintf(caption.heading, sizeof caption.heading, "%s matrix of %zu words, t = %u",
                 kinds[spec->kind].title, fcidc_matrix_size(matrix), spec->t);
    } else {
        snprintf(caption.heading, sizeof caption.heading,
                 "%s matrix over %s: %.100s%s, k = %u, t = %u", kinds[spec->kind].title,
                 fcidc_matrix_over_choice(spec->over)->name, fcidc_function_name(spec->function),
                 writer_on_alphabet(fcidc_matrix_alphabet(matrix)),
                 fcidc_function_k(spec->function), spec->t);
    }
    if (spec->code != NULL && fcidc_code_missing(spec->code) > 0) {
        const size_t used = strlen(caption.heading);
        snprintf(caption.heading + used, sizeof caption.heading - used, ", of a partial code");
    }
    if (fcidc_matrix_needs_code(spec->kind)) {
        const size_t used = strlen(caption.heading);
        snprintf(caption.heading + used, sizeof caption.heading - used, "%s%.100s, r = %u",
                 construction != NULL ? "; " : "", construction != NULL ? construction : "",
                 fcidc_code_r(spec->code));
    }
    if (spec->over == FCIDC_OVER_VALUES) {
        snprintf(caption.meaning, sizeof caption.meaning,
                 "An entry is %s: %s over messages of the two values.", kinds[spec->kind].meaning,
                 kinds[spec->kind].over_values);
    } else {
        snprintf(caption.meaning, sizeof caption.meaning, "An entry is %s.",
                 kinds[spec->kind].meaning);
    }
    return caption;
}
