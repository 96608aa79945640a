#include "cli/commands/commands.h"
#include "cli/run/fingerprint.h"
#include "cli/run/inputs.h"
#include "cli/run/report.h"

fcidc_status run_verify(invocation *work)
{
    const unsigned t = invocation_number(work, OPTION_T);
    TRY(inputs_code_file(work, work->asked.operands[0]));
    fcidc_verdict verdict;
    const fcidc_status checked =
        fcidc_verify(work->code, t, &work->control, &verdict, &work->error);
    TRY(invocation_allow_stop(work, checked));
    writer_json(invocation_present(work), "{si si}", "t", t, "r", fcidc_code_r(work->code));
    report_verdict(work, checked == FCIDC_OK ? &verdict : NULL);
    fingerprint_report(work);
    report_verdict_row(work, checked == FCIDC_OK ? &verdict : NULL);
    return FCIDC_OK;
}
