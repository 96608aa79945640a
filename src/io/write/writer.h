/* Writes one document to a stream as it goes, in text, JSON, CSV, LaTeX or SVG:
 *
 *     writer out;
 *     writer_begin(&out, file.stream, FORMAT_SVG, control);
 *     write_matrix(&out, matrix);
 *     status = writer_end(&out, error);
 *
 * The first failure is kept and makes all later calls do nothing. A result too large for its format
 * is refused, with FCIDC_PAST_LIMIT, before any of it is written. JSON documents are one object, to
 * which each call adds members; LaTeX ones are fragments for \input. */
#ifndef IO_WRITE_WRITER_H
#define IO_WRITE_WRITER_H

#include "core/base/error.h"

#include <fcidc/metric.h>

#include <fcidc/code.h>
#include <jansson.h>
#include <stdio.h>

typedef enum { FORMAT_TEXT, FORMAT_JSON, FORMAT_CSV, FORMAT_LATEX, FORMAT_SVG } output_format;

const fcidc_choice *format_choice(size_t index);

/* The format that a file name's ending (.txt, .json, .csv, .tex, .svg) stands for, if any. */
bool format_from_path(const char *path, output_format *format);

enum { WRITER_MAX_WARNING = 160 };

typedef struct {
    FILE *stream;
    output_format format;
    bool ascii; /* set it to keep text output to ASCII */
    /* Spells all words. It starts as binary. Writing a result sets it to that result's; set it
     * yourself before writing bare words. */
    const fcidc_alphabet *alphabet;
    const fcidc_control *control;
    bool has_members; /* the JSON object is open */
    fcidc_error failure;
    char warning[WRITER_MAX_WARNING]; /* for the user, once all is written; or empty */
} writer;

void writer_begin(writer *out, FILE *stream, output_format format, const fcidc_control *control);

/* Ends the document, and returns the first failure. It neither flushes nor closes the stream.
 * A JSON document that is not binary gains the member "alphabet", and one that is not insdel
 * the member "metric". */
fcidc_status writer_end(writer *out, fcidc_error *error);

/* Whether nothing has failed so far. */
bool writer_ok(const writer *out);

/* False once anything has failed or the control has said stop. Long loops ask at every row. */
bool writer_keep_going(writer *out, uint64_t done, uint64_t total);

/* Whether `count` is within `limit`. If not, the writer fails with a message that names the
 * `things`, a plural such as "rows". */
bool writer_admits(writer *out, uint64_t count, uint64_t limit, const char *things);

/* In LaTeX alone: warns if a table of this size, in points, does not fit a page. */
void writer_check_page(writer *out, double width, double height);

enum {
    WRITER_LINE = 79,
    WRITER_MAX_TEXT = 4096,
    WRITER_UNWRAPPED = WRITER_MAX_TEXT /* as `hang`: no wrapping, for a command to be copied */
};

/* Copies text as the text format shows it: escaped for a terminal, and in ASCII if that is set.
 * Returns its width in columns. */
unsigned writer_show(const writer *out, char *shown, size_t size, const char *text);
/* The width of text in the writer's format, in units of one digit's width. */
unsigned writer_width(const writer *out, const char *text);

/* In the text format alone: writes a paragraph, wrapped at WRITER_LINE columns. Its lines after the
 * first are indented by `hang`. In other formats these do nothing. */
void writer_say(writer *out, const char *format, ...) PRINTF_LIKE(2, 3);
void writer_say_hanging(writer *out, unsigned hang, const char *format, ...) PRINTF_LIKE(3, 4);
void writer_blank_line(writer *out);

/* JSON is written in ASCII, so that no label can steer a terminal. */
#define WRITER_JSON_FLAGS (JSON_ENCODE_ANY | JSON_ENSURE_ASCII | JSON_REAL_PRECISION(15))

/* In JSON alone: adds the members of an object, given as to json_pack. */
void writer_json(writer *out, const char *format, ...);
/* Starts a member whose value the caller streams. */
void writer_json_key(writer *out, const char *key);
/* Streams a value, and takes its reference. NULL counts as a failed allocation. */
void writer_json_value(writer *out, json_t *value);

/* Appends to an array. Takes both references and returns the array, or NULL if either is NULL or
 * memory runs out. */
json_t *writer_json_append(json_t *array, json_t *value);

/* A JSON string of any bytes, valid UTF-8 or not, for "o" in json_pack. NULL gives null. */
json_t *writer_json_text(const char *text);
/* A function's value: a number if `numeric`, else a string. */
json_t *writer_json_label(const char *label, bool numeric);

/* Whether text is an integer of 64 bits, written just as printf would. */
bool writer_is_integer(const char *text);

/* "" for a count of 1, and otherwise "s". */
const char *writer_plural(uint64_t count);
/* "bit", "bits", "base" or "bases". */
const char *writer_units(const writer *out, uint64_t count);

/* The value of codeword `index`, as text. */
fcidc_label writer_label_at(const fcidc_code *code, size_t index);

typedef struct {
    char text[48];
} error_count_text;

/* The errors after which two words of one length, `distance` apart, can arrive as the same word:
 * "1 deletion", or "at most 2 substitutions". */
error_count_text writer_errors_to_meet(const fcidc_metric *metric, unsigned distance);
/* What follows a function's name in a heading: " on DNA", " under substitutions", both or none. */
const char *writer_on_alphabet(const fcidc_alphabet *alphabet);
/* The metric's part of that alone. */
const char *writer_under_metric(const fcidc_alphabet *alphabet);
/* The value of the key "metric". NULL for insdel, which has no such key. */
const char *writer_metric_name(const fcidc_alphabet *alphabet);
/* The balls that are shown under the metric, in order, and how many: at most WRITER_MAX_BALLS. */
enum { WRITER_MAX_BALLS = 3 };
size_t writer_balls(const fcidc_alphabet *alphabet, const fcidc_ball_kind **kinds);
fcidc_word_text writer_word(const writer *out, fcidc_word word);

#endif
