/* fcidc length: searches for the shortest words whose distances meet a matrix of requirements. */
#include "cli/commands/command_list.h"
#include "cli/run/inputs.h"
#include "cli/run/reporting.h"
#include "core/search/interval.h"

#include <stdlib.h>

fcidc_status run_length(invocation *work)
{
    TRY(inputs_requirements(work));
    const size_t size = fcidc_matrix_size(work->matrix);
    const unsigned at_least = invocation_number(work, OPTION_AT_LEAST);
    work->words = calloc(size, sizeof *work->words);
    if (work->words == NULL) {
        return FAIL_MEMORY(&work->error);
    }
    const fcidc_search_options options = report_search_options(work);
    fcidc_interval interval;
    TRY(fcidc_search_length(work->matrix, at_least, &options, &work->control, &interval,
                            work->words, &work->error));
    TRY(report_check_room(work, &interval, invocation_alphabet(work)->max_length));
    writer *out = invocation_begin_output(work);
    const bool second_kind = invocation_has(work, OPTION_AT_LEAST);
    writer_say(out,
               second_kind ? "The least length for %s, from %u %s up" : "The least length for %s",
               report_requirements(work).text, at_least, out->alphabet->units);
    report_interval(work, second_kind ? "N⁽²⁾" : "N⁽¹⁾", &interval);
    if (!interval_is_exact(&interval)) {
        report_undecided(work);
    }
    if (invocation_has(work, OPTION_SUMMARY)) {
        report_interval_row(work, &interval);
        return FCIDC_OK;
    }
    if (interval.has_upper) {
        writer_blank_line(out);
        write_words(out, work->words, size, interval.upper);
    } else {
        report_nothing(work, "words");
    }
    return FCIDC_OK;
}
