#include "core/bounds/greedy_length.h"

#include "core/base/error.h"
#include "core/greedy/greedy.h"

fcidc_status verified_greedy_length(const fcidc_function *function, unsigned t,
                                    const fcidc_control *control, unsigned *r, fcidc_error *error)
{
    const fcidc_recipe recipe = {.t = t};
    fcidc_code *code;
    TRY(greedy_code(&GREEDY_DIRECT, function, &recipe, control, &code, error));
    fcidc_verdict verdict;
    const fcidc_status status = fcidc_verify(code, t, control, &verdict, error);
    *r = fcidc_code_r(code);
    fcidc_code_release(code);
    if (status == FCIDC_OK && !verdict.valid) {
        return FAIL(error, FCIDC_SELF_CHECK_FAILED, "greedy-direct gave an invalid code");
    }
    return status;
}
