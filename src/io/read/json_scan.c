#include "io/read/json_scan.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "io/read/read.h"

#include <errno.h>
#include <string.h>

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

fcidc_status json_next_item(scanner *s, char close, size_t items, bool *more, fcidc_error *error)
{
    *more = json_peek(s) != close;
    if (!*more) {
        s->at++;
    }
    return *more && items > 0 ? expect(s, ',', close, error) : FCIDC_OK;
}

fcidc_status json_take_name(scanner *s, buffer *name, fcidc_error *error)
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

fcidc_status json_skip_value(scanner *s, unsigned levels, fcidc_error *error)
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
        TRY(json_next_item(s, open == '[' ? ']' : '}', items, &more, error));
        if (!more) {
            return FCIDC_OK;
        }
        if (open == '{') {
            TRY(json_skip_value(s, 0, error));
            TRY(expect(s, ':', '\0', error));
        }
        TRY(json_skip_value(s, levels - 1, error));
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
