/* Writes a matrix as numbers, a row at a time, under a caption that says what they mean. */
#include "io/write/write_results.h"

#include "core/base/number.h"
#include "core/base/text.h"
#include "io/write/escape.h"
#include "io/write/latex_text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_ENTRY_TEXT = 8 }; /* bytes in an entry with its separator */
enum { LATEX_PADDING = 3 };  /* points on either side of a column */

typedef struct {
    writer *out;
    const fcidc_matrix *matrix;
    matrix_caption caption;
    size_t size;
    bool labels_are_words, labels_are_numbers;
    unsigned label_width, cell_width; /* in the text format */
    int16_t *entries;
    char *line;
} matrix_printer;

/* Formats by hand, since printf would take most of the time of a large matrix. */
static char *append_entry(char *end, int entry, unsigned width)
{
    char reversed[MAX_ENTRY_TEXT];
    unsigned length = 0;
    for (int rest = abs(entry); length == 0 || rest > 0; rest /= 10) {
        reversed[length++] = (char)('0' + rest % 10);
    }
    if (entry < 0) {
        reversed[length++] = '-';
    }
    for (; width > length; width--) {
        *end++ = ' ';
    }
    while (length > 0) {
        *end++ = reversed[--length];
    }
    return end;
}

static void put_entries(const matrix_printer *printer, size_t row, const char *separator)
{
    fcidc_matrix_row(printer->matrix, row, 0, printer->size, printer->entries);
    char *end = printer->line;
    for (size_t column = 0; column < printer->size; column++) {
        for (const char *next = separator; column > 0 && *next != '\0'; next++) {
            *end++ = *next;
        }
        end = append_entry(end, printer->entries[column], printer->cell_width);
    }
    fwrite(printer->line, 1, (size_t)(end - printer->line), printer->out->stream);
}

static bool goes_on_to(const matrix_printer *printer, size_t row)
{
    return row < printer->size && writer_keep_going(printer->out, row, printer->size);
}

static void put_json(const matrix_printer *printer)
{
    writer *out = printer->out;
    const fcidc_matrix_spec *spec = fcidc_matrix_spec_of(printer->matrix);
    if (spec != NULL && spec->code != NULL && fcidc_code_missing(spec->code) > 0) {
        writer_json(out, "{sb}", "partial", true);
    }
    writer_json_key(out, "labels");
    for (size_t row = 0; row < printer->size; row++) {
        const fcidc_label label = fcidc_matrix_label(printer->matrix, row);
        fputs(row > 0 ? ", " : "[", out->stream);
        writer_json_value(out, writer_json_label(label.text, printer->labels_are_numbers));
    }
    fputc(']', out->stream);
    writer_json_key(out, "rows");
    fputc('[', out->stream);
    for (size_t row = 0; goes_on_to(printer, row); row++) {
        fputs(row > 0 ? ",\n    [" : "\n    [", out->stream);
        put_entries(printer, row, ", ");
        fputc(']', out->stream);
    }
    fputs("\n  ]", out->stream);
}

static void put_csv(const matrix_printer *printer)
{
    FILE *stream = printer->out->stream;
    for (size_t column = 0; column < printer->size; column++) {
        fputc(',', stream);
        escape_csv(stream, fcidc_matrix_label(printer->matrix, column).text);
    }
    fputc('\n', stream);
    for (size_t row = 0; goes_on_to(printer, row); row++) {
        escape_csv(stream, fcidc_matrix_label(printer->matrix, row).text);
        fputc(',', stream);
        put_entries(printer, row, ",");
        fputc('\n', stream);
    }
}

static void put_latex_label(const matrix_printer *printer, size_t row)
{
    FILE *stream = printer->out->stream;
    fputs(printer->labels_are_words ? "\\texttt{" : "\\mbox{", stream);
    latex_write(stream, fcidc_matrix_label(printer->matrix, row).text);
    fputc('}', stream);
}

/* In points. The height needs no check: the matrix is square, and a column is about as wide as a
 * row is high, so on a page it is the width that runs out first. */
static double latex_matrix_width(const matrix_printer *printer)
{
    double labels = 0;
    double columns = 0;
    for (size_t i = 0; i < printer->size; i++) {
        const fcidc_label label = fcidc_matrix_label(printer->matrix, i);
        const bool stacked = printer->labels_are_words;
        const double own = stacked ? latex_bits_width(strlen(label.text)) : latex_width(label.text);
        double widest = stacked ? latex_bits_width(1) : own;
        fcidc_matrix_row(printer->matrix, i, 0, printer->size,
                         printer->entries); /* equals column i */
        for (size_t j = 0; j < printer->size; j++) {
            char entry[2 * MAX_ENTRY_TEXT];
            snprintf(entry, sizeof entry, "%s%d", printer->entries[j] < 0 ? "−" : "",
                     abs(printer->entries[j]));
            widest = fmax(widest, latex_width(entry));
        }
        labels = fmax(labels, own);
        columns += widest + 2 * LATEX_PADDING;
    }
    return labels + 2 * LATEX_PADDING + columns;
}

static void put_latex_losses(const matrix_printer *printer, const fcidc_matrix *severities,
                             size_t row)
{
    fcidc_tile pairs[WRITE_MAX_LATEX_MATRIX];
    const fcidc_window window = {row, 0, 1, 1, printer->size, 0};
    if (fcidc_matrix_tiles(severities, &window, NULL, pairs, &printer->out->failure) != FCIDC_OK) {
        return;
    }
    for (size_t column = 0; column < printer->size; column++) {
        const char *const style = pairs[column].violation     ? "\\underline"
                                  : pairs[column].constrained ? ""
                                                              : "\\scriptscriptstyle";
        fprintf(printer->out->stream, *style != '\0' ? " & %s{%d}" : " & %s%d", style,
                fcidc_matrix_entry(printer->matrix, row, column));
    }
}

static void put_latex_line(FILE *stream, const char *text)
{
    fputs("{\\noindent ", stream);
    latex_write_paragraph(stream, text, LATEX_PAGE_WIDTH);
    fputs("\\par}\\nopagebreak\n", stream);
}

static void put_latex_array(const matrix_printer *printer, const fcidc_matrix *severities)
{
    FILE *stream = printer->out->stream;
    writer_check_page(printer->out, latex_matrix_width(printer), 0);
    fprintf(stream, "{\\setlength{\\arraycolsep}{%dpt}$\\begin{array}{l|*{%zu}{r}}\n",
            LATEX_PADDING, printer->size);
    for (size_t column = 0; column < printer->size; column++) {
        const fcidc_label label = fcidc_matrix_label(printer->matrix, column);
        fputs(" & ", stream);
        if (!printer->labels_are_words) {
            put_latex_label(printer, column);
            continue;
        }
        /* The heading's symbols go downwards, so that sixteen messages fit across a page. */
        for (const char *symbol = label.text; *symbol != '\0'; symbol++) {
            fprintf(stream, "%s%c",
                    symbol == label.text ? "\\mbox{\\ttfamily\\shortstack{" : "\\\\", *symbol);
        }
        fputs("}}", stream);
    }
    fputs(" \\\\\n\\hline\n", stream);
    for (size_t row = 0; goes_on_to(printer, row); row++) {
        put_latex_label(printer, row);
        if (severities != NULL) {
            put_latex_losses(printer, severities, row);
        } else {
            fputs(" & ", stream);
            put_entries(printer, row, " & ");
        }
        fputs(" \\\\\n", stream);
    }
    fputs("\\end{array}$}\n", stream);
}

/* A matrix that depends on a code gets a heading that names the code. Any other is just the array.
 */
static void put_latex(const matrix_printer *printer)
{
    writer *const out = printer->out;
    const fcidc_matrix_spec *const spec = fcidc_matrix_spec_of(printer->matrix);
    fcidc_matrix *severities = NULL;
    if (picture_shows_severities(printer->matrix) &&
        fcidc_matrix_severities(printer->matrix, &severities, &out->failure) != FCIDC_OK) {
        return;
    }
    if (spec != NULL && fcidc_matrix_needs_code(spec->kind)) {
        put_latex_line(out->stream, printer->caption.heading);
        if (severities != NULL) {
            put_latex_line(out->stream, "Underlined: a fatal pair. Small: f is the same.");
        }
        fputs("\\smallskip\\noindent\n", out->stream);
    }
    put_latex_array(printer, severities);
    fcidc_matrix_release(severities);
}

static void put_plain_label(const matrix_printer *printer, size_t row, unsigned width)
{
    char shown[WRITER_MAX_TEXT];
    const fcidc_label label = fcidc_matrix_label(printer->matrix, row);
    const unsigned used = writer_show(printer->out, shown, sizeof shown, label.text);
    fprintf(printer->out->stream, "%*s%s", (int)(width - used), "", shown);
}

/* Sets the widths for the text format. Returns whether the column headings are words too wide to
 * stand side by side, which are then written downwards. */
static bool lay_out(matrix_printer *printer)
{
    char shown[WRITER_MAX_TEXT];
    for (size_t row = 0; row < printer->size; row++) {
        const fcidc_label label = fcidc_matrix_label(printer->matrix, row);
        const unsigned width = writer_show(printer->out, shown, sizeof shown, label.text);
        printer->label_width = MAX_OF(printer->label_width, width);
    }
    int low = 0;
    int high = 0;
    fcidc_matrix_range(printer->matrix, &low, &high);
    const unsigned entry_width = high > 99 || low < -9 ? 3 : 2;
    const bool downwards =
        printer->labels_are_words && (printer->size + 1) * (printer->label_width + 1) > WRITER_LINE;
    printer->cell_width = downwards ? entry_width : MAX_OF(entry_width, printer->label_width);
    return downwards;
}

static void put_plain(const matrix_printer *printer, bool downwards)
{
    writer *out = printer->out;
    writer_say(out, "%s", printer->caption.heading);
    writer_say(out, "%s%s", printer->caption.meaning,
               downwards ? " Column labels read downwards." : "");
    writer_blank_line(out);
    for (unsigned line = 0; line < (downwards ? printer->label_width : 1); line++) {
        fprintf(out->stream, "%*s", (int)printer->label_width + 1, "");
        for (size_t column = 0; column < printer->size; column++) {
            if (downwards) {
                fprintf(out->stream, "%*c", (int)printer->cell_width + 1,
                        fcidc_matrix_label(printer->matrix, column).text[line]);
            } else {
                put_plain_label(printer, column, printer->cell_width + 1);
            }
        }
        fputc('\n', out->stream);
    }
    writer_blank_line(out);
    for (size_t row = 0; goes_on_to(printer, row); row++) {
        put_plain_label(printer, row, printer->label_width);
        fputs("  ", out->stream);
        put_entries(printer, row, " ");
        fputc('\n', out->stream);
    }
}

void write_matrix(writer *out, const fcidc_matrix *matrix)
{
    write_matrix_of(out, matrix, NULL);
}

void write_matrix_of(writer *out, const fcidc_matrix *matrix, const char *construction)
{
    const matrix_caption caption = write_caption_of(matrix, construction);
    out->alphabet = fcidc_matrix_alphabet(matrix);
    if (out->format == FORMAT_SVG) {
        picture_matrix(out, matrix, &caption);
        return;
    }
    const fcidc_matrix_spec *spec = fcidc_matrix_spec_of(matrix);
    matrix_printer printer = {
        .out = out, .matrix = matrix, .caption = caption, .size = fcidc_matrix_size(matrix)};
    const size_t limit = out->format == FORMAT_LATEX ? WRITE_MAX_LATEX_MATRIX : WRITE_MAX_MATRIX;
    if (!writer_admits(out, printer.size, limit, "rows of a matrix")) {
        return;
    }
    if (spec != NULL) {
        printer.labels_are_words = spec->over != FCIDC_OVER_VALUES;
        printer.labels_are_numbers =
            !printer.labels_are_words && fcidc_function_is_numeric(spec->function);
    }
    const bool downwards = out->format == FORMAT_TEXT && lay_out(&printer);
    printer.entries = calloc(printer.size, sizeof *printer.entries);
    printer.line = calloc(printer.size, printer.cell_width + MAX_ENTRY_TEXT);
    if (printer.entries == NULL || printer.line == NULL) {
        (void)FAIL_MEMORY(&out->failure);
    } else if (out->format == FORMAT_TEXT) {
        put_plain(&printer, downwards);
    } else if (out->format == FORMAT_JSON) {
        put_json(&printer);
    } else if (out->format == FORMAT_CSV) {
        put_csv(&printer);
    } else {
        put_latex(&printer);
    }
    free(printer.entries);
    free(printer.line);
}

matrix_caption write_caption_of(const fcidc_matrix *matrix, const char *construction)
{
    static const struct {
        const char *title, *meaning, *over_values;
        const char *in_hamming; /* the meaning under substitutions, if it is another */
    } kinds[] = {
        [FCIDC_MATRIX_DISTANCE] = {"Distance", "the distance d(x, y)", "the least", NULL},
        [FCIDC_MATRIX_TYPE1] = {"Type 1", "[2t + 2 − d(x, y)]⁺ where f differs, else 0",
                                "the greatest", "[2t + 1 − d(x, y)]⁺ where f differs, else 0"},
        [FCIDC_MATRIX_TYPE2] = {"Type 2", "[2t + 2 + 2k − d(x, y)]⁺ where f differs, else 0",
                                "the greatest",
                                "as in type 1, [2t + 1 − d(x, y)]⁺ where f differs, else 0"},
        [FCIDC_MATRIX_ENCODED] = {"Encoded distance", "the distance d(xp, yq) of the codewords",
                                  "the least", NULL},
        [FCIDC_MATRIX_LOSS] = {"Loss", "the cross-block loss d(x, y) + d(p, q) − d(xp, yq)",
                               "the greatest",
                               "the loss d(x, y) + d(p, q) − d(xp, yq), which is always 0"},
        [FCIDC_MATRIX_SLACK] = {"Slack", "d(xp, yq) − (2t + 2), which must be ≥ 0 where f differs",
                                "the least",
                                "d(xp, yq) − (2t + 1), which must be ≥ 0 where f differs"},
    };
    const fcidc_matrix_spec *spec = fcidc_matrix_spec_of(matrix);
    const fcidc_alphabet *const alphabet = fcidc_matrix_alphabet(matrix);
    matrix_caption caption = {"", "An entry is the least distance allowed between two words."};
    if (spec == NULL) {
        snprintf(caption.heading, sizeof caption.heading, "Matrix of requirements%s",
                 writer_under_metric(alphabet));
        return caption;
    }
    if (spec->function == NULL) {
        snprintf(caption.heading, sizeof caption.heading, "%s matrix of %zu words%s, t = %u",
                 kinds[spec->kind].title, fcidc_matrix_size(matrix), writer_under_metric(alphabet),
                 spec->t);
    } else {
        snprintf(caption.heading, sizeof caption.heading,
                 "%s matrix over %s: %.100s%s, k = %u, t = %u", kinds[spec->kind].title,
                 fcidc_matrix_over_choice(spec->over)->name, fcidc_function_name(spec->function),
                 writer_on_alphabet(alphabet), fcidc_function_k(spec->function), spec->t);
    }
    if (spec->code != NULL && fcidc_code_missing(spec->code) > 0) {
        text_append(caption.heading, sizeof caption.heading, ", of a partial code");
    }
    if (fcidc_matrix_needs_code(spec->kind)) {
        text_append(caption.heading, sizeof caption.heading, "%s%.100s, r = %u",
                    construction != NULL ? "; " : "", construction != NULL ? construction : "",
                    fcidc_code_r(spec->code));
    }
    const bool reworded = fcidc_alphabet_metric(alphabet)->kind == FCIDC_HAMMING &&
                          kinds[spec->kind].in_hamming != NULL;
    const char *const meaning = reworded ? kinds[spec->kind].in_hamming : kinds[spec->kind].meaning;
    if (spec->over == FCIDC_OVER_VALUES) {
        snprintf(caption.meaning, sizeof caption.meaning,
                 "An entry is %s: %s over messages of the two values.", meaning,
                 kinds[spec->kind].over_values);
    } else {
        snprintf(caption.meaning, sizeof caption.meaning, "An entry is %s.", meaning);
    }
    return caption;
}
