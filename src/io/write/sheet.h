/* A table, streamed cell by cell in the writer's format. In JSON it is an array of objects. */
#ifndef IO_WRITE_SHEET_H
#define IO_WRITE_SHEET_H

#include "io/write/writer.h"

#include <fcidc/metric.h>

enum { WRITE_MAX_PRINTED_ROWS = 4096 }; /* of a table in LaTeX or SVG */

typedef enum { COLUMN_TEXT, COLUMN_NUMBER, COLUMN_WORD } column_kind;

typedef struct {
    const char *key; /* the heading, and the key in JSON */
    column_kind kind;
    unsigned width; /* of the widest cell in text and SVG; the heading always fits */
} sheet_column;

typedef struct {
    writer *out;
    const sheet_column *columns;
    size_t column_count, column;
    uint64_t row_count, row;
    unsigned owed; /* spaces not yet written, so that no line ends in them */
    bool open;
} sheet;

/* `key` names the array in JSON. `row_count` may be 0, for unknown, except in LaTeX and SVG. */
void sheet_begin(sheet *table, writer *out, const char *key, const sheet_column *columns,
                 size_t column_count, uint64_t row_count);

/* Whether the next row should be written. */
bool sheet_keep_going(sheet *table);

/* Each fills the next cell; the last column ends the row. */
void sheet_text(sheet *table, const char *text);
void sheet_label(sheet *table, const char *label, bool numeric);
void sheet_word(sheet *table, fcidc_word word);
void sheet_number(sheet *table, int64_t number);
void sheet_count(sheet *table, uint64_t count);
void sheet_real(sheet *table, double number);
void sheet_flag(sheet *table, bool flag);
void sheet_blank(sheet *table);               /* null in JSON */
void sheet_json(sheet *table, json_t *value); /* for JSON alone; takes the reference */

void sheet_end(sheet *table);

/* In CSV, LaTeX and SVG alone: a one-row table of an object's scalars, given as to json_pack. */
void sheet_of_facts(writer *out, const char *format, ...);

#endif
