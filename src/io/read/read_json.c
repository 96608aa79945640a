/* Tables in JSON. This file steps through the outer brackets itself, and Jansson decodes one item
 * at a time, which keeps the memory small and gives every row its line. */
#include "io/read/syntax.h"

#include "core/base/number.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#define BLANKS " \t\n"

const char *json_past_blanks(const char *text)
{
    return text + strspn(text, BLANKS);
}

char json_peek(scanner *s)
{
    scanner_move(s, json_past_blanks(s->at));
    s->row_line = s->line;
    return *s->at;
}

static fcidc_status expect(scanner *s, char wanted, char or_else, fcidc_error *error)
{
    const char found = json_peek(s);
    if (found == wanted) {
        s->at++;
        return FCIDC_OK;
    }
    return or_else != '\0' ? FAIL(error, FCIDC_BAD_INPUT, "invalid JSON: '%c' or '%c' expected",
                                  wanted, or_else)
                           : FAIL(error, FCIDC_BAD_INPUT, "invalid JSON: '%c' expected", wanted);
}

fcidc_status json_decode(scanner *s, json_t **value, fcidc_error *error)
{
    json_peek(s);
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
    *more = json_peek(s) != close;
    if (!*more) {
        s->at++;
    }
    return *more && items > 0 ? expect(s, ',', close, error) : FCIDC_OK;
}

/* Appends a member's name, and steps to its value. */
static fcidc_status take_name(scanner *s, buffer *name, fcidc_error *error)
{
    if (json_peek(s) != '"') {
        return expect(s, '"', '\0', error);
    }
    json_t *key = NULL;
    TRY(json_decode(s, &key, error));
    buffer_append(name, json_string_value(key), json_string_length(key));
    json_decref(key);
    return expect(s, ':', '\0', error);
}

/* The outer `levels` of brackets are stepped through here, and not by Jansson, as the whole value
 * may be longer than json_decode allows. */
static fcidc_status skip_value(scanner *s, unsigned levels, fcidc_error *error)
{
    const char open = json_peek(s);
    if (levels == 0 || (open != '[' && open != '{')) {
        json_t *value = NULL;
        TRY(json_decode(s, &value, error));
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

typedef struct {
    const char *rest;
    control_poller poller;
} polled_text;

/* Gives Jansson the text in pieces, and no more of it once the control says to stop. */
static size_t give_piece(void *piece, size_t room, void *data)
{
    polled_text *text = data;
    const size_t size = poller_spend(&text->poller, room) ? strnlen(text->rest, room) : 0;
    memcpy(piece, text->rest, size);
    text->rest += size;
    return size;
}

fcidc_status read_json_result(const char *text, const fcidc_control *control, json_t **result,
                              fcidc_error *error)
{
    polled_text pieces = {text, poller_start_late(control, "reading", 0)};
    json_error_t fault;
    json_t *made = json_load_callback(give_piece, &pieces, JSON_REJECT_DUPLICATES, &fault);
    if (pieces.poller.stopped) {
        json_decref(made);
        return FAIL_STOPPED(error);
    }
    if (made == NULL) {
        return FAIL(error, FCIDC_BAD_INPUT, "this is not one result in JSON: on line %d, %s",
                    fault.line, fault.text);
    }
    *result = made;
    return FCIDC_OK;
}

/* A member of the outermost object that is a list, or an object keyed by numbers or words. */
typedef struct {
    char name[FCIDC_MAX_LABEL + 1];
    scanner value;
} named_list;

/* The first few lists of some kind. */
typedef struct {
    size_t count;
    named_list first[JSON_MAX_COLUMNS];
    read_list_names names;
} list_set;

static void list_set_add(list_set *set, const named_list *list)
{
    read_list_names_add(&set->names, list->name, strlen(list->name));
    if (set->count++ < COUNT_OF(set->first)) {
        set->first[set->count - 1] = *list;
    }
}

static bool is_wanted(const json_rows *rows, const char *name)
{
    static const char *const usual[][8] = {
        [TABLE_OF_FUNCTION] = {"table", "code", "function", "messages", "rows", "data"},
        [TABLE_OF_CODE] = {"code", "words", "codewords", "barcodes", "sequences", "rows", "data"},
        [TABLE_OF_MATRIX] = {"rows", "matrix", "data"}};
    if (rows->list != NULL) {
        return strcmp(name, rows->list) == 0;
    }
    bool wanted = false;
    for (const char *const *key = usual[rows->purpose]; *key != NULL; key++) {
        wanted |= strcasecmp(name, *key) == 0;
    }
    return wanted;
}

/* The first key of an object, past its quote, if that is a number or a word; otherwise NULL. */
static const char *word_key(const char *object)
{
    const char *key = json_past_blanks(object + 1);
    key += *key == '"';
    return scanner_is_one_of(key[*key == '['], "0123456789 ") ? key : NULL;
}

/* Steps through an object, and collects all its lists and those with a name that is wanted. */
static fcidc_status find_lists(json_rows *rows, scanner *s, list_set *all, list_set *wanted,
                               fcidc_error *error)
{
    s->at++;
    for (size_t members = 0;; members++) {
        bool more = false;
        TRY(next_item(s, '}', members, &more, error));
        if (!more) {
            return FCIDC_OK;
        }
        named_list list;
        buffer name = {0};
        const fcidc_status status = take_name(s, &name, error);
        buffer_append(&name, "", 1);
        const bool failed = name.failed;
        snprintf(list.name, sizeof list.name, "%s", failed ? "" : (const char *)name.data);
        buffer_free(&name);
        TRY(failed ? FAIL_MEMORY(error) : status);
        const char open = json_peek(s);
        list.value = *s;
        const bool named = (open == '[' || open == '{') && is_wanted(rows, list.name);
        const bool labels = rows->purpose == TABLE_OF_MATRIX && strcmp(list.name, "labels") == 0;
        if ((open == '[' || open == '{') && strcasecmp(list.name, "labels") == 0) {
            rows->labels = *s;
            rows->label_lists++;
        }
        if (open == '"' && strcmp(list.name, "metric") == 0) {
            snprintf(rows->metric, sizeof rows->metric, "%.*s", (int)strcspn(s->at + 1, "\""),
                     s->at + 1);
        }
        if (named) {
            list_set_add(wanted, &list);
        }
        if (named || (open == '[' && !labels) || (open == '{' && word_key(s->at) != NULL)) {
            list_set_add(all, &list);
        }
        TRY(skip_value(s, 2, error));
    }
}

static fcidc_status refuse_lists(const json_rows *rows, scanner *s, const list_set *lists,
                                 fcidc_error *error)
{
    s->row_line = lists->count > 0 ? lists->first[0].value.line : 0;
    if (lists->count == 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "the object has no list");
    }
    return read_refuse_lists(&lists->names, rows->list, error);
}

/* Whether the first key or value is a word of bases, as in {"AC": 1} and {"first": "ACGT"}. */
static bool begins_with_bases(const char *object)
{
    const char *const key = json_past_blanks(object + 1);
    const size_t size = *key == '"' ? strcspn(key + 1, "\"") : 0;
    const char *const colon = size > 0 ? strchr(key + size, ':') : NULL;
    const char *const value = colon != NULL ? json_past_blanks(colon + 1) : "";
    const size_t bases = *value == '"' ? fcidc_alphabet_span(&fcidc_dna, value + 1) : 0;
    return (size > 0 && strspn(key + 1, fcidc_dna.letters) == size) ||
           (bases > 1 && value[bases + 1] == '"');
}

/* Whether the object is itself the table, as {"00": 1, "01": 2} is. In {"0": ["0000", "0001"]} the
 * keys name lists instead. */
static bool is_keyed_by_words(const json_rows *rows, const char *object)
{
    const char *key = word_key(object);
    const char *colon = key != NULL ? strchr(key, ':') : NULL;
    if (rows->list != NULL || colon == NULL) {
        return false;
    }
    const char *value = json_past_blanks(colon + 1);
    const bool list_is_value = rows->purpose == TABLE_OF_FUNCTION && key[1] != '"';
    return *value != '{' && (*value != '[' || list_is_value);
}

/* Steps over an opening bracket, and returns the one that will close it. */
static char enter(scanner *s)
{
    return *s->at++ == '[' ? ']' : '}';
}

/* Whether the lists are the columns of one table, as in {"word": [...], "value": [...]}. */
static bool are_columns(const json_rows *rows, const list_set *lists)
{
    bool has_column = false;
    for (size_t i = 0; i < lists->count && lists->count <= JSON_MAX_COLUMNS; i++) {
        const char *const name = lists->first[i].name;
        has_column |= strcasecmp(name, "value") == 0 || strcasecmp(name, "barcode") == 0 ||
                      strcasecmp(name, "sequence") == 0;
    }
    return has_column && lists->count > 1 && rows->list == NULL && rows->purpose != TABLE_OF_MATRIX;
}

/* Steps into the table. If that is stored by column, adds the names of the columns. */
static fcidc_status start(json_rows *rows, scanner *s, string_list *fields, fcidc_error *error)
{
    rows->started = true;
    list_set all = {0};
    list_set wanted = {0};
    const bool has_names = json_peek(s) == '{' && !is_keyed_by_words(rows, s->at);
    const scanner object = *s;
    TRY(has_names ? find_lists(rows, s, &all, &wanted, error) : FCIDC_OK);
    if (wanted.count == 0 && are_columns(rows, &all)) {
        for (; rows->column_count < all.count; rows->column_count++) {
            named_list *column = &all.first[rows->column_count];
            string_list_add(fields, column->name, strlen(column->name));
            rows->column_closes[rows->column_count] = enter(&column->value);
            rows->column_scans[rows->column_count] = column->value;
        }
        s->row_line = all.first[0].value.line;
        return FCIDC_OK;
    }
    if (has_names && all.count == 0 && rows->list == NULL && begins_with_bases(object.at)) {
        *s = object;
    } else if (has_names) {
        const list_set *chosen = wanted.count > 0 || rows->list != NULL ? &wanted : &all;
        if (chosen->count != 1) {
            return refuse_lists(rows, s, &all, error);
        }
        *s = chosen->first[0].value;
        rows->passes_over_lists =
            rows->list == NULL &&
            (all.count > 1 || (wanted.count == 0 && begins_with_bases(object.at)));
    }
    rows->close = enter(s);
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

/* Adds an object's values, in the order of the first object's keys. */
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

/* Adds a column's next item, if it has one, and in `key` the item's key, if it has one. */
static fcidc_status take_from_column(json_rows *rows, size_t column, buffer *key,
                                     string_list *fields, fcidc_error *error)
{
    scanner *s = &rows->column_scans[column];
    bool more = false;
    TRY(next_item(s, rows->column_closes[column], rows->items, &more, error));
    if (more) {
        json_t *item = NULL;
        TRY(rows->column_closes[column] == '}' ? take_name(s, key, error) : FCIDC_OK);
        TRY(json_decode(s, &item, error));
        add_field(fields, item);
        json_decref(item);
    }
    buffer_append(key, "", 1);
    return key->failed ? FAIL_MEMORY(error) : FCIDC_OK;
}

static fcidc_status next_across_columns(json_rows *rows, scanner *s, string_list *fields,
                                        fcidc_error *error)
{
    buffer keys[JSON_MAX_COLUMNS] = {{0}};
    fcidc_status status = FCIDC_OK;
    bool aligned = true;
    for (size_t i = 0; i < rows->column_count && status == FCIDC_OK; i++) {
        status = take_from_column(rows, i, &keys[i], fields, error);
        aligned &= status == FCIDC_OK && strcmp(keys[i].data, keys[0].data) == 0;
    }
    for (size_t i = 0; i < rows->column_count; i++) {
        buffer_free(&keys[i]);
    }
    rows->items++;
    rows->finished = fields->count == 0;
    s->row_line = rows->column_scans[0].row_line;
    TRY(status);
    return aligned && (rows->finished || fields->count == rows->column_count)
               ? FCIDC_OK
               : FAIL(error, FCIDC_BAD_INPUT, "the columns do not have the same rows");
}

fcidc_status json_rows_next(json_rows *rows, scanner *s, string_list *fields, fcidc_error *error)
{
    if (!rows->started) {
        TRY(start(rows, s, fields, error));
    }
    if (rows->finished || fields->count > 0) {
        return FCIDC_OK;
    }
    if (rows->column_count > 0) {
        return next_across_columns(rows, s, fields, error);
    }
    if (rows->first_object_pending) {
        rows->first_object_pending = false;
        return add_members(rows->columns, rows->columns, fields, error);
    }
    bool more = false;
    TRY(next_item(s, rows->close, rows->items++, &more, error));
    if (!more) {
        rows->finished = true;
        return FCIDC_OK;
    }
    if (rows->close == '}') {
        TRY(take_name(s, &fields->text, error));
        string_list_end(fields);
    }
    json_t *item = NULL;
    TRY(json_decode(s, &item, error));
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

fcidc_status json_rows_turn_to_labels(json_rows *rows, scanner *s, fcidc_error *error)
{
    if (rows->label_lists > 1) {
        s->row_line = rows->labels.line;
        return FAIL(error, FCIDC_BAD_INPUT, "the object has more than one list of labels");
    }
    if (rows->label_lists == 1) {
        *s = rows->labels;
        json_rows_free(rows);
        *rows = (json_rows){.started = true, .close = enter(s)};
    }
    return FCIDC_OK;
}
