#include "cli/run/coding.h"

#include "cli/run/inputs.h"
#include "cli/run/reporting.h"
#include "io/read/source.h"
#include "io/write/output.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool depends_on_solver(const invocation *work)
{
    return !invocation_has(work, OPTION_CODE) &&
           fcidc_construction_uses_solver(
               (fcidc_construction)invocation_number(work, OPTION_CONSTRUCTION));
}

static const char *likely_cause(const invocation *work)
{
    if (invocation_has(work, OPTION_CODE)) {
        return "the file holds another code, or has been edited";
    }
    if (depends_on_solver(work)) {
        return "the other side has another version of the SAT solver, or only one side has it; "
               "otherwise the options differ";
    }
    return "the other side gave another function, -k, -t, -c, -r, --metric, --rows, --candidates "
           "or --seed";
}

static fcidc_status check_fingerprint(invocation *work)
{
    const char *demanded = invocation_text(work, OPTION_FINGERPRINT);
    if (demanded == NULL) {
        return FCIDC_OK;
    }
    const fcidc_fingerprint found = invocation_fingerprint(work);
    if (strcasecmp(demanded, found.text) == 0) {
        return FCIDC_OK;
    }
    coding_warn_of_solver(work);
    return FAIL(&work->error, FCIDC_BAD_INPUT,
                "the code's fingerprint is %s, not %s, so nothing is %sd. Most likely %s",
                found.text, demanded, work->asked.command->name, likely_cause(work));
}

/* Writes the text, quoted if need be, so that a POSIX shell reads it as one word. */
static void put_quoted(FILE *stream, const char *text)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_./";
    const char *quote = text[strspn(text, plain)] == '\0' ? "" : "'";
    fputs(quote, stream);
    for (; *text != '\0'; text++) {
        if (*text == '\'') {
            fputs("'\"'\"'", stream);
        } else {
            fputc(*text, stream);
        }
    }
    fputs(quote, stream);
}

/* The options that decide the code, or NULL if memory runs out. The caller frees them. */
static char *spell_recipe(const invocation *work)
{
    /* -k and --alphabet are always written from the values in use, which may have come from a word
     * and not from an option. */
    const option_list deciding =
        OPTIONS(CODE_OPTIONS, OPTION_SEED, OPTION_TIME_LIMIT, OPTION_MEMORY_LIMIT);
    memory_text out;
    if (memory_text_open(&out, NULL) != FCIDC_OK) {
        return NULL;
    }
    fprintf(out.stream, "-k %u", fcidc_function_k(work->function));
    if (invocation_alphabet(work)->kind != FCIDC_BINARY) {
        fprintf(out.stream, " --alphabet %s",
                fcidc_alphabet_choice(invocation_alphabet(work)->kind)->name);
    }
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        if (invocation_has(work, id) && option_is_in(id, deciding) && id != OPTION_K &&
            id != OPTION_ALPHABET) {
            fprintf(out.stream, " %s ", option_spell(id).text);
            put_quoted(out.stream, invocation_text(work, id));
        }
    }
    memory_text_close(&out, FCIDC_OK, NULL);
    return out.text;
}

void coding_warn_of_solver(invocation *work)
{
    if (!depends_on_solver(work)) {
        return;
    }
    char *recipe = spell_recipe(work);
    invocation_note(
        work, "-c %s can give another code with another version of the SAT solver, or without one.",
        invocation_text(work, OPTION_CONSTRUCTION));
    invocation_note(
        work, "Both sides should use --code code.csv -t %u%s. The sender writes that file with:",
        invocation_number(work, OPTION_T), report_metric_option(work).text);
    invocation_note(work, "  fcidc build %s --format csv -o code.csv",
                    recipe != NULL ? recipe : "[options]");
    free(recipe);
}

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
    if (k > alphabet->max_k && !invocation_has(work, OPTION_FUNCTION_FILE)) {
        TRY(inputs_allow_long(work));
    }
    if (fcidc_construction_has_codec(recipe.construction) &&
        !invocation_has(work, OPTION_FUNCTION_FILE)) {
        const fcidc_status status = fcidc_codec_new(alphabet, definition, k, &recipe,
                                                    &work->control, &work->codec, &work->error);
        if (status != FCIDC_NOT_APPLICABLE || k > alphabet->max_k) {
            return inputs_note_expression(work, definition, status);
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

fcidc_status coding_load(invocation *work)
{
    TRY(invocation_has(work, OPTION_CODE) ? from_file(work) : from_recipe(work));
    return check_fingerprint(work);
}

fcidc_status coding_list_codewords(invocation *work)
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

fcidc_status coding_read_operand(invocation *work)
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

bool coding_is_numeric(const invocation *work)
{
    return work->code == NULL || write_values_are_numeric(work->code);
}
