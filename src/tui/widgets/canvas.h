/* Drawing on a screen of cells. Everything is clipped, and any text is safe to pass. */
#ifndef TUI_WIDGETS_CANVAS_H
#define TUI_WIDGETS_CANVAS_H

#include "app/input/input.h"
#include "core/base/error.h"
#include "tui/screen.h"

typedef struct {
    screen picture;
    /* To learn what a click means, the screen is drawn again with its place set here. The last
     * panel_link that covers the place leaves its command in `clicked`. */
    int click_x, click_y;
    char clicked[INPUT_MAX_COMMAND];
    const char *clicked_list; /* for the wheel; NULL for none */
    int clicked_pane;         /* negative for none */
} canvas;

/* Keeps the cells if the size is the same. The canvas starts as zeros. */
fcidc_status canvas_resize(canvas *surface, int width, int height, fcidc_error *error);
void canvas_free(canvas *surface);
/* Plain text, without trailing spaces. */
void canvas_write(const canvas *surface, FILE *stream);

/* What stands for a shade where there is no colour: the denser, the greater. */
uint32_t shade_glyph(uint8_t shade, bool unicode);

/* A rectangle of the canvas. Places in it count from its own top left corner. */
typedef struct {
    canvas *surface;
    int x, y, width, height;
    bool focused;
} panel;

panel panel_whole(canvas *surface);
panel panel_part(panel outer, int x, int y, int width, int height);
/* What lies to the right of and below a place. */
panel panel_from(panel outer, int x, int y);

void panel_fill(panel area, role style, uint32_t glyph);
/* The same in the role and shades of a cell. */
void panel_fill_like(panel area, screen_cell look, uint32_t glyph);
/* Changes the role of what is already there. */
void panel_restyle(panel area, role style);
void put_cell(panel area, int x, int y, screen_cell cell);
void put_glyph(panel area, int x, int y, role style, uint32_t glyph);

/* Each returns the column after its text. Text that does not fit ends in an ellipsis. */
int put(panel area, int x, int y, role style, const char *format, ...) PRINTF_LIKE(5, 6);
int put_right(panel area, int end, int y, role style, const char *format, ...) PRINTF_LIKE(5, 6);
int text_width(panel area, const char *text);

/* Makes a click anywhere in the panel give this command. */
void panel_link(panel area, const char *format, ...) PRINTF_LIKE(2, 3);
/* Names a list for the wheel, in a pane that has several. The name must be static. */
void panel_name_list(panel area, const char *name);
bool panel_is_clicked(panel area);

/* Running text, wrapped at spaces; x and y are where it goes on. In an area of no height nothing is
 * drawn, which serves to count the lines. */
typedef struct {
    panel area;
    int x, y;
    int indent; /* of the lines that continue one */
} flow;

void flow_put(flow *text, role style, const char *format, ...) PRINTF_LIKE(3, 4);
/* Ends the line, if anything is on it. Returns the number of lines used. */
int flow_break(flow *text);
/* flow_put, and then flow_break. */
void flow_line(flow *text, role style, const char *format, ...) PRINTF_LIKE(3, 4);

/* Wrapped text that has the rest of the panel, from row y on, to itself. */
void put_wrapped(panel area, int y, role style, const char *format, ...) PRINTF_LIKE(4, 5);

#endif
