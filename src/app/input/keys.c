#include "app/input/keys.h"

utf8_text key_text(key_code character)
{
    static const unsigned char leads[] = {0, 0xc0, 0xe0, 0xf0};
    const unsigned trailing =
        (unsigned)(character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    utf8_text bytes = {{(char)(leads[trailing] | character >> (6 * trailing))}};
    for (unsigned i = 1; i <= trailing; i++) {
        bytes.text[i] = (char)(0x80 | (character >> (6 * (trailing - i)) & 0x3f));
    }
    return bytes;
}
