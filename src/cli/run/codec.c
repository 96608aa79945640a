#include "cli/run/codec.h"

#include "cli/run/alphabet.h"
#include "cli/run/fingerprint.h"
#include "cli/run/inputs.h"
#include "core/base/number.h"
#include "io/read/source.h"

#include <string.h>

static fcidc_status from_code(invocation *work)
{
    return fcidc_codec_of_code(work->code, invocation_number(work, OPTION_T), &work->codec,
                               &work->error);
}

static fcidc_status prove_rule(invocation *work, const char *name)
{
    const unsigned t = invocation_number(work, OPTION_T);
    fcidc_rule_verdict verdict;
    TRY(fcidc_rule_prove(work->rule, t, &work->control, &verdict, &work->error));
    const fcidc_status status =
        verdict.valid ? FCIDC_OK
                      : FAIL(&work->error, FCIDC_NO_CODE,
                             "the rule in %.200s is not valid at t = %u: it fails at k = %zu, so "
                             "nothing is %sd; fcidc verify gives the two words",
                             name, t, verdict.k, work->asked.command->name);
    fcidc_rule_verdict_free(&verdict);
    return status;
}

static fcidc_status from_file(invocation *work)
{
    const char *path = invocation_text(work, OPTION_CODE);
    TRY(inputs_code_or_rule(work, path));
    if (work->rule == NULL) {
        return from_code(work);
    }
    if (!invocation_has(work, OPTION_K) && !work->k_from_word) {
        return FAIL(&work->error, FCIDC_BAD_INPUT,
                    "a rule is for every length, so %s needs -k, the length of the messages",
                    work->asked.command->name);
    }
    TRY(prove_rule(work, read_source_name((read_source){.name = path})));
    return fcidc_codec_of_rule(work->rule, invocation_number(work, OPTION_K),
                               invocation_number(work, OPTION_T), &work->codec, &work->error);
}

static fcidc_status from_recipe(invocation *work)
{
    const fcidc_alphabet *alphabet = invocation_alphabet(work);
    const fcidc_recipe recipe = inputs_recipe(work);
    const char *definition = invocation_text(work, OPTION_FUNCTION);
    const unsigned k = invocation_number(work, OPTION_K);
    TRY(inputs_check_recipe(work));
    if (fcidc_construction_has_codec(recipe.construction) &&
        !invocation_has(work, OPTION_FUNCTION_FILE)) {
        const fcidc_status status = fcidc_codec_new(alphabet, definition, k, &recipe,
                                                    &work->control, &work->codec, &work->error);
        if (status != FCIDC_NOT_APPLICABLE || k > alphabet->max_k) {
            return inputs_blame(work, definition, status);
        }
    } else if (k > alphabet->max_k && !invocation_has(work, OPTION_FUNCTION_FILE)) {
        return FAIL(&work->error, FCIDC_PAST_LIMIT,
                    "k = %u, but %s lists all messages, so it allows 1 to %u %s; for up to %d give "
                    "-c rule, append or runs-residue",
                    k, fcidc_construction_choice(recipe.construction)->name, alphabet->max_k,
                    alphabet->units, FCIDC_MAX_MESSAGE);
    }
    TRY(inputs_code(work));
    return from_code(work);
}

fcidc_status codec_load(invocation *work)
{
    TRY(invocation_has(work, OPTION_CODE) ? from_file(work) : from_recipe(work));
    return fingerprint_check(work);
}

fcidc_status codec_tabulate(invocation *work)
{
    const fcidc_alphabet *alphabet = invocation_alphabet(work);
    const size_t k = fcidc_codec_k(work->codec);
    if (work->code != NULL || k > alphabet->max_k ||
        k + fcidc_codec_r(work->codec) > alphabet->max_length) {
        return FCIDC_OK;
    }
    return work->rule != NULL
               ? fcidc_rule_code(work->rule, (unsigned)k, &work->control, &work->code, &work->error)
               : inputs_code(work);
}

fcidc_status codec_take_k(invocation *work, size_t length)
{
    if (!invocation_has(work, OPTION_K)) {
        TRY(number_check("the length of the message", length, 1, FCIDC_MAX_MESSAGE, &work->error));
        work->asked.values[OPTION_K].number = length;
        work->k_from_word = true;
    }
    return FCIDC_OK;
}

fcidc_status codec_read_operand(invocation *work)
{
    enum { QUOTED = 70 };
    const char *text = work->asked.operands[0];
    const fcidc_alphabet *spelling = NULL;
    TRY(alphabet_from_word(work, text, &spelling));
    const fcidc_status status =
        fcidc_sequence_parse(spelling, text, strlen(text), &work->sequence, &work->error);
    return status != FCIDC_BAD_INPUT
               ? status
               : FAIL(&work->error, status, "'%.*s%s' is %s", QUOTED, text,
                      strlen(text) > QUOTED ? "..." : "", work->error.message);
}

bool codec_is_numeric(const invocation *work)
{
    return work->code == NULL || write_values_are_numeric(work->code);
}
