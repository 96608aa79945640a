/* Commands and keys of the Claims pane. */
#include "app/commands/commands.h"
#include "app/script/runner.h"
#include "app/script/save.h"

static fcidc_status claims_move(app *self, direction way, fcidc_error *error)
{
    (void)error;
    self->state.claim = (size_t)paging_move(self->state.claim, way, fcidc_claim_count() - 1,
                                            self->view.page, self->view.page);
    return FCIDC_OK;
}

static fcidc_status do_claim(app *self, const statement *call, fcidc_error *error)
{
    TRY(fcidc_claim_find(call->words[1], &self->state.claim, error));
    reveal(self, PANE_CLAIMS);
    return FCIDC_OK;
}

/* The claims checked so far, once they include `index`. */
static const claims_result *await_claim(app *self, size_t index, fcidc_error *error)
{
    const claims_result *const so_far = job_result(self, JOB_CLAIMS);
    return so_far != NULL && index < so_far->count ? so_far : job_await(self, JOB_CLAIMS, error);
}

static fcidc_status claims_next_failure(app *self, int steps, fcidc_error *error)
{
    const size_t count = fcidc_claim_count();
    for (size_t i = 1; i <= count; i++) {
        const size_t index = (self->state.claim + (steps > 0 ? i : count - i)) % count;
        const claims_result *const checked = await_claim(self, index, error);
        if (checked == NULL) {
            return FCIDC_BAD_INPUT;
        }
        if (!checked->of[index].claim.holds) {
            self->state.claim = index;
            break;
        }
    }
    return FCIDC_OK;
}

static void write_exhibit(FILE *stream, const fcidc_exhibit *shown)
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
        fputs("pane align\nset align-view gaps\n", stream);
        save_words(stream, shown->a, shown->b, 0);
    } else {
        fprintf(stream, "bound %s\nset bounds-view formula\n", shown->bound);
    }
}

static fcidc_status claims_choose(app *self, fcidc_error *error)
{
    const claims_result *const checked = await_claim(self, self->state.claim, error);
    if (checked == NULL) {
        return FCIDC_BAD_INPUT;
    }
    const fcidc_claim *const claim = &checked->of[self->state.claim].claim;
    const fcidc_exhibit *const shown = &claim->findings[claim->chief].exhibit;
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
    write_exhibit(stream, shown);
    fclose(stream);
    return runner_perform(self, text, error);
}

static const command commands[] = {
    {{"claim", "choose a statement, such as 5.5"}, "NUMBER", 1, 1, ANYWHERE, NULL, do_claim},
};

static const sequence sequences[] = {{"failure", claims_next_failure}};

static const binding keys[] = {
    {"arrows", "choose", "choose a statement", {{0}}},
    {"Enter", "see it", "open its counterexample, or an instance", {{PRESS_ENTER, "choose"}}},
    {"n", "next that fails", "the next statement that fails as printed", {{'n', "next failure"}}},
};

const pane_controls claims_controls = {
    .commands = LIST_OF(commands),
    .sequences = LIST_OF(sequences),
    .keys = LIST_OF(keys),
    .move = claims_move,
    .choose = claims_choose,
};
