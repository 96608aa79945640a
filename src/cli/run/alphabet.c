#include "cli/run/alphabet.h"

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
        work->out.alphabet = alphabet;
    }
    const fcidc_alphabet *const settled = invocation_alphabet(work);
    if (alphabet == settled) {
        return FCIDC_OK;
    }
    return FAIL(&work->error, FCIDC_BAD_INPUT, "the alphabets conflict: %.200s is %s, but %s is %s",
                source, alphabet->name, work->alphabet_source, settled->name);
}

fcidc_status alphabet_from_options(invocation *work)
{
    char source[sizeof work->alphabet_source];
    if (alphabet_asked(work) != NULL) {
        snprintf(source, sizeof source, "--alphabet %s", invocation_text(work, OPTION_ALPHABET));
        TRY(alphabet_settle(work, alphabet_asked(work), source));
    }
    const request *const asked = &work->asked;
    for (size_t i = 0; i < asked->function_count; i++) {
        /* No other name or number in an expression has these letters. */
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
