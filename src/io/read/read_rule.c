/* Rules in JSON, as docs/rules.md describes them. Keys that are not needed are ignored, so what a
 * file says of its rule's validity counts for nothing. */
#include "io/read/listing.h"
#include "io/read/syntax.h"

#include <stdlib.h>
#include <string.h>

static fcidc_status get_number(const json_t *object, const char *key, unsigned low, unsigned high,
                               unsigned *number, fcidc_error *error)
{
    const json_t *value = json_object_get(object, key);
    if (value == NULL) {
        return FAIL(error, FCIDC_BAD_INPUT, "\"%s\" is missing", key);
    }
    const double real = json_number_value(value);
    if (!json_is_number(value) || real < low || real > high || real != (unsigned)real) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "\"%s\" must be a whole number from %u to %u, without quotes", key, low, high);
    }
    *number = (unsigned)real;
    return FCIDC_OK;
}

/* `fallback` stands for a missing key, unless it is NULL. */
static fcidc_status get_text(const json_t *object, const char *key, const char *fallback,
                             const char **text, fcidc_error *error)
{
    const json_t *value = json_object_get(object, key);
    *text = value == NULL || json_is_null(value) ? fallback : json_string_value(value);
    if (*text != NULL) {
        return FCIDC_OK;
    }
    return FAIL(error, FCIDC_BAD_INPUT,
                value == NULL ? "\"%s\" is missing" : "\"%s\" must be a string, in quotes", key);
}

static fcidc_status get_word(const fcidc_alphabet *alphabet, const json_t *object, const char *key,
                             const char *length_key, unsigned length, fcidc_word *word,
                             fcidc_error *error)
{
    const char *text = NULL;
    TRY(get_text(object, key, length == 0 ? "" : NULL, &text, error));
    *word = (fcidc_word){0, 0};
    TRY(text[0] != '\0' ? fcidc_word_parse_in(alphabet, text, word, error) : FCIDC_OK);
    return word->length == length
               ? FCIDC_OK
               : FAIL(error, FCIDC_BAD_INPUT, "the %s '%s' has length %u, but \"%s\" is %u", key,
                      text, word->length, length_key, length);
}

typedef struct {
    const fcidc_alphabet *alphabet;
    const char *definition;
    fcidc_rule_table table;
    uint64_t words[FCIDC_RULE_MAX_MODULUS * FCIDC_RULE_MAX_ENDINGS];
    bool given[FCIDC_RULE_MAX_MODULUS * FCIDC_RULE_MAX_ENDINGS];
} draft;

/* The first redundancy tells the alphabet and r, where the file does not. */
static fcidc_status take_head(const json_t *root, const json_t *first, draft *d, fcidc_error *error)
{
    const json_t *version = json_object_get(root, "version");
    if (version != NULL && json_number_value(version) != READ_RULE_VERSION) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "\"version\" must be the number %d; a later one needs a later fcidc",
                    READ_RULE_VERSION);
    }
    TRY(get_text(root, "function", NULL, &d->definition, error));
    const char *sample = json_string_value(json_object_get(first, "redundancy"));
    sample = sample != NULL ? sample : "";
    const char *name = NULL;
    size_t kind = fcidc_alphabet_detect(sample, &fcidc_binary)->kind;
    TRY(get_text(root, "alphabet", fcidc_alphabet_choice(kind)->name, &name, error));
    TRY(fcidc_choose(fcidc_alphabet_choice, "alphabet", name, &kind, error));
    d->alphabet = fcidc_alphabet_of((fcidc_alphabet_kind)kind);
    fcidc_rule_table *table = &d->table;
    *table = (fcidc_rule_table){.r = (unsigned)strlen(sample), .words = d->words};
    TRY(get_number(root, "t", 1, FCIDC_MAX_T, &table->t, error));
    if (json_object_get(root, "r") != NULL) {
        TRY(get_number(root, "r", 0, d->alphabet->max_length - 1, &table->r, error));
    }
    TRY(get_number(root, "modulus", 1, FCIDC_RULE_MAX_MODULUS, &table->modulus, error));
    return get_number(root, "tail", 0,
                      (unsigned)__builtin_ctz(FCIDC_RULE_MAX_ENDINGS) / d->alphabet->width,
                      &table->tail, error);
}

static fcidc_status take_entry(const json_t *item, draft *d, fcidc_error *error)
{
    unsigned residue = 0;
    fcidc_word ending, redundancy;
    TRY(get_number(item, "residue", 0, d->table.modulus - 1, &residue, error));
    TRY(get_word(d->alphabet, item, "ending", "tail", d->table.tail, &ending, error));
    TRY(get_word(d->alphabet, item, "redundancy", "r", d->table.r, &redundancy, error));
    const size_t entry = residue * fcidc_word_count(d->alphabet, d->table.tail) + ending.bits;
    if (d->given[entry]) {
        return FAIL(error, FCIDC_BAD_INPUT, "residue %u with the ending '%s' is given twice",
                    residue, fcidc_word_format_in(d->alphabet, ending).text);
    }
    d->given[entry] = true;
    d->words[entry] = redundancy.bits;
    return FCIDC_OK;
}

static fcidc_status take_rule(const json_t *root, draft *d, fcidc_rule **rule, fcidc_error *error)
{
    const json_t *items = json_object_get(root, "table");
    if (json_array_size(items) == 0) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "a rule needs a \"table\": a list of objects, each with \"residue\", "
                    "\"ending\" and \"redundancy\"");
    }
    TRY(take_head(root, json_array_get(items, 0), d, error));
    for (size_t i = 0; i < json_array_size(items); i++) {
        if (take_entry(json_array_get(items, i), d, error) != FCIDC_OK) {
            return FAIL(error, FCIDC_BAD_INPUT, "item %zu of the table: %s", i + 1, error->message);
        }
    }
    const size_t endings = fcidc_word_count(d->alphabet, d->table.tail);
    for (size_t entry = 0; entry < d->table.modulus * endings; entry++) {
        if (!d->given[entry]) {
            const fcidc_word ending = {entry % endings, d->table.tail};
            return FAIL(error, FCIDC_BAD_INPUT, "the table lacks residue %zu with the ending '%s'",
                        entry / endings, fcidc_word_format_in(d->alphabet, ending).text);
        }
    }
    return fcidc_rule_new(d->alphabet, d->definition, &d->table, rule, error);
}

static fcidc_status parse_rule(const char *name, scanner s, fcidc_rule **rule, fcidc_error *error)
{
    json_t *root = NULL;
    fcidc_status status = json_decode(&s, &root, error);
    if (status != FCIDC_OK) {
        read_locate(name, s.row_line, error);
        return status;
    }
    draft *d = calloc(1, sizeof *d);
    scanner_skip_comments(&s);
    const bool ends = json_peek(&s) == '\0';
    status = s.poller->stopped ? FAIL_STOPPED(error)
             : d == NULL       ? FAIL_MEMORY(error)
             : ends            ? take_rule(root, d, rule, error)
                               : FAIL(error, FCIDC_BAD_INPUT, "text follows the rule");
    if (status != FCIDC_OK) {
        read_locate(name, ends ? 0 : s.row_line, error);
    }
    free(d);
    json_decref(root);
    return status == FCIDC_NOT_APPLICABLE ? FCIDC_BAD_INPUT : status;
}

static bool has_key(const char *text, const char *quoted)
{
    const char *key = strstr(text, quoted);
    return key != NULL && *json_past_blanks(key + strlen(quoted)) == ':';
}

fcidc_status read_code_or_rule(read_source source, const read_options *options, fcidc_code **code,
                               fcidc_rule **rule, fcidc_error *error)
{
    const read_options chosen = options != NULL ? *options : (read_options){0};
    char *text = NULL;
    TRY(read_text(source, read_limit(chosen.control), chosen.control, chosen.notes, &text, error));
    return read_code_or_rule_in(source, text, options, code, rule, error);
}

fcidc_status read_code_or_rule_in(read_source source, char *text, const read_options *options,
                                  fcidc_code **code, fcidc_rule **rule, fcidc_error *error)
{
    const read_options chosen = options != NULL ? *options : (read_options){0};
    const char *name = read_source_name(source);
    fcidc_error cause;
    control_poller poller = poller_start(chosen.control, "reading", 0);
    scanner s = scanner_start(text, &poller);
    scanner_skip_comments(&s);
    const bool is_rule = *json_past_blanks(s.at) == '{' &&
                         (has_key(text, "\"modulus\"") || has_key(text, "\"residue\""));
    fcidc_rule *made = NULL;
    if (!is_rule && !poller.stopped) {
        return read_code_in(source, text, options, code, error);
    }
    fcidc_status status = poller.stopped ? FAIL_STOPPED(&cause) : FCIDC_OK;
    if (status == FCIDC_OK) {
        status = chosen.metric == NULL || chosen.metric->kind == FCIDC_INSDEL
                     ? parse_rule(name, s, &made, &cause)
                     : FAIL(&cause, FCIDC_BAD_INPUT,
                            "the rule in %.200s is for insertions and deletions only", name);
    }
    free(text);
    if (made != NULL && chosen.rule_k > 0) {
        const unsigned most = fcidc_rule_alphabet(made)->max_k;
        status = chosen.rule_k <= most
                     ? fcidc_rule_code(made, chosen.rule_k, chosen.control, code, &cause)
                     : FAIL(&cause, FCIDC_PAST_LIMIT,
                            "the rule in %.200s is read as a list of codewords here, so k can be "
                            "at most %u; encode and decode take it at any k",
                            name, most);
        fcidc_rule_release(made);
    } else if (made != NULL) {
        *rule = made;
    }
    return status == FCIDC_OK ? FCIDC_OK : FAIL(error, status, "%s", cause.message);
}
