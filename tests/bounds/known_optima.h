/* The optimal redundancy from a plain SAT encoding, independent of this library. Where lower is
 * below upper, it left the case undecided. */
#ifndef TESTS_BOUNDS_KNOWN_OPTIMA_H
#define TESTS_BOUNDS_KNOWN_OPTIMA_H

static const struct {
    const char *function;
    unsigned k, t, lower, upper;
} KNOWN_OPTIMA[] = {
    {"identity", 2, 1, 2, 2},  {"identity", 3, 1, 3, 3}, {"identity", 4, 1, 4, 4},
    {"identity", 5, 1, 4, 4},  {"identity", 2, 2, 4, 4}, {"identity", 3, 2, 6, 6},
    {"identity", 4, 2, 6, 7},  {"identity", 2, 3, 6, 6}, {"identity", 3, 3, 8, 8},
    {"identity", 4, 3, 8, 10}, {"maxrun", 2, 1, 2, 2},   {"maxrun", 3, 1, 3, 3},
    {"maxrun", 4, 1, 3, 3},    {"maxrun", 5, 1, 3, 3},   {"maxrun", 2, 2, 3, 3},
    {"maxrun", 3, 2, 5, 5},    {"maxrun", 4, 2, 5, 5},   {"maxrun", 5, 2, 5, 5},
    {"maxrun", 2, 3, 4, 4},    {"maxrun", 3, 3, 7, 7},   {"maxrun", 4, 3, 7, 7},
    {"maxrun", 5, 3, 7, 7},    {"parity", 2, 1, 2, 2},   {"parity", 3, 1, 2, 2},
    {"parity", 4, 1, 2, 2},    {"parity", 5, 1, 2, 2},   {"parity", 2, 2, 3, 3},
    {"parity", 3, 2, 3, 3},    {"parity", 4, 2, 3, 3},   {"parity", 5, 2, 3, 3},
    {"parity", 2, 3, 4, 4},    {"parity", 3, 3, 4, 4},   {"parity", 4, 3, 4, 4},
    {"parity", 5, 3, 4, 4},    {"runs", 2, 1, 2, 2},     {"runs", 3, 1, 3, 3},
    {"runs", 4, 1, 3, 3},      {"runs", 5, 1, 3, 3},     {"runs", 2, 2, 3, 3},
    {"runs", 3, 2, 5, 5},      {"runs", 4, 2, 5, 5},     {"runs", 5, 2, 5, 5},
    {"runs", 2, 3, 4, 4},      {"runs", 3, 3, 7, 7},     {"runs", 4, 3, 7, 7},
    {"runs", 5, 3, 7, 7},      {"vt", 2, 1, 2, 2},       {"vt", 3, 1, 3, 3},
    {"vt", 4, 1, 4, 4},        {"vt", 5, 1, 4, 4},       {"vt", 2, 2, 4, 4},
    {"vt", 3, 2, 5, 5},        {"vt", 4, 2, 6, 6},       {"vt", 5, 2, 6, 7},
    {"vt", 2, 3, 6, 6},        {"vt", 3, 3, 7, 7},       {"vt", 4, 3, 8, 8},
    {"vt", 5, 3, 8, 10},
};

#endif
