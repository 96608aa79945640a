#include "cli/inputs.h"
#include "cli/report.h"
#include "cli/survey.h"

#include <limits.h>
#include <stdlib.h>

enum { HANG = 14 };

static const char *name_of(fcidc_construction construction)
{
    return fcidc_construction_choice(construction)->name;
}

static json_t *end_or_null(unsigned bits)
{
    return bits == UINT_MAX ? json_null() : json_integer(bits);
}

/* A verified code is a sound upper bound too. */
static void report_best(writer *out, const survey *found)
{
    const fcidc_bound_pair paper = found->paper;
    unsigned upper = paper.upper;
    const char *builder = NULL;
    for (fcidc_construction c = 0; c < SURVEY_CONSTRUCTIONS; c++) {
        if (found->trials[c].valid && found->trials[c].r < upper) {
            upper = found->trials[c].r;
            builder = name_of(c);
        }
    }
    writer_say(out, "  %s", report_range("r", paper.lower, upper != UINT_MAX, upper).text);
    if (paper.lower_from != NULL) {
        writer_say(out, "  at least %2u: %s, %s", paper.lower, paper.lower_from->statement,
                   paper.lower_from->title);
    }
    if (builder != NULL) {
        writer_say(out, "  at most  %2u: the verified code of %s", upper, builder);
    }
    if (paper.upper_from != NULL) {
        writer_say(out, "  at most  %2u: %s, %s", paper.upper, paper.upper_from->statement,
                   paper.upper_from->title);
    }
    writer_json(out, "{si so so}", "lower", paper.lower, "upper", end_or_null(upper), "paper_upper",
                end_or_null(paper.upper));
    if (found->has_identity) {
        const fcidc_bound_pair identity = found->identity;
        writer_say(
            out, "By the paper's bounds, protecting the whole message would cost %s.",
            report_range("r", identity.lower, identity.upper != UINT_MAX, identity.upper).text);
        writer_json(out, "{s{si so}}", "identity", "lower", identity.lower, "upper",
                    end_or_null(identity.upper));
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

static void say_side(writer *out, const survey *found, fcidc_side side)
{
    static const char *const marks[] = {
        [FCIDC_SOUND] = "", [FCIDC_CONDITIONAL] = " (conditional)", [FCIDC_UNSOUND] = " (UNSOUND)"};
    writer_blank_line(out);
    writer_say(out, side == FCIDC_SIDE_LOWER ? "Lower bounds" : "Upper bounds");
    for (size_t i = 0; i < found->count; i++) {
        const fcidc_bound *bound = &found->bounds[i];
        const fcidc_bound_info *info = bound->info;
        if (info->side == side && bound->outcome == FCIDC_BOUND_APPLIES) {
            writer_say_hanging(out, 47, "  %s %4u  %-14s %-20s %s%s",
                               side == FCIDC_SIDE_LOWER ? "r ≥" : "r ≤", bound->bits,
                               info->statement, info->name, info->title, marks[info->standing]);
        }
    }
}

static void say_left_out(writer *out, const survey *found)
{
    bool headed = false;
    for (size_t i = 0; i < found->count; i++) {
        const fcidc_bound *bound = &found->bounds[i];
        if (bound->outcome == FCIDC_BOUND_APPLIES) {
            continue;
        }
        if (!headed) {
            writer_blank_line(out);
            writer_say(out, "Left out");
            headed = true;
        }
        writer_say_hanging(out, 4, "  %s (%s): %s", bound->info->name, bound->info->statement,
                           bound->reason);
    }
}

static void report_trials(writer *out, const survey *found)
{
    json_t *listed = json_array();
    writer_blank_line(out);
    writer_say(out, "Constructions");
    for (fcidc_construction c = 0; c < SURVEY_CONSTRUCTIONS; c++) {
        const survey_trial *trial = &found->trials[c];
        if (trial->built) {
            writer_say(out, "  %-14s r = %-2u  %s", name_of(c), trial->r,
                       trial->valid ? "valid" : "invalid");
        } else {
            writer_say_hanging(out, 17, "  %-14s %s", name_of(c), trial->failure.message);
        }
        listed = writer_json_append(
            listed, json_pack("{ss so so so}", "name", name_of(c), "r",
                              trial->built ? json_integer(trial->r) : json_null(), "valid",
                              trial->built ? json_boolean(trial->valid) : json_null(), "reason",
                              writer_json_text(trial->built ? NULL : trial->failure.message)));
    }
    writer_json(out, "{so}", "constructions", listed);
}

static const sheet_column columns[] = {
    {"name", COLUMN_TEXT, 0},          {"side", COLUMN_TEXT, 0},
    {"value", COLUMN_NUMBER, 0},       {"sound", COLUMN_TEXT, 0},
    {"bits", COLUMN_NUMBER, 0},        {"statement", COLUMN_TEXT, 0},
    {"standing", COLUMN_TEXT, 0},      {"formula", COLUMN_TEXT, 0},
    {"working", COLUMN_TEXT, 0},       {"conditions", COLUMN_TEXT, 0},
    {"counterexample", COLUMN_TEXT, 0}};

enum { PRINTED_COLUMNS = 7 };

static void put_bound(sheet *table, const fcidc_bound *bound)
{
    const fcidc_bound_info *info = bound->info;
    sheet_text(table, info->name);
    sheet_text(table, fcidc_side_choice(info->side)->name);
    sheet_real(table, bound->value);
    sheet_flag(table, info->standing == FCIDC_SOUND);
    sheet_count(table, bound->bits);
    sheet_text(table, info->statement);
    sheet_text(table, fcidc_standing_choice(info->standing)->name);
    const char *const prose[] = {info->formula, bound->working, info->conditions,
                                 bound->counterexample};
    for (size_t i = 0; table->column != 0; i++) {
        if (prose[i][0] != '\0') {
            sheet_text(table, prose[i]);
        } else {
            sheet_blank(table);
        }
    }
}

static void list_bounds(writer *out, const survey *found)
{
    sheet table;
    sheet_begin(&table, out, "bounds", columns,
                out->format == FORMAT_LATEX ? PRINTED_COLUMNS : COUNT_OF(columns), 0);
    for (size_t i = 0; i < found->count; i++) {
        if (found->bounds[i].outcome == FCIDC_BOUND_APPLIES) {
            put_bound(&table, &found->bounds[i]);
        }
    }
    for (fcidc_construction c = 0; c < SURVEY_CONSTRUCTIONS; c++) {
        if (found->trials[c].valid) {
            char name[48];
            snprintf(name, sizeof name, "code-%s", name_of(c));
            const fcidc_bound_info info = {
                name, "verified code", "", FCIDC_SIDE_UPPER, FCIDC_SOUND, "", ""};
            const unsigned r = found->trials[c].r;
            put_bound(&table, &(fcidc_bound){.info = &info, .value = r, .bits = r});
        }
    }
    sheet_end(&table);
}

static void report_survey(job *work, const survey *found)
{
    writer *out = job_present(work);
    writer_say(out, "Bounds on the optimal redundancy of %s", report_setting(work).text);
    if (found->has_trials || out->format == FORMAT_JSON) {
        report_best(out, found);
    }
    const bool in_full = job_has(work, OPTION_FORMULAS) || !found->has_trials;
    for (size_t i = 0; in_full && i < found->count; i++) {
        say_in_full(out, &found->bounds[i]);
    }
    if (!in_full) {
        say_side(out, found, FCIDC_SIDE_LOWER);
        say_side(out, found, FCIDC_SIDE_UPPER);
        say_left_out(out, found);
    }
    if (out->format != FORMAT_TEXT) {
        list_bounds(out, found);
    }
    if (found->has_trials) {
        report_trials(out, found);
        writer_blank_line(out);
        writer_say(out, "Conditional and unsound bounds are shown as printed, and kept out of the "
                        "interval. Add a bound's name, or --formulas, to see the working.");
    }
    if (work->verdict == EXIT_UNDECIDED) {
        job_tell(work, "Incomplete: some of the work was stopped %s.", job_stop_cause(work).text);
    }
}

fcidc_status run_bounds(job *work)
{
    TRY(inputs_function(work));
    survey found;
    const fcidc_status status = survey_take(work, &found);
    if (status == FCIDC_OK) {
        report_survey(work, &found);
    }
    free(found.bounds);
    return status;
}
