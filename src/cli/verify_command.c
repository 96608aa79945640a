#include "cli/inputs.h"
#include "cli/report.h"

fcidc_status run_verify(job *work)
{
    const unsigned t = job_number(work, OPTION_T);
    TRY(inputs_code_file(work, work->asked.operands[0]));
    fcidc_verdict verdict;
    const fcidc_status checked =
        fcidc_verify(work->code, t, &work->control, &verdict, &work->error);
    TRY(job_allow_stop(work, checked));
    writer_json(job_present(work), "{si si}", "t", t, "r", fcidc_code_r(work->code));
    report_verdict(work, checked == FCIDC_OK ? &verdict : NULL);
    report_verdict_row(work, checked == FCIDC_OK ? &verdict : NULL);
    return FCIDC_OK;
}
