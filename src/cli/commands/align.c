#include "cli/commands/commands.h"
#include "cli/run/invocation.h"
#include "core/base/number.h"

#include <inttypes.h>

fcidc_status run_align(invocation *work)
{
    fcidc_blocks a;
    fcidc_blocks b;
    TRY(fcidc_blocks_parse(work->asked.operands[0], &a, &work->error));
    TRY(fcidc_blocks_parse(work->asked.operands[1], &b, &work->error));
    const uint64_t index = work->asked.values[OPTION_INDEX].number;
    fcidc_alignment alignment;
    TRY(fcidc_align(a, b, index - 1, &alignment, &work->error));
    TRY(number_check("--index", index, 1, alignment.count, &work->error));
    writer *out = invocation_present(work);
    write_alignment(out, a, b, &alignment,
                    invocation_has(work, OPTION_T) ? invocation_number(work, OPTION_T) : 0);
    const bool countless = alignment.count > INT64_MAX;
    if (alignment.count > 1) {
        writer_say(out,
                   "This is optimal alignment %" PRIu64 " of %s%" PRIu64
                   "; --index shows the others.",
                   index, alignment.count == UINT64_MAX ? "at least " : "", alignment.count);
    }
    writer_json(out, "{so}", "alignments",
                countless ? json_null() : json_integer((json_int_t)alignment.count));
    return FCIDC_OK;
}
