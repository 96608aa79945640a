#include "app/state/state.h"

#include "core/base/error.h"
#include "core/base/number.h"

#include <fcidc/codec.h>

#include <stdio.h>
#include <string.h>

void state_reset(app_state *state)
{
    references_release(&state->user_data);
    state->uniform_distance = 0;
    state->unsaved_code = false;
    state_restart(state);
}

void state_restart(app_state *state)
{
    const references user_data = state->user_data;
    const unsigned uniform_distance = state->uniform_distance;
    const bool unsaved_code = state->unsaved_code;
    const unsigned restarts = state->restarts;
    memset(state, 0, sizeof *state);
    state->restarts = restarts + 1;
    state->unsaved_code = unsaved_code;
    state->user_data = user_data;
    state->uniform_distance = uniform_distance;
    state->function = FCIDC_FUNCTION_RUNS;
    state->k = 4;
    state->t = 1;
    state->construction = FCIDC_GREEDY_DIRECT;
    state->r = state->sheet.r = R_AUTO;
    state->pair.a = 1;
    state->pair.b = 2;
    state->field = FIELD_CONSTRUCTION;
    state->matrix.zoom = ZOOM_AUTO;
    state->build.speed = 2;
    state->channel.rates[0] = state->channel.rates[1] = RATE_ONE / 500;
    state->channel.trials = 10000;
}

const fcidc_alphabet *state_alphabet(const app_state *state)
{
    return fcidc_alphabet_under(fcidc_alphabet_of(state->alphabet), state_metric(state));
}

const fcidc_metric *state_metric(const app_state *state)
{
    return fcidc_metric_of(state->metric);
}

bool state_is_insdel(const app_state *state)
{
    return state->metric == FCIDC_INSDEL;
}

unsigned state_needed(const app_state *state)
{
    return fcidc_distance_needed(state_metric(state), state->t);
}

bool state_is_long(const app_state *state)
{
    return state->k > state_alphabet(state)->max_k;
}

fcidc_status state_require_list(const app_state *state, const char *what, fcidc_error *error)
{
    const fcidc_alphabet *const alphabet = state_alphabet(state);
    return state_is_long(state)
               ? FAIL(error, FCIDC_PAST_LIMIT,
                      "%s needs a list of all messages, so k can be at most %u, not %u", what,
                      alphabet->max_k, state->k)
               : FCIDC_OK;
}

bool state_has_codec(const app_state *state)
{
    return state_is_insdel(state) && state->construction < BUILT_IN_CONSTRUCTIONS &&
           fcidc_construction_has_codec((fcidc_construction)state->construction);
}

fcidc_status state_check_function(const fcidc_alphabet *alphabet, const char *definition,
                                  unsigned k, fcidc_error *error)
{
    /* Only the symbols x1 … xk depend on k, and no long code protects a function of those. */
    return fcidc_function_check_in(alphabet, definition, MIN_OF(k, alphabet->max_k), error);
}

fcidc_status state_parse_word(const app_state *state, const char *text, fcidc_word *word,
                              fcidc_error *error)
{
    const fcidc_alphabet *const own = state_alphabet(state);
    const fcidc_alphabet *const typed = fcidc_alphabet_detect(text, own);
    if (typed->kind != own->kind && text[fcidc_alphabet_span(typed, text)] == '\0') {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "%.64s is in %s, but these words are in %s; :set alphabet %s changes that",
                    text, typed->units, own->units, fcidc_alphabet_choice(typed->kind)->name);
    }
    return fcidc_word_parse_in(own, text, word, error);
}

fcidc_label state_message_label(const app_state *state, size_t message)
{
    fcidc_label label;
    snprintf(label.text, sizeof label.text, "%s",
             fcidc_word_format_in(state_alphabet(state), (fcidc_word){message, state->k}).text);
    return label;
}

fcidc_word state_redundancy_of(const app_state *state, fcidc_blocks codeword)
{
    return fcidc_word_slice_in(state_alphabet(state), codeword.word, codeword.split,
                               codeword.word.length - codeword.split);
}

void state_use_alphabet(app_state *state, fcidc_alphabet_kind kind)
{
    const fcidc_alphabet *const alphabet = fcidc_alphabet_of(kind);
    if (kind == state->alphabet) {
        return;
    }
    state->k = state_is_long(state) ? state->k : MIN_OF(state->k, alphabet->max_k);
    state->alphabet = kind;
    const unsigned room = alphabet->max_length - (state_is_long(state) ? 1 : state->k);
    state->r = state->r != R_AUTO ? MIN_OF(state->r, room) : R_AUTO;
    state->at_least = MIN_OF(state->at_least, alphabet->max_length);
    /* vt and gc have one place in the list, so each becomes the other. */
    if (state->function > FUNCTION_EXPRESSION ||
        state_check_function(alphabet, state_definition(state), state->k, NULL) != FCIDC_OK) {
        state->function = FCIDC_FUNCTION_RUNS;
    }
    if (state->construction == USER_CODE) {
        state->construction = FCIDC_GREEDY_DIRECT;
    }
}

void state_use_function(app_state *state, unsigned function)
{
    const fcidc_function *const table = state_table(state, function);
    state->function = function;
    state->k = table != NULL ? fcidc_function_k(table) : state->k;
    if (state->construction == USER_CODE || state->construction == USER_MATRIX) {
        state->construction = state_is_by_hand(state) ? BY_HAND : FCIDC_GREEDY_DIRECT;
    }
}

void state_use_construction(app_state *state, unsigned construction)
{
    if (construction == USER_CODE && state_table(state, FUNCTION_OF_CODE) != NULL) {
        state_use_function(state, FUNCTION_OF_CODE);
    } else if (construction == USER_CODE && state->function == FUNCTION_OF_CODE) {
        state->function = FCIDC_FUNCTION_RUNS;
    }
    state->sheet.on_matrix = state_is_by_hand(state);
    if (construction == USER_CODE || construction == USER_MATRIX) { /* they are lists */
        state->k = MIN_OF(state->k, state_alphabet(state)->max_k);
    }
    state->construction = construction;
}

void state_problem_changed(app_state *state)
{
    state->unsaved_picks = false;
    state->build.pick_count = 0;
    state->build.position = state->build.left = (fcidc_position){0};
    state->build.goal = (build_goal){.kind = GOAL_NONE};
    state->build.begun = false;
    state->build.cursor = 0;
    state->build.stage = 0;
    state->matrix.zoom = ZOOM_AUTO;
    state->matrix.finding = false;
    state->channel.edited = false;
    state->channel.trying = false;
    sheet_changed(&state->sheet);
    const size_t count = state_item_count(state);
    state_select(state, state->pair.a % count, state->pair.b % count);
}

static void pair_changed(app_state *state)
{
    state->align.alignment = 0;
    state->align.cell = 0;
    state->align.filling = false;
    state->align.bit = 0;
    state->align.copied = false;
}

void state_select(app_state *state, size_t a, size_t b)
{
    if (a != state->pair.a) {
        state->channel.edited = false;
        state->channel.ball_row = 0;
    }
    state->pair = (selection){.a = a, .b = b};
    pair_changed(state);
}

void state_select_words(app_state *state, fcidc_blocks a, fcidc_blocks b, unsigned needed)
{
    const long_word words[] = {long_word_of(state_alphabet(state), a),
                               long_word_of(state_alphabet(state), b)};
    state_select_pair(state, words, needed, false);
}

void state_select_pair(app_state *state, const long_word words[2], unsigned needed, bool are_long)
{
    state->pair =
        (selection){state->pair.a, state->pair.b, true, {words[0], words[1]}, needed, are_long};
    pair_changed(state);
}

bool state_pair_is_long(const app_state *state)
{
    return state->pair.has_words ? state->pair.are_long : state_is_long(state);
}

bool state_is_unsaved(const app_state *state)
{
    return state->unsaved_picks || state->unsaved_code || state->sheet.unsaved;
}

void state_mark_saved(app_state *state)
{
    state->unsaved_picks = state->unsaved_code = state->sheet.unsaved = false;
}

size_t state_item_count(const app_state *state)
{
    switch (state->construction) {
    case USER_CODE:
        return fcidc_code_size(state->user_data.code);
    case USER_MATRIX:
        return fcidc_matrix_size(state->user_data.matrix);
    default:
        return state_is_long(state) ? STATE_SAMPLE
                                    : (size_t)fcidc_word_count(state_alphabet(state), state->k);
    }
}

const fcidc_function *state_table(const app_state *state, unsigned function)
{
    if (function == FUNCTION_OF_CODE && state->user_data.code != NULL) {
        return fcidc_code_function(state->user_data.code);
    }
    return function == FUNCTION_TABLE ? state->user_data.function : NULL;
}

const char *state_definition(const app_state *state)
{
    return state->function < FUNCTION_EXPRESSION
               ? fcidc_function_choices(state_alphabet(state))(state->function)->name
               : state->expression;
}

bool state_has_function(const app_state *state)
{
    return state->construction == USER_CODE ? fcidc_code_function(state->user_data.code) != NULL
                                            : state->construction != USER_MATRIX;
}

/* The chosen construction, if it is run on a list of all messages; otherwise CONSTRUCTION_COUNT. */
static unsigned listed_construction(const app_state *state)
{
    return state_is_long(state) ? CONSTRUCTION_COUNT : state->construction;
}

bool state_is_greedy(const app_state *state)
{
    return (state->construction == USER_MATRIX && !state->sheet.on_matrix) ||
           (listed_construction(state) < BUILT_IN_CONSTRUCTIONS &&
            fcidc_construction_method((fcidc_construction)state->construction) == FCIDC_BY_GREEDY);
}

bool state_is_by_hand(const app_state *state)
{
    return listed_construction(state) == BY_HAND ||
           (state->construction == USER_MATRIX && state->sheet.on_matrix);
}

align_view state_align_view(const app_state *state)
{
    return state_is_insdel(state) ? state->align.view : ALIGN_LINES;
}

bool state_is_flipping(const app_state *state)
{
    return (state->align.bit > 0 || state->align.copied) &&
           (state_align_view(state) == ALIGN_LINES || state_pair_is_long(state));
}

unsigned state_shown_as(const app_state *state, unsigned scope)
{
    const bool listed = !state_is_long(state);
    const bool has_code = listed || state_has_codec(state);
    switch (scope) {
    case PANE_ALIGN:
        if (!has_code && !state_is_insdel(state) && !state->pair.has_words) {
            return SCOPE_TOO_LONG;
        }
        return state_pair_is_long(state) ? SCOPE_LONG_ALIGN : scope;
    case PANE_BUILD:
        if (listed) {
            return state_is_by_hand(state) ? SCOPE_SHEET : scope;
        }
        return has_code ? SCOPE_LONG_BUILD : SCOPE_TOO_LONG;
    case PANE_CHANNEL:
        if (has_code && state->channel.view == CHANNEL_SIMULATION) {
            return SCOPE_SIMULATION;
        }
        return listed ? scope : has_code ? SCOPE_LONG_CHANNEL : SCOPE_TOO_LONG;
    case PANE_BOUNDS:
        return listed || state_is_insdel(state) ? scope : SCOPE_TOO_LONG;
    case PANE_MATRIX:
    case PANE_LOSS:
        return listed ? scope : SCOPE_TOO_LONG;
    default:
        return scope;
    }
}

code_source state_code_source(const app_state *state)
{
    if (state_is_by_hand(state)) {
        return CODE_OF_SHEET;
    }
    if (state_is_greedy(state)) {
        return state->build.begun || state->build.pick_count > 0 ? CODE_OF_RUN : CODE_FINISHED;
    }
    const bool by_classes = listed_construction(state) < BUILT_IN_CONSTRUCTIONS &&
                            fcidc_construction_has_scheme((fcidc_construction)state->construction);
    return by_classes && state->build.stage > 0 ? CODE_OF_STAGE : CODE_FINISHED;
}

void state_recipe(const app_state *state, fcidc_recipe *recipe)
{
    recipe->construction = state->construction < BUILT_IN_CONSTRUCTIONS
                               ? (fcidc_construction)state->construction
                               : FCIDC_GREEDY_DIRECT;
    recipe->t = state->t;
    recipe->fixed_length = state->r != R_AUTO;
    recipe->r = state->r != R_AUTO ? state->r : 0;
    recipe->rows = state->rows;
    recipe->candidates = state->candidates;
    recipe->seed = state->seed;
}

static uint64_t order_of(const sheet_entry *entry)
{
    return (uint64_t)entry->alphabet << 40 | (uint64_t)entry->k << 32 | entry->row;
}

/* The place that an entry has, or would have. */
static size_t place_of(const sheet_state *sheet, const sheet_entry *key)
{
    size_t place = 0;
    while (place < sheet->count && order_of(&sheet->entries[place]) < order_of(key)) {
        place++;
    }
    return place;
}

const sheet_entry *sheet_find(const sheet_state *sheet, sheet_entry key)
{
    const sheet_entry *const entry = sheet->entries + place_of(sheet, &key);
    return entry < sheet->entries + sheet->count && order_of(entry) == order_of(&key) ? entry
                                                                                      : NULL;
}

fcidc_status sheet_put(sheet_state *sheet, sheet_entry entry, fcidc_error *error)
{
    const size_t place = place_of(sheet, &entry);
    if (sheet_find(sheet, entry) == NULL) {
        if (sheet->count == FCIDC_SHEET_MAX_WORDS) {
            return FAIL(error, FCIDC_PAST_LIMIT,
                        "the worksheet holds at most %d words, those kept for another k included",
                        FCIDC_SHEET_MAX_WORDS);
        }
        memmove(sheet->entries + place + 1, sheet->entries + place,
                (sheet->count++ - place) * sizeof entry);
    }
    sheet->entries[place] = entry;
    return FCIDC_OK;
}

void sheet_remove(sheet_state *sheet, const sheet_entry *entry)
{
    const size_t place = (size_t)(entry - sheet->entries);
    memmove(sheet->entries + place, entry + 1, (--sheet->count - place) * sizeof *entry);
}

fcidc_word sheet_entry_word(const sheet_entry *entry, unsigned r)
{
    const fcidc_alphabet *const alphabet = fcidc_alphabet_of((fcidc_alphabet_kind)entry->alphabet);
    const fcidc_word kept = fcidc_word_slice_in(alphabet, (fcidc_word){entry->bits, entry->length},
                                                0, MIN_OF(entry->length, r));
    return fcidc_word_join_in(alphabet, kept, (fcidc_word){0, r - kept.length});
}

void sheet_settle(sheet_state *sheet)
{
    sheet->just_finished = false;
    sheet->draft = (fcidc_word){0, 0};
    sheet->pointing = false;
    sheet->asked = ASKED_NOTHING;
}

void sheet_changed(sheet_state *sheet)
{
    sheet_settle(sheet);
    if (sheet->answers == ANSWERS_CHECKED) {
        sheet->answers = ANSWERS_HIDDEN;
    }
}
