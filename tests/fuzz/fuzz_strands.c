/* Records come in the order of their lines, and those without a fault are whole. */
#include "fuzz/fuzz.h"
#include "io/read/read_strands.h"

#include <fcidc/sequence.h>

#include <string.h>

static void check_record(const strand_record *record, fcidc_sequence *word)
{
    const strand_field *const fields[] = {&record->heading, &record->word, &record->quality};
    for (size_t i = 0; i < 3; i++) {
        ensure(fields[i]->length <= STRAND_LONGEST && fields[i]->text[fields[i]->length] == '\0');
        ensure(strpbrk(fields[i]->text, "\r\n") == NULL);
    }
    ensure(record->fault != NULL || record->form != STRANDS_FASTQ ||
           record->quality.length == record->word.length);
    const strand_field *text = &record->word;
    ensure((fcidc_sequence_parse(&fcidc_dna, text->text, text->length, word, NULL) == FCIDC_OK) ==
           (fcidc_alphabet_span(&fcidc_dna, text->text) == text->length));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const read_source source = {"f", size > 0 ? (const char *)data : "", size};
    strand_reader *reader = NULL;
    strand_record *record = NULL;
    fcidc_sequence word = {0};
    fcidc_error error;
    uint64_t line = 0;
    fcidc_status status = strands_open(source, NULL, &reader, &error);
    while (status == FCIDC_OK && (status = strands_next(reader, &record, &error)) == FCIDC_OK &&
           record != NULL) {
        ensure(record->line > line);
        line = record->line;
        check_record(record, &word);
    }
    if (status == FCIDC_OK) {
        ensure(strands_progress(reader).done == size);
    } else {
        ensure(status == FCIDC_BAD_INPUT && strncmp(error.message, "f:", 2) == 0);
    }
    fcidc_sequence_free(&word);
    strands_close(reader);
    return 0;
}
