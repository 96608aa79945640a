/* The parts of a result that several commands share. A function that returns a `phrase` gives
 * words for the caller to put in a sentence; some also write the same facts as JSON keys. */
#ifndef CLI_RUN_REPORTING_H
#define CLI_RUN_REPORTING_H

#include "cli/run/invocation.h"

#include <fcidc/search.h>

typedef struct {
    char text[256];
} phrase;

/* "runs, k = 4, t = 1"; in JSON it also adds function, k and t. */
phrase report_setting(invocation *work);

/* "10 words pairwise 4 apart", or the matrix's name; in JSON it also adds size. */
phrase report_requirements(invocation *work);

/* "0001,001", with the comma that align takes. */
phrase report_codeword(const fcidc_code *code, size_t index);

/* The same for the invocation's code, with the word's name if its file gave one: "ACGT (Tag7)". */
phrase report_named(invocation *work, size_t index);

/* A codeword without that comma. */
fcidc_word_text report_word(const fcidc_code *code, size_t index);

/* "decoded", "ambiguous" or "undecodable". */
const char *report_decoding(fcidc_decoding_outcome outcome);

/* The verdict on the invocation's code, as a sentence and as valid, size and witness. NULL means
 * that the check was stopped. Sets the exit status. */
void report_verdict(invocation *work, const fcidc_verdict *verdict);

/* The verdict as a table of one row, in CSV, LaTeX and SVG. `largest_t`, unless NULL, is one more
 * column, and its reference is taken. */
void report_verdict_row(invocation *work, const fcidc_verdict *verdict, json_t *largest_t);

/* r, the verdict and the fingerprint; then the code, or with --summary the verdict's row. */
void report_checked_code(invocation *work, const fcidc_verdict *verdict);

/* "3 to 5 bits" or "at least 3 bits". */
phrase report_interval_text(const invocation *work, const fcidc_interval *interval);

/* Options for a search whose interval shows in the progress line. */
fcidc_search_options report_search_options(invocation *work);

/* Fails if a search has shown that words would need more than `room` symbols. */
fcidc_status report_check_room(invocation *work, const fcidc_interval *interval, unsigned room);

/* "r = 3", "3 ≤ r ≤ 5" or "r ≥ 3". */
phrase report_range(const char *quantity, unsigned lower, bool has_upper, unsigned upper);

/* Writes a search's lower and upper bound on `quantity`, with their sources, in text and JSON.
 * In CSV, LaTeX and SVG it only notes on standard error if they differ. */
void report_interval(invocation *work, const char *quantity, const fcidc_interval *interval);

/* The same as the one row of a table. */
void report_interval_row(invocation *work, const fcidc_interval *interval);

/* For when there is no code to write: `key` is null in JSON, and -o does not replace an older
 * file with an empty table. */
void report_nothing(invocation *work, const char *key);

/* Says why a search ended before its bounds met, and sets the exit status. */
void report_undecided(invocation *work);

/* Gives the fingerprint of the invocation's code: as a line of text, as a JSON key, or beside a
 * table as a note. Without a code the key is null. */
void report_fingerprint(invocation *work);

/* For the invocation's rule: "runs, t = 1". In JSON it also writes function, t and r. */
phrase report_rule_setting(invocation *work);

/* A cell of text, which is blank (null in JSON) if the text is NULL or empty. */
void report_optional_cell(tabular *listing, const char *text);

/* An object from each number in least..most to its count, if that is not 0. counts[0] is that of
 * `least`. NULL if memory runs out. */
json_t *report_histogram_json(const uint64_t *counts, int least, int most);

/* The upper end, or JSON's null if there is none. */
json_t *report_upper_json(const fcidc_interval *interval);

/* What a suggested command needs to stay in the metric: " --metric hamming", or nothing. */
phrase report_metric_option(const invocation *work);

#endif
