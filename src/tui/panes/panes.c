/* The descriptor of each pane, and of each screen that can take a pane's place. */
#include "tui/panes/panes.h"

#define DESCRIPTOR(id, name, title) [id] = &name##_pane,

const pane_descriptor *const panes[SCOPE_COUNT] = {[SCOPE_HELP] = &help_pane,
                                                   [SCOPE_LESSONS] = &lessons_pane,
                                                   [SCOPE_RECOVERED] = &recovered_pane,
                                                   [SCOPE_OFFERS] = &offers_pane,
                                                   [SCOPE_WELCOME] = &welcome_pane,
                                                   [SCOPE_SHEET] = &sheet_pane,
                                                   [SCOPE_LONG_BUILD] = &long_build_pane,
                                                   [SCOPE_LONG_ALIGN] = &long_align_pane,
                                                   [SCOPE_LONG_CHANNEL] = &long_channel_pane,
                                                   [SCOPE_SIMULATION] = &simulation_pane,
                                                   [SCOPE_TOO_LONG] = &too_long_pane,
                                                   EACH_PANE(DESCRIPTOR)};
