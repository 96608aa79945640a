/* The table of constructions, and the public functions that look a recipe up in it. */
#include "core/base/error.h"
#include "core/greedy/greedy.h"
#include "core/optimal/optimal.h"
#include "core/rule/rule_search.h"
#include "core/schemes/scheme.h"

#include <assert.h>

typedef struct {
    fcidc_choice choice;
    fcidc_method method;
    bool insdel_only;
    const greedy_variant *variant; /* for FCIDC_BY_GREEDY */
    colouring_method *colour;      /* for FCIDC_BY_CLASSES */
} construction_row;

static const construction_row constructions[] = {
    [FCIDC_GREEDY_TYPE1] = {{"greedy-type1",
                             "Gilbert–Varshamov greedy that assumes no loss, so usually invalid"},
                            FCIDC_BY_GREEDY,
                            .variant = &(const greedy_variant){FCIDC_MATRIX_TYPE1,
                                                               FCIDC_OVER_MESSAGES, false}},
    [FCIDC_GREEDY_TYPE2] = {{"greedy-type2",
                             "GV greedy that allows for the worst loss (Thm. 3.20)"},
                            FCIDC_BY_GREEDY,
                            .variant = &(const greedy_variant){FCIDC_MATRIX_TYPE2,
                                                               FCIDC_OVER_MESSAGES, false}},
    [FCIDC_GREEDY_VALUES] = {{"greedy-values",
                              "GV greedy for the worst loss, a word for each value (Thm. 3.28)"},
                             FCIDC_BY_GREEDY,
                             .variant = &(const greedy_variant){FCIDC_MATRIX_TYPE2,
                                                                FCIDC_OVER_VALUES, false}},
    [FCIDC_GREEDY_DIRECT] = {{"greedy-direct",
                              "GV greedy on the true distance between whole codewords"},
                             FCIDC_BY_GREEDY,
                             .variant = &GREEDY_DIRECT},
    [FCIDC_APPEND] = {{"append", "a word of an inner code for each value (Cor. 3.19)"},
                      FCIDC_BY_CLASSES,
                      .colour = colour_by_value},
    [FCIDC_RUNS_RESIDUE] = {{"runs-residue",
                             "an inner word for the number of runs modulo 2t + 1 (Thm. 5.6)"},
                            FCIDC_BY_CLASSES,
                            .colour = colour_by_runs_residue,
                            .insdel_only = true},
    [FCIDC_LOCAL] = {{"local", "λ inner words in turn, for contiguous function balls (Thm. 7.4)"},
                     FCIDC_BY_CLASSES,
                     .colour = colour_by_locality,
                     .insdel_only = true},
    [FCIDC_COLOURING] = {{"colouring",
                          "an inner word for each colour of the graph of values within 2t"},
                         FCIDC_BY_CLASSES,
                         .colour = colour_by_graph,
                         .insdel_only = true},
    [FCIDC_OPTIMAL] = {{"optimal", "the shortest code that an exact search finds"},
                       .method = FCIDC_BY_SEARCH},
    [FCIDC_RULE] = {{"rule", "a small table, by a count and the last symbols, proved for every k"},
                    .method = FCIDC_BY_RULE,
                    .insdel_only = true},
};

static_assert(COUNT_OF(constructions) == FCIDC_CONSTRUCTION_COUNT, "a construction lacks its row");

const fcidc_choice *fcidc_construction_choice(size_t index)
{
    return index < COUNT_OF(constructions) ? &constructions[index].choice : NULL;
}

fcidc_method fcidc_construction_method(fcidc_construction construction)
{
    return constructions[construction].method;
}

bool fcidc_construction_has_scheme(fcidc_construction construction)
{
    const fcidc_method method = constructions[construction].method;
    return method == FCIDC_BY_CLASSES || method == FCIDC_BY_RULE;
}

fcidc_status fcidc_construction_check(const fcidc_alphabet *alphabet,
                                      fcidc_construction construction, fcidc_error *error)
{
    if (fcidc_construction_choice(construction) == NULL) {
        return FAIL(error, FCIDC_BAD_INPUT, "unknown construction %d", (int)construction);
    }
    const construction_row *row = &constructions[construction];
    return row->insdel_only ? fcidc_require_insdel(alphabet, row->choice.name, error) : FCIDC_OK;
}

static fcidc_status check_recipe(const fcidc_recipe *recipe, const fcidc_function *function,
                                 fcidc_error *error)
{
    TRY(fcidc_construction_check(fcidc_function_alphabet(function), recipe->construction, error));
    return recipe_check(recipe, function, error);
}

fcidc_status fcidc_greedy_new(const fcidc_function *function, const fcidc_recipe *recipe,
                              const fcidc_control *control, fcidc_greedy **greedy,
                              fcidc_error *error)
{
    TRY(check_recipe(recipe, function, error));
    const construction_row *row = &constructions[recipe->construction];
    if (row->method != FCIDC_BY_GREEDY) {
        return FAIL(error, FCIDC_BAD_INPUT, "%s is not a greedy construction", row->choice.name);
    }
    return greedy_for_function(row->variant, function, recipe, control, greedy, error);
}

/* The others search only for inner codes, on uniform matrices, which never go to the solver. */
bool fcidc_construction_uses_solver(fcidc_construction construction)
{
    return constructions[construction].method == FCIDC_BY_SEARCH;
}

fcidc_status fcidc_scheme_new(const fcidc_function *function, const fcidc_recipe *recipe,
                              const fcidc_control *control, fcidc_scheme **scheme,
                              fcidc_error *error)
{
    TRY(check_recipe(recipe, function, error));
    const construction_row *row = &constructions[recipe->construction];
    if (row->method == FCIDC_BY_RULE) {
        return rule_scheme(function, recipe, control, scheme, error);
    }
    if (row->colour == NULL) {
        return FAIL(error, FCIDC_NOT_APPLICABLE, "%s has no classes and no inner code",
                    row->choice.name);
    }
    return scheme_make(row->colour, function, recipe, control, scheme, error);
}

fcidc_status fcidc_construct_optimal(const fcidc_function *function, const fcidc_recipe *recipe,
                                     const fcidc_control *control, fcidc_interval *interval,
                                     fcidc_code **code, fcidc_error *error)
{
    *code = NULL;
    TRY(check_recipe(recipe, function, error));
    return optimal_with_fixed_effort(function, recipe, control, interval, code, error);
}

static fcidc_status build_by_search(const fcidc_function *function, const fcidc_recipe *recipe,
                                    const fcidc_control *control, fcidc_code **code,
                                    fcidc_error *error)
{
    fcidc_interval interval;
    fcidc_code *best = NULL;
    const fcidc_status status =
        fcidc_construct_optimal(function, recipe, control, &interval, &best, error);
    if (status == FCIDC_OK) {
        *code = best;
    } else {
        fcidc_code_release(best);
    }
    return status;
}

static fcidc_status build_by_scheme(const fcidc_function *function, const fcidc_recipe *recipe,
                                    const fcidc_control *control, fcidc_code **code,
                                    fcidc_error *error)
{
    fcidc_scheme *scheme = NULL;
    TRY(fcidc_scheme_new(function, recipe, control, &scheme, error));
    const fcidc_status status = fcidc_scheme_code(scheme, function, code, error);
    fcidc_scheme_free(scheme);
    return status;
}

fcidc_status fcidc_construct(const fcidc_function *function, const fcidc_recipe *recipe,
                             const fcidc_control *control, fcidc_code **code, fcidc_error *error)
{
    TRY(check_recipe(recipe, function, error));
    const construction_row *row = &constructions[recipe->construction];
    switch (row->method) {
    case FCIDC_BY_GREEDY:
        return greedy_code(row->variant, function, recipe, control, code, error);
    case FCIDC_BY_CLASSES:
    case FCIDC_BY_RULE:
        return build_by_scheme(function, recipe, control, code, error);
    default:
        return build_by_search(function, recipe, control, code, error);
    }
}
