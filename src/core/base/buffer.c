#include "core/base/buffer.h"

#include "core/base/number.h"

#include <stdlib.h>
#include <string.h>

void *buffer_reserve(buffer *b, size_t more)
{
    if (!b->failed && (b->data == NULL || more > b->capacity - b->size)) {
        const size_t capacity = MAX_OF(b->size + more, b->capacity + b->capacity / 2 + 64);
        void *data = realloc(b->data, capacity);
        b->failed = data == NULL;
        if (data != NULL) {
            b->data = data;
            b->capacity = capacity;
        }
    }
    return b->failed ? NULL : (char *)b->data + b->size;
}

void buffer_append(buffer *b, const void *bytes, size_t size)
{
    void *room = buffer_reserve(b, size);
    if (room != NULL) {
        memcpy(room, bytes, size);
        b->size += size;
    }
}

void buffer_free(buffer *b)
{
    free(b->data);
    *b = (buffer){0};
}

void buffer_drop(buffer *b, size_t size)
{
    b->size -= size;
    if (b->size > 0) {
        memmove(b->data, (char *)b->data + size, b->size);
    }
}

void string_list_end(string_list *list)
{
    buffer_append(&list->text, "", 1);
    list->count++;
}

void string_list_add(string_list *list, const char *bytes, size_t size)
{
    buffer_append(&list->text, bytes, size);
    string_list_end(list);
}

char **string_list_items(string_list *list)
{
    char **items = buffer_reserve(&list->index, list->count * sizeof *items);
    if (items == NULL || list->text.failed) {
        return NULL;
    }
    char *text = list->text.data;
    for (size_t i = 0; i < list->count; i++) {
        items[i] = text;
        text += strlen(text) + 1;
    }
    return items;
}

void string_list_clear(string_list *list)
{
    list->text.size = 0;
    list->count = 0;
}

void string_list_free(string_list *list)
{
    buffer_free(&list->text);
    buffer_free(&list->index);
    list->count = 0;
}
