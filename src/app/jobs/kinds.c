#include "app/jobs/kinds.h"

const job_kind *const job_kinds[JOB_COUNT] = {
    [JOB_FUNCTION] = &function_job,
    [JOB_CODE] = &code_job,
    [JOB_OVERVIEW] = &overview_job,
    [JOB_LOCALITY] = &locality_job,
    [JOB_NEAR_VALUES] = &near_values_job,
    [JOB_MATRIX] = &matrix_job,
    [JOB_HEAT] = &heat_job,
    [JOB_CELL] = &cell_job,
    [JOB_FIND] = &find_job,
    [JOB_RUN] = &run_job,
    [JOB_PAGE] = &page_job,
    [JOB_MAP] = &map_job,
    [JOB_DECODE] = &decode_job,
    [JOB_TRIAL] = &trial_job,
    [JOB_BALLS] = &balls_job,
    [JOB_BOUNDS] = &bounds_job,
    [JOB_SEARCH] = &search_job,
    [JOB_PLOT] = &plot_job,
    [JOB_CLAIMS] = &claims_job,
    [JOB_FILE] = &file_job,
};
