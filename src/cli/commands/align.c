#include "cli/commands/commands.h"
#include "cli/run/alphabet.h"
#include "core/base/number.h"

#include <inttypes.h>

fcidc_status run_align(invocation *work)
{
    alignment_subject subject = {
        .t = invocation_has(work, OPTION_T) ? invocation_number(work, OPTION_T) : 0};
    for (size_t side = 0; side < 2; side++) {
        const char *const text = work->asked.operands[side];
        const fcidc_alphabet *spelling = NULL;
        TRY(alphabet_from_word(work, text, &spelling));
        TRY(fcidc_blocks_parse_in(spelling, text, &subject.words[side], &work->error));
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
