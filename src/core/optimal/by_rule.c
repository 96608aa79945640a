#include "core/optimal/by_rule.h"

#include <fcidc/rule.h>

#include <string.h>

/* The rule is found from the function's name, which for a table may be any text. */
static void offer(search_worker *worker, const fcidc_code *code)
{
    const search_problem *problem = worker->problem;
    const unsigned r = fcidc_code_r(code);
    uint64_t *words = worker_alloc(worker, problem->rows, sizeof *words);
    if (words == NULL || memcmp(fcidc_code_values(code), fcidc_function_values(problem->function),
                                problem->rows * sizeof(uint32_t)) != 0) {
        return;
    }
    for (size_t x = 0; x < problem->rows; x++) {
        words[x] =
            fcidc_word_slice_in(problem->alphabet, fcidc_code_word(code, x).word, problem->k, r)
                .bits;
    }
    worker_offer(worker, r, words, "a rule, valid for every k");
}

void by_rule_run(search_worker *worker)
{
    const search_problem *problem = worker->problem;
    fcidc_rule *rule = NULL;
    fcidc_code *code = NULL;
    if (fcidc_rule_find(problem->alphabet, fcidc_function_name(problem->function),
                        problem->widest - 1, &worker->control, &rule, NULL) == FCIDC_OK &&
        fcidc_rule_table_of(rule)->r < worker->incumbent->upper &&
        fcidc_rule_code(rule, problem->k, &worker->control, &code, NULL) == FCIDC_OK) {
        offer(worker, code);
    }
    fcidc_code_release(code);
    fcidc_rule_release(rule);
}
