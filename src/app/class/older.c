#include "app/class/older.h"

#include "app/state/settings.h"

#include <string.h>

/* These lists describe release 1.1, and so never change. */
static const char step_lines[] =
    " | # caption question revealed exercise solved hint details goal solution tally wrong ";
static const char commands[] = " set picked position sheet-word hand sheet-row typed select words "
                               "receive bound claim scale pane sheet-focus ";
static const char settings[] =
    " alphabet k t function construction r at-least rows candidates seed sheet-r meet answers "
    "kind over order aggregate zoom speed layout build-view align-view channel-view bounds-view "
    "loss-view deletions insertions substitutions trials rate-row loss-row field side align-bit "
    "copied alignment table-cell filling candidate stage bit draws trying ball-row claim-part ";
/* The panes, and the values of the settings that have names. */
static const char choices[] =
    " setup matrix build align channel bounds claims loss binary dna greedy-type1 greedy-type2 "
    "greedy-values greedy-direct append runs-residue local colouring optimal rule my-code "
    "my-matrix by-hand counting reverse value gray random codewords type1 type2 shown hidden "
    "checked distance encoded slack messages values representatives auto mean min max single "
    "list map lines gaps table send balls simulation by-k by-t formula pairs constructions by-r "
    "function k t construction a b ";

/* Whether the list has the first word of `text`. */
static bool is_listed(const char *list, const char *text)
{
    char word[40];
    snprintf(word, sizeof word, " %.*s ", (int)strcspn(text, " \n"), text);
    return strstr(list, word) != NULL;
}

static const char *after(const char *text, const char *separators)
{
    text += strcspn(text, separators);
    return text + (*text != '\0');
}

typedef enum { LINE_KNOWN, LINE_NEEDLESS, LINE_NEWER } line_kind;

static line_kind kind_of(const char *line, const app_state *defaults)
{
    const char *const argument = after(line, " \n");
    if (!is_listed(" set ", line)) {
        const bool known =
            is_listed(" pane ", line) ? is_listed(choices, argument) : is_listed(commands, line);
        return known ? LINE_KNOWN : LINE_NEWER;
    }
    char name[32];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(argument, " \n"), argument);
    const char *const value = after(argument, " \n");
    const setting *which = NULL;
    if (setting_find(name, &which, NULL) != FCIDC_OK) {
        return LINE_NEWER;
    }
    if (is_listed(settings, name)) {
        const bool named = which->choices != NULL && which->choices != function_choice;
        return !named || is_listed(choices, value) ? LINE_KNOWN : LINE_NEWER;
    }
    char usual[sizeof(setting_text) + 2];
    snprintf(usual, sizeof usual, " %s ", setting_value(which, defaults).text);
    return is_listed(usual, value) ? LINE_NEEDLESS : LINE_NEWER;
}

bool older_write(buffer *out, const char *step, const char *state)
{
    static const char upgrade[] = "caption 0 1 1 Upgrade\n"
                                  "| Your fcidc is too old for what the teacher shows now, so this "
                                  "is not their screen. Please upgrade fcidc.\n";
    app_state defaults = {0};
    state_reset(&defaults);
    bool known = true;
    for (const char *line = step; *line != '\0'; line = after(line, "\n")) {
        known &= is_listed(step_lines, line);
    }
    buffer kept = {0};
    for (const char *line = state; *line != '\0' && known; line = after(line, "\n")) {
        const line_kind kind = kind_of(line, &defaults);
        known = kind != LINE_NEWER;
        if (kind == LINE_KNOWN) {
            buffer_append(&kept, line, (size_t)(after(line, "\n") - line));
        }
    }
    step = known ? step : upgrade;
    protocol_write(out, MESSAGE_STEP, step, strlen(step));
    buffer_append(&kept, "", 1);
    state = known && !kept.failed ? kept.data : OLDER_UPGRADE_STATE;
    protocol_write(out, MESSAGE_STATE, state, strlen(state));
    out->failed |= kept.failed;
    buffer_free(&kept);
    return known;
}
