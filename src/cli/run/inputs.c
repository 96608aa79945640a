#include "cli/run/inputs.h"

#include "app/script/printed_work.h"
#include "core/base/number.h"
#include "io/read/read.h"
#include "tui/explorer.h"

#include <stdlib.h>
#include <string.h>

const fcidc_alphabet *alphabet_asked(const invocation *work)
{
    return invocation_has(work, OPTION_ALPHABET)
               ? fcidc_alphabet_of((fcidc_alphabet_kind)invocation_number(work, OPTION_ALPHABET))
               : NULL;
}

fcidc_status alphabet_settle(invocation *work, const fcidc_alphabet *alphabet, const char *source)
{
    if (work->alphabet_source[0] == '\0') {
        snprintf(work->alphabet_source, sizeof work->alphabet_source, "%s", source);
        work->out.alphabet = fcidc_alphabet_under(alphabet, invocation_metric(work));
    }
    const fcidc_alphabet *const settled = invocation_alphabet(work);
    if (alphabet->kind == settled->kind) {
        return FCIDC_OK;
    }
    return FAIL(&work->error, FCIDC_BAD_INPUT, "the alphabets conflict: %.200s is %s, but %s is %s",
                source, alphabet->name, work->alphabet_source, settled->name);
}

void metric_from_file(invocation *work, const fcidc_metric *metric)
{
    if (!invocation_has(work, OPTION_METRIC)) {
        work->out.alphabet = fcidc_alphabet_under(work->out.alphabet, metric);
    }
}

fcidc_status metric_require_insdel(invocation *work, const char *what)
{
    return fcidc_require_insdel(invocation_alphabet(work), what, &work->error) == FCIDC_OK
               ? FCIDC_OK
               : (work->error.status = FCIDC_BAD_INPUT);
}

fcidc_status alphabet_from_options(invocation *work)
{
    work->out.alphabet = fcidc_alphabet_under(work->out.alphabet, invocation_metric_asked(work));
    char source[sizeof work->alphabet_source];
    if (alphabet_asked(work) != NULL) {
        snprintf(source, sizeof source, "--alphabet %s", invocation_text(work, OPTION_ALPHABET));
        TRY(alphabet_settle(work, alphabet_asked(work), source));
    }
    const request *const asked = &work->asked;
    for (size_t i = 0; i < asked->function_count; i++) {
        /* A search for the letters is enough: nothing else in an expression contains "gc". */
        if ((asked->command->on_grid || i + 1 == asked->function_count) &&
            strstr(asked->functions[i], "gc") != NULL) {
            TRY(alphabet_settle(work, &fcidc_dna, "the function gc"));
        }
    }
    return FCIDC_OK;
}

void alphabet_note_uracil(invocation *work, const char *word)
{
    if (!work->uracil_noted && (strchr(word, 'U') != NULL || strchr(word, 'u') != NULL)) {
        work->uracil_noted = true;
        invocation_note(work, "U is read as T, and written as T");
    }
}

fcidc_status alphabet_from_word(invocation *work, const char *text, const fcidc_alphabet **spelling)
{
    const bool takes_digits = alphabet_asked(work) == &fcidc_dna;
    const fcidc_alphabet *const found = takes_digits ? NULL : fcidc_alphabet_detect(text, NULL);
    if (found != NULL) {
        char source[sizeof work->alphabet_source];
        snprintf(source, sizeof source, "the word '%.70s'", text);
        TRY(alphabet_settle(work, found, source));
    }
    if (request_is_word(text)) {
        alphabet_note_uracil(work, text);
    }
    *spelling = takes_digits ? &fcidc_dna_or_digits : invocation_alphabet(work);
    return FCIDC_OK;
}

fcidc_recipe inputs_recipe(const invocation *work)
{
    return (fcidc_recipe){
        .construction = (fcidc_construction)invocation_number(work, OPTION_CONSTRUCTION),
        .t = invocation_number(work, OPTION_T),
        .fixed_length = invocation_has(work, OPTION_R),
        .r = invocation_number(work, OPTION_R),
        .rows = (fcidc_row_order)invocation_number(work, OPTION_ROWS),
        .candidates = (fcidc_candidate_order)invocation_number(work, OPTION_CANDIDATES),
        .seed = invocation_seed(work)};
}

fcidc_status inputs_note_expression(invocation *work, const char *definition, fcidc_status status)
{
    if (status == FCIDC_BAD_INPUT) {
        work->expression = strdup(definition); /* if this fails, only the caret is lost */
    }
    return status;
}

typedef struct {
    read_source source;
    read_notes notes;
    read_options options;
} reading;

static void begin_reading(invocation *work, const char *path, reading *input)
{
    *input = (reading){
        .source = invocation_source(work, path),
        .options = {.decimal_length = invocation_number(work, OPTION_DECIMAL),
                    .one_based = invocation_has(work, OPTION_ONE_BASED),
                    .list = invocation_text(work, OPTION_LIST),
                    .columns = invocation_text(work, OPTION_COLUMNS),
                    .alphabet = alphabet_asked(work),
                    .metric = invocation_has(work, OPTION_METRIC) ? invocation_metric(work) : NULL,
                    .control = &work->control,
                    .notes = &input->notes}};
    interrupt_set_reading(true);
}

static fcidc_status end_reading(invocation *work, const reading *input, fcidc_status status)
{
    interrupt_set_reading(false);
    if (status == FCIDC_OK && input->notes.text[0] != '\0') {
        invocation_note(work, "%s: %s", read_source_name(input->source), input->notes.text);
    }
    return status;
}

/* Fails if -k or -r was given and differs from what was `found` in a file. */
static fcidc_status check_agreement(invocation *work, option_id id, unsigned found,
                                    read_source source)
{
    const bool as_set = work->asked.command->on_grid;
    if (!invocation_has(work, id) ||
        invocation_number(work, id) == (as_set ? 1U << found : found)) {
        return FCIDC_OK;
    }
    return FAIL(&work->error, FCIDC_BAD_INPUT, "%s %s conflicts with %.200s, in which %s = %u",
                option_spell(id).text, invocation_text(work, id), read_source_name(source),
                option_of(id)->noun, found);
}

fcidc_status inputs_function(invocation *work)
{
    if (!invocation_has(work, OPTION_FUNCTION_FILE)) {
        const char *definition = invocation_text(work, OPTION_FUNCTION);
        return inputs_note_expression(work, definition,
                                      fcidc_function_new_in(invocation_alphabet(work), definition,
                                                            invocation_number(work, OPTION_K),
                                                            &work->control, &work->function,
                                                            &work->error));
    }
    reading input;
    begin_reading(work, invocation_text(work, OPTION_FUNCTION_FILE), &input);
    TRY(end_reading(work, &input,
                    read_function(input.source, &input.options, &work->function, &work->error)));
    TRY(alphabet_settle(work, fcidc_function_alphabet(work->function),
                        read_source_name(input.source)));
    return check_agreement(work, OPTION_K, fcidc_function_k(work->function), input.source);
}

static fcidc_status read_code_rule_or_state(invocation *work, reading *input)
{
    char *text = NULL;
    TRY(read_text(input->source, read_limit(&work->control), &work->control, &input->notes, &text,
                  &work->error));
    if (work->asked.command->on_grid || !printed_work_is_in(text)) {
        return read_code_or_rule_in(input->source, text, &input->options, &work->code, &work->rule,
                                    &work->error);
    }
    unsigned t = 0;
    fcidc_code *saved = NULL;
    fcidc_status status = explorer_code_of_work(read_source_name(input->source), text,
                                                &input->options, &saved, &t, &work->error);
    free(text);
    TRY(status);
    metric_from_file(work, fcidc_alphabet_metric(fcidc_code_alphabet(saved)));
    status = fcidc_code_under(saved, invocation_metric(work), &work->code, &work->error);
    fcidc_code_release(saved);
    if (!invocation_has(work, OPTION_T)) {
        work->asked.values[OPTION_T].number = t;
    }
    return status;
}

fcidc_status inputs_code_or_rule(invocation *work, const char *path)
{
    reading input;
    begin_reading(work, path, &input);
    input.options.names = &work->names;
    input.options.r_given = invocation_has(work, OPTION_R);
    input.options.r = invocation_number(work, OPTION_R);
    TRY(end_reading(work, &input, read_code_rule_or_state(work, &input)));
    if (work->rule != NULL) {
        if (!invocation_has(work, OPTION_T)) {
            work->asked.values[OPTION_T].number = fcidc_rule_table_of(work->rule)->t;
        }
        TRY(alphabet_settle(work, fcidc_rule_alphabet(work->rule), read_source_name(input.source)));
        return check_agreement(work, OPTION_R, fcidc_rule_table_of(work->rule)->r, input.source);
    }
    metric_from_file(work, fcidc_alphabet_metric(fcidc_code_alphabet(work->code)));
    TRY(alphabet_settle(work, fcidc_code_alphabet(work->code), read_source_name(input.source)));
    work->function = fcidc_function_retain(fcidc_code_function(work->code));
    const unsigned r = fcidc_code_r(work->code);
    TRY(check_agreement(work, OPTION_R, r, input.source));
    return check_agreement(work, OPTION_K, fcidc_code_length(work->code) - r, input.source);
}

fcidc_status inputs_code_of_rule(invocation *work)
{
    TRY(fcidc_rule_code(work->rule, invocation_number(work, OPTION_K), &work->control, &work->code,
                        &work->error));
    work->function = fcidc_function_retain(fcidc_code_function(work->code));
    return FCIDC_OK;
}

fcidc_status inputs_check_construction(invocation *work)
{
    const fcidc_construction construction = inputs_recipe(work).construction;
    if (fcidc_construction_check(invocation_alphabet(work), construction, &work->error) !=
        FCIDC_OK) {
        return work->error.status = FCIDC_BAD_INPUT;
    }
    return FCIDC_OK;
}

fcidc_status inputs_check_recipe(invocation *work)
{
    TRY(inputs_check_construction(work));
    if (fcidc_construction_method(inputs_recipe(work).construction) == FCIDC_BY_GREEDY) {
        return FCIDC_OK;
    }
    return request_refuse(&work->asked, OPTIONS(OPTION_ROWS, OPTION_CANDIDATES, OPTION_STRIDE),
                          "applies only to the greedy constructions", &work->error);
}

fcidc_status inputs_code(invocation *work)
{
    if (invocation_has(work, OPTION_CODE)) {
        TRY(inputs_code_or_rule(work, invocation_text(work, OPTION_CODE)));
        return work->rule != NULL ? inputs_code_of_rule(work) : FCIDC_OK;
    }
    TRY(inputs_check_recipe(work));
    TRY(inputs_function(work));
    const fcidc_recipe recipe = inputs_recipe(work);
    return fcidc_construct(work->function, &recipe, &work->control, &work->code, &work->error);
}

bool inputs_have_requirements(const invocation *work)
{
    return invocation_has(work, OPTION_SIZE) || invocation_has(work, OPTION_MATRIX);
}

fcidc_status inputs_requirements(invocation *work)
{
    if (invocation_has(work, OPTION_SIZE)) {
        return fcidc_matrix_uniform_in(
            invocation_alphabet(work), invocation_number(work, OPTION_SIZE),
            invocation_number(work, OPTION_DISTANCE), &work->matrix, &work->error);
    }
    if (!invocation_has(work, OPTION_MATRIX)) {
        return FAIL(&work->error, FCIDC_BAD_INPUT, "%s needs -M and -d, or --matrix FILE",
                    work->asked.command->name);
    }
    reading input;
    begin_reading(work, invocation_text(work, OPTION_MATRIX), &input);
    TRY(end_reading(work, &input,
                    read_matrix(input.source, &input.options, &work->matrix, &work->error)));
    metric_from_file(work, fcidc_alphabet_metric(fcidc_matrix_alphabet(work->matrix)));
    return FCIDC_OK;
}

fcidc_status inputs_model(invocation *work, int32_t **literals, size_t *count)
{
    reading input;
    begin_reading(work, invocation_text(work, OPTION_MODEL), &input);
    return end_reading(work, &input,
                       read_model(input.source, &work->control, literals, count, &work->error));
}

fcidc_status inputs_allow_long(invocation *work)
{
    char what[48];
    snprintf(what, sizeof what, "a message of over %u %s", invocation_alphabet(work)->max_k,
             invocation_alphabet(work)->units);
    return metric_require_insdel(work, what);
}

fcidc_status inputs_default_k(invocation *work, size_t length, size_t most)
{
    if (!invocation_has(work, OPTION_K)) {
        TRY(number_check("the length of the message", length, 1, most, &work->error));
        work->asked.values[OPTION_K].number = length;
        work->k_from_word = true;
    }
    return FCIDC_OK;
}

fcidc_status inputs_message(invocation *work, fcidc_word *message)
{
    const fcidc_alphabet *spelling = NULL;
    TRY(alphabet_from_word(work, work->asked.operands[0], &spelling));
    TRY(fcidc_word_parse_in(spelling, work->asked.operands[0], message, &work->error));
    if (request_has_any(&work->asked, OPTIONS(OPTION_FUNCTION_FILE, OPTION_CODE))) {
        return FCIDC_OK;
    }
    TRY(inputs_default_k(work, message->length, spelling->max_k));
    return inputs_check_message(work, *message, invocation_number(work, OPTION_K));
}

fcidc_status inputs_check_message(invocation *work, fcidc_word message, unsigned k)
{
    if (message.length == k) {
        return FCIDC_OK;
    }
    return FAIL(&work->error, FCIDC_BAD_INPUT, "the message '%s' has %u %s, but k = %u",
                fcidc_word_format_in(invocation_alphabet(work), message).text, message.length,
                writer_units(&work->out, message.length), k);
}
