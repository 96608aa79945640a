/* The settings that `set` changes, and the themes. Completion, the help and saved states are all
 * made from the one table of settings. */
#ifndef APP_STATE_SETTINGS_H
#define APP_STATE_SETTINGS_H

#include "app/state/state.h"
#include "core/base/error.h"

#include <fcidc/base.h>

/* Defines a fcidc_choice_list. It ends in a declaration, so that a use takes the semicolon that
 * clang-format needs. */
#define CHOICE_LIST(function, ...)                                                                 \
    const fcidc_choice *function(size_t index)                                                     \
    {                                                                                              \
        static const fcidc_choice choices[] = {__VA_ARGS__};                                       \
        return index < COUNT_OF(choices) ? &choices[index] : NULL;                                 \
    }                                                                                              \
    _Static_assert(true, "")

typedef enum {
    SETS_PROBLEM, /* can be undone, and restarts the construction */
    SETS_MATRIX,  /* fits the heatmap anew */
    SETS_VIEW,
    SETS_CURSOR /* where a cursor stands: for saved states and the mouse, and left out of help */
} setting_effect;

typedef struct {
    fcidc_choice about;
    size_t offset, size;        /* of its field in the state */
    fcidc_choice_list *choices; /* NULL for a number */
    uint64_t low, high;
    bool has_auto; /* "auto" stands for high + 1 */
    setting_effect effect;
} setting;

/* NULL past the last. */
const setting *setting_at(size_t index);
const fcidc_choice *setting_choice(size_t index);
fcidc_status setting_find(const char *name, const setting **found, fcidc_error *error);

/* The lists that the explorer adds to the core's, or makes longer. */
const fcidc_choice *pane_choice(size_t index);
const fcidc_choice *function_choice(size_t index);
const fcidc_choice *construction_choice(size_t index);
const fcidc_choice *loss_view_choice(size_t index);
const fcidc_choice *aggregate_choice(size_t index);
const fcidc_choice *rule_choice(size_t index);
const fcidc_choice *side_choice(size_t index);
const fcidc_choice *author_choice(size_t index);

/* An entry of a list as this state has it: on DNA, gc has the place of vt. */
const fcidc_choice *settings_choice(const app_state *state, fcidc_choice_list *list, size_t index);
/* The user's own things are on offer once they exist, a table or a code in its own alphabet. */
bool settings_offer(const app_state *state, fcidc_choice_list *list, size_t index);

/* Refuses a name or a value that no state would take. */
fcidc_status setting_check(const char *name, const char *text, fcidc_error *error);

/* On failure the state is unchanged. */
fcidc_status setting_assign(const setting *which, app_state *state, const char *text,
                            fcidc_error *error);
fcidc_status settings_choose_function(app_state *state, const char *definition, fcidc_error *error);

typedef struct {
    char text[24];
} setting_text;

/* The values of k that lists and keys offer, ascending: every one with a list of all messages, some
 * round ones, and the current one. Returns their number. */
enum { MAX_LENGTHS = FCIDC_MAX_K + 12 };
size_t settings_lengths(const app_state *state, unsigned lengths[MAX_LENGTHS]);

/* Whether any construction encodes the function at a long k. */
bool settings_function_goes_long(const app_state *state);
/* True if k is long, and the construction cannot reach it but `offered` can. */
bool settings_long_construction(const app_state *state, fcidc_construction *offered);

setting_text setting_value(const setting *which, const app_state *state);

/* Whether saved states and offers list it. The metric is left out while it is insdel, so that
 * releases which have no other still read them. */
bool setting_is_written(const setting *which, const app_state *state);

/* The value `steps` further on. Lists wrap round if `wrap` is set; numbers stop at their ends. */
setting_text setting_neighbour(const setting *which, const app_state *state, int steps, bool wrap);

/* The themes by name. A theme suits a terminal rather than the work, so it is never saved. */

typedef enum { THEME_DEFAULT, THEME_DARK, THEME_LIGHT, THEME_MONO, THEME_COUNT } theme;

const fcidc_choice *theme_choice(size_t index);

/* Without a name, the default theme, or mono under NO_COLOR. */
fcidc_status theme_find(const char *name, theme *found, fcidc_error *error);

#endif
