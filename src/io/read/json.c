#include "io/read/json.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "io/read/read.h"

#include <errno.h>
#include <string.h>
#include <strings.h>

#define BLANKS " \t\n"

static const char *past_blanks(const char *text)
{
    return text + strspn(text, BLANKS);
}

bool json_rows_detect(scanner s, bool decimal)
{
    scanner_skip_comments(&s);
    const char *open = past_blanks(s.at);
    if (*open != '{' && *open != '[') {
        return false;
    }
    const char *first = past_blanks(open + 1);
    if (*first == '\0' || strchr("\"'[{]}", *first) != NULL) {
        return true;
    }
    const char *close = first + strspn(first, "0123456789," BLANKS);
    if (*open != '[' || *close != ']' || *past_blanks(close + 1) != '\0') {
        return false;
    }
    for (const char *at = first; at < close && !decimal; at++) {
        if (*at > '1' || (at[0] >= '0' && at[1] >= '0' && at + 1 < close)) {
            return true;
        }
    }
    return decimal;
}

static char peek(scanner *s)
{
    scanner_move(s, past_blanks(s->at));
    s->row_line = s->line;
    return *s->at;
}

static fcidc_status expect(scanner *s, char wanted, char or_else, fcidc_error *error)
{
    const char found = peek(s);
    if (found == wanted) {
        s->at++;
        return FCIDC_OK;
    }
    if (found == '\0') {
        return FAIL(error, FCIDC_BAD_INPUT, "the JSON ends too soon: the file is cut short");
    }
    return or_else != '\0' ? FAIL(error, FCIDC_BAD_INPUT, "invalid JSON: '%c' or '%c' expected",
                                  wanted, or_else)
                           : FAIL(error, FCIDC_BAD_INPUT, "invalid JSON: '%c' expected", wanted);
}

static fcidc_status decode(scanner *s, json_t **value, fcidc_error *error)
{
    peek(s);
    TRY(scanner_poll(s, error));
    const size_t available = (size_t)MIN_OF(s->end - s->at, READ_MAX_LINE + 1);
    json_error_t problem;
    errno = 0;
    *value =
        json_loadb(s->at, available,
                   JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK | JSON_REJECT_DUPLICATES, &problem);
    /* Jansson reports a failed allocation as a syntax error, or goes on without a character. */
    if (errno == ENOMEM || (*value == NULL && problem.text[0] == '\0')) {
        json_decref(*value);
        return FAIL_MEMORY(error);
    }
    if (problem.position > READ_MAX_LINE) {
        json_decref(*value);
        return FAIL(error, FCIDC_PAST_LIMIT, "a JSON item is longer than the limit of %d MiB",
                    READ_MAX_LINE >> 20);
    }
    if (*value != NULL) {
        scanner_move(s, s->at + problem.position);
        return FCIDC_OK;
    }
    s->row_line += (size_t)MAX_OF(problem.line, 1) - 1;
    return FAIL(error, FCIDC_BAD_INPUT, "invalid JSON: %s", problem.text);
}

/* Steps to the next item of a list or object that has had `items`, or past its end. */
static fcidc_status next_item(scanner *s, char close, size_t items, bool *more, fcidc_error *error)
{
    *more = peek(s) != close;
    if (!*more) {
        s->at++;
    }
    return *more && items > 0 ? expect(s, ',', close, error) : FCIDC_OK;
}

/* Appends a member's name, and steps to its value. */
static fcidc_status take_name(scanner *s, buffer *name, fcidc_error *error)
{
    if (peek(s) != '"') {
        return expect(s, '"', '\0', error);
    }
    json_t *key = NULL;
    TRY(decode(s, &key, error));
    buffer_append(name, json_string_value(key), json_string_length(key));
    json_decref(key);
    return expect(s, ':', '\0', error);
}

/* The outer levels are stepped through, as what is not wanted may be longer than an item. */
static fcidc_status skip_value(scanner *s, unsigned levels, fcidc_error *error)
{
    const char open = peek(s);
    if (levels == 0 || (open != '[' && open != '{')) {
        json_t *value = NULL;
        TRY(decode(s, &value, error));
        json_decref(value);
        return FCIDC_OK;
    }
    s->at++;
    for (size_t items = 0;; items++) {
        bool more = false;
        TRY(next_item(s, open == '[' ? ']' : '}', items, &more, error));
        if (!more) {
            return FCIDC_OK;
        }
        if (open == '{') {
            TRY(skip_value(s, 0, error));
            TRY(expect(s, ':', '\0', error));
        }
        TRY(skip_value(s, levels - 1, error));
    }
}

static fcidc_status name_is_wanted(const json_rows *rows, scanner *s, bool *wanted,
                                   fcidc_error *error)
{
    buffer name = {0};
    const fcidc_status status = take_name(s, &name, error);
    buffer_append(&name, "", 1);
    const bool failed = name.failed;
    *wanted = false;
    for (size_t i = 0; !failed && rows->keys[i] != NULL; i++) {
        *wanted |= strcasecmp(name.data, rows->keys[i]) == 0;
    }
    buffer_free(&name);
    TRY(status);
    return failed ? FAIL_MEMORY(error) : FCIDC_OK;
}

/* Steps through the outermost object to a table under one of the keys, or past its end. */
static fcidc_status seek_table(const json_rows *rows, scanner *s, size_t members, bool *found,
                               fcidc_error *error)
{
    for (;; members++) {
        TRY(next_item(s, '}', members, found, error));
        if (!*found) {
            return FCIDC_OK;
        }
        TRY(name_is_wanted(rows, s, found, error));
        if (*found && (peek(s) == '[' || *s->at == '{')) {
            return FCIDC_OK;
        }
        TRY(skip_value(s, 2, error));
    }
}

static fcidc_status start(json_rows *rows, scanner *s, fcidc_error *error)
{
    rows->started = true;
    scanner_skip_comments(s);
    const bool object = peek(s) == '{';
    const char *first = past_blanks(s->at + 1);
    const bool keyed_by_words = first[0] == '"' && first[1] >= '0' && first[1] <= '9';
    if (object && !keyed_by_words) {
        s->at++;
        TRY(seek_table(rows, s, 0, &rows->under_key, error));
        if (!rows->under_key && !rows->optional) {
            s->row_line = 0;
            return FAIL(error, FCIDC_BAD_INPUT, "the JSON object has no list \"%s\"",
                        rows->keys[0]);
        }
    }
    rows->finished = rows->optional && !rows->under_key;
    if (!rows->finished) {
        rows->close = *s->at++ == '[' ? ']' : '}';
    }
    return FCIDC_OK;
}

static fcidc_status finish(json_rows *rows, scanner *s, fcidc_error *error)
{
    rows->finished = true;
    bool another = false;
    if (rows->under_key) {
        TRY(seek_table(rows, s, 1, &another, error));
    }
    if (another) {
        return FAIL(error, FCIDC_BAD_INPUT, "a second table: keep only the one to be read");
    }
    scanner_skip_comments(s);
    if (peek(s) != '\0') {
        return FAIL(error, FCIDC_BAD_INPUT, "more text follows the end of the JSON");
    }
    return FCIDC_OK;
}

static int append_dumped(const char *bytes, size_t size, void *text)
{
    buffer_append(text, bytes, size);
    return 0;
}

static void add_field(string_list *fields, const json_t *value)
{
    if (json_is_string(value)) {
        buffer_append(&fields->text, json_string_value(value), json_string_length(value));
    } else if (value != NULL && !json_is_null(value)) {
        const size_t flags = JSON_ENCODE_ANY | JSON_COMPACT | JSON_REAL_PRECISION(15);
        fields->text.failed |= json_dump_callback(value, append_dumped, &fields->text, flags) != 0;
    }
    string_list_end(fields);
}

/* In the order of the first object's keys. */
static fcidc_status add_members(json_t *columns, json_t *object, string_list *fields,
                                fcidc_error *error)
{
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(object, key, value)
    {
        if (json_object_get(columns, key) == NULL) {
            return FAIL(error, FCIDC_BAD_INPUT, "the key \"%.40s\" is not in the first item", key);
        }
    }
    json_object_foreach(columns, key, value)
    {
        add_field(fields, json_object_get(object, key));
    }
    return FCIDC_OK;
}

static fcidc_status add_item(json_rows *rows, json_t *item, string_list *fields, fcidc_error *error)
{
    if (json_is_object(item) && rows->items == 1) {
        rows->columns = json_incref(item);
        rows->first_object_pending = true;
        for (void *at = json_object_iter(item); at != NULL; at = json_object_iter_next(item, at)) {
            string_list_add(fields, json_object_iter_key(at), strlen(json_object_iter_key(at)));
        }
    } else if (json_is_object(item) != (rows->columns != NULL)) {
        return FAIL(error, FCIDC_BAD_INPUT, "some items of the list are objects and some are not");
    } else if (json_is_object(item)) {
        TRY(add_members(rows->columns, item, fields, error));
    } else if (json_is_array(item)) {
        for (size_t i = 0; i < json_array_size(item); i++) {
            add_field(fields, json_array_get(item, i));
        }
    } else {
        add_field(fields, item);
    }
    if (fields->count == 0) {
        string_list_end(fields); /* an empty row, which is not the end of the table */
    }
    return FCIDC_OK;
}

fcidc_status json_rows_next(json_rows *rows, scanner *s, string_list *fields, fcidc_error *error)
{
    if (!rows->started) {
        TRY(start(rows, s, error));
    }
    if (rows->finished) {
        return FCIDC_OK;
    }
    if (rows->first_object_pending) {
        rows->first_object_pending = false;
        return add_members(rows->columns, rows->columns, fields, error);
    }
    bool more = false;
    TRY(next_item(s, rows->close, rows->items++, &more, error));
    if (!more) {
        return finish(rows, s, error);
    }
    if (rows->close == '}') {
        TRY(take_name(s, &fields->text, error));
        string_list_end(fields);
    }
    json_t *item = NULL;
    TRY(decode(s, &item, error));
    fcidc_status status = FCIDC_OK;
    if (rows->close == '}') {
        add_field(fields, item);
    } else {
        status = add_item(rows, item, fields, error);
    }
    json_decref(item);
    return status;
}

void json_rows_free(json_rows *rows)
{
    json_decref(rows->columns);
    rows->columns = NULL;
}
