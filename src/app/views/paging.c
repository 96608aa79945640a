#include "app/views/paging.h"

#include "core/base/number.h"

uint64_t paging_shift(uint64_t place, int64_t steps, uint64_t last)
{
    place = MIN_OF(place, last);
    return steps < 0 ? place - MIN_OF(place, 0 - (uint64_t)steps)
                     : place + MIN_OF(last - place, (uint64_t)steps);
}

uint64_t paging_move(uint64_t place, direction way, uint64_t last, uint64_t page, uint64_t across)
{
    if (way == MOVE_HOME || way == MOVE_END) {
        return way == MOVE_HOME ? 0 : last;
    }
    const int64_t steps[] = {
        [MOVE_UP] = -1,
        [MOVE_DOWN] = 1,
        [MOVE_LEFT] = -(int64_t)across,
        [MOVE_RIGHT] = (int64_t)across,
        [MOVE_PAGE_UP] = -(int64_t)page,
        [MOVE_PAGE_DOWN] = (int64_t)page,
    };
    return paging_shift(place, steps[way], last);
}

uint64_t paging_first(uint64_t cursor, uint64_t count, uint64_t page)
{
    if (count <= page || page == 0) {
        return 0;
    }
    const uint64_t jump = MAX_OF(page / 2, 1);
    const uint64_t start = cursor / jump * jump;
    const uint64_t first = start - MIN_OF(start, (page - jump) / 2);
    return MIN_OF(first, count - page);
}
