#include "app/views/heat_layout.h"

#include "app/views/paging.h"
#include "core/base/number.h"

enum { ZOOM_NUMBERS = 2, ZOOM_SQUARES = 3 };

/* With a column before the number, for a mark. */
static int number_width(const fcidc_matrix *matrix)
{
    int low = 0;
    int high = 0;
    fcidc_matrix_range(matrix, &low, &high);
    return low < -9 || high > 99 ? 4 : 3;
}

/* Sets the size of a tile and how many there is room for. True if that is all of them. */
static bool try_zoom(const viewport *view, unsigned zoom, heat_layout *layout)
{
    static const int widths[] = {7, 5};
    const bool halves = zoom > ZOOM_SQUARES && view->half_blocks;
    layout->zoom = zoom;
    layout->numbers = zoom <= ZOOM_NUMBERS;
    layout->width = halves ? 1 : 2;
    layout->height = halves ? 0 : 1;
    if (layout->numbers) {
        layout->width = zoom < ZOOM_NUMBERS ? widths[zoom] : number_width(layout->matrix);
        layout->height = ZOOM_NUMBERS + 1 - (int)zoom;
    }
    fcidc_window *const window = &layout->window;
    window->side = (size_t)1 << (zoom > ZOOM_SQUARES ? zoom - ZOOM_SQUARES - halves : 0);
    const size_t tiles = (fcidc_matrix_size(layout->matrix) - 1) / window->side + 1;
    const int down = halves ? 2 * view->heat_height : view->heat_height / layout->height;
    const int across = view->heat_width / layout->width;
    const size_t most = MIN_OF(tiles, HEAT_MAX_SIDE);
    window->down = MIN_OF(most, (size_t)MAX_OF(down, 1));
    window->across = MIN_OF(most, (size_t)MAX_OF(across, 1));
    return window->down == tiles && window->across == tiles;
}

bool heat_layout_of(const app *self, heat_layout *layout)
{
    const app_state *const state = &self->state;
    *layout = (heat_layout){.matrix = current_matrix(self)};
    if (layout->matrix == NULL) {
        return false;
    }
    while (!try_zoom(&self->view, layout->widest_zoom, layout)) {
        layout->widest_zoom++;
    }
    try_zoom(&self->view, MIN_OF(state->matrix.zoom, layout->widest_zoom), layout);
    layout->cursor = (fcidc_matrix_place){fcidc_matrix_row_of(layout->matrix, state->pair.a),
                                          fcidc_matrix_row_of(layout->matrix, state->pair.b)};
    fcidc_window *const window = &layout->window;
    const size_t side = window->side;
    const size_t tiles = (fcidc_matrix_size(layout->matrix) - 1) / side + 1;
    window->row = side * (size_t)paging_first(layout->cursor.row / side, tiles, window->down);
    window->column =
        side * (size_t)paging_first(layout->cursor.column / side, tiles, window->across);
    return true;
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
