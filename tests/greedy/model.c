#include "greedy/model.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "greedy/fixtures.h"
#include "support/naive.h"

enum { MOST_STATES = 1 << 18, KINDS = 7 };

static unsigned below(fcidc_random *random, unsigned bound)
{
    return (unsigned)fcidc_random_below(random, bound);
}

/* Def. 3.7 and 3.27. Over values, the greatest entry comes from the closest pair of messages. */
static void require_by_function(greedy_model *model)
{
    const fcidc_construction construction = model->recipe.construction;
    const unsigned k = fcidc_function_k(model->function);
    const uint32_t *values = fcidc_function_values(model->function);
    const bool by_value = construction == FCIDC_GREEDY_VALUES;
    model->first_r = by_value || construction == FCIDC_GREEDY_TYPE2 ? k : 0;
    model->prefix = construction == FCIDC_GREEDY_DIRECT ? k : 0;
    model->rows = by_value ? fcidc_function_value_count(model->function)
                           : fcidc_function_size(model->function);
    const unsigned required = 2 * model->recipe.t + 2 + 2 * model->first_r;
    for (uint32_t x = 0; x < fcidc_function_size(model->function); x++) {
        for (uint32_t y = 0; y < fcidc_function_size(model->function); y++) {
            const unsigned apart =
                model->prefix > 0
                    ? 0
                    : naive_distance_in(model->alphabet, (fcidc_word){x, k}, (fcidc_word){y, k});
            uint8_t *needed =
                by_value ? &model->needed[values[x]][values[y]] : &model->needed[x][y];
            if (values[x] != values[y] && required > apart + *needed) {
                *needed = (uint8_t)(required - apart);
            }
        }
    }
}

static void draw_function(greedy_model *model, fcidc_random *random, unsigned kind)
{
    static const char *const definitions[] = {"vt",       "runs",     "maxrun",       "weight",
                                              "majority", "identity", "identity / 2", "k"};
    static const unsigned most_k[] = {5, 3, 3, 5};
    fcidc_recipe *recipe = &model->recipe;
    unsigned k = 6 + below(random, 2); /* enough rows for a deletion index */
    recipe->construction = kind < COUNT_OF(most_k) ? kind : FCIDC_GREEDY_DIRECT;
    recipe->t = 1;
    if (kind < COUNT_OF(most_k)) {
        k = 1 + below(random, most_k[kind]);
        recipe->t += below(random, k <= 2 ? 3 : most_k[kind] / 2);
    }
    const char *definition = definitions[below(random, COUNT_OF(definitions))];
    if (model->alphabet->kind == FCIDC_DNA) {
        k = (k + 1) / 2 - (k == 7);
        recipe->t = MIN_OF(recipe->t, k == 1 ? 2 : 1);
        definition = definition == definitions[0] ? "gc" : definition;
    }
    assert_ok(fcidc_function_new_in(model->alphabet, definition, k, NULL, &model->function, NULL));
    require_by_function(model);
}

static void draw_matrix(greedy_model *model, fcidc_random *random, bool uniform)
{
    const unsigned distance = 1 + below(random, 4);
    const size_t rows = 1 + below(random, uniform ? 90 : 12);
    uint8_t entries[MODEL_ROWS * MODEL_ROWS] = {0};
    model->rows = rows;
    model->first_r = below(random, 4);
    for (size_t i = 0; i < rows; i++) {
        for (size_t j = 0; j < i; j++) {
            const uint8_t entry = (uint8_t)(uniform ? distance : below(random, 8));
            entries[i * rows + j] = entries[j * rows + i] = entry;
            model->needed[i][j] = model->needed[j][i] = (uint8_t)(entry + entry % 2);
        }
    }
    assert_ok(uniform
                  ? fcidc_matrix_uniform_in(model->alphabet, rows, distance, &model->matrix, NULL)
                  : fcidc_matrix_from_entries_in(model->alphabet, rows, entries, NULL,
                                                 &model->matrix, NULL));
}

greedy_model *model_draw(unsigned number, fcidc_greedy **greedy)
{
    greedy_model *model = calloc(1, sizeof *model);
    require(model != NULL, "out of memory");
    model->states = malloc(MOST_STATES * sizeof *model->states);
    require(model->states != NULL, "out of memory");
    fcidc_random random = {number};
    fcidc_recipe *recipe = &model->recipe;
    const unsigned kind = number % KINDS;
    model->alphabet = number / KINDS % 2 == 0 ? &fcidc_binary : &fcidc_dna;
    *recipe = (fcidc_recipe){.rows = number % 5, .candidates = number % 3, .seed = number};
    if (kind < KINDS - 2) {
        draw_function(model, &random, kind);
    } else {
        draw_matrix(model, &random, kind == KINDS - 1);
    }
    recipe->fixed_length = number % 4 == 3;
    recipe->r = model->first_r + below(&random, 7) / model->alphabet->width;
    if (model->function != NULL) {
        *greedy = run_on_function(model->function, recipe);
    } else {
        assert_ok(fcidc_greedy_for_matrix(model->matrix, model->first_r, recipe, greedy, NULL));
    }
    model->first_r = recipe->fixed_length ? recipe->r : model->first_r;
    fcidc_frame *frame = frame_of(*greedy);
    for (size_t row = 0; row < model->rows; row++) {
        model->items[row] = fcidc_frame_item(frame, row);
    }
    fcidc_frame_release(frame);
    model_run(model);
    return model;
}

void model_free(greedy_model *model)
{
    fcidc_function_release(model->function);
    fcidc_matrix_release(model->matrix);
    free(model->states);
    free(model);
}

fcidc_word model_candidate(const greedy_model *model, unsigned r, uint64_t rank)
{
    const uint64_t bits[] = {[FCIDC_CANDIDATES_COUNTING] = rank,
                             [FCIDC_CANDIDATES_REVERSE] =
                                 fcidc_word_count(model->alphabet, r) - 1 - rank,
                             [FCIDC_CANDIDATES_GRAY] = rank ^ rank / 2};
    return (fcidc_word){bits[model->recipe.candidates], r};
}

unsigned model_needed(const greedy_model *model, size_t row, size_t earlier)
{
    return model->needed[model->items[row]][model->items[earlier]];
}

static fcidc_word counted_word(const greedy_model *model, size_t row, fcidc_word redundancy)
{
    const fcidc_word message = {model->prefix > 0 ? model->items[row] : 0, model->prefix};
    return fcidc_word_join_in(model->alphabet, message, redundancy);
}

bool model_blocked(const greedy_model *model, size_t row, fcidc_word candidate, fcidc_block *block)
{
    for (size_t earlier = 0; earlier < row && row < model->rows; earlier++) {
        const fcidc_word word = {model->words[candidate.length][earlier], candidate.length};
        const unsigned distance =
            fcidc_distance_in(model->alphabet, counted_word(model, earlier, word),
                              counted_word(model, row, candidate));
        if (distance < model_needed(model, row, earlier)) {
            *block = (fcidc_block){earlier, word, distance, model_needed(model, row, earlier)};
            return true;
        }
    }
    return false;
}

/* Returns false at a blocked pick. */
static bool take_step(greedy_model *model, fcidc_greedy_state *state)
{
    fcidc_position *at = &state->position;
    if (state->exhausted) {
        *at = (fcidc_position){at->r + 1, 0, 0};
        state->last = FCIDC_STEP_RESTARTED;
        state->candidate = (fcidc_word){0, 0};
        return true;
    }
    state->last = FCIDC_STEP_KEPT;
    state->candidate = model_candidate(model, at->r, at->tried);
    for (size_t i = 0; i < model->pick_count; i++) {
        if (model->picks[i].r == at->r && model->picks[i].row == at->row) {
            state->last = FCIDC_STEP_PICKED;
            state->candidate.bits = model->picks[i].word;
        }
    }
    fcidc_block block;
    if (!model_blocked(model, at->row, state->candidate, &block)) {
        model->words[at->r][at->row++] = state->candidate.bits;
        at->tried = 0;
        return true;
    }
    const bool picked = state->last == FCIDC_STEP_PICKED;
    state->last = FCIDC_STEP_REJECTED;
    at->tried++;
    return !picked;
}

void model_run(greedy_model *model)
{
    fcidc_greedy_state state = {.position = {model->first_r, 0, 0}, .rows = model->rows};
    model->state_count = 0;
    do {
        require(model->state_count < MOST_STATES && state.position.r < MODEL_LENGTHS,
                "the run is too long for the model");
        state.step = model->state_count;
        state.exhausted =
            state.position.tried == fcidc_word_count(model->alphabet, state.position.r);
        state.complete = state.position.row == model->rows;
        state.ended = state.complete || (state.exhausted && model->recipe.fixed_length);
        model->states[model->state_count++] = state;
    } while (!state.ended && take_step(model, &state));
}
