#include "app/state/settings.h"

#include "core/base/number.h"

#include <fcidc/claims.h>
#include <fcidc/rule.h>

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define PANE_CHOICE(id, name, title) {#name, title},
CHOICE_LIST(pane_choice, EACH_PANE(PANE_CHOICE));
CHOICE_LIST(aggregate_choice, {"auto", "what suits the kind"}, {"mean", "mean"}, {"min", "least"},
            {"max", "greatest"});
CHOICE_LIST(loss_view_choice, {"pairs", "This code"}, {"constructions", "All constructions"},
            {"by-r", "What the loss costs"});
CHOICE_LIST(rule_choice, {"codewords", "codewords"}, {"type1", "type 1"}, {"type2", "type 2"});
CHOICE_LIST(side_choice, {"a", ""}, {"b", ""});
CHOICE_LIST(author_choice, {"hand", ""}, {"greedy", ""}, {"search", ""}, {"copied", ""});

static CHOICE_LIST(user_function_choice, {"my-formula", "your expression"},
                   {"my-table", "your table of messages and values"},
                   {"my-code", "the values that your code gives its messages"});
static CHOICE_LIST(user_construction_choice, {"my-code", "your own code, as it was given"},
                   {"my-matrix", "GV greedy on your matrix of required distances"},
                   {"by-hand", "the words that you give on the worksheet"});
static CHOICE_LIST(answer_choices, {"shown", ""}, {"hidden", ""}, {"checked", ""});
static CHOICE_LIST(layout_choices, {"auto", ""}, {"single", ""});
static CHOICE_LIST(field_choices, {"function", ""}, {"k", ""}, {"t", ""}, {"construction", ""},
                   {"values", ""});
static CHOICE_LIST(build_views, {"list", ""}, {"map", ""});
static CHOICE_LIST(align_views, {"lines", ""}, {"gaps", ""}, {"table", ""});
static CHOICE_LIST(channel_views, {"send", ""}, {"balls", ""}, {"simulation", ""});
static CHOICE_LIST(bounds_views, {"list", ""}, {"by-k", ""}, {"by-t", ""}, {"formula", ""});

const fcidc_choice *function_choice(size_t index)
{
    return index < FUNCTION_EXPRESSION ? fcidc_function_choices(&fcidc_binary)(index)
                                       : user_function_choice(index - FUNCTION_EXPRESSION);
}

const fcidc_choice *construction_choice(size_t index)
{
    return index < USER_CODE ? fcidc_construction_choice(index)
                             : user_construction_choice(index - USER_CODE);
}

#define FIELD(name) offsetof(app_state, name), sizeof(((app_state *)NULL)->name)
#define ONE_OF(list) (list), 0, 0, false
#define NUMBER(low, high) NULL, (low), (high), false
#define AUTO_OR(high) NULL, 0, (high), true

/* A saved state sets them in this order. */
static const setting settings[] = {
    {{"alphabet", "binary, or dna for A, C, G and T"},
     FIELD(alphabet),
     ONE_OF(fcidc_alphabet_choice),
     SETS_PROBLEM},
    {{"metric", "insdel, or hamming for substitutions"},
     FIELD(metric),
     ONE_OF(fcidc_metric_choice),
     SETS_PROBLEM},
    {{"k", "bits in a message"}, FIELD(k), NUMBER(1, STATE_MAX_K), SETS_PROBLEM},
    {{"t", "the errors to survive"}, FIELD(t), NUMBER(1, FCIDC_MAX_T), SETS_PROBLEM},
    {{"function", "a name, or an expression such as runs % 3"},
     FIELD(function),
     ONE_OF(function_choice),
     SETS_PROBLEM},
    {{"construction", "how the code is made"},
     FIELD(construction),
     ONE_OF(construction_choice),
     SETS_PROBLEM},
    {{"r", "a fixed number of redundancy bits"}, FIELD(r), AUTO_OR(R_AUTO - 1), SETS_PROBLEM},
    {{"at-least", "the length at which a run on your matrix starts"},
     FIELD(at_least),
     NUMBER(0, FCIDC_MAX_LENGTH),
     SETS_PROBLEM},
    {{"rows", "the order of the greedy's rows"},
     FIELD(rows),
     ONE_OF(fcidc_row_order_choice),
     SETS_PROBLEM},
    {{"candidates", "the order of its candidates"},
     FIELD(candidates),
     ONE_OF(fcidc_candidate_order_choice),
     SETS_PROBLEM},
    {{"seed", "for random orders, errors and searches"},
     FIELD(seed),
     NUMBER(0, UINT64_MAX),
     SETS_PROBLEM},
    {{"sheet-r", "the length of the worksheet's words"},
     FIELD(sheet.r),
     AUTO_OR(R_AUTO - 1),
     SETS_PROBLEM},
    {{"meet", "what they must meet: codewords, type1 or type2"},
     FIELD(sheet.rule),
     ONE_OF(rule_choice),
     SETS_PROBLEM},
    {{"answers", "whether its answers are shown or hidden"},
     FIELD(sheet.answers),
     ONE_OF(answer_choices),
     SETS_VIEW},
    {{"kind", "what the matrix holds"},
     FIELD(matrix.kind),
     ONE_OF(fcidc_matrix_kind_choice),
     SETS_MATRIX},
    {{"over", "what its rows are"},
     FIELD(matrix.over),
     ONE_OF(fcidc_matrix_over_choice),
     SETS_MATRIX},
    {{"order", "the order of its rows"},
     FIELD(matrix.order),
     ONE_OF(fcidc_matrix_order_choice),
     SETS_VIEW},
    {{"aggregate", "what a tile of many entries shows"},
     FIELD(matrix.aggregate),
     ONE_OF(aggregate_choice),
     SETS_VIEW},
    {{"zoom", "from the largest cells to the whole matrix"},
     FIELD(matrix.zoom),
     AUTO_OR(ZOOM_AUTO - 1),
     SETS_VIEW},
    {{"speed", "play 2^speed steps a second"}, FIELD(build.speed), NUMBER(0, 20), SETS_VIEW},
    {{"layout", "whether a large screen shows four panes"},
     FIELD(layout),
     ONE_OF(layout_choices),
     SETS_VIEW},
    {{"build-view", "the candidates"}, FIELD(build.view), ONE_OF(build_views), SETS_VIEW},
    {{"align-view", "the pair"}, FIELD(align.view), ONE_OF(align_views), SETS_VIEW},
    {{"channel-view", "the message"}, FIELD(channel.view), ONE_OF(channel_views), SETS_VIEW},
    {{"bounds-view", "the bounds"}, FIELD(bounds.view), ONE_OF(bounds_views), SETS_VIEW},
    {{"loss-view", "the losses"}, FIELD(loss.view), ONE_OF(loss_view_choice), SETS_VIEW},
    {{"deletions", "simulated, in a million symbols"},
     FIELD(channel.rates[0]),
     NUMBER(0, RATE_ONE),
     SETS_VIEW},
    {{"insertions", "likewise"}, FIELD(channel.rates[1]), NUMBER(0, RATE_ONE), SETS_VIEW},
    {{"substitutions", "likewise"}, FIELD(channel.rates[2]), NUMBER(0, RATE_ONE), SETS_VIEW},
    {{"trials", "the messages that a simulation sends"},
     FIELD(channel.trials),
     NUMBER(1, 100000000),
     SETS_VIEW},
    {{"rate-row", "the rate that the arrows change"},
     FIELD(channel.rate_row),
     NUMBER(0, RATE_KINDS - 1),
     SETS_CURSOR},
    {{"loss-row", "the cursor in Loss"}, FIELD(loss.row), NUMBER(0, UINT32_MAX), SETS_CURSOR},
    {{"field", "the list that has the cursor in Setup"},
     FIELD(field),
     ONE_OF(field_choices),
     SETS_CURSOR},
    {{"side", "the word that the arrows change in Align"},
     FIELD(align.side),
     ONE_OF(side_choice),
     SETS_CURSOR},
    {{"align-bit", "the bit cursor in Align, from 1; 0 hides it"},
     FIELD(align.bit),
     NUMBER(0, LONG_WORD_MAX),
     SETS_CURSOR},
    {{"copied", "whether the words are a changed copy of the code's"},
     FIELD(align.copied),
     NUMBER(0, 1),
     SETS_CURSOR},
    {{"alignment", "which optimal alignment, from 0"},
     FIELD(align.alignment),
     NUMBER(0, UINT64_MAX),
     SETS_CURSOR},
    {{"table-cell", "the cell of the LCS table; 0 for the last"},
     FIELD(align.cell),
     NUMBER(0, 4096),
     SETS_CURSOR},
    {{"filling", "whether the cells after it are empty"},
     FIELD(align.filling),
     NUMBER(0, 1),
     SETS_CURSOR},
    {{"candidate", "the rank of the candidate under the cursor"},
     FIELD(build.cursor),
     NUMBER(0, UINT64_MAX),
     SETS_CURSOR},
    {{"stage", "steps made in a construction by classes"},
     FIELD(build.stage),
     NUMBER(0, UINT64_MAX),
     SETS_CURSOR},
    {{"bit", "the cursor in the received word"},
     FIELD(channel.cursor),
     NUMBER(0, LONG_WORD_MAX),
     SETS_CURSOR},
    {{"draws", "random errors made so far"},
     FIELD(channel.draws),
     NUMBER(0, UINT64_MAX),
     SETS_CURSOR},
    {{"trying", "whether every pattern of errors is tried"},
     FIELD(channel.trying),
     NUMBER(0, 1),
     SETS_CURSOR},
    {{"ball-row", "the first word listed of each ball"},
     FIELD(channel.ball_row),
     NUMBER(0, UINT32_MAX),
     SETS_CURSOR},
    {{"claim-part", "the part of the statement that Enter opens"},
     FIELD(claim_part),
     NUMBER(0, FCIDC_MAX_FINDINGS - 1),
     SETS_CURSOR},
};

const setting *setting_at(size_t index)
{
    return index < COUNT_OF(settings) ? &settings[index] : NULL;
}

const fcidc_choice *setting_choice(size_t index)
{
    return index < COUNT_OF(settings) ? &settings[index].about : NULL;
}

fcidc_status setting_find(const char *name, const setting **found, fcidc_error *error)
{
    size_t index = 0;
    TRY(fcidc_choose(setting_choice, "setting", name, &index, error));
    *found = &settings[index];
    return FCIDC_OK;
}

/* A field is a bool, an enum, an unsigned, a size_t or a uint64_t. */
typedef union {
    bool flag;
    uint32_t u32;
    uint64_t u64;
} field_bytes;

static uint64_t load(const setting *which, const app_state *state)
{
    field_bytes field = {.u64 = 0};
    memcpy(&field, (const char *)state + which->offset, which->size);
    if (which->size == sizeof field.flag) {
        return field.flag;
    }
    return which->size == sizeof field.u32 ? field.u32 : field.u64;
}

static void store(const setting *which, app_state *state, uint64_t value)
{
    field_bytes field = {.u64 = value};
    if (which->size == sizeof field.flag) {
        field.flag = value != 0;
    } else if (which->size == sizeof field.u32) {
        field.u32 = (uint32_t)value;
    }
    memcpy((char *)state + which->offset, &field, which->size);
}

const fcidc_choice *settings_choice(const app_state *state, fcidc_choice_list *list, size_t index)
{
    return list == function_choice && index < FUNCTION_EXPRESSION
               ? fcidc_function_choices(state_alphabet(state))(index)
               : list(index);
}

/* Whether it is a table or a code of the user's, and of the other alphabet. */
static bool is_set_aside(const app_state *state, fcidc_choice_list *list, size_t index)
{
    const fcidc_function *const table =
        list == function_choice ? state_table(state, (unsigned)index) : NULL;
    const fcidc_code *const code =
        list == construction_choice && index == USER_CODE ? state->user_data.code : NULL;
    return (table != NULL && fcidc_function_alphabet(table)->kind != state->alphabet) ||
           (code != NULL && fcidc_code_alphabet(code)->kind != state->alphabet);
}

bool settings_offer(const app_state *state, fcidc_choice_list *list, size_t index)
{
    if (is_set_aside(state, list, index)) {
        return false;
    }
    if (list == function_choice && index >= FUNCTION_EXPRESSION) {
        return index == FUNCTION_EXPRESSION
                   ? state->expression[0] != '\0' &&
                         state_check_function(state_alphabet(state), state->expression, state->k,
                                              NULL) == FCIDC_OK
                   : state_table(state, (unsigned)index) != NULL;
    }
    if (list == construction_choice && index == BY_HAND) {
        return state->construction == BY_HAND || state->sheet.count > 0;
    }
    if (list == construction_choice && index >= USER_CODE) {
        return index == USER_CODE ? state->user_data.code != NULL : state->user_data.matrix != NULL;
    }
    /* These have keys of their own, and are not reached in turn. */
    return !(list == bounds_views && index == BOUNDS_DETAIL) &&
           !(list == channel_views && index == CHANNEL_SIMULATION);
}

static fcidc_status check_offered(const app_state *state, fcidc_choice_list *list, size_t index,
                                  fcidc_error *error)
{
    if (is_set_aside(state, list, index)) {
        return FAIL(
            error, FCIDC_BAD_INPUT, "%s is not in %s; :set alphabet %s brings it back",
            list(index)->name, state_alphabet(state)->units,
            fcidc_alphabet_choice(state->alphabet == FCIDC_DNA ? FCIDC_BINARY : FCIDC_DNA)->name);
    }
    return settings_offer(state, list, index)
               ? FCIDC_OK
               : FAIL(error, FCIDC_BAD_INPUT,
                      "there is no %s here yet; see :load and :set function", list(index)->name);
}

fcidc_status settings_choose_function(app_state *state, const char *definition, fcidc_error *error)
{
    /* What names gc asks for bases. */
    if (state_check_function(&fcidc_binary, definition, state->k, NULL) != FCIDC_OK &&
        strlen(definition) <= STATE_MAX_EXPRESSION &&
        state_check_function(&fcidc_dna, definition, state->k, NULL) == FCIDC_OK) {
        state_use_alphabet(state, FCIDC_DNA);
    }
    size_t index = 0;
    if (fcidc_choose(user_function_choice, "", definition, &index, NULL) == FCIDC_OK) {
        index += FUNCTION_EXPRESSION;
        TRY(check_offered(state, function_choice, index, error));
    } else if (fcidc_choose(fcidc_function_choices(state_alphabet(state)), "", definition, &index,
                            NULL) != FCIDC_OK) {
        TRY(number_check("an expression's length", strlen(definition), 1, STATE_MAX_EXPRESSION,
                         error));
        TRY(state_check_function(state_alphabet(state), definition, state->k, error));
        snprintf(state->expression, sizeof state->expression, "%s", definition);
        index = FUNCTION_EXPRESSION;
    }
    state_use_function(state, (unsigned)index);
    return FCIDC_OK;
}

static fcidc_status choose_k(app_state *state, unsigned k, fcidc_error *error)
{
    if (k == state->k) {
        return FCIDC_OK;
    }
    if (state_table(state, state->function) != NULL) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "your table has k = %u; choose another function to change k", state->k);
    }
    TRY(state_check_function(state_alphabet(state), state_definition(state), k, error));
    state->k = k;
    state_use_function(state, state->function);
    return FCIDC_OK;
}

size_t settings_lengths(const app_state *state, unsigned lengths[MAX_LENGTHS])
{
    static const unsigned round[] = {20, 30, 50, 100, 150, 200, 300, 500, STATE_MAX_K};
    size_t count = 0;
    for (unsigned k = 1, next = 0; k <= STATE_MAX_K; k++) {
        if (k <= state_alphabet(state)->max_k || k == state->k || k == round[next]) {
            lengths[count++] = k;
        }
        next += k == round[next];
    }
    return count;
}

static fcidc_status parse(const setting *which, const char *text, uint64_t *value,
                          fcidc_error *error)
{
    if (which->choices != NULL) {
        size_t index = 0;
        TRY(fcidc_choose(which->choices, which->about.name, text, &index, error));
        *value = index;
        return FCIDC_OK;
    }
    if (which->has_auto && strcmp(text, "auto") == 0) {
        *value = which->high + 1;
        return FCIDC_OK;
    }
    char name[40];
    snprintf(name, sizeof name, "%s%s", which->about.name, which->has_auto ? ", if not auto," : "");
    return number_parse(name, text, which->low, which->high, value, error);
}

fcidc_status setting_check(const char *name, const char *text, fcidc_error *error)
{
    const setting *which = NULL;
    TRY(setting_find(name, &which, error));
    if (which->choices != function_choice) {
        return parse(which, text, &(uint64_t){0}, error);
    }
    const bool known =
        fcidc_choose(user_function_choice, "", text, &(size_t){0}, NULL) == FCIDC_OK ||
        state_check_function(&fcidc_dna, text, STATE_MAX_K, NULL) == FCIDC_OK;
    return known ? FCIDC_OK : state_check_function(&fcidc_binary, text, STATE_MAX_K, error);
}

static fcidc_status assign(const setting *which, app_state *state, const char *text,
                           fcidc_error *error)
{
    if (which->choices == function_choice) {
        return settings_choose_function(state, text, error);
    }
    uint64_t value = 0;
    TRY(parse(which, text, &value, error));
    if (which->choices == fcidc_alphabet_choice) {
        state_use_alphabet(state, (fcidc_alphabet_kind)value);
    }
    if (which->offset == offsetof(app_state, k)) {
        return choose_k(state, (unsigned)value, error);
    }
    if (which->choices == construction_choice) {
        TRY(value == BY_HAND ? FCIDC_OK
                             : check_offered(state, construction_choice, (size_t)value, error));
        state_use_construction(state, (unsigned)value);
    }
    if (which->offset == offsetof(app_state, r) && value != R_AUTO && state_is_by_hand(state)) {
        state->sheet.r = (unsigned)value;
    }
    store(which, state, value);
    return FCIDC_OK;
}

/* Picks still mean the same once r may grow, or under a seed that the row order does not use. */
static bool keeps_run(const setting *which, const app_state *state)
{
    return state->build.pick_count > 0 &&
           ((which->offset == offsetof(app_state, r) && state->r == R_AUTO) ||
            (which->offset == offsetof(app_state, seed) && state->rows != FCIDC_ROWS_RANDOM));
}

fcidc_status setting_assign(const setting *which, app_state *state, const char *text,
                            fcidc_error *error)
{
    TRY(assign(which, state, text, error));
    if (which->effect == SETS_PROBLEM && !keeps_run(which, state)) {
        state_problem_changed(state);
    } else if (which->effect == SETS_MATRIX) {
        state->matrix.zoom = ZOOM_AUTO;
    }
    return FCIDC_OK;
}

static setting_text format(const setting *which, const app_state *state, uint64_t value)
{
    setting_text result = {"auto"};
    if (which->choices != NULL) {
        snprintf(result.text, sizeof result.text, "%s",
                 settings_choice(state, which->choices, (size_t)value)->name);
    } else if (!which->has_auto || value <= which->high) {
        snprintf(result.text, sizeof result.text, "%" PRIu64, value);
    }
    return result;
}

setting_text setting_value(const setting *which, const app_state *state)
{
    return format(which, state, load(which, state));
}

bool setting_is_written(const setting *which, const app_state *state)
{
    return which->choices != fcidc_metric_choice || !state_is_insdel(state);
}

static bool may_encode_long(const app_state *state, size_t construction)
{
    return construction < BUILT_IN_CONSTRUCTIONS &&
           fcidc_construction_has_codec((fcidc_construction)construction) &&
           (construction != FCIDC_RUNS_RESIDUE || strstr(state_definition(state), "runs") != NULL);
}

static bool has_rule(const app_state *state)
{
    return fcidc_rule_check(state_alphabet(state), state_definition(state), NULL) == FCIDC_OK;
}

bool settings_function_goes_long(const app_state *state)
{
    return state_is_insdel(state) && (state->function == FCIDC_FUNCTION_VT ||
                                      state->function == FCIDC_FUNCTION_MAXRUN || has_rule(state));
}

bool settings_long_construction(const app_state *state, fcidc_construction *offered)
{
    if (!state_is_long(state) || !settings_function_goes_long(state)) {
        return false;
    }
    *offered = has_rule(state) ? FCIDC_RULE : FCIDC_APPEND;
    return state->construction == FCIDC_RULE ? *offered != FCIDC_RULE
                                             : !may_encode_long(state, state->construction);
}

static uint64_t next_choice(const setting *which, const app_state *state, uint64_t value,
                            bool forwards, bool wrap)
{
    size_t count = 0;
    while (which->choices(count) != NULL) {
        count++;
    }
    for (size_t distance = 1; distance < count; distance++) {
        const size_t index = (size_t)(value + (forwards ? distance : count - distance)) % count;
        if (!wrap && (index > value) != forwards) {
            break;
        }
        const bool too_long = which->choices == construction_choice && state_is_long(state) &&
                              !may_encode_long(state, index);
        if (settings_offer(state, which->choices, index) && !too_long) {
            return index;
        }
    }
    return value;
}

static uint64_t next_length(const app_state *state, uint64_t k, bool forwards)
{
    unsigned lengths[MAX_LENGTHS];
    const size_t count = settings_lengths(state, lengths);
    for (size_t i = 0; i < count; i++) {
        const unsigned other = lengths[forwards ? i : count - 1 - i];
        if (forwards ? other > k : other < k) {
            return other;
        }
    }
    return k;
}

setting_text setting_neighbour(const setting *which, const app_state *state, int steps, bool wrap)
{
    const bool forwards = steps > 0;
    uint64_t value = load(which, state);
    for (; steps != 0; steps += forwards ? -1 : 1) {
        if (which->choices != NULL) {
            value = next_choice(which, state, value, forwards, wrap);
        } else if (which->offset == offsetof(app_state, k)) {
            value = next_length(state, value, forwards);
        } else if (forwards && value < which->high + which->has_auto) {
            value++;
        } else if (!forwards && value > which->low) {
            value--;
        }
    }
    return format(which, state, value);
}

CHOICE_LIST(theme_choice, {"default", "on the terminal's own background, dark or white"},
            {"dark", "bright colours on black"},
            {"light", "deep colours on white, for a projector"},
            {"mono", "no colour: bold, underline and reverse only"});

fcidc_status theme_find(const char *name, theme *found, fcidc_error *error)
{
    const char *const no_color = getenv("NO_COLOR");
    size_t index = no_color != NULL && no_color[0] != '\0' ? THEME_MONO : THEME_DEFAULT;
    if (name != NULL) {
        TRY(fcidc_choose(theme_choice, "theme", name, &index, error));
    }
    *found = (theme)index;
    return FCIDC_OK;
}
