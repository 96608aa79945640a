#include "io/read/read_strands.h"

#include "core/base/number.h"

#include <fcidc/alphabet.h>

#include <stdlib.h>
#include <string.h>

_Static_assert(STRAND_LONGEST == 120000, "the message in add() states this limit");
_Static_assert(STRAND_LONGEST + 1 < LINES_LONGEST, "a line that was cut must be too long");

struct strand_reader {
    const char *name;
    line_stream *lines;
    text_line line;
    bool unread; /* `line` is to be taken again */
    /* A FASTQ quality that is too short takes in the next record's heading, and perhaps its word.
     * They are then recovered from the quality. */
    struct {
        uint64_t line;     /* of that heading; 0 for none */
        size_t start, end; /* its place in the quality; what follows is part of the word */
    } next_heading;
    strand_record record;
};

static fcidc_status locate(const strand_reader *reader, fcidc_status status, fcidc_error *error)
{
    if (status != FCIDC_OK && status != FCIDC_STOPPED) {
        const uint64_t read = reader->lines != NULL ? lines_progress_of(reader->lines)->lines : 0;
        read_locate(reader->name, read > 0 ? read + 1 : 0, error);
    }
    return status;
}

fcidc_status strands_open(read_source source, const fcidc_control *control, strand_reader **reader,
                          fcidc_error *error)
{
    strand_reader *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    made->name = read_source_name(source);
    const fcidc_status status =
        locate(made, lines_open(source, LINES_DETECT_EARLY, control, &made->lines, error), error);
    if (status == FCIDC_OK) {
        *reader = made;
    } else {
        strands_close(made);
    }
    return status;
}

void strands_close(strand_reader *reader)
{
    if (reader != NULL) {
        lines_close(reader->lines);
        free(reader);
    }
}

fcidc_progress strands_progress(const strand_reader *reader)
{
    const lines_progress *const progress = lines_progress_of(reader->lines);
    return (fcidc_progress){"reading", progress->taken, progress->size};
}

enum { END = -1 };

/* Takes a line, and gives its first byte or END. */
static fcidc_status take_any(strand_reader *reader, int *first, fcidc_error *error)
{
    if (!reader->unread) {
        TRY(lines_next(reader->lines, &reader->line, error));
    }
    reader->unread = false;
    *first = reader->line.text != NULL ? (unsigned char)reader->line.text[0] : END;
    return FCIDC_OK;
}

/* The same, past comments. FASTQ has none, since a quality could be taken for one. */
static fcidc_status take(strand_reader *reader, int *first, fcidc_error *error)
{
    do {
        TRY(take_any(reader, first, error));
    } while ((*first == '#' || *first == ';') && reader->record.form != STRANDS_FASTQ);
    return FCIDC_OK;
}

static void clear(strand_field *field)
{
    field->length = 0;
    field->text[0] = '\0';
}

static void add(strand_record *record, strand_field *field, const char *text, size_t length)
{
    const size_t added = MIN_OF(length, STRAND_LONGEST - field->length);
    memcpy(field->text + field->length, text, added);
    field->length += added;
    field->text[field->length] = '\0';
    if (added < length) {
        record->fault = "the record has a word or a heading of over 120000 characters";
    }
}

fcidc_status fasta_read_bases(const fasta_input *input, fcidc_error *error)
{
    for (;;) {
        text_line line;
        TRY(input->next_line(input->context, &line, error));
        if (line.text == NULL || line.text[0] == '>') {
            return FCIDC_OK;
        }
        /* Some programs write the bases in groups, between blanks. */
        const bool grouped = memchr(line.text, ' ', line.length) != NULL ||
                             memchr(line.text, '\t', line.length) != NULL;
        size_t group = 0;
        for (size_t i = 0; grouped && i < line.length; i++) {
            if (line.text[i] == ' ' || line.text[i] == '\t') {
                TRY(input->add_bases(input->context, line.text + group, i - group, error));
                group = i + 1;
            }
        }
        TRY(input->add_bases(input->context, line.text + group, line.length - group, error));
    }
}

static fcidc_status next_fasta_line(void *context, text_line *line, fcidc_error *error)
{
    strand_reader *reader = context;
    int first = 0;
    TRY(take(reader, &first, error));
    reader->unread = first == '>' || first == END;
    *line = reader->line;
    return FCIDC_OK;
}

static fcidc_status add_fasta_bases(void *context, const char *bases, size_t count,
                                    fcidc_error *error)
{
    (void)error;
    strand_record *record = &((strand_reader *)context)->record;
    add(record, &record->word, bases, count);
    return FCIDC_OK;
}

static bool is_printable(const strand_field *quality)
{
    unsigned char highest = 0;
    for (size_t i = 0; i < quality->length; i++) {
        const unsigned char score = (unsigned char)(quality->text[i] - '!');
        highest = MAX_OF(highest, score);
    }
    return highest <= '~' - '!';
}

/* A quality's lines may start with @ or +, so only its length tells where it ends. If no heading
 * follows it then, a line in it that starts with @ was the next heading after all. */
static fcidc_status read_quality(strand_reader *reader, fcidc_error *error)
{
    strand_record *record = &reader->record;
    strand_field *quality = &record->quality;
    int first = 0;
    while (quality->length < record->word.length) {
        TRY(take_any(reader, &first, error));
        if (first == END) {
            break;
        }
        const size_t start = quality->length;
        add(record, quality, reader->line.text, reader->line.length);
        if (first == '@') {
            reader->next_heading.line = reader->line.number;
            reader->next_heading.start = start + 1;
            reader->next_heading.end = quality->length;
        }
    }
    if (reader->next_heading.line != 0) {
        TRY(take_any(reader, &first, error));
        reader->unread = true;
        if (first == '@' || first == END) {
            reader->next_heading.line = 0;
        }
    }
    if (quality->length != record->word.length || reader->next_heading.line != 0) {
        record->fault = "the quality is not as long as the word";
    } else if (!is_printable(quality)) {
        record->fault = "the quality has a character that is not from ! to ~";
    }
    return FCIDC_OK;
}

/* As defined by Cock et al., Nucleic Acids Research 38 (2010), 1767. */
static fcidc_status read_fastq(strand_reader *reader, fcidc_error *error)
{
    strand_record *record = &reader->record;
    const text_line *line = &reader->line;
    for (int first = 0;;) {
        TRY(take_any(reader, &first, error));
        if (first == '+') {
            const size_t named = line->length - 1;
            if (named > 0 && (named != record->heading.length ||
                              memcmp(line->text + 1, record->heading.text, named) != 0)) {
                record->fault = "the + line is neither bare nor a copy of the heading";
            }
            return read_quality(reader, error);
        }
        if (first == '@' || first == END) {
            record->fault = "the record has no + line and no quality";
            reader->unread = true;
            return FCIDC_OK;
        }
        add(record, &record->word, line->text, line->length);
    }
}

static fcidc_status skip_to_heading(strand_reader *reader, fcidc_error *error)
{
    reader->record.fault = "a FASTQ record must start with @";
    for (int first = 0; first != '@' && first != END;) {
        TRY(take_any(reader, &first, error));
    }
    reader->unread = true;
    return FCIDC_OK;
}

static bool is_word(const strand_field *word)
{
    return fcidc_alphabet_span(&fcidc_dna_or_digits, word->text) == word->length;
}

static fcidc_status read_record(strand_reader *reader, bool *found, fcidc_error *error)
{
    strand_record *record = &reader->record;
    record->fault = NULL;
    clear(&record->heading);
    clear(&record->word);
    if (reader->next_heading.line != 0) {
        const strand_field *taken = &record->quality;
        const size_t start = reader->next_heading.start;
        const size_t end = reader->next_heading.end;
        record->line = reader->next_heading.line;
        reader->next_heading.line = 0;
        add(record, &record->heading, taken->text + start, end - start);
        add(record, &record->word, taken->text + end, taken->length - end);
        clear(&record->quality);
        return read_fastq(reader, error);
    }
    clear(&record->quality);
    int first = 0;
    TRY(take(reader, &first, error));
    *found = first != END;
    if (!*found) {
        return FCIDC_OK;
    }
    const text_line line = reader->line;
    record->line = line.number;
    if (record->form == STRANDS_UNKNOWN && (first == '>' || first == '@')) {
        record->form = first == '>' ? STRANDS_FASTA : STRANDS_FASTQ;
    }
    if (record->form == STRANDS_UNKNOWN || record->form == STRANDS_LINES) {
        add(record, &record->word, line.text, line.length);
        if (record->form == STRANDS_UNKNOWN && is_word(&record->word)) {
            record->form = STRANDS_LINES;
        }
        return FCIDC_OK;
    }
    if (record->form == STRANDS_FASTQ && first != '@') {
        return skip_to_heading(reader, error);
    }
    add(record, &record->heading, line.text + 1, line.length - 1);
    const fasta_input fasta = {reader, next_fasta_line, add_fasta_bases};
    return record->form == STRANDS_FASTA ? fasta_read_bases(&fasta, error)
                                         : read_fastq(reader, error);
}

fcidc_status strands_next(strand_reader *reader, strand_record **record, fcidc_error *error)
{
    bool found = true;
    TRY(locate(reader, read_record(reader, &found, error), error));
    *record = found ? &reader->record : NULL;
    return FCIDC_OK;
}
