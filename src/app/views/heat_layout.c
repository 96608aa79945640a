#include "app/views/heat_layout.h"

#include "app/views/paging.h"
#include "core/base/number.h"

#include <string.h>

enum { ZOOM_NUMBERS = 2, ZOOM_SQUARES = 3 };
/* Tiles grow by quarters of a place, so that the larger ones recur in a short pattern. */
enum { QUARTERS = 4 };

/* The size of a tile, and the room for all of them, in the places of an axis. */
typedef struct {
    int size, room;
} measure;

typedef struct {
    measure across, down;
} tile_shape;

/* With a column before the number, for a mark. */
static int number_width(const fcidc_matrix *matrix)
{
    int low = 0;
    int high = 0;
    fcidc_matrix_range(matrix, &low, &high);
    return low < -9 || high > 99 ? 4 : 3;
}

/* The function, if the rows are grouped by its values and those are shared. */
static const fcidc_function *grouping_of(const fcidc_matrix *matrix)
{
    const fcidc_matrix_spec *const spec = fcidc_matrix_spec_of(matrix);
    return spec != NULL && spec->function != NULL && spec->over == FCIDC_OVER_MESSAGES &&
                   spec->order == FCIDC_ORDER_BY_VALUE &&
                   fcidc_function_value_count(spec->function) < fcidc_matrix_size(matrix)
               ? spec->function
               : NULL;
}

static int tile_count(const heat_layout *layout)
{
    return (int)((fcidc_matrix_size(layout->matrix) - 1) / layout->window.side + 1);
}

/* Sets what a tile is, and gives its least size under a single row of labels. */
static tile_shape shape_at(const viewport *view, unsigned zoom, heat_layout *layout)
{
    static const int widths[] = {7, 5};
    const bool small = zoom > ZOOM_SQUARES && view->half_blocks;
    layout->zoom = zoom;
    layout->numbers = zoom <= ZOOM_NUMBERS;
    layout->halves = !layout->numbers && view->half_blocks;
    layout->window.side = (size_t)1 << (zoom > ZOOM_SQUARES ? zoom - ZOOM_SQUARES - small : 0);
    tile_shape shape = {{small ? 1 : 2, view->heat_width},
                        {1 + (layout->halves && !small), view->heat_height * (1 + layout->halves)}};
    if (layout->numbers) {
        shape.across.size = zoom < ZOOM_NUMBERS ? widths[zoom] : number_width(layout->matrix);
        shape.down.size = ZOOM_NUMBERS + 1 - (int)zoom;
    }
    return shape;
}

static size_t tiles_within(const heat_layout *layout, measure axis)
{
    return (size_t)MIN_OF(MIN_OF(tile_count(layout), HEAT_MAX_SIDE),
                          MAX_OF(axis.room / axis.size, 1));
}

static bool holds_all(const heat_layout *layout, tile_shape shape)
{
    const size_t tiles = (size_t)tile_count(layout);
    return tiles_within(layout, shape.across) == tiles && tiles_within(layout, shape.down) == tiles;
}

/* A character is about twice as high as it is wide. */
static void grow_numbers(const heat_layout *layout, tile_shape *shape)
{
    const int widest = shape->across.room / tile_count(layout);
    const int highest = MIN_OF(shape->down.room / tile_count(layout), (widest - 1) / 2);
    const int height = shape->down.size = MAX_OF(highest, shape->down.size);
    const int width = MIN_OF(MIN_OF(3 * height, 2 * height + 2), widest);
    shape->across.size = MAX_OF(width, shape->across.size);
}

/* Folds each word into the width of its column, if the rows for that can be spared. */
static void fold_labels(heat_layout *layout, tile_shape *shape)
{
    const fcidc_matrix_spec *const spec = fcidc_matrix_spec_of(layout->matrix);
    if (spec == NULL || spec->over == FCIDC_OVER_VALUES) {
        return;
    }
    const int length = (int)strlen(fcidc_matrix_label(layout->matrix, 0).text);
    const int rows = (length - 1) / (shape->across.size - 1) + 1;
    const int spare = layout->zoom == layout->widest_zoom
                          ? shape->down.room - tile_count(layout) * shape->down.size
                          : shape->down.room / 5;
    if (length > 0 && rows - 1 <= spare) {
        layout->fold = (length - 1) / rows + 1;
        layout->label_rows = rows;
        shape->down.room -= rows - 1;
    }
}

/* Marks the tiles that begin in another class than the one before. Tiles without numbers are parted
 * by rules, if those fit; returns the room that they leave. */
static int find_classes(const heat_layout *layout, size_t first, measure room, heat_axis *axis)
{
    int boundaries = 0;
    for (size_t i = 1; layout->grouping != NULL && i < axis->count; i++) {
        const size_t row = first + i * layout->window.side;
        axis->tiles[i].begins_class =
            heat_value_at(layout, row) != heat_value_at(layout, row - layout->window.side);
        boundaries += axis->tiles[i].begins_class;
    }
    axis->has_rules = !layout->numbers && 2 * boundaries <= (int)axis->count &&
                      (int)axis->count * room.size + boundaries <= room.room;
    return room.room - (axis->has_rules ? boundaries : 0);
}

static void place_tiles(heat_axis *axis, int quarters)
{
    for (int i = 0, rules = 0; i < (int)axis->count; i++) {
        rules += axis->has_rules && axis->tiles[i].begins_class;
        axis->tiles[i].start = rules + i * quarters / QUARTERS;
        axis->extent = axis->tiles[i].end = rules + (i + 1) * quarters / QUARTERS;
    }
}

static void place_axes(heat_layout *layout, tile_shape shape)
{
    const int width = find_classes(layout, layout->window.column, shape.across, &layout->across);
    const int height = find_classes(layout, layout->window.row, shape.down, &layout->down);
    int across = QUARTERS * shape.across.size;
    int down = QUARTERS * shape.down.size;
    if (layout->zoom == layout->widest_zoom && !layout->numbers) {
        const int aspect = layout->halves ? 1 : 2;
        const int widest = QUARTERS * width / tile_count(layout);
        down = MAX_OF(MIN_OF(QUARTERS * height / tile_count(layout), widest / aspect), down);
        across = aspect * down;
        /* Columns of one width look better, while the tiles stay about square. */
        const int even = (across + QUARTERS - 1) / QUARTERS * QUARTERS;
        across = even <= widest && 2 * even <= 3 * across ? even : across;
    }
    place_tiles(&layout->across, across);
    place_tiles(&layout->down, down);
}

/* Scrolls one axis to the cursor, and gives its first entry. */
static size_t scroll_to(const heat_layout *layout, size_t cursor, measure room, heat_axis *axis)
{
    const size_t side = layout->window.side;
    if (layout->grouping != NULL && !layout->numbers && layout->zoom < layout->widest_zoom) {
        room.room -= room.room / 8; /* for the rules between classes */
    }
    axis->count = tiles_within(layout, room);
    const size_t first =
        (size_t)paging_first(cursor / side, (size_t)tile_count(layout), axis->count);
    axis->cursor = cursor / side - first;
    return side * first;
}

bool heat_layout_of(const app *self, heat_layout *layout)
{
    const app_state *const state = &self->state;
    *layout = (heat_layout){.matrix = current_matrix(self), .label_rows = 1};
    if (layout->matrix == NULL) {
        return false;
    }
    layout->grouping = grouping_of(layout->matrix);
    while (!holds_all(layout, shape_at(&self->view, layout->widest_zoom, layout))) {
        layout->widest_zoom++;
    }
    tile_shape shape =
        shape_at(&self->view, MIN_OF(state->matrix.zoom, layout->widest_zoom), layout);
    if (layout->numbers && layout->zoom == layout->widest_zoom) {
        grow_numbers(layout, &shape);
    }
    if (layout->numbers) {
        fold_labels(layout, &shape);
    }
    layout->cursor = (fcidc_matrix_place){fcidc_matrix_row_of(layout->matrix, state->pair.a),
                                          fcidc_matrix_row_of(layout->matrix, state->pair.b)};
    fcidc_window *const window = &layout->window;
    window->row = scroll_to(layout, layout->cursor.row, shape.down, &layout->down);
    window->column = scroll_to(layout, layout->cursor.column, shape.across, &layout->across);
    window->down = layout->down.count;
    window->across = layout->across.count;
    place_axes(layout, shape);
    return true;
}

uint32_t heat_value_at(const heat_layout *layout, size_t row)
{
    const fcidc_function *const function = fcidc_matrix_spec_of(layout->matrix)->function;
    return fcidc_function_values(function)[fcidc_matrix_item(layout->matrix, row)];
}

static size_t message_in(const fcidc_matrix *matrix, size_t row)
{
    const fcidc_matrix_spec *const spec = fcidc_matrix_spec_of(matrix);
    const size_t item = fcidc_matrix_item(matrix, row);
    return spec != NULL && spec->over == FCIDC_OVER_VALUES
               ? (size_t)fcidc_function_representative(spec->function, (uint32_t)item).bits
               : item;
}

void heat_select(app *self, const fcidc_matrix *matrix, fcidc_matrix_place place)
{
    state_select(&self->state, message_in(matrix, place.row), message_in(matrix, place.column));
}
