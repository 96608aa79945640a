/* The list of panes. All else about a pane is in its descriptor; see tui/panes/panes.h. */
#ifndef APP_STATE_PANES_H
#define APP_STATE_PANES_H

/* In the order of their tabs and digit keys: the constant, the name in scripts, and the title. */
#define EACH_PANE(ROW)                                                                             \
    ROW(PANE_SETUP, setup, "Setup")                                                                \
    ROW(PANE_MATRIX, matrix, "Matrix")                                                             \
    ROW(PANE_BUILD, build, "Build")                                                                \
    ROW(PANE_ALIGN, align, "Align")                                                                \
    ROW(PANE_CHANNEL, channel, "Channel")                                                          \
    ROW(PANE_BOUNDS, bounds, "Bounds")                                                             \
    ROW(PANE_CLAIMS, claims, "Claims")                                                             \
    ROW(PANE_LOSS, loss, "Loss")

#define PANE_CONSTANT(id, name, title) id,
typedef enum { EACH_PANE(PANE_CONSTANT) PANE_COUNT } pane_id;

/* Where keys go: to a pane, or to one of these overlays over it. Those from the worksheet on
 * stand in for a pane; see state_shown_as(). */
enum {
    SCOPE_HELP = PANE_COUNT,
    SCOPE_LESSONS,
    SCOPE_RECOVERED,
    SCOPE_SHEET,
    SCOPE_LONG_BUILD,
    SCOPE_LONG_ALIGN,
    SCOPE_LONG_CHANNEL,
    SCOPE_SIMULATION,
    SCOPE_TOO_LONG, /* for a pane that needs a list of all messages */
    SCOPE_COUNT
};

#endif
