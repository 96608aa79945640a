#include "cli/commands/commands.h"
#include "cli/run/alphabet.h"
#include "core/base/number.h"
#include "io/write/long_alignment.h"

#include <inttypes.h>
#include <stdlib.h>

static fcidc_status read_and_align(invocation *work, const fcidc_alphabet *spelling,
                                   long_alignment *subject)
{
    for (size_t side = 0; side < 2; side++) {
        TRY(fcidc_sequence_parse_blocks(spelling, work->asked.operands[side], &subject->words[side],
                                        &subject->splits[side], &work->error));
    }
    return fcidc_sequence_align(&subject->words[0], subject->splits[0], &subject->words[1],
                                subject->splits[1], &work->control, &subject->alignment,
                                &work->error);
}

static fcidc_status align_long(invocation *work, const fcidc_alphabet *spelling, unsigned t)
{
    if (work->asked.values[OPTION_INDEX].number != 1 || invocation_has(work, OPTION_LCS_TABLE)) {
        char why[64];
        snprintf(why, sizeof why, "is for words of up to %u %s", spelling->max_length,
                 spelling->units);
        return request_refuse(&work->asked, WITH(INDEX) | WITH(LCS_TABLE), why, &work->error);
    }
    long_alignment subject = {.t = t};
    const fcidc_status status = read_and_align(work, spelling, &subject);
    if (status == FCIDC_OK) {
        write_long_alignment(invocation_present(work), &subject);
        writer_json(&work->out, "{sn}", "alignments");
    }
    free(subject.alignment);
    fcidc_sequence_free(&subject.words[0]);
    fcidc_sequence_free(&subject.words[1]);
    return status;
}

static bool is_long(const fcidc_alphabet *spelling, const char *text)
{
    size_t symbols = 0;
    for (; *text != '\0'; text++) {
        symbols += fcidc_alphabet_symbol(spelling, *text) >= 0;
    }
    return symbols > spelling->max_length;
}

fcidc_status run_align(invocation *work)
{
    const char *const *texts = work->asked.operands;
    const unsigned t = invocation_has(work, OPTION_T) ? invocation_number(work, OPTION_T) : 0;
    const fcidc_alphabet *spelling = NULL;
    TRY(alphabet_from_word(work, texts[0], &spelling));
    TRY(alphabet_from_word(work, texts[1], &spelling));
    if (is_long(spelling, texts[0]) || is_long(spelling, texts[1])) {
        return align_long(work, spelling, t);
    }
    alignment_subject subject = {.t = t};
    for (size_t side = 0; side < 2; side++) {
        TRY(fcidc_blocks_parse_in(spelling, texts[side], &subject.words[side], &work->error));
    }
    const uint64_t index = work->asked.values[OPTION_INDEX].number;
    TRY(fcidc_align_in(invocation_alphabet(work), subject.words[0], subject.words[1], index - 1,
                       &subject.alignment, &work->error));
    const uint64_t count = subject.alignment.count;
    TRY(number_check("--index", index, 1, count, &work->error));
    writer *out = invocation_present(work);
    (invocation_has(work, OPTION_LCS_TABLE) ? write_lcs_table : write_alignment)(out, &subject);
    const bool countless = count > INT64_MAX;
    if (count > 1) {
        writer_say(out,
                   "This is optimal alignment %" PRIu64 " of %s%" PRIu64
                   "; --index shows the others.",
                   index, count == UINT64_MAX ? "at least " : "", count);
    }
    writer_json(out, "{so}", "alignments",
                countless ? json_null() : json_integer((json_int_t)count));
    return FCIDC_OK;
}
