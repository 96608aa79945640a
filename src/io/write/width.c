#include "io/write/width.h"

#include "core/base/text.h"

#include <locale.h>
#include <pthread.h>
#include <wchar.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

enum { FIRST_COMBINING_MARK = 0x300 };

/* Our text is UTF-8 whatever the user's locale, so wcwidth is called under C.UTF-8. If that locale
 * is missing this stays null, and uselocale then keeps the user's. */
static locale_t utf8;

static void open_utf8(void)
{
    utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
}

unsigned width_of_character(uint32_t character)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (character < FIRST_COMBINING_MARK) {
        return 1;
    }
    pthread_once(&once, open_utf8);
    const locale_t before = uselocale(utf8);
    const int width = wcwidth((wchar_t)character);
    uselocale(before);
    return width < 0 ? 1 : (unsigned)width;
}

unsigned width_of_text(const char *text, size_t length)
{
    unsigned columns = 0;
    for (const char *end = text + length; text < end;) {
        columns += width_of_character(text_next(&text));
    }
    return columns;
}

const char *width_skip_cluster(const char *text)
{
    text_next(&text);
    for (const char *next = text; *next != '\0' && width_of_character(text_next(&next)) == 0;) {
        text = next;
    }
    return text;
}
