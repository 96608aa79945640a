#include "tui/panes/panes.h"

#define DESCRIPTOR(id, name, title) [id] = &name##_pane,

const pane_descriptor *const panes[SCOPE_COUNT] = {[SCOPE_HELP] = &help_pane,
                                                   [SCOPE_LESSONS] = &lessons_pane,
                                                   [SCOPE_RECOVERED] = &recovered_pane,
                                                   [SCOPE_SHEET] = &sheet_pane,
                                                   EACH_PANE(DESCRIPTOR)};
