/* fcidc decode: the value of one received word; with --simulate, of random messages sent through
 * a noisy channel; with --all, of every codeword under every error pattern. --input is in
 * bulk.c. */
#include "cli/commands/bulk.h"
#include "cli/commands/command_list.h"
#include "cli/run/coding.h"
#include "cli/run/inputs.h"
#include "cli/run/reporting.h"
#include "core/base/number.h"
#include "io/write/writer.h"

#include <fcidc/channel.h>
#include <fcidc/simulation.h>

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static fcidc_status parse_rates(invocation *work, fcidc_rates *rates)
{
    const char *const text = invocation_text(work, OPTION_SIMULATE);
    double each[3];
    if (number_parse_rates(text, each, COUNT_OF(each), NULL) != COUNT_OF(each)) {
        return FAIL(&work->error, FCIDC_BAD_INPUT,
                    "--simulate must be three rates, of deletion, insertion and substitution, "
                    "such as 0.002,0.001,0 or 0.2%%,0.1%%,0, not '%.40s'",
                    text);
    }
    *rates = (fcidc_rates){each[0], each[1], each[2]};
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

static fcidc_status simulate_channel(invocation *work)
{
    fcidc_rates rates;
    fcidc_simulation found;
    TRY(parse_rates(work, &rates));
    TRY(coding_load(work));
    TRY(metric_require_insdel(work, "--simulate"));
    TRY(invocation_allow_stop(
        work, fcidc_simulate(work->codec, rates, invocation_number(work, OPTION_TRIALS),
                             invocation_seed(work), &work->control, &found, &work->error)));
    writer *out = invocation_begin_output(work);
    const size_t k = fcidc_codec_k(work->codec);
    const unsigned r = fcidc_codec_r(work->codec);
    const unsigned t = fcidc_codec_t(work->codec);
    if (work->verdict == EXIT_UNDECIDED) {
        invocation_tell_stopped(work, "Stopped");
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
    report_fingerprint(work);
    return FCIDC_OK;
}

static void list_fits(invocation *work, const fcidc_decoding *decoding)
{
    const fcidc_code *code = work->code;
    const unsigned length = fcidc_code_length(code);
    const unsigned k = length - fcidc_code_r(code);
    const tabular_column columns[] = {{"codeword", COLUMN_WORD, length},
                                      {"message", COLUMN_WORD, k},
                                      {"distance", COLUMN_NUMBER, 0},
                                      {"value", COLUMN_TEXT, 0}};
    const bool numeric = write_values_are_numeric(code);
    tabular listing;
    tabular_begin(&listing, &work->out, "fits", columns, COUNT_OF(columns), decoding->listed);
    for (size_t i = 0; i < decoding->listed; i++) {
        const fcidc_fit fit = decoding->fits[i];
        const fcidc_word word = fcidc_code_word(code, fit.index).word;
        tabular_word(&listing, word);
        tabular_word(&listing, fcidc_word_slice_in(invocation_alphabet(work), word, 0, k));
        tabular_count(&listing, fit.distance);
        tabular_label(&listing, writer_label_at(code, fit.index).text, numeric);
    }
    tabular_end(&listing);
}

/* "1 error", or "2 substitutions". */
static phrase t_errors(const invocation *work)
{
    const unsigned t = invocation_number(work, OPTION_T);
    const fcidc_metric *const metric = invocation_metric(work);
    phrase errors;
    snprintf(errors.text, sizeof errors.text, "%u %s%s", t,
             metric->kind == FCIDC_INSDEL ? "error" : metric->error, writer_plural(t));
    return errors;
}

static void explain(invocation *work, const fcidc_decoding *decoding, const char *value)
{
    writer *out = &work->out;
    const size_t count = decoding->fit_count;
    if (decoding->outcome == FCIDC_UNDECODABLE) {
        invocation_tell(
            work, "Undecodable: no codeword is within %s of the word. Codewords have %zu %s.",
            t_errors(work).text, fcidc_codec_k(work->codec) + fcidc_codec_r(work->codec),
            out->alphabet->units);
    } else if (decoding->outcome == FCIDC_AMBIGUOUS) {
        invocation_tell(work, "Ambiguous: the %zu codewords within %s do not all have one value.",
                        count, t_errors(work).text);
    } else {
        writer_say(out, "%s", value);
        if (work->code == NULL) {
            writer_say(out, "A codeword is within %s, and all that are have this value.",
                       t_errors(work).text);
        } else if (count == 1) {
            writer_say(out, "One codeword is within %s, and this is its value.",
                       t_errors(work).text);
        } else {
            writer_say(out,
                       "The message is lost, since %zu codewords are within %s, but all "
                       "have this value.",
                       count, t_errors(work).text);
        }
    }
    if (decoding->listed < count) {
        invocation_tell(work, "Only %zu of the %zu are listed.", decoding->listed, count);
    }
}

/* Without a list of codewords the decoder finds one that fits, and does not count the others. */
static fcidc_status read_by_decoder(invocation *work, fcidc_decoding *decoding, fcidc_label *value)
{
    fcidc_reading reading;
    TRY(fcidc_decoder_new(work->codec, &work->decoder, &work->error));
    TRY(fcidc_decoder_decode(work->decoder, &work->sequence, &work->control, &reading,
                             &work->error));
    decoding->outcome = reading.outcome;
    if (reading.outcome == FCIDC_DECODED) {
        *value = fcidc_codec_label(work->codec, reading.value);
    }
    return FCIDC_OK;
}

static fcidc_status read_by_list(invocation *work, const char *text, fcidc_decoding *decoding,
                                 fcidc_label *value)
{
    fcidc_received word;
    TRY(fcidc_received_parse_in(invocation_alphabet(work), text, &word, &work->error));
    TRY(fcidc_decode(work->code, invocation_number(work, OPTION_T), &word, &work->control, decoding,
                     &work->error));
    if (decoding->outcome == FCIDC_DECODED) {
        *value = fcidc_code_label(work->code, decoding->value);
    }
    return FCIDC_OK;
}

/* `text` has room for the word. */
static fcidc_status decode_into(invocation *work, char *text)
{
    fcidc_decoding decoding = {0};
    fcidc_label value = {""};
    TRY(coding_read_operand(work));
    TRY(coding_load(work));
    TRY(coding_list_codewords(work));
    fcidc_sequence_format(invocation_alphabet(work), &work->sequence, text);
    const bool listed = work->code != NULL;
    TRY(listed ? read_by_list(work, text, &decoding, &value)
               : read_by_decoder(work, &decoding, &value));
    const bool decoded = decoding.outcome == FCIDC_DECODED;
    writer *out = invocation_begin_output(work);
    explain(work, &decoding, value.text);
    report_fingerprint(work);
    (invocation_is_tabular(work) && !listed ? tabular_of_facts : writer_json)(
        out, "{ss ss so so*}", "received", text, "outcome", report_decoding(decoding.outcome),
        "value", decoded ? writer_json_label(value.text, coding_is_numeric(work)) : json_null(),
        "fit_count", listed ? json_integer((json_int_t)decoding.fit_count) : NULL);
    if (listed && (decoding.listed > 0 || out->format != FORMAT_TEXT)) {
        writer_blank_line(out);
        list_fits(work, &decoding);
    }
    work->verdict = decoded ? EXIT_DONE : EXIT_CHECK_FAILED;
    return FCIDC_OK;
}

static fcidc_status decode_word(invocation *work)
{
    char *text = strdup(work->asked.operands[0]);
    const fcidc_status status = text == NULL ? FAIL_MEMORY(&work->error) : decode_into(work, text);
    free(text);
    return status;
}

static void report_case(invocation *work, const char *key, const char *what, size_t index,
                        const fcidc_received *word)
{
    writer_say(&work->out, "The first %s: %s arriving as %s.", what,
               report_codeword(work->code, index).text,
               word->text[0] != '\0' ? word->text : "the empty word");
    writer_json(&work->out, "{s{ss ss}}", key, "codeword", report_word(work->code, index).text,
                "received", word->text);
}

static fcidc_status decode_all(invocation *work)
{
    fcidc_trial trial = {0};
    TRY(coding_load(work));
    TRY(coding_list_codewords(work));
    if (work->code == NULL) {
        return FAIL(&work->error, FCIDC_PAST_LIMIT,
                    "--all needs a list of all codewords, and this code is too long for one; "
                    "--simulate tries a sample");
    }
    const unsigned t = invocation_number(work, OPTION_T);
    TRY(invocation_allow_stop(
        work, fcidc_try_all_errors(work->code, t, &work->control, &trial, &work->error)));
    writer *out = invocation_begin_output(work);
    if (work->verdict == EXIT_UNDECIDED) {
        invocation_tell(work, "Stopped %s, after %zu of %zu codewords.",
                        invocation_stop_cause(work).text, trial.words_done,
                        fcidc_code_size(work->code));
    }
    writer_say(out,
               "Up to %s on %zu codeword%s: %" PRIu64 " cases, of which %" PRIu64
               " decode to the value sent and %" PRIu64 " are ambiguous. In %" PRIu64
               " the value is right although several codewords fit.",
               t_errors(work).text, trial.words_done, writer_plural(trial.words_done), trial.cases,
               trial.correct, trial.cases - trial.correct, trial.shared);
    (invocation_is_tabular(work) ? tabular_of_facts : writer_json)(
        out, "{sI sI sI sI sI}", "codewords", (json_int_t)trial.words_done, "cases",
        (json_int_t)trial.cases, "correct", (json_int_t)trial.correct, "ambiguous",
        (json_int_t)(trial.cases - trial.correct), "shared", (json_int_t)trial.shared);
    if (trial.shared > 0) {
        report_case(work, "first_shared", "of those", trial.shared_index, &trial.shared_word);
    }
    if (trial.correct < trial.cases) {
        report_case(work, "first_ambiguous", "ambiguous case", trial.failed_index,
                    &trial.failed_word);
        work->verdict = EXIT_CHECK_FAILED;
    }
    report_fingerprint(work);
    return FCIDC_OK;
}

fcidc_status run_decode(invocation *work)
{
    const option_list modes = OPTIONS(OPTION_INPUT, OPTION_ALL, OPTION_SIMULATE);
    if (request_has_any(&work->asked, modes) == (work->asked.operand_count > 0)) {
        return FAIL(&work->error, FCIDC_BAD_INPUT,
                    "decode needs just one of a word W, --input, --all and --simulate, as in: %s",
                    work->asked.command->example);
    }
    if (invocation_has(work, OPTION_INPUT)) {
        return bulk_run(work, false);
    }
    TRY(invocation_has(work, OPTION_SIMULATE) ? simulate_channel(work)
        : invocation_has(work, OPTION_ALL)    ? decode_all(work)
                                              : decode_word(work));
    coding_warn_of_solver(work);
    return FCIDC_OK;
}
