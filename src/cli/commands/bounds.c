#include "cli/commands/bounds_rows.h"
#include "cli/commands/commands.h"
#include "cli/run/inputs.h"
#include "cli/run/report.h"
#include "core/search/interval.h"

#include <fcidc/codec.h>

#include <stdlib.h>

enum { HANG = 14 };

static const char *name_of(fcidc_construction construction)
{
    return fcidc_construction_choice(construction)->name;
}

static json_t *upper_or_null(const fcidc_interval *interval)
{
    return interval->has_upper ? json_integer(interval->upper) : json_null();
}

static phrase range_of(const fcidc_interval *interval)
{
    return report_range("r", interval->lower, interval->has_upper, interval->upper);
}

/* Names the first sound row that gives an end. */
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
    writer_json(out, "{si so sb}", "lower", best->lower, "upper", upper_or_null(best), "exact",
                interval_is_exact(best));
    if (identity->has_upper) {
        writer_say(out, "For comparison, protecting the whole message costs %s.",
                   range_of(identity).text);
        writer_json(out, "{s{si so}}", "identity", "lower", identity->lower, "upper",
                    upper_or_null(identity));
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
            writer_say_hanging(out, WRITER_UNWRAPPED, "  r %s %-4u %-11s %-20s %s",
                               info->side == FCIDC_SIDE_LOWER ? "≥" : "≤", bound->bits,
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
        if (prose[i][0] != '\0') {
            tabular_text(listing, prose[i]);
        } else {
            tabular_blank(listing);
        }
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
    writer *out = invocation_present(work);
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
        invocation_tell(work, "Incomplete: some of the work was stopped %s.",
                        invocation_stop_cause(work).text);
    }
}

fcidc_status run_bounds(invocation *work)
{
    if (invocation_has(work, OPTION_FUNCTION_FILE) ||
        invocation_number(work, OPTION_K) <= invocation_alphabet(work)->max_k) {
        TRY(inputs_function(work));
    }
    bounds_rows *found = NULL;
    const fcidc_status status = bounds_rows_new(work, &found);
    if (status == FCIDC_OK) {
        report_comparison(work, found);
    }
    free(found);
    return status;
}
