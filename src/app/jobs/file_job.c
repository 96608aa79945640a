/* The job that loads and exports files, which can be as slow as any computation. */
#include "app/jobs/job_kinds.h"
#include "io/write/output.h"
#include "io/write/write_results.h"

#include <string.h>

typedef struct {
    references refs;
    read_notes notes;
    char warning[WRITER_MAX_WARNING];
} file_result;

static bool ask_file(const app *self, void *request)
{
    memcpy(request, &self->file, sizeof self->file);
    return self->file.action != FILE_NONE;
}

static fcidc_status write_run(writer *out, const file_request *wanted, fcidc_error *error)
{
    const problem *const given = &wanted->problem;
    fcidc_matrix *matrix = NULL;
    if (given->refs.matrix != NULL) {
        TRY(user_data_matrix_in(given->alphabet, given->refs.matrix, &matrix, error));
    }
    fcidc_greedy *run = NULL;
    const fcidc_status status = problem_start(given, out->control, &run, error);
    if (status == FCIDC_OK) {
        const trace_subject subject = {given->refs.function, given->recipe.construction, matrix};
        write_trace(out, run, &subject,
                    wanted->action == FILE_TRACE ? FCIDC_BY_CODEWORD : FCIDC_BY_CANDIDATE,
                    wanted->index);
    }
    fcidc_greedy_free(run);
    fcidc_matrix_release(matrix);
    return status;
}

/* Only the rows that have a word. `subject` has a code if its matrix shows a candidate too. */
static fcidc_status write_filled_rows(writer *out, const file_request *wanted, fcidc_error *error)
{
    const references *const subject = &wanted->problem.refs;
    fcidc_matrix *whole = NULL;
    if (subject->code == NULL) {
        whole = fcidc_matrix_retain(subject->matrix);
    } else {
        fcidc_matrix_spec spec = *fcidc_matrix_spec_of(subject->matrix);
        spec.code = subject->code;
        TRY(fcidc_matrix_new(&spec, out->control, &whole, error));
    }
    fcidc_matrix *filled = NULL;
    const fcidc_status status = fcidc_matrix_without_empty(whole, &filled, error);
    if (status == FCIDC_OK) {
        char origin[FCIDC_MAX_LABEL + 1];
        snprintf(origin, sizeof origin, "%s%s%s", wanted->construction,
                 wanted->caveat != NULL ? " " : "", wanted->caveat != NULL ? wanted->caveat : "");
        write_matrix_of(out, filled, origin);
    }
    fcidc_matrix_release(filled);
    fcidc_matrix_release(whole);
    return status;
}

static fcidc_status write_pair(writer *out, const file_request *wanted, fcidc_error *error)
{
    const fcidc_function *const function = wanted->problem.refs.function;
    alignment_subject subject = {.t = wanted->problem.recipe.t,
                                 .construction = wanted->construction,
                                 .function =
                                     function != NULL ? fcidc_function_name(function) : NULL,
                                 .caveat = wanted->caveat};
    TRY(long_word_align(wanted->problem.alphabet, wanted->words,
                        wanted->are_long ? NULL : &wanted->index, &subject.pair, error));
    (wanted->action == FILE_LCS_TABLE ? write_lcs_table : write_alignment)(out, &subject);
    aligned_pair_free(&subject.pair);
    return FCIDC_OK;
}

static fcidc_status write_subject(writer *out, const file_request *wanted, fcidc_error *error)
{
    const references *const subject = &wanted->problem.refs;
    switch (wanted->action) {
    case FILE_MATRIX:
        TRY(write_filled_rows(out, wanted, error));
        break;
    case FILE_CODE:
        if (wanted->by_hand && write_worksheet(out, subject->code)) {
            break;
        }
        if (fcidc_code_size(subject->code) == 0) {
            return FAIL(error, FCIDC_BAD_INPUT,
                        "no message has a word yet, so there is no code to write");
        }
        write_code(out, subject->code);
        break;
    case FILE_FUNCTION:
        write_function(out, subject->function);
        break;
    case FILE_ALIGNMENT:
    case FILE_LCS_TABLE:
        TRY(write_pair(out, wanted, error));
        break;
    default:
        TRY(write_run(out, wanted, error));
    }
    return writer_end(out, error);
}

/* Whether what is written rests on a partial code. */
static bool is_partial(const file_request *wanted)
{
    const references *const subject = &wanted->problem.refs;
    const fcidc_code *code = wanted->action == FILE_CODE ? subject->code : NULL;
    if (wanted->action == FILE_MATRIX && fcidc_matrix_spec_of(subject->matrix) != NULL) {
        code = subject->code != NULL ? subject->code : fcidc_matrix_spec_of(subject->matrix)->code;
    }
    return code != NULL && fcidc_code_missing(code) > 0;
}

static fcidc_status transfer(work *task, const void *request, void *result, fcidc_error *error)
{
    const file_request *const wanted = request;
    file_result *const done = result;
    if (wanted->action == FILE_LOAD) {
        const read_options options = {.decimal_length = wanted->decimal_length,
                                      .control = &task->control,
                                      .notes = &done->notes,
                                      .one_based = wanted->one_based,
                                      .rule_k = wanted->rule_k,
                                      .alphabet = wanted->named_alphabet,
                                      .metric = wanted->metric,
                                      .list = wanted->list[0] != '\0' ? wanted->list : NULL,
                                      .columns =
                                          wanted->columns[0] != '\0' ? wanted->columns : NULL};
        return user_data_read(wanted->kind, (read_source){.name = wanted->path}, &options,
                              &done->refs, error);
    }
    output_file file;
    TRY(output_open(&file, wanted->path, wanted->policy, error));
    writer out;
    writer_begin(&out, file.stream, wanted->format, &task->control);
    TRY(output_finish(&file, write_subject(&out, wanted, error), error));
    memcpy(done->warning, out.warning, sizeof done->warning);
    if (out.warning[0] == '\0' && is_partial(wanted)) {
        snprintf(done->warning, sizeof done->warning, "it is partial: %s",
                 wanted->by_hand ? "some rows have no word yet" : "only the rows with a word");
    }
    return FCIDC_OK;
}

static void report_transfer(app *self, const void *result, const fcidc_error *outcome)
{
    const file_result *const done = result;
    fcidc_error error = *outcome;
    if (done == NULL ||
        (self->file.action == FILE_LOAD && app_remember(self, &error) != FCIDC_OK)) {
        app_complain(self, &error);
    } else if (self->file.action == FILE_LOAD) {
        user_data_take(&self->state, &done->refs);
        app_tell(self, "Loaded %s%s%s.", self->file.path, done->notes.text[0] != '\0' ? ": " : "",
                 done->notes.text);
    } else {
        app_tell(self, "Wrote %s%s%s.", self->file.path, done->warning[0] != '\0' ? ", but " : "",
                 done->warning);
    }
    references_release(&self->file.problem.refs);
    self->file.action = FILE_NONE;
}

const job_kind file_job = {
    .doing = "reading or writing the file",
    .work = {sizeof(file_request), sizeof(file_result), transfer, NULL},
    .eager = true,
    .ask = ask_file,
    .apply = report_transfer,
};
