#include "cli/args/request.h"

#include "core/base/number.h"
#include "core/base/text.h"

#include <fcidc/code.h>

#include <getopt.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

fcidc_status command_find(const command *commands, const char *name, const command **found,
                          fcidc_error *error)
{
    char allowed[sizeof error->message] = "";
    for (size_t i = 0; commands[i].name != NULL; i++) {
        if (strcmp(commands[i].name, name) == 0) {
            *found = &commands[i];
            return FCIDC_OK;
        }
        text_add_item(allowed, sizeof allowed, ", ", commands[i].name);
    }
    return FAIL(error, FCIDC_BAD_INPUT, "unknown command '%.40s'; allowed: %s", name, allowed);
}

option_list command_general_options(const command *chosen)
{
    static const option_id with_output[] = {OUTPUT_OPTIONS, UNIVERSAL_OPTIONS, OPTION_COUNT};
    static const option_id without[] = {UNIVERSAL_OPTIONS, OPTION_COUNT};
    return chosen->format_count > 0 ? with_output : without;
}

bool command_takes(const command *chosen, option_id id)
{
    return option_is_in(id, chosen->options) || option_is_in(id, command_general_options(chosen));
}

enum { GETOPT_OPERAND = 1, GETOPT_FIRST_LONG = 256, MAX_NUMBER_TEXT = 48 };

typedef struct {
    char letters[2 * OPTION_COUNT + 3];
    struct option names[OPTION_COUNT + 1];
} getopt_tables;

static void fill_getopt_tables(getopt_tables *tables)
{
    /* The - makes getopt return operands in place, even under POSIXLY_CORRECT. The : stops it
     * printing errors, since we word our own. */
    *tables = (getopt_tables){.letters = "-:"};
    size_t used = strlen(tables->letters);
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        const option *entry = option_of(id);
        const bool takes = entry->kind != TAKES_NOTHING;
        tables->names[id] = (struct option){entry->name, takes ? required_argument : no_argument,
                                            NULL, GETOPT_FIRST_LONG + (int)id};
        if (entry->letter != 0) {
            tables->letters[used++] = entry->letter;
        }
        if (entry->letter != 0 && takes) {
            tables->letters[used++] = ':';
        }
    }
}

/* Finds the option that a result of getopt_long stands for. */
static bool identify(int code, option_id *id)
{
    if (code >= GETOPT_FIRST_LONG) {
        *id = (option_id)(code - GETOPT_FIRST_LONG);
        return true;
    }
    return option_find((const char[]){'-', (char)code, '\0'}, id);
}

/* `typed` is the argument that getopt last finished with. */
static fcidc_status fail_to_parse(int code, const char *typed, fcidc_error *error)
{
    option_id id = 0;
    if (optopt != 0 && identify(optopt, &id)) {
        return code == ':'
                   ? FAIL(error, FCIDC_BAD_INPUT, "%s needs a value: %s", option_spell(id).text,
                          option_of(id)->help)
                   : FAIL(error, FCIDC_BAD_INPUT, "%s takes no value", option_spell(id).text);
    }
    const char letter[] = {'-', (char)optopt, '\0'};
    return FAIL(error, FCIDC_BAD_INPUT, "unknown option '%.40s'; fcidc --help lists the options",
                optopt != 0 ? letter : typed);
}

/* Whether an argument is meant as a file, and is not a mistyped command or word. Under
 * --restricted the disk is not consulted, so that a guest cannot learn which files exist. */
static bool names_file(const request *asked, const char *text)
{
    struct stat status;
    return strpbrk(text, "./") != NULL || (!asked->values[OPTION_RESTRICTED].given &&
                                           stat(text, &status) == 0 && S_ISREG(status.st_mode));
}

bool request_is_word(const char *text)
{
    for (size_t step = 1; step > 0; text += step) {
        step = fcidc_alphabet_span(&fcidc_dna_or_digits, text) + strspn(text, ",|│");
    }
    return *text == '\0';
}

bool request_operand_is_file(const request *asked, size_t index)
{
    const char *text = asked->operands[index];
    if (asked->command->operands_are == OPERANDS_WORDS_OR_FILES) {
        return !request_is_word(text) && (strcmp(text, "-") == 0 || names_file(asked, text));
    }
    return asked->command->operands_are == OPERANDS_FILES;
}

/* A pasted word may be wrapped and indented. */
static void join_lines(char *text)
{
    if (strpbrk(text, "\r\n") == NULL) {
        return;
    }
    char *kept = text;
    for (; *text != '\0'; text++) {
        if (strchr("\r\n \t", *text) == NULL) {
            *kept++ = *text;
        }
    }
    *kept = '\0';
}

static fcidc_status add_operand(request *asked, char *text, fcidc_error *error)
{
    if (asked->command_named) {
        if (asked->command->operands_are != OPERANDS_FILES) {
            join_lines(text);
        }
        asked->operands[asked->operand_count++] = text;
        return FCIDC_OK;
    }
    asked->command_named = true;
    const fcidc_status status = command_find(asked->commands, text, &asked->command, error);
    if (status != FCIDC_OK && names_file(asked, text)) {
        asked->operands[asked->operand_count++] = text; /* "fcidc FILE" opens the explorer */
        return FCIDC_OK;
    }
    return status;
}

static fcidc_status add_option(request *asked, option_id id, fcidc_error *error)
{
    asked->values[id].given = true;
    asked->values[id].text = optarg;
    if (id == OPTION_FUNCTION) {
        TRY(number_check("the number of functions", asked->function_count + 1, 1,
                         REQUEST_MAX_FUNCTIONS, error));
        asked->functions[asked->function_count++] = optarg;
    }
    return FCIDC_OK;
}

static fcidc_status collect(request *asked, int argc, char **argv, fcidc_error *error)
{
    getopt_tables tables;
    fill_getopt_tables(&tables);
    for (int code; (code = getopt_long(argc, argv, tables.letters, tables.names, NULL)) != -1;) {
        option_id id = 0;
        if (code == GETOPT_OPERAND) {
            TRY(add_operand(asked, optarg, error));
        } else if (identify(code, &id)) {
            TRY(add_option(asked, id, error));
        } else {
            return fail_to_parse(code, argv[optind - 1], error);
        }
    }
    for (int i = optind; i < argc; i++) {
        TRY(add_operand(asked, argv[i], error));
    }
    return FCIDC_OK;
}

/* The number in the first `length` characters of `text`. */
static fcidc_status parse_part(const option *entry, const char *name, const char *text,
                               size_t length, uint64_t *number, fcidc_error *error)
{
    char part[MAX_NUMBER_TEXT];
    const bool fits = length < sizeof part;
    snprintf(part, sizeof part, fits ? "%.*s" : "%.*s...", fits ? (int)length : 20, text);
    return number_parse(name, part, entry->low, entry->high, number, error);
}

/* Reads a list of numbers and ranges, such as 2..6,8, into a set of bits. */
static fcidc_status parse_ranges(const option *entry, option_value *value, fcidc_error *error)
{
    for (const char *item = value->text;; item++) {
        const size_t length = strcspn(item, ",");
        const char *dots = strstr(item, "..");
        const size_t head = dots != NULL && dots < item + length ? (size_t)(dots - item) : length;
        const size_t tail = head < length ? head + 2 : 0;
        uint64_t first = 0;
        uint64_t last = 0;
        if (parse_part(entry, entry->noun, item, head, &first, error) != FCIDC_OK ||
            parse_part(entry, entry->noun, item + tail, length - tail, &last, error) != FCIDC_OK) {
            return FAIL(error, FCIDC_BAD_INPUT, "%s; a range is written 2..5", error->message);
        }
        if (first > last) {
            return FAIL(error, FCIDC_BAD_INPUT, "the range %" PRIu64 "..%" PRIu64 " of %s is empty",
                        first, last, entry->noun);
        }
        value->number |= ((uint64_t)2 << last) - ((uint64_t)1 << first);
        item += length;
        if (*item == '\0') {
            return FCIDC_OK;
        }
    }
}

static fcidc_status parse_pair(const option *entry, option_value *value, fcidc_error *error)
{
    const char *text = value->text;
    const char *joint = strchr(text, entry->placeholder[1]);
    if (joint == NULL ||
        parse_part(entry, "", text, (size_t)(joint - text), &value->number, NULL) != FCIDC_OK ||
        number_parse("", joint + 1, entry->low, entry->high, &value->second, NULL) != FCIDC_OK) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "--%s must be %s, two whole numbers from %" PRIu64 " to %" PRIu64
                    ", not '%.40s'",
                    entry->name, entry->placeholder, entry->low, entry->high, text);
    }
    return FCIDC_OK;
}

static fcidc_status parse_seconds(const option *entry, option_value *value, fcidc_error *error)
{
    char *end = NULL;
    value->seconds = strtod(value->text, &end);
    if (*end != '\0' || !(value->seconds > 0 && value->seconds <= (double)entry->high)) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "--%s must be a number of seconds above 0 and up to %" PRIu64 ", not '%.40s'",
                    entry->name, entry->high, value->text);
    }
    return FCIDC_OK;
}

static fcidc_status check_fingerprint(const option *entry, const char *text, fcidc_error *error)
{
    const size_t digits = strspn(text, "0123456789abcdefABCDEF");
    if (digits != FCIDC_FINGERPRINT_DIGITS || text[digits] != '\0') {
        return FAIL(error, FCIDC_BAD_INPUT, "--%s must be %d hexadecimal digits, not '%.40s'",
                    entry->name, FCIDC_FINGERPRINT_DIGITS, text);
    }
    return FCIDC_OK;
}

static fcidc_status parse_value(request *asked, option_id id, fcidc_error *error)
{
    const option *entry = option_of(id);
    option_value *value = &asked->values[id];
    if (value->text == NULL) {
        value->text = entry->fallback;
    }
    size_t index = 0;
    switch (value->text == NULL ? TAKES_NOTHING : entry->kind) {
    case TAKES_CHOICE:
        TRY(fcidc_choose(entry->choices, entry->noun, value->text, &index, error));
        value->number = index;
        return FCIDC_OK;
    case TAKES_NUMBER:
        if (asked->command->on_grid && (id == OPTION_K || id == OPTION_T)) {
            return parse_ranges(entry, value, error);
        }
        if (id == OPTION_K && asked->command->max_k > 0) {
            return number_parse(entry->noun, value->text, entry->low, asked->command->max_k,
                                &value->number, error);
        }
        return number_parse(entry->noun != NULL ? entry->noun : option_spell(id).text, value->text,
                            entry->low, entry->high, &value->number, error);
    case TAKES_SECONDS:
        return parse_seconds(entry, value, error);
    case TAKES_FINGERPRINT:
        return check_fingerprint(entry, value->text, error);
    case TAKES_PAIR:
        return parse_pair(entry, value, error);
    default:
        return FCIDC_OK;
    }
}

/* The first of `options`, in the order of the help, that was given; or else OPTION_COUNT. */
static option_id first_given(const request *asked, option_list options)
{
    option_id id = 0;
    while (id < OPTION_COUNT && !(asked->values[id].given && option_is_in(id, options))) {
        id++;
    }
    return id;
}

bool request_has_any(const request *asked, option_list options)
{
    return first_given(asked, options) != OPTION_COUNT;
}

fcidc_status request_refuse(const request *asked, option_list options, const char *why,
                            fcidc_error *error)
{
    const option_id found = first_given(asked, options);
    return found == OPTION_COUNT
               ? FCIDC_OK
               : FAIL(error, FCIDC_BAD_INPUT, "%s %s", option_spell(found).text, why);
}

/* Fails if option `id` comes with one that it excludes, or without any that it needs. */
static fcidc_status check_combination(const request *asked, option_id id, fcidc_error *error)
{
    const option *entry = option_of(id);
    char why[64];
    snprintf(why, sizeof why, "cannot be given with %s", option_spell(id).text);
    TRY(request_refuse(asked, entry->excludes, why, error));
    option_spelling needed[2] = {{""}, {""}}; /* the first two that this command takes */
    size_t count = 0;
    for (option_id other = 0; other < OPTION_COUNT && count < COUNT_OF(needed); other++) {
        if (option_is_in(other, entry->needs) && command_takes(asked->command, other)) {
            needed[count++] = option_spell(other);
        }
    }
    if (count == 0 || request_has_any(asked, entry->needs)) {
        return FCIDC_OK;
    }
    return FAIL(error, FCIDC_BAD_INPUT, "%s needs %s%s%s", option_spell(id).text, needed[0].text,
                count > 1 ? " or " : "", needed[1].text);
}

static fcidc_status check_restriction(const request *asked, fcidc_error *error)
{
    static const char why[] = "names a file, which --restricted forbids";
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        const bool forbidden = option_of(id)->kind == TAKES_FILE && id != OPTION_FOLLOW;
        TRY(request_refuse(asked, forbidden ? OPTIONS(id) : NULL, why, error));
    }
    const command *chosen = asked->command;
    for (size_t i = 0; i < asked->operand_count; i++) {
        if (request_operand_is_file(asked, i) &&
            (chosen->on_grid || strcmp(asked->operands[i], "-") != 0)) {
            return FAIL(error, FCIDC_BAD_INPUT, "'%.80s' %s", asked->operands[i], why);
        }
    }
    return FCIDC_OK;
}

static fcidc_status check_against_command(const request *asked, fcidc_error *error)
{
    const command *chosen = asked->command;
    char why[128];
    snprintf(why, sizeof why, "does not apply to %s; see fcidc help %s",
             chosen == asked->commands ? "the explorer" : chosen->name, chosen->name);
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        TRY(request_refuse(asked, command_takes(chosen, id) ? NULL : OPTIONS(id), why, error));
    }
    if (asked->operand_count < chosen->least) {
        return FAIL(error, FCIDC_BAD_INPUT, "%s needs %s, as in: %s", chosen->name,
                    chosen->operands, chosen->example);
    }
    if (asked->operand_count > chosen->most) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "unexpected argument '%.40s'; usage: fcidc %s [options] %s",
                    asked->operands[chosen->most], chosen->name, chosen->operands);
    }
    return FCIDC_OK;
}

static fcidc_status check_format(const request *asked, fcidc_error *error)
{
    const command *chosen = asked->command;
    if (chosen->format_count == 0 || asked->values[OPTION_FORMAT].number < chosen->format_count) {
        return FCIDC_OK;
    }
    error_set(error, FCIDC_BAD_INPUT, "%s has no %s format; allowed: text", chosen->name,
              asked->values[OPTION_FORMAT].text);
    for (size_t i = 1; i < chosen->format_count; i++) {
        error_set(error, FCIDC_BAD_INPUT, "%s, %s", error->message, format_choice(i)->name);
    }
    return FCIDC_BAD_INPUT;
}

fcidc_status request_parse(request *asked, const command *commands, int argc, char **argv,
                           fcidc_error *error)
{
    *asked = (request){.commands = commands,
                       .command = commands,
                       .operands = calloc((size_t)argc + 1, sizeof *asked->operands)};
    if (asked->operands == NULL) {
        return FAIL_MEMORY(error);
    }
    TRY(collect(asked, argc, argv, error));
    if (request_has_any(asked, OPTIONS(OPTION_HELP, OPTION_VERSION))) {
        return FCIDC_OK;
    }
    if (asked->values[OPTION_RESTRICTED].given) {
        TRY(check_restriction(asked, error));
    }
    TRY(check_against_command(asked, error));
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        TRY(parse_value(asked, id, error));
        if (asked->values[id].given) {
            TRY(check_combination(asked, id, error));
        }
    }
    return check_format(asked, error);
}

void request_free(request *asked)
{
    free(asked->operands);
    asked->operands = NULL;
}
