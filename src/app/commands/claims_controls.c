/* Commands and keys of the Claims pane. */
#include "app/commands/commands.h"
#include "app/script/runner.h"
#include "app/script/save.h"
#include "app/state/settings.h"

#include <string.h>

static fcidc_status do_claim(app *self, const statement *call, fcidc_error *error)
{
    TRY(fcidc_claim_find(call->words[1], &self->state.claim, error));
    self->state.claim_part = 0;
    reveal(self, PANE_CLAIMS);
    return FCIDC_OK;
}

/* Waits only if that claim has not been checked yet. */
static fcidc_status await_claim(app *self, size_t index, const fcidc_claim_report **report,
                                fcidc_error *error)
{
    const claims_result *checked = job_result(self, JOB_CLAIMS);
    if (checked == NULL || index >= checked->count) {
        TRY(job_require(self, JOB_CLAIMS, error));
        checked = job_finished(self, JOB_CLAIMS);
    }
    *report = &checked->of[index];
    return FCIDC_OK;
}

static fcidc_status claims_move(app *self, direction way, fcidc_error *error)
{
    app_state *const state = &self->state;
    if (way != MOVE_LEFT && way != MOVE_RIGHT) {
        state->claim =
            (size_t)paging_move(state->claim, way, fcidc_claim_count() - 1, self->view.page, 0);
        state->claim_part = 0;
        return FCIDC_OK;
    }
    const fcidc_claim_report *report = NULL;
    TRY(await_claim(self, state->claim, &report, error));
    state->claim_part =
        (unsigned)paging_move(state->claim_part, way, report->claim.finding_count - 1, 0, 1);
    return FCIDC_OK;
}

static fcidc_status claims_next_failure(app *self, int steps, fcidc_error *error)
{
    const size_t count = fcidc_claim_count();
    for (size_t i = 1; i <= count; i++) {
        const size_t index = (self->state.claim + (steps > 0 ? i : count - i)) % count;
        const fcidc_claim_report *report = NULL;
        TRY(await_claim(self, index, &report, error));
        if (!report->claim.holds) {
            self->state.claim = index;
            self->state.claim_part = 0;
            break;
        }
    }
    return FCIDC_OK;
}

/* A printed code goes on a worksheet of its own, which checks it against its matrix. */
static void write_printed_code(FILE *stream, const app_state *state, const fcidc_exhibit *shown,
                               const fcidc_evidence *evidence)
{
    if (state->sheet.count > 0) {
        fprintf(stream, "reset\nclaim %s\nset claim-part %u\n",
                fcidc_claim_info_of(state->claim)->id, state->claim_part);
    }
    fprintf(stream, "set function runs\nset k %u\nset t %u\nset function %s\nset kind %s\n",
            shown->k, shown->t, shown->function, fcidc_matrix_kind_choice(shown->kind)->name);
    for (size_t row = 0; row < FCIDC_MAX_CLAIM_WORDS && evidence->code[row] != NULL; row++) {
        fprintf(stream, "sheet-word %u %zu %s %s\n", shown->k, row, evidence->code[row],
                author_choice(BY_COPY)->name);
    }
    fprintf(stream, "set sheet-r %zu\nset meet %s\nhand\n", strlen(evidence->code[0]),
            rule_choice(shown->kind == FCIDC_MATRIX_TYPE1 ? MEET_TYPE1 : MEET_TYPE2)->name);
}

static void write_example(FILE *stream, const fcidc_exhibit *shown)
{
    fprintf(stream,
            "set function runs\nset k %u\nset t %u\nset function %s\nset r auto\n"
            "set rows %s\nset candidates %s\nset construction %s\n",
            shown->k, shown->t, shown->function, fcidc_row_order_choice(0)->name,
            fcidc_candidate_order_choice(0)->name,
            fcidc_construction_choice(shown->construction)->name);
    if (shown->view == FCIDC_VIEW_MATRIX) {
        fprintf(stream, "set kind %s\nset over %s\nset order %s\npane matrix\ncell %zu %zu\n",
                fcidc_matrix_kind_choice(shown->kind)->name,
                fcidc_matrix_over_choice(shown->over)->name, fcidc_matrix_order_choice(0)->name,
                shown->row + 1, shown->column + 1);

    } else if (shown->view == FCIDC_VIEW_BUILD) {
        fputs("pane build\nend\n", stream);
    } else if (shown->view == FCIDC_VIEW_ALIGN) {
        fputs("pane align\nset align-view lines\n", stream);
        const long_word words[] = {long_word_of(&fcidc_binary, shown->a),
                                   long_word_of(&fcidc_binary, shown->b)};
        save_words(stream, words, 0, false);
    } else {
        fprintf(stream, "bound %s\nset bounds-view formula\n", shown->bound);
    }
}

static fcidc_status claims_choose(app *self, fcidc_error *error)
{
    const fcidc_claim_report *report = NULL;
    TRY(await_claim(self, self->state.claim, &report, error));
    const fcidc_claim *const claim = &report->claim;
    const size_t part = (claim->chief + self->state.claim_part) % claim->finding_count;
    const fcidc_exhibit *const shown = &claim->findings[part].exhibit;
    const fcidc_evidence *const evidence = &report->evidence[part];
    if (shown->view == FCIDC_VIEW_NONE) {
        app_tell(self, "No pane shows this statement.%s%s",
                 shown->command[0] != '\0' ? " In a shell: " : "", shown->command);
        return FCIDC_OK;
    }
    char text[1024] = "";
    FILE *const stream = fmemopen(text, sizeof text - 1, "w");
    if (stream == NULL) {
        return FAIL_MEMORY(error);
    }
    fputs("set alphabet binary\nset metric insdel\n", stream); /* as in the paper */
    if (evidence->code[0] != NULL) {
        write_printed_code(stream, &self->state, shown, evidence);
        app_tell(self, "The paper's %s. Esc goes back, where left and right choose the other.",
                 claim->findings[part].part);
    } else {
        write_example(stream, shown);
    }
    fclose(stream);
    TRY(runner_perform(self, text, error));
    self->runner.exhibiting = true;
    return FCIDC_OK;
}

static const command commands[] = {
    {"claim", "choose a statement, such as 5.5", "NUMBER", ANYWHERE, NULL, do_claim},
};

static const sequence sequences[] = {{"failure", claims_next_failure}};

static const binding keys[] = {
    ARROWS("choose"),
    {PRESS_ENTER, "choose", "see it"},
    {'n', "next failure", "next that fails"},
};

const pane_controls claims_controls = {
    .commands = LIST_OF(commands),
    .sequences = LIST_OF(sequences),
    .keys = LIST_OF(keys),
    .move = claims_move,
    .choose = claims_choose,
};
