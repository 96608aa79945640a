/* fcidc encode: the codeword of one message, and what --noise makes of it. --input is in bulk.c. */
#include "cli/commands/bulk.h"
#include "cli/commands/command_list.h"
#include "cli/run/coding.h"
#include "cli/run/inputs.h"
#include "cli/run/reporting.h"

#include <stdlib.h>

static void report_errors(writer *out, const fcidc_edit *errors, unsigned count)
{
    const bool substitutes = fcidc_alphabet_metric(out->alphabet)->kind == FCIDC_HAMMING;
    json_t *listed = json_array();
    for (unsigned i = 0; i < count; i++) {
        const fcidc_edit made = errors[i];
        const char letter[] = {out->alphabet->letters[made.bit], '\0'};
        const char *const kind = substitutes    ? "substitution"
                                 : made.deletes ? "deletion"
                                                : "insertion";
        const bool is_bit = out->alphabet->kind == FCIDC_BINARY;
        writer_say(out, "  then %s %s is %s at position %u", letter[0] == 'A' ? "an" : "a", letter,
                   substitutes    ? "substituted"
                   : made.deletes ? "deleted"
                                  : "inserted",
                   made.position + 1);
        listed = writer_json_append(
            listed,
            json_pack("{ss si so}", "kind", kind, "position", made.position + 1,
                      out->alphabet->unit, is_bit ? json_integer(made.bit) : json_string(letter)));
    }
    writer_json(out, "{so}", "errors", listed);
}

/* Applies --noise to the codeword, and writes the result. `codeword` and `received` are buffers
 * with room for the longest word that can arise. */
static fcidc_status add_noise_and_report(invocation *work, const char *value, char *codeword,
                                         char *received)
{
    const fcidc_alphabet *alphabet = invocation_alphabet(work);
    const size_t k = fcidc_codec_k(work->codec);
    fcidc_sequence_format(alphabet, &work->sequence, codeword);
    fcidc_random random = {invocation_seed(work)};
    fcidc_edit errors[FCIDC_MAX_LENGTH];
    const unsigned count = invocation_number(work, OPTION_NOISE);
    for (unsigned i = 0; i < count; i++) {
        errors[i] = fcidc_sequence_draw_edit(alphabet, &work->sequence, &random);
        TRY(fcidc_sequence_edit_in(alphabet, &work->sequence, errors[i], &work->error));
    }
    fcidc_sequence_format(alphabet, &work->sequence, received);
    writer *out = invocation_begin_output(work);
    if (out->format == FORMAT_TEXT) {
        fprintf(out->stream, "%s\n", received);
    }
    const char *const redundancy = codeword + k;
    if (k <= alphabet->max_length) {
        writer_say(out, "The message %.*s, of value %s, is sent as %.*s%s%s%s", (int)k, codeword,
                   value, (int)k, codeword, *redundancy != '\0' ? "," : "", redundancy,
                   count > 0 ? ";" : ".");
    } else {
        writer_say(out, "The message of %zu %s, of value %s, is sent with %s after it%s", k,
                   alphabet->units, value, *redundancy != '\0' ? redundancy : "nothing",
                   count > 0 ? ";" : ".");
    }
    (invocation_is_tabular(work) ? tabular_of_facts : writer_json)(
        out, "{ss% so ss ss ss}", "message", codeword, k, "value",
        writer_json_label(value, coding_is_numeric(work)), "redundancy", redundancy, "codeword",
        codeword, "received", received);
    report_errors(out, errors, count);
    report_fingerprint(work);
    coding_warn_of_solver(work);
    return FCIDC_OK;
}

static fcidc_status encode_word(invocation *work)
{
    fcidc_sequence *word = &work->sequence;
    int64_t value = 0;
    fcidc_word redundancy;
    TRY(coding_read_operand(work));
    TRY(inputs_default_k(work, word->length, FCIDC_MAX_MESSAGE));
    TRY(coding_load(work));
    TRY(fcidc_codec_encode(work->codec, word, &value, &redundancy, &work->error));
    TRY(fcidc_sequence_append(invocation_alphabet(work), word, redundancy, &work->error));
    const size_t room = word->length + invocation_number(work, OPTION_NOISE) + 1;
    char *texts = malloc(2 * room);
    const fcidc_status status =
        texts == NULL ? FAIL_MEMORY(&work->error)
                      : add_noise_and_report(work, fcidc_codec_label(work->codec, value).text,
                                             texts, texts + room);
    free(texts);
    return status;
}

fcidc_status run_encode(invocation *work)
{
    if (invocation_has(work, OPTION_INPUT) == (work->asked.operand_count > 0)) {
        return FAIL(&work->error, FCIDC_BAD_INPUT, "encode needs X or else --input FILE, as in: %s",
                    work->asked.command->example);
    }
    return invocation_has(work, OPTION_INPUT) ? bulk_run(work, true) : encode_word(work);
}
