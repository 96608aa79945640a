#include "cli/commands/command_list.h"
#include "cli/run/inputs.h"
#include "core/base/number.h"
#include "io/read/strands.h"
#include "io/write/long_alignment.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static fcidc_status read_and_align(invocation *work, char *const *texts,
                                   const fcidc_alphabet *spelling, long_alignment *subject)
{
    for (size_t side = 0; side < 2; side++) {
        TRY(fcidc_sequence_parse_blocks(spelling, texts[side], &subject->words[side],
                                        &subject->splits[side], &work->error));
    }
    return fcidc_sequence_align(&subject->words[0], subject->splits[0], &subject->words[1],
                                subject->splits[1], &work->control, &subject->alignment,
                                &work->error);
}

static fcidc_status align_long(invocation *work, char *const *texts, const fcidc_alphabet *spelling,
                               unsigned t)
{
    if (work->asked.values[OPTION_INDEX].number != 1 || invocation_has(work, OPTION_LCS_TABLE)) {
        char why[64];
        snprintf(why, sizeof why, "is for words of up to %u %s", spelling->max_length,
                 spelling->units);
        return request_refuse(&work->asked, OPTIONS(OPTION_INDEX, OPTION_LCS_TABLE), why,
                              &work->error);
    }
    long_alignment subject = {.t = t};
    const fcidc_status status = read_and_align(work, texts, spelling, &subject);
    if (status == FCIDC_OK) {
        write_long_alignment(invocation_begin_output(work), &subject);
        writer_json(&work->out, "{sn}", "alignments");
    }
    free(subject.alignment);
    fcidc_sequence_free(&subject.words[0]);
    fcidc_sequence_free(&subject.words[1]);
    return status;
}

static bool is_long(const fcidc_alphabet *spelling, const char *text)
{
    size_t symbols = 0;
    for (; *text != '\0'; text++) {
        symbols += fcidc_alphabet_symbol(spelling, *text) >= 0;
    }
    return symbols > spelling->max_length;
}

static fcidc_status align_texts(invocation *work, char *const *texts)
{
    const unsigned t = invocation_has(work, OPTION_T) ? invocation_number(work, OPTION_T) : 0;
    const fcidc_alphabet *spelling = NULL;
    TRY(alphabet_from_word(work, texts[0], &spelling));
    TRY(alphabet_from_word(work, texts[1], &spelling));
    if (is_long(spelling, texts[0]) || is_long(spelling, texts[1])) {
        return align_long(work, texts, spelling, t);
    }
    alignment_subject subject = {.t = t};
    for (size_t side = 0; side < 2; side++) {
        TRY(fcidc_blocks_parse_in(spelling, texts[side], &subject.words[side], &work->error));
    }
    const uint64_t index = work->asked.values[OPTION_INDEX].number;
    TRY(fcidc_align_in(invocation_alphabet(work), subject.words[0], subject.words[1], index - 1,
                       &subject.alignment, &work->error));
    const uint64_t count = subject.alignment.count;
    TRY(number_check("--index", index, 1, count, &work->error));
    writer *out = invocation_begin_output(work);
    (invocation_has(work, OPTION_LCS_TABLE) ? write_lcs_table : write_alignment)(out, &subject);
    const bool countless = count > INT64_MAX;
    if (count > 1) {
        writer_say(out,
                   "This is optimal alignment %" PRIu64 " of %s%" PRIu64
                   "; --index shows the others.",
                   index, count == UINT64_MAX ? "at least " : "", count);
    }
    writer_json(out, "{so}", "alignments",
                countless ? json_null() : json_integer((json_int_t)count));
    return FCIDC_OK;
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
