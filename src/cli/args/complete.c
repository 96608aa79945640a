#include "cli/args/complete.h"
#include "core/base/text.h"

#include <fcidc/bounds.h>
#include <fcidc/claims.h>

#include <string.h>

typedef struct {
    const command *command; /* NULL until one is named */
    const option *pending;  /* the option whose value comes next */
} context;

static context read_context(const command *commands, char *const *words, size_t count)
{
    context seen = {0};
    for (size_t i = 0; i < count; i++) {
        option_id id = 0;
        if (seen.pending != NULL) {
            /* Bash cuts --kind=loss into three words. */
            seen.pending = strcmp(words[i], "=") == 0 ? seen.pending : NULL;
        } else if (option_find(words[i], &id)) {
            seen.pending = option_of(id)->kind != TAKES_NOTHING ? option_of(id) : NULL;
        } else if (seen.command == NULL) {
            command_find(commands, words[i], &seen.command, NULL);
        }
    }
    return seen;
}

static void offer(const char *typed, const char *candidate)
{
    if (text_starts_with(candidate, typed)) {
        puts(candidate);
    }
}

static void offer_choices(const char *typed, const context *seen)
{
    fcidc_choice_list *choices = seen->pending->choices;
    const bool limited = choices == format_choice && seen->command != NULL;
    for (size_t i = 0; choices != NULL && choices(i) != NULL; i++) {
        if (!limited || i < seen->command->format_count) {
            offer(typed, choices(i)->name);
        }
    }
}

static void offer_options(const char *typed, const command *chosen)
{
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        if (command_takes(chosen, id)) {
            char name[sizeof(option_spelling)];
            snprintf(name, sizeof name, "--%s", option_of(id)->name);
            offer(typed, name);
            if (option_of(id)->letter != 0) {
                offer(typed, option_spell(id).text);
            }
        }
    }
}

static void offer_operands(const command *commands, const char *typed, operand_kind kind)
{
    for (size_t i = 0; kind == OPERANDS_COMMANDS && commands[i].name != NULL; i++) {
        offer(typed, commands[i].name);
    }
    for (size_t i = 0; kind == OPERANDS_BOUNDS && i < fcidc_bound_count(); i++) {
        offer(typed, fcidc_bound_info_of(i)->name);
    }
    for (size_t i = 0; kind == OPERANDS_CLAIMS && i < fcidc_claim_count(); i++) {
        offer(typed, fcidc_claim_info_of(i)->id);
    }
}

bool complete_print(const command *commands, char *const *words, size_t count)
{
    const char *last = count > 0 ? words[count - 1] : "";
    const char *typed = strcmp(last, "=") == 0 ? "" : last;
    const context seen = read_context(commands, words, count > 0 ? count - 1 : 0);
    if (seen.pending != NULL) {
        offer_choices(typed, &seen);
        return seen.pending->kind != TAKES_FILE;
    }
    if (typed[0] == '-') {
        offer_options(typed, seen.command != NULL ? seen.command : commands);
        return true;
    }
    const operand_kind kind = seen.command != NULL ? seen.command->operands_are : OPERANDS_COMMANDS;
    offer_operands(commands, typed, kind);
    return kind != OPERANDS_FILES && kind != OPERANDS_WORDS_OR_FILES;
}
