#include <fcidc/base.h>

/* SplitMix64, by Steele, Lea and Flood. */
uint64_t fcidc_random_next(fcidc_random *random)
{
    random->state += UINT64_C(0x9e3779b97f4a7c15);
    uint64_t mixed = random->state;
    mixed = (mixed ^ (mixed >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    mixed = (mixed ^ (mixed >> 27)) * UINT64_C(0x94d049bb133111eb);
    return mixed ^ (mixed >> 31);
}

uint64_t fcidc_random_below(fcidc_random *random, uint64_t bound)
{
    /* The draws below this would favour small remainders. */
    const uint64_t uneven = (0 - bound) % bound;
    uint64_t draw = fcidc_random_next(random);
    while (draw < uneven) {
        draw = fcidc_random_next(random);
    }
    return draw % bound;
}
