#include "io/read/rows.h"

#include "core/base/number.h"
#include "core/base/text.h"
#include "io/read/read_strands.h"
#include "io/read/syntax.h"

#include <assert.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define BLANKS " \t\n"

/* A row of the sample. */
typedef struct {
    size_t offset; /* of its first field */
    uint32_t line, count;
    bool indented, is_keys, is_marked;
} kept_row;

struct rows_reader {
    table_file file;
    control_poller poller;
    char *original, *text; /* one and the same, unless the text is rewritten */
    scanner scan;
    bool is_json;
    json_rows json;
    char separator;
    string_list fields; /* of the row that is being split */

    struct {
        size_t line, count, words; /* the line is 0 until rows_settle_marked gives a header */
    } header;

    buffer kept, kept_text; /* a kept_row each, and their fields end to end */
    size_t dropped;         /* rows before those, which rows_next has passed */
    bool ended;             /* no row follows those kept */
    fcidc_error fault;      /* why, if its status is not FCIDC_OK */
    buffer pointers;        /* to the fields of the last row given */

    size_t rows_given; /* by rows_next */
    rows_row unsplit;  /* the fields still to come as rows of their own */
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
    if (type != line && (type == NULL || !text_starts_with(line, "Name: "))) {
        return 0;
    }
    *line = '\0';
    scanner s = scanner_start(text, NULL);
    scanner_move(&s, line);
    return s.line;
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
        read_locate(reader->file.name, reader->scan.row_line, error);
    } else if (rewritten->data != NULL) {
        free_rewritten(reader);
        reader->text = rewritten->data;
    }
    reader->scan = scanner_start(reader->text, &reader->poller);
    return status;
}

/* The spelling of bases that the options allow. */
static const fcidc_alphabet *bases_of(const rows_reader *reader)
{
    const fcidc_alphabet *const asked = reader->file.options.alphabet;
    return asked != NULL && asked->kind == FCIDC_DNA ? &fcidc_dna_or_digits : &fcidc_dna;
}

/* A line such as "[Data]" or "[7nt ed5]", above one of several tables in a text. */
typedef struct {
    const char *name;
    size_t size, line;
    const char *first, *end; /* of the text beneath it */
} heading;

/* Steps over a line and the comments after it, and says whether it is a heading. A word or a list
 * may stand in brackets too, but then it does not look like a name, and more brackets follow. */
static bool take_heading(scanner *s, heading *found)
{
    const char *const open = s->at + strspn(s->at, " \t\""); /* a spreadsheet may quote it */
    const size_t line = s->line;
    s->at += strcspn(s->at, "\n");
    const char *const line_end = s->at;
    scanner_skip_comments(s);
    if (*open != '[') {
        return false;
    }
    const char *const name = open + 1 + strspn(open + 1, " ");
    size_t size = strcspn(name, "[]\"'\n");
    const char *const rest =
        name[size] == ']' ? name + size + 1 + strspn(name + size + 1, " \t,;\"") : NULL;
    if (rest == NULL || (rest != line_end && *rest != '#')) {
        return false;
    }
    while (size > 0 && name[size - 1] == ' ') {
        size--;
    }
    size_t letters = 0;
    for (size_t i = 0; i < size; i++) {
        letters += isalpha((unsigned char)name[i]) || (unsigned char)name[i] >= 0x80;
    }
    const char next = s->at[strspn(s->at, " \t\"")];
    const bool is_name = isalpha((unsigned char)*name) && memchr(name, ',', size) == NULL &&
                         2 * cell_count_bases(name, size) <= letters;
    *found = (heading){name, size, line, line_end, s->end};
    return letters > 0 && (is_name || (next != '\0' && !scanner_is_one_of(next, "[]")));
}

/* Blanks out all but the table under the heading that --list names, so that lines keep their
 * numbers. Without --list, several tables are refused. */
static fcidc_status choose_heading(rows_reader *reader, fcidc_error *error)
{
    char *const text = reader->text;
    const char *const name = reader->file.options.list;
    size_t first_line = 0;
    read_list_names names = {0};
    heading wanted = {0};
    size_t matches = 0;
    size_t filled = 0; /* headings with something beneath them */
    bool after_heading = false;
    bool in_wanted = false;
    scanner s = scanner_start(strchr(text, '[') != NULL ? text : "", &reader->poller);
    for (scanner_skip_comments(&s); s.at < s.end;) {
        const char *const start = s.at;
        heading found;
        const bool is_heading = take_heading(&s, &found);
        filled += after_heading && !is_heading;
        after_heading = is_heading;
        if (!is_heading) {
            continue;
        }
        first_line = names.count == 0 ? found.line : first_line;
        read_list_names_add(&names, found.name, found.size);
        wanted.end = in_wanted ? start : wanted.end;
        in_wanted =
            name != NULL && strlen(name) == found.size && memcmp(name, found.name, found.size) == 0;
        wanted = in_wanted ? found : wanted;
        matches += in_wanted;
    }
    if (matches != 1) {
        if (filled <= (name == NULL ? 1 : 0)) {
            return FCIDC_OK;
        }
        const fcidc_status status = read_refuse_lists(&names, name, error);
        read_locate(reader->file.name, first_line, error);
        return status;
    }
    reader->file.options.list = reader->json.list = NULL;
    for (char *at = text; at < wanted.first; at++) {
        *at = *at == '\n' ? '\n' : ' ';
    }
    text[wanted.end - text] = '\0';
    return FCIDC_OK;
}

/* Goes to the first character of the next line that is neither empty nor a comment. */
static char peek_fasta_line(scanner *s)
{
    for (;; s->at += strcspn(s->at, "\n")) {
        scanner_skip_comments(s);
        s->at += strspn(s->at, " \t");
        if (*s->at != ';') {
            return *s->at;
        }
    }
}

/* A program's transcript is not FASTA, though its prompts also begin with '>'. */
static bool is_fasta(const fcidc_alphabet *alphabet, scanner s)
{
    if (peek_fasta_line(&s) != '>' || s.at[1] == '>') {
        return false;
    }
    while (peek_fasta_line(&s) == '>') {
        s.at += strcspn(s.at, "\n");
    }
    const size_t size = strcspn(s.at, " \t\n");
    return size > 0 &&
           (2 * cell_count_bases(s.at, size) > size || fcidc_alphabet_span(alphabet, s.at) == size);
}

typedef struct {
    rows_reader *reader;
    size_t lines; /* of bases, so far */
} fasta_record;

static fcidc_status next_fasta_line(void *context, text_line *line, fcidc_error *error)
{
    fasta_record *record = context;
    scanner *s = &record->reader->scan;
    const char first = peek_fasta_line(s);
    *line = (text_line){.text = first != '\0' ? s->at : NULL, .length = strcspn(s->at, "\n")};
    if (first != '\0' && first != '>') {
        s->at += line->length;
        record->lines++;
    }
    return scanner_poll(s, error);
}

static fcidc_status add_fasta_bases(void *context, const char *bases, size_t count,
                                    fcidc_error *error)
{
    rows_reader *reader = ((fasta_record *)context)->reader;
    scanner *s = &reader->scan;
    const size_t valid = fcidc_alphabet_span(bases_of(reader), bases);
    if (valid < count) {
        s->at = bases + valid;
        s->row_line = s->line;
        return cell_refuse_letter(bases_of(reader), s->at, scanner_column(s), error);
    }
    buffer_append(&reader->fields.text, bases, count);
    return poller_spend(&reader->poller, count + 1) ? FCIDC_OK : FAIL_STOPPED(error);
}

/* Adds the name and the word of the next record; nothing at the end of the text. */
static fcidc_status split_fasta(rows_reader *reader, fcidc_error *error)
{
    scanner *s = &reader->scan;
    string_list *fields = &reader->fields;
    const bool is_first = s->at == s->start;
    if (peek_fasta_line(s) == '\0') {
        return FCIDC_OK;
    }
    s->row_line = s->line;
    s->at += 1 + strspn(s->at + 1, " \t");
    string_list_add(fields, s->at, strcspn(s->at, " \t\n"));
    s->at += strcspn(s->at, "\n");
    fasta_record record = {reader, 0};
    TRY(fasta_read_bases(&(fasta_input){&record, next_fasta_line, add_fasta_bases}, error));
    string_list_end(fields);
    if (record.lines == 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "the record has no bases");
    }
    if (is_first && *s->at == '\0' && record.lines > 1) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "read as FASTA, all lines are one word; if each is a word, put # before this "
                    "line");
    }
    return FCIDC_OK;
}

/* Leaves the text as JSON, as FASTA or as delimited lines. */
static fcidc_status settle_syntax(rows_reader *reader, fcidc_error *error)
{
    table_file *file = &reader->file;
    scanner *s = &reader->scan;
    buffer plain = {0};
    buffer json = {0};
    const bool decimal = file->options.decimal_length > 0;
    TRY(choose_heading(reader, error));
    *s = scanner_start(reader->text, &reader->poller);
    file->is_fasta = is_fasta(bases_of(reader), *s);
    const bool is_latex = !file->is_fasta && latex_detect(*s);
    if (is_latex) {
        TRY(adopt(reader, &plain, latex_to_plain(s, &file->skipped, &plain, error), error));
    }
    if (!file->is_fasta) {
        TRY(adopt(reader, &json, literal_to_json(s, decimal, &file->skipped, &json, error), error));
    }
    reader->is_json = json.data != NULL;
    if (file->options.list != NULL &&
        (!reader->is_json || *json_past_blanks(reader->text) != '{')) {
        return READ_FAIL(file->name, 0, error, FCIDC_BAD_INPUT,
                         "there are no named lists to choose from: leave out --list");
    }
    if (!reader->is_json && !file->is_fasta) {
        reader->separator = delimited_separator(s, bases_of(reader));
    }
    file->is_bracketed = reader->is_json && !is_latex;
    file->split_at_blanks = reader->separator == ' ';
    return FCIDC_OK;
}

size_t read_limit(const fcidc_control *control)
{
    enum { MEMORY_A_BYTE = 8 }; /* the text, decoded, and all that is made from it */
    return MIN_OF((size_t)READ_MAX_BYTES, control_memory(control) / MEMORY_A_BYTE);
}

static fcidc_status load_text(rows_reader *reader, read_source source, fcidc_error *error)
{
    const read_options *const options = &reader->file.options;
    TRY(number_check("the length of decimal words", options->decimal_length, 0,
                     options->alphabet != NULL ? options->alphabet->max_length : FCIDC_MAX_LENGTH,
                     error));
    TRY(number_check("r", options->r_given ? options->r : 0, 0, FCIDC_MAX_LENGTH - 1, error));
    if (reader->text == NULL) {
        TRY(read_text(source, read_limit(options->control), options->control, options->notes,
                      &reader->text, error));
        reader->original = reader->text;
    }
    make_spaces_plain(reader->text);
    reader->file.footer_line = cut_footer(reader->text);
    return rows_outcome(reader, settle_syntax(reader, error), error);
}

fcidc_status rows_open(read_source source, char *text, table_purpose purpose,
                       const read_options *options, rows_reader **reader, fcidc_error *error)
{
    const read_options chosen = options != NULL ? *options : (read_options){0};
    rows_reader *made = malloc(sizeof *made);
    if (made == NULL) {
        free(text);
        return FAIL_MEMORY(error);
    }
    *made = (rows_reader){.file = {read_source_name(source), purpose, .options = chosen},
                          .poller = poller_start(chosen.control, "reading", 0),
                          .original = text,
                          .text = text,
                          .json = {purpose, .list = chosen.list}};
    const fcidc_status status = load_text(made, source, error);
    if (status != FCIDC_OK) {
        rows_close(made);
        return status;
    }
    *reader = made;
    return FCIDC_OK;
}

void rows_close(rows_reader *reader)
{
    if (reader != NULL) {
        json_rows_free(&reader->json);
        string_list_free(&reader->fields);
        buffer_free(&reader->kept);
        buffer_free(&reader->kept_text);
        buffer_free(&reader->pointers);
        free_rewritten(reader);
        free(reader->original);
        free(reader);
    }
}

const table_file *rows_file(const rows_reader *reader)
{
    return &reader->file;
}

control_poller *rows_poller(rows_reader *reader)
{
    return &reader->poller;
}

const fcidc_alphabet *rows_under_metric(const rows_reader *reader, const fcidc_alphabet *alphabet)
{
    const read_options *const options = &reader->file.options;
    const char *const named = reader->json.metric;
    size_t kind = FCIDC_INSDEL;
    if (options->metric != NULL) {
        kind = options->metric->kind;
    } else if (named[0] != '\0' && reader->file.purpose != TABLE_OF_FUNCTION &&
               fcidc_choose(fcidc_metric_choice, "metric", named, &kind, NULL) != FCIDC_OK) {
        read_note(options->notes, "the metric '%s' is not known, so insdel is taken", named);
    }
    return fcidc_alphabet_under(alphabet, fcidc_metric_of((fcidc_metric_kind)kind));
}

static fcidc_status split_row(rows_reader *reader, fcidc_error *error)
{
    string_list_clear(&reader->fields);
    TRY(scanner_poll(&reader->scan, error));
    if (reader->is_json) {
        return json_rows_next(&reader->json, &reader->scan, &reader->fields, error);
    }
    if (reader->file.is_fasta) {
        return split_fasta(reader, error);
    }
    return delimited_next(&reader->scan, reader->separator, &reader->fields, error);
}

/* Drops the blanks around each field, and returns the count without the empty ones at the end. */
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

/* Whether a line that begins with # has a word where the header has its words, and is not a word
 * that was commented out. A faulty word counts too, so that its row is refused and not skipped. */
static bool fits_header(const rows_reader *reader, const char *const *fields, size_t count)
{
    const size_t words = reader->header.words;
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
    return has_word && count <= reader->header.count &&
           cell_word_length(&fcidc_dna, fields[0] + 1) < 2;
}

static size_t kept_count(const rows_reader *reader)
{
    return reader->kept.size / sizeof(kept_row);
}

static fcidc_status keep(rows_reader *reader, char *const *fields, size_t count, fcidc_error *error)
{
    /* Only endless titles, or a table that is too long anyway, make the sample so large. */
    if (kept_count(reader) == 2 * (size_t)READ_MAX_WORDS) {
        return READ_FAIL(reader->file.name, reader->scan.row_line, error, FCIDC_PAST_LIMIT,
                         "more rows than the limit of %d", READ_MAX_WORDS);
    }
    const scanner *const s = &reader->scan;
    const kept_row row = {reader->kept_text.size,
                          (uint32_t)s->row_line,
                          (uint32_t)count,
                          s->row_indented,
                          reader->json.first_object_pending,
                          s->row_is_marked};
    for (size_t i = 0; i < count; i++) {
        buffer_append(&reader->kept_text, fields[i], strlen(fields[i]) + 1);
    }
    if (reader->kept_text.failed ||
        buffer_reserve(&reader->pointers, count * sizeof *fields) == NULL) {
        return FAIL_MEMORY(error);
    }
    buffer_append(&reader->kept, &row, sizeof row);
    return reader->kept.failed ? FAIL_MEMORY(error) : FCIDC_OK;
}

/* Splits the next line, item or record, and keeps it if it is a row. */
static fcidc_status read_on(rows_reader *reader, fcidc_error *error)
{
    const fcidc_status status = split_row(reader, error);
    if (status != FCIDC_OK) {
        read_locate(reader->file.name, reader->scan.row_line, error);
        return status;
    }
    char **fields = string_list_items(&reader->fields);
    if (fields == NULL) {
        return FAIL_MEMORY(error);
    }
    reader->ended = reader->fields.count == 0;
    size_t count = trim(fields, reader->fields.count);
    if (count > 0 && !reader->is_json && !reader->file.is_fasta) {
        count = delimited_tidy(fields, count) ? trim(fields, count) : 0;
    }
    /* Unlike an empty line, this is not layout: something is missing. */
    if (count == 0 && reader->is_json && !reader->ended) {
        return READ_FAIL(reader->file.name, reader->scan.row_line, error, FCIDC_BAD_INPUT,
                         "an item of the list is empty");
    }
    if (count == 0 || (reader->scan.row_is_marked && reader->header.line > 0 &&
                       !fits_header(reader, (const char *const *)fields, count))) {
        return FCIDC_OK;
    }
    if (reader->dropped + kept_count(reader) == 0) {
        reader->scan.keeps_marked =
            reader->separator != '\0' && reader->file.purpose != TABLE_OF_MATRIX;
    }
    return keep(reader, fields, count, error);
}

/* keep() has made room for the pointers. */
static const char **fields_of(rows_reader *reader, const kept_row *row)
{
    const char **const fields = reader->pointers.data;
    const char *text = (const char *)reader->kept_text.data + row->offset;
    for (size_t i = 0; i < row->count; i++) {
        fields[i] = text;
        text += strlen(text) + 1;
    }
    return fields;
}

void rows_settle_marked(rows_reader *reader, const rows_row *header, size_t words)
{
    reader->scan.keeps_marked &= header != NULL;
    if (header != NULL) {
        reader->header.line = header->line;
        reader->header.count = header->count;
        reader->header.words = words;
    }
    kept_row *const rows = reader->kept.data;
    size_t left = 0;
    for (size_t i = 0; i < kept_count(reader); i++) {
        if (!rows[i].is_marked ||
            (header != NULL && rows[i].line > header->line &&
             fits_header(reader, fields_of(reader, &rows[i]), rows[i].count))) {
            rows[left++] = rows[i];
        }
    }
    reader->kept.size = left * sizeof *rows;
}

fcidc_status rows_outcome(const rows_reader *reader, fcidc_status status, fcidc_error *error)
{
    return reader->poller.stopped                    ? FAIL_STOPPED(error)
           : reader->fault.status == FCIDC_NO_MEMORY ? FAIL_MEMORY(error)
                                                     : status;
}

/* Where a row of the view stands among all rows. */
static size_t position_of(const rows_view *view, size_t index)
{
    return index + (view->hidden_row > 0 && index + 1 >= view->hidden_row);
}

fcidc_status rows_peek(rows_reader *reader, const rows_view *view, size_t index, rows_row *row,
                       fcidc_error *error)
{
    const size_t position = position_of(view, index);
    assert(position >= reader->dropped);
    const size_t wanted = position - reader->dropped;
    while (wanted >= kept_count(reader) && !reader->ended) {
        if (read_on(reader, &reader->fault) != FCIDC_OK) {
            reader->ended = true;
        }
    }
    TRY(rows_outcome(reader, FCIDC_OK, error));
    if (wanted >= kept_count(reader)) {
        *row = (rows_row){.index = index};
        const fcidc_status status = reader->fault.status;
        return status == FCIDC_OK ? FCIDC_OK : FAIL(error, status, "%s", reader->fault.message);
    }
    const kept_row *const kept = (const kept_row *)reader->kept.data + wanted;
    const char **const fields = fields_of(reader, kept);
    *row = (rows_row){index,          kept->line,    kept->count,    fields,
                      kept->indented, kept->is_keys, kept->is_marked};
    poller_spend(&reader->poller, 16 * row->count); /* for the caller's work on the row */
    if (view->index_from > 0 && position + 1 >= view->index_from &&
        view->index_column + 1 < row->count) {
        row->count--;
        memmove(fields + view->index_column, fields + view->index_column + 1,
                (row->count - view->index_column) * sizeof *fields);
    }
    return FCIDC_OK;
}

fcidc_status rows_next(rows_reader *reader, const rows_view *view, rows_row *row,
                       fcidc_error *error)
{
    rows_row *unsplit = &reader->unsplit;
    if (unsplit->count == 0) {
        const size_t index = view->first_row + reader->rows_given;
        if (position_of(view, index) >= reader->dropped + kept_count(reader)) {
            reader->dropped += kept_count(reader);
            reader->kept.size = reader->kept_text.size = 0;
        }
        TRY(rows_peek(reader, view, index, row, error));
        reader->rows_given += row->count > 0;
        if (row->count == 0 || !view->splits_rows) {
            return FCIDC_OK;
        }
        const size_t indent = rows_indent(row);
        *unsplit =
            (rows_row){index, row->line, row->count - indent, .fields = row->fields + indent};
    }
    *row = (rows_row){unsplit->index, unsplit->line, 1, .fields = unsplit->fields++};
    unsplit->count--;
    return FCIDC_OK;
}

fcidc_status rows_turn_to_labels(rows_reader *reader, fcidc_error *error)
{
    reader->ended = !reader->is_json;
    const fcidc_status status = json_rows_turn_to_labels(&reader->json, &reader->scan, error);
    if (status != FCIDC_OK) {
        read_locate(reader->file.name, reader->scan.row_line, error);
    }
    return status;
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

fcidc_status rows_note_unread(rows_reader *reader, rows_taken taken, fcidc_error *error)
{
    /* An item of a list and a record take several lines, so there only comments are looked at. */
    const bool only_comments = reader->is_json || reader->file.is_fasta;
    size_t found = 0;
    size_t first = 0;
    size_t row = 0;
    const char *at = reader->original;
    for (size_t line = 1; *at != '\0' && poller_spend(&reader->poller, 1); line++) {
        at += strspn(at, " \t");
        const size_t size = strcspn(at, "\n");
        while (row < taken.count && taken.lines[row] < line) {
            row++;
        }
        const bool is_read = line == taken.header_line ||
                             (row < taken.count && taken.lines[row] == line) ||
                             (only_comments && !scanner_is_one_of(*at, "#%;/"));
        size_t unread = 0; /* where the part of the line that was not read begins */
        while (is_read && unread < size && strncmp(at + unread, " # ", 3) != 0) {
            unread++;
        }
        if (unread < size && skipped_has_word(at + unread, size - unread, taken.alphabet,
                                              taken.length, &reader->poller)) {
            first = found++ == 0 ? line : first;
        }
        at += size + (at[size] == '\n');
    }
    if (reader->json.passes_over_lists) {
        read_note(reader->file.options.notes,
                  "only one list of the object is read; --list NAME chooses it");
    }
    if (found == 1) {
        read_note(reader->file.options.notes, "line %zu seems to hold a word that is not read",
                  first);
    } else if (found > 1) {
        read_note(reader->file.options.notes,
                  "line %zu and %zu more seem to hold words that are not read", first, found - 1);
    }
    return rows_outcome(reader, FCIDC_OK, error);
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
