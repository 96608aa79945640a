#include "cli/run/fingerprint.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static fcidc_fingerprint fingerprint_of(const invocation *work)
{
    return work->code != NULL ? fcidc_code_fingerprint(work->code)
                              : fcidc_codec_fingerprint(work->codec);
}

void fingerprint_report(invocation *work)
{
    if (work->code == NULL && work->codec == NULL) {
        writer_json(&work->out, "{sn}", "fingerprint");
        return;
    }
    const fcidc_fingerprint fingerprint = fingerprint_of(work);
    invocation_tell(work, "The code's fingerprint is %s.", fingerprint.text);
    writer_json(&work->out, "{ss}", "fingerprint", fingerprint.text);
}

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
    return "the other side gave another function, -k, -t, -c, -r, --rows, --candidates or --seed";
}

fcidc_status fingerprint_check(invocation *work)
{
    const char *demanded = invocation_text(work, OPTION_FINGERPRINT);
    if (demanded == NULL) {
        return FCIDC_OK;
    }
    const fcidc_fingerprint found = fingerprint_of(work);
    if (strcasecmp(demanded, found.text) == 0) {
        return FCIDC_OK;
    }
    fingerprint_warn_of_solver(work);
    return FAIL(&work->error, FCIDC_BAD_INPUT,
                "the code's fingerprint is %s, not %s, so nothing is %sd. Most likely %s",
                found.text, demanded, work->asked.command->name, likely_cause(work));
}

/* As one word of a POSIX shell. */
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
    /* -k and --alphabet are spelt from the function, since they may have come from a word. */
    const option_set deciding = (CODE_OPTIONS & ~(WITH(K) | WITH(ALPHABET))) | WITH(SEED) |
                                WITH(TIME_LIMIT) | WITH(MEMORY_LIMIT);
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (stream == NULL) {
        return NULL;
    }
    fprintf(stream, "-k %u", fcidc_function_k(work->function));
    if (invocation_alphabet(work)->kind != FCIDC_BINARY) {
        fprintf(stream, " --alphabet %s",
                fcidc_alphabet_choice(invocation_alphabet(work)->kind)->name);
    }
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        if ((work->asked.given & deciding & OPTION_BIT(id)) != 0) {
            fprintf(stream, " %s ", option_spell(id).text);
            put_quoted(stream, invocation_text(work, id));
        }
    }
    fclose(stream);
    return text;
}

void fingerprint_warn_of_solver(invocation *work)
{
    if (!depends_on_solver(work)) {
        return;
    }
    char *recipe = spell_recipe(work);
    invocation_note(
        work, "-c %s can give another code with another version of the SAT solver, or without one.",
        invocation_text(work, OPTION_CONSTRUCTION));
    invocation_note(
        work, "Both sides should use --code code.csv -t %u. The sender writes that file with:",
        invocation_number(work, OPTION_T));
    invocation_note(work, "  fcidc build %s --format csv -o code.csv",
                    recipe != NULL ? recipe : "[options]");
    free(recipe);
}
