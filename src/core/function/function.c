/* The handle: a function tabulated over all messages, with the class of each value. */
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/base/refcount.h"
#include "core/function/expression.h"
#include "core/function/value_set.h"
#include "core/metric/word.h"

#include <stdlib.h>
#include <string.h>

enum { POLL_STEPS = 256 };

struct fcidc_function {
    refcount references;
    fcidc_function *base; /* if this is a view under another metric, the owner of the arrays */
    char *name;
    bool is_table;
    fcidc_function_kind kind;
    const fcidc_alphabet *alphabet;
    unsigned k;
    value_set image;
    uint32_t *values;      /* by message */
    uint32_t *members;     /* the messages, sorted by value */
    uint32_t *class_start; /* where each value begins in `members`, and where the last ends */
};

uint32_t fcidc_function_size(const fcidc_function *function)
{
    return (uint32_t)fcidc_word_count(function->alphabet, function->k);
}

static fcidc_function *allocate(const fcidc_alphabet *alphabet, const char *name,
                                fcidc_function_kind kind, unsigned k)
{
    fcidc_function *function = calloc(1, sizeof *function);
    if (function == NULL) {
        return NULL;
    }
    function->kind = kind;
    function->alphabet = alphabet_for_handle(alphabet);
    function->k = k;
    function->name = strdup(name);
    function->values = calloc(fcidc_function_size(function), sizeof *function->values);
    if (function->name == NULL || function->values == NULL) {
        fcidc_function_release(function);
        return NULL;
    }
    return function;
}

static fcidc_status group_classes(fcidc_function *function, fcidc_error *error)
{
    const uint32_t messages = fcidc_function_size(function);
    function->members = malloc(messages * sizeof *function->members);
    function->class_start = calloc((size_t)function->image.count + 1, sizeof(uint32_t));
    if (function->members == NULL || function->class_start == NULL) {
        return FAIL_MEMORY(error);
    }
    number_group(function->values, messages, function->image.count, function->class_start,
                 function->members);
    return FCIDC_OK;
}

/* Hands over a function whose values were filled in with `status`, or frees it. */
static fcidc_status finish(fcidc_function *made, fcidc_status status, fcidc_function **function,
                           fcidc_error *error)
{
    if (status == FCIDC_OK) {
        status = group_classes(made, error);
    }
    if (status == FCIDC_OK) {
        *function = made;
    } else {
        fcidc_function_release(made);
    }
    return status;
}

static fcidc_status evaluate_all(const expression *parsed, const fcidc_function *function,
                                 const fcidc_control *control, int64_t *numbers, fcidc_error *error)
{
    const uint32_t messages = fcidc_function_size(function);
    control_poller poller = poller_start(control, "tabulating the function", messages);
    message_iterator iterator;
    message_iterator_start(&iterator, function->alphabet, function->k);
    for (uint32_t message = 0; message < messages; message++) {
        if (!poller_step(&poller, message, POLL_STEPS)) {
            return FAIL_STOPPED(error);
        }
        TRY(expression_evaluate(parsed, &iterator, &numbers[message], error));
        message_iterator_next(&iterator);
    }
    return FCIDC_OK;
}

static fcidc_status tabulate(const expression *parsed, fcidc_function *function,
                             const fcidc_control *control, fcidc_error *error)
{
    int64_t *numbers = malloc(fcidc_function_size(function) * sizeof *numbers);
    if (numbers == NULL) {
        return FAIL_MEMORY(error);
    }
    fcidc_status status = evaluate_all(parsed, function, control, numbers, error);
    if (status == FCIDC_OK) {
        status = value_set_from_numbers(numbers, fcidc_function_size(function), control,
                                        function->values, &function->image, error);
    }
    free(numbers);
    return status;
}

fcidc_status fcidc_function_check_in(const fcidc_alphabet *alphabet, const char *definition,
                                     unsigned k, fcidc_error *error)
{
    expression parsed;
    TRY(number_check("k", k, 1, alphabet->max_k, error));
    return expression_parse(alphabet, definition, k, &parsed, error);
}

fcidc_status fcidc_function_new_in(const fcidc_alphabet *alphabet, const char *definition,
                                   unsigned k, const fcidc_control *control,
                                   fcidc_function **function, fcidc_error *error)
{
    enum { PEAK_BYTES_A_MESSAGE = 20 };
    expression parsed;
    TRY(number_check("k", k, 1, alphabet->max_k, error));
    TRY(expression_parse(alphabet, definition, k, &parsed, error));
    TRY(control_afford(control, (double)(PEAK_BYTES_A_MESSAGE << k * alphabet->width),
                       "the function's table", error));
    fcidc_function *made = allocate(alphabet, definition, expression_builtin(&parsed), k);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    return finish(made, tabulate(&parsed, made, control, error), function, error);
}

fcidc_status fcidc_function_from_table_in(const fcidc_alphabet *alphabet, const char *name,
                                          unsigned k, const char *const *values,
                                          fcidc_function **function, fcidc_error *error)
{
    TRY(number_check("k", k, 1, alphabet->max_k, error));
    fcidc_function *made = allocate(alphabet, name, FCIDC_FUNCTION_CUSTOM, k);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    made->is_table = true;
    const fcidc_status status =
        value_set_from_texts(values, fcidc_function_size(made), made->values, &made->image, error);
    return finish(made, status, function, error);
}

fcidc_function *fcidc_function_retain(const fcidc_function *function)
{
    return refcount_retain(function);
}

void fcidc_function_release(fcidc_function *function)
{
    if (!refcount_release(function)) {
        return;
    }
    if (function->base == NULL) {
        value_set_free(&function->image);
        free(function->name);
        free(function->values);
        free(function->members);
        free(function->class_start);
    }
    fcidc_function_release(function->base);
    free(function);
}

fcidc_status fcidc_function_under(const fcidc_function *function, const fcidc_metric *metric,
                                  fcidc_function **same, fcidc_error *error)
{
    const fcidc_alphabet *const alphabet = fcidc_alphabet_under(function->alphabet, metric);
    if (function->alphabet != alphabet && function->base != NULL) {
        function = function->base;
    }
    if (function->alphabet == alphabet) {
        *same = fcidc_function_retain(function);
        return FCIDC_OK;
    }
    fcidc_function *const view = refcount_copy(function, sizeof *function);
    if (view == NULL) {
        return FAIL_MEMORY(error);
    }
    view->base = fcidc_function_retain(function);
    view->alphabet = alphabet;
    *same = view;
    return FCIDC_OK;
}

const char *fcidc_function_name(const fcidc_function *function)
{
    return function->name;
}

const char *fcidc_function_definition(const fcidc_function *function)
{
    return function->is_table ? NULL : function->name;
}

fcidc_function_kind fcidc_function_kind_of(const fcidc_function *function)
{
    return function->kind;
}

const fcidc_alphabet *fcidc_function_alphabet(const fcidc_function *function)
{
    return function->alphabet;
}

unsigned fcidc_function_k(const fcidc_function *function)
{
    return function->k;
}

uint32_t fcidc_function_value_count(const fcidc_function *function)
{
    return function->image.count;
}

const uint32_t *fcidc_function_values(const fcidc_function *function)
{
    return function->values;
}

bool fcidc_function_is_numeric(const fcidc_function *function)
{
    return function->image.numbers != NULL;
}

fcidc_label fcidc_function_label(const fcidc_function *function, uint32_t value)
{
    return value_set_label(&function->image, value);
}

const uint32_t *fcidc_function_class(const fcidc_function *function, uint32_t value, uint32_t *size)
{
    *size = function->class_start[value + 1] - function->class_start[value];
    return function->members + function->class_start[value];
}

fcidc_word fcidc_function_representative(const fcidc_function *function, uint32_t value)
{
    fcidc_word message = {function->members[function->class_start[value]], function->k};
    if (function->alphabet->kind == FCIDC_BINARY) {
        message.bits = builtin_representative(function->kind, function->k, value, message.bits);
    }
    return message;
}
