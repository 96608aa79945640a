/* The paper's three rules for colouring values. */
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/schemes/scheme.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { VALUES_NAMED = 10 }; /* of a ball, in a message */

void colour_in_turn(fcidc_scheme *scheme, uint32_t count, uint32_t offset)
{
    scheme->colour_count = count;
    for (uint32_t value = 0; value < scheme->value_count; value++) {
        scheme->colours[value] = (value + offset) % count;
    }
}

fcidc_status colour_by_value(const fcidc_function *function, unsigned t,
                             const fcidc_control *control, fcidc_scheme *scheme, fcidc_error *error)
{
    (void)function, (void)t, (void)control, (void)error;
    colour_in_turn(scheme, scheme->value_count, 0);
    snprintf(scheme->rule, sizeof scheme->rule, "Every value has its own colour, %u in all.",
             scheme->value_count);
    return FCIDC_OK;
}

/* The first message whose value is not, in ascending order, that of its number of runs. */
static bool departs_from_runs(const fcidc_function *function, fcidc_word *message)
{
    const fcidc_alphabet *alphabet = fcidc_function_alphabet(function);
    const uint32_t *values = fcidc_function_values(function);
    *message = (fcidc_word){0, fcidc_function_k(function)};
    for (; message->bits < fcidc_word_count(alphabet, message->length); message->bits++) {
        if (values[message->bits] + 1 != fcidc_word_runs_in(alphabet, *message)) {
            return true;
        }
    }
    return false;
}

fcidc_status colour_by_runs_residue(const fcidc_function *function, unsigned t,
                                    const fcidc_control *control, fcidc_scheme *scheme,
                                    fcidc_error *error)
{
    (void)control;
    fcidc_word message;
    if (fcidc_function_kind_of(function) != FCIDC_FUNCTION_RUNS &&
        departs_from_runs(function, &message)) {
        return FAIL(error, FCIDC_NOT_APPLICABLE,
                    "Thm. 5.6 is only for the number of runs, not for %.60s; local and colouring "
                    "carry its idea over to other functions",
                    fcidc_function_name(function));
    }
    /* In any alphabet a deletion removes 0 to 2 runs and an insertion adds 0 to 2, so words within
     * 2t differ by at most 2t runs. AAA and ACA show that they can. */
    const uint32_t modulus = 2 * t + 1;
    if (scheme->value_count < modulus) {
        colour_in_turn(scheme, scheme->value_count, 0);
        snprintf(scheme->rule, sizeof scheme->rule,
                 "The colour stands for the number of runs modulo 2t + 1 = %u; at k = %u only the "
                 "residues 1 to %u occur, numbered from 0.",
                 modulus, scheme->value_count, scheme->value_count);
    } else {
        colour_in_turn(scheme, modulus, 1);
        snprintf(scheme->rule, sizeof scheme->rule,
                 "The colour is the number of runs modulo 2t + 1 = %u, since messages within %u "
                 "differ by at most %u runs.",
                 modulus, 2 * t, 2 * t);
    }
    return FCIDC_OK;
}

/* FCIDC_NOT_APPLICABLE, with the ball and the first value that it skips, if it has a gap. */
static fcidc_status check_ball(const fcidc_function *function, uint32_t message, unsigned t,
                               const fcidc_control *control, fcidc_error *error)
{
    uint32_t *ball = NULL;
    uint32_t count = 0;
    TRY(fcidc_function_ball(function, message, t, control, &ball, &count, error));
    if (ball[count - 1] - ball[0] < count) {
        free(ball);
        return FCIDC_OK;
    }
    char list[VALUES_NAMED * 24 + 32] = "";
    for (uint32_t i = 0; i < MIN_OF(count, (uint32_t)VALUES_NAMED); i++) {
        const size_t used = strlen(list);
        snprintf(list + used, sizeof list - used, "%s%.20s", i > 0 ? ", " : "",
                 fcidc_function_label(function, ball[i]).text);
    }
    if (count > VALUES_NAMED) {
        const size_t used = strlen(list);
        snprintf(list + used, sizeof list - used, " and %u more", count - VALUES_NAMED);
    }
    uint32_t skipped = ball[0];
    for (uint32_t i = 0; i < count && ball[i] == skipped; i++) {
        skipped++;
    }
    free(ball);
    return FAIL(error, FCIDC_NOT_APPLICABLE,
                "Thm. 7.4 needs contiguous function balls, but the ball of radius %u around %s is "
                "{%s}, which skips %.20s; colouring needs no contiguity",
                fcidc_confusion_radius(t),
                fcidc_word_format_in(fcidc_function_alphabet(function),
                                     (fcidc_word){message, fcidc_function_k(function)})
                    .text,
                list, fcidc_function_label(function, skipped).text);
}

fcidc_status colour_by_locality(const fcidc_function *function, unsigned t,
                                const fcidc_control *control, fcidc_scheme *scheme,
                                fcidc_error *error)
{
    /* With many values the first ball nearly always has a gap, and all of them would take long. */
    TRY(check_ball(function, 0, t, control, error));
    fcidc_locality locality;
    TRY(fcidc_function_locality(function, t, control, &locality, error));
    if (!locality.contiguous) {
        return check_ball(function, locality.gapped, t, control, error);
    }
    const uint32_t lambda = locality.lambda;
    colour_in_turn(scheme, lambda, 0);
    snprintf(scheme->rule, sizeof scheme->rule,
             "Function balls of radius %u are contiguous and hold at most λ = %u, so the values "
             "take λ colours in turn (%s).",
             fcidc_confusion_radius(t), lambda,
             lambda == 2   ? "Cor. 7.6"
             : lambda == 3 ? "Cor. 7.7"
                           : "Lemma 7.3");
    return FCIDC_OK;
}
