/* Keeping the pages under docs/ in agreement with the lists of bounds and claims. */
#ifndef TESTS_BOUNDS_PAGES_H
#define TESTS_BOUNDS_PAGES_H

#include "support/check.h"

#include <stdio.h>

/* A file of the source folder, which the caller frees. */
static inline char *page_read(const char *name)
{
    enum { MAX_PAGE = 1 << 16 };
    const char *source = getenv("FCIDC_SOURCE");
    require(source != NULL, "FCIDC_SOURCE must name the source folder");
    char path[4096];
    snprintf(path, sizeof path, "%s/%s", source, name);
    FILE *file = fopen(path, "r");
    require(file != NULL, "cannot open %s", path);
    char *text = calloc(MAX_PAGE, 1);
    require(text != NULL, "out of memory");
    assert_in_range(fread(text, 1, MAX_PAGE - 1, file), 1, MAX_PAGE - 2);
    fclose(file);
    return text;
}

static inline void page_assert_has(const char *page, const char *row)
{
    require(strstr(page, row) != NULL, "the page lacks: %s", row);
}

/* The width of UTF-8 text without wide or combining characters. */
static inline size_t page_columns(const char *text)
{
    size_t columns = 0;
    for (; *text != '\0'; text++) {
        columns += (*text & 0xc0) != 0x80;
    }
    return columns;
}

#endif
