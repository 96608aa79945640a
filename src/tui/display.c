#include "tui/display.h"

#include "app/state/settings.h"
#include "core/base/number.h"
#include "tui/bars.h"
#include "tui/caption.h"
#include "tui/panes/panes.h"
#include "tui/screen_svg.h"

enum { LEAST_WIDTH = 40, LEAST_HEIGHT = 12, FOUR_WIDTH = 130, FOUR_HEIGHT = 36, TOGETHER = 4 };
enum { LEAST_BODY = 5 };

typedef struct {
    panel body, caption;
    bool four;   /* the first four panes are shown together */
    bool beside; /* the caption stands at the side, not below */
} screen_layout;

static panel above_class_bar(const app *self, canvas *surface)
{
    const panel all = panel_whole(surface);
    return panel_part(all, 0, 0, all.width, all.height - class_bar_height(self));
}

static screen_layout layout_of(const app *self, canvas *surface)
{
    const panel whole = above_class_bar(self, surface);
    const panel middle = panel_part(whole, 0, 2, whole.width, whole.height - 3);
    const int side = caption_width(self, middle);
    const int caption_top = middle.height - caption_height(self, middle);
    /* A notice takes its room from the panes, and so hides no part of their sentences. */
    const int height = MAX_OF(caption_top - note_height(self, middle), LEAST_BODY);
    const unsigned pane = self->state.pane;
    screen_layout layout = {.body = panel_part(middle, 0, 0, middle.width, height),
                            .caption = panel_from(middle, 0, caption_top),
                            .four = whole.width - side >= FOUR_WIDTH &&
                                    whole.height >= FOUR_HEIGHT &&
                                    self->state.layout == LAYOUT_AUTO && pane < TOGETHER,
                            .beside = side != 0};
    if (layout.beside) {
        /* Among four panes it begins level with the one in focus, on that one's side. */
        const bool right = layout.four && pane % 2 == 1;
        layout.body = panel_part(middle, right ? 0 : side + 1, 0, middle.width - side - 1, height);
        layout.caption = panel_part(middle, right ? middle.width - side : 0,
                                    layout.four && pane >= 2 ? height / 2 : 0, side, height);
    }
    return layout;
}

/* The part of the body that one of four panes takes. Its first row is for the heading. */
static panel quarter_of(panel body, unsigned pane)
{
    const int left = body.width / 2;
    const int top = body.height / 2;
    return panel_part(body, pane % 2 == 0 ? 0 : left + 1, pane < 2 ? 0 : top,
                      pane % 2 == 0 ? left : body.width, pane < 2 ? top : body.height);
}

static panel area_of(const app *self, const screen_layout *layout, unsigned scope)
{
    const bool quarter = layout->four && scope < TOGETHER;
    const panel outer = quarter ? panel_from(quarter_of(layout->body, scope), 0, 1) : layout->body;
    panel area = panel_part(outer, 1, 0, outer.width - 2, outer.height);
    area.focused = scope == app_scope(self);
    return area;
}

static const pane_descriptor *descriptor_of(const app *self, unsigned scope)
{
    return panes[state_shown_as(&self->state, scope)];
}

static void measure(void *user, const app *self, viewport *view)
{
    const screen_layout layout = layout_of(self, user);
    view->panes = layout.four ? BIT(TOGETHER) - 1 : BIT(self->state.pane);
    view->jobs = 0;
    for (unsigned scope = 0; scope < SCOPE_SHEET; scope++) {
        view->jobs |= (view->panes & BIT(scope)) != 0 ? descriptor_of(self, scope)->jobs : 0;
        const panel area = area_of(self, &layout, scope);
        int rows = area.height / 2;
        if (descriptor_of(self, scope)->measure != NULL) {
            rows = descriptor_of(self, scope)->measure(self, area, view);
        }
        if (scope == app_scope(self)) {
            view->page = (size_t)MAX_OF(rows, 1);
        }
    }
}

static void draw_four(const app *self, const screen_layout *layout)
{
    const panel body = layout->body;
    draw_rule_down(body, body.width / 2);
    put(body, body.width / 2, 0, ROLE_BORDER, "┬");
    put(body, body.width / 2, body.height / 2, ROLE_BORDER, "┼");
    for (unsigned pane = 0; pane < TOGETHER; pane++) {
        const panel quarter = quarter_of(body, pane);
        const bool focused = pane == self->state.pane;
        draw_rule_across(quarter, 0);
        put(quarter, 1, 0, focused ? ROLE_SELECTED : ROLE_HEADING, focused ? "[%u %s]" : " %u %s ",
            pane + 1, pane_choice(pane)->summary);
        descriptor_of(self, pane)->draw(self, area_of(self, layout, pane));
        if (panel_is_clicked(quarter)) {
            body.surface->clicked_pane = (int)pane;
        }
    }
}

static void draw(const app *self, canvas *surface)
{
    const panel whole = above_class_bar(self, surface);
    const screen_layout layout = layout_of(self, surface);
    surface->picture.has_caret = false;
    panel_fill(panel_whole(surface), ROLE_TEXT, ' ');
    draw_class_bar(self, panel_from(panel_whole(surface), 0, whole.height));
    if (whole.width < LEAST_WIDTH || whole.height < LEAST_HEIGHT) {
        put_wrapped(whole, 0, ROLE_TEXT, "fcidc needs %d×%d, and is best at 80×24 or more.",
                    LEAST_WIDTH, LEAST_HEIGHT + class_bar_height(self));
        if (self->line.open || self->asked.text[0] != '\0') {
            draw_foot(self, whole);
        }
        return;
    }
    draw_title(self, panel_part(whole, 0, 0, whole.width, 1));
    draw_tabs(self, panel_part(whole, 0, 1, whole.width, 1), !layout.four || self->overlay != 0);
    if (layout.four && self->overlay == 0) {
        draw_four(self, &layout);
    } else {
        descriptor_of(self, app_scope(self))->draw(self, area_of(self, &layout, app_scope(self)));
    }
    if (layout.beside) {
        const panel body = layout.body;
        panel_fill(panel_part(whole, body.x > 0 ? body.x - 1 : body.width, body.y, 1, body.height),
                   ROLE_BORDER, U'│');
        draw_caption_beside(self, layout.caption);
    } else {
        draw_caption_below(self, layout.caption);
    }
    draw_foot(self, whole);
}

void display_draw(const app *self, canvas *surface)
{
    surface->click_x = surface->click_y = -1;
    draw(self, surface);
}

int display_rows_above_caption(const app *self, canvas *surface)
{
    const panel body = layout_of(self, surface).body;
    return body.y + body.height;
}

static void point_at(const app *self, canvas *surface, int x, int y)
{
    surface->click_x = x;
    surface->click_y = y;
    surface->clicked[0] = '\0';
    surface->clicked_list = NULL;
    surface->clicked_pane = -1;
    draw(self, surface);
}

void display_wheel(app *self, canvas *surface, int x, int y, bool up)
{
    if (self->line.open || self->asked.text[0] != '\0') {
        return;
    }
    if (self->overlay != 0) {
        input_command(self, up ? "move up" : "move down");
        return;
    }
    point_at(self, surface, x, y);
    const int pane = surface->clicked_pane >= 0 ? surface->clicked_pane : (int)self->state.pane;
    char scroll[INPUT_MAX_COMMAND];
    snprintf(scroll, sizeof scroll, "scroll %s %s %s", up ? "up" : "down",
             pane_choice((size_t)pane)->name,
             surface->clicked_list != NULL ? surface->clicked_list : "");
    input_command(self, scroll);
}

void display_click(app *self, canvas *surface, int x, int y)
{
    point_at(self, surface, x, y);
    if (surface->clicked_pane >= 0) {
        char focus[INPUT_MAX_COMMAND];
        snprintf(focus, sizeof focus, "pane %s", pane_choice((size_t)surface->clicked_pane)->name);
        input_command(self, focus);
    }
    if (surface->clicked[0] != '\0') {
        input_command(self, surface->clicked);
    }
}

static void write_screen(void *user, const app *self, bool as_svg, FILE *stream)
{
    canvas *const surface = user;
    display_draw(self, surface);
    if (as_svg) {
        screen_write_svg(&surface->picture, self->colours, stream);
    } else {
        canvas_write(surface, stream);
    }
}

static const pane_controls *controls_of(unsigned scope)
{
    return panes[scope]->controls;
}

front_end display_front_end(canvas *surface)
{
    return (front_end){controls_of, measure, write_screen, surface};
}
