/* Storage that grows: an array of any one type, and a list of strings. */
#ifndef CORE_BASE_BUFFER_H
#define CORE_BASE_BUFFER_H

#include <stdbool.h>
#include <stddef.h>

/* Bytes, or an array of one type. All zeros is empty. Once memory runs out `failed` stays set and
 * nothing more is added, so a caller need check only before it uses the content. */
typedef struct {
    void *data;
    size_t size, capacity; /* bytes */
    bool failed;
} buffer;

/* Room for `more` bytes after `size`, or NULL if memory has run out. The caller adds to `size` what
 * it writes there. Like buffer_append, it may move `data`. */
void *buffer_reserve(buffer *b, size_t more);
void buffer_append(buffer *b, const void *bytes, size_t size);
void buffer_free(buffer *b);

/* Removes the first `size` bytes. */
void buffer_drop(buffer *b, size_t size);

/* Strings, stored end to end in one allocation. All zeros is empty. */
typedef struct {
    buffer text;
    buffer index; /* the array that string_list_items returns */
    size_t count;
} string_list;

/* Makes the next string of what has been appended to `text`. */
void string_list_end(string_list *list);
void string_list_add(string_list *list, const char *bytes, size_t size);
/* The strings, until the list changes; NULL if memory ran out at any time. */
char **string_list_items(string_list *list);
void string_list_clear(string_list *list);
void string_list_free(string_list *list);

#endif
