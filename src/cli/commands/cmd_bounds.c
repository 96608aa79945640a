/* fcidc bounds: runs the comparison of fcidc/compare.h, chooses the bounds to list, and writes
 * them with the best interval and what each construction achieves. */
#include "cli/commands/command_list.h"
#include "cli/run/inputs.h"
#include "cli/run/reporting.h"
#include "core/base/control.h"
#include "core/base/number.h"
#include "core/search/interval.h"

#include <fcidc/codec.h>
#include <fcidc/compare.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    fcidc_comparison comparison;
    fcidc_interval best; /* of the sound rows */
    size_t count;
    /* The bounds named, or else those about this function. What the search proves and the shortest
     * code are rows too, if they are named or beat all others. */
    fcidc_bound bounds[];
} bounds_rows;

/* Two rows that are not in the catalogue of bounds, but are listed as if they were. */
static const fcidc_bound_info by_search = {"search",
                                           "Def. 3.6",
                                           "a short exact search",
                                           FCIDC_SIDE_LOWER,
                                           FCIDC_SOUND,
                                           "r ≥ n, if no code has a redundancy shorter than n",
                                           "The search has proved it."};

static const fcidc_bound_info best_code = {
    "best-code",
    "Def. 3.3",
    "the shortest code found",
    FCIDC_SIDE_UPPER,
    FCIDC_SOUND,
    "r ≤ the redundancy of any valid code",
    "The code has passed the verifier, or at a large k has a proof."};

static fcidc_bound row_of(const fcidc_bound_info *info, unsigned bits)
{
    return (fcidc_bound){.info = info, .value = bits, .bits = bits, .exact = true};
}

static fcidc_bound search_row(const fcidc_comparison *found)
{
    if (found->search.lower_proof[0] == '\0') {
        return (fcidc_bound){.info = &by_search,
                             .outcome = FCIDC_BOUND_SKIPPED,
                             .reason = "the search could not start"};
    }
    fcidc_bound row = row_of(&by_search, found->search.lower);
    snprintf(row.working, sizeof row.working, "%s", found->search.lower_proof);
    return row;
}

/* Whether an end of the search's interval is the search's own work. It may instead come from a
 * rule, or from a proof at a smaller k. */
static bool is_the_search(const char *source)
{
    return strcmp(source, "the search") == 0;
}

static fcidc_bound code_row(const fcidc_comparison *found)
{
    const fcidc_interval codes = fcidc_compare_interval(NULL, found->attempts, &found->search);
    if (!codes.has_upper) {
        return (fcidc_bound){.info = &best_code,
                             .outcome = FCIDC_BOUND_SKIPPED,
                             .reason = "no code was found in time"};
    }
    /* If the search ties with a construction, name the search: which constructions finish in time
     * depends more on the machine. */
    const fcidc_interval search = fcidc_compare_interval(NULL, NULL, &found->search);
    const bool searched = is_the_search(search.upper_source) && search.upper == codes.upper;
    fcidc_bound row = row_of(&best_code, codes.upper);
    snprintf(row.working, sizeof row.working, "%s gives r = %u",
             searched ? "a short search" : codes.upper_source, codes.upper);
    return row;
}

static bool needs_codes(const char *name)
{
    return strcmp(name, by_search.name) == 0 || strcmp(name, best_code.name) == 0;
}

static void list_all(bounds_rows *rows, bool has_table)
{
    const fcidc_comparison *found = &rows->comparison;
    for (size_t i = 0; i < fcidc_bound_count(); i++) {
        const fcidc_bound *bound = &found->bounds[i];
        if (bound->info != NULL && bound->outcome != FCIDC_BOUND_OTHER_FUNCTION &&
            (has_table || bound->outcome == FCIDC_BOUND_APPLIES)) {
            rows->bounds[rows->count++] = *bound;
        }
    }
    rows->best = found->best;
    if (found->best.lower > found->of_bounds.lower && is_the_search(found->best.lower_proof)) {
        rows->bounds[rows->count++] = search_row(found);
    }
    if (found->best.has_upper &&
        (!found->of_bounds.has_upper || found->best.upper < found->of_bounds.upper)) {
        rows->bounds[rows->count++] = code_row(found);
    }
}

static bool is_named(const request *asked, const fcidc_bound_info *info)
{
    for (size_t i = 0; i < asked->operand_count; i++) {
        if (strcmp(asked->operands[i], info->name) == 0) {
            return true;
        }
    }
    return false;
}

static void list_named(const request *asked, bounds_rows *rows)
{
    const fcidc_comparison *found = &rows->comparison;
    for (size_t i = 0; i < asked->operand_count; i++) {
        size_t index = 0;
        if (fcidc_bound_find(asked->operands[i], &index, NULL) == FCIDC_OK &&
            found->bounds[index].info != NULL) {
            rows->bounds[rows->count++] = found->bounds[index];
        }
    }
    fcidc_interval of_codes = {0};
    for (size_t i = 0; i < fcidc_bound_count(); i++) {
        const fcidc_bound *bound = &found->bounds[i];
        if (fcidc_bound_is_search(i) && bound->info != NULL &&
            bound->outcome == FCIDC_BOUND_APPLIES) {
            const bool lower = bound->info->side == FCIDC_SIDE_LOWER;
            fcidc_interval_narrow(&of_codes, &(fcidc_interval){.lower = lower ? bound->bits : 0,
                                                               .has_upper = !lower,
                                                               .upper = bound->bits});
        }
    }
    if (is_named(asked, &by_search)) {
        rows->bounds[rows->count++] = search_row(found);
        of_codes.lower = found->search.lower;
    }
    if (is_named(asked, &best_code)) {
        const fcidc_bound row = code_row(found);
        rows->bounds[rows->count++] = row;
        of_codes.has_upper = row.outcome == FCIDC_BOUND_APPLIES;
        of_codes.upper = row.bits;
    }
    rows->best = fcidc_compare_interval(&found->of_bounds, NULL, &of_codes);
}

static fcidc_status compare(invocation *work, fcidc_comparison *found)
{
    const request *asked = &work->asked;
    bool named[FCIDC_BOUND_SLOTS] = {false};
    fcidc_compare_options options = {.depth = FCIDC_BOUNDS_THOROUGH,
                                     .only = asked->operand_count > 0 ? named : NULL,
                                     .with_codes = asked->operand_count == 0,
                                     .seed = invocation_seed(work)};
    for (size_t i = 0; i < asked->operand_count; i++) {
        size_t index = 0;
        if (needs_codes(asked->operands[i])) {
            options.with_codes = true;
        } else {
            TRY(fcidc_bound_find(asked->operands[i], &index, &work->error));
            if (fcidc_bound_metric(index) != invocation_metric(work)) {
                return FAIL(&work->error, FCIDC_BAD_INPUT, "the bound %s is for %s only",
                            asked->operands[i], fcidc_bound_metric(index)->errors);
            }
            named[index] = true;
        }
    }
    if (invocation_has(work, OPTION_TIME_LIMIT)) {
        options.seconds = fmax(work->deadline - control_clock(), 0);
    }
    const unsigned t = invocation_number(work, OPTION_T);
    const char *definition = invocation_text(work, OPTION_FUNCTION);
    return invocation_allow_stop(
        work, work->function != NULL
                  ? fcidc_compare(work->function, t, &options, &work->control, found, &work->error)
                  : inputs_note_expression(work, definition,
                                           fcidc_compare_at(invocation_alphabet(work), definition,
                                                            invocation_number(work, OPTION_K), t,
                                                            &options, &work->control, found,
                                                            &work->error)));
}

/* If the work is stopped, the rows are those found so far. Even on failure, free `rows`. */
static fcidc_status bounds_rows_new(invocation *work, bounds_rows **rows)
{
    const size_t named = work->asked.operand_count;
    const size_t most = named > 0 ? named : fcidc_bound_count() + 2;
    *rows = calloc(1, sizeof **rows + most * sizeof(fcidc_bound));
    if (*rows == NULL) {
        return FAIL_MEMORY(&work->error);
    }
    TRY(compare(work, &(*rows)->comparison));
    if (named > 0) {
        list_named(&work->asked, *rows);
    } else {
        list_all(*rows, work->function != NULL);
    }
    return FCIDC_OK;
}

enum { HANG = 14 };

static const char *name_of(fcidc_construction construction)
{
    return fcidc_construction_choice(construction)->name;
}

static phrase range_of(const fcidc_interval *interval)
{
    return report_range("r", interval->lower, interval->has_upper, interval->upper);
}

/* Names the first sound bound that gives this end of the interval. */
static void say_end(writer *out, const bounds_rows *found, fcidc_side side, unsigned bits)
{
    for (size_t i = 0; i < found->count; i++) {
        const fcidc_bound *bound = &found->bounds[i];
        const fcidc_bound_info *info = bound->info;
        if (bound->outcome == FCIDC_BOUND_APPLIES && info->standing == FCIDC_SOUND &&
            info->side == side && bound->bits == bits) {
            writer_say(out, "  at %-5s %2u: %s, %s", side == FCIDC_SIDE_LOWER ? "least" : "most",
                       bits, info->statement, info->title);
            return;
        }
    }
}

static void report_best(writer *out, const bounds_rows *found)
{
    const fcidc_interval *best = &found->best;
    const fcidc_interval *identity = &found->comparison.identity;
    writer_say(out, "  %s%s", range_of(best).text, interval_is_exact(best) ? ", exactly" : "");
    say_end(out, found, FCIDC_SIDE_LOWER, best->lower);
    if (best->has_upper) {
        say_end(out, found, FCIDC_SIDE_UPPER, best->upper);
    }
    writer_json(out, "{si so sb}", "lower", best->lower, "upper", report_upper_json(best), "exact",
                interval_is_exact(best));
    if (identity->has_upper) {
        writer_say(out, "For comparison, protecting the whole message costs %s.",
                   range_of(identity).text);
        writer_json(out, "{s{si so}}", "identity", "lower", identity->lower, "upper",
                    report_upper_json(identity));
    }
}

static void say_in_full(writer *out, const fcidc_bound *bound)
{
    const fcidc_bound_info *info = bound->info;
    writer_blank_line(out);
    writer_say(out, "%s: %s, %s (%s)", info->name, info->statement, info->title,
               fcidc_standing_choice(info->standing)->name);
    writer_say_hanging(out, HANG, "  formula     %s", info->formula);
    writer_say_hanging(out, HANG, "  conditions  %s", info->conditions);
    if (bound->outcome != FCIDC_BOUND_APPLIES) {
        writer_say_hanging(out, HANG, "  left out    %s", bound->reason);
        return;
    }
    writer_say_hanging(out, HANG, "  here        %s", bound->working);
    writer_say(out, "  gives       r %s %u", info->side == FCIDC_SIDE_LOWER ? "≥" : "≤",
               bound->bits);
    if (bound->counterexample[0] != '\0') {
        writer_say_hanging(out, HANG, "  fails       %s", bound->counterexample);
    }
}

typedef enum { GROUP_LOWER, GROUP_UPPER, GROUP_CONDITIONAL, GROUP_UNSOUND, GROUP_LEFT_OUT } group;

static group group_of(const fcidc_bound *bound)
{
    if (bound->outcome != FCIDC_BOUND_APPLIES) {
        return GROUP_LEFT_OUT;
    }
    if (bound->info->standing != FCIDC_SOUND) {
        return bound->info->standing == FCIDC_CONDITIONAL ? GROUP_CONDITIONAL : GROUP_UNSOUND;
    }
    return bound->info->side == FCIDC_SIDE_LOWER ? GROUP_LOWER : GROUP_UPPER;
}

static void say_group(writer *out, const bounds_rows *found, group wanted)
{
    static const char *const headings[] = {
        [GROUP_LOWER] = "Lower bounds",
        [GROUP_UPPER] = "Upper bounds",
        [GROUP_CONDITIONAL] = "Conditional, and kept out of the interval",
        [GROUP_UNSOUND] = "Unsound as printed, and kept out of the interval",
        [GROUP_LEFT_OUT] = "Not applicable here"};
    size_t said = 0;
    int width = sizeof "Lemma 10.10" - 1;
    for (size_t i = 0; i < found->count; i++) {
        if (group_of(&found->bounds[i]) != GROUP_LEFT_OUT) {
            width = MAX_OF(width, (int)strlen(found->bounds[i].info->statement));
        }
    }
    for (size_t i = 0; i < found->count; i++) {
        const fcidc_bound *bound = &found->bounds[i];
        const fcidc_bound_info *info = bound->info;
        if (group_of(bound) != wanted) {
            continue;
        }
        if (said++ == 0) {
            writer_blank_line(out);
            writer_say(out, "%s", headings[wanted]);
        }
        if (wanted == GROUP_LEFT_OUT) {
            writer_say_hanging(out, 4, "  %s (%s): %s", info->name, info->statement, bound->reason);
        } else {
            writer_say_hanging(out, WRITER_UNWRAPPED, "  r %s %-4u %-*s %-20s %s",
                               info->side == FCIDC_SIDE_LOWER ? "≥" : "≤", bound->bits, width,
                               info->statement, info->name, info->title);
        }
    }
}

static void report_attempts(writer *out, const fcidc_comparison *found, bool has_table)
{
    json_t *listed = json_array();
    writer_blank_line(out);
    writer_say(out, "Constructions");
    for (fcidc_construction c = 0; c < found->attempt_count; c++) {
        const fcidc_attempt *attempt = &found->attempts[c];
        if (attempt->built) {
            writer_say(out, "  %-14s r = %-2u  %s", name_of(c), attempt->r,
                       attempt->valid ? "valid" : "invalid");
        } else if (has_table || fcidc_construction_has_codec(c)) {
            writer_say_hanging(out, 17, "  %-14s %s", name_of(c), attempt->failure.message);
        }
        listed = writer_json_append(
            listed, json_pack("{ss so so so}", "name", name_of(c), "r",
                              attempt->built ? json_integer(attempt->r) : json_null(), "valid",
                              attempt->built ? json_boolean(attempt->valid) : json_null(), "reason",
                              writer_json_text(attempt->built ? NULL : attempt->failure.message)));
    }
    writer_json(out, "{so}", "constructions", listed);
}

static const tabular_column columns[] = {
    {"name", COLUMN_TEXT, 0},          {"side", COLUMN_TEXT, 0},
    {"value", COLUMN_NUMBER, 0},       {"sound", COLUMN_TEXT, 0},
    {"bits", COLUMN_NUMBER, 0},        {"statement", COLUMN_TEXT, 0},
    {"standing", COLUMN_TEXT, 0},      {"formula", COLUMN_TEXT, 0},
    {"working", COLUMN_TEXT, 0},       {"conditions", COLUMN_TEXT, 0},
    {"counterexample", COLUMN_TEXT, 0}};

enum { PRINTED_COLUMNS = 7 };

static void put_bound(tabular *listing, const fcidc_bound *bound)
{
    const fcidc_bound_info *info = bound->info;
    tabular_text(listing, info->name);
    tabular_text(listing, fcidc_side_choice(info->side)->name);
    tabular_real(listing, bound->value);
    tabular_flag(listing, info->standing == FCIDC_SOUND);
    tabular_count(listing, bound->bits);
    tabular_text(listing, info->statement);
    tabular_text(listing, fcidc_standing_choice(info->standing)->name);
    const char *const prose[] = {info->formula, bound->working, info->conditions,
                                 bound->counterexample};
    for (size_t i = 0; listing->column != 0; i++) {
        report_optional_cell(listing, prose[i]);
    }
}

static void list_bounds(writer *out, const bounds_rows *found)
{
    tabular listing;
    tabular_begin(&listing, out, "bounds", columns,
                  out->format == FORMAT_LATEX ? PRINTED_COLUMNS : COUNT_OF(columns), 0);
    for (size_t i = 0; i < found->count; i++) {
        if (found->bounds[i].outcome == FCIDC_BOUND_APPLIES) {
            put_bound(&listing, &found->bounds[i]);
        }
    }
    tabular_end(&listing);
}

static void report_comparison(invocation *work, const bounds_rows *found)
{
    writer *out = invocation_begin_output(work);
    const bool lists_all = work->asked.operand_count == 0;
    writer_say(out, "Bounds on the optimal redundancy of %s", report_setting(work).text);
    if (lists_all || out->format == FORMAT_JSON) {
        report_best(out, found);
    }
    const bool in_full = invocation_has(work, OPTION_FORMULAS) || !lists_all;
    for (size_t i = 0; in_full && i < found->count; i++) {
        say_in_full(out, &found->bounds[i]);
    }
    for (group shown = GROUP_LOWER; !in_full && shown <= GROUP_LEFT_OUT; shown++) {
        say_group(out, found, shown);
    }
    if (out->format != FORMAT_TEXT) {
        list_bounds(out, found);
    }
    if (lists_all) {
        report_attempts(out, &found->comparison, work->function != NULL);
        writer_blank_line(out);
        writer_say(out, "To see the working, add a bound's name or --formulas.");
        if (work->function == NULL) {
            writer_say(out, "Bounds and constructions that need all messages are left out.");
        } else if (!interval_is_exact(&found->best)) {
            writer_say(out, "To narrow the interval, fcidc optimal searches for longer.");
        }
    }
    if (work->verdict == EXIT_UNDECIDED) {
        invocation_tell_stopped(work, "Incomplete: some of the work was stopped");
    }
}

fcidc_status run_bounds(invocation *work)
{
    if (invocation_has(work, OPTION_FUNCTION_FILE) ||
        invocation_number(work, OPTION_K) <= invocation_alphabet(work)->max_k) {
        TRY(inputs_function(work));
    } else {
        TRY(inputs_allow_long(work));
    }
    bounds_rows *found = NULL;
    const fcidc_status status = bounds_rows_new(work, &found);
    if (status == FCIDC_OK) {
        report_comparison(work, found);
    }
    free(found);
    return status;
}
