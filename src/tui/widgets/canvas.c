#include "tui/widgets/canvas.h"

#include "core/base/number.h"
#include "core/base/text.h"
#include "io/write/escape.h"
#include "io/write/width.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_TEXT = 2560 };

fcidc_status canvas_resize(canvas *surface, int width, int height, fcidc_error *error)
{
    screen *const picture = &surface->picture;
    if (picture->width == width && picture->height == height) {
        return FCIDC_OK;
    }
    screen_cell *const cells = calloc((size_t)width * (size_t)height, sizeof *cells);
    if (cells == NULL) {
        return FAIL_MEMORY(error);
    }
    free(picture->cells);
    picture->cells = cells;
    picture->width = width;
    picture->height = height;
    return FCIDC_OK;
}

void canvas_free(canvas *surface)
{
    free(surface->picture.cells);
}

uint32_t shade_glyph(uint8_t shade, bool unicode)
{
    static const uint32_t blocks[] = {'.', U'░', U'▒', U'▓', U'█'};
    static const uint32_t letters[COUNT_OF(blocks)] = {'.', '-', '+', '#', '@'};
    static const uint32_t marks[SHADE_RAMP] = {
        [SHADE_NONE] = ' ', [SHADE_EXEMPT] = '=', [SHADE_VIOLATION] = 'X', [SHADE_CURSOR] = 'O'};
    if (shade < SHADE_RAMP) {
        return marks[shade];
    }
    return (unicode ? blocks
                    : letters)[((size_t)shade - SHADE_RAMP) * COUNT_OF(blocks) / SHADE_STEPS];
}

/* Text has no colours, so a half block becomes the character for its upper tile. */
static uint32_t plain_glyph(screen_cell cell)
{
    return cell.ink != SHADE_NONE ? shade_glyph(cell.ink, true) : cell.glyph;
}

void canvas_write(const canvas *surface, FILE *stream)
{
    const screen *const picture = &surface->picture;
    for (int y = 0; y < picture->height; y++) {
        const screen_cell *const row = &picture->cells[y * picture->width];
        int end = picture->width;
        while (end > 0 && plain_glyph(row[end - 1]) == ' ') {
            end--;
        }
        for (int x = 0; x < end; x++) {
            fputs(key_text(plain_glyph(row[x])).text, stream);
            for (size_t i = 0; i < CELL_MAX_MARKS && row[x].marks[i] != 0; i++) {
                fputs(key_text(row[x].marks[i]).text, stream);
            }
        }
        fputc('\n', stream);
    }
}

panel panel_whole(canvas *surface)
{
    return (panel){surface, 0, 0, surface->picture.width, surface->picture.height, true};
}

panel panel_part(panel outer, int x, int y, int width, int height)
{
    const int left = MAX_OF(x, 0);
    const int top = MAX_OF(y, 0);
    const int right = MIN_OF(x + width, outer.width);
    const int bottom = MIN_OF(y + height, outer.height);
    return (panel){outer.surface,           outer.x + left,          outer.y + top,
                   MAX_OF(right - left, 0), MAX_OF(bottom - top, 0), outer.focused};
}

panel panel_from(panel outer, int x, int y)
{
    return panel_part(outer, x, y, outer.width - x, outer.height - y);
}

static screen_cell *cell_at(panel area, int x, int y)
{
    const screen *const picture = &area.surface->picture;
    return x < 0 || y < 0 || x >= area.width || y >= area.height
               ? NULL
               : &picture->cells[(area.y + y) * picture->width + area.x + x];
}

void put_cell(panel area, int x, int y, screen_cell cell)
{
    screen_cell *const place = cell_at(area, x, y);
    if (place == NULL) {
        return;
    }
    if (cell.glyph >= 0x80 && !area.surface->picture.traits.unicode) {
        cell.glyph = cell.glyph == U'…' ? '~' : (uint32_t)ascii_spelling(cell.glyph)[0];
    }
    /* Half of a wide character cannot stay behind. */
    if (cell.glyph != 0 && place->glyph == 0 && area.x + x > 0) {
        place[-1].glyph = ' ';
        memset(place[-1].marks, 0, sizeof place[-1].marks);
    }
    if (area.x + x + 1 < area.surface->picture.width && place[1].glyph == 0) {
        place[1].glyph = ' ';
    }
    *place = cell;
}

void put_glyph(panel area, int x, int y, role style, uint32_t glyph)
{
    put_cell(area, x, y, (screen_cell){glyph, .role = (uint8_t)style});
}

void panel_fill_like(panel area, screen_cell look, uint32_t glyph)
{
    look.glyph = glyph;
    for (int y = 0; y < area.height; y++) {
        for (int x = 0; x < area.width; x++) {
            put_cell(area, x, y, look);
        }
    }
}

void panel_fill(panel area, role style, uint32_t glyph)
{
    panel_fill_like(area, (screen_cell){.role = (uint8_t)style}, glyph);
}

void panel_restyle(panel area, role style)
{
    for (int y = 0; y < area.height; y++) {
        for (int x = 0; x < area.width; x++) {
            screen_cell *const place = cell_at(area, x, y);
            if (place != NULL) {
                place->role = (uint8_t)style;
                place->ink = place->paper = SHADE_NONE;
            }
        }
    }
}

/* Text that holds only what this screen can show. */
typedef struct {
    char text[MAX_TEXT];
} shown_text;

static void make_showable(panel area, const char *text, shown_text *shown)
{
    escape_terminal(shown->text, sizeof shown->text, text);
    if (!area.surface->picture.traits.unicode) {
        const shown_text safe = *shown;
        ascii_copy(shown->text, sizeof shown->text, safe.text);
    }
}

#define FORMAT_SHOWN(area, shown, format)                                                          \
    do {                                                                                           \
        char raw[MAX_TEXT];                                                                        \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        vsnprintf(raw, sizeof raw, format, arguments);                                             \
        va_end(arguments);                                                                         \
        make_showable(area, raw, shown);                                                           \
    } while (0)

/* Takes one cell's worth off the text, which ends at `end`, and tells its width. Marks that have no
 * base, or no room on it, stand on a dotted circle. */
static int take_cell(const char **text, const char *end, screen_cell *cell)
{
    const char *next = *text;
    *cell = (screen_cell){.glyph = text_next(&next)};
    if (width_of_character(cell->glyph) == 0) {
        cell->glyph = U'◌';
        next = *text;
    }
    *text = next;
    for (size_t i = 0; i < CELL_MAX_MARKS && next < end; i++, *text = next) {
        const uint32_t mark = text_next(&next);
        if (width_of_character(mark) != 0) {
            break;
        }
        cell->marks[i] = mark;
    }
    return (int)width_of_character(cell->glyph);
}

static int span_width(const char *text, const char *end)
{
    int width = 0;
    for (screen_cell cell; text < end;) {
        width += take_cell(&text, end, &cell);
    }
    return width;
}

static int put_span(panel area, int x, int y, role style, const char *text, const char *end)
{
    bool cut = false;
    for (screen_cell cell; text < end;) {
        const int width = take_cell(&text, end, &cell);
        cell.role = (uint8_t)style;
        cut |= x + width > area.width && cell.glyph != ' ';
        for (int i = 0; i < width && x >= 0 && x + width <= area.width; i++) {
            put_cell(area, x + i, y, i == 0 ? cell : (screen_cell){.role = cell.role});
        }
        x += width;
    }
    if (cut) {
        put_glyph(area, area.width - 1, y, style, U'…');
    }
    return x;
}

int put(panel area, int x, int y, role style, const char *format, ...)
{
    shown_text shown;
    FORMAT_SHOWN(area, &shown, format);
    return put_span(area, x, y, style, shown.text, strchr(shown.text, '\0'));
}

int put_right(panel area, int end, int y, role style, const char *format, ...)
{
    shown_text shown;
    FORMAT_SHOWN(area, &shown, format);
    const char *const last = strchr(shown.text, '\0');
    return put_span(area, MAX_OF(end - span_width(shown.text, last), 0), y, style, shown.text,
                    last);
}

int text_width(panel area, const char *text)
{
    shown_text shown;
    make_showable(area, text, &shown);
    return span_width(shown.text, strchr(shown.text, '\0'));
}

bool panel_is_clicked(panel area)
{
    return cell_at(area, area.surface->click_x - area.x, area.surface->click_y - area.y) != NULL;
}

void panel_link(panel area, const char *format, ...)
{
    if (panel_is_clicked(area)) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(area.surface->clicked, sizeof area.surface->clicked, format, arguments);
        va_end(arguments);
    }
}

void panel_name_list(panel area, const char *name)
{
    if (panel_is_clicked(area)) {
        area.surface->clicked_list = name;
    }
}

static void next_line(flow *text)
{
    text->x = text->indent;
    text->y++;
}

/* A word wider than a line goes on in the next. */
static void flow_word(flow *text, role style, const char *word, const char *end)
{
    if (text->x > text->indent && text->x + span_width(word, end) > text->area.width) {
        next_line(text);
    }
    for (screen_cell cell; word < end;) {
        const char *const start = word;
        if (text->x + take_cell(&word, end, &cell) > text->area.width && text->x > text->indent) {
            next_line(text);
        }
        text->x = put_span(text->area, text->x, text->y, style, start, word);
    }
}

static void flow_shown(flow *text, role style, const shown_text *shown)
{
    for (const char *word = shown->text; *word != '\0';) {
        const char *const end = word + strcspn(word, " ");
        flow_word(text, style, word, end);
        word = end + strspn(end, " ");
        text->x = put_span(text->area, text->x, text->y, style, end, word);
    }
    if (text->y >= text->area.height) {
        put_glyph(text->area, text->area.width - 1, text->area.height - 1, ROLE_MUTED, U'…');
    }
}

void flow_put(flow *text, role style, const char *format, ...)
{
    shown_text shown;
    FORMAT_SHOWN(text->area, &shown, format);
    flow_shown(text, style, &shown);
}

void flow_line(flow *text, role style, const char *format, ...)
{
    shown_text shown;
    FORMAT_SHOWN(text->area, &shown, format);
    flow_shown(text, style, &shown);
    flow_break(text);
}

void put_wrapped(panel area, int y, role style, const char *format, ...)
{
    shown_text shown;
    FORMAT_SHOWN(area, &shown, format);
    flow_shown(&(flow){.area = panel_from(area, 0, y)}, style, &shown);
}

int flow_break(flow *text)
{
    text->y += text->x > 0;
    text->x = 0;
    return text->y;
}
