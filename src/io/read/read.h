/* Reading users' functions, codes, rules and matrices, in the forms that docs/files.md lists, and
 * solvers' answers. On failure a reader writes no result.
 *
 * A table goes from bytes to lines (lines.h), to one text (source.h) and to rows of fields
 * (rows.h). Its layout is inferred from a sample of those (layout.h), and it is then read once
 * (listing.h). */
#ifndef IO_READ_READ_H
#define IO_READ_READ_H

#include "core/base/buffer.h"
#include "io/read/source.h"

#include <fcidc/matrix.h>
#include <fcidc/rule.h>

#include <jansson.h>

enum {
    READ_MAX_BYTES = 256 << 20, /* in a file */
    READ_MAX_LINE = 1 << 20,    /* bytes in a row of a table, or in an item of a JSON list */
    READ_MAX_WORDS = 1 << FCIDC_MAX_K,
    READ_MAX_MATRIX = 4096 /* rows */
};

/* With NULL, or all zeros, the alphabet and the lengths of the words are told from the file. */
typedef struct {
    /* --decimal N: words, or messages where there are such, are decimal numbers of N symbols. */
    unsigned decimal_length;
    /* -r N: the length of a code's redundancies. Needed only if they are decimal, or have lost
     * their leading zeros in a file with no column r. Whole words are split N symbols before their
     * end. */
    bool r_given;
    unsigned r;
    const fcidc_control *control; /* to stop, and to cap memory */
    read_notes *notes;            /* may be NULL */
    bool one_based;               /* --one-based: the decimal number n stands for the word n - 1 */
    const char *list;             /* --list NAME: which of several named lists; may be NULL */
    const char *columns;          /* --columns NAMES: a header, with commas; may be NULL */
    /* --alphabet: NULL unless the user named one, since DNA then also takes 0 to 3 for bases. A
     * matrix is for words of this alphabet, and for bits if it is NULL. */
    const fcidc_alphabet *alphabet;
    /* May be NULL. Gets a name for each codeword, in the code's order, if the file has names. The
     * caller frees them, also on failure. */
    string_list *names;
    unsigned rule_k; /* if not 0, read_code_or_rule gives a rule's code at this k instead */
    /* --metric: what the handle carries. With NULL it is insdel, unless a code or a matrix is in a
     * JSON object whose key "metric" names another. */
    const fcidc_metric *metric;
} read_options;

/* The most bytes that a file may have under a control's memory limit. */
size_t read_limit(const fcidc_control *control);

typedef enum { TABLE_OF_FUNCTION, TABLE_OF_CODE, TABLE_OF_MATRIX } table_purpose;

/* A table of message and value. The function is named after the source. */
fcidc_status read_function(read_source source, const read_options *options,
                           fcidc_function **function, fcidc_error *error);

/* A table of message, value and redundancy, a table of word and value, or a bare list of words. */
fcidc_status read_code(read_source source, const read_options *options, fcidc_code **code,
                       fcidc_error *error);

enum { READ_RULE_VERSION = 1 };

/* As read_code, but also takes a rule in JSON, which is not proved here. Sets `code` or `rule`. */
fcidc_status read_code_or_rule(read_source source, const read_options *options, fcidc_code **code,
                               fcidc_rule **rule, fcidc_error *error);
/* The same from the source's text, as read_text gave it, which this frees. */
fcidc_status read_code_or_rule_in(read_source source, char *text, const read_options *options,
                                  fcidc_code **code, fcidc_rule **rule, fcidc_error *error);

/* A square table of requirements, with or without labels. */
fcidc_status read_matrix(read_source source, const read_options *options, fcidc_matrix **matrix,
                         fcidc_error *error);

/* The true variables of a SAT solver's answer, in `s` and `v` lines or as MiniSat writes it. An
 * answer of "unsatisfiable" is FCIDC_NO_CODE. Free `*literals` with free(). */
fcidc_status read_model(read_source source, const fcidc_control *control, int32_t **literals,
                        size_t *count, fcidc_error *error);

/* The whole of `text`, which must be one result that fcidc wrote as JSON. The caller releases
 * `*result`. An error does not name the file. */
fcidc_status read_json_result(const char *text, const fcidc_control *control, json_t **result,
                              fcidc_error *error);

#endif
