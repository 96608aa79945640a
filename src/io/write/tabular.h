/* A table, streamed cell by cell in the writer's format. In JSON it is an array of objects. */
#ifndef IO_WRITE_TABULAR_H
#define IO_WRITE_TABULAR_H

#include "io/write/output.h"
#include "io/write/writer.h"

#include <fcidc/metric.h>

/* The largest table that is written in LaTeX or SVG. */
enum { WRITE_MAX_PRINTED_ROWS = 4096, WRITE_MAX_PRINTED_COLUMNS = 24 };

typedef enum { COLUMN_TEXT, COLUMN_NUMBER, COLUMN_WORD } column_kind;

typedef struct {
    const char *key; /* the heading, and the key in JSON */
    column_kind kind;
    unsigned width; /* of the widest cell, by writer_width; the heading always fits */
} tabular_column;

typedef struct {
    writer *out;
    const tabular_column *columns;
    size_t column_count, column;
    uint64_t row_count, row;
    unsigned owed; /* in text: spaces not yet written, so that no line ends in them */
    struct {
        double widths[WRITE_MAX_PRINTED_COLUMNS]; /* of the widest cell so far, in points */
        unsigned lines;                           /* of the finished rows on this page */
        unsigned row_lines;
    } latex;
    struct {
        memory_text body; /* held back until the width is known */
        int width;
    } svg;
    bool open;
} tabular;

/* `key` names the array in JSON. `row_count` may be 0, for unknown, except in LaTeX and SVG. */
void tabular_begin(tabular *table, writer *out, const char *key, const tabular_column *columns,
                   size_t column_count, uint64_t row_count);

/* Whether the next row should be written. */
bool tabular_keep_going(tabular *table);

/* Each fills the next cell; the last column ends the row. */
void tabular_text(tabular *table, const char *text);
void tabular_label(tabular *table, const char *label, bool numeric); /* a function's value */
void tabular_word(tabular *table, fcidc_word word);
void tabular_number(tabular *table, int64_t number);
void tabular_count(tabular *table, uint64_t count);
void tabular_real(tabular *table, double number);
void tabular_flag(tabular *table, bool flag);
void tabular_blank(tabular *table);               /* null in JSON */
void tabular_json(tabular *table, json_t *value); /* for JSON alone; takes the reference */

void tabular_end(tabular *table);

/* In CSV, LaTeX and SVG alone: writes a JSON object, given as to json_pack, as a table of one row.
 * Members that are arrays or objects are left out. */
void tabular_of_facts(writer *out, const char *format, ...);

#endif
