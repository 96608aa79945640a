/* fcidc help and --help: the text is made from the tables of commands and options. */
#include "cli/commands/command_list.h"
#include "cli/run/invocation.h"
#include "core/base/text.h"

#include <inttypes.h>

enum { OPTION_COLUMN = 27, COMMAND_COLUMN = 20 };

static void describe_option(writer *out, const option *entry, const command *chosen)
{
    char usage[64];
    snprintf(usage, sizeof usage, "%c%c%c --%s %s", entry->letter != 0 ? '-' : ' ',
             entry->letter != 0 ? entry->letter : ' ', entry->letter != 0 ? ',' : ' ', entry->name,
             entry->placeholder != NULL ? entry->placeholder : "");
    char values[512] = "";
    for (size_t i = 0; entry->choices != NULL && entry->choices(i) != NULL; i++) {
        if (entry->choices != format_choice || chosen == NULL || i < chosen->format_count) {
            text_add_item(values, sizeof values, ", ", entry->choices(i)->name);
        }
    }
    if (entry->kind == TAKES_NUMBER && entry->high <= FCIDC_MAX_ENTRY) {
        snprintf(values, sizeof values, "%" PRIu64 " to %" PRIu64, entry->low, entry->high);
    }
    const bool has_default = entry->fallback != NULL;
    writer_say_hanging(out, OPTION_COLUMN, "  %-*s%s%s%s%s%s%s", OPTION_COLUMN - 2, usage,
                       entry->help, values[0] != '\0' ? ": " : "", values,
                       has_default ? " (default " : "", has_default ? entry->fallback : "",
                       has_default ? ")" : "");
}

static void describe_options(writer *out, const char *heading, option_list options,
                             const command *chosen)
{
    if (options == NULL) {
        return;
    }
    writer_blank_line(out);
    writer_say(out, "%s:", heading);
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        if (option_is_in(id, options)) {
            describe_option(out, option_of(id), chosen);
        }
    }
}

static void describe_choices(writer *out, const char *heading, fcidc_choice_list *choices)
{
    enum { NAME_COLUMN = 17 };
    writer_blank_line(out);
    writer_say(out, "%s:", heading);
    for (size_t i = 0; choices(i) != NULL; i++) {
        writer_say_hanging(out, NAME_COLUMN, "  %-*s%s", NAME_COLUMN - 2, choices(i)->name,
                           choices(i)->summary);
    }
}

static void describe_command(writer *out, const command *chosen)
{
    writer_say(out, "Usage: fcidc %s [options] %s", chosen->name, chosen->operands);
    writer_blank_line(out);
    writer_say(out, "%s", chosen->description);
    describe_options(out, "Options", chosen->options, chosen);
    describe_options(out, "General options", command_general_options(chosen), chosen);
    if (chosen->topic != NULL) {
        describe_choices(out, chosen->topic, chosen->topic_choices);
    }
    writer_blank_line(out);
    writer_say(out, "Example:");
    writer_say(out, "  %s", chosen->example);
}

static void describe_program(writer *out, const command *commands)
{
    const option_list common = OPTIONS(OPTION_FUNCTION, OPTION_FUNCTION_FILE, OPTION_K, OPTION_T,
                                       OPTION_METRIC, OPTION_CONSTRUCTION, OPTION_R);
    writer_say(out, "Usage: fcidc [options]");
    writer_say(out, "       fcidc COMMAND [options] [arguments]");
    writer_blank_line(out);
    writer_say(out, "Explores function-correcting codes for insertion-deletion channels: a message "
                    "x of k bits, or bases of DNA, is sent with r more as redundancy, so that "
                    "f(x) survives t insertions and deletions, or with --metric hamming, t "
                    "substitutions.");
    writer_blank_line(out);
    writer_say(out, "Commands:");
    for (size_t i = 0; commands[i].name != NULL; i++) {
        char usage[64];
        snprintf(usage, sizeof usage, "%s %s", commands[i].name, commands[i].operands);
        writer_say_hanging(out, COMMAND_COLUMN, "  %-*s%s", COMMAND_COLUMN - 2, usage,
                           commands[i].summary);
    }
    describe_options(out, "Common options", common, NULL);
    describe_options(out, "Options of the explorer", OPTIONS(EXPLORER_OPTIONS), NULL);
    describe_options(out, "General options", OPTIONS(OUTPUT_OPTIONS, UNIVERSAL_OPTIONS), NULL);
    writer_blank_line(out);
    writer_say(out, "Exit status: 0 done; 1 checked and found wanting; 2 bad call, bad input or "
                    "past a limit; 3 undecided at the time limit.");
    writer_say(out, "For all the options of a command, with an example: fcidc help COMMAND");
    writer_say(out, "For the manual: man fcidc");
}

fcidc_status run_help(invocation *work)
{
    const command *chosen = work->asked.command_named ? work->asked.command : NULL;
    if (chosen != NULL && chosen->run == run_help) {
        chosen = NULL;
        if (work->asked.operand_count > 0) {
            TRY(command_find(work->asked.commands, work->asked.operands[0], &chosen, &work->error));
        }
    }
    if (chosen == NULL) {
        describe_program(&work->out, work->asked.commands);
    } else {
        describe_command(&work->out, chosen);
    }
    return FCIDC_OK;
}
