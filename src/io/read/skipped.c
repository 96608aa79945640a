#include "io/read/skipped.h"

#include <ctype.h>
#include <string.h>

static void add_word(skipped_words *skipped, size_t length, size_t line)
{
    if (length >= 2 && length <= FCIDC_MAX_LENGTH && skipped->word_line[length] == 0) {
        skipped->word_line[length] = line;
    }
}

void skipped_add(skipped_words *skipped, const char *text, size_t size, size_t line)
{
    size_t spaced_bits = 0;
    bool after_colon = false;
    for (const char *at = text, *end = text + size; at < end;) {
        if (!isalnum((unsigned char)*at)) {
            after_colon |= *at++ == ':';
            continue;
        }
        if (after_colon && isdigit((unsigned char)*at) && skipped->number_line == 0) {
            skipped->number_line = line;
        }
        at += end - at > 2 && strncmp(at, "0b", 2) == 0 ? 2 : 0;
        size_t length = 0;
        bool binary = true;
        for (; at < end && isalnum((unsigned char)*at); at++, length++) {
            binary &= *at == '0' || *at == '1';
        }
        add_word(skipped, binary ? length : 0, line);
        spaced_bits = binary && length == 1 ? spaced_bits + 1 : 0;
        add_word(skipped, spaced_bits, line);
        after_colon = false;
    }
}
