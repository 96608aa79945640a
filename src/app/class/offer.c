#include "app/class/offer.h"

#include "app/script/save.h"
#include "app/state/settings.h"
#include "app/views/sheet_view.h"
#include "core/base/number.h"
#include "core/function/expression.h"

#include <inttypes.h>
#include <string.h>

static bool is_of_sheet(const app_state *state)
{
    return state_is_by_hand(state) && state->pane != PANE_ALIGN;
}

void offer_write(const app_state *state, FILE *stream)
{
    for (size_t i = 0; setting_at(i) != NULL; i++) {
        const setting *const which = setting_at(i);
        if (which->choices == construction_choice && state_is_by_hand(state) &&
            state->construction == USER_MATRIX) {
            fputs("set construction by-hand\n", stream);
        }
        if (which->choices == function_choice && state->function == FUNCTION_EXPRESSION) {
            fprintf(stream, "set function %s\n", state->expression);
        } else if (which->effect == SETS_PROBLEM && setting_is_written(which, state)) {
            fprintf(stream, "set %s %s\n", which->about.name, setting_value(which, state).text);
        }
    }
    for (size_t i = 0; i < state->sheet.count && state_is_by_hand(state); i++) {
        const sheet_entry *const entry = &state->sheet.entries[i];
        if (sheet_uses(state, entry)) {
            const fcidc_word word = sheet_entry_word(entry, entry->length);
            fprintf(stream, "row %" PRIu32 " \"%s\"\n", entry->row,
                    fcidc_word_format_in(state_alphabet(state), word).text);
        }
    }
    if (!is_of_sheet(state)) {
        fprintf(stream, "select %zu %zu\n", state->pair.a, state->pair.b);
        if (state->pair.has_words) {
            save_words(stream, state->pair.words, state->pair.needed, state->pair.are_long);
        }
    }
}

static fcidc_status read_setting(const statement *line, app_state *state, fcidc_error *error)
{
    const setting *which = NULL;
    TRY(setting_find(line->words[1], &which, error));
    if (which->effect != SETS_PROBLEM) {
        return FAIL(error, FCIDC_BAD_INPUT, "an offer sets only the problem");
    }
    TRY(setting_assign(which, state, line->rests[2], error));
    if (which->choices != function_choice || state->function != FUNCTION_EXPRESSION) {
        return FCIDC_OK;
    }
    char printed[EXPRESSION_MAX_LENGTH + 1];
    TRY(expression_reprint(state_alphabet(state), state->expression,
                           MIN_OF(state->k, state_alphabet(state)->max_k), printed, error));
    memset(state->expression, 0, sizeof state->expression);
    return settings_choose_function(state, printed, error);
}

static fcidc_status read_row(const statement *line, app_state *state, fcidc_error *error)
{
    uint64_t row = 0;
    fcidc_word word;
    TRY(number_parse("the row", line->words[1], 0, state_item_count(state) - 1, &row, error));
    TRY(fcidc_word_parse_in(state_alphabet(state), line->words[2], &word, error));
    return sheet_put(&state->sheet,
                     (sheet_entry){word.bits, (uint32_t)row, (uint8_t)sheet_k(state),
                                   (uint8_t)word.length, BY_USER, (uint8_t)state->alphabet},
                     error);
}

static fcidc_status read_selection(const statement *line, app_state *state, fcidc_error *error)
{
    uint64_t items[2];
    for (size_t side = 0; side < 2; side++) {
        TRY(number_parse("the pair", line->words[1 + side], 0, state_item_count(state) - 1,
                         &items[side], error));
    }
    state_select(state, (size_t)items[0], (size_t)items[1]);
    state->pane = PANE_ALIGN;
    return FCIDC_OK;
}

static fcidc_status read_words(const statement *line, app_state *state, fcidc_error *error)
{
    long_word words[2];
    uint64_t needed = 0;
    bool are_long = strcmp(line->words[3], "long") == 0;
    if (!are_long) {
        TRY(number_parse("the distance", line->words[3], 0, FCIDC_MAX_ENTRY, &needed, error));
    }
    for (size_t side = 0; side < 2; side++) {
        TRY(long_word_parse(state_alphabet(state), line->words[1 + side], &words[side], error));
        are_long |= !long_word_fits(&words[side], &(fcidc_blocks){0});
    }
    state_select_pair(state, words, are_long ? 0 : (unsigned)needed, are_long);
    return FCIDC_OK;
}

static fcidc_status read_lines(const script *lines, app_state *state, fcidc_error *error)
{
    const statement *line = lines->statements;
    size_t left = lines->count;
    /* The count of settings is bounded, since each may parse an expression. */
    for (size_t i = 0; left > 0 && statement_is(line, "set") && line->count > 2 && setting_at(i);
         i++, left--) {
        TRY(read_setting(line++, state, error));
    }
    for (; left > 0 && state_is_by_hand(state) && statement_is(line, "row") && line->count == 3;
         left--) {
        TRY(read_row(line++, state, error));
    }
    if (left > 0 && statement_is(line, "select") && line->count == 3) {
        TRY(read_selection(line++, state, error));
        if (--left > 0 && statement_is(line, "words") && line->count == 4) {
            TRY(read_words(line, state, error));
            left--;
        }
    }
    return left == 0 && (state->pane == PANE_ALIGN || state_is_by_hand(state))
               ? FCIDC_OK
               : FAIL(error, FCIDC_BAD_INPUT, "an offer is a worksheet or a pair, and no more");
}

fcidc_status offer_read(const char *text, size_t size, const app_state *teacher, app_state *state,
                        fcidc_error *error)
{
    script *lines = NULL;
    TRY(script_parse("the offer", text, size, &lines, error));
    references_assign(state, teacher, sizeof *state);
    state_restart(state);
    state_mark_saved(state);
    state->pane = PANE_BUILD;
    const fcidc_status status = read_lines(lines, state, error);
    script_free(lines);
    return status;
}

offer_summary offer_summarise(const app_state *offered)
{
    char what[48] = "a pair";
    if (is_of_sheet(offered)) {
        snprintf(what, sizeof what, "a worksheet, %zu of %zu rows", sheet_filled(offered),
                 state_item_count(offered));
    }
    const char *const metric =
        state_is_insdel(offered) ? "" : fcidc_metric_choice(offered->metric)->name;
    offer_summary summary = {0};
    snprintf(summary.text, sizeof summary.text, "%-30s k=%u t=%u  %s%s%.*s", what, offered->k,
             offered->t, metric, metric[0] != '\0' ? "  " : "", metric[0] != '\0' ? 21 : 30,
             offered->construction == USER_MATRIX      ? "your matrix"
             : offered->function > FUNCTION_EXPRESSION ? "your table"
                                                       : state_definition(offered));
    return summary;
}
