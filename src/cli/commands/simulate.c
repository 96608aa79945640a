#include "cli/commands/simulate.h"

#include "cli/run/codec.h"
#include "cli/run/fingerprint.h"

#include <fcidc/simulation.h>

#include <inttypes.h>
#include <stdlib.h>

static fcidc_status parse_rates(invocation *work, fcidc_rates *rates)
{
    double *const each[] = {&rates->deletion, &rates->insertion, &rates->substitution};
    const char *const text = invocation_text(work, OPTION_SIMULATE);
    const char *at = text;
    for (size_t i = 0; i < COUNT_OF(each); i++) {
        char *end = NULL;
        *each[i] = strtod(at, &end);
        const bool percent = *end == '%';
        if (end == at || end[percent] != (i + 1 < COUNT_OF(each) ? ',' : '\0')) {
            return FAIL(&work->error, FCIDC_BAD_INPUT,
                        "--simulate must be three rates, of deletion, insertion and substitution, "
                        "such as 0.002,0.001,0 or 0.2%%,0.1%%,0, not '%.40s'",
                        text);
        }
        *each[i] /= percent ? 100 : 1;
        at = end + percent + 1;
    }
    return fcidc_rates_check(*rates, &work->error);
}

static void put_share(tabular *table, double share)
{
    char text[16];
    if (table->out->format == FORMAT_TEXT) {
        snprintf(text, sizeof text, "%.3f%%", 100 * share);
        tabular_text(table, text);
    } else {
        tabular_real(table, share);
    }
}

static void list_shares(writer *out, const fcidc_simulation *found)
{
    static const char *const outcomes[] = {"right", "refused", "wrong"};
    static const tabular_column columns[] = {
        {"sent", COLUMN_TEXT, 5},    {"outcome", COLUMN_TEXT, 7}, {"count", COLUMN_NUMBER, 10},
        {"share", COLUMN_NUMBER, 8}, {"low", COLUMN_NUMBER, 8},   {"high", COLUMN_NUMBER, 8}};
    const uint64_t counts[] = {found->coded.right, found->coded.refused, found->coded.wrong,
                               found->bare.right,  found->bare.refused,  found->bare.wrong};
    tabular table;
    tabular_begin(&table, out, "shares", columns, COUNT_OF(columns), COUNT_OF(counts));
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        const fcidc_estimate estimate = fcidc_estimate_share(counts[i], found->trials);
        tabular_text(&table, i < COUNT_OF(outcomes) ? "coded" : "bare");
        tabular_text(&table, outcomes[i % COUNT_OF(outcomes)]);
        tabular_count(&table, counts[i]);
        put_share(&table, estimate.share);
        put_share(&table, estimate.low);
        put_share(&table, estimate.high);
    }
    tabular_end(&table);
}

fcidc_status simulate_channel(invocation *work)
{
    fcidc_rates rates;
    fcidc_simulation found;
    TRY(parse_rates(work, &rates));
    TRY(codec_load(work));
    TRY(invocation_allow_stop(
        work, fcidc_simulate(work->codec, rates, invocation_number(work, OPTION_TRIALS),
                             invocation_seed(work), &work->control, &found, &work->error)));
    writer *out = invocation_present(work);
    const size_t k = fcidc_codec_k(work->codec);
    const unsigned r = fcidc_codec_r(work->codec);
    const unsigned t = fcidc_codec_t(work->codec);
    if (work->verdict == EXIT_UNDECIDED) {
        invocation_tell(work, "Stopped %s.", invocation_stop_cause(work).text);
    }
    writer_say(out,
               "A sample of %" PRIu64 " random message%s of %zu %s, each sent coded, with %u more, "
               "and bare. Rates for each %s: deletion %g%%, insertion %g%%, substitution %g%%.",
               found.trials, writer_plural(found.trials), k, writer_units(out, k), r,
               out->alphabet->unit, 100 * rates.deletion, 100 * rates.insertion,
               100 * rates.substitution);
    writer_json(out, "{sI si si s{sf sf sf} sI sI}", "k", (json_int_t)k, "r", r, "t", t, "rates",
                "deletion", rates.deletion, "insertion", rates.insertion, "substitution",
                rates.substitution, "trials", (json_int_t)found.trials, "within_t",
                (json_int_t)found.within_t);
    writer_blank_line(out);
    list_shares(out, &found);
    writer_blank_line(out);
    writer_say(out,
               "Low and high are the ends of a 95%% confidence interval. A bare word is refused if "
               "it is no message of that length. The code is for %u error%s, and a substitution "
               "costs two: %" PRIu64 " of the codewords had no more.",
               t, writer_plural(t), found.within_t);
    fingerprint_report(work);
    return FCIDC_OK;
}
