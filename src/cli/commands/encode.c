#include "cli/commands/commands.h"
#include "cli/run/fingerprint.h"
#include "cli/run/inputs.h"
#include "cli/run/report.h"

#include <fcidc/channel.h>

static fcidc_status find_codeword(invocation *work, fcidc_word message, size_t *index)
{
    const fcidc_code *code = work->code;
    TRY(inputs_check_message(work, message, fcidc_code_length(code) - fcidc_code_r(code)));
    size_t found = 0;
    for (size_t i = 0; i < fcidc_code_size(code); i++) {
        if (fcidc_word_slice_in(invocation_alphabet(work), fcidc_code_word(code, i).word, 0,
                                message.length)
                .bits == message.bits) {
            *index = i;
            found++;
        }
    }
    if (found != 1) {
        return FAIL(&work->error, FCIDC_BAD_INPUT, "the code has %s for the message %s",
                    found == 0 ? "no word" : "several words",
                    writer_word(&work->out, message).text);
    }
    return FCIDC_OK;
}

static void report_errors(writer *out, const fcidc_edit *errors, unsigned count)
{
    json_t *listed = json_array();
    for (unsigned i = 0; i < count; i++) {
        const fcidc_edit made = errors[i];
        const char letter[] = {out->alphabet->letters[made.bit], '\0'};
        const bool is_bit = out->alphabet->kind == FCIDC_BINARY;
        writer_say(out, "  then %s %s is %s at position %u", letter[0] == 'A' ? "an" : "a", letter,
                   made.deletes ? "deleted" : "inserted", made.position + 1);
        listed = writer_json_append(
            listed, json_pack("{ss si so}", "kind", made.deletes ? "deletion" : "insertion",
                              "position", made.position + 1, out->alphabet->unit,
                              is_bit ? json_integer(made.bit) : json_string(letter)));
    }
    writer_json(out, "{so}", "errors", listed);
}

fcidc_status run_encode(invocation *work)
{
    fcidc_word message;
    size_t index = 0;
    TRY(inputs_message(work, &message));
    TRY(inputs_code(work));
    TRY(fingerprint_check(work));
    TRY(find_codeword(work, message, &index));
    const fcidc_word word = fcidc_code_word(work->code, index).word;
    const fcidc_word_text codeword = writer_word(&work->out, word);
    fcidc_received received;
    TRY(fcidc_received_parse_in(invocation_alphabet(work), codeword.text, &received, &work->error));
    fcidc_random random = {invocation_seed(work)};
    fcidc_edit errors[FCIDC_MAX_LENGTH];
    const unsigned count = invocation_number(work, OPTION_NOISE);
    for (unsigned i = 0; i < count; i++) {
        errors[i] = fcidc_received_random_edit_in(invocation_alphabet(work), &received, &random);
    }
    writer *out = invocation_present(work);
    const fcidc_label value = report_label(work->code, index);
    writer_say(out, "%s", received.text);
    writer_say(out, "The message %s, of value %s, is sent as %s%s",
               writer_word(&work->out, message).text, value.text,
               report_codeword(work->code, index).text, count > 0 ? ";" : ".");
    (invocation_is_tabular(work) ? tabular_of_facts : writer_json)(
        out, "{ss so ss ss ss}", "message", writer_word(&work->out, message).text, "value",
        writer_json_label(value.text, write_values_are_numeric(work->code)), "redundancy",
        codeword.text + message.length, "codeword", codeword.text, "received", received.text);
    report_errors(out, errors, count);
    fingerprint_report(work);
    fingerprint_warn_of_solver(work);
    return FCIDC_OK;
}
