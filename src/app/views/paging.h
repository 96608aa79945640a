/* Cursors in lists, and the part of a list that is shown. */
#ifndef APP_VIEWS_PAGING_H
#define APP_VIEWS_PAGING_H

#include <stdint.h>

typedef enum {
    MOVE_UP,
    MOVE_DOWN,
    MOVE_LEFT,
    MOVE_RIGHT,
    MOVE_PAGE_UP,
    MOVE_PAGE_DOWN,
    MOVE_HOME,
    MOVE_END
} direction;

/* `place` moved by `steps`, kept within 0 … last. */
uint64_t paging_shift(uint64_t place, int64_t steps, uint64_t last);

/* The same for a key in an upright list; left and right move by `across`. */
uint64_t paging_move(uint64_t place, direction way, uint64_t last, uint64_t page, uint64_t across);

/* The first of `page` items to show. It follows from the cursor alone, so there is no scrolling to
 * save, and it jumps by half pages, so most moves redraw little. */
uint64_t paging_first(uint64_t cursor, uint64_t count, uint64_t page);

#endif
