/* fcidc loss: how much closer the pairs of a code are than the sum of their message and
 * redundancy distances, and the pairs that this brings too close (the fatal ones). */
#include "cli/commands/command_list.h"
#include "cli/run/inputs.h"
#include "cli/run/reporting.h"
#include "core/base/number.h"
#include "io/write/write_results.h"

#include <fcidc/loss.h>

#include <inttypes.h>

enum { DRAWS = 1 << 18, BAR_WIDTH = 36, COUNT_WIDTH = 12, PAIRS_IN_TEXT = 10 };

static void list_histogram(writer *out, const fcidc_loss *found)
{
    static const char bar[BAR_WIDTH + 1] = "####################################";
    static const tabular_column columns[] = {{"loss", COLUMN_NUMBER, 0},
                                             {"pairs", COLUMN_NUMBER, COUNT_WIDTH},
                                             {"fatal", COLUMN_NUMBER, COUNT_WIDTH},
                                             {"", COLUMN_TEXT, BAR_WIDTH}};
    const bool has_bars = out->format == FORMAT_TEXT;
    uint64_t greatest = 1;
    for (unsigned loss = 0; loss <= found->max; loss += 2) {
        greatest = MAX_OF(greatest, found->histogram[loss]);
    }
    tabular table;
    tabular_begin(&table, out, "histogram", columns, COUNT_OF(columns) - !has_bars,
                  found->max / 2 + 1);
    for (unsigned loss = 0; loss <= found->max; loss += 2) {
        const uint64_t count = found->histogram[loss];
        tabular_number(&table, loss);
        tabular_count(&table, count);
        tabular_count(&table, found->fatal_histogram[loss]);
        if (has_bars) {
            tabular_text(&table, bar + BAR_WIDTH - (count * BAR_WIDTH + greatest - 1) / greatest);
        }
    }
    tabular_end(&table);
}

static json_t *pair_as_json(const fcidc_code *code, const fcidc_loss_pair *pair)
{
    return json_pack("{ss ss si si si si}", "a", report_word(code, pair->a).text, "b",
                     report_word(code, pair->b).text, "message_distance", pair->message_distance,
                     "redundancy_distance", pair->redundancy_distance, "loss", pair->loss,
                     "distance", pair->distance);
}

static void put_json(writer *out, const fcidc_code *code, const fcidc_loss *found)
{
    json_t *listed = json_array();
    for (size_t i = 0; i < found->listed; i++) {
        listed = writer_json_append(listed, pair_as_json(code, &found->fatal_pairs[i]));
    }
    writer_json(
        out, "{si sb sI so si si sf sI so so so}", "r", fcidc_code_r(code), "sampled",
        found->sampled, "pairs", (json_int_t)found->pairs, "histogram",
        report_histogram_json(found->histogram, 0, (int)found->max), "max", found->max, "limit",
        found->limit, "mean", found->mean, "fatal", (json_int_t)found->fatal, "fatal_histogram",
        report_histogram_json(found->fatal_histogram, 0, (int)found->max), "worst",
        found->pairs > 0 ? pair_as_json(code, &found->worst) : json_null(), "fatal_pairs", listed);
}

static void say_pair(writer *out, const fcidc_code *code, const fcidc_loss_pair *pair)
{
    writer_say_hanging(out, WRITER_UNWRAPPED, "  %s %s   %u + %u − %u = %u",
                       report_codeword(code, pair->a).text, report_codeword(code, pair->b).text,
                       pair->message_distance, pair->redundancy_distance, pair->loss,
                       pair->distance);
}

static void say_pairs(writer *out, const fcidc_code *code, const fcidc_loss *found, unsigned t)
{
    const size_t count = MIN_OF(found->listed, (size_t)PAIRS_IN_TEXT);
    writer_say(out,
               "%" PRIu64 " %spair%s fatal: at least 2t + 2 = %u apart with the blocks aligned "
               "separately, but closer joined.",
               found->fatal, found->sampled ? "sampled " : "", found->fatal == 1 ? " is" : "s are",
               fcidc_distance_needed_in(out->alphabet, t));
    if (count == 0 && found->max == 0) {
        return;
    }
    writer_say(out, "%s, as x,p y,q and d(x,y) + d(p,q) − loss = d(A,B):",
               count == 0             ? "The pair that loses most"
               : count < found->fatal ? "The first of them"
                                      : "Each");
    for (size_t i = 0; i < MAX_OF(count, 1); i++) {
        say_pair(out, code, count > 0 ? &found->fatal_pairs[i] : &found->worst);
    }
    writer_say(out, "fcidc align A B shows the matches of a pair.");
}

static phrase report_subject(invocation *work)
{
    const bool given = invocation_has(work, OPTION_CODE);
    const char *const name =
        given ? "your code" : fcidc_construction_choice(inputs_recipe(work).construction)->name;
    const unsigned r = fcidc_code_r(work->code);
    const unsigned k = fcidc_code_length(work->code) - r;
    const unsigned t = invocation_number(work, OPTION_T);
    phrase subject;
    if (given) {
        writer_json(&work->out, "{si si}", "k", k, "t", t);
        snprintf(subject.text, sizeof subject.text, "%s%s, k = %u, t = %u, r = %u", name,
                 writer_under_metric(work->out.alphabet), k, t, r);
    } else {
        snprintf(subject.text, sizeof subject.text, "%.200s, %s, r = %u", report_setting(work).text,
                 name, r);
        writer_json(&work->out, "{ss}", "construction", name);
    }
    return subject;
}

fcidc_status run_loss(invocation *work)
{
    const unsigned t = invocation_number(work, OPTION_T);
    TRY(inputs_code(work));
    fcidc_loss found;
    const fcidc_status counted =
        fcidc_loss_count(work->code, t, &work->control, &found, &work->error);
    TRY(invocation_allow_stop(work, counted));
    if (counted != FCIDC_OK) {
        TRY(fcidc_loss_sample(work->code, t, DRAWS, invocation_seed(work), NULL, &found,
                              &work->error));
    }
    writer *const out = invocation_begin_output(work);
    const phrase subject = report_subject(work);
    writer_say(out, "Cross-block loss: %s", subject.text);
    if (found.sampled) {
        invocation_tell(work, "The count was stopped %s, so this is a random sample.",
                        invocation_stop_cause(work).text);
    }
    const bool can_lose = invocation_metric(work)->kind == FCIDC_INSDEL;
    char limit[96] = "Nothing is lost: the distances of message and redundancy add.";
    if (can_lose) {
        snprintf(limit, sizeof limit, "The limit is 2·min(k, r) = %u (Lemma 3.15).", found.limit);
    }
    writer_say(out,
               "Over %" PRIu64 " %spair%s of different value the largest loss is %u and the mean "
               "%.2f. %s",
               found.pairs, found.sampled ? "sampled " : "", writer_plural(found.pairs), found.max,
               found.mean, limit);
    writer_blank_line(out);
    if (out->format == FORMAT_JSON) {
        put_json(out, work->code, &found);
    } else if (out->format == FORMAT_SVG) {
        picture_loss(out, &found, subject.text);
    } else {
        list_histogram(out, &found);
    }
    if (can_lose) {
        writer_blank_line(out);
        say_pairs(out, work->code, &found, t);
    }
    return FCIDC_OK;
}
