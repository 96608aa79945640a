/* Steps through JSON text, so that Jansson need decode only one item at a time. */
#ifndef IO_READ_JSON_SCAN_H
#define IO_READ_JSON_SCAN_H

#include "core/base/buffer.h"
#include "io/read/scanner.h"

#include <jansson.h>

const char *json_past_blanks(const char *text);
/* Steps over blanks, and returns the next character. */
char json_peek(scanner *s);
/* The caller releases `*value`. */
fcidc_status json_decode(scanner *s, json_t **value, fcidc_error *error);
/* Steps to the next item of a list or object that has had `items`, or past its end. */
fcidc_status json_next_item(scanner *s, char close, size_t items, bool *more, fcidc_error *error);
/* Appends a member's name, and steps to its value. */
fcidc_status json_take_name(scanner *s, buffer *name, fcidc_error *error);
/* The outer `levels` are stepped through, as what is not wanted may be longer than an item. */
fcidc_status json_skip_value(scanner *s, unsigned levels, fcidc_error *error);

#endif
