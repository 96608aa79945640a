#include "cli/commands/bulk.h"

#include "cli/run/coding.h"
#include "cli/run/inputs.h"
#include "cli/run/reporting.h"
#include "core/base/control.h"
#include "core/base/number.h"
#include "io/write/write_strands.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { RECORDS_BETWEEN_POLLS = 256, ADDED_QUALITY = 'I' };

typedef struct {
    invocation *work;
    bool encodes, as_table, numeric;
    const char *source;
    strand_reader *reader;
    fcidc_control control;          /* the invocation's, but showing progress through the file */
    const fcidc_alphabet *spelling; /* how words are parsed; NULL until the first one */
    fcidc_random random;
    uint64_t records, invalid, refused;
    strand_table rows;
    strand_writer strands;
    char words[2][STRAND_LONGEST + 1];
} bulk;

static bool keep_going(void *user, const fcidc_progress *progress)
{
    (void)progress;
    const bulk *run = user;
    const fcidc_progress read = strands_progress(run->reader);
    char subject[48];
    snprintf(subject, sizeof subject, "%" PRIu64 " words", run->records);
    progress_set_subject(&run->work->progress, subject);
    return control_keep_going(&run->work->control, run->encodes ? "encoding" : "decoding",
                              read.done, read.total);
}

/* Makes the same edit in a FASTQ quality string, so that each base keeps its own quality. */
static void edit_quality(strand_field *quality, fcidc_edit edit)
{
    char *const at = quality->text + edit.position;
    const size_t rest = quality->length - edit.position;
    if (edit.deletes) {
        memmove(at, at + 1, rest);
        quality->length--;
    } else {
        memmove(at + 1, at, rest + 1);
        *at = ADDED_QUALITY;
        quality->length++;
    }
}

static fcidc_status encode_record(bulk *run, strand_record *record)
{
    invocation *work = run->work;
    const fcidc_alphabet *alphabet = invocation_alphabet(work);
    fcidc_sequence *word = &work->sequence;
    int64_t value = 0;
    fcidc_word redundancy;
    TRY(fcidc_codec_encode(work->codec, word, &value, &redundancy, &work->error));
    TRY(fcidc_sequence_append(alphabet, word, redundancy, &work->error));
    alphabet_note_uracil(work, record->word.text);
    if (run->as_table) {
        fcidc_sequence_format(alphabet, word, run->words[0]);
    }
    const bool has_quality = record->form == STRANDS_FASTQ;
    for (unsigned i = 0; i < redundancy.length && has_quality; i++) {
        edit_quality(&record->quality, (fcidc_edit){.position = (unsigned)record->quality.length});
    }
    for (unsigned i = 0; i < invocation_number(work, OPTION_NOISE); i++) {
        const fcidc_edit edit = fcidc_sequence_draw_edit(alphabet, word, &run->random);
        TRY(fcidc_sequence_edit_in(alphabet, word, edit, &work->error));
        if (has_quality && word->length != record->quality.length) { /* not for a substitution */
            edit_quality(&record->quality, edit);
        }
    }
    if (run->as_table) {
        fcidc_sequence_format(alphabet, word, run->words[1]);
        strand_table_add(&run->rows, record, "encoded", fcidc_codec_label(work->codec, value).text,
                         run->numeric, (const char *[]){run->words[0], run->words[1]});
    } else {
        write_strand(&run->strands, alphabet, record, word);
    }
    return FCIDC_OK;
}

static fcidc_status decode_record(bulk *run, strand_record *record)
{
    invocation *work = run->work;
    fcidc_reading reading;
    TRY(fcidc_decoder_decode(work->decoder, &work->sequence, &run->control, &reading,
                             &work->error));
    const bool decoded = reading.outcome == FCIDC_DECODED;
    run->refused += !decoded;
    strand_table_add(&run->rows, record, report_decoding(reading.outcome),
                     decoded ? fcidc_codec_label(work->codec, reading.value).text : NULL,
                     run->numeric, NULL);
    return FCIDC_OK;
}

/* Loads the code. That waits for the first word, which may decide the alphabet and, for
 * encoding, k. */
static fcidc_status prepare(bulk *run, const fcidc_alphabet *spelling)
{
    invocation *work = run->work;
    run->spelling = spelling;
    TRY(alphabet_settle(work, fcidc_alphabet_of(spelling->kind), run->source));
    if (run->encodes) {
        TRY(inputs_default_k(work, work->sequence.length, FCIDC_MAX_MESSAGE));
    }
    TRY(coding_load(work));
    run->numeric = coding_is_numeric(work);
    return run->encodes ? FCIDC_OK : fcidc_decoder_new(work->codec, &work->decoder, &work->error);
}

static const fcidc_alphabet *spelling_for(const invocation *work, const char *text)
{
    if (alphabet_asked(work) == &fcidc_dna) {
        return &fcidc_dna_or_digits;
    }
    return work->alphabet_source[0] != '\0' ? invocation_alphabet(work)
                                            : fcidc_alphabet_detect(text, &fcidc_dna);
}

static fcidc_status read_word(const bulk *run, const fcidc_alphabet *spelling,
                              const strand_record *record)
{
    invocation *work = run->work;
    if (record->fault != NULL || record->word.length == 0) {
        return FAIL(&work->error, FCIDC_BAD_INPUT, "%s",
                    record->fault != NULL ? record->fault : "the record has no word");
    }
    if (run->encodes && record->word.length > FCIDC_MAX_MESSAGE) {
        return number_check("the length of the message", record->word.length, 1, FCIDC_MAX_MESSAGE,
                            &work->error);
    }
    return fcidc_sequence_parse(spelling, record->word.text, record->word.length, &work->sequence,
                                &work->error);
}

/* Reports a bad record. `of_length` means that it is a word, but of the wrong length. */
static void reject(bulk *run, const strand_record *record, bool of_length)
{
    invocation *work = run->work;
    const bool named = record->heading.length > 0;
    const bool guessed = of_length && work->k_from_word && work->code == NULL;
    strand_name name;
    run->invalid++;
    invocation_note(work, "%s:%" PRIu64 ": %.80s%s%s%s", run->source, record->line,
                    named ? write_strand_name(record, &name) : "", named ? ": " : "",
                    work->error.message, guessed ? ", from the first word" : "");
    if (run->as_table) {
        strand_table_add(&run->rows, record, "invalid", NULL, false, NULL);
    }
}

static fcidc_status process(bulk *run, strand_record *record)
{
    invocation *work = run->work;
    const fcidc_alphabet *spelling =
        run->spelling != NULL ? run->spelling : spelling_for(work, record->word.text);
    fcidc_status status = read_word(run, spelling, record);
    const bool is_word = status == FCIDC_OK;
    if (is_word) {
        TRY(run->spelling == NULL ? prepare(run, spelling) : FCIDC_OK);
        status = run->encodes ? encode_record(run, record) : decode_record(run, record);
    }
    if (status == FCIDC_BAD_INPUT) {
        reject(run, record, is_word);
        return FCIDC_OK;
    }
    return status;
}

static fcidc_status process_all(bulk *run)
{
    invocation *work = run->work;
    for (strand_record *record = NULL; writer_ok(&work->out); run->records++) {
        const bool polls = run->records % RECORDS_BETWEEN_POLLS == 0;
        if (polls && !keep_going(run, NULL)) {
            return FAIL_STOPPED(&work->error);
        }
        TRY(strands_next(run->reader, &record, &work->error));
        if (record == NULL || (polls && ferror(work->out.stream) != 0)) {
            break;
        }
        TRY(process(run, record));
    }
    if (run->records == 0) {
        return FAIL(&work->error, FCIDC_BAD_INPUT, "%.200s: there are no words", run->source);
    }
    return FCIDC_OK;
}

static void summarise(const bulk *run)
{
    invocation *work = run->work;
    const uint64_t done = run->records - run->invalid - run->refused;
    char refused[48] = "";
    char code[96] = "";
    if (!run->encodes) {
        snprintf(refused, sizeof refused, "%" PRIu64 " not decoded, ", run->refused);
    }
    if (work->codec != NULL) {
        const fcidc_fingerprint fingerprint = fcidc_codec_fingerprint(work->codec);
        const size_t k = fcidc_codec_k(work->codec);
        snprintf(code, sizeof code, "; k = %zu, r = %u, fingerprint %s", k,
                 fcidc_codec_r(work->codec), fingerprint.text);
        writer_json(&work->out, "{sI si ss}", "k", (json_int_t)k, "r", fcidc_codec_r(work->codec),
                    "fingerprint", fingerprint.text);
        coding_warn_of_solver(work);
    }
    writer_json(&work->out, "{sI sI sI}", "count", (json_int_t)run->records,
                run->encodes ? "encoded" : "decoded", (json_int_t)done, "invalid",
                (json_int_t)run->invalid);
    invocation_note(work, "%" PRIu64 " %sd, %s%" PRIu64 " invalid%s", done,
                    work->asked.command->name, refused, run->invalid, code);
    work->verdict = run->invalid > 0   ? EXIT_BAD_CALL
                    : run->refused > 0 ? EXIT_CHECK_FAILED
                                       : EXIT_DONE;
}

static fcidc_status write_all(bulk *run)
{
    static const char *const word_keys[] = {"codeword", "received"};
    invocation *work = run->work;
    writer *out = &work->out;
    run->strands.stream = out->stream;
    run->strands.to_terminal = isatty(fileno(work->file.stored));
    work->progress.shown &= !run->strands.to_terminal;
    run->as_table = !run->encodes || out->format != FORMAT_TEXT;
    if (run->as_table) {
        strand_table_begin(&run->rows, out, word_keys,
                           run->encodes ? 1U + invocation_has(work, OPTION_NOISE) : 0);
    }
    const fcidc_status status = process_all(run);
    if (run->as_table) {
        strand_table_end(&run->rows);
    }
    if (status == FCIDC_OK && ferror(out->stream) == 0) {
        summarise(run);
    } else if (status == FCIDC_BAD_INPUT || status == FCIDC_IO_FAILED) {
        writer_json(out, "{so}", "error", writer_json_text(work->error.message));
    }
    return status;
}

fcidc_status bulk_run(invocation *work, bool encodes)
{
    if (!encodes &&
        !request_has_any(&work->asked, OPTIONS(OPTION_K, OPTION_CODE, OPTION_FUNCTION_FILE))) {
        return FAIL(&work->error, FCIDC_BAD_INPUT,
                    "decode --input needs -k, the length of the messages that were encoded");
    }
    const read_source source = invocation_source(work, invocation_text(work, OPTION_INPUT));
    for (size_t i = 0; i < 2 && strcmp(source.name, "-") == 0; i++) {
        const option_id id = i == 0 ? OPTION_CODE : OPTION_FUNCTION_FILE;
        if (invocation_has(work, id) && strcmp(invocation_text(work, id), "-") == 0) {
            return FAIL(&work->error, FCIDC_BAD_INPUT,
                        "--input and %s cannot both be standard input", option_spell(id).text);
        }
    }
    bulk *run = calloc(1, sizeof *run);
    if (run == NULL) {
        return FAIL_MEMORY(&work->error);
    }
    run->work = work;
    run->encodes = encodes;
    run->source = read_source_name(source);
    run->control = (fcidc_control){.keep_going = keep_going, .user = run};
    run->random.state = invocation_seed(work);
    fcidc_status status = strands_open(source, &work->control, &run->reader, &work->error);
    if (status == FCIDC_OK) {
        status = write_all(run);
    }
    strands_close(run->reader);
    free(run);
    return status;
}
