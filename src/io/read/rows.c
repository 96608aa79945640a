#include "io/read/rows.h"

#include "core/base/control.h"
#include "core/base/number.h"
#include "io/read/cell.h"
#include "io/read/delimited.h"
#include "io/read/fasta.h"
#include "io/read/headings.h"
#include "io/read/json.h"
#include "io/read/latex.h"
#include "io/read/literal.h"
#include "io/read/report.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define BLANKS " \t\n"

struct rows_reader {
    const char *name;
    read_options options;
    char *original, *text; /* one and the same, unless the text is rewritten */
    word_style style;
    control_poller poller;
    scanner first, scan;
    bool is_latex, is_json, is_fasta;
    json_rows json;
    char separator;
    string_list fields;
    skipped_words skipped;
    size_t footer_line;
    size_t header_fields, header_words; /* see rows_admit_hashes */
    rows_view view;
    size_t rows_read;
    rows_row unsplit; /* the fields still to come as rows of their own */
};

/* Pasted text has no-break and zero-width spaces, which would make two values of what looks like
 * one. */
static void make_spaces_plain(char *text)
{
    char *out = text + strcspn(text, "\xC2\xE2"); /* the first bytes of those below */
    for (const char *in = out; *in != '\0';) {
        if (in[0] == '\xC2' && in[1] == '\xA0') { /* U+00A0 */
            *out++ = ' ';
            in += 2;
        } else if (in[0] == '\xE2' && in[1] == '\x80' && in[2] == '\xAF') { /* U+202F */
            *out++ = ' ';
            in += 3;
        } else if (in[0] == '\xE2' && in[1] == '\x80' && in[2] == '\x8B') { /* U+200B */
            in += 3;
        } else {
            *out++ = *in++;
        }
    }
    *out = '\0';
}

/* pandas ends a Series with a line such as "Name: word, dtype: object". Returns its line, or 0. */
static size_t cut_footer(char *text)
{
    char *line = text + strlen(text);
    while (line > text && (line[-1] == '\n' || line[-1] == ' ' || line[-1] == '\t')) {
        line--;
    }
    while (line > text && line[-1] != '\n') {
        line--;
    }
    const char *type = strstr(line, "dtype: ");
    if (type != line && (type == NULL || strncmp(line, "Name: ", strlen("Name: ")) != 0)) {
        return 0;
    }
    *line = '\0';
    scanner s = scanner_start(text, NULL);
    scanner_move(&s, line);
    return s.line;
}

static void rewind_rows(rows_reader *reader)
{
    json_rows_rewind(&reader->json);
    reader->scan = reader->first;
    reader->rows_read = reader->unsplit.count = 0;
}

static void free_rewritten(rows_reader *reader)
{
    if (reader->text != reader->original) {
        free(reader->text);
    }
}

/* Goes on with the rewritten text, if there is any. */
static fcidc_status adopt(rows_reader *reader, buffer *rewritten, fcidc_status status,
                          fcidc_error *error)
{
    if (status != FCIDC_OK) {
        buffer_free(rewritten);
        rows_locate(reader, reader->scan.row_line, error);
    } else if (rewritten->data != NULL) {
        free_rewritten(reader);
        reader->text = rewritten->data;
    }
    reader->scan = reader->first = scanner_start(reader->text, &reader->poller);
    return status;
}

/* The spelling of bases that the options allow. */
static const fcidc_alphabet *bases_of(const rows_reader *reader)
{
    const fcidc_alphabet *const asked = reader->options.alphabet;
    return asked != NULL && asked->kind == FCIDC_DNA ? &fcidc_dna_or_digits : &fcidc_dna;
}

static fcidc_status choose_heading(rows_reader *reader, fcidc_error *error)
{
    bool chosen = false;
    size_t line = 0;
    const fcidc_status status =
        headings_choose(reader->text, reader->options.list, &reader->poller, &chosen, &line, error);
    if (status != FCIDC_OK) {
        rows_locate(reader, line, error);
    } else if (chosen) {
        reader->options.list = reader->json.list = NULL;
    }
    reader->scan = reader->first = scanner_start(reader->text, &reader->poller);
    return status;
}

/* Leaves the text as JSON, as FASTA or as delimited lines. */
static fcidc_status settle_syntax(rows_reader *reader, fcidc_error *error)
{
    scanner *s = &reader->scan;
    buffer plain = {0};
    buffer json = {0};
    const bool decimal = reader->options.decimal_length > 0;
    TRY(choose_heading(reader, error));
    reader->is_fasta = fasta_detect(bases_of(reader), *s);
    reader->is_latex = !reader->is_fasta && latex_detect(*s);
    if (reader->is_latex) {
        TRY(adopt(reader, &plain, latex_to_plain(s, &reader->skipped, &plain, error), error));
    }
    if (!reader->is_fasta) {
        TRY(adopt(reader, &json, literal_to_json(s, decimal, &reader->skipped, &json, error),
                  error));
    }
    reader->is_json = json.data != NULL;
    if (reader->options.list != NULL &&
        (!reader->is_json || reader->text[strspn(reader->text, BLANKS)] != '{')) {
        return ROWS_FAIL(reader, 0, error, FCIDC_BAD_INPUT,
                         "there are no named lists to choose from: leave out --list");
    }
    if (!reader->is_json && !reader->is_fasta) {
        reader->separator = delimited_separator(&reader->first, bases_of(reader));
    }
    rewind_rows(reader);
    return FCIDC_OK;
}

size_t read_limit(const fcidc_control *control)
{
    enum { MEMORY_A_BYTE = 8 }; /* the text, decoded, and all that is made from it */
    return MIN_OF((size_t)READ_MAX_BYTES, control_memory(control) / MEMORY_A_BYTE);
}

fcidc_status rows_open(read_source source, table_purpose purpose, const read_options *options,
                       rows_reader **reader, fcidc_error *error)
{
    const read_options chosen = options != NULL ? *options : (read_options){0};
    TRY(number_check("the length of decimal words", chosen.decimal_length, 0,
                     chosen.alphabet != NULL ? chosen.alphabet->max_length : FCIDC_MAX_LENGTH,
                     error));
    TRY(number_check("r", chosen.r_given ? chosen.r : 0, 0, FCIDC_MAX_LENGTH - 1, error));
    char *text = NULL;
    TRY(read_text(source, read_limit(chosen.control), chosen.control, chosen.notes, &text, error));
    make_spaces_plain(text);
    const size_t footer_line = cut_footer(text);
    rows_reader *made = malloc(sizeof *made);
    if (made == NULL) {
        free(text);
        return FAIL_MEMORY(error);
    }
    *made = (rows_reader){.name = read_source_name(source),
                          .options = chosen,
                          .poller = poller_start(chosen.control, "reading", 0),
                          .original = text,
                          .text = text,
                          .style.alphabet = &fcidc_binary,
                          .footer_line = footer_line,
                          .json = {purpose, .list = chosen.list}};
    fcidc_status status = settle_syntax(made, error);
    status = made->poller.stopped ? FAIL_STOPPED(error) : status;
    if (status != FCIDC_OK) {
        rows_close(made);
        return status;
    }
    *reader = made;
    return FCIDC_OK;
}

static fcidc_status split_row(rows_reader *reader, fcidc_error *error)
{
    string_list_clear(&reader->fields);
    TRY(scanner_poll(&reader->scan, error));
    if (reader->is_json) {
        return json_rows_next(&reader->json, &reader->scan, &reader->fields, error);
    }
    if (reader->is_fasta) {
        return fasta_next(bases_of(reader), &reader->scan, &reader->fields, error);
    }
    return delimited_next(&reader->scan, reader->separator, &reader->fields, error);
}

/* Returns how many fields are left without the empty ones at the end. */
static size_t trim(char **fields, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        make_spaces_plain(fields[i]); /* those that were written as escapes */
        fields[i] += strspn(fields[i], BLANKS);
        size_t size = strlen(fields[i]);
        while (size > 0 && strchr(BLANKS, fields[i][size - 1]) != NULL) {
            fields[i][--size] = '\0';
        }
        kept = size > 0 ? i + 1 : kept;
    }
    return kept;
}

/* A faulty word counts too, so that its row is refused and not skipped. */
static bool fits_header(const rows_reader *reader, char *const *fields, size_t count)
{
    const size_t words = reader->header_words;
    bool has_word = false;
    for (size_t i = 1; i < count; i++) {
        const size_t size = strlen(fields[i]);
        const bool in_bases = cell_word_length(&fcidc_dna, fields[i]) > 1 ||
                              4 * cell_count_bases(fields[i], size) > 3 * size;
        const bool in_digits = cell_resembles_word(&fcidc_dna_or_digits, fields[i]) ||
                               cell_resembles_number(fields[i]);
        has_word |=
            words == ROWS_NO_COLUMN ? in_bases && size > 1 : i == words && (in_bases || in_digits);
    }
    return has_word && count <= reader->header_fields &&
           cell_word_length(&fcidc_dna, fields[0] + 1) < 2;
}

static fcidc_status next_in_text(rows_reader *reader, rows_row *row, fcidc_error *error)
{
    for (;;) {
        const fcidc_status status = split_row(reader, error);
        if (reader->poller.stopped) {
            return FAIL_STOPPED(error);
        }
        if (status != FCIDC_OK) {
            rows_locate(reader, reader->scan.row_line, error);
            return status;
        }
        char **fields = string_list_items(&reader->fields);
        if (fields == NULL) {
            return FAIL_MEMORY(error);
        }
        size_t count = trim(fields, reader->fields.count);
        if (count > 0 && !reader->is_json && !reader->is_fasta) {
            count = delimited_tidy(fields, count) ? trim(fields, count) : 0;
            count = reader->scan.row_is_marked && !fits_header(reader, fields, count) ? 0 : count;
        }
        if (count > 0 || reader->fields.count == 0) {
            const rows_view *view = &reader->view;
            reader->rows_read++;
            if (view->index_from > 0 && reader->rows_read >= view->index_from &&
                view->index_column + 1 < count) {
                count--;
                memmove(fields + view->index_column, fields + view->index_column + 1,
                        (count - view->index_column) * sizeof *fields);
            }
            *row = (rows_row){reader->scan.row_line, count, (const char *const *)fields,
                              reader->scan.row_indented, reader->json.first_object_pending};
            return FCIDC_OK;
        }
        /* Unlike an empty line, this is not layout: something is missing. */
        if (reader->is_json) {
            return ROWS_FAIL(reader, reader->scan.row_line, error, FCIDC_BAD_INPUT,
                             "an item of the list is empty");
        }
    }
}

fcidc_status rows_next(rows_reader *reader, rows_row *row, fcidc_error *error)
{
    const rows_view *view = &reader->view;
    rows_row *unsplit = &reader->unsplit;
    if (unsplit->count == 0) {
        do {
            TRY(next_in_text(reader, row, error));
        } while (reader->rows_read == view->hidden_row);
        if (row->count == 0 || view->split_from == 0 || reader->rows_read < view->split_from) {
            return FCIDC_OK;
        }
        const size_t indent = rows_indent(row);
        *unsplit = (rows_row){row->line, row->count - indent, .fields = row->fields + indent};
    }
    *row = (rows_row){unsplit->line, 1, .fields = unsplit->fields++};
    unsplit->count--;
    return FCIDC_OK;
}

fcidc_status rows_seek(rows_reader *reader, size_t count, fcidc_error *error)
{
    rewind_rows(reader);
    for (rows_row row; count > 0; count--) {
        TRY(rows_next(reader, &row, error));
    }
    return FCIDC_OK;
}

void rows_set_view(rows_reader *reader, rows_view view)
{
    reader->view = view;
    rewind_rows(reader);
}

void rows_admit_hashes(rows_reader *reader, const rows_row *header, size_t words)
{
    reader->first.header_line = reader->is_json || reader->is_fasta ? 0 : header->line;
    reader->header_fields = header->count;
    reader->header_words = words;
    rewind_rows(reader);
}

void rows_select(rows_reader *reader, const char *key)
{
    reader->json.list = key;
    reader->json.optional = true;
    if (!reader->is_json) {
        reader->first.at = reader->first.end;
    }
    rewind_rows(reader);
}

void rows_close(rows_reader *reader)
{
    if (reader != NULL) {
        json_rows_free(&reader->json);
        string_list_free(&reader->fields);
        free_rewritten(reader);
        free(reader->original);
        free(reader);
    }
}

const read_options *rows_options(const rows_reader *reader)
{
    return &reader->options;
}

control_poller *rows_poller(rows_reader *reader)
{
    return &reader->poller;
}

table_purpose rows_purpose(const rows_reader *reader)
{
    return reader->json.purpose;
}

void rows_set_style(rows_reader *reader, word_style style)
{
    reader->style = style;
}

const word_style *rows_style(const rows_reader *reader)
{
    return &reader->style;
}

const fcidc_alphabet *rows_alphabet(const rows_reader *reader)
{
    return reader->style.alphabet;
}

bool rows_are_records(const rows_reader *reader)
{
    return reader->is_fasta;
}

static bool is_in_name(char c)
{
    return isalnum((unsigned char)c) || c == '_';
}

size_t rows_column_of(const rows_reader *reader, const char *field, size_t offset, size_t *line)
{
    scanner s = scanner_start(reader->original, NULL);
    while (s.line < *line && s.at < s.end) {
        scanner_move(&s, s.at + 1);
    }
    /* Only an item of a list may go on over several lines. */
    const char *const end = reader->is_json ? s.end : s.at + strcspn(s.at, "\n");
    for (const char *at = s.at; (at = strstr(at, field)) != NULL && at < end; at++) {
        if ((at == s.start || !is_in_name(at[-1])) && !is_in_name(at[strlen(field)])) {
            scanner_move(&s, at + offset);
            *line = s.line;
            return scanner_column(&s);
        }
    }
    return 0;
}

size_t rows_column_number(const rows_reader *reader, size_t column)
{
    return column + 1 + (reader->view.index_from > 0 && column >= reader->view.index_column);
}

skipped_words *rows_skipped(rows_reader *reader)
{
    return &reader->skipped;
}

fcidc_status rows_note_unread(rows_reader *reader, const uint32_t *lines, size_t count,
                              size_t header_line, unsigned length, fcidc_error *error)
{
    /* An item of a list and a record take several lines, so there only comments are looked at. */
    const bool only_comments = reader->is_json || reader->is_fasta;
    size_t found = 0;
    size_t first = 0;
    size_t row = 0;
    const char *at = reader->original;
    for (size_t line = 1; *at != '\0' && poller_spend(&reader->poller, 1); line++) {
        at += strspn(at, " \t");
        const size_t size = strcspn(at, "\n");
        while (row < count && lines[row] < line) {
            row++;
        }
        const bool is_read = line == header_line || (row < count && lines[row] == line) ||
                             (only_comments && !scanner_is_one_of(*at, "#%;/"));
        size_t unread = 0; /* where that part of the line begins */
        while (is_read && unread < size && strncmp(at + unread, " # ", 3) != 0) {
            unread++;
        }
        if (unread < size && skipped_has_word(at + unread, size - unread, rows_alphabet(reader),
                                              length, &reader->poller)) {
            first = found++ == 0 ? line : first;
        }
        at += size + (at[size] == '\n');
    }
    if (reader->json.passes_over_lists) {
        read_note(reader->options.notes,
                  "only one list of the object is read; --list NAME chooses it");
    }
    if (found == 1) {
        read_note(reader->options.notes, "line %zu seems to hold a word that is not read", first);
    } else if (found > 1) {
        read_note(reader->options.notes,
                  "line %zu and %zu more seem to hold words that are not read", first, found - 1);
    }
    return reader->poller.stopped ? FAIL_STOPPED(error) : FCIDC_OK;
}

size_t rows_footer_line(const rows_reader *reader)
{
    return reader->footer_line;
}

bool rows_are_bracketed(const rows_reader *reader)
{
    return reader->is_json && !reader->is_latex;
}

bool rows_split_at_blanks(const rows_reader *reader)
{
    return reader->separator == ' ';
}

const char *rows_field(const rows_row *row, size_t column)
{
    return column < row->count ? row->fields[column] : "";
}

size_t rows_indent(const rows_row *row)
{
    size_t indent = 0;
    while (indent < row->count && row->fields[indent][0] == '\0') {
        indent++;
    }
    return indent;
}

void rows_locate(const rows_reader *reader, size_t line, fcidc_error *error)
{
    read_locate(reader->name, line, error);
}
