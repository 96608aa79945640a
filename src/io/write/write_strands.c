#include "io/write/write_strands.h"

#include "core/base/number.h"
#include "io/write/escape.h"

#include <string.h>

enum { FIRST_WORD = 3 }; /* the first column that holds a word */

const char *write_strand_name(const strand_record *record, strand_name *name)
{
    const char *first = record->heading.text + strspn(record->heading.text, " \t");
    const size_t length = MIN_OF(strcspn(first, " \t"), (size_t)STRAND_MAX_NAME);
    if (length > 0) {
        name->text[length] = '\0';
        return memcpy(name->text, first, length);
    }
    char *digit = name->text + STRAND_MAX_NAME;
    *digit = '\0';
    for (uint64_t rest = record->line; rest > 0; rest /= 10) {
        *--digit = (char)('0' + rest % 10);
    }
    return digit;
}

static char *put_line(const strand_writer *out, char *at, const strand_field *field)
{
    if (out->to_terminal) {
        escape_terminal(at, STRAND_LONGEST, field->text);
        at += strlen(at);
    } else {
        at = (char *)memcpy(at, field->text, field->length) + field->length;
    }
    *at = '\n';
    return at + 1;
}

void write_strand(strand_writer *out, const fcidc_alphabet *alphabet, const strand_record *record,
                  const fcidc_sequence *word)
{
    char *at = out->text;
    if (record->form == STRANDS_FASTA || record->form == STRANDS_FASTQ) {
        *at = record->form == STRANDS_FASTA ? '>' : '@';
        at = put_line(out, at + 1, &record->heading);
    }
    fcidc_sequence_format(alphabet, word, at);
    at += word->length;
    *at++ = '\n';
    if (record->form == STRANDS_FASTQ) {
        *at++ = '+';
        *at++ = '\n';
        at = put_line(out, at, &record->quality);
    }
    fwrite(out->text, 1, (size_t)(at - out->text), out->stream);
}

void strand_table_begin(strand_table *rows, writer *out, const char *const *word_keys,
                        size_t word_count)
{
    *rows = (strand_table){out, word_count,
                           .columns = {{"name", COLUMN_TEXT, 0},
                                       {"outcome", COLUMN_TEXT, 0},
                                       {"value", COLUMN_TEXT, 0}}};
    size_t count = FIRST_WORD;
    for (size_t i = 0; i < word_count; i++) {
        rows->columns[count++] = (tabular_column){word_keys[i], COLUMN_WORD, 0};
    }
    if (out->format == FORMAT_JSON) {
        rows->columns[count++] = (tabular_column){"line", COLUMN_NUMBER, 0};
    }
    if (out->format != FORMAT_TEXT) {
        tabular_begin(&rows->table, out, "records", rows->columns, count, 0);
    }
}

/* Whether the text needs no escaping or quoting in any format. */
static bool is_plain(const char *text)
{
    const char *at = text;
    while ((*at >= '.' && *at <= ':') || ((*at | 0x20) >= 'a' && (*at | 0x20) <= 'z') ||
           *at == '_' || *at == '|' || (at > text && (*at == '-' || *at == '='))) {
        at++;
    }
    return *at == '\0';
}

/* Writes a cell directly: going through tabular.h would take longer than decoding the record. */
static void put_cell(writer *out, const char *text, bool last)
{
    char shown[WRITER_MAX_TEXT];
    if (is_plain(text)) {
        fputs(text, out->stream);
    } else if (out->format == FORMAT_CSV) {
        escape_csv(out->stream, text);
    } else {
        writer_show(out, shown, sizeof shown, text);
        fputs(shown, out->stream);
    }
    putc_unlocked(last ? '\n' : out->format == FORMAT_CSV ? ',' : '\t', out->stream);
}

void strand_table_add(strand_table *rows, const strand_record *record, const char *outcome,
                      const char *value, bool numeric, const char *const *words)
{
    strand_name name;
    const char *cells[COUNT_OF(rows->columns)] = {write_strand_name(record, &name), outcome, value};
    const size_t count = FIRST_WORD + rows->word_count;
    for (size_t i = FIRST_WORD; i < count && words != NULL; i++) {
        cells[i] = words[i - FIRST_WORD];
    }
    for (size_t i = 0; i < count; i++) {
        if (rows->out->format != FORMAT_JSON) {
            put_cell(rows->out, cells[i] != NULL ? cells[i] : "", i + 1 == count);
        } else if (cells[i] == NULL) {
            tabular_blank(&rows->table);
        } else {
            tabular_label(&rows->table, cells[i], numeric && i + 1 == FIRST_WORD);
        }
    }
    if (rows->out->format == FORMAT_JSON) {
        tabular_count(&rows->table, record->line);
    }
}

void strand_table_end(strand_table *rows)
{
    if (rows->out->format != FORMAT_TEXT) {
        tabular_end(&rows->table);
    }
}
