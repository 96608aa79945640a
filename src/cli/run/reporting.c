#include "cli/run/reporting.h"

#include "core/base/control.h"
#include "core/base/text.h"
#include "core/search/interval.h"
#include "io/write/writer.h"

#include <string.h>

phrase report_setting(invocation *work)
{
    const bool listed = work->function != NULL;
    const char *name =
        listed ? fcidc_function_name(work->function) : invocation_text(work, OPTION_FUNCTION);
    const unsigned k =
        listed ? fcidc_function_k(work->function) : invocation_number(work, OPTION_K);
    const unsigned t = invocation_number(work, OPTION_T);
    writer_json(&work->out, "{so si si}", "function", writer_json_text(name), "k", k, "t", t);
    phrase setting;
    snprintf(setting.text, sizeof setting.text, "%.200s%s, k = %u, t = %u", name,
             writer_on_alphabet(invocation_alphabet(work)), k, t);
    return setting;
}

phrase report_requirements(invocation *work)
{
    const size_t size = fcidc_matrix_size(work->matrix);
    writer_json(&work->out, "{sI}", "size", (json_int_t)size);
    phrase named;
    if (invocation_has(work, OPTION_MATRIX)) {
        snprintf(named.text, sizeof named.text, "the %zu × %zu matrix in %.200s%s", size, size,
                 invocation_text(work, OPTION_MATRIX),
                 writer_on_alphabet(invocation_alphabet(work)));
    } else {
        snprintf(named.text, sizeof named.text, "%zu %sword%s pairwise at least %u apart%s", size,
                 invocation_alphabet(work)->kind == FCIDC_DNA ? "DNA " : "", writer_plural(size),
                 invocation_number(work, OPTION_DISTANCE),
                 writer_under_metric(invocation_alphabet(work)));
    }
    return named;
}

phrase report_codeword(const fcidc_code *code, size_t index)
{
    const fcidc_blocks blocks = fcidc_code_word(code, index);
    const fcidc_word_text word = report_word(code, index);
    phrase marked;
    snprintf(marked.text, sizeof marked.text, "%.*s%s%s", (int)blocks.split, word.text,
             blocks.split < blocks.word.length ? "," : "", word.text + blocks.split);
    return marked;
}

const char *report_decoding(fcidc_decoding_outcome outcome)
{
    static const char *const outcomes[] = {[FCIDC_DECODED] = "decoded",
                                           [FCIDC_AMBIGUOUS] = "ambiguous",
                                           [FCIDC_UNDECODABLE] = "undecodable"};
    return outcomes[outcome];
}

fcidc_word_text report_word(const fcidc_code *code, size_t index)
{
    return fcidc_word_format_in(fcidc_code_alphabet(code), fcidc_code_word(code, index).word);
}

/* NULL if the codeword has none. */
static const char *name_at(invocation *work, size_t index)
{
    char **const names = work->names.count > 0 ? string_list_items(&work->names) : NULL;
    return names != NULL && names[index][0] != '\0' ? names[index] : NULL;
}

/* NULL if the file named no words, so that "o*" in json_pack leaves the key out. */
static json_t *name_as_json(invocation *work, size_t index)
{
    return work->names.count > 0 ? writer_json_text(name_at(work, index)) : NULL;
}

phrase report_named(invocation *work, size_t index)
{
    phrase named = report_codeword(work->code, index);
    const char *const name = name_at(work, index);
    if (name != NULL) {
        text_append(named.text, sizeof named.text, " (%s)", name);
    }
    return named;
}

phrase report_metric_option(const invocation *work)
{
    const char *const name = writer_metric_name(invocation_alphabet(work));
    phrase spelt = {""};
    if (name != NULL) {
        snprintf(spelt.text, sizeof spelt.text, " --metric %s", name);
    }
    return spelt;
}

static void report_witness(invocation *work, const fcidc_verdict *verdict)
{
    const fcidc_code *code = work->code;
    const bool numeric = write_values_are_numeric(code);
    const unsigned t = invocation_number(work, OPTION_T);
    const phrase a = report_codeword(code, verdict->a);
    const phrase b = report_codeword(code, verdict->b);
    const fcidc_label value_a = writer_label_at(code, verdict->a);
    const fcidc_label value_b = writer_label_at(code, verdict->b);
    const fcidc_word_text received = writer_word(&work->out, verdict->received);
    char values[2 * sizeof(fcidc_label) + 32] = "";
    if (!write_code_is_bare(code)) {
        snprintf(values, sizeof values, ", of values %s and %s,", value_a.text, value_b.text);
    }
    invocation_tell(work,
                    "Invalid at t = %u: %s and %s%s are %u apart, and %u is needed. After %s "
                    "both can arrive as %s.",
                    t, report_named(work, verdict->a).text, report_named(work, verdict->b).text,
                    values, verdict->distance, invocation_distance_needed(work),
                    writer_errors_to_meet(invocation_metric(work), verdict->distance).text,
                    verdict->received.length > 0 ? received.text : "the empty word");
    writer_say_hanging(&work->out, WRITER_UNWRAPPED, "To see why: fcidc align %s %s -t %u%s",
                       a.text, b.text, t, report_metric_option(work).text);
    writer_json(&work->out, "{s{ss ss si ss so so so* so*}}", "witness", "a",
                report_word(code, verdict->a).text, "b", report_word(code, verdict->b).text,
                "distance", verdict->distance, "received", received.text, "value_a",
                writer_json_label(value_a.text, numeric), "value_b",
                writer_json_label(value_b.text, numeric), "name_a", name_as_json(work, verdict->a),
                "name_b", name_as_json(work, verdict->b));
}

static json_t *validity(const fcidc_code *code, const fcidc_verdict *verdict)
{
    return verdict == NULL ? json_null()
                           : json_boolean(verdict->valid && fcidc_code_missing(code) == 0);
}

void report_verdict(invocation *work, const fcidc_verdict *verdict)
{
    const size_t size = fcidc_code_size(work->code);
    const unsigned length = fcidc_code_length(work->code);
    const unsigned t = invocation_number(work, OPTION_T);
    writer_json(&work->out, "{so sI si}", "valid", validity(work->code, verdict), "size",
                (json_int_t)size, "length", length);
    const size_t missing = fcidc_code_missing(work->code);
    const char *const under = writer_under_metric(invocation_alphabet(work));
    if (missing > 0) {
        writer_json(&work->out, "{sI}", "missing", (json_int_t)missing);
    }
    if (verdict == NULL) {
        invocation_tell_stopped(work, "Not verified: the check was stopped");
        work->verdict = EXIT_UNDECIDED;
    } else if (verdict->valid && missing > 0) {
        writer_say(
            &work->out,
            "Partial: the code has a word for only %zu of the %zu messages. At t = %u%s, any "
            "two of those words of different values are at least %u apart.",
            size, size + missing, t, under, invocation_distance_needed(work));
        work->verdict = EXIT_CHECK_FAILED;
    } else if (verdict->valid) {
        writer_say(&work->out,
                   "Valid at t = %u%s: among %zu word%s of %u %s, any two%s are at least %u apart.",
                   t, under, size, writer_plural(size), length, writer_units(&work->out, length),
                   write_code_is_bare(work->code) ? "" : " of different values",
                   invocation_distance_needed(work));
    } else {
        report_witness(work, verdict);
        work->verdict = EXIT_CHECK_FAILED;
    }
}

void report_verdict_row(invocation *work, const fcidc_verdict *verdict, json_t *largest_t)
{
    const fcidc_code *code = work->code;
    const bool failed = verdict != NULL && !verdict->valid;
    tabular_of_facts(&work->out, "{so sI si si si ss ss so ss so* so* so*}", "valid",
                     validity(work->code, verdict), "size", (json_int_t)fcidc_code_size(code),
                     "length", fcidc_code_length(code), "r", fcidc_code_r(code), "t",
                     invocation_number(work, OPTION_T), "a",
                     failed ? report_word(code, verdict->a).text : "", "b",
                     failed ? report_word(code, verdict->b).text : "", "distance",
                     failed ? json_integer(verdict->distance) : json_null(), "received",
                     failed ? writer_word(&work->out, verdict->received).text : "", "name_a",
                     failed ? name_as_json(work, verdict->a) : NULL, "name_b",
                     failed ? name_as_json(work, verdict->b) : NULL, "largest_t", largest_t);
}

phrase report_interval_text(const invocation *work, const fcidc_interval *interval)
{
    const char *const units = invocation_alphabet(work)->units;
    phrase reach;
    if (interval->has_upper) {
        snprintf(reach.text, sizeof reach.text, "%u to %u %s", interval->lower, interval->upper,
                 units);
    } else {
        snprintf(reach.text, sizeof reach.text, "at least %u %s", interval->lower, units);
    }
    return reach;
}

static void show_interval(void *user, const fcidc_interval *interval, const fcidc_code *code)
{
    (void)code;
    invocation *work = user;
    progress_set_subject(&work->progress, report_interval_text(work, interval).text);
}

fcidc_search_options report_search_options(invocation *work)
{
    return (fcidc_search_options){
        .seed = invocation_seed(work), .improved = show_interval, .user = work};
}

fcidc_status report_check_room(invocation *work, const fcidc_interval *interval, unsigned room)
{
    if (interval->has_upper || interval->lower <= room) {
        return FCIDC_OK;
    }
    const fcidc_alphabet *const alphabet = invocation_alphabet(work);
    return FAIL(&work->error, FCIDC_PAST_LIMIT,
                "at least %u %s are needed (%s), and the limit of %u %s a word leaves room for %u",
                interval->lower, alphabet->units, interval->lower_proof, alphabet->max_length,
                alphabet->units, room);
}

phrase report_range(const char *quantity, unsigned lower, bool has_upper, unsigned upper)
{
    phrase range;
    if (has_upper && lower < upper) {
        snprintf(range.text, sizeof range.text, "%u ≤ %s ≤ %u", lower, quantity, upper);
    } else {
        snprintf(range.text, sizeof range.text, "%s %s %u", quantity, has_upper ? "=" : "≥", lower);
    }
    return range;
}

static void put_interval(writer *out, void (*put)(writer *, const char *, ...),
                         const fcidc_interval *interval)
{
    put(out, "{si so sb so so}", "lower", interval->lower, "upper", report_upper_json(interval),
        "exact", interval_is_exact(interval), "lower_proof",
        writer_json_text(interval->lower_proof), "upper_source",
        writer_json_text(interval->has_upper ? interval->upper_source : NULL));
}

void report_interval(invocation *work, const char *quantity, const fcidc_interval *interval)
{
    enum { HANG = 15 };
    writer *out = &work->out;
    const bool exact = interval_is_exact(interval);
    const phrase range =
        report_range(quantity, interval->lower, interval->has_upper, interval->upper);
    writer_say(out, "  %s%s", range.text, exact ? ", exactly" : "");
    writer_say_hanging(out, HANG, "  at least %2u: %s", interval->lower, interval->lower_proof);
    if (interval->has_upper) {
        writer_say_hanging(out, HANG, "  at most  %2u: %s", interval->upper,
                           interval->upper_source);
    }
    put_interval(out, writer_json, interval);
    if (invocation_is_tabular(work) && !exact) {
        invocation_note(work, "%s", range.text);
    }
}

void report_interval_row(invocation *work, const fcidc_interval *interval)
{
    put_interval(&work->out, tabular_of_facts, interval);
}

void report_nothing(invocation *work, const char *key)
{
    writer_json(&work->out, "{sn}", key);
    work->is_empty = invocation_is_tabular(work);
}

void report_undecided(invocation *work)
{
    work->verdict = EXIT_UNDECIDED;
    if (interrupt_received() || control_clock() >= work->deadline) {
        invocation_tell_stopped(work, "Undecided: the search was stopped");
    } else {
        invocation_tell(
            work, "Undecided: the search can go no further within its limits of size and memory.");
    }
}

void report_fingerprint(invocation *work)
{
    if (work->code == NULL && work->codec == NULL) {
        writer_json(&work->out, "{sn}", "fingerprint");
        return;
    }
    const fcidc_fingerprint fingerprint = invocation_fingerprint(work);
    invocation_tell(work, "The code's fingerprint is %s.", fingerprint.text);
    writer_json(&work->out, "{ss}", "fingerprint", fingerprint.text);
}

phrase report_rule_setting(invocation *work)
{
    const char *definition = fcidc_rule_definition(work->rule);
    const unsigned t = invocation_number(work, OPTION_T);
    writer_json(&work->out, "{so si si}", "function", writer_json_text(definition), "t", t, "r",
                fcidc_rule_table_of(work->rule)->r);
    phrase setting;
    snprintf(setting.text, sizeof setting.text, "%.200s%s, t = %u", definition,
             writer_on_alphabet(invocation_alphabet(work)), t);
    return setting;
}

void report_optional_cell(tabular *listing, const char *text)
{
    if (text != NULL && text[0] != '\0') {
        tabular_text(listing, text);
    } else {
        tabular_blank(listing);
    }
}

json_t *report_histogram_json(const uint64_t *counts, int least, int most)
{
    json_t *histogram = json_object();
    for (int number = least; number <= most; number++) {
        char key[16];
        snprintf(key, sizeof key, "%d", number);
        const json_int_t count = (json_int_t)counts[number - least];
        if (count > 0 && json_object_set_new(histogram, key, json_integer(count)) != 0) {
            json_decref(histogram);
            return NULL;
        }
    }
    return histogram;
}

json_t *report_upper_json(const fcidc_interval *interval)
{
    return interval->has_upper ? json_integer(interval->upper) : json_null();
}

void report_checked_code(invocation *work, const fcidc_verdict *verdict)
{
    writer_json(&work->out, "{si}", "r", fcidc_code_r(work->code));
    report_verdict(work, verdict);
    report_fingerprint(work);
    if (invocation_is_tabular(work) && invocation_has(work, OPTION_TRACE)) {
        return; /* the trace was the one table that the format holds */
    }
    if (invocation_has(work, OPTION_SUMMARY)) {
        report_verdict_row(work, verdict, NULL);
    } else {
        writer_blank_line(&work->out);
        write_code(&work->out, work->code);
    }
}
