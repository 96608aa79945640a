/* fcidc align: an optimal alignment of two words, and what is lost across their blocks. */
#include "cli/commands/command_list.h"
#include "cli/run/inputs.h"
#include "core/base/number.h"
#include "io/read/read_strands.h"
#include "io/write/write_results.h"

#include <inttypes.h>
#include <string.h>

/* `words` is room for the two sequences, which the caller frees. */
static fcidc_status read_and_align(invocation *work, char *const *texts, fcidc_sequence words[2],
                                   aligned_pair *pair)
{
    const fcidc_alphabet *spelling = NULL;
    size_t splits[2];
    TRY(alphabet_from_word(work, texts[0], &spelling));
    TRY(alphabet_from_word(work, texts[1], &spelling));
    for (size_t side = 0; side < 2; side++) {
        TRY(fcidc_sequence_parse_blocks(spelling, texts[side], &words[side], &splits[side],
                                        &work->error));
    }
    TRY(invocation_has(work, OPTION_LCS_TABLE) ? metric_require_insdel(work, "--lcs-table")
                                               : FCIDC_OK);
    const bool is_long = MAX_OF(words[0].length, words[1].length) > spelling->max_length;
    TRY(is_long ? metric_require_insdel(work, "aligning words of over 64 bits or 32 bases")
                : FCIDC_OK);
    const uint64_t index = work->asked.values[OPTION_INDEX].number - 1;
    if (is_long && (index > 0 || invocation_has(work, OPTION_LCS_TABLE))) {
        char why[64];
        snprintf(why, sizeof why, "is for words of up to %u %s", spelling->max_length,
                 spelling->units);
        return request_refuse(&work->asked, OPTIONS(OPTION_INDEX, OPTION_LCS_TABLE), why,
                              &work->error);
    }
    TRY(aligned_pair_find(invocation_alphabet(work), words, splits, &index, &work->control, pair,
                          &work->error));
    return number_check("--index", index + 1, 1, MAX_OF(pair->alignment.count, 1), &work->error);
}

static fcidc_status align_texts(invocation *work, char *const *texts)
{
    alignment_subject subject = {
        .t = invocation_has(work, OPTION_T) ? invocation_number(work, OPTION_T) : 0};
    fcidc_sequence words[2] = {0};
    const fcidc_status status = read_and_align(work, texts, words, &subject.pair);
    if (status == FCIDC_OK) {
        const uint64_t count = subject.pair.alignment.count; /* 0 if the words are long */
        writer *out = invocation_begin_output(work);
        (invocation_has(work, OPTION_LCS_TABLE) ? write_lcs_table : write_alignment)(out, &subject);
        if (count > 1) {
            writer_say(out,
                       "This is optimal alignment %" PRIu64 " of %s%" PRIu64
                       "; --index shows the others.",
                       work->asked.values[OPTION_INDEX].number,
                       count == UINT64_MAX ? "at least " : "", count);
        }
        writer_json(out, "{so}", "alignments",
                    count == 0 || count > INT64_MAX ? json_null()
                                                    : json_integer((json_int_t)count));
    }
    aligned_pair_free(&subject.pair);
    fcidc_sequence_free(&words[0]);
    fcidc_sequence_free(&words[1]);
    return status;
}

static fcidc_status take_only_word(strand_reader *reader, const char *name, string_list *words,
                                   fcidc_error *error)
{
    strand_record *record = NULL;
    TRY(strands_next(reader, &record, error));
    if (record == NULL) {
        return FAIL(error, FCIDC_BAD_INPUT, "%.200s: there is no word", name);
    }
    const strand_field *word = &record->word;
    const char *fault = record->fault;
    if (fault == NULL && (word->length == 0 || strlen(word->text) < word->length)) {
        fault = word->length == 0 ? "the record has no word" : "the word has a zero byte";
    }
    if (fault == NULL) {
        string_list_add(words, word->text, word->length);
        TRY(strands_next(reader, &record, error));
        if (record == NULL) {
            return FCIDC_OK;
        }
        fault = "a second record starts here, and align takes one from each file";
    }
    return FAIL(error, FCIDC_BAD_INPUT, "%.200s:%" PRIu64 ": %s", name, record->line, fault);
}

static fcidc_status add_operand(invocation *work, size_t side, string_list *words)
{
    const char *text = work->asked.operands[side];
    if (!request_operand_is_file(&work->asked, side)) {
        string_list_add(words, text, strlen(text));
        return FCIDC_OK;
    }
    const read_source source = invocation_source(work, text);
    strand_reader *reader = NULL;
    TRY(strands_open(source, &work->control, &reader, &work->error));
    const fcidc_status status =
        take_only_word(reader, read_source_name(source), words, &work->error);
    strands_close(reader);
    return status;
}

fcidc_status run_align(invocation *work)
{
    string_list words = {0};
    fcidc_status status = FCIDC_OK;
    for (size_t side = 0; side < 2 && status == FCIDC_OK; side++) {
        status = add_operand(work, side, &words);
    }
    if (status == FCIDC_OK) {
        char *const *texts = string_list_items(&words);
        status = texts != NULL ? align_texts(work, texts) : FAIL_MEMORY(&work->error);
    }
    string_list_free(&words);
    return status;
}
