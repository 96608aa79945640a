/* The colours of every heatmap, on a terminal and in SVG: twelve evenly spaced samples of viridis
 * (N. Smith and S. van der Walt, CC0), whose lightness rises evenly for colour-blind readers too.
 */
#ifndef IO_WRITE_RAMP_H
#define IO_WRITE_RAMP_H

#include <stdint.h>

enum {
    RAMP_STEPS = 12,
    RAMP_FIRST_LIGHT = 6 /* from this step on, black text reads better than white */
};

/* Step 0 … RAMP_STEPS − 1, darkest first, as 0xRRGGBB. */
static inline uint32_t ramp_colour(unsigned step)
{
    static const uint32_t colours[RAMP_STEPS] = {0x440154, 0x482173, 0x433e85, 0x38598c,
                                                 0x2d708e, 0x25858e, 0x1e9b8a, 0x2bb07f,
                                                 0x51c56a, 0x85d54a, 0xc2df23, 0xfde725};
    return colours[step];
}

/* The step nearest to `value` on a scale from `low` to `high`, between which it must lie. */
static inline unsigned ramp_step(double value, double low, double high)
{
    return high > low ? (unsigned)((value - low) / (high - low) * (RAMP_STEPS - 1) + 0.5) : 0;
}

#endif
